// From the arrays of a file to a cube.
import { type CRSLike, type CubeVariable, FormatError, UnsupportedError } from '../../../api/index.js';
import { type Axis, indexAxis } from '../../cube/axis.js';
import { type CubeParts, stepsAt } from '../../cube/cube-parts.js';
import { requireWithin } from '../io/limits.js';
import { readAxis } from './coordinates.js';
import { type Dataset, groupOf, lineageOf, nameOf, placesOf, type StoredArray, textOf } from './dataset.js';
import { toField } from './packing.js';
import { readPlacement } from './placement.js';
import {
  auxiliariesOf,
  coordinateOf,
  dataArrays,
  type Horizontal,
  horizontalOf,
  type Role,
  roleOf,
  roleOfName,
} from './roles.js';

/** A variable of a file, whether or not it can be opened. */
export interface ListedVariable extends CubeVariable {
  /** Its name, after those of its groups, with slashes between them. */
  readonly name: string;
  /** The number of steps along each of its axes. */
  readonly shape: readonly number[];
  /** Why it is no cube, such as `holds stations or scattered points`. Absent if it is one. */
  readonly refusal?: string;
}

/** A choice of variables that does not fit the file. It is the caller's to mend, and no damage. */
export class ChoiceError extends RangeError {}

export function listVariables(dataset: Dataset, arrays = dataArrays(dataset)): ListedVariable[] {
  return arrays.map((array) => {
    const horizontal = horizontalOf(dataset, array);
    return {
      name: array.path,
      description: textOf(array.attributes, 'long_name') || textOf(array.attributes, 'standard_name') || undefined,
      units: textOf(array.attributes, 'units') || undefined,
      axes: array.dimensions,
      shape: array.shape,
      refusal: typeof horizontal === 'string' ? horizontal : undefined,
    };
  });
}

/** Variables with their axes, for a message. */
export function describeVariables(variables: readonly Pick<CubeVariable, 'name' | 'axes'>[]): string {
  const shown = variables.slice(0, 40).map(({ name, axes }) => `${name} (${axes.join(', ')})`);
  return `${shown.join(', ') || 'none'}${variables.length > 40 ? `, and ${variables.length - 40} more` : ''}`;
}

const describeArrays = (arrays: readonly StoredArray[]) =>
  describeVariables(arrays.map(({ path, dimensions }) => ({ name: path, axes: dimensions })));

export interface Choice {
  readonly variables?: readonly string[];
  readonly group?: string;
  /** Whether to refuse a file whose grids do not all fit one cube, rather than take those with the most axes. */
  readonly strict?: boolean;
}

const placeOf = (dataset: Dataset, array: StoredArray) => {
  const { x, y, points = [] } = horizontalOf(dataset, array) as Horizontal;
  const coordinates = [x, y].map((name) => coordinateOf(dataset, array, name));
  return JSON.stringify([x, y, [...points, ...coordinates].map((other) => other?.path)]);
};

/** A file that is refused as a whole may well hold grids, and gives its own reason. */
const advice = ({ refusal }: Dataset) => (refusal ? '' : ', and only grids are supported');

function chooseByName(dataset: Dataset, names: readonly string[], group: string): StoredArray[] {
  const arrays = [...new Set(names)].map((name) => {
    const namesakes = [...dataset.arrays.values()].filter(
      ({ path }) => nameOf(path) === name && path.startsWith(group),
    );
    const array = dataset.arrays.get(placesOf(name, group)[0]) ?? (namesakes.length === 1 ? namesakes[0] : undefined);
    if (!array)
      throw new ChoiceError(`It has no variable "${name}". Its variables are ${describeArrays(dataArrays(dataset))}.`);
    const horizontal = horizontalOf(dataset, array);
    if (typeof horizontal === 'string') throw new UnsupportedError(`"${name}" ${horizontal}${advice(dataset)}.`);
    return array;
  });
  const widest = widestOf(arrays);
  const mappings = new Set(arrays.map(({ attributes }) => textOf(attributes, 'grid_mapping')).filter(Boolean));
  const fits = (array: StoredArray) =>
    placeOf(dataset, array) === placeOf(dataset, widest) &&
    array.dimensions.every(
      (name, i) =>
        widest.shape[widest.dimensions.indexOf(name)] === array.shape[i] &&
        coordinateOf(dataset, array, name) === coordinateOf(dataset, widest, name),
    );
  if (!arrays.every(fits) || mappings.size > 1)
    throw new ChoiceError(`These variables are not on one grid, so open them apart: ${describeArrays(arrays)}.`);
  return arrays;
}

const widestOf = (arrays: readonly StoredArray[]) =>
  arrays.reduce((most, array) => (array.shape.length > most.shape.length ? array : most));

function chooseAll(dataset: Dataset, group: string | undefined, strict: boolean): StoredArray[] {
  const data = dataArrays(dataset).filter(({ path }) => lineageOf(groupOf(path)).includes(group ?? ''));
  const grids = data.filter((array) => typeof horizontalOf(dataset, array) !== 'string');
  if (grids.length === 0) {
    const example = data.length > 0 && widestOf(data);
    const cause = example ? `"${example.path}" ${horizontalOf(dataset, example)}` : 'It has no variables';
    throw new UnsupportedError(`${cause}${advice(dataset)}.`);
  }
  const groups = [...new Set(grids.map(({ path }) => groupOf(path)))];
  const chosen = groups.includes(group ?? '') ? (group ?? '') : groups.length === 1 ? groups[0] : undefined;
  if (chosen === undefined)
    throw new ChoiceError(`Its grids are in several groups. Choose a group or a variable: ${describeArrays(grids)}.`);
  const own = grids.filter(({ path }) => groupOf(path) === chosen);
  // Where some arrays have coordinates, one without any is a table beside the grids.
  const placed = own.filter((array) => placeOf(dataset, array).search(/\[null,null\]\]$/) < 0);
  const candidates = placed.length > 0 ? placed : own;
  const keyOf = (array: StoredArray) =>
    `${placeOf(dataset, array)} ${array.dimensions.toSorted()} ${array.shape.toSorted()} ${textOf(array.attributes, 'grid_mapping')}`;
  const key = keyOf(widestOf(candidates));
  const alike = candidates.filter((array) => keyOf(array) === key);
  if (strict && alike.length < candidates.length)
    throw new ChoiceError(`Its variables differ in their axes. Choose among ${describeArrays(candidates)}.`);
  return alike;
}

function choose(dataset: Dataset, { variables, group: given, strict = false }: Choice): StoredArray[] {
  const group = given?.replace(/^\/+|\/+$/g, '');
  if (group && !dataset.groups.has(group))
    throw new ChoiceError(
      `It has no group "${given}". Its groups are ${[...dataset.groups.keys()].filter(Boolean).slice(0, 40).join(', ') || 'none'}.`,
    );
  return variables ? chooseByName(dataset, variables, group ?? '') : chooseAll(dataset, group, strict);
}

export async function readCube(
  dataset: Dataset,
  name: string,
  options: Choice & { readonly crs?: CRSLike; readonly signal?: AbortSignal },
): Promise<CubeParts> {
  const { signal } = options;
  const arrays = choose(dataset, options);
  const variable = widestOf(arrays);
  for (const [i, size] of variable.shape.entries()) {
    if (size === 0)
      throw new FormatError(`"${variable.path}" holds no values: its axis "${variable.dimensions[i]}" has no steps.`);
    requireWithin('coordinates', size, `The number of steps of "${variable.dimensions[i]}"`);
  }
  const { placement, axes: horizontal } = await readPlacement(
    dataset,
    variable,
    horizontalOf(dataset, variable) as Horizontal,
    options.crs,
    signal,
  );
  const further = (role: Role): Role => (role === 'x' || role === 'y' ? 'other' : role);
  const axisOf = (array: StoredArray, called: string) =>
    readAxis(dataset, array, { name: called, role: further(roleOf(array)) }, {}, signal);
  const axes = await Promise.all(
    variable.dimensions.map((dimension, i): Axis | Promise<Axis> => {
      const array = coordinateOf(dataset, variable, dimension);
      const known = horizontal.find((axis) => axis.name === dimension);
      return (
        known ??
        (array ? axisOf(array, dimension) : indexAxis(dimension, further(roleOfName(dimension)), variable.shape[i]))
      );
    }),
  );
  // A scalar coordinate of one variable, such as its height, says nothing of the others.
  const scalars = auxiliariesOf(dataset, variable).filter(
    (scalar) =>
      scalar.shape.length === 0 &&
      !variable.dimensions.includes(nameOf(scalar.path)) &&
      !['grid_mapping_name', 'crs_wkt', 'spatial_ref'].some((key) => scalar.attributes.has(key)) &&
      arrays.every((array) => auxiliariesOf(dataset, array).includes(scalar)),
  );
  const fixed = await Promise.all(
    scalars.map(async (array) => stepsAt(await axisOf(array, nameOf(array.path)), [{ step: 0, weight: 1 }])),
  );
  const texts = lineageOf(groupOf(variable.path))
    .reverse()
    .flatMap((group) => [...(dataset.groups.get(group) ?? [])])
    .filter((entry): entry is [string, string] => typeof entry[1] === 'string' && !entry[0].startsWith('_'));
  const twins = new Set(arrays.map(({ path }) => nameOf(path))).size < arrays.length;
  const fields = arrays.map((array) => {
    const field = toField(array);
    return twins ? { ...field, name: array.path, meaning: { ...field.meaning, name: array.path } } : field;
  });
  return { name, metadata: Object.fromEntries(texts), fields, placement, axes, fixed };
}
