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
 * @example
 * ```ts
 * import { type ValueObject, referenceFactory } from 'geocoverage';
 *
 * const tin = referenceFactory.createTinCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * const piece: ValueObject = tin.locate([25, 25])[0];
 * console.log(piece.controlValues.length, piece.interpolate([25, 25])); // → 3 { rain: 22.5 }
 * ```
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
 * @example
 * ```ts
 * import { type ContinuousCoverage, referenceFactory } from 'geocoverage';
 *
 * const surface: ContinuousCoverage = referenceFactory.createTinCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(surface.evaluate([25, 25])); // → [ { rain: 22.5 } ]
 * console.log(surface.evaluateInverse({ rain: 30 }).size, 'contour'); // → 1 contour
 * ```
 * @uml CV_ContinuousCoverage ISO 19123
 */
export interface ContinuousCoverage<
  Element extends ValueObject = ValueObject,
  Pair extends GeometryValuePair = GeometryValuePair,
> extends Coverage<Pair> {
  /**
   * The pieces that it interpolates within, such as triangles or grid cells.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<Element>;
  /**
   * How `evaluate` computes a value between the control values.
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
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
  /**
   * Where the coverage takes a value: contour lines on a surface, points on a curve.
   *
   * @throws `CannotEvaluateError` if `value` gives no level to trace, or a grid has other than two dimensions.
   * @uml evaluateInverse mandatory ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject>;
}
