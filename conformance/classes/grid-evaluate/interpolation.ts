// The requirements of `grid-evaluate` on interpolation.

import type { GridDescription } from '../../../api/index.js';
import {
  cellFrom,
  type GridWishes,
  gridWith,
  gridWithPositionInCell,
  gridWithPositionOutside,
  onlyIf,
} from '../../arbitraries/grids.js';
import { between, casesFor, oneOf, several } from '../../arbitraries/samples.js';
import { plainReading } from '../../checks/conventions.js';
import { bare, cellsIn, mapSamples, namesOf, positionOf, realAt } from '../../model/grid.js';
import { interpolatedAt, neighbourValues, withSurface } from '../../model/interpolation.js';
import { interpolationTolerance } from '../../model/tolerance.js';
import { expectTrue, isClose } from '../../runner/expect.js';
import { expectNoValueAt, expectValuesAt, readings } from '../../runner/readings.js';
import type { Given } from '../../runner/requirement.js';
import { EVALUATE, type RequirementLevel, requirementsOf, since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage');

/** Off the grid lines and off the cell edges, where the choice of neighbours would be a tie. */
const offLines = () => ({ within: several(oneOf([0.25, -0.25, 0.125, -0.4375, 0.4375]), 2) });

/** A position at least `margin` cells from the edge has the model's interpolated values. */
const followsModel = (
  id: string,
  level: RequirementLevel,
  statement: string,
  method: 'bilinear' | 'bicubic',
  margin: number,
  wishes: GridWishes = {},
) =>
  requirement({
    id: `grid-evaluate/${id}`,
    level,
    covers: EVALUATE,
    statement,
    given: gridWith({ method, tame: true, wide: true, sizes: [2 * margin + 1, 2 * margin + 5], ...wishes }, offLines()),
    async check({ grid, pick, within }, factory) {
      const at = cellFrom(grid, pick, margin).map((value, axis) => value + within[axis]);
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, at),
        namesOf(grid),
        interpolatedAt(grid, at, method),
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  });

/** Where all valid cells hold 50, these grid coordinates have that value or none. */
async function expectLevel(factory: Subject, grid: GridDescription, at: number[]): Promise<void> {
  const tolerance = interpolationTolerance(grid, factory.epsilon);
  for await (const { route, values = [], shown } of readings(
    await factory.grid(grid),
    positionOf(grid, at),
    namesOf(grid),
  ))
    expectTrue(
      values.every((value, band) => Number.isNaN(value) || isClose(value, 50, tolerance[band])),
      `${route} blended in what is no value.`,
      '50 or missing',
      shown,
    );
}

/** Grids with either method, as far as the implementation has them. */
const eitherMethod =
  <Case>(given: (method: 'bilinear' | 'bicubic') => Given<Case>): Given<Case> =>
  (abilities) =>
    casesFor(['bilinear', 'bicubic'] as const, (method) => given(method)(abilities));

export const gridInterpolationRequirements = [
  ...(['bilinear', 'bicubic'] as const).map((method) =>
    requirement({
      id: `grid-evaluate/${method}-at-centres`,
      covers: EVALUATE,
      statement: `At the centre of a cell, ${method} interpolation gives that cell's value.`,
      given: gridWith({ method, tame: true, wide: true, sizes: [5, 8] }),
      effort: 0.5,
      async check({ grid, pick }, factory) {
        const cell = cellFrom(grid, pick, 2);
        await expectValuesAt(
          await factory.grid(grid),
          positionOf(grid, cell),
          namesOf(grid),
          realAt(grid, cell),
          interpolationTolerance(grid, factory.epsilon),
        );
      },
    }),
  ),
  followsModel(
    'bilinear',
    'mandatory',
    'Bilinear interpolation weights the four nearest centres by area.',
    'bilinear',
    1,
  ),
  requirement({
    id: 'grid-evaluate/bicubic-plane',
    covers: EVALUATE,
    statement: 'Bicubic interpolation reproduces a plane.',
    given: gridWith(
      { method: 'bicubic', types: ['float64', 'float32'], sizes: [5, 8] },
      { ...offLines(), terms: several(between(-4, 4), 3) },
    ),
    effort: 0.5,
    async check({ grid: base, pick, within, terms: [a, b, c] }, factory) {
      const plane = (x: number, y: number) => c + a * x + b * y;
      const grid = withSurface(base, plane);
      const at = cellFrom(grid, pick, 2).map((value, axis) => value + within[axis]);
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, at),
        ['z'],
        [plane(at[0] - grid.extent.low[0], at[1] - grid.extent.low[1])],
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  }),
  followsModel(
    'bicubic-convolution',
    'recommended',
    'Bicubic interpolation is cubic convolution with a = -0.5, as in GDAL.',
    'bicubic',
    2,
    { scaled: true },
  ),
  followsModel(
    'bilinear-at-edges',
    'recommended',
    'In the outer half of an edge cell, the neighbours that exist are reweighted.',
    'bilinear',
    0,
  ),
  followsModel(
    'bilinear-reweights',
    'recommended',
    "Bilinear interpolation is missing if the position's own cell is, and otherwise reweights the valid neighbours.",
    'bilinear',
    0,
    { noData: true, scaled: true, sizes: [2, 3] },
  ),
  followsModel(
    'bicubic-falls-back',
    'recommended',
    'Where one of its 16 cells is missing or beyond the grid, bicubic interpolation is bilinear.',
    'bicubic',
    0,
    { noData: true, sizes: [4, 6] },
  ),
  requirement({
    id: 'grid-evaluate/no-data-not-blended',
    covers: EVALUATE,
    statement:
      'An implementation that takes no-data for missing never blends it in: the result is missing, or between the valid neighbours.',
    given: gridWith({ method: 'bilinear', noData: true, tame: true, sizes: [3, 3], bands: [1, 2] }, offLines()),
    async check({ grid: given, within }, factory) {
      const grid = Number.isNaN(await plainReading(given, factory, { noData: 7 }, 7)) ? given : bare(given);
      const at = grid.extent.low.map((first, axis) => first + 1 + within[axis]);
      const tolerance = interpolationTolerance(grid, factory.epsilon);
      for await (const { route, values = [], shown } of readings(
        await factory.grid(given),
        positionOf(grid, at),
        namesOf(grid),
      )) {
        for (const [band, value] of values.entries()) {
          const valid = neighbourValues(grid, at, band);
          expectTrue(
            !(value < Math.min(...valid) - tolerance[band] || value > Math.max(...valid) + tolerance[band]),
            `${route} blended a missing value into band ${band}.`,
            `a missing value, or one within the range of ${valid.join(', ')}`,
            shown,
          );
        }
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/categories-not-blended',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A band of categories is taken by nearest neighbour, whatever the interpolation.',
    given: gridWithPositionInCell({
      method: 'bilinear',
      types: ['uint8'],
      tame: true,
      bands: [1, 1],
      features: ['categories'],
    }),
    effort: 0.3,
    async check({ grid, cell, position }, factory) {
      const categories = [
        { name: 'water', range: [0, 49] },
        { name: 'land', range: [50, 255] },
      ] as const;
      await expectValuesAt(
        await factory.grid(mapSamples(grid, Number, { categories })),
        position,
        ['a'],
        realAt(grid, cell),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/nan-is-not-blended',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A NaN sample is left out of an interpolation, though no no-data value says so.',
    given: gridWith(
      { method: 'bilinear', types: ['float64', 'float32'], tame: true, bands: [1, 1], sizes: [2, 3] },
      offLines(),
    ),
    effort: 0.3,
    async check({ grid: whole, pick, within }, factory) {
      const grid = mapSamples(whole, (sample, i) => ((i + pick[2]) % 3 === 0 ? Number.NaN : sample));
      const at = cellFrom(grid, pick).map((value, axis) => value + within[axis]);
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, at),
        ['a'],
        interpolatedAt(grid, at, 'bilinear'),
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/bilinear-in-a-layer',
    covers: EVALUATE,
    statement: 'On a grid of three axes, bilinear interpolation in the middle of a layer is that of the layer alone.',
    given: gridWith({ method: 'bilinear', dimensions: [3], tame: true, bands: [1, 1], sizes: [2, 3] }),
    effort: 0.2,
    async check({ grid, pick }, factory) {
      const cell = [...grid.extent.low.slice(0, 2), cellFrom(grid, pick)[2]];
      const [a, b, c, d] = cellsIn({ low: cell, high: [cell[0] + 1, cell[1] + 1, cell[2]] }).map(
        (corner) => realAt(grid, corner)[0],
      );
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, cell, [0.25, 0.25]),
        ['a'],
        [(9 * a + 3 * b + 3 * c + d) / 16],
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/flat-is-exact',
    level: 'recommended',
    covers: EVALUATE,
    statement:
      'Between equal samples, bilinear interpolation gives that very sample, so that flat ground has no contours.',
    given: gridWith(
      { method: 'bilinear', types: ['float64', 'int16'], tame: true, bands: [1, 1], sizes: [2, 3] },
      offLines(),
    ),
    effort: 0.4,
    async check({ grid: varied, pick, within }, factory) {
      const level = 107 - 30 * (pick[2] % 8);
      const grid = mapSamples(varied, () => level);
      const coverage = await factory.grid(grid);
      for (const cell of cellsIn(grid.extent))
        await expectValuesAt(
          coverage,
          positionOf(
            grid,
            cell,
            within.map((value) => 0.9 * value),
          ),
          ['a'],
          [level],
        );
    },
  }),
  requirement({
    id: 'grid-evaluate/classes-among-quantities',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'In a band of measurements that also has classes, a class is neither interpolated nor blended in.',
    given: gridWith(
      { method: 'bilinear', types: ['uint8'], tame: true, bands: [1, 1], sizes: [2, 3], features: ['categories'] },
      offLines(),
    ),
    effort: 0.4,
    async check({ grid: plain, pick, within }, factory) {
      const cloudy = (i: number) => (i + pick[2]) % 3 === 0;
      const categories = [
        { name: 'temperature', range: [0, 99], kind: 'quantity' },
        { name: 'cloud', range: [250, 250], ...(pick[3] % 2 === 1 && { kind: 'class' as const }) },
      ] as const;
      const grid = mapSamples(plain, (sample, i) => (cloudy(i) ? 250 : sample), { categories });
      const at = cellFrom(grid, pick).map((value, axis) => value + within[axis]);
      const [measured] = interpolatedAt(mapSamples(grid, Number, { noData: 250 }), at, 'bilinear');
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, at),
        ['a'],
        [Number.isNaN(measured) ? 250 : measured],
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/edges-not-blended',
    covers: EVALUATE,
    statement:
      'Near the edge of a level grid, an interpolated value is that level or none: nothing beyond the grid is blended in.',
    given: eitherMethod((method) => gridWith({ method, sizes: [1, 4], bands: [1, 1] }, offLines())),
    effort: 0.4,
    check: ({ grid, pick, within }, factory) =>
      expectLevel(
        factory,
        mapSamples(grid, () => 50),
        cellFrom(grid, pick).map((value, axis) => value + within[axis]),
      ),
  }),
  since(
    2,
    requirement({
      id: 'grid-evaluate/smaller-than-kernel',
      level: 'recommended',
      mayThrow: true,
      covers: EVALUATE,
      statement:
        'A grid with fewer cells than its method of interpolation spans still has its values at their centres.',
      given: eitherMethod((method) =>
        onlyIf(
          ({ evaluationMethods }) => evaluationMethods.includes(method),
          `${method} interpolation`,
          gridWith({ sizes: [1, 2], tame: true, modest: true }, { method: oneOf([method]) }),
        ),
      ),
      effort: 0.2,
      async check({ grid, pick, method }, factory) {
        const cell = cellFrom(grid, pick);
        await expectValuesAt(
          await factory.grid({ ...grid, interpolation: method }),
          positionOf(grid, cell),
          namesOf(grid),
          realAt(grid, cell),
          interpolationTolerance(grid, factory.epsilon),
        );
      },
    }),
  ),
  requirement({
    id: 'grid-evaluate/bicubic-no-data-not-blended',
    covers: EVALUATE,
    statement:
      'An implementation that takes no-data for missing does not blend it in from any of the 16 cells of bicubic interpolation.',
    given: gridWith({ method: 'bicubic', noData: true, tame: true, sizes: [5, 5], bands: [1, 1] }, offLines()),
    effort: 0.4,
    async check({ grid, within }, factory) {
      const hides = Number.isNaN(await plainReading(grid, factory, { noData: 7 }, 7));
      const cells = cellsIn(grid.extent);
      const level = mapSamples(grid, (sample, i) => (hides && Number.isNaN(realAt(grid, cells[i])[0]) ? sample : 50));
      await expectLevel(
        factory,
        level,
        grid.extent.low.map((first, axis) => first + 2 + within[axis]),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/interpolated-outside',
    covers: EVALUATE,
    statement: 'Interpolation gives no value outside the envelope.',
    given: eitherMethod((method) => gridWithPositionOutside({ method, sizes: [1, 4], tame: true })),
    effort: 0.6,
    async check({ grid, position }, factory) {
      await expectNoValueAt(await factory.grid(grid), position, namesOf(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/interpolated-scale',
    covers: EVALUATE,
    statement: 'An implementation that applies scale and offset applies them once to an interpolated value.',
    given: gridWith({ method: 'bilinear', scaled: true, tame: true, sizes: [3, 3] }, offLines()),
    effort: 0.2,
    async check({ grid, within }, factory) {
      const meant = (await plainReading(grid, factory, { scale: 2, offset: 1 }, 3)) === 3 ? bare(grid) : grid;
      const at = grid.extent.low.map((first, axis) => first + 1 + within[axis]);
      await expectValuesAt(
        await factory.grid(grid),
        positionOf(grid, at),
        namesOf(grid),
        interpolatedAt(meant, at, 'bilinear'),
        interpolationTolerance(meant, factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/centres-are-exact',
    level: 'recommended',
    covers: EVALUATE,
    statement:
      'At the centre of a cell, or where only rounding keeps a position from it, no neighbour leaks in, even an infinite one.',
    given: eitherMethod((method) => gridWith({ method, types: ['float64', 'float32'], sizes: [2, 5], bands: [1, 1] })),
    effort: 0.4,
    async check({ grid: finite, pick }, factory) {
      const [cells, cell] = [cellsIn(finite.extent), cellFrom(finite, pick)];
      const grid = mapSamples(finite, (_, i) => (String(cells[i]) === String(cell) ? 7 : Infinity));
      await expectValuesAt(await factory.grid(grid), positionOf(grid, cell), ['a'], [7]);
    },
  }),
];
