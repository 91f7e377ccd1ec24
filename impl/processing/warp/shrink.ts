import type { Raster, Rectangle } from '../../../api/index.js';
import { intersection } from '../../image/rectangle.js';
import { storeSamples } from '../core/store.js';
import type { PixelMap } from './patch-mapper.js';
import { forEachRun, type SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

/** The span of source cells under a target pixel, along one axis, from its corners: upper left, upper right, lower left, lower right. */
function footprint(a: number, b: number, c: number, d: number, span: Float64Array): void {
  const size = Math.hypot(b + d - a - c, c + d - a - b) / 2;
  // GDAL takes the box of one diagonal. That box collapses as the rotation nears 45°, and then a centred one serves.
  const diagonal = Math.abs(d - a) > 0.8 * size && Math.abs(d - a) < 1.25 * size;
  span[0] = diagonal ? Math.min(a, d) : (a + b + c + d) / 4 - size / 2;
  span[1] = diagonal ? Math.max(a, d) : (a + b + c + d) / 4 + size / 2;
}

/** Gives each target pixel the mean of the valid cells under it, weighted by overlap, or the commonest of them. */
export function shrinkBand(
  { samples, stride, base }: SourceWindow,
  method: 'average' | 'mode',
  parameters: WarpParameters,
  raster: Raster,
  band: number,
): void {
  const { bounds, storage, turn } = parameters;
  const region = intersection(parameters.region as Rectangle, bounds) ?? { ...bounds, width: 0 };
  const [left, top] = [region.x - bounds.x, region.y - bounds.y];
  const pitch = raster.width + 1;
  const us = new Float64Array(pitch * (raster.height + 1));
  const vs = new Float64Array(us.length);
  forEachRun(
    parameters.corners as PixelMap,
    { x: raster.x, y: raster.y, width: pitch, height: raster.height + 1 },
    ({ at, count, first, u, du, v, dv }) => {
      for (let k = 0; k < count; k++) {
        us[at + k] = u + du * (first + k);
        vs[at + k] = v + dv * (first + k);
      }
    },
  );
  const [across, down, out] = [new Float64Array(2), new Float64Array(2), new Float64Array(raster.width)];
  const counts = new Map<number, number>();
  for (let y = 0; y < raster.height; y++) {
    for (let x = 0, i = y * pitch; x < raster.width; x++, i++) {
      const near = (u: number) => (Math.abs(u - us[i]) > turn / 2 + 1e-6 ? u - Math.sign(u - us[i]) * turn : u);
      footprint(us[i], near(us[i + 1]), near(us[i + pitch]), near(us[i + pitch + 1]), across);
      footprint(vs[i], vs[i + 1], vs[i + pitch], vs[i + pitch + 1], down);
      let [sum, total, commonest, most] = [0, 0, Number.NaN, 0];
      if (counts.size > 0) counts.clear();
      // A pixel that straddles the seam of a global source also takes cells from its other end.
      for (let lap = turn > 0 ? -1 : 0; lap <= (turn > 0 ? 1 : 0); lap++) {
        const from = lap === 0 ? across[0] : across[0] + lap * turn;
        const to = lap === 0 ? across[1] : across[1] + lap * turn;
        const [firstColumn, endColumn] = [
          Math.max(left, Math.floor(from + EDGE_SLACK)),
          Math.min(left + region.width, Math.ceil(to - EDGE_SLACK)),
        ];
        const endRow = firstColumn < endColumn ? Math.min(top + region.height, Math.ceil(down[1] - EDGE_SLACK)) : -1;
        for (let row = Math.max(top, Math.floor(down[0] + EDGE_SLACK)); row < endRow; row++) {
          const height = Math.min(row + 1, down[1]) - Math.max(row, down[0]);
          for (let column = firstColumn; column < endColumn; column++) {
            const sample = samples[row * stride + column + base];
            if (Number.isNaN(sample)) continue;
            if (method === 'mode') {
              const count = (counts.get(sample) ?? 0) + 1;
              counts.set(sample, count);
              if (count > most) [commonest, most] = [sample, count];
            } else {
              const weight = height * (Math.min(column + 1, to) - Math.max(column, from));
              sum += weight * sample;
              total += weight;
            }
          }
        }
      }
      out[x] = method === 'mode' ? commonest : sum / total;
    }
    storeSamples(out, raster.width, raster, band, y * raster.width, storage);
  }
}
