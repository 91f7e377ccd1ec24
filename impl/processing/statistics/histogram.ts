import type { GridCoverage } from '../../../api/index.js';
import type { WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { requireOptions } from '../../coverage/values/options.js';
import { realValues } from '../../image/sample-rule.js';
import { finiteRange } from '../../image/summary.js';
import type { InputOptions } from '../core/common-options.js';
import type { RasterInput } from '../core/operation.js';
import { type Reducer, reduce, reduceAsync, SHARED_OPTIONS } from './reducer.js';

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
    finish: () => ranges.map(([low, high]) => (low <= high ? [low, high] : [0, 0])),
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
      finish: () => histograms,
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
