import type { GridDescription } from '../../api/index.js';
import { eachOffered, expectTrue } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { areAlike, digestOf } from './digest.js';
import type { Law } from './law.js';
import { type Sitting, sitFor } from './sitting.js';

const [SCALE, OFFSET, NO_DATA] = [-0.5, 9, 10];

/** The same cells with small whole samples, which a scale, an offset and a no-data value give their meaning; or with that meaning as doubles. */
function restored({ overviews: _, ...grid }: GridDescription, real: boolean, shift: number): GridDescription {
  const bands = grid.bands.map(({ name, values }, band) => {
    const samples = Array.from(values, (__, i) => (7 * i + 3 * band + shift) % 11);
    return real
      ? { name, values: samples.map((sample) => (sample === NO_DATA ? Number.NaN : sample * SCALE + OFFSET)) }
      : { name, values: samples, scale: SCALE, offset: OFFSET, noData: NO_DATA };
  });
  return { ...grid, bands, dataType: real ? 'float64' : grid.dataType };
}

async function expectAlike({ coverage, description, factory, positions, shares }: Sitting): Promise<void> {
  const [{ root = '' }, own] = [coverage.lineage, Object(description)];
  const first: GridDescription | undefined = own.slices?.[0].grid ?? own;
  unsupportedUnless(root.startsWith('create') && first?.bands, 'a description of a grid');
  const twinOf = (real: boolean) => {
    const shift = Math.floor(11 * shares[0]);
    const slices = own.slices?.map((slice: { grid: GridDescription }, i: number) => ({
      ...slice,
      grid: restored(slice.grid, real, shift + i),
    }));
    return factory.call(root, slices ? { ...own, slices } : restored(own, real, shift));
  };
  const [stored, real, { name }] = [await twinOf(false), await twinOf(true), first.bands[0]];
  const calls: [method: string, ...args: unknown[]][] = [
    ...positions.map((position): [string, unknown] => ['evaluate', position]),
    ['evaluateMany', Float64Array.from(positions.flat())],
    ['locate', positions[0]],
    ['find', positions[0], 3],
    ['list'],
    ...[7, 4.25, null].map((level): [string, unknown] => ['evaluateInverse', { [name]: level }]),
  ];
  const recordsIn = async (items: Probe) => (await items.items(12)).map((record) => record.record());
  const readings: [string, (twin: Probe) => Promise<unknown>][] = [
    ...calls.map(([method, ...args]): (typeof readings)[0] => [
      method,
      async (twin) => {
        const { result, error } = await twin.attempt(method, ...args);
        return result ? digestOf(result) : error.name;
      },
    ]),
    ...['valueAssignment', 'source'].map((member): (typeof readings)[0] => [
      `${member}.values`,
      async (twin) => recordsIn(await twin.at(member, 'values')),
    ]),
  ];
  await eachOffered(stored, readings, async ([what, read]) => {
    const [expected, actual] = [await read(real), await read(stored)];
    expectTrue(
      areAlike(actual, expected, 1e-6, 1),
      `${what} gives another result from scaled samples and a no-data value than from their real values.`,
      expected,
      actual,
    );
  });
}

export const storedForm: Law = {
  name: 'real-values-everywhere',
  level: 'recommended',
  statement:
    'Every member that gives or takes values answers the same for samples with a scale, an offset and a no-data value as for their real values.',
  cases: 0.5,
  abilitiesFor(abilities) {
    const { dataTypes, noData, scaling } = abilities;
    unsupportedUnless(dataTypes.includes('float64') && noData && scaling, 'float64, no-data values and scaling');
    return abilities;
  },
  check: (trial) => sitFor(trial, [expectAlike]),
};
