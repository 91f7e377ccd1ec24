import { parseXml, XmlElement } from '@rgrove/parse-xml';
import { FormatError } from '../../../../api/index.js';

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** The characters that XML cannot hold. */
const NOT_XML = /[^\P{Cc}\t\n\r]|[\uFFFE\uFFFF\p{Cs}]/gu;

export const escapeXml = (text: string) =>
  text.replace(/[&<>"]/g, (character) => ENTITIES[character]).replace(NOT_XML, ' ');

export const unescapeXml = (text: string) =>
  text.replace(
    /&(amp|lt|gt|quot);/g,
    (entity) => Object.keys(ENTITIES).find((key) => ENTITIES[key] === entity) ?? entity,
  );

export const childrenOf = (element: XmlElement | undefined, name: string) =>
  (element?.children ?? []).filter((child): child is XmlElement => child instanceof XmlElement && child.name === name);

/** An XML text's root, and the way to get the text of an element as it was written. */
export interface ParsedXml {
  readonly root: XmlElement;
  sourceOf(element: XmlElement): string;
}

/**
 * Parses XML as GDAL writes it, which may not be well formed. It copies control characters and whole documents, with
 * their declarations, from its sources, and it reads a bare "&".
 */
export function parseGdalXml(text: string, rootName: string, what: string): ParsedXml {
  const source = text
    .replace(NOT_XML, ' ')
    .replace(/<!\[CDATA\[.*?(?:\]\]>|$)|&(?!(?:amp|lt|gt|quot|apos|#\d+|#x[\da-fA-F]+);)/gs, (found) =>
      found === '&' ? '&amp;' : found,
    )
    .trim();
  try {
    const blanked = source.replace(/<\?xml\s[^<>]*>|<!DOCTYPE[^<>[]*>/gi, ({ length }) => ' '.repeat(length));
    const { root } = parseXml(blanked, { includeOffsets: true });
    if (root?.name !== rootName) throw new Error(`it has no <${rootName}> element`);
    return { root, sourceOf: ({ start, end }) => source.slice(start, end) };
  } catch (cause) {
    const why = cause instanceof RangeError ? 'it nests too deeply' : (cause as Error).message.split('\n')[0];
    throw new FormatError(`${what} is not valid XML: ${why}.`, { cause });
  }
}
