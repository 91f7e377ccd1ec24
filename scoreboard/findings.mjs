// Ties failures to findings, and confirms a finding by calling the library without the suite or an adapter.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { countsAsFailure } from '../dist/conformance/report/report.js';
import { folderOf, fromDebian, output } from './install.mjs';

/**
 * @typedef {import('geocoverage/conformance').RequirementResult} Result
 *
 * @typedef {object} Finding
 * @property {string} title - What the library does, in a sentence.
 * @property {'wrong' | 'convention'} [kind] - A convention is meant by its authors, and explains no failure that counts.
 * @property {string[] | ((result: Result) => unknown)} explains - Requirement ids, or a test of the failures that no list takes.
 * @property {string} code - A whole program in the library's language. Its last line of output shows the fault.
 * @property {string} right - What that line would be if the requirement held, or `an error`.
 * @property {{ about: string, make: string }} [file] - What the code reads, and the Python that writes it with GDAL.
 */

/**
 * @param {string} name
 * @returns {Promise<Finding[]>}
 */
export async function findingsOf(name) {
  if (!existsSync(join(folderOf(name), 'findings.mjs'))) return [];
  return (await import(`./adapters/${name}/findings.mjs`)).findings;
}

/**
 * Each finding with the failures behind it, the failures that count and have no bug, and the findings with no failure.
 *
 * @param {Pick<import('geocoverage/conformance').Report, 'requirements'>} report
 * @param {Finding[]} findings
 */
export function explain({ requirements }, findings) {
  const failures = requirements.filter(({ status }) => status === 'failed');
  const reasons = failures.map((result) => {
    const able = findings.filter(({ kind }) => kind !== 'convention' || !countsAsFailure(result, false));
    const listed = able.filter(({ explains }) => Array.isArray(explains) && explains.includes(result.id));
    const tested = able.filter(({ explains }) => !Array.isArray(explains) && explains(result));
    return listed[0] ?? tested[0];
  });
  return {
    explained: findings
      .filter((finding) => reasons.includes(finding))
      .map((finding) => ({ ...finding, results: failures.filter((_, i) => reasons[i] === finding) })),
    unexplained: failures.filter((result, i) => !reasons[i] && countsAsFailure(result, false)),
    idle: findings.filter((finding) => !reasons.includes(finding)),
  };
}

/**
 * The last line that a finding's code prints. Code that fails, or prints nothing or the right answer, confirms nothing.
 *
 * @param {Pick<Finding, 'code' | 'right' | 'file'>} finding
 * @param {Pick<import('./libraries.mjs').Installed, 'run'>} installed
 */
export async function confirm({ code, right, file }, { run }) {
  const cwd = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  try {
    if (file) {
      await fromDebian(['python3-gdal', 'python3-numpy']);
      await output('/usr/bin/python3', ['-c', file.make], { cwd });
    }
    const printed = (await run(code, cwd)).trim().split('\n').at(-1)?.trim();
    if (!printed) throw new Error('The code prints nothing.');
    if (printed === right) throw new Error(`Called directly, the library gives the right answer, ${right}.`);
    return printed;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
