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
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const points = referenceFactory.createDiscreteGridPointCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 0, 0], [0, 10, 0], [0, 0, 1]], // points 10 m apart, the first at (0, 0)
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 * });
 * console.log(points.point([1, 0]).value); // → { height: 20 }
 * console.log(points.evaluate([2, 9])); // → [ { height: 30 } ]
 * ```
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
   * The grid point at these indices, and its record.
   *
   * @throws `InvalidRangeError` if the indices are no point of the grid.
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
