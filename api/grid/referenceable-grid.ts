import type { DirectPosition, Position } from '../geometry/position.js';
import type { CoordinateReferenceSystem } from '../referencing/crs.js';
import type { Grid } from './grid.js';
import type { GridCoordinates } from './grid-envelope.js';

/**
 * A grid whose points have known positions, regular or not.
 *
 * @uml CV_ReferenceableGrid ISO 19123
 */
export interface ReferenceableGrid extends Grid {
  /**
   * The system of those positions.
   *
   * @uml CoordinateReferenceSystem mandatory ISO 19123
   */
  readonly crs: CoordinateReferenceSystem;
  /**
   * The position of a grid point.
   *
   * @uml coordTransform mandatory ISO 19123
   */
  transformCoordinates(coordinates: GridCoordinates): DirectPosition;
  /**
   * The indices of the grid point nearest to a position.
   *
   * @uml invCoordTransform mandatory ISO 19123
   */
  inverseTransformCoordinates(position: Position): GridCoordinates;
}

/**
 * A grid that is an affine image of its indices.
 *
 * @uml CV_RectifiedGrid ISO 19123
 */
export interface RectifiedGrid extends ReferenceableGrid {
  /**
   * The position of the grid point whose indices are all 0.
   *
   * @uml origin mandatory ISO 19123
   */
  readonly origin: DirectPosition;
  /**
   * For each grid axis, the step from one point to the next.
   *
   * @uml offsetVectors mandatory ISO 19123
   */
  readonly offsetVectors: readonly (readonly number[])[];
  /**
   * The origin, plus each index times its offset vector.
   *
   * @uml coordConv mandatory ISO 19123
   */
  transformCoordinates(coordinates: GridCoordinates): DirectPosition;
  /**
   * The indices of the grid point whose footprint holds the position.
   *
   * @uml invCoordConv mandatory ISO 19123
   */
  inverseTransformCoordinates(position: Position): GridCoordinates;
}
