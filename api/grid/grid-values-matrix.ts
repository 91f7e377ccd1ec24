import type { AttributeRecord } from '../coverage/record.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { Grid } from './grid.js';
import type { GridCoordinates, GridEnvelope } from './grid-envelope.js';
import type { SequenceRule } from './sequence-rule.js';

/**
 * A grid, with a list of records and the rule that lays them onto it.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const matrix = referenceFactory.createGridValuesMatrix({
 *   extent: { low: [0, 0], high: [1, 1] },
 *   values: [{ depth: 1 }, { depth: 2 }, { depth: 3 }, { depth: 4 }],
 *   sequencingRule: { type: 'boustrophedonic', scanDirection: ['x', 'y'] }, // the second row runs backwards
 * });
 * console.log(matrix.coordinatesAt(2)); // → [ 1, 1 ]
 * console.log(matrix.valueAt([0, 1])); // → { depth: 4 }
 * ```
 * @uml CV_GridValuesMatrix ISO 19123
 */
export interface GridValuesMatrix extends Grid {
  /**
   * The records, in sequence.
   *
   * @uml values mandatory ISO 19123
   */
  readonly values: SizedIterable<AttributeRecord>;
  /**
   * The order in which `values` visits the grid points.
   *
   * @uml sequencingRule mandatory ISO 19123
   */
  readonly sequencingRule: SequenceRule;
  /**
   * The grid point of the first record.
   *
   * @uml startSequence mandatory ISO 19123
   */
  readonly startSequence: GridCoordinates;
  /**
   * The points that the sequence runs over.
   *
   * @uml extent optional ISO 19123
   */
  readonly extent?: GridEnvelope;
  /**
   * The grid point of the record at `index` in the sequence.
   *
   * @throws `InvalidRangeError` if the sequence has no such place.
   */
  coordinatesAt(index: number): GridCoordinates;
  /**
   * The record of a grid point.
   *
   * @throws `InvalidRangeError` if the indices are no point of the grid.
   */
  valueAt(coordinates: GridCoordinates): AttributeRecord;
}
