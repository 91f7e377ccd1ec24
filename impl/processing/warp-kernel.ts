import type { Raster, Rectangle, ResamplingMethod } from '../../api/index.js';
import { snapToCentre } from '../coverage/evaluate-many.js';
import { bicubicAt, bilinearAt, type SampleReader } from '../image/interpolate.js';
import type { Kernel } from '../image/kernel.js';
import type { SampleRule } from '../image/sample-rule.js';
import type { PixelMap } from './patch-mapper.js';
import { forEachRun, type Run, type SourceWindow, sourceWindow } from './pixel-map.js';
import { shrinkBand } from './shrink.js';
import { createStored, type SampleStorage, storeSamples } from './store.js';
import { bicubicLoop, bilinearLoop, EDGE_SLACK, nearestLoop } from './warp-loops.js';

export interface WarpParameters {
  /** Of pixel centres; absent when every band is averaged. */
  readonly centres: PixelMap | undefined;
  /** Of pixel corners, over a rectangle one larger each way; present when a band takes `average` or `mode`. */
  readonly corners: PixelMap | undefined;
  readonly methods: readonly ResamplingMethod[];
  /** Giving stored samples. */
  readonly rules: readonly SampleRule[];
  readonly storage: SampleStorage;
  /** The source's own pixels, the cells of border around them, and the part of both that this tile needs. */
  readonly bounds: Rectangle;
  readonly padding: number;
  readonly region: Rectangle | undefined;
  /** How many columns of the source make a turn of longitude, or NaN. */
  readonly turn: number;
  /** Whether the last band is an alpha that must agree with the masks. */
  readonly alpha: boolean;
}

const LOOPS = {
  'nearest-neighbour': [nearestLoop, 0],
  bilinear: [bilinearLoop, 0.5],
  bicubic: [bicubicLoop, 1.5],
} as const;

function interpolateBand(
  window: SourceWindow,
  method: keyof typeof LOOPS,
  parameters: WarpParameters,
  raster: Raster,
  band: number,
): void {
  const {
    bounds: { width, height },
    padding,
    storage,
    centres,
  } = parameters;
  const { samples, stride, base } = window;
  const [loop, reach] = LOOPS[method];
  const margin = reach + 1e-6;
  const out = new Float64Array(128);
  const read: SampleReader = (x, y) =>
    x >= -padding && y >= -padding && x < width + padding && y < height + padding
      ? samples[y * stride + x + base]
      : Number.NaN;

  function careful({ u, du, v, dv, first }: Run, k: number): number {
    const x = u + du * (first + k);
    const y = v + dv * (first + k);
    const column = Math.floor(x + EDGE_SLACK);
    const row = Math.floor(y + EDGE_SLACK);
    const own = column >= 0 && row >= 0 && column < width && row < height ? read(column, row) : Number.NaN;
    if (reach === 0 || Number.isNaN(own)) return own;
    return (method === 'bilinear' ? bilinearAt : bicubicAt)(
      read,
      snapToCentre(x - 0.5, EDGE_SLACK),
      snapToCentre(y - 0.5, EDGE_SLACK),
    );
  }

  function interior({ u, du, v, dv, first }: Run, k: number): boolean {
    const x = u + du * (first + k);
    const y = v + dv * (first + k);
    return x >= margin && y >= margin && x < width - margin && y < height - margin;
  }

  forEachRun(centres as PixelMap, raster, (run) => {
    // A run is straight, so what lies between its first and last interior pixel is interior too.
    let from = 0;
    let to = run.count;
    for (; from < to && !interior(run, from); from++) out[from] = careful(run, from);
    for (; to > from && !interior(run, to - 1); to--) out[to - 1] = careful(run, to - 1);
    if (!loop(window, run, from, to, out))
      for (let k = from; k < to; k++) if (!Number.isFinite(out[k])) out[k] = careful(run, k);
    storeSamples(out, run.count, raster, band, run.at, storage);
  });
}

export const warpKernel: Kernel<WarpParameters> = {
  name: 'warp',
  builtIn: true,
  run(parameters, [source], target) {
    const { methods, rules, storage, region, bounds, alpha } = parameters;
    const raster = createStored(target, storage);
    for (const [band, method] of methods.entries()) {
      if (!source || !region) {
        if (!storage.masked) raster.bands[band].fill(storage.noData[band]);
        continue;
      }
      const window = sourceWindow(source, band, rules[band], region, bounds);
      if (method === 'average' || method === 'mode') shrinkBand(window, method, parameters, raster, band);
      else interpolateBand(window, method, parameters, raster, band);
    }
    if (alpha && raster.masks) {
      const [visible, opacity] = [raster.masks[0], raster.bands[methods.length - 1]];
      for (let i = 0; i < opacity.length; i++) opacity[i] = visible[i] && Math.max(1, opacity[i]);
      raster.masks[methods.length - 1].fill(1);
    }
    return raster;
  },
};
