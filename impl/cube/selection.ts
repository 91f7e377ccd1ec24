// From coordinates and ranges, as users give them, to the steps of an axis.
import { type AxisCoordinate, InvalidRangeError, type SliceOptions } from '../../api/index.js';
import { type Axis, asCoordinate, countTo, isContinuous, isHorizontal, listSteps, pickSteps } from './axis.js';
import { parseTime, type TimeSpan } from './times.js';

export type Wanted = AxisCoordinate | Date;

/** Steps of an axis and their shares in a value, the greatest share first. */
export type Blend = readonly { readonly step: number; readonly weight: number }[];

const NUMBER = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

const shown = (wanted: Wanted) => (wanted instanceof Date ? wanted.toJSON() : wanted);

function beyond(axis: Axis, what: string): InvalidRangeError {
  return new InvalidRangeError(`The axis "${axis.name}" has no step ${what}. Its steps are ${listSteps(axis)}.`);
}

/** A number, a label or a `Date` is an instant, which has no fields. */
function spanOf(axis: Axis, wanted: Wanted): TimeSpan {
  const { name, calendar, labels } = axis;
  const instant = (value: number) => ({ start: value, end: value, fields: 0 });
  if (labels) {
    const step = labels.indexOf(String(wanted));
    if (step < 0) throw beyond(axis, `"${shown(wanted)}"`);
    return instant(axis.values[step]);
  }
  if (calendar && typeof wanted === 'string') {
    const span = parseTime(wanted, calendar);
    if (span) return span;
    throw new RangeError(
      `"${wanted}" is no date of the ${calendar.name} calendar, which "${name}" has. Write it as 2007-03, 2007-03-16 or 2007-03-16T12:00.`,
    );
  }
  if (wanted instanceof Date && !calendar?.gregorian)
    throw new RangeError(
      `A Date cannot name a step of "${name}", ${calendar ? `whose calendar is ${calendar.name}. Give the date as text` : 'which has no dates'}.`,
    );
  const value =
    typeof wanted === 'number' || wanted instanceof Date || NUMBER.test(wanted) ? Number(wanted) : Number.NaN;
  if (Number.isNaN(value))
    throw new RangeError(`"${shown(wanted)}" is no coordinate of "${name}". Its steps are ${listSteps(axis)}.`);
  return instant(value);
}

/** The steps from the start of one span to the end of another. */
function stepsIn(axis: Axis, from: TimeSpan, to: TimeSpan): Int32Array {
  const { values, lower, upper, rounding = 0 } = axis;
  // A monthly mean may be stamped at either end of its month, so months and years go by the middle of the bounds.
  const place = ({ fields }: TimeSpan, i: number) =>
    axis.bounded && (fields === 1 || fields === 2) ? (lower[i] + upper[i]) / 2 : values[i];
  return countTo(values.length).filter(
    (i) =>
      place(from, i) >= from.start - (from.fields ? 0 : rounding) &&
      (to.fields ? place(to, i) < to.end : values[i] <= to.end + rounding),
  );
}

/** The value, at the turn of longitude nearest to a step. */
function near({ values, turn }: Axis, value: number, step: number): number {
  return turn ? value - turn * Math.round((value - values[step]) / turn) : value;
}

function nearestStep(
  axis: Axis,
  value: number,
  allowed: (value: number, step: number) => boolean = () => true,
): number {
  let [best, least] = [-1, Infinity];
  for (let step = 0; step < axis.values.length; step++) {
    const own = near(axis, value, step);
    const distance = Math.abs(own - axis.values[step]);
    if (distance < least && allowed(own, step)) [best, least] = [step, distance];
  }
  return best;
}

/** The step whose cell holds a value, or -1. The edge between two cells belongs to the greater. */
export function stepHolding(axis: Axis, value: number): number {
  const { values, lower, upper, rounding = 0 } = axis;
  const inside = nearestStep(
    axis,
    value,
    (own, i) => Math.abs(own - values[i]) <= rounding || (own >= lower[i] && own < upper[i]),
  );
  return inside >= 0
    ? inside
    : nearestStep(axis, value, (own, i) => own >= lower[i] - rounding && own <= upper[i] + rounding);
}

/** The steps on either side of a value. Between the last step and the edge of its cell, that step alone. */
export function blendAt(axis: Axis, value: number): Blend {
  const { values, rounding = 0 } = axis;
  const [below, above] = [-1, 1].map((side) =>
    nearestStep(axis, value, (own, i) => side * (values[i] - own) >= -rounding),
  );
  if (below < 0 || above < 0 || values[below] === values[above]) return [{ step: stepHolding(axis, value), weight: 1 }];
  const share = (value - values[below]) / (values[above] - values[below]);
  return [
    { step: above, weight: share },
    { step: below, weight: 1 - share },
  ].sort((a, b) => b.weight - a.weight);
}

/** What a slice at a coordinate takes: a blend, or the several steps of a partial date. */
export function sliceAxis(
  axis: Axis,
  wanted: Wanted,
  method: SliceOptions['method'],
): { blend: Blend; at?: AxisCoordinate } | { steps: Int32Array } {
  const span = spanOf(axis, wanted);
  let blend: Blend;
  if (method === 'linear' && isContinuous(axis)) blend = blendAt(axis, span.start);
  else {
    const steps = stepsIn(axis, span, span);
    if (steps.length > 1 && !isHorizontal(axis)) return { steps };
    // A time of day is an instant. A day, month or year without a step of its own stands for its middle.
    const value = span.fields > 3 ? span.start : (span.start + span.end) / 2;
    const find = method === 'nearest' ? nearestStep : stepHolding;
    blend = [{ step: steps.length === 1 ? steps[0] : find(axis, value), weight: 1 }];
  }
  if (blend[0].step < 0)
    throw beyond(axis, `at ${typeof wanted === 'number' ? asCoordinate(axis, wanted) : shown(wanted)}`);
  return { blend, at: blend.length > 1 ? asCoordinate(axis, span.start) : undefined };
}

/** The longitudes eastwards from one to another, at the turn that was asked for, across the seam if need be. */
function trimLongitudes(axis: Axis, west: number, given: number, turn: number): Axis {
  const { values, rounding = 0 } = axis;
  const east = given < west ? given + turn : given;
  const shiftOf = (step: number) => turn * Math.ceil((west - rounding - values[step]) / turn);
  const placed = (step: number) => values[step] + shiftOf(step);
  const steps = countTo(values.length)
    .filter((step) => placed(step) <= east + rounding)
    .sort((a, b) => placed(a) - placed(b))
    .filter((step, i, all) => i === 0 || placed(step) - placed(all[i - 1]) > rounding);
  if (values[0] > values[values.length - 1]) steps.reverse();
  return pickSteps(axis, steps, Array.from(steps, shiftOf));
}

function requirePair<T>(axis: Axis, range: readonly [T, T]): readonly [T, T] {
  if (!Array.isArray(range) || range.length !== 2)
    throw new RangeError(`A range of "${axis.name}" is [first, last], unlike ${JSON.stringify(range)}.`);
  return range;
}

/** The steps whose coordinates lie in a range. Its ends may come in either order, but for longitudes, which run east. */
export function trimAxis(axis: Axis, range: readonly [Wanted, Wanted]): Axis {
  const spans = requirePair(axis, range).map((end) => spanOf(axis, end));
  const [from, to] = spans[0].start > spans[1].end ? spans.toReversed() : spans;
  const descending = axis.values[0] > axis.values[axis.values.length - 1];
  const [west, east] = descending ? [from, to] : spans;
  const part =
    axis.turn && Number.isFinite(from.start + to.start)
      ? trimLongitudes(axis, west.start, east.start, axis.turn)
      : pickSteps(axis, stepsIn(axis, from, to));
  if (part.values.length === 0) throw beyond(axis, `from ${shown(range[0])} to ${shown(range[1])}`);
  return part;
}

export function requireStep(axis: Axis, index: number): number {
  const size = axis.values.length;
  if (!Number.isInteger(index) || index < 0 || index >= size)
    throw new InvalidRangeError(
      `The axis "${axis.name}" has no index ${JSON.stringify(index)}. Its indices are 0 to ${size - 1}.`,
    );
  return index;
}

export function trimAxisByIndex(axis: Axis, range: readonly [number, number]): Axis {
  const [first, last] = requirePair(axis, range).map((index) => requireStep(axis, index));
  if (first > last) throw new InvalidRangeError(`The indices ${first} to ${last} of "${axis.name}" are not in order.`);
  return pickSteps(axis, countTo(last + 1).subarray(first));
}
