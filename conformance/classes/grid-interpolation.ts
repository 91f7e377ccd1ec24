// The requirements of `grid-evaluate` on interpolation.

import { cellFrom, type GridWishes, gridWith, gridWithPositionInCell } from '../arbitraries/grids.js';
import { between, oneOf, several } from '../arbitraries/samples.js';
import { bare, mapSamples, namesOf, positionOf, realAt } from '../model/grid.js';
import { interpolatedAt, neighbourValues, withSurface } from '../model/interpolation.js';
import { interpolationTolerance } from '../model/tolerance.js';
import { expectTrue } from '../runner/expect.js';
import { expectValuesAt, readings } from '../runner/readings.js';
import { EVALUATE, type RequirementLevel, requirementsOf } from '../runner/requirement.js';
import { plainReading } from './grid-checks.js';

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
    given: gridWith({ method, tame: true, sizes: [2 * margin + 1, 2 * margin + 5], ...wishes }, offLines()),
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

export const gridInterpolationRequirements = [
  ...(['bilinear', 'bicubic'] as const).map((method) =>
    requirement({
      id: `grid-evaluate/${method}-at-centres`,
      covers: EVALUATE,
      statement: `At the centre of a cell, ${method} interpolation gives that cell's value.`,
      given: gridWith({ method, tame: true, sizes: [5, 8] }),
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
            { missingOrBetween: valid },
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
];
