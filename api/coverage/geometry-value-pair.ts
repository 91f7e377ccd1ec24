import type { Curve, Point, Solid, Surface } from '../geometry/geometry.js';
import type { DomainObject } from './domain-object.js';
import type { AttributeRecord } from './record.js';

/**
 * A domain object and its record.
 *
 * @uml CV_GeometryValuePair ISO 19123
 */
export interface GeometryValuePair {
  /**
   * Where, and perhaps when, the record holds.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject;
  /**
   * The values there, by the field names of the coverage's `rangeType`.
   *
   * @uml value mandatory ISO 19123
   */
  readonly value: AttributeRecord;
}

/**
 * A point and its record.
 *
 * @uml CV_PointValuePair ISO 19123
 */
export interface PointValuePair extends GeometryValuePair {
  /**
   * Where the record holds: `spatialElements[0]` is the point.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Point>;
}

/**
 * A curve and its record.
 *
 * @uml CV_CurveValuePair ISO 19123
 */
export interface CurveValuePair extends GeometryValuePair {
  /**
   * Where the record holds: `spatialElements[0]` is the line, or lines.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Curve>;
}

/**
 * A surface and its record.
 *
 * @uml CV_SurfaceValuePair ISO 19123
 */
export interface SurfaceValuePair extends GeometryValuePair {
  /**
   * Where the record holds: `spatialElements[0]` is the polygon, or polygons.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Surface>;
}

/**
 * A solid and its record.
 *
 * @uml CV_SolidValuePair ISO 19123
 */
export interface SolidValuePair extends GeometryValuePair {
  /**
   * Where the record holds: `spatialElements[0]` is the solid.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Solid>;
}

/** What `find` may add to each pair that it gives. */
export interface Nearness {
  /** The straight-line distance from the position, in the units of the coverage's axes. */
  readonly distance?: number;
  /** True when the limit left out another pair that is just as near. */
  readonly tied?: boolean;
}
