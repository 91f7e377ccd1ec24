// What is behind each failure on the scoreboard, by library. A finding's code calls the library directly, without the
// suite or an adapter.
//
// `kind` is `wrong`, or `convention` where the library does something else on purpose. `right` is what the code would
// print if the requirement held. `explains` has requirement ids, or tests a result that no list of ids takes.
import { FILES } from './files.mjs';

const IMAGE = 'const image = await (await geotiff.fromFile(path)).getImage();';
const RASTER = 'const raster = await geoblaze.parse(fs.readFileSync(path));';
const SURVIVE = "process.on('unhandledRejection', () => {});\n";
const identify = (x, y) => `${RASTER}\nconsole.log(String(geoblaze.identify(raster, [${x}, ${y}])));`;
const sample = (position) => `print(next(rasterio.open(path).sample([${position}], masked=True)))`;
const WRAP = 'A longitude 360° away is another position.';
const FRACTION = 'On integers, a no-data value with a fraction is cut to a whole number.';
const ROUNDING = 'A position that rounding leaves just short of a cell is in the cell before.';

export const FINDINGS = {
  reference: [],
  geotiff: [
    {
      kind: 'wrong',
      title: 'In a big-endian file, a list of strip or tile offsets that is loaded lazily is read as little-endian.',
      explains: ['geotiff/big-endian', 'geotiff/bigtiff'],
      file: FILES.manyStrips,
      code: `${IMAGE}\nconsole.log(await image.readRasters().then(([band]) => band[0], String));`,
      right: '1',
    },
    {
      kind: 'wrong',
      title: 'The predictor of a big-endian file is undone before its bytes are put in order.',
      explains: ['geotiff/big-endian-predictor'],
      file: FILES.predictor,
      code: `${IMAGE}\nconsole.log(String((await image.readRasters())[0]));`,
      right: '200,400,600,800',
    },
    {
      kind: 'wrong',
      title: 'A sparse block holds 0 where the no-data value is NaN.',
      explains: ['geotiff/sparse'],
      file: FILES.sparse,
      code: `${IMAGE}\nconsole.log((await image.readRasters())[0][0]);`,
      right: 'NaN',
    },
    {
      kind: 'wrong',
      title: 'The tie point is taken to be at the first cell, wherever it is.',
      explains: ['geotiff/tie-point'],
      file: FILES.tiePoint,
      code: `${IMAGE}\nconsole.log(String(image.getBoundingBox()));`,
      right: '10,40,14,43',
    },
    {
      kind: 'convention',
      title: 'PixelIsPoint is left to the caller, so the bounding box is half a cell off.',
      explains: ['geotiff/pixel-is-point'],
      file: FILES.point,
      code: `${IMAGE}\nconsole.log(String(image.getBoundingBox()));`,
      right: '10,40,14,43',
    },
    {
      kind: 'convention',
      title: 'A window may be empty or reach beyond the image, and is filled there.',
      explains: ['data-block/invalid-range', 'data-block/malformed-range'],
      file: FILES.plain,
      code: `${IMAGE}\nconsole.log(String(await image.readRasters({ window: [3, 0, 5, 1] })));`,
      right: 'an error',
    },
  ],
  geoblaze: [
    {
      kind: 'wrong',
      title: 'The whole first row and first column give null. This hides whatever else these requirements would find.',
      explains: ({ id, counterexample }) => counterexample.actual === 'null' || id === 'grid-evaluate/every-cell',
      file: FILES.plain,
      code: identify(11.5, 42.5),
      right: '2',
    },
    {
      kind: 'wrong',
      title: 'A PixelIsPoint file is placed half a cell off.',
      explains: ['geotiff/pixel-is-point'],
      file: FILES.point,
      code: identify(12.25, 40.75),
      right: '11',
    },
    {
      kind: 'wrong',
      title: 'The tie point is taken to be at the first cell, wherever it is.',
      explains: ['geotiff/tie-point'],
      file: FILES.tiePoint,
      code: identify(13.5, 40.5),
      right: '12',
    },
    {
      kind: 'wrong',
      title: 'A sparse block holds 0, whatever the no-data value, and raises a rejection that no caller can catch.',
      explains: ['geotiff/sparse'],
      file: FILES.sparseBytes,
      code: SURVIVE + identify(12.5, 41.5),
      right: '255',
    },
    {
      kind: 'wrong',
      title: 'Samples beyond the end of a file are 0, with the same rejection.',
      explains: ['geotiff/cut-short'],
      file: FILES.cutShort,
      code: SURVIVE + identify(13.5, 40.5),
      right: 'an error',
    },
    {
      kind: 'convention',
      title: 'The no-data value is given as it is stored.',
      explains: ['grid-evaluate/no-data-is-missing', 'geotiff/no-data'],
      file: FILES.noData,
      code: identify(11.5, 41.5),
      right: 'NaN',
    },
    {
      kind: 'convention',
      title: 'A position outside gives null, and no error.',
      explains: ['grid-evaluate/outside-error'],
      file: FILES.plain,
      code: identify(20, 20),
      right: 'an error',
    },
    {
      kind: 'convention',
      title: WRAP,
      explains: ['grid-evaluate/longitude-wraps'],
      file: FILES.geographic,
      code: identify(371.5, 41.5),
      right: '6',
    },
  ],
  gdal: [
    {
      kind: 'convention',
      title: WRAP,
      explains: ['grid-evaluate/longitude-wraps'],
      file: FILES.geographic,
      code: 'print(subprocess.run(["gdallocationinfo", "-geoloc", path, "371.5", "41.5"], capture_output=True, text=True).stdout.splitlines()[-1])',
      right: 'Value: 6',
    },
    {
      kind: 'convention',
      title: ROUNDING,
      explains: ['grid-evaluate/edges-after-rounding'],
      file: FILES.fine,
      code: 'print(subprocess.check_output(["gdallocationinfo", "-geoloc", "-valonly", path, "166020.09999999998", "42.95"], text=True))',
      right: '2',
    },
    {
      kind: 'convention',
      title: FRACTION,
      explains: ['grid-evaluate/no-data-out-of-type'],
      file: FILES.fraction,
      code: 'data = gdal.Open(path)\nprint(data.GetRasterBand(1).GetMaskBand().ReadAsArray()[1, 1])',
      right: '255',
    },
    {
      kind: 'convention',
      title: 'A window may be empty.',
      explains: ['data-block/malformed-range'],
      file: FILES.plain,
      code: 'print(gdal.Open(path).ReadAsArray(1, 0, 0, 1))',
      right: 'an error',
    },
    {
      kind: 'convention',
      title: 'The width of the kernel follows from the window that is warped, unless XSCALE and YSCALE are given.',
      explains: ['processing/stitched-is-whole'],
      file: FILES.plain,
      code: `warp = lambda east: gdal.Warp("", path, format="MEM", outputType=gdal.GDT_Float64, resampleAlg="bilinear",
                              outputBounds=[10.1, 40.1, east, 42.5], xRes=1.2, yRes=1.2).ReadAsArray()[0, 0]
print(warp(11.3) == warp(14.9))`,
      right: 'True',
    },
    {
      kind: 'convention',
      title:
        "Whether a cell is interpolated depends on the other bands' missing cells, unless UNIFIED_SRC_NODATA=NO is given.",
      explains: ['processing/bands-are-independent'],
      file: FILES.twoBands,
      code: `warp = lambda bands: gdal.Warp("", gdal.Translate("", path, format="MEM", bandList=bands), format="MEM",
                               resampleAlg="bilinear", xRes=0.5, yRes=0.5).ReadAsArray(band_list=[1])[0, 1]
print(warp([1, 2]) == warp([1]))`,
      right: 'True',
    },
  ],
  rasterio: [
    {
      kind: 'wrong',
      title:
        'In a file without no-data, `sample(masked=True)` gives 0 outside, where its documentation promises a mask.',
      explains: ['outside', 'beside-cells', 'half-open-cells', 'no-wrap-in-metres', 'any-order'].map(
        (name) => `grid-evaluate/${name}`,
      ),
      file: FILES.plain,
      code: sample('(20, 20)'),
      right: '[--]',
    },
    {
      kind: 'wrong',
      title: 'A negative no-data value of signed bytes is not masked. This GDAL has no type for them.',
      explains: [
        ...['no-data-is-missing', 'no-data-spellings', 'no-data-before-scale'].map((name) => `grid-evaluate/${name}`),
        'geotiff/no-data',
        'geotiff/no-data-spellings',
      ],
      file: FILES.signedBytes,
      code: sample('(11.5, 41.5)'),
      right: '[--]',
    },
    {
      kind: 'convention',
      title: 'A position outside is no error.',
      explains: ['grid-evaluate/outside-error'],
      file: FILES.noData,
      code: sample('(20, 20)'),
      right: 'an error',
    },
    {
      kind: 'convention',
      title: WRAP,
      explains: ['grid-evaluate/longitude-wraps'],
      file: FILES.geographic,
      code: sample('(371.5, 41.5)'),
      right: '[6]',
    },
    {
      kind: 'convention',
      title: ROUNDING,
      explains: ['grid-evaluate/edges-after-rounding'],
      file: FILES.fine,
      code: sample('(166020.09999999998, 42.95)'),
      right: '[2]',
    },
    {
      kind: 'convention',
      title: FRACTION,
      explains: ['grid-evaluate/no-data-out-of-type'],
      file: FILES.fraction,
      code: sample('(11.5, 41.5)'),
      right: '[6]',
    },
    {
      kind: 'convention',
      title: 'A position may have a third coordinate.',
      explains: ['grid-evaluate/wrong-dimension'],
      file: FILES.plain,
      code: sample('(11.5, 41.5, 0)'),
      right: 'an error',
    },
    {
      kind: 'convention',
      title: 'A window is cut to the image, and may be empty.',
      explains: ['data-block/invalid-range', 'data-block/malformed-range'],
      file: FILES.plain,
      code: 'print(rasterio.open(path).read(1, window=((0, 1), (3, 5))))',
      right: 'an error',
    },
  ],
};
