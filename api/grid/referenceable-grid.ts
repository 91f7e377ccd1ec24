import type { DirectPosition, Position } from '../geometry/position.js';
import type { CoordinateReferenceSystem } from '../referencing/crs.js';
import type { Grid } from './grid.js';
import type { GridCoordinates } from './grid-envelope.js';

/**
 * A grid whose points have known positions, regular or not.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const swath = referenceFactory.createReferenceableGrid({
 *   crs: 'OGC:CRS84',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   coordinates: [
 *     [10, 11, 10.2, 11.3], // the longitude of each grid point
 *     [40, 40.1, 41, 41.2], // its latitude
 *   ],
 * });
 * console.log(swath.transformCoordinates([1, 1]).coordinates); // → [ 11.3, 41.2 ]
 * console.log(swath.inverseTransformCoordinates([10.9, 40.2])); // → [ 1, 0 ]
 * ```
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
   * @throws `InvalidRangeError` if the indices are no point of a curvilinear grid.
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
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const grid = referenceFactory.createRectifiedGrid({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [99, 99] },
 *   gridToCRS: [[10, 0, 5], [0, -10, 995], [0, 0, 1]],
 * });
 * console.log(grid.transformCoordinates([2, 1]).coordinates); // → [ 25, 985 ]
 * console.log(grid.inverseTransformCoordinates([28, 981])); // → [ 2, 1 ]
 * ```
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
   * The origin, plus each index times its offset vector. The indices may lie beyond the grid.
   *
   * @uml coordConv mandatory ISO 19123
   */
  transformCoordinates(coordinates: GridCoordinates): DirectPosition;
  /**
   * The indices of the grid point whose footprint holds the position.
   *
   * @throws `PointOutsideCoverageError` if no footprint holds it.
   * @uml invCoordConv mandatory ISO 19123
   */
  inverseTransformCoordinates(position: Position): GridCoordinates;
}
