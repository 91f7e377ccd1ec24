// The average between grids whose axes are parallel, as in every overview. A target column then has the same source
// columns in every row, so their weights are worked out once. The sums are those of shrink.ts, term for term.
import type { Raster, Rectangle, SampleArray } from '../../../api/index.js';
import { storeSamples } from '../core/store.js';
import type { PixelMap } from './patch-mapper.js';
import type { SourceWindow } from './pixel-map.js';
import { EDGE_SLACK } from './warp-loops.js';
import type { WarpParameters } from './warp-parameters.js';

/** Along one axis, the source cells under each target cell: cell k has those from `starts[k]` to `starts[k + 1]`. */
interface Overlaps {
  readonly starts: Int32Array;
  /** Where each is in the window. */
  readonly places: Int32Array;
  readonly weights: Float64Array;
}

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

/** @param first - The first source cell that may be read, of `count`. */
function overlapsOf(edges: Float64Array, first: number, count: number, step: number, base: number): Overlaps {
  const [starts, places, weights]: number[][] = [[0], [], []];
  for (let k = 1; k < edges.length; k++) {
    const low = Math.min(edges[k - 1], edges[k]);
    const high = Math.max(edges[k - 1], edges[k]);
    const end = Math.min(first + count, Math.ceil(high - EDGE_SLACK));
    for (let cell = Math.max(first, Math.floor(low + EDGE_SLACK)); cell < end; cell++) {
      places.push(cell * step + base);
      weights.push(Math.min(cell + 1, high) - Math.max(cell, low));
    }
    starts.push(places.length);
  }
  return { starts: new Int32Array(starts), places: new Int32Array(places), weights: new Float64Array(weights) };
}

/** Adds one source row to the sums and the total weights of a target row. */
function addRow(
  samples: SampleArray,
  row: number,
  height: number,
  { starts, places, weights }: Overlaps,
  sums: Float64Array,
  totals: Float64Array,
): void {
  for (let x = 0, i = 0; x < sums.length; x++) {
    let sum = sums[x];
    let total = totals[x];
    for (const end = starts[x + 1]; i < end; i++) {
      const sample = samples[(row + places[i]) | 0];
      if (Number.isNaN(sample)) continue;
      const weight = height * weights[i];
      sum += weight * sample;
      total += weight;
    }
    sums[x] = sum;
    totals[x] = total;
  }
}

/**
 * Averages a band if the grids are aligned, and says whether they are.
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
  const columns = overlapsOf(us, region.x, region.width, 1, 0);
  const rows = overlapsOf(vs, region.y, region.height, stride, base);
  const [sums, totals] = [new Float64Array(raster.width), new Float64Array(raster.width)];
  for (let y = 0; y < raster.height; y++) {
    for (let i = rows.starts[y]; i < rows.starts[y + 1]; i++)
      addRow(samples, rows.places[i], rows.weights[i], columns, sums, totals);
    for (let x = 0; x < sums.length; x++) sums[x] /= totals[x];
    storeSamples(sums, raster.width, raster, band, y * raster.width, storage);
    sums.fill(0);
    totals.fill(0);
  }
  return true;
}
