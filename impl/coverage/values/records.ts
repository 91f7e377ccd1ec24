import type { Coverage, Position } from '../../../api/index.js';
import {
  type AttributeRecord,
  type AttributeValue,
  COMMON_POINT_RULES,
  type CommonPointRule,
  type Field,
  type RecordType,
} from '../../../api/index.js';

export function requireFields(names: readonly string[], { fields }: RecordType): void {
  if (!Array.isArray(names))
    throw new TypeError('The second argument is a list of field names. A position is one argument, as in [x, y].');
  const unknown = names.find((name) => !fields.some((field) => field.name === name));
  if (unknown !== undefined)
    throw new RangeError(
      `There is no field "${unknown}". The fields are ${fields.map(({ name }) => `"${name}"`).join(', ')}.`,
    );
}

/** What values are compared and interpolated by. A date is its milliseconds, and NaN is missing. */
export function comparable(value: AttributeValue | undefined): number | string | boolean | null {
  return value instanceof Date ? value.getTime() : value === undefined || Number.isNaN(value) ? null : value;
}

/** A test for records that have every value in `wanted`. */
export function recordMatcher(wanted: AttributeRecord, type: RecordType): (record: AttributeRecord) => boolean {
  if (typeof wanted !== 'object' || wanted === null)
    throw new TypeError(`Give the value as a record, such as { ${type.fields[0]?.name}: ${wanted} }.`);
  requireFields(Object.keys(wanted), type);
  const entries = Object.entries(wanted);
  return (record) => entries.every(([name, value]) => comparable(record[name]) === comparable(value));
}

export function makeRecord(
  { fields }: RecordType,
  valueOfField: (field: Field, index: number) => AttributeValue,
): AttributeRecord {
  return Object.fromEntries(fields.map((field, i) => [field.name, valueOfField(field, i)]));
}

export function requireRule(
  rule: CommonPointRule = 'average',
  allowed: readonly CommonPointRule[] = COMMON_POINT_RULES,
): CommonPointRule {
  if (!allowed.includes(rule))
    throw new RangeError(`The common point rule "${rule}" is not one of ${allowed.join(', ')}.`);
  return rule;
}

/** The rules that make sense where objects have no order. */
export const UNORDERED_RULES: readonly CommonPointRule[] = ['average', 'low', 'high', 'all'];

export function requireMethod<M extends string>(method: string | undefined, allowed: readonly M[], what: string): M {
  if (method !== undefined && !allowed.includes(method as M))
    throw new RangeError(`${what} takes the method ${allowed.join(', ')}; not "${method}".`);
  return (method ?? allowed[0]) as M;
}

/**
 * The records of objects that share a position, under a rule. Missing values are left out. Texts and booleans that
 * differ have no average, which is then missing.
 */
export function applyRule(
  records: readonly AttributeRecord[],
  rule: CommonPointRule,
  type: RecordType,
): readonly AttributeRecord[] {
  if (records.length <= 1 || rule === 'all') return records;
  return [
    makeRecord(type, (field) => {
      const values = records.map((record) => record[field.name]).filter((value) => value !== null);
      if (values.every((value) => comparable(value) === comparable(values[0]))) return values[0] ?? null;
      if (rule === 'low' || rule === 'high')
        return values.reduce((best, value) => (value < best === (rule === 'low') ? value : best));
      if (field.type === 'string' || field.type === 'boolean') return null;
      const mean = values.reduce<number>((sum, value) => sum + Number(value), 0) / values.length;
      return field.type === 'date' ? new Date(mean) : mean;
    }),
  ];
}

/**
 * The weighted mean of records. Texts and booleans come from the record at `own`, the heaviest by default, and a field
 * that is missing there stays missing. Other missing values are left out.
 */
export function blendRecords(
  records: readonly AttributeRecord[],
  weights: readonly number[],
  type: RecordType,
  own = weights.indexOf(Math.max(...weights)),
  classes?: ReadonlySet<string>,
): AttributeRecord {
  return makeRecord(type, ({ name, type: fieldType }) => {
    const base = records[own][name];
    if (base === null || fieldType === 'string' || fieldType === 'boolean' || classes?.has(name)) return base;
    // Summing differences keeps a constant exactly constant.
    const pivot = Number.isFinite(Number(base)) ? Number(base) : 0;
    let sum = 0;
    let total = 0;
    for (const [i, record] of records.entries()) {
      if (record[name] === null || weights[i] === 0) continue;
      sum += weights[i] * (Number(record[name]) - pivot);
      total += weights[i];
    }
    const value = pivot + sum / total;
    return Number.isNaN(value) ? null : fieldType === 'date' ? new Date(value) : value;
  });
}

/** The records of anyone's coverage at a position, or `undefined` outside it. */
export function recordsOrOutside(coverage: Coverage, position: Position): readonly AttributeRecord[] | undefined {
  try {
    return coverage.evaluate(position);
  } catch (error) {
    if ((error as Error)?.name === 'PointOutsideCoverageError') return undefined;
    throw error;
  }
}
