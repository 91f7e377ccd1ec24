import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
import { openChromium } from '../../test/chromium.js';
import { command, hasChromium, hasGdal, longCommand, python, scratch } from '../../test/setting.js';

const path = scratch();
const save = (name, text) => {
  writeFileSync(path(name), text);
  return path(name);
};
/** An adapter module that passes the reference's grids through `create`, given as source. */
const adapter = (name, create, title = name) =>
  save(
    `${name}.mjs`,
    `import { referenceFactory as reference } from '${pathToFileURL(resolve('dist/impl/index.js'))}';
    export default { name: ${JSON.stringify(title)}, factory: { ...reference, createGridCoverage: ${create} } };`,
  );
const served = (module) => `"${process.execPath}" docs/examples/serve.mjs "${module}"`;
const reportIn = ({ status, stdout, stderr }) => ({ status, stderr, ...JSON.parse(stdout) });
const report = (...args) => reportIn(command('check', ...args, '--format', 'json'));
const longReport = async (...args) => reportIn(await longCommand('check', ...args, '--format', 'json'));
const only = (...ids) => ids.flatMap((id) => ['--requirement', id]);

const right = adapter('right', 'reference.createGridCoverage');
const SHIFT =
  '(grid) => reference.createGridCoverage({ ...grid, gridToCRS: grid.gridToCRS.map((row, i) => (i === 0 ? row.with(-1, row.at(-1) + row[0] / 2) : row)) })';
const shifted = adapter('shifted', SHIFT, '<img src=x onerror=alert(1)> & "co"');

describe('--command', () => {
  it('carries every requirement but those on destinations, which the reference then passes', async () => {
    const { status, requirements } = await longReport('--command', served(right), '--strict', '--seed', 1, '--runs', 3);
    // This adapter opens no cubes.
    const rest = requirements.filter((result) => result.status !== 'passed' && !/^(cube|cf)$/.test(result.class));
    expect(
      rest
        .filter(({ reason }) => !/destination/.test(reason))
        .map(({ id, reason, counterexample }) => [id, reason, counterexample?.message, counterexample?.actual]),
    ).toEqual([]);
    expect([status, rest.length < 30]).toEqual([0, true]);
  });

  it.each([
    ['crashes', '() => process.exit(3)', /crashed.*status 3/],
    ['loops', '() => { for (;;); }', /timed out/],
    [
      'writes a bare NaN',
      `async () => (await import('node:fs')).writeSync(1, '{"id":9,"result":NaN}\\n')`,
      /not JSON.*\$number/,
    ],
  ])('fails the requirement in which the program %s, and starts it again', (name, create, reason) => {
    const program = served(adapter(name.replaceAll(' ', '-'), create));
    const { status, requirements } = report(
      '--command',
      program,
      ...only('coverage/crs', 'tin/plane'),
      '--timeout',
      3000,
      '--runs',
      3,
    );
    expect([status, requirements[0].counterexample.message, requirements[1].status]).toEqual([
      1,
      expect.stringMatching(reason),
      'passed',
    ]);
    expect(spawnSync('pgrep', ['-f', `serve.mjs ${path()}`]).stdout?.toString() ?? '').toBe('');
  });

  it('outlives a property that throws in the place of a method', () => {
    const create = `(grid) => {
      const made = reference.createGridCoverage(grid);
      return { get evaluate() { throw new Error('No method.'); }, evaluateAsDouble: (position) => made.evaluateAsDouble(position) };
    }`;
    const program = served(adapter('property', create));
    const { status, requirements } = report('--command', program, ...only('grid-evaluate/cell-value'), '--runs', 3);
    expect([status, requirements[0].status]).toEqual([0, 'passed']);
  });

  it('passes on what a library prints, and is not misled by it', () => {
    const program = served(
      adapter('noisy', "(grid) => (console.log('{ a banner }'), reference.createGridCoverage(grid))"),
    );
    const { status, stderr } = report('--command', program, ...only('coverage/crs'), '--runs', 1);
    expect([status, stderr]).toEqual([0, expect.stringContaining('{ a banner }')]);
  });

  it.each([
    ['no-such-program-anywhere', /gave no implementation/],
    [`echo '{"id":1,"result":{"protocol":7}}'; cat >/dev/null`, /protocol 7, and this suite speaks 1/],
  ])('names the cause when %s gives no implementation', (program, cause) => {
    expect(command('check', '--command', program)).toMatchObject({ status: 2, stderr: expect.stringMatching(cause) });
  });
});

it('gives a slow requirement the whole timeout after another has hung, and shows the call that hung', () => {
  const create = `(grid) => {
    const made = reference.createGridCoverage(grid);
    return { get crs() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 700); return made.crs; }, list() { for (;;); } };
  }`;
  const { requirements } = report(
    adapter('stuck', create),
    ...only('coverage/list', 'geotiff/crs', 'grid-geometry/axis-order'),
    '--runs',
    1,
    '--timeout',
    3000,
  );
  expect(requirements.map(({ status }) => status)).toEqual(['failed', 'passed', 'passed']);
  expect(requirements[0].counterexample.deciding.map(({ callee }) => callee)).toEqual([
    'factory.createGridCoverage',
    'r1.list',
  ]);
});

it('runs a library in a time zone that is not UTC, from edition 2', () => {
  const module = adapter(
    'local',
    '(grid) => (new Date(0).getTimezoneOffset() === 210 ? {} : reference.createGridCoverage(grid))',
  );
  const statusIn = (edition) => report(module, ...only('coverage/crs'), '--edition', edition).requirements[0].status;
  expect([statusIn(1), statusIn(2)]).toEqual(['passed', 'not-implemented']);
});

describe('--expect', () => {
  const selection = only('coverage/envelope', 'coverage/crs');
  const read = (file) => JSON.parse(readFileSync(file, 'utf8'));

  it('passes on known failures, and fails on a new one and on a stale one', () => {
    const file = path('known.json');
    const run = (module, ...flags) => command('check', module, '--expect', file, ...flags);
    expect(run(shifted, ...selection)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/no such file.*--update/),
    });
    expect(run(shifted, ...selection, '--update', '--seed', 5).status).toBe(0);
    expect(read(file)).toEqual({
      version: 1,
      edition: 2,
      seed: 5,
      runs: 100,
      failures: { 'coverage/envelope': expect.any(String) },
    });
    expect(run(shifted, ...selection)).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/seed 5.*1 known to fail/s),
    });
    expect(run(shifted, ...selection, ...only('grid-evaluate/cell-value'))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('FAILED grid-evaluate/cell-value'),
    });
    expect(run(right, ...selection)).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('STALE coverage/envelope'),
    });
    expect(run(right, ...selection, '--format', 'junit').stdout).toMatch(/failures="1".*no longer fails/s);
    expect([run(right, ...selection, '--update').status, read(file).failures]).toEqual([0, {}]);
  });

  it('keeps notes, and the entries of what did not run, in a file saved as UTF-16', () => {
    const failures = { 'coverage/envelope': 'half a cell é', 'tin/plane': 'later' };
    const file = save('notes.json', Buffer.from(`\ufeff${JSON.stringify({ version: 1, failures })}`, 'utf16le'));
    expect(command('check', shifted, ...selection, '--expect', file, '--update').status).toBe(0);
    expect(read(file).failures).toEqual(failures);
  });

  it.each([
    ['{ "version": 1,', /not JSON/],
    ['["coverage/crs"]', /must be of the form/],
    ['{ "version": 2, "failures": {} }', /version 2/],
    ['{ "version": 1, "seed": "x", "failures": {} }', /whole numbers/],
  ])('refuses %s, and leaves the file as it is', (text, cause) => {
    const file = save('bad.json', text);
    expect(command('check', right, '--expect', file, '--update')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    });
    expect(readFileSync(file, 'utf8')).toBe(text);
  });

  it('refuses an id that is no requirement', () => {
    const file = save('typo.json', '{ "version": 1, "failures": { "coverage/envelop": "" } }');
    expect(command('check', right, '--expect', file)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"coverage/envelop"'),
    });
  });
});

describe('reproducing scripts', () => {
  const run = (script, ...args) =>
    spawnSync(process.execPath, [script, ...args], { encoding: 'utf8', cwd: process.cwd() }).stdout;

  it.each([
    ['a module', [shifted]],
    ['a program', ['--command', served(shifted)]],
  ])('show the fault of %s', (_, target) => {
    command('check', ...target, ...only('grid-evaluate/cell-value'), '--seed', 1, '--reproduce', path('scripts'));
    const script = path('scripts/grid-evaluate--cell-value.mjs');
    expect(run(script)).toMatch(/PointOutsideCoverageError.*expected: \[1\]/s);
    if (target.length === 1) expect(run(script, right)).toMatch(/^Float64Array\(1\) \[ 1 \]/);
  });

  it('come with the GeoTIFF of a library that reads files', () => {
    command('check', 'geoblaze', ...only('grid-evaluate/cell-value'), '--seed', 1, '--reproduce', path('blaze'));
    expect(run(path('blaze/grid-evaluate--cell-value.mjs'))).toMatch(/null\nexpected: \[1\]/);
    expect(
      JSON.parse(command('info', path('blaze/grid-evaluate--cell-value.tif'), '--format', 'json').stdout).size,
    ).toEqual([1, 1]);
  });

  it('make the call in which the process died', () => {
    const module = adapter('dies', "() => { console.log('dying'); process.exit(9); }");
    command('check', module, ...only('coverage/crs'), '--reproduce', path('dies'));
    expect(run(path('dies/coverage--crs.mjs'))).toBe('dying\n');
  });
});

describe('init', () => {
  it('writes an adapter that passes as it is, and replaces no file', () => {
    const file = path('start.mjs');
    expect(command('init', file).status).toBe(0);
    const { status, requirements } = report(file, '--seed', 1, '--runs', 3);
    expect([status, requirements.filter((result) => result.status === 'passed').length > 8]).toEqual([0, true]);
    writeFileSync(file, 'mine');
    expect([command('init', file).status, readFileSync(file, 'utf8')]).toEqual([2, 'mine']);
    expect([command('init', path('start.txt')).status, existsSync(path('start.txt'))]).toEqual([2, false]);
  });

  it.for(
    ['raster', 'reader', 'resampler', 'triangulation'].flatMap((kind) =>
      ['mjs', 'ts', 'py'].map((ending) => [kind, ending]),
    ),
  )('writes one of the kind %s in .%s, which passes as it is', ([kind, ending], { skip }) => {
    if (ending === 'py' && !hasGdal()) skip();
    const file = path(`${kind}.${ending}`);
    expect(command('init', file, '--kind', kind).status).toBe(0);
    const { status, requirements } = report(
      file,
      '--seed',
      1,
      '--runs',
      ending === 'mjs' ? 30 : 3,
      ...(ending === 'py' ? ['--python', '/usr/bin/python3'] : []),
    );
    expect([status, requirements.some((result) => result.status === 'passed')]).toEqual([0, true]);
  });

  it('writes TypeScript that compiles strictly', () => {
    mkdirSync(path('typed/node_modules'), { recursive: true });
    symlinkSync(resolve('.'), path('typed/node_modules/geocoverage'));
    const files = ['raster', 'reader', 'resampler', 'triangulation'].map((kind) => [kind, path(`typed/${kind}.mts`)]);
    for (const [kind, file] of files) command('init', file, '--kind', kind);
    const flags = '--ignoreConfig --noEmit --strict --module nodenext --target es2023 --skipLibCheck'.split(' ');
    const { stdout, status } = spawnSync('npx', ['tsc', ...flags, ...files.map(([, file]) => file)], {
      encoding: 'utf8',
    });
    expect([stdout, status]).toEqual(['', 0]);
  });
});

it.runIf(hasGdal())(
  'fails GDAL on a mandatory requirement only where GDAL loses cells when called directly',
  async () => {
    const { implementation, requirements } = await longReport('gdal', '--seed', 2);
    expect(implementation.version).toBe(python('print(json.dumps(gdal.__version__))'));
    // Its average and mode can lose the cells of a rotated geographic grid that is one cell wide.
    const LOSES_CELLS = `
grid, method = json.loads(args[0]), args[1]
(a, b, x), (d, e, y), _ = grid["gridToCRS"]
(left, top), (right, bottom) = grid["extent"]["low"], grid["extent"]["high"]
x, y = gdal.ApplyGeoTransform([x, a, b, y, d, e], left - 0.5, top - 0.5)
source, target = (gdal.GetDriverByName("MEM").Create("", right - left + 1, bottom - top + 1) for _ in range(2))
for data in source, target:
    data.SetGeoTransform([x, a, b, y, d, e])
    data.SetProjection(osr.GetUserInputAsWKT(grid["crs"]))
source.GetRasterBand(1).Fill(7)
gdal.Warp(target, source, resampleAlg=method)
print(json.dumps(bool((target.ReadAsArray() != 7).any())))`;
    const confirmed = ({ id, counterexample: { given } }) =>
      id === 'processing/identity' &&
      ['average', 'mode'].includes(given.method) &&
      python(LOSES_CELLS, JSON.stringify(given.grid), given.method);
    const failed = requirements.filter(({ status, level }) => status === 'failed' && level === 'mandatory');
    expect(failed.filter((result) => !confirmed(result)).map(({ id }) => id)).toEqual([]);
    expect(requirements.filter(({ status }) => status === 'passed').length).toBeGreaterThan(70);
  },
);

it("keeps a vendor's name as text in JUnit", () => {
  const { root } = parseXml(
    command('check', shifted, ...only('coverage/envelope'), '--seed', 1, '--format', 'junit').stdout,
  );
  expect(root.attributes).toMatchObject({ name: '<img src=x onerror=alert(1)> & "co", seed 1', failures: '1' });
});

it.runIf(hasChromium())('writes an HTML report that loads nothing, and draws each counterexample', async () => {
  const file = path('report.html');
  expect(
    command(
      'check',
      shifted,
      '--class',
      'grid-evaluate',
      '--class',
      'tin',
      '--seed',
      1,
      '--runs',
      10,
      '--format',
      'html',
      '--output',
      file,
    ).status,
  ).toBe(1);
  const browser = await openChromium();
  try {
    const page = await browser.newPage();
    const requests = [];
    page.on('request', (request) => requests.push(request.url()));
    await page.goto(pathToFileURL(file).href);
    expect(await page.textContent('h1')).toBe('<img src=x onerror=alert(1)> & "co": failed');
    expect(await page.locator('body > table tr').allInnerTexts()).toEqual([
      expect.any(String),
      expect.stringMatching(/^grid-evaluate\tfailed/),
      expect.stringMatching(/^tin\tpassed/),
    ]);
    const picture = page.locator('[id="grid-evaluate/cell-value"] svg');
    expect([
      await picture.locator('polygon.asked').count(),
      await picture.locator('.position').count(),
      await picture.locator('.expected').textContent(),
    ]).toEqual([1, 1, 'expected [1]']);
    expect(await page.locator('article svg').count()).toBe(await page.locator('article').count());
    expect(requests).toHaveLength(1);
  } finally {
    await browser.close();
  }
});
