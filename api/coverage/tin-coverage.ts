import type { Point, Polygon } from '../geometry/geometry.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { ContinuousCoverage, ValueObject } from './continuous-coverage.js';
import type { DomainObject } from './domain-object.js';
import type { PointValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/** A network of triangles. */
export interface Tin {
  /** The points that the triangles join. */
  readonly controlPoints: SizedIterable<Point>;
  /** Each triangle, as a polygon of one ring. */
  readonly triangles: SizedIterable<Polygon>;
}

/**
 * A triangle with a value at each corner.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const tin = referenceFactory.createTinCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * const [triangle] = tin.locate([25, 25]);
 * const weights = triangle.point([25, 25]); // in the order of controlValues
 * console.log(weights[triangle.controlValues.findIndex(({ value }) => value.rain === 10)]); // → 0.5
 * ```
 * @uml CV_ValueTriangle ISO 19123
 */
export interface ValueTriangle extends ValueObject {
  /**
   * Its outline: one polygon whose corners are the control points.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Polygon>;
  /**
   * Its three corners.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly PointValuePair[];
  /**
   * The barycentric coordinates of a position: a weight per corner, summing to 1.
   *
   * @uml point mandatory ISO 19123
   */
  point(position: Position): number[];
}

/**
 * A surface of flat triangles between scattered points.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const tin = referenceFactory.createTinCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(tin.evaluate([25, 25])); // → [ { rain: 22.5 } ]
 * console.log(tin.evaluate([90, 90]), 'off the triangle'); // → [] off the triangle
 * ```
 * @uml CV_TINCoverage ISO 19123
 */
export interface TinCoverage extends ContinuousCoverage<ValueTriangle, PointValuePair> {
  /**
   * The network, without values.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: Tin;
  /**
   * Always barycentric.
   *
   * @uml interpolationType optional ISO 19123
   */
  readonly interpolationMethod?: 'barycentric';
  /**
   * Its triangles.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<ValueTriangle>;
  /**
   * The triangles that hold the position: several on an edge or a corner.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly ValueTriangle[];
  /**
   * The record on the plane of the triangle that holds the position.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
