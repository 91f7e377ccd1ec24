import type { DiscreteCoverage } from '../coverage/discrete-coverage.js';
import type { Nearness } from '../coverage/geometry-value-pair.js';
import type { AttributeRecord } from '../coverage/record.js';
import type { GeometryLike } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { GridPoint, GridPointValuePair } from './grid.js';
import type { GridCoordinates } from './grid-envelope.js';
import type { GridValuesMatrix } from './grid-values-matrix.js';

/**
 * Values at the points of a grid, each standing for its footprint.
 *
 * @uml CV_DiscreteGridPointCoverage ISO 19123
 */
export interface DiscreteGridPointCoverage extends DiscreteCoverage<GridPointValuePair> {
  /**
   * Its grid points and their records.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<GridPointValuePair>;
  /**
   * The matrix that gives each point its record.
   *
   * @uml valueAssignment mandatory ISO 19123
   */
  readonly valueAssignment: GridValuesMatrix;
  /**
   * The grid point whose footprint holds the position.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly GridPointValuePair[];
  /**
   * Every grid point and its record.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<GridPointValuePair>;
  /**
   * The grid points within a geometry.
   *
   * @uml select mandatory ISO 19123
   */
  select(geometry?: GeometryLike | null, period?: Period | null): SizedIterable<GridPointValuePair>;
  /**
   * The nearest grid points, nearest first.
   *
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (GridPointValuePair & Nearness)[];
  /**
   * The pair at these indices. Indices outside the grid throw.
   *
   * @uml point mandatory ISO 19123
   */
  point(coordinates: GridCoordinates): GridPointValuePair;
  /**
   * The grid points that have every value in `value`.
   *
   * @uml evaluateInverse mandatory ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<GridPoint>;
}
