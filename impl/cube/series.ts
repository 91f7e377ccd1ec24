import type { Position, SampleOptions } from '../../api/index.js';
import type { WorkOptions } from '../coverage/raster/grid-coverage-2d.js';
import { GridSource } from '../coverage/raster/grid-source.js';
import { boxesOf, volumeOf } from './boxes.js';
import { type CubeParts, furtherAxes, rasterOf } from './cube-parts.js';

/** The most samples that one read takes. */
const AT_ONCE = 2 ** 22;
/** The cells around a position that bicubic interpolation reads. */
const WINDOW = 25;

/** For each position, its values at every step. Steps are sampled as the bands of a raster, as many at once as fit. */
export async function sampleSteps(
  parts: CubeParts,
  positions: readonly Position[],
  options: SampleOptions & WorkOptions,
): Promise<((number | null)[] | null)[][]> {
  const sizes = furtherAxes(parts).map(({ values }) => values.length);
  const { tileWidth, tileHeight } = rasterOf(parts).layout;
  const width = parts.fields.length;
  const cells = positions.length > 1 ? Math.max(WINDOW, tileWidth * tileHeight) : WINDOW;
  const results = positions.map((): ((number | null)[] | null)[] => []);
  let done = 0;
  for (const box of boxesOf(sizes, Math.max(1, AT_ONCE / (cells * width)))) {
    const steps = volumeOf(box.count);
    const found = await new GridSource(rasterOf(parts, box)).sample(positions, { ...options, onProgress: undefined });
    for (const [i, values] of found.entries())
      for (let step = 0; step < steps; step++) results[i].push(values?.slice(step * width, (step + 1) * width) ?? null);
    done += steps;
    options.onProgress?.(done / volumeOf(sizes));
  }
  return results;
}
