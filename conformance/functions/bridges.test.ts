import { describe, expect, it } from 'vitest';
import adapter from '../../docs/examples/functions-adapter.mjs';
import { check } from '../runner/run.js';

const right = adapter.functions;
const run = async (name, call, runs = 12) =>
  (await check({ name, functions: { [name]: call } }, { seed: 1, runs, timeout: 60_000 })).requirements;
const idsWith = (results, wanted) => results.filter(({ status }) => status === wanted).map(({ id }) => id);
const changed =
  (name, change) =>
  async (...args) =>
    change(await right[name](...args), ...args);

/** For each function, the classes in which it earns credit, and a fault of it. */
const FUNCTIONS = {
  valueAt: [['grid-evaluate'], changed('valueAt', (values) => values?.toReversed())],
  resample: [['processing'], changed('resample', (bands) => bands.map((values) => values.toReversed()))],
  triangulate: [['tin'], changed('triangulate', (triangles) => triangles.slice(1))],
  interpolate: [['continuous', 'tin', 'thiessen'], (positions, values) => values[positions.length - 1]],
  statistics: [['processing'], changed('statistics', (bands) => bands.map(({ min }) => ({ max: min })))],
  zonalStatistics: [['processing'], (grid) => right.statistics(grid)],
  contours: [['continuous'], (grid, level) => right.contours(grid, level + 1)],
  sequence: [['sequence-rule'], (_, sizes) => right.sequence('linear', sizes)],
  decodeGeoTiff: [['geotiff'], changed('decodeGeoTiff', (bands) => bands.map((values) => values.toReversed()))],
};

describe.each(Object.entries(FUNCTIONS))('%s alone', (name, [classes, faulty]) => {
  it('passes if it is right, and earns credit for its own work alone', async () => {
    const results = await run(name, right[name], name === 'interpolate' ? 4 : 8);
    expect(
      results.flatMap(({ id, counterexample: found }) => (found ? `${id}: ${found.message} ${found.actual}` : [])),
    ).toEqual([]);
    expect([...new Set(idsWith(results, 'passed').map((id) => id.split('/')[0]))]).toEqual(classes);
  });

  it('fails a mandatory requirement if it is wrong, and shows its own call', async () => {
    const failed = (await run(name, faulty, 4)).find(
      ({ status, level }) => status === 'failed' && level === 'mandatory',
    );
    expect(failed.counterexample.deciding.at(-1).callee).toBe(`functions.${name}`);
  });

  it('passes no mandatory requirement if it always throws', async () => {
    const results = await run(name, () => JSON.parse('no'), 2);
    expect(
      results
        .filter(({ status, level }) => status === 'passed' && level === 'mandatory')
        .map(({ id }) => id)
        .filter((id) => !/outside|beside|not-a-position|wrap-in|not-blended|side-effects|arguments-are-kept/.test(id)),
    ).toEqual([]);
  });
});

it('names a result of the wrong shape', async () => {
  const { counterexample } = (await run('triangulate', () => [0, 1, 2])).find(({ id }) => id === 'tin/delaunay');
  expect(counterexample.message).toMatch(/triangulate gave something that is not a list of triangles/);
});
