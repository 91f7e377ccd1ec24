import { describe, expect, it, vi } from 'vitest';
import { currentPython, gridB, hasCurrentGdal, hills, scratch, valuesOf } from '../../../test/setting.js';
import { GridSource, toGridSource } from '../../coverage/raster/grid-source.js';
import {
  crop,
  findTransform,
  GridCoverageFactory,
  statistics,
  statisticsAsync,
  writeGeoTiff,
  zonalStatistics,
} from '../../index.js';
import { reduceEach } from './reducer.js';
import { summariser } from './statistics.js';

const path = scratch();
const ones = (width, height, envelope) => new GridCoverageFactory().fromFunction(() => 1, { width, height, envelope });
const square = ones(8, 8, { lower: [0, 0], upper: [8, 8] });
const ring = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const box = (...ends) => ({ type: 'Polygon', coordinates: [ring(...ends)] });
const feature = (geometry) => ({ type: 'Feature', properties: {}, geometry });

it.each([
  ['a bow tie', 'POLYGON((0 0,8 8,8 0,0 8,0 0))', 32],
  ['a ring that is drawn twice', 'POLYGON((0 0,4 0,4 4,0 4,0 0,4 0,4 4,0 4,0 0))', 0],
  ['a spike and a repeated vertex', 'POLYGON((0 0,4 0,4 0,8 0.5,4 0,4 4,0 4,0 0))', 16],
  [
    'parts that overlap within a cell',
    'MULTIPOLYGON(((0 0,2.5 0,2.5 1,0 1,0 0)),((2.25 0,2.75 0,2.75 1,2.25 1,2.25 0)))',
    2.75,
  ],
  ['a hole that is wound as its shell', 'POLYGON((0 0,8 0,8 8,0 8,0 0),(1 1,2.5 1,2.5 2,1 2,1 1))', 62.5],
  ['a collection', 'GEOMETRYCOLLECTION(POLYGON((0 0,2 0,2 2,0 2,0 0)),POLYGON((1 1,3 1,3 3,1 3,1 1)))', 7],
])('weighs %s by the ground that it covers', (_, zone, area) => {
  expect(zonalStatistics(square, zone, { weighting: 'area' })[0].sum).toBeCloseTo(area, 9);
});

it('takes a FeatureCollection as the union of its members, in statistics and in a crop', () => {
  const zone = { type: 'FeatureCollection', features: [box(10, 42, 12, 43), null, box(11, 41, 13, 43)].map(feature) };
  expect(zonalStatistics(gridB(), zone)[0]).toMatchObject({ count: 5, sum: 19 });
  expect(valuesOf(crop(gridB(), zone))).toEqual([1, 2, 3, Number.NaN, 6, 7]);
});

it.each([
  ['EPSG:3413', 'OGC:CRS84', 180, 90],
  ['EPSG:3031', 'OGC:CRS84', 180, 90],
  ['EPSG:3413', 'EPSG:3857', 20_037_508.34, 2e7],
])('counts a zone in %s around the pole, with holes, on a world in %s', (crs, own, east, north) => {
  const world = ones(72, 60, { lower: [-east, -north], upper: [east, north], crs: own });
  const boxes = [
    [-3e6, -2e6, 2.5e6, 3e6],
    [-9e5, -7e5, 8e5, 6e5],
    [-2e6, 1e6, 1e6, 2e6],
  ];
  const toZone = findTransform(own, crs);
  const expected = Array.from({ length: 72 * 60 }, (_, i) =>
    toZone.transform(world.gridGeometry.gridToCRS.transform([i % 72, Math.floor(i / 72)])),
  ).filter(([x, y]) => boxes.every(([w, s, e, n], hole) => (x > w && x < e && y > s && y < n) === !hole));
  const zone = { type: 'Polygon', crs, coordinates: boxes.map((ends) => ring(...ends)) };
  expect(expected.length).toBeGreaterThan(100);
  expect(zonalStatistics(world, zone)[0].count).toBe(expected.length);
});

it('gives quantiles of real values, in a zone too, and refuses a share above 1', () => {
  const grid = gridB({ noData: 12, scale: -2 });
  expect(statistics(grid, { quantiles: [0, 0.25, 0.5, 1] })[0].quantiles).toEqual([-22, -17, -12, -2]);
  expect(zonalStatistics(gridB(), box(10, 41, 12, 43), { quantiles: [0.5] })[0].quantiles).toEqual([3.5]);
  expect(zonalStatistics(gridB(), box(0, 0, 1, 1), { quantiles: [0.5] })[0].quantiles).toEqual([null]);
  expect(() => statistics(grid, { quantiles: [50] })).toThrow(/shares from 0 to 1/);
});

it('finds exact quantiles among more values than it holds', async () => {
  const count = 1500 * 1500;
  const shuffled = Float64Array.from({ length: count }, (_, i) => ((i * 7919) % count) ** 2);
  const envelope = { lower: [0, 0], upper: [15, 15] };
  const grid = new GridCoverageFactory().fromArrays([shuffled], { width: 1500, height: 1500, envelope });
  const [{ quantiles }] = await statisticsAsync(grid, { quantiles: [0.5] });
  expect(quantiles).toEqual([((count / 2 - 1) ** 2 + (count / 2) ** 2) / 2]);
});

describe.runIf(hasCurrentGdal())('against exactextract', () => {
  it('has its area weights', async () => {
    const dem = hills(40);
    await writeGeoTiff(dem, path('dem.tif'));
    const zones = Array.from({ length: 12 }, (_, k) => {
      const points = Array.from({ length: 7 }, (_, i) => {
        const [angle, radius] = [(2 * Math.PI * i) / 7, 40 + ((k * 37 + i * 91) % 260)];
        return [600_000 + 101 * k + radius * Math.cos(angle), 5_000_600 + radius * Math.sin(angle)];
      });
      return { type: 'Polygon', coordinates: [[...points, points[0]]] };
    });
    const theirs = currentPython(
      `from exactextract import exact_extract
print(json.dumps([f['properties'] for f in exact_extract(args[0], json.loads(args[1]), ['count', 'mean', 'min', 'max', 'stdev'])]))`,
      path('dem.tif'),
      JSON.stringify(zones.map(feature)),
    );
    for (const [i, zone] of zones.entries()) {
      const { count, mean, min, max, stdev } = theirs[i];
      const close = (value) => expect.closeTo(value, 4);
      expect(zonalStatistics(dem, zone, { weighting: 'area' })[0]).toMatchObject({
        count: close(count),
        mean: close(mean),
        stdDev: close(stdev),
        min,
        max,
      });
    }
  });
});

it('reads each block once for any number of zones', async () => {
  const whole = toGridSource(ones(1100, 600, { lower: [0, 0], upper: [110, 60] }));
  const readRaster = vi.fn((region) => whole.readRaster(region));
  const zones = Array.from({ length: 10_000 }, (_, i) =>
    box(i % 100, (i * 7) % 59, (i % 100) + 0.4, ((i * 7) % 59) + 0.3),
  );
  const results = await reduceEach(new GridSource({ ...whole, readRaster }), {}, (header) =>
    zones.map((zone) => summariser(header, zone, {})),
  );
  expect(new Set(results.map(([{ count }]) => count))).toEqual(new Set([12]));
  expect(readRaster.mock.calls.length).toBeLessThanOrEqual(3 * 2);
});
