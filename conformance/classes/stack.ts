import fc from 'fast-check';
import type { GridDescription } from '../../api/index.js';
import { cellFrom, type GridWishes, gridWith } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { envelopeOf, mapSamples, movedBy, namesOf, positionOf, realAt } from '../model/grid.js';
import { interpolatedAt } from '../model/interpolation.js';
import { interpolationTolerance, positionTolerance } from '../model/tolerance.js';
import { expectError, expectNumbers, expectSame, expectSameItems } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, expectNoValueAt, expectValuesAt, valuesAt } from '../runner/readings.js';
import { EVALUATE, type Given, members, type RequirementLevel, requirementsOf } from '../runner/requirement.js';

const requirement = requirementsOf('stack', 'createCoverageStack');

/** A stack of two to five unevenly spaced slices, given out of order; two neighbouring levels, a z between them, and a position. */
interface Pile {
  readonly grid: GridDescription;
  readonly levels: number[];
  readonly thickness: number;
  readonly share: number;
  readonly below: number;
  readonly above: number;
  readonly nearer: number;
  readonly z: number;
  readonly cell: number[];
  readonly position: number[];
}

const piles =
  (wishes: GridWishes = {}): Given<Pile> =>
  (abilities) =>
    gridWith(
      { sizes: [1, 3], tame: true, described: true, bands: [1, 2], ...wishes },
      {
        levels: fc.uniqueArray(oneOf([0, 10, 3, -6, 100, 36]), { minLength: 2, maxLength: 5 }),
        share: oneOf([0.25, 0.875, 0.625, 0.125]),
      },
    )(abilities).map(({ grid, levels, pick, share }) => {
      const [below, above] = levels.toSorted((a, b) => a - b).slice(pick[5] % (levels.length - 1));
      const cell = cellFrom(grid, pick);
      return {
        grid,
        levels,
        share,
        below,
        above,
        cell,
        thickness: pick[4] % 2,
        nearer: share < 0.5 ? below : above,
        z: below + share * (above - below),
        position: positionOf(grid, cell, [0.125, -0.125]),
      };
    });

/** The slice at a level has samples of its own, and its missing cells elsewhere. */
const sliceAt = ({ grid, levels }: Pile, z: number) =>
  mapSamples(grid, (sample, i, band) =>
    grid.bands[band].noData === undefined
      ? sample + 3 * levels.indexOf(z)
      : grid.bands[band].values[(i + levels.indexOf(z)) % grid.bands[band].values.length],
  );
const valuesOfSlice = (pile: Pile, z: number) => realAt(sliceAt(pile, z), pile.cell);

const onPile = (
  id: string,
  covers: string[],
  statement: string,
  check: (stack: Probe, pile: Pile, tolerance: number) => Promise<void>,
  { level = 'mandatory' as RequirementLevel, wishes = {} as GridWishes, interpolationEnabled = true } = {},
) =>
  requirement({
    id: `stack/${id}`,
    level,
    covers,
    statement,
    given: piles(wishes),
    effort: 0.4,
    async check(pile, factory) {
      const slices = pile.levels.map((z) => ({ z: pile.thickness ? [z - 1, z + 1] : z, grid: sliceAt(pile, z) }));
      await check(
        await factory.call('createCoverageStack', { slices, ...(!interpolationEnabled && { interpolationEnabled }) }),
        pile,
        128 * 16 * factory.epsilon,
      );
    },
  });

/** Linear between the two slices, or the nearer one's value where either is missing. */
function expectBlend(stack: Probe, pile: Pile, tolerance: number): Promise<void> {
  const [from, to, own] = [pile.below, pile.above, pile.nearer].map((z) => valuesOfSlice(pile, z));
  return expectValuesAt(
    stack,
    [...pile.position, pile.z],
    namesOf(pile.grid),
    from.map((value, band) => (Number.isNaN(value + to[band]) ? own[band] : value + pile.share * (to[band] - value))),
    tolerance,
  );
}

export const stackRequirements = [
  requirement({
    id: 'stack/slices-keep-their-meaning',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'Each slice keeps its own scale, offset and interpolation.',
    given: piles({ scaled: true, method: 'bilinear', sizes: [2, 3] }),
    effort: 0.2,
    async check({ grid, levels, cell }, factory) {
      const slices = levels.map((z, i) => ({ z, grid: mapSamples(grid, Number, { scale: 1 + i, offset: -i }) }));
      const [stack, at] = [await factory.call('createCoverageStack', { slices }), cell.map((value) => value + 0.125)];
      for (const { z, grid: slice } of slices)
        await expectValuesAt(
          stack,
          [...positionOf(slice, at), z],
          namesOf(slice),
          interpolatedAt(slice, at, 'bilinear'),
          interpolationTolerance(slice, factory.epsilon),
        );
    },
  }),
  requirement({
    id: 'stack/close-levels',
    covers: EVALUATE,
    statement: 'Levels may be large and close together, as times in milliseconds are.',
    given: piles(),
    effort: 0.1,
    async check(pile, factory) {
      const time = (z: number) => Date.UTC(2024, 5) + 1000 * z;
      const stack = await factory.call('createCoverageStack', {
        slices: pile.levels.map((z) => ({ z: time(z), grid: sliceAt(pile, z) })),
      });
      for (const z of pile.levels)
        await expectValuesAt(
          stack,
          [...pile.position, time(z)],
          namesOf(pile.grid),
          valuesOfSlice(pile, z),
          128 * 16 * factory.epsilon,
        );
    },
  }),
  onPile(
    'slice-values',
    [...EVALUATE, ...members('CoverageStack', 'zDimension interpolationEnabled')],
    "At a slice's own level, which is the last coordinate, a stack has that slice's values, in whatever order the slices were given.",
    async (stack, pile) => {
      expectSame(
        [await stack.get('zDimension'), await stack.get('interpolationEnabled')],
        [2, true],
        'zDimension and interpolationEnabled',
      );
      for (const z of pile.levels)
        await expectValuesAt(stack, [...pile.position, z], namesOf(pile.grid), valuesOfSlice(pile, z));
    },
  ),
  onPile(
    'linear',
    EVALUATE,
    'Between the centres of two slices, values are linear in z, however unevenly the slices are spaced.',
    expectBlend,
  ),
  onPile(
    'nearest',
    EVALUATE,
    'With interpolation off, a position has the values of the nearest slice.',
    (stack, pile) =>
      expectValuesAt(stack, [...pile.position, pile.z], namesOf(pile.grid), valuesOfSlice(pile, pile.nearer)),
    { interpolationEnabled: false },
  ),
  onPile(
    'envelope',
    ['Coverage.envelope', ...EVALUATE],
    'The envelope runs from the bottom of the lowest slice to the top of the highest, and there is no value beyond it.',
    async (stack, { grid, levels, thickness, position }) => {
      const [[x0, y0, x1, y1], bottom, top] = [
        envelopeOf(grid),
        Math.min(...levels) - thickness,
        Math.max(...levels) + thickness,
      ];
      expectNumbers(
        await boundsIn(await stack.at('envelope')),
        [x0, y0, bottom, x1, y1, top],
        'The envelope',
        positionTolerance(grid),
      );
      for (const z of [bottom - 0.25, top + 0.25]) await expectNoValueAt(stack, [...position, z], namesOf(grid));
    },
  ),
  onPile(
    'coverages-at',
    ['CoverageStack.coveragesAt'],
    'coveragesAt gives the two slices around a level, the one at it, and none beyond the stack.',
    async (stack, pile) => {
      for (const [z, expected] of [
        [pile.z, [pile.below, pile.above]],
        [pile.above, [pile.above]],
        [500, []],
      ] as const) {
        expectSameItems(
          await (await stack.call('coveragesAt', z)).map((slice) => valuesAt(slice, pile.position, namesOf(pile.grid))),
          expected.map((own) => valuesOfSlice(pile, own)),
          `The set of slices at ${z}, each as its values in one cell,`,
        );
      }
    },
  ),
  onPile(
    'snap',
    ['CoverageStack.snap'],
    'snap moves a position to the centre of the nearest slice and of its cell.',
    async (stack, { grid, cell, position, z, nearer }) =>
      expectNumbers(
        (await stack.call('snap', [...position, z])).numbers(),
        [...positionOf(grid, cell), nearer],
        'The snapped position',
        positionTolerance(grid),
      ),
  ),
  onPile(
    'missing-values',
    EVALUATE,
    'Between slices, a value is missing if the nearer one is, and is the nearer one if only the other is missing.',
    expectBlend,
    { level: 'recommended', wishes: { noData: true, sizes: [1, 2] } },
  ),
  requirement({
    id: 'stack/mixed-systems',
    covers: ['Coverage.crs'],
    statement: 'Slices in different systems are refused.',
    given: piles({ crs: ['EPSG:32633'] }),
    effort: 0.1,
    async check({ grid }, factory) {
      await expectError(factory, 'createCoverageStack', [
        {
          slices: [
            { z: 0, grid },
            { z: 1, grid: { ...grid, crs: 'EPSG:3857' } },
          ],
        },
      ]);
    },
  }),
  onPile(
    'thick-ends',
    EVALUATE,
    'The lowest and the highest slice hold out to their outer faces.',
    async (stack, pile) => {
      for (const [z, side] of [
        [Math.min(...pile.levels), -1],
        [Math.max(...pile.levels), 1],
      ])
        await expectValuesAt(
          stack,
          [...pile.position, z + (side * pile.thickness) / 2],
          namesOf(pile.grid),
          valuesOfSlice(pile, z),
        );
    },
  ),
  requirement({
    id: 'stack/different-grids',
    covers: EVALUATE,
    statement: 'Slices may lie on different grids, and each is evaluated on its own.',
    given: piles({ sizes: [2, 3] }),
    effort: 0.2,
    async check({ grid }, factory) {
      const { low, high } = grid.extent;
      const moved = movedBy(
        grid,
        grid.gridToCRS.slice(0, 2).map(([step]) => step),
      );
      const stack = await factory.call('createCoverageStack', {
        slices: [
          { z: 0, grid },
          { z: 4, grid: moved },
        ],
      });
      const [first, second] = [realAt(grid, [low[0] + 1, high[1]]), realAt(grid, [low[0], high[1]])];
      await expectValuesAt(
        stack,
        [...positionOf(grid, [low[0] + 1, high[1]]), 1],
        namesOf(grid),
        first.map((value, band) => value + (second[band] - value) / 4),
        128 * 16 * factory.epsilon,
      );
    },
  }),
];
