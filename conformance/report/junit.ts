import { describeFailure, STALE } from './failure.js';
import { revived } from './json.js';
import { escapeMarkup } from './markup.js';
import { classesOf, failuresOf, OUTCOMES, outcomeOf, type Report, type RequirementResult } from './report.js';

/**
 * A report as JUnit XML: a suite per class. What did not run, a known failure and another convention are skipped.
 *
 * @param replay - Gives the command that repeats one requirement.
 * @example
 * ```ts
 * import { check, formatJUnit } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(formatJUnit(report).includes('failures="1"')); // → true
 * ```
 */
export function formatJUnit(report: Report, replay?: (id: string) => string): string {
  const failures = failuresOf(report);
  const counts = (results: readonly RequirementResult[]) =>
    `tests="${results.length}" failures="${results.filter((result) => failures.includes(result)).length}" skipped="${results.filter((result) => result.status !== 'passed' && !failures.includes(result)).length}"`;
  const testCase = (result: RequirementResult) => {
    const outcome = outcomeOf(result, report.strict);
    const message = escapeMarkup(outcome === 'stale' ? STALE : (result.counterexample?.message ?? result.reason ?? ''));
    const body = failures.includes(result)
      ? `<failure message="${message}">${escapeMarkup(describeFailure(revived(result), replay?.(result.id)))}</failure>`
      : outcome === 'passed'
        ? ''
        : `<skipped message="${OUTCOMES[outcome]}: ${message}"/>`;
    return `    <testcase classname="${result.class}" name="${result.id}">${body}</testcase>\n`;
  };
  const suites = classesOf(report).map(
    ([name, results]) =>
      `  <testsuite name="${name}" ${counts(results)}>\n${results.map(testCase).join('')}  </testsuite>\n`,
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${escapeMarkup(report.implementation.name)}, seed ${report.seed}" ${counts(report.requirements)}>\n${suites.join('')}</testsuites>\n`;
}
