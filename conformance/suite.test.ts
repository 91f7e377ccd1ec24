import { expect, it } from 'vitest';
import { openCube } from '../impl/cubes.js';
import { referenceFactory } from '../impl/index.js';
import { REQUIREMENTS } from './classes/all.js';
import { CONFORMANCE_CLASSES } from './implementation.js';
import { gridCoordinatesOf, hasCell, storedAt } from './model/grid.js';
import { failuresOf } from './report/report.js';
import { formatText } from './report/text.js';
import { check } from './runner/run.js';
import { assertSampleValuesEqual } from './sample-values.js';
import { conformance } from './vitest.js';

const reference = { name: 'reference', factory: { ...referenceFactory, openCube } };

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

it('passes a vendor that is right but partial and follows other conventions', async () => {
  const report = await check(
    { name: 'plain', factory: byIndex((value) => Math.ceil(value) - 1), supports: { interpolation: [], forms: [] } },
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
