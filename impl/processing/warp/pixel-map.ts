import type { Raster, Rectangle, SampleArray } from '../../../api/index.js';
import { realValues, type SampleRule } from '../../image/sample-rule.js';
import type { PixelMap } from './patch-mapper.js';

/** Consecutive pixels of a target row. Pixel k of the run is at u + du·(first + k), v + dv·(first + k) in the source. */
export interface Run {
  at: number;
  count: number;
  first: number;
  u: number;
  du: number;
  v: number;
  dv: number;
}

/** Calls `visit` for each run of a map, always with the same object. `at` is the run's index in `target`. */
export function forEachRun(
  { patches, origins, exact, points }: PixelMap,
  target: Rectangle,
  visit: (run: Run) => void,
): void {
  const run: Run = { at: 0, count: 0, first: 0, u: 0.5, du: 0.5, v: 0.5, dv: 0.5 };
  for (let p = 0; p < patches.length; p += 12) {
    run.count = patches[p + 2] | 0;
    run.first = (patches[p] - origins[p / 6]) | 0;
    for (let y = patches[p + 1]; y < patches[p + 1] + patches[p + 3]; y++) {
      const j = y - origins[p / 6 + 1];
      run.at = ((y - target.y) * target.width + patches[p] - target.x) | 0;
      run.u = patches[p + 4] + patches[p + 6] * j;
      run.du = patches[p + 5] + patches[p + 7] * j;
      run.v = patches[p + 8] + patches[p + 10] * j;
      run.dv = patches[p + 9] + patches[p + 11] * j;
      visit(run);
    }
  }
  run.count = 1;
  run.first = 0;
  for (let e = 0, i = 0; e < exact.length; e += 4) {
    for (let y = exact[e + 1]; y < exact[e + 1] + exact[e + 3]; y++) {
      for (let x = exact[e]; x < exact[e] + exact[e + 2]; x++, i += 2) {
        run.at = ((y - target.y) * target.width + x - target.x) | 0;
        run.u = points[i];
        run.v = points[i + 1];
        visit(run);
      }
    }
  }
}

/** Writes the u and v of each pixel that a map serves, interleaved, at its place in `frame`. */
export function expandMap(
  map: PixelMap,
  frame: Rectangle,
  positions: Float64Array = new Float64Array(2 * frame.width * frame.height),
): Float64Array {
  forEachRun(map, frame, ({ at, count, first, u, du, v, dv }) => {
    for (let k = 0; k < count; k++) {
      positions[2 * (at + k)] = u + du * (first + k);
      positions[2 * (at + k) + 1] = v + dv * (first + k);
    }
  });
  return positions;
}

/** The samples of one band, in which a missing one is NaN. The cell (u, v) of the source is at `v * stride + u + base`. */
export interface SourceWindow {
  readonly samples: SampleArray;
  /** The same memory, if the samples are bytes. */
  readonly bytes: DataView | undefined;
  readonly stride: number;
  readonly base: number;
}

/** The band itself if nothing but NaN is missing in `region`; otherwise a copy of that region with NaN put in. */
export function sourceWindow(
  raster: Raster,
  band: number,
  rule: SampleRule,
  region: Rectangle,
  corner: Rectangle,
): SourceWindow {
  const mask = raster.masks?.[band];
  const [samples, missing] = mask ? [mask, 0] : [raster.bands[band], rule.noData];
  let clean = !!mask || rule.missingRanges.length === 0;
  for (let y = region.y; clean && !Number.isNaN(missing) && y < region.y + region.height; y++) {
    const start = (y - raster.y) * raster.width + region.x - raster.x;
    clean = !samples.subarray(start, start + region.width).includes(missing);
  }
  const frame = clean ? raster : region;
  const own = raster.bands[band];
  return {
    samples: clean ? own : realValues(raster, band, rule, region),
    bytes: clean && raster.dataType === 'uint8' ? new DataView(own.buffer, own.byteOffset, own.length) : undefined,
    stride: frame.width | 0,
    base: (corner.y - frame.y) * frame.width + corner.x - frame.x,
  };
}
