// Coordinate arrays as the axes of a cube.
import { FormatError, UnsupportedError } from '../../../api/index.js';
import { type Axis, type AxisParts, countTo, createAxis, isHorizontal, isMonotonic } from '../../cube/axis.js';
import { type Box, volumeOf } from '../../cube/boxes.js';
import { warn } from '../../platform/warnings.js';
import { requireWithin } from '../io/limits.js';
import { type Dataset, findArray, isNumeric, type StoredArray, textOf, wholeOf } from './dataset.js';
import { toField } from './packing.js';
import { PRESSURE } from './roles.js';
import { hasTimeUnits, timeUnitsOf } from './time-units.js';

const FLOAT32_ROUNDING = 2 ** -22;

/** The real values of an array, with NaN for missing ones. */
export async function readReal(
  array: StoredArray,
  signal?: AbortSignal,
  box: Box = wholeOf(array),
): Promise<Float64Array> {
  requireWithin('coordinates', volumeOf(box.count), `The number of values in "${array.path}"`);
  // A valid range of longitudes is often a template's, and contradicts the values beside it.
  const attributes = new Map([...array.attributes].filter(([name]) => !name.startsWith('valid_')));
  // Zarr 2 writers put 0 where they mean no fill value, and a coordinate of 0 is real.
  if (attributes.get('_FillValue') === 0) attributes.delete('_FillValue');
  const { read, meaning } = toField({ ...array, attributes });
  const { noData, scale = 1, offset = 0 } = meaning;
  return new Float64Array(await read(box, signal)).map((sample) =>
    sample === noData ? Number.NaN : sample * scale + offset,
  );
}

/** The decimal that a float32 was most likely made from: 0.1 rather than 0.10000000149. */
function shortest(value: number): number {
  for (let digits = 6; digits < 9; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

function boundsArray(dataset: Dataset, array: StoredArray): StoredArray | undefined {
  const bounds = findArray(dataset, textOf(array.attributes, 'bounds'), array);
  // Joining files along time gives the bounds of other axes a dimension of time too.
  return bounds &&
    isNumeric(bounds) &&
    String(bounds.shape.slice(-1 - array.shape.length)) === String([...array.shape, 2]) &&
    volumeOf(bounds.shape) > 0
    ? bounds
    : undefined;
}

/** How the values of a horizontal axis become those of its system. */
export type Scaling = Pick<AxisParts, 'unit' | 'turn' | 'pole' | 'width'> & { readonly factor?: number };

export async function readAxis(
  dataset: Dataset,
  array: StoredArray,
  { name, role }: Pick<Axis, 'name' | 'role'>,
  { factor = 1, ...scaling }: Scaling,
  signal?: AbortSignal,
): Promise<Axis> {
  const { attributes } = array;
  if (!isNumeric(array)) {
    requireWithin('coordinates', volumeOf(array.shape), `The number of labels in "${array.path}"`);
    const labels = ((await array.read(wholeOf(array), signal)) as string[]).map((label) => label.trim());
    return createAxis({ name, role, labels, values: Float64Array.from(countTo(labels.length)), width: 1 });
  }
  const time = isHorizontal({ role }) ? undefined : timeUnitsOf(attributes, name);
  const read = async (from: StoredArray, box?: Box) => {
    const values = await readReal(from, signal, box);
    // Bounds take the units of their axis, unless they have their own.
    const own = time && hasTimeUnits(from.attributes) && from !== array;
    if (time)
      return values.map(((own && timeUnitsOf(new Map([...attributes, ...from.attributes]), from.path)) || time).toTime);
    return values.map((value) => (from.type === 'float32' ? shortest(value) : value) * factor);
  };
  const ends = boundsArray(dataset, array);
  const values = await read(array);
  const bounds =
    ends &&
    (await read(ends, {
      ...wholeOf(ends),
      count: ends.shape.map((size, i) => (i < ends.shape.length - 1 - array.shape.length ? 1 : size)),
    }));
  const largest = values.reduce((most, value) => (Math.abs(value) > most ? Math.abs(value) : most), 0);
  // Doubles are often floats that a later program widened.
  const single =
    array.type === 'float32' ||
    (values.some((value) => value % 2 ** -6 !== 0) && values.every((value) => Math.fround(value) === value));
  const units = textOf(attributes, 'units');
  const given = textOf(attributes, 'positive').toLowerCase();
  const sinking = given
    ? given === 'down'
    : PRESSURE.test(units) || /depth/i.test(`${textOf(attributes, 'standard_name')} ${name}`);
  const axis = createAxis({
    name,
    role,
    values,
    bounds,
    calendar: time?.calendar,
    unit: time ? undefined : units || undefined,
    positive: role === 'vertical' ? (sinking ? 'down' : 'up') : undefined,
    rounding: time ? 0.5 : largest * (single ? FLOAT32_ROUNDING : 1e-12),
    ...scaling,
  });
  if (bounds && !axis.bounded)
    warn(`The bounds of "${name}" do not hold its coordinates, so its cells reach half-way to their neighbours.`);
  if (isHorizontal(axis) && !axis.values.every(Number.isFinite))
    throw new FormatError(`The axis "${name}" has missing coordinates.`);
  if (isHorizontal(axis) && !isMonotonic(axis.values))
    throw new UnsupportedError(`The coordinates of "${name}" neither rise nor fall throughout.`);
  return axis;
}
