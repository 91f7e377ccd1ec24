import type { DataType, SampleArray } from '../../../api/index.js';
import { ARRAY_TYPES } from '../../image/sample-array.js';

/** A type of NetCDF. */
export interface ClassicType {
  readonly size: number;
  /** What it is read as. */
  readonly dataType: DataType;
  /** What stands where nothing was written. Bytes have too few values to give one up. */
  readonly fill?: number;
  readonly text?: boolean;
  readonly long?: BigInt64ArrayConstructor | BigUint64ArrayConstructor;
}

const FLOAT_FILL = 15 * 2 ** 119;

/** In the order of their codes, from 1. */
export const CLASSIC_TYPES: readonly ClassicType[] = [
  { size: 1, dataType: 'int8' },
  { size: 1, dataType: 'uint8', text: true },
  { size: 2, dataType: 'int16', fill: -32_767 },
  { size: 4, dataType: 'int32', fill: -2_147_483_647 },
  { size: 4, dataType: 'float32', fill: FLOAT_FILL },
  { size: 8, dataType: 'float64', fill: FLOAT_FILL },
  { size: 1, dataType: 'uint8' },
  { size: 2, dataType: 'uint16', fill: 65_535 },
  { size: 4, dataType: 'uint32', fill: 4_294_967_295 },
  { size: 8, dataType: 'float64', fill: -(2 ** 63), long: BigInt64Array },
  { size: 8, dataType: 'float64', fill: 2 ** 64, long: BigUint64Array },
];

/** The numbers in an array that owns its buffer. The bytes are turned round in place, a word at a time. */
export function decodeBigEndian({ buffer, length }: Uint8Array, { size, dataType, long }: ClassicType): SampleArray {
  const view = new DataView(buffer);
  if (size === 2) for (let i = 0; i < length; i += 2) view.setInt16(i, view.getInt16(i), true);
  if (size === 4) for (let i = 0; i < length; i += 4) view.setInt32(i, view.getInt32(i), true);
  for (let i = 0; size === 8 && i < length; i += 8) {
    const high = view.getInt32(i);
    view.setInt32(i, view.getInt32(i + 4), true);
    view.setInt32(i + 4, high, true);
  }
  const memory = buffer as ArrayBuffer;
  return long ? Float64Array.from(new long(memory), Number) : new ARRAY_TYPES[dataType](memory);
}
