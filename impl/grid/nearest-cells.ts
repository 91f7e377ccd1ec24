import TinyQueue from 'tinyqueue';
import { applyMatrix } from '../referencing/matrix.js';
import { cellAtIndex, cellsOf } from './grid-extent.js';
import type { GridGeometry } from './grid-geometry.js';

interface Box {
  readonly low: number[];
  readonly high: number[];
  readonly distance: number;
  readonly near: number[];
}

/** Without a matrix, nothing tells which cells are near, so all are measured. */
function* measuredCells(
  { extent, gridToCRS }: GridGeometry,
  position: readonly number[],
): Generator<{ cell: number[]; distance: number }> {
  const n = position.length;
  const centres = gridToCRS.transformMany(Float64Array.from([...cellsOf(extent)].flat()));
  const distances = new Float64Array(centres.length / n).map((_, i) =>
    Math.hypot(...position.map((value, k) => centres[i * n + k] - value)),
  );
  const queue = new TinyQueue(
    [...distances.keys()].filter((i) => distances[i] >= 0),
    (a, b) => distances[a] - distances[b],
  );
  for (let next = queue.pop(); next !== undefined; next = queue.pop())
    yield { cell: cellAtIndex(extent, next), distance: distances[next] };
}

/**
 * The cells of a grid by the distance of their centres from a position, nearest first. Boxes of cells are split at
 * their point nearest to the position, so the first few cost the same on any size of grid.
 */
export function* nearestCells(
  geometry: GridGeometry,
  position: readonly number[],
): Generator<{ cell: number[]; distance: number }> {
  if (geometry.curve) return yield* measuredCells(geometry, position);
  const { matrix } = geometry.gridToCRS;
  const axes = [...position.keys()];
  const lengths = geometry.resolution;
  const offset = (cell: readonly number[]) => applyMatrix(matrix, cell).map((value, i) => value - position[i]);
  const slope = (away: number[], axis: number) => away.reduce((sum, value, i) => sum + value * matrix[i][axis], 0);

  function box(low: number[], high: number[], guess: readonly number[]): Box {
    const clamp = (value: number, i: number) => Math.max(low[i], Math.min(high[i], value));
    const near = guess.map(clamp);
    for (let round = 0; round < 3; round++)
      for (const i of axes) near[i] = clamp(near[i] - slope(offset(near), i) / lengths[i] ** 2, i);
    // The squared distance is convex, so its tangent plane at `near` bounds it from below even if `near` is not the best.
    const away = offset(near);
    const gain = axes.reduce(
      (sum, i) => sum + 2 * Math.min(slope(away, i) * (low[i] - near[i]), slope(away, i) * (high[i] - near[i])),
      0,
    );
    return {
      low,
      high,
      near,
      distance: Math.sqrt(Math.max(0, away.reduce((sum, value) => sum + value * value, 0) + gain)),
    };
  }

  const { low, high } = geometry.extent;
  const queue = new TinyQueue(
    [box([...low], [...high], geometry.gridToCRS.inverse().transform(position))],
    (a, b) => a.distance - b.distance,
  );
  for (let next = queue.pop(); next; next = queue.pop()) {
    const { low, high, near, distance } = next;
    const spans = axes.map((i) => (high[i] - low[i]) * lengths[i]);
    const axis = spans.indexOf(Math.max(...spans));
    if (spans[axis] === 0) yield { cell: low, distance };
    else {
      const cut = Math.round(near[axis]) + 0;
      for (const [from, to] of [
        [low[axis], cut - 1],
        [cut, cut],
        [cut + 1, high[axis]],
      ])
        if (from <= to) queue.push(box(low.with(axis, from), high.with(axis, to), near));
    }
  }
}
