// A cube as the stacks that the rest of the library knows: one for each further axis, the first innermost.
import type { CoverageSource, Cube, Envelope, Axis as SystemAxis } from '../../api/index.js';
import type { StackLevel } from '../coverage/stack/levels.js';
import { StackSource } from '../coverage/stack/stack-source.js';
import { freezeEnvelope } from '../geometry/envelope.js';
import { compoundCRS } from '../referencing/axes.js';
import { type Axis, isContinuous, slackOf } from './axis.js';

/** Only Gregorian times have the unit that others take for a `Date`. */
function systemAxis({ name, role, unit = 'unknown', calendar, positive = 'up' }: Axis): SystemAxis {
  if (!calendar)
    return { name, unit, direction: role === 'vertical' ? positive : role === 'time' ? 'future' : 'other' };
  const counted = calendar.gregorian ? 'millisecond' : `millisecond of the ${calendar.name} calendar`;
  return { name: role === 'time' ? 'time' : name, direction: 'future', unit: counted };
}

export function cubeEnvelope({ lower, upper, crs }: Envelope, further: readonly Axis[]): Envelope {
  const systems = further.map((axis) => {
    const own = systemAxis(axis);
    return {
      name: own.name,
      kind: axis.calendar?.gregorian ? ('temporal' as const) : ('engineering' as const),
      axes: [own],
    };
  });
  return freezeEnvelope(
    {
      lower: [
        ...lower,
        ...further.map((axis) => axis.lower.reduce((least, value) => (value < least ? value : least), Infinity)),
      ],
      upper: [
        ...upper,
        ...further.map((axis) => axis.upper.reduce((most, value) => (value > most ? value : most), -Infinity)),
      ],
    },
    compoundCRS([crs, ...systems]),
  );
}

/** A stack puts a slice in the middle of its range, so it gets ranges only where that is where the steps are. */
function levelsOf(axis: Axis): StackLevel[] {
  const { values, lower, upper } = axis;
  const level = (value: number) => (axis.calendar?.gregorian ? new Date(value) : value);
  const centred = values.every(
    (value, i) =>
      Math.abs(lower[i] + upper[i] - 2 * value) <= slackOf(axis, upper[i] - lower[i]) &&
      (i === 0 || lower[i] >= upper[i - 1] || upper[i] <= lower[i - 1]),
  );
  return Array.from(values, (value, i) => (centred ? [level(lower[i]), level(upper[i])] : level(value)) as StackLevel);
}

export function stackOf(cube: Cube, further: readonly Axis[], interpolate: boolean): CoverageSource {
  const axis = further.at(-1);
  if (!axis) return cube;
  const slices = levelsOf(axis).map((z, step) => ({
    z,
    source: stackOf(cube.sliceByIndex({ [axis.name]: step }), further.slice(0, -1), interpolate),
  }));
  return new StackSource(slices, { axis: systemAxis(axis), interpolationEnabled: interpolate && isContinuous(axis) });
}
