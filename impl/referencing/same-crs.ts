import type { CRSLike } from '../../api/index.js';
import { sameAxes } from './crs-parts.js';
import { parseCRS } from './parse-crs.js';
import { datumPart, readProjParameters, sameProjection, withoutShift } from './proj-string.js';
import { createProjection } from './projection.js';

const sameNumbers = (a: number[], b: number[]) =>
  Array.from({ length: 7 }, (_, i) => (a[i] ?? 0) - (b[i] ?? 0)).every((d) => Math.abs(d) < 1e-6);

function datumNumbers(definition: string): number[][] {
  const { a, b, from_greenwich } = createProjection(
    `+proj=longlat ${withoutShift(datumPart(definition))}`,
    'The datum',
  );
  const shift = readProjParameters(definition).get('towgs84')?.split(',').map(Number) ?? [];
  // A millimetre tells real ellipsoids apart, and takes GRS 80 for WGS 84.
  return [[a / 1000, b / 1000, (from_greenwich ?? 0) * 1000], shift];
}

/**
 * Whether two systems give every position the same coordinates. Their names do not count.
 *
 * @throws `UnknownCRSError` if a text names no system.
 * @example
 * ```ts
 * import { sameCRS } from 'geocoverage';
 *
 * console.log(sameCRS('EPSG:32633', '+proj=utm +zone=33 +datum=WGS84')); // → true
 * console.log(sameCRS('EPSG:4326', 'OGC:CRS84')); // → false
 * ```
 */
export function sameCRS(first: CRSLike, second: CRSLike): boolean {
  const [a, b] = [parseCRS(first), parseCRS(second)];
  if (a === b) return true;
  if (a.kind !== b.kind || !sameAxes(a.axes, b.axes)) return false;
  const [partsA, partsB] = [a.components, b.components];
  if (partsA && partsB) return partsA.length === partsB.length && partsA.every((part, i) => sameCRS(part, partsB[i]));
  if (!a.definition || !b.definition) return a.definition === b.definition && a.name === b.name;
  if (a.datum && b.datum) return a.datum === b.datum && sameProjection(a.definition, b.definition);
  if (!sameProjection(a.definition, b.definition)) return false;
  if (readProjParameters(a.definition).get('nadgrids') !== readProjParameters(b.definition).get('nadgrids'))
    return false;
  const numbers = datumNumbers(b.definition);
  return datumNumbers(a.definition).every((part, i) => sameNumbers(part, numbers[i]));
}
