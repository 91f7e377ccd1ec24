import type { GridDescription } from '../../api/index.js';
import { PLACE_ARGUMENTS } from '../generated/place-arguments.js';
import { TYPED_ARRAYS } from '../model/data-types.js';
import { boxRing } from '../model/plane.js';
import { isNorthFirst, WGS_84 } from '../model/systems.js';
import { eachOffered } from '../runner/expect.js';
import { isDeclined, Mismatch, unsupportedUnless } from '../runner/outcomes.js';
import { Probe, systemOf } from '../runner/probe.js';
import { isBreakdown } from '../runner/run-case.js';
import type { Step } from '../runner/trace.js';
import { areAlike, digestOf } from './digest.js';
import { bare, FORMS, type Place, type PlaceKind, toWkt } from './forms.js';
import { anywhereOn, groundOf, isNumbers } from './ground.js';
import { callsOf, expectNoChange, type Law, type MadeCall, type Trial } from './law.js';

/** A method that takes a place, on an object that a check has made; and other arguments to call it with. */
interface Occasion {
  readonly target: Probe;
  readonly method: string;
  readonly args: readonly unknown[];
  /** The object whose system and ground count. */
  readonly subject: Probe;
  /** A position at which the check asked it. */
  readonly asked?: number[];
  /** Whether only that position has a meaning to it. */
  readonly isNear?: boolean;
}

const argumentOf = ({ target, method }: Pick<Occasion, 'target' | 'method'>) =>
  PLACE_ARGUMENTS[target.lineage.root ?? method]?.[method];

/** The methods of the value object at a position that the check asked about. */
async function occasionsWithin({ target, asked }: Occasion): Promise<Occasion[]> {
  const finder = ['curve', 'locate'].find((method) => target.has(method));
  const found = finder && asked ? (await target.attempt(finder, asked).catch(() => undefined))?.result : undefined;
  const [element] = found?.value ? (finder === 'curve' ? [found] : await found.items(1)) : [];
  return ['interpolate', 'point', 'segment']
    .filter((method) => element?.has(method) && argumentOf({ target, method }))
    .map((method) => ({ target: element, subject: target, method, args: [[]], asked, isNear: true }));
}

async function occasionsIn(calls: readonly MadeCall[], { draw }: Trial): Promise<Occasion[]> {
  const taking = calls.filter((call) => argumentOf(call) && call.args.length > argumentOf(call)[0]);
  const made = calls.findLast(
    ({ target, method, result }) => !target.lineage.root && !result.lineage.ours && !/tatistics/.test(method),
  );
  const call = taking[draw(taking.length)];
  const asked = call && argumentOf(call)[1] === 'position' && isNumbers(call.args[0]) ? call.args[0] : undefined;
  const subjectOf = ({ target, args, result }: MadeCall) =>
    target.lineage.root ? target : args[0] instanceof Probe ? args[0] : result;
  const occasions = [
    ...(call && !call.target.lineage.ours
      ? [
          {
            ...call,
            args: call.args.filter((arg, i) => i === 0 || !ArrayBuffer.isView(arg)),
            subject: subjectOf(call),
            asked,
          },
        ]
      : []),
    ...Object.keys(PLACE_ARGUMENTS[made?.method ?? ''] ?? {})
      .filter((method) => made?.result.has(method))
      .map((method) => ({
        target: made?.result as Probe,
        subject: made?.result as Probe,
        method,
        args: method === 'find' ? [[], 3] : [[]],
        asked: call?.target === made?.result ? asked : undefined,
      })),
  ];
  unsupportedUnless(occasions.length > 0, 'a method that takes a place');
  return [...occasions, ...(await occasionsWithin(occasions[occasions.length - 1]))];
}

/** A place of a kind on the ground of an occasion. One that must bear rounding is on no edge, and any other is exact in a double. */
function placeFor(
  { subject, asked, isNear }: Occasion,
  kind: PlaceKind,
  inexact: boolean,
  { draw }: Trial,
): Place | undefined {
  const [ground, crs, { slices, crs: own }] = [
    groundOf(subject),
    systemOf(subject.lineage.made),
    Object(subject.lineage.made),
  ];
  const flat = !slices && !own?.includes('+');
  if (
    !ground ||
    !crs ||
    (!flat && kind === 'position' && !asked) ||
    (inexact && ground.unit < (WGS_84.includes(crs) ? 1e-4 : 0.25))
  )
    return undefined;
  const step = 2 ** (Math.floor(Math.log2(ground.unit)) - 12);
  const anywhere = () =>
    anywhereOn(ground, draw, asked).map((value, axis) => (axis < 2 ? step * (Math.floor(value / step) + 0.25) : value));
  const eastFirst = ([a, b, ...rest]: number[]) => (isNorthFirst(crs) ? [b, a, ...rest] : [a, b, ...rest]);
  const position = eastFirst(asked && (!inexact || isNear) && asked.every(Number.isFinite) ? asked : anywhere());
  if (kind === 'position') return { kind, crs, points: [position] };
  const [[x, y], reach] = [eastFirst(anywhere()), step * (4099 + 4096 * draw(3))];
  const ring = boxRing(x - reach, y - reach, 2 * reach, 2 * reach);
  return kind === 'area'
    ? { kind, crs: crs.split('+')[0], points: ring }
    : flat
      ? { kind, crs, points: [ring[0], ring[2]] }
      : undefined;
}

const distancesIn = (pairs: unknown) =>
  Array.isArray(pairs) && pairs.every((pair) => pair?.distance !== undefined)
    ? pairs.map((pair) => pair.distance)
    : pairs;

/** Which corner is nearest decides whether a value is missing. */
const hasGap = (record: unknown) => Object.values(Object(record)).includes(null);

/** A part across the seam of a global grid may be counted from either side of it. */
function unturned(digest: unknown): unknown {
  const { envelope } = Object(digest);
  const turn = (corner: number[]) => corner.map((at, axis) => at - 360 * Math.floor(envelope.lower[axis] / 360));
  return envelope?.lower ? { ...Object(digest), envelope: [envelope.lower, envelope.upper].map(turn) } : digest;
}

/** A call gives the same with a place in each of its forms as with the bare one. */
async function expectFormsAgree(occasion: Occasion, trial: Trial): Promise<void> {
  const { target, method, args } = occasion;
  const [index, kind] = argumentOf(occasion);
  const outcomeOf = (place: unknown, form?: Step['form']) =>
    target.send(method, args.with(index, place), { form }).then(digestOf, (error) => {
      if (isDeclined(error) || isBreakdown(error) || !error.thrown) throw error;
      return form ? `an error: ${error.actual}` : 'an error';
    });
  const forms = Object.entries(FORMS[kind]).filter(([, { needs }]) => trial.factory.abilities.forms.includes(needs));
  let compared = 0;
  for (const inexact of [false, true]) {
    const place = placeFor(occasion, kind, inexact, trial);
    // The system of a stack has one axis more than its slices', and no code.
    const isOpen = (needs: string) =>
      kind !== 'position' || !Object(occasion.subject.lineage.made).slices || needs === 'wrapped';
    const given = forms.flatMap(([name, form]) =>
      place && !!form.inexact === inexact && isOpen(form.needs) && form.of(place) ? [{ name, form }] : [],
    );
    if (!place || given.length === 0) continue;
    const expected = await outcomeOf(bare(place));
    // An operation is met in few cases, so each of them tries every form.
    for (const { name, form } of target.lineage.root ? [given[trial.draw(given.length)]] : given) {
      const actual = await outcomeOf(form.of(place), { name, needs: form.needs });
      compared++;
      const bothThrow = expected === 'an error' && String(actual).startsWith('an error');
      // Rounding decides whether a narrower type holds an interpolated value exactly.
      const narrows =
        inexact &&
        /As(Float|Integer|Byte)$/.test(method) &&
        (expected === 'an error' || /CannotEvaluateError/.test(String(actual)));
      // On the edge of a value object, or of a segment, rounding decides.
      const onEdge =
        inexact &&
        occasion.isNear &&
        (typeof expected === 'string' ||
          typeof actual === 'string' ||
          target.has('segment') ||
          [expected, actual].some(hasGap));
      const turned = form.needs === 'wrapped' && areAlike(unturned(actual), unturned(expected), 1e-9, 1e-3);
      // Rounding orders pairs that are equally far.
      const tied = inexact && method === 'find' && areAlike(distancesIn(actual), distancesIn(expected), 1e-4, 1);
      if (
        turned ||
        tied ||
        bothThrow ||
        onEdge ||
        narrows ||
        areAlike(actual, expected, inexact ? 1e-4 : 1e-9, inexact ? 1 : 1e-3)
      )
        continue;
      throw new Mismatch(`${method} gives another result when the same place is given ${name}.`, expected, actual);
    }
  }
  unsupportedUnless(compared > 0, 'other forms in supports.forms');
}

/** A call with its samples in typed arrays, the geometries of its description as text, and a level as a date. */
function restated(
  method: string,
  args: readonly unknown[],
  { factory: { abilities } }: Trial,
): { args: readonly unknown[]; form?: string } {
  const [first, second] = [Object(args[0]), Object(args[1])];
  const offers = (form: string) => (abilities.forms as string[]).includes(form) && form;
  const asText = (geometry: unknown) => toWkt(Object(geometry)) ?? geometry;
  const typed = (values: ArrayLike<number>, { dataType }: GridDescription) =>
    new TYPED_ARRAYS[dataType](Array.from(values));
  const changes: [applies: unknown, form: string, changed: () => unknown[]][] = [
    [method === 'coveragesAt' && Number.isInteger(args[0]), 'dates', () => [new Date(args[0] as number)]],
    [
      first.bands?.[0]?.name && !abilities.remote,
      'typed-arrays',
      () => [
        {
          ...first,
          bands: first.bands.map((band: GridDescription['bands'][0]) => ({
            ...band,
            values: typed(band.values, first),
          })),
        },
      ],
    ],
    [first.clipArea, 'wkt', () => [{ ...first, clipArea: asText(first.clipArea) }]],
    [
      method === 'createPixelIterator' && second.selection,
      'wkt',
      () => [args[0], { ...second, selection: asText(second.selection) }],
    ],
    ...['elements', 'curves'].map((key): (typeof changes)[0] => [
      first[key],
      'wkt',
      () => [
        {
          ...first,
          [key]: first[key].map((item: { geometry: unknown }) => ({ ...item, geometry: asText(item.geometry) })),
        },
      ],
    ]),
  ];
  const [, form, changed] = changes.find(([applies, needed]) => applies && offers(needed)) ?? [];
  return changed && !(args[0] instanceof Probe && !second.selection) ? { args: changed(), form } : { args };
}

export const argumentForms: Law = {
  name: 'argument-forms',
  level: 'recommended',
  statement:
    'Every method gives the same for each form of an argument: a place with its system, in another system or 360° away; a geometry as text, a Feature or an envelope; samples in a typed array; a level as a date.',
  cases: 1.5,
  abilitiesFor(abilities) {
    unsupportedUnless(abilities.forms.length > 0, 'other forms in supports.forms');
    // Only in these has a place many forms.
    const crs = abilities.crs.filter((code) => WGS_84.includes(code) || code === 'EPSG:3857');
    return { ...abilities, byRulings: true, crs: crs.length > 0 ? crs : abilities.crs };
  },
  async check(trial) {
    // A description made of geometries has more forms than one of numbers.
    const odds = trial.requirement.needs.some((method) => /Curve|Surface|Thiessen/.test(method)) ? 3 : 6;
    if (
      trial.requirement.needs.some((method) => method in PLACE_ARGUMENTS) &&
      trial.draw(odds) > 0 &&
      !trial.requirement.covers.includes('CoverageStack.coveragesAt')
    )
      return eachOffered(trial.factory, await occasionsIn(await callsOf(trial), trial), (occasion) =>
        expectFormsAgree(occasion, trial),
      );
    let changed = false;
    await expectNoChange(trial, (target, method, plain) => {
      const { args, form } = target.lineage.ours ? { args: plain, form: undefined } : restated(method, plain, trial);
      changed ||= !!form;
      return target.send(method, args, { form: form ? { name: form, needs: form } : undefined });
    });
    unsupportedUnless(changed, 'other forms in supports.forms');
  },
};
