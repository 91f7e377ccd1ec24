/**
 * The suite as vitest tests.
 *
 * @module geocoverage/conformance/vitest
 */

import { afterAll, describe, test } from 'vitest';
import type { Adapter } from './implementation.js';
import { describeFailure } from './report/failure.js';
import { isExpectedToFail, OUTCOMES, outcomeOf, type RequirementResult, testedAnything } from './report/report.js';
import { describeUntested } from './report/text.js';
import { requireAdapter } from './runner/offers.js';
import { type CheckOptions, completeOptions, selectRequirements } from './runner/run.js';
import { runRequirement } from './runner/run-requirement.js';

/**
 * Registers one test per requirement. What does not run, a known failure and another convention are skipped; if nothing
 * at all could be tested, the group fails. The seed defaults to 1.
 *
 * @throws `TypeError` if the adapter is malformed, and `RangeError` for an unknown class, requirement or edition.
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 * import { conformance } from 'geocoverage/conformance/vitest';
 *
 * conformance({ name: 'reference', factory: referenceFactory }, { classes: ['tin'] });
 * ```
 */
export function conformance(implementation: Adapter, options: CheckOptions = {}): void {
  requireAdapter(implementation);
  const settings = completeOptions({ seed: 1, ...options });
  describe(`${implementation.name} conformance`, () => {
    const selected = selectRequirements(options);
    const results: RequirementResult[] = [];
    afterAll(() => {
      if (results.length === selected.length && !testedAnything(results, options.strict ?? false))
        throw new Error(describeUntested(implementation.name, results));
    });
    for (const requirement of selected) {
      test(requirement.id, { timeout: 120_000 }, async ({ skip }) => {
        const result = await runRequirement(requirement, implementation, settings);
        results.push(result);
        options.onResult?.(result);
        const expectedToFail = isExpectedToFail(result, options.expectedFailures ?? [], settings.edition);
        const outcome = outcomeOf({ ...result, expectedToFail }, options.strict ?? false);
        if (outcome === 'failed' || outcome === 'stale')
          throw new Error(`\n${describeFailure(result, `seed ${settings.seed}`)}`);
        if (outcome !== 'passed') skip(`${OUTCOMES[outcome]}: ${result.reason ?? result.counterexample?.message}`);
      });
    }
  });
}
