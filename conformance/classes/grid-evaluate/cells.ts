// The requirements of `grid-evaluate` on which cell a position is in.

import fc from 'fast-check';
import type { GridDescription } from '../../../api/index.js';
import { ALIGNED, TURNED } from '../../arbitraries/geometries.js';
import {
  cellFrom,
  enlarged,
  type GridWishes,
  gridWith,
  gridWithPositionInCell,
  gridWithPositionOutside,
} from '../../arbitraries/grids.js';
import { between, oneOf } from '../../arbitraries/samples.js';
import { expectCells, tellingCells } from '../../checks/grids.js';
import { envelopeOf, movedBy, namesOf, positionOf, realAt } from '../../model/grid.js';
import { fromMercator } from '../../model/plane.js';
import { PROJECTED, WGS_84 } from '../../model/systems.js';
import { valueTolerance } from '../../model/tolerance.js';
import { allClose, eachOffered, expectError, expectSame, expectTrue, ifImplemented } from '../../runner/expect.js';
import { expectNoValueAt, expectValuesAt, readings } from '../../runner/readings.js';
import { EVALUATE, members, type RequirementLevel, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

export const cellValues = (id: string, statement: string, wishes: GridWishes, level: RequirementLevel = 'mandatory') =>
  requirement({
    id: `grid-evaluate/${id}`,
    level,
    covers: EVALUATE,
    statement,
    given: gridWith(wishes),
    effort: 0.7,
    async check({ grid, within }, factory) {
      await expectCells(await factory.grid(grid), grid, factory.epsilon, within, tellingCells(grid));
    },
  });

/** A position in another system than the grid's, for the same place. Web Mercator is simple enough to work out here. */
function elsewhere(grid: GridDescription, [a, b]: readonly number[], asGeoJSON: boolean): object {
  const [longitude, latitude] =
    grid.crs === 'EPSG:3857' ? fromMercator([a, b]) : grid.crs === 'EPSG:4326' ? [b, a] : [a, b];
  if (asGeoJSON) return { type: 'Point', coordinates: [longitude, latitude] };
  return grid.crs === 'EPSG:4326'
    ? { coordinates: [longitude, latitude], crs: 'OGC:CRS84' }
    : { coordinates: [latitude, longitude], crs: 'EPSG:4326' };
}

/** A geographic grid, moved so that its western edge is at a longitude. */
function startingAt(grid: GridDescription, west: number): GridDescription {
  const axis = grid.crs === 'EPSG:4326' ? 1 : 0;
  return movedBy(grid, [0, 0].with(axis, west - envelopeOf(grid)[axis]));
}

/** Past the usual tile of 256 each way, and past 65,536 cells in all. */
const LARGE = [
  [300, 3],
  [4200, 1],
  [3, 520],
  [258, 257],
];

export const cellRequirements = [
  requirement({
    id: 'grid-evaluate/cell-value',
    covers: EVALUATE,
    statement: 'A position inside a cell evaluates to the value of that cell.',
    given: gridWithPositionInCell(),
    effort: 6,
    async check({ grid, cell, position }, factory) {
      await expectValuesAt(
        await factory.grid(grid),
        position,
        namesOf(grid),
        realAt(grid, cell),
        valueTolerance(grid, cell, factory.epsilon),
      );
    },
  }),
  cellValues('north-up', 'The corner cells of a north-up grid, and those between, evaluate to their values.', {
    shapes: ['north-up'],
    tame: true,
  }),
  cellValues('flipped', 'Cells evaluate to their values when rows run north or columns west.', {
    shapes: ['south-up', 'mirrored'],
    tame: true,
  }),
  cellValues('rotated', 'Cells of a rotated, sheared or transposed grid evaluate to their values.', {
    shapes: TURNED,
    tame: true,
  }),
  cellValues('latitude-first', 'Under EPSG:4326, a bare position is latitude first.', {
    crs: ['EPSG:4326'],
    tame: true,
  }),
  cellValues('bands', 'Every band of a cell is given, in order.', { bands: [2, 5], tame: true }),
  cellValues('three-dimensions', 'Cells of a three-dimensional grid evaluate to their values.', {
    dimensions: [3],
    sizes: [1, 4],
    tame: true,
  }),
  requirement({
    id: 'grid-evaluate/outside',
    covers: EVALUATE,
    statement: 'A position outside the envelope, however near, has no value.',
    given: gridWithPositionOutside({ dimensions: [2, 2, 2, 3] }),
    effort: 3,
    async check({ grid, position }, factory) {
      await expectNoValueAt(await factory.grid(grid), position, namesOf(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/beside-cells',
    covers: EVALUATE,
    statement: 'A position that is in no cell of a rotated grid has no value, even inside the envelope.',
    given: gridWith({ shapes: TURNED }, { side: between(0, 3), gap: oneOf([0.6, 1.25]) }),
    async check({ grid, pick, side, gap }, factory) {
      const beside = cellFrom(grid, pick).with(
        side % 2,
        side < 2 ? grid.extent.low[side % 2] - gap : grid.extent.high[side % 2] + gap,
      );
      await expectNoValueAt(await factory.grid(grid), positionOf(grid, beside), namesOf(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/outside-error',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'Evaluating outside the envelope throws PointOutsideCoverageError.',
    given: gridWithPositionOutside(),
    effort: 0.5,
    async check({ grid, position }, factory) {
      const coverage = await factory.grid(grid);
      await expectError(
        coverage,
        coverage.has('evaluate') ? 'evaluate' : 'evaluateAsDouble',
        [position],
        'PointOutsideCoverageError',
      );
      await ifImplemented(() => expectError(coverage, 'evaluateAsDouble', [position], 'PointOutsideCoverageError'));
    },
  }),
  requirement({
    id: 'grid-evaluate/no-records-beside-cells',
    level: 'recommended',
    covers: ['Coverage.evaluate'],
    statement: 'Inside the envelope of a rotated grid but in no cell, evaluate gives no records and does not throw.',
    given: gridWith({ shapes: ['rotated'] }, { corner: between(0, 3) }),
    effort: 0.3,
    async check({ grid, corner }, factory) {
      const [[x0, y0, x1, y1], inset] = [envelopeOf(grid), 0.01 * Math.abs(grid.gridToCRS[0][0])];
      expectSame(
        (
          await (
            await (
              await factory.grid(grid)
            ).call('evaluate', [corner % 2 ? x1 - inset : x0 + inset, corner < 2 ? y0 + inset : y1 - inset])
          ).items()
        ).length,
        0,
        'The number of records',
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/not-a-position',
    covers: EVALUATE,
    statement: 'A position with a NaN or infinite coordinate has no value.',
    given: gridWith({}, { axis: between(0, 1), coordinate: oneOf([Number.NaN, Infinity, -Infinity]) }),
    effort: 0.5,
    async check({ grid, pick, axis, coordinate }, factory) {
      await expectNoValueAt(
        await factory.grid(grid),
        positionOf(grid, cellFrom(grid, pick)).with(axis, coordinate),
        namesOf(grid),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/shared-edge',
    covers: EVALUATE,
    statement: 'A position on the edge between two cells has the value of one of them, or one between.',
    given: gridWith({ exact: true, sizes: [3, 6], tame: true }, { axis: between(0, 1) }),
    effort: 0.5,
    async check({ grid, pick, axis }, factory) {
      const cell = cellFrom(grid, pick, 1);
      const [a, b] = [realAt(grid, cell), realAt(grid, cell.with(axis, cell[axis] + 1))];
      for await (const { route, values, shown } of readings(
        await factory.grid(grid),
        positionOf(grid, cell, [0, 0].with(axis, 0.5)),
        namesOf(grid),
      )) {
        expectTrue(
          values?.length === a.length &&
            values.every((value, i) => value >= Math.min(a[i], b[i]) && value <= Math.max(a[i], b[i])),
          `${route} on an edge is wrong.`,
          { from: a, to: b },
          shown,
        );
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/half-open-cells',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A cell includes its edges towards lower indices, and excludes those towards higher ones.',
    given: gridWith(
      { exact: true, tame: true, shapes: [...ALIGNED, 'transposed'] },
      {
        edge: oneOf([
          [-0.5, 0],
          [0, -0.5],
          [-0.5, -0.5],
        ]),
        axis: between(0, 1),
      },
    ),
    async check({ grid, pick, edge, axis }, factory) {
      const [coverage, cell] = [await factory.grid(grid), cellFrom(grid, pick)];
      await expectCells(coverage, grid, factory.epsilon, edge, [cell, [...grid.extent.low]]);
      await expectNoValueAt(coverage, positionOf(grid, cell.with(axis, grid.extent.high[axis] + 0.5)), namesOf(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/other-system-not-ignored',
    covers: EVALUATE,
    statement: 'A position in another system is transformed or refused. Its system is never ignored.',
    given: gridWith({ crs: WGS_84, shapes: ['north-up'], sizes: [3, 6], tame: true, modest: true }),
    effort: 0.5,
    async check({ grid: anywhere, pick }, factory) {
      // On the diagonal, so that a position with its coordinates swapped is still in the grid.
      const grid = {
        ...anywhere,
        gridToCRS: [
          [1, 0, 20.5 - anywhere.extent.low[0]],
          [0, -1, 22.5 + anywhere.extent.low[1]],
          [0, 0, 1],
        ],
      };
      const cell = cellFrom(grid, pick);
      for await (const { route, values, shown } of readings(
        await factory.grid(grid),
        elsewhere(grid, positionOf(grid, cell), false),
        namesOf(grid),
      )) {
        expectTrue(
          !values || values.every(Number.isNaN) || allClose(values, realAt(grid, cell)),
          `${route} gave the value of another place.`,
          realAt(grid, cell),
          shown,
        );
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/other-system',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'The same place has the same value in EPSG:4326, in OGC:CRS84, as a GeoJSON Point and in Web Mercator.',
    given: gridWith({ crs: [...WGS_84, 'EPSG:3857'], tame: true, modest: true }, { asGeoJSON: fc.boolean() }),
    async check({ grid, pick, asGeoJSON }, factory) {
      const cell = cellFrom(grid, pick);
      await expectValuesAt(
        await factory.grid(grid),
        elsewhere(grid, positionOf(grid, cell, [0.25, -0.25]), asGeoJSON),
        namesOf(grid),
        realAt(grid, cell),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/longitude-wraps',
    level: 'recommended',
    covers: EVALUATE,
    statement:
      'In a geographic system, a position 360° away is the same position, also on a grid across the antimeridian.',
    given: gridWith({ crs: WGS_84, tame: true }, { west: oneOf([178, -182, 10, 350]), turns: oneOf([-1, 0, 1, 2]) }),
    async check({ grid: anywhere, pick, west, turns }, factory) {
      const axis = anywhere.crs === 'EPSG:4326' ? 1 : 0;
      const grid = startingAt(anywhere, west);
      const position = positionOf(grid, cellFrom(grid, pick));
      await expectValuesAt(
        await factory.grid(grid),
        position.with(axis, position[axis] + 360 * turns),
        namesOf(grid),
        realAt(grid, cellFrom(grid, pick)),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/past-the-antimeridian',
    covers: EVALUATE,
    statement: 'A grid whose longitudes run past 180° evaluates at those longitudes.',
    given: gridWith({ crs: WGS_84, tame: true, sizes: [2, 5] }, { west: oneOf([179.9999, -180.5, 300]) }),
    effort: 0.3,
    async check({ grid: anywhere, west }, factory) {
      const grid = startingAt(anywhere, west);
      await expectCells(
        await factory.grid(grid),
        grid,
        factory.epsilon,
        [],
        [[...grid.extent.low], [...grid.extent.high]],
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/no-wrap-in-metres',
    covers: EVALUATE,
    statement: 'In a projected system, a position 360 units away is another position.',
    given: gridWith({ crs: ['EPSG:32633'], tame: true, sizes: [1, 5], modest: true }),
    effort: 0.1,
    async check({ grid, pick }, factory) {
      const [coverage, [x, y]] = [await factory.grid(grid), positionOf(grid, cellFrom(grid, pick))];
      for (const position of [
        [x + 360, y],
        [x - 360, y],
        [x, y + 360],
      ])
        await expectNoValueAt(coverage, position, namesOf(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/edges-after-rounding',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A position that only rounding keeps from an edge is on it, at any turn of longitude.',
    given: gridWith({ tame: true, sizes: [1, 5], bands: [1, 1] }, { turns: oneOf([0, 1, -1]) }),
    async check({ grid, pick, turns }, factory) {
      const coverage = await factory.grid(grid);
      const axis = grid.crs === 'EPSG:4326' ? 1 : 0;
      for (const cell of [cellFrom(grid, pick), [...grid.extent.low]]) {
        const corner = positionOf(grid, cell, [-0.5, -0.5]);
        const position = WGS_84.includes(grid.crs) ? corner.with(axis, corner[axis] + 360 * turns) : corner;
        await expectValuesAt(coverage, position, namesOf(grid), realAt(grid, cell));
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/zero-coordinate',
    covers: EVALUATE,
    statement: 'A coordinate of 0 is a coordinate like any other.',
    given: gridWith({ crs: [...WGS_84, 'EPSG:3857'], exact: true, tame: true, sizes: [1, 4] }),
    effort: 0.2,
    async check({ grid: anywhere, pick }, factory) {
      const cell = cellFrom(anywhere, pick);
      const grid = movedBy(
        anywhere,
        positionOf(anywhere, cell).map((value) => -value),
      );
      await expectValuesAt(await factory.grid(grid), [0, 0], namesOf(grid), realAt(grid, cell));
    },
  }),
  requirement({
    id: 'grid-evaluate/large',
    covers: EVALUATE,
    statement:
      'Cells evaluate to their values on grids of more than 4,096 columns, more than 512 rows, and more than 65,536 cells.',
    given: gridWith({ crs: PROJECTED, tame: true, sizes: [1, 1], bands: [1, 1], modest: true }),
    effort: 0.04,
    async check({ grid: small, pick }, factory) {
      await eachOffered(
        factory,
        factory.abilities.edition > 1 && !factory.abilities.viaFiles
          ? [
              ...LARGE,
              [
                [65_539, 1],
                [1, 65_539],
              ][pick[1] % 2],
            ]
          : LARGE,
        async (sizes) => {
          const { low } = small.extent;
          const grid = enlarged(small, sizes);
          const cells = [0, 255, 256, 257 + 13 * pick[0], 1025, 99_999].map((offset) =>
            low.map((first, axis) => first + Math.min(offset, sizes[axis] - 1)),
          );
          await expectCells(await factory.grid(grid), grid, factory.epsilon, [], cells);
        },
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/typed-outside',
    covers: members('Coverage', 'evaluateAsBoolean evaluateAsByte evaluateAsInteger evaluateAsFloat'),
    statement: 'Outside the envelope there is no value of any type: no zeros, and no false.',
    given: gridWithPositionOutside({ types: ['uint8'], sizes: [1, 3] }),
    effort: 0.1,
    async check({ grid, position }, factory) {
      const coverage = await factory.grid(grid);
      const methods = ['Boolean', 'Byte', 'Integer', 'Float']
        .map((type) => `evaluateAs${type}`)
        .filter((method) => coverage.has(method));
      for (const method of methods.length > 0 ? methods : ['evaluateAsInteger']) {
        const { result } = await coverage.attempt(method, position);
        const values = result?.value ? await result.map(({ value }) => value) : [];
        expectTrue(
          values.every((value) => value === null || Number.isNaN(value)),
          `${method} gave a value outside.`,
          'no value',
          values,
        );
      }
    },
  }),
];
