/** @type {(latitudes: string, variable: string, question: string) => string} */
const program = (latitudes, variable, question) => `import netCDF4
from osgeo import gdal

with netCDF4.Dataset("file.nc", "w", format="NETCDF3_CLASSIC") as file:
    file.Conventions = "CF-1.8"
    for name, units, values in ("lat", "degrees_north", ${latitudes}), ("lon", "degrees_east", [0, 1, 2]):
        file.createDimension(name, len(values))
        file.createVariable(name, "f8", name)[:] = values
        file[name].units = units
    ${variable.replaceAll('\n', '\n    ')}

data = gdal.Open("file.nc")
${question}`;

const LAST_ROW = 'print(data.GetRasterBand(1).ReadAsMaskedArray()[-1])';
/** @type {(x: number, y: number) => string} */
const warpedAt = (x, y) =>
  `print(gdal.Warp("", data, format="MEM", outputBounds=[${x - 0.1}, ${y - 0.1}, ${x + 0.1}, ${y + 0.1}], width=1, height=1).ReadAsArray()[0, 0])`;

/** @type {import('../../findings.mjs').Finding[]} */
export const findings = [
  {
    title: 'A variable whose latitudes rise unevenly is warped upside down.',
    explains: ['cf/uneven-axes'],
    code: program(
      '[10, 11, 15, 16, 20]',
      'file.createVariable("v", "i2", ("lat", "lon"))[:] = [[latitude] * 3 for latitude in file["lat"][:]]',
      warpedAt(1, 11),
    ),
    right: '11',
  },
  {
    title: 'A variable with longitude before latitude is placed with the two exchanged, after a warning.',
    explains: ['cf/dimension-order', 'cf/axes-by-units'],
    code: program(
      '[0, 1]',
      'file.createVariable("v", "i2", ("lon", "lat"))[:] = [[1, 2], [3, 4], [5, 6]]',
      warpedAt(1, 0),
    ),
    right: '3',
  },
  {
    title: '`missing_value` is ignored where there is also a `_FillValue`.',
    explains: ['cf/missing-value'],
    code: program(
      '[0, 1]',
      'file.createVariable("v", "i2", ("lat", "lon"), fill_value=-100)[:] = [[-100, 1, 2]] * 2\nfile["v"].missing_value = 1',
      LAST_ROW,
    ),
    right: '[-- -- 2]',
  },
  {
    title: '`valid_min` is ignored where there is no `valid_max`, and the other way round.',
    explains: ['cf/valid-ends'],
    code: program(
      '[0, 1]',
      'file.createVariable("v", "i2", ("lat", "lon"))[:] = [[0, 1, 2]] * 2\nfile["v"].valid_min = 1',
      LAST_ROW,
    ),
    right: '[-- 1 2]',
  },
];
