// How servers name systems and their axes.

import { boundsOf, type Fixture, WGS_84 } from './fixtures.js';

export const CRS84 = 'http://www.opengis.net/def/crs/OGC/1.3/CRS84';

export const uriOf = (code: string): string => `http://www.opengis.net/def/crs/EPSG/0/${code.slice(5)}`;

/** The EPSG code in a URI, URN or CURIE, or else the text itself. CRS84 is EPSG:4326, but for its order of axes. */
export function codeOf(text: string): string {
  const number = /EPSG\b.*?(\d+)[\]/]?\s*$/i.exec(text)?.[1];
  return /\bCRS:?84h?\b/i.test(text) ? WGS_84 : number ? `EPSG:${number}` : text;
}

/** Whether one of the fixtures' systems, named thus, puts latitude or northing first. */
export const putsNorthFirst = (text: string): boolean => /EPSG\b.*\b(4326|3006)\b/i.test(text);

/**
 * Whether a server wrote a fixture's lower corner with north first. Its labels decide, unless they are like x and y,
 * which mean either; then the numbers do.
 */
export function isWrittenNorthFirst(fixture: Fixture, labels: readonly string[], [a, b]: readonly number[]): boolean {
  if (/^(lat|n$|north)/i.test(labels[0] ?? '')) return true;
  if (/^(lon|e$|east)/i.test(labels[0] ?? '')) return false;
  const [west, south] = boundsOf(fixture);
  return Math.hypot(b - west, a - south) < Math.hypot(a - west, b - south);
}

/** What servers call the axes of a system when no description says, easting first. The registry's own names lead. */
export function usualAxesOf(code: string): (readonly [string, string])[] {
  const names =
    code === WGS_84 ? 'Lon,Lat Long,Lat lon,lat long,lat longitude,latitude x,y' : 'E,N X,Y x,y easting,northing';
  return names.split(' ').map((pair) => pair.split(',') as [string, string]);
}
