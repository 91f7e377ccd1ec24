import type { InterpolationMethod } from '../../api/index.js';
import type { CellLocator } from '../grid/cell-locator.js';
import { MemoryImage } from '../image/memory-image.js';
import { sameRectangle } from '../image/rectangle.js';
import { type BandView, viewBand } from '../image/sample-rule.js';
import type { SamplePlane } from './sample-plane.js';

/** Nearest-neighbour values of one band of one raster. Everything is in locals, so this runs like a hand-written loop. */
function gather(
  frame: Float64Array,
  { samples, mask, noData }: BandView,
  coordinates: Float64Array,
  values: Float64Array,
  first: number,
  step: number,
): number {
  const [x0, y0, a, b, c, d, slackX, slackY, width, height, scale, offset] = frame;
  const stride = width | 0;
  let outside = 0;
  for (let i = 0, o = first; i < coordinates.length; i += 2, o += step) {
    const dx = coordinates[i] - x0;
    const dy = coordinates[i + 1] - y0;
    const u = a * dx + b * dy + slackX;
    const v = c * dx + d * dy + slackY;
    if (u >= 0 && v >= 0 && u < width && v < height) {
      const index = (v | 0) * stride + (u | 0);
      const sample = samples[index];
      values[o] = sample === noData || (mask !== undefined && mask[index] === 0) ? Number.NaN : sample * scale + offset;
    } else {
      values[o] = Number.NaN;
      outside++;
    }
  }
  return outside;
}

/** Evaluates interleaved positions on a two-dimensional grid, without an object per position. */
export function evaluatePlane(
  plane: SamplePlane,
  locator: CellLocator,
  method: InterpolationMethod,
  coordinates: Float64Array,
  values: Float64Array,
): void {
  const { image, dimensions } = plane;
  const {
    origin: [x0, y0],
    inverse: [[a, b], [c, d]],
    slack: [slackX, slackY],
    longitude,
  } = locator;
  const { minX, minY, width, height, numBands } = image;
  const whole = image instanceof MemoryImage && image.tileIndices().length === 1 ? plane.tileAt(minX, minY) : undefined;
  const direct =
    method === 'nearest-neighbour' &&
    whole &&
    sameRectangle(whole, image.bounds) &&
    dimensions.every(({ rule }) => rule.missingRanges.length === 0);
  if (direct) {
    let outside = 0;
    for (const [band, { rule }] of dimensions.entries()) {
      outside = gather(
        Float64Array.of(x0, y0, a, b, c, d, slackX, slackY, width, height, rule.scale, rule.offset),
        viewBand(whole, band, rule),
        coordinates,
        values,
        band,
        numBands,
      );
    }
    if (outside === 0 || !longitude) return;
  }
  for (let i = 0, o = 0; i < coordinates.length; i += 2, o += numBands) {
    const u = a * (coordinates[i] - x0) + b * (coordinates[i + 1] - y0);
    const v = c * (coordinates[i] - x0) + d * (coordinates[i + 1] - y0);
    const column = Math.floor(u + slackX);
    const row = Math.floor(v + slackY);
    if (column >= 0 && row >= 0 && column < width && row < height) {
      if (!direct)
        plane.interpolate(
          method,
          minX + column,
          minY + row,
          snapToCentre(u + minX - 0.5, slackX),
          snapToCentre(v + minY - 0.5, slackY),
          values,
          o,
        );
      continue;
    }
    const found = longitude && locator.locate([coordinates[i], coordinates[i + 1]]);
    if (found)
      plane.interpolate(
        method,
        found.cell[0],
        found.cell[1],
        snapToCentre(found.grid[0], slackX),
        snapToCentre(found.grid[1], slackY),
        values,
        o,
      );
    else values.fill(Number.NaN, o, o + numBands);
  }
}

/** A grid coordinate that only rounding keeps from a centre is that centre, so no neighbour leaks into it. */
export function snapToCentre(coordinate: number, slack: number): number {
  return Math.abs(coordinate - Math.round(coordinate)) <= slack ? Math.round(coordinate) : coordinate;
}
