import fc from 'fast-check';
import type { PointsDescription, Polygon } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { cellsIn, distanceBetween } from '../model/grid.js';
import { cross, type XY } from '../model/plane.js';
import { EASTING_FIRST } from '../model/systems.js';
import type { Probe } from '../runner/probe.js';
import { outlinesOf, pointOf, recordNumbers } from '../runner/readings.js';
import type { Given } from '../runner/requirement.js';
import { between, oneOf } from './samples.js';

/** Places a small lattice in a system. The model works on the lattice, where its arithmetic is exact. */
export interface Frame {
  readonly crs: string;
  readonly origin: readonly number[];
  readonly unit: number;
}

const FRAMES: readonly Frame[] = [
  { crs: 'EPSG:3857', origin: [0, 0], unit: 1 },
  { crs: 'EPSG:32633', origin: [500_000, 4_650_000], unit: 1 },
  { crs: 'EPSG:3857', origin: [-4096, -4096], unit: 1024 },
  { crs: 'EPSG:32633', origin: [612_345, 9_000_000], unit: 0.125 },
  { crs: 'OGC:CRS84', origin: [10, 40], unit: 0.25 },
];

export function placements({ crs }: Abilities, systems = EASTING_FIRST): fc.Arbitrary<Frame> {
  return oneOf(
    FRAMES.filter((frame) => crs.includes(frame.crs) && systems.includes(frame.crs)),
    `one of the systems ${systems.join(', ')}`,
  );
}

export function place({ origin, unit }: Frame, point: XY): number[] {
  return point.map((value, axis) => (origin[axis] ?? 0) + value * unit);
}

export function unplace({ origin, unit }: Frame, position: XY): number[] {
  return position.map((value, axis) => (value - (origin[axis] ?? 0)) / unit);
}

export function placedPolygon(frame: Frame, ...rings: XY[][]): Polygon {
  return { type: 'Polygon', coordinates: rings.map((ring) => ring.map((point) => place(frame, point))) };
}

/** The first ring or line of a domain object, on the lattice. */
export async function latticeOutline(object: Probe, frame: Frame): Promise<number[][]> {
  return ((await outlinesOf(object))[0] ?? []).map((point) => unplace(frame, point));
}

/** Each pair as its lattice position and its value of z. */
export function controlsOf(pairs: Probe, frame: Frame): Promise<number[][]> {
  return pairs.map(async (pair) => [
    ...unplace(frame, await pointOf(await pair.part('geometry'))),
    ...recordNumbers(await pair.part('value'), ['z']),
  ]);
}

/** The rounding of a placed position, in lattice units. */
export function latticeTolerance({ origin, unit }: Frame): number {
  return 64 * Number.EPSILON * (Math.max(...origin.map(Math.abs)) / unit + 16);
}

export const latticePoint = (most = 8) => fc.tuple(between(0, most), between(0, most));

/** A position in eighths: on lattice points, on the lines between them, and off both. */
export const finePoint = () =>
  fc
    .tuple(between(0, 16), between(0, 16), oneOf([0, 0, 0.125, 0.375]))
    .map(([x, y, nudge]) => [Math.min(8, x / 2 + nudge), y / 2]);

/** Scattered points with values, on a lattice so coarse that many are collinear or cocircular. */
export interface Scatter {
  readonly frame: Frame;
  readonly sites: XY[];
  readonly values: number[];
  readonly query: XY;
}

/** @param fixed - Sites that every case has. */
export function scatters(fixed: readonly XY[] = []): Given<Scatter> {
  return (abilities) =>
    fc
      .record({
        frame: placements(abilities),
        points: fc.uniqueArray(fc.tuple(latticePoint(), between(-50, 50)), {
          minLength: fixed.length > 0 ? 1 : 3,
          maxLength: 10,
          selector: ([point]) => String(point),
        }),
        query: finePoint(),
      })
      .map(({ frame, points, query }) => {
        const sites = [...fixed, ...points.map(([point]) => point)];
        const [a, b] = sites;
        // Points that are all in line get one more, beside it.
        if (sites.every((site) => cross(a, b, site) === 0))
          sites.push([a[0] + Math.sign(a[1] - b[1]), a[1] + Math.sign(b[0] - a[0])]);
        return { frame, sites, values: sites.map((_, i) => points[i - fixed.length]?.[1] ?? 7 * i - 9), query };
      });
}

export function pointsOf({ frame, sites, values }: Scatter): PointsDescription {
  return {
    crs: frame.crs,
    points: sites.map((site, i) => ({ position: place(frame, site), value: { z: values[i] } })),
  };
}

/** A position inside the hull of the sites: a mean of the query's choosing, in sixteenths so that it is exact. */
export function insideHull({ sites, query }: Scatter): number[] {
  const [a, b] = sites;
  const c = sites.find((site) => cross(a, b, site) !== 0) as XY;
  const [u, v] = query.map((value) => 1 + Math.floor(value * 0.75));
  return [0, 1].map((axis) => (u * a[axis] + v * b[axis] + (16 - u - v) * c[axis]) / 16);
}

/** Halfway from the first site to the nearest other: on an edge of every Delaunay triangulation, and between two Thiessen polygons. */
export function onEdge({ sites: [first, ...others] }: Scatter): number[] {
  const [nearest] = others.sort((a, b) => distanceBetween(a, first) - distanceBetween(b, first));
  return first.map((value, axis) => (value + nearest[axis]) / 2);
}

/** Of a value between these sites: its own rounding, and its steepest slope times the position's. A sliver's height is at least 1/12. */
export function scatterTolerance({ frame, values }: Scatter, epsilon: number): number {
  return Math.max(1, ...values.map(Math.abs)) * (64 * epsilon + 24 * latticeTolerance(frame));
}

/** Points at every crossing of a square of the lattice. */
export function square(frame: Frame, side: number, valueAt: (site: number[]) => number | null): PointsDescription {
  const sites = cellsIn({ low: [0, 0], high: [side, side] });
  return {
    crs: frame.crs,
    points: sites.map((site) => ({ position: place(frame, site), value: { z: valueAt(site) } })),
  };
}

export const numbered = ([x, y]: number[]) => 1 + x + 20 * y;
