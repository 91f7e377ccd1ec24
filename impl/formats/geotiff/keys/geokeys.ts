import { decodeText } from '../../io/text.js';
import type { Directory } from '../../tiff/directory.js';
import { FIELD, TAG } from '../../tiff/tags.js';
import type { TiffField } from '../../tiff/write-directory.js';

/** The GeoTIFF keys that we read or write. */
export const KEY = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographic: 2048,
  geographicCitation: 2049,
  datum: 2050,
  primeMeridian: 2051,
  angularUnit: 2054,
  angularUnitSize: 2055,
  ellipsoid: 2056,
  semiMajor: 2057,
  semiMinor: 2058,
  inverseFlattening: 2059,
  azimuthUnit: 2060,
  primeMeridianLongitude: 2061,
  toWGS84: 2062,
  projected: 3072,
  projectedCitation: 3073,
  projection: 3074,
  method: 3075,
  linearUnit: 3076,
  linearUnitSize: 3077,
  parallel1: 3078,
  parallel2: 3079,
  originLongitude: 3080,
  originLatitude: 3081,
  falseEasting: 3082,
  falseNorthing: 3083,
  falseOriginLongitude: 3084,
  falseOriginLatitude: 3085,
  falseOriginEasting: 3086,
  falseOriginNorthing: 3087,
  centreLongitude: 3088,
  centreLatitude: 3089,
  centreEasting: 3090,
  centreNorthing: 3091,
  originScale: 3092,
  centreScale: 3093,
  azimuth: 3094,
  poleLongitude: 3095,
  gridAngle: 3096,
  vertical: 4096,
  verticalCitation: 4097,
  verticalDatum: 4098,
  verticalUnit: 4099,
  epoch: 5120,
} as const;

export const VERTICAL_KEYS = /* @__PURE__ */ (() => [
  KEY.vertical,
  KEY.verticalCitation,
  KEY.verticalDatum,
  KEY.verticalUnit,
])();

export const USER_DEFINED = 32_767;

/** A key holds a code, a text, or one or more doubles. */
export type GeoKeys = Map<number, number | string | readonly number[]>;

/** The code that a key holds. 32767 is none: it says that other keys spell the thing out. */
export const registeredCode = (value: unknown) =>
  typeof value === 'number' && value > 0 && value !== USER_DEFINED ? value : undefined;

/** The number of an id such as `EPSG:4326`, if a key can hold it. */
export function codeOf(id: string | undefined): number | undefined {
  const code = Number(/^EPSG:(\d+)$/.exec(id ?? '')?.[1]);
  return code < USER_DEFINED ? code : undefined;
}

/** A name as part of a citation or of WKT, without the characters that would end it there or that GDAL takes for a field. */
export const plainName = (name: string) => name.replace(/[|"\0\n]|ESRI PE String| = /g, ' ').slice(0, 200);

/** The projection methods by their GeoTIFF codes. */
export const GEOTIFF_METHODS: Readonly<Record<number, string>> = {
  1: 'Transverse Mercator',
  2: 'Modified Alaska Transverse Mercator',
  3: 'Hotine Oblique Mercator',
  4: 'Laborde Oblique Mercator',
  5: 'Rosenmund Oblique Mercator',
  6: 'Spherical Oblique Mercator',
  7: 'Mercator',
  8: 'Lambert Conformal Conic 2SP',
  9: 'Lambert Conformal Conic 1SP',
  10: 'Lambert Azimuthal Equal Area',
  11: 'Albers',
  12: 'Azimuthal Equidistant',
  13: 'Equidistant Conic',
  14: 'Stereographic',
  15: 'Polar Stereographic',
  16: 'Oblique Stereographic',
  17: 'Equirectangular',
  18: 'Cassini',
  19: 'Gnomonic',
  20: 'Miller Cylindrical',
  21: 'Orthographic',
  22: 'Polyconic',
  23: 'Robinson',
  24: 'Sinusoidal',
  25: 'Van der Grinten',
  26: 'New Zealand Map Grid',
  27: 'Transverse Mercator South Orientated',
  28: 'Cylindrical Equal Area',
  9815: 'Hotine Oblique Mercator variant B',
};

/** GeoTIFF defines some fifty keys. */
const MOST_KEYS = 1000;

export async function readGeoKeys(directory: Directory): Promise<GeoKeys> {
  const [entries, doubles, text] = await Promise.all([
    directory.numbers(TAG.geoKeys),
    directory.numbers(TAG.geoDoubles),
    directory.bytes(TAG.geoText),
  ]);
  const keys: GeoKeys = new Map();
  for (let at = 4; at + 4 <= Math.min(entries.length, 4 + 4 * Math.min(entries[3], MOST_KEYS)); at += 4) {
    const [key, location, count, value] = entries.slice(at, at + 4);
    if (location === TAG.geoText) keys.set(key, decodeText(text.subarray(value, value + count)).replace(/[|\0]$/, ''));
    else if (location === TAG.geoDoubles) {
      // A number that is not there is NaN, which spoils the system but not the rest of the file.
      keys.set(
        key,
        Array.from({ length: Math.min(count, 16) }, (_, i) => doubles[value + i] ?? Number.NaN),
      );
    } else keys.set(key, location === 0 ? value : entries[value]);
  }
  return keys;
}

/** The three tags that hold keys. */
export function geoKeyFields(keys: GeoKeys): TiffField[] {
  // GDAL reads a vertical system only from GeoTIFF 1.1.
  const entries = [1, 1, VERTICAL_KEYS.some((key) => keys.has(key)) ? 1 : 0, keys.size];
  const doubles: number[] = [];
  let text = '';
  const length = (value: string) => new TextEncoder().encode(value).length;
  for (const [key, value] of [...keys].sort(([a], [b]) => a - b)) {
    if (typeof value === 'number') entries.push(key, 0, 1, value);
    else if (typeof value === 'string') {
      entries.push(key, TAG.geoText, length(value) + 1, length(text));
      text += `${value}|`;
    } else entries.push(key, TAG.geoDoubles, value.length, doubles.push(...value) - value.length);
  }
  return [
    { tag: TAG.geoKeys, type: FIELD.short, values: entries },
    { tag: TAG.geoDoubles, type: FIELD.double, values: doubles },
    { tag: TAG.geoText, type: FIELD.text, values: text },
  ].filter(({ values }) => values.length > 0);
}
