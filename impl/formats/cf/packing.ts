// Packed and missing values.
import { type BandMeaning, type Category, type DataType, FormatError, type SampleArray } from '../../../api/index.js';
import type { Field } from '../../cube/field.js';
import { ARRAY_TYPES, holdsExactly, isFloat, TYPE_RANGES } from '../../image/sample-array.js';
import { nameOf, numbersOf, type StoredArray, textOf, wordsOf } from './dataset.js';

const OTHER_SIGN: Partial<Record<DataType, DataType>> = {
  int8: 'uint8',
  int16: 'uint16',
  int32: 'uint32',
  uint8: 'int8',
  uint16: 'int16',
  uint32: 'int32',
};

function typeOf({ type, attributes }: StoredArray): DataType {
  const stored = type as DataType;
  const swapped = textOf(attributes, '_Unsigned').toLowerCase() === (stored.startsWith('u') ? 'false' : 'true');
  return (swapped && OTHER_SIGN[stored]) || stored;
}

function scalingOf({ attributes, path }: StoredArray): { scale: number; offset: number } {
  const [scale, offset] = ['scale_factor', 'add_offset'].map((name, i) => {
    if ((attributes.get(name) ?? null) === null) return 1 - i;
    const numbers = numbersOf(attributes, name);
    if (numbers.length !== 1 || !Number.isFinite(numbers[0]))
      throw new FormatError(
        `The ${name} of "${path}" is "${String(attributes.get(name)).slice(0, 40)}", which is not one finite number.`,
      );
    return numbers[0];
  });
  return { scale, offset };
}

/** The least and greatest valid sample. */
function validRange(array: StoredArray, dataType: DataType, asSample: (value: number) => number): number[] {
  const { attributes } = array;
  const pair = numbersOf(attributes, 'valid_range');
  const names = pair.length === 2 ? ['valid_range'] : ['valid_min', 'valid_max'];
  const given =
    pair.length === 2 ? pair : names.map((name, i) => numbersOf(attributes, name)[0] ?? (i ? Infinity : -Infinity));
  const { scale, offset } = scalingOf(array);
  const floats =
    names.some(
      (name) => attributes.get(name) instanceof Float32Array || attributes.get(name) instanceof Float64Array,
    ) || given.some((end) => Number.isFinite(end) && !Number.isInteger(end));
  if (floats && !isFloat(dataType) && (scale !== 1 || offset !== 0)) {
    // Against the conventions, some reanalyses give the range of packed integers in real units. Its type shows that.
    const [low, high] = given.map((end) => Math.round((end - offset) / scale)).sort((a, b) => a - b);
    const [least, greatest] = TYPE_RANGES[dataType];
    const fits = (end: number) => !Number.isFinite(end) || (end >= 2 * least - greatest && end <= 2 * greatest - least);
    if ([low, high].every(fits) && high - low > (greatest - least) / 64) return [low, high];
    if (given.some((end) => Number.isFinite(end) && !Number.isInteger(end))) return [low, high];
  }
  const [low, high] = given.map(asSample);
  return low <= high ? [low, high] : [-Infinity, Infinity];
}

/** Classes, where each flag is a whole value rather than a bit. */
function categoriesOf({ attributes }: StoredArray, asSample: (value: number) => number): Category[] | undefined {
  const [values, names] = [numbersOf(attributes, 'flag_values').map(asSample), wordsOf(attributes, 'flag_meanings')];
  const usable = values.length > 0 && values.every(Number.isFinite) && new Set(values).size === values.length;
  if (!usable || values.length !== names.length || attributes.has('flag_masks')) return undefined;
  return values.map((value, i) => ({ name: names[i], range: [value, value] }));
}

function markMissing(samples: SampleArray, marks: readonly number[], low: number, high: number, missing: number): void {
  const [first = Number.NaN, second = Number.NaN, ...more] = marks;
  for (let i = 0; i < samples.length; i++) {
    const sample = samples[i];
    if (sample === first || sample === second || sample < low || sample > high) samples[i] = missing;
  }
  if (more.length > 0) markMissing(samples, more, low, high, missing);
}

/** A numeric array as a variable, with every kind of missing sample made one. */
export function toField(array: StoredArray): Field {
  const { attributes, dimensions: axes, chunks } = array;
  const dataType = typeOf(array);
  const reinterpreted = dataType !== array.type;
  const asSample = (value: number) =>
    dataType === 'float32'
      ? Math.fround(value)
      : reinterpreted && holdsExactly(array.type as DataType, value)
        ? new ARRAY_TYPES[dataType]([value])[0]
        : value;
  const fill = numbersOf(attributes, '_FillValue');
  // The default fill of a signed type is an ordinary value in the middle of the unsigned one.
  const unwritten = fill.length > 0 || reinterpreted || array.defaultFill === undefined ? [] : [array.defaultFill];
  const marks = [...new Set([...fill, ...numbersOf(attributes, 'missing_value'), ...unwritten].map(asSample))]
    .filter((value) => !Number.isNaN(value) && holdsExactly(dataType, value))
    .slice(0, 256);
  const [low, high] = validRange(array, dataType, asSample);
  const invalid = TYPE_RANGES[dataType].filter((end) => end < low || end > high);
  const missing = isFloat(dataType) ? Number.NaN : (marks[0] ?? invalid[0]);
  const marking = invalid.length > 0 || marks.some((mark) => mark !== missing);
  const { scale, offset } = scalingOf(array);
  const name = nameOf(array.path);
  const units = textOf(attributes, 'units') || undefined;
  const description = textOf(attributes, 'long_name') || textOf(attributes, 'standard_name') || undefined;
  const told = ['long_name', 'standard_name', 'cell_methods'].filter((key) => textOf(attributes, key));
  const meaning: BandMeaning = {
    name,
    units,
    noData: missing,
    // A field that is the same everywhere may be packed with a scale of 0.
    scale: scale || 1,
    offset,
    categories: categoriesOf(array, asSample)?.filter(({ range }) => !marks.includes(range[0])),
    metadata: told.length > 0 ? Object.fromEntries(told.map((key) => [key, textOf(attributes, key)])) : undefined,
  };
  const flat = missing === 0 ? 1 : 0;
  return {
    name,
    description,
    units,
    axes,
    chunks,
    dataType,
    meaning: scale === 0 ? { ...meaning, offset: offset - flat } : meaning,
    async read(box, signal) {
      const stored = (await array.read(box, signal)) as SampleArray;
      const samples = reinterpreted ? new ARRAY_TYPES[dataType](stored) : stored;
      if (marking) markMissing(samples, marks, low, high, missing);
      return scale === 0
        ? samples.map((sample) => (sample === missing || Number.isNaN(sample) ? sample : flat))
        : samples;
    },
  };
}
