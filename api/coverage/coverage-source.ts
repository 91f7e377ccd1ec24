import type { Envelope, EnvelopeLike } from '../geometry/envelope.js';
import type { Position } from '../geometry/position.js';
import type { CoordinateReferenceSystem } from '../referencing/crs.js';
import type { Coverage } from './coverage.js';
import type { InterpolationMethod } from './interpolation-method.js';
import type { SampleDimension } from './sample-dimension.js';

/** A summary of one band's real values. Missing values are left out. */
export interface Statistics {
  /** How many values there are. */
  readonly count: number;
  /** The least, or `null` when there are none. */
  readonly min: number | null;
  /** The greatest, or `null`. */
  readonly max: number | null;
  /** Their total. */
  readonly sum: number;
  /** Their mean, or `null`. */
  readonly mean: number | null;
  /** Their population standard deviation, or `null`. */
  readonly stdDev: number | null;
  /** The value at each share that the option `quantiles` asked for, or `null` when there are no values. */
  readonly quantiles?: readonly (number | null)[];
}

/** What statistics may also hold. */
export interface QuantileOptions {
  /**
   * Shares from 0 to 1, such as 0.5 for the median. Of n sorted values, the share q is at the place q × (n − 1) from 0,
   * and linear between two of them.
   */
  readonly quantiles?: readonly number[];
}

/** Options of work that can be cancelled. */
export interface Cancellable {
  /** Rejects the work with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** What to read from a source. */
export interface ReadOptions extends Cancellable {
  /** Every cell that this box overlaps is read. Across the seam of a global grid, that is its whole width. All when absent. */
  readonly envelope?: EnvelopeLike;
  /** The largest cell size wanted, in the source's units. The coarsest overview that is at least this fine is read. */
  readonly resolution?: number | readonly number[];
  /** The bands, by index from 0 or by name. All when absent. */
  readonly bands?: readonly (number | string)[];
}

/** Options of {@link CoverageSource.sample}. */
export interface SampleOptions extends Cancellable {
  /** The interpolation. Nearest neighbour when absent. */
  readonly method?: InterpolationMethod;
}

/**
 * Data that is not in memory, such as a file or a URL. Every method is asynchronous.
 *
 * @example
 * ```ts
 * import { openGeoTiff } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif'); // reads only the header
 * try {
 *   const corner = await source.read({ envelope: { lower: [600_000, 5_008_700], upper: [600_300, 5_009_000] } });
 *   console.log(corner.list().size, 'cells'); // → 100 cells
 *   console.log(await source.sample([[600_015, 5_008_985], [0, 0]])); // → [ [ 100 ], null ]
 * } finally {
 *   await source.close();
 * }
 * ```
 */
export interface CoverageSource<C extends Coverage = Coverage> {
  /** The system of its domain. */
  readonly crs: CoordinateReferenceSystem;
  /** The bounds of its domain. */
  readonly envelope: Envelope;
  /** What each band means. */
  readonly sampleDimensions: readonly SampleDimension[];
  /**
   * Loads the part that the options choose, or everything, as a coverage in memory.
   *
   * @throws `InvalidRangeError` if the envelope misses the data.
   * @throws `RangeError` if a band is unknown, or the resolution is not above 0.
   * @throws `FormatError` if the data is damaged or cut short.
   * @throws `UnsupportedError` if the part is too large to hold in memory.
   */
  read(options?: ReadOptions): Promise<C>;
  /**
   * For each position, one value per band with `null` for a missing one; or `null` outside.
   *
   * @throws `FormatError` if the data is damaged or cut short.
   */
  sample(positions: readonly Position[], options?: SampleOptions): Promise<((number | null)[] | null)[]>;
  /**
   * A summary of each band, computed without holding all the data at once.
   *
   * @throws `FormatError` if the data is damaged or cut short.
   */
  statistics(options?: Cancellable): Promise<Statistics[]>;
  /** Releases files and connections. Coverages that were read stay usable. */
  close(): Promise<void>;
}
