// Each loop serves pixels whose whole neighbourhood is in the source, so it has no bounds test. Coordinates are then
// positive, which lets `| 0` stand for floor. A missing neighbour gives NaN, and the caller redoes that pixel.
import type { Run, SourceWindow } from './pixel-map.js';

/** A position that only rounding keeps from a cell's edge is on it. */
export const EDGE_SLACK = 1e-9;

export function nearestLoop(
  { samples, stride, base }: SourceWindow,
  run: Run,
  from: number,
  to: number,
  out: Float64Array,
): boolean {
  const { first, du, dv, u, v } = run;
  const offset = base | 0;
  for (let k = from; k < to; k++) {
    out[k] =
      samples[
        (Math.imul((v + dv * (first + k) + EDGE_SLACK) | 0, stride) +
          ((u + du * (first + k) + EDGE_SLACK) | 0) +
          offset) |
          0
      ];
  }
  return true;
}

/** Returns whether every result is finite. */
export function bilinearLoop(
  { samples, stride, base }: SourceWindow,
  run: Run,
  from: number,
  to: number,
  out: Float64Array,
): boolean {
  const { first, du, dv, u, v } = run;
  const offset = base | 0;
  let total = 0;
  for (let k = from; k < to; k++) {
    const x = u + du * (first + k) - 0.5;
    const y = v + dv * (first + k) - 0.5;
    const column = x | 0;
    const row = y | 0;
    const fx = x - column;
    const fy = y - row;
    const i = (Math.imul(row, stride) + column + offset) | 0;
    const value =
      (samples[i] * (1 - fx) + samples[i + 1] * fx) * (1 - fy) +
      (samples[i + stride] * (1 - fx) + samples[i + stride + 1] * fx) * fy;
    out[k] = value;
    total += value;
  }
  return Number.isFinite(total);
}

/** Cubic convolution with a = -0.5. Returns whether every result is finite. */
export function bicubicLoop(
  { samples, stride, base }: SourceWindow,
  run: Run,
  from: number,
  to: number,
  out: Float64Array,
): boolean {
  const { first, du, dv, u, v } = run;
  const offset = (base - stride - 1) | 0;
  let total = 0;
  for (let k = from; k < to; k++) {
    const x = u + du * (first + k) - 0.5;
    const y = v + dv * (first + k) - 0.5;
    const column = x | 0;
    const row = y | 0;
    const s = x - column;
    const t = y - row;
    const a = s * (s * (1 - 0.5 * s) - 0.5);
    const b = 1 + s * s * (1.5 * s - 2.5);
    const c = s * (0.5 + s * (2 - 1.5 * s));
    const d = s * s * (0.5 * s - 0.5);
    let i = (Math.imul(row, stride) + column + offset) | 0;
    let value =
      (samples[i] * a + samples[i + 1] * b + samples[i + 2] * c + samples[i + 3] * d) * (t * (t * (1 - 0.5 * t) - 0.5));
    i += stride;
    value +=
      (samples[i] * a + samples[i + 1] * b + samples[i + 2] * c + samples[i + 3] * d) * (1 + t * t * (1.5 * t - 2.5));
    i += stride;
    value +=
      (samples[i] * a + samples[i + 1] * b + samples[i + 2] * c + samples[i + 3] * d) * (t * (0.5 + t * (2 - 1.5 * t)));
    i += stride;
    value +=
      (samples[i] * a + samples[i + 1] * b + samples[i + 2] * c + samples[i + 3] * d) * (t * t * (0.5 * t - 0.5));
    out[k] = value;
    total += value;
  }
  return Number.isFinite(total);
}
