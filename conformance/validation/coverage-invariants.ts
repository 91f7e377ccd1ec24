import { COMMON_POINT_RULES, type Field } from '../../api/index.js';
import { expectNumbers, expectSame, expectTrue, ifImplemented } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { NotImplemented } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { readings, shapeOf } from '../runner/readings.js';
import { members } from '../runner/requirement.js';
import { envelopeIn, invariant, positionIn } from './invariant.js';

/** How many of a collection's items are looked at. */
const FIRST = 2000;

async function fieldsOf(coverage: Probe): Promise<Field[]> {
  return (await coverage.at('rangeType', 'fields')).map(
    async (field) => ({ name: (await field.part('name')).value, type: (await field.part('type')).value }) as Field,
  );
}

function expectRecord(record: Probe, fields: readonly Field[]): void {
  const values = record.record();
  expectSame(Object.keys(values).sort(), fields.map(({ name }) => name).sort(), "The list of a record's fields");
  for (const { name, type } of fields) {
    const value = values[name];
    const found = value instanceof Date ? 'date' : typeof value;
    expectTrue(
      value === null || found === type,
      `The field ${show(name)} holds another type than the range type says.`,
      type,
      value,
    );
  }
}

/** The records at a position, or none where it has no value. */
async function recordsAt(coverage: Probe, position: readonly number[]): Promise<Probe[]> {
  const { result, error } = await coverage.attempt('evaluate', position);
  const declined = ['PointOutsideCoverageError', 'CannotEvaluateError'].includes(error?.name ?? '');
  expectTrue(
    result || declined,
    `evaluate at ${show(position)} threw an error.`,
    'records',
    `${error?.name}: ${error?.message}`,
  );
  return result?.value ? result.items() : [];
}

async function vertices(coordinates: Probe): Promise<number[][]> {
  const [first] = await coordinates.items(1);
  return typeof first?.value === 'number' ? [coordinates.numbers()] : (await coordinates.map(vertices)).flat();
}

export const coverageInvariants = [
  invariant(
    'coverage/valid-envelope',
    members('Coverage', 'envelope crs'),
    'The envelope has a lower and an upper bound, in that order, for each axis of the system.',
    async (coverage) => {
      const envelope = await coverage.at('envelope');
      const [lower, upper] = [(await envelope.part('lower')).numbers(), (await envelope.part('upper')).numbers()];
      const ordered = lower.length > 0 && lower.length === upper.length && lower.every((least, i) => least <= upper[i]);
      expectTrue(ordered, 'The bounds are not in order.', 'lower ≤ upper', { lower, upper });
      const crs = await coverage.maybe('crs');
      if (typeof crs.value === 'object' && crs.value)
        await ifImplemented(async () =>
          expectSame(lower.length, await (await crs.at('axes')).size(), 'The number of bounds, against that of axes,'),
        );
    },
    0,
  ),
  invariant(
    'coverage/valid-range-type',
    members('Coverage', 'rangeType numSampleDimensions commonPointRule'),
    'Fields have distinct names and known types, each number field is a sample dimension, and the common point rule is a known one.',
    async (coverage) => {
      const fields = await fieldsOf(coverage);
      const names = fields.map(({ name }) => name);
      expectSame(
        names,
        [...new Set(names)].filter((name) => typeof name === 'string'),
        'The list of field names',
      );
      for (const { type } of fields)
        expectTrue(
          ['number', 'string', 'boolean', 'date'].includes(type),
          'A field has an unknown type.',
          'number, string, boolean or date',
          type,
        );
      await ifImplemented(async () => {
        const [count, numbers] = [
          await coverage.get('numSampleDimensions'),
          fields.filter(({ type }) => type === 'number').length,
        ];
        expectTrue(
          Number.isInteger(count) && Number(count) >= numbers && Number(count) <= fields.length,
          'numSampleDimensions is wrong.',
          numbers,
          count,
        );
      });
      await ifImplemented(async () => {
        const rule = await coverage.get('commonPointRule');
        expectTrue(
          (COMMON_POINT_RULES as readonly unknown[]).includes(rule),
          'The common point rule is unknown.',
          COMMON_POINT_RULES,
          rule,
        );
      });
    },
    0,
  ),
  invariant(
    'coverage/valid-list',
    members('Coverage', 'list domainElements'),
    'list gives as many pairs as its size says, one for each domain object, with records of the range type.',
    async (coverage) => {
      const list = await coverage.call('list');
      const [size, pairs] = [await list.size(), await list.items(FIRST)];
      if (size !== undefined)
        expectSame(pairs.length, Math.min(size, FIRST), `The number of pairs, of which the size is ${size},`);
      await ifImplemented(async () => {
        const own = await (await coverage.at('domainElements')).size();
        if (own !== undefined && size !== undefined) expectSame(own, size, 'The size of domainElements');
      });
      await ifImplemented(async () => {
        const fields = await fieldsOf(coverage);
        for (const pair of pairs) expectRecord(await pair.part('value'), fields);
      });
    },
    0,
  ),
  invariant(
    'coverage/valid-domain',
    members('Coverage', 'list envelope'),
    'Each point of the domain is within the envelope.',
    async (coverage) => {
      const { lower, upper } = await envelopeIn(coverage);
      const slack = lower.map((least, axis) => 1e-9 * (Math.abs(least) + Math.abs(upper[axis])));
      for (const pair of await (await coverage.call('list')).items(FIRST)) {
        const object = await pair.part('geometry');
        const { value: shapes } = await object.maybe('spatialElements');
        if (Array.isArray(shapes) && shapes.length === 0) continue;
        for (const point of await vertices((await shapeOf(object)).coordinates)) {
          const inside = point.every(
            (value, axis) => !(value < lower[axis] - slack[axis] || value > upper[axis] + slack[axis]),
          );
          expectTrue(inside, 'A domain object reaches outside the envelope.', { lower, upper }, point);
        }
      }
    },
    0,
  ),
  invariant(
    'coverage/valid-records',
    members('Coverage', 'evaluate'),
    'evaluate gives records of the range type, and the same ones whatever was evaluated in between.',
    async (coverage, shares) => {
      const [position, other] = [await positionIn(coverage, shares), await positionIn(coverage, shares.toReversed())];
      const records = await recordsAt(coverage, position);
      const first = records.map((record) => record.record());
      await ifImplemented(async () => {
        const fields = await fieldsOf(coverage);
        for (const record of records) expectRecord(record, fields);
      });
      await recordsAt(coverage, other);
      const again = (await recordsAt(coverage, position)).map((record) => record.record());
      expectSame(again, first, `The second evaluation at ${show(position)}, against the first,`);
    },
  ),
  invariant(
    'coverage/valid-arrays',
    members('Coverage', 'evaluate evaluateAsDouble evaluateMany'),
    'Every way of evaluating gives the same numbers.',
    async (coverage, shares) => {
      const position = await positionIn(coverage, shares);
      let names: string[] = [];
      if ((await coverage.maybe('rangeType')).value !== undefined) {
        const fields = await fieldsOf(coverage);
        if (fields.some(({ type }) => type !== 'number'))
          throw new NotImplemented('Evaluation of fields that are no numbers as arrays', true);
        names = fields.map(({ name }) => name);
      }
      // Under the rule "all", several records are right, and no one array is.
      if (coverage.has('evaluate') && (await recordsAt(coverage, position)).length > 1) return;
      let first: number[] | undefined;
      for await (const { route, values = [] } of readings(coverage, position, names.length > 0 ? names : [''])) {
        const found = values.every(Number.isNaN) ? [] : values;
        first ??= found;
        expectNumbers(
          found,
          first,
          `${route} at ${show(position)}, against the other ways,`,
          first.map((value) => 1e-9 * Math.abs(value)),
        );
      }
    },
  ),
  invariant(
    'coverage/valid-outside',
    members('Coverage', 'evaluate envelope'),
    'Beyond the envelope there is no value.',
    async (coverage, shares) => {
      const { lower, upper } = await envelopeIn(coverage);
      const position = await positionIn(coverage, shares);
      // A longitude wraps, so that what is beyond one end of a wide coverage may be within its other end.
      const axes = [...lower.keys()].filter(
        (axis) => Number.isFinite(upper[axis] - lower[axis]) && !(Math.abs(upper[axis] - lower[axis] - 360) < 60),
      );
      const axis = axes[Math.floor(shares[7] * axes.length)];
      if (axis === undefined) throw new NotImplemented('An envelope with an outside', true);
      const step =
        Math.min(10, 0.1 * (upper[axis] - lower[axis]) || 1) * (0.5 + shares[6]) + 1e-9 * Math.abs(upper[axis]);
      position[axis] = shares[5] < 0.5 ? lower[axis] - step : upper[axis] + step;
      const route = coverage.has('evaluate') ? 'evaluate' : 'evaluateAsDouble';
      const { result } = await coverage.attempt(route, position);
      const values = !result?.value
        ? []
        : route === 'evaluate'
          ? (await result.map((record) => Object.values(record.record()))).flat()
          : result.numbers();
      expectTrue(
        values.every((value) => value === null || Number.isNaN(value)),
        `${route} gave a value at ${show(position)}.`,
        'no value',
        result?.value,
      );
    },
  ),
  invariant(
    'coverage/valid-find',
    members('Coverage', 'find list'),
    'find gives as many pairs as its limit, or all if there are fewer, and the first of them whatever the limit.',
    async (coverage, shares) => {
      const position = await positionIn(coverage, shares);
      const size = (await (await coverage.call('list')).items(3)).length;
      const [one, three] = [
        await (await coverage.call('find', position, 1)).items(),
        await (await coverage.call('find', position, 3)).items(),
      ];
      expectSame(
        [one.length, three.length],
        [Math.min(1, size), Math.min(3, size)],
        'The number of pairs found with the limits 1 and 3',
      );
      await ifImplemented(async () => {
        const distances: number[] = [];
        for (const pair of [...one, ...three]) distances.push((await pair.at('distance')).number());
        expectNumbers(
          distances,
          [...distances.slice(1, 2), ...distances.slice(1).sort((a, b) => a - b)],
          'The list of distances',
        );
      });
    },
    0.3,
  ),
];
