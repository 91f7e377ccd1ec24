import type { AxisCoordinate, CubeAxis, CubeAxisBase } from '../../api/index.js';
import type { Calendar } from './calendar.js';
import { formatTime } from './times.js';

/** What a file says of an axis. */
export interface AxisParts extends Pick<CubeAxisBase, 'name' | 'role' | 'unit' | 'positive'> {
  readonly values: Float64Array;
  /** The two ends of each cell, in either order. */
  readonly bounds?: Float64Array;
  readonly labels?: readonly string[];
  readonly calendar?: Calendar;
  /** Whether `values` only count the steps. */
  readonly indexed?: boolean;
  /** How many units make a full circle, on an axis of longitude. */
  readonly turn?: number;
  /** The coordinate of the poles, on an axis of latitude. */
  readonly pole?: number;
  /** How far storage may have rounded a value. */
  readonly rounding?: number;
  /** The size of the cell, if there is only one and it has no bounds. */
  readonly width?: number;
}

/** An axis, or some of its steps, with the reach of each cell. */
export interface Axis extends Omit<AxisParts, 'bounds' | 'width'> {
  /** The index in the file of each step. */
  readonly indices: Int32Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether `lower` and `upper` are the file's bounds. */
  readonly bounded: boolean;
  /** From one value to the next, if steps and cells are all alike. */
  readonly step: number | undefined;
}

/** How far from even, as a share of a step, a horizontal axis may be. Gaussian latitudes are 8 times as far. */
const UNEVENNESS = 1e-3;

export const isHorizontal = ({ role }: Pick<Axis, 'role'>): boolean => role === 'x' || role === 'y';

/** Whether a slice can lie between two of its steps. */
export const isContinuous = (axis: Axis): boolean => !axis.labels && !axis.indexed && !isHorizontal(axis);

export const countTo = (size: number): Int32Array => new Int32Array(size).map((_, i) => i);

export function isMonotonic(values: Float64Array): boolean {
  const sign = values[values.length - 1] < values[0] ? -1 : 1;
  return values.every((value, i) => Number.isFinite(value) && (i === 0 || sign * (value - values[i - 1]) > 0));
}

/** Longitudes that jump by a turn on their way, such as 359, 0, 1, made to run on. */
function unwrap(values: Float64Array, turn: number): Float64Array {
  if (isMonotonic(values) && !(values.length === 2 && values[0] - values[1] > 0.75 * turn)) return values;
  const result = values.slice();
  for (let i = 1; i < result.length; i++) result[i] -= turn * Math.round((result[i] - result[i - 1]) / turn);
  const [least, greatest] = [result[0], result[result.length - 1]].sort((a, b) => a - b);
  const shift = greatest > turn ? -turn : least < -turn / 2 ? turn : 0;
  // A turn added or taken leaves rounding in the last digits.
  return result.map((value) => Number((value + shift).toFixed(11)));
}

/** Cells that reach half-way to their neighbours, in whatever order the values come. */
function halfWay({ values, width = 0, turn = Infinity }: AxisParts): [Float64Array, Float64Array] {
  const order = countTo(values.length).filter((i) => Number.isFinite(values[i]));
  if (!isMonotonic(values)) order.sort((a, b) => values[a] - values[b]);
  else if (values[0] > values[values.length - 1]) order.reverse();
  const [lower, upper] = [values.slice(), values.slice()];
  const at = (k: number) => values[order[k]];
  const last = order.length - 1;
  for (let k = 0; k < last; k++) upper[order[k]] = lower[order[k + 1]] = (at(k) + at(k + 1)) / 2;
  // Around a circle, the first and the last are neighbours too, unless one repeats the other.
  const room = turn - (at(last) - at(0));
  const meet = room > Math.min(at(1) - at(0), at(last) - at(last - 1)) / 10;
  const outwards = (step: number) => (last < 1 ? width : meet && room < 0.9 * step ? room : step) / 2;
  lower[order[0]] -= outwards(at(1) - at(0));
  upper[order[last]] += outwards(at(last) - at(last - 1));
  return [lower, upper];
}

/** The file's bounds, least first; `undefined` if they cannot be those of these values. */
function givenBounds(parts: AxisParts): [Float64Array, Float64Array] | undefined {
  const { values, bounds, turn, rounding = 0 } = parts;
  if (!bounds) return undefined;
  const [lower, upper] = [values.slice(), values.slice()];
  for (const [i, value] of values.entries()) {
    const [a, b] = [bounds[2 * i], bounds[2 * i + 1]].map((end) =>
      turn && Math.abs(end - value) > turn / 2 + rounding ? end - turn * Math.round((end - value) / turn) : end,
    );
    [lower[i], upper[i]] = [Math.min(a, b), Math.max(a, b)];
    const holds = value >= lower[i] - rounding && value <= upper[i] + rounding;
    if (Number.isFinite(value) && !(holds && (lower[i] < upper[i] || !isHorizontal(parts)))) return undefined;
  }
  return [lower, upper];
}

/** How far two coordinates of an axis with this step may differ and still be the same. */
export function slackOf(axis: Pick<Axis, 'role' | 'rounding'>, step: number): number {
  return Math.max(axis.rounding ?? 0, Math.abs(step) * (isHorizontal(axis) ? UNEVENNESS : 1e-9));
}

function evenStep(axis: Omit<Axis, 'step'>): number | undefined {
  const { values, lower, upper, pole = Infinity } = axis;
  const last = values.length - 1;
  const step = last > 0 ? (values[last] - values[0]) / last : upper[0] - lower[0];
  if (!step || axis.labels) return undefined;
  const [slack, half] = [slackOf(axis, step), Math.abs(step) / 2];
  // A cell may be cut off at a pole, since nothing lies beyond.
  const reaches = (end: number, wanted: number) =>
    Math.abs(end - wanted) <= slack || (Math.abs(end) >= pole - slack && Math.abs(wanted) > pole);
  const even = values.every((value, i) => {
    const centre = values[0] + i * step;
    if (!(Math.abs(value - centre) <= slack)) return false;
    return !isHorizontal(axis) || (reaches(lower[i], centre - half) && reaches(upper[i], centre + half));
  });
  return even ? step : undefined;
}

export function createAxis(given: AxisParts): Axis {
  const parts = { ...given, values: given.turn ? unwrap(given.values, given.turn) : given.values };
  const bounds = givenBounds(parts);
  const [lower, upper] = bounds ?? halfWay(parts);
  const axis = { ...parts, indices: countTo(parts.values.length), lower, upper, bounded: !!bounds };
  return { ...axis, step: evenStep(axis) };
}

/** An axis that only counts its steps. */
export function indexAxis(name: string, role: Axis['role'], size: number): Axis {
  return createAxis({ name, role, values: Float64Array.from(countTo(size)), indexed: true, width: 1 });
}

/** Some steps of an axis, which keep their cells. `shifts` move longitudes by whole turns. */
export function pickSteps(axis: Axis, steps: ArrayLike<number>, shifts?: ArrayLike<number>): Axis {
  const moved = (values: Float64Array) => Float64Array.from(steps, (step, i) => values[step] + (shifts?.[i] ?? 0));
  const { labels } = axis;
  const part = {
    ...axis,
    indices: Int32Array.from(steps, (step) => axis.indices[step]),
    values: moved(axis.values),
    lower: moved(axis.lower),
    upper: moved(axis.upper),
    labels: labels && Array.from(steps, (step) => labels[step]),
  };
  return { ...part, step: evenStep(part) };
}

/** A value of an axis as users write it. */
export function asCoordinate({ calendar }: Pick<Axis, 'calendar'>, value: number): AxisCoordinate {
  return calendar && Number.isFinite(value) ? formatTime(value, calendar) : value;
}

export function coordinateAt(axis: Axis, step: number): AxisCoordinate {
  return axis.labels?.[step] ?? asCoordinate(axis, axis.values[step]);
}

/** The coordinates of an axis, for a message. */
export function listSteps(axis: Axis): string {
  const size = axis.values.length;
  const shown = size <= (axis.calendar ? 6 : 24) ? Array.from(countTo(size)) : [0, 1, -1, size - 1];
  return shown.map((step) => (step < 0 ? '…' : coordinateAt(axis, step))).join(', ');
}

/** The public form of an axis. Its lists are made when first asked for, since an axis may have a million dates. */
export function describeAxis(axis: Axis, positions?: () => Float64Array): CubeAxis {
  const { name, role, values, unit, calendar, positive, step, lower, upper } = axis;
  const kind = positions ? 'curvilinear' : axis.indexed ? 'index' : step ? 'regular' : 'irregular';
  const described = {
    name,
    kind,
    role,
    size: values.length,
    ...(kind === 'regular' && { step }),
    ...(unit && { unit }),
    ...(calendar && { calendar: calendar.name }),
    ...(positive && { positive }),
  };
  const lists: Record<string, false | undefined | (() => unknown)> = {
    values: () => values.slice(),
    coordinates: () => Array.from(values, (_, i) => coordinateAt(axis, i)),
    bounds:
      axis.bounded && (() => Array.from(lower, (low, i) => [asCoordinate(axis, low), asCoordinate(axis, upper[i])])),
    positions,
  };
  for (const [key, make] of Object.entries(lists)) {
    let list: unknown;
    if (make) Object.defineProperty(described, key, { enumerable: true, get: () => (list ??= make()) });
  }
  return Object.freeze(described) as CubeAxis;
}
