import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { type BandMeaning, type Category, type ColorInterpretation, FormatError } from '../../../../api/index.js';
import type { GridSampleDimension } from '../../../coverage/values/sample-dimension.js';
import { parseCNumber } from '../../io/text.js';

/** What GDAL keeps about a raster beside its samples, in a tag or in an `.aux.xml` file. */
export interface GdalFacts {
  readonly metadata: Record<string, string>;
  /** By band index. */
  readonly bands: Map<number, BandMeaning>;
  readonly srs?: string;
  readonly transform?: number[];
}

const COLOR_NAMES: Readonly<Record<string, ColorInterpretation>> = {
  undefined: 'undefined',
  gray: 'gray-index',
  palette: 'palette-index',
  red: 'red-band',
  green: 'green-band',
  blue: 'blue-band',
  alpha: 'alpha-band',
  hue: 'hue-band',
  saturation: 'saturation-band',
  lightness: 'lightness-band',
  cyan: 'cyan-band',
  magenta: 'magenta-band',
  yellow: 'yellow-band',
  black: 'black-band',
};
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The control characters that XML cannot hold. */
const NOT_XML = /[^\P{Cc}\t\n\r]/gu;

const escapeXml = (text: string) => text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(NOT_XML, ' ');
const unescapeXml = (text: string) =>
  text.replace(
    /&(amp|lt|gt|quot);/g,
    (entity) => Object.keys(ENTITIES).find((key) => ENTITIES[key] === entity) ?? entity,
  );
const childrenOf = (element: XmlElement | undefined, name: string) =>
  (element?.children ?? []).filter((child): child is XmlElement => child instanceof XmlElement && child.name === name);

function rootOf(text: string, name: string, what: string): XmlElement {
  try {
    // GDAL copies control characters from its sources into XML, and reads them back.
    const { root } = parseXml(text.replace(NOT_XML, ' ').trim());
    if (root?.name !== name) throw new Error(`it has no <${name}> element`);
    return root;
  } catch (cause) {
    throw new FormatError(`${what} is not valid XML: ${(cause as Error).message.split('\n')[0]}.`, { cause });
  }
}

/** One fact about a band, under the name that GDAL's tag or its sidecar gives it. */
function bandFact(role: string, text: string): BandMeaning {
  switch (role.toLowerCase()) {
    case 'scale':
      return { scale: parseCNumber(text, 'A scale') || 1 };
    case 'offset':
      return { offset: parseCNumber(text, 'An offset') };
    case 'nodatavalue':
      return { noData: parseCNumber(text, 'A no-data value') };
    case 'unittype':
      return text ? { units: text } : {};
    case 'description':
      return text ? { name: text } : {};
    case 'colorinterp':
      return Object.hasOwn(COLOR_NAMES, text.toLowerCase())
        ? { colorInterpretation: COLOR_NAMES[text.toLowerCase()] }
        : {};
    default:
      return {};
  }
}

export function parseMetadataTag(text: string): GdalFacts {
  const entries: [string, string][] = [];
  const bands = new Map<number, BandMeaning>();
  for (const {
    attributes: { name, sample, role, domain },
    text: value,
  } of text.trim() ? childrenOf(rootOf(text, 'GDALMetadata', 'Its GDAL metadata'), 'Item') : []) {
    // GDAL escapes a value, and then escapes it again as it writes the XML.
    if (sample !== undefined)
      bands.set(Number(sample), { ...bands.get(Number(sample)), ...bandFact(role ?? '', unescapeXml(value)) });
    else if (name && !domain) entries.push([name, unescapeXml(value)]);
  }
  return { metadata: Object.fromEntries(entries), bands };
}

export function writeMetadataTag(
  metadata: Readonly<Record<string, string>>,
  bands: readonly GridSampleDimension[],
  withColors: boolean,
): string {
  const item = (name: string, value: string, band = '') =>
    `  <Item name="${escapeXml(name)}"${band}>${escapeXml(escapeXml(value))}</Item>\n`;
  const items = Object.entries(metadata).map(([name, value]) => item(name, String(value)));
  for (const [i, { description, scaled, scale, offset, units, colorInterpretation }] of bands.entries()) {
    const color =
      withColors &&
      colorInterpretation !== 'undefined' &&
      Object.keys(COLOR_NAMES).find((name) => COLOR_NAMES[name] === colorInterpretation);
    const facts = {
      description: description !== `band${i + 1}` && description,
      scale: scaled && String(scale),
      offset: scaled && String(offset),
      unittype: units,
      colorinterp: color,
    };
    for (const [role, value] of Object.entries(facts))
      if (value) items.push(item(role.toUpperCase(), value, ` sample="${i}" role="${role}"`));
  }
  return items.length > 0 ? `<GDALMetadata>\n${items.join('')}</GDALMetadata>\n` : '';
}

/** A raster attribute table, if its rows each belong to one sample. GDAL's field usage 5 marks that sample's column. */
function attributesOf(table: XmlElement | undefined): BandMeaning {
  const fields = childrenOf(table, 'FieldDefn').map((field) => ({
    name: childrenOf(field, 'Name')[0]?.text ?? '',
    text: childrenOf(field, 'Type')[0]?.text === '2',
    usage: childrenOf(field, 'Usage')[0]?.text,
  }));
  const key = fields.findIndex(({ usage, name }) => usage === '5' || /^value$/i.test(name));
  if (key < 0 || table?.attributes.tableType === 'athematic') return {};
  const rows = childrenOf(table, 'Row').map((row) =>
    childrenOf(row, 'F').map(({ text }, i) => (fields[i]?.text ? text : Number(text))),
  );
  return {
    attributes: Object.fromEntries(
      rows.map((row) => [row[key], Object.fromEntries(fields.map(({ name }, i) => [name, row[i] ?? null]))]),
    ),
  };
}

export function parseAuxXml(text: string): GdalFacts {
  const root = rootOf(text, 'PAMDataset', 'Its .aux.xml file');
  const bands = new Map(
    childrenOf(root, 'PAMRasterBand').map((band): [number, BandMeaning] => {
      const names = childrenOf(childrenOf(band, 'CategoryNames')[0], 'Category').flatMap(
        ({ text: name }, sample): Category[] => (name ? [{ name, range: [sample, sample] }] : []),
      );
      const palette = childrenOf(childrenOf(band, 'ColorTable')[0], 'Entry').map(
        ({ attributes: { c1, c2, c3, c4 = '255' } }) => [c1, c2, c3, c4].map(Number),
      );
      const facts = band.children.flatMap((child) =>
        child instanceof XmlElement ? [bandFact(child.name, child.text.trim())] : [],
      );
      return [
        Number(band.attributes.band) - 1,
        Object.assign(
          {},
          ...facts,
          attributesOf(childrenOf(band, 'GDALRasterAttributeTable')[0]),
          names.length > 0 && { categories: names },
          palette.length > 0 && { palette },
        ),
      ];
    }),
  );
  const transform = childrenOf(root, 'GeoTransform')[0]
    ?.text.split(',')
    .map((value) => parseCNumber(value, 'A term of the transform in its .aux.xml file'));
  if (transform && transform.length !== 6)
    throw new FormatError(`The transform in its .aux.xml file has ${transform.length} numbers, not 6.`);
  const items = childrenOf(root, 'Metadata')
    .filter(({ attributes }) => !attributes.domain)
    .flatMap((group) => childrenOf(group, 'MDI'));
  // ArcGIS keeps its system here, and GDAL prefers that to its own element.
  const esri = ['GeodataXform', 'SpatialReference', 'WKT'].reduce<XmlElement | undefined>(
    (parent, name) => childrenOf(parent, name)[0],
    childrenOf(root, 'Metadata').find(({ attributes }) => attributes.domain === 'xml:ESRI'),
  );
  return {
    bands,
    transform,
    srs: esri?.text.trim() || childrenOf(root, 'SRS')[0]?.text.trim() || undefined,
    metadata: Object.fromEntries(items.map(({ attributes, text: value }) => [attributes.key, value])),
  };
}
