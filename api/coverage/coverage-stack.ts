import type { Position } from '../geometry/position.js';
import type { Coverage } from './coverage.js';

/** Coverages piled along one more axis, which comes last in a position. Time is in milliseconds since 1970. */
export interface CoverageStack extends Coverage {
  /** The index of the stacking axis. */
  readonly zDimension: number;
  /** Whether values are interpolated linearly between the centres of neighbouring slices. */
  readonly interpolationEnabled: boolean;
  /** The slices that an evaluation at `z` uses: none, one or two. */
  coveragesAt(z: number | Date): readonly Coverage[];
  /** The position moved to the centre of the nearest slice and, on a grid, of its nearest cell. */
  snap(position: Position): number[];
}
