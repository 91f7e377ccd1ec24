/** Every {@link ByteInValuePacking}. */
export const BYTE_IN_VALUE_PACKINGS = [
  /**
   * Big-endian.
   *
   * @uml GC_wkbXDR OGC 01-004
   */
  'wkb-xdr',
  /**
   * Little-endian.
   *
   * @uml GC_wkbNDR OGC 01-004
   */
  'wkb-ndr',
] as const;

/**
 * The order of the bytes in a sample.
 *
 * @uml GC_ByteInValuePacking OGC 01-004
 */
export type ByteInValuePacking = (typeof BYTE_IN_VALUE_PACKINGS)[number];

/** Every {@link ValueInBytePacking}. */
export const VALUE_IN_BYTE_PACKINGS = [
  /**
   * The first sample takes the lowest bits.
   *
   * @uml GC_LoBitFirst OGC 01-004
   */
  'lo-bit-first',
  /**
   * The first sample takes the highest bits.
   *
   * @uml GC_HiBitFirst OGC 01-004
   */
  'hi-bit-first',
] as const;

/**
 * The order of the samples that share a byte.
 *
 * @uml GC_ValueInBytePacking OGC 01-004
 */
export type ValueInBytePacking = (typeof VALUE_IN_BYTE_PACKINGS)[number];

/**
 * How a packed data block lays out its samples.
 *
 * @uml GC_GridPacking OGC 01-004
 */
export interface GridPacking {
  /**
   * The order of the bytes in a sample that has several.
   *
   * @uml byteInValuePacking mandatory OGC 01-004
   */
  readonly byteInValuePacking: ByteInValuePacking;
  /**
   * The order of samples smaller than a byte.
   *
   * @uml valueInBytePacking mandatory OGC 01-004
   */
  readonly valueInBytePacking: ValueInBytePacking;
  /**
   * How many grid axes run faster than the bands. On a 2D grid, 0 interleaves by pixel, 1 by line, and 2 gives band after band.
   *
   * @uml bandPacking mandatory OGC 01-004
   */
  readonly bandPacking: number;
}
