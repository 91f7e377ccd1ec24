import type { Surface } from '../geometry/geometry.js';
import type { Position } from '../geometry/position.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { ContinuousCoverage, ValueObject } from './continuous-coverage.js';
import type { DomainObject } from './domain-object.js';
import type { PointValuePair } from './geometry-value-pair.js';
import type { AttributeRecord } from './record.js';

/**
 * The positions that are nearer to one control point than to any other.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const gauges = referenceFactory.createThiessenPolygonCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * const [polygon] = gauges.locate([80, 10]);
 * console.log(polygon.controlValues[0].value); // → { rain: 20 }
 * console.log(polygon.geometry.spatialElements?.[0].type); // → Polygon
 * ```
 * @uml CV_ThiessenValuePolygon ISO 19123
 */
export interface ThiessenValuePolygon extends ValueObject {
  /**
   * That one control point.
   *
   * @uml controlValue mandatory ISO 19123
   */
  readonly controlValues: readonly PointValuePair[];
  /**
   * The polygon, cut to the clip area.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: DomainObject<Surface>;
}

/**
 * An area divided among scattered points by nearness.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const gauges = referenceFactory.createThiessenPolygonCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(gauges.evaluate([80, 10])); // → [ { rain: 20 } ]
 * ```
 * @uml CV_ThiessenPolygonCoverage ISO 19123
 */
export interface ThiessenPolygonCoverage extends ContinuousCoverage<ThiessenValuePolygon, PointValuePair> {
  /**
   * Its polygons.
   *
   * @uml element optional ISO 19123
   */
  readonly elements?: SizedIterable<ThiessenValuePolygon>;
  /**
   * The area that the polygons fill.
   *
   * @uml clipArea mandatory ISO 19123
   */
  readonly clipArea: Surface;
  /**
   * Whether a position takes the value of its polygon, or a mean of its neighbours weighted by the area that each
   * would lose to it.
   *
   * @uml interpolationType optional ISO 19123
   */
  readonly interpolationMethod?: 'nearest-neighbour' | 'lost-area';
  /**
   * The polygons that hold the position.
   *
   * @uml locate optional ISO 19123
   */
  locate?(position: Position): readonly ThiessenValuePolygon[];
  /**
   * The interpolated record, or none off the clip area.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
}
