import {
  type AttributeRecord,
  type AttributeValues,
  CannotEvaluateError,
  type CommonPointRule,
  type CoordinateReferenceSystem,
  type Coverage,
  type DomainObject,
  type Envelope,
  type Extent,
  type GeometryLike,
  type GeometryValuePair,
  MetadataNameNotFoundError,
  type Nearness,
  type Period,
  type Position,
  type RecordType,
  type RenderableImage,
  type SampleDimension,
  type SizedIterable,
} from '../../../api/index.js';
import { boundsContain, describeEnvelope, roundingSlack } from '../../geometry/envelope.js';
import { requirePeriod, withinPeriod } from '../../geometry/period.js';
import { outsideError, toCoordinates, wrapInto } from '../../geometry/position.js';
import { filtered, mapped } from '../../grid/collection.js';
import { crsLabel } from '../../referencing/axes.js';
import { countPositions } from '../../referencing/dimension.js';
import { render } from '../drawing/render.js';
import { convertExactly, convertToBooleans, destinationFor } from '../values/conversion.js';
import { recordMatcher, requireFields, requireRule } from '../values/records.js';
import { bandIndex, GridSampleDimension } from '../values/sample-dimension.js';
import { requireLimit, takeNearest } from './nearest.js';

/** What every coverage of ours may be given. */
export interface CoverageOptions {
  /** A name for people. */
  readonly name?: string;
  /** `average` when absent. */
  readonly commonPointRule?: CommonPointRule;
  /** The coverages that it was derived from. */
  readonly sources?: readonly Coverage[];
  /** Free text by name. */
  readonly metadata?: Readonly<Record<string, string>>;
}

/**
 * The base of our coverages. A subclass gives its pairs and its records at a position; this class gives the rest.
 *
 * @example
 * ```ts
 * import { AbstractCoverage, functionCoverage } from 'geocoverage';
 *
 * const coverage: AbstractCoverage = functionCoverage(([x]) => 2 * x, {
 *   envelope: { lower: [0, 0], upper: [5, 5] },
 *   metadata: { source: 'a formula' },
 * });
 * console.log(coverage.dimensionNames); // → [ 'longitude', 'latitude' ]
 * console.log(coverage.evaluateAsDouble([2, 1])[0], coverage.getMetadataValue('source')); // → 4 a formula
 * ```
 */
export abstract class AbstractCoverage<Pair extends GeometryValuePair = GeometryValuePair> implements Coverage<Pair> {
  /** A name for people. */
  readonly name: string;
  /** Free text by name. */
  readonly metadata: Readonly<Record<string, string>>;
  readonly crs: CoordinateReferenceSystem;
  readonly envelope: Envelope;
  readonly rangeType: RecordType;
  readonly commonPointRule: CommonPointRule;
  readonly sources: readonly Coverage[];
  #sampleDimensions: readonly SampleDimension[] | undefined;

  /**
   * Takes what never changes: the bounds of the domain, which name its system, and the fields of every record.
   *
   * @throws `RangeError` for an unknown common point rule.
   */
  protected constructor(envelope: Envelope, rangeType: RecordType, options: CoverageOptions = {}) {
    this.name = options.name ?? 'coverage';
    this.metadata = Object.freeze({ ...options.metadata });
    this.crs = envelope.crs;
    this.envelope = envelope;
    this.rangeType = rangeType;
    this.commonPointRule = requireRule(options.commonPointRule);
    this.sources = Object.freeze([...(options.sources ?? [])]);
  }

  abstract list(): SizedIterable<Pair>;

  /** The records at coordinates in its own system, or `undefined` outside. */
  protected abstract recordsAt(coordinates: number[]): readonly AttributeRecord[] | undefined;

  /** Its pairs within an area. */
  protected abstract pairsWithin(area: GeometryLike): SizedIterable<Pair>;

  /** At least its `count` nearest pairs, nearest first. */
  protected abstract nearestPairs(coordinates: number[], count: number): Iterable<Pair & { distance: number }>;

  /** Writes one number per sample dimension from `offset`. False outside. */
  protected numbersAt(coordinates: number[], destination: Float64Array, offset: number): boolean {
    const records = this.recordsAt(coordinates);
    for (const [i, { description }] of records ? this.sampleDimensions.entries() : []) {
      const values = new Set(records?.map((record) => Number(record[description] ?? Number.NaN)));
      if (values.size > 1)
        throw new CannotEvaluateError(
          `At (${coordinates.join(', ')}), "${description}" has ${values.size} values under the rule "all". Use evaluate, or another common point rule.`,
        );
      destination[offset + i] = values.values().next().value ?? Number.NaN;
    }
    return !!records;
  }

  /** The coordinates at the turn of longitude that is in the envelope, or `undefined` if they are outside it. */
  protected inEnvelope(coordinates: number[]): number[] | undefined {
    const wrapped = wrapInto(coordinates, this.envelope);
    return boundsContain(this.envelope, wrapped, roundingSlack(this.envelope)) ? wrapped : undefined;
  }

  /** A position in its own system. */
  protected coordinatesOf(position: Position): number[] {
    return toCoordinates(position, this.crs);
  }

  /** How many axes its domain has. */
  get dimension(): number {
    return this.crs.axes.length;
  }

  get dimensionNames(): string[] {
    return this.crs.axes.map(({ name }) => name);
  }

  get domainExtents(): readonly Extent[] {
    return [{ envelope: this.envelope }];
  }

  get domainElements(): SizedIterable<Pair['geometry']> {
    return mapped(this.list(), (pair) => pair.geometry);
  }

  get rangeElements(): SizedIterable<AttributeValues> {
    return mapped(this.list(), (pair) => ({ values: pair.value }));
  }

  /** What each band means. */
  get sampleDimensions(): readonly SampleDimension[] {
    this.#sampleDimensions ??= this.rangeType.fields
      .filter(({ type }) => type !== 'string')
      .map(({ name, type, units }) =>
        type === 'boolean'
          ? new GridSampleDimension({ name, bits: 1 }, 'uint8')
          : new GridSampleDimension({ name, units: type === 'date' ? 'ms' : units }, 'float64'),
      );
    return this.#sampleDimensions;
  }

  get numSampleDimensions(): number {
    return this.sampleDimensions.length;
  }

  getSampleDimension(index: number): SampleDimension {
    return this.sampleDimensions[bandIndex(this.sampleDimensions, index)];
  }

  get metadataNames(): string[] {
    return Object.keys(this.metadata);
  }

  getMetadataValue(name: string): string {
    if (!Object.hasOwn(this.metadata, name))
      throw new MetadataNameNotFoundError(
        `There is no metadata named "${name}". The names are: ${this.metadataNames.join(', ') || 'none'}.`,
      );
    return this.metadata[name];
  }

  select(geometry?: GeometryLike | null, period?: Period | null): SizedIterable<Pair> {
    const pairs = geometry === undefined || geometry === null ? this.list() : this.pairsWithin(geometry);
    if (!period) return pairs;
    requirePeriod(period);
    return this.domainExtents.some((extent) => extent.period)
      ? filtered(pairs, (pair) => withinPeriod(pair.geometry, period))
      : pairs;
  }

  find(position: Position, limit = 1): (Pair & Nearness)[] {
    const coordinates = this.coordinatesOf(position);
    if (!coordinates.every(Number.isFinite))
      throw new CannotEvaluateError(
        `Nothing is nearest to (${coordinates.join(', ')}), which is no position in ${crsLabel(this.crs)}.`,
      );
    return takeNearest(this.nearestPairs(wrapInto(coordinates, this.envelope), requireLimit(limit) + 1), limit);
  }

  evaluate(position: Position, fields?: readonly string[]): readonly AttributeRecord[] {
    if (fields) requireFields(fields, this.rangeType);
    const coordinates = this.coordinatesOf(position);
    const records = this.recordsAt(coordinates);
    if (!records) throw outsideError(coordinates, this.envelope);
    return fields ? records.map((record) => Object.fromEntries(fields.map((name) => [name, record[name]]))) : records;
  }

  #numbers(position: Position): Float64Array {
    const coordinates = this.coordinatesOf(position);
    const values = new Float64Array(this.numSampleDimensions);
    if (!this.numbersAt(coordinates, values, 0)) throw outsideError(coordinates, this.envelope);
    return values;
  }

  evaluateAsDouble(position: Position, destination?: Float64Array): Float64Array {
    return destination ? convertExactly(this.#numbers(position), 'float64', destination) : this.#numbers(position);
  }

  evaluateAsFloat(position: Position, destination?: Float32Array): Float32Array {
    // What is computed from a type that float32 holds loses none of the data's own digits by rounding.
    const wide = (band: number) => /signed-32|real-64/.test(this.sampleDimensions[band].sampleDimensionType);
    const rounded = this.#numbers(position).map((value, band) =>
      wide(band) || !Number.isFinite(Math.fround(value)) ? value : Math.fround(value),
    );
    return convertExactly(rounded, 'float32', destination);
  }

  evaluateAsInteger(position: Position, destination?: Int32Array): Int32Array {
    return convertExactly(this.#numbers(position), 'int32', destination);
  }

  evaluateAsByte(position: Position, destination?: Uint8Array): Uint8Array {
    return convertExactly(this.#numbers(position), 'uint8', destination);
  }

  evaluateAsBoolean(position: Position, destination?: boolean[]): boolean[] {
    return convertToBooleans(this.#numbers(position), destination);
  }

  evaluateMany(coordinates: Float64Array, destination?: Float64Array): Float64Array {
    const { dimension, numSampleDimensions: bands } = this;
    const count = countPositions(coordinates, dimension);
    const values = destinationFor(destination, count * bands, (length) => new Float64Array(length));
    const position = new Array<number>(dimension).fill(0);
    for (let i = 0; i < count; i++) {
      for (let axis = 0; axis < dimension; axis++) position[axis] = coordinates[i * dimension + axis];
      if (!this.numbersAt(position, values, i * bands)) values.fill(Number.NaN, i * bands, (i + 1) * bands);
    }
    return values;
  }

  evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    const matches = recordMatcher(value, this.rangeType);
    return mapped(
      filtered(this.list(), (pair) => matches(pair.value)),
      (pair) => pair.geometry,
    );
  }

  getRenderableImage(xAxis?: number, yAxis?: number): RenderableImage {
    return {
      createDefaultRendering: () => render(this, { xAxis, yAxis }),
      createScaledRendering: (width, height) => render(this, { xAxis, yAxis, width, height }),
    };
  }

  /** Its name, bounds and fields, in one line. */
  toString(): string {
    return `${this.name}: ${describeEnvelope(this.envelope)} in ${crsLabel(this.crs)}; fields ${this.rangeType.fields.map(({ name }) => name).join(', ')}`;
  }
}
