import type { GridDescription } from '../../../api/index.js';
import { TURNED } from '../../arbitraries/geometries.js';
import { cellFrom, type GridWishes, gridWith } from '../../arbitraries/grids.js';
import { expectEnvelopeFitsGrid } from '../../checks/placement.js';
import { positionOf, someCells } from '../../model/grid.js';
import { EASTING_FIRST, isNorthFirst, SYSTEMS } from '../../model/systems.js';
import { cellTolerance, positionTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectSame, ifImplemented } from '../../runner/expect.js';
import { show } from '../../runner/literal.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { extentIn, transformed } from '../../runner/readings.js';
import { members, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

const requirement = requirementsOf('grid-geometry', 'createGridCoverage', 'readGeoTiff');

const transformOf = async (factory: Subject, grid: GridDescription) =>
  (await factory.grid(grid)).at('gridGeometry', 'gridToCRS');

const centres = (id: string, which: string, wishes: GridWishes) =>
  requirement({
    id: `grid-geometry/${id}`,
    covers: ['GridGeometry.gridToCRS', 'MathTransform.transform'],
    statement: `gridToCRS takes a grid coordinate to the centre of its cell, ${which}.`,
    given: gridWith(wishes),
    effort: 0.5,
    async check({ grid }, factory) {
      const transform = await transformOf(factory, grid);
      for (const cell of someCells(grid, 2))
        expectNumbers(
          await transformed(transform, cell),
          positionOf(grid, cell),
          `The centre of cell (${cell})`,
          positionTolerance(grid),
        );
    },
  });

export const transformRequirements = [
  requirement({
    id: 'grid-geometry/extent',
    covers: ['GridCoverage.gridGeometry', 'GridGeometry.extent', ...members('GridEnvelope', 'low high')],
    statement: 'The extent gives the lowest and the highest grid coordinates, both included.',
    given: gridWith({ dimensions: [2, 2, 3] }),
    async check({ grid }, factory) {
      expectSame(
        await extentIn(await (await factory.grid(grid)).at('gridGeometry', 'extent')),
        grid.extent,
        'The extent',
      );
    },
  }),
  centres('cell-centre', 'on a north-up grid', { shapes: ['north-up'], crs: EASTING_FIRST }),
  centres('flipped', 'when rows run north or columns west', { shapes: ['south-up', 'mirrored'] }),
  centres('rotated', 'on a rotated, sheared or transposed grid', { shapes: TURNED }),
  centres('latitude-first', "in the system's own axis order", { crs: ['EPSG:4326'] }),
  centres('three-dimensions', 'on a grid of three dimensions', { dimensions: [3], sizes: [1, 4] }),
  requirement({
    id: 'grid-geometry/fractions',
    covers: ['GridGeometry.gridToCRS'],
    statement: 'gridToCRS is affine, also between and beyond the grid points.',
    given: gridWith(),
    effort: 0.5,
    async check({ grid, pick, within }, factory) {
      const at = cellFrom(grid, pick, -2).map((value, axis) => value + within[axis]);
      expectNumbers(
        await transformed(await transformOf(factory, grid), at),
        positionOf(grid, at),
        `The position at ${show(at)}`,
        positionTolerance(grid),
      );
    },
  }),
  requirement({
    id: 'grid-geometry/inverse',
    covers: ['GridGeometry.gridToCRS', 'MathTransform.inverse'],
    statement: 'The inverse of gridToCRS takes a position back to its grid coordinates.',
    given: gridWith({ dimensions: [2, 2, 3] }),
    async check({ grid, pick, within }, factory) {
      const at = cellFrom(grid, pick).map((value, axis) => value + within[axis]);
      expectNumbers(
        await transformed(await (await transformOf(factory, grid)).call('inverse'), positionOf(grid, at)),
        at,
        'The grid coordinates',
        4 * cellTolerance(grid),
      );
    },
  }),
  requirement({
    id: 'grid-geometry/transform-shape',
    covers: members('MathTransform', 'sourceDimension targetDimension matrix transformMany'),
    statement: "gridToCRS has the grid's number of dimensions, and any matrix or bulk form of it agrees with it.",
    given: gridWith({ dimensions: [2, 3], sizes: [1, 4] }),
    effort: 0.5,
    async check({ grid }, factory) {
      const [transform, n, cells] = [await transformOf(factory, grid), grid.extent.low.length, someCells(grid, 2)];
      expectSame(
        [await transform.get('sourceDimension'), await transform.get('targetDimension')],
        [n, n],
        'The source and target dimension',
      );
      await ifImplemented(async () =>
        expectNumbers(
          (await (await transform.at('matrix')).map((row) => row.numbers())).flat(),
          grid.gridToCRS.flat(),
          'The matrix',
          positionTolerance(grid),
        ),
      );
      await ifImplemented(async () =>
        expectNumbers(
          (await transform.call('transformMany', Float64Array.from(cells.flat()))).numbers(),
          cells.flatMap((cell) => positionOf(grid, cell)),
          'transformMany',
          positionTolerance(grid),
        ),
      );
    },
  }),
  requirement({
    id: 'grid-geometry/agrees-with-envelope',
    covers: ['GridGeometry.gridToCRS', 'Coverage.envelope'],
    statement: "The coverage's envelope is the box around its own extent's corners under its own gridToCRS.",
    given: gridWith(),
    effort: 0.5,
    async check({ grid }, factory) {
      await expectEnvelopeFitsGrid(await factory.grid(grid), 2 * positionTolerance(grid));
    },
  }),
  requirement({
    id: 'grid-geometry/axis-order',
    level: 'recommended',
    covers: ['Coverage.crs'],
    statement:
      'A system carries its axes: EPSG:4326 is latitude first, and OGC:CRS84 and files are longitude or easting first.',
    // At a pole, both axes point north.
    given: gridWith({ crs: Object.keys(SYSTEMS).filter((code) => code !== 'EPSG:3031') }),
    effort: 0.3,
    async check({ grid }, factory) {
      const crs = await (await factory.grid(grid)).at('crs');
      if (typeof crs.value === 'string') throw new NotImplemented('crs.axes');
      expectSame(
        await (await crs.at('axes')).map((axis) => axis.get('direction')),
        isNorthFirst(grid.crs) ? ['north', 'east'] : ['east', 'north'],
        'The directions of the axes',
      );
    },
  }),
];
