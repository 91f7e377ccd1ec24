/** An affine matrix by rows. For n dimensions it is (n+1)×(n+1), and its last row is 0, …, 0, 1. */
export type Matrix = readonly (readonly number[])[];

/**
 * A function from coordinates to coordinates.
 *
 * @example
 * ```ts
 * import { findTransform } from 'geocoverage';
 *
 * const toUtm = findTransform('OGC:CRS84', 'EPSG:32633');
 * const metres = toUtm.transform([15, 45]);
 * console.log(metres.map(Math.round)); // → [ 500000, 4982950 ]
 * console.log(toUtm.inverse().transform(metres).map(Math.round)); // → [ 15, 45 ]
 * ```
 */
export interface MathTransform {
  /** How many coordinates it takes. */
  readonly sourceDimension: number;
  /** How many coordinates it gives. */
  readonly targetDimension: number;
  /** Its matrix, when it is affine. */
  readonly matrix?: Matrix;
  /**
   * Transforms one position.
   *
   * @throws `TransformError` if the position has no image, as a pole has none in Mercator.
   * @throws `MismatchedDimensionError` if the position has the wrong number of coordinates.
   */
  transform(coordinates: ArrayLike<number>): number[];
  /** The images of interleaved positions, with NaN where there is none. */
  transformMany?(coordinates: Float64Array): Float64Array;
  /**
   * The transform that undoes this one.
   *
   * @throws `TransformError` if there is none, as for a singular matrix.
   */
  inverse(): MathTransform;
}
