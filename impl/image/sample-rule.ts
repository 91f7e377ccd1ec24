import type { Raster, Rectangle, SampleArray } from '../../api/index.js';
import { intersection, sameRectangle } from './rectangle.js';

/** What a band's samples mean, in the plain form that kernels take. */
export interface SampleRule {
  /** NaN when there is none. */
  readonly noData: number;
  /** Further ranges of missing samples, both ends included. */
  readonly missingRanges: readonly (readonly [number, number])[];
  readonly scale: number;
  readonly offset: number;
  /** Ranges of samples that have a scale and an offset of their own, if any do. */
  readonly pieces?: readonly { readonly range: readonly number[]; readonly scale: number; readonly offset: number }[];
}

/** The real value of a sample that is not missing. */
export function realOf(sample: number, rule: SampleRule): number {
  const { scale, offset } = rule.pieces?.find(({ range }) => sample >= range[0] && sample <= range[1]) ?? rule;
  return sample * scale + offset;
}

export function isMissingSample(sample: number, { noData, missingRanges }: SampleRule): boolean {
  if (Number.isNaN(sample) || sample === noData) return true;
  for (let i = 0; i < missingRanges.length; i++)
    if (sample >= missingRanges[i][0] && sample <= missingRanges[i][1]) return true;
  return false;
}

/** The stored sample at an index of a raster, or NaN if it is missing. */
export function validSample(raster: Raster, band: number, index: number, rule: SampleRule): number {
  const sample = raster.bands[band][index];
  return (raster.masks ? raster.masks[band][index] === 0 : isMissingSample(sample, rule)) ? Number.NaN : sample;
}

/** A band with its missing samples told in at most two ways besides NaN, so that a hot loop needs two tests. */
export interface BandView {
  readonly samples: SampleArray;
  /** NaN when there is none, or the mask decides. */
  readonly noData: number;
  readonly mask: Uint8Array | undefined;
}

/** The view is right within `region`, to which it keeps the work of looking for ranges. */
export function viewBand(raster: Raster, band: number, rule: SampleRule, region: Rectangle = raster): BandView {
  const samples = raster.bands[band];
  let mask = raster.masks?.[band];
  if (!mask && rule.missingRanges.length > 0) {
    mask = new Uint8Array(samples.length);
    for (let y = region.y; y < region.y + region.height; y++) {
      const start = (y - raster.y) * raster.width + region.x - raster.x;
      for (let i = start; i < start + region.width; i++) mask[i] = isMissingSample(samples[i], rule) ? 0 : 1;
    }
  }
  return { samples, mask, noData: mask ? Number.NaN : rule.noData };
}

/** The real values of a band over `region`, with NaN for missing ones and beyond the raster. */
export function realValues(
  raster: Raster | undefined,
  band: number,
  rule: SampleRule,
  region: Rectangle,
): Float64Array {
  if (rule.pieces)
    return realValues(raster, band, { ...rule, scale: 1, offset: 0, pieces: undefined }, region).map((sample) =>
      realOf(sample, rule),
    );
  const values = new Float64Array(region.width * region.height);
  const part = raster && intersection(raster, region);
  if (!part || !sameRectangle(part, region)) values.fill(Number.NaN);
  if (!raster || !part) return values;
  const { samples, mask, noData } = viewBand(raster, band, rule, part);
  const { scale, offset } = rule;
  for (let y = part.y; y < part.y + part.height; y++) {
    let i = (y - raster.y) * raster.width + part.x - raster.x;
    let o = (y - region.y) * region.width + part.x - region.x;
    for (const end = o + part.width; o < end; o++, i++) {
      const sample = samples[i];
      values[o] = sample === noData || (mask !== undefined && mask[i] === 0) ? Number.NaN : sample * scale + offset;
    }
  }
  return values;
}

/** The raster with masks that hide every pixel whose last band, its alpha, is zero. */
export function maskByAlpha(raster: Raster): Raster {
  const alpha = raster.bands[raster.bands.length - 1];
  const mask = new Uint8Array(alpha.length);
  for (let i = 0; i < alpha.length; i++) mask[i] = alpha[i] === 0 ? 0 : 1;
  return {
    ...raster,
    masks: raster.bands.map((samples) => (samples === alpha ? new Uint8Array(alpha.length).fill(1) : mask)),
  };
}
