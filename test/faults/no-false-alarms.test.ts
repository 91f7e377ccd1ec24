import { expect, it } from 'vitest';
import { ALL_REQUIREMENTS } from '../../conformance/classes/all.js';
import { runRequirement } from '../../conformance/runner/run-requirement.js';
import { referenceFactory } from '../../impl/index.js';
import { FAULTS } from './catalogue.js';
import { VARIANTS } from './variants.js';

/** `RUNS=100` gives each implementation the whole default budget, and puts each convention to every class and not only its own. */
const runs = Number(process.env.RUNS ?? 10);
const MANDATORY = ALL_REQUIREMENTS.filter(({ level }) => level === 'mandatory');

async function expectNoAlarm(implementation, requirements) {
  const results = [];
  for (const requirement of requirements) {
    // Vitest fails if a worker is deaf for a minute.
    await new Promise(setImmediate);
    results.push(
      await runRequirement(requirement, { name: 'right', ...implementation }, { seed: 1, runs, timeout: 60_000 }),
    );
  }
  const alarms = results.flatMap(({ id, counterexample: found }) =>
    found ? [`${id}: ${found.message} ${found.expected} ${found.actual}`] : [],
  );
  expect(alarms, alarms.join('\n')).toEqual([]);
  expect(results.map(({ status }) => status)).toContain('passed');
}

it.each(Object.entries(VARIANTS))('raises no alarm for a library that %s', (_, { only = /./, ...variant }) =>
  expectNoAlarm(
    variant,
    MANDATORY.filter(({ id }) => only.test(id)),
  ),
);

const CONVENTIONS = FAULTS.filter(
  ({ level, alsoBreaksStandard }) => level === 'recommended' && !alsoBreaksStandard,
).map(({ name, factory, fails }) => [
  name,
  factory,
  MANDATORY.filter(({ needs }) => needs.some((method) => method in factory)).filter(
    (own) => process.env.RUNS || fails.some((id) => id.startsWith(`${own.class}/`)),
  ),
]);

it.each(CONVENTIONS.filter(([, , requirements]) => requirements.length > 0))(
  'fails no mandatory requirement where only %s',
  (_, factory, requirements) => expectNoAlarm({ factory: { ...referenceFactory, ...factory } }, requirements),
);
