import type {
  AttributeRecord,
  DiscreteCoverage,
  DiscreteSurfaceCoverage,
  DomainObject,
  Geometry,
  Position,
  SizedIterable,
  Surface,
  ThiessenPolygonCoverage,
  ThiessenValuePolygon,
  TinCoverage,
  ValueTriangle,
} from '../../../api/index.js';
import { wrappingAxis } from '../../geometry/repeat.js';
import { warnOfOptions } from '../../platform/warnings.js';
import type { CoverageOptions } from '../core/abstract-coverage.js';
import { PairCoverage, type PairOf } from '../core/pair-coverage.js';
import { type PairSet, shapeSet } from '../core/pair-set.js';
import { COVERAGE_OPTIONS } from '../values/options.js';
import { applyRule, requireRule, UNORDERED_RULES } from '../values/records.js';

/** Points, curves, surfaces or solids, each with one record. */
export class ShapeCoverage<G extends Geometry> extends PairCoverage<G> implements DiscreteCoverage<PairOf<G>> {
  triangleSource?: TinCoverage;
  polygonSource?: ThiessenPolygonCoverage;

  constructor(pairs: PairSet<G>, options: CoverageOptions) {
    warnOfOptions('A discrete coverage', options, ['crs', 'points', 'elements', ...COVERAGE_OPTIONS]);
    super(pairs, { ...options, commonPointRule: requireRule(options.commonPointRule, UNORDERED_RULES) });
  }

  get elements(): SizedIterable<PairOf<G>> {
    return this.list();
  }

  /** Objects may lie at several turns of longitude, as on both sides of the antimeridian. */
  #holding(coordinates: number[]): number[] {
    const longitude = wrappingAxis(this.envelope);
    const turns = longitude
      ? [-1, 0, 1].map((n) => coordinates.with(longitude.axis, coordinates[longitude.axis] + n * longitude.turn))
      : [coordinates];
    return [...new Set(turns.flatMap((position) => this.pairs.holding(position)))];
  }

  locate(position: Position): PairOf<G>[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#holding(coordinates).map((i) => this.pairs.pairAt(i)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const coordinates = this.inEnvelope(given);
    return (
      coordinates &&
      applyRule(
        this.#holding(coordinates).map((i) => this.pairs.table.at(i)),
        this.commonPointRule,
        this.rangeType,
      )
    );
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject<G>> {
    return super.evaluateInverse(value) as SizedIterable<DomainObject<G>>;
  }
}

/**
 * The polygons of a TIN or a Thiessen coverage as discrete surfaces. A triangle takes the mean of its corners.
 *
 * @example
 * ```ts
 * import { referenceFactory, toDiscreteSurfaces } from 'geocoverage';
 *
 * const tin = referenceFactory.createTinCoverage({
 *   crs: 'OGC:CRS84',
 *   points: [
 *     { position: [0, 0], value: { height: 0 } },
 *     { position: [4, 0], value: { height: 3 } },
 *     { position: [0, 4], value: { height: 9 } },
 *   ],
 * });
 * console.log(toDiscreteSurfaces(tin).evaluate([1, 1])); // → [ { height: 4 } ]
 * ```
 */
export function toDiscreteSurfaces(coverage: TinCoverage | ThiessenPolygonCoverage): DiscreteSurfaceCoverage {
  const elements = Array.from<ValueTriangle | ThiessenValuePolygon>(coverage.elements ?? []).flatMap(
    ({ geometry, controlValues }) =>
      (geometry.spatialElements ?? []).map((shape) => ({
        geometry: shape,
        value: applyRule(
          controlValues.map(({ value }) => value),
          'average',
          coverage.rangeType,
        )[0],
      })),
  );
  const surfaces = new ShapeCoverage(shapeSet<Surface>({ crs: coverage.crs, elements }, ['Polygon', 'MultiPolygon']), {
    sources: [coverage],
  });
  return Object.assign(surfaces, 'clipArea' in coverage ? { polygonSource: coverage } : { triangleSource: coverage });
}
