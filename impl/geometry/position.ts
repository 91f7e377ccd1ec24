import {
  type CoordinateReferenceSystem,
  type DirectPosition,
  type Envelope,
  type Point,
  PointOutsideCoverageError,
  type Position,
} from '../../api/index.js';
import { crsLabel, horizontalCRS } from '../referencing/axes.js';
import { requireDimension } from '../referencing/dimension.js';
import { findTransform } from '../referencing/find-transform.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { sameCRS } from '../referencing/same-crs.js';
import { boundsContain, describeEnvelope } from './envelope.js';
import { wrappingAxis } from './repeat.js';

/** A position's coordinates in `crs`. They are NaN where that system cannot show it. */
export function toCoordinates(position: Position, crs: CoordinateReferenceSystem): number[] {
  const dimension = crs.axes.length;
  const bare = Array.isArray(position) || ArrayBuffer.isView(position);
  const given = (bare ? position : (position as DirectPosition | undefined)?.coordinates) as
    | ArrayLike<number>
    | undefined;
  if (typeof given?.length !== 'number') {
    throw new TypeError(
      `A position is [x, y], { coordinates, crs } or a GeoJSON Point, unlike ${JSON.stringify(position)}.`,
    );
  }
  const coordinates: number[] = [];
  for (let i = 0; i < given.length; i++) {
    if (typeof given[i] !== 'number')
      throw new TypeError(
        `Coordinates must be numbers, unlike those of ${JSON.stringify(Array.from(given))}.${Object(given[i]) instanceof Date ? ' For a time, give date.getTime().' : ''}`,
      );
    coordinates.push(given[i]);
  }
  const { crs: own, type } = position as Partial<Point>;
  if (bare || (own === undefined && type !== 'Point')) {
    if (coordinates.length !== dimension) requireDimension(coordinates, dimension, `A position in ${crsLabel(crs)}`);
    return coordinates;
  }
  const source = parseCRS(own ?? 'OGC:CRS84');
  if (source.axes.length === 2 && coordinates.length > 2 && (coordinates.length === dimension || type === 'Point')) {
    // A height or time after a horizontal position is already in the coverage's own terms.
    const horizontal = toCoordinates({ coordinates: coordinates.slice(0, 2), crs: source }, horizontalCRS(crs));
    return toCoordinates([...horizontal, ...coordinates.slice(2, dimension)], crs);
  }
  requireDimension(coordinates, source.axes.length, `A position in ${crsLabel(source)}`);
  const latitude = source.axes.findIndex(({ name, unit }) => name === 'latitude' && unit === 'degree');
  if (Math.abs(coordinates[latitude]) > 90 && !sameCRS(source, crs)) {
    const hint =
      own === undefined
        ? "A GeoJSON Point is longitude and latitude; for the coverage's own system, pass the bare coordinates."
        : `${crsLabel(source)} puts ${source.axes[0].name} first.`;
    throw new PointOutsideCoverageError(`(${coordinates.join(', ')}) has a latitude beyond a pole. ${hint}`);
  }
  return Array.from(findTransform(source, crs).transformMany(Float64Array.from(coordinates)));
}

/** The coordinates, with the longitude moved by whole turns into the envelope, or as near to it as it gets. */
export function wrapInto(coordinates: number[], envelope: Envelope): number[] {
  const longitude = wrappingAxis(envelope);
  if (!longitude) return coordinates;
  const { axis, turn } = longitude;
  const [low, high] = [envelope.lower[axis], envelope.upper[axis]];
  if (!(coordinates[axis] < low || coordinates[axis] > high) || !Number.isFinite(low + high)) return coordinates;
  return coordinates.with(axis, coordinates[axis] - turn * Math.round((coordinates[axis] - (low + high) / 2) / turn));
}

/** The error for a position outside, with a hint when swapping its coordinates would bring it in. */
export function outsideError(coordinates: readonly number[], envelope: Envelope): PointOutsideCoverageError {
  const [a, b, ...rest] = coordinates;
  const { crs } = envelope;
  let message = `(${coordinates.join(', ')}) is outside the coverage, which spans ${describeEnvelope(envelope)}.`;
  if (b !== undefined && !boundsContain(envelope, coordinates) && boundsContain(envelope, [b, a, ...rest])) {
    const meant = crs.axes[0].name === 'latitude' ? `lonLat(${a}, ${b})` : `[${[b, a, ...rest].join(', ')}]`;
    message += `\n${crsLabel(crs)} puts ${crs.axes[0].name} first; did you mean ${meant}?`;
  }
  return new PointOutsideCoverageError(message);
}
