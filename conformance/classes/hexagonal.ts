import fc from 'fast-check';
import type { GridDescription } from '../../api/index.js';
import { cellFrom, type GridWishes, gridWith, onlyIf } from '../arbitraries/grids.js';
import { oneOf } from '../arbitraries/samples.js';
import { expectCells } from '../checks/grids.js';
import { cellPairs, expectMatrixOf, locate } from '../checks/pairs.js';
import { cellsIn, distanceBetween, gridCoordinatesOf, hasCell, namesOf, positionOf, realAt } from '../model/grid.js';
import { naturalNeighbourAt } from '../model/plane.js';
import { isGeographic, PROJECTED } from '../model/systems.js';
import { areaEpsilon, interpolationTolerance, positionTolerance } from '../model/tolerance.js';
import { eachOffered, expectNumbers, expectSame, expectSameItems } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { expectNoValueAt, expectValuesAt, outlinesOf } from '../runner/readings.js';
import { type Given, members, nicety, requirementsOf } from '../runner/requirement.js';

const CREATE = 'createHexagonalGridCoverage';
const requirement = requirementsOf('hexagonal', CREATE);

const own = (names: string) => members('HexagonalGridCoverage', names);

interface Honeycomb {
  readonly grid: GridDescription;
  readonly cell: number[];
  readonly at: number[];
  readonly length: number;
}

/** Grids whose two steps are equally long and 60° or 120° apart, at any bearing; a cell; and a place near its centre. */
const honeycombs = (wishes: GridWishes = {}): Given<Honeycomb> =>
  onlyIf(
    ({ rotation }) => rotation,
    'sheared grids',
    (abilities) =>
      gridWith(
        {
          sizes: [1, 4],
          tame: true,
          described: true,
          crs: PROJECTED,
          bands: [1, 2],
          modest: !!abilities.byRulings,
          ...wishes,
        },
        {
          within: fc.tuple(oneOf([0.1, -0.23, 0.41, -0.47]), oneOf([0.07, -0.29, 0.37, -0.43])),
          bearing: oneOf([0, 90, 17]),
          apart: oneOf([60, 120, -60]),
          length: oneOf([1, 250]),
        },
      )({ ...abilities, origins: abilities.origins && !abilities.byRulings }).map(
        ({ grid: base, pick, within, bearing, apart, length: metres }) => {
          const length = isGeographic(base.crs) ? 1 / 64 : metres;
          const [u, v] = [bearing, bearing + apart].map((degrees) =>
            [Math.cos, Math.sin].map((part) => length * part((degrees * Math.PI) / 180)),
          );
          const cell = cellFrom(base, pick, wishes.sizes ? 2 : 0);
          return {
            grid: {
              ...base,
              gridToCRS: [
                [u[0], v[0], base.gridToCRS[0][2]],
                [u[1], v[1], base.gridToCRS[1][2]],
                [0, 0, 1],
              ],
            },
            cell,
            length,
            at: cell.map((value, axis) => value + within[axis]),
          };
        },
      ),
  );

/** The lattice point nearest to grid coordinates, whether or not the grid has it. */
function nearestPoint(grid: GridDescription, at: number[]): number[] {
  const gap = (cell: number[]) => distanceBetween(positionOf(grid, cell), positionOf(grid, at));
  return cellsIn({
    low: at.map((value) => Math.floor(value) - 1),
    high: at.map((value) => Math.floor(value) + 2),
  }).reduce((a, b) => (gap(b) < gap(a) ? b : a));
}

const centresOf = async (hexagon: Probe, grid: GridDescription) =>
  (await cellPairs(await hexagon.part('controlValues'), grid)).map(({ cell }) => cell);
const onComb = (
  id: string,
  effort: number,
  covers: string[],
  statement: string,
  check: (coverage: Probe, comb: Honeycomb, epsilon: number) => Promise<void>,
  wishes?: GridWishes,
) =>
  requirement({
    id: `hexagonal/${id}`,
    covers,
    statement,
    effort,
    given: honeycombs(wishes),
    check: async (comb, factory) => check(await factory.call(CREATE, comb.grid), comb, factory.epsilon),
  });

export const hexagonalRequirements = [
  onComb(
    'nearest',
    1,
    own('evaluate'),
    'A position has the value of the hexagon whose centre is nearest, and none beyond the hexagons.',
    (coverage, { grid, at }) =>
      hasCell(grid, nearestPoint(grid, at))
        ? expectValuesAt(coverage, positionOf(grid, at), namesOf(grid), realAt(grid, nearestPoint(grid, at)))
        : expectNoValueAt(coverage, positionOf(grid, at), namesOf(grid)),
  ),
  requirement({
    id: 'hexagonal/real-values',
    level: 'recommended',
    covers: own('evaluate'),
    statement: 'A hexagon has the real value of its sample, after scale and offset, and none if that is no-data.',
    given: honeycombs({ noData: true, scaled: true }),
    effort: 0.2,
    check: async ({ grid }, factory) => expectCells(await factory.call(CREATE, grid), grid, factory.epsilon),
  }),
  onComb(
    'hexagons',
    0.2,
    [...own('elements'), ...members('ValueHexagon', 'geometry controlValues')],
    'Each grid point has one regular hexagon, whose corners are as far from it as from its neighbours.',
    async (coverage, { grid, length }) => {
      const centres = await (await coverage.at('elements')).map(async (hexagon) => {
        const [cell = []] = await centresOf(hexagon, grid);
        const corners = (await outlinesOf(await hexagon.part('geometry')))[0].slice(1);
        const gaps = corners.flatMap((corner, i) =>
          [
            positionOf(grid, cell),
            positionOf(grid, nearestPoint(grid, gridCoordinatesOf(grid, corner))),
            corners[(i + 1) % corners.length],
          ].map((other) => distanceBetween(corner, other)),
        );
        expectNumbers(
          gaps,
          new Array(18).fill(length / Math.sqrt(3)),
          "The list of each corner's distances to the centre, to the nearest grid point and to the next corner",
          4 * positionTolerance(grid),
        );
        return cell;
      });
      expectSameItems(centres, cellsIn(grid.extent), 'The set of centres');
    },
  ),
  onComb(
    'locate',
    0.6,
    own('locate'),
    'locate gives the hexagon that holds a position, if there is one.',
    async (coverage, { grid, at }) =>
      expectSame(
        await (await locate(coverage, positionOf(grid, at))).map((hexagon) => centresOf(hexagon, grid)),
        hasCell(grid, nearestPoint(grid, at)) ? [[nearestPoint(grid, at)]] : [],
        'The centres of the located hexagons',
      ),
  ),
  onComb(
    'source',
    0.3,
    own('source'),
    'The source is the matrix of the control values.',
    async (coverage, { grid, cell }) => expectMatrixOf(await coverage.at('source'), grid, cell),
  ),
  onComb(
    'lost-area',
    0.3,
    own('evaluate interpolationMethod'),
    'Lost-area interpolation passes through the centres, and between them weights each hexagon by the area that it would lose.',
    async (coverage, { grid, cell, at, length }, epsilon) => {
      expectSame(
        (await coverage.maybe('interpolationMethod')).value ?? 'lost-area',
        'lost-area',
        'interpolationMethod',
      );
      const near = cellsIn({ low: cell.map((value) => value - 2), high: cell.map((value) => value + 2) });
      const local = (other: number[]) =>
        [0, 1].map(
          (axis) =>
            (grid.gridToCRS[axis][0] * (other[0] - cell[0]) + grid.gridToCRS[axis][1] * (other[1] - cell[1])) / length,
        );
      for (const point of [at, cell])
        await expectValuesAt(
          coverage,
          positionOf(grid, point),
          ['a'],
          [
            naturalNeighbourAt(
              near.map(local),
              near.map((other) => realAt(grid, other)[0]),
              local(point),
            ),
          ],
          interpolationTolerance(grid, areaEpsilon(epsilon)),
        );
    },
    { method: 'lost-area', sizes: [5, 6], bands: [1, 1] },
  ),
  nicety(
    requirement({
      id: 'hexagonal/common-point-rule',
      covers: [...own('evaluate'), 'Coverage.commonPointRule'],
      statement: 'On the edge between two hexagons, the common point rule decides, and by default gives their mean.',
      given: honeycombs({ sizes: [5, 6], bands: [1, 1] }),
      effort: 0.15,
      async check({ grid, cell }, factory) {
        const [[a], [b]] = [realAt(grid, cell), realAt(grid, cell.with(0, cell[0] + 1))];
        await eachOffered(
          factory,
          [
            [undefined, (a + b) / 2],
            ['low', Math.min(a, b)],
            ['high', Math.max(a, b)],
          ] as const,
          async ([commonPointRule, value]) =>
            expectValuesAt(
              await factory.call(CREATE, { ...grid, commonPointRule }),
              positionOf(grid, cell, [0.5, 0]),
              ['a'],
              [value],
              interpolationTolerance(grid, factory.epsilon),
            ),
        );
      },
    }),
  ),
];
