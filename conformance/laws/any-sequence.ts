import { boxRing } from '../model/plane.js';
import { Probe } from '../runner/probe.js';
import { isBreakdown } from '../runner/run-case.js';
import { anywhereOn, fieldsOf, gridOf, groundOf, isNumbers } from './ground.js';
import { expectNoChange, type Law, type Trial } from './law.js';

/** These are meant to change their object. */
const CHANGING = /^(set|next|move|rewind)/;
/** What these give is the caller's to change. */
const GIVING_AWAY = /^(evaluateAs|evaluateMany|getDataBlock|getPackedDataBlock)/;
/** So that a check of hundreds of calls stays quick. */
const MOST_CALLS = 24;

/** The words that options take. */
const CHOICES = [
  ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode', 'sum'],
  ['centre', 'area'],
];

type Draw = Trial['draw'];
type Call = [method: string, ...args: unknown[]];

/** An argument that is nearly the same, and so is mistaken for it by a cache with too coarse a key. */
function near(value: unknown, unit: number, draw: Draw): unknown {
  if (value instanceof Probe || ArrayBuffer.isView(value)) return value;
  if (typeof value === 'number') return value + [1, -1, 2][draw(3)];
  if (typeof value === 'boolean') return !value;
  if (typeof value === 'string')
    return CHOICES.find((list) => list.includes(value))?.find((own) => own !== value) ?? value;
  if (isNumbers(value)) {
    const [axis, step] = [draw(value.length), [1, -1, 3, 0.375, -0.0625, 40][draw(unit === 0 ? 3 : 6)] * (unit || 1)];
    return draw(8) === 0 ? [value[1], value[0], ...value.slice(2)] : value.with(axis, value[axis] + step);
  }
  if (Array.isArray(value)) return value.toReversed();
  if (typeof value !== 'object' || !value || value instanceof Date) return value;
  const { type, coordinates } = value as { type?: string; coordinates?: unknown };
  if (type && coordinates) {
    const shifts = [0, 1].map(() => (draw(5) - 2) * unit);
    const moved = (nested: unknown): unknown =>
      isNumbers(nested) ? nested.map((at, axis) => at + (shifts[axis] ?? 0)) : Object(nested).map(moved);
    return { ...value, coordinates: moved(coordinates) };
  }
  const keys = Object.keys(value);
  const key = keys[draw(keys.length)];
  return key === undefined || key === 'gridToCRS'
    ? value
    : { ...value, [key]: near(Object(value)[key], /^(low|high)$/.test(key) ? 0 : unit, draw) };
}

/** A description of the same place with other values. */
function twinOf(description: Record<string, unknown>): object {
  const changes = Object.entries(description).flatMap(([key, items]) => {
    if (!Array.isArray(items)) return [];
    if (key === 'bands')
      return [
        [
          key,
          items.map((band) =>
            band.values instanceof Function
              ? [...band].reverse()
              : { ...band, values: Array.from(band.values).reverse() },
          ),
        ],
      ];
    if (key === 'points' || key === 'elements')
      return [[key, items.map((item, i) => ({ ...item, value: items.at(i - 1).value }))]];
    return key === 'slices' ? [[key, items.map((slice, i) => ({ ...slice, grid: items.at(i - 1).grid }))]] : [];
  });
  return { ...description, ...Object.fromEntries(changes) };
}

/** Calls that only read, for any kind of coverage. */
function readingCalls(target: Probe, args: readonly unknown[], draw: Draw): Call[] {
  const ground = groundOf(target);
  if (!ground) return [];
  const [{ unit }, grid, fields] = [ground, gridOf(target), fieldsOf(target)];
  const asked = isNumbers(args[0]) ? args[0] : undefined;
  const position = asked && draw(2) ? asked : anywhereOn(ground, draw, asked);
  const field = fields[draw(fields.length)];
  return [
    ['evaluate', position, [field]],
    ['evaluateAsDouble', position],
    ['evaluateAsInteger', position],
    ['evaluateAsDouble', position.with(0, ground.bounds[0] - 3 * unit)],
    ['evaluateMany', Float64Array.from([...position, ...anywhereOn(ground, draw, asked)])],
    ['locate', position],
    ['find', position, 1 + draw(4)],
    ['list'],
    ['select', { type: 'Polygon', coordinates: [boxRing(position[0] - unit, position[1] - unit, 2 * unit, 2 * unit)] }],
    ['evaluateInverse', { [field]: draw(9) }],
    ...(grid ? [['getDataBlockAsDouble', grid.extent] as Call] : []),
  ].filter(([method]) => target.has(method as string)) as Call[];
}

/** Makes a call, leaves what it lists half read, and scribbles on what it gave away. Whatever it throws is its own affair. */
async function meddle(target: Probe, [method, ...args]: Call): Promise<Probe | undefined> {
  try {
    const result = await target.send(method, args, { meddling: true });
    if (GIVING_AWAY.test(method))
      Object(result.value).fill?.(typeof Object(result.value)[0] === 'boolean' ? false : 99);
    else if (/^(list|select|evaluateInverse)$/.test(method)) await result.items(2);
    return result;
  } catch (error) {
    if (isBreakdown(error)) throw error;
    return undefined;
  }
}

export const anySequence: Law = {
  name: 'any-sequence',
  level: 'mandatory',
  statement:
    'A call gives what it gives on a fresh object, whatever else is asked of that object or of another, before or after.',
  cases: 2,
  async check(trial) {
    const { draw } = trial;
    const twins = new Map<Probe, Probe>();
    let budget = MOST_CALLS;
    await expectNoChange(trial, async (target, method, args) => {
      const isFactory = target.lineage.root === undefined;
      if (target.lineage.ours || CHANGING.test(method) || /^read|^createPixelIterator/.test(method))
        return target.send(method, args);
      if (isFactory && method.startsWith('create')) {
        const made = await target.send(method, args);
        const twin = budget-- > 0 && draw(2) && (await meddle(target, [method, twinOf(Object(args[0]))]));
        if (twin) twins.set(made, twin);
        return made;
      }
      const own = args.filter((arg, i) => i === 0 || !ArrayBuffer.isView(arg));
      const subject = isFactory ? [args[0]].flat()[0] : target;
      const isPlaced = subject instanceof Probe && !/^(get|valueAt|point$|transformCoordinates)/.test(method);
      const unit = isPlaced ? (groundOf(subject)?.unit ?? 0) : 0;
      const nearly = (): Call => {
        const changed = draw(own.length);
        return [method, ...own.map((arg, i) => (i === changed ? near(arg, unit, draw) : arg))];
      };
      const stir = async () => {
        const [others, kind] = [isFactory ? [] : readingCalls(target, own, draw), draw(6)];
        if (kind === 0) await meddle(twins.get(target) ?? target, [method, ...own]);
        else await meddle(target, kind < 4 || others.length === 0 ? nearly() : others[draw(others.length)]);
      };
      // An operation is met once in a case, so each of its options is changed in turn.
      const options = Object(own.at(-1));
      for (const key of isFactory && own.length > 1 && options.constructor === Object ? Object.keys(options) : [])
        if (typeof options[key] !== 'object' && draw(2))
          await meddle(target, [method, ...own.with(-1, { ...options, [key]: near(options[key], 0, draw) })]);
      for (let count = draw(3); count > 0 && budget-- > 0; count--) await stir();
      const result = await target.send(method, args);
      if (draw(2) && budget-- > 0) await stir();
      return result;
    });
  },
};
