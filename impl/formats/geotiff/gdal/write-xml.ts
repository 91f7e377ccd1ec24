import { paletteColor } from '../../../coverage/values/color.js';
import type { GridSampleDimension } from '../../../coverage/values/sample-dimension.js';
import { attributeTableXml } from './attribute-table.js';
import { COLOR_NAMES, ORIGINAL, splitDomain } from './names.js';
import { escapeXml } from './xml.js';

type Metadata = Readonly<Record<string, string>>;

/** A part of an `.aux.xml` file, and what a message calls it. */
export interface AuxPart {
  readonly band?: number;
  readonly xml: string;
  /** Absent if the TIFF holds it too. */
  readonly what?: string;
}

function item(key: string, value: string, more = ''): string {
  const [domain, name] = splitDomain(key);
  const attributes = `name="${escapeXml(name)}"${more}${domain && ` domain="${escapeXml(domain)}"`}`;
  return domain === 'ORIGINAL' ? '' : `  <Item ${attributes}>${escapeXml(escapeXml(String(value)))}</Item>\n`;
}

/** GDAL's name for a band's colour interpretation, unless the TIFF's own tags already say it. */
function colorName({ colorInterpretation, meaning }: GridSampleDimension, implied: string): string | undefined {
  if (colorInterpretation === 'undefined' && meaning.metadata?.[ORIGINAL.color])
    return meaning.metadata[ORIGINAL.color];
  if (!meaning.colorInterpretation || colorInterpretation === implied) return undefined;
  return [...COLOR_NAMES].find(([, ours]) => ours === colorInterpretation)?.[0];
}

/**
 * The text of GDAL's metadata tag, which is empty if there is nothing to say.
 *
 * @param implied - For each band, the colour interpretation that the TIFF's own tags give it.
 */
export function writeMetadataTag(
  metadata: Metadata,
  bands: readonly GridSampleDimension[],
  bandMetadata: readonly Metadata[],
  implied: readonly string[],
): string {
  const items = Object.entries(metadata).map(([key, value]) => item(key, value));
  for (const [i, band] of bands.entries()) {
    const { description, scaled, scale, offset, units, meaning } = band;
    const facts = {
      description: description !== `band${i + 1}` && description,
      scale: scaled && String(scale),
      offset: scaled && String(offset),
      unittype: units,
      colorinterp: colorName(band, implied[i]),
    };
    for (const [role, value] of Object.entries(facts))
      if (value) items.push(item(role.toUpperCase(), value, ` sample="${i}" role="${role}"`));
    for (const [key, value] of Object.entries(bandMetadata[i])) items.push(item(key, value, ` sample="${i}"`));
    const table = attributeTableXml(meaning);
    if (table) items.push(`  <Item name="DEFAULT_RASTER_ATTRIBUTE_TABLE" sample="${i}" role="rat">${table}</Item>\n`);
  }
  const text = items.join('');
  return text && `<GDALMetadata>\n${text}</GDALMetadata>\n`;
}

/** GDAL's category names: one for each whole sample from 0. `lost` is what of the categories that cannot say. */
function categoryNames({ categories, categorical, palette, dataType }: GridSampleDimension) {
  const fits = ({ range: [low, high] }: (typeof categories)[number]) =>
    categorical && low >= 0 && high < 65_536 && (!dataType.startsWith('float') || (low === high && low % 1 === 0));
  const names: string[] = [];
  for (const { name, range } of categories.filter(fits))
    for (let sample = Math.ceil(range[0]); sample <= range[1]; sample++) names[sample] = name;
  const unfit = categories.filter((category) => category.kind !== 'no-data' && !fits(category));
  const lost =
    unfit.length > 0
      ? `the categories ${unfit
          .slice(0, 5)
          .map(({ name }) => `"${name}"`)
          .join(', ')}${unfit.length > 5 ? ' and more' : ''}`
      : palette.length === 0 && categories.some(({ colors }) => colors?.length) && 'the colours of the categories';
  return { names: Array.from(names, (name = '') => name), lost };
}

/**
 * What GDAL keeps of a band only in an `.aux.xml` file, and the names of what has no place there either.
 *
 * @param colorMap - Whether the TIFF holds the band's palette, which it does without opacity.
 */
export function bandAuxParts(
  dimension: GridSampleDimension,
  band: number,
  colorMap: boolean,
): { parts: AuxPart[]; lost: string[] } {
  const { palette, paletteInterpretation, meaning, description } = dimension;
  const of = (what: string) => `${what} of band "${description}"`;
  const { names, lost } = categoryNames(dimension);
  const colors = palette.map((entry) => paletteColor(entry, paletteInterpretation));
  const translucent = colors.some(([, , , opacity = 255], sample) => opacity !== 255 && sample !== meaning.noData);
  const table = attributeTableXml(meaning);
  const parts: AuxPart[] = [];
  if (names.length > 0) {
    const entries = names.map((name) => `<Category>${escapeXml(name)}</Category>\n`);
    parts.push({ band, what: of('the category names'), xml: `<CategoryNames>\n${entries.join('')}</CategoryNames>` });
  }
  if (colors.length > 0 && (!colorMap || translucent)) {
    const entries = colors.map(([r, g, b, a = 255]) => `<Entry c1="${r}" c2="${g}" c3="${b}" c4="${a}"/>\n`);
    const what = of(colorMap ? 'the opacity in the palette' : 'the palette');
    parts.push({ band, what, xml: `<ColorTable>\n${entries.join('')}</ColorTable>` });
  }
  // GDAL before 3.12 looks for a table only here.
  if (table) parts.push({ band, xml: table });
  return { parts, lost: lost ? [of(lost)] : [] };
}

export function writeAuxXml(parts: readonly AuxPart[]): string {
  const groups = [...new Set(parts.map(({ band }) => band))].map((band) => {
    const xml = parts.flatMap((part) => (part.band === band ? [`${part.xml}\n`] : [])).join('');
    return band === undefined ? xml : `<PAMRasterBand band="${band + 1}">\n${xml}</PAMRasterBand>\n`;
  });
  return `<PAMDataset>\n${groups.join('')}</PAMDataset>\n`;
}
