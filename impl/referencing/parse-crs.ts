import { type CoordinateReferenceSystem, type CRSLike, UnknownCRSError } from '../../api/index.js';
import { atEpoch, compoundCRS, eastingFirst } from './axes.js';
import { epsgSystem } from './epsg.js';
import { parseDecimal } from './numbers.js';
import { crsFromProjString } from './proj-string.js';
import { projJSONToWKTTree } from './wkt/projjson.js';
import { crsFromWKTTree, hasUnknownMethod } from './wkt/wkt-crs.js';
import { parseWKTTree, type WKTNode } from './wkt/wkt-tree.js';

const OGC_CODES = new Map([
  ['CRS84', 4326],
  ['CRS83', 4269],
  ['CRS27', 4267],
  ['CRS84H', 4979],
]);
const CODE_SPELLINGS = [
  /^urn:(?:x-)?ogc:def:crs:(\w+):(?:[\d.]*:)?(\w+)$/i,
  /^https?:\/\/www\.opengis\.net\/def\/crs\/(\w+)\/[\d.]+\/(\w+)\/?$/i,
  /^(\w+)\s*::?\s*(\w+)$/,
];
const parsed = new Map<string, CoordinateReferenceSystem>();

function fromCode(authority: string, code: string): CoordinateReferenceSystem {
  const key = authority === 'CRS' ? `CRS${code}` : code;
  const registered = OGC_CODES.get(key);
  if (registered && ['OGC', 'CRS'].includes(authority)) {
    return { ...eastingFirst(fromCode('EPSG', String(registered))), id: `OGC:${key.replace('H', 'h')}` };
  }
  const crs = epsgSystem(authority === 'EPSG' ? code : `${authority}:${code}`);
  if (!crs)
    throw new UnknownCRSError(
      `${authority}:${code} is not a known coordinate reference system. Check the code, or give WKT or a PROJ string.`,
    );
  return crs;
}

/** A system whose projection we cannot state keeps its text, so that it can be written out again. */
function fromTree(tree: WKTNode, text: () => string): CoordinateReferenceSystem {
  const crs = crsFromWKTTree(tree);
  if (!hasUnknownMethod(tree)) return crs;
  const keep = (part: CoordinateReferenceSystem) => (part.kind === 'projected' ? { ...part, wkt: text() } : part);
  return crs.components ? { ...crs, components: crs.components.map(keep) } : keep(crs);
}

function fromText(text: string): CoordinateReferenceSystem {
  const [, code, year] = /^([\w:./+-]+) ?@ ?([\w.,-]*)$/.exec(text) ?? [];
  if (code) {
    const epoch = parseDecimal(year);
    if (epoch === undefined) throw new UnknownCRSError(`The epoch "${year}" is no decimal year, such as 2021.3.`);
    return atEpoch(fromText(code), epoch);
  }
  for (const spelling of CODE_SPELLINGS) {
    const match = spelling.exec(text);
    if (match) return fromCode(match[1].toUpperCase(), match[2].toUpperCase());
  }
  const compound = /^(\w+):(\w+)\s*\+\s*(?:(\w+):)?(\w+)$/.exec(text.toUpperCase());
  if (compound) return compoundCRS([fromCode(compound[1], compound[2]), fromCode(compound[3] ?? 'EPSG', compound[4])]);
  // Both of these older spellings have always meant easting first.
  const legacy =
    /^(?:\+init=epsg:|https?:\/\/www\.opengis\.net\/gml\/srs\/epsg\.xml#)(\d+)(?:\s+\+(?:no_defs|type=crs))*$/i.exec(
      text,
    );
  if (legacy) return eastingFirst(fromCode('EPSG', legacy[1]));
  if (/^\+\w|^proj=/.test(text)) return crsFromProjString(text);
  if (/^\w+\s*[[(]/.test(text)) return fromTree(parseWKTTree(text), () => text);
  if (text.startsWith('{')) {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch (error) {
      throw new UnknownCRSError(`The PROJJSON is not valid JSON: ${(error as Error).message}`);
    }
    return fromTree(projJSONToWKTTree(json), () => text);
  }
  const hint = /^\d+$/.test(text)
    ? `Did you mean EPSG:${text}?`
    : 'Give a code such as EPSG:4326, a URN, WKT, PROJJSON or a PROJ string.';
  // The credentials and query of a URL may be secret.
  const shown = text.includes('://') ? text.replace(/\/\/.*@/s, '//').replace(/[?#].*/s, '') : text;
  throw new UnknownCRSError(`"${shown.slice(0, 80)}" is not a coordinate reference system. ${hint}`);
}

function deepFreeze<T>(value: T): T {
  if (typeof value === 'object' && value !== null)
    for (const member of Object.values(Object.freeze(value))) deepFreeze(member);
  return value;
}

/**
 * The system that a text names or defines: an EPSG or OGC code, URN or URL, WKT 1 or 2, ESRI WKT, PROJJSON or a PROJ
 * string. A system is returned as it is. The axes keep the text's own order, so `EPSG:4326` is latitude first.
 * A code may end in an epoch, as in `EPSG:9000@2021.3`.
 *
 * @throws `UnknownCRSError` for any other text, and for a number, angle or unit in it that is not understood.
 * @example
 * ```ts
 * import { parseCRS } from 'geocoverage';
 *
 * const { name, axes } = parseCRS('urn:ogc:def:crs:EPSG::4326');
 * console.log(name, axes[0].name); // → WGS 84 latitude
 * ```
 */
export function parseCRS(text: CRSLike): CoordinateReferenceSystem {
  if (typeof text !== 'string') {
    if (Array.isArray(text?.axes) && (text.definition || text.components || !text.id)) return text;
    if (typeof text?.id === 'string') {
      const known = !Array.isArray(text.axes) || text.kind === 'geographic' || text.kind === 'projected';
      return known ? atEpoch(parseCRS(text.id), text.epoch) : text;
    }
    if (typeof text === 'object' && text !== null && 'type' in text)
      return fromTree(projJSONToWKTTree(text), () => JSON.stringify(text));
    throw new UnknownCRSError(
      `${JSON.stringify(text)} is not a coordinate reference system. Give a text such as "EPSG:4326".`,
    );
  }
  let crs = parsed.get(text);
  if (!crs) {
    if (parsed.size >= 256) parsed.clear();
    crs = deepFreeze(fromText(text.trim()));
    parsed.set(text, crs);
  }
  return crs;
}
