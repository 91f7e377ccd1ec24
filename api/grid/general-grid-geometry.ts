import type { Envelope, EnvelopeLike } from '../geometry/envelope.js';
import type { CoordinateReferenceSystem, CRSLike } from '../referencing/crs.js';
import type { MathTransform, Matrix } from '../referencing/math-transform.js';
import type { GridEnvelope } from './grid-envelope.js';
import type { CellAnchor, GridGeometry } from './grid-geometry.js';

/** The parts of a grid geometry. Any may be absent; two of `extent`, `gridToCRS` and `envelope` give the third. */
export interface GridGeometryOptions {
  /** The system that the cells lie in. That of `envelope` when absent. */
  readonly crs?: CRSLike;
  /** The valid grid coordinates. */
  readonly extent?: GridEnvelope;
  /** The outer edges of the cells. */
  readonly envelope?: EnvelopeLike;
  /** The transform from grid coordinates, which need not be affine. It needs `anchor`. */
  readonly gridToCRS?: Matrix | MathTransform;
  /** Which point of a cell `gridToCRS` gives. */
  readonly anchor?: CellAnchor;
  /** With an extent and an envelope: whether columns run along the second axis. By default they do if latitude or northing is first. */
  readonly swapXY?: boolean;
  /** With an extent and an envelope: for each axis of the system, whether indices run against it. By default rows run south and columns east. */
  readonly reverse?: readonly boolean[];
}

/** A part of a grid geometry that may be absent. */
export type GridGeometryPart = 'crs' | 'envelope' | 'extent' | 'gridToCRS';

/** One of nine points of a pixel. "Upper" is towards lower rows and "left" towards lower columns. */
export type PixelOrientation =
  'centre' | 'upper-left' | 'upper' | 'upper-right' | 'left' | 'right' | 'lower-left' | 'lower' | 'lower-right';

/**
 * A grid geometry that is built from parts, any of which may be absent. Asking for an absent one throws `InvalidGridGeometryError`.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const grid = referenceFactory.createGridGeometry({
 *   extent: { low: [0, 0], high: [99, 99] },
 *   envelope: { lower: [0, 0], upper: [1000, 1000], crs: 'EPSG:32633' },
 * });
 * console.log(grid.getGridToCRS('centre').transform([0, 0])); // → [ 5, 995 ]
 * console.log(grid.subGrid({ lower: [0, 900], upper: [50, 1000] }).extent.high); // → [ 4, 9 ]
 * ```
 */
export interface GeneralGridGeometry extends GridGeometry {
  /** How many axes it has. */
  readonly dimension: number;
  /**
   * The system that the cells lie in.
   *
   * @throws `InvalidGridGeometryError` if it has none. Ask `isDefined('crs')` first.
   */
  readonly crs: CoordinateReferenceSystem;
  /**
   * The box around the outer edges of the cells.
   *
   * @throws `InvalidGridGeometryError` if it has none. Ask `isDefined('envelope')` first.
   */
  readonly envelope: Envelope;
  /** Whether each grid axis runs along one axis of the system, as it does after a flip or a quarter turn. Rounding is ignored. */
  readonly isAxisAligned: boolean;
  /** Whether it has all of these parts. With no argument, whether it has every part. */
  isDefined(...parts: GridGeometryPart[]): boolean;
  /**
   * The transform from grid coordinates to the centres of cells, or to their corners.
   *
   * @throws `InvalidGridGeometryError` if it has no transform. Ask `isDefined('gridToCRS')` first.
   */
  getGridToCRS(anchor: CellAnchor): MathTransform;
  /**
   * The part of the grid in a range of cells, or under an envelope. Its cells keep their coordinates.
   *
   * @throws `InvalidRangeError` if the area is outside the grid.
   */
  subGrid(area: GridEnvelope | EnvelopeLike): GeneralGridGeometry;
}

/**
 * A grid geometry with at most two axes longer than one cell: those of an image.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const grid = referenceFactory.createGridGeometry2D({
 *   extent: { low: [0, 0], high: [99, 99] },
 *   envelope: { lower: [0, 0], upper: [1000, 1000], crs: 'EPSG:32633' },
 * });
 * console.log(grid.getGridToCRS2D('lower-right').transform([0, 0])); // → [ 10, 990 ]
 * ```
 */
export interface GeneralGridGeometry2D extends GeneralGridGeometry {
  /** The grid axis along which columns run. */
  readonly gridDimensionX: number;
  /** The grid axis along which rows run. */
  readonly gridDimensionY: number;
  /** The axis of the system that follows the columns most closely. */
  readonly axisDimensionX: number;
  /** The other axis of the system that the image spans. */
  readonly axisDimensionY: number;
  /**
   * The transform from column and row to one point of that pixel, on those two axes in the system's order.
   *
   * @throws `InvalidGridGeometryError` if it has no transform. Ask `isDefined('gridToCRS')` first.
   */
  getGridToCRS2D(orientation: PixelOrientation): MathTransform;
}
