import type { GridCoverage, QuantileOptions, Raster, Rectangle, Statistics, ZoneLike } from '../../../api/index.js';
import type { GridCoverage2D, WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, GridSource, toGridSource } from '../../coverage/raster/grid-source.js';
import { requireOptions } from '../../coverage/values/options.js';
import { requireMethod } from '../../coverage/values/records.js';
import { boundsOf } from '../../geometry/envelope.js';
import type { Span } from '../../geometry/scanline.js';
import { polygonsOf } from '../../geometry/shape.js';
import { type PixelShape, shapesNear, spansOfZone, toPixelZone } from '../../grid/pixel-geometry.js';
import { intersection } from '../../image/rectangle.js';
import { realValues, viewBand } from '../../image/sample-rule.js';
import { EMPTY_SUMMARY, mergeSummaries, type Summary, summariseRun, toStatistics } from '../../image/summary.js';
import { type InputOptions, restricted } from '../core/common-options.js';
import type { RasterInput } from '../core/operation.js';
import { storedRule } from '../core/store.js';
import { coveredShares } from './area-coverage.js';
import { plainQuantiles, requireQuantiles, weightedQuantiles } from './quantiles.js';
import { type Reducer, reduce, reduceAsync, SHARED_OPTIONS } from './reducer.js';

/** Options of {@link statistics}. */
export interface StatisticsOptions extends InputOptions, QuantileOptions {}

/** Options of {@link zonalStatistics}. */
export interface ZonalOptions extends StatisticsOptions {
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

/** The pixels around a zone. */
function regionOf(zone: readonly PixelShape[], extent: Rectangle): Rectangle | undefined {
  const { lower, upper } = boundsOf(
    zone.flatMap(({ bounds }) => [bounds.lower, bounds.upper]),
    2,
  );
  const [x, y] = lower.map(Math.floor);
  return intersection({ x, y, width: Math.ceil(upper[0]) - x + 1, height: Math.ceil(upper[1]) - y + 1 }, extent);
}

/** Summarises each band within a zone, or everywhere. */
export function summariser(
  { gridGeometry, sampleDimensions }: GridHeader,
  given: ZoneLike | undefined,
  options: ZonalOptions,
): Reducer<Statistics[]> {
  const byArea = requireMethod(options.weighting, ['centre', 'area'], 'Zonal weighting') === 'area';
  const wanted = options.quantiles === undefined ? undefined : requireQuantiles(options.quantiles);
  const zone = given === undefined ? undefined : toPixelZone(given, gridGeometry);
  const finders = wanted && sampleDimensions.map(() => (byArea ? weightedQuantiles : plainQuantiles)(wanted));
  const summaries = sampleDimensions.map(() => EMPTY_SUMMARY);
  const quantiles: Statistics['quantiles'][] = [];
  let statistics: Statistics[] | undefined;

  function addByArea(raster: Raster, part: Rectangle): void {
    const shares = coveredShares(
      shapesNear(zone ?? [], part).flatMap(({ geometry }) => polygonsOf(geometry)),
      part,
    );
    for (const [band, dimension] of sampleDimensions.entries()) {
      const values = realValues(raster, band, storedRule(dimension), part);
      summaries[band] = mergeSummaries(summaries[band], summariseWeighted(values, shares));
      for (let i = 0; finders && i < values.length; i++)
        if (shares[i] > 0 && !Number.isNaN(values[i]))
          finders[band].add(values[i] * dimension.scale + dimension.offset, shares[i]);
    }
  }

  function addByCentre(raster: Raster, part: Rectangle): void {
    const rows = zone
      ? spansOfZone(zone, part)
      : new Array<Span[]>(part.height).fill([[part.x, part.x + part.width - 1]]);
    for (const [band, { rule }] of sampleDimensions.entries()) {
      const view = viewBand(raster, band, rule, part);
      const finder = quantiles[band] ? undefined : finders?.[band];
      const values = finder && realValues(raster, band, rule, part);
      for (const [row, spans] of rows.entries()) {
        const [start, own] = [(part.y + row - raster.y) * raster.width - raster.x, row * part.width - part.x];
        for (const [first, last] of spans) {
          if (!statistics)
            summaries[band] = mergeSummaries(summaries[band], summariseRun(view, start + first, start + last + 1));
          for (let i = own + first; values && i <= own + last; i++)
            if (!Number.isNaN(values[i])) finder.add(values[i], 1);
        }
      }
    }
  }

  return {
    region: zone ? regionOf(zone, gridGeometry.extent2D) : gridGeometry.extent2D,
    add: byArea ? addByArea : addByCentre,
    finish() {
      statistics ??= summaries.map((summary, band) => toStatistics(summary, sampleDimensions[band]));
      if (!finders) return statistics;
      for (const [band, own] of statistics.entries()) quantiles[band] ??= finders[band].finish(own);
      return quantiles.every(Boolean)
        ? statistics.map((own, band) => ({ ...own, quantiles: quantiles[band] }))
        : undefined;
    },
  };
}

const zonal = (zone: ZoneLike, options: ZonalOptions) => (header: GridHeader) => {
  requireOptions('zonalStatistics', options, ['weighting', 'quantiles', ...SHARED_OPTIONS]);
  if (zone === undefined) throw new TypeError('zonalStatistics needs a zone: a geometry, a feature or a collection.');
  return summariser(header, zone, options);
};

/**
 * A summary of each band within a zone. Weighted by area, `count` is the number of cells' worth that the zone covers.
 * A collection is the union of its members, and a ring that crosses itself is filled by the even-odd rule.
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
export function zonalStatistics(coverage: GridCoverage, zone: ZoneLike, options: ZonalOptions = {}): Statistics[] {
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
  zone: ZoneLike,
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
 * const [{ min, max, mean, quantiles }] = statistics(grid, { noData: 4, quantiles: [0.25, 0.5] });
 * console.log(min, max, mean, quantiles); // → 1 3 2 [ 1.5, 2 ]
 * ```
 */
export function statistics(coverage: GridCoverage, options: StatisticsOptions = {}): readonly Statistics[] {
  if (coverage instanceof GridSource) throw new TypeError('A source is read asynchronously. Use statisticsAsync.');
  requireOptions('statistics', options, ['quantiles', ...SHARED_OPTIONS]);
  if (options.quantiles !== undefined)
    return reduce(coverage, options, (header) => summariser(header, undefined, options));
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
  options: StatisticsOptions & WorkOptions = {},
): Promise<Statistics[]> {
  requireOptions('statistics', options, ['quantiles', ...SHARED_OPTIONS]);
  if (options.quantiles !== undefined)
    return reduceAsync(source, options, (header) => summariser(header, undefined, options));
  return toGridSource(restricted(source, options)).statistics(options);
}
