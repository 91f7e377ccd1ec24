import { expect, it } from 'vitest';
import { referenceFactory } from '../impl/index.js';
import { ALL_REQUIREMENTS, REQUIREMENTS } from './classes/all.js';
import { CONFORMANCE_CLASSES } from './implementation.js';
import { gridCoordinatesOf, hasCell, storedAt } from './model/grid.js';
import { failuresOf } from './report/report.js';
import { formatText } from './report/text.js';
import { check } from './runner/run.js';
import { runRequirement } from './runner/run-requirement.js';
import { assertSampleValuesEqual } from './sample-values.js';
import { conformance } from './vitest.js';

const reference = { name: 'reference', factory: referenceFactory };

/** The object, with every member that is reached through it passed through `spoil`. */
function spoiled(value, spoil, name = '') {
  if (value instanceof Promise) return value.then((inner) => spoiled(inner, spoil, name));
  if (typeof value !== 'object' || value === null || value instanceof Date) return spoil.leaf?.(value, name) ?? value;
  if (Array.isArray(value) || ArrayBuffer.isView(value))
    return (spoil.list ?? Array.from)(Array.from(value, (item) => spoiled(item, spoil, name)));
  if (value[Symbol.iterator] && !value.next) return spoiled([...value], spoil, name);
  const read = (key) => {
    if (key === 'original') return value;
    if (typeof value[key] !== 'function') return spoiled(value[key], spoil, key);
    return (...args) => {
      const run = () =>
        value[key](
          ...args.map((arg) => arg?.original ?? (Array.isArray(arg) ? arg.map((item) => item?.original ?? item) : arg)),
        );
      return spoiled(spoil.call ? spoil.call(run, key, args) : run(), spoil, key);
    };
  };
  return new Proxy(
    {},
    {
      get: (_, key) => read(key),
      has: (_, key) => key in value,
      ownKeys: () => Object.keys(value),
      getOwnPropertyDescriptor: (_, key) => ({ value: read(key), enumerable: true, configurable: true }),
    },
  );
}

const swallow = (run) => {
  try {
    const result = run();
    return result instanceof Promise ? result.catch(() => ({ evaluateAsDouble: () => [0] })) : result;
  } catch {
    return [0];
  }
};
let calls = 0;

/** Ways to be wrong without throwing, so that only a comparison can catch them. */
const SPOILERS = [
  {
    leaf: (value, name) =>
      typeof value === 'number' && name !== 'size' ? (Number.isNaN(value) ? 0 : value * 2 + 999) : value,
  },
  { call: swallow },
  { list: (items) => items.slice(1) },
  { list: (items) => (items.length === 0 ? [{ value: { a: 1 }, geometry: { gridCoordinates: [0, 0] } }] : items) },
  {
    leaf: (value, name) =>
      typeof value === 'string'
        ? 'EPSG:4326x'
        : name === 'triangleSource'
          ? {}
          : typeof value === 'boolean'
            ? !value
            : value === null
              ? 0
              : value,
  },
  { leaf: (value) => (typeof value === 'number' ? value + calls++ : value) },
  { leaf: (value, name) => (name === 'minimumValue' ? 1000 : name === 'optimalDataBlockSizes' ? 0 : value) },
  {
    call: (run, name) =>
      name === 'list'
        ? {
            [Symbol.iterator]: (
              (items) => () =>
                items
            )(run()[Symbol.iterator]()),
            next: true,
          }
        : run(),
  },
  { call: (run, name, args) => (name === 'evaluateAsDouble' && args[1] ? [...run()] : run()) },
];

it.each(ALL_REQUIREMENTS.map((requirement) => [requirement.id, requirement]))(
  '%s fails on a broken implementation',
  async (_, requirement) => {
    const messages = [];
    for (const spoil of SPOILERS) {
      const { counterexample } = await runRequirement(
        requirement,
        { name: 'broken', factory: spoiled(referenceFactory, spoil) },
        { seed: 1, runs: 30, timeout: 60_000 },
      );
      if (counterexample && !/could not be checked|threw an error|gave something/.test(counterexample.message))
        return expect(counterexample.calls.length).toBeGreaterThan(1);
      messages.push(counterexample?.message);
    }
    expect.fail(`No spoiler failed it by a comparison: ${messages}`);
  },
);

const withGrid = (change) => ({ createGridCoverage: (grid) => referenceFactory.createGridCoverage(change(grid)) });
const withBands = (change) =>
  withGrid((grid) => ({ ...grid, bands: grid.bands.map((band) => ({ ...band, ...change(band, grid) })) }));
/** A two-dimensional vendor that turns cell offsets into indices with `index`. */
const byIndex = (index) => ({
  createGridCoverage: (grid) => ({
    evaluateAsDouble(position) {
      const cell = gridCoordinatesOf(grid, position).map(
        (value, axis) => index(value + 0.5 - grid.extent.low[axis]) + grid.extent.low[axis],
      );
      if (!hasCell(grid, cell)) throw new Error('outside');
      return storedAt(grid, cell);
    },
  }),
});

it.each([
  ['index 0 taken for nothing', byIndex((value) => Math.floor(value) || Number.NaN), 'grid-evaluate/cell-value'],
  ['truncation towards zero', byIndex(Math.trunc), 'grid-evaluate/outside'],
  ['a half-cell shift', byIndex(Math.round), 'grid-evaluate/cell-value'],
  [
    'rotation dropped',
    withGrid((grid) => ({
      ...grid,
      gridToCRS: grid.gridToCRS.map((row, i) => (i < 2 && row[i] ? row.with(1 - i, 0) : row)),
    })),
    'grid-evaluate/rotated',
  ],
  [
    'no-data compared in double precision',
    withBands(({ noData }, { dataType }) => ({
      noData: dataType === 'float32' && Math.fround(noData) !== noData ? undefined : noData,
    })),
    'grid-evaluate/no-data-spellings',
  ],
  [
    'a no-data value of 0 ignored',
    withBands(({ noData }) => ({ noData: noData || undefined })),
    'grid-evaluate/no-data-spellings',
  ],
  ['-9999 always missing', withBands(({ noData }) => ({ noData: noData ?? -9999 })), 'grid-evaluate/extreme-values'],
  [
    "the first band's scale for all",
    withBands((_, { bands }) => ({ scale: bands[0].scale })),
    'grid-evaluate/scale-consistent',
  ],
  [
    'uint32 through float32',
    withBands(({ values }, { dataType }) => ({
      values: dataType === 'uint32' ? values.map((v) => Math.min(2 ** 32 - 1, Math.fround(v))) : values,
    })),
    'grid-evaluate/extreme-values',
  ],
  [
    'no-data blended in',
    withBands(({ noData }, { interpolation }) => ({ noData: interpolation ? undefined : noData })),
    'grid-evaluate/no-data-not-blended',
  ],
])('catches %s', async (_, factory, id) => {
  const report = await check({ name: 'faulty', factory }, { requirements: [id], seed: 3 });
  expect(failuresOf(report).map((failure) => failure.id)).toEqual([id]);
});

it('passes a vendor that is right but partial and follows other conventions', async () => {
  const report = await check(
    { name: 'plain', factory: byIndex((value) => Math.ceil(value) - 1), supports: { interpolation: [] } },
    { seed: 2 },
  );
  expect(failuresOf(report).map(({ id, counterexample }) => `${id} ${counterexample.message}`)).toEqual([]);
  expect(formatText(report)).toContain('ANOTHER CONVENTION grid-evaluate/half-open-cells');
  expect(report.requirements.find(({ id }) => id === 'coverage/list').status).toBe('not-implemented');
});

it.each([
  [
    'throws',
    () => {
      throw new Error('boom');
    },
    /threw an error/,
  ],
  ['hangs', () => new Promise(() => {}), /timed out/],
  ['returns nonsense', () => 42, /not an object/],
])('fails an adapter that %s, and goes on', async (_, createGridCoverage, reason) => {
  const { requirements } = await check(
    { name: 'bad', factory: { ...referenceFactory, createGridCoverage } },
    { requirements: ['coverage/crs', 'tin/plane'], timeout: 1500 },
  );
  expect(requirements[0].counterexample.message).toMatch(reason);
  expect(requirements[1].status).toBe('passed');
});

it('fails an absent mandatory member only in a claimed class', async () => {
  const { requirements } = await check(
    { name: 'claims', classes: ['coverage'], factory: byIndex(Math.floor) },
    { requirements: ['coverage/range-elements', 'coverage/list', 'grid-geometry/extent'] },
  );
  expect(requirements.map(({ status }) => status)).toEqual(['not-implemented', 'failed', 'not-implemented']);
});

it('has unique ids, and at least five requirements in each class', () => {
  expect(new Set(REQUIREMENTS.map(({ id }) => id)).size).toBe(REQUIREMENTS.length);
  expect(
    CONFORMANCE_CLASSES.filter((name) => REQUIREMENTS.filter((requirement) => requirement.class === name).length < 5),
  ).toEqual([]);
});

it('names the first sample in which two images differ', () => {
  const image = (minX, dataType, last) =>
    referenceFactory.createImage({
      minX,
      width: 2,
      height: 2,
      tileWidth: 1 + minX,
      dataType,
      bands: [[1, 2, 3, last]],
    });
  assertSampleValuesEqual(image(0, 'uint8', 4), image(5, 'float32', 4.25), 0.3);
  expect(() => assertSampleValuesEqual(image(0, 'uint8', 4), image(5, 'int16', 5), 3)).toThrow(
    /band 0 at \(6, 1\).* should be 4, but is 5/,
  );
});

conformance(reference, { strict: true, runs: 30 });
