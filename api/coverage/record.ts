/** The value of one field. `null` is a missing value. */
export type AttributeValue = number | string | boolean | Date | null;

/** Values by field name. */
export type AttributeRecord = Readonly<Record<string, AttributeValue>>;

/** One field of a record. */
export interface Field {
  /** Its key in a record. */
  readonly name: string;
  /** What its values are, when not missing. */
  readonly type: 'number' | 'string' | 'boolean' | 'date';
  /** The unit of a number, where known. */
  readonly units?: string;
}

/** The fields that every record of a coverage has. */
export interface RecordType {
  /** The fields, in order. */
  readonly fields: readonly Field[];
}

/**
 * One element of a coverage's range.
 *
 * @uml CV_AttributeValues ISO 19123
 */
export interface AttributeValues {
  /**
   * The values, by the field names of the coverage's `rangeType`.
   *
   * @uml values mandatory ISO 19123
   */
  readonly values: AttributeRecord;
}
