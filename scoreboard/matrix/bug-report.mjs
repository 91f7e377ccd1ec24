import { ALL_REQUIREMENTS } from '../../dist/conformance/classes/all.js';
import { labelOf } from '../tally.mjs';

/**
 * A block of Markdown that no backticks in its text can end.
 *
 * @param {string} language
 * @param {string} code
 */
function fenced(language, code) {
  const fence = '`'.repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/**
 * A bug as Markdown, for the library's own tracker.
 *
 * @param {import('../summary.mjs').Summary} summary
 * @param {import('../summary.mjs').Cause} cause
 */
export function bugReport(summary, { title, smallest, confirmation }) {
  if (!confirmation) return '';
  const { code, printed, right, file } = confirmation;
  const { statement = '' } = ALL_REQUIREMENTS.find(({ id }) => id === smallest.id) ?? {};
  return [
    `### ${title}`,
    `Version: ${labelOf(summary)}`,
    ...(file ? [`This writes file.tif, ${file.about}:`, fenced('python', file.make)] : []),
    ...(summary.language === 'sh' ? ['`$URL` is the server, which publishes what `geocoverage fixtures` writes.'] : []),
    fenced(summary.language, code),
    'It prints:',
    fenced('text', printed),
    ...(right === 'an error' ? ['Expected: an error.'] : ['Expected:', fenced('text', right)]),
    `Found by the geocoverage conformance suite, as \`${smallest.id}\`: ${statement}`,
  ].join('\n\n');
}
