/**
 * The indices of one grid point.
 *
 * @uml CV_GridCoordinates ISO 19123
 * @uml coordValues mandatory ISO 19123
 */
export type GridCoordinates = readonly number[];

/**
 * A box of grid points. Both ends are included.
 *
 * @uml CV_GridEnvelope ISO 19123
 */
export interface GridEnvelope {
  /**
   * The least index on each axis. It need not be 0.
   *
   * @uml low mandatory ISO 19123
   */
  readonly low: GridCoordinates;
  /**
   * The greatest index on each axis.
   *
   * @uml high mandatory ISO 19123
   */
  readonly high: GridCoordinates;
}
