import fc from 'fast-check';
import { type GridEnvelope, SEQUENCE_TYPES, type SequenceType } from '../../api/index.js';
import { cellFrom, picks } from '../arbitraries/grids.js';
import { between, oneOf, several } from '../arbitraries/samples.js';
import { cellsIn } from '../model/grid.js';
import { expectError, expectNumbers, expectSame, expectTrue, ifOffered } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { extentIn } from '../runner/readings.js';
import { type Given, members, nicety, requirementsOf, since } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('sequence-rule', 'createGridValuesMatrix');

interface Scanned {
  readonly type: SequenceType;
  readonly extent: GridEnvelope;
  readonly scanDirection: string[];
  readonly pick: number[];
}

/** @param sides - With it, the grid is a square or cube with one of these sides. */
const matrices =
  (types: readonly SequenceType[], sides?: readonly number[], most = 3): Given<Scanned> =>
  ({ dimensions, origins, sequenceTypes, large }) =>
    fc
      .record({
        type: oneOf(
          types.filter((type) => sequenceTypes.includes(type)),
          `"${types[0]}" in supports.sequenceTypes`,
        ),
        dimension: oneOf(
          dimensions.filter((n) => n <= most),
          'grids of two dimensions',
        ),
        sizes: sides
          ? oneOf(large ? [sides[0], ...new Array<number>(4).fill(sides[0] % 2 ? 17 : 32)] : sides).map((side) => [
              side,
              side,
              side,
            ])
          : fc.tuple(between(1, large ? 24 : 5), between(1, large ? 24 : 5), between(1, 3)),
        low: oneOf(
          origins
            ? [
                [0, 0, 0],
                [-2, 3, 1],
              ]
            : [[0, 0, 0]],
        ),
        turn: between(0, 2),
        signs: several(oneOf(['', '-', '+']), 3),
        pick: picks(),
      })
      .map(({ type, dimension, sizes, low, turn, signs, pick }) => ({
        type,
        pick,
        extent: {
          low: low.slice(0, dimension),
          high: low
            .slice(0, dimension)
            .map((first, axis) => first + Math.min(sizes[axis], dimension === 3 && sides ? (large ? 8 : 4) : 32) - 1),
        },
        scanDirection: Array.from({ length: dimension }, (_, i) => signs[i] + 'xyz'[(i + turn) % dimension]),
      }));

function create(factory: Subject, { type, extent, scanDirection }: Scanned, startSequence?: number[]): Promise<Probe> {
  return factory.call('createGridValuesMatrix', {
    extent,
    axisNames: [...'xyz'.slice(0, extent.low.length)],
    sequencingRule: { type, scanDirection },
    values: cellsIn(extent).map((_, n) => ({ n })),
    startSequence,
  });
}

/** The grid points in sequence, found by asking each for its record. */
async function pathOf(matrix: Probe, { extent }: Scanned): Promise<number[][]> {
  const path: number[][] = [];
  for (const cell of cellsIn(extent)) path[(await matrix.call('valueAt', cell)).record().n as number] = cell;
  expectSame(
    Object.keys(path),
    cellsIn(extent).map((_, n) => String(n)),
    'The set of records that the grid points have',
  );
  return path;
}

const stepsOf = (path: number[][]) =>
  path.slice(1).map((cell, i) => cell.map((value, axis) => Math.abs(value - path[i][axis])));
const total = (list: readonly number[]) => list.reduce((a, b) => a + b, 0);

function expectNeighbours(path: number[][]): void {
  expectTrue(
    stepsOf(path).every((step) => total(step) === 1),
    'Two records that follow each other are not on neighbouring points.',
    'steps of one',
    path,
  );
}

/** A requirement on the path of one type. Each point is given as its steps along the scan's axes, fastest first. */
const law = (
  type: SequenceType,
  statement: string,
  check: (path: number[][], linear: number[][]) => void,
  sides?: number[],
  most?: number,
) =>
  requirement({
    id: `sequence-rule/${type}`,
    covers: ['GridValuesMatrix.valueAt', 'SequenceRule.type'],
    statement,
    given: matrices([type], sides, most),
    effort: 0.4,
    async check(scanned, factory) {
      const {
        extent: { low, high },
        scanDirection,
      } = scanned;
      const axes = scanDirection.map((name) => 'xyz'.indexOf(name.slice(-1)));
      const path = (await pathOf(await create(factory, scanned), scanned)).map((cell) =>
        axes.map((axis, i) => (scanDirection[i].startsWith('-') ? high[axis] - cell[axis] : cell[axis] - low[axis])),
      );
      check(path, cellsIn({ low: axes.map(() => 0), high: axes.map((axis) => high[axis] - low[axis]) }));
    },
  });

export const sequenceRuleRequirements = [
  requirement({
    id: 'sequence-rule/bijection',
    covers: members('GridValuesMatrix', 'valueAt coordinatesAt'),
    statement:
      'Every rule gives each grid point exactly one record, on a grid of any shape, and coordinatesAt is its inverse.',
    given: matrices(SEQUENCE_TYPES),
    async check(scanned, factory) {
      const matrix = await create(factory, scanned);
      const path = await pathOf(matrix, scanned);
      await ifOffered(matrix, async () => {
        for (const [n, cell] of path.entries())
          expectNumbers((await matrix.call('coordinatesAt', n)).numbers(), cell, `The grid point of record ${n}`);
      });
    },
  }),
  requirement({
    id: 'sequence-rule/description',
    covers: [
      ...members('GridValuesMatrix', 'values sequencingRule extent startSequence'),
      ...members('SequenceRule', 'type scanDirection'),
    ],
    statement: 'A matrix gives back its extent, rule, start and records, and the first record belongs to the start.',
    given: matrices(SEQUENCE_TYPES),
    effort: 0.5,
    async check(scanned, factory) {
      const start = cellFrom(scanned, scanned.pick);
      const matrix = await create(factory, scanned, start);
      expectSame(
        await (await matrix.at('values')).map((record) => record.record().n),
        [...cellsIn(scanned.extent).keys()],
        'The order of the records',
      );
      const found = [
        await matrix.get('sequencingRule', 'type'),
        await matrix.get('sequencingRule', 'scanDirection'),
        await extentIn(await matrix.at('extent')),
        await matrix.get('startSequence'),
      ];
      expectSame(
        found,
        [scanned.type, scanned.scanDirection, scanned.extent, start],
        'The type, scan direction, extent and start',
      );
      expectSame((await matrix.call('valueAt', start)).record(), { n: 0 }, 'The record at the start');
      const n = scanned.pick[3] % cellsIn(scanned.extent).length;
      if (factory.abilities.edition > 1 && matrix.has('coordinatesAt')) {
        const cell = (await matrix.call('coordinatesAt', n)).numbers();
        expectSame((await matrix.call('valueAt', cell)).record(), { n }, `The record at coordinatesAt(${n})`);
      }
    },
  }),
  law(
    'linear',
    'Linear scanning runs the first-named axis fastest, and an axis with a minus downwards.',
    (path, linear) => expectSame(path, linear, 'The path, in steps along the scan axes,'),
  ),
  law(
    'boustrophedonic',
    'Boustrophedonic scanning starts as linear does, and always steps to a neighbour.',
    (path, linear) => {
      expectNeighbours(path);
      expectSame(
        [path.slice(0, 2), path.map((cell) => cell.at(-1))],
        [linear.slice(0, 2), linear.map((cell) => cell.at(-1))],
        'The start of the path, and its course along the slowest axis,',
      );
    },
  ),
  law(
    'cantor-diagonal',
    'Cantor-diagonal scanning finishes each diagonal before the next, and always steps to a touching point.',
    (path) => {
      expectSame(
        path.map(total),
        path.map(total).sort((a, b) => a - b),
        'The diagonal of each point',
      );
      expectTrue(
        stepsOf(path).every((step) => Math.max(...step) === 1),
        'Two records that follow each other are not on touching points.',
        'steps of one',
        path,
      );
    },
    undefined,
    2,
  ),
  law(
    'spiral',
    'A spiral starts at the centre, finishes each ring before the next, and always steps to a neighbour.',
    (path) => {
      const rings = path.map((cell) =>
        Math.max(...cell.map((value) => Math.abs(value - (Math.sqrt(path.length) - 1) / 2))),
      );
      expectSame(
        rings,
        rings.toSorted((a, b) => a - b),
        'The ring of each point',
      );
      expectNeighbours(path);
    },
    [3, 5, 1],
    2,
  ),
  law(
    'morton',
    "Morton order interleaves the bits of the coordinates, with the first-named axis's lowest.",
    (path) =>
      expectSame(
        path,
        path.map((cell, index) =>
          cell.map((_, axis) =>
            total([0, 1, 2, 3, 4].map((bit) => ((index >> (bit * cell.length + axis)) & 1) << bit)),
          ),
        ),
        'The path, in steps along the scan axes,',
      ),
    [2, 4, 8],
  ),
  law(
    'hilbert',
    'Hilbert order starts in the corner, always steps to a neighbour, and finishes each block of 2, 4 or 16 a side before the next.',
    (path, linear) => {
      expectSame(path[0], linear[0], 'The first point');
      expectNeighbours(path);
      for (const side of [2, 4, 16]) {
        const blocks = path.map((cell) => String(cell.map((value) => Math.floor(value / side))));
        expectSame(
          blocks.filter((block, i) => block !== blocks[i - 1]).length,
          new Set(blocks).size,
          `The number of visits to blocks of ${side}`,
        );
      }
    },
    [2, 4, 8],
  ),
  requirement({
    id: 'sequence-rule/start',
    level: 'recommended',
    covers: members('GridValuesMatrix', 'startSequence valueAt'),
    statement: 'From a start of its own, a sequence other than a spiral runs on as it would have, and wraps round.',
    given: matrices(SEQUENCE_TYPES.filter((type) => type !== 'spiral')),
    effort: 0.3,
    async check(scanned, factory) {
      const plain = await pathOf(await create(factory, scanned), scanned);
      const first = scanned.pick[0] % plain.length;
      expectSame(
        await pathOf(await create(factory, scanned, plain[first]), scanned),
        [...plain.slice(first), ...plain.slice(0, first)],
        'The path',
      );
    },
  }),
  since(
    2,
    requirement({
      id: 'sequence-rule/long',
      covers: members('GridValuesMatrix', 'valueAt coordinatesAt'),
      statement: 'Each record has a grid point of its own also where there are more than sixteen bits count.',
      given: (abilities) => matrices(SEQUENCE_TYPES, undefined, 2)({ ...abilities, large: false }),
      effort: 0.02,
      async check(small, factory) {
        const { low } = small.extent;
        const scanned = { ...small, extent: { low, high: [low[0] + 258, low[1] + 256] } };
        const matrix = await create(factory, scanned);
        for (const n of [0, 256, 32_768, 65_536, 259 * 257 - 1]) {
          const cell = (await matrix.call('coordinatesAt', n)).numbers();
          expectSame((await matrix.call('valueAt', cell)).record(), { n }, `The record at (${cell})`);
        }
      },
    }),
  ),
  requirement({
    id: 'sequence-rule/outside',
    covers: ['GridValuesMatrix.valueAt'],
    statement: 'A point outside the grid has no record.',
    given: matrices(SEQUENCE_TYPES),
    effort: 0.2,
    async check(scanned, factory) {
      const [matrix, { low, high }] = [await create(factory, scanned), scanned.extent];
      for (const cell of [low.with(0, high[0] + 1), high.with(0, low[0] - 1)]) {
        const record = (await matrix.attempt('valueAt', cell)).result?.value;
        expectTrue(!record, `valueAt gave a record for (${cell}).`, 'an error', record);
      }
    },
  }),
  nicety(
    requirement({
      id: 'sequence-rule/defaults-and-ends',
      covers: members('GridValuesMatrix', 'valueAt coordinatesAt'),
      statement:
        'Without a rule a matrix is linear, its axes may have any names, and a place beyond its sequence is refused.',
      given: matrices(['linear']),
      effort: 0.2,
      async check(scanned, factory) {
        const { extent } = scanned;
        const [cells, axisNames] = [cellsIn(extent), ['y', 'north-south', 'x'].slice(0, extent.low.length)];
        const values = cells.map((_, n) => ({ n }));
        const matrix = await factory.call('createGridValuesMatrix', {
          extent,
          values,
          ...(scanned.pick[0] % 2 && { axisNames, sequencingRule: { type: 'linear', scanDirection: axisNames } }),
        });
        expectSame(await pathOf(matrix, scanned), cells, 'The path');
        for (const index of [-1, cells.length, 0.5]) await expectError(matrix, 'coordinatesAt', [index]);
      },
    }),
  ),
  nicety(
    requirement({
      id: 'sequence-rule/spiral-from-a-start',
      covers: members('GridValuesMatrix', 'startSequence valueAt'),
      statement: 'A spiral turns around the start that it is given, ring after ring, on a grid of any shape.',
      given: matrices(['spiral'], undefined, 2),
      effort: 0.2,
      async check(scanned, factory) {
        const start = cellFrom(scanned, scanned.pick);
        const rings = (await pathOf(await create(factory, scanned, start), scanned)).map((cell) =>
          Math.max(...cell.map((value, axis) => Math.abs(value - start[axis]))),
        );
        expectSame(
          rings,
          rings.toSorted((a, b) => a - b),
          'The ring of each point',
        );
      },
    }),
  ),
  nicety(
    requirement({
      id: 'sequence-rule/grid-points',
      covers: ['Grid.intersections'],
      statement: 'A matrix lists its grid points first axis fastest, whatever its rule.',
      given: matrices(SEQUENCE_TYPES),
      effort: 0.15,
      async check(scanned, factory) {
        const points = await (await (await create(factory, scanned)).at('intersections')).map(async (point) =>
          (await point.part('gridCoordinates')).numbers(),
        );
        expectSame(points, cellsIn(scanned.extent), 'The order of the points');
      },
    }),
  ),
];
