import { type Report, type RequirementResult, ran } from '../report/report.js';
import { show } from '../runner/literal.js';
import { completeOptions, reportOf } from '../runner/run.js';
import { type RunOptions, runRequirement } from '../runner/run-requirement.js';
import { coverageInvariants } from './coverage-invariants.js';
import { gridInvariants } from './grid-invariants.js';
import { HANDOVER } from './invariant.js';

export const INVARIANTS = [...coverageInvariants, ...gridInvariants];

/**
 * Checks that one existing coverage agrees with itself: its envelope, range type, pairs, values, blocks and overviews.
 * It needs no factory, changes nothing, and looks at a sample of the positions, so a large coverage takes no longer.
 * It cannot know whether the values are the right ones; {@link check} does.
 *
 * @param coverage - Anyone's coverage. Any member may be absent, or give a promise.
 * @param options - The seed defaults to 1.
 * @throws `TypeError` if the object has too few members for anything to be checked.
 * @example
 * ```ts
 * import { failuresOf, validate } from 'geocoverage/conformance';
 *
 * const insideOut = { envelope: { lower: [0, 9], upper: [5, 1] } };
 * console.log(failuresOf(await validate(insideOut)).map(({ id }) => id)); // → [ 'coverage/valid-envelope' ]
 * ```
 */
export async function validate(coverage: object, options: RunOptions = {}): Promise<Report> {
  const settings = completeOptions({ ...options, seed: options.seed ?? 1 });
  const { name } = Object(await coverage) as { name?: unknown };
  const identity = { name: typeof name === 'string' && name ? name : 'coverage' };
  const implementation = { ...identity, factory: { [HANDOVER]: () => coverage } };
  const results: RequirementResult[] = [];
  for (const invariant of Object(coverage) === coverage ? INVARIANTS : []) {
    const { counterexample, ...result } = await runRequirement(invariant, implementation, settings);
    const calls = ['const r1 = coverage;', ...(counterexample?.calls.slice(1) ?? [])];
    results.push({
      ...result,
      ...(counterexample && { counterexample: { ...counterexample, given: undefined, calls } }),
    });
  }
  if (!results.some(ran))
    throw new TypeError(`${show(coverage)} is no coverage: it has neither an envelope nor a range type.`);
  return reportOf(identity, results, settings);
}
