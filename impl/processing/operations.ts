import type { ZoneLike } from '../../api/index.js';
import {
  type ArithmeticOptions,
  arithmeticOperation,
  type CellFunction,
  type MapCellsOptions,
  mapCellsOperation,
  type Operator,
  type RescaleOptions,
  type ResultOptions,
  rescaleOperation,
} from './cells/arithmetic.js';
import { type CombineOptions, mergeBandsOperation, selectBandsOperation } from './cells/bands.js';
import { applyOperation, type CommonOptions } from './core/common-options.js';
import type { Derived, RasterInput } from './core/operation.js';
import { type MosaicOptions, mosaicOperation } from './mosaic/mosaic.js';
import { cropOperation } from './warp/crop.js';
import {
  type AffineOptions,
  affineOperation,
  type ResampleOptions,
  resampleOperation,
  type ScaleOptions,
  scaleOperation,
} from './warp/resample.js';

/**
 * A coverage on another grid or in another system. Cells that the source does not reach are missing.
 *
 * @throws `UnknownCRSError` or `TransformError` if the source has no place in the system, and `RangeError` for options
 * that are unknown or contradict each other.
 * @example
 * ```ts
 * import { readGeoTiff, resample } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * const map = resample(dem, { crs: 'EPSG:3857', size: [100, 100], method: 'bilinear' });
 * console.log(map.crs.id, map.image.width); // → EPSG:3857 100
 * ```
 */
export function resample<Input extends RasterInput>(input: Input, options: ResampleOptions): Derived<Input> {
  return applyOperation(resampleOperation, [input], options);
}

/**
 * The cells that an envelope overlaps; or those whose centres are in a polygon, the rest of its box being missing.
 * A collection is the union of its members.
 *
 * @throws `InvalidRangeError` if the area misses the grid.
 * @example
 * ```ts
 * import { crop, GridCoverageFactory } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log([...crop(grid, { lower: [11.2, 40], upper: [13, 42] }).image.getData().bands[0]]); // → [ 2, 4 ]
 * ```
 */
export function crop<Input extends RasterInput>(
  input: Input,
  area: ZoneLike,
  options: CommonOptions = {},
): Derived<Input> {
  return applyOperation(cropOperation, [input], { ...options, area });
}

/**
 * The same ground with more or fewer cells.
 *
 * @throws `RangeError` unless each factor is above 0.
 * @example
 * ```ts
 * import { GridCoverageFactory, scale } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(scale(grid, { factor: 0.5, method: 'average' }).evaluate([11, 41])); // → [ { band1: 2.5 } ]
 * ```
 */
export function scale<Input extends RasterInput>(input: Input, options: ScaleOptions): Derived<Input> {
  return applyOperation(scaleOperation, [input], options);
}

/**
 * The pixels rotated, sheared or shifted. Values stay where they are on the ground.
 *
 * @throws `TransformError` if the matrix has no inverse.
 * @example
 * ```ts
 * import { affine, GridCoverageFactory } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const transposed = affine(grid, { matrix: [[0, 1, 0], [1, 0, 0], [0, 0, 1]] });
 * console.log([...transposed.image.getData().bands[0]]); // → [ 1, 3, 2, 4 ]
 * console.log(transposed.evaluate([11.5, 41.5])); // → [ { band1: 2 } ]
 * ```
 */
export function affine<Input extends RasterInput>(input: Input, options: AffineOptions): Derived<Input> {
  return applyOperation(affineOperation, [input], options);
}

/**
 * Each real value × `scale` + `offset`.
 *
 * @throws `RangeError` unless the scale and the offset are finite, and one for all bands or one for each.
 * @example
 * ```ts
 * import { GridCoverageFactory, rescale } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(rescale(grid, { scale: 1.8, offset: 32, units: '°F' }).evaluate([10.5, 41.5])); // → [ { band1: 33.8 } ]
 * ```
 */
export function rescale<Input extends RasterInput>(input: Input, options: RescaleOptions): Derived<Input> {
  return applyOperation(rescaleOperation, [input], options);
}

/**
 * Several coverages as one that covers them all. They may differ in grid, system and type.
 *
 * @throws `RangeError` if they differ in their bands, units, palettes or categories, and `TransformError` if one has
 * no place in the first one's system.
 * @example
 * ```ts
 * import { GridCoverageFactory, mosaic } from 'geocoverage';
 *
 * const tile = (value: number, west: number) =>
 *   new GridCoverageFactory().fromMatrix([[value]], { envelope: { lower: [west, 0], upper: [west + 1, 1] } });
 * console.log([...mosaic([tile(5, 0), tile(7, 2)]).image.getData().bands[0]]); // → [ 5, NaN, 7 ]
 * ```
 */
export function mosaic<Input extends RasterInput>(
  inputs: readonly Input[],
  options: MosaicOptions = {},
): Derived<Input> {
  return applyOperation(mosaicOperation, inputs, options);
}

/**
 * Only these bands, by index or name, in this order.
 *
 * @throws `RangeError` for no band, or one that the input lacks.
 * @example
 * ```ts
 * import { GridCoverageFactory, selectBands } from 'geocoverage';
 *
 * const scene = new GridCoverageFactory().fromArrays([[10], [20], [30]], {
 *   width: 1,
 *   height: 1,
 *   envelope: { lower: [0, 0], upper: [1, 1] },
 *   bands: [{ name: 'red' }, { name: 'green' }, { name: 'nir' }],
 * });
 * console.log(selectBands(scene, ['nir', 0]).evaluate([0.5, 0.5])); // → [ { nir: 30, red: 10 } ]
 * ```
 */
export function selectBands<Input extends RasterInput>(
  input: Input,
  bands: readonly (number | string)[],
  options: CommonOptions = {},
): Derived<Input> {
  return applyOperation(selectBandsOperation, [input], { ...options, bands });
}

/**
 * The bands of several coverages in one.
 *
 * @throws `InvalidGridGeometryError` if they are on different grids and there is no `method`.
 * @example
 * ```ts
 * import { GridCoverageFactory, mergeBands, rescale } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(mergeBands([grid, rescale(grid, { scale: 10 })]).evaluate([11.5, 40.5])); // → [ { band1: 4, band1_2: 40 } ]
 * ```
 */
export function mergeBands<Input extends RasterInput>(
  inputs: readonly Input[],
  options: CombineOptions = {},
): Derived<Input> {
  return applyOperation(mergeBandsOperation, inputs, options);
}

/** A number for all bands, or one for each. */
export type Constant = number | readonly number[];

const isConstant = (operand: unknown): operand is Constant => typeof operand === 'number' || Array.isArray(operand);

/** The inputs and options of the `arithmetic` operation, for two operands of which one may be a constant. */
export function arithmeticCall<Input>(
  left: Input | Constant,
  operator: Operator,
  right: Input | Constant,
): [Input[], Pick<ArithmeticOptions, 'operator' | 'constant' | 'constantFirst'>] {
  return [
    [left, right].filter((operand) => !isConstant(operand)) as Input[],
    { operator, constant: [left, right].find(isConstant), constantFirst: isConstant(left) },
  ];
}

/**
 * Two coverages, or one and a constant, combined cell by cell in real values. A cell is missing if either is.
 *
 * @throws `InvalidGridGeometryError` if they are on different grids and there is no `method`.
 * @throws `RangeError` if their bands do not pair up, or different units are added or compared.
 * @example
 * ```ts
 * import { arithmetic, GridCoverageFactory } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(arithmetic(12, 'divide', grid).evaluate([11.5, 40.5])); // → [ { band1: 3 } ]
 * ```
 */
export function arithmetic<Input extends RasterInput>(
  left: Input | Constant,
  operator: Operator,
  right: Input | Constant,
  options: CombineOptions & ResultOptions = {},
): Derived<Input> {
  const [inputs, call] = arithmeticCall(left, operator, right);
  return applyOperation(arithmeticOperation, inputs, { ...options, ...call });
}

/**
 * The result of a function at each cell. It is given the real values of every band of every input.
 *
 * @throws `InvalidGridGeometryError` if the inputs are on different grids and there is no `method`.
 * @throws `TypeError` when a tile is computed, if the function does not give one number for each of `bands`.
 * @example
 * ```ts
 * import { GridCoverageFactory, mapCells } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const high = mapCells(grid, ([height]) => (height > 2 ? 1 : 0), { dataType: 'uint8' });
 * console.log([...high.image.getData().bands[0]]); // → [ 0, 0, 1, 1 ]
 * ```
 */
export function mapCells<Input extends RasterInput>(
  inputs: Input | readonly Input[],
  compute: CellFunction,
  options: MapCellsOptions = {},
): Derived<Input> {
  return applyOperation(mapCellsOperation, [inputs].flat() as Input[], { ...options, compute });
}
