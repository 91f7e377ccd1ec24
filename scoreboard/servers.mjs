// Starts a server, checks it, confirms what it fails, and stops it.
import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { explain } from './page.mjs';

export const SERVERS = ['mapserver', 'pygeoapi'];

// A server may run in this process, so nothing here may block.
const run = promisify(execFile);

/**
 * What a finding's code prints. Code that fails, or that prints the right answer, confirms nothing.
 *
 * @param {string} url
 * @param {{ title: string, code: string, right: string }} finding
 */
async function confirm(url, { title, code, right }) {
  const cwd = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  try {
    const printed = (await run('sh', ['-ec', code], { cwd, env: { ...process.env, URL: url } })).stdout.trim();
    if (printed === right) throw new Error(`The server is right when it is asked directly: ${title}`);
    return printed;
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/**
 * @param {string} library - One of `SERVERS`.
 * @param {string} seed
 */
export async function serverEntry(library, seed) {
  const [{ start }, { findings }] = await Promise.all(
    ['serve', 'findings'].map((name) => import(`./adapters/${library}/${name}.mjs`)),
  );
  const { url, version, stop } = await start();
  try {
    const flags = ['--url', url, '--seed', seed, '--timeout', '30000', '--format', 'json'];
    const { stdout } = await run(process.execPath, ['dist/cli/main.js', 'check', ...flags], {
      maxBuffer: 2 ** 28,
    }).catch((error) => (error.code === 1 ? error : Promise.reject(error)));
    const checked = JSON.parse(stdout);
    const report = { ...checked, implementation: { name: checked.implementation.name, version } };
    const confirmed = [];
    for (const finding of explain(report, findings))
      confirmed.push({
        ...finding,
        language: 'sh',
        file: { about: '[the fixtures](servers.md#the-fixtures)' },
        printed: await confirm(url, finding),
      });
    return { library, report, findings: confirmed };
  } finally {
    await stop();
  }
}
