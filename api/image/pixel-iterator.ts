import type { Geometry } from '../geometry/geometry.js';
import type { GridEnvelope } from '../grid/grid-envelope.js';
import type { DataType, Rectangle } from './raster.js';

/** Every {@link Flow}. */
export const FLOWS = ['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'] as const;

/** The order of a scan, fastest axis first: x is the column, y the row and z the band. */
export type Flow = (typeof FLOWS)[number];

/** Which samples an iterator visits, and in what order. */
export interface PixelIteratorOptions {
  /** Only this part of the image. */
  readonly subArea?: Rectangle;
  /** The step between columns. Defaults to 1. */
  readonly xSubsampling?: number;
  /** The step between rows. Defaults to 1. */
  readonly ySubsampling?: number;
  /** Only these bands, in this order. */
  readonly sourceBands?: readonly number[];
  /** The order of the scan. Defaults to `zxy`: bands, then columns, then rows. */
  readonly flow?: Flow;
  /** Only this box: columns, rows and, if it has a third axis, bands. */
  readonly box?: GridEnvelope;
  /**
   * Only the pixels whose centres a polygon holds, or that a line or a point touches. It is in pixel coordinates, with
   * whole numbers at centres.
   */
  readonly selection?: Geometry | string;
}

/**
 * A cursor over the samples of an image, as if it were untiled. It starts before the first sample.
 *
 * @example
 * ```ts
 * import { MemoryImage, PixelIterator } from 'geocoverage';
 *
 * const image = new MemoryImage({ width: 3, height: 2, bands: [Uint8Array.of(1, 2, 3, 4, 5, 6)] });
 * const iterator = new PixelIterator(image, { subArea: { x: 2, y: 0, width: 1, height: 2 } });
 * while (iterator.next()) console.log(iterator.x, iterator.y, iterator.sampleDouble);
 * // → 2 0 3
 * // → 2 1 6
 * ```
 */
export interface PixelIterator {
  /** The current column, in the image's own coordinates. */
  readonly x: number;
  /** The current row. */
  readonly y: number;
  /** The current band, as an index into the selected bands. */
  readonly band: number;
  /** The type of the samples. */
  readonly dataType: DataType;
  /** The current sample, cut to a whole number. */
  readonly sample: number;
  /** The current sample in single precision. */
  readonly sampleFloat: number;
  /** The current sample, exactly. */
  readonly sampleDouble: number;
  /** How many samples a whole scan visits. */
  readonly size: number;
  /** How many samples come before the current one: -1 before the first, `size` after the last. */
  readonly linearPosition: number;
  /** Moves on by one sample. False when there is none. */
  next(): boolean;
  /** Moves forwards or back by `count` samples. False when that leaves the scan. */
  move(count: number): boolean;
  /** Returns to before the first sample. */
  rewind(): void;
  /**
   * Writes the current sample.
   *
   * @throws `GridNotEditableError` if the image is read-only.
   * @throws `RangeError` if the image's type cannot hold the value.
   */
  setSample?(value: number): void;
}
