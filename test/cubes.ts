// Small cubes for tests and for the manual's examples.
import {
  type AxisCase,
  fileOf,
  indicesOf,
  latitudes,
  longitudes,
  stepsFrom,
} from '../conformance/arbitraries/cubes.js';
import { encodeNetcdf } from '../conformance/model/netcdf-writer.js';

export * from '../conformance/arbitraries/cubes.js';

/** A classic file whose variable `v` lies along these axes. Unless given, a value's digits are 1 and then its indices. */
export const netcdf = (...parts: Parameters<typeof fileOf>) => encodeNetcdf(fileOf(...parts));

/** The temperature on the 16th of each month of 2007, at two pressures, from longitude 10 to 14 and latitude 40 to 43. */
export function air(): Uint8Array {
  const time = [15, 46, 74, 105, 135, 166, 196, 227, 258, 288, 319, 349];
  const axes: AxisCase[] = [
    { name: 'time', values: time, attributes: { units: 'days since 2007-01-01' } },
    { name: 'level', values: [1000, 850], attributes: { units: 'hPa' } },
    latitudes(stepsFrom(40, 1, 4)),
    longitudes(stepsFrom(10, 1, 5)),
  ];
  const values = indicesOf(axes).map(
    ([month, level, row, column]) => 285 + month - 10 * level + (column - 2) / 2 - (row - 2),
  );
  const file = fileOf(axes, { values, attributes: { units: 'K' } });
  const { v: temperature, ...coordinates } = file.variables;
  return encodeNetcdf({ ...file, variables: { ...coordinates, temperature } });
}

/** A curvilinear grid of these columns and rows, whose point (i, j) is at `place(i, j)` and has the value `value(i, j)`. */
export function curvilinear(columns, rows, place, value = (i, j) => 1000 * j + i): Uint8Array {
  const axes = [rows, columns].map((size, k) => ({ name: 'ji'[k], values: stepsFrom(0, 1, size), type: null }));
  const points = indicesOf(axes).map(([j, i]) => place(i, j));
  const [lon, lat] = [longitudes, latitudes].map((axis, k) => ({
    ...axis(points.map((point) => point[k])),
    type: 'double',
    dimensions: ['j', 'i'],
  }));
  return netcdf(
    axes,
    { values: indicesOf(axes).map(([j, i]) => value(i, j)), attributes: { coordinates: 'lon lat' } },
    { variables: { lon, lat } },
  );
}
