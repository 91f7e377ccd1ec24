import type { CoordinateReferenceSystem, CRSLike } from '../referencing/crs.js';

/** A box along the axes of a system. A longitude range across the antimeridian has an `upper` above 180. */
export interface Envelope {
  /** The least coordinate on each axis. */
  readonly lower: readonly number[];
  /** The greatest coordinate on each axis. */
  readonly upper: readonly number[];
  /** The system of `lower` and `upper`, which also gives the order of their axes. */
  readonly crs: CoordinateReferenceSystem;
}

/** An envelope as an argument. */
export interface EnvelopeLike {
  /** The least coordinate on each axis. A longitude above that of `upper` crosses the antimeridian. */
  readonly lower: readonly number[];
  /** The greatest coordinate on each axis. */
  readonly upper: readonly number[];
  /** The system of `lower` and `upper`. The coverage's own when absent. */
  readonly crs?: CRSLike;
}
