import type { GeometryLike } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { DiscreteCoverage } from './discrete-coverage.js';
import type { Nearness, PointValuePair } from './geometry-value-pair.js';

/**
 * Values at scattered points.
 *
 * @uml CV_DiscretePointCoverage ISO 19123
 */
export interface DiscretePointCoverage extends DiscreteCoverage<PointValuePair> {
  /**
   * Its points and their records.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<PointValuePair>;
  /**
   * The pairs at exactly this position.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly PointValuePair[];
  /**
   * Every point and its record.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<PointValuePair>;
  /**
   * The points within a geometry and a period.
   *
   * @uml select mandatory ISO 19123
   */
  select(geometry?: GeometryLike | null, period?: Period | null): SizedIterable<PointValuePair>;
  /**
   * The nearest points, nearest first.
   *
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (PointValuePair & Nearness)[];
}
