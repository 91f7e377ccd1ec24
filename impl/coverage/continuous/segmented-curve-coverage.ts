import {
  type AttributeRecord,
  CannotEvaluateError,
  type CurveControl,
  type DomainObject,
  type LineString,
  type Point,
  type PointsDescription,
  type Position,
  type SegmentedCurveCoverage,
  type SegmentedCurvesDescription,
  type SizedIterable,
  type ValueCurve,
} from '../../../api/index.js';
import { distanceTo } from '../../geometry/distance.js';
import { wrapInto } from '../../geometry/position.js';
import { generated, indexed } from '../../grid/collection.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { PairCoverage } from '../core/pair-coverage.js';
import { type PairSet, pointSet, shapeSet } from '../core/pair-set.js';
import { COVERAGE_OPTIONS } from '../values/options.js';
import { applyRule, blendRecords, comparable, makeRecord, recordMatcher, requireMethod } from '../values/records.js';
import { MeasuredCurve } from './measured-curve.js';
import { blendOrFallBack, lagrangeWeights, stencil } from './polynomial.js';

const METHODS = ['linear', 'quadratic', 'cubic'] as const;

/** The distances of a segment's controls, and the index of the first among all control points. */
interface Segment {
  readonly parameters: number[];
  readonly first: number;
}
/** A place on a segment. */
interface Place {
  readonly segment: Segment;
  readonly parameter: number;
}

function readSegments(
  curve: MeasuredCurve,
  given: readonly (readonly CurveControl[])[],
  index: number,
  first: number,
): Segment[] {
  if (!given?.length) throw new RangeError(`Curve ${index} has no segments.`);
  let [reached, count] = [0, first];
  return given.map((controls, i) => {
    const parameters = controls.map(({ parameter }) => parameter);
    const end = parameters[parameters.length - 1];
    if (
      parameters.length < 2 ||
      !(parameters[0] >= reached && end <= curve.length * (1 + 1e-9)) ||
      !parameters.every((value, k) => k === 0 || value > parameters[k - 1])
    ) {
      throw new RangeError(
        `Segment ${i} of curve ${index} has the parameters [${parameters.join(', ')}]. It needs two or more that increase, from ${reached} to the curve's length, ${curve.length}.`,
      );
    }
    reached = end;
    count += parameters.length;
    return { parameters, first: count - parameters.length };
  });
}

export class CurveCoverage extends PairCoverage<Point> implements SegmentedCurveCoverage {
  readonly interpolationMethod: (typeof METHODS)[number];
  readonly #shapes: PairSet<LineString>;
  readonly #curves: { line: MeasuredCurve; segments: Segment[] }[];

  constructor(description: SegmentedCurvesDescription) {
    warnOfOptions('A segmented curve', description, ['crs', 'curves', 'interpolation', ...COVERAGE_OPTIONS]);
    const { crs, commonPointRule } = description;
    const shapes = shapeSet<LineString>(
      { crs, elements: description.curves?.map(({ geometry }) => ({ geometry, value: {} })) },
      ['LineString'],
    );
    const points: PointsDescription['points'][number][] = [];
    const curves = description.curves.map((curve, i) => {
      const line = new MeasuredCurve(shapes.geometryAt(i).coordinates);
      const segments = readSegments(line, curve.segments, i, points.length);
      for (const { parameter, value } of curve.segments.flat())
        points.push({ position: line.positionAt(parameter), value });
      return { line, segments };
    });
    super(pointSet({ crs, points }).set, { commonPointRule }, shapes.envelope);
    this.#shapes = shapes;
    this.#curves = curves;
    this.interpolationMethod = requireMethod(description.interpolation, METHODS, 'A segmented curve');
  }

  get elements(): SizedIterable<ValueCurve> {
    return indexed(this.#curves.length, (i) => this.#element(i));
  }

  #places(curve: number, position: readonly number[]): Place[] {
    const { line, segments } = this.#curves[curve];
    const slack = 4 * this.#shapes.slack + 8 * Number.EPSILON * line.length;
    return line.parametersAt(position, this.#shapes.slack).flatMap((along) =>
      segments.flatMap((segment) => {
        const { parameters } = segment;
        const parameter = parameters.find((control) => Math.abs(control - along) <= slack) ?? along;
        return parameter >= parameters[0] && parameter <= parameters[parameters.length - 1]
          ? [{ segment, parameter }]
          : [];
      }),
    );
  }

  #interpolate({ segment: { parameters, first }, parameter }: Place): AttributeRecord {
    const interval = Math.min(
      parameters.length - 2,
      parameters.findLastIndex((control) => control <= parameter),
    );
    const controls = (degree: number) => {
      const nodes = stencil(interval, degree, 0, parameters.length - 1);
      return [
        nodes.map((node) => this.pairs.table.at(first + node)),
        lagrangeWeights(
          nodes.map((node) => parameters[node]),
          parameter,
        ),
      ] as const;
    };
    const linear = blendRecords(...controls(1), this.rangeType);
    return this.interpolationMethod === 'linear'
      ? linear
      : blendOrFallBack(...controls(METHODS.indexOf(this.interpolationMethod) + 1), this.rangeType, linear);
  }

  #records(places: Place[]): readonly AttributeRecord[] {
    const rule = this.commonPointRule;
    if (rule !== 'start' && rule !== 'end')
      return applyRule(
        places.map((place) => this.#interpolate(place)),
        rule,
        this.rangeType,
      );
    const chosen =
      places.find(({ segment, parameter }) => parameter === segment.parameters.at(rule === 'start' ? 0 : -1)) ??
      places[0];
    return chosen ? [this.#interpolate(chosen)] : [];
  }

  #element(curve: number): ValueCurve {
    const shape = this.#shapes.geometryAt(curve);
    const controlsOf = ({ parameters, first }: Segment) => parameters.map((_, i) => this.pairs.pairAt(first + i));
    const at = (position: Position) => wrapInto(this.coordinatesOf(position), this.envelope);
    return {
      geometry: { spatialElements: [shape] },
      controlValues: this.#curves[curve].segments.flatMap(controlsOf),
      segment: (position, tolerance = 0) =>
        distanceTo(shape, at(position)) > tolerance + this.#shapes.slack
          ? []
          : this.#places(curve, at(position)).map(({ segment }) => ({
              startParameter: segment.parameters[0],
              endParameter: segment.parameters[segment.parameters.length - 1],
              controlPoints: controlsOf(segment),
            })),
      interpolate: (position) =>
        this.#records(this.#places(curve, at(position)))[0] ?? makeRecord(this.rangeType, () => null),
    };
  }

  curve(position: Position, tolerance = Infinity): ValueCurve {
    const coordinates = wrapInto(this.coordinatesOf(position), this.envelope);
    const [nearest] = coordinates.every(Number.isFinite) ? this.#shapes.nearest(coordinates, 1) : [];
    if (!(nearest?.distance <= tolerance + this.#shapes.slack))
      throw new CannotEvaluateError(
        `No curve is within ${tolerance} of (${coordinates.join(', ')}); the nearest is ${nearest?.distance} away.`,
      );
    return this.#element(nearest.index);
  }

  locate(position: Position): ValueCurve[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#shapes.holding(coordinates).map((curve) => this.#element(curve)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const position = this.inEnvelope(given);
    return position && this.#records(this.#shapes.holding(position).flatMap((curve) => this.#places(curve, position)));
  }

  /** The points at which a curve takes the value. Each interval is searched in 16 steps, so a closer pair of crossings is missed. */
  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    const matches = recordMatcher(value, this.rangeType);
    const [name, level] = Object.entries(value).find(([, given]) => typeof comparable(given) === 'number') ?? [];
    if (name === undefined) return super.evaluateInverse(value);
    const steps = this.interpolationMethod === 'linear' ? 1 : 16;
    const rootsOn = (segment: Segment) => {
      const gap = (parameter: number) =>
        Number(this.#interpolate({ segment, parameter })[name] ?? Number.NaN) - Number(level);
      const stops = segment.parameters.flatMap((from, i, all) =>
        i === all.length - 1
          ? [from]
          : Array.from({ length: steps }, (_, k) => from + ((all[i + 1] - from) * k) / steps),
      );
      return stops
        .flatMap((stop, i) => {
          if (gap(stop) === 0) return [stop];
          if (!(i + 1 < stops.length && gap(stop) * gap(stops[i + 1]) < 0)) return [];
          let [from, to] = [stop, stops[i + 1]];
          for (let round = 0; round < 60; round++)
            [from, to] = gap((from + to) / 2) * gap(stop) > 0 ? [(from + to) / 2, to] : [from, (from + to) / 2];
          return [to];
        })
        .filter((parameter) => matches({ ...this.#interpolate({ segment, parameter }), [name]: level ?? null }));
    };
    return generated(() =>
      this.#curves.flatMap(({ line, segments }) =>
        [...new Set(segments.flatMap(rootsOn))].map(
          (parameter): DomainObject => ({
            spatialElements: [{ type: 'Point', coordinates: line.positionAt(parameter), crs: this.crs }],
          }),
        ),
      ),
    );
  }
}
