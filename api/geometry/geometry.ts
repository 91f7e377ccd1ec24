import type { CRSLike } from '../referencing/crs.js';
import type { EnvelopeLike } from './envelope.js';

/** A geometry shaped like GeoJSON's. */
export interface Shape<Type extends string, Coordinates> {
  /** The kind of geometry. */
  readonly type: Type;
  /** The positions, nested as GeoJSON nests them. */
  readonly coordinates: Coordinates;
  /**
   * The system and axis order of the coordinates. Without it, a geometry given to a coverage is in that coverage's
   * system, easting or longitude first.
   */
  readonly crs?: CRSLike;
}

/** Positions in order: a line, or a closed ring. */
export type Path = readonly (readonly number[])[];
/** One position. */
export type Point = Shape<'Point', readonly number[]>;
/** Several positions. */
export type MultiPoint = Shape<'MultiPoint', Path>;
/** A line of straight segments. */
export type LineString = Shape<'LineString', Path>;
/** Several lines. */
export type MultiLineString = Shape<'MultiLineString', readonly Path[]>;
/** An outer ring, followed by its holes. */
export type Polygon = Shape<'Polygon', readonly Path[]>;
/** Several polygons. */
export type MultiPolygon = Shape<'MultiPolygon', readonly (readonly Path[])[]>;
/** A volume, given by the flat faces that enclose it and its cavities. Each face is a polygon in three dimensions. */
export type Solid = Shape<'Solid', readonly (readonly Path[])[]>;
/** A geometry with length and no area. */
export type Curve = LineString | MultiLineString;
/** A geometry with area and no volume. */
export type Surface = Polygon | MultiPolygon;
/** Any geometry. */
export type Geometry = Point | MultiPoint | Curve | Surface | Solid;

/** A GeoJSON Feature. Its coordinates are WGS 84 longitude and latitude unless its geometry carries a `crs`. */
export interface Feature<G = Geometry> {
  /** The GeoJSON type. */
  readonly type: 'Feature';
  /** Its place. */
  readonly geometry: G;
  /** Its attributes. */
  readonly properties: Readonly<Record<string, unknown>> | null;
}

/** A GeoJSON FeatureCollection. */
export interface FeatureCollection<G = Geometry> {
  /** The GeoJSON type. */
  readonly type: 'FeatureCollection';
  /** Its geometries, each with its attributes. */
  readonly features: readonly Feature<G>[];
}

/** GeoJSON's geometry of several geometries. */
export interface GeometryCollection {
  /** The GeoJSON type. */
  readonly type: 'GeometryCollection';
  /** Its members. */
  readonly geometries: readonly (Geometry | GeometryCollection)[];
}

/** A geometry as an argument: an object, WKT text, a GeoJSON Feature or an envelope. */
export type GeometryLike = Geometry | string | Feature | EnvelopeLike;

/** A zone as an argument: a geometry, or a collection, which is the union of its members. A feature without a geometry adds nothing. */
export type ZoneLike =
  | GeometryLike
  | GeometryCollection
  | Feature<Geometry | GeometryCollection | null>
  | FeatureCollection<Geometry | GeometryCollection | null>;
