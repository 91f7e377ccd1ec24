import { FIELD, FIELD_SIZES } from './tags.js';

/** One tag to write. */
export interface TiffField {
  readonly tag: number;
  readonly type: number;
  readonly values: string | ArrayLike<number>;
}

function fraction(value: number): number[] {
  const denominator = Number.isInteger(value) ? 1 : 10 ** Math.max(0, 9 - Math.ceil(Math.log10(Math.max(1, value))));
  return [Math.round(value * denominator), denominator];
}

function fieldBytes({ type, values }: TiffField): Uint8Array {
  if (typeof values === 'string') return new TextEncoder().encode(`${values}\0`);
  if (FIELD_SIZES[type] === 1) return Uint8Array.from(values);
  if (type === FIELD.rational) return new Uint8Array(Uint32Array.from(Array.from(values).flatMap(fraction)).buffer);
  if (type === FIELD.long8) return new Uint8Array(BigUint64Array.from(Array.from(values, BigInt)).buffer);
  return new Uint8Array(
    new (type === FIELD.short ? Uint16Array : type === FIELD.long ? Uint32Array : Float64Array)(values).buffer,
  );
}

/**
 * The start of a little-endian TIFF: its header, then every directory, then their long values. Readers thus find all
 * directories at once.
 *
 * @param preamble - ASCII text to go between the header and the first directory.
 */
export function writeDirectories(
  directories: readonly (readonly TiffField[])[],
  big: boolean,
  preamble = '',
): Uint8Array {
  const gap = preamble.length + (preamble.length % 2);
  const [word, countSize] = big ? [8, 8] : [4, 2];
  const sizeOf = (fields: readonly TiffField[]) => countSize + fields.length * (4 + 2 * word) + word;
  const data = directories.map((fields) =>
    fields.toSorted((a, b) => a.tag - b.tag).map((field) => ({ ...field, bytes: fieldBytes(field) })),
  );
  const padded = ({ length }: Uint8Array) => (length > word ? length + (length % 2) : 0);
  let free = 2 * word + gap + directories.reduce((sum, fields) => sum + sizeOf(fields), 0);
  const bytes = new Uint8Array(free + data.flat().reduce((sum, field) => sum + padded(field.bytes), 0));
  const view = new DataView(bytes.buffer);
  const put = (at: number, value: number, size: number) =>
    size === 8
      ? view.setBigUint64(at, BigInt(value), true)
      : size === 4
        ? view.setUint32(at, value, true)
        : view.setUint16(at, value, true);
  bytes.set(big ? [73, 73, 43, 0, 8] : [73, 73, 42]);
  bytes.set(new TextEncoder().encode(preamble), 2 * word);
  let at = word;
  for (const fields of data) {
    const link = at;
    if (fields === data[0]) at += gap;
    put(link, at + word, word);
    put(at + word, fields.length, countSize);
    at += word + countSize;
    for (const { tag, type, bytes: value } of fields) {
      put(at, tag, 2);
      put(at + 2, type, 2);
      put(at + 4, value.length / FIELD_SIZES[type], word);
      if (padded(value)) put(at + 4 + word, free, word);
      bytes.set(value, padded(value) ? free : at + 4 + word);
      free += padded(value);
      at += 4 + 2 * word;
    }
  }
  return bytes;
}
