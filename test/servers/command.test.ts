import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { selectRequirements } from '../../conformance/runner/run.js';
import { command, hasGdal, python, run, scratch } from '../setting.js';
import { withServer } from './server.js';

const path = scratch();
const check = (...args) => run(process.execPath, [resolve('dist/cli/main.js'), 'check', ...args]);
const ONE = ['--requirement', 'service/whole', '--seed', '1'];
const SHIFTED = { raster: ({ origin, step }) => ({ origin: [origin[0] + step[0], origin[1]] }) };
const answering = (status, type, body) => ({
  before: (_, response) => response.writeHead(status, { 'content-type': type }).end(body),
});

it('writes the fixtures, and replaces no file that was changed unless told to', () => {
  expect(command('fixtures', path('a/b')).status).toBe(0);
  expect(readdirSync(path('a/b')).filter((name) => name.endsWith('.tif'))).toHaveLength(12);
  writeFileSync(path('a/b/pygeoapi.yml'), 'mine');
  expect(command('fixtures', path('a/b'))).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/pygeoapi.yml exists.*--overwrite/),
  });
  expect(readFileSync(path('a/b/pygeoapi.yml'), 'utf8')).toBe('mine');
  expect(command('fixtures', path('a/b'), '--overwrite').status).toBe(0);
});

it.runIf(hasGdal())('writes fixtures in which GDAL finds each value at its place', () => {
  const code = `d = gdal.Open(args[0])
print(json.dumps([d.GetSpatialRef().GetAuthorityCode(None), d.GetGeoTransform(), d.GetRasterBand(1).GetNoDataValue(), d.ReadAsArray(3, 2, 1, 1).ravel().tolist()]))`;
  expect(python(code, path('a/b/bands.tif'))).toEqual([
    '4326',
    [100, 2, 0, 20, 0, -2],
    -9999,
    [9631, 9632, 9633, 9634],
  ]);
  expect(python(code, path('a/b/northing_first.tif'))).toEqual([
    '3006',
    [499_250, 250, 0, 6_601_000, 0, -250],
    -9999,
    [5231],
  ]);
});

it('fails a faulty server with a request that shows it, and then knows the failure', () =>
  withServer(SHIFTED, async (url, requests) => {
    const { status, stdout } = await check('--url', url, ...ONE, '--reproduce', path('scripts'));
    expect(status).toBe(1);
    expect(stdout).toContain(`geocoverage check --url ${url}/ --requirement service/whole --seed 1`);
    expect(await run(process.execPath, ['service--whole.mjs'], { cwd: path('scripts') })).toMatchObject({
      stdout: '200 image/tiff\nSaved service--whole.reply1\n',
    });
    expect(stdout).toContain(`curl '${url}${requests.at(-1).url}'`);
    const known = ['--url', url, ...ONE, '--expect', path('known.json')];
    expect((await check(...known, '--update')).status).toBe(0);
    expect(await check(...known, '--format', 'junit')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('known to fail'),
    });
  }));

it.each(['text', 'json', 'html'])('shows no secret as %s, though the server quotes them all', (format) => {
  const reply = (_, { url, headers }) =>
    url.includes('GetCoverage') && {
      status: 500,
      body: `${headers.authorization} ${headers['x-key'].split(' ')[1]} ${url.match(/token=\w+/)}`,
    };
  return withServer({ reply, title: 'Hello, s3cret_header' }, async (url) => {
    const given = `${url.replace('//', '//me:s3cret_password@')}/?map=a.map&token=s3cret_token`;
    const { status, stdout, stderr } = await check(
      '--url',
      given,
      '--header',
      'X-Key: Bearer s3cret_header',
      ...ONE,
      '--format',
      format,
    );
    const scripts = [...stdout.matchAll(/base64,([^"]*)/g)].map(([, code]) => atob(code));
    expect(status).toBe(1);
    expect(stdout).toMatch(/map=a.map&(#38;|amp;)?token=REDACTED/);
    expect(stdout).toContain('Basic REDACTED REDACTED token=REDACTED');
    expect([stdout, stderr, ...scripts].join()).not.toMatch(/s3cret|bWU6/);
  });
});

it.each([
  ['a web page', answering(200, 'text/html', '<h1>Welcome</h1>'), /is no coverage server.*Welcome/],
  ['an API of features', answering(200, 'application/json', '{ "links": [] }'), /no class of OGC API - Coverages/],
  ['an old WCS', answering(200, 'text/xml', '<WCS_Capabilities version="1.0.0"/>'), /version 1\.0\.0/],
  ['a server behind a login', answering(401, 'text/plain', ''), /--header/],
  ['a server without fixtures', { only: [] }, /lists none of the fixtures.*geocoverage fixtures/],
  ['a server of pictures', { formats: ['image/png'] }, /neither as GeoTIFF nor as CoverageJSON/],
])('says in one line that %s cannot be checked', (_, style, message) =>
  withServer(style, async (url) => {
    const { status, stdout, stderr } = await check('--url', url);
    expect([status, stdout, stderr.trim().split('\n')]).toEqual([2, '', [expect.stringMatching(message)]]);
  }),
);

it('says in one line that a server is down, or that the flags are wrong, and quotes no secret', async () => {
  const url = await withServer({}, (own) => own);
  for (const [args, message] of [
    [['--url', `${url}/?key=s3cret`], /does not answer.*ECONNREFUSED/],
    [['--url', url, '--header', 'Bearer s3cret'], /Header 1 is not of the form/],
    [['--url', 'localhost:1/?key=s3cret'], /starts with http/],
    [['--url', url, '--class', 'tin'], /class service alone/],
    [[`${url}/?key=s3cret`], /--url before/],
  ]) {
    const { status, stderr } = await check(...args);
    expect([status, stderr.trim().split('\n')]).toEqual([2, [expect.stringMatching(message)]]);
    expect(stderr).not.toContain('s3cret');
  }
});

it('leaves the class out without a server, and says what it needs if it is named', async () => {
  expect(selectRequirements({}).filter(({ class: name }) => name === 'service')).toEqual([]);
  expect(await check('reference', ...ONE)).toMatchObject({ status: 2, stderr: expect.stringContaining('--url URL') });
});
