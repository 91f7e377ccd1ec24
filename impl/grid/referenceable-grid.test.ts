import { expect, it } from 'vitest';
import { CurvilinearGrid } from './referenceable-grid.js';

const swath = new CurvilinearGrid({
  crs: 'OGC:CRS84',
  extent: { low: [0, 0], high: [2, 1] },
  coordinates: [
    [175, 179.5, -176, 175, 179.5, -176],
    [0, 0, 0, 1, 1, 1],
  ],
});
const longitudes = ({ coordinates: [ring] }) => [...new Set(ring.map(([x]) => x))].sort((a, b) => a - b);

it('keeps footprints and cells in one piece across the antimeridian', () => {
  expect([...swath.intersections].slice(0, 3).map(({ footPrints }) => longitudes(footPrints[0].geometry))).toEqual([
    [172.75, 177.25],
    [177.25, 181.75],
    [-178.25, -173.75],
  ]);
  expect(longitudes([...swath.cells][1].spatialElements[0])).toEqual([179.5, 184]);
});

it('finds the nearest point on the other side of the antimeridian', () => {
  const wide = new CurvilinearGrid({
    crs: 'OGC:CRS84',
    extent: { low: [0, 0], high: [2, 0] },
    coordinates: [
      [179.5, -179.9, -170],
      [0, 9, 0],
    ],
  });
  expect([swath.inverseTransformCoordinates([-179.5, 0.9]), wide.inverseTransformCoordinates([-179.5, 0])]).toEqual([
    [1, 1],
    [0, 0],
  ]);
});
