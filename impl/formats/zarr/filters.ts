// The filters of numcodecs, which turn bytes into bytes by types of their own. zarrita lacks some, and gives the others
// the array's type whatever their configuration says.
import { DATA_TYPES, UnsupportedError } from '../../../api/index.js';
import { ARRAY_TYPES } from '../../image/sample-array.js';
import type { Json } from './metadata.js';

type Filter = (bytes: Uint8Array, configuration: Json) => Uint8Array;
type Numbers = { [index: number]: number | bigint; readonly length: number; readonly buffer: ArrayBufferLike };
type NumbersType = { new (source: number | ArrayBufferLike): Numbers; readonly BYTES_PER_ELEMENT: number };

export const KINDS: Readonly<Record<string, string>> = { i: 'int', u: 'uint', f: 'float' };
const LONG_TYPES = new Map<string, NumbersType>([
  ['int64', BigInt64Array as unknown as NumbersType],
  ['uint64', BigUint64Array as unknown as NumbersType],
]);

/** A type as NumPy spells it: `<f4` or `float32`. Its `reorder` turns stored bytes into the machine's, and back. */
function numpyType(given: unknown) {
  const [, order, kind, size] = /^([<>|=]?)([iuf])(\d)$/.exec(String(given)) ?? [];
  const name = kind ? `${KINDS[kind]}${8 * Number(size)}` : String(given);
  const known = DATA_TYPES.find((type) => type === name);
  const Type = known ? (ARRAY_TYPES[known] as unknown as NumbersType) : LONG_TYPES.get(name);
  if (!Type) throw new UnsupportedError(`A filter of the type ${JSON.stringify(given)} is not supported.`);
  const step = Type.BYTES_PER_ELEMENT;
  const reorder = (bytes: Uint8Array) => {
    if (bytes.length % step) throw new Error(`its ${bytes.length} bytes are no whole number of ${name}`);
    if (order === '>') for (let at = 0; at < bytes.length; at += step) bytes.subarray(at, at + step).reverse();
    return bytes;
  };
  return { Type, reorder, long: !known };
}

/** Reads numbers of one type, and gives them in another once `change` has had them. */
function recast(bytes: Uint8Array, stored: unknown, wanted: unknown, change?: (value: number) => number, sum = false) {
  const [from, to] = [stored ?? wanted, wanted].map(numpyType);
  const source = new from.Type(from.reorder(new Uint8Array(bytes)).buffer);
  const result = new to.Type(source.length);
  for (let i = 0; i < source.length; i++) {
    const value = change ? change(Number(source[i])) : source[i];
    const before = sum && i > 0 ? result[i - 1] : 0;
    result[i] = to.long
      ? BigInt(before) + (typeof value === 'number' ? BigInt(Math.trunc(value)) : value)
      : Number(before) + Number(value);
  }
  return to.reorder(new Uint8Array(result.buffer));
}

function unshuffle(bytes: Uint8Array, { elementsize = 4 }: Json): Uint8Array {
  const size = Math.max(1, Number(elementsize));
  const count = bytes.length / size;
  if (!Number.isInteger(count) || !Number.isInteger(size))
    throw new Error(`its ${bytes.length} bytes are no whole number of elements of ${size}`);
  const result = new Uint8Array(bytes.length);
  for (let byte = 0, from = 0; from < bytes.length; byte++)
    for (let to = byte; to < bytes.length; to += size) result[to] = bytes[from++];
  return result;
}

export const FILTERS = new Map<string, Filter>([
  ['astype', (bytes, { encode_dtype, decode_dtype }) => recast(bytes, encode_dtype, decode_dtype)],
  ['delta', (bytes, { astype, dtype }) => recast(bytes, astype, dtype, undefined, true)],
  [
    'fixedscaleoffset',
    (bytes, { astype, dtype, scale, offset }) => {
      if (typeof scale !== 'number' || typeof offset !== 'number' || scale === 0)
        throw new Error('its filter has no scale and offset');
      return recast(bytes, astype, dtype, (value) => value / scale + offset);
    },
  ],
  ['quantize', (bytes, { astype, dtype }) => recast(bytes, astype, dtype)],
  ['shuffle', unshuffle],
]);
