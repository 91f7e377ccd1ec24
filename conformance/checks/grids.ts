// Checks on grids that several classes share.

import type { BandMeaning, GridDescription, GridEnvelope } from '../../api/index.js';
import { cellFrom, type GridCase } from '../arbitraries/grids.js';
import {
  boundsAround,
  cellsIn,
  distanceBetween,
  namesOf,
  outerCorners,
  positionOf,
  realAt,
  someCells,
  storedAt,
} from '../model/grid.js';
import { boxRing } from '../model/plane.js';
import { positionTolerance, valueTolerance } from '../model/tolerance.js';
import { expectNumbers, expectSame, expectSameItems, ifImplemented } from '../runner/expect.js';
import { show } from '../runner/literal.js';
import { Probe, Trace } from '../runner/probe.js';
import {
  boundsIn,
  cellOf,
  codeOf,
  expectValuesAt,
  extentIn,
  recordNumbers,
  transformed,
  valuesAt,
} from '../runner/readings.js';
import type { Subject } from '../runner/requirement.js';

/** Each of these cells evaluates to its real values, at the same place within it. */
export async function expectCells(
  coverage: Probe,
  grid: GridDescription,
  epsilon: number,
  within: readonly number[] = [],
  cells = someCells(grid, 12),
): Promise<void> {
  for (const cell of cells)
    await expectValuesAt(
      coverage,
      positionOf(grid, cell, within),
      namesOf(grid),
      realAt(grid, cell),
      valueTolerance(grid, cell, epsilon),
    );
}

/** The cells that hold something other than an ordinary sample, and a few more. */
export function tellingCells(grid: GridDescription): number[][] {
  return [
    ...cellsIn(grid.extent)
      .filter((cell) =>
        storedAt(grid, cell).some((sample) => !(Math.abs(sample) >= 0.75 && Math.abs(sample) < 114) || sample === -1),
      )
      .slice(0, 12),
    ...someCells(grid, 2),
  ];
}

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
  expectSame(await pairs.size(), cells.length, `The size of ${pairs.label}`);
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

/** The envelope that a coverage's own grid geometry implies is the one that it has. */
export async function expectEnvelopeFitsGrid(coverage: Probe, tolerance: number): Promise<void> {
  const transform = await coverage.at('gridGeometry', 'gridToCRS');
  const corners: number[][] = [];
  for (const corner of outerCorners(await extentIn(await coverage.at('gridGeometry', 'extent'))))
    corners.push(await transformed(transform, corner));
  expectNumbers(
    await boundsIn(await coverage.at('envelope')),
    boundsAround(corners),
    'The envelope, against what the grid geometry implies,',
    tolerance,
  );
}

/** A grid of 2×2 equal samples, where `grid` starts. */
export function uniformGrid(grid: GridDescription, band: BandMeaning, sample: number): GridDescription {
  return {
    ...grid,
    interpolation: undefined,
    extent: { low: grid.extent.low, high: grid.extent.low.map((first) => first + 1) },
    bands: [{ ...band, name: 'a', values: [sample, sample, sample, sample] }],
  };
}

/** What the implementation makes of the plainest case, which shows the convention that it follows. */
export async function plainReading(
  grid: GridDescription,
  factory: Subject,
  band: BandMeaning,
  sample: number,
): Promise<number> {
  // In one type for all cases, since a convention may not depend on the type.
  const control = uniformGrid({ ...grid, dataType: factory.abilities.dataTypes[0] }, band, sample);
  return (await valuesAt(await factory.grid(control), positionOf(control, control.extent.high), ['a']))[0];
}

/** A coverage, and its envelope if that names one, are in the system with this code. */
export async function expectSystem(coverage: Probe, expected: string, fromFile: boolean): Promise<void> {
  const envelope = await coverage.maybe('envelope');
  for (const crs of [await coverage.at('crs'), ...(envelope.value ? [await envelope.maybe('crs')] : [])]) {
    const code = crs.value === undefined ? expected : await codeOf(crs);
    // A file says EPSG:4326 for longitude and latitude in either order.
    expectSame(fromFile && code === 'EPSG:4326' ? 'OGC:CRS84' : code, expected, 'The code of the system');
  }
}

/** What `locate` gives. The standard's null, for a position on no object, counts as an empty list. */
export async function locate(coverage: Probe, position: readonly number[]): Promise<Probe> {
  const found = await coverage.call('locate', position);
  return found.value === null ? new Probe([], found.source, new Trace(), found.label) : found;
}
