import type { CRSLike } from '../referencing/crs.js';
import type { Point } from './geometry.js';

/** Coordinates together with the system that they are in. */
export interface DirectPosition {
  /** One number per axis, in the system's own order. */
  readonly coordinates: readonly number[];
  /** The system that gives the coordinates their meaning and order, such as `EPSG:4326`. */
  readonly crs: CRSLike;
}

/**
 * A position as an argument: numbers in the coverage's own system and axis order, coordinates with their system,
 * or a GeoJSON Point, which is WGS 84 longitude and latitude unless it carries a `crs`.
 */
export type Position = readonly number[] | DirectPosition | Point;

/**
 * A WGS 84 position in degrees. It means the same place whatever the coverage's system and axis order.
 *
 * @example
 * ```ts
 * import { lonLat, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif'); // in UTM metres
 * console.log(dem.evaluate(lonLat(16.33, 45.19)).length); // → 1
 * ```
 */
export function lonLat(longitude: number, latitude: number): DirectPosition {
  return { coordinates: [longitude, latitude], crs: 'OGC:CRS84' };
}
