import { DATA_TYPES, type DataType, type SampleArray } from '../../api/index.js';

export const ARRAY_TYPES = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

const FLOAT32_MAX = 3.4028234663852886e38;

/** The least and greatest finite value of each type. */
export const TYPE_RANGES: Record<DataType, readonly [number, number]> = {
  uint8: [0, 255],
  int8: [-128, 127],
  uint16: [0, 65_535],
  int16: [-32_768, 32_767],
  uint32: [0, 4_294_967_295],
  int32: [-2_147_483_648, 2_147_483_647],
  float32: [-FLOAT32_MAX, FLOAT32_MAX],
  float64: [-Number.MAX_VALUE, Number.MAX_VALUE],
};

export function isFloat(dataType: DataType): boolean {
  return dataType === 'float32' || dataType === 'float64';
}

export function bytesPerSample(dataType: DataType): number {
  return ARRAY_TYPES[dataType].BYTES_PER_ELEMENT;
}

export function requireDataType(dataType: DataType): DataType {
  if (!DATA_TYPES.includes(dataType))
    throw new RangeError(`The data type "${dataType}" is not one of ${DATA_TYPES.join(', ')}.`);
  return dataType;
}

/** The type of a typed array, also from another realm. Anything else has none. */
export function dataTypeOf(values: unknown): DataType | undefined {
  const tag = ArrayBuffer.isView(values) ? (values as SampleArray)[Symbol.toStringTag] : '';
  return DATA_TYPES.find((type) => tag.replace('Clamped', '').toLowerCase() === `${type}array`);
}

/** Whether the type keeps the value exactly. */
export function holdsExactly(dataType: DataType, value: number): boolean {
  if (isFloat(dataType)) return dataType === 'float64' || Number.isNaN(value) || Math.fround(value) === value;
  return Number.isInteger(value) && value >= TYPE_RANGES[dataType][0] && value <= TYPE_RANGES[dataType][1];
}

/** Throws unless the value can be stored. `float32` rounds to its nearest number, but does not overflow. */
export function requireStorable(dataType: DataType, value: number, what: string): void {
  const storable =
    typeof value === 'number' &&
    (dataType === 'float32'
      ? Number.isFinite(Math.fround(value)) === Number.isFinite(value)
      : holdsExactly(dataType, value));
  if (!storable)
    throw new RangeError(
      `${what} has the value ${typeof value === 'string' ? `"${value}"` : value}, which ${dataType} cannot hold.`,
    );
}

/** The values in a typed array: themselves if they already are of that type, else a checked copy. */
export function toSampleArray(values: ArrayLike<number>, dataType: DataType, what: string): SampleArray {
  if (dataTypeOf(values) === dataType && !(values instanceof Uint8ClampedArray)) return values as SampleArray;
  const samples = new ARRAY_TYPES[dataType](values.length);
  for (let i = 0; i < samples.length; i++) {
    const value = values[i] === null && isFloat(dataType) ? Number.NaN : values[i];
    samples[i] = value;
    if (samples[i] !== value) requireStorable(dataType, value, `${what}, at index ${i},`);
  }
  return samples;
}

/** The smallest type that holds every value of all these types. */
export function widestType(types: readonly DataType[]): DataType {
  const holds = (outer: DataType, inner: DataType) =>
    outer === inner ||
    outer === 'float64' ||
    (!isFloat(inner) && TYPE_RANGES[inner].every((value) => holdsExactly(outer, value)));
  return DATA_TYPES.find((outer) => types.every((inner) => holds(outer, inner))) ?? 'float64';
}

/** The smallest type that holds the values of all these arrays. A plain array takes `float64`. */
export function commonType(arrays: readonly ArrayLike<unknown>[]): DataType {
  return widestType([...new Set(arrays.map((values) => dataTypeOf(values) ?? 'float64'))]);
}
