import type { ContinuousCoverage, ValueObject } from '../coverage/continuous-coverage.js';
import type { DomainObject } from '../coverage/domain-object.js';
import type { AttributeRecord } from '../coverage/record.js';
import type { Polygon } from '../geometry/geometry.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { GridPointValuePair } from './grid.js';
import type { GridValuesMatrix } from './grid-values-matrix.js';

/**
 * A regular hexagon around a grid point.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const hexagons = referenceFactory.createHexagonalGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 5, 0], [0, 5 * Math.sqrt(3), 0], [0, 0, 1]], // two steps of 10 m, 60° apart
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 * });
 * const [hexagon] = hexagons.locate([9, 1]);
 * console.log(hexagon.controlValues[0].geometry.gridCoordinates); // → [ 1, 0 ]
 * ```
 * @uml CV_ValueHexagon ISO 19123
 */
export interface ValueHexagon extends ValueObject {
  /**
   * Its outline: one polygon of six sides around the grid point.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Polygon>;
  /**
   * The grid point at its centre.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly GridPointValuePair[];
}

/**
 * Hexagons around the points of a grid whose two steps are equally long and 60° or 120° apart.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const hexagons = referenceFactory.createHexagonalGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 5, 0], [0, 5 * Math.sqrt(3), 0], [0, 0, 1]], // two steps of 10 m, 60° apart
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 * });
 * console.log(hexagons.evaluate([9, 1])); // → [ { height: 20 } ]
 * ```
 * @uml CV_HexagonalGridCoverage ISO 19123
 */
export interface HexagonalGridCoverage extends ContinuousCoverage<ValueHexagon, GridPointValuePair> {
  /**
   * Its hexagons.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<ValueHexagon>;
  /**
   * Whether a position takes the value of its hexagon, or a mean of its neighbours weighted by the area that each
   * would lose to it.
   *
   * @uml interpolationType optional ISO 19123
   */
  readonly interpolationMethod?: 'nearest-neighbour' | 'lost-area';
  /**
   * The matrix of its control values.
   *
   * @uml source mandatory ISO 19123
   */
  readonly source: GridValuesMatrix;
  /**
   * The hexagons that hold the position.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly ValueHexagon[];
  /**
   * The interpolated record, or none off the hexagons.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
