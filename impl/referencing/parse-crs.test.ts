import { beforeAll, describe, expect, it } from 'vitest';
import { hasGdal, python } from '../../test/setting.js';
import { transformEnvelope } from '../geometry/transform-envelope.js';
import { eastingFirst } from './axes.js';
import { registerDatumGrid } from './datum-grids.js';
import { findTransform } from './find-transform.js';
import { parseCRS } from './parse-crs.js';

it('keeps each side in its own axis order', () => {
  expect(findTransform('EPSG:4326', 'OGC:CRS84').transform([42, 12])).toEqual([12, 42]);
  expect(
    findTransform('urn:ogc:def:crs:EPSG::4326', 'http://www.opengis.net/def/crs/EPSG/0/32633').transform([0, 15]),
  ).toEqual([expect.closeTo(500_000, 6), expect.closeTo(0, 6)]);
});

it('names what it does not know', () => {
  expect(() => parseCRS('EPSG:99999')).toThrow(/EPSG:99999/);
  expect(() => findTransform('EPSG:4326', 'EPSG:22300')).toThrow(/Tunisia Mining Grid/);
  expect(() => findTransform('EPSG:4326', '+proj=longlat +ellps=bessel +nadgrids=none.gsb')).toThrow(/none.gsb/);
  expect(() => parseCRS('A['.repeat(99))).toThrow(/limit of 32/);
});

it('transforms envelopes across the antimeridian and over a pole', () => {
  const across = transformEnvelope({ lower: [700_000, 0], upper: [950_000, 100_000], crs: 'EPSG:32660' }, 'OGC:CRS84');
  expect([across.lower[0], across.upper[0]].map(Math.round)).toEqual([179, 181]);
  const pole = transformEnvelope({ lower: [-1e6, -1e6], upper: [1e6, 1e6], crs: 'EPSG:3031' }, 'OGC:CRS84');
  expect([pole.lower, pole.upper[0]]).toEqual([[-180, -90], 180]);
});

describe.runIf(hasGdal())('with GDAL', () => {
  let texts = [];
  beforeAll(() => {
    texts = python(`
rows = []
for code, lon, lat in [(4326, 12, 42), (32633, 14, 45), (2056, 8, 47), (2046, 15, -25), (3857, 20, 60), (3031, 40, -75), (32661, 30, 85), (2263, -74, 40.7), (27572, 2, 47), (3035, 5, 50), (28992, 5, 52), (31467, 9, 50), (5070, -100, 40), (3375, 102, 4), (5514, 15, 50), (2065, 15, 50), (27397, 24, 70)]:
    s = osr.SpatialReference(); s.ImportFromEPSG(code)
    rows.append([code, lon, lat, [s.ExportToWkt(['FORMAT=' + f]) for f in ('WKT2_2019', 'WKT1', 'WKT1_ESRI')] + [s.ExportToPROJJSON()]])
print(json.dumps(rows))`);
  });

  it('reads WKT 1 and 2, ESRI WKT and PROJJSON as the system that their code is', () => {
    for (const [code, lon, lat, forms] of texts) {
      const at = (crs) => findTransform('OGC:CRS84', eastingFirst(parseCRS(crs))).transform([lon, lat]);
      for (const [i, text] of forms.entries()) {
        const [a, b] = [at(text), at(`EPSG:${code}`)];
        expect(Math.hypot(a[0] - b[0], a[1] - b[1]), `${code}, form ${i}`).toBeLessThan(code === 4326 ? 1e-9 : 15);
      }
    }
  });

  it('places world maps and other prime meridians as PROJ does, by code and by WKT', () => {
    const rows = python(`
rows = []
for code, lon, lat in [('ESRI:54003', 20, 45), ('ESRI:54017', 20, 45), ('ESRI:54029', 20, 45), ('EPSG:27572', 2, 47), ('EPSG:31252', 13, 47)]:
    s, wgs84 = osr.SpatialReference(), osr.SpatialReference()
    s.SetFromUserInput(code); wgs84.SetFromUserInput('OGC:CRS84')
    s.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
    place = osr.CoordinateTransformation(wgs84, s).TransformPoint(lon, lat)
    rows += [[text, lon, lat, *place[:2]] for text in (code, s.ExportToWkt(['FORMAT=WKT2_2019']), s.ExportToWkt(['FORMAT=WKT1_ESRI']))]
print(json.dumps(rows))`);
    for (const [text, lon, lat, x, y] of rows) {
      const found = findTransform('OGC:CRS84', eastingFirst(parseCRS(text))).transform([lon, lat]);
      expect(Math.hypot(found[0] - x, found[1] - y), text).toBeLessThan(3);
    }
  });

  it('shifts a datum by a registered grid as PROJ does', async () => {
    const { readFileSync } = await import('node:fs');
    registerDatumGrid('beta', readFileSync('/usr/share/proj/BETA2007.gsb'));
    const expected = python(`a, b = osr.SpatialReference(), osr.SpatialReference()
a.ImportFromProj4('+proj=longlat +ellps=bessel +nadgrids=BETA2007.gsb'); b.ImportFromProj4('+proj=longlat +datum=WGS84')
print(json.dumps(osr.CoordinateTransformation(a, b).TransformPoint(9, 50)[:2]))`);
    expect(findTransform('+proj=longlat +ellps=bessel +nadgrids=beta', 'OGC:CRS84').transform([9, 50])).toEqual(
      expected.map((value) => expect.closeTo(value, 7)),
    );
  });
});

it.each([
  ['', 'metre'],
  ['+units=ft', 'foot'],
  ['+to_meter=0.3047972654', "Clarke's foot"],
])('names the unit of a system with "%s"', (parameter, unit) => {
  expect(parseCRS(`+proj=utm +zone=33 +datum=WGS84 ${parameter}`).axes.map((axis) => axis.unit)).toEqual([unit, unit]);
});

it.runIf(hasGdal())('knows the code in WKT that GDAL wrote', () => {
  const codes = [32633, 3857, 2193, 2263, 27700, 3035, 3413, 32661, 4326];
  const texts = python(`systems = [osr.SpatialReference() for _ in ${JSON.stringify(codes)}]
for system, code in zip(systems, ${JSON.stringify(codes)}): system.ImportFromEPSG(code)
print(json.dumps([[system.ExportToWkt(['FORMAT=' + form]) for form in ('WKT1', 'WKT2')] for system in systems]))`);
  expect(texts.map((forms) => forms.map((text) => parseCRS(text).id))).toEqual(
    codes.map((code) => [`EPSG:${code}`, `EPSG:${code}`]),
  );
});
