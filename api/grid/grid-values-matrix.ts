import type { AttributeRecord } from '../coverage/record.js';
import type { SizedIterable } from '../sized-iterable.js';
import type { Grid } from './grid.js';
import type { GridCoordinates, GridEnvelope } from './grid-envelope.js';
import type { SequenceRule } from './sequence-rule.js';

/**
 * A grid, with a list of records and the rule that lays them onto it.
 *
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
   * The sequence.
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
  /** The grid point of the record at `index` in the sequence. */
  coordinatesAt(index: number): GridCoordinates;
  /** The record of a grid point. */
  valueAt(coordinates: GridCoordinates): AttributeRecord;
}
