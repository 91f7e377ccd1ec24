import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ALL_REQUIREMENTS } from '../../conformance/classes/all.js';
import { DEFAULT_RUNS, runRequirement } from '../../conformance/runner/run-requirement.js';
import { referenceFactory } from '../../impl/index.js';
import { FAULTS } from './catalogue.js';

/** `SEEDS=20` tries each fault on the seeds 1 to 20. */
const seeds = Array.from({ length: Number(process.env.SEEDS ?? 1) }, (_, i) => i + 1);
const byId = new Map(ALL_REQUIREMENTS.map((requirement) => [requirement.id, requirement]));

/** Whether a requirement fails, and by comparing a result, not because something threw or was malformed. */
async function verdictOn(factory, requirement, seed) {
  const { status, counterexample } = await runRequirement(
    { ...requirement, given: (...args) => fc.noShrink(requirement.given(...args)) },
    { name: 'faulty', factory: { ...referenceFactory, ...factory } },
    // This factory has every method, so it takes twice the runs to get the cases of a narrower one.
    { seed, runs: 2 * DEFAULT_RUNS, timeout: 60_000 },
  );
  if (status !== 'failed') return status;
  const hasNoValue = /^(PointOutsideCoverage|CannotEvaluate|InvalidRange|MetadataNameNotFound)Error$/.test(
    counterexample.error?.name,
  );
  const crashed = !hasNoValue && /threw an error|could not be checked|gave something/.test(counterexample.message);
  return crashed ? `${counterexample.message} ${counterexample.actual}` : 'caught';
}

it.each(FAULTS.map((fault) => [fault.home, fault.name, fault]))('catches, in %s, that %s', async (_, __, fault) => {
  const requirements = fault.fails.map((id) => byId.get(id));
  if (fault.level) expect(requirements.some(({ level }) => level === 'mandatory')).toBe(fault.level === 'mandatory');
  if (fault.shows) expect(await fault.shows(fault.factory)).not.toEqual(await fault.shows(referenceFactory));
  for (const requirement of requirements)
    for (const seed of seeds)
      expect(await verdictOn(fault.factory, requirement, seed), `${requirement.id}, seed ${seed}`).toMatch(/^caught$/);
});

it('has a fault for every requirement', () => {
  const failed = new Set(FAULTS.flatMap(({ fails }) => fails));
  // The faults of servers are in test/servers.
  expect([...byId.keys()].filter((id) => !failed.has(id) && !id.startsWith('service/'))).toEqual([]);
});

it('names each fault of a class differently', () => {
  expect(new Set(FAULTS.map(({ home, name }) => `${home} ${name}`)).size).toBe(FAULTS.length);
});
