import { describe, expect, it } from 'vitest';
import { openCube } from '../../impl/cubes.js';
import { referenceFactory } from '../../impl/index.js';
import { patching } from '../../test/faults/patch.js';
import { FACTORY_METHODS } from '../implementation.js';
import { formatHtml } from '../report/html.js';
import { formatJson } from '../report/json.js';
import { failuresOf, testedAnything } from '../report/report.js';
import { formatText } from '../report/text.js';
import { check } from './run.js';

const declining = (message) => {
  throw Object.assign(new Error(message), { name: 'NotImplementedError' });
};
const resultOf = async (factory, id, more = {}) =>
  (await check({ name: 'x', factory, ...more }, { requirements: [id], seed: 1 })).requirements[0];

it.each(FACTORY_METHODS)("passes the reference's %s, offered alone", async (method) => {
  const factory = { [method]: { ...referenceFactory, openCube }[method] };
  const report = await check({ name: method, factory }, { seed: 1, runs: 3, timeout: 60_000 });
  expect(failuresOf(report).map(({ id, counterexample: found }) => `${id}: ${found.message} ${found.actual}`)).toEqual(
    [],
  );
  expect(testedAnything(report.requirements, false)).toBe(true);
});

describe('a refusal', () => {
  it('does not hide a wrong answer to another case', async () => {
    const factory = patching('createDiscretePointCoverage', (own) => ({
      find: (position, limit = 1) => (limit > 1 ? declining('Only one.') : own.find(position, 9).slice(-1)),
    }));
    expect(await resultOf(factory, 'discrete/point-find')).toMatchObject({ status: 'failed', refusals: ['Only one.'] });
  });

  it('of one kind of coverage leaves the passes of another', async () => {
    const factory = {
      createTinCoverage: referenceFactory.createTinCoverage,
      createThiessenPolygonCoverage: () => declining('No polygons.'),
    };
    const result = await resultOf(factory, 'continuous/control-values');
    expect(result).toMatchObject({ status: 'passed', refusals: ['No polygons.'] });
    expect(result.declined).toBeGreaterThan(10);
  });

  it('of most cases makes a pass say how few it rests on, and one of all is no pass', async () => {
    const only = (type) => ({
      createGridCoverage: (grid) =>
        grid.dataType === type && grid.bands.length === 3
          ? referenceFactory.createGridCoverage(grid)
          : declining('Not that.'),
    });
    expect(await resultOf(only('uint8'), 'grid-evaluate/cell-value')).toMatchObject({
      status: 'passed',
      reason: expect.stringMatching(/only \d+ of \d+/),
    });
    expect(await resultOf(only('none'), 'grid-evaluate/cell-value')).toMatchObject({
      status: 'not-implemented',
      reason: expect.stringContaining('Not that.'),
    });
  });
});

it('takes an exception that is no refusal for a failure, even in a recommendation', async () => {
  const createGridCoverage = () => {
    throw new Error('Cannot find proj.db');
  };
  const report = await check(
    { name: 'x', factory: { createGridCoverage } },
    { requirements: ['grid-evaluate/real-values', 'coverage/crs'], seed: 1 },
  );
  expect(failuresOf(report)).toHaveLength(2);
  expect(report.causes).toEqual([
    {
      summary: 'createGridCoverage throws Error: Cannot find proj.db',
      requirements: ['coverage/crs', 'grid-evaluate/real-values'],
    },
  ]);
});

it('shows the whole failing call and the first wrong cell, also from a report that went through JSON', async () => {
  const factory = patching('resample', (own) => ({
    evaluate: undefined,
    evaluateMany: undefined,
    evaluateAsDouble: (position) => own.evaluateAsDouble(position).map((value) => (value === 2 ? Number.NaN : value)),
  }));
  const report = await check({ name: 'x', factory }, { requirements: ['processing/identity'], seed: 1 });
  const stored = JSON.parse(formatJson(report));
  expect(formatText(stored)).toBe(formatText(report));
  expect(formatText(report)).toMatch(
    /factory\.resample\(r1, \{ grid: \{ crs: .*gridToCRS: .*method: "[a-z-]+" \}\).*differs +(band \d of )?cell \(\d, \d\) is NaN, not 2/s,
  );
  expect(formatHtml(stored).match(/<polygon class="area asked"/g)).toHaveLength(1);
});

describe('an older edition', () => {
  const reference = { name: 'reference', factory: referenceFactory };

  it('leaves out later requirements, takes a known failure that passes for a note, and says that there is a newer one', async () => {
    const report = await check(reference, { classes: ['tin'], runs: 2, expectedFailures: ['tin/plane'] });
    expect(report.requirements).toHaveLength(8);
    expect(failuresOf(report)).toEqual([]);
    expect(report.notes).toEqual([expect.stringContaining('Edition 2 is newer'), expect.stringContaining('tin/plane')]);
  });

  it('is the only one that forgives a stale entry', async () => {
    const report = await check(reference, {
      requirements: ['tin/plane'],
      runs: 2,
      edition: 2,
      expectedFailures: ['tin/plane'],
    });
    expect(failuresOf(report)).toHaveLength(1);
  });
});

it.each([
  [{ name: 'x' }, /neither factory nor functions/],
  [{ name: 'x', fuctions: {} }, /Did you mean "functions"/],
  [{ name: 'x', functions: { resampel() {} } }, /"resampel".*Did you mean "resample"/],
  [
    { name: 'x', factory: referenceFactory, supports: { rotations: false } },
    /no key "rotations"\. Did you mean "rotation"/,
  ],
  [{ name: 'x', factory: referenceFactory, supports: { commonPointRules: ['hihg'] } }, /"hihg" is not/],
])('names what is wrong with an adapter (%#)', (adapter, cause) => expect(check(adapter)).rejects.toThrow(cause));
