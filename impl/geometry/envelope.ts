import type { CoordinateReferenceSystem, CRSLike, Envelope, EnvelopeLike } from '../../api/index.js';
import { crsLabel, horizontalCRS, longitudeAxis } from '../referencing/axes.js';
import { requireDimension } from '../referencing/dimension.js';
import { parseDecimal } from '../referencing/numbers.js';
import { parseCRS } from '../referencing/parse-crs.js';

/** A box without a system. */
export interface Bounds {
  readonly lower: readonly number[];
  readonly upper: readonly number[];
}

export function boundsOf(points: Iterable<ArrayLike<number>>, dimension: number): { lower: number[]; upper: number[] } {
  const lower = new Array<number>(dimension).fill(Infinity);
  const upper = new Array<number>(dimension).fill(-Infinity);
  for (const point of points) {
    for (let i = 0; i < dimension; i++) {
      if (point[i] < lower[i]) lower[i] = point[i];
      if (point[i] > upper[i]) upper[i] = point[i];
    }
  }
  return { lower, upper };
}

/** The 2ⁿ corners, first axis fastest. */
export function cornersOf({ lower, upper }: Bounds): number[][] {
  return Array.from({ length: 2 ** lower.length }, (_, bits) =>
    lower.map((low, i) => ((bits >> i) & 1 ? upper[i] : low)),
  );
}

export function centreOf({ lower, upper }: Bounds): number[] {
  return lower.map((low, i) => (low + upper[i]) / 2);
}

/** Whether the point is in the box or within `slack` of it, on the axes that the box has. */
export function boundsContain({ lower, upper }: Bounds, point: ArrayLike<number>, slack = 0): boolean {
  for (let i = 0; i < lower.length; i++)
    if (!(point[i] >= lower[i] - slack && point[i] <= upper[i] + slack)) return false;
  return true;
}

/** How far rounding can move a coordinate of the box's magnitude. */
export function roundingSlack({ lower, upper }: Bounds): number {
  return 8 * Number.EPSILON * Math.max(0, ...[...lower, ...upper].map(Math.abs).filter(Number.isFinite));
}

export function freezeEnvelope({ lower, upper }: Bounds, crs: CoordinateReferenceSystem): Envelope {
  return Object.freeze({ lower: Object.freeze([...lower]), upper: Object.freeze([...upper]), crs });
}

/** A checked envelope in its own system, which is `fallback` if it names none. */
export function readEnvelope(envelope: EnvelopeLike, fallback: CRSLike): Envelope {
  if (!Array.isArray(envelope?.lower) || !Array.isArray(envelope.upper)) {
    throw new TypeError(`An envelope is { lower: [x, y], upper: [x, y] }, unlike ${JSON.stringify(envelope)}.`);
  }
  let crs = parseCRS(envelope.crs ?? fallback);
  if (envelope.lower.length === 2) crs = horizontalCRS(crs);
  const { lower } = envelope;
  const upper = [...envelope.upper];
  requireDimension(lower, crs.axes.length, `An envelope in ${crsLabel(crs)}`);
  requireDimension(upper, crs.axes.length, `An envelope in ${crsLabel(crs)}`);
  // A text that is a number has always served as an upper bound.
  for (const [i, end] of upper.entries()) upper[i] = (typeof end === 'string' ? parseDecimal(end) : end) as number;
  if (lower.some((end) => typeof end !== 'number') || upper.some((end) => end === undefined || end === null))
    throw new RangeError(`An envelope's bounds must be numbers, unlike ${JSON.stringify([lower, envelope.upper])}.`);
  const longitude = longitudeAxis(crs);
  if (longitude && upper[longitude.axis] < lower[longitude.axis]) upper[longitude.axis] += longitude.turn;
  const wrong = lower.findIndex((low, i) => !(low <= upper[i]));
  if (wrong >= 0)
    throw new RangeError(
      `The envelope's ${crs.axes[wrong].name} runs from ${lower[wrong]} to ${envelope.upper[wrong]}. Give the lower bound first.`,
    );
  return freezeEnvelope({ lower, upper }, crs);
}

/** Such as "latitude 40 to 43 and longitude 10 to 14". */
export function describeEnvelope({ lower, upper, crs }: Envelope): string {
  const short = (value: number) => Number(value.toPrecision(13));
  return lower.map((low, i) => `${crs.axes[i].name} ${short(low)} to ${short(upper[i])}`).join(' and ');
}
