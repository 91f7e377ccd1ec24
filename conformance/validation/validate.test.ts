import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  CoverageStack,
  functionCoverage,
  GridCoverageFactory,
  readGeoTiff,
  referenceFactory,
  transformCoverage,
} from '../../impl/index.js';
import { gridB, hasShared, hills, SHARED } from '../../test/setting.js';
import { check, failuresOf, validate } from '../index.js';
import { INVARIANTS } from './validate.js';

const complaints = async (coverage) =>
  failuresOf(await validate(coverage, { runs: 20 })).map(
    ({ id, counterexample }) => `${id}: ${counterexample.message} ${counterexample.actual}`,
  );

it('passes every kind of coverage that the reference makes for the suite', async () => {
  const made = new Map();
  const factory = new Proxy(referenceFactory, {
    get:
      (target, name) =>
      (description, ...rest) => {
        const result = target[name](description, ...rest);
        if (/^create.*(Coverage|Stack)$/.test(name)) made.set(name, [...(made.get(name) ?? []), result]);
        return result;
      },
  });
  await check({ name: 'recorder', factory }, { seed: 1, runs: 3 });
  expect(made.size).toBe(12);
  for (const [name, coverages] of made)
    for (const coverage of fc.sample(fc.constantFrom(...coverages), { seed: 1, numRuns: 12 }))
      expect([name, await complaints(coverage)]).toEqual([name, []]);
});

it('passes derived coverages, and one of ten billion cells', async () => {
  const huge = new GridCoverageFactory().fromBlocks(({ width, height }) => [new Uint8Array(width * height)], {
    width: 1e5,
    height: 1e5,
    dataType: 'uint8',
    tileSize: 16,
    envelope: { lower: [0, 0], upper: [10, 10] },
  });
  for (const coverage of [
    huge,
    gridB({ noData: 6, scale: 2 }).view('packed'),
    gridB({ noData: 6, scale: 2 }).view('geophysics'),
    transformCoverage(hills(8), 'EPSG:4326'),
    functionCoverage(([x, y]) => x + y, { envelope: { lower: [0, 0], upper: [1, 1], crs: 'OGC:CRS84' } }),
    new CoverageStack([1, 2].map((z) => ({ z, coverage: gridB() }))),
  ])
    expect([String(coverage), await complaints(coverage)]).toEqual([String(coverage), []]);
});

it.runIf(hasShared())('passes real files', async () => {
  const folder = `${SHARED}/corpus`;
  for (const name of readdirSync(folder, { recursive: true }).filter((file) => /\.tiff?$/.test(file)))
    expect([name, await complaints(await readGeoTiff(`${folder}/${name}`))]).toEqual([name, []]);
});

const good = gridB({}, { dataType: 'int16' }).with({
  overviews: [referenceFactory.createImage({ width: 2, height: 2, dataType: 'int16', bands: [[1, 2, 3, 4]] })],
});
const changed = (changes) =>
  new Proxy(good, {
    get: (_, key) =>
      key in changes ? changes[key] : typeof good[key] === 'function' ? good[key].bind(good) : good[key],
  });
const bounds = (lower, upper) => ({ envelope: { lower, upper, crs: good.crs } });
let calls = 0;

const FAULTS = {
  'coverage/valid-envelope': bounds([10, 43], [14, 40]),
  'coverage/valid-range-type': { numSampleDimensions: 2 },
  'coverage/valid-list': { list: () => ({ size: 12, [Symbol.iterator]: () => [...good.list()].slice(1).values() }) },
  'coverage/valid-domain': bounds([11, 40], [14, 43]),
  'coverage/valid-records': { evaluate: () => [{ v: calls++ }] },
  'coverage/valid-arrays': { evaluateMany: ([x, y]) => good.evaluateMany(Float64Array.of(x + 0.5, y)) },
  'coverage/valid-outside': { evaluate: ([x, y]) => good.evaluate([Math.max(10, x), y]) },
  'coverage/valid-find': { find: (position, limit) => good.find(position, limit).toReversed() },
  'grid-geometry/valid-envelope': bounds([10.5, 40.5], [13.5, 42.5]),
  'grid-evaluate/valid-cell-value': { evaluateAsDouble: ([x, y]) => good.evaluateAsDouble([x, 83 - y]) },
  'sample-dimension/valid-range': {
    getSampleDimension: () => ({ minimumValue: 0, maximumValue: 9, noDataValues: [] }),
  },
  'data-block/valid-blocks': { getDataBlockAsDouble: (range) => good.getDataBlockAsDouble(range).toReversed() },
  'overview/valid-overviews': { getOverview: () => gridB({}, { envelope: { lower: [10, 39], upper: [14, 43] } }) },
};

it.each(INVARIANTS.map(({ id }) => id))('%s fails on a coverage that breaks it', async (id) => {
  const result = async (coverage) => (await validate(coverage)).requirements.find((other) => other.id === id);
  expect((await result(good)).status).toBe('passed');
  const { status, counterexample } = await result(changed(FAULTS[id]));
  expect([status, counterexample.message]).toEqual(['failed', expect.not.stringMatching(/threw|could not be checked/)]);
});

it.each([undefined, 42, {}])('refuses %s, of which nothing can be checked', async (given) => {
  await expect(validate(given)).rejects.toThrow(/is no coverage/);
});
