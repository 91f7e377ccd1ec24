// Runs `geocoverage check` on one library, and keeps its report.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ALL_REQUIREMENTS } from '../dist/conformance/classes/all.js';
import { causesOf } from '../dist/conformance/report/causes.js';
import { formatJson, revived } from '../dist/conformance/report/json.js';
import { output, ROOT } from './install.mjs';
import { LIBRARIES } from './libraries.mjs';

/**
 * @typedef {import('geocoverage/conformance').Report} Report
 * @typedef {{ class?: string[], requirement?: string[], failed?: boolean, reuse?: boolean, runs?: string }} Choice
 */

export const SEED = 1;
const RESULTS = join(ROOT, 'scoreboard/results');

/** @type {(file: string) => Report} */
const read = (file) => revived(JSON.parse(readFileSync(file, 'utf8')));

/**
 * @param {import('./libraries.mjs').Installed} installed
 * @param {string[]} flags
 */
async function check({ target, env }, flags) {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  const file = join(folder, 'report.json');
  const fixed = ['--seed', String(SEED), '--format', 'json', '--output', file];
  try {
    // Failures end the command with another status than 0, and so does a selection of which nothing is offered.
    await output(process.execPath, ['dist/cli/main.js', 'check', ...target, ...fixed, ...flags], { env }).catch(
      (error) => existsSync(file) || Promise.reject(new Error(error.stderr || error.message)),
    );
    return read(file);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/**
 * A library's report, and whether it has every requirement. A run of some requirements keeps the others' last results.
 *
 * @param {string} name
 * @param {import('./libraries.mjs').Installed} installed
 * @param {Choice} choice
 * @returns {Promise<{ report: Report, whole: boolean }>}
 */
export async function measure(name, installed, choice) {
  const file = join(RESULTS, `${name}.json`);
  const isServer = installed.target[0] === '--url';
  const all = ALL_REQUIREMENTS.filter((each) => (each.class === 'service') === isServer).map(({ id }) => id);
  const partial = choice.class || choice.requirement || choice.failed || choice.reuse;
  const last = partial && existsSync(file) ? read(file) : undefined;
  const results = new Map(last?.requirements.map((result) => [result.id, result]));
  const open = choice.failed ? all.filter((id) => (results.get(id)?.status ?? 'failed') === 'failed') : [];
  const selection = [
    ...(choice.class ?? []).flatMap((id) => ['--class', id]),
    ...[...(choice.requirement ?? []), ...open].flatMap((id) => ['--requirement', id]),
  ];
  const { runs = 100, timeout = 20_000 } = LIBRARIES[name];
  const effort = ['--runs', String(choice.runs ?? runs), '--timeout', String(timeout)];
  const fresh = last && selection.length === 0 ? last : await check(installed, [...effort, ...selection]);
  for (const result of fresh.requirements) results.set(result.id, result);
  const requirements = all.flatMap((id) => results.get(id) ?? []);
  const implementation = { ...fresh.implementation, ...(installed.version && { version: installed.version }) };
  const report = { ...fresh, implementation, causes: causesOf(requirements), requirements };
  mkdirSync(RESULTS, { recursive: true });
  writeFileSync(file, formatJson(report));
  return { report, whole: requirements.length === all.length };
}
