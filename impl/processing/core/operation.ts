import type { BandMeaning, DataType, GridCoverage, Raster, Rectangle } from '../../../api/index.js';
import { toGridCoverage2D } from '../../coverage/raster/adopt.js';
import { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, GridSource, headerOf, toGridSource } from '../../coverage/raster/grid-source.js';
import { createSampleDimensions } from '../../coverage/values/sample-dimension.js';
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { ComputedImage } from '../../image/computed-image.js';
import { mapAhead } from '../../image/concurrency.js';
import type { Planner } from '../../image/kernel.js';
import { copyRaster, createRaster, formatOf, pickBands } from '../../image/raster.js';
import { sameRectangle } from '../../image/rectangle.js';
import type { TileCache } from '../../image/tile-cache.js';
import { blocksOf, completeLayout, DEFAULT_TILE_SIZE, tileSizeOf } from '../../image/tile-grid.js';
import { inheritedMetadata } from './inheritance.js';

/** What an operation takes: anyone's grid coverage, or a source. */
export type RasterInput = GridCoverage | GridSource;

/** What an operation gives: a source from a source, and a lazy coverage from a coverage. */
export type Derived<Input> = Input extends GridSource ? GridSource : GridCoverage2D;

/** How a result is tiled. It never changes a value. */
export interface TilingOptions {
  /** The columns and rows of a tile, or one number for both. 512 each when absent. */
  readonly tileSize?: number | readonly number[];
  /** Where a lazy coverage keeps its tiles. {@link TileCache.shared} by default. A source keeps none. */
  readonly cache?: TileCache;
}

/** What an operation will give, worked out before any sample is read. */
export interface OperationPlan {
  /** The grid of the result. */
  readonly gridGeometry: GridGeometry2D;
  /** What its bands mean. */
  readonly bands: readonly BandMeaning[];
  /** How it stores them. */
  readonly dataType: DataType;
  /** Whether its rasters carry masks. */
  readonly masked?: boolean;
  /** The kernel, and the source rectangles, for any rectangle of it. */
  readonly tile: Planner;
}

/** One definition that serves lazy coverages, streamed sources and worker threads. */
export interface Operation<Options = never> {
  /** The name under which a {@link Processor} finds it. */
  readonly name: string;
  /** What it does, in a sentence. */
  readonly description: string;
  /** What each of its options means. */
  readonly parameters?: Readonly<Record<string, string>>;
  /** Replaces its inputs before planning, for instance to bring them onto one grid. */
  prepare?(
    inputs: readonly (GridCoverage2D | GridSource)[],
    options: Options,
  ): readonly (GridCoverage2D | GridSource)[];
  /**
   * Describes the result. It throws for options that make no sense.
   *
   * @param originals - The inputs as they were before `prepare`.
   */
  plan(sources: readonly GridHeader[], options: Options, originals?: readonly GridHeader[]): OperationPlan;
}

export function adoptInput(input: RasterInput): GridCoverage2D | GridSource {
  if (input instanceof Promise) throw new TypeError('This was given a promise. Await it first.');
  return input instanceof GridSource ? input : toGridCoverage2D(input);
}

function streamed(
  header: GridHeader,
  planner: Planner,
  inputs: readonly GridSource[],
  sources: readonly RasterInput[],
): GridSource {
  const { layout } = header;
  return new GridSource({
    ...header,
    sources,
    async readRaster(region, { scheduler, signal }, bands) {
      const read = (i: number, part: Rectangle) => inputs[i].readRaster(part, { scheduler, signal });
      const compute = (block: Rectangle) =>
        scheduler.compute(
          planner,
          block,
          layout,
          inputs.map((input) => input.layout),
          read,
        );
      const blocks = region.width * region.height <= 2 * DEFAULT_TILE_SIZE ** 2 ? [region] : blocksOf(layout, region);
      let raster: Raster | undefined;
      for await (const piece of mapAhead(blocks, scheduler.width, compute)) {
        signal?.throwIfAborted();
        const chosen = bands ? pickBands(piece, bands) : piece;
        raster ??= sameRectangle(piece, region) ? chosen : createRaster(region, formatOf(chosen));
        if (raster !== chosen) copyRaster(chosen, raster);
      }
      return raster as Raster;
    },
    close: async () => void (await Promise.all(inputs.map((input) => input.close()))),
  });
}

/**
 * Applies one operation and nothing else. No sample is read until the result is.
 *
 * @param sources - What the result records as its sources.
 */
export function derive<Options>(
  operation: Operation<Options>,
  given: readonly (GridCoverage2D | GridSource)[],
  options: Options,
  sources: readonly RasterInput[] = given,
  { tileSize, cache }: TilingOptions = {},
): GridCoverage2D | GridSource {
  if (given.length === 0) throw new RangeError(`${operation.name} needs at least one coverage.`);
  const inputs = operation.prepare?.(given, options) ?? given;
  const headers = inputs.map(headerOf);
  const { gridGeometry, bands, dataType, masked, tile } = operation.plan(headers, options, given.map(headerOf));
  const { x: minX, y: minY, width, height } = gridGeometry.extent2D;
  const layout = completeLayout({
    minX,
    minY,
    width,
    height,
    dataType,
    masked,
    numBands: bands.length,
    ...tileSizeOf(tileSize),
  });
  const { name } = headers[0];
  const metadata = inheritedMetadata(operation.name, headers, bands, gridGeometry.crs);
  if (inputs.every((input) => input instanceof GridCoverage2D)) {
    const image = new ComputedImage({ ...layout, sources: inputs.map((input) => input.image), plan: tile, cache });
    return new GridCoverage2D({
      name,
      metadata,
      gridGeometry,
      image,
      bands,
      interpolation: inputs[0].interpolation,
      sources: sources as GridCoverage[],
    });
  }
  return streamed(
    { name, metadata, gridGeometry, layout, sampleDimensions: createSampleDimensions(bands, layout) },
    tile,
    inputs.map(toGridSource),
    sources,
  );
}

export function meaningsOf({ sampleDimensions }: GridHeader): BandMeaning[] {
  return sampleDimensions.map(({ meaning }) => meaning);
}

export function onlySource(sources: readonly GridHeader[], name: string): GridHeader {
  if (sources.length !== 1) throw new RangeError(`${name} takes one coverage, not ${sources.length}.`);
  return sources[0];
}
