import type { AttributeRecord, RecordType } from '../../../api/index.js';
import { blendRecords, makeRecord } from '../values/records.js';

/** The weights that give, at `at`, the polynomial through values at these nodes. */
export function lagrangeWeights(nodes: readonly number[], at: number): number[] {
  return nodes.map(
    (node, i) =>
      nodes.reduce((product, other, k) => (k === i ? product : (product * (at - other)) / (node - other)), 1) + 0,
  );
}

/**
 * The nodes that interpolate the interval from `interval` to `interval + 1`, of those from `first` to `last`. They always
 * include its two ends, which makes the pieces meet; at the edge they shift inwards, which keeps the degree.
 */
export function stencil(interval: number, degree: number, first: number, last: number): number[] {
  const count = Math.min(degree, last - first) + 1;
  const start = Math.max(first, Math.min(last - count + 1, interval - Math.floor(degree / 2)));
  return Array.from({ length: count }, (_, i) => start + i);
}

/** A record from weights that may be negative. A field with a missing control value takes `fallback`'s instead. */
export function blendOrFallBack(
  records: readonly AttributeRecord[],
  weights: readonly number[],
  type: RecordType,
  fallback: AttributeRecord,
  classes?: ReadonlySet<string>,
): AttributeRecord {
  const blended = blendRecords(records, weights, type);
  return makeRecord(type, ({ name, type: fieldType }) => {
    const plain =
      fieldType === 'string' ||
      fieldType === 'boolean' ||
      classes?.has(name) ||
      records.some((record, i) => record[name] === null && weights[i] !== 0);
    return plain ? fallback[name] : blended[name];
  });
}
