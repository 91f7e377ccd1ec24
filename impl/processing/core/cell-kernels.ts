// Kernels whose every cell comes from the same cell of their sources.

import type { DataType, Raster, Rectangle, SampleArray } from '../../../api/index.js';
import { type PixelShape, spansOfZone } from '../../grid/pixel-geometry.js';
import { type Border, extendRaster } from '../../image/border.js';
import type { Kernel } from '../../image/kernel.js';
import { cutRaster, pickBands, type RasterFormat } from '../../image/raster.js';
import { rectangleOf } from '../../image/rectangle.js';
import { ARRAY_TYPES, isFloat } from '../../image/sample-array.js';
import { maskByAlpha, realValues, type SampleRule, validSample } from '../../image/sample-rule.js';
import { createStored, type SampleStorage, storeSamples } from './store.js';

interface RestrictParameters {
  readonly rules: readonly SampleRule[];
  /** For each band, further stored samples to hide. */
  readonly hidden: readonly (readonly (readonly [number, number])[])[];
  /** In pixel coordinates. */
  readonly roi: readonly PixelShape[] | undefined;
  readonly storage: SampleStorage;
}

export const restrictKernel: Kernel<RestrictParameters> = {
  name: 'restrict',
  builtIn: true,
  run({ rules, hidden, roi, storage }, [source], target) {
    const raster = createStored(target, storage);
    const spans = roi && spansOfZone(roi, target);
    for (const [band, rule] of rules.entries()) {
      const values = realValues(source, band, rule, target);
      for (const [low, high] of hidden[band])
        for (let i = 0; i < values.length; i++) if (values[i] >= low && values[i] <= high) values[i] = Number.NaN;
      for (const [row, inside] of spans?.entries() ?? []) {
        const start = row * target.width;
        let from = start;
        for (const [first, last] of inside) {
          values.fill(Number.NaN, from, start + first - target.x);
          from = start + last - target.x + 1;
        }
        values.fill(Number.NaN, from, start + target.width);
      }
      storeSamples(values, values.length, raster, band, 0, storage);
    }
    return raster;
  },
};

/** With `alpha`, the last band is an alpha. Where it is zero it takes its background too, or the cell would stay missing. */
export const fillKernel: Kernel<{
  rules: readonly SampleRule[];
  background: readonly number[];
  dataType: DataType;
  alpha: boolean;
}> = {
  name: 'fill',
  builtIn: true,
  run: ({ rules, background, dataType, alpha }, [source], target) => ({
    ...rectangleOf(target),
    dataType,
    bands: rules.map(
      (rule, band) =>
        new ARRAY_TYPES[dataType](
          realValues(source, band, rule, target).map((value) =>
            Number.isNaN(value) || (alpha && value === 0 && band === rules.length - 1) ? background[band] : value,
          ),
        ),
    ),
  }),
};

/** Copies bands as they are. */
export const pickKernel: Kernel<{ bands: readonly number[] }> = {
  name: 'pick',
  builtIn: true,
  run: ({ bands }, [source], target) => cutRaster(pickBands(source as Raster, bands), target),
};

export const padKernel: Kernel<{ bounds: Rectangle; border: Border; format: RasterFormat }> = {
  name: 'pad',
  builtIn: true,
  run: ({ bounds, border, format }, [source], target) => extendRaster(source, target, bounds, border, format),
};

/** The loop for the usual case, a float result: one pass, with nothing but the arithmetic in it. */
function rescaleRow(
  from: SampleArray,
  start: number,
  to: SampleArray,
  at: number,
  count: number,
  noData: number,
  scale: number,
  offset: number,
): void {
  for (let i = 0; i < count; i++) {
    const sample = from[start + i];
    to[at + i] = sample === noData ? Number.NaN : sample * scale + offset;
  }
}

/** Each rule already includes the operation's own scale and offset. */
export const rescaleKernel: Kernel<{
  rules: readonly SampleRule[];
  clamp: readonly [number, number] | undefined;
  storage: SampleStorage;
}> = {
  name: 'rescale',
  builtIn: true,
  run({ rules, clamp, storage }, [given], target) {
    const source = given as Raster;
    const raster = createStored(target, storage);
    for (const [band, rule] of rules.entries()) {
      if (!clamp && !source.masks && rule.missingRanges.length === 0 && !rule.pieces && isFloat(storage.dataType)) {
        for (let row = 0; row < target.height; row++) {
          rescaleRow(
            source.bands[band],
            (target.y + row - source.y) * source.width + target.x - source.x,
            raster.bands[band],
            row * target.width,
            target.width,
            rule.noData,
            rule.scale,
            rule.offset,
          );
        }
        continue;
      }
      const values = realValues(source, band, rule, target);
      if (clamp) for (let i = 0; i < values.length; i++) values[i] = Math.max(clamp[0], Math.min(clamp[1], values[i]));
      storeSamples(values, values.length, raster, band, 0, storage);
    }
    return raster;
  },
};

/** For each band of the result, the source and band that it is. */
export const mergeKernel: Kernel<{
  bands: readonly { source: number; band: number; rule: SampleRule }[];
  storage: SampleStorage;
}> = {
  name: 'merge',
  builtIn: true,
  run({ bands, storage }, sources, target) {
    const raster = createStored(target, storage);
    for (const [i, { source, band, rule }] of bands.entries())
      storeSamples(
        realValues(sources[source], band, rule, target),
        target.width * target.height,
        raster,
        i,
        0,
        storage,
      );
    return raster;
  },
};

export const alphaKernel: Kernel<{ rules: readonly SampleRule[] }> = {
  name: 'alpha',
  builtIn: true,
  run({ rules }, [source], target) {
    const raster = cutRaster(source as Raster, target);
    const alpha = raster.bands[0].map(() => 0);
    const opaque = raster.dataType === 'uint16' ? 65_535 : 255;
    for (const [band, rule] of rules.entries())
      for (let i = 0; i < alpha.length; i++) if (!Number.isNaN(validSample(raster, band, i, rule))) alpha[i] = opaque;
    return maskByAlpha({ ...raster, bands: [...raster.bands, alpha] });
  },
};

/** `weights` has one per source for a blended band. Without it, the first source with a value gives it. */
export const mosaicKernel: Kernel<{
  rules: readonly (readonly SampleRule[])[];
  weights: readonly (readonly number[] | undefined)[];
  alpha: boolean;
  storage: SampleStorage;
}> = {
  name: 'mosaic',
  builtIn: true,
  run({ rules, weights, alpha, storage }, sources, target) {
    const raster = createStored(target, storage);
    for (const [band, blend] of weights.entries()) {
      const result = new Float64Array(target.width * target.height).fill(Number.NaN);
      const totals = blend && new Float64Array(result.length);
      for (const [index, source] of sources.entries()) {
        if (!source) continue;
        const values = realValues(source, band, rules[index][band], target);
        for (let i = 0; i < result.length; i++) {
          if (Number.isNaN(values[i]) || (alpha && band === weights.length - 1 && values[i] === 0)) continue;
          if (totals) totals[i] += blend[index];
          if (Number.isNaN(result[i])) result[i] = values[i];
          else if (totals && values[i] !== result[i]) result[i] += ((values[i] - result[i]) * blend[index]) / totals[i];
        }
      }
      storeSamples(result, result.length, raster, band, 0, storage);
    }
    if (alpha) raster.masks?.[weights.length - 1].fill(1);
    return raster;
  },
};

export const OPERATORS = {
  add: (a: number, b: number) => a + b,
  subtract: (a: number, b: number) => a - b,
  multiply: (a: number, b: number) => a * b,
  divide: (a: number, b: number) => (b === 0 ? Number.NaN : a / b),
  power: (a: number, b: number) => (Number.isNaN(a) ? a : a ** b),
  min: Math.min,
  max: Math.max,
};

/** One side of a sum, for each band: a constant, or a band of a source. */
export type Operand = readonly (
  | number
  | { readonly source: number; readonly band: number; readonly rule: SampleRule }
)[];

export const arithmeticKernel: Kernel<{
  operator: keyof typeof OPERATORS;
  left: Operand;
  right: Operand;
  storage: SampleStorage;
}> = {
  name: 'arithmetic',
  builtIn: true,
  run({ operator, left, right, storage }, sources, target) {
    const raster = createStored(target, storage);
    const combine = OPERATORS[operator];
    const load = (side: Operand[number]) =>
      typeof side === 'number'
        ? new Float64Array(target.width * target.height).fill(side)
        : realValues(sources[side.source], side.band, side.rule, target);
    for (let band = 0; band < left.length; band++) {
      const [a, b] = [load(left[band]), load(right[band])];
      for (let i = 0; i < a.length; i++) a[i] = combine(a[i], b[i]);
      storeSamples(a, a.length, raster, band, 0, storage);
    }
    return raster;
  },
};
