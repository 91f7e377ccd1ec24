import { expect, it } from 'vitest';
import { gridB, valuesOf, warningsOf } from '../../../test/setting.js';
import {
  crop,
  encodeGeoTiff,
  fromCoverageJSON,
  GridCoverage2D,
  mosaic,
  readGeoTiff,
  resample,
  rescale,
  toCoverageJSON,
  zonalStatistics,
} from '../../index.js';

const categories = [
  { name: 'fine', range: [1, 4], scale: 0.5 },
  { name: 'coarse', range: [5, 11], scale: 10, offset: -40 },
];
const grid = gridB({ categories, noData: 12 });
const REAL = [0.5, 1, 1.5, 2, 10, 20, 30, 40, 50, 60, 70, Number.NaN];

it.each([
  ['view', () => grid],
  ['crop', () => crop(grid, grid.envelope)],
  ['mosaic', () => mosaic([grid, gridB({ noData: 12 })])],
  ['rescale', () => rescale(rescale(grid, { scale: 2 }), { scale: 0.5 })],
  ['JSON', () => GridCoverage2D.fromJSON(JSON.stringify(grid))],
  ['GeoTIFF', async () => readGeoTiff(await encodeGeoTiff(grid))],
  ['CoverageJSON', () => fromCoverageJSON(toCoverageJSON(grid))],
])("applies each category's scale in a %s", async (_, make) => {
  expect(valuesOf((await warningsOf(make)).result)).toEqual(REAL);
});

it('evaluates, blends and adds up real values', () => {
  expect([...grid.evaluateMany(Float64Array.of(10.5, 42.5, 11.5, 41.5))]).toEqual([0.5, 20]);
  expect(grid.with({ interpolation: 'bilinear' }).evaluate([11.5, 42])).toEqual([{ v: 10.5 }]);
  expect(valuesOf(resample(grid, { size: [4, 1], method: 'average' }))[1]).toBe(27);
  expect(grid.statistics()[0]).toMatchObject({ min: 0.5, max: 70, sum: 285 });
  expect(zonalStatistics(grid, { lower: [10, 41], upper: [11, 43] })[0].sum).toBe(10.5);
  expect(grid.evaluateInverse({ v: 20 }).size).toBe(1);
  expect(grid.view('packed').evaluate([11.5, 41.5])).toEqual([{ v: 6 }]);
});

it('packs floats into integers with a scale', () => {
  const packed = grid
    .view('geophysics')
    .with({ bands: [{ name: 'v' }] })
    .pack('uint8');
  expect(packed.sampleDimensions[0]).toMatchObject({ dataType: 'uint8', scale: 69.5 / 254, noDataValues: [0] });
  expect([0, 10, 11].map((i) => packed.image.getData().bands[0][i])).toEqual([1, 255, 0]);
  expect(
    Math.max(
      ...valuesOf(packed)
        .slice(0, 11)
        .map((value, i) => Math.abs(value - REAL[i])),
    ),
  ).toBeLessThanOrEqual(69.5 / 254 / 2);
  expect(() => grid.pack('float32')).toThrow(/integer type/);
});
