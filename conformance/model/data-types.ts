import type { DataType, SampleDimensionType } from '../../api/index.js';

export const TYPED_ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
} as const;

/** The standard's name for a type. */
export function sampleTypeOf(dataType: DataType): SampleDimensionType {
  const kind = dataType.startsWith('float') ? 'real' : dataType.startsWith('u') ? 'unsigned' : 'signed';
  return `${kind}-${8 * TYPED_ARRAYS[dataType].BYTES_PER_ELEMENT}bits` as SampleDimensionType;
}
