import type { Raster, Rectangle } from '../../../api/index.js';
import { addEdge } from '../../geometry/edge-cover.js';
import { intersection } from '../../image/rectangle.js';
import { storeSamples } from '../core/store.js';
import { averageAligned } from './aligned-average.js';
import { boundsOfQuad, type Footprints, loadQuad, unwrapQuad } from './footprints.js';
import { lapsOf } from './laps.js';
import { expandMap, type SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

/** The methods that take every source cell under a target cell. */
export const AREA_METHODS = ['average', 'mode', 'sum'] as const;
type AreaMethod = (typeof AREA_METHODS)[number];

/** The corners of a quadrilateral, as offsets of their u, in order around it. */
const AROUND = [0, 2, 6, 4, 0];

/** The valid source cells under one target cell. */
class Tally {
  #sum = 0;
  #total = 0;
  #commonest = Number.NaN;
  #most = 0;
  readonly #counts = new Map<number, number>();
  #row = new Float64Array(64);
  /** The cells that may be read: the first column and row, and those after the last. */
  readonly #limits: Int32Array;

  constructor(
    private readonly window: SourceWindow,
    private readonly method: AreaMethod,
    private readonly region: Rectangle,
  ) {
    this.#limits = Int32Array.of(region.x, region.y, region.x + region.width, region.y + region.height);
  }

  /** Keeps to a part of the region. */
  limit(lower: readonly number[], upper: readonly number[]): void {
    const { x, y, width, height } = this.region;
    this.#limits.set([
      Math.max(x, lower[0]),
      Math.max(y, lower[1]),
      Math.min(x + width, upper[0]),
      Math.min(y + height, upper[1]),
    ]);
  }

  #vote(sample: number, weight: number): void {
    const count = (this.#counts.get(sample) ?? 0) + weight;
    this.#counts.set(sample, count);
    if (count > this.#most + 1e-12 * count) [this.#commonest, this.#most] = [sample, count];
  }

  /** Adds the cells under a box. For the mode, as in GDAL, each counts whole. */
  addBox(left: number, top: number, right: number, bottom: number): void {
    const { samples, stride, base } = this.window;
    const limits = this.#limits;
    const firstColumn = Math.max(limits[0], Math.floor(left + EDGE_SLACK));
    const endColumn = Math.min(limits[2], Math.ceil(right - EDGE_SLACK));
    const endRow = firstColumn < endColumn ? Math.min(limits[3], Math.ceil(bottom - EDGE_SLACK)) : -1;
    const voting = this.method === 'mode';
    let [sum, total] = [this.#sum, this.#total];
    for (let row = Math.max(limits[1], Math.floor(top + EDGE_SLACK)); row < endRow; row++) {
      const height = Math.min(row + 1, bottom) - Math.max(row, top);
      for (let column = firstColumn; column < endColumn; column++) {
        const sample = samples[row * stride + column + base];
        if (Number.isNaN(sample)) continue;
        const weight = height * (Math.min(column + 1, right) - Math.max(column, left));
        sum += weight * sample;
        total += weight;
        if (voting) this.#vote(sample, 1);
      }
    }
    this.#sum = sum;
    this.#total = total;
  }

  /** Adds the cells under a quadrilateral that is moved by (du, dv), each by the exact share of it that is covered. */
  addQuad(q: Float64Array, du: number, dv: number): void {
    const { samples, stride, base } = this.window;
    const limits = this.#limits;
    const area = ((q[6] - q[0]) * (q[5] - q[3]) - (q[4] - q[2]) * (q[7] - q[1])) / 2;
    const least = EDGE_SLACK * Math.min(1, Math.sqrt(Math.abs(area)));
    const left = Math.max(limits[0], Math.floor(Math.min(q[0], q[2], q[4], q[6]) + du));
    const width = Math.min(limits[2], Math.ceil(Math.max(q[0], q[2], q[4], q[6]) + du)) - left;
    if (!(width > 0) || area === 0) return;
    if (this.#row.length < width) this.#row = new Float64Array(2 * width);
    const shares = this.#row;
    const endRow = Math.min(limits[3], Math.ceil(Math.max(q[1], q[3], q[5], q[7]) + dv));
    for (let row = Math.max(limits[1], Math.floor(Math.min(q[1], q[3], q[5], q[7]) + dv)); row < endRow; row++) {
      shares.fill(0, 0, width);
      for (let k = 0; k < 4; k++) {
        const xa = q[AROUND[k]] + du - left;
        const ya = q[AROUND[k] + 1] + dv - row;
        const yb = q[AROUND[k + 1] + 1] + dv - row;
        const from = Math.max(0, Math.min(1, ya));
        const to = Math.max(0, Math.min(1, yb));
        if (from === to) continue;
        const slope = (q[AROUND[k + 1]] + du - left - xa) / (yb - ya);
        addEdge(shares, 0, width, xa + (from - ya) * slope, xa + (to - ya) * slope, area > 0 ? from - to : to - from);
      }
      for (let column = 0, share = 0; column < width; column++) {
        share += shares[column];
        const sample = samples[row * stride + left + column + base];
        // Where a sliver folds over, the part that is inside out takes back what a neighbour counted twice.
        if ((this.method === 'sum' ? Math.abs(share) : share) <= least || Number.isNaN(sample)) continue;
        this.#sum += share * sample;
        this.#total += share;
        if (this.method === 'mode') this.#vote(sample, share);
      }
    }
  }

  /** The result, which is NaN without a valid cell. The tally then starts anew. A sum is of real values. */
  take(scale: number, offset: number): number {
    const [sum, total, commonest] = [this.#sum, this.#total, this.#commonest];
    this.#sum = this.#total = 0;
    if (this.method === 'average') return sum / total;
    if (this.method === 'sum') return total === 0 ? Number.NaN : sum * scale + total * offset;
    this.#counts.clear();
    [this.#commonest, this.#most] = [Number.NaN, 0];
    return commonest;
  }
}

/**
 * How far, in source cells, a quadrilateral is from the box of its diagonal, which is what GDAL averages. Infinite where
 * that box is a poor likeness, as after a rotation by more than about ten degrees.
 */
function skewOf(q: Float64Array): number {
  let skew = 0;
  let alongRows = 0;
  for (let k = 0; k < 2; k++) {
    const across = Math.abs(q[k + 2] + q[k + 6] - q[k] - q[k + 4]) / 2;
    const down = Math.abs(q[k + 4] + q[k + 6] - q[k] - q[k + 2]) / 2;
    const own = Math.min(across, down) + Math.abs(q[k] - q[k + 2] - q[k + 4] + q[k + 6]) / 2;
    if (!(own <= 0.18 * Math.max(across, down))) return Infinity;
    skew = Math.max(skew, own);
    if (across > down) alongRows++;
  }
  return alongRows === 1 ? skew : Infinity;
}

/** Gives each target pixel the mean of the valid cells under it, weighted by overlap, the commonest of them, or their total. */
export function shrinkBand(
  window: SourceWindow,
  method: AreaMethod,
  parameters: WarpParameters,
  raster: Raster,
  band: number,
): void {
  const { bounds, storage, turn } = parameters;
  const { corners, outlines, wrapped } = parameters.footprints as Footprints;
  const { scale, offset } = parameters.scales[band];
  const region = intersection(parameters.region as Rectangle, bounds) ?? { ...bounds, width: 0 };
  const readable = { ...region, x: region.x - bounds.x, y: region.y - bounds.y };
  if (method === 'average' && averageAligned(window, readable, parameters, raster, band)) return;
  const tally = new Tally(window, method, readable);
  const pitch = raster.width + 1;
  const positions =
    corners && expandMap(corners, { x: raster.x, y: raster.y, width: pitch, height: raster.height + 1 });
  const size = [bounds.width, bounds.height];
  const q = new Float64Array(8);

  function addAt(boxed: boolean, du: number, dv: number): void {
    if (boxed)
      tally.addBox(
        Math.min(q[0], q[6]) + du,
        Math.min(q[1], q[7]) + dv,
        Math.max(q[0], q[6]) + du,
        Math.max(q[1], q[7]) + dv,
      );
    else tally.addQuad(q, du, dv);
  }

  function add(whole: boolean): void {
    if (wrapped) unwrapQuad(q, turn);
    const inside =
      Math.min(q[0], q[1], q[2], q[3], q[4], q[5], q[6], q[7]) >= 0 &&
      Math.max(q[0], q[2], q[4], q[6]) <= size[0] &&
      Math.max(q[1], q[3], q[5], q[7]) <= size[1];
    // Boxes leave gaps between them, which would lose a part of a total, or all of a source that is small enough.
    const boxed = whole && skewOf(q) < (method === 'sum' ? EDGE_SLACK : inside ? Infinity : 1);
    if (inside || !turn) addAt(boxed, 0, 0);
    else {
      for (const { shift, lower, upper } of lapsOf(boundsOfQuad(q), size, turn)) {
        tally.limit(lower, upper);
        addAt(boxed, shift[0], shift[1]);
      }
      tally.limit([0, 0], size);
    }
  }

  const out = new Float64Array(raster.width);
  for (let y = 0; y < raster.height; y++) {
    for (let x = 0; x < raster.width; x++) {
      const quads = outlines.size > 0 ? outlines.get(y * raster.width + x) : undefined;
      if (quads) {
        for (let k = 0; k < quads.length; k += 8) {
          for (let i = 0; i < 8; i++) q[i] = quads[k + i];
          add(false);
        }
      } else if (positions) {
        loadQuad(q, positions, y * pitch + x, pitch);
        add(true);
      }
      out[x] = tally.take(scale, offset);
    }
    storeSamples(out, raster.width, raster, band, y * raster.width, storage);
  }
}
