// Checks on the values of the cells of a grid.

import type { GridDescription } from '../../api/index.js';
import { cellsIn, namesOf, positionOf, realAt, someCells, storedAt } from '../model/grid.js';
import { valueTolerance } from '../model/tolerance.js';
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
  return [
    ...cellsIn(grid.extent)
      .filter((cell) =>
        storedAt(grid, cell).some((sample) => !(Math.abs(sample) >= 0.75 && Math.abs(sample) < 114) || sample === -1),
      )
      .slice(0, 12),
    ...someCells(grid, 2),
  ];
}
