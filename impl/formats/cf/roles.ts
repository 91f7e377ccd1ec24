// Which arrays are coordinates, and which two dimensions of a variable are horizontal. Only attributes are looked at.
import type { CubeAxisBase } from '../../../api/index.js';
import {
  type Dataset,
  findArray,
  groupOf,
  isNumeric,
  lineageOf,
  nameOf,
  REFERENCES,
  type StoredArray,
  textOf,
  wordsOf,
} from './dataset.js';
import { hasTimeUnits } from './time-units.js';

export type Role = CubeAxisBase['role'];

const NAMES: readonly (readonly [Role, RegExp])[] = [
  ['x', /^(x[c0]?|r?lon|long|(grid_)?longitude|easting|projection_x_coordinate|west_east|n?col(umn)?s?_?x|nx)$/i],
  ['y', /^(y[c0]?|r?lat|(grid_)?latitude|northing|projection_y_coordinate|south_north|ny)$/i],
  ['time', /^(t|time|times|valid_time|date|day)$/i],
  ['vertical', /^(z|lev|level|plev|depth|height|altitude|pressure|bottom_top)$/i],
];
const AXES = new Map<string, Role>([
  ...['x', 'lon', 'geox'].map((key) => [key, 'x'] as const),
  ...['y', 'lat', 'geoy'].map((key) => [key, 'y'] as const),
  ...['z', 'height', 'pressure', 'geoz'].map((key) => [key, 'vertical'] as const),
  ...['t', 'time'].map((key) => [key, 'time'] as const),
]);
export const PRESSURE = /^([hk]?Pa|mb|(milli|m|deci|d)?bars?|atm)$/i;

export const roleOfName = (name: string): Role => NAMES.find(([, pattern]) => pattern.test(name))?.[0] ?? 'other';

/** `x` if an array holds true longitudes, and `y` if true latitudes. */
export function geographicRole({ attributes, path }: StoredArray): Role | undefined {
  const [units, standard] = [textOf(attributes, 'units'), textOf(attributes, 'standard_name')];
  if (/^(grid_|projection_)/.test(standard) || /^(r|grid_)l(on|at)/i.test(nameOf(path))) return undefined;
  const [, towards] = /^deg(?:rees?)?[\s_-]?(e|n)(?:ast|orth)?$/i.exec(units) ?? [];
  if (towards) return towards.toLowerCase() === 'e' ? 'x' : 'y';
  if (units && !/^(deg|decimal.deg|°|rad)/i.test(units)) return undefined;
  const called = [standard, textOf(attributes, '_CoordinateAxisType'), nameOf(path), textOf(attributes, 'long_name')];
  const [word] = called.filter((text) => /^(nav_|x)?(lon(g|gitude)?|lat(itude)?)s?$/i.test(text));
  return word && /lon/i.test(word) ? 'x' : word ? 'y' : undefined;
}

export function roleOf(array: StoredArray): Role {
  const { attributes } = array;
  const standard = textOf(attributes, 'standard_name');
  if (!isNumeric(array)) return 'other';
  if (hasTimeUnits(attributes)) return standard === 'forecast_reference_time' ? 'other' : 'time';
  const declared = ['axis', 'cartesian_axis', '_CoordinateAxisType'].map((key) =>
    AXES.get(textOf(attributes, key).toLowerCase()),
  );
  const role = geographicRole(array) ?? declared.find(Boolean);
  if (role) return role;
  if (attributes.has('positive') || PRESSURE.test(textOf(attributes, 'units'))) return 'vertical';
  const byStandard = roleOfName(standard.replace('_angular', '').replace(/^air_/, ''));
  return byStandard === 'other' ? roleOfName(nameOf(array.path)) : byStandard;
}

/** The arrays that a variable's `coordinates` names, and that fit it. */
export function auxiliariesOf(dataset: Dataset, variable: StoredArray): StoredArray[] {
  const shared = dataset.groups.get(groupOf(variable.path)) ?? new Map();
  return [...new Set([...wordsOf(variable.attributes, 'coordinates'), ...wordsOf(shared, 'coordinates')])]
    .flatMap((name) => findArray(dataset, name, variable) ?? [])
    .filter((array) => array !== variable && array.type !== 'other' && fits(array, variable));
}

function fits({ dimensions, shape }: StoredArray, variable: StoredArray): boolean {
  return dimensions.every((name, i) => variable.shape[variable.dimensions.indexOf(name)] === shape[i]);
}

const nearby = new WeakMap<Dataset, Map<string, StoredArray[]>>();

/** The longitudes and latitudes within reach of a variable, for files that do not name them. */
function unnamedCoordinates(dataset: Dataset, variable: StoredArray): StoredArray[] {
  const byGroup = nearby.get(dataset) ?? new Map<string, StoredArray[]>();
  if (!nearby.has(dataset))
    for (const array of dataset.arrays.values())
      if (isNumeric(array) && geographicRole(array))
        byGroup.set(groupOf(array.path), [...(byGroup.get(groupOf(array.path)) ?? []).slice(0, 64), array]);
  nearby.set(dataset, byGroup);
  return lineageOf(groupOf(variable.path))
    .flatMap((group) => byGroup.get(group) ?? [])
    .filter((array) => fits(array, variable));
}

/** The array that gives a dimension its coordinates: its namesake, or else an auxiliary that can stand in. */
export function coordinateOf(dataset: Dataset, variable: StoredArray, dimension: string): StoredArray | undefined {
  const along = (array?: StoredArray) =>
    array?.dimensions.length === 1 && array.dimensions[0] === dimension && array.type !== 'other';
  const own = findArray(dataset, dimension, variable);
  if (own && along(own) && fits(own, variable)) return own;
  const others = [...auxiliariesOf(dataset, variable), ...unnamedCoordinates(dataset, variable)].filter(along);
  return (
    others.find((array) => roleOf(array) !== 'other') ??
    others.find((array) => !isNumeric(array)) ??
    (others.length === 1 ? others[0] : undefined)
  );
}

/** The horizontal dimensions of a variable, and the arrays that give each of its points a longitude and a latitude. */
export interface Horizontal {
  readonly x: string;
  readonly y: string;
  readonly points?: readonly [StoredArray, StoredArray];
}

/** Where a variable lies, or in words what it is instead of a grid. */
export function horizontalOf(dataset: Dataset, variable: StoredArray): Horizontal | string {
  const { dimensions, attributes } = variable;
  if (dataset.refusal) return dataset.refusal;
  if (!isNumeric(variable)) return `holds ${variable.type === 'text' ? 'text' : 'a type that is no number'}`;
  if (
    findArray(dataset, textOf(attributes, 'mesh'), variable) ||
    textOf(attributes, 'CDI_grid_type') === 'unstructured'
  )
    return 'lies on an unstructured mesh';
  const feature = lineageOf(groupOf(variable.path))
    .map((group) => textOf(dataset.groups.get(group) ?? new Map(), 'featureType'))
    .find(Boolean);
  if (new Set(dimensions).size < dimensions.length) return 'has one dimension twice';
  const coordinates = dimensions.map((name) => coordinateOf(dataset, variable, name));
  if (coordinates.some((array) => array?.attributes.has('compress'))) return 'is a list of points gathered from a grid';
  const roles = coordinates.map((array, i) =>
    array && roleOf(array) !== 'other' ? roleOf(array) : roleOfName(dimensions[i]),
  );
  const [x, y] = ['x', 'y'].map((role) => dimensions[roles.lastIndexOf(role as Role)]);
  const placing = [...auxiliariesOf(dataset, variable), ...unnamedCoordinates(dataset, variable)].filter(isNumeric);
  const [lon, lat] = ['x', 'y'].map((role) => {
    const found = placing.filter((array) => geographicRole(array) === role);
    return found.find((array) => array.dimensions.length > 1) ?? found[0];
  });
  const spanned =
    lon && lat && String(lon.dimensions.toSorted()) === String(lat.dimensions.toSorted()) ? lon.dimensions : undefined;
  if (x && y && !(spanned && spanned.length > 1 && !(spanned.includes(x) && spanned.includes(y))))
    return { x, y, points: spanned && spanned.length > 1 ? [lon, lat] : undefined };
  if (/^(point|timeseries|trajectory|profile)/i.test(feature ?? ''))
    return `holds stations or tracks (the feature type ${feature})`;
  if (spanned && spanned.length > 1)
    return { x: spanned[spanned.length - 1], y: spanned[spanned.length - 2], points: [lon, lat] };
  if (spanned)
    return lon.attributes.has('bounds') && spanned.length > 0
      ? 'lies on an unstructured mesh'
      : 'holds stations or scattered points';
  // Without a sign of place, as in an image, the last two dimensions are rows and columns.
  const bare =
    dimensions.length > 1 &&
    !x &&
    !y &&
    roles.slice(-2).every((role) => role === 'other') &&
    coordinates.slice(-2).every((array) => !array || isNumeric(array));
  return bare
    ? { x: dimensions[dimensions.length - 1], y: dimensions[dimensions.length - 2] }
    : 'does not have two horizontal axes';
}

/** The arrays that hold data, rather than serve others as coordinates, bounds or the like. */
export function dataArrays(dataset: Dataset): StoredArray[] {
  const arrays = [...dataset.arrays.values()];
  const serving = new Set(
    arrays.flatMap((array) => [
      ...auxiliariesOf(dataset, array),
      ...REFERENCES.flatMap((key) => wordsOf(array.attributes, key))
        .filter((word) => !word.endsWith(':') || array.attributes.has('grid_mapping'))
        .map((word) => findArray(dataset, word.replace(/:$/, ''), array))
        .filter((other) => other !== array),
    ]),
  );
  return arrays.filter(
    (array) =>
      !serving.has(array) &&
      !(array.dimensions.length === 1 && array.dimensions[0] === nameOf(array.path)) &&
      !(
        isNumeric(array) &&
        geographicRole(array) &&
        /l(on|at)/i.test(nameOf(array.path)) &&
        array.dimensions.length < 3
      ) &&
      !/_(bnds|bounds)$/.test(array.path) &&
      !array.attributes.has('cf_role') &&
      !['grid_mapping_name', 'crs_wkt', 'spatial_ref'].some(
        (key) => array.attributes.has(key) && array.dimensions.length < 2,
      ),
  );
}
