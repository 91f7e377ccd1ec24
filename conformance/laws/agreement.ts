import { distanceBetween } from '../model/grid.js';
import { boxRing, inRing } from '../model/plane.js';
import { isGeographic, isNorthFirst } from '../model/systems.js';
import { eachOffered, expectNumbers, expectSame, expectSameItems, expectTrue } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { type Probe, systemOf } from '../runner/probe.js';
import { shapeOf, valuesAt } from '../runner/readings.js';
import { coverageInvariants } from '../validation/coverage-invariants.js';
import { gridInvariants } from '../validation/grid-invariants.js';
import { positionIn, type Shares } from '../validation/invariant.js';
import { fieldsOf, groundOf, isNumbers } from './ground.js';
import { callsOf, type Law } from './law.js';

/** A coverage, positions on it, and fractions from which to choose more. */
interface Sitting {
  readonly coverage: Probe;
  readonly positions: number[][];
  readonly shares: Shares;
}

const recordsIn = (pairs: Probe) => pairs.map(async (pair) => (await pair.part('value')).record());
const relative = (values: readonly number[], share: number) => values.map((value) => share * Math.abs(value) || 0);

/** Each pair as its point and its record; unsupported unless all are points. */
async function pointsIn(pairs: Probe): Promise<{ point: number[]; record: object }[]> {
  return pairs.map(async (pair) => {
    const { type, coordinates } = await shapeOf(await pair.part('geometry'));
    unsupportedUnless(type === 'Point', 'a coverage of points');
    return { point: coordinates.numbers(), record: (await pair.part('value')).record() };
  });
}

async function namesOf(coverage: Probe): Promise<string[]> {
  const fields = await (await coverage.at('rangeType', 'fields')).map(async (field) => [
    await field.get('name'),
    await field.get('type'),
  ]);
  unsupportedUnless(
    fields.every(([, type]) => type === 'number'),
    'fields that are numbers',
  );
  return fields.map(([name]) => String(name));
}

/** What ties the members of a coverage to those whose results the requirements know. */
const TIES: ((sitting: Sitting) => Promise<void>)[] = [
  async ({ coverage, positions: [position] }) => {
    const { result } = await coverage.attempt('evaluateAsDouble', position);
    const values = result?.value ? result.numbers() : [];
    for (const type of values.length > 0 ? ['Float', 'Integer', 'Byte', 'Boolean'] : []) {
      if (!coverage.has(`evaluateAs${type}`)) continue;
      const typed = await coverage.attempt(`evaluateAs${type}`, position);
      const fits = values.every((value) => Number.isInteger(value) && value >= 0 && value < 256);
      expectTrue(
        typed.result || !fits,
        `evaluateAs${type} refused values that it can hold.`,
        values,
        typed.error?.message,
      );
      if (!typed.result) continue;
      if (type === 'Boolean')
        expectSame(typed.result.value, values.map(Boolean), 'evaluateAsBoolean, against evaluateAsDouble,');
      else
        expectNumbers(
          typed.result.numbers(),
          values,
          `evaluateAs${type}, against evaluateAsDouble,`,
          relative(values, type === 'Float' ? 2 ** -23 : 0),
        );
    }
  },
  async ({ coverage, positions }) => {
    unsupportedUnless(Object(coverage.lineage.made).commonPointRule !== 'all', 'one value at a position');
    const [names, singly] = [await namesOf(coverage), [] as number[]];
    for (const position of positions) singly.push(...(await valuesAt(coverage, position, names)));
    const together = await coverage.call('evaluateMany', Float64Array.from(positions.flat()));
    expectNumbers(together.numbers(), singly, 'evaluateMany, against one position at a time,', relative(singly, 1e-6));
  },
  async ({ coverage, positions: [position] }) => {
    const { result } = await coverage.attempt('evaluate', position);
    const whole = result?.value ? await result.map((record) => record.record()) : [];
    const name = Object.keys(whole[0] ?? {}).at(-1);
    unsupportedUnless(name, 'a record');
    const some = await (await coverage.call('evaluate', position, [name])).map((record) => record.record());
    expectSameItems(
      some,
      whole.map((record) => ({ [String(name)]: record[String(name)] })),
      'The one field, against the whole record,',
    );
  },
  async ({ coverage }) => {
    const [names, given] = [await namesOf(coverage), fieldsOf(coverage)];
    if (coverage.lineage.root?.startsWith('create')) expectSameItems(names, given, 'The set of fields');
    expectSame(await coverage.get('numSampleDimensions'), names.length, 'numSampleDimensions');
    for (const [i, name] of names.entries())
      expectSame(
        await (await coverage.call('getSampleDimension', i)).get('description'),
        name,
        `The description of sample dimension ${i}`,
      );
  },
  async ({ coverage }) => {
    const listed = await recordsIn(await coverage.call('list'));
    expectSameItems(
      await recordsIn(await coverage.call('select', null)),
      listed,
      'What select gives without a geometry, against list,',
    );
    const range = await (await coverage.at('rangeElements')).map(async (element) =>
      (await element.part('values')).record(),
    );
    expectSame(range, listed, 'The range, against list,');
  },
  async ({ coverage, positions }) => {
    const [listed, position] = [await pointsIn(await coverage.call('list')), positions.at(-1) as number[]];
    const [crs = '', { unit = 0 } = {}] = [systemOf(coverage.lineage.made), groundOf(coverage)];
    unsupportedUnless(
      !isNorthFirst(crs) && listed[0]?.point.length === position.length,
      'points in the order of GeoJSON',
    );
    const box = boxRing(position[0] - 1.7 * unit, position[1] - 1.3 * unit, 3.1 * unit, 3.3 * unit);
    expectSameItems(
      await pointsIn(await coverage.call('select', { type: 'Polygon', coordinates: [box] })),
      listed.filter(({ point }) => inRing(box, point)),
      'What select gives, against list,',
    );
    if (isGeographic(crs)) return;
    const gapsOf = (pairs: typeof listed) => pairs.map(({ point }) => distanceBetween(point, position));
    const nearest = gapsOf(listed)
      .sort((a, b) => a - b)
      .slice(0, 3);
    expectNumbers(
      gapsOf(await pointsIn(await coverage.call('find', position, 3))),
      nearest,
      `The distances to what find gives from ${show(position)}, against list,`,
      1e-5 * unit,
    );
  },
  ...[...coverageInvariants, ...gridInvariants].map(
    ({ holds }) =>
      ({ coverage, shares }: Sitting) =>
        holds(coverage, shares),
  ),
];

/** How many ties each case tries. */
const TRIED = 5;

export const agreement: Law = {
  name: 'members-agree',
  level: 'recommended',
  statement:
    'The members of a coverage agree with each other: its envelope, its range type, its lists, its queries and every way of evaluating.',
  cases: 2,
  async check(trial) {
    const { draw } = trial;
    const calls = await callsOf(trial);
    const isCoverage = ({ value, lineage }: Probe) =>
      !lineage.ours && ['evaluate', 'evaluateAsDouble'].some((name) => typeof Object(value)[name] === 'function');
    const coverage = calls.findLast(({ result }) => isCoverage(result))?.result;
    unsupportedUnless(coverage, 'a coverage');
    const sharesOf = () => Array.from({ length: 8 }, () => (2 * draw(1024) + 1) / 2048 + 2 ** -17);
    const asked = calls.flatMap(({ target, method, args: [position] }) =>
      target === coverage && /^evaluate/.test(method) && isNumbers(position) && position.every(Number.isFinite)
        ? [position]
        : [],
    );
    const shares = sharesOf();
    const positions = [
      ...asked.slice(draw(asked.length)).slice(0, 2),
      await positionIn(coverage, sharesOf()),
      await positionIn(coverage, shares),
    ];
    const ties = Array.from({ length: TRIED }, () => TIES[draw(TIES.length)]);
    await eachOffered(coverage, ties, (tie) => tie({ coverage, positions, shares }));
  },
};
