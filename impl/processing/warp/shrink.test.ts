import { describe, expect, it } from 'vitest';
import { currentPython, gridB, hasCurrentGdal, hills, scratch, valuesOf } from '../../../test/setting.js';
import { resample, writeGeoTiff } from '../../index.js';

const path = scratch();
const totalOf = (coverage) => coverage.statistics()[0].sum;

it('shares real values by overlap, beyond the range of their type', () => {
  const grid = gridB({ scale: 10_000, noData: 12 });
  expect(valuesOf(resample(grid, { size: [2, 2], method: 'sum' }))).toEqual([85_000, 145_000, 245_000, 185_000]);
});

it.each([
  [{ size: [7, 13] }, 1e-6],
  [{ size: [171, 93] }, 1e-6],
  [{ crs: 'EPSG:3035', envelope: { lower: [16, 45], upper: [16.5, 45.3], crs: 'OGC:CRS84' }, resolution: 170 }, 1e-4],
])('keeps the total onto %j', (target, share) => {
  const total = totalOf(resample(hills(60), { ...target, method: 'sum' }));
  expect(Math.abs(total / totalOf(hills(60)) - 1)).toBeLessThan(share);
});

it('refuses to add up classes', () => {
  const classes = gridB({ categories: [{ name: 'wood', range: [1, 12] }] });
  expect(() => resample(classes, { size: [2, 2], method: 'sum' })).toThrow(/classes, which have no sum/);
});

it('leaves a result that does not shrink as it is, with antialias', () => {
  const options = { size: [9, 7], method: 'bicubic' };
  expect(valuesOf(resample(gridB(), { ...options, antialias: true }))).toEqual(valuesOf(resample(gridB(), options)));
});

describe.runIf(hasCurrentGdal())('against GDAL', () => {
  it('widens bilinear and bicubic, and sums, as gdalwarp does', async () => {
    const cases = [
      ['bilinear', 'bilinear', 12, 15],
      ['bilinear', 'bilinear', 17, 23],
      ['bicubic', 'cubic', 17, 11],
      ['sum', 'sum', 17, 23],
    ];
    await writeGeoTiff(hills(60), path('dem.tif'));
    const theirs = currentPython(
      `print(json.dumps([gdal.Warp('', args[0], format='MEM', width=w, height=h, resampleAlg=r).ReadAsArray().ravel().tolist() for _, r, w, h in json.loads(args[1])]))`,
      path('dem.tif'),
      JSON.stringify(cases),
    );
    for (const [i, [method, , ...size]] of cases.entries())
      expect(valuesOf(resample(hills(60), { size, method, antialias: true, tileSize: 8 }))).toEqual(
        theirs[i].map((value) => expect.closeTo(value, 3)),
      );
  });
});
