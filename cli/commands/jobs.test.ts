import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { beforeAll, expect, it, vi } from 'vitest';
import { GridCoverageFactory, readGeoTiff, writeGeoTiff } from '../../impl/index.js';
import { command, gridB, hills, scratch, valuesOf } from '../../test/setting.js';

const path = scratch();
const feature = ([w, s, e, n], properties) => ({
  type: 'Feature',
  properties,
  geometry: {
    type: 'Polygon',
    coordinates: [
      [
        [w, s],
        [e, s],
        [e, n],
        [w, n],
        [w, s],
      ],
    ],
  },
});
const zones = (name, ...features) => {
  writeFileSync(
    path(name),
    JSON.stringify({ type: 'FeatureCollection', features }).replace('"LONG"', '12345678901234567891'),
  );
  return path(name);
};
const written = async (name) => valuesOf(await readGeoTiff(path(name)));

beforeAll(async () => {
  await writeGeoTiff(gridB({ noData: 12 }), path('b.tif'));
  await writeGeoTiff(hills(60), path('hills.tif'));
});

it('prints a row for each zone, with its properties as they were', () => {
  const file = zones(
    'zones.geojson',
    feature([10, 42, 12, 43], { name: '=top', mean: 'LONG' }),
    { type: 'Feature', properties: null, geometry: null },
    feature([12.5, 40, 14, 41], { name: 'a, b' }),
  );
  expect(command('zonal', path('b.tif'), file, '--weighting', 'area', '--quantiles', 0.5)).toMatchObject({
    stderr: '',
    stdout: `name,mean,count,min,max,sum,mean_2,stdDev,q0.5
"'=top",12345678901234567891,2,1,2,3,1.5,0.5,1.5
,,0,,,0,,,
"a, b",,0.5,11,11,5.5,11,0,11
`,
  });
  const { stdout } = command('zonal', path('b.tif'), file, '--format', 'geojson');
  expect(stdout).toContain('"mean":12345678901234567891,');
  expect(JSON.parse(stdout).features[0]).toMatchObject(feature([10, 42, 12, 43], { name: '=top', sum: 3 }));
});

it('asks for the system of zones in metres', () => {
  const file = zones('utm.geojson', feature([600_000, 5_000_000, 600_090, 5_000_060], {}));
  expect(command('zonal', path('hills.tif'), file)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--crs'),
  });
  expect(command('zonal', path('hills.tif'), file, '--crs', 'EPSG:32633').stdout).toMatch(/^count,.*\n6,/);
});

it('crops by bounds, and by the union of features', async () => {
  command('crop', path('b.tif'), path('box.tif'), '--bounds', '11,41,13,42', '--crs', 'EPSG:4326');
  expect(await written('box.tif')).toEqual([6, 7]);
  const file = zones('two.geojson', feature([10, 42, 11, 43], {}), feature([11, 41, 12, 42], {}));
  command('crop', path('b.tif'), path('zone.tif'), '--zone', file);
  expect(await written('zone.tif')).toEqual([1, Number.NaN, Number.NaN, 6]);
});

it('validates a whole file, and not one that is cut short', () => {
  expect(command('validate', path('hills.tif'))).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('PASSED'),
  });
  writeFileSync(path('short.tif'), readFileSync(path('hills.tif')).subarray(0, -300));
  expect(command('validate', path('short.tif'))).toMatchObject({ status: 2, stdout: '' });
});

it('cuts tiles of a given size', async () => {
  command('tile', '-f', path('b.tif'), '-o', path('tiles'), '-tw', 3, '-th', 2);
  expect(readdirSync(path('tiles'))).toHaveLength(4);
  expect([await written('tiles/0_1.tif'), await written('tiles/0_0.tif')]).toEqual([
    [1, 2, 3, 5, 6, 7],
    [9, 10, 11],
  ]);
});

it('hints at --antialias when bilinear shrinks by more than two', () => {
  const warp = (...flags) =>
    command('warp', path('hills.tif'), path('small.tif'), '--overwrite', '--method', 'bilinear', ...flags).stderr;
  expect(warp('--size', '20,20')).toMatch(/shrinks by 3.*--antialias/);
  expect([warp('--size', '30,30'), warp('--size', '20,20', '--antialias')]).toEqual(['', '']);
});

it.each([
  [['--method', 'mode'], 10],
  [['--method', 'mode', '--overview-method', 'average'], 30],
])('makes the overviews of classes after %j', async (flags, value) => {
  const classes = new GridCoverageFactory().fromFunction((_, [x, y]) => (x % 2 && y % 2 ? 90 : 10), {
    width: 600,
    height: 4,
    dataType: 'uint8',
    envelope: { lower: [0, 0], upper: [60, 1] },
  });
  await writeGeoTiff(classes, path('classes.tif'), { overwrite: true });
  command('warp', path('classes.tif'), path('cog.tif'), '--cog', '--overwrite', ...flags);
  expect(new Set(valuesOf((await readGeoTiff(path('cog.tif'))).overviews[0]))).toEqual(new Set([value]));
});

it.runIf(process.platform === 'linux').each([
  ['sample "$1" --points "$2"', 'sample'],
  ['contour "$1" --interval 0.05', 'contour'],
  ['check --help', 'help'],
])('reports output that does not fit, from %s', (words, name) => {
  writeFileSync(path('points.csv'), `x,y\n${'10.5,42.5\n'.repeat(500)}`);
  const script = `ulimit -f 1; exec "$0" dist/cli/main.js ${words} > "$3"`;
  const files = [path('b.tif'), path('points.csv'), path(`${name}.txt`)];
  expect(spawnSync('sh', ['-c', script, process.execPath, ...files], { encoding: 'utf8' })).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/^geocoverage: Cannot write all of the output: .*\n$/),
  });
});

it('prints the rows of a long table before it has read them all, as one JSON list', async () => {
  const child = spawn(process.execPath, [
    'dist/cli/main.js',
    'sample',
    path('b.tif'),
    '--points',
    '-',
    '--format',
    'json',
  ]);
  const closed = new Promise((done) => child.on('close', done));
  let text = '';
  child.stdout.on('data', (chunk) => {
    text += chunk;
  });
  child.stdin.write(`x,y,note\n${`10.5,42.5,${'a'.repeat(90)}\n`.repeat(7000)}`);
  await vi.waitFor(() => expect(text).not.toBe(''), 30_000).finally(() => child.stdin.end('11.5,42.5,b\n'));
  await closed;
  expect(JSON.parse(text).map(({ values }) => values[0])).toEqual([...new Array(7000).fill(1), 2]);
});

it('leaves no file after several interruptions', async () => {
  const flags = ['--size', '40000,40000', '--cog'];
  const child = spawn(process.execPath, ['dist/cli/main.js', 'warp', path('hills.tif'), path('huge.tif'), ...flags]);
  const exited = new Promise((done) => child.on('exit', done));
  const partial = () => readdirSync(path()).filter((name) => name.endsWith('.part'));
  await vi.waitFor(() => expect(partial()).not.toEqual([]), 30_000);
  const timer = setInterval(() => child.kill('SIGINT'), 1);
  await exited;
  clearInterval(timer);
  expect([partial(), existsSync(path('huge.tif'))]).toEqual([[], false]);
});
