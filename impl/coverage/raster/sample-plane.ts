import type { InterpolationMethod, Raster } from '../../../api/index.js';
import { bicubicAt, bilinearAt, type SampleReader } from '../../image/interpolate.js';
import type { PlanarImage } from '../../image/planar-image.js';
import { realOf, validSample } from '../../image/sample-rule.js';
import { tileIndexAt } from '../../image/tile-grid.js';
import type { GridSampleDimension } from '../values/sample-dimension.js';

/** The methods by which a raster can be evaluated. */
export const RASTER_METHODS = ['nearest-neighbour', 'bilinear', 'bicubic'] as const;

/** Reads single cells of an image, keeping the last tile at hand. */
export class SamplePlane {
  #tile: Raster | undefined;
  #revision = -1;
  readonly #readers: SampleReader[];

  /** @param stored - Where writes go: `image` itself, unless that adds the mask of an alpha band to it. */
  constructor(
    readonly image: PlanarImage,
    readonly dimensions: readonly GridSampleDimension[],
    readonly stored = image,
  ) {
    this.#readers = dimensions.map(({ rule }, band) => (x, y) => {
      const tile = this.tileAt(x, y);
      return tile ? validSample(tile, band, (y - tile.y) * tile.width + x - tile.x, rule) : Number.NaN;
    });
  }

  tileAt(x: number, y: number): Raster | undefined {
    const { image } = this;
    if (!(x >= image.minX && y >= image.minY && x < image.minX + image.width && y < image.minY + image.height))
      return undefined;
    const tile = this.#tile;
    if (
      tile &&
      this.#revision === image.revision &&
      x >= tile.x &&
      y >= tile.y &&
      x < tile.x + tile.width &&
      y < tile.y + tile.height
    )
      return tile;
    this.#tile = image.getTile(...tileIndexAt(image, x, y));
    this.#revision = image.revision;
    return this.#tile;
  }

  /** The real value of a cell, or NaN. */
  valueAt(column: number, row: number, band: number): number {
    return realOf(this.#readers[band](column, row), this.dimensions[band].rule);
  }

  /** Writes the real value of each band at (x, y), which is in the cell (column, row). */
  interpolate(
    method: InterpolationMethod,
    column: number,
    row: number,
    x: number,
    y: number,
    destination: Float64Array,
    at: number,
  ): void {
    for (let band = 0; band < this.dimensions.length; band++) {
      const { rule, categorical, categories } = this.dimensions[band];
      let read = this.#readers[band];
      let sample = read(column, row);
      if (method !== 'nearest-neighbour' && !categorical && !Number.isNaN(sample)) {
        if (categories.length > 0) read = this.#measurements(band);
        if (categories.length === 0 || !Number.isNaN(read(column, row))) {
          sample = (method === 'bilinear' ? bilinearAt : bicubicAt)(read, x, y);
          if (rule.pieces) {
            destination[at + band] = sample;
            continue;
          }
        }
      }
      destination[at + band] = realOf(sample, rule);
    }
  }

  /**
   * A reader that hides the classes of a band which also has measurements, such as "cloud" among temperatures. Where
   * categories have scales of their own, it gives real values.
   */
  #measurements(band: number): SampleReader {
    return (x, y) => {
      const sample = this.#readers[band](x, y);
      const category = this.dimensions[band].categoryOf(sample);
      if (category && (category.kind ?? 'class') === 'class') return Number.NaN;
      const { rule } = this.dimensions[band];
      return rule.pieces ? realOf(sample, rule) : sample;
    };
  }

  forget(): void {
    this.#tile = undefined;
  }
}
