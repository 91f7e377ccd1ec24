import type { DataType, Raster, Rectangle } from './raster.js';

/** The bounds, tiling and bands of an image. */
export interface ImageLayout {
  /** Its first column. It may be negative. */
  readonly minX: number;
  /** Its first row. */
  readonly minY: number;
  /** How many columns it has. */
  readonly width: number;
  /** How many rows it has. */
  readonly height: number;
  /** How many columns a whole tile has. */
  readonly tileWidth: number;
  /** How many rows a whole tile has. */
  readonly tileHeight: number;
  /** The column at which tile (0, 0) starts. */
  readonly tileGridXOffset: number;
  /** The row at which tile (0, 0) starts. */
  readonly tileGridYOffset: number;
  /** The type of every band. */
  readonly dataType: DataType;
  /** How many bands it has. */
  readonly numBands: number;
  /** Whether its rasters carry masks. */
  readonly masked?: boolean;
}

/**
 * Stored samples, in tiles.
 *
 * @example
 * ```ts
 * import { MemoryImage, type RenderedImage } from 'geocoverage';
 *
 * const image: RenderedImage = new MemoryImage({ width: 3, height: 2, bands: [Uint8Array.of(1, 2, 3, 4, 5, 6)] });
 * const raster = image.getData({ x: 1, y: 0, width: 2, height: 2 });
 * console.log(...raster.bands[0]); // → 2 3 5 6
 * ```
 */
export interface RenderedImage extends ImageLayout {
  /**
   * One tile, which covers at least its part of the image. Do not change it.
   *
   * @throws `InvalidRangeError` if the tile is outside the image.
   */
  getTile(tileX: number, tileY: number): Raster;
  /**
   * A copy of the part of `region` that is in the image; of all of it by default.
   *
   * @throws `InvalidRangeError` if the region is wholly outside the image.
   */
  getData(region?: Rectangle): Raster;
}
