import type { GeometryLike, GridCoverage, Raster, Rectangle, Statistics } from '../../../api/index.js';
import type { GridCoverage2D, WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, GridSource, headerOf, toGridSource } from '../../coverage/raster/grid-source.js';
import { requireOptions, WORK_OPTIONS } from '../../coverage/values/options.js';
import { requireMethod } from '../../coverage/values/records.js';
import { boundsOf } from '../../geometry/envelope.js';
import { pathsOf } from '../../geometry/shape.js';
import { toPixelGeometry } from '../../grid/pixel-geometry.js';
import { intersection } from '../../image/rectangle.js';
import { realValues, viewBand } from '../../image/sample-rule.js';
import {
  EMPTY_SUMMARY,
  finiteRange,
  mergeSummaries,
  type Summary,
  summariseRun,
  toStatistics,
} from '../../image/summary.js';
import { blocksOf } from '../../image/tile-grid.js';
import { spansOfArea } from '../core/cell-kernels.js';
import { type InputOptions, restricted } from '../core/common-options.js';
import type { RasterInput } from '../core/operation.js';
import { storedRule } from '../core/store.js';
import { coveredShares } from './area-coverage.js';

const SHARED_OPTIONS = ['noData', 'roi', ...WORK_OPTIONS];

/** Gathers one result from the pieces of a raster. */
interface Reducer<Result> {
  /** The pixels that it needs, if any. */
  readonly region: Rectangle | undefined;
  add(raster: Raster, part: Rectangle): void;
  result(): Result;
}

function reduce<Result>(
  input: GridCoverage,
  options: InputOptions,
  create: (header: GridHeader) => Reducer<Result>,
): Result {
  if (input instanceof GridSource)
    throw new TypeError('A source is read asynchronously. Use the function of the same name that ends in Async.');
  const coverage = restricted(input, options) as GridCoverage2D;
  const { region, add, result } = create(headerOf(coverage));
  for (const part of region ? blocksOf(coverage.image, region) : []) add(coverage.image.peek(part), part);
  return result();
}

async function reduceAsync<Result>(
  input: RasterInput,
  options: InputOptions & WorkOptions,
  create: (header: GridHeader) => Reducer<Result>,
): Promise<Result> {
  const source = toGridSource(restricted(input, options));
  const { region, add, result } = create(source);
  if (region) for await (const raster of source.blocks(options, region)) add(raster, raster);
  return result();
}

/** Options of {@link zonalStatistics}. */
export interface ZonalOptions extends InputOptions {
  /** `centre`, the default, counts a cell whole if its centre is in the zone. `area` counts the share of it that the zone covers. */
  readonly weighting?: 'centre' | 'area';
}

function summariseWeighted(values: Float64Array, shares: Float64Array): Summary {
  let [count, min, max, sum, spread] = [0, Infinity, -Infinity, 0, 0];
  for (let i = 0; i < values.length; i++) {
    if (shares[i] === 0 || Number.isNaN(values[i])) continue;
    count += shares[i];
    sum += shares[i] * values[i];
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  for (let i = 0, mean = sum / count; i < values.length; i++)
    if (shares[i] > 0 && !Number.isNaN(values[i])) spread += shares[i] * (values[i] - mean) ** 2;
  return { count, min, max, sum, spread };
}

const zonal =
  (zone: GeometryLike, options: ZonalOptions) =>
  ({ gridGeometry, sampleDimensions }: GridHeader): Reducer<Statistics[]> => {
    requireOptions('zonalStatistics', options, ['weighting', ...SHARED_OPTIONS]);
    const byArea = requireMethod(options.weighting, ['centre', 'area'], 'Zonal weighting') === 'area';
    const area = toPixelGeometry(zone, gridGeometry);
    const { lower, upper } = boundsOf(pathsOf(area).flat(), 2);
    const [x, y] = lower.map(Math.floor);
    const summaries = sampleDimensions.map(() => EMPTY_SUMMARY);
    return {
      region: intersection(
        { x, y, width: Math.ceil(upper[0]) - x + 1, height: Math.ceil(upper[1]) - y + 1 },
        gridGeometry.extent2D,
      ),
      add(raster, part) {
        const shares = byArea ? coveredShares(area, part) : undefined;
        const spans = shares
          ? []
          : Array.from({ length: part.height }, (_, row) => spansOfArea(area, part.y + row, part));
        for (const [band, dimension] of sampleDimensions.entries()) {
          if (shares)
            summaries[band] = mergeSummaries(
              summaries[band],
              summariseWeighted(realValues(raster, band, storedRule(dimension), part), shares),
            );
          const view = viewBand(raster, band, dimension.rule, part);
          for (const [row, inside] of spans.entries()) {
            const start = (part.y + row - raster.y) * raster.width - raster.x;
            for (const [first, last] of inside)
              summaries[band] = mergeSummaries(summaries[band], summariseRun(view, start + first, start + last + 1));
          }
        }
      },
      result: () => summaries.map((summary, band) => toStatistics(summary, sampleDimensions[band])),
    };
  };

/**
 * A summary of each band within a zone. Weighted by area, `count` is the number of cells' worth that the zone covers.
 *
 * @throws `FormatError` for text that is no WKT, `TransformError` for a zone with no place in the coverage's system,
 * and `TypeError` for a source.
 * @example
 * ```ts
 * import { GridCoverageFactory, zonalStatistics } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const [{ count, mean }] = zonalStatistics(grid, 'POLYGON((10 40, 12 40, 12 42, 10 40))', { weighting: 'area' });
 * console.log(count, mean); // → 2 3.25
 * ```
 */
export function zonalStatistics(coverage: GridCoverage, zone: GeometryLike, options: ZonalOptions = {}): Statistics[] {
  return reduce(coverage, options, zonal(zone, options));
}

/**
 * {@link zonalStatistics} of a source, reading only what is under the zone.
 *
 * @throws `FormatError` for text that is no WKT, and `TransformError` for a zone with no place in the source's system.
 * @example
 * ```ts
 * import { openGeoTiff, zonalStatisticsAsync } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif');
 * const [{ count }] = await zonalStatisticsAsync(source, { lower: [600000, 5000000], upper: [600300, 5000300] });
 * console.log(count); // → 100
 * await source.close();
 * ```
 */
export async function zonalStatisticsAsync(
  source: RasterInput,
  zone: GeometryLike,
  options: ZonalOptions & WorkOptions = {},
): Promise<Statistics[]> {
  return reduceAsync(source, options, zonal(zone, options));
}

/**
 * A summary of each band of anyone's grid coverage.
 *
 * @throws `TypeError` for a source, which {@link statisticsAsync} takes.
 * @example
 * ```ts
 * import { GridCoverageFactory, statistics } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const [{ min, max, mean }] = statistics(grid, { noData: 4 });
 * console.log(min, max, mean); // → 1 3 2
 * ```
 */
export function statistics(coverage: GridCoverage, options: InputOptions = {}): readonly Statistics[] {
  if (coverage instanceof GridSource) throw new TypeError('A source is read asynchronously. Use statisticsAsync.');
  requireOptions('statistics', options, SHARED_OPTIONS);
  return (restricted(coverage, options) as GridCoverage2D).statistics();
}

/**
 * {@link statistics} of a source.
 *
 * @example
 * ```ts
 * import { openGeoTiff, statisticsAsync } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif');
 * console.log((await statisticsAsync(source))[0].count); // → 90000
 * await source.close();
 * ```
 */
export async function statisticsAsync(
  source: RasterInput,
  options: InputOptions & WorkOptions = {},
): Promise<Statistics[]> {
  requireOptions('statistics', options, SHARED_OPTIONS);
  return toGridSource(restricted(source, options)).statistics(options);
}

/** Options of {@link histogram}. */
export interface HistogramOptions extends InputOptions {
  /** How many bins of equal width. Defaults to 256. */
  readonly bins?: number;
  /** The real values at which the first bin starts and the last ends. Each band's least and greatest finite values when absent. */
  readonly range?: readonly [number, number];
}

/** How one band's values are spread. A bin includes its lower edge, and the last its upper edge too. */
export interface Histogram {
  /** The edges of the bins: one more than there are bins. */
  readonly edges: readonly number[];
  /** How many values are in each bin. */
  readonly counts: readonly number[];
  /** How many are below the first. */
  readonly below: number;
  /** How many are above the last. */
  readonly above: number;
}

/** The least and the greatest finite value of each band. */
function finiteRanges({ gridGeometry, sampleDimensions }: GridHeader): Reducer<number[][]> {
  const ranges = sampleDimensions.map(() => [Infinity, -Infinity]);
  return {
    region: gridGeometry.extent2D,
    add(raster, part) {
      for (const [band, { rule }] of sampleDimensions.entries())
        ranges[band] = finiteRange(realValues(raster, band, rule, part), ranges[band]);
    },
    result: () => ranges.map(([low, high]) => (low <= high ? [low, high] : [0, 0])),
  };
}

const binned =
  (options: HistogramOptions, ranges: readonly number[][]) =>
  ({ gridGeometry, sampleDimensions }: GridHeader): Reducer<Histogram[]> => {
    requireOptions('histogram', options, ['bins', 'range', ...SHARED_OPTIONS]);
    const { bins = 256, range } = options;
    if (!(Number.isInteger(bins) && bins >= 1 && bins <= 2 ** 24))
      throw new RangeError(`The number of bins must be a whole number from 1 to 16777216, not ${bins}.`);
    const histograms = sampleDimensions.map((_, band) => {
      const [low, high] = range ?? ranges[band];
      if (!(low <= high && Number.isFinite(high - low)))
        throw new RangeError(`A histogram needs a finite range, least first; not ${low} to ${high}.`);
      return {
        edges: Array.from({ length: bins + 1 }, (_, i) => (i === bins ? high : low + ((high - low) * i) / bins)),
        counts: new Array<number>(bins).fill(0),
        below: 0,
        above: 0,
      };
    });
    return {
      region: gridGeometry.extent2D,
      add(raster, part) {
        for (const [band, found] of histograms.entries()) {
          const { edges, counts } = found;
          const perUnit = bins / (edges[bins] - edges[0]);
          for (const value of realValues(raster, band, sampleDimensions[band].rule, part)) {
            if (value < edges[0]) found.below++;
            else if (value > edges[bins]) found.above++;
            else if (!Number.isNaN(value)) {
              const bin = Math.min(bins - 1, Math.floor((value - edges[0]) * perUnit) || 0);
              counts[
                value < edges[bin]
                  ? bin - 1
                  : bin < bins - 1 && value >= edges[bin + 1] && perUnit < Infinity
                    ? bin + 1
                    : bin
              ]++;
            }
          }
        }
      },
      result: () => histograms,
    };
  };

/**
 * A histogram of each band's real values.
 *
 * @throws `RangeError` unless `bins` is a whole number from 1 to 2²⁴ and `range` is finite, and `TypeError` for a
 * source.
 * @example
 * ```ts
 * import { GridCoverageFactory, histogram } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const [{ edges, counts, above }] = histogram(grid, { bins: 2, range: [0, 3] });
 * console.log(edges, counts, above); // → [ 0, 1.5, 3 ] [ 1, 2 ] 1
 * ```
 */
export function histogram(coverage: GridCoverage, options: HistogramOptions = {}): Histogram[] {
  return reduce(coverage, options, binned(options, options.range ? [] : reduce(coverage, options, finiteRanges)));
}

/**
 * {@link histogram} of a source. Without a range it reads the source twice.
 *
 * @throws `RangeError` unless `bins` is a whole number from 1 to 2²⁴ and `range` is finite.
 * @example
 * ```ts
 * import { histogramAsync, openGeoTiff } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif');
 * console.log((await histogramAsync(source, { bins: 2, range: [0, 2000] }))[0].counts); // → [ 90000, 0 ]
 * await source.close();
 * ```
 */
export async function histogramAsync(
  source: RasterInput,
  options: HistogramOptions & WorkOptions = {},
): Promise<Histogram[]> {
  return reduceAsync(
    source,
    options,
    binned(options, options.range ? [] : await reduceAsync(source, options, finiteRanges)),
  );
}
