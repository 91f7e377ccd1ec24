import fc from 'fast-check';
import type { GridDescription } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { cellFrom, type GridWishes, gridWith, onlyIf } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { indexFrom } from '../arbitraries/sizes.js';
import { envelopeOf, mapSamples, movedBy, namesOf, positionOf, realAt } from '../model/grid.js';
import { interpolatedAt } from '../model/interpolation.js';
import { interpolationTolerance, positionTolerance } from '../model/tolerance.js';
import { expectError, expectNumbers, expectSame, expectSameItems, ifOffered } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, expectNoValueAt, expectValuesAt, valuesAt } from '../runner/readings.js';
import {
  EVALUATE,
  type Given,
  members,
  nicety,
  type RequirementLevel,
  requirementsOf,
  since,
} from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('stack', 'createCoverageStack');

/** A stack of two to five unevenly spaced slices, given out of order; two neighbouring levels, a z between them, and a position. */
interface Pile {
  readonly grid: GridDescription;
  readonly levels: number[];
  /** How far a slice reaches to each side of its level, and the least step that levels take. */
  readonly thickness: number;
  readonly step: number;
  readonly share: number;
  readonly below: number;
  readonly above: number;
  readonly nearer: number;
  readonly z: number;
  readonly cell: number[];
  readonly position: number[];
}

/** Where levels start, and their unit: plain, fine, all below zero, and days in milliseconds. */
const AXES = [
  [0, 1],
  [0, 1],
  [0, 2 ** -10],
  [-1000, 1],
  [Date.UTC(1969, 11, 25), 86_400_000],
];

const piles =
  (wishes: GridWishes = {}): Given<Pile> =>
  (abilities) =>
    gridWith(
      { sizes: [1, 3], tame: true, described: true, bands: [1, 2], ...wishes },
      {
        levels: fc.uniqueArray(oneOf([0, 10, 3, -6, 100, 36]), { minLength: 2, maxLength: 5 }),
        share: oneOf([0.25, 0.875, 0.625, 0.125]),
        ...(abilities.edition > 1 && {
          axis: oneOf(
            abilities.extreme
              ? [
                  [0, 2 ** -40],
                  [0, 2 ** 50],
                ]
              : AXES,
          ),
          more: oneOf(abilities.large ? [0, 12, 260] : [0]),
        }),
      },
    )({ ...abilities, large: false }).map(
      ({ grid, levels: few, pick, share, axis: [start, step] = AXES[0], more = 0 }) => {
        const levels = [...few, ...Array.from({ length: more }, (_, i) => -9 - 3 * ((i * 7) % more))].map(
          (z) => start + z * step,
        );
        const [below, above] = levels.toSorted((a, b) => a - b).slice(indexFrom(pick[5], levels.length - 1));
        const cell = cellFrom(grid, pick);
        return {
          grid,
          levels,
          share,
          below,
          above,
          cell,
          step,
          thickness: abilities.thickSlices ? (pick[4] % 2) * step : 0,
          nearer: share < 0.5 ? below : above,
          z: below + share * (above - below),
          position: positionOf(grid, cell, [0.125, -0.125]),
        };
      },
    );

/** The slice at a level has samples of its own, and its missing cells elsewhere. */
const sliceAt = ({ grid, levels }: Pile, z: number) =>
  mapSamples(grid, (sample, i, band) =>
    grid.bands[band].noData === undefined
      ? sample + ((3 * levels.indexOf(z)) % 14)
      : grid.bands[band].values[(i + levels.indexOf(z)) % grid.bands[band].values.length],
  );
const valuesOfSlice = (pile: Pile, z: number) => realAt(sliceAt(pile, z), pile.cell);

/** Piles for an implementation that has a method between slices. */
const by = (method: Abilities['stackMethods'][number] | undefined, given: Given<Pile>) =>
  onlyIf(({ stackMethods }) => !method || stackMethods.includes(method), `"${method}" in supports.stackMethods`, given);

/** A library that cannot interpolate between slices is told not to. */
const nearestOnly = ({ abilities: { edition, stackMethods } }: Subject) =>
  edition > 1 && String(stackMethods) === 'nearest-neighbour';

const create = (factory: Subject, slices: readonly object[], nearest = nearestOnly(factory)) =>
  factory.call('createCoverageStack', { slices, ...(nearest && { interpolationEnabled: false }) });

const onPile = (
  id: string,
  covers: string[],
  statement: string,
  check: (stack: Probe, pile: Pile, tolerance: number, factory: Subject) => Promise<void>,
  {
    level = 'mandatory' as RequirementLevel,
    wishes = {} as GridWishes,
    method = undefined as Abilities['stackMethods'][number] | undefined,
  } = {},
) =>
  requirement({
    id: `stack/${id}`,
    level,
    covers,
    statement,
    given: by(method, piles(wishes)),
    effort: 0.4,
    async check(pile, factory) {
      const slices = pile.levels.map((z) => ({
        z: pile.thickness ? [z - pile.thickness, z + pile.thickness] : z,
        grid: sliceAt(pile, z),
      }));
      await check(
        await create(factory, slices, method === 'nearest-neighbour' || undefined),
        pile,
        128 * 16 * factory.epsilon,
        factory,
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
      const [stack, at] = [await create(factory, slices), cell.map((value) => value + 0.125)];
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
      const time = (z: number) => Date.UTC(2024, 5) + Math.round((1000 * z) / pile.step);
      const stack = await create(
        factory,
        pile.levels.map((z) => ({ z: time(z), grid: sliceAt(pile, z) })),
      );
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
    async (stack, pile, tolerance, factory) => {
      await ifOffered(stack, async () => expectSame(await stack.get('zDimension'), 2, 'zDimension'));
      await ifOffered(stack, async () =>
        expectSame(await stack.get('interpolationEnabled'), !nearestOnly(factory), 'interpolationEnabled'),
      );
      for (const z of pile.levels)
        await expectValuesAt(stack, [...pile.position, z], namesOf(pile.grid), valuesOfSlice(pile, z), tolerance);
    },
  ),
  onPile(
    'linear',
    EVALUATE,
    'Between the centres of two slices, values are linear in z, however unevenly the slices are spaced.',
    expectBlend,
    { method: 'linear' },
  ),
  onPile(
    'nearest',
    EVALUATE,
    'With interpolation off, a position has the values of the nearest slice.',
    (stack, pile) =>
      expectValuesAt(stack, [...pile.position, pile.z], namesOf(pile.grid), valuesOfSlice(pile, pile.nearer)),
    { method: 'nearest-neighbour' },
  ),
  onPile(
    'envelope',
    ['Coverage.envelope', ...EVALUATE],
    'The envelope runs from the bottom of the lowest slice to the top of the highest, and there is no value beyond it.',
    async (stack, { grid, levels, thickness, position, step }) => {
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
      for (const z of [bottom - step / 4, top + step / 4])
        await expectNoValueAt(stack, [...position, z], namesOf(grid));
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
        [Math.max(...pile.levels) + 400 * pile.step, []],
      ] as const) {
        expectSameItems(
          await (await stack.call('coveragesAt', z)).map((slice) => valuesAt(slice, pile.position, namesOf(pile.grid))),
          expected.map((own) => valuesOfSlice(pile, own)),
          `The set of slices at ${z}, each as its values in one cell,`,
        );
      }
    },
    { method: 'linear' },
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
    { level: 'recommended', method: 'linear', wishes: { noData: true, sizes: [1, 2] } },
  ),
  requirement({
    id: 'stack/mixed-systems',
    level: 'recommended',
    covers: ['CoverageFactory.createCoverageStack'],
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
    async (stack, pile, tolerance, { abilities }) => {
      unsupportedUnless(abilities.thickSlices, 'supports.thickSlices');
      for (const [z, side] of [
        [Math.min(...pile.levels), -1],
        [Math.max(...pile.levels), 1],
      ])
        await expectValuesAt(
          stack,
          [...pile.position, z + (side * pile.thickness) / 2],
          namesOf(pile.grid),
          valuesOfSlice(pile, z),
          tolerance,
        );
    },
  ),
  requirement({
    id: 'stack/different-grids',
    covers: EVALUATE,
    statement: 'Slices may lie on different grids, and each is evaluated on its own.',
    given: by('linear', piles({ sizes: [2, 3] })),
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
  nicety(
    onPile(
      'nearest-slice',
      ['CoverageStack.coveragesAt'],
      'With interpolation off, coveragesAt gives the nearest slice alone.',
      async (stack, pile) =>
        expectSame(
          await (await stack.call('coveragesAt', pile.z)).map((slice) =>
            valuesAt(slice, pile.position, namesOf(pile.grid)),
          ),
          [valuesOfSlice(pile, pile.nearer)],
          'The list of slices, each as its values in one cell,',
        ),
      { method: 'nearest-neighbour' },
    ),
  ),
  since(
    2,
    requirement({
      id: 'stack/uneven-thickness',
      covers: EVALUATE,
      statement: 'Slices of different thickness that touch each other are interpolated between their centres.',
      given: by('linear', piles()),
      effort: 0.15,
      async check(pile, factory) {
        const [first, second] = pile.levels;
        const stack = await create(factory, [
          { z: [0, 2], grid: sliceAt(pile, first) },
          { z: [2, 16], grid: sliceAt(pile, second) },
        ]);
        const [from, to] = [valuesOfSlice(pile, first), valuesOfSlice(pile, second)];
        await expectValuesAt(
          stack,
          [...pile.position, 1 + 8 * pile.share],
          namesOf(pile.grid),
          from.map((value, band) => value + pile.share * (to[band] - value)),
          128 * 16 * factory.epsilon,
        );
      },
    }),
  ),
];
