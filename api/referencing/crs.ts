/** Where an axis's coordinates increase. */
export type AxisDirection = 'east' | 'west' | 'north' | 'south' | 'up' | 'down' | 'future' | 'past' | 'other';

/** One axis of a coordinate reference system. */
export interface Axis {
  /** A lower-case word such as `latitude` or `easting`. */
  readonly name: string;
  /** Where its coordinates increase. */
  readonly direction: AxisDirection;
  /** The unit's name, such as `metre` or `degree`. */
  readonly unit: string;
}

/** What coordinates mean. It is plain data, so it survives JSON and structured cloning. */
export interface CoordinateReferenceSystem {
  /** The authority and code, such as `EPSG:4326`, where it has one. */
  readonly id?: string;
  /** The code of the system that this one is, but for having easting or longitude first. */
  readonly variantOf?: string;
  /** The code of its datum, such as `EPSG:6326`, where known. */
  readonly datum?: string;
  /** The decimal year at which coordinates hold, in a system that moves with the plates. */
  readonly epoch?: number;
  /** A name for people. */
  readonly name: string;
  /** What sort of system it is. An `engineering` system has no known place on Earth. */
  readonly kind: 'geographic' | 'projected' | 'geocentric' | 'vertical' | 'temporal' | 'compound' | 'engineering';
  /** The axes, in the order in which coordinates are written. */
  readonly axes: readonly Axis[];
  /** The datum and projection as a PROJ string, where known. `axes` alone decides the order of coordinates. */
  readonly definition?: string;
  /** The WKT that it came from, where `definition` cannot state its projection, so that it can be written out again. */
  readonly wkt?: string;
  /** For a compound system, the systems that it joins, in order. */
  readonly components?: readonly CoordinateReferenceSystem[];
}

/** A system, or a text that names one: a code, URN, URL, WKT, PROJJSON or PROJ string. */
export type CRSLike = CoordinateReferenceSystem | string;
