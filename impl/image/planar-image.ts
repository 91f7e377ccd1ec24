import {
  CannotEvaluateError,
  type DataType,
  InvalidRangeError,
  type Raster,
  type Rectangle,
  type RenderedImage,
} from '../../api/index.js';
import { type Border, borderSource, extendRaster, requireBorder } from './border.js';
import { copyRaster, createRaster } from './raster.js';
import { describeRectangle, intersection, requireRectangle } from './rectangle.js';
import { widestType } from './sample-array.js';
import {
  completeLayout,
  type ImageLayoutOptions,
  imageBounds,
  type TileIndex,
  tileIndexAt,
  tileRectangle,
  tilesMeeting,
} from './tile-grid.js';

/** What a listener on an image is told. */
export type ImageEvent =
  | { readonly type: 'samples'; readonly region: Rectangle }
  | { readonly type: 'property'; readonly name: string; readonly oldValue: unknown; readonly newValue: unknown };

/**
 * The base of our images. A subclass supplies tiles; this class gives regions, borders, properties and lineage.
 *
 * @example
 * ```ts
 * import { MemoryImage, PlanarImage } from 'geocoverage';
 *
 * const image: PlanarImage = new MemoryImage({ width: 3, height: 1, tileWidth: 2, bands: [[1, 2, 3]] });
 * console.log(image.tileIndices()); // → [ [ 0, 0 ], [ 1, 0 ] ]
 * console.log([...image.getExtendedData({ x: 1, y: 0, width: 4, height: 1 }, 'wrap').bands[0]]); // → [ 2, 3, 1, 2 ]
 * ```
 */
export abstract class PlanarImage implements RenderedImage {
  declare readonly minX: number;
  declare readonly minY: number;
  declare readonly width: number;
  declare readonly height: number;
  declare readonly tileWidth: number;
  declare readonly tileHeight: number;
  declare readonly tileGridXOffset: number;
  declare readonly tileGridYOffset: number;
  declare readonly dataType: DataType;
  declare readonly numBands: number;
  declare readonly masked: boolean;
  /** The images that it is computed from. */
  readonly sources: readonly PlanarImage[];
  /** Grows whenever its samples change, so that whoever holds a tile knows to fetch it again. @internal */
  revision = 0;
  readonly #sinks = new Set<WeakRef<PlanarImage>>();
  readonly #properties = new Map<string, unknown>();
  readonly #listeners = new Set<(event: ImageEvent) => void>();
  #disposed = false;

  /**
   * Takes the image's bounds, tiling and type, and the images that it is computed from. When their samples change, it
   * is unloaded.
   *
   * @throws `RangeError` unless the sizes are whole numbers of 1 or more.
   */
  protected constructor(layout: ImageLayoutOptions, sources: readonly PlanarImage[] = []) {
    Object.assign(this, completeLayout(layout));
    this.sources = sources;
    for (const source of sources) {
      if (source.#sinks.size % 256 === 255) source.#liveSinks();
      source.#sinks.add(new WeakRef(this));
    }
  }

  /** The tile that holds `rectangle`. */
  protected abstract loadTile(tileX: number, tileY: number, rectangle: Rectangle): Raster;

  /** An image whose samples stay as they are now. One that cannot change is its own snapshot. */
  abstract snapshot(): PlanarImage;

  /** Frees what can be computed again. */
  unload(): void {
    this.revision++;
  }

  /** Its pixels. */
  get bounds(): Rectangle {
    return imageBounds(this);
  }

  /** The images in use that are computed from it. */
  get sinks(): PlanarImage[] {
    return this.#liveSinks();
  }

  #liveSinks(): PlanarImage[] {
    const live: PlanarImage[] = [];
    for (const reference of this.#sinks) {
      const sink = reference.deref();
      if (sink && !sink.#disposed) live.push(sink);
      else this.#sinks.delete(reference);
    }
    return live;
  }

  /** The tile that holds a pixel. */
  tileAt(x: number, y: number): TileIndex {
    return tileIndexAt(this, x, y);
  }

  /**
   * The part of the image that a tile holds.
   *
   * @throws `InvalidRangeError` if it has no such tile.
   */
  tileBounds(tileX: number, tileY: number): Rectangle {
    return tileRectangle(this, tileX, tileY);
  }

  /** The tiles that meet a region, row by row. All by default. */
  tileIndices(region?: Rectangle): TileIndex[] {
    return [...tilesMeeting(this, region)];
  }

  getTile(tileX: number, tileY: number): Raster {
    this.requireUsable();
    return this.loadTile(tileX, tileY, tileRectangle(this, tileX, tileY));
  }

  getData(region: Rectangle = this.bounds): Raster {
    const part = intersection(requireRectangle(region), this.bounds);
    if (!part)
      throw new InvalidRangeError(
        `The region ${describeRectangle(region)} is outside the image, which is ${describeRectangle(this.bounds)}.`,
      );
    return this.copyData(createRaster(part, this));
  }

  /**
   * Fills the part of `destination` that the image covers, and leaves the rest as it is.
   *
   * @throws `RangeError` if `destination` has other bands, or a type that cannot hold the image's.
   */
  copyData(destination: Raster): Raster {
    if (
      destination.bands.length !== this.numBands ||
      widestType([this.dataType, destination.dataType]) !== destination.dataType
    ) {
      throw new RangeError(
        `A raster of ${destination.bands.length} ${destination.dataType} band(s) cannot take ${this.numBands} of ${this.dataType}.`,
      );
    }
    for (const [x, y] of tilesMeeting(this, destination))
      copyRaster(this.getTile(x, y), destination, tileRectangle(this, x, y));
    return destination;
  }

  /**
   * A copy of a region that may reach beyond the image.
   *
   * @throws `InvalidRangeError` for an empty region, and `RangeError` for an unknown border or a constant that does
   * not fit.
   */
  getExtendedData(region: Rectangle, border: Border): Raster {
    const needed = borderSource(requireRectangle(region), this.bounds, requireBorder(border));
    return extendRaster(needed && this.getData(needed), region, this.bounds, border, this);
  }

  /** A raster that covers a region within the image: the tile itself where one does, so it must not be changed. @internal */
  peek(region: Rectangle): Raster {
    const [x, y] = tileIndexAt(this, region.x, region.y);
    const [right, bottom] = tileIndexAt(this, region.x + region.width - 1, region.y + region.height - 1);
    return x === right && y === bottom ? this.getTile(x, y) : this.getData(region);
  }

  /** The names of its properties and of those that it inherits from its sources. */
  get propertyNames(): string[] {
    return [...new Set([...this.#properties.keys(), ...this.sources.flatMap((source) => source.propertyNames)])];
  }

  /** A property of its own, or else of the first source that has it. */
  getProperty(name: string): unknown {
    return this.#properties.has(name)
      ? this.#properties.get(name)
      : this.sources.map((source) => source.getProperty(name)).find((value) => value !== undefined);
  }

  /** Sets a property, or removes it with `undefined`. */
  setProperty(name: string, value: unknown): void {
    const oldValue = this.getProperty(name);
    if (value === undefined) this.#properties.delete(name);
    else this.#properties.set(name, value);
    if (!Object.is(oldValue, value))
      for (const listener of this.#listeners) listener({ type: 'property', name, oldValue, newValue: value });
  }

  /** Calls `listener` when samples or properties change, until the function returned is called. */
  addListener(listener: (event: ImageEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Tells listeners, and the images computed from this one, that samples have changed. */
  protected changed(region: Rectangle): void {
    this.revision++;
    if (this.#sinks.size > 0) {
      for (const sink of this.#liveSinks()) {
        sink.unload();
        sink.changed(sink.bounds);
      }
    }
    for (const listener of this.#listeners) listener({ type: 'samples', region });
  }

  /** Its bounds, bands and tiling, in one line. */
  toString(): string {
    return `Image[${describeRectangle(this.bounds)}; ${this.numBands} ${this.dataType} band(s)${this.masked ? ', masked' : ''}; tiles of ${this.tileWidth}×${this.tileHeight}]`;
  }

  /** Throws once the image is disposed of. @internal */
  requireUsable(): void {
    if (this.#disposed) throw new CannotEvaluateError('The image has been disposed of.');
  }

  /**
   * Frees its tiles for good, unless other images are still computed from it.
   *
   * @param force - Disposes of it even then.
   * @returns Whether it is disposed of.
   */
  dispose(force = false): boolean {
    if (!force && this.#liveSinks().length > 0) return false;
    this.#disposed = true;
    this.#listeners.clear();
    this.unload();
    return true;
  }
}
