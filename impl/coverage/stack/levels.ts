import {
  type Axis,
  type CoordinateReferenceSystem,
  type CRSLike,
  type Envelope,
  TransformError,
} from '../../../api/index.js';
import { type Bounds, freezeEnvelope } from '../../geometry/envelope.js';
import { compoundCRS, crsLabel, defaultAxisName } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { sameCRS } from '../../referencing/same-crs.js';

/** Where a slice lies along the stacking axis: at one level or date, or over a range of them. */
export type StackLevel = number | Date | readonly [number, number] | readonly [Date, Date];

/** The sorted levels of a stack's slices. */
export class Levels {
  /** For each place from the lowest, the index of the slice as it was given, and its range. */
  readonly ranges: readonly {
    readonly given: number;
    readonly low: number;
    readonly high: number;
    readonly centre: number;
  }[];
  readonly temporal: boolean;

  constructor(levels: readonly StackLevel[]) {
    if (!levels?.length) throw new RangeError('A stack needs at least one slice.');
    const ends = levels.map((level) => (Array.isArray(level) ? level : [level, level]) as (number | Date)[]);
    this.temporal = ends[0][0] instanceof Date;
    this.ranges = ends
      .map((pair, given) => {
        const [low, high] = pair.map(Number);
        if (
          pair.some((end) => (this.temporal ? !(end instanceof Date) : typeof end !== 'number')) ||
          !(Number.isFinite(low + high) && low <= high)
        ) {
          throw new RangeError(
            `Slice ${given} has the level ${JSON.stringify(levels[given])}. Give every slice a finite number or every slice a date, or a range of them in order.`,
          );
        }
        return { given, low, high, centre: (low + high) / 2 };
      })
      .sort((a, b) => a.centre - b.centre);
    for (const [i, range] of this.ranges.entries()) {
      const before = this.ranges[i - 1];
      if (before && (before.centre === range.centre || before.high > range.low))
        throw new RangeError(`Slices ${before.given} and ${range.given} overlap, at ${this.label(range.low)}.`);
    }
  }

  label(z: number): string {
    return this.temporal ? new Date(z).toISOString() : String(z);
  }

  /** The envelope of slices in this system, with the stacking axis added. */
  envelope({ lower, upper }: Bounds, crs: CoordinateReferenceSystem, axis?: Axis): Envelope {
    const added =
      axis ??
      (this.temporal
        ? { name: 'time', direction: 'future', unit: 'millisecond' }
        : { name: defaultAxisName(crs.axes.length), direction: 'up', unit: 'unknown' });
    const stacked = compoundCRS([
      crs,
      { name: added.name, kind: this.temporal ? 'temporal' : 'engineering', axes: [added] },
    ]);
    return freezeEnvelope(
      { lower: [...lower, this.ranges[0].low], upper: [...upper, this.ranges[this.ranges.length - 1].high] },
      stacked,
    );
  }

  /** The last place whose centre is at or below `z`, or -1. */
  #below(z: number): number {
    let [low, high] = [0, this.ranges.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.ranges[middle].centre <= z) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  /** The place whose range holds `z`, or else is nearest to it. A tie goes to the higher. */
  nearest(z: number): number {
    const below = this.#below(z);
    const [lower, upper] = [this.ranges[below], this.ranges[below + 1]];
    return !lower || (upper && upper.low - z <= z - lower.high) ? below + 1 : below;
  }

  /** The places that give the value at `z`, lowest first, with their weights. There are none outside the stack. */
  weights(z: number, interpolate: boolean): { place: number; weight: number }[] {
    if (!(z >= this.ranges[0].low && z <= this.ranges[this.ranges.length - 1].high)) return [];
    const below = this.#below(z);
    const [lower, upper] = [this.ranges[below], this.ranges[below + 1]];
    if (!interpolate || !lower || !upper || lower.centre === z) return [{ place: this.nearest(z), weight: 1 }];
    const share = (z - lower.centre) / (upper.centre - lower.centre);
    return [
      { place: below, weight: 1 - share },
      { place: below + 1, weight: share },
    ];
  }
}

/** Throws unless a slice has the system and the fields of the first. */
export function requireLikeFirst(
  index: number,
  slice: { crs: CRSLike; names: string[] },
  first: { crs: CRSLike; names: string[] },
): void {
  if (!sameCRS(slice.crs, first.crs)) {
    throw new TransformError(
      `Slice ${index} is in ${crsLabel(parseCRS(slice.crs))}, but the stack is in ${crsLabel(parseCRS(first.crs))}. Resample or transform it first.`,
    );
  }
  if (String(slice.names) !== String(first.names))
    throw new RangeError(
      `Slice ${index} has the fields ${slice.names.join(', ')}, but the stack has ${first.names.join(', ')}.`,
    );
}
