import { describe, expect, it } from 'vitest';
import { gridB, warningsOf } from '../../../test/setting.js';
import { CoverageStack } from '../../coverage/stack/coverage-stack.js';
import { crop } from '../../processing/operations.js';
import { referenceFactory } from '../../reference-factory.js';
import { toGeoJSON } from '../geojson/geojson.js';
import { fromCoverageJSON } from './read.js';
import { toCoverageJSON } from './write.js';

const CRS84 = { type: 'GeographicCRS', id: 'http://www.opengis.net/def/crs/OGC/1.3/CRS84' };
const day = (n) => Date.UTC(2024, 0, n);
const iso = (n) => new Date(day(n)).toISOString();

/** A coverage of the values 1, 2, 3 and so on. Its last axis runs fastest. */
function read(domainType, axes, systems = {}, range = {}) {
  const shape = Object.values(axes).map(({ values, num }) => values?.length ?? num);
  const values = Array.from({ length: shape.reduce((a, b) => a * b) }, (_, i) => i + 1);
  const referencing = [
    { coordinates: ['x', 'y'], system: CRS84 },
    ...Object.entries(systems).map(([name, system]) => ({ coordinates: [name], system })),
  ];
  return fromCoverageJSON({
    type: 'Coverage',
    domain: { domainType, axes, referencing },
    ranges: { v: { type: 'NdArray', dataType: 'float', axisNames: Object.keys(axes), shape, values, ...range } },
  });
}
const plane = { y: { values: [0, 1] }, x: { values: [0, 1] } };
const place = { x: { values: [1] }, y: { values: [2] } };

describe('what a document says of an axis', () => {
  it('places cells by their bounds, wherever in them the values lie', () => {
    const { envelope } = read('Grid', {
      y: { values: [41, 40], bounds: [41, 42, 40, 41] },
      x: { values: [10], bounds: [10, 14] },
    });
    expect([envelope.lower, envelope.upper]).toEqual([
      [10, 40],
      [14, 42],
    ]);
  });

  it('holds a slice within its bounds, and gives nothing between them', () => {
    const stack = read('Grid', { t: { values: [iso(1), iso(20)], bounds: [1, 10, 20, 30].map(iso) }, ...plane });
    expect([9, 15, 29].map((n) => stack.evaluate([0, 0, day(n)]))).toEqual([[{ v: 1 }], [], [{ v: 5 }]]);
    expect(toCoverageJSON(stack).domain.axes.t.bounds).toEqual([1, 10, 20, 30].map(iso));
  });

  it('gives a point the period of its bounds', () => {
    const [pair] = read('PointSeries', { ...place, t: { values: [iso(2)], bounds: [iso(1), iso(2)] } }).list();
    expect(pair.geometry.temporalElements).toEqual([{ begin: new Date(day(1)), end: new Date(day(2)) }]);
  });

  it.each([
    [{ cs: { csAxes: [{ direction: 'down', unit: { symbol: 'Pa' } }] } }, 'down', 'Pa'],
    [{ id: 'http://www.opengis.net/def/crs/EPSG/0/5715' }, 'down', 'metre'],
  ])('keeps the direction and unit of z from %j', (system, direction, unit) => {
    for (const [type, axes] of Object.entries({ Grid: plane, VerticalProfile: place })) {
      const coverage = read(type, { z: { values: [5] }, ...axes }, { z: { type: 'VerticalCRS', ...system } });
      for (const { crs } of [coverage, fromCoverageJSON(toCoverageJSON(coverage))])
        expect(crs.axes[2]).toEqual({ name: 'z', direction, unit });
    }
  });

  it('takes a time without a zone as UTC', () => {
    expect(read('Grid', { t: { values: ['2024-01-01 00:00', '2024-01-02T01:00+01:00'] }, ...plane }).levels).toEqual([
      day(1),
      day(2),
    ]);
  });

  const t = { values: [iso(1)] };
  it.each([
    ['Grid', { t, ...plane }, { t: { type: 'TemporalRS', calendar: 'urn:360_day' } }, /calendar "urn:360_day"/],
    ['Point', { t, ...place }, { t: { type: 'TemporalRS', calendar: 'Gregorian', timeScale: 'TAI' } }, /timeScale/],
    ['Grid', { t: { values: ['2023-02-30'] }, ...plane }, {}, /"2023-02-30" is no ISO 8601 date/],
    ['Grid', { t: { values: ['1/2/2023'] }, ...plane }, {}, /no ISO 8601 date/],
    ['Grid', { ...plane, x: { values: [0, 1], bounds: [-0.1, 0.1, 0.9, 1.1] } }, {}, /bounds of the x axis leave gaps/],
    ['Grid', { ...plane, x: { values: [0, 1], bounds: [0, 1] } }, {}, /bounds of the x axis are not a list of 4/],
    ['Grid', { z: { values: [1, 2], bounds: [0, 2, 1, 3] }, ...plane }, {}, /bounds of the z axis overlap/],
    ['Grid', { member: { values: [1, 2] }, ...plane }, {}, /axis "member"/],
    ['Grid', { ...plane, x: { values: ['0', '1'] } }, {}, /x "0" is no number/],
    ['Grid', { ...plane, x: { start: null, stop: 1, num: 2 } }, {}, /from null to 1/],
    ['VerticalProfile', { ...place, z: { values: [1], bounds: [0, 2] } }, {}, /bounds of the z axis/],
  ])('refuses a %s of %j and %j by name', (type, axes, systems, reason) => {
    expect(() => read(type, axes, systems)).toThrow(reason);
  });

  it('refuses text among numbers, and warns of a height that polygons lose', async () => {
    expect(() => read('Grid', plane, {}, { values: [1, '', 3, 4] })).toThrow(/"", which is no number/);
    const ring = JSON.parse('[[0, 0], [1, 0], [1, 1], [0, 0]]');
    const composite = { dataType: 'polygon', coordinates: ['x', 'y'], values: [[ring]] };
    const { warnings } = await warningsOf(() => read('Polygon', { composite, z: { values: [2] } }));
    expect(warnings).toEqual([expect.stringMatching(/z of its polygons/)]);
  });
});

describe("what is written follows the standard's schema", () => {
  const points = (...all) =>
    referenceFactory.createDiscretePointCoverage({
      crs: 'OGC:CRS84',
      points: all.map(([position, from, to = from], v) => ({
        position,
        period: from && { begin: new Date(day(from)), end: new Date(day(to)) },
        value: { v },
      })),
    });
  const triangle = { geometry: 'POLYGON ((0 0, 1 0, 1 1, 0 0))', value: { soil: 'loam' } };

  it.each([
    ['two points at one place', points([[1, 2]], [[1, 2]], [[3, 4]]), undefined],
    ['two points at one place and time', points([[1, 2], 1], [[1, 2], 1]), undefined],
    ['a series of periods', points([[1, 2], 1, 2], [[1, 2], 2, 4]), 'PointSeries'],
    [
      'one polygon twice',
      referenceFactory.createDiscreteSurfaceCoverage({ crs: 'OGC:CRS84', elements: [triangle, triangle] }),
      undefined,
    ],
    ['one row', crop(gridB(), { lower: [10, 42], upper: [14, 43] }), 'Grid'],
    [
      'layers',
      new CoverageStack(
        [
          [0, 1],
          [1, 5],
        ].map((z) => ({ z, coverage: gridB() })),
      ),
      'Grid',
    ],
  ])('%s', (_, coverage, type) => {
    const document = JSON.parse(JSON.stringify(toCoverageJSON(coverage)));
    expect(document.domain.domainType).toBe(type);
    const referenced = document.domain.referencing.flatMap(({ coordinates }) => coordinates);
    for (const [name, { values = [], bounds = [], coordinates = [name] }] of Object.entries(document.domain.axes)) {
      expect(new Set(values.map((value) => JSON.stringify(value))).size).toBe(values.length);
      expect(bounds.filter((bound, i) => i % 2 && bound < bounds[i - 1])).toEqual([]);
      expect(referenced).toEqual(expect.arrayContaining(coordinates));
    }
    const back = fromCoverageJSON(document);
    expect([back.envelope.lower, back.envelope.upper]).toEqual([coverage.envelope.lower, coverage.envelope.upper]);
    expect(toGeoJSON(back.list())).toEqual(toGeoJSON(coverage.list()));
  });
});
