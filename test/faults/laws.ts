// One fault for each law, in every class that has it.
import { ALL_REQUIREMENTS } from '../../conformance/classes/all.js';
import { bare } from '../../conformance/model/grid.js';
import { referenceFactory } from '../../impl/index.js';
import { faultsOf } from './fault.js';
import { orElse, patch } from './patch.js';
import { restyled } from './restyle.js';

const { fault, convention } = faultsOf('laws');
const everywhere = (law) =>
  ALL_REQUIREMENTS.flatMap(({ id, over }) => (over && id.endsWith(`/${law}`) ? id : [])).join(' ');

function inStyle(style) {
  const factory = restyled(referenceFactory, style);
  return Object.fromEntries(Object.keys(referenceFactory).map((name) => [name, (...args) => factory[name](...args)]));
}

const isPlain = (value) => Object(value).constructor === Object && !!value;
const mapNumbers = (value, change) =>
  typeof value === 'number'
    ? change(value)
    : Array.isArray(value)
      ? value.map((item) => mapNumbers(item, change))
      : isPlain(value) && Object.keys(value).length > 0
        ? Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapNumbers(item, change)]))
        : value;

let answered = new Map();
let made = {};

export const lawFaults = [
  fault(
    'a description is marked as used',
    everywhere('no-side-effects'),
    inStyle({
      call(name, run, args) {
        const result = run();
        if (name.startsWith('create') && isPlain(args[0])) args[0].used = true;
        return result;
      },
    }),
  ),
  fault(
    'a method gives its first answer until another object is made',
    everywhere('any-sequence'),
    inStyle({
      call(name, run) {
        if (name in referenceFactory) answered = new Map();
        if (name in referenceFactory || !answered.has(name)) answered.set(name, run());
        return answered.get(name);
      },
    }),
  ),
  convention(
    'a place that names Web Mercator is moved, a date is taken for 1970, and a selection as text is ignored',
    everywhere('argument-forms'),
    inStyle({
      call: (name, run, args) =>
        run(
          args.map((arg) => {
            if (typeof arg?.selection === 'string') return { ...arg, selection: undefined };
            if (arg instanceof Date) return new Date(0);
            const isPlace =
              !name.startsWith('create') && arg?.crs === 'EPSG:3857' && !arg.type && (arg.coordinates || arg.lower);
            return isPlace ? mapNumbers(arg, (value) => value + 1e5) : arg;
          }),
        ),
    }),
  ),
  convention(
    'what is under a billionth is doubled',
    everywhere('extreme-magnitudes'),
    inStyle({
      call: (name, run, [first, ...rest]) =>
        name.startsWith('create') && isPlain(first)
          ? run([
              Object.fromEntries(
                Object.entries(first).map(([key, item]) => [
                  key,
                  /^(gridToCRS|points|elements|curves|slices)$/.test(key)
                    ? mapNumbers(item, (value) => (Math.abs(value) < 9e-10 ? 2 * value : value))
                    : item,
                ]),
              ),
              ...rest,
            ])
          : run(),
    }),
  ),
  convention(
    'a limit of 0 is taken for none given, and no positions give one value',
    everywhere('edge-arguments'),
    inStyle({
      call: (name, run, [first, ...rest]) =>
        name === 'evaluateMany' && first.length === 0
          ? Float64Array.of(0)
          : name === 'find' && rest[0] === 0
            ? run([first])
            : run(),
    }),
  ),
  convention(
    'a description that is refused gives the last object made',
    everywhere('impossible-descriptions'),
    inStyle({
      call(name, run) {
        if (!name.startsWith('create')) return run();
        made = orElse(run, made);
        return made;
      },
    }),
  ),
  {
    ...convention(
      'EPSG:4326 has longitude first in an envelope',
      everywhere('either-axis-order'),
      inStyle({
        member: (name, value) =>
          name === 'envelope' && value.crs.axes[0].direction === 'north'
            ? { ...value, lower: [value.lower[1], value.lower[0], ...value.lower.slice(2)] }
            : value,
      }),
    ),
    alsoBreaksStandard: true,
  },
  {
    ...convention(
      'evaluateMany forgets the scale and the offset',
      everywhere('real-values-everywhere'),
      Object.fromEntries(
        Object.keys(referenceFactory)
          .filter((name) => /^create.*(Grid.*Coverage|Stack)$/.test(name))
          .map((name) => [
            name,
            (description) => {
              const raw = referenceFactory[name](
                description.slices
                  ? {
                      ...description,
                      slices: description.slices.map((slice) => ({ ...slice, grid: bare(slice.grid) })),
                    }
                  : bare(description),
              );
              return patch(referenceFactory[name](description), { evaluateMany: raw.evaluateMany.bind(raw) });
            },
          ]),
      ),
    ),
    alsoBreaksStandard: true,
  },
  {
    ...convention(
      'evaluateAsFloat is one too high',
      everywhere('members-agree'),
      inStyle({ member: (name, value) => (name === 'evaluateAsFloat' ? value.map((number) => number + 1) : value) }),
    ),
    // On a raster, a mandatory requirement sees this too.
    alsoBreaksStandard: true,
  },
];
