import { expect, it } from 'vitest';
import { GridCoverageFactory, lonLat, mosaic, resample, transformEnvelope } from '../../index.js';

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
