import type { CRSLike } from '../referencing/crs.js';
import type { Point } from './geometry.js';

/** Coordinates together with the system that they are in. */
export interface DirectPosition {
  /** One number per axis, in the system's own order. */
  readonly coordinates: readonly number[];
  /** The system. */
  readonly crs: CRSLike;
}

/**
 * A position as an argument: numbers in the coverage's own system and axis order, coordinates with their system,
 * or a GeoJSON Point, which is WGS 84 longitude and latitude unless it carries a `crs`.
 */
export type Position = readonly number[] | DirectPosition | Point;

/** A WGS 84 position in degrees. It means the same place whatever the coverage's system and axis order. */
export function lonLat(longitude: number, latitude: number): DirectPosition {
  return { coordinates: [longitude, latitude], crs: 'OGC:CRS84' };
}
