import type { Envelope, GridEnvelope, Matrix } from '../../api/index.js';
import { boundsContain, roundingSlack } from '../geometry/envelope.js';
import { wrapInto } from '../geometry/position.js';
import { type Repeat, wrappingAxis } from '../geometry/repeat.js';
import type { CurvedTransform } from './curved/curved-transform.js';
import { extentContains, extentEdges } from './grid-extent.js';
import type { GridGeometry } from './grid-geometry.js';

/** Finds the cell at a position, by the one rule that evaluation, sampling and warping share. */
export class CellLocator {
  readonly extent: GridEnvelope;
  readonly envelope: Envelope;
  /** The transform of a grid that is not affine. Such a grid has no `origin` and no `inverse`. */
  readonly curve: CurvedTransform | undefined;
  /** The outer corner of the lowest cell. Subtracting it first keeps the digits of large coordinates. */
  readonly origin: readonly number[];
  /** From an offset from `origin` to a count of cells. */
  readonly inverse: Matrix;
  /** For each grid axis, how many cells rounding can move a position. One that near an edge is on it. */
  readonly slack: readonly number[];
  readonly longitude: Repeat | undefined;

  constructor(geometry: GridGeometry) {
    const { extent, envelope, gridToCRS } = geometry;
    this.extent = extent;
    this.envelope = envelope;
    this.longitude = wrappingAxis(envelope);
    this.curve = geometry.curve;
    if (this.curve) {
      [this.origin, this.inverse, this.slack] = [[], [], extent.low.map(() => 1e-9)];
      return;
    }
    this.origin = gridToCRS.transform(extentEdges(extent).lower);
    this.inverse = gridToCRS.inverse().matrix as Matrix;
    const sizes = envelope.lower.map((low, axis) =>
      Math.max(
        Math.abs(low),
        Math.abs(envelope.upper[axis]),
        Math.abs(gridToCRS.matrix[axis][geometry.dimension]),
        axis === this.longitude?.axis ? this.longitude.turn : 0,
      ),
    );
    this.slack = sizes.map(
      (_, i) => 8 * Number.EPSILON * sizes.reduce((sum, size, axis) => sum + Math.abs(this.inverse[i][axis]) * size, 0),
    );
  }

  /** Grid coordinates that are whole at centres. */
  toGrid(coordinates: ArrayLike<number>): number[] {
    const { origin, inverse, curve } = this;
    if (curve) return curve.between(coordinates) ?? this.#onCurve(curve, coordinates);
    return this.extent.low.map((low, i) => {
      let cells = 0;
      for (let axis = 0; axis < origin.length; axis++) cells += inverse[i][axis] * (coordinates[axis] - origin[axis]);
      return cells + low - 0.5;
    });
  }

  #onCurve(curve: CurvedTransform, coordinates: ArrayLike<number>): number[] {
    return Array.from(curve.inverse().transformMany(Float64Array.from(coordinates)));
  }

  /** The cell that holds these grid coordinates, whether or not the grid has it. */
  round(grid: readonly number[]): number[] {
    return grid.map((value, i) => Math.floor(value + 0.5 + this.slack[i]));
  }

  /** The cell of the grid that holds a position, at whatever turn of longitude, and the position's grid coordinates. */
  locate(coordinates: readonly number[]): { cell: number[]; grid: number[] } | undefined {
    const attempt = (position: readonly number[]) => {
      const grid = this.curve ? this.#onCurve(this.curve, position) : this.toGrid(position);
      const cell = this.round(grid);
      return extentContains(this.extent, cell) ? { cell, grid: this.curve?.between(position) ?? grid } : undefined;
    };
    let found = attempt(coordinates);
    if (found || !this.longitude) return found;
    const { axis, turn } = this.longitude;
    const turns = Math.floor((coordinates[axis] - this.envelope.lower[axis]) / turn);
    for (const shift of [turns, turns - 1, turns + 1])
      found ??= shift === 0 ? undefined : attempt(coordinates.with(axis, coordinates[axis] - shift * turn));
    return found;
  }

  /** Whether a position that is in no cell is nevertheless within the envelope, as beside a rotated grid. */
  besideCells(coordinates: number[]): boolean {
    return boundsContain(this.envelope, wrapInto(coordinates, this.envelope), -2 * roundingSlack(this.envelope));
  }
}
