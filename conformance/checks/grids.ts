// Checks on the values of the cells of a grid.

import type { GridDescription } from '../../api/index.js';
import { cellAt, namesOf, positionOf, realAt, sizesOf, someCells } from '../model/grid.js';
import { valueTolerance } from '../model/tolerance.js';
import { allClose, firstDifference, numbersDiffer } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { expectValuesAt } from '../runner/readings.js';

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
  const isOrdinary = (sample: number) => Math.abs(sample) >= 0.75 && Math.abs(sample) < 114 && sample !== -1;
  const telling: number[][] = [];
  for (let i = 0; i < grid.bands[0].values.length && telling.length < 12; i++)
    if (!grid.bands.every(({ values }) => isOrdinary(values[i]))) telling.push(cellAt(grid, i));
  return [...telling, ...someCells(grid, 2)];
}

/** A list has the expected number for each band of each cell of a grid, bands fastest. A failure names the first cell that is wrong. */
export function expectOver(
  grid: Pick<GridDescription, 'extent' | 'gridToCRS'>,
  actual: readonly number[],
  expected: readonly number[],
  tolerance: number | readonly number[] = 0,
  what = 'The list of values',
): void {
  if (allClose(actual, expected, tolerance)) return;
  const bands = expected.length / sizesOf(grid).reduce((a, b) => a * b);
  const cellOf = (index: number) => cellAt(grid, Math.floor(index / bands));
  const placeOf = (index: number) =>
    `${bands > 1 ? `band ${index % bands} of ` : ''}cell (${cellOf(index).join(', ')})`;
  const wrongCell = { grid, cell: cellOf(Math.max(0, firstDifference(actual, expected, tolerance))) };
  throw Object.assign(numbersDiffer(actual, expected, what, tolerance, placeOf), { wrongCell });
}
