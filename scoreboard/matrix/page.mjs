// The site's page: a matrix of libraries and classes, in which a cell opens its causes.
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { escapeMarkup as text } from '../../dist/conformance/report/markup.js';
import { SEED } from '../measure.mjs';
import { bugsOf, CLASSES, countsOf, headlineOf, idsOf, labelOf, witnessed } from '../tally.mjs';
import { bugReport } from './bug-report.mjs';

/**
 * @typedef {import('../summary.mjs').Summary} Summary
 * @typedef {import('../summary.mjs').Cause} Cause
 */

const classOf = (/** @type {string} */ id) => id.split('/')[0];
const prose = (/** @type {string} */ words) => text(words).replace(/`([^`]+)`/g, '<code>$1</code>');
const link = (/** @type {string} */ id) =>
  `<a href="../documents/Requirements.html#${text(id.replace('/', ''))}">${text(id)}</a>`;

/** @type {(summary: Summary, name?: string) => string} */
function inWords(summary, name) {
  const { passed, convention, wrong } = countsOf(summary, name);
  const others = [wrong && `${wrong} failed`, convention && `${convention} by another convention`].filter(Boolean);
  return [`${passed} of ${idsOf(name).length} passed`, ...others].join(', ');
}

/** @type {(summary: Summary, name?: string) => string} */
function cell(summary, name) {
  const { passed, convention, wrong } = countsOf(summary, name);
  if (passed + convention + wrong === 0) return '<td></td>';
  const id = text(name ? `${summary.key}/${name}` : summary.key);
  const share = Math.round((100 * passed) / idsOf(name).length);
  const marks = `${wrong ? `<b>✗${wrong}</b>` : ''}${convention ? `<i>≈${convention}</i>` : ''}`;
  const title = text(`${name ?? 'All classes'}: ${inWords(summary, name)}`);
  return `<td><a id="${id}" href="#${id}" title="${title}" class="${wrong ? 'wrong' : 'right'}" style="--share:${share}%">${passed}<small>${marks}</small></a></td>`;
}

/** @type {(summary: Summary, cause: Cause) => string} */
function article(summary, cause) {
  const { kind, title, ids, smallest, confirmation } = cause;
  const direct = confirmation
    ? `<h4>Without the suite</h4>
${confirmation.file ? `<details><summary>file.tif is ${text(confirmation.file.about)}</summary><pre>${text(confirmation.file.make)}</pre></details>` : ''}
<pre>${text(confirmation.code)}</pre>
<p>This prints <code>${text(confirmation.printed)}</code>. The suite asks for ${confirmation.right === 'an error' ? 'an error' : `<code>${text(confirmation.right)}</code>`}.</p>`
    : '';
  const report = `<details><summary>As a bug report</summary><pre class="report">${text(bugReport(summary, cause))}</pre></details>
<button type="button" class="copy">Copy the bug report</button>`;
  return `<article class="${kind}" data-classes="${text([...new Set(ids.map(classOf))].join(' '))}">
<h3><span>${kind === 'wrong' ? 'Bug' : 'Another convention'}</span> ${prose(title)}</h3>
<p class="ids">${ids.map(link).join(', ')}</p>
${direct}
<details${confirmation ? '' : ' open'}><summary>The smallest case, of ${text(smallest.id)}</summary><pre>${text(smallest.text)}</pre></details>
${kind === 'wrong' ? report : ''}</article>`;
}

/** @param {Summary} summary */
function dialog(summary) {
  const causes = [...bugsOf(summary), ...summary.causes.filter(({ kind }) => kind !== 'wrong')];
  const passes = CLASSES.flatMap((name) => {
    const ids = summary.passed.filter((id) => classOf(id) === name);
    const content = `<summary>Passed in ${name}: ${ids.length}</summary><p class="ids">${ids.map(link).join(', ')}</p>`;
    return ids.length > 0 ? `<details data-classes="${name}">${content}</details>` : [];
  });
  return `<dialog data-library="${text(summary.key)}" aria-label="${text(labelOf(summary))}">
<form method="dialog"><h2>${text(labelOf(summary))}</h2><button>Close</button></form><p class="tally"></p>
${causes.map((cause) => article(summary, cause)).join('\n')}${passes.join('\n')}</dialog>`;
}

/** @param {Summary[]} summaries */
export function matrixPage(summaries) {
  const columns = [undefined, ...CLASSES];
  const rows = summaries.map(
    (summary) =>
      `<tr><th scope="row">${text(summary.name)} <small>${text(summary.version ?? '')}</small></th><td class="bugs">${bugsOf(summary).length || ''}</td>${columns.map((name) => cell(summary, name)).join('')}</tr>`,
  );
  /** @type {(heading: string, count: (name?: string) => number) => string} */
  const total = (heading, count) =>
    `<tr><th scope="row" colspan="2">${heading}</th>${columns.map((name) => `<td>${count(name)}</td>`).join('')}</tr>`;
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>Scoreboard | geocoverage</title><meta name="description" content="${text(headlineOf(summaries))}">
<link rel="icon" href="data:,"><link rel="stylesheet" href="matrix.css"><script src="dialogs.js" defer></script></head><body>
<header><a href="../index.html">geocoverage</a><h1>Scoreboard</h1><p>${text(headlineOf(summaries))}</p>
<p>A cell counts the requirements that a library passes, those that it fails by a bug <b>✗</b>, and those where it follows
another convention <i>≈</i>. <strong>Choose a cell</strong> to see why. An empty cell is a class that the library or its adapter does not offer,
so this is no ranking. The seed is ${SEED}; <a href="../documents/Scoreboard.html">the manual</a> has the method.</p></header>
<main tabindex="0"><table><thead><tr><td></td>${['bugs', 'all classes', ...CLASSES].map((name) => `<th scope="col"><span>${name}</span></th>`).join('')}</tr></thead>
<tbody>${rows.join('\n')}</tbody>
<tfoot>${total('Passed by another library', (name) => witnessed(summaries, name))}${total('Requirements', (name) => idsOf(name).length)}</tfoot></table></main>
${summaries.map(dialog).join('\n')}
</body></html>
`;
}

/**
 * @param {string} folder
 * @param {Summary[]} summaries
 */
export function buildMatrix(folder, summaries) {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'index.html'), matrixPage(summaries));
  for (const name of ['matrix.css', 'dialogs.js']) copyFileSync(new URL(name, import.meta.url), join(folder, name));
}
