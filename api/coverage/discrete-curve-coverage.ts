import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { DiscreteCoverage } from './discrete-coverage.js';
import type { CurveValuePair, Nearness } from './geometry-value-pair.js';

/**
 * Values on curves, such as the class of each road.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const roads = referenceFactory.createDiscreteCurveCoverage({
 *   crs: 'EPSG:32633',
 *   elements: [
 *     { geometry: 'LINESTRING (0 0, 100 0)', value: { lanes: 4 } },
 *     { geometry: 'LINESTRING (0 50, 100 50)', value: { lanes: 2 } },
 *   ],
 * });
 * const [nearest] = roads.find([30, 40]);
 * console.log(nearest.value, nearest.distance); // → { lanes: 2 } 10
 * ```
 * @uml CV_DiscreteCurveCoverage ISO 19123
 */
export interface DiscreteCurveCoverage extends DiscreteCoverage<CurveValuePair> {
  /**
   * Its curves and their records.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<CurveValuePair>;
  /**
   * The curves through the position.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly CurveValuePair[];
  /**
   * Every curve and its record.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<CurveValuePair>;
  /**
   * The curves that pass nearest, nearest first.
   *
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (CurveValuePair & Nearness)[];
}
