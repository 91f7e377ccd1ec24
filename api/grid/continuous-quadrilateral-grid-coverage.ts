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
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const surface = referenceFactory.createContinuousQuadrilateralGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 0, 0], [0, 10, 0], [0, 0, 1]], // points 10 m apart, the first at (0, 0)
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 *   interpolation: 'bilinear',
 * });
 * const [cell] = surface.locate([5, 5]);
 * console.log(cell.controlValues.map(({ value }) => value.height)); // → [ 10, 20, 30, 40 ]
 * console.log(cell.interpolate([5, 0])); // → { height: 15 }
 * ```
 * @uml CV_GridValueCell ISO 19123
 */
export interface GridValueCell extends ValueObject {
  /**
   * The space between the grid points that are its corners.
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
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const surface = referenceFactory.createContinuousQuadrilateralGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 0, 0], [0, 10, 0], [0, 0, 1]], // points 10 m apart, the first at (0, 0)
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 *   interpolation: 'bilinear',
 * });
 * console.log(surface.evaluate([5, 5])); // → [ { height: 25 } ]
 * ```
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
   * How `evaluate` computes a value between grid points, such as `bilinear`.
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
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
