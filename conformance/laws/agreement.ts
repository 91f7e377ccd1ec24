import { distanceBetween } from '../model/grid.js';
import { boxRing, inRing } from '../model/plane.js';
import { isGeographic, isNorthFirst } from '../model/systems.js';
import { expectNumbers, expectSame, expectSameItems, expectTrue } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { type Probe, systemOf } from '../runner/probe.js';
import { boundsIn, codeOf, outlinesOf, shapeOf, valuesAt } from '../runner/readings.js';
import { coverageInvariants } from '../validation/coverage-invariants.js';
import { gridInvariants } from '../validation/grid-invariants.js';
import { areAlike, digestOf } from './digest.js';
import { fieldsOf, groundOf } from './ground.js';
import type { Law } from './law.js';
import { recordsIn, type Sitting, sitFor, type Tie } from './sitting.js';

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
const TIES: Tie[] = [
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
  async ({ coverage, positions }) => {
    const [position, found] = [positions.at(-1) as number[], await coverage.call('find', positions.at(-1), 2)];
    const [pairs, { unit = 0 } = {}] = [await pointsIn(found), groundOf(coverage)];
    unsupportedUnless(
      !isGeographic(systemOf(coverage.lineage.made) ?? '') && pairs[0]?.point.length === position.length,
      'points in metres',
    );
    const distances = await found.map(async (pair) => (await pair.at('distance')).number());
    expectNumbers(
      distances,
      pairs.map(({ point }) => distanceBetween(point, position)),
      'The list of distances that find reports',
      1e-5 * unit,
    );
  },
  async ({ coverage, positions: [position] }) => {
    const [finder, { result }] = [
      coverage.has('curve') ? 'curve' : 'locate',
      await coverage.attempt('evaluate', position),
    ];
    const records = result?.value ? await result.map((record) => record.record()) : [];
    unsupportedUnless(
      records.length === 1 && coverage.lineage.root !== 'createCoverageStack',
      'a position with one record',
    );
    const found = await coverage.call(finder, position);
    const elements = finder === 'curve' ? [found] : await found.items();
    expectTrue(elements.length > 0, 'locate finds nothing where evaluate has a record.', 'an object', []);
    unsupportedUnless(
      elements.length === 1 && finder === 'locate' && elements[0].has('interpolate'),
      'one value object',
    );
    const own = (await elements[0].call('interpolate', position)).record();
    expectTrue(
      areAlike(own, records[0], 1e-6, 1e-3),
      'interpolate gives another record than evaluate.',
      records[0],
      own,
    );
  },
  async ({ coverage }) => {
    const [bounds, { unit = 0 } = {}] = [await boundsIn(await coverage.at('envelope')), groundOf(coverage)];
    const isWithin = (point: readonly number[]) =>
      point.every(
        (value, axis) => value >= bounds[axis] - 1e-5 * unit && value <= bounds[axis + bounds.length / 2] + 1e-5 * unit,
      );
    for (const element of await (await coverage.at('elements')).items(40)) {
      const object = await element.part('geometry');
      const beyond =
        (await object.maybe('spatialElements')).value &&
        (await shapeOf(object)).type !== 'Solid' &&
        (await outlinesOf(object)).flat().find((point) => !isWithin(point));
      expectTrue(!beyond, 'An element reaches beyond the envelope.', bounds, beyond);
    }
  },
  async ({ coverage }) => {
    const { commonPointRule = 'average', crs } = Object(coverage.lineage.made);
    unsupportedUnless(coverage.lineage.root?.startsWith('create') && crs, 'a description');
    expectSame(
      [await codeOf(await coverage.at('crs')), await coverage.get('commonPointRule')],
      [crs, commonPointRule],
      'The system and the common point rule',
    );
  },
  async ({ coverage }) => {
    const [list, domain] = [await coverage.call('list'), await coverage.at('domainElements')];
    const objects = await Promise.all(
      (await list.items(12)).map(async (pair) => digestOf(await pair.part('geometry'))),
    );
    expectSame(await digestOf(domain), objects, 'The domain, against list,');
  },
  async ({ coverage, shares }) => {
    unsupportedUnless(
      /^create(Discrete|GridCoverage|CoverageStack)/.test(coverage.lineage.root ?? ''),
      'a discrete coverage',
    );
    const records = await recordsIn(await coverage.call('list'));
    const [own, other] = [0, 2].map((i) => Object.entries(records[Math.floor(shares[i] * records.length)]));
    // The fields of two records together may match nothing, where each alone would.
    const wanted = Object.fromEntries([...(shares[1] < 0.25 ? [] : shares[1] < 0.5 ? own : other), ...own.slice(-1)]);
    const found = await coverage.call('evaluateInverse', wanted);
    const count = records.filter((record) =>
      Object.keys(wanted).every((name) => areAlike(record[name], wanted[name], 0)),
    ).length;
    expectSame(
      [(await found.items()).length, (await found.size()) ?? count],
      [count, count],
      `The number of objects with ${show(wanted)}, and its size,`,
    );
  },
  async ({ coverage, positions, factory }) => {
    unsupportedUnless(
      factory.abilities.destinations && Object(coverage.lineage.made).commonPointRule !== 'all',
      'destination arrays',
    );
    const coordinates = Float64Array.from(positions.flat());
    for (const [method, place] of [
      ['evaluateMany', coordinates],
      ['evaluateAsDouble', positions[0]],
    ] as const) {
      const values = (await coverage.attempt(method, place)).result?.numbers();
      const destination = new Float64Array(values?.length ?? 0).fill(-777);
      if (values) await coverage.call(method, place, destination);
      expectNumbers([...destination], values ?? [], `The destination of ${method}, against its plain result,`);
    }
  },
  async ({ coverage, positions }) => {
    // A box is convex, so it holds an object if it holds its vertices. Each axis gets its turn at cutting.
    const [bounds, position] = [await boundsIn(await coverage.at('envelope')), positions.at(-1) as number[]];
    const listed = await (await coverage.call('list')).items(41);
    unsupportedUnless(
      listed.length <= 40 && !isGeographic(systemOf(coverage.lineage.made) ?? ''),
      'few objects in metres',
    );
    const objects: { vertices: number[][]; record: object }[] = [];
    for (const pair of listed)
      objects.push({
        vertices: (await outlinesOf(await pair.part('geometry'))).flat(),
        record: (await pair.part('value')).record(),
      });
    for (const [axis, cut] of position.entries()) {
      const lower = position.map((_, i) => bounds[i] - 1);
      const upper = position.map((_, i) => bounds[i + position.length] + 1).with(axis, cut);
      expectSameItems(
        await recordsIn(await coverage.call('select', { lower, upper })),
        objects.flatMap(({ vertices, record }) => (vertices.every((vertex) => vertex[axis] <= cut) ? [record] : [])),
        'What select gives for an envelope, against list,',
      );
    }
  },
  async ({ coverage, positions: [position] }) => {
    const indicesOf = async (points: Probe) =>
      Promise.all((await points.items(24)).map(async (point) => (await point.part('gridCoordinates')).numbers()));
    const expectInOrder = (points: number[][], what: string) =>
      expectSame(
        points,
        points.toSorted((a, b) => a.reduce((order, at, axis) => at - b[axis] || order, 0)),
        what,
      );
    const grid = await coverage.at(coverage.has('point') ? 'valueAssignment' : 'source');
    expectInOrder(await indicesOf(await grid.at('intersections')), 'The order of the grid points');
    for (const cell of await (await grid.at('cells')).items(1))
      expectInOrder(await indicesOf(await cell.part('corners')), "The order of a cell's corners");
    for (const element of await (await coverage.call('locate', position)).items(1)) {
      const corners = await (await element.part('geometry')).maybe('corners');
      if (corners.value) expectInOrder(await indicesOf(corners), "The order of a value cell's corners");
    }
  },
  async ({ coverage, positions }) => {
    for (const position of positions) {
      const { result } = await coverage.attempt('evaluate', position);
      unsupportedUnless(!coverage.has('curve'), 'objects that have a value all over');
      if (result?.value && (await result.items()).length > 0) continue;
      const found = await (await coverage.call('locate', position)).items();
      expectSame(found.length, 0, `The number of objects located at ${show(position)}, where evaluate has no record,`);
    }
  },
  ...[...coverageInvariants, ...gridInvariants].map(
    ({ holds }) =>
      ({ coverage, shares }: Sitting) =>
        holds(coverage, shares),
  ),
];

export const agreement: Law = {
  name: 'members-agree',
  level: 'recommended',
  statement:
    'The members of a coverage agree with each other: its envelope, its range type, its lists, its queries and every way of evaluating.',
  cases: 2,
  check: (trial) => sitFor(trial, TIES),
};
