// Where the cells of a variable lie: by its two axes, by a position for each point, or by a matrix.
import {
  type CoordinateReferenceSystem,
  type CRSLike,
  FormatError,
  type Matrix,
  UnsupportedError,
} from '../../../api/index.js';
import { type Axis, indexAxis } from '../../cube/axis.js';
import { copyBox, stridesOf } from '../../cube/boxes.js';
import type { Placement } from '../../cube/plane.js';
import { sameNumbers } from '../../grid/curved/curved-transform.js';
import { PointMesh } from '../../grid/curved/point-mesh.js';
import { warn } from '../../platform/warnings.js';
import { localCRS, longitudeAxis } from '../../referencing/axes.js';
import { shiftMatrix } from '../../referencing/matrix.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { isRotatedPole, readProjParameters } from '../../referencing/proj-string.js';
import { readAxis, readReal, type Scaling } from './coordinates.js';
import { type Attributes, type Dataset, isNumeric, numbersOf, type StoredArray, textOf } from './dataset.js';
import { cubeSystem, placingAttributes, systemOf } from './grid-mappings.js';
import { coordinateOf, geographicRole, type Horizontal } from './roles.js';

const LENGTHS: readonly (readonly [RegExp, number])[] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^(ft|f(oo|ee)t|international.f(oo|ee)t)$/i, 0.3048],
  [/^us.(survey.)?f(oo|ee)?t$/i, 1200 / 3937],
];
const ANGLES: readonly (readonly [RegExp, number])[] = [
  [/^rad(ian)?s?$/i, 1],
  [/^(microrad(ian)?s?|[uµ]rad)$/i, 1e-6],
  [/^(deg|decimal.deg|°)/i, Math.PI / 180],
];

const unitsOf = (array: StoredArray | undefined) => (array ? textOf(array.attributes, 'units') : '');

/** The size of a unit such as `km` or `100 m`, by a table. */
function sizeOf(units: string, table: typeof LENGTHS): number | undefined {
  const [, factor = '1', word] = /^(?:(\d[\d.]*) )?(.*)$/s.exec(units) ?? [];
  const size = table.find(([spelling]) => spelling.test(word))?.[1];
  return size && size * Number(factor);
}

/** How many metres a unit of an axis is. A satellite's scanning angle counts as far as its height makes it. */
const metresOf = (units: string, height: number) =>
  sizeOf(units, LENGTHS) ?? ((sizeOf(units, ANGLES) ?? 0) * height || undefined);

function scalingOf(array: StoredArray, crs: CoordinateReferenceSystem, role: 'x' | 'y'): Scaling {
  if (!crs.definition) return {};
  const units = unitsOf(array);
  const { unit } = crs.axes[0];
  const turn = longitudeAxis(crs)?.turn;
  if (turn)
    return {
      unit,
      factor: sizeOf(units, ANGLES) === 1 ? turn / (2 * Math.PI) : 1,
      ...(role === 'x' ? { turn } : { pole: turn / 4 }),
    };
  const parameters = readProjParameters(crs.definition);
  const metres = metresOf(units, Number(parameters.get('h')));
  const factor = metres ? metres / Number(parameters.get('to_meter') ?? 1) : 1;
  // "foot" is said of both feet, which differ by two parts in a million.
  return { unit, factor: Math.abs(factor - 1) < 1e-5 ? 1 : factor };
}

/** The matrix to the centres of cells, from the attributes of GeoZarr or of GDAL. */
function matrixOf(holders: readonly Attributes[]): Matrix | undefined {
  for (const attributes of holders) {
    const gdal = numbersOf(attributes, 'GeoTransform');
    const affine = ['spatial:transform', 'proj:transform']
      .map((key) => numbersOf(attributes, key))
      .find(({ length }) => length >= 6);
    const terms = affine ?? (gdal.length === 6 ? [1, 2, 0, 4, 5, 3].map((i) => gdal[i]) : undefined);
    if (!terms) continue;
    const matrix = [terms.slice(0, 3), terms.slice(3, 6), [0, 0, 1]];
    return affine && textOf(attributes, 'spatial:registration') === 'node' ? matrix : shiftMatrix(matrix, 0.5);
  }
  return undefined;
}

/** One coordinate of every point, row by row. If the array has further dimensions, it must be the same at their ends. */
async function readPoints(array: StoredArray, { x, y }: Horizontal, signal?: AbortSignal): Promise<Float64Array> {
  const count = array.shape.map((size, i) => ([x, y].includes(array.dimensions[i]) ? size : 1));
  const data = await readReal(array, signal, { start: count.map(() => 0), count });
  const last = array.shape.map((size, i) => size - count[i]);
  if (last.some(Boolean) && !sameNumbers(data, await readReal(array, signal, { start: last, count })))
    throw new UnsupportedError(`The grid moves: "${array.path}" differs from step to step.`);
  const places = [y, x].map((name) => array.dimensions.indexOf(name));
  const sizes = places.map((i) => count[i]);
  const points = new Float64Array(data.length);
  copyBox(
    { data, offset: 0, strides: places.map((i) => stridesOf(count)[i]) },
    { data: points, offset: 0, strides: stridesOf(sizes) },
    sizes,
  );
  return sizeOf(unitsOf(array), ANGLES) === 1 ? points.map((angle) => (angle * 180) / Math.PI) : points;
}

async function readMesh(
  points: readonly StoredArray[],
  horizontal: Horizontal,
  [width, height]: number[],
  signal?: AbortSignal,
): Promise<PointMesh> {
  const [xs, ys] = [await readPoints(points[0], horizontal, signal), await readPoints(points[1], horizontal, signal)];
  // Fill values that the file does not declare are far beyond any longitude.
  const longitudes = xs.map((value, i) => (Math.abs(value) <= 720 && Math.abs(ys[i]) <= 90.001 ? value : Number.NaN));
  if (longitudes.every(Number.isNaN))
    throw new FormatError(`"${points[0].path}" and "${points[1].path}" give no point a position.`);
  return new PointMesh(width, height, longitudes, ys, true);
}

export interface Placed {
  readonly placement: Placement;
  readonly axes: readonly Axis[];
}

/** @param given - The caller's system, which overrules the file's. */
export async function readPlacement(
  dataset: Dataset,
  variable: StoredArray,
  horizontal: Horizontal,
  given: CRSLike | undefined,
  signal?: AbortSignal,
): Promise<Placed> {
  const names = [horizontal.x, horizontal.y];
  const sizes = names.map((name) => variable.shape[variable.dimensions.indexOf(name)]);
  const [xs, ys] = names
    .map((name) => coordinateOf(dataset, variable, name))
    .map((array) => (array && isNumeric(array) ? array : undefined));
  const holders = placingAttributes(dataset, variable, horizontal.x);
  const matrix = matrixOf(holders);
  const found = given ? { crs: cubeSystem(given) } : systemOf(holders, (height) => metresOf(unitsOf(xs), height) ?? 1);
  const geographic = !!xs && !!ys && geographicRole(xs) === 'x' && geographicRole(ys) === 'y';
  const angular =
    geographic ||
    (/^deg/i.test(unitsOf(xs)) && !/^(r|grid_)lon/i.test(horizontal.x) && !xs?.attributes.has('standard_name'));
  // True longitudes stay so beside a projection that only tells where the data came from.
  const named =
    !given && geographic && found.crs?.kind === 'projected' && !isRotatedPole(found.crs) ? undefined : found.crs;
  const indices = () => names.map((name, i) => indexAxis(name, i ? 'y' : 'x', sizes[i]));

  const projected = named?.kind === 'projected' && !!((xs && ys) || matrix);
  // Ocean models give nominal longitudes along an axis, and the true ones point by point.
  if (horizontal.points && !projected && !(geographic && /^lon/i.test(horizontal.x))) {
    const crs = named?.kind === 'geographic' && named.axes[0].unit === 'degree' ? named : parseCRS('OGC:CRS84');
    return { placement: { crs, by: await readMesh(horizontal.points, horizontal, sizes, signal) }, axes: indices() };
  }
  const placed = !!((xs && ys) || matrix || given);
  const crs =
    (placed && named) || (angular && !(found.problem && !geographic) ? parseCRS('OGC:CRS84') : localCRS('unknown'));
  if (found.problem)
    warn(`${found.problem} "${variable.path}" is read ${crs.definition ? 'as WGS 84' : 'in its own coordinates'}.`);
  else if (named && !placed)
    warn(`"${variable.path}" names a system, but has no coordinates in it. It is read by its indices.`);
  if (matrix && (!xs || !ys || matrix[0][1] || matrix[1][0]))
    return { placement: { crs, by: matrix }, axes: indices() };

  const read = async (array: StoredArray | undefined, i: number, width: number) => {
    const role = i ? 'y' : 'x';
    if (!array) return indexAxis(names[i], role, sizes[i]);
    return readAxis(
      dataset,
      array,
      { name: names[i], role },
      { ...scalingOf(array, crs, role), width: Math.abs(matrix?.[i][i] ?? 0) || width },
      signal,
    );
  };
  // A single row or column without bounds takes its size from the other axis, which is read first.
  const first = sizes[0] > 1 ? 0 : 1;
  const long = await read([xs, ys][first], first, 1);
  const other = await read([xs, ys][1 - first], 1 - first, long.upper[0] - long.lower[0]);
  return { placement: { crs }, axes: [long, other] };
}
