import Flatbush from 'flatbush';
import type {
  AttributeRecord,
  CRSLike,
  DomainObject,
  Envelope,
  Geometry,
  GeometryLike,
  Period,
  Point,
  PointsDescription,
  ShapesDescription,
  SizedIterable,
} from '../../../api/index.js';
import { distanceTo } from '../../geometry/distance.js';
import { boundsOf, freezeEnvelope, roundingSlack } from '../../geometry/envelope.js';
import { requirePeriod } from '../../geometry/period.js';
import { interiorPoint, ringArea } from '../../geometry/planar.js';
import { regionsIn } from '../../geometry/region.js';
import { geometryIn, pathsOf, polygonsOf } from '../../geometry/shape.js';
import { requireClosedSolid } from '../../geometry/solid.js';
import { filtered } from '../../grid/collection.js';
import { crsLabel } from '../../referencing/axes.js';
import { requireDimension } from '../../referencing/dimension.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { RecordTable } from './record-table.js';

/** Geometries with records, and a spatial index over them that is built when first needed. */
export class PairSet<G extends Geometry> {
  readonly envelope: Envelope;
  /** From the first instant of any object to the last. */
  readonly period: Period | undefined;
  /** How far from an object rounding can leave a position that is on it. */
  readonly slack: number;
  #index: Flatbush | undefined;

  /** @param boxOf - Writes the least x and y of an object, then the greatest. */
  constructor(
    readonly size: number,
    envelope: Envelope,
    readonly table: RecordTable,
    readonly geometryAt: (index: number) => G,
    readonly boxOf: (index: number) => [number, number, number, number],
    readonly periods: readonly (Period | undefined)[] = [],
  ) {
    this.envelope = envelope;
    this.slack = roundingSlack(envelope);
    const known = periods.filter((period) => period !== undefined).map(requirePeriod);
    if (known.length > 0)
      this.period = known.reduce((a, b) => ({
        begin: new Date(Math.min(+a.begin, +b.begin)),
        end: new Date(Math.max(+a.end, +b.end)),
      }));
  }

  get index(): Flatbush {
    if (!this.#index) {
      const index = new Flatbush(this.size);
      for (let i = 0; i < this.size; i++) index.add(...this.boxOf(i));
      index.finish();
      this.#index = index;
    }
    return this.#index;
  }

  pairAt(index: number): { geometry: DomainObject<G>; value: AttributeRecord } {
    const period = this.periods[index];
    return {
      geometry: { spatialElements: [this.geometryAt(index)], temporalElements: period ? [period] : [] },
      value: this.table.at(index),
    };
  }

  /** The objects whose boxes come within `reach` of a position, in their own order. */
  around([x, y]: readonly number[], reach: number): number[] {
    return Number.isNaN(x + y)
      ? []
      : this.index.search(x - reach, y - reach, x + reach, y + reach).sort((a, b) => a - b);
  }

  /** The objects that hold a position, boundary included. */
  holding(coordinates: readonly number[]): number[] {
    return this.around(coordinates, this.slack).filter(
      (i) => distanceTo(this.geometryAt(i), coordinates) <= this.slack,
    );
  }

  within(area: GeometryLike): SizedIterable<number> {
    const regions = regionsIn(area, this.envelope);
    const { slack } = this;
    const near = regions.flatMap(({ bounds: { lower, upper } }) =>
      this.index.search(lower[0] - slack, lower[1] - slack, upper[0] + slack, upper[1] + slack),
    );
    return filtered(
      [...new Set(near)].sort((a, b) => a - b),
      (i) => regions.some((region) => region.encloses(this.geometryAt(i))),
    );
  }

  /** At least the `count` nearest objects, nearest first. Those nearest by box set a radius that holds the truly nearest. */
  nearest(coordinates: readonly number[], count: number): { index: number; distance: number }[] {
    const measure = (index: number) => ({ index, distance: distanceTo(this.geometryAt(index), coordinates) });
    const radius = this.index
      .neighbors(coordinates[0], coordinates[1], count)
      .reduce((most, i) => Math.max(most, measure(i).distance), 0);
    return this.around(coordinates, radius * (1 + 1e-12) + this.slack)
      .map(measure)
      .sort((a, b) => a.distance - b.distance);
  }
}

function requireSome(items: readonly unknown[] | undefined, what: string): void {
  if (!items?.length) throw new RangeError(`A coverage needs at least one ${what}, and none was given.`);
}

/** The points of a description, and their coordinates interleaved. */
export function pointSet({
  crs: system,
  points,
}: PointsDescription | (Omit<PointsDescription, 'crs'> & { crs: CRSLike })): {
  set: PairSet<Point>;
  coordinates: Float64Array;
} {
  requireSome(points, 'point');
  const crs = parseCRS(system);
  const n = crs.axes.length;
  const coordinates = new Float64Array(points.length * n);
  const bounds = boundsOf([], n);
  let timed = false;
  for (let i = 0; i < points.length; i++) {
    const { position, period } = points[i];
    if (position?.length !== n) requireDimension(position, n, `Point ${i}, in ${crsLabel(crs)},`);
    for (let axis = 0; axis < n; axis++) {
      const value = position[axis];
      if (!Number.isFinite(value))
        throw new RangeError(`Point ${i} is at (${position.join(', ')}). Coordinates must be finite numbers.`);
      coordinates[i * n + axis] = value;
      if (value < bounds.lower[axis]) bounds.lower[axis] = value;
      if (value > bounds.upper[axis]) bounds.upper[axis] = value;
    }
    timed ||= !!period;
  }
  const set = new PairSet<Point>(
    points.length,
    freezeEnvelope(bounds, crs),
    new RecordTable(points.length, (i) => points[i].value),
    (i) => ({
      type: 'Point',
      coordinates:
        n === 2 ? [coordinates[2 * i], coordinates[2 * i + 1]] : Array.from(coordinates.subarray(i * n, i * n + n)),
      crs,
    }),
    (i) => [coordinates[i * n], coordinates[i * n + 1], coordinates[i * n], coordinates[i * n + 1]],
    timed ? points.map(({ period }) => period) : [],
  );
  return { set, coordinates };
}

/** The shapes of a description, which must be of these types. */
export function shapeSet<G extends Geometry>(
  { crs: system, elements }: Omit<ShapesDescription<G>, 'crs'> & { crs: CRSLike },
  types: readonly G['type'][],
): PairSet<G> {
  requireSome(elements, 'element');
  const crs = parseCRS(system);
  const shapes = elements.map(({ geometry }, i) => {
    try {
      const shape = geometryIn<G>(geometry, crs);
      if (!types.includes(shape.type)) throw new TypeError(`It is a ${shape.type}, not a ${types.join(' or ')}.`);
      for (const path of pathsOf(shape))
        for (const point of path) requireDimension(point, crs.axes.length, `A position in ${crsLabel(crs)}`);
      if (shape.type === 'Solid') requireClosedSolid(shape.coordinates);
      else if (
        polygonsOf(shape).some(
          (rings) => !interiorPoint(rings.slice(0, 1)) || (rings[0].length <= 4 && ringArea(rings[0]) === 0),
        )
      )
        throw new RangeError('It has a ring without area.');
      return shape;
    } catch (error) {
      throw Object.assign(error as Error, { message: `Element ${i}: ${(error as Error).message}` });
    }
  });
  const boxes = shapes.map((shape) => boundsOf(pathsOf(shape).flat(), crs.axes.length));
  return new PairSet(
    shapes.length,
    freezeEnvelope(
      boundsOf(
        boxes.flatMap(({ lower, upper }) => [lower, upper]),
        crs.axes.length,
      ),
      crs,
    ),
    new RecordTable(shapes.length, (i) => elements[i].value),
    (i) => shapes[i],
    (i) => [boxes[i].lower[0], boxes[i].lower[1], boxes[i].upper[0], boxes[i].upper[1]],
    elements.map(({ period }) => period),
  );
}
