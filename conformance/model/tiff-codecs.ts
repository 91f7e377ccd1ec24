import { zlibSync } from 'fflate';
import type { DataType } from '../../api/index.js';
import { TYPED_ARRAYS } from './data-types.js';

/** Numbers of given widths as a stream of bits, high bits first, padded to a byte. */
export function packBits(fields: readonly (readonly [value: number, width: number])[]): number[] {
  const text = fields.map(([value, width]) => value.toString(2).padStart(width, '0')).join('');
  return (text.match(/.{1,8}/g) ?? []).map((byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
}

function lzw(bytes: readonly number[]): number[] {
  let table = new Map<number, number>();
  const width = (entries: number) => Math.max(9, Math.ceil(Math.log2(259 + entries)));
  const codes: [number, number][] = [[256, 9]];
  let prefix = bytes[0];
  for (const byte of bytes.slice(1)) {
    const known = table.get(prefix * 256 + byte);
    if (known === undefined) {
      codes.push([prefix, width(table.size)]);
      table.set(prefix * 256 + byte, 258 + table.size);
      if (table.size === 3800) {
        codes.push([256, 12]);
        table = new Map();
      }
    }
    prefix = known ?? byte;
  }
  return packBits([...codes, [prefix, width(table.size)], [257, width(table.size + 1)]]);
}

/** PackBits: runs of a repeated byte, and stretches of literal bytes between them. */
function runLengths(row: readonly number[]): number[] {
  const packed: number[] = [];
  for (let i = 0, run = 1; i < row.length; i += run) {
    for (run = 1; run < 128 && row[i + run] === row[i]; ) run++;
    if (run > 1) packed.push(257 - run, row[i]);
    else {
      while (run < 128 && i + run < row.length && row[i + run] !== row[i + run + 1]) run++;
      packed.push(run - 1, ...row.slice(i, i + run));
    }
  }
  return packed;
}

const joined = (rows: number[][]) => ([] as number[]).concat(...rows);

/** Each codec's TIFF code, and how it encodes the rows of a block. */
export const CODECS = {
  none: { code: 1, encode: joined },
  lzw: { code: 5, encode: (rows: number[][]) => lzw(joined(rows)) },
  deflate: { code: 8, encode: (rows: number[][]) => Array.from(zlibSync(new Uint8Array(joined(rows)), { level: 1 })) },
  packbits: { code: 32_773, encode: (rows: number[][]) => joined(rows.map(runLengths)) },
};

const scratch = new DataView(new ArrayBuffer(8));

/** The bytes of a sample, most significant first. An integer wraps round. */
export function bigEndianBytes(value: number, dataType: DataType): number[] {
  if (dataType === 'float64') scratch.setFloat64(0, value);
  else if (dataType === 'float32') scratch.setFloat32(4, value);
  else scratch.setUint32(4, value);
  const bytes: number[] = [];
  for (let i = 8 - TYPED_ARRAYS[dataType].BYTES_PER_ELEMENT; i < 8; i++) bytes.push(scratch.getUint8(i));
  return bytes;
}

/** One row of samples as bytes. A pixel has `step` samples. */
export function encodeRow(
  samples: readonly number[],
  dataType: DataType,
  step: number,
  { bigEndian, predictor, bits }: { bigEndian?: boolean; predictor?: boolean; bits?: number },
): number[] {
  if (bits) return packBits(samples.map((sample) => [sample, bits]));
  const differences = (list: readonly number[]) => list.map((value, i) => value - (list[i - step] ?? 0));
  if (predictor && dataType.startsWith('float')) {
    const bytes = samples.map((sample) => bigEndianBytes(sample, dataType));
    return differences(bytes[0].flatMap((_, place) => bytes.map((sample) => sample[place]))).map((byte) => byte & 255);
  }
  return joined(
    (predictor ? differences(samples) : samples).map((sample) =>
      bigEndian ? bigEndianBytes(sample, dataType) : bigEndianBytes(sample, dataType).reverse(),
    ),
  );
}
