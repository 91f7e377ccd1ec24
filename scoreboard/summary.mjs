// What the pages show of a library's report. Reports are large and stay out of git; these are committed.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { causesOf } from '../dist/conformance/report/causes.js';
import { factsOf } from '../dist/conformance/report/failure.js';
import { ROOT } from './install.mjs';
import { LIBRARIES } from './libraries.mjs';

/**
 * @typedef {import('./findings.mjs').Result} Result
 * @typedef {import('./findings.mjs').Finding & { results: Result[], printed: string }} Confirmed
 *
 * @typedef {object} Cause
 * @property {'wrong' | 'convention'} kind
 * @property {string} title
 * @property {string[]} ids - The requirements that fail by it.
 * @property {{ id: string, text: string }} smallest - The shortest of their smallest cases.
 * @property {Pick<Confirmed, 'code' | 'printed' | 'right' | 'file'>} [confirmation] - Every bug has one.
 *
 * @typedef {ReturnType<typeof summaryOf> & { key: string }} Summary
 */

export const SUMMARIES = join(ROOT, 'scoreboard/generated');
const LONGEST_LINE = 400;

/** @param {Result[]} results */
function smallestOf(results) {
  const cases = results.map((result) => {
    const facts = factsOf(result).filter(([label]) => label !== 'hint' && label !== 'declined');
    const lines = facts.flatMap(([label, some]) => some.map((line, i) => `${(i ? '' : label).padEnd(9)} ${line}`));
    const text = [result.counterexample?.message ?? '', ...lines]
      .map((line) => (line.length > LONGEST_LINE ? `${line.slice(0, LONGEST_LINE)}…` : line))
      .join('\n')
      // A server has another port in each run.
      .replace(/http:\/\/127\.0\.0\.1:\d+/g, 'http://localhost');
    return { id: result.id, text, size: text.length + (result.level === 'mandatory' ? 0 : 1e6) };
  });
  const [{ id, text }] = cases.sort((a, b) => a.size - b.size);
  return { id, text };
}

/**
 * @param {import('geocoverage/conformance').Report} report
 * @param {Confirmed[]} confirmed
 * @param {string} language
 */
export function summaryOf({ implementation, runs, requirements }, confirmed, language) {
  const rest = requirements.filter((result) => !confirmed.some(({ results }) => results.includes(result)));
  /** @type {(kind: Cause['kind'], title: string, results: Result[]) => Cause} */
  const cause = (kind, title, results) => ({
    kind,
    title,
    ids: results.map(({ id }) => id),
    smallest: smallestOf(results),
  });
  /** @type {Cause[]} */
  const causes = [
    ...confirmed.map(({ kind = 'wrong', title, results, code, printed, right, file }) => ({
      ...cause(kind, title, results),
      confirmation: { code, printed, right, file },
    })),
    ...causesOf(rest).map(({ summary, requirements: ids }) =>
      cause(
        'convention',
        summary,
        rest.filter(({ id }) => ids.includes(id)),
      ),
    ),
  ];
  const passed = requirements.filter(({ status }) => status === 'passed').map(({ id }) => id);
  return { ...implementation, language, runs, passed, causes };
}

/** @returns {Summary[]} Those of the libraries that have been measured, in the order of the pages. */
export function readSummaries() {
  return Object.keys(LIBRARIES).flatMap((key) => {
    const file = join(SUMMARIES, `${key}.json`);
    return existsSync(file) ? { key, ...JSON.parse(readFileSync(file, 'utf8')) } : [];
  });
}
