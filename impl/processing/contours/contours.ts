import {
  CannotEvaluateError,
  type ContinuousCoverage,
  type Coverage,
  type Curve,
  type CurveValuePair,
  type DomainObject,
  type GridCoverage,
} from '../../../api/index.js';
import { toContinuousGrid } from '../../coverage/continuous/quadrilateral-coverage.js';
import {
  sampleDimensionsOf,
  TransformedCoverage,
  transformCoverage,
} from '../../coverage/derived/transformed-coverage.js';
import { ShapeCoverage } from '../../coverage/discrete/discrete-coverage.js';
import { toGridCoverage2D } from '../../coverage/raster/adopt.js';
import { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { requireOptions } from '../../coverage/values/options.js';
import { requireCoverage } from '../../coverage/values/require-coverage.js';
import { bandIndex, type GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { realValues } from '../../image/sample-rule.js';
import { finiteRange } from '../../image/summary.js';
import { blocksOf } from '../../image/tile-grid.js';
import { release } from '../../platform/release.js';
import { horizontalCRS } from '../../referencing/axes.js';
import { derive } from '../core/operation.js';
import { resampleOperation } from '../warp/resample.js';

/** Options of {@link contours}. Give `levels` or `interval`. */
export interface ContourOptions {
  /** The levels to trace. */
  readonly levels?: readonly number[];
  /** Traces every multiple of this within the values. */
  readonly interval?: number;
  /** Added to each multiple of the interval. Defaults to 0. */
  readonly base?: number;
  /** The field, by name or by band index. The first when absent. */
  readonly field?: string | number;
}

const MAX_LEVELS = 10_000;

function levelsOf(coverage: Coverage, band: number, { levels, interval, base = 0 }: ContourOptions): readonly number[] {
  if (levels && interval === undefined) return levels;
  if (levels || !(interval && interval > 0 && Number.isFinite(interval + base)))
    throw new RangeError(`Give either levels, or an interval above 0; not ${interval}.`);
  let [min, max] = [Infinity, -Infinity];
  if (coverage instanceof GridCoverage2D) {
    const { image, sampleDimensions } = coverage;
    for (const part of blocksOf(image, image.bounds)) {
      const values = realValues(image.peek(part), band, sampleDimensions[band].rule, part);
      [min, max] = finiteRange(values, [min, max]);
      release([values.buffer]);
    }
  } else {
    const { description } = coverage.getSampleDimension(band);
    if (coverage.list().size === 0) throw new RangeError('A formula has no known range of values. Give the levels.');
    for (const { value } of coverage.list())
      [min, max] = finiteRange([Number(value[description] ?? Number.NaN)], [min, max]);
  }
  const first = Math.ceil((min - base) / interval);
  const count = Math.max(0, Math.floor((max - base) / interval) - first + 1);
  if (count > MAX_LEVELS)
    throw new RangeError(
      `An interval of ${interval} gives ${count} levels from ${min} to ${max}, above the limit of ${MAX_LEVELS}. Choose a larger one.`,
    );
  return Array.from({ length: count }, (_, i) => Number((base + (first + i) * interval).toPrecision(15)));
}

/** The continuous surface of a coverage, and the coverage whose values are quickest to summarise. */
function surfaceOf(coverage: Coverage): { surface: Coverage; values: Coverage } {
  if ('gridGeometry' in coverage) {
    const raster = toGridCoverage2D(coverage as GridCoverage);
    const flat = raster.dimension > 2 ? raster.with({ gridGeometry: raster.gridGeometry.reduce() }) : raster;
    // A curvilinear grid may fold, close on itself or lack points, and lines drawn in it would leap across the map.
    const { curve } = flat.gridGeometry;
    const regular =
      curve && !curve.map.separable
        ? (derive(resampleOperation, [flat], { method: 'bilinear' }) as GridCoverage2D)
        : flat;
    return { surface: Object.assign(toContinuousGrid(regular), { searched: new Map() }), values: raster };
  }
  if (coverage instanceof TransformedCoverage) {
    const { surface, values } = surfaceOf(coverage.sources[0]);
    const flat = surface.envelope.lower.length === 2;
    return { surface: transformCoverage(surface, flat ? horizontalCRS(coverage.crs) : coverage.crs), values };
  }
  if ('coveragesAt' in coverage)
    throw new CannotEvaluateError('A stack has no contour lines. Trace one of its slices, from coveragesAt.');
  const { interpolationMethod } = coverage as Partial<ContinuousCoverage>;
  if (
    coverage instanceof ShapeCoverage ||
    'valueAssignment' in coverage ||
    'curve' in coverage ||
    interpolationMethod === 'nearest-neighbour'
  )
    throw new CannotEvaluateError(
      'Contours need a surface that interpolates: a raster, a TIN, a formula, or another continuous coverage by a method other than nearest neighbour.',
    );
  return { surface: coverage, values: coverage };
}

/**
 * The contour lines of a continuous coverage, or of a raster taken as bilinear between its centres. Each pair's record
 * is `{ level }`, and `toGeoJSON` converts them.
 *
 * @throws `CannotEvaluateError` for classes, or a coverage that is no such surface.
 * @throws `RangeError` without `levels` or an `interval`, or above 10,000 levels.
 * @example
 * ```ts
 * import { contours, GridCoverageFactory } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const [{ geometry, value }] = contours(grid, { levels: [2.5] });
 * console.log(value, geometry.spatialElements?.[0].type); // → { level: 2.5 } LineString
 * ```
 */
export function contours(coverage: Coverage, options: ContourOptions): CurveValuePair[] {
  requireOptions('contours', options, ['levels', 'interval', 'base', 'field']);
  const band = bandIndex(sampleDimensionsOf(requireCoverage(coverage)), options.field ?? 0);
  const { description, categorical } = coverage.getSampleDimension(band) as GridSampleDimension;
  if (categorical) throw new CannotEvaluateError(`Band "${description}" holds classes, which have no contours.`);
  const { surface, values } = surfaceOf(coverage);
  return levelsOf(values, band, options).flatMap((level) =>
    [...surface.evaluateInverse({ [description]: level })]
      .filter(({ spatialElements }) => spatialElements?.[0].type === 'LineString')
      .map((geometry) => ({ geometry: geometry as DomainObject<Curve>, value: { level } })),
  );
}
