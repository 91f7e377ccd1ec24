import type { CommonPointRule } from './coverage/common-point-rule.js';
import type { AttributeRecord } from './coverage/record.js';
import type { Geometry, GeometryLike, LineString } from './geometry/geometry.js';
import type { Period } from './geometry/period.js';
import type { GridCoordinates, GridEnvelope } from './grid/grid-envelope.js';
import type { SequenceRule } from './grid/sequence-rule.js';
import type { GridDescription } from './grid-description.js';
import type { ImageLayout } from './image/rendered-image.js';

/** Scattered points with records, as plain data. */
export interface PointsDescription {
  /** The system of the positions. */
  readonly crs: string;
  /** The points, in the system's own axis order. */
  readonly points: readonly {
    readonly position: readonly number[];
    readonly value: AttributeRecord;
    readonly period?: Period;
  }[];
  /** What `evaluate` gives where points coincide. `average` when absent. */
  readonly commonPointRule?: CommonPointRule;
}

/** A TIN, as plain data. */
export interface TinDescription extends PointsDescription {
  /** Three indices into `points` for each triangle. The Delaunay triangles when absent. */
  readonly triangles?: readonly (readonly number[])[];
}

/** A Thiessen polygon coverage, as plain data. */
export interface ThiessenDescription extends PointsDescription {
  /** How values vary between the points. Nearest neighbour when absent. */
  readonly interpolation?: 'nearest-neighbour' | 'lost-area';
  /** The area to fill. The bounds of the points when absent. */
  readonly clipArea?: GeometryLike;
}

/** Curves, surfaces or solids with records, as plain data. */
export interface ShapesDescription<G extends Geometry> {
  /** The system of the coverage. */
  readonly crs: string;
  /** The shapes, as objects or as WKT. */
  readonly elements: readonly {
    readonly geometry: G | string;
    readonly value: AttributeRecord;
    readonly period?: Period;
  }[];
  /** What `evaluate` gives where shapes touch or overlap. `average` when absent. */
  readonly commonPointRule?: CommonPointRule;
}

/** A record at a distance along a curve. */
export interface CurveControl {
  /** The distance from the curve's start, in the units of the axes. */
  readonly parameter: number;
  /** The record there. */
  readonly value: AttributeRecord;
}

/** A segmented curve coverage, as plain data. */
export interface SegmentedCurvesDescription {
  /** The system of the coverage. */
  readonly crs: string;
  /** The curves. Each segment lists two or more controls in order, and starts where the one before it ends, or later. */
  readonly curves: readonly {
    readonly geometry: LineString | string;
    readonly segments: readonly (readonly CurveControl[])[];
  }[];
  /** How values vary between the controls of a segment. `linear` when absent. */
  readonly interpolation?: 'linear' | 'quadratic' | 'cubic';
  /** What `evaluate` gives where segments or curves meet. `average` when absent. */
  readonly commonPointRule?: CommonPointRule;
}

/** A two-dimensional curvilinear grid, as plain data. */
export interface ReferenceableGridDescription {
  /** The system of the positions. */
  readonly crs: string;
  /** The valid grid coordinates. */
  readonly extent: GridEnvelope;
  /** For each axis of the system, that coordinate of every grid point, first grid axis fastest. */
  readonly coordinates: readonly ArrayLike<number>[];
}

/** A grid values matrix, as plain data. */
export interface ValuesMatrixDescription {
  /** The valid grid coordinates. */
  readonly extent: GridEnvelope;
  /** A name for each axis. x, y, z and t when absent. */
  readonly axisNames?: readonly string[];
  /** One record per grid point, in sequence. */
  readonly values: readonly AttributeRecord[];
  /** Linear, first axis fastest, when absent. */
  readonly sequencingRule?: SequenceRule;
  /** Where the sequence starts. A spiral turns around it; another rule runs on from it and wraps round. */
  readonly startSequence?: GridCoordinates;
}

/** A stack of grids, as plain data. */
export interface StackDescription {
  /** The slices, in any order, each at one level or over a range of levels. */
  readonly slices: readonly { readonly z: number | readonly [number, number]; readonly grid: GridDescription }[];
  /** Whether to interpolate between slices. Defaults to true. */
  readonly interpolationEnabled?: boolean;
}

/** An image, as plain data. */
export interface ImageDescription extends Omit<ImageLayout, 'numBands' | 'masked'> {
  /** The samples of each band, row after row. */
  readonly bands: readonly ArrayLike<number>[];
}
