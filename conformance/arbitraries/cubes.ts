// Small NetCDF files in which every value tells where it belongs.
import fc from 'fast-check';
import type { NetcdfAttributes, NetcdfFile, NetcdfType, NetcdfVariable } from '../model/netcdf-writer.js';

/** A dimension with its coordinates. */
export interface AxisCase {
  readonly name: string;
  readonly values: readonly number[];
  readonly attributes?: NetcdfAttributes;
  /** `double` when absent. With `null` the dimension has no coordinate variable. */
  readonly type?: NetcdfType | null;
}

/** A position, and the value there. `null` is a missing one. */
export interface Reading {
  readonly position: readonly number[];
  readonly value: number | null;
}

export const whole = (min: number, max: number) => fc.integer({ min, max });

export const stepsFrom = (first: number, step: number, count: number): number[] =>
  Array.from({ length: count }, (_, i) => first + i * step);

/** Rising numbers, of which no two steps in a row are equal. */
export const unevenFrom = (first: number, count: fc.Arbitrary<number>, unit = 1) =>
  count
    .chain((length) => fc.array(whole(1, 3), { minLength: length, maxLength: length }))
    .map((steps) =>
      steps.map((_, i) => first + unit * steps.slice(0, i).reduce((sum, step, k) => sum + step + 3 * (k % 2), 0)),
    );

export const longitudes = (values: readonly number[]): AxisCase => ({
  name: 'lon',
  values,
  attributes: { units: 'degrees_east', standard_name: 'longitude' },
});

export const latitudes = (values: readonly number[]): AxisCase => ({
  name: 'lat',
  values,
  attributes: { units: 'degrees_north', standard_name: 'latitude' },
});

export const levels = (values: readonly number[]): AxisCase => ({
  name: 'height',
  values,
  attributes: { units: 'm', positive: 'up', axis: 'Z' },
});

export const days = (values: readonly number[]): AxisCase => ({
  name: 'time',
  values,
  attributes: { units: 'days since 2001-01-01 00:00:00', calendar: 'standard' },
});

/** Evenly spaced latitudes and longitudes, both rising. */
export const planes: fc.Arbitrary<readonly [AxisCase, AxisCase]> = fc
  .record({
    south: whole(-40, 30),
    west: whole(-100, 100),
    rows: whole(2, 4),
    columns: whole(3, 5),
    step: fc.constantFrom(1, 2, 0.5),
  })
  .map(({ south, west, rows, columns, step }) => [
    latitudes(stepsFrom(south, step, rows)),
    longitudes(stepsFrom(west, step, columns)),
  ]);

/** Every index of these axes, the last running fastest. */
export const indicesOf = (axes: readonly AxisCase[]): number[][] =>
  axes.reduce<number[][]>((all, { values }) => all.flatMap((index) => values.map((_, i) => [...index, i])), [[]]);

/** The usual value at an index: its digits are the index. */
export const markOf = (index: readonly number[]): number => index.reduce((mark, i) => 10 * mark + i, 1);

/** A file whose variable `v` lies along these axes. */
export function fileOf(
  axes: readonly AxisCase[],
  v: Partial<NetcdfVariable> = {},
  more: Partial<NetcdfFile> = {},
): NetcdfFile {
  const coordinates = axes.flatMap(({ name, values, attributes, type = 'double' }) =>
    type ? [[name, { type, dimensions: [name], attributes, values }]] : [],
  );
  return {
    ...more,
    attributes: { Conventions: 'CF-1.8' },
    dimensions: { ...Object.fromEntries(axes.map(({ name, values }) => [name, values.length])), ...more.dimensions },
    variables: {
      ...Object.fromEntries(coordinates),
      ...more.variables,
      v: { type: 'float', dimensions: axes.map(({ name }) => name), values: indicesOf(axes).map(markOf), ...v },
    },
  };
}

/** The value at each point of a plane, by its row and column. */
export const readingsOf = (
  [y, x]: readonly AxisCase[],
  valueAt: (index: number[], k: number) => number | null = markOf,
): Reading[] =>
  indicesOf([y, x]).map((index, k) => ({
    position: [x.values[index[1]], y.values[index[0]]],
    value: valueAt(index, k),
  }));
