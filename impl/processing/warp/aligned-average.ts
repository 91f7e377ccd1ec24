// The average between grids whose axes are parallel, as in every overview. A target column then has the same source
// columns in every row, so their weights are worked out once. The sums are those of shrink.ts, term for term.
import type { Raster, Rectangle } from '../../../api/index.js';
import { openSimd, simdType } from '../../platform/simd.js';
import { storeSamples } from '../core/store.js';
import type { PixelMap } from './patch-mapper.js';
import type { SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

/** The source coordinates of a tile's column edges (axis 0) or row edges, unless they vary along the other axis. */
function edgesOf({ patches, origins, exact }: PixelMap, first: number, count: number, axis: number) {
  if (exact.length > 0) return undefined;
  const edges = new Float64Array(count + 1).fill(Number.NaN);
  for (let p = 0; p < patches.length; p += 12) {
    const terms = patches.subarray(p + 4 + 4 * axis, p + 8 + 4 * axis);
    if (terms[2 - axis] !== 0 || terms[3] !== 0) return undefined;
    for (let k = patches[p + axis]; k < patches[p + axis] + patches[p + 2 + axis]; k++) {
      const edge = terms[0] + terms[1 + axis] * (k - origins[p / 6 + axis]);
      if (edges[k - first] !== edge && !Number.isNaN(edges[k - first])) return undefined;
      edges[k - first] = edge;
    }
  }
  return edges;
}

/**
 * Along one axis, the source cells under each target cell, which all get the same number of terms. Two target cells
 * share a term: two places, each an integer in the room of a double, and then two weights.
 *
 * @param first - The first source cell that may be read, of `count`. Places count from it.
 */
function overlapsOf(edges: Float64Array, first: number, count: number, step: number) {
  const cells = edges.length - 1;
  const startOf = (k: number) => Math.max(first, Math.floor(Math.min(edges[k], edges[k + 1]) + EDGE_SLACK));
  const endOf = (k: number) => Math.min(first + count, Math.ceil(Math.max(edges[k], edges[k + 1]) - EDGE_SLACK));
  let terms = 0;
  for (let k = 0; k < cells; k++) if (endOf(k) - startOf(k) > terms) terms = endOf(k) - startOf(k);
  const table = new Float64Array(4 * terms * Math.ceil(cells / 2));
  const places = new Int32Array(table.buffer);
  for (let k = 0; k < cells; k++) {
    const low = Math.min(edges[k], edges[k + 1]);
    const high = Math.max(edges[k], edges[k + 1]);
    for (let cell = startOf(k), end = endOf(k), at = 4 * terms * (k >> 1) + (k & 1); cell < end; cell++, at += 4) {
      places[2 * at] = (cell - first) * step;
      table[at + 2] = Math.min(cell + 1, high) - Math.max(cell, low);
    }
  }
  return { table, terms };
}

/**
 * Averages a band if the grids are aligned and WebAssembly can, and says whether it did.
 *
 * @param region - The source cells that may be read, counted from the source's corner.
 */
export function averageAligned(
  { samples, stride, base }: SourceWindow,
  region: Rectangle,
  { footprints, bounds, turn, storage }: WarpParameters,
  raster: Raster,
  band: number,
): boolean {
  if (!footprints?.corners || footprints.wrapped || footprints.outlines.size > 0) return false;
  const us = edgesOf(footprints.corners, raster.x, raster.width, 0);
  const vs = edgesOf(footprints.corners, raster.y, raster.height, 1);
  if (!us || !vs) return false;
  // Beyond one end of a geographic grid may lie its other end.
  if (turn && (us.some((u) => u < 0 || u > bounds.width) || vs.some((v) => v < 0 || v > bounds.height))) return false;
  const { x, y, width, height } = region;
  const [cells, type] = [raster.width * raster.height, simdType(samples)];
  const simd = type >= 0 && width > 0 && openSimd(width * height * samples.BYTES_PER_ELEMENT + 8 * cells);
  if (!simd) return false;
  const [columns, rows] = [overlapsOf(us, x, width, 1), overlapsOf(vs, y, height, width)];
  const means = simd.reserve(8 * cells);
  simd.loops.average(
    ...[type, simd.putRows(samples, y * stride + x + base, stride, width, height)],
    ...[simd.put(columns.table), raster.width, columns.terms],
    ...[simd.put(rows.table), raster.height, rows.terms, means],
  );
  storeSamples(new Float64Array(simd.loops.memory.buffer, means, cells), cells, raster, band, 0, storage);
  return true;
}
