import type * as api from '../../../api/index.js';
import type {
  AttributeRecord,
  Axis,
  Coverage,
  DomainObject,
  EnvelopeLike,
  Extent,
  GeometryLike,
  GeometryValuePair,
  GridCoverage,
  Point,
  Position,
  SampleDimension,
  SizedIterable,
} from '../../../api/index.js';
import { boundsContain, boundsOf, cornersOf, readEnvelope, roundingSlack } from '../../geometry/envelope.js';
import { outsideError } from '../../geometry/position.js';
import { regionsIn } from '../../geometry/region.js';
import { mapPaths } from '../../geometry/shape.js';
import { transformEnvelope } from '../../geometry/transform-envelope.js';
import { filtered, generated } from '../../grid/collection.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { parseDecimal } from '../../referencing/numbers.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { AbstractCoverage, type CoverageOptions } from '../core/abstract-coverage.js';
import { distanceToObject, sampleDimensionsOf } from '../derived/transformed-coverage.js';
import { GridView } from '../discrete/grid-view.js';
import { blendRecords, recordMatcher, recordsOrOutside } from '../values/records.js';
import { requireCoverage } from '../values/require-coverage.js';
import { GridSampleDimension } from '../values/sample-dimension.js';
import { type Measured, requireSameUnits, unitsOf } from '../values/units.js';
import { Levels, requireLikeFirst, type StackLevel } from './levels.js';

/** One slice of a {@link CoverageStack}. */
export interface StackSlice {
  /** Where it lies along the stacking axis. */
  readonly z: StackLevel;
  /** Anyone's coverage, another stack included, or a function that loads it synchronously when needed. */
  readonly coverage: Coverage | (() => Coverage);
  /** The bounds of a slice that is loaded later. Those of the other slices are assumed when absent. */
  readonly envelope?: EnvelopeLike;
}

/** Options of a {@link CoverageStack}. */
export interface StackOptions extends Omit<CoverageOptions, 'sources' | 'commonPointRule'> {
  /** Whether to interpolate between slices. Defaults to true. */
  readonly interpolationEnabled?: boolean;
  /** The stacking axis. By default it is time for dates, and otherwise points up. */
  readonly axis?: Axis;
  /** How many slices that were loaded on demand stay in memory. Defaults to 4. */
  readonly keep?: number;
}

/** What a listener on a stack is told. `slice` is the index at which the slice was given. */
export type StackEvent =
  | { readonly type: 'loading' | 'loaded'; readonly slice: number }
  | { readonly type: 'warning'; readonly slice: number; readonly message: string };

export const STACK_OPTIONS = ['name', 'metadata', 'interpolationEnabled', 'axis', 'keep'];

const measuresOf = ({ rangeType, metadata }: Coverage & Measured): Measured => ({
  sampleDimensions: rangeType.fields,
  metadata,
});

const statesUnits = ([, measured]: readonly [string, Measured]) => unitsOf(measured).some(Boolean);

const shapeOf = ({ crs, rangeType }: Coverage) => ({ crs, names: rangeType.fields.map(({ name }) => name) });

/**
 * Coverages piled along one more axis, which comes last in a position. One slice is loaded at once, to learn the system and fields.
 *
 * @example
 * ```ts
 * import { CoverageStack, functionCoverage } from 'geocoverage';
 *
 * const envelope = { lower: [0, 0], upper: [5, 5] };
 * const air = new CoverageStack([
 *   { z: 0, coverage: functionCoverage(() => 15, { envelope }) },
 *   { z: 1000, coverage: () => functionCoverage(() => 9, { envelope }) },
 * ]);
 * console.log(air.levels, air.evaluate([1, 1, 500])); // → [ 0, 1000 ] [ { value: 12 } ]
 * ```
 */
export class CoverageStack extends AbstractCoverage implements api.CoverageStack {
  readonly zDimension: number;
  readonly interpolationEnabled: boolean;
  readonly #slices: readonly StackSlice[];
  readonly #levels: Levels;
  readonly #shape: ReturnType<typeof shapeOf>;
  readonly #dimensions: SampleDimension[];
  /** A slice that states its units, once one has been seen. */
  #measured: readonly [string, Measured] | undefined;
  readonly #keep: number;
  /** By place, least recently used first. */
  readonly #loaded = new Map<number, Coverage>();
  readonly #listeners = new Set<(event: StackEvent) => void>();

  /**
   * The slices may come in any order, but must not overlap.
   *
   * @throws `RangeError` if there is no slice, or slices overlap or differ in their fields or units.
   * @throws `TransformError` if they are in different systems.
   */
  constructor(slices: readonly StackSlice[], options: StackOptions = {}) {
    warnOfOptions('A stack', options, STACK_OPTIONS);
    const levels = new Levels(slices?.map(({ z }) => z));
    const sorted = levels.ranges.map(({ given }) => slices[given]);
    const present = slices.flatMap(({ coverage }) =>
      typeof coverage === 'function' ? [] : [requireCoverage(coverage)],
    );
    const first = present[0] ?? requireCoverage((sorted[0].coverage as () => Coverage)());
    const crs = parseCRS(first.crs);
    const boxes = slices.flatMap(({ coverage, envelope }, i) => {
      if (typeof coverage === 'function') return envelope ? [transformEnvelope(readEnvelope(envelope, crs), crs)] : [];
      requireLikeFirst(i, shapeOf(coverage), shapeOf(first));
      return [coverage.envelope];
    });
    const measures = slices.flatMap(({ coverage }, i) =>
      typeof coverage === 'function' ? [] : [[`slice ${i}`, measuresOf(coverage)] as const],
    );
    requireSameUnits(measures);
    const bounds = boundsOf(
      [first.envelope, ...boxes].flatMap(({ lower, upper }) => [lower, upper]),
      crs.axes.length,
    );
    super(levels.envelope(bounds, crs, options.axis), first.rangeType, {
      ...options,
      commonPointRule: first.commonPointRule,
      sources: present,
    });
    this.zDimension = crs.axes.length;
    this.interpolationEnabled = options.interpolationEnabled ?? true;
    this.#slices = sorted;
    this.#levels = levels;
    this.#shape = shapeOf(first);
    this.#measured = [...measures, ['the first slice', measuresOf(first)] as const].find(statesUnits);
    this.#dimensions = sampleDimensionsOf(first);
    this.#keep = Math.max(2, options.keep ?? 4);
    if (present.length === 0) this.#loaded.set(0, first);
  }

  /** Calls `listener` as slices load and when one is doubtful, until the function returned is called. */
  addListener(listener: (event: StackEvent) => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  #slice(place: number): Coverage {
    const { coverage: given } = this.#slices[place];
    if (typeof given !== 'function') return given;
    let coverage = this.#loaded.get(place);
    if (!coverage) {
      const slice = this.#levels.ranges[place].given;
      const tell = (event: StackEvent) => {
        for (const listener of this.#listeners) listener(event);
      };
      tell({ type: 'loading', slice });
      coverage = requireCoverage(given());
      requireLikeFirst(slice, shapeOf(coverage), this.#shape);
      const own = [`slice ${slice}`, measuresOf(coverage)] as const;
      if (this.#measured) requireSameUnits([this.#measured, own]);
      else if (statesUnits(own)) this.#measured = own;
      const bounds = this.#ground;
      if (!cornersOf(coverage.envelope).every((corner) => boundsContain(bounds, corner, roundingSlack(bounds)))) {
        tell({
          type: 'warning',
          slice,
          message: `Slice ${slice} reaches beyond the stack's envelope, and that part cannot be evaluated. Give the slice an envelope.`,
        });
      }
      tell({ type: 'loaded', slice });
    }
    this.#loaded.delete(place);
    this.#loaded.set(place, coverage);
    for (const old of this.#loaded.keys()) if (this.#loaded.size > this.#keep) this.#loaded.delete(old);
    return coverage;
  }

  /** The envelope without the stacking axis. */
  get #ground(): { lower: number[]; upper: number[] } {
    return { lower: this.envelope.lower.slice(0, -1), upper: this.envelope.upper.slice(0, -1) };
  }

  /** Forgets the slices that were loaded on demand. They load again when needed. */
  unload(): void {
    this.#loaded.clear();
  }

  /** The centre of each slice along the stacking axis, lowest first. */
  get levels(): number[] {
    return this.#levels.ranges.map(({ centre }) => centre);
  }

  /** @internal The two ends of each slice along the stacking axis, lowest first. */
  get levelRanges(): Levels['ranges'] {
    return this.#levels.ranges;
  }

  override get sampleDimensions(): readonly SampleDimension[] {
    return this.#dimensions;
  }

  override get domainExtents(): readonly Extent[] {
    const { envelope } = this;
    const axis = this.crs.axes.findIndex(({ name, unit }) => name === 'time' && unit === 'millisecond');
    return [
      {
        envelope,
        ...(axis >= 0 && { period: { begin: new Date(envelope.lower[axis]), end: new Date(envelope.upper[axis]) } }),
      },
    ];
  }

  coveragesAt(z: number | Date): Coverage[] {
    // `Number` would take an empty text or null for 0.
    const level = typeof z === 'string' ? parseDecimal(z) : z;
    if (typeof level !== 'number' && !(level instanceof Date))
      throw new TypeError(`A level is a number or a Date, unlike ${JSON.stringify(z)}.`);
    return this.#levels.weights(Number(level), this.interpolationEnabled).map(({ place }) => this.#slice(place));
  }

  snap(position: Position): number[] {
    const coordinates = this.coordinatesOf(position);
    if (!coordinates.every(Number.isFinite)) throw outsideError(coordinates, this.envelope);
    const place = this.#levels.nearest(coordinates[this.zDimension]);
    const slice: Coverage & Partial<api.CoverageStack & GridCoverage> = this.#slice(place) as never;
    const inner = coordinates.slice(0, -1);
    const gridded = slice.gridGeometry || slice instanceof GridView;
    const point = gridded ? (slice.find(inner)[0].geometry.spatialElements?.[0] as Point | undefined) : undefined;
    return [...(slice.snap?.(inner) ?? point?.coordinates ?? inner), this.#levels.ranges[place].centre];
  }

  protected recordsAt(coordinates: number[]): readonly AttributeRecord[] | undefined {
    const z = coordinates[this.zDimension];
    const weights = this.#levels.weights(z, this.interpolationEnabled);
    // Times are large numbers, whose rounding must not widen the ground.
    const [wrapped, ground] = [this.inEnvelope(coordinates), this.#ground];
    if (weights.length === 0 || !wrapped || !boundsContain(ground, wrapped, roundingSlack(ground))) return undefined;
    const found = weights.map(({ place }) => recordsOrOutside(this.#slice(place), coordinates.slice(0, -1)));
    const own = weights.findIndex(({ place }) => place === this.#levels.nearest(z));
    if (weights.length === 1 || !found.every((records) => records?.length === 1)) return found[own] ?? [];
    const classes = new Set(
      this.#dimensions
        .filter((band) => (band instanceof GridSampleDimension ? band.categorical : band.categoryNames?.length))
        .map(({ description }) => description),
    );
    return [
      blendRecords(
        found.flatMap((records) => records ?? []),
        weights.map(({ weight }) => weight),
        this.rangeType,
        own,
        classes,
      ),
    ];
  }

  /** An object of a slice, lifted to the slice's centre. */
  #lift({ spatialElements = [], temporalElements }: DomainObject, place: number): DomainObject {
    const { low, high, centre } = this.#levels.ranges[place];
    return {
      spatialElements: spatialElements.map((shape) => ({
        ...mapPaths(shape, (path) => path.map((point) => [...point, centre])),
        crs: this.crs,
      })),
      temporalElements: this.#levels.temporal ? [{ begin: new Date(low), end: new Date(high) }] : temporalElements,
    };
  }

  #gather<T, R>(
    itemsOf: (slice: Coverage) => SizedIterable<T>,
    lift: (item: T, place: number) => R,
    places = [...this.#slices.keys()],
  ): SizedIterable<R> {
    const items = (place: number) => itemsOf(this.#slice(place));
    return generated(
      function* () {
        for (const place of places) for (const item of items(place)) yield lift(item, place);
      },
      () => places.reduce((sum, place) => sum + items(place).size, 0),
    );
  }

  #liftPair = ({ geometry, value }: GeometryValuePair, place: number): GeometryValuePair => ({
    geometry: this.#lift(geometry, place),
    value,
  });

  list(): SizedIterable<GeometryValuePair> {
    return this.#gather((slice) => slice.list(), this.#liftPair);
  }

  protected pairsWithin(area: GeometryLike): SizedIterable<GeometryValuePair> {
    const regions = regionsIn(area, this.envelope);
    const [first] = regions;
    if (!first || first.bounds.lower.length <= this.zDimension)
      return this.#gather((slice) => slice.select(area), this.#liftPair);
    const { lower, upper } = first.bounds;
    const places = [...this.#slices.keys()].filter((place) =>
      boundsContain({ lower: lower.slice(-1), upper: upper.slice(-1) }, [this.#levels.ranges[place].centre]),
    );
    const boxed = this.#gather(
      (slice) => slice.select({ lower: lower.slice(0, -1), upper: upper.slice(0, -1) }),
      this.#liftPair,
      places,
    );
    return first.geometry
      ? filtered(boxed, ({ geometry }) =>
          regions.some((region) => geometry.spatialElements?.every((shape) => region.encloses(shape))),
        )
      : boxed;
  }

  protected nearestPairs(coordinates: number[], count: number): (GeometryValuePair & { distance: number })[] {
    const [inner, z] = [coordinates.slice(0, -1), coordinates[this.zDimension]];
    const { ranges } = this.#levels;
    const gap = (place: number) => Math.abs((ranges[place]?.centre ?? Infinity) - z);
    const found: (GeometryValuePair & { distance: number })[] = [];
    // Slices are visited outwards from z, until one is further off than all that was found.
    let below = this.#levels.nearest(z);
    if (ranges[below].centre > z) below--;
    for (let above = below + 1; ; ) {
      const place = gap(below) <= gap(above) ? below-- : above++;
      if (gap(place) === Infinity || gap(place) > (found[count - 1]?.distance ?? Infinity)) return found;
      for (const pair of this.#slice(place).find(inner, count)) {
        found.push({
          ...this.#liftPair(pair, place),
          distance: Math.hypot(pair.distance ?? distanceToObject(pair.geometry, inner), gap(place)),
        });
      }
      found.sort((a, b) => a.distance - b.distance);
    }
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    recordMatcher(value, this.rangeType);
    return this.#gather(
      (slice) => slice.evaluateInverse(value),
      (object, place) => this.#lift(object, place),
    );
  }
}
