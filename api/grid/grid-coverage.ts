import type { Coverage } from '../coverage/coverage.js';
import type { GridPointValuePair } from './grid.js';
import type { GridEnvelope } from './grid-envelope.js';
import type { GridGeometry } from './grid-geometry.js';
import type { GridPacking } from './grid-packing.js';

/**
 * A raster. Its data blocks hold stored samples, with no scale or offset applied: bands run fastest, then the
 * first axis. A block's range includes both ends.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const raster = referenceFactory.createGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 0, 0], [0, 10, 0], [0, 0, 1]], // points 10 m apart, the first at (0, 0)
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 *   editable: true,
 * });
 * const firstRow = { low: [0, 0], high: [1, 0] };
 * raster.setDataBlockAsShort(firstRow, [11, 21]);
 * console.log(...raster.getDataBlockAsDouble(firstRow)); // → 11 21
 * console.log(raster.evaluate([10, 0])); // → [ { height: 21 } ]
 * ```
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
   * @throws `RangeError` unless `index` is from 0 to `numOverviews` − 1.
   * @uml getOverviewGridGeometry mandatory OGC 01-004
   */
  getOverviewGridGeometry(index: number): GridGeometry;
  /**
   * A coarser copy, finest first. Its own overviews are those after it.
   *
   * @throws `RangeError` unless `index` is from 0 to `numOverviews` − 1.
   * @uml getOverview mandatory OGC 01-004
   */
  getOverview(index: number): GridCoverage;
  /**
   * Whether each sample is other than zero.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @uml getDataBlockAsBoolean mandatory OGC 01-004
   */
  getDataBlockAsBoolean(range: GridEnvelope, destination?: boolean[]): boolean[];
  /**
   * The stored samples of a range of cells, as bytes.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `CannotEvaluateError` if a sample does not fit exactly. Ask for doubles.
   * @uml getDataBlockAsByte mandatory OGC 01-004
   */
  getDataBlockAsByte(range: GridEnvelope, destination?: Uint8Array): Uint8Array;
  /**
   * The stored samples of a range of cells, as 16-bit integers.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `CannotEvaluateError` if a sample does not fit exactly. Ask for doubles.
   * @uml getDataBlockAsInteger mandatory OGC 01-004
   */
  getDataBlockAsShort(range: GridEnvelope, destination?: Int16Array): Int16Array;
  /**
   * The stored samples of a range of cells, as 32-bit integers.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `CannotEvaluateError` if a sample does not fit exactly. Ask for doubles.
   * @uml getDataBlockAsInteger mandatory OGC 01-004
   */
  getDataBlockAsInteger(range: GridEnvelope, destination?: Int32Array): Int32Array;
  /**
   * The stored samples of a range of cells, in single precision.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `CannotEvaluateError` if a sample does not fit exactly. Ask for doubles.
   * @uml getValueBlockAsDouble mandatory OGC 01-004
   */
  getDataBlockAsFloat(range: GridEnvelope, destination?: Float32Array): Float32Array;
  /**
   * The samples in double precision, which holds them all.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @uml getValueBlockAsDouble mandatory OGC 01-004
   */
  getDataBlockAsDouble(range: GridEnvelope, destination?: Float64Array): Float64Array;
  /**
   * The samples as bytes laid out by `gridPacking`.
   *
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @uml getPackedDataBlock mandatory OGC 01-004
   */
  getPackedDataBlock(range: GridEnvelope): Uint8Array;
  /**
   * Writes 1 for true and 0 for false to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsBoolean mandatory OGC 01-004
   */
  setDataBlockAsBoolean(range: GridEnvelope, values: readonly boolean[]): void;
  /**
   * Writes bytes to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsByte mandatory OGC 01-004
   */
  setDataBlockAsByte(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes 16-bit integers to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsInteger mandatory OGC 01-004
   */
  setDataBlockAsShort(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes 32-bit integers to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsInteger mandatory OGC 01-004
   */
  setDataBlockAsInteger(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes single-precision numbers to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsDouble mandatory OGC 01-004
   */
  setDataBlockAsFloat(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes numbers to a range of cells, as stored samples.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few values, or the stored type cannot hold one. Nothing is written then.
   * @uml setDataBlockAsDouble mandatory OGC 01-004
   */
  setDataBlockAsDouble(range: GridEnvelope, values: ArrayLike<number>): void;
  /**
   * Writes bytes laid out by `gridPacking`.
   *
   * @throws `GridNotEditableError` unless `dataEditable` is true.
   * @throws `InvalidRangeError` if the range is empty or reaches beyond the grid.
   * @throws `RangeError` if there are too few bytes.
   */
  setPackedDataBlock(range: GridEnvelope, bytes: Uint8Array): void;
}
