/** Every {@link SequenceType}. */
export const SEQUENCE_TYPES = [
  /**
   * Row after row, all in one direction.
   *
   * @uml Linear scanning ISO 19123
   */
  'linear',
  /**
   * Row after row, turning back at each end.
   *
   * @uml Boustrophedonic scanning ISO 19123
   */
  'boustrophedonic',
  /**
   * Diagonal after diagonal, in a zigzag.
   *
   * @uml Cantor-diagonal scanning ISO 19123
   */
  'cantor-diagonal',
  /**
   * Ring after ring around the start.
   *
   * @uml Spiral scanning ISO 19123
   */
  'spiral',
  /**
   * Along the Z-order curve.
   *
   * @uml Morton order ISO 19123
   */
  'morton',
  /**
   * Along the Hilbert curve.
   *
   * @uml Hilbert order ISO 19123
   */
  'hilbert',
] as const;

/**
 * A way to visit every point of a grid once.
 *
 * @uml CV_SequenceType ISO 19123
 */
export type SequenceType = (typeof SEQUENCE_TYPES)[number];

/**
 * How a list of values is laid onto a grid.
 *
 * @uml CV_SequenceRule ISO 19123
 */
export interface SequenceRule {
  /**
   * The path that the values follow over the grid.
   *
   * @uml type mandatory ISO 19123
   */
  readonly type: SequenceType;
  /**
   * The axis names, fastest first. A leading `-` runs that axis downwards.
   *
   * @uml scanDirection mandatory ISO 19123
   */
  readonly scanDirection: readonly string[];
}
