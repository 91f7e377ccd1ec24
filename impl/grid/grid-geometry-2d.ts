import type { GeneralGridGeometry2D, GridGeometryOptions, PixelOrientation } from '../../api/index.js';
import {
  type CoordinateReferenceSystem,
  type Envelope,
  type GridEnvelope,
  InvalidGridGeometryError,
  type Matrix,
  MismatchedDimensionError,
  type Position,
  type Rectangle,
} from '../../api/index.js';
import { freezeEnvelope } from '../geometry/envelope.js';
import { toCoordinates } from '../geometry/position.js';
import { AffineTransform } from '../referencing/affine-transform.js';
import { localCRS, selectAxes, withFurtherAxes } from '../referencing/axes.js';
import type { CoordinateTransform } from '../referencing/coordinate-transform.js';
import { identityMatrix, shiftMatrix } from '../referencing/matrix.js';
import { sameCRS } from '../referencing/same-crs.js';
import { extentSizes } from './grid-extent.js';
import { GridGeometry } from './grid-geometry.js';

/**
 * A grid geometry with at most two axes longer than one cell: those of an image.
 *
 * @example
 * ```ts
 * import { GridGeometry2D } from 'geocoverage';
 *
 * const grid = new GridGeometry2D({
 *   extent: { low: [0, 0], high: [3, 2] },
 *   envelope: { lower: [10, 40], upper: [14, 43], crs: 'OGC:CRS84' },
 * });
 * console.log(grid.extent2D); // → { x: 0, y: 0, width: 4, height: 3 }
 * console.log(grid.inverseTransform([12, 41], 'upper-left')); // → [ 2, 2 ]
 * ```
 */
export class GridGeometry2D extends GridGeometry implements GeneralGridGeometry2D {
  /** The grid axis along which columns run. */
  readonly gridDimensionX: number;
  /** The grid axis along which rows run. */
  readonly gridDimensionY: number;
  /** The axis of the system that follows the columns most closely. */
  readonly axisDimensionX: number;
  /** The other axis of the system that the image spans. */
  readonly axisDimensionY: number;

  /**
   * A geometry of these parts, or a copy of another.
   *
   * @throws `InvalidGridGeometryError` if more than two axes are longer than one cell, or the image's plane is tilted;
   * and whatever {@link GridGeometry} throws.
   */
  constructor(parts: GridGeometryOptions | GridGeometry) {
    super(parts);
    if (this.dimension < 2)
      throw new MismatchedDimensionError(`An image needs two axes, but this grid has ${this.dimension}.`);
    if (this.curve && this.dimension > 2)
      throw new InvalidGridGeometryError('A GridGeometry2D whose transform is not affine must have exactly two axes.');
    const sizes = this.isDefined('extent') ? extentSizes(this.extent) : new Array<number>(this.dimension).fill(1);
    if (sizes.filter((size) => size > 1).length > 2)
      throw new InvalidGridGeometryError(
        `The grid is ${sizes.join('×')} cells, but only two axes of a GridGeometry2D may be longer than 1.`,
      );
    [this.gridDimensionX, this.gridDimensionY] = [...sizes.keys()]
      .sort((a, b) => Number(sizes[b] > 1) - Number(sizes[a] > 1))
      .slice(0, 2)
      .sort((a, b) => a - b);
    const [x, y] = [this.gridDimensionX, this.gridDimensionY];
    const rows = (
      this.isDefined('gridToCRS') && this.isAffine ? this.gridToCRS.matrix : identityMatrix(this.dimension)
    ).slice(0, -1);
    const moved = [...rows.keys()].filter((axis) => rows[axis][x] !== 0 || rows[axis][y] !== 0);
    if (moved.length !== 2)
      throw new InvalidGridGeometryError(
        `The image's plane is tilted across ${moved.length} axes of the system. A GridGeometry2D must span exactly two.`,
      );
    const [a, b] = moved;
    [this.axisDimensionX, this.axisDimensionY] =
      Math.abs(rows[a][x] * rows[b][y]) >= Math.abs(rows[b][x] * rows[a][y]) ? [a, b] : [b, a];
  }

  /** The two axes of the system that the image spans, in the system's order. @internal */
  get planeAxes(): [number, number] {
    return [Math.min(this.axisDimensionX, this.axisDimensionY), Math.max(this.axisDimensionX, this.axisDimensionY)];
  }

  /** The system of those two axes, in their original order. */
  get crs2D(): CoordinateReferenceSystem {
    return selectAxes(this.crs, this.planeAxes);
  }

  /** The envelope on those two axes. */
  get envelope2D(): Envelope {
    const { lower, upper, crs } = this.envelope;
    const axes = this.planeAxes;
    return freezeEnvelope(
      { lower: axes.map((i) => lower[i]), upper: axes.map((i) => upper[i]) },
      selectAxes(crs, axes),
    );
  }

  /** The image's pixels. */
  get extent2D(): Rectangle {
    const { low, high } = this.extent;
    const [x, y] = [low[this.gridDimensionX], low[this.gridDimensionY]];
    return { x, y, width: high[this.gridDimensionX] - x + 1, height: high[this.gridDimensionY] - y + 1 };
  }

  /** The transform from column and row to one point of that pixel, in `crs2D`. */
  getGridToCRS2D(orientation: PixelOrientation): CoordinateTransform & { readonly matrix: Matrix } {
    if (!/^(centre|upper|lower|((upper|lower)-)?(left|right))$/.test(orientation)) {
      throw new RangeError(
        `"${orientation}" is no pixel orientation. Use "centre", "upper-left", "upper", "right" and so on.`,
      );
    }
    const shift = this.isDefined('extent') ? [...this.extent.low] : new Array<number>(this.dimension).fill(0);
    shift[this.gridDimensionX] = orientation.endsWith('left') ? -0.5 : orientation.endsWith('right') ? 0.5 : 0;
    shift[this.gridDimensionY] = orientation.startsWith('upper') ? -0.5 : orientation.startsWith('lower') ? 0.5 : 0;
    if (this.curve) return this.curve.after([1, 1], shift) as CoordinateTransform as AffineTransform;
    const rows = shiftMatrix(this.gridToCRS.matrix, shift);
    return new AffineTransform([
      ...this.planeAxes.map((axis) => [
        rows[axis][this.gridDimensionX],
        rows[axis][this.gridDimensionY],
        rows[axis][this.dimension],
      ]),
      [0, 0, 1],
    ]);
  }

  /** The column and row of a position in `crs2D`. They are whole numbers at the pixel's `orientation`. */
  inverseTransform(position: Position, orientation: PixelOrientation): number[] {
    return this.getGridToCRS2D(orientation)
      .inverse()
      .transform(toCoordinates(position, this.isDefined('crs') ? this.crs2D : localCRS('unknown')));
  }

  /**
   * Another image's geometry with the other axes of this one, if they are independent of the image's. A plane in another
   * system can take only axes that follow its own. @internal
   */
  extend(plane: GridGeometry2D): GridGeometry2D {
    if (this.dimension === 2) return plane;
    const { matrix } = this.gridToCRS;
    const [rows, columns] = [this.planeAxes, [this.gridDimensionX, this.gridDimensionY, this.dimension]];
    const independent = rows.every((i) => matrix[i].every((step, j) => step === 0 || columns.includes(j)));
    const same = sameCRS(plane.crs, this.crs2D);
    if (plane.curve || !independent || !(same || rows[1] === 1)) return plane;
    const placed = (own: readonly number[], others: readonly number[]) =>
      own.map((value, j) => others[columns.indexOf(j)] ?? value);
    const extended = new GridGeometry2D({
      crs: same ? this.crs : withFurtherAxes(plane.crs, this.crs),
      extent: { low: placed(this.extent.low, plane.extent.low), high: placed(this.extent.high, plane.extent.high) },
      gridToCRS: matrix.map((row, i) =>
        rows.includes(i) ? placed(row, plane.gridToCRS.matrix[rows.indexOf(i)]) : row,
      ),
      anchor: 'centre',
    });
    // A single row or column cannot say which of its thin axes is the image's.
    return extended.extent2D.width === plane.extent2D.width ? extended : plane;
  }

  /** The geometry of the image alone, without the axes that have one cell. */
  reduce(): GridGeometry2D {
    if (this.dimension === 2) return this;
    return new GridGeometry2D({
      crs: this.crs2D,
      extent: rectangleExtent(this.extent2D),
      gridToCRS: this.getGridToCRS2D('centre'),
      anchor: 'centre',
    });
  }
}

export function rectangleExtent({ x, y, width, height }: Rectangle): GridEnvelope {
  return { low: [x, y], high: [x + width - 1, y + height - 1] };
}
