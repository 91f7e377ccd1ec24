import proj4 from 'proj4';
import {
  type CoordinateReferenceSystem,
  type CRSLike,
  FormatError,
  TransformError,
  UnknownCRSError,
} from '../../api/index.js';
import { warnOfOptions } from '../platform/warnings.js';
import { crsLabel, horizontalCRS } from './axes.js';
import { parseCRS } from './parse-crs.js';
import { readProjParameters, withoutShift } from './proj-string.js';

const names = new Set<string>();
const byDatum = new Map<string, string>();
let revision = 0;

/**
 * Registers an NTv2 grid (a `.gsb` file) that shifts a datum to WGS 84, or to a datum within a metre or two of it.
 * PROJ strings can then name it in `+nadgrids`. Positions off the grid cannot be transformed.
 *
 * @param options - With `crs`, every system on that system's datum uses the grid in place of its usual shift.
 * @throws `FormatError` if the bytes are no whole NTv2 file, and `UnknownCRSError` if `crs` has no registered datum.
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { findTransform, registerDatumGrid } from 'geocoverage';
 *
 * // From here on, the British National Grid is shifted by the Ordnance Survey's own grid.
 * export function useOstn15(path: string) {
 *   registerDatumGrid('ostn15', readFileSync(path), { crs: 'EPSG:27700' });
 *   return findTransform('EPSG:27700', 'OGC:CRS84');
 * }
 *
 * try {
 *   useOstn15('dem.tif');
 * } catch (error) {
 *   console.log(String(error)); // → FormatError: The datum grid "ostn15" is not an NTv2 file.
 * }
 * ```
 */
export function registerDatumGrid(name: string, bytes: Uint8Array, options: { readonly crs?: CRSLike } = {}): void {
  warnOfOptions('registerDatumGrid', options, ['crs']);
  if (!/^[\w.-]+$/.test(name))
    throw new RangeError(`A datum grid's name may hold letters, digits, ".", "_" and "-", unlike "${name}".`);
  const crs = options.crs === undefined ? undefined : horizontalCRS(parseCRS(options.crs));
  if (crs && !crs.datum) throw new UnknownCRSError(`${crsLabel(crs)} has no registered datum to attach "${name}" to.`);
  if (new TextDecoder().decode(bytes.subarray(0, 8)) !== 'NUM_OREC')
    throw new FormatError(`The datum grid "${name}" is not an NTv2 file.`);
  try {
    proj4.nadgrid(name, new Uint8Array(bytes).buffer);
  } catch (cause) {
    throw new FormatError(`The datum grid "${name}" is damaged or cut short.`, { cause });
  }
  names.add(name);
  if (crs?.datum) byDatum.set(crs.datum, name);
  revision++;
}

/** Changes whenever a grid is registered. */
export function datumGridRevision(): number {
  return revision;
}

/** The definition with its datum's registered grid, if there is one. A grid that it names must be registered. */
export function withDatumGrid(definition: string, crs: CoordinateReferenceSystem): string {
  const attached = crs.datum && byDatum.get(crs.datum);
  if (attached) return `${withoutShift(definition)} +nadgrids=${attached}`;
  const missing = readProjParameters(definition)
    .get('nadgrids')
    ?.split(',')
    .find((name) => !name.startsWith('@') && !names.has(name));
  if (missing)
    throw new TransformError(`${crsLabel(crs)} needs the datum grid "${missing}". Load it with registerDatumGrid.`);
  return definition;
}
