// What is behind each failure on the scoreboard. A finding's snippet calls the library directly, without the suite or
// an adapter, on a file that GDAL wrote; the scoreboard runs it, and refuses a failure that no finding explains.

/** A 4×3 grid of 1 to 12 from (10, 43), as Python that GDAL runs to make `path`. `more` may change `data` before it is saved. */
const grid = (
  options = [],
  more = '',
  size = '4, 3',
) => `data = gdal.GetDriverByName("MEM").Create("", ${size}, 1, gdal.GDT_Int16)
data.SetGeoTransform([10, 1, 0, 43, 0, -1])
data.SetProjection("EPSG:32633")
band = data.GetRasterBand(1)
band.WriteArray(np.arange(1, data.RasterXSize * data.RasterYSize + 1).reshape(data.RasterYSize, -1))
${more}
gdal.GetDriverByName("GTiff").CreateCopy(path, data, options=${JSON.stringify(options)})`;

const PLAIN = { about: 'a 4×3 grid of 1 to 12, from (10, 43) in cells of 1', make: grid() };
const POINT = {
  about: 'the same grid as PixelIsPoint',
  make: grid([], 'data.SetMetadataItem("AREA_OR_POINT", "Point")'),
};
const IMAGE = 'const image = await (await geotiff.fromFile(path)).getImage();';
const RASTER = 'const raster = await geoblaze.parse(fs.readFileSync(path));';

/**
 * `kind` is `wrong`, or `convention` where the library does something else on purpose. `right` is what the snippet would
 * print under our requirement. `requirements` has the ids that the finding explains; a pattern takes what is left.
 */
export const FINDINGS = [
  {
    library: 'geotiff',
    kind: 'wrong',
    title: 'In a big-endian file, a list of strip or tile offsets that is loaded lazily is read as little-endian.',
    requirements: ['geotiff/big-endian', 'geotiff/bigtiff'],
    file: {
      about: 'a big-endian 4×600 grid of 1 to 2400, in strips of one row',
      make: grid(['ENDIANNESS=BIG', 'BLOCKYSIZE=1'], '', '4, 600'),
    },
    code: `${IMAGE}\nconsole.log(await image.readRasters().then(([band]) => band[0], String));`,
    right: '1',
  },
  {
    library: 'geotiff',
    kind: 'wrong',
    title: 'The predictor of a big-endian file is undone before its bytes are put in order.',
    requirements: ['geotiff/big-endian-predictor'],
    file: {
      about: 'a big-endian row of 200, 400, 600 and 800, with deflate and predictor 2',
      make: grid(
        ['ENDIANNESS=BIG', 'COMPRESS=DEFLATE', 'PREDICTOR=2'],
        'band.WriteArray(band.ReadAsArray() * 200)',
        '4, 1',
      ),
    },
    code: `${IMAGE}\nconsole.log(String((await image.readRasters())[0]));`,
    right: '200,400,600,800',
  },
  {
    library: 'geotiff',
    kind: 'convention',
    title: 'The bounding box is made from the tie point as it stands. PixelIsPoint is left to the caller.',
    requirements: ['geotiff/pixel-is-point'],
    file: POINT,
    code: `${IMAGE}\nconsole.log(String(image.getBoundingBox()));`,
    right: '10,40,14,43',
  },
  {
    library: 'geotiff',
    kind: 'convention',
    title: 'A window may reach beyond the image, and is filled there.',
    requirements: ['data-block/invalid-range'],
    file: PLAIN,
    code: `${IMAGE}\nconsole.log(await image.readRasters({ window: [3, 0, 5, 1] }).then(String, () => 'an error'));`,
    right: 'an error',
  },
  {
    library: 'geoblaze',
    kind: 'wrong',
    title: 'A PixelIsPoint file is placed half a cell off.',
    requirements: ['geotiff/pixel-is-point'],
    file: POINT,
    code: `${RASTER}\nconsole.log(String(geoblaze.identify(raster, [12.25, 40.75])));`,
    right: '11',
  },
  {
    library: 'geoblaze',
    kind: 'wrong',
    title: 'A sparse block gives 0 where the no-data value is NaN.',
    requirements: ['geotiff/sparse'],
    file: {
      about: 'a 4×3 float32 file with no-data NaN, whose blocks are all sparse',
      make: `data = gdal.GetDriverByName("GTiff").Create(path, 4, 3, 1, gdal.GDT_Float32, ["SPARSE_OK=YES"])
data.SetGeoTransform([10, 1, 0, 43, 0, -1])
data.SetProjection("EPSG:32633")
data.GetRasterBand(1).SetNoDataValue(float("nan"))`,
    },
    code: `${RASTER}\nconsole.log(String(geoblaze.identify(raster, [12.5, 41.5])));`,
    right: 'NaN',
  },
  {
    library: 'geoblaze',
    kind: 'convention',
    title: 'A position outside gives null, and no error.',
    requirements: ['grid-evaluate/outside-error'],
    file: PLAIN,
    code: `${RASTER}\nconsole.log(geoblaze.identify(raster, [20, 20]));`,
    right: 'an error',
  },
];
