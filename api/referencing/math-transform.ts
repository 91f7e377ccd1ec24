/** An affine matrix by rows. For n dimensions it is (n+1)×(n+1), and its last row is 0, …, 0, 1. */
export type Matrix = readonly (readonly number[])[];

/** A function from coordinates to coordinates. */
export interface MathTransform {
  /** How many coordinates it takes. */
  readonly sourceDimension: number;
  /** How many coordinates it gives. */
  readonly targetDimension: number;
  /** Its matrix, when it is affine. */
  readonly matrix?: Matrix;
  /** The image of one position. Throws `TransformError` where there is none. */
  transform(coordinates: ArrayLike<number>): number[];
  /** The images of interleaved positions, with NaN where there is none. */
  transformMany?(coordinates: Float64Array): Float64Array;
  /** The transform that undoes this one. */
  inverse(): MathTransform;
}
