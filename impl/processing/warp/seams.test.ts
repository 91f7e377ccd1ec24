import { expect, it } from 'vitest';
import { valuesOf } from '../../../test/setting.js';
import { crop, findTransform, GridCoverageFactory, lonLat, mosaic, resample, transformEnvelope } from '../../index.js';

const filled = (value, lower, upper) =>
  new GridCoverageFactory().fromFunction(() => value, {
    width: Math.round((upper[0] - lower[0]) / 2),
    height: Math.round((upper[1] - lower[1]) / 2),
    envelope: { lower, upper },
  });

it('reaches both edges of a map whose seam runs through the envelope', () => {
  const { lower, upper } = transformEnvelope(
    { lower: [-0.125, -60], upper: [359.875, 60], crs: 'OGC:CRS84' },
    'EPSG:4087',
  );
  expect([lower[0], upper[0]].map((x) => x / (Math.PI * 6_378_137))).toEqual([
    expect.closeTo(-1, 6),
    expect.closeTo(1, 6),
  ]);
});

it.each([
  [-0.125, 'EPSG:6933', 180],
  [-0.125, 'ESRI:54009', 180],
  [-180, '+proj=robin +lon_0=150 +datum=WGS84', -30],
])('warps a world that starts at %d to %s up to the seam', (west, crs, seam) => {
  const warped = resample(filled(1, [west, -90], [west + 360, 90]), { crs });
  for (const side of [-3, 3]) expect(warped.evaluate(lonLat(seam + side, 0))).toEqual([{ band1: 1 }]);
});

it('leaves no hole in a mosaic that is wider than the world', () => {
  const joined = mosaic([filled(2, [170, -26], [194, -10]), filled(1, [-180, -90], [180, 90])]);
  const row = (latitude) =>
    Array.from({ length: joined.image.width }, (_, i) => joined.evaluate([171 + 2 * i, latitude])[0].band1);
  expect(new Set(row(51))).toEqual(new Set([1]));
  expect(row(-15).slice(0, 13)).toEqual([...new Array(12).fill(2), 1]);
});

const columns = (width, height, envelope) =>
  new GridCoverageFactory().fromFunction((_, [column]) => column, { width, height, envelope });
const EAST = { lower: [0, -90], upper: [360, 90] };

it.each(['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode', 'sum'])(
  'takes coarse cells across the seam by %s',
  (method) => {
    const envelope = { lower: [-30, 0], upper: [10, 10] };
    expect(valuesOf(resample(columns(36, 18, EAST), { envelope, method }))).toEqual([33, 34, 35, 0]);
    expect(valuesOf(crop(columns(36, 18, EAST), envelope))).toEqual([33, 34, 35, 0]);
  },
);

it('averages a world from 0° to 360° onto one from -180° to 180°', () => {
  const envelope = { lower: [-180, -90], upper: [180, 90] };
  const result = resample(columns(360, 180, EAST), { envelope, resolution: 10, method: 'average' });
  expect(valuesOf(result).slice(0, 36)).toEqual(Array.from({ length: 36 }, (_, i) => ((i + 18) % 36) * 10 + 4.5));
});

it('puts a UTM raster nowhere else on a world', () => {
  const utm = columns(50, 50, { lower: [450_000, 4_950_000], upper: [550_000, 5_050_000], crs: 'EPSG:32633' });
  const envelope = { lower: [-180, -90], upper: [180, 90] };
  const world = valuesOf(resample(utm, { crs: 'OGC:CRS84', envelope, resolution: 0.5, method: 'average' }));
  const places = world.flatMap((value, i) =>
    Number.isNaN(value) ? [] : [[(i % 720) / 2 - 179.75, 89.75 - Math.floor(i / 720) / 2]],
  );
  expect(places.length).toBeGreaterThan(7);
  expect(places.filter(([x, y]) => Math.hypot(x - 15, y - 45.15) > 1.2)).toEqual([]);
});

it('wraps a Mercator grid that runs past 180°', () => {
  const degree = (Math.PI * 6_378_137) / 180;
  const pacific = columns(20, 2, { lower: [170 * degree, -degree], upper: [190 * degree, degree], crs: 'EPSG:3857' });
  const envelope = { lower: [-178, 0], upper: [-175, 0.5], crs: 'OGC:CRS84' };
  expect(pacific.evaluate(lonLat(-174.5, 0.5))).toEqual([{ band1: 15 }]);
  expect(valuesOf(resample(pacific, { crs: 'OGC:CRS84', envelope, size: [3, 1] }))).toEqual([12, 13, 14]);
  expect(valuesOf(crop(pacific, envelope))).toEqual([12, 13, 14]);
});

it('joins the tiles of a world where they were', () => {
  const world = columns(32, 16, { lower: [-180, -90], upper: [180, 90] });
  const tiles = Array.from({ length: 128 }, (_, i) => {
    const lower = [22.5 * (i >> 3) - 180, 22.5 * (i & 7) - 90];
    return crop(world, { lower, upper: lower.map((end) => end + 22.5) });
  });
  expect(mosaic(tiles).envelope).toMatchObject({ lower: [-180, -90], upper: [180, 90] });
  expect(valuesOf(mosaic(tiles))).toEqual(valuesOf(world));
});

it('leaves the south pole empty under a source around the north pole', () => {
  const arctic = columns(9, 9, { lower: [-5.2e6, -3.1e6], upper: [3.6e6, 5.7e6], crs: 'EPSG:3413' });
  const envelope = { lower: [-1.4e6, -1.4e6], upper: [1.5e6, 1.5e6] };
  const antarctic = resample(arctic, { crs: 'EPSG:3031', envelope, size: [1, 1], method: 'average' });
  expect(valuesOf(antarctic)).toEqual([Number.NaN]);
});

it.each([
  ['EPSG:2056', [8, 47], [-173.7, -47.6]],
  ['EPSG:5514', [15, 50], [0.3, 69.4]],
  ['EPSG:27200', [173, -41], [121.8, -43.1]],
])('has nothing in %s where its formulas fold', (crs, home, far) => {
  const centre = findTransform('OGC:CRS84', crs).transform(home);
  const grid = columns(4, 4, { lower: centre.map((end) => end - 7e5), upper: centre.map((end) => end + 7e5), crs });
  expect(() => grid.evaluate(lonLat(...far))).toThrow(/outside/);
  expect(() => crop(grid, { lower: far, upper: far.map((end) => end + 0.5), crs: 'OGC:CRS84' })).toThrow(
    /outside|No part/,
  );
});
