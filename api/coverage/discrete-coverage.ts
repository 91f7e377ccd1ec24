import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { Coverage } from './coverage.js';
import type { GeometryValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/**
 * A coverage whose value is the same all over each domain object.
 *
 * @uml CV_DiscreteCoverage ISO 19123
 */
export interface DiscreteCoverage<Pair extends GeometryValuePair = GeometryValuePair> extends Coverage<Pair> {
  /**
   * Its pairs.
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
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
  /**
   * The objects that have every value in `value`.
   *
   * @uml evaluateInverse optional ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<Pair['geometry']>;
}
