import type { Report } from './report.js';

/**
 * A report as JSON. NaN and the infinities, which JSON lacks, are written as `{ "$number": "NaN" }` and so on.
 *
 * @example
 * ```ts
 * import { check, formatJson } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(JSON.parse(formatJson(report)).causes[0].requirements); // → [ 'tin/delaunay' ]
 * ```
 */
export function formatJson(report: Report): string {
  return `${JSON.stringify(report, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value), 2)}\n`;
}

/** A report that was parsed from JSON, with those numbers as numbers again. */
export function revived<Value>(value: Value): Value {
  if (Array.isArray(value)) return value.map(revived) as Value;
  if (Object(value) !== value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  const { $number } = value as { $number?: unknown };
  if (typeof $number === 'string') return Number($number) as Value;
  return Object.fromEntries(Object.entries(value as object).map(([key, item]) => [key, revived(item)])) as Value;
}
