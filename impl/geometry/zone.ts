import type { CRSLike, Feature, Geometry, GeometryCollection, GeometryLike, ZoneLike } from '../../api/index.js';
import { eastingFirst } from '../referencing/axes.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { fromWKT } from './shape.js';

/** The system that GeoJSON of before 2016 names, whose coordinates are easting first whatever the system says. */
export function systemOf(crs: unknown): CRSLike | undefined {
  const named = crs as { type?: string; properties?: { name?: string } } | null | undefined;
  if (named?.properties === undefined) return (crs ?? undefined) as CRSLike | undefined;
  if (typeof named.properties?.name !== 'string')
    throw new TypeError(`A GeoJSON crs must name its system, unlike ${JSON.stringify(crs)}.`);
  return eastingFirst(parseCRS(named.properties.name));
}

/**
 * The single geometries of a zone, each in the system that it inherits. Members of a collection that are empty are left out.
 *
 * @param inherited - The system of the collection that holds it.
 */
export function membersOf(zone: ZoneLike, inherited?: CRSLike): GeometryLike[] {
  const given = (typeof zone === 'string' ? fromWKT(zone) : zone) as Exclude<ZoneLike, string>;
  if (typeof given !== 'object' || given === null || !('type' in given)) return [given];
  const crs = systemOf((given as { crs?: unknown }).crs) ?? inherited;
  const each = (members: readonly (Geometry | GeometryCollection | Feature<unknown> | null)[], system?: CRSLike) => {
    if (!Array.isArray(members)) throw new TypeError(`The ${given.type} has no list of members.`);
    return members.flatMap((member) =>
      member === null || member?.coordinates?.length === 0 ? [] : membersOf(member, system),
    );
  };
  if (given.type === 'FeatureCollection') return each(given.features, crs ?? 'OGC:CRS84');
  if (given.type === 'Feature') return each([given.geometry], crs ?? 'OGC:CRS84');
  if (given.type === 'GeometryCollection') return each(given.geometries, crs);
  return [crs === undefined ? given : { ...given, crs }];
}
