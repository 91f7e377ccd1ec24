import type { GridCoverage, SampleArray } from '../../../api/index.js';
import { toGridCoverage2D } from '../../coverage/raster/adopt.js';
import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { GridCoverageFactory, type GridDataOptions } from '../../coverage/raster/grid-coverage-factory.js';
import { ARRAY_TYPES, dataTypeOf } from '../../image/sample-array.js';

/** An n-dimensional array over a flat one, as ndarray and zarrita have it. */
export interface StridedArray {
  /** The elements. `null` is a missing value. */
  readonly data: ArrayLike<number | null>;
  /** The length of each axis. */
  readonly shape: readonly number[];
  /** The step in `data` along each axis. The last axis runs fastest when absent. */
  readonly stride?: readonly number[];
  /** The index in `data` of the first element. */
  readonly offset?: number;
}

/**
 * A coverage from a strided array of two or three axes.
 *
 * @param options - `axes` names the array's axes in order: `x` for columns, `y` for rows and `z` for bands. It defaults to `yx` or `zyx`.
 * @throws `RangeError` if `axes` does not fit the shape, or the strides reach beyond the data.
 * @example
 * ```ts
 * import { fromStridedArray } from 'geocoverage';
 *
 * const columnByColumn = { data: Int16Array.of(1, 2, 3, 4), shape: [2, 2] };
 * const coverage = fromStridedArray(columnByColumn, { axes: 'xy', envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(coverage.evaluate([11.5, 41.5])); // → [ { band1: 3 } ]
 * ```
 */
export function fromStridedArray(
  { data, shape, stride, offset = 0 }: StridedArray,
  options: GridDataOptions & { readonly axes?: string },
): GridCoverage2D {
  const { axes = 'zyx'.slice(-shape.length), ...placing } = options;
  if (!['xy', 'xyz'].includes([...axes].sort().join('')) || axes.length !== shape.length)
    throw new RangeError(`The axes "${axes}" must name each of the array's ${shape.length} axes once, as x, y and z.`);
  const steps = stride ?? shape.map((_, i) => shape.slice(i + 1).reduce((a, b) => a * b, 1));
  const ends = [Math.min, Math.max].map((pick) =>
    shape.reduce((index, size, i) => index + pick(0, (size - 1) * steps[i]), offset),
  );
  if (!(ends[0] >= 0 && ends[1] < data.length))
    throw new RangeError(
      `The shape and strides reach the indices ${ends.join(' to ')}, but the data has ${data.length} elements.`,
    );
  const [[width, dx], [height, dy], [count = 1, dz = 0]] = [...'xyz'].map((name) => [
    shape[axes.indexOf(name)],
    steps[axes.indexOf(name)],
  ]);

  const bands = Array.from({ length: count }, (_, z) => {
    const samples = new ARRAY_TYPES[dataTypeOf(data) ?? 'float64'](width * height);
    for (let y = 0; y < height; y++)
      for (let x = 0; x < width; x++) {
        const value = data[offset + z * dz + y * dy + x * dx];
        if (typeof value !== 'number' && value !== null)
          throw new TypeError(`The array must hold numbers, not ${typeof value}s.`);
        samples[y * width + x] = value ?? Number.NaN;
      }
    return samples;
  });
  return new GridCoverageFactory().fromArrays(bands, { ...placing, width, height });
}

/**
 * The real values of anyone's grid coverage as bands × rows × columns, with NaN for missing ones. For stored samples,
 * pass its `view('packed')`.
 *
 * @example
 * ```ts
 * import { readGeoTiff, toStridedArray } from 'geocoverage';
 *
 * const { shape, stride } = toStridedArray(await readGeoTiff('dem.tif'));
 * console.log(shape, stride); // → [ 1, 300, 300 ] [ 90000, 300, 1 ]
 * ```
 */
export function toStridedArray(input: GridCoverage): Required<StridedArray> & { readonly data: SampleArray } {
  const coverage = toGridCoverage2D(input);
  const complete =
    !coverage.image.masked &&
    coverage.sampleDimensions.every(
      ({ scaled, noDataValues, rule }) => !scaled && noDataValues.length + rule.missingRanges.length === 0,
    );
  const { bands, width, height, dataType } = complete ? coverage.image.getData() : coverage.realValues();
  const data = new ARRAY_TYPES[dataType](bands.length * width * height);
  for (const [z, samples] of bands.entries()) data.set(samples, z * width * height);
  return { data, shape: [bands.length, height, width], stride: [width * height, width, 1], offset: 0 };
}
