/** The order of `SIMD_TYPES` in `impl/platform/simd.ts`. */
export enum SampleType {
  Uint8,
  Int16,
  Uint16,
  Float32,
  Float64,
}
