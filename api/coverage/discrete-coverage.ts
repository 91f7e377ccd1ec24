import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { Coverage } from './coverage.js';
import type { GeometryValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/**
 * A coverage whose value is the same all over each domain object.
 *
 * @example
 * ```ts
 * import { type DiscreteCoverage, referenceFactory } from 'geocoverage';
 *
 * const gauges: DiscreteCoverage = referenceFactory.createDiscretePointCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(gauges.evaluate([25, 25]), 'between the points'); // → [] between the points
 * const [wettest] = gauges.evaluateInverse({ rain: 50 });
 * console.log(wettest.spatialElements?.[0].coordinates); // → [ 0, 100 ]
 * ```
 * @uml CV_DiscreteCoverage ISO 19123
 */
export interface DiscreteCoverage<Pair extends GeometryValuePair = GeometryValuePair> extends Coverage<Pair> {
  /**
   * Every object with its record, as `list` gives them.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<Pair>;
  /**
   * The pairs whose object holds the position. It never throws for being outside.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly Pair[];
  /**
   * The records of the objects that hold the position, under the common point rule.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
  /**
   * The objects that have every value in `value`.
   *
   * @throws `RangeError` if `value` names a field that the coverage lacks.
   * @uml evaluateInverse optional ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<Pair['geometry']>;
}
