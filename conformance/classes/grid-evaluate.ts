// The requirements of `grid-evaluate` on which cell a position is in.

import fc from 'fast-check';
import type { GridDescription } from '../../api/index.js';
import {
  ALIGNED,
  cellFrom,
  GEOGRAPHIC,
  type GridWishes,
  gridWith,
  gridWithPositionInCell,
  gridWithPositionOutside,
  picks,
  TURNED,
} from '../arbitraries/grids.js';
import { between, oneOf } from '../arbitraries/samples.js';
import { envelopeOf, mapSamples, namesOf, positionOf, realAt } from '../model/grid.js';
import { valueTolerance } from '../model/tolerance.js';
import { allClose, expectError, expectNumbers, expectSame, expectTrue, ifImplemented } from '../runner/expect.js';
import { expectNoValueAt, expectValuesAt, readings } from '../runner/readings.js';
import { EVALUATE, type RequirementLevel, requirementsOf } from '../runner/requirement.js';
import { expectCells, tellingCells } from './grid-checks.js';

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
    grid.crs === 'EPSG:3857'
      ? [a / 6_378_137, Math.atan(Math.sinh(b / 6_378_137))].map((radians) => radians * (180 / Math.PI))
      : grid.crs === 'EPSG:4326'
        ? [b, a]
        : [a, b];
  if (asGeoJSON) return { type: 'Point', coordinates: [longitude, latitude] };
  return grid.crs === 'EPSG:4326'
    ? { coordinates: [longitude, latitude], crs: 'OGC:CRS84' }
    : { coordinates: [latitude, longitude], crs: 'EPSG:4326' };
}

export const gridEvaluateRequirements = [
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
    id: 'grid-evaluate/many',
    covers: ['Coverage.evaluateMany'],
    statement: 'evaluateMany gives the values of each position in turn, with NaN for one outside.',
    given: gridWith({ dimensions: [2, 2, 2, 3] }, { places: fc.array(picks(), { maxLength: 8 }) }),
    async check({ grid, places, within }, factory) {
      const cells = places.map((pick) => cellFrom(grid, pick, -1));
      const values = await (await factory.grid(grid)).call(
        'evaluateMany',
        Float64Array.from(cells.flatMap((cell) => positionOf(grid, cell, within))),
      );
      expectNumbers(
        values.numbers(),
        cells.flatMap((cell) => realAt(grid, cell)),
        'The list of values',
        cells.flatMap((cell) => valueTolerance(grid, cell, factory.epsilon)),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/any-order',
    covers: EVALUATE,
    statement:
      'A value does not depend on what was evaluated before, on this coverage or on another, inside or outside.',
    given: gridWith({ tame: true }, { places: fc.array(picks(), { minLength: 2, maxLength: 10 }) }),
    async check({ grid, places }, factory) {
      const other = mapSamples(grid, (sample) => sample + 2);
      const made = [
        [grid, await factory.grid(grid)],
        [other, await factory.grid(other)],
      ] as const;
      for (const pick of [...places, places[0]]) {
        const [description, coverage] = made[pick[4] % 4 === 3 ? 1 : 0];
        if (pick[5] % 5 === 4)
          await expectNoValueAt(coverage, positionOf(grid, grid.extent.low, [-2, -2]), namesOf(grid));
        await expectCells(coverage, description, factory.epsilon, [], [cellFrom(grid, pick)]);
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/other-system-not-ignored',
    covers: EVALUATE,
    statement: 'A position in another system is transformed or refused. Its system is never ignored.',
    given: gridWith({ crs: GEOGRAPHIC, shapes: ['north-up'], sizes: [3, 6], tame: true }),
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
    given: gridWith({ crs: [...GEOGRAPHIC, 'EPSG:3857'], tame: true }, { asGeoJSON: fc.boolean() }),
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
    given: gridWith(
      { crs: GEOGRAPHIC, tame: true },
      { west: oneOf([178, -182, 10, 350]), turns: oneOf([-1, 0, 1, 2]) },
    ),
    async check({ grid: anywhere, pick, west, turns }, factory) {
      const axis = anywhere.crs === 'EPSG:4326' ? 1 : 0;
      const row = anywhere.gridToCRS[axis];
      const grid = {
        ...anywhere,
        gridToCRS: anywhere.gridToCRS.with(axis, row.with(2, row[2] + west - envelopeOf(anywhere)[axis])),
      };
      const position = positionOf(grid, cellFrom(grid, pick));
      await expectValuesAt(
        await factory.grid(grid),
        position.with(axis, position[axis] + 360 * turns),
        namesOf(grid),
        realAt(grid, cellFrom(grid, pick)),
      );
    },
  }),
];
