import type { CoordinateReferenceSystem } from '../../../api/index.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { crsLabel, eastingFirst, VERTICAL_CRS, verticalPart } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { readProjParameters } from '../../referencing/proj-string.js';
import { sameCRS } from '../../referencing/same-crs.js';
import { ORIGINAL } from './gdal/names.js';
import type { AuxPart } from './gdal/write-xml.js';
import { escapeXml } from './gdal/xml.js';
import { crsFromKeys, hasDegrees, systemOrLocal } from './keys/crs-from-keys.js';
import { crsToKeys } from './keys/crs-to-keys.js';
import { type GeoKeys, KEY, plainName, VERTICAL_KEYS } from './keys/geokeys.js';
import { heightsFromKeys, heightsToKeys } from './keys/vertical-keys.js';
import { flatSystem, heightsOfText } from './placement.js';

/** A system as it is written: its keys, its text where those cannot hold it, and the names of what neither can. */
export interface WrittenSystem {
  readonly keys: GeoKeys;
  readonly aux: AuxPart[];
  readonly lost: string[];
}

/** What a caller's metadata gives, or `undefined` if it makes no sense. The system is then written from our own model. */
function unlessInvalid<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const describes = (original: CoordinateReferenceSystem | undefined, crs: CoordinateReferenceSystem) =>
  !!original &&
  !/^EPSG:/.test(crs.variantOf ?? crs.id ?? '') ===
    !/^EPSG:/.test(flatSystem(original).variantOf ?? flatSystem(original).id ?? '') &&
  sameCRS(flatSystem(original), crs);

const isShort = (value: unknown) => value === (Number(value) & 0xffff);

/** Whether a key and its value fit a file. Those from a damaged one may not. */
const isWritable = ([key, value]: unknown[]) =>
  isShort(key) &&
  (isShort(value) || typeof value === 'string' || (Array.isArray(value) && value.every(Number.isFinite)));

/** The keys that a coverage was read with, if they still say its system. They hold names and codes that our model lacks. */
function originalKeys({ metadata }: GridHeader, crs: CoordinateReferenceSystem): GeoKeys | undefined {
  return unlessInvalid(() => {
    const keys: GeoKeys = new Map(JSON.parse(metadata[ORIGINAL.keys]).filter(isWritable));
    // Versions of GDAL disagree on the unit of a projection's angles unless it is the degree, so those are restated.
    const doubtful = crs.definition && keys.has(KEY.method) && !hasDegrees(keys);
    return !doubtful && describes(crsFromKeys(keys), crs) ? keys : undefined;
  });
}

/** Likewise the text of a sidecar, or the text of a projection that we cannot compute. */
function originalText({ metadata }: GridHeader, crs: CoordinateReferenceSystem): string | undefined {
  return [metadata[ORIGINAL.system], crs.wkt].find((text) => {
    const original = text ? systemOrLocal(() => parseCRS(text)) : undefined;
    const heights = text && original && heightsOfText(original, text);
    return describes(original, crs) && (text === crs.wkt || heights === metadata[VERTICAL_CRS]);
  });
}

export function writeSystem(header: GridHeader): WrittenSystem {
  const crs = eastingFirst(header.gridGeometry.crs);
  const { [VERTICAL_CRS]: heights, AREA_OR_POINT: anchor } = header.metadata;
  const original = originalKeys(header, crs);
  const keys = original ?? crsToKeys(crs);
  let heightsKept = !!original && unlessInvalid(() => heightsFromKeys(original)) === heights;
  if (!heightsKept) {
    for (const key of VERTICAL_KEYS) keys.delete(key);
    const system = heights ? unlessInvalid(() => parseCRS(heights)) : undefined;
    const more = system && heightsToKeys(verticalPart(system) ?? system);
    for (const [key, value] of more ?? []) keys.set(key, value);
    // GDAL takes this for the name of the compound, and finds the compound's code by it.
    if (system && more && system.kind !== 'geographic')
      keys.set(KEY.citation, plainName(`${crs.name} + ${(verticalPart(system) ?? system).name}`));
    heightsKept = !heights || !!more;
  }
  keys.delete(KEY.epoch);
  if (crs.epoch !== undefined) keys.set(KEY.epoch, [crs.epoch]);
  if (anchor === 'Point' || keys.size > 0) keys.set(KEY.rasterType, anchor === 'Point' ? 2 : 1);

  const spelledOut = original || [1, 2].includes(keys.get(KEY.modelType) as number);
  const text = spelledOut && heightsKept ? undefined : originalText(header, crs);
  if (!text) {
    const grid = spelledOut && readProjParameters(crs.definition ?? '').get('nadgrids');
    const lost = heightsKept ? [] : [`the vertical system ${heights.slice(0, 80)}`];
    return { keys, aux: [], lost: grid ? [...lost, `the datum grid ${grid}`] : lost };
  }
  const epoch = crs.epoch === undefined ? '' : ` coordinateEpoch="${crs.epoch}"`;
  const inKeys = heightsKept && (crs.wkt ? keys.has(KEY.projectedCitation) : !!crs.definition);
  const what = inKeys ? undefined : `the whole system ${crsLabel(crs)}`;
  // Plain WKT 1 of a projection goes whole into a key.
  if (inKeys && crs.wkt) return { keys, aux: [], lost: [] };
  return { keys, aux: [{ what, xml: `<SRS${epoch}>${escapeXml(text)}</SRS>` }], lost: [] };
}
