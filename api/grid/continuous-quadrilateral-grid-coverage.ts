import type { ContinuousCoverage, ValueObject } from '../coverage/continuous-coverage.js';
import type { InterpolationMethod } from '../coverage/interpolation-method.js';
import type { AttributeRecord } from '../coverage/record.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { GridCell, GridPointValuePair } from './grid.js';
import type { GridValuesMatrix } from './grid-values-matrix.js';

/**
 * A grid cell with a value at each corner.
 *
 * @uml CV_GridValueCell ISO 19123
 */
export interface GridValueCell extends ValueObject {
  /**
   * The cell.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: GridCell;
  /**
   * Its corners and their records.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly GridPointValuePair[];
}

/**
 * A surface interpolated between the points of a grid.
 *
 * @uml CV_ContinousQuadrilateralGridCoverage ISO 19123
 */
export interface ContinuousQuadrilateralGridCoverage extends ContinuousCoverage<GridValueCell, GridPointValuePair> {
  /**
   * The cells between its grid points.
   *
   * @uml element mandatory ISO 19123
   */
  readonly elements: SizedIterable<GridValueCell>;
  /**
   * How it interpolates.
   *
   * @uml interpolationType mandatory ISO 19123
   */
  readonly interpolationMethod: InterpolationMethod;
  /**
   * The matrix of its control values.
   *
   * @uml source mandatory ISO 19123
   */
  readonly source: GridValuesMatrix;
  /**
   * The cells that hold the position: several on a grid line.
   *
   * @uml locate mandatory ISO 19123
   */
  locate(position: Position): readonly GridValueCell[];
  /**
   * The interpolated record, or none beyond the outermost grid points.
   *
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
