import type {
  AttributeRecord,
  CoordinateReferenceSystem,
  Coverage,
  CRSLike,
  DomainObject,
  Extent,
  GeometryLike,
  GeometryValuePair,
  Path,
  Position,
  SampleDimension,
  SizedIterable,
  ValueObject,
} from '../../../api/index.js';
import { distanceTo } from '../../geometry/distance.js';
import { boundsOf, cornersOf } from '../../geometry/envelope.js';
import { wrapInto } from '../../geometry/position.js';
import { type Region, regionsIn } from '../../geometry/region.js';
import { mapPaths } from '../../geometry/shape.js';
import { transformEnvelope } from '../../geometry/transform-envelope.js';
import { filtered, listed, mapped } from '../../grid/collection.js';
import { withFurtherAxes } from '../../referencing/axes.js';
import type { CoordinateTransform } from '../../referencing/coordinate-transform.js';
import { findTransform } from '../../referencing/find-transform.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { AbstractCoverage } from '../core/abstract-coverage.js';
import { metadataOf } from '../raster/adopt.js';
import { recordsOrOutside } from '../values/records.js';
import { requireCoverage } from '../values/require-coverage.js';

export function sampleDimensionsOf(coverage: Coverage): SampleDimension[] {
  return Array.from({ length: coverage.numSampleDimensions }, (_, i) => coverage.getSampleDimension(i));
}

/** The distance from a position to the nearest part of a domain object. */
export function distanceToObject({ spatialElements = [] }: DomainObject, coordinates: readonly number[]): number {
  return Math.min(...spatialElements.map((shape) => distanceTo(shape, coordinates)));
}

export class TransformedCoverage extends AbstractCoverage {
  readonly #source: Coverage;
  readonly #toSource: CoordinateTransform;
  readonly #dimensions: SampleDimension[];

  constructor(source: Coverage, crs: CoordinateReferenceSystem) {
    super(transformEnvelope({ ...source.envelope, crs: source.crs }, crs), source.rangeType, {
      name: (source as Partial<AbstractCoverage>).name,
      metadata: metadataOf(source),
      commonPointRule: source.commonPointRule,
      sources: [source],
    });
    this.#source = source;
    this.#toSource = findTransform(this.crs, source.crs);
    this.#dimensions = sampleDimensionsOf(source);
  }

  override get sampleDimensions(): readonly SampleDimension[] {
    return this.#dimensions;
  }

  override get domainExtents(): readonly Extent[] {
    return this.#source.domainExtents.map((extent) => ({ ...extent, envelope: this.envelope }));
  }

  #object({ spatialElements = [], temporalElements }: DomainObject): DomainObject {
    const forward = this.#toSource.inverse();
    const project = (path: Path) => path.map((point) => wrapInto(forward.transform(point), this.envelope));
    return {
      spatialElements: spatialElements.map((shape) => ({ ...mapPaths(shape, project), crs: this.crs })),
      temporalElements,
    };
  }

  #pair({ geometry, value }: GeometryValuePair): GeometryValuePair {
    return { geometry: this.#object(geometry), value };
  }

  /** The source's own shapes, for drawing. A grid's points stand for their pixels, and are left out. */
  get elements(): SizedIterable<GeometryValuePair | ValueObject> | undefined {
    const { elements } = this.#source as { elements?: SizedIterable<GeometryValuePair | ValueObject> };
    if (!elements || 'valueAssignment' in this.#source) return undefined;
    return mapped(elements, (element) =>
      'value' in element
        ? this.#pair(element)
        : {
            geometry: this.#object(element.geometry),
            controlValues: element.controlValues.map((pair) => this.#pair(pair)),
            interpolate: (position: Position) =>
              element.interpolate(this.#toSource.transform(this.coordinatesOf(position))),
          },
    );
  }

  list(): SizedIterable<GeometryValuePair> {
    return mapped(this.#source.list(), (pair) => this.#pair(pair));
  }

  protected pairsWithin(area: GeometryLike): SizedIterable<GeometryValuePair> {
    const crs = parseCRS(this.#source.crs);
    const near = (region: Region) =>
      transformEnvelope(
        {
          lower: this.envelope.lower.map((low, i) => Math.max(low, region.bounds.lower[i] ?? low)),
          upper: this.envelope.upper.map((high, i) => Math.min(high, region.bounds.upper[i] ?? high)),
          crs: this.crs,
        },
        crs,
      );
    const regions = regionsIn(area, this.envelope).filter(({ bounds }) =>
      bounds.lower.every((low, i) => low <= this.envelope.upper[i] && bounds.upper[i] >= this.envelope.lower[i]),
    );
    if (regions.length === 0) return listed([]);
    const { lower, upper } = boundsOf(
      regions.map(near).flatMap((box) => [box.lower, box.upper]),
      crs.axes.length,
    );
    const margins = lower.map((low, i) => 1e-3 * (upper[i] - low) + 1e-9 * Math.abs(low));
    const candidates = this.#source.select({
      lower: lower.map((low, i) => low - margins[i]),
      upper: upper.map((high, i) => high + margins[i]),
    });
    return filtered(
      mapped(candidates, (pair) => this.#pair(pair)),
      ({ geometry }) => regions.some((region) => geometry.spatialElements?.every((shape) => region.encloses(shape))),
    );
  }

  /** Nearness differs between systems, so the source's nearest only set a radius, within which all are measured again. */
  protected nearestPairs(coordinates: number[], count: number): (GeometryValuePair & { distance: number })[] {
    const measure = (pairs: readonly GeometryValuePair[]) =>
      pairs
        .map((pair) => this.#pair(pair))
        .map((pair) => ({ ...pair, distance: distanceToObject(pair.geometry, coordinates) }))
        .sort((a, b) => a.distance - b.distance);
    const centre = this.#toSource.transform(coordinates);
    const first = measure(this.#source.find(centre, count));
    if (first.length < count) return first;
    const radius = first[first.length - 1].distance;
    const box = this.#toSource.transformMany(
      Float64Array.from(
        cornersOf({
          lower: coordinates.map((value) => value - radius),
          upper: coordinates.map((value) => value + radius),
        }).flat(),
      ),
    );
    const reach = Math.max(
      ...Array.from(
        { length: box.length / centre.length },
        (_, k) => Math.hypot(...centre.map((value, i) => box[k * centre.length + i] - value)) || Infinity,
      ),
    );
    for (let limit = 4 * count; ; limit *= 4) {
      const found = this.#source.find(centre, limit);
      if (found.length < limit || distanceToObject(found[limit - 1].geometry, centre) > reach) return measure(found);
    }
  }

  protected recordsAt(coordinates: number[]): readonly AttributeRecord[] | undefined {
    const there = Array.from(this.#toSource.transformMany(Float64Array.from(coordinates)));
    return (
      (Number.isNaN(there[0]) ? undefined : recordsOrOutside(this.#source, there)) ??
      (this.inEnvelope(coordinates) && [])
    );
  }

  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    return mapped(this.#source.evaluateInverse(value), (object) => this.#object(object));
  }
}

/**
 * Anyone's coverage as seen in another system. Positions are transformed exactly as they come; nothing is resampled.
 * A system of two axes replaces the horizontal ones, and a height or time stays as it is.
 *
 * @throws `UnknownCRSError` for a system that is not known, and `TransformError` if no transform leads to it.
 * @example
 * ```ts
 * import { GridCoverageFactory, transformCoverage } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * // EPSG:4326 puts latitude first.
 * console.log(transformCoverage(grid, 'EPSG:4326').evaluate([41.5, 11.5])); // → [ { band1: 2 } ]
 * ```
 */
export function transformCoverage(coverage: Coverage, crs: CRSLike): AbstractCoverage {
  const [source, target] = [parseCRS(requireCoverage(coverage).crs), parseCRS(crs)];
  const partial = target.axes.length === 2 && source.axes.length > 2 && source.kind !== 'geocentric';
  return new TransformedCoverage(coverage, partial ? withFurtherAxes(target, source) : target);
}
