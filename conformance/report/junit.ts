import { failuresOf, type Report, type RequirementResult } from './report.js';
import { describeFailure } from './text.js';

/** Text that stays text in XML or HTML. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[^\P{Cc}\t\n\r]|\p{Cs}|[\uFFFE\uFFFF]/gu, '\uFFFD')
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A report as JUnit XML: a suite per class. What did not run, and another convention, is skipped. */
export function formatJUnit(report: Report): string {
  const failures = failuresOf(report);
  const counts = (results: readonly RequirementResult[]) =>
    `tests="${results.length}" failures="${results.filter((result) => failures.includes(result)).length}" skipped="${results.filter((result) => result.status !== 'passed' && !failures.includes(result)).length}"`;
  const testCase = (result: RequirementResult) => {
    const message = escapeMarkup(result.counterexample?.message ?? result.reason ?? '');
    const body = failures.includes(result)
      ? `<failure message="${message}">${escapeMarkup(describeFailure(result))}</failure>`
      : result.status === 'passed'
        ? ''
        : `<skipped message="${result.status === 'failed' ? 'another convention' : result.status}: ${message}"/>`;
    return `    <testcase classname="${result.class}" name="${result.id}">${body}</testcase>\n`;
  };
  const suites = [...new Set(report.requirements.map((result) => result.class))].map((name) => {
    const results = report.requirements.filter((result) => result.class === name);
    return `  <testsuite name="${name}" ${counts(results)}>\n${results.map(testCase).join('')}  </testsuite>\n`;
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n<testsuites name="${escapeMarkup(report.implementation.name)}, seed ${report.seed}" ${counts(report.requirements)}>\n${suites.join('')}</testsuites>\n`;
}
