import { toBase64 } from '../runner/base64.js';
import { escapeMarkup as text } from './markup.js';
import { drawCounterexample } from './picture.js';
import {
  classesOf,
  fileNameOf,
  OUTCOMES,
  outcomeOf,
  type Report,
  type RequirementResult,
  tally,
  verdictOf,
} from './report.js';
import { describeCase, STALE } from './text.js';

const STYLE = `
:root { color-scheme: light dark; --good: #16794c; --bad: #c62828; --other: #946200; --faint: #66707a; --line: #8885; }
@media (prefers-color-scheme: dark) { :root { --good: #5fd39a; --bad: #ff8a80; --other: #f2c14e; --faint: #a0a8b0; } }
body { font: 16px/1.5 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
table { border-collapse: collapse; width: 100%; } th, td { text-align: left; vertical-align: top; padding: .25rem .75rem .25rem 0; border-bottom: 1px solid var(--line); }
th, td:first-child { overflow-wrap: normal; } a { color: inherit; } summary { cursor: pointer; }
pre { font-size: 13px; white-space: pre-wrap; overflow-wrap: anywhere; margin: .25rem 0; } dt { color: var(--faint); font-size: 14px; } dd { margin: 0 0 .4rem; }
article { border: 1px solid var(--line); border-radius: 8px; padding: 0 1rem 1rem; margin: 1rem 0; }
.case { display: flex; flex-wrap: wrap; gap: 1rem; align-items: start; } .case dl { flex: 1 1 18rem; min-width: 0; margin: 0; }
svg { flex: 0 1 420px; border: 1px solid var(--line); border-radius: 6px; } svg text { font: 11px ui-monospace, monospace; fill: currentColor; white-space: pre; }
.label { text-anchor: middle; } .area { fill: #8882; stroke: var(--faint); } .line { fill: none; stroke: var(--faint); stroke-width: 2; } .point { fill: var(--faint); }
.asked { fill: #22aa6644; } .given { fill: #e5393533; } .position { stroke: currentColor; stroke-width: 2; }
svg .expected { fill: var(--good); font-size: 12px; } svg .actual { fill: var(--bad); font-size: 12px; }
.passed { color: var(--good); } .failed, .stale { color: var(--bad); } .convention, .known, .partial { color: var(--other); }
.not-implemented, .unsupported, .untested { color: var(--faint); }`;

const VERDICTS = { passed: 'passed', failed: 'failed', partial: 'passed in part', untested: 'not tested' };

const badge = (kind: string, words: string) => `<strong class="${kind}">${words}</strong>`;

function describe(result: RequirementResult, strict: boolean, replay?: string): string {
  const { id, level, statement, counterexample } = result;
  const outcome = outcomeOf(result, strict);
  const { message = STALE, expected, actual, position, script, geotiff, calls = [] } = counterexample ?? {};
  const facts = Object.entries({
    Expected: expected,
    Actual: actual,
    Position: position && `(${position.join(', ')})`,
    Case: counterexample && describeCase(counterexample).join('\n'),
    Replay: replay,
  }).flatMap(([name, value]) => (value ? [`<dt>${name}</dt><dd><pre>${text(value)}</pre></dd>`] : []));
  const download = (ending: string, type: string, content: string) =>
    `<a download="${text(fileNameOf(id))}.${ending}" href="data:${type};base64,${text(content)}">${text(fileNameOf(id))}.${ending}</a>`;
  const files = [
    ...(script ? [download('mjs', 'text/javascript', toBase64(new TextEncoder().encode(script)))] : []),
    ...(geotiff ? [download('tif', 'image/tiff', geotiff)] : []),
  ];
  if (files.length > 0) facts.push(`<dt>Files</dt><dd>${files.join('<br>')}</dd>`);
  const code = script ?? calls.join('\n');
  return `<article id="${text(id)}"><h3>${text(id)}: ${badge(outcome, OUTCOMES[outcome])} <small>(${text(level)})</small></h3>
<p>${text(statement)}</p><p><strong>${text(message)}</strong></p>
<div class="case">${counterexample ? drawCounterexample(counterexample) : ''}<dl>${facts.join('')}</dl></div>
${code ? `<details><summary>The calls that reproduce it</summary><pre>${text(code)}</pre></details>` : ''}</article>`;
}

/**
 * A report as one HTML page that loads nothing: a verdict per class, and a picture of each counterexample.
 *
 * @param replay - Gives the command that repeats one requirement.
 */
export function formatHtml(report: Report, replay?: (id: string) => string): string {
  const { implementation, seed, runs, strict, requirements } = report;
  const title = text([implementation.name, implementation.version].filter(Boolean).join(' '));
  const verdict = (results: readonly RequirementResult[]) =>
    badge(verdictOf(results, strict), VERDICTS[verdictOf(results, strict)]);
  const section = (heading: string, outcomes: string[]) => {
    const results = requirements.filter((result) => outcomes.includes(outcomeOf(result, strict)));
    return results.length > 0
      ? `<h2>${heading}</h2>${results.map((result) => describe(result, strict, replay?.(result.id))).join('\n')}`
      : '';
  };
  const row = (result: RequirementResult) => {
    const outcome = outcomeOf(result, strict);
    const id = result.counterexample ? `<a href="#${text(result.id)}">${text(result.id)}</a>` : text(result.id);
    return `<tr><td>${id}</td><th>${badge(outcome, OUTCOMES[outcome])}</th><td>${text(result.statement)} <em>${text(result.reason ?? '')}</em></td></tr>`;
  };
  const classes = classesOf(report);
  return `<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}: geocoverage check</title><style>${STYLE}</style></head><body>
<h1>${title}: ${verdict(requirements)}</h1>
<p>${tally(requirements, strict)}. Seed ${text(String(seed))}, ${text(String(runs))} cases per requirement${strict ? ', strict' : ''}.</p>
<table><tr><th>Class</th><th>Verdict</th><th>Requirements</th></tr>
${classes.map(([name, results]) => `<tr><td>${text(name)}</td><th>${verdict(results)}</th><td>${tally(results, strict)}</td></tr>`).join('\n')}</table>
${requirements.some(({ counterexample }) => counterexample) ? '<p>In the pictures, north is up, × is the position, the cell that holds it is green, and any other with the values that came back is red.</p>' : ''}
${section('Failures', ['failed', 'stale'])}${section('Known failures', ['known'])}${section('Other conventions, which fail only under --strict', ['convention'])}
<h2>Every requirement</h2>
${classes.map(([name, results]) => `<details><summary>${text(name)}</summary><table>${results.map(row).join('\n')}</table></details>`).join('\n')}
</body></html>
`;
}
