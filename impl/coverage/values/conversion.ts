import { CannotEvaluateError, type DataType, type SampleArray } from '../../../api/index.js';
import { ARRAY_TYPES, dataTypeOf, holdsExactly } from '../../image/sample-array.js';

/** The caller's array, if it has room for `length` values, or a new one. */
export function destinationFor<A extends { length: number }>(
  given: A | undefined,
  length: number,
  create: (length: number) => A,
): A {
  if (given === undefined || given === null) return create(length);
  if (given.length < length && !(Array.isArray(given) && given.length === 0))
    throw new RangeError(`The destination has room for ${given.length} values, but there are ${length}.`);
  return given;
}

/** The values in an array of another type. If that would change one, it throws and leaves the destination as it was. */
export function convertExactly<A extends SampleArray>(
  values: ArrayLike<number>,
  dataType: DataType,
  destination: A | undefined,
): A {
  const result = destinationFor(destination, values.length, (length) => new ARRAY_TYPES[dataType](length) as A);
  const actual = dataTypeOf(result) ?? dataType;
  for (let i = 0; actual !== 'float64' && i < values.length; i++) {
    if (!holdsExactly(actual, values[i]))
      throw new CannotEvaluateError(
        `${Number.isNaN(values[i]) ? 'A missing value' : `The value ${values[i]}`} cannot be given as ${actual}. Ask for doubles instead.`,
      );
  }
  for (let i = 0; i < values.length; i++) result[i] = values[i];
  return result;
}

export function convertToBooleans(values: ArrayLike<number>, destination: boolean[] | undefined): boolean[] {
  const result = destinationFor(destination, values.length, (length) => new Array<boolean>(length));
  if (Array.prototype.some.call(values, Number.isNaN))
    throw new CannotEvaluateError('A missing value is neither true nor false. Ask for doubles instead.');
  for (let i = 0; i < values.length; i++) result[i] = values[i] !== 0;
  return result;
}
