// How checks read what an implementation gave, accepting each form that the interfaces allow.

import type { GridGeometryDescription } from '../../api/index.js';
import { gridCoordinatesOf, positionOf } from '../model/grid.js';
import { allClose, expectTrue, numbersDiffer } from './expect.js';
import { show } from './literal.js';
import { Mismatch, NotImplemented, type Thrown } from './outcomes.js';
import type { Probe } from './probe.js';
import { isApiError } from './refusal.js';

const ROUTES = ['evaluateAsDouble', 'evaluate', 'evaluateMany'] as const;

/** The numbers of a record, in the order of these fields. A file's bands may have other names, and then their order decides. */
export function recordNumbers(record: Probe, names: readonly string[]): number[] {
  const fields = record.record();
  const values = names.every((name) => name in fields) ? names.map((name) => fields[name]) : Object.values(fields);
  if (!values.every((value) => typeof value === 'number' || value === null))
    throw record.nonsense('a record of numbers');
  return values.map((value) => (value as number | null) ?? Number.NaN);
}

/** JavaScript puts keys such as "4" before the others, so the order of a file's own names may be only in its range type. */
async function fieldsOf(coverage: Probe, record: Probe, names: readonly string[]): Promise<readonly string[]> {
  const keys = Object.keys(record.record());
  const ordered = names.every((name) => keys.includes(name)) || !keys.some((key) => /^\d+$/.test(key));
  if (ordered || (await coverage.maybe('rangeType')).value === undefined) return names;
  return (await coverage.at('rangeType', 'fields')).map(async (field) => String(await field.get('name')));
}

/** What one way of evaluating gave: values, or `undefined` for an error or no record. */
export interface Reading {
  readonly route: string;
  readonly values: number[] | undefined;
  readonly shown: unknown;
  readonly thrown?: Thrown;
}

/** What a way of evaluating throws far beyond each side. A library that throws the same elsewhere means "outside". */
async function errorsOutside(coverage: Probe, route: string, position: readonly number[]): Promise<unknown[]> {
  const errors: unknown[] = [];
  for (const axis of position.keys()) {
    for (const far of [-1e9, 1e9]) {
      try {
        await Object(coverage.value)[route](position.with(axis, far));
      } catch (error) {
        errors.push(error);
      }
    }
  }
  return errors;
}

/** The values at a position by every way of evaluating that the coverage has, since a fault may be in only one. */
export async function* readings(coverage: Probe, position: unknown, names: readonly string[]): AsyncGenerator<Reading> {
  const routes = ROUTES.filter((route) => coverage.has(route) && (route !== 'evaluateMany' || Array.isArray(position)));
  if (routes.length === 0) throw new NotImplemented('evaluateAsDouble');
  const refusals: NotImplemented[] = [];
  for (const route of routes) {
    const outcome = await coverage
      .attempt(route, route === 'evaluateMany' ? Float64Array.from(position as number[]) : position)
      .catch((error) =>
        error instanceof NotImplemented && coverage.trace.edition > 1 ? error : Promise.reject(error),
      );
    if (outcome instanceof NotImplemented || outcome.error?.name === 'UnsupportedError') {
      refusals.push(
        outcome instanceof NotImplemented ? outcome : new NotImplemented(route, false, outcome.error?.message),
      );
      if (refusals.length === routes.length) throw refusals[0];
      continue;
    }
    const { result, error, thrown } = outcome;
    if (error) {
      const outside = Array.isArray(position) ? () => errorsOutside(coverage, route, position) : undefined;
      yield { route, values: undefined, shown: `${error.name}: ${error.message}`, thrown: { ...thrown, outside } };
    } else if (result.value === null || result.value === undefined)
      yield { route, values: undefined, shown: result.value };
    else if (route !== 'evaluate') yield { route, values: result.numbers(), shown: result.value };
    else {
      const records = await result.map(async (record) =>
        recordNumbers(record, await fieldsOf(coverage, record, names)),
      );
      if (records.length > 1) throw result.nonsense('a list of one record');
      yield { route, values: records[0], shown: records[0] ?? 'no records' };
    }
  }
}

export async function expectValuesAt(
  coverage: Probe,
  position: unknown,
  names: readonly string[],
  expected: readonly number[],
  tolerance: number | readonly number[] = 0,
): Promise<void> {
  for await (const { route, values, shown, thrown } of readings(coverage, position, names)) {
    if (values && allClose(values, expected, tolerance)) continue;
    const difference = values && numbersDiffer(values, expected, '', tolerance, (i) => `value ${i}`).difference;
    throw Object.assign(new Mismatch(`${route} at ${show(position)} is wrong.`, expected, shown), {
      thrown,
      difference,
    });
  }
}

/** An error, no record and a missing value all count as no value. */
export async function expectNoValueAt(coverage: Probe, position: unknown, names: readonly string[]): Promise<void> {
  for await (const { route, values, shown } of readings(coverage, position, names)) {
    expectTrue(
      !values || values.every(Number.isNaN),
      `${route} gave a value at ${show(position)}, where there is none.`,
      'no value',
      shown,
    );
  }
}

/** The values at a position by one way of evaluating, with NaN where there are none. */
export async function valuesAt(coverage: Probe, position: unknown, names: readonly string[]): Promise<number[]> {
  for await (const { values, thrown } of readings(coverage, position, names)) {
    if (values) return values;
    if (thrown && !isApiError(thrown.error)) coverage.trace.swallowed = thrown;
  }
  return names.map(() => Number.NaN);
}

/** The geometry of a domain object. A bare geometry is taken for its own object. */
export async function shapeOf(object: Probe): Promise<{ type: unknown; coordinates: Probe }> {
  const elements = await object.maybe('spatialElements');
  const [shape] = elements.value === undefined ? [object] : await elements.items();
  if (!shape) throw object.nonsense('a domain object with a geometry');
  return { type: (await shape.part('type')).value, coordinates: await shape.part('coordinates') };
}

export async function pointOf(object: Probe): Promise<number[]> {
  return (await shapeOf(object)).coordinates.numbers();
}

/** The outer ring of each polygon of a surface, or each line of a curve, or a point alone. */
export async function outlinesOf(object: Probe): Promise<number[][][]> {
  const { type, coordinates } = await shapeOf(object);
  const path = (list: Probe) => list.map((point) => point.numbers());
  if (type === 'Point') return [[coordinates.numbers()]];
  if (type === 'LineString') return [await path(coordinates)];
  if (type === 'MultiLineString') return coordinates.map(path);
  if (type === 'Polygon') return (await coordinates.map(path)).slice(0, 1);
  return coordinates.map(async (polygon) => (await polygon.map(path))[0]);
}

/** Which cell of a grid a domain object is: by its grid coordinates, or else by where it is. */
export async function cellOf(object: Probe, grid: GridGeometryDescription): Promise<number[]> {
  const coordinates = await object.maybe('gridCoordinates');
  return coordinates.value === undefined
    ? gridCoordinatesOf(grid, await pointOf(object)).map((value) => Math.round(value) + 0)
    : coordinates.numbers();
}

/** The code of a system, which may be given as that text or as an object. */
export async function codeOf(crs: Probe): Promise<unknown> {
  return typeof crs.value === 'string' ? crs.value : crs.get('id');
}

/** A unit in plain characters, since a library may typeset it: with the Kelvin sign, or a slash of division. */
export function plainUnit(unit: unknown): unknown {
  return typeof unit === 'string' ? unit.normalize('NFKC').replace(/[\u2044\u2215]/g, '/') : unit;
}

export async function boundsIn(envelope: Probe): Promise<number[]> {
  return [...(await envelope.part('lower')).numbers(), ...(await envelope.part('upper')).numbers()];
}

export async function extentIn(extent: Probe): Promise<{ low: number[]; high: number[] }> {
  return { low: (await extent.part('low')).numbers(), high: (await extent.part('high')).numbers() };
}

/** A position under a transform, which may be a `MathTransform` or just its matrix. */
export async function transformed(transform: Probe, coordinates: readonly number[]): Promise<number[]> {
  if (!Array.isArray(transform.value) && transform.has('transform'))
    return (await transform.call('transform', coordinates)).numbers();
  return positionOf(
    {
      gridToCRS: await (Array.isArray(transform.value) ? transform : await transform.at('matrix')).map((row) =>
        row.numbers(),
      ),
    },
    coordinates,
  );
}

/** The coordinates of a position, which may be bare numbers. */
export async function coordinatesIn(position: Probe): Promise<number[]> {
  return (Array.isArray(position.value) ? position : await position.part('coordinates')).numbers();
}
