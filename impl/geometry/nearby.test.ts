import { expect, it } from 'vitest';
import { crop, findTransform, GridCoverageFactory, zonalStatistics } from '../index.js';

const ring = ([west, south, east, north]) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
  [west, south],
];
const zone = (...boxes) => ({
  type: 'Feature',
  properties: {},
  geometry: { type: 'Polygon', coordinates: boxes.map(ring) },
});
const ones = (crs, lower, upper) =>
  new GridCoverageFactory().fromFunction(() => 1, { width: 24, height: 20, envelope: { lower, upper, crs } });

const RASTERS = {
  'UTM near Beijing': ones('EPSG:32650', [440_000, 4_410_000], [450_000, 4_420_000]),
  'UTM across the antimeridian': ones('EPSG:32760', [700_000, 8_000_000], [940_000, 8_200_000]),
  Britain: ones('EPSG:27700', [0, 0], [700_000, 1_200_000]),
  'the Arctic': ones('EPSG:3413', [-3e6, -2.9e6], [3.1e6, 3e6]),
  'the world around the Pacific': ones('EPSG:3832', [-2e7, -1e7], [2e7, 1e7]),
  'the western edge of Mercator': ones('EPSG:3857', [-20_037_508, -3e6], [-1.8e7, 1e6]),
  'the world in Mercator': ones('EPSG:3857', [-2e7, -2e7], [2e7, 2e7]),
};
const ZONES = [
  [[-180, -90, 180, 90]],
  [[0, -90, 360, 90]],
  [[-180, 0, 180, 90]],
  [[-74, -34, -34, 5]],
  [[30, -10, 50, 12]],
  [[-20, 0, 116.36, 80]],
  [[-180, -30, -170, 75]],
  [
    [-180, -85, 180, 85],
    [-3, 39.88, 130, 54],
  ],
];

it.each(Object.entries(RASTERS))('counts the cells of %s in zones of any size and place', (_, raster) => {
  const toDegrees = findTransform(raster.crs, 'OGC:CRS84');
  const centres = Array.from({ length: 480 }, (_, i) =>
    toDegrees.transform(raster.gridGeometry.gridToCRS.transform([i % 24, Math.floor(i / 24)])),
  );
  const holds = ([west, south, east, north], [x, y]) =>
    y > south && y < north && [x, x + 360].some((lon) => lon > west && lon < east);
  for (const [outer, hole] of ZONES) {
    const expected = centres.filter((centre) => holds(outer, centre) && !(hole && holds(hole, centre))).length;
    const area = hole ? zone(outer, hole) : zone(outer);
    expect(zonalStatistics(raster, area)[0].count, String(outer)).toBe(expected);
    if (expected > 0) expect(crop(raster, area).statistics()[0].count, String(outer)).toBe(expected);
    else expect(() => crop(raster, area).statistics()).toThrow(/outside the grid/);
    if (expected === 480) expect(zonalStatistics(raster, area, { weighting: 'area' })[0].count).toBeCloseTo(480, 4);
  }
});

it('says what is wrong with a Feature in metres', () => {
  expect(() => zonalStatistics(RASTERS.Britain, zone([0, 0, 1000, 1000]))).toThrow(/beyond a pole.*bare geometry/);
});
