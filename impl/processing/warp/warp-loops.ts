// These loops serve pixels whose whole neighbourhood is in the source, so they have no bounds test. Coordinates are then
// positive, which lets `| 0` stand for floor; on an index it spares a test for overflow. Places and weights are worked
// out once for all bands. A missing neighbour gives NaN, and the caller redoes that pixel.
import type { SampleArray } from '../../../api/index.js';
import { BLOCK } from './patch-mapper.js';
import type { Run, SourceWindow } from './pixel-map.js';

/** A position that only rounding keeps from a cell's edge is on it. */
export const EDGE_SLACK = 1e-9;

/** For each pixel of the current run, the index of its first neighbour, and its weights. Constants spare map checks. */
const places = new Int32Array(BLOCK);
const weights = new Float64Array(8 * BLOCK);

/** One method of interpolation, for the pixels of a run from `from` to before `to`. */
export interface Interpolator {
  /** How far from the source's edge a position must be for its whole neighbourhood to be inside. */
  readonly reach: number;
  locate(window: SourceWindow, run: Run, from: number, to: number): void;
  /** Interpolates one band at the pixels located last. Returns whether every result is finite. */
  apply(window: SourceWindow, from: number, to: number, out: Float64Array): boolean;
}

export const nearest: Interpolator = {
  reach: 0,
  locate({ stride, base }, { first, du, dv, u, v }, from, to) {
    const offset = base | 0;
    for (let k = from; k < to; k++) {
      const row = (v + dv * (first + k) + EDGE_SLACK) | 0;
      places[k] = Math.imul(row, stride) + ((u + du * (first + k) + EDGE_SLACK) | 0) + offset;
    }
  },
  apply({ samples }, from, to, out) {
    let total = 0;
    for (let k = from; k < to; k++) {
      out[k] = samples[places[k]];
      total += out[k];
    }
    return Number.isFinite(total);
  },
};

/** Nearest neighbour for samples that need no conversion: it copies the whole run that was located last to `target`. */
export function copyNearest(samples: SampleArray, count: number, target: SampleArray, at: number): void {
  for (let k = 0; k < count; k++) target[(at + k) | 0] = samples[places[k]];
}

export const bilinear: Interpolator = {
  reach: 0.5,
  locate({ stride, base }, { first, du, dv, u, v }, from, to) {
    const offset = base | 0;
    for (let k = from; k < to; k++) {
      const x = u + du * (first + k) - 0.5;
      const y = v + dv * (first + k) - 0.5;
      places[k] = Math.imul(y | 0, stride) + (x | 0) + offset;
      weights[k << 1] = x - (x | 0);
      weights[(k << 1) | 1] = y - (y | 0);
    }
  },
  apply({ samples, stride }, from, to, out) {
    let total = 0;
    for (let k = from; k < to; k++) {
      const fx = weights[k << 1];
      const fy = weights[(k << 1) | 1];
      const i = places[k];
      const j = (i + stride) | 0;
      // Differences keep flat ground exactly flat.
      const upper = samples[i] + (samples[(i + 1) | 0] - samples[i]) * fx;
      const value = upper + (samples[j] + (samples[(j + 1) | 0] - samples[j]) * fx - upper) * fy;
      out[k] = value;
      total += value;
    }
    return Number.isFinite(total);
  },
};

function cubicWeights(s: number, at: number): void {
  weights[at] = s * (s * (1 - 0.5 * s) - 0.5);
  weights[at | 1] = 1 + s * s * (1.5 * s - 2.5);
  weights[at | 2] = s * (0.5 + s * (2 - 1.5 * s));
  weights[at | 3] = s * s * (0.5 * s - 0.5);
}

/** The same sums as for any other type, but a row's four bytes come in one load. */
function convolveBytes(bytes: DataView, stride: number, from: number, to: number, out: Float64Array): void {
  for (let k = from; k < to; k++) {
    const w = k << 3;
    const a = weights[w];
    const b = weights[w | 1];
    const c = weights[w | 2];
    const d = weights[w | 3];
    const p = bytes.getInt32(places[k], true);
    const q = bytes.getInt32((places[k] + stride) | 0, true);
    const r = bytes.getInt32((places[k] + 2 * stride) | 0, true);
    const s = bytes.getInt32((places[k] + 3 * stride) | 0, true);
    out[k] =
      ((p & 255) * a + ((p >> 8) & 255) * b + ((p >> 16) & 255) * c + ((p >> 24) & 255) * d) * weights[w | 4] +
      ((q & 255) * a + ((q >> 8) & 255) * b + ((q >> 16) & 255) * c + ((q >> 24) & 255) * d) * weights[w | 5] +
      ((r & 255) * a + ((r >> 8) & 255) * b + ((r >> 16) & 255) * c + ((r >> 24) & 255) * d) * weights[w | 6] +
      ((s & 255) * a + ((s >> 8) & 255) * b + ((s >> 16) & 255) * c + ((s >> 24) & 255) * d) * weights[w | 7];
  }
}

/** Cubic convolution with a = -0.5. */
export const bicubic: Interpolator = {
  reach: 1.5,
  locate({ stride, base }, { first, du, dv, u, v }, from, to) {
    const offset = base | 0;
    for (let k = from; k < to; k++) {
      const x = u + du * (first + k) - 0.5;
      const y = v + dv * (first + k) - 0.5;
      places[k] = Math.imul((y | 0) - 1, stride) + (x | 0) - 1 + offset;
      cubicWeights(x - (x | 0), k << 3);
      cubicWeights(y - (y | 0), (k << 3) | 4);
    }
  },
  apply({ samples: s, bytes, stride }, from, to, out) {
    if (bytes) {
      convolveBytes(bytes, stride, from, to, out);
      return true;
    }
    let total = 0;
    for (let k = from; k < to; k++) {
      const w = k << 3;
      const a = weights[w];
      const b = weights[w | 1];
      const c = weights[w | 2];
      const d = weights[w | 3];
      let i = places[k];
      let value = (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weights[w | 4];
      i = (i + stride) | 0;
      value += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weights[w | 5];
      i = (i + stride) | 0;
      value += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weights[w | 6];
      i = (i + stride) | 0;
      value += (s[i] * a + s[(i + 1) | 0] * b + s[(i + 2) | 0] * c + s[(i + 3) | 0] * d) * weights[w | 7];
      out[k] = value;
      total += value;
    }
    return Number.isFinite(total);
  },
};
