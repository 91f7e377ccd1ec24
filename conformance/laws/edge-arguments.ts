import { expectError, expectSame, expectTrue } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { envelopeIn } from '../validation/invariant.js';
import { gridOf, groundOf } from './ground.js';
import type { Law } from './law.js';
import { type Sitting, sitFor, type Tie } from './sitting.js';

const countOf = async (result: Probe) => (result.value === null ? 0 : (await result.items()).length);

/** A position beside the envelope, on its second axis, which never wraps. */
async function outside({ coverage, positions: [position] }: Sitting): Promise<number[]> {
  const axis = gridOf(coverage)?.crs.startsWith('EPSG:4326') ? 0 : 1;
  const { lower, upper } = await envelopeIn(coverage);
  return position.with(axis, upper[axis] + Math.max(upper[axis] - lower[axis], groundOf(coverage)?.unit ?? 1));
}

const refuses =
  (method: string, argsOf: (sitting: Sitting) => unknown[][], name?: string): Tie =>
  async (sitting) => {
    for (const args of argsOf(sitting)) await expectError(sitting.coverage, method, args, name);
  };

/** What the interfaces say of zero, of nothing, and of what cannot be. */
const TIES: Tie[] = [
  async ({ coverage, positions: [position] }) =>
    expectSame(
      await countOf(await coverage.call('find', position, 0)),
      0,
      'The number of pairs found with a limit of 0',
    ),
  async ({ coverage, positions: [position] }) => {
    const size = await countOf(await coverage.call('list'));
    expectSame(
      await countOf(await coverage.call('find', position, size + 3)),
      size,
      'The number of pairs found with a limit above their number',
    );
  },
  refuses('find', ({ positions: [position] }) => [
    [position, -1],
    [position, 1.5],
  ]),
  async ({ coverage, positions: [position] }) => {
    const { result } = await coverage.attempt('evaluate', position);
    unsupportedUnless(result && (await countOf(result)) === 1, 'a position with one record');
    expectSame(
      await (await coverage.call('evaluate', position, [])).map((record) => record.record()),
      [{}],
      'The list of records with no field asked for',
    );
    for (const name of ['unknown', 'toString']) await expectError(coverage, 'evaluate', [position, [name]]);
  },
  refuses('evaluateInverse', () => [[{ unknown: 1 }], [{ toString: 1 }]]),
  refuses(
    'evaluate',
    ({ positions: [position] }) => [[position.slice(0, 1)], [[...position, 0, 0]]],
    'MismatchedDimensionError',
  ),
  refuses(
    'evaluateMany',
    ({ positions: [position] }) => [[Float64Array.from([...position, position[0]])]],
    'MismatchedDimensionError',
  ),
  async ({ coverage }) =>
    expectSame((await coverage.call('evaluateMany', new Float64Array())).numbers(), [], 'evaluateMany of no positions'),
  refuses('select', () => [[null, { begin: new Date(1000), end: new Date(0) }], ['POLYGON ((0 0, 1']]),
  async ({ coverage }) => {
    for (const index of [-1, 0.5, await coverage.get('numSampleDimensions')])
      await expectError(coverage, 'getSampleDimension', [index]);
  },
  async ({ coverage }) => {
    const image = await coverage.call('getRenderableImage');
    for (const size of [
      [1.5, 2],
      [2, -1],
    ])
      await expectError(image, 'createScaledRendering', size);
    for (const axes of [
      [0, 0],
      [0, 7],
    ]) {
      const { result } = await coverage.attempt('getRenderableImage', ...axes);
      if (result) await expectError(result, 'createScaledRendering', [2, 2]);
    }
  },
  async ({ coverage, positions }) => {
    for (const position of positions.slice(-2)) {
      const { error } = await coverage.attempt('evaluate', position);
      expectTrue(
        !error,
        `evaluate threw at ${show(position)}, which is inside the envelope.`,
        'a list of records',
        error?.name,
      );
    }
  },
  async (sitting) => {
    for (const method of ['evaluate', 'evaluateAsDouble'])
      await expectError(sitting.coverage, method, [await outside(sitting)], 'PointOutsideCoverageError');
  },
  async (sitting) =>
    expectSame(
      await countOf(await sitting.coverage.call('locate', await outside(sitting))),
      0,
      'The number of objects located outside',
    ),
  async ({ coverage, positions: [position], factory }) => {
    const values = (await coverage.attempt('evaluateAsDouble', position)).result?.numbers() ?? [];
    if (values.length > 1 && factory.abilities.destinations)
      await expectError(coverage, 'evaluateAsDouble', [position, new Float64Array(values.length - 1)]);
    unsupportedUnless(values.some(Number.isNaN), 'a missing value');
    for (const type of ['Boolean', 'Byte', 'Integer'])
      await expectError(coverage, `evaluateAs${type}`, [position], 'CannotEvaluateError');
  },
];

export const edgeArguments: Law = {
  name: 'edge-arguments',
  level: 'recommended',
  statement:
    'A limit of 0 and an empty list mean what they say, and an argument that the interfaces rule out is refused.',
  cases: 1,
  check: (trial) => sitFor(trial, TIES),
};
