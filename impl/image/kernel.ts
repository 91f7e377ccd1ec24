import type { ImageLayout, Raster, Rectangle } from '../../api/index.js';
import { copyRaster, createRaster, type RasterFormat } from './raster.js';
import { halve, sameRectangle } from './rectangle.js';

/** A pure function from source rasters to one target tile. */
export interface Kernel<Parameters = never, Result = Raster> {
  /** Its name: for a kernel with a `module`, the name under which that module exports it. */
  readonly name: string;
  /** The URL of an ES module that exports it, so that worker threads can load it. Without one it runs on the calling thread. */
  readonly module?: string;
  /** Whether the worker script already has it. @internal */
  readonly builtIn?: boolean;
  /**
   * Computes a tile.
   *
   * @param sources - For each source, a raster that covers at least the region asked for. It must not be changed.
   */
  run(parameters: Parameters, sources: readonly (Raster | undefined)[], target: Rectangle): Result;
}

/** What one target rectangle takes to compute. */
export interface TilePlan<Parameters = unknown> {
  /** The function to run. */
  readonly kernel: Kernel<Parameters>;
  /** Its first argument: plain data, if it is to run on a worker. */
  readonly parameters: Parameters;
  /** For each source, the rectangle that it needs, or `undefined` for none. */
  readonly regions: readonly (Rectangle | undefined)[];
}

/** Gives the plan for any rectangle of an image. */
export type Planner = (target: Rectangle) => TilePlan;

/** A shrinking operation may need far more than its own tile. Beyond this many source samples it works in pieces. */
const MAX_SOURCE_SAMPLES = 2 ** 22;

/** The pieces in which to compute a rectangle, each with its plan. */
export function* planPieces(
  planner: Planner,
  target: Rectangle,
  sources: readonly ImageLayout[],
): Generator<[Rectangle, TilePlan]> {
  const plan = planner(target);
  const samples = plan.regions.map((region, i) =>
    region ? region.width * region.height * Math.min(4, sources[i].numBands) : 0,
  );
  const cells = target.width * target.height;
  if (cells === 1 || samples.every((count) => count <= Math.max(MAX_SOURCE_SAMPLES, 8 * cells))) yield [target, plan];
  else {
    // Strips span a source, so pieces side by side would each read all of them. Rows help only while the target's are the source's.
    const byRows =
      sources.every(({ tileWidth, width }) => tileWidth >= width) &&
      plan.regions.every((region) => !region || region.height * target.width <= 2 * region.width * target.height);
    for (const half of halve(target, byRows)) yield* planPieces(planner, half, sources);
  }
}

/** One raster for `target` from pieces that fill it. */
export function joinPieces(pieces: readonly Raster[], target: Rectangle, format: RasterFormat): Raster {
  if (pieces.length === 1 && sameRectangle(pieces[0], target)) return pieces[0];
  const joined = createRaster(target, format);
  for (const piece of pieces) copyRaster(piece, joined);
  return joined;
}
