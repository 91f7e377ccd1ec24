import type { Bounds } from '../../geometry/envelope.js';
import { type CellMap, sameNumbers } from './curved-transform.js';

/** The cells along one axis, all ascending or all descending. They do not overlap, and may leave gaps. */
export interface AxisCells {
  readonly centres: Float64Array;
  /** The edge of each cell towards lower indices, and towards higher ones. */
  readonly starts: Float64Array;
  readonly ends: Float64Array;
}

/** The greatest offset from a centre that every rule of rounding keeps in its cell. */
export const WITHIN_CELL = 0.5 - 1e-6;

/** The last index whose value is at most `value`, or 0. */
function lastUpTo(values: Float64Array, value: number): number {
  let [low, high] = [0, values.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (values[middle] <= value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** One axis, held as ascending. It is linear from each centre to each edge, and runs on beyond the outermost cells. */
class UnevenAxis {
  readonly sign: number;
  readonly centres: Float64Array;
  readonly starts: Float64Array;
  readonly ends: Float64Array;

  constructor({ centres, starts, ends }: AxisCells) {
    this.sign = ends[ends.length - 1] < starts[0] ? -1 : 1;
    [this.centres, this.starts, this.ends] = [centres, starts, ends].map((values) =>
      values.map((value) => this.sign * value),
    );
  }

  /** @param side - On an edge, -1 takes the cell before it, which matters beside a gap. */
  forward(grid: number, side = 1): number {
    const { centres, starts, ends } = this;
    const i = Math.max(0, Math.min(centres.length - 1, side * Math.floor(side * grid + 0.5)));
    const offset = Math.abs(grid - i);
    const edge = grid < i ? starts[i] : ends[i];
    const beyond = Math.sign(grid - i) * (offset - 0.5) * (ends[i] - starts[i]);
    return this.sign * (offset >= 0.5 ? edge + beyond : centres[i] + 2 * offset * (edge - centres[i]));
  }

  /** @param inGap - The offset from the centre before a gap that stands for all of the gap. */
  backward(coordinate: number, inGap = Number.NaN): number {
    const { centres, starts, ends } = this;
    const value = this.sign * coordinate;
    const i = lastUpTo(starts, value);
    if (value < starts[i]) return -0.5 + (value - starts[i]) / (ends[i] - starts[i]);
    if (value > ends[i]) return i + (i < centres.length - 1 ? inGap : 0.5 + (value - ends[i]) / (ends[i] - starts[i]));
    if (value === centres[i]) return i;
    const half = value < centres[i] ? centres[i] - starts[i] : ends[i] - centres[i];
    return i + Math.min(WITHIN_CELL, (0.5 * (value - centres[i])) / half);
  }

  between(coordinate: number): number {
    const { centres, starts, ends } = this;
    const value = this.sign * coordinate;
    const i = lastUpTo(centres, value);
    if (value < centres[i] || i === centres.length - 1) return this.backward(coordinate);
    // Nothing is interpolated across a gap.
    if (ends[i] < starts[i + 1]) return value <= ends[i] ? i : i + 1;
    return i + (value - centres[i]) / (centres[i + 1] - centres[i]);
  }
}

/** A grid whose axes are those of its system, with steps of any size, such as Gaussian latitudes. */
export class UnevenAxes implements CellMap {
  readonly separable = true;
  readonly dimension: number;
  readonly #axes: readonly UnevenAxis[];

  constructor(axes: readonly AxisCells[]) {
    this.#axes = axes.map((cells) => new UnevenAxis(cells));
    this.dimension = axes.length;
  }

  forward(grid: Float64Array): Float64Array {
    return grid.map((value, i) => this.#axes[i % this.dimension].forward(value));
  }

  backward(positions: Float64Array): Float64Array {
    return positions.map((value, i) => this.#axes[i % this.dimension].backward(value));
  }

  between(position: ArrayLike<number>): number[] {
    return this.#axes.map((axis, i) => axis.between(position[i]));
  }

  boundsOver({ lower, upper }: Bounds): Bounds {
    return spanning(this.#axes.map((axis, i) => [axis.forward(lower[i]), axis.forward(upper[i], -1)]));
  }

  gridUnder({ lower, upper }: Bounds): Bounds {
    return spanning(this.#axes.map((axis, i) => [axis.backward(lower[i], 0.5), axis.backward(upper[i], 0.5)]));
  }

  equals(other: CellMap): boolean {
    const same = (a: UnevenAxis, b: UnevenAxis) =>
      a.sign === b.sign &&
      sameNumbers(a.centres, b.centres) &&
      sameNumbers(a.starts, b.starts) &&
      sameNumbers(a.ends, b.ends);
    return other instanceof UnevenAxes && this.#axes.every((axis, i) => same(axis, other.#axes[i]));
  }
}

function spanning(ends: readonly number[][]): Bounds {
  return { lower: ends.map((pair) => Math.min(...pair)), upper: ends.map((pair) => Math.max(...pair)) };
}
