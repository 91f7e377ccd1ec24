import fc from 'fast-check';
import type { PointsDescription, Polygon } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { cellsIn, distanceBetween } from '../model/grid.js';
import { cross, type XY } from '../model/plane.js';
import { EASTING_FIRST, isGeographic, PROJECTED } from '../model/systems.js';
import { sizeOf } from '../model/tolerance.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Probe } from '../runner/probe.js';
import { outlinesOf, pointOf, recordNumbers } from '../runner/readings.js';
import type { Given } from '../runner/requirement.js';
import { systemsFor } from './places.js';
import { between, flavoursFor, magnitudeOf, oneOf } from './samples.js';

/** Places a small lattice in a system. The model works on the lattice, where its arithmetic is exact. */
export interface Frame {
  readonly crs: string;
  readonly origin: readonly number[];
  readonly unit: number;
  /** −1 for an axis along which the lattice runs backwards. */
  readonly signs?: readonly number[];
}

const FRAMES: readonly Frame[] = [
  { crs: 'EPSG:3857', origin: [0, 0], unit: 1 },
  { crs: 'EPSG:32633', origin: [500_000, 4_650_000], unit: 1 },
  { crs: 'EPSG:3857', origin: [-4096, -4096], unit: 1024 },
  { crs: 'EPSG:32633', origin: [612_345, 9_000_000], unit: 0.125 },
  { crs: 'OGC:CRS84', origin: [10, 40], unit: 0.25 },
];

const LATER_FRAMES: readonly Frame[] = [
  { crs: 'OGC:CRS84', origin: [-1, -1], unit: 0.25 },
  { crs: 'OGC:CRS84', origin: [-71, -34], unit: 1 / 64 },
  { crs: 'OGC:CRS84', origin: [179, -17], unit: 0.25 },
  { crs: 'EPSG:3857', origin: [-19_000_000, -8], unit: 2 },
  { crs: 'EPSG:32733', origin: [166_021, 1_116_915], unit: 32 },
  { crs: 'EPSG:3031', origin: [-16_384, -16_384], unit: 4096 },
  { crs: 'EPSG:2263', origin: [984_250, 194_000], unit: 4 },
];

const EXTREME_FRAMES: readonly Frame[] = [
  { crs: 'EPSG:3857', origin: [0, 0], unit: 2 ** -40 },
  { crs: 'EPSG:32633', origin: [0, 0], unit: 2 ** 30 },
  { crs: 'EPSG:32633', origin: [0, 0], unit: 2 ** -20 },
  { crs: 'OGC:CRS84', origin: [10, 40], unit: 2 ** -22 },
];

export function placements(abilities: Abilities, systems = EASTING_FIRST): fc.Arbitrary<Frame> {
  const frames = abilities.extreme ? EXTREME_FRAMES : [...FRAMES, ...(abilities.edition > 1 ? LATER_FRAMES : [])];
  return oneOf(
    frames.filter((frame) => systemsFor(abilities, systems).includes(frame.crs)),
    `one of the systems ${systems.join(', ')}`,
  );
}

/** Cases that measure distances. In degrees, a library may measure along the Earth; only our rulings say otherwise. */
export function measured<Case>(given: Given<Case>): Given<Case> {
  return (abilities) => {
    const crs = abilities.edition < 2 ? abilities.crs : systemsFor(abilities, PROJECTED);
    unsupportedUnless(crs.length > 0, 'a projected system');
    return given({ ...abilities, crs });
  };
}

export function place({ origin, unit, signs = [] }: Frame, point: XY): number[] {
  return point.map((value, axis) => (origin[axis] ?? 0) + value * unit * (signs[axis] ?? 1));
}

export function unplace({ origin, unit, signs = [] }: Frame, position: XY): number[] {
  return position.map((value, axis) => (value - (origin[axis] ?? 0)) / (unit * (signs[axis] ?? 1)) + 0);
}

export function placedPolygon(frame: Frame, ...rings: XY[][]): Polygon {
  return { type: 'Polygon', coordinates: rings.map((ring) => ring.map((point) => place(frame, point))) };
}

/** The first ring or line of a domain object, on the lattice, without repeated vertices. */
export async function latticeOutline(object: Probe, frame: Frame): Promise<number[][]> {
  const [path = []] = await outlinesOf(object);
  return path.filter((point, i) => String(point) !== String(path[i - 1])).map((point) => unplace(frame, point));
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

/** Scattered points with values, mostly on a lattice so coarse that many are collinear or cocircular. */
export interface Scatter {
  readonly frame: Frame;
  readonly sites: XY[];
  readonly values: number[];
  readonly query: XY;
  /** Into how many parts the sites divide a unit of the lattice. 1 when absent. */
  readonly fineness?: number;
  /** The power of two by which whole values were multiplied. 1 when absent. */
  readonly magnitude?: number;
}

const FINE = 64;

/** The two short sides of each triangle of least area that spans the lattice. Its circle is many times as wide. */
const SLIVERS = cellsIn({ low: [1, 1, 1, 1], high: [7, 7, 7, 7] }).filter(
  ([p, q, r, s]) => Math.abs(p * s - q * r) === 1 && p + r >= 7 && p + r <= 8 && q + s <= 8,
);

/** A sliver, and those of the others that leave it on the hull. */
function withSliver(others: readonly XY[], seed: number): XY[] {
  const [p, q, r, s] = SLIVERS[seed % SLIVERS.length];
  const [a, b, c] = [
    [0, 0],
    [p, q],
    [p + r, q + s],
  ].map(
    ([x, y]) =>
      [
        [x, y],
        [y, x],
        [8 - x, y],
      ][seed % 3],
  );
  const behind = (site: XY) => cross(a, c, site) * cross(a, c, b) > 1;
  return [a, b, c, ...(seed % 2 ? others.filter(behind) : [])];
}

/** Points of a parabola modulo a prime, of which no three are in line. */
const inGeneralPosition = (count: number, seed: number): XY[] =>
  Array.from({ length: count }, (_, i) => (seed + 193 * i) % 509).map((n) => [
    (n + 1) / FINE,
    (((n * n * 37) % 509) + 1) / FINE,
  ]);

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
        ...(abilities.edition > 1 && {
          spread: oneOf(
            abilities.large ? ['lattice', 40, 40, 260, 260, 260] : ['lattice', 'lattice', 'lattice', 'sliver', 0, 0],
          ),
          seed: between(0, 508),
          flavour: oneOf(flavoursFor(abilities, true)),
        }),
      })
      .map(({ frame, points, query, spread = 'lattice', seed = 0, flavour }): Scatter => {
        const drawn = points.map(([point]) => point);
        const own =
          typeof spread === 'number'
            ? inGeneralPosition(spread || points.length + (seed % 4), seed)
            : spread === 'sliver'
              ? withSliver(drawn, seed)
              : drawn;
        const sites = [...fixed, ...own];
        const [a, b] = sites;
        // Points that are all in line get one more, beside it.
        if (sites.every((site) => cross(a, b, site) === 0))
          sites.push([a[0] + Math.sign(a[1] - b[1]), a[1] + Math.sign(b[0] - a[0])]);
        const whole = sites.map((_, i) => points[i - fixed.length]?.[1] ?? ((7 * i) % 211) - 9);
        if (abilities.edition < 2) return { frame, sites, values: whole, query };
        const [magnitude, fineness] = [magnitudeOf(flavour), typeof spread === 'number' ? FINE : 1];
        const restyle = {
          negative: (value: number) => -1 - Math.abs(value),
          'around zero': (value: number) => (value % 3) + 0,
        }[flavour as 'negative'];
        return {
          // Points in metres come no closer than those of the plain lattice do.
          frame: isGeographic(frame.crs) || frame.unit > 64 ? frame : { ...frame, unit: frame.unit * fineness },
          sites,
          values: whole.map((value) => magnitude * (restyle?.(value) ?? value)),
          query: seed % 8 === 7 ? own[seed % own.length] : query,
          fineness,
          magnitude,
        };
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

/** The indices of the sites that are nearest to a position, if a step east counts for `stretch` of a step north. */
export function nearestSites({ sites }: Scatter, [x, y]: XY, stretch = 1): number[] {
  const gaps = sites.map((site) => (stretch * (site[0] - x)) ** 2 + (site[1] - y) ** 2);
  const least = Math.min(...gaps);
  return [...sites.keys()].filter((i) => gaps[i] === least);
}

/** Whether one site is nearest, and in degrees whether it also is along the Earth. */
export function hasOneNearest(scatter: Scatter, query: XY): boolean {
  const cosine = Math.cos((place(scatter.frame, query)[1] * Math.PI) / 180);
  const stretches = isGeographic(scatter.frame.crs) ? [1, 0.9 * cosine, 1.1 * cosine] : [1];
  return new Set(stretches.flatMap((stretch) => nearestSites(scatter, query, stretch))).size === 1;
}

/** Of a value between these sites: its own rounding, and its steepest slope times the position's. A sliver's height is at least 1/12 of the fineness's inverse square. */
export function scatterTolerance({ frame, values, fineness = 1 }: Scatter, epsilon: number): number {
  return sizeOf(Math.max(...values.map(Math.abs))) * (64 * epsilon + 24 * fineness ** 2 * latticeTolerance(frame));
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
