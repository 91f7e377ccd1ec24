import type { LineString } from '../geometry/geometry.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { ContinuousCoverage, ValueObject } from './continuous-coverage.js';
import type { DomainObject } from './domain-object.js';
import type { PointValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/**
 * A stretch of a curve over which values change smoothly.
 *
 * @uml CV_ValueSegment ISO 19123
 */
export interface ValueSegment {
  /**
   * The distance along the curve at which it starts.
   *
   * @uml startParameter mandatory ISO 19123
   */
  readonly startParameter: number;
  /**
   * The distance along the curve at which it ends.
   *
   * @uml endParameter mandatory ISO 19123
   */
  readonly endParameter: number;
  /**
   * Its control values, from start to end.
   *
   * @uml controlPoint mandatory ISO 19123
   */
  readonly controlPoints: readonly PointValuePair[];
}

/**
 * A curve along which values vary.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const river = referenceFactory.createSegmentedCurveCoverage({
 *   crs: 'EPSG:32633',
 *   curves: [
 *     {
 *       geometry: 'LINESTRING (0 0, 100 0)',
 *       segments: [[{ parameter: 0, value: { depth: 2 } }, { parameter: 100, value: { depth: 6 } }]],
 *     },
 *   ],
 * });
 * const curve = river.curve([25, 3], 5); // within 5 m
 * const [segment] = curve.segment([25, 3], 5);
 * console.log(segment.startParameter, segment.endParameter); // → 0 100
 * ```
 * @uml CV_ValueCurve ISO 19123
 */
export interface ValueCurve extends ValueObject {
  /**
   * The line along which the parameters of its segments are measured.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<LineString>;
  /**
   * The control values of all its segments.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly PointValuePair[];
  /**
   * The segments at the curve's point nearest to the position: two at a joint, none beyond `tolerance`.
   *
   * @uml segment mandatory ISO 19123
   */
  segment(position: Position, tolerance?: number): readonly ValueSegment[];
}

/**
 * Values that vary along a network of curves.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const river = referenceFactory.createSegmentedCurveCoverage({
 *   crs: 'EPSG:32633',
 *   curves: [
 *     {
 *       geometry: 'LINESTRING (0 0, 100 0)',
 *       segments: [[{ parameter: 0, value: { depth: 2 } }, { parameter: 100, value: { depth: 6 } }]],
 *     },
 *   ],
 * });
 * console.log(river.evaluate([25, 0])); // → [ { depth: 3 } ]
 * ```
 * @uml CV_SegmentedCurveCoverage ISO 19123
 */
export interface SegmentedCurveCoverage extends ContinuousCoverage<ValueCurve, PointValuePair> {
  /**
   * Its curves.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<ValueCurve>;
  /**
   * The degree of interpolation along a segment.
   *
   * @uml interpolationType optional ISO 19123
   */
  readonly interpolationMethod?: 'linear' | 'quadratic' | 'cubic';
  /**
   * The curve nearest to a position. `tolerance` is a distance in the units of the axes.
   *
   * @throws `CannotEvaluateError` if no curve is within `tolerance`.
   * @uml curve mandatory ISO 19123
   */
  curve(position: Position, tolerance?: number): ValueCurve;
  /**
   * The interpolated record, or none off the curves.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
