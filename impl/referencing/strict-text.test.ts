import { expect, it } from 'vitest';
import { warningsOf } from '../../test/setting.js';
import { toGeoJSON } from '../formats/geojson/geojson.js';
import { findTransform } from './find-transform.js';
import { parseCRS } from './parse-crs.js';

const laea = (parameters) => `+proj=laea ${parameters} +datum=WGS84`;

it.each([
  ['+lat_0=52N +lon_0=10d30', 10.5, 52],
  [`+lat_0=33d15'36"S +lon_0=70.5W`, -70.5, -33.26],
  ['+lat_0=0.5r +lon_0=+1e+1', 10, 90 / Math.PI],
  ['+lat_0 = 52 +lon_0=10°30', 10.5, 52],
])('reads the angles in %s', (parameters, ...origin) => {
  expect(findTransform(laea(parameters), 'OGC:CRS84').transform([0, 0])).toEqual(
    origin.map((degrees) => expect.closeTo(degrees, 7)),
  );
});

it.each([
  '+lat_0=north',
  '+lat_0=',
  '+lat_0=52,5',
  '+lat_0=95',
  '+lon_0=10d75',
  '+x_0=500km',
  '+x_0=0x10',
  '+k=0',
  '+towgs84=1,2',
  '+pm=atlantis',
  '+units=cubit',
])('refuses %s by name', (parameter) => {
  expect(() => parseCRS(laea(parameter))).toThrow(parameter);
});

it('warns of a parameter that it does not know', async () => {
  const { warnings } = await warningsOf(() => parseCRS(laea('+lat0=52')));
  expect(warnings).toEqual([expect.stringContaining('+lat0')]);
});

it.each([
  ['PARAMETER["central_meridian",9,5]', /has 3 values/],
  ['PARAMETER["central_meridian","9E"]', /needs a number/],
  ['PARAMETER["false_easting",500 000]', /has 3 values/],
  ['UNIT["metre",0]', /has the size 0/],
])('refuses WKT with %s', (part, reason) => {
  const base = 'GEOGCS["x",DATUM["x",SPHEROID["x",6378137,298.25]],PRIMEM["x",0],UNIT["degree",0.0174532925199433]]';
  expect(() => parseCRS(`PROJCS["x",${base},PROJECTION["Transverse_Mercator"],${part}]`)).toThrow(reason);
});

it('warns of an option that it does not know', async () => {
  const { warnings } = await warningsOf(() => toGeoJSON([], { srs: 'EPSG:3857' }));
  expect(warnings).toEqual(['toGeoJSON has no option "srs". It takes crs.']);
});

it('takes a datum with a very long name for an unregistered one', () => {
  const crs = parseCRS(`GEOGCS["x",DATUM["${'x'.repeat(1e5)}",SPHEROID["x",6378137,298.25]]]`);
  expect([crs.datum, crs.definition]).toEqual([undefined, '+proj=longlat +a=6378137 +rf=298.25']);
});

it('reads an epoch after a code', () => {
  expect(parseCRS('EPSG:9000@2021.3').epoch).toBe(2021.3);
  expect(() => parseCRS('EPSG:9000@soon')).toThrow(/epoch "soon"/);
});
