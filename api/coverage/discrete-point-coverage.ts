import type { GeometryLike } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { DiscreteCoverage } from './discrete-coverage.js';
import type { Nearness, PointValuePair } from './geometry-value-pair.js';

/**
 * Values at scattered points.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const gauges = referenceFactory.createDiscretePointCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(gauges.evaluate([100, 0])); // → [ { rain: 20 } ]
 * const [nearest] = gauges.find([3, 4]);
 * console.log(nearest.value, nearest.distance); // → { rain: 10 } 5
 * ```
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
