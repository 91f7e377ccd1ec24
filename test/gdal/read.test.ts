// Files from a current GDAL, which make-fixtures.py wrote. These tests need only Node.
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { encodeGeoTiff, findTransform, openGeoTiff, readGeoTiff, toGeoTransform } from '../../impl/index.js';
import { command, scratch, valuesOf, warningsOf } from '../setting.js';

const path = scratch();
const fixture = (name) => `test/gdal/generated/${name}.tif`;
const expected = JSON.parse(readFileSync('test/gdal/generated/expected.json', 'utf8'));

it.each(Object.entries(expected))(
  'reads %s as GDAL does',
  async (name, { transform, lonLat, epoch, overviews, values }) => {
    const { result: source, warnings } = await warningsOf(() => openGeoTiff(fixture(name)));
    const coverage = await source.read().finally(() => source.close());
    expect([warnings, source.crs.epoch ?? null, source.overviews.length]).toEqual([[], epoch, overviews]);
    expect(toGeoTransform(source.gridGeometry)).toEqual(transform.map((term) => expect.closeTo(term, 6)));
    const centre = findTransform(source.crs, 'OGC:CRS84').transform(
      source.gridGeometry.gridToCRS.transform([2.5, 1.5]),
    );
    // About 2 m.
    expect(Math.hypot(centre[0] - lonLat[0], centre[1] - lonLat[1])).toBeLessThan(2e-5);
    const slack = name === 'jpeg' ? 3 : 0;
    const bands = coverage
      .view('geophysics')
      .image.getData()
      .bands.map((band, b) =>
        Array.from(band, (value, i) =>
          Number.isNaN(value)
            ? null
            : values[b][i] !== null && Math.abs(value - values[b][i]) <= slack
              ? values[b][i]
              : value,
        ),
      );
    expect(bands).toEqual(values);
  },
);

it.each(['table', 'table-in-sidecar'])('reads the attribute table of %s', async (name) => {
  const [{ meaning }] = (await readGeoTiff(fixture(name))).sampleDimensions;
  expect(meaning.attributes[1]).toEqual({
    Value: 1,
    Cover: 'sea & <lake>',
    Share: 0.25,
    Wet: true,
    Seen: new Date('2024-03-01T10:30:00Z'),
    Plot: 'POINT (1 2)',
  });
});

it.each(['described', 'described-in-sidecar'])('reads the metadata of %s', async (name) => {
  const { metadata, sampleDimensions } = await readGeoTiff(fixture(name));
  const more =
    name === 'described-in-sidecar'
      ? { '[IMAGERY]CLOUDCOVER': '3', '[xml:notes]doc': expect.stringContaining('<note>kept</note>') }
      : { TIFFTAG_COPYRIGHT: '© nobody' };
  expect(metadata).toMatchObject({ SOURCE: 'a <b> & "c"', ...more });
  expect(sampleDimensions[0].meaning).toMatchObject({ name: 'höhe', units: 'm', metadata: { ROLE: 'two\nlines' } });
});

it("reads ArcGIS's attribute table", async () => {
  const [{ meaning }] = (await readGeoTiff(fixture('arcgis-table'))).sampleDimensions;
  expect(meaning.attributes).toEqual({
    1: { Value: 1, Cover: 'sea', Share: 0.25 },
    2: { Value: 2, Cover: 'forêt', Share: 0.75 },
  });
});

it('finds Paris whether its keys are in grads or, as GDAL wrote them before 3.9.1, in degrees', async () => {
  const bytes = readFileSync(fixture('grads'));
  const at = [...bytes.keys()].find((i) => i + 8 <= bytes.length && Math.abs(bytes.readDoubleLE(i) - 52) < 1e-9);
  for (const latitude of [52, 46.8]) {
    bytes.writeDoubleLE(latitude, at);
    const { crs, gridGeometry } = await readGeoTiff(bytes);
    const centre = findTransform(crs, 'OGC:CRS84').transform(gridGeometry.gridToCRS.transform([2.5, 1.5]));
    expect(centre).toEqual([expect.closeTo(2.35, 4), expect.closeTo(48.85, 4)]);
  }
});

it('refuses control points that miss every affine transform by more than a quarter of a cell', async () => {
  const aux = readFileSync(`${fixture('control-points-in-sidecar')}.aux.xml`, 'utf8');
  const sidecars = { 'aux.xml': Buffer.from(aux.replace(/X="[^"]*"/, 'X="451980"')) };
  await expect(readGeoTiff(fixture('control-points-in-sidecar'), { sidecars })).rejects.toThrow(
    /control points.*misses one by 0\.\d+ cells/,
  );
});

it('keeps a code that is newer than our table', async () => {
  const key = (code) => Buffer.from(Uint16Array.of(3072, 0, 1, code).buffer);
  const bytes = readFileSync(fixture('new-code'));
  key(19_999).copy(bytes, bytes.indexOf(key(10_622)));
  const { result, warnings } = await warningsOf(async () => encodeGeoTiff(await readGeoTiff(bytes)));
  expect([Buffer.from(result).includes(key(19_999)), warnings]).toEqual([
    true,
    [expect.stringContaining('EPSG:19999 is not known')],
  ]);
});

it.each([
  ['.ovr', 'not a TIFF', /Its .ovr file is passed over/],
  ['.aux.xml', '<PAMDataset><Metadata>', /Its .aux.xml file is passed over/],
  ['.vat.dbf', 'short', /Its .vat.dbf file is passed over/],
  ['.aux.xml', '', /Its .aux.xml file is passed over. It is empty/],
  ['.tab', '!table', /MapInfo/],
])('reads the rest of a file whose %s it cannot read', async (ending, text, warning) => {
  const file = path(`${ending.replaceAll('.', '')}.tif`);
  copyFileSync(fixture('point'), file);
  writeFileSync(file + ending, text);
  const { result, warnings } = await warningsOf(() => readGeoTiff(file));
  expect([valuesOf(result), warnings]).toEqual([expected.point.values[0], [expect.stringMatching(warning)]]);
});

it('opens a file in its own coordinates if its unit of angles is unknown', async () => {
  const prj = Buffer.from('GEOGCS["x",DATUM["x",SPHEROID["x",6378137,298.25]],UNIT["x",91]]');
  const sidecars = { prj, tfw: Buffer.from('1 0 0 -1 0 0') };
  const { result, warnings } = await warningsOf(() => readGeoTiff(fixture('baseline'), { sidecars }));
  expect([result.crs.kind, warnings]).toEqual(['engineering', [expect.stringContaining('"91 radians"')]]);
});

it('shows the epoch, the heights and the classes in the command', () => {
  const info = (name) => JSON.parse(command('info', fixture(name), '--format', 'json').stdout);
  expect([info('epoch').epoch, info('heights').verticalCRS, info('classes').bands[0].categories]).toEqual([
    2021.3,
    'EPSG:6360',
    { 1: 'sea', 2: 'forêt & bois' },
  ]);
});
