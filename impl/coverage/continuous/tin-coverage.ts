import Flatbush from 'flatbush';
import {
  type AttributeRecord,
  type DomainObject,
  MismatchedDimensionError,
  type Point,
  type Polygon,
  type Position,
  type SizedIterable,
  type Tin,
  type TinCoverage,
  type TinDescription,
  type ValueTriangle,
} from '../../../api/index.js';
import { distanceTo } from '../../geometry/distance.js';
import { turn } from '../../geometry/planar.js';
import { wrapInto } from '../../geometry/position.js';
import { indexed } from '../../grid/collection.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { PairCoverage } from '../core/pair-coverage.js';
import { type PairSet, pointSet } from '../core/pair-set.js';
import { COVERAGE_OPTIONS } from '../values/options.js';
import { applyRule, blendRecords, requireRule, UNORDERED_RULES } from '../values/records.js';
import { invertSurface } from './contour-tracer.js';
import { Triangulation, trianglesAt } from './triangulation.js';

function givenTriangles(triangles: readonly (readonly number[])[], set: PairSet<Point>): Uint32Array {
  if (set.envelope.lower.length !== 2)
    throw new MismatchedDimensionError('A TIN needs a system of two axes. Put heights in the records.');
  for (const [i, corners] of triangles.entries()) {
    if (
      corners?.length !== 3 ||
      !corners.every((corner) => Number.isInteger(corner) && corner >= 0 && corner < set.size)
    ) {
      throw new RangeError(`Triangle ${i} is [${corners}]. It needs three indices from 0 to ${set.size - 1}.`);
    }
    const [a, b, c] = corners.map((corner) => set.geometryAt(corner).coordinates);
    if (turn(a, b, c) === 0)
      throw new RangeError(`Triangle ${i} has no area: its corners ${corners.join(', ')} are in line.`);
  }
  return Uint32Array.from(triangles.flat());
}

export class TriangulatedCoverage extends PairCoverage<Point> implements TinCoverage {
  readonly interpolationMethod = 'barycentric';
  readonly #coordinates: Float64Array;
  readonly #triangles: Uint32Array;
  #index: Flatbush | undefined;

  constructor(description: TinDescription) {
    warnOfOptions('A TIN', description, ['crs', 'points', 'triangles', ...COVERAGE_OPTIONS]);
    const { set, coordinates } = pointSet(description);
    super(set, { commonPointRule: requireRule(description.commonPointRule, UNORDERED_RULES) });
    this.#coordinates = coordinates;
    this.#triangles = description.triangles
      ? givenTriangles(description.triangles, set)
      : new Triangulation(set, coordinates, 'A TIN').triangles;
    if (this.#triangles.length === 0)
      throw new RangeError(
        `A TIN needs a triangle, but ${description.triangles ? 'none was given' : `its ${set.size} point(s) are fewer than three or all in line`}.`,
      );
  }

  get geometry(): Tin {
    return {
      controlPoints: indexed(this.pairs.size, this.pairs.geometryAt),
      triangles: indexed(this.#triangles.length / 3, (i) => this.#outline(i)),
    };
  }

  get elements(): SizedIterable<ValueTriangle> {
    return indexed(this.#triangles.length / 3, (i) => this.#element(i));
  }

  #position(point: number): number[] {
    return [this.#coordinates[2 * point], this.#coordinates[2 * point + 1]];
  }

  #corners(triangle: number): number[] {
    return [0, 1, 2].map((k) => this.#triangles[3 * triangle + k]);
  }

  #outline(triangle: number): Polygon {
    const [a, b, c] = this.#corners(triangle).map((point) => this.#position(point));
    return { type: 'Polygon', coordinates: [turn(a, b, c) > 0 ? [a, b, c, a] : [a, c, b, a]], crs: this.crs };
  }

  #weights(triangle: number, position: readonly number[]): number[] {
    const [a, b, c] = this.#corners(triangle).map((point) => this.#position(point));
    const areas = [turn(position, b, c), turn(a, position, c), turn(a, b, position)];
    return areas.map((area) => area / (areas[0] + areas[1] + areas[2]) + 0);
  }

  #interpolate(triangle: number, position: readonly number[]): AttributeRecord {
    return blendRecords(
      this.#corners(triangle).map((point) => this.pairs.table.at(point)),
      this.#weights(triangle, position),
      this.rangeType,
    );
  }

  #element(triangle: number): ValueTriangle {
    const at = (position: Position) => wrapInto(this.coordinatesOf(position), this.envelope);
    return {
      geometry: { spatialElements: [this.#outline(triangle)] },
      controlValues: this.#corners(triangle).map((point) => this.pairs.pairAt(point)),
      point: (position) => this.#weights(triangle, at(position)),
      interpolate: (position) => this.#interpolate(triangle, at(position)),
    };
  }

  #holding(position: readonly number[]): number[] {
    if (!this.#index) {
      const [triangles, xy] = [this.#triangles, this.#coordinates];
      this.#index = new Flatbush(triangles.length / 3);
      for (let i = 0; i < triangles.length; i += 3) {
        const a = 2 * triangles[i];
        const b = 2 * triangles[i + 1];
        const c = 2 * triangles[i + 2];
        this.#index.add(
          Math.min(xy[a], xy[b], xy[c]),
          Math.min(xy[a + 1], xy[b + 1], xy[c + 1]),
          Math.max(xy[a], xy[b], xy[c]),
          Math.max(xy[a + 1], xy[b + 1], xy[c + 1]),
        );
      }
      this.#index.finish();
    }
    const [x, y] = position;
    const { slack } = this.pairs;
    const near = this.#index.search(x - slack, y - slack, x + slack, y + slack).sort((a, b) => a - b);
    const inside = near.filter((triangle) => this.#weights(triangle, position).every((weight) => weight >= 0));
    // A position computed on the hull may round to just outside it.
    return inside.length > 0
      ? inside
      : near.filter((triangle) => distanceTo(this.#outline(triangle), position) <= slack);
  }

  locate(position: Position): ValueTriangle[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#holding(coordinates).map((triangle) => this.#element(triangle)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const position = this.inEnvelope(given);
    return (
      position &&
      applyRule(
        this.#holding(position).map((triangle) => this.#interpolate(triangle, position)),
        this.commonPointRule,
        this.rangeType,
      )
    );
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    return invertSurface(this, value, (field) => {
      const valueAt = this.pairs.table.numbers(field);
      return {
        valueAt,
        positionAt: (point) => this.#position(point),
        faces: (level) => trianglesAt(this.#triangles, valueAt, level),
      };
    });
  }
}
