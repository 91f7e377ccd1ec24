import {
  type CoordinateReferenceSystem,
  type Envelope,
  type Feature,
  type Geometry,
  TransformError,
} from '../../api/index.js';
import { horizontalAxes, horizontalCRS, longitudeAxis } from '../referencing/axes.js';
import { findTransform } from '../referencing/find-transform.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { readProjParameters } from '../referencing/proj-string.js';
import { clipGeometries } from './clip.js';
import { type Bounds, boundsContain, boundsOf } from './envelope.js';
import { geometryIn, mapPaths, pathsOf, readGeometry } from './shape.js';
import { transformEnvelope } from './transform-envelope.js';

const surroundings = new WeakMap<Envelope, WeakMap<CoordinateReferenceSystem, Bounds | undefined>>();

/** A box of longitudes and latitudes that holds an envelope with room to spare, unless the envelope has no such place. */
function boxAround(envelope: Envelope, crs: CoordinateReferenceSystem, turn: number): Bounds | undefined {
  const flat = (ends: readonly number[]) =>
    horizontalAxes(envelope.crs)
      .toSorted()
      .map((axis) => ends[axis]);
  const own = { lower: flat(envelope.lower), upper: flat(envelope.upper), crs: horizontalCRS(envelope.crs) };
  if (![...own.lower, ...own.upper].every(Number.isFinite)) return undefined;
  try {
    const { lower, upper } = transformEnvelope(own, crs);
    const [x, y] = horizontalAxes(crs);
    const margin = (axis: number) => 0.02 * (upper[axis] - lower[axis]) + 1e-6 * turn;
    // A map is torn opposite its central meridian, and a margin must not reach across that.
    const centre = (Number(readProjParameters(own.crs.definition ?? '').get('lon_0') ?? Number.NaN) * turn) / 360;
    const middle = (lower[x] + upper[x]) / 2;
    const near = Number.isNaN(centre) ? middle : centre + turn * Math.round((middle - centre) / turn);
    const whole = upper[x] - lower[x] >= turn;
    const [west, east] = [near - turn / 2, near + turn / 2];
    // Short of the pole, which some projections put infinitely far off, unless the envelope reaches it.
    const towards = (pole: number, end: number) => Math.min(margin(y), Math.abs(pole - end) / 2);
    return {
      lower: lower
        .with(x, whole ? west : Math.max(Math.min(west, lower[x]), lower[x] - margin(x)))
        .with(y, lower[y] - towards(-turn / 4, lower[y])),
      upper: upper
        .with(x, whole ? east : Math.min(Math.max(east, upper[x]), upper[x] + margin(x)))
        .with(y, upper[y] + towards(turn / 4, upper[y])),
    };
  } catch (error) {
    if (error instanceof TransformError) return undefined;
    throw error;
  }
}

/**
 * The part of a geometry that is near an envelope, in the envelope's system; or nothing, if no part is. Far from its own
 * area a projection folds, tears or fails, so longitudes and latitudes are cut to the surroundings before they are projected.
 */
export function geometryNear(input: Geometry | string | Feature, envelope: Envelope): Geometry | undefined {
  const geometry = readGeometry(input);
  const crs = horizontalCRS(parseCRS(geometry.crs ?? envelope.crs));
  const longitude = longitudeAxis(crs);
  if (!longitude || longitudeAxis(envelope.crs) || geometry.type === 'Solid') return geometryIn(geometry, envelope.crs);
  findTransform(crs, horizontalCRS(envelope.crs));
  const { axis, turn } = longitude;
  const known = surroundings.get(envelope) ?? new WeakMap();
  if (!known.has(crs)) surroundings.set(envelope, known.set(crs, boxAround(envelope, crs, turn)));
  const box: Bounds | undefined = known.get(crs);
  const { lower, upper } = boundsOf(pathsOf(geometry).flat(), 2);
  if (Math.max(-lower[1 - axis], upper[1 - axis]) > turn / 4 + 1e-9)
    throw new TransformError(
      `The ${geometry.type} has a latitude beyond a pole. A Feature is in longitude and latitude; for the coverage's own system, pass its bare geometry.`,
    );
  if (!box || [lower, upper].every((corner) => boundsContain(box, corner))) return geometryIn(geometry, envelope.crs);
  const copies = [-turn, 0, turn]
    .filter((by) => lower[axis] + by <= box.upper[axis] && upper[axis] + by >= box.lower[axis])
    .map((by) => mapPaths(geometry, (path) => path.map((point) => point.with(axis, point[axis] + by))));
  const part = copies.length > 0 ? clipGeometries(copies, box) : undefined;
  return part && geometryIn(part, envelope.crs);
}
