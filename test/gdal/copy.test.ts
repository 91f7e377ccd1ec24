// What a current GDAL finds in the files that we write.
import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import {
  encodeGeoTiff,
  GridCoverageFactory,
  GridGeometry2D,
  readGeoTiff,
  resample,
  rescale,
  writeGeoTiff,
} from '../../impl/index.js';
import { currentPython, gridB, hasCurrentGdal, hills, scratch, warningsOf } from '../setting.js';

const path = scratch();
const fixture = (name) => `test/gdal/generated/${name}.tif`;
const expected = JSON.parse(readFileSync('test/gdal/generated/expected.json', 'utf8'));
const names = Object.keys(expected);

const DESCRIBE = `
import re
def rounded(wkt): return re.sub(r'[0-9]+[.][0-9]+', lambda number: '%.12g' % float(number[0]), wkt)
def items(thing):
    domains = set(thing.GetMetadataDomainList() or []) - {'IMAGE_STRUCTURE', 'DERIVED_SUBDATASETS'}
    return {domain: thing.GetMetadata(domain) for domain in domains if thing.GetMetadata(domain)}
def band(b):
    t, p = b.GetDefaultRAT(), b.GetColorTable()
    columns = range(t.GetColumnCount()) if t else []
    samples = b.ReadAsArray(buf_type=gdal.GDT_Float64)
    return dict(name=b.GetDescription(), unit=b.GetUnitType(), scale=b.GetScale() or 1, offset=b.GetOffset() or 0, items=items(b),
        colour=gdal.GetColorInterpretationName(b.GetColorInterpretation()), categories=b.GetCategoryNames(),
        palette=p and str([p.GetColorEntry(i) for i in range(p.GetCount())]),
        table=[[t.GetNameOfCol(c), t.GetTypeOfCol(c), t.GetUsageOfCol(c), *[t.GetValueAsString(r, c) for r in range(t.GetRowCount())]] for c in columns],
        missing=str(np.flatnonzero((b.GetMaskBand().ReadAsArray() == 0) | np.isnan(samples))))
def describe(name):
    d = gdal.Open(name); s = d.GetSpatialRef() or d.GetGCPSpatialRef()
    transform = d.GetGeoTransform(can_return_null=True) or gdal.GCPsToGeoTransform(d.GetGCPs())
    crs84 = osr.SpatialReference(); crs84.SetFromUserInput('OGC:CRS84')
    centre = osr.CoordinateTransformation(s, crs84).TransformPoint(*gdal.ApplyGeoTransform(transform, d.RasterXSize / 2, d.RasterYSize / 2))
    return dict(system=rounded(s.ExportToWkt(['FORMAT=WKT2_2019', 'MULTILINE=YES'])), lonLat=np.round(centre[:2], 8).tolist(), epoch=s.GetCoordinateEpoch(), transform=np.round(transform, 6).tolist(),
        items=items(d), bands=[band(d.GetRasterBand(b + 1)) for b in range(d.RasterCount)])
`;

describe.runIf(hasCurrentGdal())('a copy keeps what gdal_translate keeps', () => {
  const warned = {};
  let found: Record<string, object[]>;
  beforeAll(async () => {
    for (const name of names)
      warned[name] = (
        await warningsOf(async () => writeGeoTiff(await readGeoTiff(fixture(name)), path(`${name}.tif`)))
      ).warnings;
    found = currentPython(
      `${DESCRIBE}
for name in args[1:]: gdal.Translate(f'{args[0]}/{name}-gdal.tif', f'test/gdal/generated/{name}.tif').Close()
print(json.dumps({name: [describe(f'{args[0]}/{name}{by}.tif') for by in ('', '-gdal')] for name in args[1:]}))`,
      path(),
      ...names,
    );
  });

  it.each(names.filter((name) => expected[name].misread))(
    '%s, which GDAL misreads, has a copy that it reads rightly',
    (name) => {
      const { lonLat, values } = expected[name];
      expect(found[name][0].lonLat).toEqual(lonLat.map((degrees) => expect.closeTo(degrees, 5)));
      expect(found[name][0].bands[0].missing).toBe(values[0][0] === null ? '[0]' : '[]');
    },
  );

  it.each(names.filter((name) => !expected[name].misread))('%s', (name) => {
    const [{ items, ...ours }, { items: itsItems, ...its }] = found[name];
    expect(ours).toEqual(its);
    // We keep every domain of metadata, where gdal_translate keeps some.
    expect(items).toMatchObject(itsItems);
    expect(warned[name]).toEqual([]);
  });

  it('keeps the epoch and the vertical system through a resampling', async () => {
    for (const name of ['epoch', 'heights'])
      await writeGeoTiff(resample(await readGeoTiff(fixture(name)), { size: [3, 2] }), path(`small-${name}.tif`));
    const [epoch, heights] = currentPython(
      `${DESCRIBE}print(json.dumps([describe(name) for name in args]))`,
      path('small-epoch.tif'),
      path('small-heights.tif'),
    );
    expect([epoch.epoch, heights.system]).toEqual([2021.3, found.heights[1].system]);
  });

  it('writes a COG that GDAL takes for one, with or without a mask, and as BigTIFF', async () => {
    const files = ['plain', 'big', 'masked', 'one-tile'].map((name) => path(`cog-${name}.tif`));
    await writeGeoTiff(hills(40), files[0], { cog: true, tileSize: 16 });
    await writeGeoTiff(hills(40), files[1], { cog: true, tileSize: 16, bigTiff: true });
    await writeGeoTiff(resample(await readGeoTiff(fixture('cog-by-tile')), { size: [40, 40] }), files[2], {
      cog: true,
      tileSize: 16,
    });
    await writeGeoTiff(gridB(), files[3], { cog: true });
    const layouts = currentPython(
      `from osgeo_utils.samples.validate_cloud_optimized_geotiff import validate
print(json.dumps([[gdal.Open(f).GetMetadataItem('LAYOUT', 'IMAGE_STRUCTURE'), validate(f, full_check=True)[1]] for f in args]))`,
      ...files,
    );
    expect(layouts).toEqual(files.map(() => ['COG', []]));
  });
});

it('warns of what bytes alone cannot keep', async () => {
  const { warnings } = await warningsOf(async () => encodeGeoTiff(await readGeoTiff(fixture('classes'))));
  expect(warnings).toEqual([expect.stringMatching(/lack the category names of band "band1"/)]);
});

it('warns that a copy in wider samples no longer has its least sample white', async () => {
  const wider = rescale(await readGeoTiff(fixture('min-is-white')), { scale: 1, dataType: 'uint16' });
  const { warnings } = await warningsOf(() => encodeGeoTiff(wider));
  expect(warnings).toEqual([expect.stringContaining('the least sample is white')]);
});

it('warns of a datum grid, which keys cannot name', async () => {
  const envelope = { lower: [10, 40], upper: [14, 43], crs: '+proj=longlat +ellps=bessel +nadgrids=ours.gsb' };
  const { warnings } = await warningsOf(() => encodeGeoTiff(gridB({}, { envelope })));
  expect(warnings).toEqual([expect.stringContaining('the datum grid ours.gsb')]);
});

it('warns of an axis beyond the two of a raster', async () => {
  const gridGeometry = new GridGeometry2D({
    crs: 'EPSG:32631+5703',
    extent: { low: [0, 0, 0], high: [1, 0, 0] },
    gridToCRS: [0, 1, 2, 3].map((row) => [0, 1, 2, 3].map((column) => Number(row === column))),
    anchor: 'corner',
  });
  const { warnings } = await warningsOf(() =>
    encodeGeoTiff(new GridCoverageFactory().fromArrays([[1, 2]], { gridGeometry })),
  );
  expect(warnings).toEqual([expect.stringContaining('its height axis')]);
});
