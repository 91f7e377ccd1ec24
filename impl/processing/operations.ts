import type { GeometryLike } from '../../api/index.js';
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

/** A coverage on another grid or in another system. Cells that the source does not reach are missing. */
export function resample<Input extends RasterInput>(input: Input, options: ResampleOptions): Derived<Input> {
  return applyOperation(resampleOperation, [input], options);
}

/** The cells that an envelope overlaps; or those whose centres are in a polygon, the rest of its box being missing. */
export function crop<Input extends RasterInput>(
  input: Input,
  area: GeometryLike,
  options: CommonOptions = {},
): Derived<Input> {
  return applyOperation(cropOperation, [input], { ...options, area });
}

/** The same ground with more or fewer cells. */
export function scale<Input extends RasterInput>(input: Input, options: ScaleOptions): Derived<Input> {
  return applyOperation(scaleOperation, [input], options);
}

/** The pixels rotated, sheared or shifted. Values stay where they are on the ground. */
export function affine<Input extends RasterInput>(input: Input, options: AffineOptions): Derived<Input> {
  return applyOperation(affineOperation, [input], options);
}

/** Each real value × `scale` + `offset`. */
export function rescale<Input extends RasterInput>(input: Input, options: RescaleOptions): Derived<Input> {
  return applyOperation(rescaleOperation, [input], options);
}

/** Several coverages as one that covers them all. They may differ in grid, system and type. */
export function mosaic<Input extends RasterInput>(
  inputs: readonly Input[],
  options: MosaicOptions = {},
): Derived<Input> {
  return applyOperation(mosaicOperation, inputs, options);
}

/** Only these bands, by index or name, in this order. */
export function selectBands<Input extends RasterInput>(
  input: Input,
  bands: readonly (number | string)[],
  options: CommonOptions = {},
): Derived<Input> {
  return applyOperation(selectBandsOperation, [input], { ...options, bands });
}

/** The bands of several coverages in one. */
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

/** Two coverages, or one and a constant, combined cell by cell in real values. A cell is missing if either is. */
export function arithmetic<Input extends RasterInput>(
  left: Input | Constant,
  operator: Operator,
  right: Input | Constant,
  options: CombineOptions & ResultOptions = {},
): Derived<Input> {
  const [inputs, call] = arithmeticCall(left, operator, right);
  return applyOperation(arithmeticOperation, inputs, { ...options, ...call });
}

/** The result of a function at each cell. It is given the real values of every band of every input. */
export function mapCells<Input extends RasterInput>(
  inputs: Input | readonly Input[],
  compute: CellFunction,
  options: MapCellsOptions = {},
): Derived<Input> {
  return applyOperation(mapCellsOperation, [inputs].flat() as Input[], { ...options, compute });
}
