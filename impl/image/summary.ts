import type { Raster, Rectangle, Statistics } from '../../api/index.js';
import { openSimd, simdType } from '../platform/simd.js';
import { type BandView, realValues, type SampleRule, viewBand } from './sample-rule.js';

/** Statistics that can be merged without losing precision: `spread` is the sum of squared deviations from the mean. */
export interface Summary {
  readonly count: number;
  readonly min: number;
  readonly max: number;
  readonly sum: number;
  readonly spread: number;
}

export const EMPTY_SUMMARY: Summary = { count: 0, min: Infinity, max: -Infinity, sum: 0, spread: 0 };

export function mergeSummaries(a: Summary, b: Summary): Summary {
  if (a.count === 0 || b.count === 0) return a.count === 0 ? b : a;
  const count = a.count + b.count;
  const gap = b.sum / b.count - a.sum / a.count;
  return {
    count,
    min: Math.min(a.min, b.min),
    max: Math.max(a.max, b.max),
    sum: a.sum + b.sum,
    spread: a.spread + b.spread + (gap * gap * a.count * b.count) / count,
  };
}

/** As {@link summariseRun} for each row of a region, if WebAssembly can: five numbers a row. */
function summariseShorts(
  { samples, mask, noData }: BandView,
  first: number,
  stride: number,
  { width, height }: Rectangle,
): Float64Array | undefined {
  const type = simdType(samples);
  const suits = !mask && type >= 0 && samples.BYTES_PER_ELEMENT <= 2 && width >= 16 && width <= 2 ** 15;
  const simd = suits && openSimd(2 * width * height);
  if (!simd) return undefined;
  const skipped = Number.isInteger(noData) && Math.abs(noData) < 2 ** 17 ? noData : 2 ** 17;
  const rows = simd.reserve(40 * height);
  simd.loops.summarise(type, simd.putRows(samples, first, stride, width, height), width, height, skipped, rows);
  return simd.take(rows, new Float64Array(5 * height));
}

/** Summarises the stored samples from `start` up to `end`. Sums are taken about the first valid one, to keep their digits. */
export function summariseRun({ samples, mask, noData }: BandView, start: number, end: number): Summary {
  let i = start;
  while (i < end && (Number.isNaN(samples[i]) || samples[i] === noData || mask?.[i] === 0)) i++;
  if (i === end) return EMPTY_SUMMARY;
  const pivot = Math.abs(samples[i]) < 1e150 ? samples[i] : 0;
  let count = 0;
  let min = Infinity;
  let max = -Infinity;
  let sum = 0;
  let squares = 0;
  for (; i < end; i++) {
    const sample = samples[i];
    if (Number.isNaN(sample) || sample === noData || (mask !== undefined && mask[i] === 0)) continue;
    if (sample < min) min = sample;
    if (sample > max) max = sample;
    const deviation = sample - pivot;
    sum += deviation;
    squares += deviation * deviation;
    count++;
  }
  return { count, min, max, sum: sum + pivot * count, spread: Math.max(0, squares - (sum * sum) / count) };
}

/** Summarises a band within a region of its raster: its stored samples, or its real values if it has several scales. */
export function summariseRegion(raster: Raster, band: number, rule: SampleRule, region: Rectangle): Summary {
  if (rule.pieces) {
    const samples = realValues(raster, band, rule, region);
    return summariseRun({ samples, mask: undefined, noData: Number.NaN }, 0, samples.length);
  }
  const view = viewBand(raster, band, rule);
  const first = (region.y - raster.y) * raster.width + region.x - raster.x;
  const rows = summariseShorts(view, first, raster.width, region);
  let summary = EMPTY_SUMMARY;
  for (let y = 0, start = first; y < region.height; y++, start += raster.width) {
    const i = 5 * y;
    if (!rows) summary = mergeSummaries(summary, summariseRun(view, start, start + region.width));
    else if (rows[i] > 0)
      summary = mergeSummaries(summary, {
        count: rows[i],
        min: rows[i + 1],
        max: rows[i + 2],
        sum: rows[i + 3],
        spread: rows[i + 4],
      });
  }
  return summary;
}

/** The statistics of the real values that a summary of stored samples stands for. */
export function toStatistics(
  { count, min, max, sum, spread }: Summary,
  rule: Pick<SampleRule, 'scale' | 'offset' | 'pieces'>,
): Statistics {
  const { scale, offset } = rule.pieces ? { scale: 1, offset: 0 } : rule;
  if (count === 0) return { count, min: null, max: null, sum: 0, mean: null, stdDev: null };
  const ends = [min * scale + offset, max * scale + offset];
  return {
    count,
    min: Math.min(...ends),
    max: Math.max(...ends),
    sum: sum * scale + offset * count,
    mean: (sum / count) * scale + offset,
    stdDev: Math.sqrt(spread / count) * Math.abs(scale),
  };
}

/** A least and a greatest value, widened to take in those of `values` that are finite. */
export function finiteRange(values: ArrayLike<number>, range: readonly number[]): number[] {
  let low = +range[0];
  let high = +range[1];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < low && value > -Infinity) low = value;
    if (value > high && value < Infinity) high = value;
  }
  return [low, high];
}
