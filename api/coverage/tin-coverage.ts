import type { Point, Polygon } from '../geometry/geometry.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { ContinuousCoverage, ValueObject } from './continuous-coverage.js';
import type { DomainObject } from './domain-object.js';
import type { PointValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/** A network of triangles. */
export interface Tin {
  /** The corners. */
  readonly controlPoints: SizedIterable<Point>;
  /** The triangles. */
  readonly triangles: SizedIterable<Polygon>;
}

/**
 * A triangle with a value at each corner.
 *
 * @uml CV_ValueTriangle ISO 19123
 */
export interface ValueTriangle extends ValueObject {
  /**
   * The triangle.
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
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
