import { expect, it } from 'vitest';
import { valuesOf } from '../../test/setting.js';
import { encodeGeoTiff, GridCoverageFactory, openGeoTiff, readGeoTiff, resample } from '../index.js';
import { eastingFirst } from './axes.js';
import { findTransform } from './find-transform.js';
import { parseCRS } from './parse-crs.js';

// The positions are those of PROJ 9.7, without grids.
it.each([
  ['Madrid', 23030, [-3.7, 40.42], [440_724.748, 4_474_817.428], 1],
  ['Malta', 4230, [14.5, 35.9], [14.50080966, 35.90108998], 111_000],
  ['Anchorage', 4267, [-149.9, 61.22], [-149.89777975, 61.22056348], 111_000],
  ['Kansas', 4267, [-100, 40], [-99.99958443, 40.00000312], 111_000],
  ['Mexico City', 4267, [-99.1, 19.4], [-99.09969146, 19.39934472], 111_000],
])('takes the shift of %s for EPSG:%i there', (_, code, place, expected, metresPerUnit) => {
  const transform = findTransform('OGC:CRS84', eastingFirst(parseCRS(`EPSG:${code}`)));
  const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
  expect(distance(transform.transform(place), expected) * metresPerUnit).toBeLessThan(0.1);
  expect(distance(transform.inverse().transform(expected), place) * 111_000).toBeLessThan(0.1);
});

it('warps across the edge of an area alike, whatever the tiles', async () => {
  // NAD27 changes its shift at 49.05° north, by several of these cells.
  const crs = eastingFirst(parseCRS('EPSG:4267'));
  const envelope = { lower: [-100.0005, 49.0495], upper: [-99.9995, 49.0505], crs };
  const [south, north] = [49.0499, 49.0501].map((y) => findTransform(crs, 'OGC:CRS84').transform([-100, y])[0]);
  expect(Math.abs(south - north)).toBeGreaterThan(2e-5);
  const grid = new GridCoverageFactory().fromFunction((_, [x, y]) => x + 100 * y, {
    width: 100,
    height: 100,
    envelope,
  });
  const source = await openGeoTiff(await encodeGeoTiff(grid));
  const inTiles = async (tileSize) =>
    valuesOf(await readGeoTiff(await encodeGeoTiff(resample(source, { crs: 'OGC:CRS84' }), { tileSize })));
  const whole = valuesOf(resample(grid, { crs: 'OGC:CRS84' }));
  expect([await inTiles(16), await inTiles(48)]).toEqual([whole, whole]);
});
