import type { Raster, Rectangle } from '../../../api/index.js';
import { boundsOf } from '../../geometry/envelope.js';
import { storeSamples } from '../core/store.js';
import { type Turn, turnsIn } from './laps.js';
import { BLOCK, type PixelMap, type PixelMapping } from './patch-mapper.js';
import { forEachRun, type SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

/** The weight of a cell by its distance, and the distance at which that ends. */
export const FILTERS = {
  bilinear: { radius: 1, weight: (t: number) => (t < 1 ? 1 - t : 0) },
  bicubic: {
    radius: 2,
    weight: (t: number) => (t <= 1 ? 1 + t * t * (1.5 * t - 2.5) : t < 2 ? 2 + t * (t * (2.5 - 0.5 * t) - 4) : 0),
  },
};

const STEPS = 20;

/** The source columns and rows that the pixel at each probe spans. */
function spansAt(at: Float64Array, turn: Turn): number[][] {
  return Array.from({ length: at.length / 6 }, (_, k) => {
    const [across, down] = [2, 4].map((next) => {
      const step = [0, 1].map((i) => at[6 * k + next + i] - at[6 * k + i]);
      return step.map((value, i) => 100 * (value - turnsIn(step[0], step[1], turn) * (turn?.[i] ?? 0)));
    });
    return [0, 1].map((i) => Math.hypot(across[i], down[i]));
  });
}

/**
 * How many source columns, and how many rows, there are to a target cell. As in GDAL, it is the size of the source
 * under the whole target, over the target's size. Where that misleads, as when the target reaches far beyond the source,
 * it is the size of a typical cell.
 */
export function shrinkFactors(mapping: PixelMapping): number[] {
  const { x, y, width, height } = mapping.target.extent2D;
  const source = mapping.source.extent2D;
  const pixels = Array.from({ length: (STEPS + 1) ** 2 }, (_, k) => {
    const [u, v] = [
      x - 0.5 + (width * (k % (STEPS + 1))) / STEPS,
      y - 0.5 + (height * Math.floor(k / (STEPS + 1))) / STEPS,
    ];
    return [u, v, u + 0.01, v, u, v + 0.01];
  });
  const at = mapping.locate(Float64Array.from(pixels.flat()), Infinity, false);
  const places = pixels.map((_, k) => [at[6 * k] - source.x + 0.5, at[6 * k + 1] - source.y + 0.5]);
  const sizes = [source.width, source.height];
  const spans = spansAt(at, mapping.turn);
  const inside = spans.filter((_, k) => places[k].every((value, i) => value >= 0 && value <= sizes[i]));
  const { lower, upper } = boundsOf(places, 2);
  return sizes.map((size, i) => {
    const whole = Math.min(size - Math.max(0, Math.floor(lower[i] + 1e-6)), upper[i] - lower[i]) / [width, height][i];
    const local = (inside.length > 0 ? inside : spans)
      .map((span) => span[i])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const typical = local[local.length >> 1] ?? 1;
    const factor = whole > typical / 2 && whole < typical * 2 ? whole : typical;
    return Math.abs(factor - Math.round(factor)) < 0.05 ? Math.max(1, Math.round(factor)) : Math.max(1, factor);
  });
}

/** Writes the weights of the cells from `first` to before `end` around a source coordinate. */
function weigh(
  weights: Float64Array,
  first: number,
  end: number,
  at: number,
  factor: number,
  weight: (t: number) => number,
): void {
  for (let i = first; i < end; i++) weights[i - first] = weight(Math.abs(i + 0.5 - at) / factor);
}

/** Interpolates a band with a filter that is widened by `factors`. Missing cells are left out, and the rest reweighted. */
export function filterBand(
  { samples, stride, base }: SourceWindow,
  method: keyof typeof FILTERS,
  factors: readonly number[],
  parameters: WarpParameters,
  raster: Raster,
  band: number,
): void {
  const { bounds, storage } = parameters;
  const region = parameters.region as Rectangle;
  const [left, top] = [region.x - bounds.x, region.y - bounds.y];
  const { radius, weight } = FILTERS[method];
  const [reachX, reachY] = factors.map((factor) => radius * factor);
  const [across, down] = [new Float64Array(region.width), new Float64Array(region.height)];
  const out = new Float64Array(BLOCK);

  function valueAt(u: number, v: number): number {
    const [column, row] = [Math.floor(u + EDGE_SLACK), Math.floor(v + EDGE_SLACK)];
    if (!(column >= 0 && row >= 0 && column < bounds.width && row < bounds.height)) return Number.NaN;
    const own = samples[row * stride + column + base];
    if (!Number.isFinite(own)) return own;
    const firstColumn = Math.max(left, Math.ceil(u - reachX - 0.5));
    const endColumn = Math.min(left + region.width, Math.floor(u + reachX + 0.5));
    const firstRow = Math.max(top, Math.ceil(v - reachY - 0.5));
    const endRow = Math.min(top + region.height, Math.floor(v + reachY + 0.5));
    weigh(across, firstColumn, endColumn, u, factors[0], weight);
    weigh(down, firstRow, endRow, v, factors[1], weight);
    let [sum, total] = [0, 0];
    for (let y = firstRow; y < endRow; y++) {
      for (let x = firstColumn; x < endColumn; x++) {
        const sample = samples[y * stride + x + base];
        const share = across[x - firstColumn] * down[y - firstRow];
        if (Number.isNaN(sample) || share === 0) continue;
        // Differences keep flat ground exactly flat.
        sum += share * (sample - own);
        total += share;
      }
    }
    // Among many missing cells, bicubic's negative weights can cancel the others.
    const value = total > 1e-6 ? own + sum / total : own;
    return Number.isNaN(value) ? own : value;
  }

  forEachRun(parameters.centres as PixelMap, raster, ({ at, count, first, u, du, v, dv }) => {
    for (let k = 0; k < count; k++) out[k] = valueAt(u + du * (first + k), v + dv * (first + k));
    storeSamples(out, count, raster, band, at, storage);
  });
}
