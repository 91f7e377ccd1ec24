// Every tolerance is a bound on rounding, derived in docs/tolerances.md. None is tuned to an implementation.
import type { GridDescription, GridGeometryDescription } from '../../api/index.js';
import { storedAt } from './grid.js';

/** A position takes a handful of operations on terms no larger than this, each good to half an ulp; 64 ulps covers any order of them. */
export function positionTolerance(grid: GridGeometryDescription): number {
  const reach = Math.max(...[...grid.extent.low, ...grid.extent.high].map(Math.abs)) + 2;
  return (
    64 *
    Number.EPSILON *
    Math.max(
      ...grid.gridToCRS
        .slice(0, -1)
        .map((row) => row.reduce((sum, term, i) => sum + Math.abs(term) * (i < row.length - 1 ? reach : 1), 0)),
    )
  );
}

/** The same in cells: the position's error, stretched by the inverse transform. */
export function cellTolerance(grid: GridGeometryDescription): number {
  const [[a, b], [c, d]] = grid.gridToCRS;
  return (positionTolerance(grid) * (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d))) / Math.abs(a * d - b * c);
}

/** Of one cell's values: nil for a stored sample, and a few ulps of the terms of a scaled one. */
export function valueTolerance(grid: GridDescription, cell: readonly number[], epsilon: number): number[] {
  return storedAt(grid, cell).map((sample, band) => {
    const { scale = 1, offset = 0 } = grid.bands[band];
    return scale === 1 && offset === 0 && epsilon === Number.EPSILON
      ? 0
      : 4 * epsilon * (Math.abs(sample * scale) + Math.abs(offset));
  });
}

/** What rounding is relative to, among values of at most this size: never under 1, unless all of them are tiny on purpose. */
export function sizeOf(largest: number): number {
  return largest > 0 && largest < 2 ** -40 ? largest : Math.max(1, largest);
}

/** Of interpolated values: weights sum to under 2 in size and change by under 8 per cell, over samples no larger than the band's largest. */
export function interpolationTolerance(grid: GridDescription, epsilon: number): number[] {
  return grid.bands.map(({ values, noData, scale = 1, offset = 0 }) => {
    let largest = 0;
    for (const sample of Array.from(values))
      if (Number.isFinite(sample) && Math.fround(sample) !== Math.fround(noData ?? Number.NaN))
        largest = Math.max(largest, Math.abs(sample));
    return (sizeOf(largest) * Math.abs(scale) + Math.abs(offset)) * (64 * epsilon + 8 * cellTolerance(grid));
  });
}

/** Lost areas come from lines that meet far away, so they keep about half the digits of a double. */
export function areaEpsilon(epsilon: number): number {
  return Math.max(epsilon, Math.sqrt(Number.EPSILON) / 64);
}
