import type { Path, Rectangle } from '../../../api/index.js';
import { addEdge } from '../../geometry/edge-cover.js';

/** An edge that runs down from (x, top), in cells from the region's corner. */
interface Edge {
  readonly polygon: number;
  readonly top: number;
  readonly bottom: number;
  readonly x: number;
  readonly slope: number;
}

const xAt = ({ x, top, slope }: Edge, y: number) => x + (y - top) * slope;

/** The edges that pass the rows of a region, from the top. Those to its right change nothing within it. */
function edgesOf(polygons: readonly (readonly Path[])[], { x, y, width, height }: Rectangle): Edge[] {
  const edges: Edge[] = [];
  for (const [polygon, rings] of polygons.entries()) {
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        const [a, b] = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
        const [top, bottom] = [a[1] - y + 0.5, b[1] - y + 0.5];
        if (top < bottom && bottom > 0 && top < height && Math.min(a[0], b[0]) - x + 0.5 < width)
          edges.push({ polygon, top, bottom, x: a[0] - x + 0.5, slope: (b[0] - a[0]) / (bottom - top) });
      }
    }
  }
  return edges.sort((a, b) => a.top - b.top);
}

/** Sorts edges from left to right between two levels, and gives a level between those at which two cross, if any do. */
function crossingOf(edges: Edge[], from: number, to: number): number | undefined {
  const middle = (from + to) / 2;
  edges.sort((a, b) => xAt(a, middle) - xAt(b, middle));
  for (let i = 1; i < edges.length; i++) {
    const above = xAt(edges[i], from) - xAt(edges[i - 1], from);
    const below = xAt(edges[i], to) - xAt(edges[i - 1], to);
    // A crossing that changes less than this much of a cell is rounding, as between edges that polygons share.
    if (Math.min(above, below) * (to - from) > -1e-11) continue;
    const level = from + ((to - from) * above) / (above - below);
    if (level > from && level < to) return level;
  }
  return undefined;
}

/**
 * The exact share of each cell of a region that polygons cover. Each is filled by the even-odd rule, and where several
 * overlap the ground counts once. They are in pixel coordinates, whole at centres.
 */
export function coveredShares(polygons: readonly (readonly Path[])[], region: Rectangle): Float64Array {
  const { width, height } = region;
  const cells = new Float64Array(width * height);
  const edges = edgesOf(polygons, region);
  const within = new Uint8Array(polygons.length);
  let active: Edge[] = [];
  // The region is swept in slabs, in none of which an edge starts, ends or crosses another.
  for (let from = 0, next = 0; from < height; ) {
    while (edges[next]?.top <= from) active.push(edges[next++]);
    active = active.filter(({ bottom }) => bottom > from);
    const row = Math.floor(from);
    let to = active.reduce(
      (least, { bottom }) => Math.min(least, bottom),
      Math.min(row + 1, edges[next]?.top ?? Infinity),
    );
    for (let level: number | undefined = to; level !== undefined; level = crossingOf(active, from, to)) to = level;
    let depth = 0;
    for (const edge of active) {
      within[edge.polygon] ^= 1;
      const step = within[edge.polygon] ? 1 : -1;
      if (depth === 0 || depth + step === 0)
        addEdge(cells, row * width, width, xAt(edge, from), xAt(edge, to), step * (to - from));
      depth += step;
    }
    for (const { polygon } of active) within[polygon] = 0;
    from = to;
  }
  for (let row = 0; row < height; row++) {
    for (let i = row * width, sum = 0; i < (row + 1) * width; i++) {
      sum += cells[i];
      // What rounding leaves to the right of a surface is no cover.
      cells[i] = sum < 1e-12 ? 0 : sum > 1 - 1e-12 ? 1 : sum;
    }
  }
  return cells;
}
