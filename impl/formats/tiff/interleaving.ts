// Between a block, whose samples are interleaved by pixel, and the bands of a raster.
import type { Raster, SampleArray } from '../../../api/index.js';
import { openSimd } from '../../platform/simd.js';

function copyStrided(
  from: SampleArray,
  start: number,
  fromStep: number,
  to: SampleArray,
  at: number,
  toStep: number,
  count: number,
): void {
  for (let k = 0, i = start, o = at; k < count; k++, i += fromStep, o += toStep) to[o] = from[i];
}

/** Fills some rows of a raster, from its row `top`, with the left part of a block. */
export function separateBands(block: SampleArray, blockWidth: number, rows: number, raster: Raster, top: number): void {
  const { bands, width } = raster;
  const [step, size] = [bands.length, block.BYTES_PER_ELEMENT];
  const simd = step <= 4 && openSimd(2 * block.byteLength);
  const apart = simd ? simd.reserve(rows * width * step * size) : 0;
  if (simd) simd.loops.separate(simd.put(block), blockWidth * step * size, apart, width * size, rows, step, size);
  for (const [b, band] of bands.entries()) {
    if (simd) simd.take(apart + b * rows * width * size, band.subarray(top * width, (top + rows) * width));
    else
      for (let y = 0; y < rows; y++)
        copyStrided(block, y * blockWidth * step + b, step, band, (top + y) * width, 1, width);
  }
}

/** Fills the upper left part of a block with a raster. */
export function joinBands({ bands, width, height }: Raster, block: SampleArray, blockWidth: number): void {
  const [step, size] = [bands.length, block.BYTES_PER_ELEMENT];
  const simd = step <= 4 && openSimd(5 * block.byteLength);
  if (!simd) {
    for (let y = 0; y < height; y++)
      for (const [b, band] of bands.entries())
        copyStrided(band, y * width, 1, block, y * blockWidth * step + b, step, width);
    return;
  }
  const length = width * height * size;
  const [apart, mixed] = [simd.reserve(4 * length), simd.put(block)];
  for (const [b, band] of bands.entries()) simd.put(band, apart + b * length);
  simd.loops.join(apart, width * size, mixed, blockWidth * step * size, height, step, size);
  simd.take(mixed, block);
}
