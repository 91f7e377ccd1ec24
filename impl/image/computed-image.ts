import type { Raster, Rectangle, RenderedImage } from '../../api/index.js';
import { warnOfOptions } from '../platform/warnings.js';
import { joinPieces, type Kernel, type Planner, planPieces } from './kernel.js';
import { PlanarImage } from './planar-image.js';
import { requireRaster } from './raster.js';
import { TileCache } from './tile-cache.js';
import { completeLayout, type ImageLayoutOptions, LAYOUT_OPTIONS, tileIndexAt } from './tile-grid.js';

/** Options of a {@link ComputedImage}. */
export interface ComputedImageOptions extends ImageLayoutOptions {
  /** The images that it is computed from. */
  readonly sources?: readonly RenderedImage[];
  /** The kernel and the source rectangles for any rectangle of the image. */
  readonly plan: Planner;
  /** Where its tiles are kept. {@link TileCache.shared} by default. */
  readonly cache?: TileCache;
}

/**
 * An image whose tiles are computed when first needed, and again if the cache has dropped them or a source has changed.
 *
 * @example
 * ```ts
 * import { ComputedImage } from 'geocoverage';
 *
 * const layout = { width: 1000, height: 1000, tileWidth: 100, dataType: 'uint16', numBands: 1 } as const;
 * const image = ComputedImage.fromFunction(layout, (tile) => ({
 *   ...tile,
 *   dataType: 'uint16',
 *   bands: [new Uint16Array(tile.width * tile.height).fill(tile.x)],
 * }));
 * console.log([...image.getData({ x: 199, y: 0, width: 2, height: 1 }).bands[0]]); // → [ 100, 200 ]
 * ```
 */
export class ComputedImage extends PlanarImage {
  /** Where its tiles are kept. */
  readonly cache: TileCache;
  /** @internal */
  readonly planner: Planner;

  /**
   * An image of this layout. No tile is computed until it is read.
   *
   * @throws `RangeError` unless the sizes are whole numbers of 1 or more.
   */
  constructor(options: ComputedImageOptions) {
    super(options, (options.sources ?? []).map(toPlanarImage));
    warnOfOptions('ComputedImage', options, [...LAYOUT_OPTIONS, 'sources', 'plan', 'cache']);
    this.cache = options.cache ?? TileCache.shared;
    this.planner = options.plan;
  }

  /**
   * An image whose tiles a function gives, on the calling thread.
   *
   * @throws `TypeError` when a tile is read, if the function's raster does not cover it in the layout's type and
   * bands.
   */
  static fromFunction(
    layout: Omit<ComputedImageOptions, 'plan'>,
    computeTile: (tile: Rectangle) => Raster,
  ): ComputedImage {
    const kernel: Kernel<unknown> = {
      name: 'computeTile',
      run: (_parameters, _sources, target) => computeTile(target),
    };
    return new ComputedImage({ ...layout, plan: () => ({ kernel, parameters: undefined, regions: [] }) });
  }

  protected loadTile(tileX: number, tileY: number, rectangle: Rectangle): Raster {
    let tile = this.cache.get(this, tileX, tileY);
    if (!tile) {
      const start = performance.now();
      const pieces = Array.from(
        planPieces(this.planner, rectangle, this.sources),
        ([piece, { kernel, parameters, regions }]) => {
          const rasters = regions.map((region, i) => region && this.sources[i].peek(region));
          return requireRaster(kernel.run(parameters, rasters, piece), piece, this, kernel.name);
        },
      );
      tile = joinPieces(pieces, rectangle, this);
      this.cache.add(this, tileX, tileY, tile, performance.now() - start);
    }
    return tile;
  }

  snapshot(): PlanarImage {
    const sources = this.sources.map((source) => source.snapshot());
    if (sources.every((source, i) => source === this.sources[i])) return this;
    return new ComputedImage({ ...completeLayout(this), sources, plan: this.planner, cache: this.cache });
  }

  override unload(): void {
    super.unload();
    this.cache.removeTiles(this);
  }
}

/**
 * Anyone's image as one of ours. Its tiles are not copied, and are taken not to change.
 *
 * @throws `TypeError` if it has no `getTile`.
 * @example
 * ```ts
 * import { MemoryImage, type RenderedImage, toPlanarImage } from 'geocoverage';
 *
 * const theirs: RenderedImage = new MemoryImage({ width: 2, height: 1, bands: [[7, 9]] }); // Or any library's.
 * const padded = toPlanarImage(theirs).getExtendedData({ x: -1, y: 0, width: 4, height: 1 }, 'copy');
 * console.log([...padded.bands[0]]); // → [ 7, 7, 9, 9 ]
 * ```
 */
export function toPlanarImage(image: RenderedImage): PlanarImage {
  if (image instanceof PlanarImage) return image;
  if (typeof image?.getTile !== 'function') throw new TypeError('An image needs a layout and getTile(tileX, tileY).');
  const layout = completeLayout(image);
  return ComputedImage.fromFunction({ ...layout, cache: new TileCache({ capacity: 0 }) }, (tile) =>
    image.getTile(...tileIndexAt(layout, tile.x, tile.y)),
  );
}
