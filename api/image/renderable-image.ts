/** A picture, shaped like the web's `ImageData`. */
export interface Rendering {
  /** Its columns. */
  readonly width: number;
  /** Its rows. The first is the top one. */
  readonly height: number;
  /** Red, green, blue and alpha for each pixel. Missing values are transparent. */
  readonly data: Uint8ClampedArray<ArrayBuffer>;
}

/**
 * A two-dimensional slice of a coverage, which can be drawn at any size.
 *
 * @example
 * ```ts
 * import { readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * const { width, height, data } = dem.getRenderableImage().createScaledRendering(100, 0);
 * console.log(width, height, data.length); // → 100 100 40000
 * ```
 */
export interface RenderableImage {
  /** A picture at the coverage's own resolution, where it has one. */
  createDefaultRendering(): Rendering;
  /**
   * A picture of this size. A width or height of 0 follows from the other.
   *
   * @throws `RangeError` if the size is not in whole pixels.
   * @throws `UnsupportedError` if the picture would be too large.
   */
  createScaledRendering(width: number, height: number): Rendering;
}
