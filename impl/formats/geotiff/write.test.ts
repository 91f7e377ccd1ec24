import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DATA_TYPES } from '../../../api/index.js';
import { gridB, hasGdal, hills, python, scratch, valuesOf } from '../../../test/setting.js';
import { GridCoverageFactory } from '../../coverage/raster/grid-coverage-factory.js';
import { mapCells, mergeBands, rescale } from '../../processing/operations.js';
import { eastingFirst } from '../../referencing/axes.js';
import { findTransform } from '../../referencing/find-transform.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { readGeoTiff } from './open.js';
import { encodeGeoTiff, writeGeoTiff } from './write.js';

const path = scratch();

it('keeps scale, wide values, and missing cells that differ by band', async () => {
  const back = async (coverage) =>
    readGeoTiff(Buffer.concat([Buffer.alloc(3), await encodeGeoTiff(coverage)]).subarray(3));
  expect(valuesOf(await back(gridB({ scale: 0.01, offset: 273 })))[0]).toBe(273.01);
  expect(valuesOf(await back(rescale(gridB(), { scale: 4020, dataType: 'uint32' })))[0]).toBe(4020);
  const mixed = await back(mergeBands([gridB({ noData: 1, name: '<a> & "b"' }), gridB({ noData: 2 })]));
  expect([mixed.evaluate([10.5, 42.5]), mixed.evaluate([11.5, 42.5])]).toEqual([
    [{ '<a> & "b"': null, v: 1 }],
    [{ '<a> & "b"': 2, v: null }],
  ]);
});

it('leaves no partial file, and harms no existing one', async () => {
  writeFileSync(path('kept.tif'), 'kept');
  await expect(writeGeoTiff(gridB(), path('kept.tif'))).rejects.toThrow(/already exists/);
  await expect(
    writeGeoTiff(
      mapCells(gridB(), () => {
        throw new Error('boom');
      }),
      path('kept.tif'),
      { overwrite: true, cog: true },
    ),
  ).rejects.toThrow('boom');
  expect([readdirSync(path()), readFileSync(path('kept.tif'), 'utf8')]).toEqual([['kept.tif'], 'kept']);
});

it.each([
  [undefined, 30],
  ['mode', 10],
])('makes overviews by the method %s', async (overviewMethod, expected) => {
  const options = { width: 32, height: 32, dataType: 'uint8', envelope: { lower: [0, 0], upper: [32, 32] } };
  const classes = new GridCoverageFactory().fromFunction((_, [x, y]) => (x % 2 && y % 2 ? 90 : 10), options);
  const bytes = await encodeGeoTiff(classes, { cog: true, tileSize: 16, overviewMethod });
  expect(new Set(valuesOf(await readGeoTiff(bytes, { resolution: 2 })))).toEqual(new Set([expected]));
});

describe.runIf(hasGdal())('as GDAL reads it', () => {
  it('is exact in every type and codec, and is a valid COG', async () => {
    const files = [];
    for (const [i, dataType] of DATA_TYPES.entries()) {
      for (const compress of ['none', 'deflate', 'lzw']) {
        const coverage = rescale(hills(150), {
          scale: 0.5,
          dataType,
          roi: { lower: [600_000, 5_000_000], upper: [604_000, 5_004_000] },
        });
        await writeGeoTiff(coverage, path(`${dataType}-${compress}.tif`), {
          compress,
          tileSize: 64,
          cog: true,
          bigTiff: i % 2 === 1,
        });
        files.push([
          path(`${dataType}-${compress}.tif`),
          valuesOf(coverage).map((value) => (Number.isNaN(value) ? null : value)),
        ]);
      }
    }
    const read = python(
      `from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
def describe(f):
    d = gdal.Open(f); b = d.GetRasterBand(1)
    return [validate(d, full_check=True)[1], b.GetOverviewCount(), d.GetSpatialRef().GetAuthorityCode(None), d.GetGeoTransform(), np.where(b.GetMaskBand().ReadAsArray() > 0, b.ReadAsArray(), None).ravel().tolist()]
print(json.dumps([describe(f) for f in args]))`,
      ...files.map(([file]) => file),
    );
    for (const [i, [file, values]] of files.entries()) {
      expect([...read[i].slice(0, 4), String(read[i][4]) === String(values)], file).toEqual([
        [],
        2,
        '32633',
        [600_000, 30, 0, 5_004_500, 0, -30],
        true,
      ]);
    }
  });

  it.each([
    '+proj=laea +lat_0=45 +lon_0=-100 +datum=NAD83',
    '+proj=lcc +lat_1=33 +lat_2=45 +lat_0=39 +lon_0=-96 +x_0=100 +ellps=GRS80 +units=us-ft',
    '+proj=stere +lat_0=-90 +lat_ts=-70 +lon_0=10 +datum=WGS84',
    'ESRI:54009',
    'EPSG:3035',
  ])('keeps the system %s and a palette', async (text) => {
    const crs = eastingFirst(parseCRS(text));
    const palette = Array.from({ length: 13 }, (_, i) => [i, 2 * i, 255, 255]);
    await writeGeoTiff(
      gridB({ palette }, { dataType: 'uint8', envelope: { lower: [3e6, 2e6], upper: [3.1e6, 2.1e6], crs } }),
      path('crs.tif'),
      { overwrite: true },
    );
    const [lonLat, color] = python(
      `d = gdal.Open(args[0]); t = osr.SpatialReference(); t.SetFromUserInput('OGC:CRS84')
print(json.dumps([osr.CoordinateTransformation(d.GetSpatialRef(), t).TransformPoint(3e6, 2e6)[:2], d.GetRasterBand(1).GetColorTable().GetColorEntry(5)]))`,
      path('crs.tif'),
    );
    for (const own of [crs, (await readGeoTiff(path('crs.tif'))).crs])
      expect(findTransform(own, 'OGC:CRS84').transform([3e6, 2e6])).toEqual(
        lonLat.map((value) => expect.closeTo(value, 4)),
      );
    expect(color).toEqual(palette[5]);
  });
});
