// Zones in the pixel coordinates of a grid that is not affine, where a straight edge does not stay straight.
import type { Geometry, GridEnvelope, Path } from '../../../api/index.js';
import { pointBetween } from '../../geometry/planar.js';
import type { Region } from '../../geometry/region.js';
import { mapPaths, pathsOf, polygonsOf } from '../../geometry/shape.js';
import type { CurvedTransform } from './curved-transform.js';

/** Into how many columns and rows a cell on the outline is cut. It is odd, so that one piece has the cell's centre. */
const PIECES = 9;
const MOST_STEPS = 4096;

/** A path with points added along each segment, at these shares of it. */
function divided(path: Path, sharesOf: (from: readonly number[], to: readonly number[]) => number[]): Path {
  return path.flatMap((to, i) => [
    ...(i > 0 ? sharesOf(path[i - 1], to) : []).map((share) => pointBetween(path[i - 1], to, share)),
    to,
  ]);
}

/** On uneven axes a segment bends only where it crosses a centre or an edge, so with those points it maps exactly. */
function onAxes(shape: Geometry, curve: CurvedTransform, { low, high }: GridEnvelope): Geometry {
  const toGrid = (point: readonly number[]) =>
    curve.gridUnder({ lower: point.slice(0, 2), upper: point.slice(0, 2) }).lower as number[];
  const bends = (from: readonly number[], to: readonly number[]) => {
    const shares: number[] = [];
    const [a, b] = [toGrid(from), toGrid(to)];
    for (const axis of from[0] === to[0] || from[1] === to[1] ? [] : [0, 1]) {
      const last = Math.min(high[axis] + 0.5, Math.max(a[axis], b[axis]));
      for (let at = Math.max(low[axis] - 0.5, Math.ceil(2 * Math.min(a[axis], b[axis])) / 2); at <= last; at += 0.5)
        shares.push((curve.transform(low.with(axis, at))[axis] - from[axis]) / (to[axis] - from[axis]));
    }
    return shares.filter((share) => share > 0 && share < 1).sort((p, q) => p - q);
  };
  const snap = (value: number) =>
    Math.abs(2 * value - Math.round(2 * value)) < 4e-6 ? Math.round(2 * value) / 2 : value;
  return mapPaths(shape, (path) => divided(path, bends).map((point) => toGrid(point).map(snap)));
}

/** The grid coordinates of points along a shape's paths, a fraction of a cell apart. Those off the grid are left out. */
function traceOf(shape: Geometry, curve: CurvedTransform, step: number): number[][] {
  const shares = (from: readonly number[], to: readonly number[]) => {
    const count = Math.min(MOST_STEPS, Math.ceil(Math.hypot(to[0] - from[0], to[1] - from[1]) / step));
    return Array.from({ length: Math.max(0, count - 1) }, (_, i) => (i + 1) / count);
  };
  const points = pathsOf(shape).flatMap((path) => divided(path, shares));
  const grid = curve.inverse().transformMany(Float64Array.from(points.flatMap((point) => point.slice(0, 2))));
  return points.map((_, i) => [grid[2 * i], grid[2 * i + 1]]).filter(([u, v]) => Number.isFinite(u + v));
}

/** Rectangles over the runs of covered pieces in a row of them. */
function rectanglesOf(covered: readonly boolean[], left: number, top: number, size: number): Path[][] {
  const rectangles: Path[][] = [];
  for (let from = covered.indexOf(true), to = 0; from >= 0; from = covered.indexOf(true, to)) {
    for (to = from; covered[to]; ) to++;
    const [x0, x1, bottom] = [left + from * size, left + to * size, top + size];
    rectangles.push([
      [
        [x0, top],
        [x1, top],
        [x1, bottom],
        [x0, bottom],
        [x0, top],
      ],
    ]);
  }
  return rectangles;
}

/** The cells whose centres a surface covers; and of those that its outline crosses, the pieces whose centres it covers. */
function onMesh(
  shape: Geometry,
  region: Region,
  curve: CurvedTransform,
  { low, high }: GridEnvelope,
  step: number,
): Geometry {
  const trace = traceOf(shape, curve, step);
  if (polygonsOf(shape).length === 0)
    return { type: 'MultiLineString', coordinates: trace.map((point) => [point, point]) };
  const crossed = new Set(trace.map((point) => String(point.map(Math.round))));
  const { lower, upper } = curve.gridUnder(region.bounds);
  const [left, top] = lower.map((value, i) => Math.max(low[i], Math.floor(value)));
  const [right, bottom] = upper.map((value, i) => Math.min(high[i], Math.ceil(value)));
  const coveredAlong = (x: number, y: number, count: number, size: number) => {
    const positions = curve.transformMany(new Float64Array(2 * count).map((_, i) => (i & 1 ? y : x + (size * i) / 2)));
    return Array.from({ length: count }, (_, i) => region.covers([positions[2 * i], positions[2 * i + 1]]));
  };
  const coordinates: Path[][] = [];
  for (let row = top; row <= bottom && left <= right; row++) {
    const whole = coveredAlong(left, row, right - left + 1, 1);
    for (let column = left; column <= right; column++) {
      if (!crossed.has(`${column},${row}`)) continue;
      whole[column - left] = false;
      for (let piece = 0; piece < PIECES; piece++) {
        const covered = coveredAlong(
          column + 0.5 / PIECES - 0.5,
          row + (piece + 0.5) / PIECES - 0.5,
          PIECES,
          1 / PIECES,
        );
        coordinates.push(...rectanglesOf(covered, column - 0.5, row - 0.5 + piece / PIECES, 1 / PIECES));
      }
    }
    coordinates.push(...rectanglesOf(whole, left - 0.5, row - 0.5, 1));
  }
  return { type: 'MultiPolygon', coordinates };
}

/** @param cell - The length of a typical cell's shorter side. */
export function curvedShape(
  shape: Geometry,
  region: Region,
  curve: CurvedTransform,
  extent: GridEnvelope,
  cell: number,
): Geometry {
  return curve.map.separable ? onAxes(shape, curve, extent) : onMesh(shape, region, curve, extent, cell / 4);
}
