import type { Raster, Rectangle, RenderedImage } from '../../api/index.js';
import { joinPieces, type Kernel, type Planner, planPieces } from './kernel.js';
import { PlanarImage } from './planar-image.js';
import { requireRaster } from './raster.js';
import { TileCache } from './tile-cache.js';
import { completeLayout, type ImageLayoutOptions, tileIndexAt } from './tile-grid.js';

/** Options of a {@link ComputedImage}. */
export interface ComputedImageOptions extends ImageLayoutOptions {
  /** The images that it is computed from. */
  readonly sources?: readonly RenderedImage[];
  /** The kernel and the source rectangles for any rectangle of the image. */
  readonly plan: Planner;
  /** Where its tiles are kept. {@link TileCache.shared} by default. */
  readonly cache?: TileCache;
}

/** An image whose tiles are computed when first needed, and again if the cache has dropped them or a source has changed. */
export class ComputedImage extends PlanarImage {
  /** Where its tiles are kept. */
  readonly cache: TileCache;
  /** @internal */
  readonly planner: Planner;

  /** Nothing is computed yet. */
  constructor(options: ComputedImageOptions) {
    super(options, (options.sources ?? []).map(toPlanarImage));
    this.cache = options.cache ?? TileCache.shared;
    this.planner = options.plan;
  }

  /** An image whose tiles a function gives, on the calling thread. */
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
      const pieces = Array.from(
        planPieces(this.planner, rectangle, this.sources),
        ([piece, { kernel, parameters, regions }]) => {
          const rasters = regions.map((region, i) => region && this.sources[i].peek(region));
          return requireRaster(kernel.run(parameters, rasters, piece), piece, this, kernel.name);
        },
      );
      tile = joinPieces(pieces, rectangle, this);
      this.cache.add(this, tileX, tileY, tile);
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

/** Anyone's image as one of ours. Its tiles are not copied, and are taken not to change. */
export function toPlanarImage(image: RenderedImage): PlanarImage {
  if (image instanceof PlanarImage) return image;
  if (typeof image?.getTile !== 'function') throw new TypeError('An image needs a layout and getTile(tileX, tileY).');
  const layout = completeLayout(image);
  return ComputedImage.fromFunction({ ...layout, cache: new TileCache({ capacity: 0 }) }, (tile) =>
    image.getTile(...tileIndexAt(layout, tile.x, tile.y)),
  );
}
