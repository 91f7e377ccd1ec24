import type { Geometry, Path } from '../../api/index.js';
import { type Bounds, boundsOf } from './envelope.js';
import { pointBetween } from './planar.js';
import { pathsOf, polygonsOf } from './shape.js';

/** One side of a box: the axis, its limit, and 1 if the box lies above that. */
type Side = readonly [axis: number, limit: number, sign: number];

const sidesOf = ({ lower, upper }: Bounds): Side[] =>
  [0, 1].flatMap((axis): Side[] => [
    [axis, lower[axis], 1],
    [axis, upper[axis], -1],
  ]);

/** The stretches of a path that are on the inner side. Each starts and ends at an end of the path, or on the side. */
function stretchesOf(path: Path, [axis, limit, sign]: Side): Path[] {
  const inside = (point: readonly number[]) => sign * (point[axis] - limit) >= 0;
  const stretches: (readonly number[])[][] = inside(path[0]) ? [[path[0]]] : [];
  for (let i = 1; i < path.length; i++) {
    const [from, to] = [path[i - 1], path[i]];
    if (inside(from) !== inside(to)) {
      const crossing = pointBetween(from, to, (limit - from[axis]) / (to[axis] - from[axis])).with(axis, limit);
      if (inside(to)) stretches.push([]);
      if ((inside(to) ? to : from)[axis] !== limit) stretches[stretches.length - 1].push(crossing);
    }
    if (inside(to)) stretches[stretches.length - 1].push(to);
  }
  return stretches;
}

/** The parts of a line within a box. A path of one position is a point. */
export function clipPath(path: Path, box: Bounds): Path[] {
  return sidesOf(box)
    .reduce((parts, side) => parts.flatMap((part) => stretchesOf(part, side)), [path])
    .filter((part) => part.length > 1 || path.length === 1);
}

/** Sutherland and Hodgman's way: what is cut off is replaced by a run along the box's side. */
function clipRing(ring: Path, box: Bounds): Path[] {
  let rest = ring;
  for (const side of sidesOf(box)) {
    const points = stretchesOf(rest, side).flat();
    if (points.length < 3) return [];
    rest = [...points, points[0]];
  }
  const { lower, upper } = boundsOf(rest, 2);
  return lower[0] < upper[0] && lower[1] < upper[1] ? [rest] : [];
}

/** What lies within a box of some flat geometries of one kind, as one geometry, if anything does. */
export function clipGeometries(geometries: readonly Geometry[], box: Bounds): Geometry | undefined {
  const [{ type, crs }] = geometries;
  if (type.endsWith('Polygon')) {
    const coordinates = geometries
      .flatMap(polygonsOf)
      .flatMap(([outer, ...holes]) =>
        clipRing(outer, box).map((ring) => [ring, ...holes.flatMap((hole) => clipRing(hole, box))]),
      );
    return coordinates.length > 0 ? { type: 'MultiPolygon', coordinates, crs } : undefined;
  }
  const paths = geometries.flatMap(pathsOf).flatMap((path) => clipPath(path, box));
  if (paths.length === 0) return undefined;
  return type.endsWith('Point')
    ? { type: 'MultiPoint', coordinates: paths.flat(), crs }
    : { type: 'MultiLineString', coordinates: paths, crs };
}
