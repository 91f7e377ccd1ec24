import {
  FLOWS,
  type Flow,
  InvalidRangeError,
  type Raster,
  type Rectangle,
  type RenderedImage,
  type SizedIterable,
} from '../../api/index.js';
import { warnOfOptions } from '../platform/warnings.js';
import type { Border } from './border.js';
import { toPlanarImage } from './computed-image.js';
import { pickBands } from './raster.js';
import { intersection, requireRectangle } from './rectangle.js';
import { Scan } from './scan.js';

/** Options of {@link iterateBlocks}. */
export interface BlockOptions {
  /** The columns, rows and bands of a block. One band when there are only two numbers. */
  readonly size: readonly number[];
  /** How far each block is from the last, on each axis. The size when absent; `[1, 1]` makes a moving window. */
  readonly step?: readonly number[];
  /** Only blocks that start in this part of the image. */
  readonly subArea?: Rectangle;
  /** What a block holds beyond the image's edge. Without it, such a block is cut short. */
  readonly border?: Border;
  /** The order of the blocks, fastest axis first. Defaults to `xyz`: across, then down, then through the bands. */
  readonly flow?: Flow;
}

/** A window of an image: a copy of its samples, which `MemoryImage.setData` can write back. */
export interface ImageBlock extends Raster {
  /** The image band of its first array. */
  readonly firstBand: number;
}

/** The blocks of an image. `for…of` visits them all; the other members are a cursor, which starts before the first. */
export interface BlockIterator extends SizedIterable<ImageBlock> {
  /** How many blocks come before the current one: -1 before the first, `size` after the last. */
  readonly linearPosition: number;
  /**
   * A copy of the current block.
   *
   * @throws `RangeError` before the first block and after the last.
   */
  block(): ImageBlock;
  /** Moves forwards or back by `count` blocks, or by one. False when that leaves the scan. */
  move(count?: number): boolean;
  /** Goes to a linear position. False when that is outside the scan. */
  seek(position: number): boolean;
  /**
   * Goes to the block that starts at a column, row and image band.
   *
   * @throws `InvalidRangeError` if none starts there.
   */
  moveTo(x: number, y: number, band?: number): void;
}

/**
 * The n×m×p windows of an image, in turn or at random.
 *
 * @throws `RangeError` unless the size and the step are two or three whole numbers of 1 or more, or for an unknown flow.
 * @example
 * ```ts
 * import { iterateBlocks, MemoryImage } from 'geocoverage';
 *
 * const image = new MemoryImage({ width: 3, height: 2, bands: [[1, 2, 3, 4, 5, 6]] });
 * for (const block of iterateBlocks(image, { size: [2, 2] })) console.log(block.x, [...block.bands[0]]);
 * // → 0 [ 1, 2, 4, 5 ]
 * // → 2 [ 3, 6 ]
 * ```
 */
export function iterateBlocks(source: RenderedImage, options: BlockOptions): BlockIterator {
  warnOfOptions('iterateBlocks', options, ['size', 'step', 'subArea', 'border', 'flow']);
  const { size, step = size, subArea, border, flow = 'xyz' } = options;
  if (!FLOWS.includes(flow)) throw new RangeError(`The flow "${flow}" is not one of ${FLOWS.join(', ')}.`);
  if (
    ![size, step].every(
      (list) => list?.length >= 2 && list.length <= 3 && list.every((n) => Number.isInteger(n) && n >= 1),
    )
  ) {
    throw new RangeError(
      `A block's size and step are two or three whole numbers of 1 or more, unlike [${size}] and [${step}].`,
    );
  }
  const image = toPlanarImage(source);
  const [width, height, depth = 1] = size;
  const [across, down, through = depth] = step;
  const area = intersection(subArea ? requireRectangle(subArea) : image.bounds, image.bounds) ?? {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
  };
  const scan = new Scan(
    flow,
    { first: area.x, step: across, count: Math.ceil(area.width / across) },
    { first: area.y, step: down, count: Math.ceil(area.height / down) },
    Math.ceil(image.numBands / through),
  );
  let current = -1;

  function blockAt(position: number): ImageBlock {
    if (position < 0 || position >= scan.size)
      throw new RangeError('The iterator is on no block. Move it to one first.');
    const { x, y, z } = scan.placeAt(position);
    const firstBand = z * through;
    const bands = Array.from({ length: Math.min(depth, image.numBands - firstBand) }, (_, i) => firstBand + i);
    const region = { x, y, width, height };
    return { ...pickBands(border ? image.getExtendedData(region, border) : image.getData(region), bands), firstBand };
  }

  function seek(position: number): boolean {
    if (!Number.isInteger(position)) throw new RangeError(`A linear position is a whole number, not ${position}.`);
    current = Math.max(-1, Math.min(scan.size, position));
    return current >= 0 && current < scan.size;
  }

  return {
    size: scan.size,
    get linearPosition() {
      return current;
    },
    block: () => blockAt(current),
    move: (count = 1) => seek(current + count),
    seek,
    moveTo(x, y, band = 0) {
      const position = scan.positionOf(x, y, band / through);
      if (position < 0) throw new InvalidRangeError(`No block starts in band ${band} at (${x}, ${y}).`);
      current = position;
    },
    *[Symbol.iterator]() {
      for (let position = 0; position < scan.size; position++) yield blockAt(position);
    },
  };
}
