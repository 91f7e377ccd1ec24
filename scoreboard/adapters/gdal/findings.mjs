import { FILES } from '../files.mjs';

const program = (/** @type {string} */ code) => `from osgeo import gdal\n\ndata = gdal.Open("file.tif")\n${code}`;

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    kind: 'convention',
    title: 'On integers, a no-data value with a fraction is cut to a whole number.',
    explains: ['grid-evaluate/no-data-out-of-type'],
    file: FILES.fraction,
    code: program('print(data.GetRasterBand(1).GetMaskBand().ReadAsArray()[1, 1])'),
    right: '255',
  },
  {
    kind: 'convention',
    title: 'The width of the kernel follows from the window that is warped, unless XSCALE and YSCALE are given.',
    explains: ['processing/stitched-is-whole'],
    file: FILES.plain,
    code: program(`warp = lambda east: gdal.Warp("", data, format="MEM", outputType=gdal.GDT_Float64, resampleAlg="bilinear",
                              outputBounds=[10.1, 40.1, east, 42.5], xRes=1.2, yRes=1.2).ReadAsArray()[0, 0]
print(warp(11.3) == warp(14.9))`),
    right: 'True',
  },
  {
    kind: 'convention',
    title:
      "Whether a cell is interpolated depends on the other bands' missing cells, unless UNIFIED_SRC_NODATA=NO is given.",
    explains: ['processing/bands-are-independent'],
    file: FILES.twoBands,
    code: program(`warp = lambda bands: gdal.Warp("", gdal.Translate("", data, format="MEM", bandList=bands), format="MEM",
                               resampleAlg="bilinear", xRes=0.5, yRes=0.5).ReadAsArray(band_list=[1])[0, 1]
print(warp([1, 2]) == warp([1]))`),
    right: 'True',
  },
];
