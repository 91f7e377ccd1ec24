import {
  BYTE_IN_VALUE_PACKINGS,
  CannotEvaluateError,
  type GridPacking,
  type SampleArray,
  VALUE_IN_BYTE_PACKINGS,
} from '../../../api/index.js';
import { ARRAY_TYPES, bytesPerSample } from '../../image/sample-array.js';
import { warn } from '../../platform/warnings.js';
import type { GridSampleDimension } from '../values/sample-dimension.js';

const ACCESSORS = {
  uint8: 'Uint8',
  int8: 'Int8',
  uint16: 'Uint16',
  int16: 'Int16',
  uint32: 'Uint32',
  int32: 'Int32',
  float32: 'Float32',
  float64: 'Float64',
} as const;

/** What decides the bytes of a packed block. */
export interface BlockFormat {
  readonly sizes: readonly number[];
  readonly dimensions: readonly GridSampleDimension[];
  readonly packing: GridPacking;
}

export function readPacking(packing: Partial<GridPacking> | undefined, dimension: number): GridPacking {
  const { byteInValuePacking = 'wkb-ndr', valueInBytePacking = 'hi-bit-first', bandPacking = 0 } = packing ?? {};
  if (
    !BYTE_IN_VALUE_PACKINGS.includes(byteInValuePacking) ||
    !VALUE_IN_BYTE_PACKINGS.includes(valueInBytePacking) ||
    !(Number.isInteger(bandPacking) && bandPacking >= 0 && bandPacking <= dimension)
  ) {
    throw new RangeError(
      `${JSON.stringify(packing)} is no grid packing. Bytes are ${BYTE_IN_VALUE_PACKINGS.join(' or ')}, bits ${VALUE_IN_BYTE_PACKINGS.join(' or ')}, and bandPacking is 0 to ${dimension}.`,
    );
  }
  return Object.freeze({ byteInValuePacking, valueInBytePacking, bandPacking });
}

/**
 * Visits each sample in packed order with its index in a data block and its bit offset, and gives the byte count.
 * A new byte starts after each run of one band or, when bands interleave by pixel, where the sample size changes.
 */
function walk(
  { sizes, dimensions, packing }: BlockFormat,
  visit?: (index: number, bit: number, bits: number) => void,
): number {
  const product = (list: readonly number[]) => list.reduce((a, b) => a * b, 1);
  const [cells, run] = [product(sizes), product(sizes.slice(0, packing.bandPacking))];
  const widths = dimensions.map(({ meaning, dataType }) => meaning.bits ?? 8 * bytesPerSample(dataType));
  let bit = 0;
  for (let first = 0; first < cells; first += run) {
    for (let band = 0; band < widths.length; band++) {
      for (let cell = first; cell < first + run; cell++, bit += widths[band])
        visit?.(cell * widths.length + band, bit, widths[band]);
      if (packing.bandPacking > 0 || widths[(band + 1) % widths.length] !== widths[band]) bit = Math.ceil(bit / 8) * 8;
    }
  }
  return Math.ceil(bit / 8);
}

const shiftOf = (bit: number, bits: number, { valueInBytePacking }: GridPacking) =>
  valueInBytePacking === 'lo-bit-first' ? bit % 8 : 8 - bits - (bit % 8);

export function packBlock(samples: SampleArray, format: BlockFormat): Uint8Array {
  const bytes = new Uint8Array(walk(format));
  const view = new DataView(bytes.buffer);
  const set = view[`set${ACCESSORS[format.dimensions[0].dataType]}`].bind(view);
  walk(format, (index, bit, bits) => {
    if (bits >= 8) set(bit / 8, samples[index], format.packing.byteInValuePacking === 'wkb-ndr');
    else if (samples[index] >= 2 ** bits)
      throw new CannotEvaluateError(`The sample ${samples[index]} does not fit the ${bits} bit(s) of its band.`);
    else bytes[Math.floor(bit / 8)] |= samples[index] << shiftOf(bit, bits, format.packing);
  });
  return bytes;
}

export function unpackBlock(bytes: Uint8Array, format: BlockFormat): SampleArray {
  const needed = walk(format);
  if (bytes.length < needed) throw new RangeError(`The block needs ${needed} bytes, but there are ${bytes.length}.`);
  if (bytes.length > needed)
    warn(`The block needs ${needed} bytes, but there are ${bytes.length}. The rest are ignored.`);
  const { dataType } = format.dimensions[0];
  const samples = new ARRAY_TYPES[dataType](format.sizes.reduce((a, b) => a * b, format.dimensions.length));
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const get = view[`get${ACCESSORS[dataType]}`].bind(view);
  walk(format, (index, bit, bits) => {
    samples[index] =
      bits >= 8
        ? get(bit / 8, format.packing.byteInValuePacking === 'wkb-ndr')
        : (bytes[Math.floor(bit / 8)] >> shiftOf(bit, bits, format.packing)) & (2 ** bits - 1);
  });
  return samples;
}
