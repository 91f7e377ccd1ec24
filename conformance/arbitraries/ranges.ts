import type { GridDescription } from '../../api/index.js';

/** Ranges that are no box of whole cells, though all their numbers are within a grid of at least 2×2. */
export function malformedRanges({ extent: { low, high } }: GridDescription): object[] {
  return [
    ...low.flatMap((_, axis) => [
      { low: low.with(axis, high[axis]), high: high.with(axis, low[axis]) },
      { low: low.with(axis, low[axis] + 0.5), high },
      { low, high: high.with(axis, high[axis] - 0.5) },
    ]),
    { low, high: [...high, 0] },
    { low: [], high: [] },
  ];
}
