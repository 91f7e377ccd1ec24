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

/** Stored samples, in tiles. */
export interface RenderedImage extends ImageLayout {
  /** One tile, which covers at least its part of the image. Do not change it. A tile outside the image throws. */
  getTile(tileX: number, tileY: number): Raster;
  /** A copy of the part of `region` that is in the image; of all of it by default. A region wholly outside throws. */
  getData(region?: Rectangle): Raster;
}
