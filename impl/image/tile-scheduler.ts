import TinyQueue from 'tinyqueue';
import type { Cancellable, ImageLayout, Raster, Rectangle, RenderedImage } from '../../api/index.js';
import { release } from '../platform/release.js';
import { warnOfOptions } from '../platform/warnings.js';
import { ComputedImage, toPlanarImage } from './computed-image.js';
import { abortable, breathe, mapAhead, onAbort } from './concurrency.js';
import { joinPieces, type Kernel, type Planner, planPieces } from './kernel.js';
import type { PlanarImage } from './planar-image.js';
import { buffersOf, buffersOfResult, copyRaster, createRaster, type RasterFormat, requireRaster } from './raster.js';
import { rectangleOf } from './rectangle.js';
import { type TileIndex, tileRectangle, tilesMeeting } from './tile-grid.js';
import { WorkerPool } from './worker-pool.js';

/** Options of a {@link TileScheduler}. */
export interface TileSchedulerOptions {
  /** How many worker threads to use. The default, 0, computes on the calling thread. */
  readonly parallelism?: number;
  /** How many prefetched tiles may be computed at once. Defaults to 1. */
  readonly prefetchParallelism?: number;
}

/** Options of a request for tiles. */
export interface TileRequestOptions extends Cancellable {
  /** Higher goes first. Defaults to 0. */
  readonly priority?: number;
}

/** What a listener on a scheduler is told about each tile. */
export interface TileEvent {
  /** How the tile ended. */
  readonly type: 'computed' | 'failed' | 'cancelled';
  /** Its image. */
  readonly image: RenderedImage;
  /** Its index. */
  readonly tile: TileIndex;
  /** Why it failed. */
  readonly error?: unknown;
  /** How many other tiles are waiting or being computed. */
  readonly pending: number;
}

interface Job {
  readonly image: PlanarImage;
  readonly tile: TileIndex;
  readonly key: string;
  readonly result: Promise<Raster>;
  readonly start: () => void;
  readonly withdraw: (reason: unknown) => void;
  waiters: number;
  queued: boolean;
}

/** One request's place in a queue. */
interface Ticket {
  readonly job: Job;
  readonly priority: number;
  readonly turn: number;
}

const byUrgency = (a: Ticket, b: Ticket) => b.priority - a.priority || a.turn - b.turn;

/** The most tiles of one prefetch that wait at once, since an image may have more than memory can list. */
const MOST_PREFETCHED = 4096;

/**
 * Computes tiles in the background, most urgent first, and each once however many ask for it.
 *
 * @example
 * ```ts
 * import { readGeoTiff, rescale, TileScheduler } from 'geocoverage';
 *
 * const scheduler = new TileScheduler({ parallelism: 2 });
 * const dem = await readGeoTiff('dem.tif');
 * const tiles = await scheduler.requestTiles(rescale(dem, { scale: 2, tileSize: 100 }).image);
 * console.log(tiles.length, tiles[0].bands[0][0]); // → 9 200
 * await scheduler.close();
 * ```
 */
export class TileScheduler {
  /** How many worker threads it uses. */
  readonly parallelism: number;
  /**
   * Set for a job that has the process to itself, reads everything once and runs only our own code. Spent rasters are
   * then freed, and the calling thread reads files and computes beside the workers.
   *
   * @internal
   */
  onePass = false;
  readonly #prefetchParallelism: number;
  readonly #pool: WorkerPool | undefined;
  readonly #jobs = new WeakMap<PlanarImage, Map<string, Job>>();
  readonly #requests = new TinyQueue<Ticket>([], byUrgency);
  readonly #prefetches = new TinyQueue<Ticket>([], byUrgency);
  readonly #listeners = new Set<(event: TileEvent) => void>();
  #turn = 0;
  #running = 0;
  #prefetching = 0;
  #pending = 0;
  #closed = false;

  /**
   * Threads start when first needed.
   *
   * @throws `RangeError` unless `parallelism` is a whole number from 0 to 256, and `prefetchParallelism` one of 1 or
   * more.
   */
  constructor(options: TileSchedulerOptions = {}) {
    warnOfOptions('TileScheduler', options, ['parallelism', 'prefetchParallelism']);
    const { parallelism = 0, prefetchParallelism = 1 } = options;
    if (!(Number.isInteger(parallelism) && parallelism >= 0 && parallelism <= 256))
      throw new RangeError(`The parallelism must be a whole number from 0 to 256, not ${parallelism}.`);
    if (!(Number.isInteger(prefetchParallelism) && prefetchParallelism >= 1))
      throw new RangeError(`The prefetch parallelism must be a whole number of 1 or more, not ${prefetchParallelism}.`);
    this.parallelism = parallelism;
    this.#prefetchParallelism = prefetchParallelism;
    this.#pool = parallelism > 0 ? new WorkerPool(parallelism) : undefined;
  }

  /**
   * One tile. Aborting rejects this request, and drops the tile from the queue if nobody else wants it.
   *
   * @throws `InvalidRangeError` if the image has no such tile, the signal's reason if that aborts, and an `Error` once
   * the scheduler is closed.
   */
  async requestTile(
    image: RenderedImage,
    tileX: number,
    tileY: number,
    { priority = 0, signal }: TileRequestOptions = {},
  ): Promise<Raster> {
    return this.#enqueue(this.#requests, toPlanarImage(image), [tileX, tileY], priority, signal);
  }

  async #enqueue(
    queue: TinyQueue<Ticket>,
    image: PlanarImage,
    tile: TileIndex,
    priority: number,
    signal?: AbortSignal,
  ): Promise<Raster> {
    signal?.throwIfAborted();
    this.#requireOpen();
    const job = this.#jobFor(image, tile);
    job.waiters++;
    queue.push({ job, priority, turn: this.#turn++ });
    // Requests made together are all in the queue before the first is chosen.
    queueMicrotask(() => this.#advance());
    const abort = () => {
      if (--job.waiters === 0 && job.queued) job.withdraw(signal?.reason);
    };
    const forget = onAbort(signal, abort);
    return abortable(job.result, signal).finally(forget);
  }

  /** The tiles that meet a region, row by row. All by default. */
  async requestTiles(
    image: RenderedImage,
    region?: Rectangle,
    { priority, signal }: TileRequestOptions = {},
  ): Promise<Raster[]> {
    const planar = toPlanarImage(image);
    signal?.throwIfAborted();
    // All are queued at once, so that none waits behind a less urgent tile. If one fails, the rest are withdrawn.
    const all = new AbortController();
    const forget = onAbort(signal, () => all.abort(signal?.reason));
    try {
      return await Promise.all(
        Array.from(tilesMeeting(planar, region), ([x, y]) =>
          this.requestTile(planar, x, y, { priority, signal: all.signal }),
        ),
      );
    } catch (error) {
      all.abort(error);
      throw error;
    } finally {
      forget();
    }
  }

  /** Puts the tiles of a region into their cache, after all other requests. Only listeners hear of a failure. */
  async prefetch(
    image: RenderedImage,
    region?: Rectangle,
    { priority = -Infinity, signal }: TileRequestOptions = {},
  ): Promise<void> {
    const planar = toPlanarImage(image);
    const ignore = () => {};
    const request = (tile: TileIndex) =>
      this.#enqueue(this.#prefetches, planar, tile, priority, signal).then(ignore, ignore);
    for await (const _ of mapAhead(tilesMeeting(planar, region), MOST_PREFETCHED, request))
      if (signal?.aborted || this.#closed) return;
  }

  /** Calls `listener` as each tile ends, until the function returned is called. */
  addListener(listener: (event: TileEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Ends its threads, and rejects every request that is not done. */
  async close(): Promise<void> {
    this.#closed = true;
    for (const queue of [this.#requests, this.#prefetches])
      for (let next = queue.pop(); next; next = queue.pop())
        if (next.job.queued) next.job.withdraw(new Error('The scheduler was closed.'));
    await this.#pool?.close();
  }

  /** How much work to have under way: enough that a thread never waits for its next input. @internal */
  get width(): number {
    return (this.onePass ? 4 : 2) * this.parallelism + 2;
  }

  /**
   * Runs one kernel, on a worker where it can. Each source is sent as a copy of its region.
   *
   * @param transfer - Buffers in `parameters` or `sources` that the caller gives up.
   * @internal
   */
  async run<P, R>(
    kernel: Kernel<P, R>,
    parameters: P,
    sources: readonly (Raster | undefined)[],
    target: Rectangle,
    transfer: ArrayBuffer[] = [],
  ): Promise<R> {
    this.#requireOpen();
    const here = () => this.runHere(kernel, parameters, sources, target, transfer);
    if (this.#pool && (kernel.builtIn || kernel.module))
      return this.#pool.run(
        { name: kernel.name, module: kernel.module, parameters, sources, target: rectangleOf(target), spent: transfer },
        this.onePass ? here : undefined,
      );
    return here();
  }

  /** As `run`, on the calling thread. @internal */
  async runHere<P, R>(
    kernel: Kernel<P, R>,
    parameters: P,
    sources: readonly (Raster | undefined)[],
    target: Rectangle,
    transfer: ArrayBuffer[] = [],
  ): Promise<R> {
    await breathe();
    const result = await kernel.run(parameters, sources, target);
    if (this.onePass) release(transfer, buffersOfResult(result));
    return result;
  }

  /** Says that the caller is done with a raster, or bytes, that nobody else has. @internal */
  discard(spent: Raster | Uint8Array): void {
    if (this.onePass) release(buffersOfResult(spent));
  }

  /** Computes a rectangle. `read` must give a raster that is the caller's to give away. @internal */
  async compute(
    planner: Planner,
    target: Rectangle,
    format: RasterFormat,
    sources: readonly ImageLayout[],
    read: (source: number, region: Rectangle) => Promise<Raster>,
  ): Promise<Raster> {
    const pieces: Raster[] = [];
    for (const [piece, { kernel, parameters, regions }] of planPieces(planner, target, sources)) {
      const rasters = await Promise.all(regions.map((region, i) => region && read(i, region)));
      const result = await this.run(
        kernel,
        parameters,
        rasters,
        piece,
        rasters.flatMap((raster) => (raster ? buffersOf(raster) : [])),
      );
      pieces.push(requireRaster(result, piece, format, kernel.name));
    }
    const joined = joinPieces(pieces, target, format);
    for (const piece of pieces) if (piece !== joined) this.discard(piece);
    return joined;
  }

  #requireOpen(): void {
    if (this.#closed) throw new Error('The scheduler was closed.');
  }

  #jobFor(image: PlanarImage, tile: TileIndex): Job {
    tileRectangle(image, ...tile);
    const jobs = this.#jobs.get(image) ?? new Map<string, Job>();
    this.#jobs.set(image, jobs);
    const key = `${tile}@${image.revision}`;
    const known = jobs.get(key);
    if (known) return known;
    let settle!: { resolve(tile: Raster): void; reject(reason: unknown): void };
    const result = new Promise<Raster>((resolve, reject) => {
      settle = { resolve, reject };
    });
    result.catch(() => {});
    const end = (type: TileEvent['type'], error?: unknown) => {
      jobs.delete(key);
      this.#pending--;
      if (type !== 'computed') settle.reject(error);
      for (const listener of this.#listeners)
        listener({ type, image, tile, pending: this.#pending, ...(type === 'failed' && { error }) });
    };
    const job: Job = {
      image,
      tile,
      key,
      result,
      waiters: 0,
      queued: true,
      start: () => {
        job.queued = false;
        this.#computeTile(image, tile).then(
          (raster) => {
            settle.resolve(raster);
            end('computed');
          },
          (error) => end('failed', error),
        );
      },
      withdraw: (reason) => {
        job.queued = false;
        end('cancelled', reason);
      },
    };
    jobs.set(key, job);
    this.#pending++;
    return job;
  }

  #advance(): void {
    while (this.#running < Math.max(1, 2 * this.parallelism)) {
      const request = this.#requests.peek();
      const prefetch = this.#prefetching < this.#prefetchParallelism ? this.#prefetches.peek() : undefined;
      const prefetched = !!prefetch && (!request || byUrgency(prefetch, request) < 0);
      const job = (prefetched ? this.#prefetches : this.#requests).pop()?.job;
      if (!job) return;
      if (!job.queued) continue;
      this.#running++;
      if (prefetched) this.#prefetching++;
      job.start();
      job.result
        .catch(() => {})
        .then(() => {
          this.#running--;
          if (prefetched) this.#prefetching--;
          this.#advance();
        });
    }
  }

  async #computeTile(image: PlanarImage, [x, y]: TileIndex): Promise<Raster> {
    if (!this.#pool || !(image instanceof ComputedImage)) {
      await breathe();
      return image.getTile(x, y);
    }
    image.requireUsable();
    const cached = image.cache.get(image, x, y);
    if (cached) return cached;
    const { revision, sources } = image;
    const start = performance.now();
    const tile = await this.compute(image.planner, tileRectangle(image, x, y), image, sources, (i, region) =>
      this.#readRegion(sources[i], region),
    );
    if (image.revision === revision) image.cache.add(image, x, y, tile, performance.now() - start);
    return tile;
  }

  /** A source's tiles skip the queue: the tile that needs them holds a place, and would otherwise wait for ever. */
  async #readRegion(image: PlanarImage, region: Rectangle): Promise<Raster> {
    if (!(image instanceof ComputedImage)) return image.getData(region);
    const raster = createRaster(region, image);
    await Promise.all(
      Array.from(tilesMeeting(image, region), async (tile) => {
        const job = this.#jobFor(image, tile);
        if (job.queued) job.start();
        copyRaster(await job.result, raster, tileRectangle(image, ...tile));
      }),
    );
    return raster;
  }
}

/** Computes on the calling thread. */
export const INLINE_SCHEDULER: TileScheduler = /* @__PURE__ */ new TileScheduler();
