import { Option } from 'commander';
import type { WarpMethod } from '../../api/index.js';
import type { GridGeometry2D } from '../../impl/grid/grid-geometry-2d.js';
import { shrinkFactors } from '../../impl/processing/warp/antialias.js';
import { GridMapping } from '../../impl/processing/warp/grid-mapping.js';
import { warn } from './terminal.js';

/** The flags of a command that may shrink a raster. */
export interface MethodFlags {
  method: WarpMethod;
  antialias?: boolean;
}

export const antialiasOption = () =>
  new Option('--antialias', 'widen bilinear and bicubic when shrinking, as GDAL does, so that every cell counts');

/** Says so if interpolation would pass over cells of the source. */
export function hintAtAntialias(source: GridGeometry2D, target: GridGeometry2D, flags: MethodFlags): void {
  if (flags.antialias || (flags.method !== 'bilinear' && flags.method !== 'bicubic')) return;
  const factor = Math.max(...shrinkFactors(new GridMapping(source, target)));
  if (factor > 2)
    warn(
      `This shrinks by ${Number(factor.toPrecision(3))}, so ${flags.method} passes over most cells. To count them all, add --antialias, or use --method average.`,
    );
}
