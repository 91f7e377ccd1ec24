import {
  type CoordinateReferenceSystem,
  type CRSLike,
  type Envelope,
  type EnvelopeLike,
  TransformError,
} from '../../api/index.js';
import { crsLabel, horizontalAxes, horizontalCRS, longitudeAxis } from '../referencing/axes.js';
import type { CoordinateTransform } from '../referencing/coordinate-transform.js';
import { findTransform } from '../referencing/find-transform.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { sameCRS } from '../referencing/same-crs.js';
import { boundsOf, cornersOf, describeEnvelope, freezeEnvelope, readEnvelope } from './envelope.js';
import { type Repeat, repeatingAxis, wrappingAxis } from './repeat.js';

const STEPS = 32;

/** Points over a box, and the box's other coordinates at their low and high ends. */
function lattice({ lower, upper }: Envelope, [x, y]: [number, number]): Float64Array {
  const points: number[] = [];
  for (const base of lower.length > 2 ? [lower, upper] : [lower]) {
    for (let row = 0; row <= STEPS; row++) {
      for (let column = 0; column <= STEPS; column++) {
        const point = [...base];
        point[x] = column === STEPS ? upper[x] : lower[x] + ((upper[x] - lower[x]) * column) / STEPS;
        point[y] = row === STEPS ? upper[y] : lower[y] + ((upper[y] - lower[y]) * row) / STEPS;
        points.push(...point);
      }
    }
  }
  return Float64Array.from(points);
}

const between = (a: number[], b: number[], t: number) => a.map((value, i) => value + (b[i] - value) * t);

/**
 * The points just either side of the seam of a map, between two whose images are far apart. None if the images run off
 * without end instead, as they do near a point that the projection cannot show.
 */
function besideSeam(ends: [number[], number[]], transform: CoordinateTransform): number[] {
  const withImage = (point: number[]) => ({ point, image: transform.transformMany(Float64Array.from(point)) });
  const apart = (p: Float64Array, q: Float64Array) => Math.hypot(p[0] - q[0], p[1] - q[1]);
  let [a, b] = ends.map(withImage);
  const initial = apart(a.image, b.image);
  for (let step = 0; step < 24; step++) {
    const middle = withImage(between(a.point, b.point, 0.5));
    if (apart(a.image, middle.image) > apart(middle.image, b.image)) b = middle;
    else a = middle;
  }
  return apart(a.image, b.image) < 1.5 * initial ? [...a.point, ...b.point] : [];
}

/**
 * Points between the lattice's: along its rim, where the extremes mostly are, up to the edge of the projection, and up to
 * its seam, which a step that is longer than `leap` has crossed.
 */
function refine(input: Float64Array, output: Float64Array, transform: CoordinateTransform, leap: number): Float64Array {
  const { sourceDimension: n, targetDimension: m } = transform;
  const extra: number[] = [];
  const at = (index: number) => Array.from(input.subarray(index * n, index * n + n));
  for (let i = 0; i < (STEPS + 1) ** 2; i++) {
    const [column, row] = [i % (STEPS + 1), Math.floor(i / (STEPS + 1))];
    for (const [j, inside, rim] of [
      [i + 1, column < STEPS, row % STEPS === 0],
      [i + STEPS + 1, row < STEPS, column % STEPS === 0],
    ] as const) {
      if (!inside) continue;
      if (Math.hypot(output[i * m] - output[j * m], output[i * m + 1] - output[j * m + 1]) > leap)
        extra.push(...besideSeam([at(i), at(j)], transform));
      if (Number.isNaN(output[i * m]) !== Number.isNaN(output[j * m])) {
        let [good, bad] = Number.isNaN(output[i * m]) ? [at(j), at(i)] : [at(i), at(j)];
        for (let step = 0; step < 8; step++) {
          const middle = between(good, bad, 0.5);
          if (Number.isNaN(transform.transformMany(Float64Array.from(middle))[0])) bad = middle;
          else good = middle;
        }
        extra.push(...good);
      } else if (rim) for (let step = 1; step < 8; step++) extra.push(...between(at(i), at(j), step / 8));
    }
  }
  return transform.transformMany(Float64Array.from(extra));
}

/** The shortest arc that holds these longitudes: the complement of the widest gap between them. */
function longitudeRange(longitudes: number[], turn: number): [number, number] {
  const sorted = longitudes.map((value) => value - turn * Math.floor(value / turn + 0.5)).sort((a, b) => a - b);
  let range: [number, number] = [sorted[0], sorted[sorted.length - 1]];
  for (let i = 1; i < sorted.length; i++)
    if (sorted[i - 1] + turn - sorted[i] < range[1] - range[0] - 1e-9) range = [sorted[i], sorted[i - 1] + turn];
  return range[1] - range[0] > turn * (1 - 1.01 / STEPS) ? [-turn / 2, turn / 2] : range;
}

/**
 * The smallest box in `target` around an envelope. One that crosses the antimeridian gets an upper longitude above
 * 180, and one around a pole gets every longitude. Parts that `target` cannot show are left out.
 *
 * @throws `TransformError` if no part of it has a place in `target`, and `UnknownCRSError` for a system that is not
 * known.
 * @example
 * ```ts
 * import { transformEnvelope } from 'geocoverage';
 *
 * const { lower, upper } = transformEnvelope({ lower: [0, 0], upper: [1, 1], crs: 'OGC:CRS84' }, 'EPSG:3857');
 * console.log(upper.map((value, i) => Math.round(value - lower[i]))); // → [ 111319, 111325 ]
 * ```
 */
export function transformEnvelope(envelope: EnvelopeLike & { readonly crs: CRSLike }, target: CRSLike): Envelope {
  return projectEnvelope(envelope, target, longitudeAxis);
}

/** An area in the system of an envelope. If that wraps, an area across the seam stays in one piece. */
export function areaOver(area: EnvelopeLike, envelope: Envelope): Envelope {
  return projectEnvelope(
    readEnvelope(area, envelope.crs),
    envelope.crs,
    (crs) => wrappingAxis(envelope) && repeatingAxis(crs),
  );
}

function projectEnvelope(
  envelope: EnvelopeLike & { readonly crs: CRSLike },
  target: CRSLike,
  repeatOf: (crs: CoordinateReferenceSystem) => Repeat | undefined,
): Envelope {
  const source = readEnvelope(envelope, envelope.crs);
  const crs = source.lower.length === 2 ? horizontalCRS(parseCRS(target)) : parseCRS(target);
  const transform = findTransform(source.crs, crs);
  const m = crs.axes.length;
  if (transform.matrix)
    return sameCRS(source.crs, crs)
      ? { ...source, crs }
      : freezeEnvelope(
          boundsOf(
            cornersOf(source).map((corner) => transform.transform(corner)),
            m,
          ),
          crs,
        );

  const input = lattice(source, horizontalAxes(source.crs));
  const output = transform.transformMany(input);
  const placed = (flat: Float64Array) =>
    Array.from({ length: flat.length / m }, (_, i) => flat.subarray(i * m, i * m + m)).filter(
      (point) => !Number.isNaN(point[0]),
    );
  const points = placed(output);
  if (points.length === 0)
    throw new TransformError(`No part of ${describeEnvelope(source)} has a position in ${crsLabel(crs)}.`);
  const longitude = repeatOf(crs);
  const { lower, upper } = boundsOf(points, m);
  const leap = longitude ? Infinity : Math.hypot(upper[0] - lower[0], upper[1] - lower[1]) / 4;
  points.push(...placed(refine(input, output, transform, leap)));
  const bounds = boundsOf(points, m);
  if (longitude?.middle !== undefined) {
    const { axis, turn, middle } = longitude;
    [bounds.lower[axis], bounds.upper[axis]] = longitudeRange(
      points.map((point) => point[axis] - middle),
      turn,
    ).map((end) => end + middle);
  } else if (longitude) {
    const { axis, turn } = longitude;
    const latitude = horizontalAxes(crs)[1];
    const offPole = points.filter((point) => Math.abs(point[latitude]) < turn / 4 - 1e-9);
    if (offPole.length > 0)
      [bounds.lower[axis], bounds.upper[axis]] = longitudeRange(
        offPole.map((point) => point[axis]),
        turn,
      );
    // A rotated pole has longitudes too, and the true pole may lie among them.
    for (const pole of (longitudeAxis(source.crs) && horizontalCRS(source.crs).kind !== 'projected') ||
    m !== source.lower.length
      ? []
      : [-turn / 4, turn / 4]) {
      const image = transform
        .inverse()
        .transformMany(Float64Array.from(bounds.lower, (value, i) => (i === latitude ? pole : value)));
      const own = longitudeAxis(source.crs);
      if (own) image[own.axis] -= own.turn * Math.floor((image[own.axis] - source.lower[own.axis]) / own.turn);
      if (!horizontalAxes(source.crs).every((i) => image[i] > source.lower[i] && image[i] < source.upper[i])) continue;
      (pole < 0 ? bounds.lower : bounds.upper)[latitude] = pole;
      [bounds.lower[axis], bounds.upper[axis]] = [-turn / 2, turn / 2];
    }
  }
  return freezeEnvelope(bounds, crs);
}
