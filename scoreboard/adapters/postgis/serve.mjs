// Runs PostgreSQL with PostGIS on loopback, in a temporary folder.

import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { output } from '../../install.mjs';

const PROGRAMS = '/usr/lib/postgresql/15/bin';
// The last ends a query that never would, once the suite has given up on it.
const SETTINGS = [
  'listen_addresses=127.0.0.1',
  "unix_socket_directories=''",
  'fsync=off',
  'jit=off',
  'client_connection_check_interval=1s',
];
const SETUP = 'create extension postgis; create extension postgis_raster; create extension postgis_sfcgal';

async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  await once(server.close(), 'close');
  return String(port);
}

/** @returns {Promise<{ env: Record<string, string>, version: string, stop: () => Promise<void> }>} */
export async function start() {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-postgis-'));
  const [data, secret] = [join(folder, 'data'), join(folder, 'password')];
  const env = { PGHOST: '127.0.0.1', PGPORT: await freePort(), PGUSER: 'postgres', PGPASSWORD: randomUUID() };
  // PostgreSQL does not run as root.
  const asOwner = process.getuid?.() === 0 ? ['runuser', '-u', 'postgres', '--'] : [];
  const run = (/** @type {string} */ program, /** @type {string[]} */ ...args) =>
    output('env', [...asOwner, join(PROGRAMS, program), ...args], { cwd: folder, env, signal: undefined });
  const stop = async () => {
    await run('pg_ctl', 'stop', '-D', data, '-m', 'immediate').catch(() => {});
    rmSync(folder, { recursive: true, force: true });
  };
  try {
    writeFileSync(secret, env.PGPASSWORD);
    if (asOwner.length > 0) await output('chown', ['-R', 'postgres', folder]);
    await run('initdb', '-D', data, '-U', 'postgres', '-A', 'password', '--pwfile', secret, '-E', 'UTF8', '--no-sync');
    await run(
      'pg_ctl',
      'start',
      '-D',
      data,
      '-w',
      '-l',
      join(folder, 'log'),
      '-o',
      SETTINGS.map((each) => `-c ${each}`).join(' '),
    );
    const version = await run('psql', '-XqAt', '-c', SETUP, '-c', 'select postgis_lib_version()');
    return { env, version: version.trim(), stop };
  } catch (error) {
    await stop();
    throw error;
  }
}
