// Checks on the pairs and objects that the queries of a coverage give.

import type { GridDescription, GridEnvelope } from '../../api/index.js';
import { cellFrom, type GridCase } from '../arbitraries/grids.js';
import { cellsIn, distanceBetween, namesOf, positionOf, realAt } from '../model/grid.js';
import { boxRing } from '../model/plane.js';
import { positionTolerance, valueTolerance } from '../model/tolerance.js';
import { expectNumbers, expectSame, expectSameItems, ifImplemented } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { Probe } from '../runner/probe.js';
import { cellOf, extentIn, recordNumbers } from '../runner/readings.js';

/** The cell and the values of each pair. */
export function cellPairs(pairs: Probe, grid: GridDescription): Promise<{ cell: number[]; values: number[] }[]> {
  return pairs.map(async (pair) => ({
    cell: await cellOf(await pair.part('geometry'), grid),
    values: recordNumbers(await pair.part('value'), namesOf(grid)),
  }));
}

/** The pairs are those of exactly these cells, each with its own values. */
export async function expectPairs(
  pairs: Probe,
  grid: GridDescription,
  cells: readonly number[][],
  epsilon: number,
): Promise<void> {
  const found = await cellPairs(pairs, grid);
  expectSameItems(
    found.map(({ cell }) => cell),
    cells,
    `The set of cells in ${pairs.label}`,
  );
  for (const { cell, values } of found)
    expectNumbers(
      values,
      realAt(grid, cell),
      `The value of the pair at (${cell})`,
      valueTolerance(grid, cell, epsilon),
    );
  expectSame((await pairs.size()) ?? cells.length, cells.length, `The size of ${pairs.label}`);
}

/** The box a quarter of a cell beyond the outer edges of a range: it holds those cells whole, and no other's centre. */
export function boxAround({ low, high }: GridEnvelope): number[][] {
  return boxRing(low[0] - 0.75, low[1] - 0.75, high[0] - low[0] + 1.5, high[1] - low[1] + 1.5).slice(0, 4);
}

/** From a position up to three cells outside, `find` gives the nearest centres in order. Ties may go either way. */
export async function expectFind(
  coverage: Probe,
  { grid, pick, within }: GridCase,
  epsilon: number,
  limit?: number,
): Promise<void> {
  // From a cell's centre, its neighbours tie.
  const central = pick[4] % 3 === 2;
  const position = positionOf(grid, cellFrom(grid, pick, central ? 0 : -3), central ? [] : within);
  const found = await (limit ? coverage.call('find', position, limit) : coverage.call('find', position));
  const gap = (cell: number[]) => distanceBetween(positionOf(grid, cell), position);
  const pairs = await cellPairs(found, grid);
  expectNumbers(
    pairs.map(({ cell }) => gap(cell)),
    cellsIn(grid.extent)
      .map(gap)
      .sort((a, b) => a - b)
      .slice(0, limit ?? 1),
    `The list of distances to what was found from ${show(position)}`,
    4 * positionTolerance(grid),
  );
  for (const [i, pair] of (await found.items()).entries()) {
    const distance = await pair.maybe('distance');
    if (distance.value !== undefined)
      expectNumbers(
        [distance.number()],
        [gap(pairs[i].cell)],
        'The distance that find reports',
        4 * positionTolerance(grid),
      );
  }
  await expectPairs(found, grid, [...new Map(pairs.map(({ cell }) => [String(cell), cell])).values()], epsilon);
}

/** A values matrix has a grid's extent and records. */
export async function expectMatrixOf(matrix: Probe, grid: GridDescription, cell: number[]): Promise<void> {
  expectSame(await extentIn(await matrix.at('extent')), grid.extent, 'The extent of the matrix');
  expectSameItems(
    await (await matrix.at('values')).map((record) => recordNumbers(record, namesOf(grid))),
    cellsIn(grid.extent).map((other) => realAt(grid, other)),
    'The set of its records',
  );
  await ifImplemented(async () => {
    const [first] = await (await matrix.at('values')).items();
    expectNumbers(
      recordNumbers(first, namesOf(grid)),
      realAt(grid, (await matrix.at('startSequence')).numbers()),
      'Its first record, against that of its start,',
    );
  });
  await ifImplemented(async () =>
    expectNumbers(
      recordNumbers(await matrix.call('valueAt', cell), namesOf(grid)),
      realAt(grid, cell),
      `Its record at ${show(cell)}`,
    ),
  );
}

/** What `locate` gives. The standard's null, for a position on no object, counts as an empty list. */
export async function locate(coverage: Probe, position: readonly number[]): Promise<Probe> {
  const found = await coverage.call('locate', position);
  return found.value === null ? new Probe([], found.source, found.lineage, found.label) : found;
}
