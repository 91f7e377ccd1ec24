// Whole runs of the two commonest rasters, float32 and three bands of bytes, from source to target in one pass. Each loop
// meets one kind of array, which is what makes it fast. The arithmetic is that of warp-loops.ts, operation for operation,
// so no value depends on which of the two served a pixel.
import type { Raster, ResamplingMethod } from '../../../api/index.js';
import type { SampleStorage } from '../core/store.js';
import type { Run, SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';

/** Writes a run whose neighbourhoods are all in the source. False if a result needs more care: the caller redoes the run. */
export type DirectWarp = (run: Run) => boolean;

interface Floats {
  readonly samples: Float32Array;
  readonly target: Float32Array;
  readonly stride: number;
  readonly base: number;
  readonly noData: number;
}

interface Colours {
  readonly sources: readonly DataView[];
  readonly targets: readonly Uint8Array[];
  readonly stride: number;
  readonly base: number;
}

const weight0 = (s: number) => s * (s * (1 - 0.5 * s) - 0.5);
const weight1 = (s: number) => 1 + s * s * (1.5 * s - 2.5);
const weight2 = (s: number) => s * (0.5 + s * (2 - 1.5 * s));
const weight3 = (s: number) => s * s * (0.5 * s - 0.5);

function nearestFloats({ samples, target, stride, base }: Floats, { at, count, first, u, du, v, dv }: Run): boolean {
  let total = 0;
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const value =
      samples[(Math.imul((v + dv * n + EDGE_SLACK) | 0, stride) + ((u + du * n + EDGE_SLACK) | 0) + base) | 0];
    target[o] = value;
    total += value;
  }
  return Number.isFinite(total);
}

function bilinearFloats({ samples, target, stride, base, noData }: Floats, run: Run): boolean {
  const { at, count, first, u, du, v, dv } = run;
  let total = 0;
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const x = u + du * n - 0.5;
    const y = v + dv * n - 0.5;
    const fx = x - (x | 0);
    const i = (Math.imul(y | 0, stride) + (x | 0) + base) | 0;
    const j = (i + stride) | 0;
    const upper = samples[i] + (samples[(i + 1) | 0] - samples[i]) * fx;
    const value = Math.fround(upper + (samples[j] + (samples[(j + 1) | 0] - samples[j]) * fx - upper) * (y - (y | 0)));
    if (value === noData) return false;
    target[o] = value;
    total += value;
  }
  return Number.isFinite(total);
}

function bicubicFloats({ samples: s, target, stride, base, noData }: Floats, run: Run): boolean {
  const { at, count, first, u, du, v, dv } = run;
  let total = 0;
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const x = u + du * n - 0.5;
    const y = v + dv * n - 0.5;
    const fx = x - (x | 0);
    const fy = y - (y | 0);
    const a = weight0(fx);
    const b = weight1(fx);
    const c = weight2(fx);
    const d = weight3(fx);
    let i = (Math.imul((y | 0) - 1, stride) + (x | 0) - 1 + base) | 0;
    let sum = (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weight0(fy);
    i = (i + stride) | 0;
    sum += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weight1(fy);
    i = (i + stride) | 0;
    sum += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weight2(fy);
    i = (i + stride) | 0;
    sum += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weight3(fy);
    const value = Math.fround(sum);
    if (value === noData) return false;
    target[o] = value;
    total += value;
  }
  return Number.isFinite(total);
}

function nearestColours({ sources, targets, stride, base }: Colours, { at, count, first, u, du, v, dv }: Run): boolean {
  const { 0: red, 1: green, 2: blue } = sources;
  const { 0: toRed, 1: toGreen, 2: toBlue } = targets;
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const i = (Math.imul((v + dv * n + EDGE_SLACK) | 0, stride) + ((u + du * n + EDGE_SLACK) | 0) + base) | 0;
    toRed[o] = red.getUint8(i);
    toGreen[o] = green.getUint8(i);
    toBlue[o] = blue.getUint8(i);
  }
  return true;
}

/** Between two pairs of bytes, rounded. It cannot leave their range. */
function blend(top: number, bottom: number, fx: number, fy: number): number {
  const upper = (top & 255) + ((top >> 8) - (top & 255)) * fx;
  return (upper + ((bottom & 255) + ((bottom >> 8) - (bottom & 255)) * fx - upper) * fy + 0.5) | 0;
}

function bilinearColours(
  { sources, targets, stride, base }: Colours,
  { at, count, first, u, du, v, dv }: Run,
): boolean {
  const { 0: red, 1: green, 2: blue } = sources;
  const { 0: toRed, 1: toGreen, 2: toBlue } = targets;
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const x = u + du * n - 0.5;
    const y = v + dv * n - 0.5;
    const fx = x - (x | 0);
    const fy = y - (y | 0);
    const i = (Math.imul(y | 0, stride) + (x | 0) + base) | 0;
    const j = (i + stride) | 0;
    toRed[o] = blend(red.getUint16(i, true), red.getUint16(j, true), fx, fy);
    toGreen[o] = blend(green.getUint16(i, true), green.getUint16(j, true), fx, fy);
    toBlue[o] = blend(blue.getUint16(i, true), blue.getUint16(j, true), fx, fy);
  }
  return true;
}

function bicubicColours({ sources, targets, stride, base }: Colours, { at, count, first, u, du, v, dv }: Run): boolean {
  for (let n = first, o = at, end = (at + count) | 0; o < end; n++, o++) {
    const x = u + du * n - 0.5;
    const y = v + dv * n - 0.5;
    const fx = x - (x | 0);
    const fy = y - (y | 0);
    const a = weight0(fx);
    const b = weight1(fx);
    const c = weight2(fx);
    const d = weight3(fx);
    const e = weight0(fy);
    const f = weight1(fy);
    const g = weight2(fy);
    const h = weight3(fy);
    const i = (Math.imul((y | 0) - 1, stride) + (x | 0) - 1 + base) | 0;
    for (let band = 0; band < 3; band++) {
      const bytes = sources[band];
      const p = bytes.getInt32(i, true);
      const q = bytes.getInt32((i + stride) | 0, true);
      const r = bytes.getInt32((i + 2 * stride) | 0, true);
      const s = bytes.getInt32((i + 3 * stride) | 0, true);
      const value =
        (((p & 255) * a + ((p >> 8) & 255) * b + ((p >> 16) & 255) * c + ((p >> 24) & 255) * d) * e +
          ((q & 255) * a + ((q >> 8) & 255) * b + ((q >> 16) & 255) * c + ((q >> 24) & 255) * d) * f +
          ((r & 255) * a + ((r >> 8) & 255) * b + ((r >> 16) & 255) * c + ((r >> 24) & 255) * d) * g +
          ((s & 255) * a + ((s >> 8) & 255) * b + ((s >> 16) & 255) * c + ((s >> 24) & 255) * d) * h +
          0.5) |
        0;
      targets[band][o] = value < 0 ? 0 : value > 255 ? 255 : value;
    }
  }
  return true;
}

const FLOATS = { 'nearest-neighbour': nearestFloats, bilinear: bilinearFloats, bicubic: bicubicFloats };
const COLOURS = { 'nearest-neighbour': nearestColours, bilinear: bilinearColours, bicubic: bicubicColours };

/** The one-pass loop for bands that share a method and the layout of their windows, if there is one. */
export function directWarp(
  method: Exclude<ResamplingMethod, 'average' | 'mode'>,
  bands: readonly (SourceWindow & { readonly band: number })[],
  { dataType, masked, noData }: SampleStorage,
  raster: Raster,
): DirectWarp | undefined {
  const [stride, base] = [bands[0].stride | 0, bands[0].base | 0];
  if (bands.length === 1 && dataType === 'float32' && bands[0].samples instanceof Float32Array) {
    const [{ samples, band }] = bands;
    const floats = {
      samples: samples as Float32Array,
      target: raster.bands[band] as Float32Array,
      stride,
      base,
      noData: masked ? Number.NaN : noData[band],
    };
    const loop = FLOATS[method];
    return (run) => loop(floats, run);
  }
  // Under a mask, no result has to step aside for a no-data value.
  if (bands.length === 3 && masked && bands.every(({ bytes }) => bytes)) {
    const colours = {
      sources: bands.map(({ bytes }) => bytes as DataView),
      targets: bands.map(({ band }) => raster.bands[band] as Uint8Array),
      stride,
      base,
    };
    const loop = COLOURS[method];
    return (run) => loop(colours, run);
  }
  return undefined;
}
