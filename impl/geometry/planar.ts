import { orient2d } from 'robust-predicates';
import type { Path } from '../../api/index.js';

type XY = ArrayLike<number>;

/** Twice the area of a triangle, positive when it turns anticlockwise. Its sign is exact. */
export function turn(a: XY, b: XY, c: XY): number {
  return -orient2d(a[0], a[1], b[0], b[1], c[0], c[1]);
}

/** The area of a ring, closed or not, positive when it runs anticlockwise. */
export function ringArea(ring: Path): number {
  let sum = 0;
  // Relative to the first corner, so that UTM-sized coordinates do not swamp a small ring.
  for (let i = 2; i < ring.length; i++) {
    sum +=
      (ring[i - 1][0] - ring[0][0]) * (ring[i][1] - ring[0][1]) -
      (ring[i - 1][1] - ring[0][1]) * (ring[i][0] - ring[0][0]);
  }
  return sum / 2;
}

/** Whether a point is inside closed rings by the even-odd rule. On the boundary it may go either way. */
export function insideRings(rings: readonly Path[], point: XY): boolean {
  let inside = false;
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const a = ring[i - 1];
      const b = ring[i];
      if (a[1] > point[1] !== b[1] > point[1] && turn(a, b, point) > 0 === b[1] > a[1]) inside = !inside;
    }
  }
  return inside;
}

/** Where on a segment, from 0 to 1, the point nearest to `point` lies. */
export function nearestOnSegment(a: XY, b: XY, point: XY, dimension: number): number {
  let along = 0;
  let length = 0;
  for (let i = 0; i < dimension; i++) {
    along += (point[i] - a[i]) * (b[i] - a[i]);
    length += (b[i] - a[i]) ** 2;
  }
  return length === 0 ? 0 : Math.max(0, Math.min(1, along / length));
}

export function distanceToSegment(a: XY, b: XY, point: XY, dimension: number): number {
  const t = nearestOnSegment(a, b, point, dimension);
  let sum = 0;
  for (let i = 0; i < dimension; i++) sum += (point[i] - a[i] - t * (b[i] - a[i])) ** 2;
  return Math.sqrt(sum);
}

/** The distance to the nearest line, ring or point, on the axes that both have. */
export function distanceToPaths(paths: readonly Path[], point: XY, dimension = point.length): number {
  let least = Infinity;
  for (const path of paths) {
    const n = Math.min(dimension, path[0].length);
    for (let i = Math.min(1, path.length - 1); i < path.length; i++)
      least = Math.min(least, distanceToSegment(path[Math.max(0, i - 1)], path[i], point, n));
  }
  return least;
}

export function pointBetween(a: readonly number[], b: readonly number[], t: number): number[] {
  return a.map((value, i) => value + (b[i] - value) * t);
}

/** A point of each piece into which `cutters` divide `paths`, and every vertex. No piece is partly inside a cutter. */
export function* piecePoints(paths: readonly Path[], cutters: readonly Path[]): Generator<readonly number[]> {
  for (const path of paths) {
    yield* path;
    for (let i = 1; i < path.length; i++) {
      const [a, b] = [path[i - 1], path[i]];
      const cuts = [0, 1];
      for (const cutter of cutters) {
        for (let j = 0; j < cutter.length; j++) {
          const side = turn(a, b, cutter[j]);
          if (side === 0) cuts.push(nearestOnSegment(a, b, cutter[j], 2));
          else if (j > 0 && side * turn(a, b, cutter[j - 1]) < 0) {
            const [from, to] = [turn(cutter[j - 1], cutter[j], a), turn(cutter[j - 1], cutter[j], b)];
            if (from * to < 0) cuts.push(from / (from - to));
          }
        }
      }
      cuts.sort((p, q) => p - q);
      for (let k = 1; k < cuts.length; k++)
        if (cuts[k] > cuts[k - 1]) yield pointBetween(a, b, (cuts[k - 1] + cuts[k]) / 2);
    }
  }
}

/** A point strictly inside a polygon, or `undefined` when it has no area. */
export function interiorPoint(rings: readonly Path[]): number[] | undefined {
  const levels = [...new Set(rings.flatMap((ring) => ring.map((point) => point[1])))].sort((a, b) => a - b);
  for (let level = 1; level < levels.length; level++) {
    const y = (levels[level - 1] + levels[level]) / 2;
    const xs = rings
      .flatMap((ring) =>
        ring.slice(1).flatMap((b, i) => {
          const a = ring[i];
          return a[1] > y !== b[1] > y ? [a[0] + ((y - a[1]) / (b[1] - a[1])) * (b[0] - a[0])] : [];
        }),
      )
      .sort((a, b) => a - b);
    for (let i = 1; i < xs.length; i += 2) if (xs[i] > xs[i - 1]) return [(xs[i - 1] + xs[i]) / 2, y];
  }
  return undefined;
}

/** The part of an open ring that is nearer to `near` than to `far`. */
export function clipNearer(ring: Path, near: XY, far: XY): (readonly number[])[] {
  const [dx, dy] = [far[0] - near[0], far[1] - near[1]];
  const beyond = (point: XY) => (point[0] - near[0] - dx / 2) * dx + (point[1] - near[1] - dy / 2) * dy;
  const result: (readonly number[])[] = [];
  for (let i = 0; i < ring.length; i++) {
    const [a, b] = [ring[i], ring[(i + 1) % ring.length]];
    const [from, to] = [beyond(a), beyond(b)];
    if (from <= 0) result.push(a);
    if (from * to < 0) result.push(pointBetween(a, b, from / (from - to)));
  }
  return result;
}
