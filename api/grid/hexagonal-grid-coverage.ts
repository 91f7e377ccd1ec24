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
 * @uml CV_ValueHexagon ISO 19123
 */
export interface ValueHexagon extends ValueObject {
  /**
   * The hexagon.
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
   * How it interpolates.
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
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
