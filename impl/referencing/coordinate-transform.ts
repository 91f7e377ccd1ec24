import type { MathTransform } from '../../api/index.js';

/** A transform that also takes many positions at once. */
export interface CoordinateTransform extends MathTransform {
  /** The images of interleaved positions, with NaN where there is none. */
  transformMany(coordinates: Float64Array): Float64Array;
  /** The transform that undoes this one. */
  inverse(): CoordinateTransform;
}
