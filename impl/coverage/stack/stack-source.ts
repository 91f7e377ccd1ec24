import type {
  Cancellable,
  CoordinateReferenceSystem,
  Coverage,
  CoverageSource,
  Envelope,
  Position,
  ReadOptions,
  SampleDimension,
  SampleOptions,
  Statistics,
} from '../../../api/index.js';
import { boundsOf, readEnvelope } from '../../geometry/envelope.js';
import { toCoordinates } from '../../geometry/position.js';
import { transformEnvelope } from '../../geometry/transform-envelope.js';
import { mapAhead } from '../../image/concurrency.js';
import { mergeSummaries, type Summary, toStatistics } from '../../image/summary.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { FormulaCoverage } from '../continuous/function-coverage.js';
import { GridCoverage2D } from '../raster/grid-coverage-2d.js';
import type { GridSampleDimension } from '../values/sample-dimension.js';
import { requireSameUnits } from '../values/units.js';
import { CoverageStack, STACK_OPTIONS, type StackOptions } from './coverage-stack.js';
import { Levels, requireLikeFirst, type StackLevel } from './levels.js';

/** One slice of a {@link StackSource}. */
export interface SourceSlice {
  /** Where it lies along the stacking axis. */
  readonly z: StackLevel;
  /** Its data, such as a file from `openGeoTiff`. */
  readonly source: CoverageSource;
}

/**
 * Sources piled along one more axis, such as a file a day. Only what a request needs is read from each.
 *
 * @example
 * ```ts
 * import { openGeoTiff, rescale, StackSource } from 'geocoverage';
 *
 * const stack = new StackSource([
 *   { z: new Date('2020-01-01'), source: await openGeoTiff('dem.tif') },
 *   { z: new Date('2021-01-01'), source: rescale(await openGeoTiff('dem.tif'), { offset: -2 }) },
 * ]);
 * const [before, after] = await stack.series([600015, 5008985]);
 * console.log(before.values, after.values); // → [ 100 ] [ 98 ]
 * await stack.close();
 * ```
 */
export class StackSource implements CoverageSource<CoverageStack> {
  readonly crs: CoordinateReferenceSystem;
  readonly envelope: Envelope;
  readonly sampleDimensions: readonly SampleDimension[];
  readonly #slices: readonly SourceSlice[];
  readonly #levels: Levels;
  readonly #options: StackOptions;

  /**
   * The slices may come in any order. Closing the stack closes them.
   *
   * @throws `RangeError` if there is no slice, or slices overlap or differ in their number of bands or their units.
   * @throws `TransformError` if they are in different systems.
   */
  constructor(slices: readonly SourceSlice[], options: StackOptions = {}) {
    warnOfOptions('A stack', options, STACK_OPTIONS);
    this.#levels = new Levels(slices?.map(({ z }) => z));
    const first = slices[0].source;
    const shapeOf = ({ crs, sampleDimensions }: CoverageSource) => ({
      crs,
      names: sampleDimensions.map((_, i) => `band${i + 1}`),
    });
    for (const [i, { source }] of slices.entries()) requireLikeFirst(i, shapeOf(source), shapeOf(first));
    requireSameUnits(slices.map(({ source }, i) => [`slice ${i}`, source]));
    const bounds = boundsOf(
      slices.flatMap(({ source }) => [source.envelope.lower, source.envelope.upper]),
      first.crs.axes.length,
    );
    this.envelope = this.#levels.envelope(bounds, first.crs, options.axis);
    this.crs = this.envelope.crs;
    this.sampleDimensions = first.sampleDimensions;
    this.#slices = this.#levels.ranges.map(({ given }) => slices[given]);
    this.#options = options;
  }

  async #each<R>(task: (slice: SourceSlice, place: number) => Promise<R>): Promise<R[]> {
    const results: R[] = [];
    for await (const result of mapAhead(this.#slices.entries(), 8, ([place, slice]) => task(slice, place)))
      results.push(result);
    return results;
  }

  /** The values at one place in every slice, lowest first: a time series, or a profile. */
  series(position: Position, options?: SampleOptions): Promise<{ z: StackLevel; values: (number | null)[] | null }[]> {
    return this.#each(async ({ z, source }) => ({ z, values: (await source.sample([position], options))[0] }));
  }

  async sample(positions: readonly Position[], options?: SampleOptions): Promise<((number | null)[] | null)[]> {
    const all = positions.map((position) => toCoordinates(position, this.crs));
    const weights = all.map((coordinates) =>
      this.#levels.weights(coordinates[coordinates.length - 1], this.#options.interpolationEnabled ?? true),
    );
    const found = await this.#each(async ({ source }, place) => {
      const wanted = [...all.keys()].filter((i) => weights[i].some((used) => used.place === place));
      const values =
        wanted.length > 0
          ? await source.sample(
              wanted.map((i) => all[i].slice(0, -1)),
              options,
            )
          : [];
      return new Map(wanted.map((i, k) => [i, values[k]]));
    });
    return weights.map((used, i) => {
      const own = used.length > 0 && found[this.#levels.nearest(all[i][all[i].length - 1])].get(i);
      if (!own) return null;
      return own.map((value, band) => {
        const values = used.map(({ place }) => found[place].get(i)?.[band] ?? Number.NaN);
        const blended = values.reduce((sum, other, k) => sum + other * used[k].weight, 0);
        return Number.isNaN(blended) || (this.sampleDimensions[band] as GridSampleDimension).categorical
          ? value
          : blended;
      });
    });
  }

  /**
   * Loads a part of every slice. An envelope with the stacking axis also leaves out the slices that it does not need.
   *
   * @throws `InvalidRangeError` if the envelope misses every slice.
   */
  async read(options: ReadOptions = {}): Promise<CoverageStack> {
    const box =
      options.envelope?.lower?.length === this.crs.axes.length
        ? transformEnvelope(readEnvelope(options.envelope, this.crs), this.crs)
        : undefined;
    const envelope = box ? { lower: box.lower.slice(0, -1), upper: box.upper.slice(0, -1) } : options.envelope;
    const { ranges } = this.#levels;
    const [low = -Infinity, high = Infinity] = [box?.lower.at(-1), box?.upper.at(-1)];
    const needed = (place: number) => !(ranges[place + 1]?.centre <= low || ranges[place - 1]?.centre >= high);
    const beside: { z: StackLevel; error: unknown }[] = [];
    const slices = (
      await this.#each(async ({ z, source }, place) => {
        try {
          return needed(place) ? [{ z, coverage: await source.read({ ...options, envelope }) }] : [];
        } catch (error) {
          if ((error as Error)?.name !== 'InvalidRangeError') throw error;
          beside.push({ z, error });
          return [];
        }
      })
    ).flat();
    if (slices.length === 0) throw beside[0].error;
    // A slice that the envelope misses keeps its level, so that its neighbours are not interpolated across it.
    const empty = new FormulaCoverage(slices[0].coverage.envelope, slices[0].coverage.rangeType, {}, () => []);
    // Files often name their band after their date, and a stack has one name for it.
    const names = slices[0].coverage.rangeType.fields.map(({ name }) => name);
    const renamed = (coverage: Coverage) =>
      coverage instanceof GridCoverage2D
        ? coverage.with({ bands: coverage.sampleDimensions.map(({ meaning }, i) => ({ ...meaning, name: names[i] })) })
        : coverage;
    return new CoverageStack(
      [
        ...slices.map(({ z, coverage }) => ({ z, coverage: renamed(coverage) })),
        ...beside.map(({ z }) => ({ z, coverage: empty })),
      ],
      this.#options,
    );
  }

  async statistics(options?: Cancellable): Promise<Statistics[]> {
    const all = await this.#each(({ source }) => source.statistics(options));
    const summaryOf = ({ count, min, max, sum, stdDev }: Statistics): Summary => ({
      count,
      min: min ?? Infinity,
      max: max ?? -Infinity,
      sum,
      spread: (stdDev ?? 0) ** 2 * count,
    });
    return this.sampleDimensions.map((_, band) =>
      toStatistics(all.map((bands) => summaryOf(bands[band])).reduce(mergeSummaries), { scale: 1, offset: 0 }),
    );
  }

  async close(): Promise<void> {
    await Promise.all(this.#slices.map(({ source }) => source.close()));
  }
}
