import fc from 'fast-check';
import { isDeclined } from '../runner/outcomes.js';
import type { Requirement } from '../runner/requirement.js';
import { isBreakdown } from '../runner/run-case.js';
import { type Law, notTheLaws, type Trial } from './law.js';

const CONTROLS = 40;
const verdicts = new WeakMap<object, Map<Requirement, boolean>>();

/** Whether the requirement holds on cases of the usual sizes. */
async function holdsAsUsual({ requirement, factory }: Trial): Promise<boolean> {
  const known = verdicts.get(factory.abilities) ?? new Map<Requirement, boolean>();
  verdicts.set(factory.abilities, known);
  if (!known.has(requirement)) {
    known.set(requirement, true);
    for (const given of fc.sample(requirement.given(factory.abilities), { seed: 1, numRuns: CONTROLS }))
      if (
        await factory.trace.aside(() =>
          requirement.check(given, factory).then(
            () => false,
            (error) => !isDeclined(error),
          ),
        )
      )
        known.set(requirement, false);
  }
  return !!known.get(requirement);
}

export const extremeMagnitudes: Law = {
  name: 'extreme-magnitudes',
  level: 'recommended',
  statement:
    'What holds at the usual sizes also holds with distances from 10⁻¹² to 10¹⁰, and values from 10⁻¹⁸ to 10²⁰.',
  cases: 3,
  abilitiesFor: (abilities) => ({ ...abilities, extreme: true }),
  async check(trial) {
    try {
      await trial.run();
    } catch (error) {
      throw isDeclined(error) || isBreakdown(error) || (await holdsAsUsual(trial)) ? error : notTheLaws();
    }
  },
};
