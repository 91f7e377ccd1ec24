import type { Envelope, EnvelopeLike, Geometry, GeometryLike, Solid } from '../../api/index.js';
import { horizontalCRS } from '../referencing/axes.js';
import { findTransform } from '../referencing/find-transform.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { distanceTo } from './distance.js';
import { type Bounds, boundsContain, boundsOf, readEnvelope, roundingSlack } from './envelope.js';
import { geometryNear } from './nearby.js';
import { distanceToPaths, insideRings, interiorPoint, piecePoints, pointBetween } from './planar.js';
import { repeatingAxis, wrappingAxis } from './repeat.js';
import { boundsPolygon, mapPaths, pathsOf, polygonsOf, readGeometry } from './shape.js';
import { distanceToFace, faceCrossings, insideSolid } from './solid.js';
import { transformEnvelope } from './transform-envelope.js';

/** What `select` and its like keep things within. It is in a coverage's own system, and includes its boundary. */
export class Region {
  readonly bounds: Bounds;
  readonly #slack: number;

  /** @param geometry - Its shape. A region without one is the box itself. */
  constructor(
    readonly geometry: Geometry | undefined,
    bounds?: Bounds,
  ) {
    this.bounds = bounds ?? boundsOf(geometry ? pathsOf(geometry).flat() : [], geometry?.type === 'Solid' ? 3 : 2);
    this.#slack = roundingSlack(this.bounds);
  }

  covers(point: readonly number[]): boolean {
    return (
      boundsContain(this.bounds, point, this.#slack) &&
      (!this.geometry || distanceTo(this.geometry, point) <= this.#slack)
    );
  }

  /** Whether every point of `inner` is in the region. */
  encloses(inner: Geometry): boolean {
    const paths = pathsOf(inner);
    if (!paths.every((path) => path.every((point) => this.covers(point)))) return false;
    const outer = this.geometry;
    if (!outer || paths.every((path) => path.length === 1)) return true;
    if (outer.type === 'Solid') return this.#enclosesInSpace(outer, inner);
    for (const point of piecePoints(paths, pathsOf(outer))) if (!this.covers(point)) return false;
    // An outline within the region may still surround one of its holes, or be one.
    return polygonsOf(inner).every((rings) => {
      const inside = interiorPoint(rings);
      if (!inside) return true;
      if (polygonsOf(outer).length === 0 || !this.covers(inside)) return false;
      for (const point of piecePoints(pathsOf(outer), rings)) {
        if (insideRings(rings, point) && distanceToPaths(rings, point, 2) > this.#slack) return false;
      }
      return true;
    });
  }

  #enclosesInSpace(outer: Solid, inner: Geometry): boolean {
    const edgesInside = pathsOf(inner).every((path) =>
      path.slice(1).every((b, i) => {
        const a = path[i];
        const cuts = [
          0,
          1,
          ...faceCrossings(
            outer.coordinates,
            a,
            b.map((value, k) => value - a[k]),
          ).filter((t) => t > 0 && t < 1),
        ].sort((p, q) => p - q);
        return cuts.slice(1).every((cut, k) => this.covers(pointBetween(a, b, (cut + cuts[k]) / 2)));
      }),
    );
    const swallowed = (point: readonly number[]) =>
      inner.type === 'Solid' &&
      insideSolid(inner.coordinates, point) &&
      inner.coordinates.every((face) => distanceToFace(face, point) > this.#slack);
    return edgesInside && !pathsOf(outer).flat().some(swallowed);
  }

  shifted(axis: number, by: number): Region {
    const move = (point: readonly number[]) => point.with(axis, point[axis] + by);
    return new Region(this.geometry && mapPaths(this.geometry, (path) => path.map(move)), {
      lower: move(this.bounds.lower),
      upper: move(this.bounds.upper),
    });
  }
}

/** An area as regions in the envelope's system: none if it is far off, else one, or where it wraps each whole-turn copy that meets the envelope. */
export function regionsIn(area: GeometryLike, envelope: Envelope): Region[] {
  const { crs } = envelope;
  let longitude = wrappingAxis(envelope);
  const near = (shape: Exclude<GeometryLike, EnvelopeLike>) => {
    const given = readGeometry(shape);
    // A shape stays in one piece as it is projected, so it may come to reach past the edge of a map.
    if (given.crs && !findTransform(horizontalCRS(parseCRS(given.crs)), horizontalCRS(crs)).matrix)
      longitude = repeatingAxis(crs);
    const geometry = geometryNear(given, envelope);
    return geometry && new Region(geometry);
  };
  let region: Region | undefined;
  if (typeof area === 'object' && area !== null && 'lower' in area) {
    const box = readEnvelope(area, crs);
    const exact = box.lower.length > 2 || findTransform(box.crs, horizontalCRS(crs)).matrix;
    region = exact ? new Region(undefined, transformEnvelope(box, crs)) : near(boundsPolygon(box, box.crs));
  } else region = near(area);
  if (!region) return [];

  if (!longitude) return [region];
  const { axis, turn } = longitude;
  const first = Math.ceil((envelope.lower[axis] - region.bounds.upper[axis]) / turn);
  const last = Math.floor((envelope.upper[axis] - region.bounds.lower[axis]) / turn);
  if (!(last - first < 8)) return [region];
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => region.shifted(axis, (first + i) * turn));
}
