import type { AttributeRecord, AttributeValue, Field, RecordType } from '../../../api/index.js';
import { makeRecord } from '../values/records.js';

/** Records of one type, copied into a column per field. A field that a record lacks is missing there. */
export class RecordTable {
  type: RecordType;
  readonly #columns: AttributeValue[][];

  constructor(size: number, recordAt: (index: number) => AttributeRecord) {
    const columns = new Map<string, { type?: Field['type']; values: AttributeValue[] }>();
    for (let i = 0; i < size; i++) {
      const record = recordAt(i);
      if (typeof record !== 'object' || record === null)
        throw new TypeError(
          `The value of element ${i} must be a record, such as { height: 12 }, not ${JSON.stringify(record)}.`,
        );
      for (const name of Object.keys(record)) {
        let column = columns.get(name);
        if (!column) {
          column = { values: new Array(size).fill(null) };
          columns.set(name, column);
        }
        const value = record[name];
        if (value === null || value === undefined || Number.isNaN(value)) continue;
        const type = value instanceof Date && !Number.isNaN(value.getTime()) ? 'date' : typeof value;
        if (type !== 'number' && type !== 'string' && type !== 'boolean' && type !== 'date') {
          throw new TypeError(
            `The field "${name}" of element ${i} is not a number, text, boolean, valid date or null.`,
          );
        }
        if (column.type && column.type !== type)
          throw new TypeError(
            `The field "${name}" is a ${type} in element ${i}, but a ${column.type} in earlier ones.`,
          );
        column.type = type;
        column.values[i] = value;
      }
    }
    this.type = { fields: Array.from(columns, ([name, { type = 'number' }]) => ({ name, type })) };
    this.#columns = Array.from(columns.values(), ({ values }) => values);
  }

  at(index: number): AttributeRecord {
    return makeRecord(this.type, (_, field) => this.#columns[field][index]);
  }

  /** Gives its fields their units. */
  describe(unitsOf: (name: string) => string | undefined): void {
    this.type = {
      fields: this.type.fields.map((field) => (unitsOf(field.name) ? { ...field, units: unitsOf(field.name) } : field)),
    };
  }

  /** One field as numbers, with NaN for a missing value. */
  numbers(name: string): (index: number) => number {
    const column = this.#columns[this.type.fields.findIndex((field) => field.name === name)];
    return (index) => Number(column[index] ?? Number.NaN);
  }
}
