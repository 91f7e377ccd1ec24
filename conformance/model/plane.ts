// Plane geometry on small numbers with short binary fractions, where plain arithmetic is exact.
import { distanceBetween } from './grid.js';

export type XY = readonly number[];

/** Twice the signed area of a triangle. */
export function cross(a: XY, b: XY, c: XY): number {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

export function edgesOf(path: readonly XY[]): [XY, XY][] {
  return path.length === 1 ? [[path[0], path[0]]] : path.slice(1).map((end, i) => [path[i], end]);
}

/** The area of a ring, closed or not. */
export function areaOf(ring: readonly XY[]): number {
  return Math.abs(edgesOf(ring).reduce((sum, [a, b]) => sum + cross(ring[0], a, b), 0)) / 2;
}

export function gapToEdge([a, b]: [XY, XY], p: XY): number {
  const squared = (b[0] - a[0]) ** 2 + (b[1] - a[1]) ** 2;
  const along = (p[0] - a[0]) * (b[0] - a[0]) + (p[1] - a[1]) * (b[1] - a[1]);
  return along <= 0
    ? distanceBetween(a, p)
    : along >= squared
      ? distanceBetween(b, p)
      : Math.abs(cross(a, b, p)) / Math.sqrt(squared);
}

/** By the winding number of a closed ring. */
export function inRing(ring: readonly XY[], p: XY): boolean {
  return (
    edgesOf(ring).reduce(
      (winding, [a, b]) =>
        winding +
        (a[1] <= p[1] && b[1] > p[1] && cross(a, b, p) > 0
          ? 1
          : a[1] > p[1] && b[1] <= p[1] && cross(a, b, p) < 0
            ? -1
            : 0),
      0,
    ) !== 0
  );
}

/** Whether a point is in a closed ring, or within `slack` of it. */
export function inOrOnRing(ring: readonly XY[], p: XY, slack: number): boolean {
  return inRing(ring, p) || edgesOf(ring).some((edge) => gapToEdge(edge, p) <= slack);
}

export function edgesCross([a, b]: [XY, XY], [c, d]: [XY, XY]): boolean {
  return cross(a, b, c) * cross(a, b, d) < 0 && cross(c, d, a) * cross(c, d, b) < 0;
}

export function boxRing(x: number, y: number, width: number, height: number): number[][] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
    [x, y],
  ];
}

/** The convex hull, as a closed anticlockwise ring, by gift wrapping. */
export function hullOf(points: readonly XY[]): XY[] {
  const ring = [points.reduce((a, b) => (b[0] < a[0] || (b[0] === a[0] && b[1] < a[1]) ? b : a))];
  do {
    const from = ring[ring.length - 1];
    ring.push(
      points.reduce((best, p) =>
        cross(from, best, p) < 0 ||
        (cross(from, best, p) === 0 && distanceBetween(from, p) > distanceBetween(from, best))
          ? p
          : best,
      ),
    );
  } while (ring[ring.length - 1] !== ring[0]);
  return ring;
}

/** The part of an open convex ring that is nearer to `site` than to each of `others`. */
export function nearerPart(ring: readonly XY[], site: XY, others: readonly XY[]): readonly XY[] {
  return others.reduce<readonly XY[]>((part, other) => {
    const lead = (p: XY) =>
      (other[0] - site[0]) * (other[0] + site[0] - 2 * p[0]) + (other[1] - site[1]) * (other[1] + site[1] - 2 * p[1]);
    return part.flatMap((a, i) => {
      const b = part[(i + 1) % part.length];
      const cut =
        lead(a) * lead(b) < 0
          ? [a.map((value, axis) => value + ((b[axis] - value) * lead(a)) / (lead(a) - lead(b)))]
          : [];
      return lead(a) >= 0 ? [a, ...cut] : cut;
    });
  }, ring);
}

/** Sibson's interpolation: the position's own Thiessen polygon, shared out among the sites that it is taken from. */
export function naturalNeighbourAt(sites: readonly XY[], values: readonly number[], p: XY): number {
  const same = sites.findIndex((site) => distanceBetween(site, p) === 0);
  if (same >= 0) return values[same];
  const own = nearerPart(boxRing(p[0] - 1000, p[1] - 1000, 2000, 2000).slice(1), p, sites);
  return sites.reduce((sum, site, i) => sum + values[i] * areaOf(nearerPart(own, site, sites)), 0) / areaOf(own);
}

/** A longitude and latitude in Web Mercator. */
export function toMercator(degrees: XY): number[] {
  const [longitude, latitude] = degrees.map((value) => (value * Math.PI) / 180);
  return [6_378_137 * longitude, 6_378_137 * Math.asinh(Math.tan(latitude))];
}

export function fromMercator([x, y]: XY): number[] {
  return [x / 6_378_137, Math.atan(Math.sinh(y / 6_378_137))].map((radians) => radians * (180 / Math.PI));
}
