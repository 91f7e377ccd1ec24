import { type GridCoverage, UnsupportedError } from '../../../api/index.js';
import { toGridCoverage2D } from '../../coverage/raster/adopt.js';
import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { GridCoverageFactory } from '../../coverage/raster/grid-coverage-factory.js';
import { headerOf } from '../../coverage/raster/grid-source.js';
import { ARRAY_TYPES, commonType, toSampleArray } from '../../image/sample-array.js';
import { northUpGrid, projectedResolution } from '../../processing/core/target-grid.js';
import { resample } from '../../processing/operations.js';
import { eastingFirst, horizontalAxes, horizontalCRS, localCRS } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { gridFromTransform, toGeoTransform } from '../geotiff/georeferencing.js';
import { USER_DEFINED } from '../geotiff/keys/geokeys.js';
import { missingStrategies } from '../geotiff/missing-cells.js';

/** A raster as the georaster package, geoblaze and georaster-layer-for-leaflet have it. It is always north up. */
export interface Georaster {
  /** The samples, as `values[band][row][column]`. */
  readonly values: readonly (readonly ArrayLike<number>[])[];
  /** The west edge. */
  readonly xmin: number;
  /** The north edge. */
  readonly ymax: number;
  /** The width of a cell. */
  readonly pixelWidth: number;
  /** The height of a cell. */
  readonly pixelHeight: number;
  /** An EPSG code, or a text that names the system. */
  readonly projection: number | string;
  /** The sample that stands for a missing value. */
  readonly noDataValue?: number | null;
}

/**
 * A coverage from a georaster whose values are loaded.
 *
 * @throws `TypeError` if it has no values, and `RangeError` if its rows differ in length.
 * @throws `UnknownCRSError` if its projection is unknown.
 * @example
 * ```ts
 * import { fromGeoraster } from 'geocoverage';
 *
 * const values = [[[1, 2], [3, 4]]];
 * const coverage = fromGeoraster({ values, xmin: 10, ymax: 42, pixelWidth: 1, pixelHeight: 1, projection: 4326 });
 * console.log(coverage.evaluate([11.5, 40.5])); // → [ { band1: 4 } ]
 * ```
 */
export function fromGeoraster(georaster: Georaster): GridCoverage2D {
  const { values, xmin, ymax, pixelWidth, pixelHeight, projection, noDataValue } = georaster;
  if (!values?.[0]?.[0])
    throw new TypeError(
      'The georaster has no values. One that was opened from a URL loads none; use openGeoTiff for that.',
    );
  const [height, width] = [values[0].length, values[0][0].length];
  const dataType = commonType(values.flat());
  const bands = values.map((rows, band) => {
    if (rows.length !== height || rows.some((row) => row.length !== width))
      throw new RangeError(`Band ${band} of the georaster is not ${width}×${height} throughout.`);
    const samples = new ARRAY_TYPES[dataType](width * height);
    for (const [y, row] of rows.entries()) samples.set(toSampleArray(row, dataType, `Band ${band}`), y * width);
    return samples;
  });
  const crs =
    !projection || projection === USER_DEFINED
      ? localCRS('unknown')
      : eastingFirst(horizontalCRS(parseCRS(typeof projection === 'number' ? `EPSG:${projection}` : projection)));
  const gridGeometry = gridFromTransform([xmin, pixelWidth, 0, ymax, 0, -pixelHeight], width, height, crs);
  return new GridCoverageFactory().fromArrays(bands, {
    gridGeometry,
    bands: bands.map(() => ({ noData: noDataValue ?? undefined })),
  });
}

/** What georaster adds to a {@link Georaster} when it parses one. */
export interface ParsedGeoraster extends Georaster {
  /** Its columns. */
  readonly width: number;
  /** Its rows. */
  readonly height: number;
  /** The east edge. */
  readonly xmax: number;
  /** The south edge. */
  readonly ymin: number;
  /** Its bands. */
  readonly numberOfRasters: number;
  /** The least value of each band. */
  readonly mins: readonly number[];
  /** The greatest value of each band. */
  readonly maxs: readonly number[];
  /** The difference between them. */
  readonly ranges: readonly number[];
}

/**
 * Anyone's grid coverage as a georaster. That has no scale, offset or mask, so it gets real values.
 *
 * @throws `UnsupportedError` for a rotated or sheared grid. Resample it first.
 * @example
 * ```ts
 * import { GridCoverageFactory, toGeoraster } from 'geocoverage';
 *
 * const envelope = { lower: [10, 40], upper: [12, 42] };
 * const { values, xmin, ymax } = toGeoraster(new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope }));
 * console.log(values[0][1][0], xmin, ymax); // → 3 10 42
 * ```
 */
export function toGeoraster(input: GridCoverage): ParsedGeoraster {
  let coverage = toGridCoverage2D(input);
  const { gridGeometry } = headerOf(coverage);
  const { crs } = gridGeometry;
  if (!gridGeometry.isAxisAligned)
    throw new UnsupportedError(
      'A georaster cannot be rotated or sheared. Resample the coverage onto a north-up grid first.',
    );
  const cell = projectedResolution(gridGeometry, gridGeometry.envelope);
  const sizes = horizontalAxes(crs).map((axis, i) =>
    Math.round((gridGeometry.envelope.upper[axis] - gridGeometry.envelope.lower[axis]) / cell[i]),
  );
  const [, a, b, , , e] = toGeoTransform(gridGeometry);
  if (a <= 0 || b !== 0 || e >= 0)
    coverage = resample(coverage, { grid: northUpGrid(gridGeometry.envelope, sizes, cell) });
  const plain =
    missingStrategies(headerOf(coverage))[0] === 'no-data' && !coverage.sampleDimensions.some(({ scaled }) => scaled);
  const { bands, width, height } = plain ? coverage.image.getData() : coverage.realValues();
  const [xmin, pixelWidth, , ymax, , rowStep] = toGeoTransform(coverage.gridGeometry);
  const [mins, maxs] = (['min', 'max'] as const).map((end) =>
    coverage.statistics().map((band) => band[end] ?? Number.NaN),
  );
  return {
    values: bands.map((samples) =>
      Array.from({ length: height }, (_, y) => samples.subarray(y * width, (y + 1) * width)),
    ),
    width,
    height,
    xmin,
    ymax,
    pixelWidth,
    pixelHeight: -rowStep,
    xmax: xmin + width * pixelWidth,
    ymin: ymax + height * rowStep,
    projection: Number(/^EPSG:(\d+)$/.exec(crs.variantOf ?? crs.id ?? '')?.[1]) || (crs.definition ?? USER_DEFINED),
    noDataValue: plain ? (coverage.sampleDimensions[0].noDataValues[0] ?? null) : Number.NaN,
    numberOfRasters: bands.length,
    mins,
    maxs,
    ranges: maxs.map((max, band) => max - mins[band]),
  };
}
