import { XmlElement } from '@rgrove/parse-xml';
import { type BandMeaning, type Category, FormatError } from '../../../../api/index.js';
import { parseCNumber } from '../../io/text.js';
import type { ControlPoint } from '../control-points.js';
import type { Omissions } from '../omissions.js';
import { readAttributes } from './attribute-table.js';
import { COLOR_NAMES, inDomain, ORIGINAL } from './names.js';
import { childrenOf, type ParsedXml, parseGdalXml, unescapeXml } from './xml.js';

/** What GDAL keeps about a raster beside its samples, in a tag or in an `.aux.xml` file. */
export interface GdalFacts {
  readonly metadata: Record<string, string>;
  /** By band index. */
  readonly bands: Map<number, BandMeaning>;
  readonly srs?: string;
  readonly epoch?: number;
  readonly transform?: number[];
  readonly controlPoints?: readonly ControlPoint[];
}

/** Domains that describe how one file is stored, or that ArcGIS would let overrule a copy's own tags. */
const NOT_CARRIED = /^(IMAGE_STRUCTURE|(DERIVED_)?SUBDATASETS|ORIGINAL|xml:ESRI)$/i;

/** What two places say of a band. The later overrules the earlier. */
export function overrule(earlier: BandMeaning = {}, later: BandMeaning = {}): BandMeaning {
  const metadata = { ...earlier.metadata };
  if (later.colorInterpretation) delete metadata[ORIGINAL.color];
  Object.assign(metadata, later.metadata);
  return { ...earlier, ...later, metadata: Object.keys(metadata).length > 0 ? metadata : undefined };
}

/** One fact about a band, under the name that GDAL's tag or its sidecar gives it. */
function bandFact(role: string, text: string, omissions: Omissions): BandMeaning {
  switch (role.toLowerCase()) {
    case 'scale': {
      const scale = parseCNumber(text, 'A scale');
      if (!scale) omissions.note(`The scale ${scale} of a band`, 'It would make every value the same.');
      return { scale: scale || 1 };
    }
    case 'offset':
      return { offset: parseCNumber(text, 'An offset') };
    case 'nodatavalue':
      return { noData: parseCNumber(text, 'A no-data value') };
    case 'unittype':
      return text ? { units: text } : {};
    case 'description':
      return text ? { name: text } : {};
    case 'colorinterp': {
      const known = COLOR_NAMES.get(text.toLowerCase());
      return { colorInterpretation: known ?? 'undefined', ...(!known && { metadata: { [ORIGINAL.color]: text } }) };
    }
    default:
      return {};
  }
}

function tableFact(parent: XmlElement, { sourceOf }: ParsedXml, omissions: Omissions): BandMeaning {
  const [table] = childrenOf(parent, 'GDALRasterAttributeTable');
  const read = () => {
    const attributes = readAttributes(table);
    return { ...(attributes && { attributes }), metadata: { [ORIGINAL.table]: sourceOf(table) } };
  };
  return (table && omissions.attempt('An attribute table', read)) ?? {};
}

function bandNumber(text: string | undefined): number {
  if (!/^\d+$/.test(text?.trim() ?? ''))
    throw new FormatError(`Its metadata names the band "${text}", which is no number.`);
  return Number(text);
}

/** XML that is damaged is passed over, unless it may say what the values are or where they lie. */
function parseUnlessHarmless(text: string, root: string, what: string, omissions: Omissions): ParsedXml | undefined {
  const parse = () => parseGdalXml(text, root, what);
  const vital = /<(Scale|Offset|NoDataValue|GeoTransform|SRS|GCPList)\b|role=.(scale|offset)|NODATA_VALUES|MASK_FLAGS/i;
  return !text.trim() ? undefined : vital.test(text) ? parse() : omissions.attempt(what, parse);
}

export function parseMetadataTag(text: string, omissions: Omissions): GdalFacts {
  const xml = parseUnlessHarmless(text, 'GDALMetadata', 'Its GDAL metadata', omissions);
  const entries = new Map<number | undefined, [string, string][]>();
  const bands = new Map<number, BandMeaning>();
  for (const item of childrenOf(xml?.root, 'Item')) {
    const { name, sample, role, domain = '' } = item.attributes;
    const band = sample === undefined ? undefined : bandNumber(sample);
    // GDAL escapes a value, and then escapes it again as it writes the XML.
    const value = unescapeXml(item.text);
    if (xml && band !== undefined && role) {
      const fact = role === 'rat' ? tableFact(item, xml, omissions) : bandFact(role, value, omissions);
      bands.set(band, overrule(bands.get(band), fact));
    } else if (name && !NOT_CARRIED.test(domain)) {
      if (!entries.has(band)) entries.set(band, []);
      entries.get(band)?.push([inDomain(domain, name), value]);
    }
  }
  for (const [band, items] of entries)
    if (band !== undefined) bands.set(band, overrule(bands.get(band), { metadata: Object.fromEntries(items) }));
  return { metadata: Object.fromEntries(entries.get(undefined) ?? []), bands };
}

/** The items of every domain. One that is a whole document has the single item `doc`, as in GDAL's tag. */
function metadataOf(parent: XmlElement, { sourceOf }: ParsedXml): Record<string, string> {
  const itemsOf = (group: XmlElement): string[][] => {
    const { format } = group.attributes;
    if (format === 'xml')
      return [
        [
          'doc',
          sourceOf(group)
            .replace(/^<[^>]*>|<[^<]*$/g, '')
            .trim(),
        ],
      ];
    if (format === 'json') return [['doc', group.text]];
    return childrenOf(group, 'MDI').flatMap(({ attributes: { key }, text }) => (key ? [[key, text]] : []));
  };
  return Object.fromEntries(
    childrenOf(parent, 'Metadata')
      .filter(({ attributes }) => !NOT_CARRIED.test(attributes.domain ?? ''))
      .flatMap((group) => itemsOf(group).map(([name, value]) => [inDomain(group.attributes.domain, name), value])),
  );
}

function paletteEntry({ attributes: { c1, c2, c3, c4 = '255' } }: XmlElement): number[] {
  const entry = [c1, c2, c3, c4].map((text = '') => parseCNumber(text, 'A component'));
  if (!entry.every((value) => value >= 0 && value <= 255)) throw new FormatError(`The entry ${entry} is no colour.`);
  return entry;
}

function auxBand(band: XmlElement, xml: ParsedXml, omissions: Omissions): BandMeaning {
  const categories = childrenOf(childrenOf(band, 'CategoryNames')[0], 'Category').flatMap(
    ({ text: name }, sample): Category[] => (name ? [{ name, range: [sample, sample] }] : []),
  );
  const entries = childrenOf(childrenOf(band, 'ColorTable')[0], 'Entry');
  const palette = omissions.attempt('A palette', () => entries.map(paletteEntry)) ?? [];
  // The text of a no-data value has 14 digits, so GDAL adds its bytes where those are not enough.
  const bytes = childrenOf(band, 'NoDataValue')[0]?.attributes.le_hex_equiv?.match(/[\da-f]{2}/gi);
  const exact = bytes?.length === 8 && Uint8Array.from(bytes, (byte) => Number.parseInt(byte, 16));
  const facts: BandMeaning[] = [
    ...band.children.map((part) =>
      part instanceof XmlElement ? bandFact(part.name, part.text.trim(), omissions) : {},
    ),
    tableFact(band, xml, omissions),
    {
      metadata: metadataOf(band, xml),
      ...(exact && { noData: new DataView(exact.buffer).getFloat64(0, true) }),
      ...(categories.length > 0 && { categories }),
      ...(palette.length > 0 && { palette }),
    },
  ];
  return facts.reduce(overrule);
}

function controlPoint({ attributes }: XmlElement): ControlPoint {
  const [column, row, x, y] = ['Pixel', 'Line', 'X', 'Y'].map((name) =>
    parseCNumber(attributes[name] ?? '', `The ${name} of a control point in its .aux.xml file`),
  );
  return { column, row, x, y };
}

export function parseAuxXml(text: string, omissions: Omissions): GdalFacts | undefined {
  const xml = parseUnlessHarmless(text, 'PAMDataset', 'Its .aux.xml file', omissions);
  if (!xml) return undefined;
  const { root } = xml;
  const transform = childrenOf(root, 'GeoTransform')[0]
    ?.text.split(',')
    .map((value) => parseCNumber(value, 'A term of the transform in its .aux.xml file'));
  if (transform && transform.length !== 6)
    throw new FormatError(`The transform in its .aux.xml file has ${transform.length} numbers, not 6.`);
  // ArcGIS keeps its system here, and GDAL prefers that to its own element.
  const esri = ['GeodataXform', 'SpatialReference', 'WKT'].reduce<XmlElement | undefined>(
    (parent, name) => childrenOf(parent, name)[0],
    childrenOf(root, 'Metadata').find(({ attributes }) => attributes.domain === 'xml:ESRI'),
  );
  const [[system], [points]] = [childrenOf(root, 'SRS'), childrenOf(root, 'GCPList')];
  const epoch = system?.attributes.coordinateEpoch;
  return {
    bands: new Map(
      childrenOf(root, 'PAMRasterBand').map((band) => [
        bandNumber(band.attributes.band) - 1,
        auxBand(band, xml, omissions),
      ]),
    ),
    transform,
    controlPoints: points && childrenOf(points, 'GCP').map(controlPoint),
    srs: esri?.text.trim() || system?.text.trim() || (transform ? undefined : points?.attributes.Projection),
    epoch: epoch === undefined ? undefined : parseCNumber(epoch, 'The epoch in its .aux.xml file'),
    metadata: metadataOf(root, xml),
  };
}
