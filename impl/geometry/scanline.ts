import type { Geometry } from '../../api/index.js';
import { pathsOf, polygonsOf } from './shape.js';

/** The first and last column of a run of cells. */
export type Span = [number, number];

/** Sorted spans that neither touch nor overlap, cut to the columns from `first` to `last`. */
export function mergeSpans(spans: Span[], first: number, last: number): Span[] {
  const merged: Span[] = [];
  for (const span of spans.sort((a, b) => a[0] - b[0])) {
    const [from, to] = [Math.max(first, span[0]) + 0, Math.min(last, span[1]) + 0];
    const previous = merged[merged.length - 1];
    if (from > to) continue;
    if (previous && from <= previous[1] + 1) previous[1] = Math.max(previous[1], to);
    else merged.push([from, to]);
  }
  return merged;
}

/**
 * The cells of a row whose centres are inside a surface that is given in grid coordinates. A centre on the boundary
 * belongs to the side of higher indices, so surfaces that share an edge share no cell.
 */
export function interiorSpans(geometry: Geometry, row: number): Span[] {
  const spans: Span[] = [];
  for (const rings of polygonsOf(geometry)) {
    const crossings: number[] = [];
    for (const ring of rings) {
      for (let i = 1; i < ring.length; i++) {
        if (ring[i - 1][1] > row === ring[i][1] > row) continue;
        const [a, b] = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
        crossings.push(a[0] + ((row - a[1]) / (b[1] - a[1])) * (b[0] - a[0]));
      }
    }
    crossings.sort((a, b) => a - b);
    for (let i = 1; i < crossings.length; i += 2)
      spans.push([Math.ceil(crossings[i - 1]), Math.ceil(crossings[i]) - 1]);
  }
  return spans;
}

/** For each point or segment that comes within `reach` of a row, the least and greatest x at which it does. */
function nearRow(geometry: Geometry, row: number, reach: number): Span[] {
  const found: Span[] = [];
  for (const path of pathsOf(geometry)) {
    for (let i = Math.min(1, path.length - 1); i < path.length; i++) {
      const a = path[Math.max(0, i - 1)];
      const b = path[i];
      if (Math.min(a[1], b[1]) >= row + reach || Math.max(a[1], b[1]) < row - reach) continue;
      const at = (y: number) => a[0] + Math.max(0, Math.min(1, (y - a[1]) / (b[1] - a[1]))) * (b[0] - a[0]);
      const ends = a[1] === b[1] ? [a[0], b[0]] : [at(row - reach), at(row + reach)];
      found.push([Math.min(...ends), Math.max(...ends)]);
    }
  }
  return found;
}

/** The cells of a row whose centres are on a geometry's points, lines or rings, to within `slack` cells. */
export function boundarySpans(geometry: Geometry, row: number, slack: number): Span[] {
  return nearRow(geometry, row, slack).map(([from, to]) => [Math.ceil(from - slack), Math.floor(to + slack)]);
}

/** The cells of a row that a geometry's points and lines pass through. */
export function touchedSpans(geometry: Geometry, row: number): Span[] {
  return nearRow(geometry, row, 0.5).map(([from, to]) => [Math.floor(from + 0.5), Math.floor(to + 0.5)]);
}
