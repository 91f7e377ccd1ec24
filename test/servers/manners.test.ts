import { expect, it } from 'vitest';
import { failuresOf } from '../../conformance/report/report.js';
import { Address } from '../../conformance/service/address.js';
import { Client } from '../../conformance/service/client.js';
import { checkStyle, checkUrl, withServer } from './server.js';

const FEW = { requirements: ['service/whole', 'service/trim-aligned', 'service/slice'], runs: 20 };
const isForData = ({ url }) => /GetCoverage|\/coverage/.test(url);
const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const redirect = (response, location) => response.writeHead(302, { location }).end();

it.each([false, true])('sends only GET, two at a time, with the headers and the token (API: %s)', async (api) => {
  let [open, most] = [0, 0];
  async function before() {
    most = Math.max(most, ++open);
    await pause(5);
    open--;
  }
  await withServer({ api, before }, async (url, requests) => {
    expect(failuresOf(await checkUrl(`${url}/?token=abc`, FEW, ['X-Key: 12345']))).toEqual([]);
    const seen = requests.map(({ method, headers, url }) => `${method} ${headers['x-key']} ${url.match(/token=\w*/g)}`);
    expect([...new Set(seen)]).toEqual(['GET 12345 token=abc']);
    expect(new Set(requests.map(({ url, headers }) => url + headers.accept)).size).toBe(requests.length);
  });
  expect(most).toBe(2);
});

it.each([
  [429, () => '1'],
  [503, () => new Date(Date.now() + 2000).toUTCString()],
])('waits as a %i asks, with every request', async (status, retryAfter) => {
  const times = [];
  function before(request, response) {
    if (!isForData(request) || times.push(Date.now()) > 2) return false;
    return response.writeHead(status, { 'retry-after': retryAfter() }).end();
  }
  expect(failuresOf(await checkStyle({ before }, FEW))).toEqual([]);
  expect(times[2] - times[0]).toBeGreaterThanOrEqual(1000);
});

it.each([
  ['3600', /asks for a wait of 3600 s/],
  ['0', /goes on asking for a wait/],
])('gives up on Retry-After: %s', async (seconds, message) => {
  const before = (request, response) => isForData(request) && response.writeHead(429, { 'retry-after': seconds }).end();
  await expect(checkStyle({ before }, FEW)).rejects.toThrow(message);
});

it('sends no more than its limit', () =>
  withServer({}, async (url, requests) => {
    const client = new Client(new Address(url, []), { timeout: 10_000, requests: 3 });
    const all = Array.from({ length: 9 }, (_, i) => client.get({ url: `${url}/?${i}` }));
    await Promise.allSettled(all);
    await expect(all[8]).rejects.toThrow(/has had 3 requests/);
    expect(requests.length).toBe(3);
  }));

it.each([false, true])('declines links to another origin, says so, and checks the given one (API: %s)', (api) =>
  withServer({}, async (other, received) => {
    const report = await checkStyle({ api, base: other }, FEW);
    expect(report.requirements.map(({ status }) => status)).toEqual(['passed', 'passed', 'passed']);
    expect(report.notes.join()).toContain(`another origin, ${other}.`);
    expect(received).toEqual([]);
  }),
);

it.each([
  ['at once', () => true],
  ['for all data', isForData],
])('declines a redirect to another origin %s, and ends with that', (_, test) =>
  withServer({}, async (other, received) => {
    const before = (request, response) => test(request) && redirect(response, other + request.url);
    await expect(checkStyle({ before }, FEW)).rejects.toThrow(`another origin, ${other}`);
    expect(received).toEqual([]);
  }),
);

it('follows a redirect within the origin, but not for ever', async () => {
  const once = ({ url }, response) => !url.startsWith('/moved') && redirect(response, `/moved${url}`);
  expect(failuresOf(await checkStyle({ before: once }, FEW))).toEqual([]);
  const always = (request, response) => isForData(request) && redirect(response, request.url);
  expect(failuresOf(await checkStyle({ before: always }, FEW))[0].counterexample.message).toMatch(/in circles/);
});

function flood(response) {
  const more = () => response.write(Buffer.alloc(2 ** 20));
  response.on('drain', more);
  more();
}

it.each([
  ['never answers', () => {}, /timed out/, 1500],
  ['stops in the middle', (response) => response.write('II*'), /timed out/, 1500],
  ['never ends', flood, /sent too much/, 20_000],
  ['hangs up', (response) => response.destroy(), /connection failed/, 20_000],
])('fails only the requirement whose reply %s', async (_, answer, message, timeout) => {
  const before = ({ url }, response) => /subset=\w+\([^,]*\)/.test(url) && (answer(response) || true);
  const report = await checkStyle({ before, only: ['geographic'] }, { ...FEW, timeout });
  expect(failuresOf(report)).toMatchObject([
    {
      id: 'service/slice',
      counterexample: { message: expect.stringMatching(message), requests: [expect.any(String)] },
    },
  ]);
});

it('does not decode a GeoTIFF that declares a huge size', async () => {
  const report = await checkStyle(
    { layout: { tile: 1024, declaredSize: 8192, codec: 'deflate' } },
    { requirements: ['service/whole'], runs: 1 },
  );
  expect(report.requirements[0].counterexample.message).toMatch(/8192×8192 cells.*far too many/);
});

it('ends with one message when the server goes down', async () => {
  function before(request, _, server) {
    if (!request.url.includes('subset')) return false;
    server.close().closeAllConnections();
    return true;
  }
  await expect(checkStyle({ before }, FEW)).rejects.toThrow(/stopped answering/);
});
