import type {
  AttributeRecord,
  DomainObject,
  Envelope,
  Geometry,
  GeometryLike,
  Path,
  Point,
  Position,
  SizedIterable,
  Surface,
  ThiessenDescription,
  ThiessenPolygonCoverage,
  ThiessenValuePolygon,
} from '../../../api/index.js';
import { distanceTo } from '../../geometry/distance.js';
import { boundsOf, freezeEnvelope, readEnvelope, roundingSlack } from '../../geometry/envelope.js';
import { clipNearer, interiorPoint, ringArea } from '../../geometry/planar.js';
import { wrapInto } from '../../geometry/position.js';
import { boundsPolygon, geometryIn, pathsOf, polygonsOf } from '../../geometry/shape.js';
import { filtered, indexed, mapped } from '../../grid/collection.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { PairCoverage } from '../core/pair-coverage.js';
import { pointSet } from '../core/pair-set.js';
import { COVERAGE_OPTIONS } from '../values/options.js';
import {
  applyRule,
  blendRecords,
  recordMatcher,
  requireMethod,
  requireRule,
  UNORDERED_RULES,
} from '../values/records.js';
import { invertSurface } from './contour-tracer.js';
import { lostAreas } from './lost-area.js';
import { Triangulation, trianglesAt } from './triangulation.js';

export const TESSELLATION_METHODS = ['nearest-neighbour', 'lost-area'] as const;

function clipSurface(area: GeometryLike | undefined, envelope: Envelope): Surface {
  const box =
    area === undefined
      ? envelope
      : typeof area === 'object' && 'lower' in area
        ? readEnvelope(area, envelope.crs)
        : undefined;
  const surface = geometryIn<Geometry>(box ? boundsPolygon(box, box.crs) : (area as Geometry), envelope.crs);
  if ((surface.type === 'Polygon' || surface.type === 'MultiPolygon') && polygonsOf(surface).every(interiorPoint))
    return surface;
  throw new RangeError(
    area === undefined
      ? 'The points span no area. Give a clipArea.'
      : `The clip area must be a polygon with an area, unlike this ${surface.type}.`,
  );
}

export class VoronoiCoverage extends PairCoverage<Point> implements ThiessenPolygonCoverage {
  readonly interpolationMethod: 'nearest-neighbour' | 'lost-area';
  readonly clipArea: Surface;
  readonly #triangulation: Triangulation;

  constructor(description: ThiessenDescription) {
    warnOfOptions('A Thiessen coverage', description, [
      'crs',
      'points',
      'interpolation',
      'clipArea',
      ...COVERAGE_OPTIONS,
    ]);
    const { set, coordinates } = pointSet(description);
    const triangulation = new Triangulation(set, coordinates, 'A Thiessen coverage');
    const clipArea = clipSurface(description.clipArea, set.envelope);
    const bounds = boundsOf([...pathsOf(clipArea).flat(), set.envelope.lower, set.envelope.upper], 2);
    super(
      set,
      { commonPointRule: requireRule(description.commonPointRule, UNORDERED_RULES) },
      freezeEnvelope(bounds, set.envelope.crs),
    );
    this.#triangulation = triangulation;
    this.clipArea = clipArea;
    this.interpolationMethod = requireMethod(description.interpolation, TESSELLATION_METHODS, 'A Thiessen coverage');
  }

  get elements(): SizedIterable<ThiessenValuePolygon> {
    const all = indexed(this.pairs.size, (site) => (this.#triangulation.used[site] ? this.#element(site) : undefined));
    return filtered(
      all,
      (element) => !!element?.geometry.spatialElements?.length,
    ) as SizedIterable<ThiessenValuePolygon>;
  }

  #position(site: number): readonly number[] {
    return this.pairs.geometryAt(site).coordinates;
  }

  #element(site: number): ThiessenValuePolygon {
    const centre = this.#position(site);
    const others = this.#triangulation.neighboursOf(site).map((other) => this.#position(other));
    const polygons = polygonsOf(this.clipArea).flatMap((rings) => {
      const cut = rings.map((ring) =>
        others.reduce<Path>((part, other) => clipNearer(part, centre, other), ring.slice(1)),
      );
      const area = cut.reduce((sum, ring, i) => sum + (i === 0 ? 1 : -1) * Math.abs(ringArea(ring)), 0);
      return area > 1e-12 * Math.abs(ringArea(cut[0]))
        ? [cut.filter((ring) => ringArea(ring) !== 0).map((ring) => [...ring, ring[0]])]
        : [];
    });
    const { crs } = this;
    const shape: Surface =
      polygons.length === 1
        ? { type: 'Polygon', coordinates: polygons[0], crs }
        : { type: 'MultiPolygon', coordinates: polygons, crs };
    return {
      geometry: { spatialElements: polygons.length > 0 ? [shape] : [] },
      controlValues: [this.pairs.pairAt(site)],
      interpolate: (position) => this.#interpolate(site, wrapInto(this.coordinatesOf(position), this.envelope)),
    };
  }

  /** The sites that are nearest to a position in the clip area. */
  #holding(position: readonly number[]): number[] {
    const slack = roundingSlack(this.envelope);
    if (distanceTo(this.clipArea, position) > slack) return [];
    const near = this.pairs.nearest(position, 1);
    return near
      .filter(({ index, distance }) => this.#triangulation.used[index] && distance <= near[0].distance + slack)
      .map(({ index }) => index);
  }

  #interpolate(site: number, position: readonly number[]): AttributeRecord {
    if (this.interpolationMethod === 'nearest-neighbour') return this.pairs.table.at(site);
    const { lower, upper } = this.envelope;
    // The plane is not cut to the clip area: that would bend a planar surface near its edge.
    const reach = 1e4 * Math.hypot(upper[0] - lower[0], upper[1] - lower[1]);
    const areas = lostAreas(
      site,
      (other) => this.#position(other).map((value, i) => value - position[i]),
      (other) => this.#triangulation.neighboursOf(other),
      reach,
    );
    return blendRecords(
      Array.from(areas.keys(), (other) => this.pairs.table.at(other)),
      [...areas.values()],
      this.rangeType,
      0,
    );
  }

  locate(position: Position): ThiessenValuePolygon[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#holding(coordinates).map((site) => this.#element(site)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const position = this.inEnvelope(given);
    return (
      position &&
      applyRule(
        this.#holding(position).map((site) => this.#interpolate(site, position)),
        this.commonPointRule,
        this.rangeType,
      )
    );
  }

  /** Under nearest neighbour, the polygons with the value. Under lost area, contours within the hull of the points. */
  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    const matches = recordMatcher(value, this.rangeType);
    if (this.interpolationMethod === 'nearest-neighbour')
      return mapped(
        filtered(this.elements, ({ controlValues }) => matches(controlValues[0].value)),
        ({ geometry }) => geometry,
      );
    return invertSurface(this, value, (field) => {
      const valueAt = this.pairs.table.numbers(field);
      const evaluate = (position: readonly number[]) =>
        Number(this.recordsAt([...position])?.[0]?.[field] ?? Number.NaN);
      return {
        valueAt,
        evaluate,
        positionAt: (site) => this.#position(site),
        faces: (level) => trianglesAt(this.#triangulation.triangles, valueAt, level),
      };
    });
  }
}
