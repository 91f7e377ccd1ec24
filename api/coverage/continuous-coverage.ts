import type { GeometryLike } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { Coverage } from './coverage.js';
import type { DomainObject } from './domain-object.js';
import type { GeometryValuePair } from './geometry-value-pair.js';
import type { InterpolationMethod } from './interpolation-method.js';
import type { AttributeRecord, RecordType } from './record.js';

/**
 * A piece of a continuous coverage: a shape, and the values to interpolate over it.
 *
 * @uml CV_ValueObject ISO 19123
 */
export interface ValueObject {
  /**
   * The values that interpolation starts from.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly GeometryValuePair[];
  /**
   * The shape that it covers.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject;
  /**
   * Any parameters that its method takes.
   *
   * @uml interpolationParameters optional ISO 19123
   */
  readonly interpolationParameters?: AttributeRecord;
  /**
   * The record at a position in its shape.
   *
   * @uml interpolate mandatory ISO 19123
   */
  interpolate(position: Position): AttributeRecord;
}

/**
 * A coverage that interpolates. Its pairs are its control values.
 *
 * @uml CV_ContinuousCoverage ISO 19123
 */
export interface ContinuousCoverage<
  Element extends ValueObject = ValueObject,
  Pair extends GeometryValuePair = GeometryValuePair,
> extends Coverage<Pair> {
  /**
   * Its value objects.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<Element>;
  /**
   * How it interpolates.
   *
   * @uml interpolationType optional ISO 19123
   */
  readonly interpolationMethod?: InterpolationMethod;
  /**
   * The fields of each element's `interpolationParameters`.
   *
   * @uml interpolationParameterTypes optional ISO 19123
   */
  readonly interpolationParameterTypes?: RecordType;
  /**
   * The value objects that hold the position. It never throws for being outside.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly Element[];
  /**
   * The control values within a geometry and a period.
   *
   * @uml select mandatory ISO 19123
   */
  select(geometry?: GeometryLike | null, period?: Period | null): SizedIterable<Pair>;
  /**
   * The interpolated record, or none off the value objects.
   *
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
  /**
   * Where the coverage takes a value: contour lines on a surface, points on a curve.
   *
   * @uml evaluateInverse mandatory ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject>;
}
