import type { Position } from '../geometry/position.js';
import type { Coverage } from './coverage.js';

/**
 * Coverages piled along one more axis, which comes last in a position. Time is in milliseconds since 1970.
 *
 * @example
 * ```ts
 * import { CoverageStack, GridCoverageFactory } from 'geocoverage';
 *
 * const options = { envelope: { lower: [10, 40], upper: [11, 41] }, bands: [{ name: 'celsius' }] };
 * const stack = new CoverageStack([
 *   { z: 0, coverage: new GridCoverageFactory().fromMatrix([[20]], options) },
 *   { z: 1000, coverage: new GridCoverageFactory().fromMatrix([[14]], options) },
 * ]);
 * console.log(stack.evaluate([10.5, 40.5, 500])); // → [ { celsius: 17 } ]
 * console.log(stack.snap([10.2, 40.2, 900])); // → [ 10.5, 40.5, 1000 ]
 * ```
 */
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
