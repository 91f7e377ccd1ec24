import { type ShownCause, shownCausesOf } from './causes.js';
import { describeFailure } from './failure.js';
import { revived } from './json.js';
import { classesOf, outcomeOf, type Report, type RequirementResult, ran, tally, verdictOf } from './report.js';

const VERDICTS = { passed: 'PASSED', partial: 'PASSED', failed: 'FAILED', untested: 'NOTHING TESTED' };

export function describeUntested(name: string, results: readonly RequirementResult[]): string {
  const { reason = '' } = results.find(({ declined }) => declined) ?? results.find((result) => result.reason) ?? {};
  return `Nothing was tested: ${name} implements none of the selected requirements. ${reason}`;
}

/** The notes of a run, what the implementation said in declining cases, and the passes that rest on few. */
export function remarksOn({ notes = [], requirements }: Report): string[] {
  const said = [...new Set(requirements.flatMap(({ refusals = [] }) => refusals))].map((words) => {
    const results = requirements.filter(({ refusals }) => refusals?.includes(words));
    const cases = results.reduce((sum, { declined = 0 }) => sum + declined, 0);
    const ids =
      results.length > 3 ? `${results[0].id} and ${results.length - 1} more` : results.map(({ id }) => id).join(', ');
    return {
      cases,
      text: `It declined ${cases} case(s) of ${ids}, saying${results.some(({ refusals }) => refusals?.[1]) ? ' among other things' : ''}: ${words}`,
    };
  });
  return [
    ...said
      .sort((a, b) => b.cases - a.cases)
      .slice(0, 12)
      .map(({ text }) => text),
    ...requirements.flatMap(({ id, status, reason }) => (status === 'passed' && reason ? `${id}: ${reason}` : [])),
    ...notes,
  ];
}

/** Words in lines of at most 100 columns. */
const wrapped = (words: readonly string[]) => words.join(', ').match(/\S.{0,94}(,|$)/g) ?? [];

/**
 * A report for a terminal: the causes, each failure with its calls, and a tally.
 *
 * @param replay - Gives the command that repeats one requirement.
 * @example
 * ```ts
 * import { check, formatText } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(formatText(report).trim().split('\n').pop()); // → FAILED: 1 failed
 * ```
 */
export function formatText(report: Report, replay?: (id: string) => string): string {
  const { implementation, seed, requirements, strict } = revived(report);
  const causes = shownCausesOf({ ...report, requirements }).filter(({ outcome }) => outcome !== 'known');
  const listed = (heading: string, outcome: ShownCause['outcome']) => {
    const lines = causes.flatMap(({ summary, results, ...cause }, i) =>
      cause.outcome === outcome
        ? [`  ${i + 1}. ${summary}`, ...wrapped(results.map(({ id }) => id)).map((line) => `     ${line}`)]
        : [],
    );
    return lines.length > 0 ? [[heading, ...lines].join('\n')] : [];
  };
  const described = (result: RequirementResult, cause?: number) => {
    const headings: Record<string, string> = {
      failed: `FAILED ${result.id} (${result.level}), cause ${cause}`,
      convention: `ANOTHER CONVENTION ${result.id} (fails only under --strict), cause ${cause}`,
      stale: `STALE ${result.id}`,
    };
    const heading = headings[outcomeOf(result, strict)];
    return heading ? `${heading}\n${describeFailure(result, replay?.(result.id))}` : [];
  };
  const classes = classesOf(report);
  const untested = classes.flatMap(([name, results]) => (results.some(ran) ? [] : name));
  return `${[
    `${[implementation.name, implementation.version].filter(Boolean).join(' ')}, seed ${seed}${strict ? ', strict' : ''}`,
    ...listed('Causes of failure', 'failed'),
    ...listed('Other conventions, which fail only under --strict', 'convention'),
    ...causes.flatMap(({ results }, i) => results.flatMap((result) => described(result, i + 1))),
    ...requirements.flatMap((result) => (result.status === 'failed' ? [] : described(result))),
    remarksOn(report)
      .map((remark) => `Note: ${remark}`)
      .join('\n'),
    [
      ...classes.flatMap(([name, results]) =>
        untested.includes(name) ? [] : `  ${name.padEnd(20)} ${tally(results, strict)}`,
      ),
      ...wrapped(untested).map((line, i) => `  ${(i === 0 ? 'not tested:' : '').padEnd(20)} ${line}`),
    ].join('\n'),
    `${VERDICTS[verdictOf(requirements, strict)]}: ${tally(requirements, strict)}`,
  ]
    .filter(Boolean)
    .join('\n\n')}\n`;
}
