// Runs pygeoapi on loopback, with the configuration that `geocoverage fixtures` writes.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const own = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));

/**
 * @param {{ prefix: string }} options - The conda or virtual environment that has pygeoapi.
 * @returns {Promise<{ url: string, version: string, stop: () => Promise<void> }>}
 */
export async function start({ prefix }) {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-pygeoapi-'));
  execFileSync(process.execPath, [own('../../../dist/cli/main.js'), 'fixtures', folder]);
  const child = spawn(join(prefix, 'bin/python'), ['-B', own('serve.py')], {
    cwd: folder,
    env: { PATH: process.env.PATH },
  });
  let log = '';
  child.stderr.on('data', (text) => {
    log = (log + text).slice(-2000);
  });
  const ended = once(child, 'close').catch((error) => {
    log = error.message;
  });
  async function stop() {
    child.kill();
    await ended;
    rmSync(folder, { recursive: true, force: true });
  }
  for await (const line of createInterface(child.stdout)) return { ...JSON.parse(line), stop };
  await stop();
  throw new Error(`pygeoapi did not start: ${log}`);
}
