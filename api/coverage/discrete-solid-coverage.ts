import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { DiscreteCoverage } from './discrete-coverage.js';
import type { Nearness, SolidValuePair } from './geometry-value-pair.js';

/**
 * Values in volumes, such as rock bodies.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const [a, b, c, top] = [[0, 0, 0], [90, 0, 0], [0, 90, 0], [0, 0, 90]];
 * const faces = [[[a, c, b, a]], [[a, b, top, a]], [[b, c, top, b]], [[c, a, top, c]]];
 * const rocks = referenceFactory.createDiscreteSolidCoverage({
 *   crs: 'EPSG:32633+5773', // easting, northing and height
 *   elements: [{ geometry: { type: 'Solid', coordinates: faces }, value: { rock: 'granite' } }],
 * });
 * console.log(rocks.evaluate([10, 10, 10])); // → [ { rock: 'granite' } ]
 * ```
 * @uml CV_DiscreteSolidCoverage ISO 19123
 */
export interface DiscreteSolidCoverage extends DiscreteCoverage<SolidValuePair> {
  /**
   * Its solids and their records.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<SolidValuePair>;
  /**
   * The solids that hold the position, faces included.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly SolidValuePair[];
  /**
   * Every solid and its record.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<SolidValuePair>;
  /**
   * The nearest solids. One that holds the position is at distance 0.
   *
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (SolidValuePair & Nearness)[];
}
