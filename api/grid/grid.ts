import type { DomainObject } from '../coverage/domain-object.js';
import type { GeometryValuePair } from '../coverage/geometry-value-pair.js';
import type { AttributeRecord } from '../coverage/record.js';
import type { Geometry, Point, Polygon } from '../geometry/geometry.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { GridCoordinates, GridEnvelope } from './grid-envelope.js';

/**
 * A network of lines, and the points where they cross.
 *
 * @uml CV_Grid ISO 19123
 */
export interface Grid {
  /**
   * How many axes it has.
   *
   * @uml dimension mandatory ISO 19123
   */
  readonly dimension: number;
  /**
   * A name for each axis.
   *
   * @uml axisNames mandatory ISO 19123
   */
  readonly axisNames: readonly string[];
  /**
   * The least and greatest index on each axis.
   *
   * @uml extent optional ISO 19123
   */
  readonly extent?: GridEnvelope;
  /**
   * Its points, first axis fastest.
   *
   * @uml intersection mandatory ISO 19123
   */
  readonly intersections: SizedIterable<GridPoint>;
  /**
   * The cells between its points: one fewer than points along each axis.
   *
   * @uml cell mandatory ISO 19123
   */
  readonly cells: SizedIterable<GridCell>;
}

/**
 * A crossing of grid lines. In a raster it is the centre of a pixel.
 *
 * @uml CV_GridPoint ISO 19123
 */
export interface GridPoint extends DomainObject<Point> {
  /**
   * Its indices.
   *
   * @uml gridCoord mandatory ISO 19123
   */
  readonly gridCoordinates: GridCoordinates;
  /**
   * The grid that it belongs to.
   *
   * @uml framework mandatory ISO 19123
   */
  readonly framework: Grid;
  /**
   * The cells that have it as a corner.
   *
   * @uml cell mandatory ISO 19123
   */
  readonly cells: readonly GridCell[];
  /**
   * Where it is, when the grid is referenced.
   *
   * @uml groundPoint optional ISO 19123
   */
  readonly groundPoint?: Point;
  /**
   * The ground that its value stands for.
   *
   * @uml footprint optional ISO 19123
   */
  readonly footPrints?: readonly FootPrint[];
}

/**
 * The space between neighbouring grid points. A raster's pixel is a {@link FootPrint}.
 *
 * @uml CV_GridCell ISO 19123
 */
export interface GridCell extends DomainObject<Polygon> {
  /**
   * Its 2ⁿ corners, first axis fastest.
   *
   * @uml corner mandatory ISO 19123
   */
  readonly corners: readonly GridPoint[];
  /**
   * The grid that it belongs to.
   *
   * @uml framework mandatory ISO 19123
   */
  readonly framework: Grid;
}

/**
 * The ground that one grid point's value stands for.
 *
 * @uml CV_FootPrint ISO 19123
 */
export interface FootPrint {
  /**
   * Its outline.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: Geometry;
  /**
   * The grid point whose value holds over it.
   *
   * @uml center mandatory ISO 19123
   */
  readonly center: GridPoint;
}

/**
 * A grid point and its record.
 *
 * @uml CV_GridPointValuePair ISO 19123
 */
export interface GridPointValuePair extends GeometryValuePair {
  /**
   * The grid point, with its indices and, on a referenced grid, its position.
   *
   * @uml geometry mandatory ISO 19123
   */
  readonly geometry: GridPoint;
  /**
   * The values at that grid point, by field name.
   *
   * @uml value mandatory ISO 19123
   */
  readonly value: AttributeRecord;
}
