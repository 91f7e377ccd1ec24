import { expect, it } from 'vitest';
import { gridB, hasGdal, python, rgba, scratch, valuesOf } from '../../../test/setting.js';
import { GridCoverageFactory } from '../../coverage/raster/grid-coverage-factory.js';
import { toCoverageJSON } from '../../formats/coverage-json/write.js';
import { openGeoTiff } from '../../formats/geotiff/open.js';
import { encodeGeoTiff, writeGeoTiff } from '../../formats/geotiff/write.js';
import { contours } from '../contours/contours.js';
import { arithmetic, crop, mosaic, resample, rescale } from '../operations.js';
import { histogram } from '../statistics/histogram.js';
import { zonalStatistics } from '../statistics/statistics.js';

const path = scratch();
const TOP_ROW = { lower: [10, 42], upper: [14, 43] };
const stored = (coverage) => [...coverage.image.getData().bands[0]];
const slice = (z) => gridB({}, { envelope: { lower: [10, 40, z], upper: [14, 43, z + 10] } });

it('takes a range of no-data with one end', () => {
  const top = (noData) => stored(crop(gridB(), TOP_ROW, { noData, background: 0 }));
  expect([top({ max: 2 }), top({ min: 4 })]).toEqual([
    [0, 0, 3, 4],
    [1, 2, 3, 0],
  ]);
  expect(() => top({ low: 1 })).toThrow(/No-data is a number/);
});

it('gives a transparent pixel the background, alpha included', () => {
  const filled = resample(rgba(), {
    envelope: { lower: [0, 0], upper: [3, 1] },
    size: [3, 1],
    background: [9, 9, 9, 255],
  });
  expect([...filled.evaluateMany(Float64Array.of(0.5, 0.5, 1.5, 0.5, 2.5, 0.5))]).toEqual([
    1, 3, 5, 255, 9, 9, 9, 255, 9, 9, 9, 255,
  ]);
});

it('marks missing cells with a chosen no-data value, which no valid cell keeps', () => {
  const marked = crop(gridB({ noData: 1 }), TOP_ROW, { resultNoData: 3 });
  expect([stored(marked), valuesOf(marked), marked.getSampleDimension(0).noDataValues]).toEqual([
    [3, 2, 4, 4],
    [Number.NaN, 2, 4, 4],
    [3],
  ]);
  expect(() => crop(gridB(), TOP_ROW, { resultNoData: 1e6 })).toThrow(/int16 cannot hold/);
  expect(() => crop(gridB(), TOP_ROW, { resultNoData: 0, background: 0 })).toThrow(/not both/);
});

it.runIf(hasGdal())('streams that no-data value into a file', async () => {
  const source = await openGeoTiff(await encodeGeoTiff(gridB()));
  await writeGeoTiff(
    rescale(source, { scale: 2, dataType: 'uint8', noData: 2, resultNoData: 255 }),
    path('marked.tif'),
  );
  const read =
    'd = gdal.Open(args[0]); b = d.GetRasterBand(1); print(json.dumps([b.GetNoDataValue(), b.ReadAsArray()[0].tolist()]))';
  expect(python(read, path('marked.tif'))).toEqual([255, [2, 255, 6, 8]]);
});

it('keeps a further axis on which all inputs agree', () => {
  const cropped = crop(slice(20), TOP_ROW, { noData: 1, background: 0 });
  expect([cropped.crs.id, cropped.envelope.lower, cropped.evaluate([11.5, 42.5, 25])]).toEqual([
    'OGC:CRS84h',
    [10, 42, 20],
    [{ v: 2 }],
  ]);
  const warped = resample(slice(20), { crs: 'EPSG:3857' });
  expect([warped.gridGeometry.crs2D.id, warped.envelope.upper[2]]).toEqual(['EPSG:3857', 30]);
  expect(
    [mosaic([slice(0), slice(0)]), arithmetic(slice(0), 'subtract', slice(20)), mosaic([slice(0), gridB()])].map(
      ({ dimension }) => dimension,
    ),
  ).toEqual([3, 2, 2]);
  expect(toCoverageJSON(cropped).ranges.v.values).toEqual([0, 2, 3, 4]);
});

it('refuses a misspelt option', () => {
  expect(() => resample(gridB(), { srs: 'EPSG:3857' })).toThrow('resample has no option "srs". It takes grid, crs');
  expect(() => zonalStatistics(gridB(), TOP_ROW, { weights: 'area' })).toThrow('no option "weights"');
});

it('spans a histogram and contour levels over the finite values', () => {
  const peak = new GridCoverageFactory().fromMatrix(
    [
      [0, 4, 8, Infinity],
      [0, 4, 8, 8],
    ],
    { envelope: TOP_ROW },
  );
  expect(histogram(peak, { bins: 2 })).toEqual([{ edges: [0, 4, 8], counts: [2, 5], below: 0, above: 1 }]);
  expect(contours(peak, { interval: 3, base: 1 }).map(({ value }) => value.level)).toEqual([1, 4, 7]);
});

it('keeps the size of cells that a projection tears in two', () => {
  const across = gridB({}, { envelope: { lower: [178, 0], upper: [182, 3] } });
  // A degree at the equator is about 100 km by 124 km in Mollweide.
  expect(resample(across, { crs: 'ESRI:54009' }).gridGeometry.resolution[0]).toBeLessThan(130_000);
});
