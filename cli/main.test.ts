import { spawn } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { beforeAll, expect, it, vi } from 'vitest';
import { readGeoTiff } from '../impl/formats/geotiff/open.js';
import { writeGeoTiff } from '../impl/formats/geotiff/write.js';
import { command, gridB, hasGdal, hills, longCommand, python, scratch, valuesOf } from '../test/setting.js';
import { readPointsTable } from './tables/points-table.js';

const path = scratch();
const parsePointsTable = async (bytes) => (await readPointsTable([bytes]).next()).value;
beforeAll(async () => {
  await writeGeoTiff(gridB({ noData: 12 }), path('b.tif'));
  await writeGeoTiff(hills(300), path('hills.tif'));
});

it('passes the reference and a vendor that only reads blocks', async () => {
  expect(await longCommand('check', 'reference', '--strict', '--seed', 7)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/PASSED: \d+ passed\n/),
  });
  expect((await longCommand('check', 'docs/examples/block-adapter.mjs', '--strict', '--seed', 7)).status).toBe(0);
});

it("finds geoblaze's empty first row and column, and shrinks it", () => {
  const { status, stdout } = command('check', 'geoblaze', '--class', 'grid-evaluate', '--format', 'json', '--seed', 1);
  const { counterexample } = JSON.parse(stdout).requirements.find(({ id }) => id === 'grid-evaluate/cell-value');
  expect([status, counterexample.actual, counterexample.grid.bands[0].values.length < 4]).toEqual([1, 'null', true]);
});

it('survives an endless loop and a crash, and says when nothing was tested', () => {
  writeFileSync(
    path('bad.mjs'),
    "export default { name: 'bad', factory: { createGridCoverage() { for (;;); }, createTinCoverage() { process.exit(9); } } };",
  );
  const { status, stdout } = command(
    'check',
    path('bad.mjs'),
    '--requirement',
    'coverage/crs',
    '--requirement',
    'tin/plane',
    '--timeout',
    500,
  );
  expect([status, /timed out[\s\S]*crashed/.test(stdout)]).toEqual([1, true]);
  expect(command('check', path('bad.mjs'), '--class', 'stack')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Nothing was tested'),
  });
});

it('tests nothing on an adapter whose objects have none of the members', () => {
  writeFileSync(path('hollow.mjs'), "export default { name: 'hollow', factory: { createGridCoverage: () => ({}) } };");
  expect(command('check', path('hollow.mjs'), '--class', 'grid-geometry')).toMatchObject({
    status: 2,
    stdout: expect.stringContaining('NOTHING TESTED'),
  });
});

it('points from an adapter in an unknown language to --command', () => {
  writeFileSync(path('adapter.rb'), '');
  expect(command('check', path('adapter.rb')).stderr).toContain('with --command');
});

it.each([
  ['Lon (°W),Lat (S)', [-77.5, -24.5]],
  ['Lon [deg E],Latitude (degrees south)', [77.5, -24.5]],
  ['Lon (E/W),Lat (N/S)', [77.5, 24.5]],
  ['Easting,Northing (zone 33 S)', [77.5, 24.5]],
])('reads the hemispheres of %s', async (header, [x, y]) => {
  expect((await parsePointsTable(Buffer.from(`${header}\n77.5,24.5`))).rows).toMatchObject([{ x, y }]);
});

it('keeps degrees west as they were written, and counts the positions outside', () => {
  writeFileSync(path('west.csv'), 'Lon (W),Lat\n349.5,42.5\n10.5,42.5\n');
  expect(command('sample', path('b.tif'), '--points', path('west.csv'), '--format', 'csv')).toMatchObject({
    stdout: 'Lon (W),Lat,v\n349.5,42.5,1\n10.5,42.5,\n',
    stderr: expect.stringContaining('1 of the 2 positions are outside'),
  });
});

it('numbers bands from 1, refuses a change of heights, and tells of old tiles', () => {
  expect(command('contour', path('b.tif'), '--interval', 5, '--band', 'z').stderr).toContain('Its bands are 1 "v".');
  expect(command('warp', path('b.tif'), path('high.tif'), '--crs', 'EPSG:4326+3855').stderr).toContain(
    'Heights are never converted',
  );
  const tile = (across) =>
    command('tile', '-f', path('b.tif'), '-o', path('old'), '-htc', across, '-vtc', 1, '--overwrite').stderr;
  expect([tile(3), tile(2)]).toEqual(['', expect.stringContaining('such as 2_0.tif')]);
});

it('samples at negative coordinates, and keeps other columns as text', () => {
  expect(JSON.parse(command('sample', path('b.tif'), -349.5, 42.5, '--format', 'json').stdout)).toEqual([
    { x: -349.5, y: 42.5, values: [1] },
  ]);
  writeFileSync(
    path('points.csv'),
    Buffer.from(
      '\uFEFFWells 2024\r\n\r\nName;Latitude;Longitude\r\n=1+1;41,5;11,5\r\n;;\r\nHöhe;40,5;13,5\r\n',
      'utf16le',
    ),
  );
  expect(command('sample', path('b.tif'), '--points', path('points.csv'), '--format', 'csv').stdout).toBe(
    'Name,Latitude,Longitude,v\n"\'=1+1",41.5,11.5,6\nHöhe,40.5,13.5,\n',
  );
});

it.each([
  ['x,y,lon,lat\n1,2,3,4', /Several columns/],
  ['a,b,c\n1,2,3', /not clear/],
  ['x\ty\n1,234\t5,678', /thousands/],
  ['x,y\n1,5,2,5', /4 fields/],
  ['x,y\n1,', /Line 2 has nothing/],
  ['Lon (°W),Lat\n-77,24', /either hemisphere/],
])('says what is unclear in %j', async (text, reason) => {
  await expect(parsePointsTable(Buffer.from(text))).rejects.toThrow(reason);
});

it('gives finite positions or a plain error for a damaged table', async () => {
  await fc.assert(
    fc.asyncProperty(fc.nat(30), fc.string({ maxLength: 4 }), async (at, put) => {
      const text = 'id;x;y\n"a;b";1,5;2\nc;3;-4,25\n';
      try {
        return (await parsePointsTable(Buffer.from(text.slice(0, at) + put + text.slice(at + 1)))).rows.every(
          ({ x, y }) => Number.isFinite(x + y),
        );
      } catch (error) {
        return error.name === 'Error';
      }
    }),
    { seed: 1, numRuns: 2000 },
  );
});

it('gives one line and status 2 for bad input', () => {
  for (const [content, reason] of [
    ['', 'is empty'],
    ['<html>', 'not a TIFF'],
    ['II*\0\xff\0\0\0', 'cut short'],
  ]) {
    writeFileSync(path('bad.tif'), content, 'latin1');
    expect(command('info', path('bad.tif'))).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(new RegExp(`^geocoverage: .*bad.tif: .*${reason}.*\\n$`)),
    });
  }
});

it('warps, tiles, joins, contours and renders', async () => {
  expect(
    command('warp', path('hills.tif'), path('web.tif'), '--crs', 'EPSG:3857', '--method', 'cubic', '--size', '200,0')
      .stderr,
  ).toBe('');
  expect(JSON.parse(command('info', path('web.tif'), '--format', 'json').stdout)).toMatchObject({
    crs: 'EPSG:3857',
    size: [200, expect.any(Number)],
  });
  expect(command('warp', path('hills.tif'), path('web.tif'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--overwrite'),
  });
  command('tile', '-f', path('b.tif'), '-o', path('tiles'), '-htc', 2, '-vtc', 3);
  expect(valuesOf(await readGeoTiff(path('tiles/0_0.tif')))).toEqual([9, 10]);
  command('mosaic', ...readdirSync(path('tiles')).map((name) => path(`tiles/${name}`)), '--output', path('joined.tif'));
  expect(valuesOf(await readGeoTiff(path('joined.tif')))).toEqual(valuesOf(gridB({ noData: 12 })));
  const { features } = JSON.parse(command('contour', path('b.tif'), '--interval', 5).stdout);
  const smooth = gridB({}, { interpolation: 'bilinear' });
  expect(features.map(({ geometry }) => smooth.evaluateAsDouble(geometry.coordinates[0])[0])).toEqual(
    [5, 10].map((level) => expect.closeTo(level, 9)),
  );
  command('render', path('b.tif'), path('b.png'));
  const { decode } = await import('fast-png');
  expect(
    decode((await import('node:fs')).readFileSync(path('b.png')))
      .data.filter((_, i) => i % 4 === 3)
      .join(),
  ).toBe(`${'255,'.repeat(11)}0`);
});

it('leaves nothing behind when interrupted', async () => {
  const child = spawn(process.execPath, [
    'dist/cli/main.js',
    'warp',
    path('hills.tif'),
    path('huge.tif'),
    '--size',
    '40000,40000',
  ]);
  const partial = () => readdirSync(path()).filter((name) => name.endsWith('.part'));
  await vi.waitFor(() => expect(partial()).toHaveLength(1), 30_000);
  child.kill('SIGINT');
  expect([await new Promise((exited) => child.on('exit', exited)), partial(), existsSync(path('huge.tif'))]).toEqual([
    130,
    [],
    false,
  ]);
});

it.runIf(hasGdal())('decodes JPEG on threads as on one, with no warning however many tiles wait', async () => {
  await writeGeoTiff(hills(1500, { dataType: 'uint8' }), path('bytes.tif'));
  python('gdal.Translate(args[1], args[0], creationOptions=["COMPRESS=JPEG"])', path('bytes.tif'), path('jpeg.tif'));
  for (const threads of [1, 6])
    expect(command('warp', path('jpeg.tif'), path(`jpeg-${threads}.tif`), '--threads', threads, '--cog')).toMatchObject(
      { status: 0, stderr: '' },
    );
  expect((await readGeoTiff(path('jpeg-6.tif'))).statistics()).toEqual(
    (await readGeoTiff(path('jpeg-1.tif'))).statistics(),
  );
});

it('refuses a name of another format, and warns of a resolution in the wrong unit', () => {
  expect(command('warp', path('b.tif'), path('b.png'))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('writes a GeoTIFF'),
  });
  expect(command('render', path('b.tif'), path('b.tif'), '--overwrite').stderr).toContain('writes a PNG');
  expect(command('warp', path('hills.tif'), path('dot.tif'), '--crs', 'EPSG:4326', '--resolution', 30).stderr).toMatch(
    /one cell.*degree/,
  );
});
