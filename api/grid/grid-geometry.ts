import type { MathTransform } from '../referencing/math-transform.js';
import type { GridEnvelope } from './grid-envelope.js';

/** Which point of a cell a whole grid coordinate stands for: its centre, or its corner towards lower indices. */
export type CellAnchor = 'centre' | 'corner';

/**
 * Which cells a grid has, and where they lie.
 *
 * @uml CV_GridGeometry OGC 01-004
 */
export interface GridGeometry {
  /**
   * The valid grid coordinates.
   *
   * @uml gridRange mandatory OGC 01-004
   */
  readonly extent: GridEnvelope;
  /**
   * From grid coordinates to the centres of cells.
   *
   * @uml gridToCoordinateSystem mandatory OGC 01-004
   */
  readonly gridToCRS: MathTransform;
}
