import type { InterpolationMethod } from '../../../api/index.js';
import type { CellLocator } from '../../grid/cell-locator.js';
import { MemoryImage } from '../../image/memory-image.js';
import { sameRectangle } from '../../image/rectangle.js';
import { type BandView, type SampleRule, viewBand } from '../../image/sample-rule.js';
import type { SamplePlane } from './sample-plane.js';

/** The cells of a batch of positions, as indices; -1 is outside. */
const cells = new Int32Array(1024);

/** Finds the cells of `count` positions from the `first`, and gives how many are outside. */
function locateBatch(frame: Float64Array, coordinates: Float64Array, first: number, count: number): number {
  const x0 = frame[0];
  const y0 = frame[1];
  const width = frame[8];
  const height = frame[9];
  let outside = 0;
  for (let k = 0, i = 2 * first; k < count; k++, i += 2) {
    const dx = coordinates[i] - x0;
    const dy = coordinates[i + 1] - y0;
    const u = frame[2] * dx + frame[3] * dy + frame[6];
    const v = frame[4] * dx + frame[5] * dy + frame[7];
    if (u >= 0 && v >= 0 && u < width && v < height) cells[k] = Math.imul(v | 0, width | 0) + (u | 0);
    else {
      cells[k] = -1;
      outside++;
    }
  }
  return outside;
}

/** Reads the cells that were found last. A loop this short lets the processor wait for many of them at once. */
function gatherBatch(
  { samples, mask, noData }: BandView,
  { scale, offset }: SampleRule,
  count: number,
  values: Float64Array,
  first: number,
  step: number,
): void {
  for (let k = 0, o = first; k < count; k++, o += step) values[o] = cells[k] < 0 ? Number.NaN : samples[cells[k]];
  if (mask)
    for (let k = 0, o = first; k < count; k++, o += step) if (cells[k] >= 0 && !mask[cells[k]]) values[o] = Number.NaN;
  if (!Number.isNaN(noData) || scale !== 1 || offset !== 0)
    for (let k = 0, o = first; k < count; k++, o += step)
      values[o] = values[o] === noData ? Number.NaN : values[o] * scale + offset;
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
    width * height < 2 ** 31 &&
    dimensions.every(({ rule }) => rule.missingRanges.length === 0 && !rule.pieces);
  if (direct) {
    let outside = 0;
    const frame = Float64Array.of(x0, y0, a, b, c, d, slackX, slackY, width, height);
    const views = dimensions.map(({ rule }, band) => viewBand(whole, band, rule));
    for (let first = 0; first < coordinates.length / 2; first += cells.length) {
      const count = Math.min(cells.length, coordinates.length / 2 - first);
      outside += locateBatch(frame, coordinates, first, count);
      for (const [band, view] of views.entries())
        gatherBatch(view, dimensions[band].rule, count, values, first * numBands + band, numBands);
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
