import { createServer } from 'node:http';
import { inspect } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { gridB, hills, valuesOf, warningsOf } from '../../../test/setting.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { readGeoTiff } from '../geotiff/open.js';
import { encodeGeoTiff, writeGeoTiff } from '../geotiff/write.js';

const grid = hills(100);
const file = await encodeGeoTiff(grid, { compress: 'none', tileSize: 112 });
const scripts = new Map();

const server = createServer((request, response) => {
  const script = scripts.get(request.url.split(/[.?]/)[0]);
  const [from, to] = /(\d+)-(\d+)/.exec(request.headers.range).slice(1).map(Number);
  const send = (headers = {}, [first, last] = [from, to]) => {
    const part = file.subarray(first, last + 1);
    const range = `bytes ${first}-${first + part.length - 1}/${file.length}`;
    response.writeHead(206, { 'content-range': range, ...headers }).end(part);
  };
  script.times.push(performance.now());
  script.answer({ request, response, send, from, to, turn: script.times.length });
});
beforeAll(() => new Promise((listening) => server.listen(0, '127.0.0.1', listening)));
afterAll(() => server.close().closeAllConnections());

/** A URL that is answered in this way, and the times of the requests for it. */
function serve(answer) {
  const script = { answer, times: [], url: `http://127.0.0.1:${server.address().port}/${scripts.size}.tif` };
  scripts.set(`/${scripts.size}`, script);
  return script;
}
const once =
  (first) =>
  ({ turn, send, response }) =>
    turn === 1 ? first(response) : send();

it.concurrent.each([
  ['Last-Modified', (turn) => ({ 'last-modified': new Date(1e12 + 1000 * turn).toUTCString() })],
  ['ETag', (turn) => ({ etag: `W/"${turn}"`, 'last-modified': new Date(1e12).toUTCString() })],
  ['size', (turn) => (turn === 1 ? { 'content-range': `bytes 0-16383/${file.length + 1}` } : {})],
])('refuses a file whose %s changes between ranges', async (_, headers) => {
  await expect(readGeoTiff(serve(({ send, turn }) => send(headers(turn))).url)).rejects.toThrow(
    /changed on the server/,
  );
});

const inTwoSeconds = { date: new Date(1e12).toUTCString(), 'retry-after': new Date(1e12 + 2000).toUTCString() };
it.concurrent.each([
  [429, { 'retry-after': '2' }],
  [503, inTwoSeconds],
])('waits as long as a %i with %j asks', async (status, headers) => {
  const { url, times } = serve(once((response) => response.writeHead(status, headers).end()));
  expect(valuesOf(await readGeoTiff(url))).toEqual(valuesOf(grid));
  expect(times[1] - times[0]).toBeGreaterThan(1990);
});

it.concurrent.each([
  ['a 408', once((response) => response.writeHead(408).end())],
  ['a stall before the answer', once(() => {})],
  [
    'a stall in the body',
    once((response) => response.writeHead(206, { 'content-range': 'bytes 0-99/100' }).write('II')),
  ],
  ['less than was asked for', ({ send, from, to }) => send({}, [from, Math.min(to, from + 9000)])],
  ['more than was asked for', ({ send, from, to }) => send({}, [from - (from % 4096), to + 4096])],
  ['ranges only at first', ({ turn, send, response }) => (turn === 1 ? send() : response.end(file))],
])('reads through %s', async (_, answer) => {
  expect(valuesOf(await readGeoTiff(serve(answer).url, { timeout: 1000 }))).toEqual(valuesOf(grid));
});

it('does not wait for an hour, or try a 404 again', async () => {
  const slow = serve(({ response }) => response.writeHead(429, { 'retry-after': '3600' }).end());
  await expect(readGeoTiff(slow.url)).rejects.toThrow(/wait of 3600 s/);
  const absent = serve(({ response }) => response.writeHead(404).end());
  await expect(readGeoTiff(absent.url)).rejects.toMatchObject({ status: 404 });
  expect(absent.times).toHaveLength(1);
});

const withSecrets = (url) => `${url.replace('//', '//me:hunter2@')}?token=sesame`;

it('sends the credentials of a URL, and shows them in no name or warning', async () => {
  const { url } = serve(({ request, response, send }) => {
    if (request.headers.authorization !== `Basic ${btoa('me:hunter2')}`) response.writeHead(401).end();
    else if (request.url.endsWith('.tif?token=sesame')) send();
    else response.writeHead(request.url.includes('.ovr') ? 200 : 404).end('no TIFF');
  });
  const { result, warnings } = await warningsOf(() => readGeoTiff(withSecrets(url), { sidecars: true }));
  expect([result.name, warnings]).toEqual([url, [expect.stringContaining(`${url}: Its .ovr file`)]]);
});

it.each([
  ['a refusal', (url) => readGeoTiff(url), ({ response }) => response.writeHead(403, 'Bad token sesame').end()],
  ['a page', (url) => readGeoTiff(new URL(url)), ({ response }) => response.end('<html>')],
  ['a dropped connection', (url) => readGeoTiff(url, { retries: 0 }), ({ response }) => response.destroy()],
  ['a failing fetch', (url) => readGeoTiff(url, { retries: 0, fetch: async () => Promise.reject(new Error(url)) })],
  ['a malformed URL', (url) => readGeoTiff(url.replace('127.0.0.1', '[oops'))],
  ['another scheme', (url) => readGeoTiff(url.replace('http', 'ftp'))],
  ["GDAL's prefix", (url) => readGeoTiff(`/vsicurl/${url}`)],
  ['a URL to write to', (url) => writeGeoTiff(gridB(), url)],
  ['a URL for a system', async (url) => parseCRS(url)],
])('shows no secret in the error for %s', async (_, work, answer) => {
  const error = await work(withSecrets(serve(answer).url)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(Error);
  expect(inspect(error, { depth: 9 })).not.toMatch(/hunter2|sesame/);
});
