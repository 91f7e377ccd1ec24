// The files that findings are confirmed on. `make` is a Python program in which GDAL writes file.tif.

/** A grid that counts from 1, row by row. `more` may change `data` or `band` before they are saved. */
export const counting = ({
  size = '4, 3',
  bands = 1,
  type = 'Int16',
  crs = 32633,
  options = /** @type {string[]} */ ([]),
  more = '',
} = {}) =>
  `import numpy as np
from osgeo import gdal
data = gdal.GetDriverByName("MEM").Create("", ${size}, ${bands}, gdal.GDT_${type})
data.SetGeoTransform([10, 1, 0, 43, 0, -1])
data.SetProjection("EPSG:${crs}")
for band in map(data.GetRasterBand, range(${bands}, 0, -1)):
    band.WriteArray(np.arange(1, data.RasterXSize * data.RasterYSize + 1).reshape(data.RasterYSize, -1))
${more && `${more}\n`}gdal.GetDriverByName("GTiff").CreateCopy("file.tif", data, options=${JSON.stringify(options)})`;

const B = 'a 4×3 grid of 1 to 12, with x from 10 to 14 and y from 40 to 43';

export const FILES = {
  plain: { about: B, make: counting() },
  geographic: { about: `${B}, in longitude and latitude`, make: counting({ crs: 4326 }) },
  point: {
    about: `${B}, as PixelIsPoint`,
    make: counting({ more: 'data.SetMetadataItem("AREA_OR_POINT", "Point")' }),
  },
  tiePoint: {
    about: `${B}, with its tie point moved to column 2 and row 1, where GDAL reads the same bounds`,
    make: `${counting()}
import struct
content = open("file.tif", "rb").read()
open("file.tif", "wb").write(content.replace(struct.pack("<6d", 0, 0, 0, 10, 43, 0), struct.pack("<6d", 2, 1, 0, 12, 42, 0)))
assert gdal.Open("file.tif").GetGeoTransform() == (10, 1, 0, 43, 0, -1)`,
  },
  noData: { about: `${B}, with the no-data value 6`, make: counting({ more: 'band.SetNoDataValue(6)' }) },
  fraction: { about: `${B}, with the no-data value 6.5`, make: counting({ more: 'band.SetNoDataValue(6.5)' }) },
  twoBands: {
    about: 'two float32 bands of 4×3 cells, with the no-data value 1 in the first band alone',
    make: counting({
      bands: 2,
      type: 'Float32',
      more: 'data.GetRasterBand(2).Fill(5)\nfor i in 1, 2: data.GetRasterBand(i).SetNoDataValue(1)',
    }),
  },
  signedBytes: {
    about: 'signed bytes, all of the no-data value −128',
    make: counting({
      type: 'Byte',
      options: ['PIXELTYPE=SIGNEDBYTE'],
      more: 'band.Fill(128)\nband.SetNoDataValue(-128)',
    }),
  },
  fine: {
    about: `${B}, in cells of 0.1, from x = 166020`,
    make: counting({ more: 'data.SetGeoTransform([166020, 0.1, 0, 43, 0, -0.1])' }),
  },
  cutShort: {
    about: `${B}, as uint8, without its last four bytes`,
    make: `${counting({ type: 'Byte' })}\ncontent = open("file.tif", "rb").read()\nopen("file.tif", "wb").write(content[:-4])`,
  },
  manyStrips: {
    about: 'a big-endian 4×600 grid of 1 to 2400, in strips of one row',
    make: counting({ size: '4, 600', options: ['ENDIANNESS=BIG', 'BLOCKYSIZE=1'] }),
  },
  predictor: {
    about: 'a big-endian row of 200, 400, 600 and 800, with deflate and predictor 2',
    make: counting({
      size: '4, 1',
      options: ['ENDIANNESS=BIG', 'COMPRESS=DEFLATE', 'PREDICTOR=2'],
      more: 'band.WriteArray(band.ReadAsArray() * 200)',
    }),
  },
  sparseBytes: {
    about: 'a uint8 file with the no-data value 255, whose blocks are all sparse',
    make: counting({ type: 'Byte', options: ['SPARSE_OK=YES'], more: 'band.Fill(255)\nband.SetNoDataValue(255)' }),
  },
  sparse: {
    about: 'a float32 file with the no-data value NaN, whose blocks are all sparse',
    make: counting({
      type: 'Float32',
      options: ['SPARSE_OK=YES', 'TILED=YES'],
      more: 'band.Fill(np.nan)\nband.SetNoDataValue(np.nan)',
    }),
  },
};
