// Most of a warp is runs that lie inside the source and meet no missing value. WebAssembly writes those.
import type { Raster, Rectangle } from '../../../api/index.js';
import { openSimd, simdType } from '../../platform/simd.js';
import type { PixelMap } from './patch-mapper.js';
import type { SourceWindow } from './pixel-map.js';
import type { WarpParameters } from './warp-parameters.js';

const METHODS = ['nearest-neighbour', 'bilinear', 'bicubic'];
/** With more source cells than this to a pixel, copying them in costs more than it gains. */
const SPARSEST = 8;

/**
 * Writes the plain runs of bands that share a method and the layout of their windows, into a new raster.
 *
 * @param margin - How far from the source's edge a position must be for its whole neighbourhood to be inside.
 * @returns `true` if that was every run; or else a 1 for each run that is written, in the order of `forEachRun`.
 */
export function warpPlainRuns(
  method: string,
  margin: number,
  bands: readonly (SourceWindow & { readonly band: number })[],
  parameters: WarpParameters,
  raster: Raster,
): Uint8Array | true {
  const { bounds, storage } = parameters;
  const { patches, origins, exact } = parameters.centres as PixelMap;
  const { x, y, width, height } = parameters.region as Rectangle;
  const [cells, type] = [raster.width * raster.height, simdType(raster.bands[0])];
  const typed = type >= 0 && bands.every(({ samples }) => simdType(samples) >= 0);
  const suits = typed && patches.length > 0 && width * height <= SPARSEST * cells;
  const simd = suits && openSimd((width * height + cells) * bands.length * bands[0].samples.BYTES_PER_ELEMENT);
  if (!simd) return new Uint8Array(0);
  const table = bands.map(({ samples, stride, base, band }) => [
    simd.putRows(samples, (y - bounds.y) * stride + x - bounds.x + base, stride, width, height),
    simdType(samples),
    simd.put(raster.bands[band]),
    storage.masked ? Number.NaN : storage.noData[band],
  ]);
  const masks = new Set(bands.flatMap(({ band }) => raster.masks?.[band] ?? []));
  const mask = masks.size > 0 ? simd.put([...masks][0]) : 0;
  let runs = 0;
  for (let p = 3; p < patches.length; p += 12) runs += patches[p];
  const done = simd.reserve(runs);
  const undone = simd.loops.warp(
    METHODS.indexOf(method),
    ...[simd.put(patches), simd.put(origins), patches.length / 12],
    ...[simd.put(new Float64Array(table.flat())), bands.length, width, (bounds.y - y) * width + bounds.x - x],
    ...[bounds.width, bounds.height, margin],
    ...[type, raster.x, raster.y, raster.width, mask, done],
  );
  for (const [i, { band }] of bands.entries()) simd.take(table[i][2], raster.bands[band]);
  for (const own of masks) simd.take(mask, own);
  return (undone === 0 && exact.length === 0) || simd.take(done, new Uint8Array(runs));
}
