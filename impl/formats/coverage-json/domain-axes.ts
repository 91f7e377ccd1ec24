import { type Axis, FormatError, UnknownCRSError, UnsupportedError } from '../../../api/index.js';
import { warn } from '../../platform/warnings.js';
import { parseIsoDate } from '../../referencing/dates.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import type { CoverageJSON, CoverageJSONAxis } from './document.js';

type Domain = CoverageJSON['domain'];

export const shown = (value: unknown) => String(JSON.stringify(value)).slice(0, 80);

/** One axis of a domain, checked as it is read. */
export class DomainAxis {
  readonly length: number;

  constructor(
    readonly name: string,
    readonly given: CoverageJSONAxis,
  ) {
    const { values, num, start, stop, bounds } = given ?? {};
    const length = Array.isArray(values) ? values.length : values === undefined ? num : undefined;
    if (length === undefined || !Number.isInteger(length) || length < 1)
      throw new FormatError(`The ${name} axis needs a list of values, or a start, a stop and a whole num above 0.`);
    if (!values && !(Number.isFinite(start) && Number.isFinite(stop)))
      throw new FormatError(`The ${name} axis runs from ${shown(start)} to ${shown(stop)}, which are not two numbers.`);
    if (bounds !== undefined && !(Array.isArray(bounds) && bounds.length === 2 * length))
      throw new FormatError(`The bounds of the ${name} axis are not a list of ${2 * length}: two for each value.`);
    this.length = length;
  }

  at(i: number): unknown {
    const { values, start = 0, stop = 0 } = this.given;
    return values ? values[i] : this.length === 1 ? start : start + ((stop - start) * i) / (this.length - 1);
  }

  /** The two bounds of a value, lower first, if the axis has bounds. */
  boundsAt<T extends number | Date>(i: number, read: (value: unknown, name: string) => T): [T, T] | undefined {
    const pair = this.given.bounds?.slice(2 * i, 2 * i + 2).map((value) => read(value, `bound of ${this.name}`));
    return pair?.sort((a, b) => Number(a) - Number(b)) as [T, T] | undefined;
  }
}

export function readAxes({ axes }: Domain): Map<string, DomainAxis> {
  return new Map(Object.entries(axes).map(([name, axis]) => [name, new DomainAxis(name, axis)]));
}

export function toNumber(value: unknown, name: string): number {
  if (!Number.isFinite(value)) throw new FormatError(`The ${name} ${shown(value)} is no number.`);
  return value as number;
}

export function toDate(value: unknown): Date {
  if (typeof value === 'number') throw new UnsupportedError(`The time ${value} is a number. Only dates are supported.`);
  const date = typeof value === 'string' && parseIsoDate(value);
  if (!date) throw new FormatError(`The time ${shown(value)} is no ISO 8601 date.`);
  return date;
}

/** The entry of `referencing` that speaks of a coordinate. */
export function connectionOf({ referencing = [] }: Domain, coordinate: string) {
  if (!Array.isArray(referencing) || !referencing.every((entry) => Array.isArray(entry?.coordinates) && entry.system))
    throw new FormatError('Its referencing is not a list of coordinates with their systems.');
  return (referencing as NonNullable<Domain['referencing']>).find(({ coordinates }) =>
    coordinates.includes(coordinate),
  );
}

/** Throws unless the domain's times are what a `Date` holds. */
export function requireGregorian(domain: Domain): void {
  const { calendar = 'Gregorian', timeScale = 'UTC' } = connectionOf(domain, 't')?.system ?? {};
  if (!/(^|[/#])((proleptic_)?gregorian|standard)$/i.test(calendar))
    throw new UnsupportedError(`The calendar ${shown(calendar)} is not supported: a date here is Gregorian.`);
  if (!/(^|[/#])UTC$/i.test(timeScale))
    throw new UnsupportedError(`The timeScale ${shown(timeScale)} is not supported: a date here is in UTC.`);
}

/** The z axis, with the direction and unit that its system gives it. */
export function verticalAxis(domain: Domain): Axis {
  const { coordinates = [], system } = connectionOf(domain, 'z') ?? {};
  const index = coordinates.indexOf('z');
  const spelt = system?.cs?.csAxes?.[index];
  const text = system?.id ?? system?.wkt;
  let known: Axis | undefined;
  try {
    known = text && !spelt ? parseCRS(text).axes[index] : undefined;
  } catch (error) {
    if (!(error instanceof UnknownCRSError)) throw error;
    warn(`CoverageJSON: the unit and direction of z are unknown. ${error.message}`);
  }
  const direction = spelt?.direction ?? known?.direction ?? 'up';
  if (direction !== 'up' && direction !== 'down')
    throw new UnsupportedError(`The z axis has the direction ${shown(direction)}, which is neither up nor down.`);
  const symbol = spelt?.unit?.symbol;
  const unit = (typeof symbol === 'object' ? symbol?.value : symbol) ?? known?.unit ?? 'unknown';
  return { name: 'z', direction, unit: String(unit) };
}

/** The centre of the first cell along an axis, and the step. Bounds, where it has them, say where the cells lie. */
export function evenCells(axis: DomainAxis): [number, number] {
  const { name, length, given } = axis;
  const edges = (i: number) => axis.boundsAt(i, toNumber);
  const centre = (i: number) => {
    const [value, pair] = [toNumber(axis.at(i), name), edges(i)];
    return pair ? (pair[0] + pair[1]) / 2 : value;
  };
  const size = Number(given.bounds?.[1]) - Number(given.bounds?.[0]);
  // One row says nothing of its direction, and rasters run from north to south.
  const single = name === 'y' ? -Math.abs(size) : size;
  const [first, step] = [centre(0), length > 1 ? (centre(length - 1) - centre(0)) / (length - 1) : single];
  if (!step || !Number.isFinite(step))
    throw new FormatError(
      `The size of a cell along ${name} is unknown: the axis needs two different coordinates, or bounds.`,
    );
  const near = (a: number, b: number) => Math.abs(a - b) <= 0.01 * Math.abs(step);
  for (let i = 0; i < length; i++) {
    const pair = edges(i);
    if (pair && !(near(pair[1] - pair[0], Math.abs(step)) && near(centre(i), first + i * step)))
      throw new UnsupportedError(`The bounds of the ${name} axis leave gaps, overlap or differ in size.`);
    if (!near(centre(i), first + i * step)) throw new UnsupportedError(`The ${name} axis is not evenly spaced.`);
  }
  return [first, step];
}
