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
    // Between the points, and for the half cell beyond the outermost, positions are bilinear.
    const positionAt = (coordinates: readonly number[]) => {
      const offsets = coordinates.map((value, i) => value - extent.low[i]);
      const [i, j] = offsets.map((value, axis) => Math.max(0, Math.min(sizes[axis] - 2, Math.floor(value))));
      const [u, v] = [offsets[0] - i, offsets[1] - j];
      const [first, right, down] = [j * sizes[0] + i, sizes[0] > 1 ? 1 : 0, sizes[1] > 1 ? sizes[0] : 0];
      return [xs, ys].map(
        (a) =>
          (1 - v) * ((1 - u) * a[first] + u * a[first + right]) +
          v * ((1 - u) * a[first + down] + u * a[first + down + right]),
      );
    };
    super(extent, { crs, positionAt });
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
    return cellAtIndex(this.extent, this.#index.neighbors(x, y, 1)[0]);
  }
}
