// Whatever a library says that it takes, it is given nothing else, and the run completes.
import { expect, it } from 'vitest';
import { check } from '../../conformance/index.js';
import { referenceFactory } from '../../impl/index.js';

/** For a key of `supports`, whether a description of a grid keeps to it. */
const KEEPS = {
  dataTypes: ({ dataType }, types) => !dataType || types.includes(dataType),
  crs: ({ crs }, systems) => !crs || systems.includes(crs.replace('+5703', '')),
  maxBands: ({ bands = [] }, most) => bands.length <= most,
  // An extent without axes is malformed on purpose, and no grid of any dimension.
  dimensions: ({ extent, bands }, dimensions) =>
    !bands || !extent?.low.length || dimensions.includes(extent.low.length),
  rotation: ({ gridToCRS: m, bands }) => !bands || !m || (m[0][1] === 0 && m[1][0] === 0),
  flips: ({ gridToCRS: m, bands }) => !bands || !m || m[0][1] !== 0 || m[1][0] !== 0 || (m[0][0] > 0 && m[1][1] <= 0),
  // A range that is malformed on purpose has no origin.
  origins: ({ extent, bands }) =>
    !bands || !extent || extent.low.every((first, i) => first === 0 || first % 1 || first > extent.high[i]),
  noData: ({ bands = [] }) => bands.every(({ noData }) => noData === undefined),
  scaling: ({ bands = [] }) => bands.every(({ scale = 1, offset = 0 }) => scale === 1 && offset === 0),
  interpolation: ({ interpolation }, methods) => !interpolation || methods.includes(interpolation),
  features: ({ bands = [], editable, overviews }) =>
    !editable &&
    !overviews &&
    bands.every(({ units, palette, categories, bits }) => !(units || palette || categories || bits)),
};

it.each([
  { dataTypes: ['uint8', 'int16'], flips: false, rotation: false },
  { dataTypes: ['float32'], maxBands: 1, rotation: false },
  { crs: ['EPSG:4326'], noData: false, scaling: false },
  { crs: ['EPSG:3857'], dimensions: [2], origins: false, features: [] },
  { crs: ['OGC:CRS84'], dimensions: [3] },
  { dataTypes: ['uint32'], interpolation: ['nearest-neighbour'] },
])('keeps to %j', async (supports) => {
  const guarded =
    (make) =>
    (given, ...rest) => {
      for (const description of given.slices?.map(({ grid }) => grid) ?? [given])
        for (const [key, value] of Object.entries(supports))
          if (description.constructor === Object && !KEEPS[key](description, value))
            throw new Error(`It was given what supports.${key} rules out.`);
      return make(given, ...rest);
    };
  const factory = Object.fromEntries(Object.entries(referenceFactory).map(([name, make]) => [name, guarded(make)]));
  const { requirements } = await check({ name: 'narrow', factory, supports }, { seed: 1, runs: 12, timeout: 60_000 });
  expect(
    requirements.flatMap(({ id, counterexample: found }) => (found ? `${id}: ${found.message} ${found.actual}` : [])),
  ).toEqual([]);
  expect(requirements.filter(({ status }) => status === 'passed').length).toBeGreaterThan(40);
});

it('takes UnsupportedError for what a library does not offer, unless it claims the class', async () => {
  const createGridCoverage = () => {
    throw Object.assign(new Error('No grids here.'), { name: 'UnsupportedError' });
  };
  const statusOf = async (classes) =>
    (
      await check(
        { name: 'shy', factory: { createGridCoverage }, classes },
        { requirements: ['grid-evaluate/cell-value'] },
      )
    ).requirements[0].status;
  expect([await statusOf([]), await statusOf(['grid-evaluate'])]).toEqual(['not-implemented', 'failed']);
});
