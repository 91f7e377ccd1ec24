import type { Reading } from '../arbitraries/cubes.js';
import { encodeNetcdf, type NetcdfFile } from '../model/netcdf-writer.js';
import { expectNumbers, expectTrue } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import type { Subject } from '../runner/subject.js';

export const openFile = (factory: Subject, file: NetcdfFile): Promise<Probe> =>
  factory.call('openCube', encodeNetcdf(file), { variables: ['v'] });

/**
 * The cube has these values. The tolerance is that of single precision, in which the conventions let a reader unpack.
 *
 * @param crs - The system of the positions, if it is not the cube's own.
 */
export async function expectReadings(cube: Probe, readings: readonly Reading[], crs?: string): Promise<void> {
  const rows = await cube.call(
    'sample',
    readings.map(({ position }) => (crs ? { coordinates: position, crs } : position)),
  );
  const found = await rows.map((row, i) => {
    expectTrue(
      row.value !== null,
      `The position (${readings[i]?.position.join(', ')}) is taken to be outside.`,
      [readings[i]?.value],
      null,
    );
    return row.numbers();
  });
  const expected = readings.map(({ value }) => value ?? Number.NaN);
  expectNumbers(
    found.flat(),
    expected,
    'The list of values',
    2 ** -22 * Math.max(0, ...expected.filter(Number.isFinite).map(Math.abs)),
  );
}

export async function axisNames(cube: Probe): Promise<unknown[]> {
  return (await cube.at('axes')).map((axis) => axis.get('name'));
}

export async function axisOf(cube: Probe, name: string): Promise<Probe> {
  const names = await axisNames(cube);
  expectTrue(names.includes(name), `The cube has no axis "${name}".`, name, names);
  return (await (await cube.at('axes')).items())[names.indexOf(name)];
}

/** A time without what ISO 8601 lets a writer add: a Z, or a fraction of nought. */
export const plainTime = (time: unknown): unknown =>
  typeof time === 'string' ? time.replace(/(\.0+)?(Z|\+00:00)?$/, '') : time;

export async function coordinatesOf(cube: Probe, name: string): Promise<unknown[]> {
  return (await (await axisOf(cube, name)).at('coordinates')).map(({ value }) => plainTime(value));
}
