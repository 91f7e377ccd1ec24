import type { Report } from './report.js';

/** A report as JSON. NaN and the infinities, which JSON lacks, are written as `{ "$number": "NaN" }` and so on. */
export function formatJson(report: Report): string {
  return `${JSON.stringify(report, (_, value) => (typeof value === 'number' && !Number.isFinite(value) ? { $number: String(value) } : value), 2)}\n`;
}
