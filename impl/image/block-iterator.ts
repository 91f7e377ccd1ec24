import type { Raster, Rectangle, RenderedImage, SizedIterable } from '../../api/index.js';
import type { Border } from './border.js';
import { toPlanarImage } from './computed-image.js';
import { pickBands } from './raster.js';
import { intersection, requireRectangle } from './rectangle.js';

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
}

/** A window of an image: a copy of its samples, which `MemoryImage.setData` can write back. */
export interface ImageBlock extends Raster {
  /** The image band of its first array. */
  readonly firstBand: number;
}

/**
 * The n×m×p windows of an image: across, then down, then through the bands.
 *
 * @throws `RangeError` unless the size and the step are two or three whole numbers of 1 or more.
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
export function iterateBlocks(
  source: RenderedImage,
  { size, step = size, subArea, border }: BlockOptions,
): SizedIterable<ImageBlock> {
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
  return {
    size: Math.ceil(area.width / across) * Math.ceil(area.height / down) * Math.ceil(image.numBands / through),
    *[Symbol.iterator]() {
      for (let firstBand = 0; firstBand < image.numBands; firstBand += through) {
        const bands = Array.from({ length: Math.min(depth, image.numBands - firstBand) }, (_, i) => firstBand + i);
        for (let y = area.y; y < area.y + area.height; y += down) {
          for (let x = area.x; x < area.x + area.width; x += across) {
            const region = { x, y, width, height };
            yield {
              ...pickBands(border ? image.getExtendedData(region, border) : image.getData(region), bands),
              firstBand,
            };
          }
        }
      }
    },
  };
}
