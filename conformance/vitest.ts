/**
 * The suite as vitest tests.
 *
 * @module geocoverage/conformance/vitest
 */

import { describe, test } from 'vitest';
import { abilitiesOf, type Implementation } from './implementation.js';
import { OUTCOMES, outcomeOf } from './report/report.js';
import { describeFailure } from './report/text.js';
import { type CheckOptions, completeOptions, selectRequirements } from './runner/run.js';
import { runRequirement } from './runner/run-requirement.js';

/** Registers one test per requirement. What does not run, a known failure and another convention are skipped. The seed defaults to 1. */
export function conformance(implementation: Implementation, options: CheckOptions = {}): void {
  abilitiesOf(implementation);
  const settings = completeOptions({ seed: 1, ...options });
  describe(`${implementation.name} conformance`, () => {
    for (const requirement of selectRequirements(options)) {
      test(requirement.id, { timeout: 120_000 }, async ({ skip }) => {
        const result = await runRequirement(requirement, implementation, settings);
        options.onResult?.(result);
        const expectedToFail = options.expectedFailures?.includes(result.id);
        const outcome = outcomeOf({ ...result, expectedToFail }, options.strict ?? false);
        if (outcome === 'failed' || outcome === 'stale')
          throw new Error(`\n${describeFailure(result, `seed ${settings.seed}`)}`);
        if (outcome !== 'passed') skip(`${OUTCOMES[outcome]}: ${result.reason ?? result.counterexample?.message}`);
      });
    }
  });
}
