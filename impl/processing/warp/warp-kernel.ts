import type { Raster, Rectangle, WarpMethod } from '../../../api/index.js';
import { snapToCentre } from '../../coverage/raster/evaluate-many.js';
import { bicubicAt, bilinearAt, type SampleReader } from '../../image/interpolate.js';
import type { Kernel } from '../../image/kernel.js';
import { isFloat } from '../../image/sample-array.js';
import { createStored, storeFinite, storeSamples } from '../core/store.js';
import { filterBand } from './antialias.js';
import { BLOCK, type PixelMap } from './patch-mapper.js';
import { forEachRun, type Run, type SourceWindow, sourceWindow } from './pixel-map.js';
import { shrinkBand } from './shrink.js';
import { warpPlainRuns } from './warp-direct.js';
import { bicubic, bilinear, copyNearest, EDGE_SLACK, nearest } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

const INTERPOLATORS = { 'nearest-neighbour': nearest, bilinear, bicubic };

interface WarpedBand extends SourceWindow {
  readonly band: number;
  readonly method: WarpMethod;
  /** Whether nothing in the window but NaN is missing, so that it is the source's own array. */
  readonly clean: boolean;
}

/** The slow way to interpolate, which knows the edges and missing cells: the value at pixel `k` of a run. */
function carefully(
  { samples, stride, base, method }: WarpedBand,
  { bounds: { width, height }, padding }: WarpParameters,
): (run: Run, k: number) => number {
  const read: SampleReader = (x, y) =>
    x >= -padding && y >= -padding && x < width + padding && y < height + padding
      ? samples[y * stride + x + base]
      : Number.NaN;
  return ({ u, du, v, dv, first }, k) => {
    const x = u + du * (first + k);
    const y = v + dv * (first + k);
    const column = Math.floor(x + EDGE_SLACK);
    const row = Math.floor(y + EDGE_SLACK);
    const own = column >= 0 && row >= 0 && column < width && row < height ? read(column, row) : Number.NaN;
    if (method === 'nearest-neighbour' || Number.isNaN(own)) return own;
    return (method === 'bilinear' ? bilinearAt : bicubicAt)(
      read,
      snapToCentre(x - 0.5, EDGE_SLACK),
      snapToCentre(y - 0.5, EDGE_SLACK),
    );
  };
}

/** Interpolates bands that share a method and the layout of their windows. */
function interpolateBands(bands: readonly WarpedBand[], parameters: WarpParameters, raster: Raster): void {
  const {
    bounds: { width, height },
    storage,
    centres,
  } = parameters;
  const method = bands[0].method as keyof typeof INTERPOLATORS;
  const interpolator = INTERPOLATORS[method];
  const margin = interpolator.reach + 1e-6;
  const written = warpPlainRuns(method, margin, bands, parameters, raster);
  if (written === true) return;
  const out = new Float64Array(BLOCK);
  const careful = bands.map((band) => carefully(band, parameters));
  const verbatim = bands.map(
    ({ clean, band }) =>
      interpolator === nearest &&
      clean &&
      (!isFloat(storage.dataType) || (!storage.masked && Number.isNaN(storage.noData[band]))),
  );

  // A mask that bands share is filled by the first of them.
  const masks = bands.map(({ band }, i) =>
    i > 0 && raster.masks?.[band] === raster.masks?.[bands[0].band] ? undefined : raster.masks?.[band],
  );

  function interior({ u, du, v, dv, first }: Run, k: number): boolean {
    const x = u + du * (first + k);
    const y = v + dv * (first + k);
    return x >= margin && y >= margin && x < width - margin && y < height - margin;
  }

  /** Whether both ends of a run are well beyond the same edge of the source. */
  function outside({ u, du, v, dv, first, count }: Run): boolean {
    const last = first + count - 1;
    const beyond = (a: number, b: number, size: number) => Math.max(a, b) < -1 || Math.min(a, b) > size + 1;
    return beyond(u + du * first, u + du * last, width) || beyond(v + dv * first, v + dv * last, height);
  }

  let index = 0;
  forEachRun(centres as PixelMap, raster, (run) => {
    if (index < written.length && written[index++]) return;
    const { at, count } = run;
    if (outside(run)) {
      if (!storage.masked || isFloat(storage.dataType))
        for (const { band } of bands)
          raster.bands[band].fill(storage.masked ? Number.NaN : storage.noData[band], at, at + count);
      return;
    }
    // A run is straight, so what lies between its first and last interior pixel is interior too.
    let from = 0;
    let to = count;
    while (from < to && !interior(run, from)) from++;
    while (to > from && !interior(run, to - 1)) to--;
    interpolator.locate(bands[0], run, from, to);
    for (let i = 0; i < bands.length; i++) {
      const { samples, band } = bands[i];
      const whole = to - from === count;
      if (whole && verbatim[i]) copyNearest(samples, count, raster.bands[band], at);
      else if (interpolator.apply(bands[i], from, to, out) && whole) storeFinite(out, count, raster, band, at, storage);
      else {
        for (let k = 0; k < count; k++)
          if (k < from || k >= to || !Number.isFinite(out[k])) out[k] = careful[i](run, k);
        storeSamples(out, count, raster, band, at, storage);
        continue;
      }
      masks[i]?.fill(1, at, at + count);
    }
  });
}

/** A tile that the source does not reach. Its alpha, if it has one, is a valid zero. */
function warpOutside(target: Rectangle, { storage, alpha }: WarpParameters): Raster {
  const raster = createStored(target, storage);
  if (!storage.masked) for (const [band, samples] of raster.bands.entries()) samples.fill(storage.noData[band]);
  if (alpha) raster.masks?.at(-1)?.fill(1);
  return raster;
}

export const warpKernel: Kernel<WarpParameters> = {
  name: 'warp',
  builtIn: true,
  run(parameters, [source], target) {
    const { methods, rules, storage, region, bounds, alpha } = parameters;
    if (!source || !region) return warpOutside(target, parameters);
    const bands = methods.map((method, band): WarpedBand => {
      const { samples, bytes, stride, base } = sourceWindow(source, band, rules[band], region, bounds);
      return { samples, bytes, stride, base, band, method, clean: samples === source.bands[band] };
    });
    const groups = new Map<string, WarpedBand[]>();
    for (const band of bands) {
      const key = `${band.method} ${band.stride} ${band.base}`;
      groups.set(key, [...(groups.get(key) ?? []), band]);
    }
    // Whole numbers of which none is missing are missing just where the source ends, so one mask serves every band.
    const oneMask = !alpha && groups.size === 1 && !isFloat(storage.dataType) && bands.every(({ clean }) => clean);
    const raster = createStored(target, storage, oneMask);
    for (const group of groups.values()) {
      const { method } = group[0];
      const { widening } = parameters;
      if (method === 'average' || method === 'mode' || method === 'sum')
        for (const band of group) shrinkBand(band, method, parameters, raster, band.band);
      else if (widening && method !== 'nearest-neighbour')
        for (const band of group) filterBand(band, method, widening, parameters, raster, band.band);
      else interpolateBands(group, parameters, raster);
    }
    if (alpha && raster.masks) {
      const [visible, opacity] = [raster.masks[0], raster.bands[methods.length - 1]];
      for (let i = 0; i < opacity.length; i++) opacity[i] = visible[i] && Math.max(1, opacity[i]);
      raster.masks[methods.length - 1].fill(1);
    }
    return raster;
  },
};
