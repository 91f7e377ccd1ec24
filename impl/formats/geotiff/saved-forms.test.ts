// Forms that GDAL and ArcGIS save, made by GDAL and compared with what it reads in them.
import { writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { hasGdal, python, scratch } from '../../../test/setting.js';
import { toGeoTransform } from './georeferencing.js';
import { readGeoTiff } from './open.js';
import { writeGeoTiff } from './write.js';

const path = scratch();
let count = 0;

/** Saves 40×40 cells of 1000 after `more` has changed the dataset `d`, and gives the path. */
function save(more, { type = 'Int16', bands = 1, options = '', crs = 'EPSG:32633' } = {}) {
  const file = path(`${count++}.tif`);
  python(
    `d = gdal.GetDriverByName('GTiff').Create(args[0], 40, 40, ${bands}, gdal.GDT_${type}, '${options}'.split())
system = osr.SpatialReference(); system.SetFromUserInput(args[1]); system.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
d.SetSpatialRef(system); d.SetGeoTransform([500000, 30, 0, 5000000, 0, -30])
a = np.full((${bands}, 40, 40), 1000.0); noise = np.random.default_rng(1).integers(0, 256, a.shape)
${more}
for b in range(${bands}): d.GetRasterBand(b + 1).WriteArray(a[b])
d = None`,
    file,
    crs,
  );
  return file;
}

/** Real values by band, with null for missing ones. */
const gdalValues = (file) =>
  python(
    `d = gdal.Open(args[0])
real = lambda b: [v * (b.GetScale() or 1) + (b.GetOffset() or 0) if m and v == v else None
  for v, m in zip(b.ReadAsArray().ravel().tolist(), b.GetMaskBand().ReadAsArray().ravel())]
print(json.dumps([real(d.GetRasterBand(i + 1)) for i in range(d.RasterCount)]))`,
    file,
  );

const ourValues = async (file) =>
  (await readGeoTiff(file))
    .view('geophysics')
    .image.getData()
    .bands.map((values) => Array.from(values, (value) => (Number.isNaN(value) ? null : value)));

const gdalCorner = (file) =>
  python(`print(json.dumps(gdal.Info(args[0], format='json')['wgs84Extent']['coordinates'][0][0]))`, file);

describe.runIf(hasGdal())('files that GDAL saved', () => {
  const lerc = (type, bands, more = '') => ({ type, bands, options: `COMPRESS=LERC BLOCKYSIZE=32 ${more}` });

  it.each([
    ['LERC that could not be compressed', 'a[:] = noise', lerc('Byte', 1)],
    ['LERC of interleaved noise', 'a[:] = noise', lerc('Byte', 3)],
    ['big-endian LERC', 'a += noise', lerc('Int16', 2, 'ENDIANNESS=BIG')],
    ['LERC of large unsigned samples', 'a[:] = 4294967295 - noise % 9', lerc('UInt32', 2)],
    [
      'LERC with a binary alpha',
      'a[:] = noise; a[3] = 255 * (a[3] > 99)',
      lerc('Byte', 4, 'PHOTOMETRIC=RGB ALPHA=YES'),
    ],
    [
      'LERC of one colour under an alpha',
      'a[:] = [[[1]], [[2]], [[3]], [[0]]]; a[3, 9:] = 255',
      lerc('Byte', 4, 'PHOTOMETRIC=RGB ALPHA=YES'),
    ],
    [
      'scaled heights',
      'd.GetRasterBand(1).SetScale(0.5); d.GetRasterBand(1).SetOffset(100)',
      { crs: 'EPSG:32633+5773' },
    ],
    [
      'one missing pixel for all bands',
      "d.SetMetadataItem('NODATA_VALUES', '1000 1000'); a[0, 3] = 1; a[1, 5] = 2",
      { bands: 2 },
    ],
    [
      'a mask for one band alone',
      'b = d.GetRasterBand(2); b.SetNoDataValue(7); a[:, 3] = 7; b.CreateMaskBand(0); b.GetMaskBand().WriteArray(255 * (noise[0] > 99))',
      { bands: 3 },
    ],
  ])('reads %s, and writes the same values', async (_, more, form) => {
    const file = save(more, form);
    const expected = gdalValues(file);
    expect(await ourValues(file)).toEqual(expected);
    await writeGeoTiff(await readGeoTiff(file), `${file}.copy.tif`);
    expect(gdalValues(`${file}.copy.tif`)).toEqual(expected);
  });

  it("takes the system from ArcGIS's sidecar, and passes over an empty overview file", async () => {
    const file = save('');
    const wkt = python(
      `s = osr.SpatialReference(); s.ImportFromEPSG(32634); print(json.dumps(s.ExportToWkt(['FORMAT=WKT1_ESRI'])))`,
    );
    const reference = `<GeodataXform><SpatialReference><WKT>${wkt}</WKT></SpatialReference></GeodataXform>`;
    writeFileSync(
      `${file}.aux.xml`,
      `<PAMDataset><Metadata domain="xml:ESRI" format="xml">${reference}</Metadata></PAMDataset>`,
    );
    const corner = gdalCorner(file);
    writeFileSync(`${file}.ovr`, '');
    const coverage = await readGeoTiff(file);
    expect(corner[0]).toBeCloseTo(21);
    expect(coverage.evaluate({ coordinates: [corner[0] + 1e-3, corner[1] - 1e-3], crs: 'OGC:CRS84' })).toEqual([
      { band1: 1000 },
    ]);
  });

  it.each([
    ['ESRI:54052', ''],
    ['ESRI:54012', ''],
    ['ESRI:54042', ''],
    ['ESRI:54003', ''],
    ['ESRI:54029', ''],
    ['+proj=eck4 +lon_0=150 +datum=WGS84', ''],
    ['+proj=tmerc +lon_0=15 +datum=WGS84 +to_meter=0.3047972654', ''],
    ['EPSG:32661', 'PROFILE=BASELINE'],
    ['EPSG:2193', 'PROFILE=BASELINE'],
  ])('writes a copy in %s where GDAL finds the original', async (crs, options) => {
    const file = save('', { crs, options });
    await writeGeoTiff(await readGeoTiff(file), `${file}.copy.tif`);
    expect(gdalCorner(`${file}.copy.tif`)).toEqual(gdalCorner(file).map((degrees) => expect.closeTo(degrees, 6)));
  });

  it.each([
    [[16, 0.01, 0, 46, 0, -0.01]],
    [[4, 0.1, 0, 0, 0, -0.3]],
    [[-180, 1 / 120, 0, 90, 0, -1 / 120]],
    [[0.1, 0.7, 0.1, 0.3, 0.2, -0.7]],
  ])('keeps the transform %j to the last digit', async (transform) => {
    const coverage = await readGeoTiff(save(`d.SetGeoTransform([${transform}])`, { crs: 'EPSG:4326' }));
    expect(toGeoTransform(coverage.gridGeometry)).toEqual(transform);
    expect(coverage.envelope.lower[0]).toBe(transform[0]);
  });
});
