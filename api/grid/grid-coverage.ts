import type { Coverage } from '../coverage/coverage.js';
import type { GridPointValuePair } from './grid.js';
import type { GridEnvelope } from './grid-envelope.js';
import type { GridGeometry } from './grid-geometry.js';
import type { GridPacking } from './grid-packing.js';

/**
 * A raster. Its data blocks hold stored samples, with no scale or offset applied: bands run fastest, then the first
 * axis. A range beyond the grid throws `InvalidRangeError`, and a write to a read-only coverage `GridNotEditableError`.
 *
 * @uml CV_GridCoverage OGC 01-004
 */
export interface GridCoverage extends Coverage<GridPointValuePair> {
  /**
   * Whether data blocks can be written.
   *
   * @uml dataEditable mandatory OGC 01-004
   */
  readonly dataEditable: boolean;
  /**
   * The layout of packed blocks.
   *
   * @uml gridPacking mandatory OGC 01-004
   */
  readonly gridPacking: GridPacking;
  /**
   * Its cells, and where they lie.
   *
   * @uml gridGeometry mandatory OGC 01-004
   */
  readonly gridGeometry: GridGeometry;
  /**
   * The block size along each axis that reads fastest.
   *
   * @uml optimalDataBlockSizes optional OGC 01-004
   */
  readonly optimalDataBlockSizes?: readonly number[];
  /**
   * How many coarser copies it has.
   *
   * @uml numOverviews mandatory OGC 01-004
   */
  readonly numOverviews: number;
  /**
   * The grid of one overview.
   *
   * @uml getOverviewGridGeometry mandatory OGC 01-004
   */
  getOverviewGridGeometry(index: number): GridGeometry;
  /**
   * A coarser copy, finest first. Its own overviews are those after it.
   *
   * @uml getOverview mandatory OGC 01-004
   */
  getOverview(index: number): GridCoverage;
  /**
   * Whether each sample is other than zero.
   *
   * @uml getDataBlockAsBoolean mandatory OGC 01-004
   */
  getDataBlockAsBoolean(range: GridEnvelope, destination?: boolean[]): boolean[];
  /**
   * The samples as bytes. One that does not fit throws.
   *
   * @uml getDataBlockAsByte mandatory OGC 01-004
   */
  getDataBlockAsByte(range: GridEnvelope, destination?: Uint8Array): Uint8Array;
  /**
   * The samples as 16-bit integers. One that does not fit throws.
   *
   * @uml getDataBlockAsInteger mandatory OGC 01-004
   */
  getDataBlockAsShort(range: GridEnvelope, destination?: Int16Array): Int16Array;
  /**
   * The samples as 32-bit integers. One that does not fit throws.
   *
   * @uml getDataBlockAsInteger mandatory OGC 01-004
   */
  getDataBlockAsInteger(range: GridEnvelope, destination?: Int32Array): Int32Array;
  /**
   * The samples in single precision. One that would lose digits throws.
   *
   * @uml getValueBlockAsDouble mandatory OGC 01-004
   */
  getDataBlockAsFloat(range: GridEnvelope, destination?: Float32Array): Float32Array;
  /**
   * The samples in double precision, which holds them all.
   *
   * @uml getValueBlockAsDouble mandatory OGC 01-004
   */
  getDataBlockAsDouble(range: GridEnvelope, destination?: Float64Array): Float64Array;
  /**
   * The samples as bytes laid out by `gridPacking`.
   *
   * @uml getPackedDataBlock mandatory OGC 01-004
   */
  getPackedDataBlock(range: GridEnvelope): Uint8Array;
  /**
   * Writes 1 for true and 0 for false.
   *
   * @uml setDataBlockAsBoolean mandatory OGC 01-004
   */
  setDataBlockAsBoolean(range: GridEnvelope, values: readonly boolean[]): void;
  /**
   * Writes bytes.
   *
   * @uml setDataBlockAsByte mandatory OGC 01-004
   */
  setDataBlockAsByte(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes 16-bit integers.
   *
   * @uml setDataBlockAsInteger mandatory OGC 01-004
   */
  setDataBlockAsShort(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes 32-bit integers.
   *
   * @uml setDataBlockAsInteger mandatory OGC 01-004
   */
  setDataBlockAsInteger(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes single-precision numbers.
   *
   * @uml setDataBlockAsDouble mandatory OGC 01-004
   */
  setDataBlockAsFloat(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes numbers. If the stored type cannot hold one, it throws and writes none.
   *
   * @uml setDataBlockAsDouble mandatory OGC 01-004
   */
  setDataBlockAsDouble(range: GridEnvelope, values: ArrayLike<number>): void;
  /** Writes bytes laid out by `gridPacking`. */
  setPackedDataBlock(range: GridEnvelope, bytes: Uint8Array): void;
}
