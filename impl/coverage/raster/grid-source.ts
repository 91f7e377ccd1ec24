import type {
  Cancellable,
  CoordinateReferenceSystem,
  Coverage,
  CoverageSource,
  Envelope,
  GridCoverage,
  ImageLayout,
  Position,
  Raster,
  ReadOptions,
  Rectangle,
  SampleOptions,
  Statistics,
} from '../../../api/index.js';
import { boundsOf } from '../../geometry/envelope.js';
import { toCoordinates } from '../../geometry/position.js';
import { CellLocator } from '../../grid/cell-locator.js';
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { abortable, mapAhead } from '../../image/concurrency.js';
import { MemoryImage } from '../../image/memory-image.js';
import { copyRaster, createRaster, pickBands, requireAllocatable } from '../../image/raster.js';
import { intersection } from '../../image/rectangle.js';
import { EMPTY_SUMMARY, mergeSummaries, summariseRegion, toStatistics } from '../../image/summary.js';
import { blocksOf, completeLayout, imageBounds, tileIndexAt } from '../../image/tile-grid.js';
import { INLINE_SCHEDULER, type TileScheduler } from '../../image/tile-scheduler.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { READ_OPTIONS, requireOptions, WORK_OPTIONS } from '../values/options.js';
import { requireMethod } from '../values/records.js';
import { bandIndex, type GridSampleDimension, withUniqueNames } from '../values/sample-dimension.js';
import { toGridCoverage2D } from './adopt.js';
import { snapToCentre } from './evaluate-many.js';
import { GridCoverage2D, type WorkOptions } from './grid-coverage-2d.js';
import { RASTER_METHODS, SamplePlane } from './sample-plane.js';

/** What a raster is, without its samples. Coverages in memory and sources both have one. */
export interface GridHeader {
  /** A name for people. */
  readonly name: string;
  /** Where its cells lie. */
  readonly gridGeometry: GridGeometry2D;
  /** What each band means. */
  readonly sampleDimensions: readonly GridSampleDimension[];
  /** Its bounds, tiling and stored type. */
  readonly layout: ImageLayout;
  /** Free text by name. */
  readonly metadata: Readonly<Record<string, string>>;
}

/** What a read of samples runs on, and may be cancelled by. */
export interface ReadContext extends Cancellable {
  /** Where kernels and decoders run. */
  readonly scheduler: TileScheduler;
}

/** The parts of a {@link GridSource}. */
export interface GridSourceOptions extends GridHeader {
  /** A new raster for exactly this region of the grid. The caller may keep, change or give it away. */
  readRaster(region: Rectangle, context: ReadContext, bands?: readonly number[]): Promise<Raster>;
  /** Coarser sources over the same ground, finest first. */
  readonly overviews?: readonly GridSource[];
  /** What it is derived from. */
  readonly sources?: readonly (GridSource | Coverage)[];
  /** Releases what it holds. */
  close?(): Promise<void>;
}

const SOURCE_OPTIONS = [
  'name',
  'gridGeometry',
  'sampleDimensions',
  'layout',
  'metadata',
  'readRaster',
  'overviews',
  'sources',
  'close',
];

/**
 * A raster that need not fit in memory: a file, a URL, or an operation on them.
 *
 * @example
 * ```ts
 * import { GridSource, openGeoTiff } from 'geocoverage';
 *
 * const source: GridSource = await openGeoTiff('dem.tif');
 * const [x, y] = source.envelope.lower;
 * const corner = await source.read({ envelope: { lower: [x, y], upper: [x + 300, y + 150] } });
 * console.log(source.layout.width, corner.image.width, corner.image.height); // → 300 10 5
 * await source.close();
 * ```
 */
export class GridSource implements CoverageSource<GridCoverage2D>, GridHeader {
  readonly name: string;
  readonly gridGeometry: GridGeometry2D;
  readonly sampleDimensions: readonly GridSampleDimension[];
  readonly layout: ImageLayout;
  readonly metadata: Readonly<Record<string, string>>;
  /** Coarser sources over the same ground, finest first. */
  readonly overviews: readonly GridSource[];
  /** What it is derived from. */
  readonly sources: readonly (GridSource | Coverage)[];
  readonly #parts: GridSourceOptions;
  #closed = false;

  /** A source of your own. `openGeoTiff` and the operations make theirs. */
  constructor(options: GridSourceOptions) {
    warnOfOptions('GridSource', options, SOURCE_OPTIONS);
    this.name = options.name;
    this.gridGeometry = options.gridGeometry;
    this.sampleDimensions = options.sampleDimensions;
    this.layout = completeLayout(options.layout);
    this.metadata = options.metadata;
    this.overviews = options.overviews ?? [];
    this.sources = options.sources ?? [];
    this.#parts = options;
  }

  get crs(): CoordinateReferenceSystem {
    return this.gridGeometry.crs;
  }

  get envelope(): Envelope {
    return this.gridGeometry.envelope;
  }

  /** The stored samples of a region of the grid; of all bands, or of those listed. @internal */
  async readRaster(
    region: Rectangle,
    { scheduler = INLINE_SCHEDULER, signal }: WorkOptions = {},
    bands?: readonly number[],
  ): Promise<Raster> {
    if (this.#closed) throw new Error(`${this.name} is closed.`);
    signal?.throwIfAborted();
    requireAllocatable(region, { ...this.layout, numBands: bands?.length ?? this.layout.numBands });
    return abortable(this.#parts.readRaster(region, { scheduler, signal }, bands), signal);
  }

  /** Its samples piece by piece, a few pieces being read ahead. @internal */
  async *blocks(options: WorkOptions = {}, region?: Rectangle): AsyncGenerator<Raster> {
    const blocks = [...blocksOf(this.layout, region)];
    let done = 0;
    for await (const raster of mapAhead(blocks, (options.scheduler ?? INLINE_SCHEDULER).width, (block) =>
      this.readRaster(block, options),
    )) {
      yield raster;
      options.onProgress?.(++done / blocks.length);
    }
  }

  /**
   * The coarsest of itself and its overviews whose cells are no larger than `resolution`, in its own units.
   *
   * @throws `RangeError` unless the resolution is one or two numbers above 0.
   */
  atResolution(resolution: number | readonly number[]): GridSource {
    const wanted = typeof resolution === 'number' ? [resolution, resolution] : resolution;
    if (wanted.length !== 2 || !wanted.every((size) => size > 0))
      throw new RangeError(`A resolution is one or two cell sizes above 0, not ${resolution}.`);
    // An overview of an odd size is a little coarser than its factor says.
    const fits = ({ gridGeometry, layout }: GridSource) =>
      gridGeometry.resolution.every(
        (size, i) => size * (1 - 1 / Math.max(100, i === 0 ? layout.width : layout.height)) <= wanted[i],
      );
    return this.overviews.findLast(fits) ?? this;
  }

  /**
   * Loads a part of it, or all. A read without an envelope brings the coarser overviews along.
   *
   * @throws `InvalidRangeError` if the envelope misses the grid, and `RangeError` for an unknown band or option.
   * @throws `UnsupportedError` above 4 GiB: read a smaller envelope or a coarser resolution.
   */
  async read(options: ReadOptions & WorkOptions = {}): Promise<GridCoverage2D> {
    if (this.#closed) throw new Error(`${this.name} is closed.`);
    requireOptions('read', options, READ_OPTIONS);
    const level = options.resolution === undefined ? this : this.atResolution(options.resolution);
    const gridGeometry = options.envelope ? level.gridGeometry.subGrid(options.envelope) : level.gridGeometry;
    const bands = options.bands?.map((band) => bandIndex(this.sampleDimensions, band));
    if (bands?.length === 0) throw new RangeError('Choose at least one band.');
    const load = async (source: GridSource, region: Rectangle) =>
      MemoryImage.fromRaster(await source.readRaster(region, options, bands));
    const image = await load(level, gridGeometry.extent2D);
    const overviews: MemoryImage[] = [];
    for (const overview of options.envelope ? [] : level.overviews)
      overviews.push(await load(overview, overview.gridGeometry.extent2D));
    options.onProgress?.(1);
    const meanings = (bands?.map((band) => this.sampleDimensions[band]) ?? this.sampleDimensions).map(
      ({ meaning }) => meaning,
    );
    return new GridCoverage2D({
      name: this.name,
      metadata: this.metadata,
      gridGeometry,
      image,
      overviews,
      bands: withUniqueNames(meanings),
    });
  }

  async sample(
    positions: readonly Position[],
    options: SampleOptions & WorkOptions = {},
  ): Promise<((number | null)[] | null)[]> {
    return sampleGrid(this, positions, options);
  }

  async statistics(options: WorkOptions = {}): Promise<Statistics[]> {
    const summaries = this.sampleDimensions.map(() => EMPTY_SUMMARY);
    for await (const raster of this.blocks(options)) {
      for (const [band, { rule }] of this.sampleDimensions.entries())
        summaries[band] = mergeSummaries(summaries[band], summariseRegion(raster, band, rule, raster));
      options.scheduler?.discard(raster);
    }
    return summaries.map((summary, band) => toStatistics(summary, this.sampleDimensions[band].rule));
  }

  async close(): Promise<void> {
    if (this.#closed) return;
    this.#closed = true;
    await this.#parts.close?.();
  }

  /** Its name, grid and bands, in one line. */
  toString(): string {
    return `${this.name}: ${this.gridGeometry}; bands ${this.sampleDimensions.map(({ description }) => description).join(', ')}`;
  }
}

/** Reads one small window for the positions in each block, so that scattered positions cost only their own tiles. */
async function sampleGrid(
  source: GridSource,
  positions: readonly Position[],
  options: SampleOptions & WorkOptions,
): Promise<((number | null)[] | null)[]> {
  requireOptions('sample', options, ['method', ...WORK_OPTIONS]);
  if (!Array.isArray(positions) || typeof positions[0] === 'number')
    throw new TypeError('sample takes a list of positions, as in [[x, y]].');
  const method = requireMethod(options.method, RASTER_METHODS, 'Sampling');
  const reach = RASTER_METHODS.indexOf(method);
  const { layout, sampleDimensions } = source;
  const locator = new CellLocator(source.gridGeometry);
  const groups = new Map<number, { index: number; cell: number[]; grid: number[] }[]>();
  const blocks = {
    ...completeLayout(layout),
    tileWidth: Math.min(layout.tileWidth, 1024),
    tileHeight: Math.min(layout.tileHeight, 1024),
  };
  for (const [index, position] of positions.entries()) {
    const found = locator.locate(toCoordinates(position, source.crs));
    if (!found) continue;
    const { cell, grid } = found;
    const tile = tileIndexAt(blocks, cell[0], cell[1]);
    const key = tile[1] * (Math.ceil(layout.width / blocks.tileWidth) + 1) + tile[0];
    const item = { index, cell, grid };
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  const results = positions.map((): (number | null)[] | null => null);
  const values = new Float64Array(sampleDimensions.length);
  const tasks = mapAhead(groups.values(), 8, async (group) => {
    const { lower, upper } = boundsOf(
      group.map(({ cell }) => cell),
      2,
    );
    const around = {
      x: lower[0] - reach,
      y: lower[1] - reach,
      width: upper[0] - lower[0] + 1 + 2 * reach,
      height: upper[1] - lower[1] + 1 + 2 * reach,
    };
    const raster = await source.readRaster(intersection(around, imageBounds(layout)) as Rectangle, options);
    const plane = new SamplePlane(MemoryImage.fromRaster(raster), sampleDimensions);
    for (const { index, cell, grid } of group) {
      plane.interpolate(
        method,
        cell[0],
        cell[1],
        snapToCentre(grid[0], locator.slack[0]),
        snapToCentre(grid[1], locator.slack[1]),
        values,
        0,
      );
      const own: (number | null)[] = [];
      for (let band = 0; band < values.length; band++) own.push(Number.isNaN(values[band]) ? null : values[band]);
      results[index] = own;
    }
    options.scheduler?.discard(raster);
  });
  let done = 0;
  for await (const _ of tasks) {
    done++;
    options.onProgress?.(done / groups.size);
  }
  return results;
}

export function headerOf(input: GridCoverage2D | GridSource): GridHeader {
  if (input instanceof GridSource) return input;
  const { name, gridGeometry, sampleDimensions, image, metadata } = input;
  return { name, gridGeometry: gridGeometry.reduce(), sampleDimensions, layout: image, metadata };
}

/** A coverage in memory as a source, so that streaming code serves both. */
export function toGridSource(input: GridCoverage | GridSource): GridSource {
  if (input instanceof GridSource) return input;
  const coverage = toGridCoverage2D(input);
  return new GridSource({
    ...headerOf(coverage),
    sources: [input],
    overviews: coverage.overviews.map(toGridSource),
    async readRaster(region, { scheduler, signal }, bands) {
      const raster =
        coverage.image instanceof MemoryImage ? coverage.image.getData(region) : createRaster(region, coverage.image);
      if (!(coverage.image instanceof MemoryImage))
        for (const tile of await scheduler.requestTiles(coverage.image, region, { signal })) copyRaster(tile, raster);
      return bands ? pickBands(raster, bands) : raster;
    },
  });
}
