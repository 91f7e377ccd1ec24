import {
  type DataType,
  GridNotEditableError,
  type ImageLayout,
  InvalidRangeError,
  type Raster,
  type Rectangle,
} from '../../api/index.js';
import { warnOfOptions } from '../platform/warnings.js';
import { PlanarImage } from './planar-image.js';
import { copyRaster, createRaster, cutRaster, pickBands, requireRaster } from './raster.js';
import { describeRectangle, intersection, requireRectangle, sameRectangle } from './rectangle.js';
import { commonType, requireStorable, toSampleArray } from './sample-array.js';
import {
  completeLayout,
  type ImageLayoutOptions,
  LAYOUT_OPTIONS,
  type TileIndex,
  tileIndexAt,
  tileRectangle,
  tilesMeeting,
} from './tile-grid.js';

/** Options of a {@link MemoryImage}. */
export interface MemoryImageOptions extends Omit<ImageLayoutOptions, 'dataType' | 'numBands' | 'masked'> {
  /** When absent, the smallest that holds every band, which is `float64` for plain arrays. */
  readonly dataType?: DataType;
  /** The samples of each band, row after row, or how many bands of zeros to make. */
  readonly bands: readonly ArrayLike<number>[] | number;
  /** One per band: 0 where the sample is missing. */
  readonly masks?: readonly Uint8Array[];
  /** Whether samples may be changed. */
  readonly writable?: boolean;
}

/**
 * An image held in memory. Given no tile size, it uses typed arrays as they are, without a copy, so leave them
 * unchanged. It never writes to them itself.
 *
 * @example
 * ```ts
 * import { MemoryImage } from 'geocoverage';
 *
 * const image = new MemoryImage({ width: 2, height: 2, dataType: 'uint8', bands: 1, writable: true });
 * image.setSample(1, 0, 0, 42);
 * console.log([...image.getData().bands[0]]); // → [ 0, 42, 0, 0 ]
 * ```
 */
export class MemoryImage extends PlanarImage {
  /** Whether samples may be changed. */
  readonly writable: boolean;
  #tiles = new Map<string, Raster>();
  /** Tiles that nobody else holds. Any other is copied before its first write. */
  #owned = new WeakSet<Raster>();

  /**
   * An image of the given samples.
   *
   * @throws `RangeError` if a band or mask has not `width` × `height` values, or a value does not fit `dataType`.
   */
  constructor(options: MemoryImageOptions) {
    warnOfOptions('MemoryImage', options, [...LAYOUT_OPTIONS, 'bands', 'masks', 'writable']);
    const { bands, masks, width, height } = options;
    const given = typeof bands === 'number' ? undefined : bands;
    const dataType = options.dataType ?? (given ? commonType(given) : 'float64');
    const untiled = given && { tileWidth: options.tileWidth ?? width, tileHeight: options.tileHeight ?? height };
    super({
      ...options,
      ...untiled,
      dataType,
      numBands: given?.length ?? (bands as number),
      masked: !!masks || !!(options as ImageLayoutOptions & MemoryImageOptions).masked,
    });
    this.writable = options.writable ?? false;
    if (!given) return;
    if (masks && masks.length !== given.length)
      throw new RangeError(`${given.length} band(s) need as many masks, not ${masks.length}.`);
    for (const [i, values] of [...given, ...(masks ?? [])].entries()) {
      if (values?.length !== width * height)
        throw new RangeError(
          `Band ${i % given.length} has ${values?.length} values, but ${width}×${height} cells need ${width * height}.`,
        );
    }
    const whole: Raster = {
      ...this.bounds,
      dataType,
      bands: given.map((values, i) => toSampleArray(values, dataType, `Band ${i}`)),
      ...(masks && { masks }),
    };
    for (const [x, y] of tilesMeeting(this)) {
      const part = tileRectangle(this, x, y);
      this.#tiles.set(`${x},${y}`, sameRectangle(part, whole) ? whole : cutRaster(whole, part));
    }
  }

  /** A raster as an image at the same pixel coordinates, for whatever takes an image. Its samples are not copied. */
  static fromRaster(
    { x, y, width, height, dataType, bands, masks }: Raster,
    { writable }: Pick<MemoryImageOptions, 'writable'> = {},
  ): MemoryImage {
    return new MemoryImage({ minX: x, minY: y, width, height, dataType, bands, masks, writable });
  }

  /** An image of tiles that are already computed, each under its index. @internal */
  static ofTiles(layout: ImageLayout, tiles: Iterable<readonly [TileIndex, Raster]>, writable = false): MemoryImage {
    const image = new MemoryImage({ ...completeLayout(layout), bands: layout.numBands, writable });
    for (const [[x, y], tile] of tiles) image.#tiles.set(`${x},${y}`, tile);
    return image;
  }

  protected loadTile(tileX: number, tileY: number, rectangle: Rectangle): Raster {
    let tile = this.#tiles.get(`${tileX},${tileY}`);
    if (!tile) {
      tile = createRaster(rectangle, this);
      this.#tiles.set(`${tileX},${tileY}`, tile);
    }
    return tile;
  }

  #writableTile(tileX: number, tileY: number): Raster {
    if (!this.writable)
      throw new GridNotEditableError('The image is read-only. Create it with writable: true, or work on a copy.');
    let tile = this.getTile(tileX, tileY);
    if (!this.#owned.has(tile)) {
      tile = cutRaster(tile);
      this.#owned.add(tile);
      this.#tiles.set(`${tileX},${tileY}`, tile);
    }
    return tile;
  }

  /**
   * Writes the part of a raster that is in the image. If a sample does not fit, it throws and writes none.
   *
   * @param raster - It has every band, or those from `firstBand` on, as a block of `iterateBlocks` does.
   * @throws `GridNotEditableError` on a read-only image, `InvalidRangeError` if the raster misses it, and `RangeError`
   * if a sample or the number of bands does not fit.
   */
  setData(raster: Raster & { readonly firstBand?: number }): void {
    const { firstBand } = raster;
    const bands = raster.bands.map((_, i) => (firstBand ?? 0) + i);
    const fits =
      firstBand === undefined
        ? bands.length === this.numBands
        : Number.isInteger(firstBand) && firstBand >= 0 && firstBand + bands.length <= this.numBands;
    if (!fits)
      throw new RangeError(
        `The raster has ${bands.length} band(s)${firstBand ? ` from band ${firstBand}` : ''}, but the image has ${this.numBands}.`,
      );
    const region = intersection(requireRectangle(raster), this.bounds);
    if (!region)
      throw new InvalidRangeError(
        `The raster ${describeRectangle(raster)} is outside the image, which is ${describeRectangle(this.bounds)}.`,
      );
    const converted = {
      ...raster,
      bands: raster.bands.map((values, i) => toSampleArray(values, this.dataType, `Band ${i}`)),
    };
    requireRaster(converted, raster, { dataType: this.dataType, numBands: bands.length }, 'The raster');
    for (const [x, y] of tilesMeeting(this, region))
      copyRaster(converted, pickBands(this.#writableTile(x, y), bands), region);
    this.changed(region);
  }

  /**
   * Writes one sample.
   *
   * @throws `GridNotEditableError` on a read-only image, `InvalidRangeError` if it has no such sample, and
   * `RangeError` if the value does not fit.
   */
  setSample(x: number, y: number, band: number, value: number): void {
    const pixel = requireRectangle({ x, y, width: 1, height: 1 });
    if (!intersection(pixel, this.bounds) || !(Number.isInteger(band) && band >= 0 && band < this.numBands)) {
      throw new InvalidRangeError(
        `The image has no band ${band} at (${x}, ${y}). It is ${describeRectangle(this.bounds)}, with ${this.numBands} band(s).`,
      );
    }
    requireStorable(this.dataType, value, 'The sample');
    const tile = this.#writableTile(...tileIndexAt(this, x, y));
    const index = (y - tile.y) * tile.width + x - tile.x;
    tile.bands[band][index] = value;
    if (tile.masks) tile.masks[band][index] = 1;
    this.changed(pixel);
  }

  snapshot(): PlanarImage {
    if (!this.writable) return this;
    const copy = MemoryImage.ofTiles(this, []);
    copy.#tiles = new Map(this.#tiles);
    this.#owned = new WeakSet();
    return copy;
  }

  override dispose(force?: boolean): boolean {
    const disposed = super.dispose(force);
    if (disposed) this.#tiles.clear();
    return disposed;
  }
}
