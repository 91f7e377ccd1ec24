import type { Envelope } from '../geometry/envelope.js';
import type { Extent } from '../geometry/extent.js';
import type { GeometryLike } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';
import type { Position } from '../geometry/position.js';
import type { RenderableImage } from '../image/renderable-image.js';
import type { CoordinateReferenceSystem } from '../referencing/crs.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { CommonPointRule } from './common-point-rule.js';
import type { DomainObject } from './domain-object.js';
import type { GeometryValuePair, Nearness } from './geometry-value-pair.js';
import type { AttributeRecord, AttributeValues, RecordType } from './record.js';
import type { SampleDimension } from './sample-dimension.js';

/**
 * A function from positions to records. Every member is synchronous.
 *
 * @example
 * ```ts
 * import { type Coverage, GridCoverageFactory } from 'geocoverage';
 *
 * const coverage: Coverage = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], {
 *   envelope: { lower: [10, 40], upper: [12, 42] }, // longitude and latitude
 *   bands: [{ name: 'height' }],
 * });
 * console.log(coverage.evaluate([10.5, 41.5])); // → [ { height: 1 } ]
 * console.log(coverage.find([20, 40])[0].value); // → { height: 4 }
 * console.log(coverage.select({ lower: [10, 40], upper: [11, 42] }).size); // → 2
 * ```
 * @uml CV_Coverage ISO 19123
 */
export interface Coverage<Pair extends GeometryValuePair = GeometryValuePair> {
  /**
   * The system of its domain, and of a position given as bare numbers.
   *
   * @uml CRS mandatory ISO 19123
   */
  readonly crs: CoordinateReferenceSystem;
  /**
   * The bounds of its domain. A grid's reach the outer edges of its cells.
   *
   * @uml envelope mandatory OGC 01-004
   */
  readonly envelope: Envelope;
  /**
   * One or more extents that together hold the domain.
   *
   * @uml domainExtent mandatory ISO 19123
   */
  readonly domainExtents: readonly Extent[];
  /**
   * The objects of its domain, in the order of `list`.
   *
   * @uml domainElement mandatory ISO 19123
   */
  readonly domainElements: SizedIterable<Pair['geometry']>;
  /**
   * The records of its range, in the order of `list`.
   *
   * @uml rangeElement optional ISO 19123
   */
  readonly rangeElements?: SizedIterable<AttributeValues>;
  /**
   * The fields of its records.
   *
   * @uml rangeType mandatory ISO 19123
   */
  readonly rangeType: RecordType;
  /**
   * How it evaluates where objects meet or overlap.
   *
   * @uml commonPointRule mandatory ISO 19123
   */
  readonly commonPointRule: CommonPointRule;
  /**
   * How many numbers an evaluation gives: one per field that is not text.
   *
   * @uml numSampleDimensions mandatory OGC 01-004
   */
  readonly numSampleDimensions: number;
  /**
   * The coverages that it was derived from.
   *
   * @uml getSource, numSource mandatory OGC 01-004
   */
  readonly sources: readonly Coverage[];
  /** A name for each axis. */
  readonly dimensionNames?: readonly string[];
  /** The names that `getMetadataValue` accepts. */
  readonly metadataNames?: readonly string[];

  /**
   * Every pair. A coverage defined by a formula has none.
   *
   * @uml list mandatory ISO 19123
   */
  list(): SizedIterable<Pair>;
  /**
   * The pairs whose object lies within `geometry`, boundary included, and within `period`.
   * An absent argument filters nothing.
   *
   * @throws `FormatError` if `geometry` is a text that is not WKT.
   * @throws `RangeError` if `period` ends before it begins.
   * @uml select mandatory ISO 19123
   */
  select(geometry?: GeometryLike | null, period?: Period | null): SizedIterable<Pair>;
  /**
   * The pairs nearest to `position`, nearest first.
   *
   * @param limit - The most pairs to return. Defaults to 1.
   * @throws `RangeError` if `limit` is no whole number of 0 or more.
   * @uml find mandatory ISO 19123
   */
  find(position: Position, limit?: number): readonly (Pair & Nearness)[];
  /**
   * The records at a position: none off the domain, and several only under the rule `all`.
   *
   * @param fields - The fields wanted. All when absent.
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `MismatchedDimensionError` if the position has the wrong number of coordinates.
   * @throws `TransformError` if the position is in a system that cannot be transformed to the coverage's.
   * @throws `RangeError` if `fields` names one that the coverage lacks.
   * @uml evaluate mandatory ISO 19123
   * @uml evaluate mandatory OGC 01-004
   */
  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[];
  /**
   * Whether each value at a position is other than zero.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `CannotEvaluateError` if a value is missing.
   * @uml evaluateAsBoolean mandatory OGC 01-004
   */
  evaluateAsBoolean(position: Position, destination?: boolean[]): boolean[];
  /**
   * The values at a position, as bytes.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `CannotEvaluateError` if a value is missing, or is no whole number from 0 to 255.
   * @uml evaluateAsByte mandatory OGC 01-004
   */
  evaluateAsByte(position: Position, destination?: Uint8Array): Uint8Array;
  /**
   * The values at a position, as 32-bit integers.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `CannotEvaluateError` if a value is missing, or does not fit exactly.
   * @uml evaluateAsInteger mandatory OGC 01-004
   */
  evaluateAsInteger(position: Position, destination?: Int32Array): Int32Array;
  /**
   * The values at a position in single precision, with NaN for a missing one.
   *
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `CannotEvaluateError` if a value of a wider stored type would lose digits.
   * @uml evaluate mandatory OGC 01-004
   */
  evaluateAsFloat(position: Position, destination?: Float32Array): Float32Array;
  /**
   * One real value per sample dimension, with NaN for a missing one.
   *
   * @param destination - Filled and returned, when given.
   * @throws `PointOutsideCoverageError` if the position is outside the envelope.
   * @throws `CannotEvaluateError` if the rule `all` gives a field several values there. Use `evaluate`.
   * @throws `RangeError` if `destination` is too short.
   * @uml evaluateAsDouble mandatory OGC 01-004
   */
  evaluateAsDouble(position: Position, destination?: Float64Array): Float64Array;
  /**
   * The values at many positions, given as x, y, x, y, … in the coverage's own system. The result has one number per
   * sample dimension for each position, and NaN for a position outside.
   *
   * @throws `MismatchedDimensionError` if the coordinates are no whole number of positions.
   */
  evaluateMany(coordinates: Float64Array, destination?: Float64Array): Float64Array;
  /**
   * The domain objects that have every value in `value`.
   *
   * @throws `RangeError` if `value` names a field that the coverage lacks.
   * @uml evaluateInverse mandatory ISO 19123
   */
  evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject>;
  /**
   * The description of one band, counted from 0.
   *
   * @throws `RangeError` if there is no such band.
   * @uml getSampleDimension mandatory OGC 01-004
   */
  getSampleDimension(index: number): SampleDimension;
  /**
   * One item of metadata, as text.
   *
   * @throws `MetadataNameNotFoundError` if `name` is not among `metadataNames`.
   */
  getMetadataValue?(name: string): string;
  /**
   * A two-dimensional slice that can be drawn, with one axis running across and another up.
   *
   * @throws `RangeError` if the two are not different axes of the coverage. It may come only when the slice is
   * drawn.
   */
  getRenderableImage?(xAxis?: number, yAxis?: number): RenderableImage;
}
