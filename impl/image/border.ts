import type { Raster, Rectangle } from '../../api/index.js';
import { boundsOf } from '../geometry/envelope.js';
import { createRaster, type RasterFormat } from './raster.js';
import { requireStorable } from './sample-array.js';

/**
 * What lies beyond an image's edge: zeros, the nearest edge pixel, the image mirrored, the image repeated, or a
 * constant, which may differ by band.
 */
export type Border = 'zero' | 'copy' | 'reflect' | 'wrap' | { readonly constant: number | readonly number[] };

export function requireBorder(border: Border): Border {
  if (
    typeof border === 'string' ? !['zero', 'copy', 'reflect', 'wrap'].includes(border) : border?.constant === undefined
  ) {
    throw new RangeError(
      `A border is "zero", "copy", "reflect", "wrap" or { constant }, not ${JSON.stringify(border)}.`,
    );
  }
  return border;
}

/** For each of `count` indices from `start`, the index within `size` from `min` that stands in for it, or NaN. */
function standIns(start: number, count: number, min: number, size: number, border: Border): number[] {
  const modulo = (value: number, by: number) => ((value % by) + by) % by;
  return Array.from({ length: count }, (_, k) => {
    const i = start + k - min;
    if (i >= 0 && i < size) return min + i;
    if (border === 'copy') return i < 0 ? min : min + size - 1;
    if (border === 'wrap') return min + modulo(i, size);
    return border === 'reflect' ? min + Math.min(modulo(i, 2 * size), modulo(-1 - i, 2 * size)) : Number.NaN;
  });
}

/** The part of an image that `extendRaster` needs to fill a region. */
export function borderSource(region: Rectangle, bounds: Rectangle, border: Border): Rectangle | undefined {
  const columns = boundsOf(
    standIns(region.x, region.width, bounds.x, bounds.width, border).map((x) => [x]),
    1,
  );
  const rows = boundsOf(
    standIns(region.y, region.height, bounds.y, bounds.height, border).map((y) => [y]),
    1,
  );
  const [x, y] = [columns.lower[0], rows.lower[0]];
  return Number.isFinite(x + y) ? { x, y, width: columns.upper[0] - x + 1, height: rows.upper[0] - y + 1 } : undefined;
}

/** A region that may reach beyond an image's `bounds`, from the part of it that `borderSource` named. */
export function extendRaster(
  source: Raster | undefined,
  region: Rectangle,
  bounds: Rectangle,
  border: Border,
  format: RasterFormat,
): Raster {
  const target = createRaster(region, format);
  const columns = standIns(region.x, region.width, bounds.x, bounds.width, border);
  const rows = standIns(region.y, region.height, bounds.y, bounds.height, border);
  for (const [band, samples] of target.bands.entries()) {
    const constant =
      typeof border === 'string' ? 0 : typeof border.constant === 'number' ? border.constant : border.constant[band];
    requireStorable(format.dataType, constant, `The border of band ${band}`);
    samples.fill(constant);
    const mask = target.masks?.[band].fill(1);
    for (let row = 0, o = 0; source && row < rows.length; row++) {
      for (let column = 0; column < columns.length; column++, o++) {
        const i = (rows[row] - source.y) * source.width + columns[column] - source.x;
        if (Number.isNaN(i)) continue;
        samples[o] = source.bands[band][i];
        if (mask && source.masks) mask[o] = source.masks[band][i];
      }
    }
  }
  return target;
}
