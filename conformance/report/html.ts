import { toBase64 } from '../runner/base64.js';
import { type ShownCause, shownCausesOf } from './causes.js';
import { describeRefusals, factsOf, STALE } from './failure.js';
import { revived } from './json.js';
import { escapeMarkup as text } from './markup.js';
import { drawCounterexample } from './picture.js';
import {
  classesOf,
  fileNameOf,
  OUTCOMES,
  outcomeOf,
  type Report,
  type RequirementResult,
  ran,
  tally,
  verdictOf,
} from './report.js';
import { remarksOn } from './text.js';

const STYLE = `
:root { color-scheme: light dark; --good: #16794c; --bad: #c62828; --other: #946200; --faint: #66707a; --line: #8885; }
@media (prefers-color-scheme: dark) { :root { --good: #5fd39a; --bad: #ff8a80; --other: #f2c14e; --faint: #a0a8b0; } }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; } th, td { text-align: left; vertical-align: top; padding: .25rem .75rem .25rem 0; border-bottom: 1px solid var(--line); }
th, td:first-child { overflow-wrap: normal; } a { color: inherit; } summary { cursor: pointer; }
pre { font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; margin: .25rem 0; } dt { color: var(--faint); font-size: 14px; } dd { margin: 0 0 .4rem; }
article { border: 1px solid var(--line); border-radius: 8px; padding: 0 1rem 1rem; margin: 1rem 0; }
.case { display: flex; flex-wrap: wrap; gap: 1rem; align-items: start; } .case dl { flex: 1 1 18rem; min-width: 0; margin: 0; }
li small { display: block; color: var(--faint); } svg { flex: 0 1 420px; border: 1px solid var(--line); border-radius: 6px; } svg text { font: 11px ui-monospace, monospace; fill: currentColor; white-space: pre; }
.label { text-anchor: middle; } .area { fill: #8882; stroke: var(--faint); } .line { fill: none; stroke: var(--faint); stroke-width: 2; } .point { fill: var(--faint); }
.asked { fill: #e5393544; stroke: var(--bad); } .given { fill: #f2c14e55; } .query, .target { fill: none; stroke: #2979ff; stroke-width: 1.5; } .query { stroke-dasharray: 6 3; stroke-width: 2; }
 .position { stroke: currentColor; stroke-width: 2; }
svg .expected { fill: var(--good); font-size: 12px; } svg .actual { fill: var(--bad); font-size: 12px; }
.passed { color: var(--good); } .failed, .stale { color: var(--bad); } .convention, .known, .partial { color: var(--other); }
.not-implemented, .unsupported, .untested { color: var(--faint); }`;

const VERDICTS = { passed: 'passed', failed: 'failed', partial: 'passed in part', untested: 'not tested' };

const badge = (kind: string, words: string) => `<strong class="${kind}">${words}</strong>`;

function describe(result: RequirementResult, strict: boolean, replay?: string): string {
  const { id, level, statement, counterexample } = result;
  const outcome = outcomeOf(result, strict);
  const { message = STALE, script, geotiff, calls = [] } = counterexample ?? {};
  const facts = factsOf(result, replay).map(
    ([label, lines]) => `<dt>${label}</dt><dd><pre>${text(lines.join('\n'))}</pre></dd>`,
  );
  const download = (ending: string, type: string, content: string) =>
    `<a download="${text(fileNameOf(id))}.${ending}" href="data:${type};base64,${text(content)}">${text(fileNameOf(id))}.${ending}</a>`;
  const files = [
    ...(script ? [download('mjs', 'text/javascript', toBase64(new TextEncoder().encode(script)))] : []),
    ...(geotiff ? [download('tif', 'image/tiff', geotiff)] : []),
  ];
  if (files.length > 0) facts.push(`<dt>files</dt><dd>${files.join('<br>')}</dd>`);
  const code = script ?? calls.join('\n');
  return `<article id="${text(id)}"><h4>${text(id)}: ${badge(outcome, OUTCOMES[outcome])} <small>(${text(level)})</small></h4>
<p>${text(statement)}</p><p><strong>${text(message)}</strong></p>
<div class="case">${counterexample ? drawCounterexample(counterexample) : ''}<dl>${facts.join('')}</dl></div>
${code ? `<details><summary>The calls that reproduce it</summary><pre>${text(code)}</pre></details>` : ''}</article>`;
}

const HEADINGS: Record<ShownCause['outcome'], string> = {
  failed: 'Causes of failure',
  known: 'Known failures',
  convention: 'Other conventions, which fail only under --strict',
};

const LEGEND = `<p>In the pictures, north is up and × is the position. The cell whose value is wrong is red, and any other that has the
values which came back is yellow. A query is dashed in blue, and a target grid is drawn in blue.</p>`;

function rowOf(result: RequirementResult, strict: boolean): string {
  const outcome = outcomeOf(result, strict);
  const id = result.counterexample ? `<a href="#${text(result.id)}">${text(result.id)}</a>` : text(result.id);
  const remarks = [result.reason, describeRefusals(result)].filter(Boolean).join(' ');
  return `<tr><td>${id}</td><th>${badge(outcome, OUTCOMES[outcome])}</th><td>${text(result.statement)} <em>${text(remarks)}</em></td></tr>`;
}

/**
 * A report as one HTML page that loads nothing: the causes, a verdict per class, and a picture of each counterexample.
 *
 * @param replay - Gives the command that repeats one requirement.
 * @example
 * ```ts
 * import { check, formatHtml } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(formatHtml(report).includes('<svg')); // → true
 * ```
 */
export function formatHtml(report: Report, replay?: (id: string) => string): string {
  const { implementation, seed, runs, strict, requirements, edition = 1 } = revived(report);
  const title = text([implementation.name, implementation.version].filter(Boolean).join(' '));
  const verdict = (results: readonly RequirementResult[]) =>
    badge(verdictOf(results, strict), VERDICTS[verdictOf(results, strict)]);
  const articles = (results: readonly RequirementResult[]) =>
    results.map((result) => describe(result, strict, replay?.(result.id))).join('\n');
  const causes = shownCausesOf({ ...report, requirements }).map((cause, i) => ({ ...cause, number: i + 1 }));
  const overview = Object.entries(HEADINGS).map(([outcome, heading]) => {
    const items = causes
      .filter((cause) => cause.outcome === outcome)
      .map(
        ({ number, summary, results }) =>
          `<li value="${number}"><a href="#cause-${number}">${text(summary)}</a> <small>${text(results.map(({ id }) => id).join(', '))}</small></li>`,
      );
    return items.length > 0 ? `<h2>${heading}</h2><ol>${items.join('\n')}</ol>` : '';
  });
  const details = causes.map(
    ({ number, summary, results: [first, ...others] }) =>
      `<h3 id="cause-${number}">${number}. ${text(summary)}</h3>${articles([first])}${others.length > 0 ? `<details><summary>${others.length} more with this cause</summary>${articles(others)}</details>` : ''}`,
  );
  const stale = requirements.filter((result) => outcomeOf(result, strict) === 'stale');
  const classes = classesOf({ ...report, requirements });
  const [tested, untested] = [true, false].map((any) => classes.filter(([, results]) => results.some(ran) === any));
  const folded = (some: typeof classes) =>
    some
      .map(
        ([name, results]) =>
          `<details><summary>${text(name)}</summary><table>${results.map((result) => rowOf(result, strict)).join('\n')}</table></details>`,
      )
      .join('\n');
  const remarks = remarksOn(report).map((remark) => `<li>${text(remark)}</li>`);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: geocoverage check</title><style>${STYLE}</style></head><body>
<h1>${title}: ${verdict(requirements)}</h1>
<p>${tally(requirements, strict)}. ${text(`Edition ${edition}, seed ${seed}, ${runs}`)} cases per requirement${strict ? ', strict' : ''}.</p>
${overview.join('')}<h2>Classes</h2>
<table><tr><th>Class</th><th>Verdict</th><th>Requirements</th></tr>
${tested.map(([name, results]) => `<tr><td>${text(name)}</td><th>${verdict(results)}</th><td>${tally(results, strict)}</td></tr>`).join('\n')}</table>
${untested.length > 0 ? `<details><summary>${untested.length} class(es) not tested</summary><blockquote>${folded(untested)}</blockquote></details>` : ''}
${remarks.length > 0 ? `<h2>Notes</h2><ul>${remarks.join('\n')}</ul>` : ''}
${stale.length > 0 ? `<h2>Known failures that no longer fail</h2>${articles(stale)}` : ''}
${details.length > 0 ? `<h2>The smallest cases</h2>${LEGEND}${details.join('\n')}` : ''}
<h2>Every requirement that was tested</h2>
${folded(tested)}
</body></html>
`;
}
