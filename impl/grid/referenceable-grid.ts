import Flatbush from 'flatbush';
import {
  type CoordinateReferenceSystem,
  type DirectPosition,
  type GridCoordinates,
  MismatchedDimensionError,
  type Position,
  type ReferenceableGrid,
  type ReferenceableGridDescription,
} from '../../api/index.js';
import { outsideError, toCoordinates, wrapInto } from '../geometry/position.js';
import { longitudeAxis } from '../referencing/axes.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { PlainGrid } from './grid.js';
import { cellAtIndex, cellCount, extentSizes, indexOfCell, readExtent, requireCell } from './grid-extent.js';

/** A two-dimensional grid whose every point has a position of its own, such as a satellite swath. */
export class CurvilinearGrid extends PlainGrid implements ReferenceableGrid {
  readonly crs: CoordinateReferenceSystem;
  readonly #xs: Float64Array;
  readonly #ys: Float64Array;
  #index: Flatbush | undefined;

  constructor(description: ReferenceableGridDescription) {
    const crs = parseCRS(description.crs);
    const extent = readExtent(description.extent);
    if (extent.low.length !== 2 || crs.axes.length !== 2 || description.coordinates?.length !== 2) {
      throw new MismatchedDimensionError(
        'A curvilinear grid needs two grid axes, a system of two axes and two coordinate arrays.',
      );
    }
    const [xs, ys] = description.coordinates.map((values, axis) => {
      if (values.length !== cellCount(extent))
        throw new RangeError(
          `Coordinate array ${axis} has ${values.length} numbers, but the grid has ${cellCount(extent)} points.`,
        );
      const wrong = Array.prototype.findIndex.call(values, (value) => !Number.isFinite(value));
      if (wrong >= 0)
        throw new RangeError(
          `Coordinate array ${axis} has ${values[wrong]} at index ${wrong}. Coordinates must be finite.`,
        );
      return Float64Array.from(values);
    });
    const sizes = extentSizes(extent);
    const longitude = longitudeAxis(crs);
    // Between the points, and for the half cell beyond the outermost, positions are bilinear.
    const positionAt = (coordinates: readonly number[]) => {
      const offsets = coordinates.map((value, i) => value - extent.low[i]);
      const [i, j] = offsets.map((value, axis) => Math.max(0, Math.min(sizes[axis] - 2, Math.floor(value))));
      const [u, v] = [offsets[0] - i, offsets[1] - j];
      const [first, right, down] = [j * sizes[0] + i, sizes[0] > 1 ? 1 : 0, sizes[1] > 1 ? sizes[0] : 0];
      return [xs, ys].map((values, axis) => {
        const corners = [0, right, down, down + right].map((step) => values[first + step]);
        // Neighbours on both sides of the antimeridian are joined the short way, at the turn of the nearest.
        const own = corners[(u > 0.5 ? 1 : 0) + (v > 0.5 ? 2 : 0)];
        const [a, b, c, d] =
          axis === longitude?.axis
            ? corners.map((value) => value - longitude.turn * Math.round((value - own) / longitude.turn))
            : corners;
        return (1 - v) * ((1 - u) * a + u * b) + v * ((1 - u) * c + u * d);
      });
    };
    super(extent, { crs, positionAt, wraps: true });
    this.crs = crs;
    this.#xs = xs;
    this.#ys = ys;
  }

  transformCoordinates(coordinates: GridCoordinates): DirectPosition {
    const index = indexOfCell(this.extent, requireCell(coordinates, this.extent));
    return { coordinates: [this.#xs[index], this.#ys[index]], crs: this.crs };
  }

  inverseTransformCoordinates(position: Position): GridCoordinates {
    if (!this.#index) {
      this.#index = new Flatbush(this.#xs.length);
      for (const [i, x] of this.#xs.entries()) this.#index.add(x, this.#ys[i]);
      this.#index.finish();
    }
    const { minX, minY, maxX, maxY } = this.#index;
    const envelope = { lower: [minX, minY], upper: [maxX, maxY], crs: this.crs };
    const [x, y] = wrapInto(toCoordinates(position, this.crs), envelope);
    if (!Number.isFinite(x + y)) throw outsideError([x, y], envelope);
    const index = this.#index;
    const { axis, turn } = longitudeAxis(this.crs) ?? { axis: 0, turn: 0 };
    const [nearest] = [0, -turn, turn]
      .map((shift) => {
        const [u, v] = [x, y].with(axis, [x, y][axis] + shift);
        const [point] = index.neighbors(u, v, 1);
        return { point, distance: Math.hypot(this.#xs[point] - u, this.#ys[point] - v) };
      })
      .sort((a, b) => a.distance - b.distance);
    return cellAtIndex(this.extent, nearest.point);
  }
}
