import type { Raster } from '../../api/index.js';
import { warnOfOptions } from '../platform/warnings.js';
import { buffersOf } from './raster.js';

/** What an eviction order may look at. */
export interface CachedTile {
  /** Its column among the tiles of its image. */
  readonly tileX: number;
  /** Its row among the tiles of its image. */
  readonly tileY: number;
  /** The memory that it takes. */
  readonly bytes: number;
  /** Whatever was stored with it, which for a tile of a `ComputedImage` is the milliseconds that it took. */
  readonly metric: unknown;
}

/** Options of a {@link TileCache}. */
export interface TileCacheOptions {
  /** The most bytes to keep. Defaults to 128 MiB. */
  readonly capacity?: number;
  /** The share of the capacity that stays filled after an eviction, from 0 to 1. Defaults to 0.75. */
  readonly threshold?: number;
  /** Sorts tiles so that the first are evicted first. Least recently used by default. */
  readonly order?: (a: CachedTile, b: CachedTile) => number;
}

const MOST_REMEMBERED = 2 ** 14;

interface Entry extends CachedTile {
  readonly raster: Raster;
  readonly shelf: Map<string, Entry>;
  onDrop?: () => void;
}

/**
 * Keeps computed tiles within a budget. It never keeps their owner alive, and drops them when the owner is collected.
 *
 * @example
 * ```ts
 * import { readGeoTiff, rescale, TileCache } from 'geocoverage';
 *
 * const cache = new TileCache({ capacity: 16 * 2 ** 20 });
 * const dem = await readGeoTiff('dem.tif');
 * const feet = rescale(dem, { scale: 1 / 0.3048, tileSize: 100, cache });
 * feet.evaluate([600015, 5008985]);
 * console.log(cache.usage.tiles, cache.usage.bytes); // → 1 40000
 * ```
 */
export class TileCache {
  /** The cache of every image that is given no other. */
  static readonly shared: TileCache = new TileCache();

  /** Sorts tiles so that the first are evicted first. */
  order: TileCacheOptions['order'];
  #capacity = 0;
  #threshold = 0;
  /** The capacity that it may grow to. While it may, it remembers which tiles it evicted, by their shelves. */
  #ceiling = 0;
  readonly #evicted = new WeakMap<object, Set<string>>();
  #bytes = 0;
  #hits = 0;
  #misses = 0;
  /** Least recently used first. */
  readonly #entries = new Set<Entry>();
  readonly #shelves = new WeakMap<object, Map<string, Entry>>();
  readonly #collected = new FinalizationRegistry<Map<string, Entry>>((shelf) => this.#drop(shelf.values()));

  /**
   * An empty cache.
   *
   * @throws `RangeError` for a negative capacity, or a threshold outside 0 to 1.
   */
  constructor(options: TileCacheOptions = {}) {
    warnOfOptions('TileCache', options, ['capacity', 'threshold', 'order']);
    const { capacity = 128 * 2 ** 20, threshold = 0.75, order } = options;
    this.order = order;
    this.threshold = threshold;
    this.capacity = capacity;
  }

  /** The most bytes to keep. Lowering it evicts at once. */
  get capacity(): number {
    return this.#capacity;
  }

  set capacity(bytes: number) {
    if (!(bytes >= 0)) throw new RangeError(`A cache's capacity must be 0 or more bytes, not ${bytes}.`);
    this.#capacity = this.#ceiling = bytes;
    if (this.#bytes > bytes) this.trim();
  }

  /** Starts small, and grows back towards its capacity as evicted tiles are needed again. Fresh memory is slow. @internal */
  growFrom(bytes: number): void {
    this.#capacity = Math.min(bytes, this.#ceiling);
  }

  /** The share of the capacity that stays filled after an eviction. */
  get threshold(): number {
    return this.#threshold;
  }

  set threshold(share: number) {
    if (!(share >= 0 && share <= 1)) throw new RangeError(`A cache's threshold must be from 0 to 1, not ${share}.`);
    this.#threshold = share;
  }

  /** How many tiles and bytes it holds, and how many lookups found a tile or none. */
  get usage(): { tiles: number; bytes: number; hits: number; misses: number } {
    return { tiles: this.#entries.size, bytes: this.#bytes, hits: this.#hits, misses: this.#misses };
  }

  /** Keeps a tile, replacing any at that place. One larger than the capacity is not kept. */
  add(owner: object, tileX: number, tileY: number, raster: Raster, metric?: unknown): void {
    this.remove(owner, tileX, tileY);
    const bytes = buffersOf(raster).reduce((sum, buffer) => sum + buffer.byteLength, 0);
    if (bytes > this.#ceiling) return;
    this.#capacity = Math.max(this.#capacity, Math.min(this.#ceiling, 4 * bytes));
    let shelf = this.#shelves.get(owner);
    if (!shelf) {
      shelf = new Map();
      this.#shelves.set(owner, shelf);
      this.#collected.register(owner, shelf);
    }
    if (this.#evicted.get(shelf)?.delete(`${tileX},${tileY}`))
      this.#capacity = Math.min(this.#ceiling, this.#capacity + 2 * bytes);
    const entry = { tileX, tileY, bytes, metric, raster, shelf };
    shelf.set(`${tileX},${tileY}`, entry);
    this.#entries.add(entry);
    this.#bytes += bytes;
    if (this.#bytes > this.#capacity) this.#evict(this.order ? undefined : entry);
  }

  /** Has `onDrop` called when a tile that is kept leaves the cache. @internal */
  whenDropped(owner: object, tileX: number, tileY: number, onDrop: () => void): void {
    const entry = this.#shelves.get(owner)?.get(`${tileX},${tileY}`);
    if (entry) entry.onDrop = onDrop;
  }

  /** A tile, if it is kept. */
  get(owner: object, tileX: number, tileY: number): Raster | undefined {
    const entry = this.#shelves.get(owner)?.get(`${tileX},${tileY}`);
    if (!entry) {
      this.#misses++;
      return undefined;
    }
    this.#hits++;
    this.#entries.delete(entry);
    this.#entries.add(entry);
    return entry.raster;
  }

  /** Every kept tile of one owner. */
  tilesOf(owner: object): Raster[] {
    return Array.from(this.#shelves.get(owner)?.values() ?? [], (entry) => entry.raster);
  }

  /** Forgets one tile. */
  remove(owner: object, tileX: number, tileY: number): void {
    const entry = this.#shelves.get(owner)?.get(`${tileX},${tileY}`);
    if (entry) this.#drop([entry]);
  }

  /** Forgets every tile of one owner. */
  removeTiles(owner: object): void {
    this.#drop(this.#shelves.get(owner)?.values() ?? []);
  }

  /** Forgets every tile. */
  flush(): void {
    this.#drop(this.#entries);
  }

  /** Evicts tiles until no more than the threshold is filled. */
  trim(): void {
    this.#evict();
  }

  #evict(spared?: Entry): void {
    for (const entry of this.order ? [...this.#entries].sort(this.order) : this.#entries) {
      if (this.#bytes <= this.#capacity * this.#threshold) return;
      if (entry === spared) continue;
      this.#drop([entry]);
      if (this.#capacity === this.#ceiling) continue;
      const known = this.#evicted.get(entry.shelf);
      const keys = known && known.size < MOST_REMEMBERED ? known : new Set<string>();
      this.#evicted.set(entry.shelf, keys.add(`${entry.tileX},${entry.tileY}`));
    }
  }

  #drop(entries: Iterable<Entry>): void {
    for (const entry of entries) {
      entry.shelf.delete(`${entry.tileX},${entry.tileY}`);
      this.#entries.delete(entry);
      this.#bytes -= entry.bytes;
      entry.onDrop?.();
    }
  }
}
