import { buffer } from 'node:stream/consumers';
import type { CoordinateReferenceSystem, ZoneLike } from '../../api/index.js';
import { decodeText } from '../../impl/formats/io/text.js';
import { fromWKT } from '../../impl/geometry/shape.js';
import { systemOf } from '../../impl/geometry/zone.js';
import { parseCRS } from '../../impl/referencing/parse-crs.js';
import { bytesOf, readingError } from './text-pieces.js';

/** A feature as it was written. */
export interface ZoneFeature {
  readonly type: 'Feature';
  readonly id?: unknown;
  readonly geometry?: { coordinates?: unknown } | null;
  readonly properties?: Record<string, unknown> | null;
  readonly crs?: unknown;
}

/** A file of zones, whatever single object it holds. */
export interface ZoneFile {
  /** What a FeatureCollection has besides its features, such as its `crs`. */
  readonly members: object;
  readonly features: readonly ZoneFeature[];
  /** Each feature as a zone, with its system. */
  readonly zones: readonly ZoneLike[];
}

const MARK = `digits-${Math.random().toString(36).slice(2)}:`;

/** Puts back the whole numbers that {@link readZones} held as text, since a double would round them. */
export const withLongNumbers = (text: string) =>
  text.replace(new RegExp(`"${MARK}(-?\\d+)"|${MARK}`, 'g'), (_, digits = '') => digits);

function parse(text: string): Record<string, unknown> {
  if (!text.trim()) throw new Error('It is empty.');
  if (/^\s*(MULTI|POLYGON|POINT|LINESTRING|GEOMETRYCOLLECTION)/i.test(text))
    return fromWKT(text.trim()) as Record<string, unknown>;
  try {
    const held = text.replace(/(?<!\\)(":\s*)(-?\d{16,})(?=\s*[,}])/g, `$1"${MARK}$2"`);
    return Object(JSON.parse(held));
  } catch (error) {
    throw new Error(`It is not GeoJSON: ${(error as Error).message.replace(/\s+/g, ' ')}.`);
  }
}

const GEOMETRY_TYPE = /^((Multi)?(Point|LineString|Polygon)|GeometryCollection)$/;

function zoneFile(json: Record<string, unknown>, given: CoordinateReferenceSystem | undefined): ZoneFile {
  const { features: listed, ...members } = json;
  const collection = json.type === 'FeatureCollection';
  if (!(collection ? Array.isArray(listed) : json.type === 'Feature' || GEOMETRY_TYPE.test(String(json.type))))
    throw new Error('It is not GeoJSON: it holds no FeatureCollection, Feature or geometry.');
  const single = json.type === 'Feature' ? json : { type: 'Feature', properties: {}, geometry: json };
  const features = (collection ? listed : [single]) as ZoneFeature[];
  const named = given ?? systemOf(json.crs);
  const shared = parseCRS(named ?? 'OGC:CRS84');
  const zones = features.map((feature, i) => {
    if (feature?.type !== 'Feature') throw new Error(`Member ${i + 1} of its features is no Feature.`);
    const { geometry = null, crs } = feature;
    const first = [geometry?.coordinates].flat(4) as number[];
    if (!named && !crs && (Math.abs(first[0]) > 720 || Math.abs(first[1]) > 90))
      throw new Error(
        `Feature ${i + 1} is at ${first[0]}, ${first[1]}, which is no longitude and latitude. Give the system of the zones with --crs.`,
      );
    return { type: 'Feature', properties: null, geometry, crs: given ?? crs ?? shared } as ZoneLike;
  });
  return { members: collection ? members : {}, features, zones };
}

/** @param crs - The system of the zones, whatever the file says. GeoJSON that names none is in WGS 84. */
export async function readZones(
  path: string,
  crs: CoordinateReferenceSystem | undefined,
  signal: AbortSignal,
): Promise<ZoneFile> {
  try {
    return zoneFile(parse(decodeText(await buffer(bytesOf(path, signal)))), crs);
  } catch (error) {
    signal.throwIfAborted();
    throw readingError(path, error);
  }
}
