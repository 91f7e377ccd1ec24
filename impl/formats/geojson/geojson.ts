import type { Path } from '../../../api/index.js';
import {
  type AttributeRecord,
  type CRSLike,
  type DiscreteCoverage,
  type DomainObject,
  type Feature,
  type FeatureCollection,
  FormatError,
  type Geometry,
  type GeometryCollection,
  type GeometryValuePair,
  type Period,
} from '../../../api/index.js';
import type { CoverageOptions } from '../../coverage/core/abstract-coverage.js';
import { shapeSet } from '../../coverage/core/pair-set.js';
import { ShapeCoverage } from '../../coverage/discrete/discrete-coverage.js';
import { clipPath } from '../../geometry/clip.js';
import { boundsOf } from '../../geometry/envelope.js';
import { mapPaths, pathsOf } from '../../geometry/shape.js';
import { warnOfOptions } from '../../platform/warnings.js';
import { eastingFirst, horizontalCRS } from '../../referencing/axes.js';
import { findTransform } from '../../referencing/find-transform.js';
import { parseCRS } from '../../referencing/parse-crs.js';

/** Options of {@link fromGeoJSON}. */
export interface GeoJSONOptions extends CoverageOptions {
  /** The system of the coordinates, easting first. WGS 84 longitude and latitude, or what a legacy `crs` member names, when absent. */
  readonly crs?: CRSLike;
  /** When a feature holds, from its properties. */
  readonly period?: (properties: Readonly<Record<string, unknown>>) => Period | undefined;
}

const KINDS: readonly (readonly Geometry['type'][])[] = [
  ['Point', 'MultiPoint'],
  ['LineString', 'MultiLineString'],
  ['Polygon', 'MultiPolygon'],
  ['Solid'],
];

function partsOf(geometry: Geometry | GeometryCollection | null): Geometry[] {
  if (geometry?.type === 'GeometryCollection') return (geometry.geometries ?? []).flatMap(partsOf);
  if (!geometry || geometry.coordinates?.length === 0) return [];
  return geometry.type === 'MultiPoint'
    ? geometry.coordinates.map((coordinates) => ({ type: 'Point', coordinates }))
    : [geometry];
}

/**
 * A discrete coverage of the features of a collection, which must all be points, curves, surfaces or solids. Each point of a
 * MultiPoint, and each member of a GeometryCollection, becomes a pair. A property that is a list or an object becomes its
 * JSON text. Features whose geometry is null or empty are skipped.
 *
 * @throws `FormatError` if it is no FeatureCollection, and `UnknownCRSError` if its system is unknown.
 * @example
 * ```ts
 * import { fromGeoJSON } from 'geocoverage';
 *
 * const stations = fromGeoJSON({
 *   type: 'FeatureCollection',
 *   features: [{ type: 'Feature', geometry: { type: 'Point', coordinates: [12.5, 41.9] }, properties: { rain: 4 } }],
 * });
 * console.log(stations.find([12, 42])[0].value); // → { rain: 4 }
 * ```
 */
export function fromGeoJSON(
  collection: FeatureCollection<Geometry | GeometryCollection | null>,
  options: GeoJSONOptions = {},
): DiscreteCoverage & Required<Pick<DiscreteCoverage, 'locate' | 'elements'>> {
  if (collection?.type !== 'FeatureCollection' || !Array.isArray(collection.features))
    throw new FormatError(`This needs a GeoJSON FeatureCollection, not ${collection?.type ?? typeof collection}.`);
  warnOfOptions('fromGeoJSON', options, ['crs', 'period', 'name', 'commonPointRule', 'sources', 'metadata']);
  const { name, commonPointRule, sources, metadata } = options;
  const legacy = (collection as { crs?: { properties?: { name?: string } } }).crs?.properties?.name;
  const elements = (collection.features as Feature<Geometry | GeometryCollection | null>[]).flatMap(
    ({ geometry, properties }) => {
      const plain = (value: unknown) =>
        typeof value === 'object' && value !== null && !(value instanceof Date) ? JSON.stringify(value) : value;
      const value = Object.fromEntries(
        Object.entries(properties ?? {}).map(([name, item]) => [name, plain(item)]),
      ) as AttributeRecord;
      return partsOf(geometry).map((shape) => ({ geometry: shape, value, period: options.period?.(properties ?? {}) }));
    },
  );
  const types = KINDS.find((kind) => kind.includes(elements[0]?.geometry.type)) ?? KINDS.flat();
  const crs = eastingFirst(parseCRS(options.crs ?? legacy ?? (types[0] === 'Solid' ? 'OGC:CRS84h' : 'OGC:CRS84')));
  return new ShapeCoverage(shapeSet({ crs, elements }, types), { name, commonPointRule, sources, metadata });
}

const movedEast = (path: Path, degrees: number): Path => path.map((point) => point.with(0, point[0] + degrees));

/** A path whose longitudes come from a projection, without jumps of a whole turn. */
function unwound(path: Path): Path {
  let last = path[0][0];
  return path.map((point) => {
    last = point[0] - 360 * Math.round((point[0] - last) / 360);
    return point.with(0, last);
  });
}

/** The shape between 180° west and east. A line across the antimeridian is cut there; a polygon stays whole, and runs on past it. */
function withinOneTurn(shape: Geometry): Geometry {
  const { lower, upper } = boundsOf(pathsOf(shape).flat(), 2);
  if (lower[0] >= -180 && upper[0] <= 180) return shape;
  const turnOf = (longitude: number) => Math.floor((longitude + 180) / 360);
  if (!shape.type.endsWith('LineString')) {
    const points = shape.type.endsWith('Point');
    return mapPaths(shape, (path) => movedEast(path, -360 * turnOf(points ? path[0][0] : lower[0])));
  }
  const turns = Array.from({ length: turnOf(upper[0]) - turnOf(lower[0]) + 1 }, (_, i) => turnOf(lower[0]) + i);
  const lines = pathsOf(shape).flatMap((path) =>
    turns.flatMap((turn) =>
      clipPath(movedEast(path, -360 * turn), { lower: [-180, -Infinity], upper: [180, Infinity] }),
    ),
  );
  return lines.length === 1
    ? { type: 'LineString', coordinates: lines[0] }
    : { type: 'MultiLineString', coordinates: lines };
}

/**
 * Domain objects, or pairs with their records, as GeoJSON in WGS 84, with lines cut at the antimeridian; or in `crs`,
 * easting first, as they are.
 *
 * @throws `TransformError` if a position has no place in the system of the result.
 * @example
 * ```ts
 * import { GridCoverageFactory, toGeoJSON } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2]], { envelope: { lower: [10, 40], upper: [12, 41] } });
 * console.log(toGeoJSON(grid.list()).features.map(({ properties }) => properties)); // → [ { band1: 1 }, { band1: 2 } ]
 * ```
 */
export function toGeoJSON(
  items: Iterable<DomainObject | GeometryValuePair>,
  options: { readonly crs?: CRSLike } = {},
): FeatureCollection {
  if (typeof items?.[Symbol.iterator] !== 'function')
    throw new TypeError('toGeoJSON takes domain objects or pairs. For a whole coverage, pass `coverage.list()`.');
  warnOfOptions('toGeoJSON', options, ['crs']);
  const crs = eastingFirst(parseCRS(options.crs ?? 'OGC:CRS84'));
  const features = Array.from(items).flatMap((item) => {
    const [object, properties] = 'value' in item ? [item.geometry, item.value] : [item, {}];
    return (object.spatialElements ?? []).map((shape): Feature => {
      const transform = findTransform(horizontalCRS(parseCRS(shape.crs ?? crs)), horizontalCRS(crs));
      const moved = mapPaths(shape, (path) => {
        const image = path.map((point) =>
          point.length === 2
            ? transform.transform(point)
            : [...transform.transform(point.slice(0, 2)), ...point.slice(2)],
        );
        if (options.crs || transform.matrix) return image;
        const whole = unwound(image);
        // A ring around a pole would no longer close.
        return shape.type.endsWith('LineString') || whole[0][0] === whole[whole.length - 1][0] ? whole : image;
      });
      const { type, coordinates } = options.crs ? moved : withinOneTurn(moved);
      return { type: 'Feature', geometry: { type, coordinates } as Geometry, properties };
    });
  });
  return { type: 'FeatureCollection', features };
}
