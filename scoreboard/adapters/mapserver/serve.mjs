// MapServer is a CGI program. This is the small web server that runs it, on loopback, with the fixtures.
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const COMMAND = fileURLToPath(new URL('../../../dist/cli/main.js', import.meta.url));

/**
 * @param {Buffer} output - What the program printed: header lines, an empty line and the body.
 * @param {import('node:http').ServerResponse} response
 */
function relay(output, response) {
  const [head = ''] = /^.*?\r?\n\r?\n/s.exec(output.toString('latin1')) ?? [];
  const field = (/** @type {string} */ name) => new RegExp(`^${name}: *(.*)`, 'im').exec(head)?.[1];
  const status = head ? Number.parseInt(field('status') ?? '200', 10) : 500;
  response
    .writeHead(status, { 'content-type': field('content-type') ?? 'text/plain' })
    .end(output.subarray(head.length));
}

/** @returns {Promise<{ url: string, version: string, stop: () => Promise<void> }>} */
export async function start() {
  const version = /version (\S+)/.exec(execFileSync('mapserv', ['-v'], { encoding: 'utf8' }))?.[1] ?? '';
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-mapserver-'));
  execFileSync(process.execPath, [COMMAND, 'fixtures', folder]);
  const server = createServer((request, response) => {
    const env = {
      PATH: process.env.PATH,
      MAPSERVER_CONFIG_FILE: join(folder, 'mapserver.conf'),
      REQUEST_METHOD: 'GET',
      QUERY_STRING: request.url?.split('?')[1] ?? '',
    };
    const options = { env, encoding: /** @type {const} */ ('buffer'), maxBuffer: 2 ** 26, timeout: 60_000 };
    execFile('mapserv', [], options, (_, output) => relay(output, response));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = /** @type {import('node:net').AddressInfo} */ (server.address());
  return {
    url: `http://127.0.0.1:${port}/wcs`,
    version,
    async stop() {
      server.close().closeAllConnections();
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
