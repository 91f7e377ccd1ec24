import type { MathTransform } from '../../api/index.js';

/** A transform that also takes many positions at once. */
export interface CoordinateTransform extends MathTransform {
  /**
   * The images of interleaved positions, with NaN where there is none.
   *
   * @throws `MismatchedDimensionError` if the coordinates are no whole number of positions.
   */
  transformMany(coordinates: Float64Array): Float64Array;
  /**
   * The transform that undoes this one.
   *
   * @throws `TransformError` if there is none.
   */
  inverse(): CoordinateTransform;
}
