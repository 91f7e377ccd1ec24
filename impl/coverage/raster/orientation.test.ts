import { expect, it } from 'vitest';
import { valuesOf } from '../../../test/setting.js';
import { encodeGeoTiff, GridCoverageFactory, lonLat, readGeoTiff, render, resample } from '../../index.js';

const square = (
  options,
  rows = [
    [0, 1],
    [2, 3],
  ],
) => new GridCoverageFactory().fromMatrix(rows, { dataType: 'float64', ...options });
const greys = (coverage) =>
  Array.from(render(coverage, { ramp: ['#000000', '#030303'] }).data.filter((_, i) => i % 4 === 0));
const WORLD = { envelope: { lower: [-180, -90], upper: [180, 90] } };

it.each(['EPSG:3413', 'EPSG:3031', 'EPSG:32633'])('draws the first row of a north-up grid in %s at the top', (crs) => {
  expect(greys(square({ envelope: { lower: [0, 0], upper: [2, 2], crs } }))).toEqual([0, 1, 2, 3]);
});

it('draws a file that is placed only by its columns and rows with the first at the top', async () => {
  const crs = {
    name: 'unknown',
    kind: 'engineering',
    axes: ['east', 'north'].map((direction, i) => ({ name: 'xy'[i], direction, unit: 'unknown' })),
  };
  const file = await encodeGeoTiff(
    square({
      crs,
      gridToCRS: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
      anchor: 'corner',
    }),
  );
  expect(greys(await readGeoTiff(file))).toEqual([0, 1, 2, 3]);
});

it('shows the near hemisphere of the world on a polar map', () => {
  const polar = resample(square(WORLD), { crs: 'EPSG:3413', size: [40, 40] });
  // The equator is about 12,300 km from the pole there.
  expect(polar.envelope.upper.map((value) => Math.round(value / 1e6))).toEqual([12, 12]);
  expect([lonLat(-90, 60), lonLat(90, 60)].map((position) => polar.evaluateAsDouble(position)[0])).toEqual([0, 1]);
});

it('refuses a geocentric system for a grid, by name', () => {
  expect(() => resample(square(WORLD), { crs: 'EPSG:4978' })).toThrow(/flat system, and EPSG:4978/);
});

it('keeps flat ground exactly flat under bilinear resampling', () => {
  const flat = square(WORLD, [
    [9.1, 9.1, 9.1],
    [9.1, 9.1, 9.1],
    [9.1, 9.1, 9.1],
  ]);
  expect(new Set(valuesOf(resample(flat, { size: [100, 100], method: 'bilinear' })))).toEqual(new Set([9.1]));
});
