import type { Geometry } from '../geometry/geometry.js';
import type { Period } from '../geometry/period.js';

/**
 * A piece of space, time or both, to which a coverage gives a value.
 *
 * @uml CV_DomainObject ISO 19123
 */
export interface DomainObject<G extends Geometry = Geometry> {
  /**
   * Where it is.
   *
   * @uml spatialElement optional ISO 19123
   */
  readonly spatialElements?: readonly G[];
  /**
   * When it is. An object without periods holds at all times.
   *
   * @uml temporalElement optional ISO 19123
   */
  readonly temporalElements?: readonly Period[];
}
