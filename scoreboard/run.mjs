// Installs each library, checks it, confirms what it fails, and writes the results.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { confirm, explain, findingsOf } from './findings.mjs';
import { interruption, ROOT } from './install.mjs';
import { LIBRARIES } from './libraries.mjs';
import { measure } from './measure.mjs';
import { scoreboardPage } from './page.mjs';
import { readSummaries, SUMMARIES, summaryOf } from './summary.mjs';

const USAGE = `Usage: npm run scoreboard -- [LIBRARY]… [OPTION]…
  --class ID, --requirement ID   check only these, and keep the rest of the last report
  --failed                       check only what the last report fails or lacks
  --reuse                        check nothing, and confirm the findings on the last report
  --runs N                       the base number of cases
Libraries: ${Object.keys(LIBRARIES).join(', ')}`;

function parse() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        class: { type: 'string', multiple: true },
        requirement: { type: 'string', multiple: true },
        failed: { type: 'boolean' },
        reuse: { type: 'boolean' },
        runs: { type: 'string' },
      },
    });
    const unknown = positionals.find((name) => !Object.hasOwn(LIBRARIES, name));
    if (unknown) throw new Error(`There is no library ${unknown} on the scoreboard.`);
    return { choice: values, names: positionals.length > 0 ? positionals : Object.keys(LIBRARIES) };
  } catch (error) {
    console.error(`${/** @type {Error} */ (error).message}\n${USAGE}`);
    process.exit(2);
  }
}

/**
 * Gives what keeps a library's entry from being right.
 *
 * @param {string} name
 * @param {import('./libraries.mjs').Installed} installed
 * @param {import('./measure.mjs').Choice} choice
 * @returns {Promise<string[]>}
 */
async function score(name, installed, choice) {
  const { report, whole } = await measure(name, installed, choice);
  const { explained, unexplained, idle } = explain(report, await findingsOf(name));
  const problems = [
    ...unexplained.map(({ id, counterexample }) => `No bug explains ${id}: ${counterexample?.message}`),
    ...(whole ? idle : []).map(({ title }) => `Nothing fails for this reason: ${title}`),
  ];
  const confirmed = [];
  for (const finding of explained) {
    try {
      confirmed.push({ ...finding, printed: await confirm(finding, installed) });
    } catch (error) {
      problems.push(`Not confirmed: ${finding.title}\n${/** @type {Error} */ (error).message}`);
    }
  }
  const summary = summaryOf(report, confirmed, installed.language);
  console.error(`${name}: ${summary.passed.length} passed, ${confirmed.length} findings confirmed`);
  if (!whole) console.error(`${name}: the report lacks some requirements, so the summary stays as it is.`);
  if (whole && problems.length === 0) {
    mkdirSync(SUMMARIES, { recursive: true });
    writeFileSync(join(SUMMARIES, `${name}.json`), `${JSON.stringify(summary, null, 1)}\n`);
  }
  return problems;
}

const { names, choice } = parse();
for (const signal of ['SIGHUP', 'SIGINT', 'SIGTERM']) process.on(signal, () => interruption.abort());
for (const name of names) {
  let installed;
  let problems;
  try {
    installed = await LIBRARIES[name].install(name);
    problems = await score(name, installed, choice);
  } catch (error) {
    problems = [`It could not be ${installed ? 'checked' : 'installed'}. ${/** @type {Error} */ (error).message}`];
  } finally {
    await installed?.stop?.();
  }
  if (interruption.signal.aborted) process.exit(130);
  for (const problem of problems) console.error(`${name}: ${problem}`);
  if (problems.length > 0) process.exitCode = 1;
}
writeFileSync(join(ROOT, 'docs/scoreboard.md'), scoreboardPage(readSummaries()));
