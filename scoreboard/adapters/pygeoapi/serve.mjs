// Runs pygeoapi on loopback, with the configuration that `geocoverage fixtures` writes.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { homedir, tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const own = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));

/** The conda environment with pygeoapi, which is made on first use. PYGEOAPI_PREFIX names one of your own. */
function environment() {
  const cache = process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache');
  const prefix = process.env.PYGEOAPI_PREFIX ?? join(cache, 'geocoverage/pygeoapi');
  const create = ['create', '-y', '-q', '-p', prefix, '--override-channels', '-c', 'conda-forge', 'pygeoapi=0.23.0'];
  if (!existsSync(prefix)) execFileSync('micromamba', create, { stdio: ['ignore', 2, 2] });
  return prefix;
}

/**
 * @param {{ prefix?: string }} [options] - A conda or virtual environment that has pygeoapi and rasterio.
 * @returns {Promise<{ url: string, version: string, stop: () => Promise<void> }>}
 */
export async function start({ prefix = environment() } = {}) {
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
