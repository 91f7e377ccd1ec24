import fc from 'fast-check';
import type { Abilities } from '../abilities.js';
import { geometries } from '../arbitraries/geometries.js';
import {
  cellFrom,
  fractions,
  type GridCase,
  type GridWishes,
  gridWith,
  picks,
  rangeFrom,
} from '../arbitraries/grids.js';
import { expectCells } from '../checks/grids.js';
import { boxAround, expectFind, expectMatrixOf, expectPairs, locate } from '../checks/pairs.js';
import {
  cellsIn,
  distanceBetween,
  gridCoordinatesOf,
  hasCell,
  mapSamples,
  namesOf,
  outlineOf,
  positionOf,
  realAt,
  sizesOf,
  someCells,
} from '../model/grid.js';
import { boxRing } from '../model/plane.js';
import { EASTING_FIRST, PROJECTED } from '../model/systems.js';
import { positionTolerance } from '../model/tolerance.js';
import {
  expectError,
  expectNumbers,
  expectSame,
  expectSameItems,
  expectTrue,
  ifImplemented,
} from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { cellOf, codeOf, coordinatesIn, extentIn, outlinesOf, recordNumbers } from '../runner/readings.js';
import { members, nicety, type RequirementLevel, requirementsOf } from '../runner/requirement.js';

const CREATE = 'createDiscreteGridPointCoverage';
const requirement = requirementsOf('discrete-grid-point', CREATE);

const SMALL = { sizes: [1, 5], described: true } as const;
const own = (names: string) => members('DiscreteGridPointCoverage', names);
const onGrid = (
  id: string,
  covers: string[],
  statement: string,
  wishes: GridWishes,
  check: (coverage: Probe, given: GridCase, epsilon: number) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `discrete-grid-point/${id}`,
    level,
    covers,
    statement,
    given: gridWith({ ...SMALL, ...wishes }),
    effort: 0.4,
    check: async (given, factory) => check(await factory.call(CREATE, given.grid), given, factory.epsilon),
  });
const bareGrids = (wishes: GridWishes) => (abilities: Abilities) =>
  fc.record({ grid: geometries(abilities, wishes), pick: picks(), within: fractions() });

export const discreteGridPointRequirements = [
  onGrid(
    'list',
    [...own('list elements'), ...members('GridPointValuePair', 'geometry value'), 'GridPoint.gridCoordinates'],
    'list and elements give each grid point once, with its values.',
    {},
    async (coverage, { grid }, epsilon) => {
      await expectPairs(await coverage.call('list'), grid, cellsIn(grid.extent), epsilon);
      await ifImplemented(async () => expectPairs(await coverage.at('elements'), grid, cellsIn(grid.extent), epsilon));
    },
  ),
  onGrid(
    'point',
    own('point'),
    'point gives the pair at grid coordinates, and throws for those outside the grid.',
    { tame: true },
    async (coverage, { grid, pick }) => {
      const cell = cellFrom(grid, pick);
      const pair = await coverage.call('point', cell);
      expectSame(
        [await cellOf(await pair.part('geometry'), grid), recordNumbers(await pair.part('value'), namesOf(grid))],
        [cell, realAt(grid, cell)],
        'The grid point and its value',
      );
      for (const wrong of [cell.with(0, grid.extent.high[0] + 1), cell.with(1, grid.extent.low[1] - 1)])
        await expectError(coverage, 'point', [wrong]);
    },
  ),
  onGrid(
    'point-between',
    own('point'),
    'Coordinates between grid points, or too few of them, name no grid point and are refused.',
    { tame: true, sizes: [2, 3] },
    async (coverage, { grid: { extent } }) => {
      for (const wrong of [extent.low.with(0, extent.low[0] + 0.5), extent.low.slice(0, 1)])
        await expectError(coverage, 'point', [wrong], 'InvalidRangeError');
    },
    'recommended',
  ),
  onGrid(
    'locate',
    own('locate'),
    'locate gives the grid point at a position, and nothing for one outside.',
    {},
    async (coverage, { grid, pick }, epsilon) => {
      for (const cell of [cellFrom(grid, pick), cellFrom(grid, pick, -1)])
        await expectPairs(
          await locate(coverage, positionOf(grid, cell)),
          grid,
          hasCell(grid, cell) ? [cell] : [],
          epsilon,
        );
    },
  ),
  onGrid(
    'evaluate',
    ['DiscreteCoverage.evaluate'],
    "A grid point's value holds over its whole footprint.",
    {},
    (coverage, { grid, within }, epsilon) => expectCells(coverage, grid, epsilon, within, someCells(grid, 2)),
    'recommended',
  ),
  onGrid(
    'real-values',
    own('list'),
    'A grid point has the real value of its sample, after scale and offset, and null if that is no-data.',
    { noData: true, scaled: true, tame: true, sizes: [1, 3] },
    async (coverage, { grid }, epsilon) => {
      await expectPairs(await coverage.call('list'), grid, cellsIn(grid.extent), epsilon);
      await ifImplemented(() => expectCells(coverage, grid, epsilon));
    },
    'recommended',
  ),
  onGrid(
    'select',
    own('select'),
    'select gives the grid points within a polygon.',
    { crs: EASTING_FIRST },
    async (coverage, { grid, pick }, epsilon) =>
      expectPairs(
        await coverage.call('select', outlineOf(grid, boxAround(rangeFrom(grid, pick)))),
        grid,
        cellsIn(rangeFrom(grid, pick)),
        epsilon,
      ),
  ),
  onGrid(
    'find',
    own('find'),
    'find gives the nearest grid points, nearest first.',
    { crs: PROJECTED },
    (coverage, given, epsilon) => expectFind(coverage, given, epsilon, 1 + (given.pick[5] % 5)),
  ),
  requirement({
    id: 'discrete-grid-point/evaluate-inverse',
    covers: own('evaluateInverse'),
    statement: 'evaluateInverse gives the grid points that have a value.',
    given: gridWith({ ...SMALL, tame: true }),
    effort: 0.4,
    async check({ grid: varied, pick }, factory) {
      const grid = mapSamples(varied, (sample, i, band) => (band === 0 ? i % 3 : sample));
      const coverage = await factory.call(CREATE, grid);
      const [a] = realAt(grid, cellFrom(grid, pick));
      expectSameItems(
        await (await coverage.call('evaluateInverse', { a })).map((point) => cellOf(point, grid)),
        cellsIn(grid.extent).filter((cell) => realAt(grid, cell)[0] === a),
        'The set of grid points',
      );
    },
  }),
  onGrid(
    'value-assignment',
    own('valueAssignment'),
    "The values matrix has the grid's extent, and each grid point's record.",
    { tame: true },
    async (coverage, { grid, pick }) =>
      expectMatrixOf(await coverage.at('valueAssignment'), grid, cellFrom(grid, pick)),
  ),
  onGrid(
    'ground',
    [...members('GridPoint', 'groundPoint footPrints'), ...members('FootPrint', 'geometry center')],
    'A grid point is at the centre of its cell, and its footprint is that cell.',
    {},
    async (coverage, { grid, pick }) => {
      const cell = cellFrom(grid, pick);
      const point = await (await coverage.call('point', cell)).part('geometry');
      expectNumbers(
        await coordinatesIn(await point.at('groundPoint')),
        positionOf(grid, cell),
        'The ground point',
        positionTolerance(grid),
      );
      const [footprint] = await (await point.at('footPrints')).items();
      expectTrue(footprint, 'The grid point has no footprint.');
      const corners = (await outlinesOf(await footprint.part('geometry')))[0]
        .slice(1)
        .map((corner) =>
          gridCoordinatesOf(grid, corner).map((value, axis) => Math.round(64 * (value - cell[axis])) / 64),
        );
      expectSameItems(
        corners,
        boxRing(-0.5, -0.5, 1, 1).slice(1),
        "The set of the footprint's corners, in cells from the centre,",
      );
      expectSame(await cellOf(await footprint.part('center'), grid), cell, 'The centre of the footprint');
    },
  ),
  requirement({
    id: 'discrete-grid-point/grid-structure',
    needs: ['createRectifiedGrid'],
    covers: [
      ...members('Grid', 'dimension axisNames extent intersections cells'),
      ...members('GridCell', 'corners framework'),
      ...members('GridPoint', 'framework cells'),
    ],
    statement:
      'A grid has a point at each crossing and a cell between each 2ⁿ of them, and each knows the others and its grid.',
    given: bareGrids({ sizes: [1, 4], dimensions: [2, 2, 3] }),
    effort: 0.3,
    async check({ grid, pick }, factory) {
      const [made, { low, high }] = [await factory.call('createRectifiedGrid', grid), grid.extent];
      const key = async (point: Probe) => String((await point.part('gridCoordinates')).numbers());
      const cornerKeys = async (cell: Probe) => (await (await cell.part('corners')).map(key)).sort();
      expectSame(
        [
          await made.get('dimension'),
          (await (await made.at('axisNames')).items()).length,
          await extentIn(await made.at('extent')),
        ],
        [low.length, low.length, grid.extent],
        'The dimension, number of axis names and extent',
      );
      const [points, cells] = [await (await made.at('intersections')).items(), await made.at('cells')];
      expectSameItems(await Promise.all(points.map(key)), cellsIn(grid.extent).map(String), 'The set of grid points');
      const expected = cellsIn({ low, high: high.map((value) => value - 1) }).map((corner) =>
        cellsIn({ low: corner, high: corner.map((value) => value + 1) })
          .map(String)
          .sort(),
      );
      expectSameItems(await cells.map(cornerKeys), expected, 'The set of cells, each as its corners,');
      const [point, name] = [points[pick[0] % points.length], await key(points[pick[0] % points.length])];
      expectSameItems(
        await (await point.at('cells')).map(cornerKeys),
        expected.filter((corners) => corners.includes(name)),
        `The set of cells around ${name}`,
      );
      for (const part of [point, ...(await cells.items()).slice(0, 1)])
        expectSame(await extentIn(await part.at('framework', 'extent')), grid.extent, 'The extent of the framework');
    },
  }),
  requirement({
    id: 'discrete-grid-point/rectified-grid',
    needs: ['createRectifiedGrid'],
    covers: members('RectifiedGrid', 'origin offsetVectors transformCoordinates inverseTransformCoordinates'),
    statement:
      'A grid point is at the origin plus each index times its offset vector, and a position near it leads back to it.',
    given: bareGrids({ dimensions: [2, 2, 3] }),
    effort: 0.5,
    async check({ grid, pick, within }, factory) {
      const [made, cell, rows] = [
        await factory.call('createRectifiedGrid', grid),
        cellFrom(grid, pick),
        grid.gridToCRS.slice(0, -1),
      ];
      expectNumbers(
        await coordinatesIn(await made.at('origin')),
        rows.map((row) => row[rows.length]),
        'The origin',
        positionTolerance(grid),
      );
      expectSame(
        await (await made.at('offsetVectors')).map((vector) => vector.numbers()),
        rows.map((_, axis) => rows.map((row) => row[axis])),
        'The list of offset vectors',
      );
      expectNumbers(
        await coordinatesIn(await made.call('transformCoordinates', cell)),
        positionOf(grid, cell),
        'The position',
        positionTolerance(grid),
      );
      expectNumbers(
        (
          await made.call(
            'inverseTransformCoordinates',
            positionOf(
              grid,
              cell,
              within.map((fraction) => fraction / 4),
            ),
          )
        ).numbers(),
        cell,
        'The grid coordinates',
      );
    },
  }),
  requirement({
    id: 'discrete-grid-point/curvilinear-grid',
    needs: ['createReferenceableGrid'],
    covers: members('ReferenceableGrid', 'crs transformCoordinates inverseTransformCoordinates'),
    statement: 'A curvilinear grid gives each point its own position, and a position the nearest point.',
    given: (abilities) => bareGrids({ sizes: [2, 6], crs: PROJECTED, modest: !!abilities.byRulings })(abilities),
    effort: 0.5,
    async check({ grid, pick, within }, factory) {
      const [cells, cell, { low, high }] = [cellsIn(grid.extent), cellFrom(grid, pick), grid.extent];
      const curled = factory.abilities.edition > 1 && pick[5] % 2 === 1;
      const bent = (at: number[]) => {
        const [i, j] = at.map((value, axis) => (value - low[axis]) / Math.max(1, (high[axis] - low[axis]) / 5));
        if (!curled) return positionOf(grid, at, [j ** 2 / 8, i ** 2 / 32]);
        // A horseshoe, whose last column comes back to its first.
        const [radius, angle] = [2 + j, (5.8 * (at[0] - low[0])) / (high[0] - low[0])];
        return positionOf(grid, low, [radius * Math.cos(angle), radius * Math.sin(angle)]);
      };
      const made = await factory.call('createReferenceableGrid', {
        crs: grid.crs,
        extent: grid.extent,
        coordinates: [0, 1].map((axis) => cells.map((other) => bent(other)[axis])),
      });
      expectSame(await codeOf(await made.at('crs')), grid.crs, 'The system');
      expectNumbers(
        await coordinatesIn(await made.call('transformCoordinates', cell)),
        bent(cell),
        'The position',
        // A library may keep each point as an offset within the grid, in the precision of its values.
        positionTolerance(grid) +
          factory.epsilon * Math.max(...cells.map((other) => distanceBetween(bent(other), bent(cell)))),
      );
      const position = bent(cell.map((value, axis) => Math.max(low[axis], Math.min(high[axis], value + within[axis]))));
      const gap = (other: number[]) => distanceBetween(bent(other), position);
      expectNumbers(
        [gap((await made.call('inverseTransformCoordinates', position)).numbers())],
        [Math.min(...cells.map(gap))],
        'The distance to the grid point that was found',
        positionTolerance(grid),
      );
    },
  }),
  nicety(
    requirement({
      id: 'discrete-grid-point/rectified-details',
      needs: ['createRectifiedGrid'],
      covers: [
        ...members('RectifiedGrid', 'transformCoordinates inverseTransformCoordinates'),
        'Grid.intersections',
        'GridCell.corners',
      ],
      statement:
        "A rectified grid lists its points and a cell's corners first axis fastest, places indices beyond it, and gives a position the point of its footprint, or an error.",
      given: bareGrids({ sizes: [2, 3] }),
      effort: 0.3,
      async check({ grid, pick, within }, factory) {
        const [made, { low }] = [await factory.call('createRectifiedGrid', grid), grid.extent];
        const orderOf = (points: Probe) => points.map(async (point) => (await point.part('gridCoordinates')).numbers());
        expectSame(await orderOf(await made.at('intersections')), cellsIn(grid.extent), 'The order of the points');
        const [first, ...others] = await (await made.at('cells')).items();
        expectSame(
          others.length + 1,
          sizesOf(grid).reduce((count, size) => count * (size - 1), 1),
          'The number of cells',
        );
        expectSame(
          await orderOf(await first.part('corners')),
          cellsIn({ low, high: low.map((value) => value + 1) }),
          'The order of the corners',
        );
        const [cell, beyond] = [cellFrom(grid, pick), low.with(pick[2] % 2, low[pick[2] % 2] - 1)];
        expectNumbers(
          (await made.call('inverseTransformCoordinates', positionOf(grid, cell, within))).numbers(),
          cell,
          'The grid coordinates',
        );
        expectNumbers(
          await coordinatesIn(await made.call('transformCoordinates', beyond)),
          positionOf(grid, beyond),
          'The position',
          positionTolerance(grid),
        );
        await expectError(made, 'inverseTransformCoordinates', [positionOf(grid, beyond)], 'PointOutsideCoverageError');
      },
    }),
  ),
  nicety(
    requirement({
      id: 'discrete-grid-point/curvilinear-ends',
      needs: ['createReferenceableGrid'],
      covers: ['ReferenceableGrid.transformCoordinates'],
      statement: 'A curvilinear grid refuses indices that are none of its points.',
      given: bareGrids({ sizes: [2, 3] }),
      effort: 0.1,
      async check({ grid, pick }, factory) {
        const { crs, extent } = grid;
        const coordinates = [0, 1].map((axis) => cellsIn(extent).map((cell) => positionOf(grid, cell)[axis]));
        const [made, axis] = [await factory.call('createReferenceableGrid', { crs, extent, coordinates }), pick[0] % 2];
        for (const index of [extent.low[axis] - 1, extent.high[axis] + 1, extent.low[axis] + 0.5])
          await expectError(made, 'transformCoordinates', [extent.low.with(axis, index)]);
      },
    }),
  ),
];
