import type { GridCoordinates, GridEnvelope, Rectangle, SampleArray } from '../../../api/index.js';
import { cellCount, cellsOf } from '../../grid/grid-extent.js';
import type { MemoryImage } from '../../image/memory-image.js';
import type { PlanarImage } from '../../image/planar-image.js';
import { createRaster, requireAllocatable } from '../../image/raster.js';
import { ARRAY_TYPES, holdsExactly } from '../../image/sample-array.js';
import { warn } from '../../platform/warnings.js';
import type { SamplePlane } from './sample-plane.js';

/** A grid as a pile of images. Columns and rows run along the two `axes`; the other coordinates choose the image. */
export interface PlaneStack {
  readonly axes: readonly [number, number];
  planeAt(cell: GridCoordinates): SamplePlane;
}

/** The rectangle of each image that a range takes in. Images come in the order of the range's cells. */
function* slices(
  { axes: [x, y], planeAt }: PlaneStack,
  { low, high }: GridEnvelope,
): Generator<[PlanarImage, Rectangle]> {
  const region = { x: low[x], y: low[y], width: high[x] - low[x] + 1, height: high[y] - low[y] + 1 };
  for (const cell of cellsOf({ low, high: high.with(x, low[x]).with(y, low[y]) })) yield [planeAt(cell).stored, region];
}

/** The stored samples of a range, bands fastest. */
export function readBlock(stack: PlaneStack, range: GridEnvelope): SampleArray {
  const { image } = stack.planeAt(range.low);
  requireAllocatable({ width: cellCount(range), height: 1 }, image);
  const block = new ARRAY_TYPES[image.dataType](cellCount(range) * image.numBands);
  let start = 0;
  for (const [slice, region] of slices(stack, range)) {
    const { bands } = slice.getData(region);
    for (const [band, samples] of bands.entries())
      for (let i = 0; i < samples.length; i++) block[start + i * bands.length + band] = samples[i];
    start += bands.length * bands[0].length;
  }
  return block;
}

/** Stores samples that come bands fastest. It checks them all before it writes any. */
export function writeBlock(stack: PlaneStack, range: GridEnvelope, values: ArrayLike<number>): void {
  const { image, dimensions } = stack.planeAt(range.low);
  const { numBands, dataType } = image;
  const needed = cellCount(range) * numBands;
  if (!(values?.length >= needed))
    throw new RangeError(`The range needs ${needed} values, but there are ${values?.length}.`);
  if (values.length > needed)
    warn(`The range needs ${needed} values, but there are ${values.length}. The rest are ignored.`);
  for (let i = 0; i < needed; i++) {
    const { bits } = dimensions[i % numBands].meaning;
    if (typeof values[i] !== 'number' || !holdsExactly(dataType, values[i]) || (bits && values[i] >= 2 ** bits)) {
      const hint = dataType === 'float32' ? ' Round it with Math.fround first.' : '';
      throw new RangeError(
        `The value ${values[i]} at index ${i} cannot be stored as ${bits ? `${bits} bit(s)` : dataType}, so nothing was written.${hint}`,
      );
    }
  }
  let start = 0;
  for (const [slice, region] of slices(stack, range)) {
    const raster = createRaster(region, { dataType, numBands });
    for (const [band, samples] of raster.bands.entries())
      for (let i = 0; i < samples.length; i++) samples[i] = values[start + i * numBands + band];
    (slice as MemoryImage).setData(raster);
    start += numBands * region.width * region.height;
  }
}
