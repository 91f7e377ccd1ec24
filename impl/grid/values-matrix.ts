import type {
  AttributeRecord,
  GridCoordinates,
  GridValuesMatrix,
  SequenceRule,
  SizedIterable,
  ValuesMatrixDescription,
} from '../../api/index.js';
import { indexed } from './collection.js';
import { type Placement, PlainGrid } from './grid.js';
import { cellCount, readExtent } from './grid-extent.js';
import { Sequence } from './sequence.js';

/** A grid with a record at each point, listed in the order of a sequence rule. */
export class ValuesMatrix extends PlainGrid implements GridValuesMatrix {
  readonly sequencingRule: SequenceRule;
  readonly startSequence: GridCoordinates;
  readonly #sequence: Sequence;
  readonly #read: (coordinates: GridCoordinates, index: number) => AttributeRecord;

  /** @param read - The record of a grid point, which is at `index` in the sequence. */
  constructor(
    description: Omit<ValuesMatrixDescription, 'values'>,
    read: (coordinates: GridCoordinates, index: number) => AttributeRecord,
    placement?: Placement,
  ) {
    super(readExtent(description.extent), placement, description.axisNames);
    this.sequencingRule = description.sequencingRule ?? { type: 'linear', scanDirection: this.axisNames };
    this.#sequence = new Sequence(this.extent, this.axisNames, this.sequencingRule, description.startSequence);
    this.startSequence = this.#sequence.start;
    this.#read = read;
  }

  get values(): SizedIterable<AttributeRecord> {
    return indexed(this.#sequence.size, (index) => this.#read(this.coordinatesAt(index), index));
  }

  coordinatesAt(index: number): GridCoordinates {
    return this.#sequence.coordinatesAt(index);
  }

  valueAt(coordinates: GridCoordinates): AttributeRecord {
    return this.#read(coordinates, this.#sequence.indexOf(coordinates));
  }
}

export function createValuesMatrix(description: ValuesMatrixDescription): ValuesMatrix {
  const values = [...description.values];
  const points = cellCount(readExtent(description.extent));
  if (values.length !== points)
    throw new RangeError(`The grid has ${points} points, but there are ${values.length} records.`);
  return new ValuesMatrix(description, (_, index) => values[index]);
}
