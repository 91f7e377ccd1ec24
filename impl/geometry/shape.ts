import { wktToGeoJSON } from 'betterknown';
import {
  type CoordinateReferenceSystem,
  type Feature,
  FormatError,
  type Geometry,
  type Path,
  type Polygon,
} from '../../api/index.js';
import { eastingFirst, horizontalCRS } from '../referencing/axes.js';
import { findTransform } from '../referencing/find-transform.js';
import { parseDecimal } from '../referencing/numbers.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { type Bounds, boundsOf, centreOf } from './envelope.js';
import { insideRings, pointBetween } from './planar.js';
import { closedAtPole, goesRound } from './polar-rings.js';
import { repeatingAxis } from './repeat.js';

/** How many arrays deep the positions of each type lie. */
const DEPTHS = new Map([
  ['Point', 0],
  ['MultiPoint', 1],
  ['LineString', 1],
  ['MultiLineString', 2],
  ['Polygon', 2],
  ['MultiPolygon', 3],
  ['Solid', 3],
]);

/** The polygons of a surface, or the faces of a solid. */
export function polygonsOf(geometry: Geometry): readonly (readonly Path[])[] {
  if (geometry.type === 'Polygon') return [geometry.coordinates];
  return geometry.type === 'MultiPolygon' || geometry.type === 'Solid' ? geometry.coordinates : [];
}

/** Every line and ring. A point is a path of one position. */
export function pathsOf(geometry: Geometry): readonly Path[] {
  switch (geometry.type) {
    case 'Point':
      return [[geometry.coordinates]];
    case 'MultiPoint':
      return geometry.coordinates.map((point) => [point]);
    case 'LineString':
      return [geometry.coordinates];
    case 'MultiLineString':
      return geometry.coordinates;
    default:
      return polygonsOf(geometry).flat();
  }
}

/** The geometry with each of its paths replaced. */
export function mapPaths<G extends Geometry>(geometry: G, change: (path: Path) => Path): G {
  const { type, coordinates } = geometry;
  const visit = (item: unknown, depth: number): unknown =>
    depth === 1 ? change(item as Path) : (item as unknown[]).map((inner) => visit(inner, depth - 1));
  if (type === 'Point') return { ...geometry, coordinates: change([coordinates])[0] };
  if (type === 'MultiPoint') return { ...geometry, coordinates: coordinates.map((point) => change([point])[0]) };
  return { ...geometry, coordinates: visit(coordinates, DEPTHS.get(type) ?? 1) };
}

/** The GeoJSON of a WKT geometry, not yet checked. */
export function fromWKT(text: string): unknown {
  const solid = /^\s*POLYHEDRALSURFACE/i;
  let parsed: { type: string } | null;
  try {
    // The parser would read the start of such a word, or take it for NaN.
    const loose = text
      .replace(/^[^(]*/, '')
      .split(/[\s(),]+/)
      .find((word) => /[\d.]/.test(word) && parseDecimal(word) === undefined);
    if (loose) throw new Error(`"${loose.slice(0, 30)}" is no number.`);
    parsed = wktToGeoJSON(text.replace(solid, 'MULTIPOLYGON'));
  } catch (cause) {
    throw new FormatError(`"${text.slice(0, 60)}" is not a WKT geometry: ${(cause as Error).message}`, { cause });
  }
  if (!parsed) throw new FormatError(`The WKT geometry "${text.slice(0, 60)}" is empty.`);
  return solid.test(text) ? { ...parsed, type: 'Solid' } : parsed;
}

/** A checked geometry with closed rings. A Feature's gets the system that GeoJSON implies. */
export function readGeometry(input: Geometry | string | Feature): Geometry {
  const given = (typeof input === 'string' ? fromWKT(input) : input) as Geometry | Feature;
  if (given?.type === 'Feature') return { crs: 'OGC:CRS84', ...readGeometry(given.geometry) };
  const depth = DEPTHS.get(given?.type);
  if (depth === undefined)
    throw new TypeError(
      `A geometry's type is one of ${[...DEPTHS.keys()].join(', ')}, not ${JSON.stringify(given?.type ?? given)}.`,
    );
  const check = (item: unknown, level: number): void => {
    if (!Array.isArray(item) || item.length === 0)
      throw new RangeError(`The ${given.type} has an empty or wrongly nested part: ${JSON.stringify(item)}.`);
    if (level > 0) for (const inner of item) check(inner, level - 1);
    else if (item.length < 2 || !item.every(Number.isFinite))
      throw new RangeError(
        `The ${given.type} has the position (${item.join(', ')}). A position is two or more finite numbers.`,
      );
  };
  check(given.coordinates, depth);
  const closes = polygonsOf(given).length > 0;
  return mapPaths(given, (path) => {
    const open = closes && path[0].some((value, i) => value !== path[path.length - 1][i]);
    return (open ? [...path, path[0]] : path).map((point) => [...point]);
  });
}

/** Splits each segment until its image is straight to within a millionth of the image's length, or 256 pieces. */
function projectPath(
  path: Path,
  project: (point: readonly number[], near?: number[]) => number[],
  around?: number[],
): Path {
  const result = [project(path[0], around)];
  const follow = (a: readonly number[], b: readonly number[], end: number[], slack: number, depth: number): void => {
    const start = result[result.length - 1];
    const middle = a.map((value, i) => (value + b[i]) / 2);
    const image = project(middle, pointBetween(start, end, 0.5));
    if (depth < 8 && Math.hypot(image[0] - (start[0] + end[0]) / 2, image[1] - (start[1] + end[1]) / 2) > slack) {
      follow(a, middle, image, slack, depth + 1);
      follow(middle, b, end, slack, depth + 1);
    } else result.push(end);
  };
  for (let i = 1; i < path.length; i++) {
    const start = result[result.length - 1];
    // By thirds, since the middle of a segment that goes right round is as near one way as the other.
    const before = [1, 2].reduce((near, k) => project(pointBetween(path[i - 1], path[i], k / 3), near), start);
    const end = project(path[i], before);
    follow(
      path[i - 1],
      path[i],
      end,
      1e-6 * Math.hypot(end[0] - start[0], end[1] - start[1]) + 1e-9 * Math.abs(end[0]),
      0,
    );
  }
  return result;
}

/** A checked geometry in `crs`, with one coordinate per axis at most. Without a system of its own it is in `crs`, easting first. */
export function geometryIn<G extends Geometry>(input: G | string | Feature, crs: CoordinateReferenceSystem): G {
  const geometry = readGeometry(input) as G;
  const source = horizontalCRS(geometry.crs === undefined ? eastingFirst(crs) : parseCRS(geometry.crs));
  const target = horizontalCRS(crs);
  const transform = findTransform(source, target);
  const longitude = transform.matrix ? undefined : repeatingAxis(target);
  const width = source.axes.length;
  const project = (point: readonly number[], near?: number[]) => {
    const image = [...transform.transform(point.slice(0, width)), ...point.slice(width, crs.axes.length)];
    // A line stays in one piece across the antimeridian.
    if (longitude && near)
      image[longitude.axis] -=
        longitude.turn * Math.round((image[longitude.axis] - near[longitude.axis]) / longitude.turn);
    return image;
  };
  const shells = new Map(polygonsOf(geometry).flatMap((rings) => rings.map((ring) => [ring, rings[0]] as const)));
  let middle: number[] | undefined;
  const moved = mapPaths(geometry, (path) => {
    if (transform.matrix || geometry.type === 'Solid') return path.map((point) => project(point));
    // A hole is at the same turn of longitude as the ring around it.
    const hole = (shells.get(path) ?? path) !== path;
    const image = projectPath(path, project, hole ? middle : undefined);
    if (!hole) middle = centreOf(boundsOf(image, 2));
    return image;
  });
  const polygons = polygonsOf(moved);
  if (longitude && polygons.some(([shell]) => goesRound(shell, longitude))) {
    const pole = Array.from(findTransform('OGC:CRS84', source).transformMany(Float64Array.of(0, 90)));
    const coordinates = polygons.map((rings, i) =>
      closedAtPole(rings, longitude, insideRings(polygonsOf(geometry)[i].slice(0, 1), pole)),
    );
    return { type: 'MultiPolygon', coordinates, crs } as unknown as G;
  }
  return { type: moved.type, coordinates: moved.coordinates, crs } as unknown as G;
}

/** The outline of a box's first two axes. */
export function boundsPolygon({ lower, upper }: Bounds, crs?: CoordinateReferenceSystem): Polygon {
  const ring = [
    [lower[0], lower[1]],
    [upper[0], lower[1]],
    [upper[0], upper[1]],
    [lower[0], upper[1]],
    [lower[0], lower[1]],
  ];
  return { type: 'Polygon', coordinates: [ring], ...(crs && { crs }) };
}
