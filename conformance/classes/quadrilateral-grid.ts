import type { GridDescription, InterpolationMethod } from '../../api/index.js';
import { ALIGNED } from '../arbitraries/geometries.js';
import { cellFrom, type GridCase, type GridWishes, gridWith } from '../arbitraries/grids.js';
import { casesFor, coefficientTable, oneOf, several } from '../arbitraries/samples.js';
import { expectMatrixOf, expectPairs, locate } from '../checks/pairs.js';
import { cellsIn, hasCell, namesOf, positionOf, realAt, someCells } from '../model/grid.js';
import { interpolatedAt, polynomialAt, withSurface } from '../model/interpolation.js';
import { interpolationTolerance } from '../model/tolerance.js';
import { expectSame, expectSameItems, ifOffered } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { cellOf, expectNoValueAt, expectValuesAt, valuesAt } from '../runner/readings.js';
import { type Given, members, type RequirementLevel, requirementsOf } from '../runner/requirement.js';

const CREATE = 'createContinuousQuadrilateralGridCoverage';
const requirement = requirementsOf('quadrilateral-grid', CREATE);

const own = (names: string) => members('ContinuousQuadrilateralGridCoverage', names);
const meshes = (wishes: GridWishes = {}) =>
  gridWith(
    { sizes: [2, 6], tame: true, described: true, method: 'bilinear', bands: [1, 2], ...wishes },
    { within: several(oneOf([0.25, 0.625, 0.0625, 0.9375]), 2), table: coefficientTable() },
  );
const anyMethod =
  (wishes: GridWishes): Given<GridCase> =>
  (abilities) =>
    casesFor(['bilinear', 'biquadratic', 'bicubic'] as const, (method) => meshes({ ...wishes, method })(abilities));
const onMesh = (
  id: string,
  covers: string[],
  statement: string,
  given: Given<GridCase>,
  check: (coverage: Probe, given: GridCase, epsilon: number) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `quadrilateral-grid/${id}`,
    level,
    covers,
    statement,
    given,
    effort: 0.4,
    check: async (mesh, factory) => check(await factory.call(CREATE, mesh.grid), mesh, factory.epsilon),
  });
const inCell = ({ grid, pick, within }: GridCase, margin = 0) =>
  cellFrom(grid, pick, margin, margin + 1).map((value, axis) => value + within[axis]);

/** The method reproduces every polynomial of a degree in each axis, at least `margin` cells from the edge. */
const reproduces = (
  id: string,
  level: RequirementLevel,
  statement: string,
  method: InterpolationMethod,
  degree: number,
  margin: number,
) =>
  requirement({
    id: `quadrilateral-grid/${id}`,
    level,
    covers: own('evaluate'),
    statement,
    given: meshes({ method, types: ['float64'], sizes: [4, 7] }),
    effort: 0.5,
    async check(given, factory) {
      const surface = (x: number, y: number) => polynomialAt(given.table, degree, x, y);
      const [grid, at] = [withSurface(given.grid, surface), inCell(given, margin)];
      await expectValuesAt(
        await factory.call(CREATE, grid),
        positionOf(grid, at),
        ['z'],
        [surface(at[0] - grid.extent.low[0], at[1] - grid.extent.low[1])],
        interpolationTolerance(grid, factory.epsilon),
      );
    },
  });

const expectBilinear = (coverage: Probe, given: GridCase, epsilon: number) =>
  expectValuesAt(
    coverage,
    positionOf(given.grid, inCell(given)),
    namesOf(given.grid),
    interpolatedAt(given.grid, inCell(given), 'bilinear'),
    interpolationTolerance(given.grid, epsilon),
  );

const cornersOfCell = async (element: Probe, grid: GridDescription) =>
  (await (await element.at('geometry', 'corners')).map((corner) => cellOf(corner, grid))).sort();
const cornersFrom = (low: number[]) => cellsIn({ low, high: low.map((value) => value + 1) }).sort();

export const quadrilateralGridRequirements = [
  onMesh(
    'control-values',
    own('evaluate interpolationMethod'),
    'A grid names its method, and every method passes through the grid points.',
    anyMethod({ sizes: [4, 6] }),
    async (coverage, { grid, pick }, epsilon) => {
      await ifOffered(coverage, async () =>
        expectSame(await coverage.get('interpolationMethod'), grid.interpolation, 'interpolationMethod'),
      );
      await expectValuesAt(
        coverage,
        positionOf(grid, cellFrom(grid, pick, 1)),
        namesOf(grid),
        realAt(grid, cellFrom(grid, pick, 1)),
        interpolationTolerance(grid, epsilon),
      );
    },
  ),
  onMesh(
    'nearest',
    own('evaluate'),
    'Nearest neighbour gives the value of the nearest corner of the cell.',
    meshes({ method: 'nearest-neighbour', shapes: ALIGNED }),
    (coverage, given) =>
      expectValuesAt(
        coverage,
        positionOf(given.grid, inCell(given)),
        namesOf(given.grid),
        realAt(given.grid, inCell(given).map(Math.round)),
      ),
  ),
  reproduces(
    'bilinear',
    'mandatory',
    'Bilinear interpolation reproduces every polynomial of the first degree in each axis.',
    'bilinear',
    1,
    0,
  ),
  reproduces(
    'biquadratic',
    'mandatory',
    'Biquadratic interpolation reproduces every polynomial of the second degree in each axis.',
    'biquadratic',
    2,
    1,
  ),
  reproduces(
    'bicubic',
    'mandatory',
    'Bicubic interpolation reproduces every polynomial of the second degree in each axis, as all its usual forms do.',
    'bicubic',
    2,
    1,
  ),
  reproduces(
    'bicubic-exact',
    'recommended',
    'Bicubic interpolation reproduces every polynomial of the third degree in each axis, up to the edge of the grid.',
    'bicubic',
    3,
    0,
  ),
  onMesh(
    'continuous',
    own('evaluate'),
    'Interpolated values are continuous across the line between two cells.',
    anyMethod({ sizes: [6, 7], exact: true }),
    async (coverage, { grid, pick, within }) => {
      const [before, after] = [-1, 1].map((side) =>
        positionOf(grid, cellFrom(grid, pick, 2), within.with(pick[5] % 2, side * 2 ** -16)),
      );
      // Samples are under 128 in size, and weights change by under 8 per cell.
      await expectValuesAt(
        coverage,
        after,
        namesOf(grid),
        await valuesAt(coverage, before, namesOf(grid)),
        2 * 2 ** -16 * 128 * 8,
      );
    },
  ),
  onMesh(
    'elements',
    [...own('elements'), ...members('GridValueCell', 'geometry controlValues')],
    'There is a value cell between each four grid points, with those four as its control values.',
    meshes({ sizes: [2, 4] }),
    async (coverage, { grid }, epsilon) => {
      const found = await (await coverage.at('elements')).map(async (element) => {
        await expectPairs(await element.part('controlValues'), grid, await cornersOfCell(element, grid), epsilon);
        return cornersOfCell(element, grid);
      });
      expectSameItems(
        found,
        cellsIn({ low: grid.extent.low, high: grid.extent.high.map((value) => value - 1) }).map(cornersFrom),
        'The set of cells, each as its corners,',
      );
    },
  ),
  onMesh(
    'locate',
    own('locate'),
    'locate gives the one cell around a position, and none beyond the outermost grid points.',
    meshes(),
    async (coverage, { grid, pick, within }) => {
      const low = cellFrom(grid, pick, -1, 0);
      const found = await (await locate(coverage, positionOf(grid, low, within))).map((element) =>
        cornersOfCell(element, grid),
      );
      expectSame(
        found,
        cornersFrom(low).every((corner) => hasCell(grid, corner)) ? [cornersFrom(low)] : [],
        'The list of cells, each as its corners,',
      );
    },
  ),
  onMesh(
    'source',
    own('source'),
    'The source is the matrix of the control values.',
    meshes(),
    async (coverage, { grid, pick }) => expectMatrixOf(await coverage.at('source'), grid, cellFrom(grid, pick)),
  ),
  onMesh(
    'missing-values',
    own('evaluate'),
    'A result is missing if the nearest corner is, and otherwise the valid corners are reweighted.',
    meshes({ noData: true, sizes: [2, 3] }),
    expectBilinear,
    'recommended',
  ),
  onMesh(
    'own-cell',
    own('evaluate'),
    'Bilinear interpolation uses the four corners of the cell that holds the position.',
    meshes({ wide: true }),
    expectBilinear,
  ),
  onMesh(
    'real-values',
    own('evaluate'),
    'Interpolated values have scale and offset applied.',
    meshes({ scaled: true, sizes: [2, 3] }),
    expectBilinear,
    'recommended',
  ),
  onMesh(
    'border',
    own('evaluate'),
    'The outermost grid points belong to the coverage, under every method.',
    anyMethod({ sizes: [4, 5], exact: true, shapes: ALIGNED }),
    async (coverage, { grid }, epsilon) => {
      for (const cell of someCells(grid, 0))
        await expectValuesAt(
          coverage,
          positionOf(grid, cell),
          namesOf(grid),
          realAt(grid, cell),
          interpolationTolerance(grid, epsilon),
        );
    },
  ),
  onMesh(
    'beyond-points',
    own('evaluate'),
    'There is no value beyond the outermost grid points.',
    meshes({ sizes: [2, 3] }),
    (coverage, { grid, pick }) => {
      const axis = pick[2] % 2;
      const beyond = pick[3] % 2 ? grid.extent.low[axis] - 0.25 : grid.extent.high[axis] + 0.25;
      return expectNoValueAt(coverage, positionOf(grid, cellFrom(grid, pick).with(axis, beyond)), namesOf(grid));
    },
    'recommended',
  ),
];
