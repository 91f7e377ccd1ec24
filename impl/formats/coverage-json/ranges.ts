import { type BandMeaning, type Category, FormatError, UnsupportedError } from '../../../api/index.js';
import type { CoverageJSON } from './document.js';
import { type DomainAxis, shown, toNumber } from './domain-axes.js';

/** An index along each of the domain's axes. */
export type Indices = Readonly<Record<string, number>>;

/** A field, and its value at these indices. */
export type FieldReader = [name: string, read: (at: Indices) => number | string | null];

/** A range has a value for each place in the domain, so once these are made, the domain is no larger than the text. */
export function fieldReaders({ ranges }: CoverageJSON, axes: ReadonlyMap<string, DomainAxis>): FieldReader[] {
  return Object.entries(ranges).map(([name, range]) => {
    if (typeof range === 'string' || range?.type === 'TiledNdArray')
      throw new UnsupportedError(
        `The range of "${name}" is a ${range.type ?? 'link'}. Only an embedded NdArray is supported.`,
      );
    const { type, dataType, values, axisNames = [], shape = [] } = range ?? {};
    if (type !== 'NdArray' || ![values, axisNames, shape].every(Array.isArray))
      throw new FormatError(`The range of "${name}" is no NdArray with a list of values.`);
    const long = [...axes.values()].flatMap((axis) => (axis.length > 1 ? [axis.name] : []));
    const names = axisNames.length === 0 && long.length === 1 ? long : axisNames;
    const sizes = names.map((axis) => axes.get(axis)?.length ?? Number.NaN);
    if (
      long.some((axis) => !names.includes(axis)) ||
      new Set(names).size < names.length ||
      shape.some((size, i) => size !== sizes[i]) ||
      values.length !== sizes.reduce((a, b) => a * b, 1)
    ) {
      throw new FormatError(
        `The range of "${name}" has ${values.length} values along ${shown(axisNames)}, which does not fit the domain's axes.`,
      );
    }
    const kind = dataType === 'string' ? 'string' : 'number';
    const stray = values.find((value) => value !== null && typeof value !== kind);
    if (stray !== undefined) throw new FormatError(`The range of "${name}" has ${shown(stray)}, which is no ${kind}.`);
    return [name, (at) => values[names.reduce((index, axis, i) => index * sizes[i] + (at[axis] ?? 0), 0)]];
  });
}

export function meaningOfParameter({ parameters }: CoverageJSON, name: string): BandMeaning {
  const { unit, observedProperty, categoryEncoding = {} } = parameters?.[name] ?? {};
  const english = (label?: Readonly<Record<string, string>>) =>
    typeof label === 'string' ? label : (label?.en ?? Object.values(label ?? {})[0]);
  const listed = observedProperty?.categories ?? [];
  if (!Array.isArray(listed) || !listed.every(Boolean) || !categoryEncoding)
    throw new FormatError(`The categories of "${name}" are not a list of objects with an encoding.`);
  const categories = Object.entries(categoryEncoding).flatMap(([id, samples]) =>
    [samples].flat().map(
      (sample): Category => ({
        name: english(listed.find((category) => category.id === id)?.label) ?? id,
        range: [toNumber(sample, 'category code'), sample],
      }),
    ),
  );
  return {
    name,
    categories,
    units: (typeof unit?.symbol === 'object' ? unit.symbol?.value : unit?.symbol) ?? english(unit?.label),
  };
}
