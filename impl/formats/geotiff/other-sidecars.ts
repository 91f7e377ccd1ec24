// The files that programs other than GDAL leave beside a GeoTIFF, and that GDAL reads.

import { type AttributeRecord, type AttributeValue, FormatError, UnsupportedError } from '../../../api/index.js';
import { parseIsoDate } from '../../referencing/dates.js';
import { decodeText, parseCNumber } from '../io/text.js';
import type { GdalFacts } from './gdal/read-xml.js';
import { type SidecarFinder, sidecarBytes } from './input.js';
import type { Omissions } from './omissions.js';

const NOT_READ = {
  tab: "MapInfo's georeferencing",
  aux: "Erdas Imagine's overviews and metadata",
  rpb: 'RPCs',
  imd: "a satellite vendor's metadata",
} as const;

/** A cell of dBASE. Stars stand for a number that is missing or did not fit. */
function cellValue(text: string, type: string, column: string): AttributeValue {
  if (type === 'C') return text;
  if (/^(\**|\?)$/.test(text) || (type === 'D' && /^0+$/.test(text))) return null;
  if (type === 'N' || type === 'F') return parseCNumber(text, `A value in the column "${column}"`);
  if (type === 'L' && /^[tyfn]$/i.test(text)) return /[ty]/i.test(text);
  const date = type === 'D' && parseIsoDate(text.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
  if (!date) throw new UnsupportedError(`The column "${column}" has "${text.slice(0, 40)}", of the type "${type}".`);
  return date;
}

/** ArcGIS's attribute table, which is a dBASE file, by the sample in its column VALUE. */
function parseValueTable(bytes: Uint8Array): Record<number, AttributeRecord> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const cutShort = new FormatError('It is cut short, or no dBASE file.');
  if (bytes.length < 32) throw cutShort;
  const [count, start, size] = [view.getUint32(4, true), view.getUint16(8, true), view.getUint16(10, true)];
  if (size === 0 || start + count * size > bytes.length) throw cutShort;
  const textAt = (at: number, length: number) => {
    const field = bytes.subarray(at, at + length);
    return decodeText(field.includes(0) ? field.subarray(0, field.indexOf(0)) : field).trim();
  };
  const columns: { name: string; type: string; offset: number; length: number }[] = [];
  for (let at = 32, offset = 1; at + 32 <= start && bytes[at] !== 13; offset += bytes[at + 16], at += 32) {
    if (bytes[at + 16] === 0 || offset + bytes[at + 16] > size) throw cutShort;
    columns.push({ name: textAt(at, 11), type: textAt(at + 11, 1), offset, length: bytes[at + 16] });
  }
  const key = columns.find(({ name, type }) => /^value$/i.test(name) && /^[NF]$/.test(type));
  if (!key) throw new FormatError('It has no column VALUE of numbers.');
  // A row that starts with a star has been deleted.
  const rows = Array.from({ length: count }, (_, i) => start + i * size).filter((at) => bytes[at] !== 42);
  const records = rows.map((at) =>
    Object.fromEntries(
      columns.map(({ name, type, offset, length }) => [name, cellValue(textAt(at + offset, length), type, name)]),
    ),
  );
  return Object.fromEntries(
    records.flatMap((record) => (record[key.name] === null ? [] : [[record[key.name], record]])),
  );
}

/** Reads the attribute table of the first band, and warns of each other such file. */
export async function readOtherSidecars(find: SidecarFinder, omissions: Omissions): Promise<GdalFacts> {
  for (const [kind, what] of Object.entries(NOT_READ)) {
    const file = await find(kind as keyof typeof NOT_READ).catch(() => undefined);
    await file?.close();
    if (file) omissions.note(`A file beside it with ${what}`, `The format .${kind} is not read.`);
  }
  const attributes = await sidecarBytes(find, 'vat.dbf')
    .then((bytes) => bytes && parseValueTable(bytes))
    .catch(omissions.of('Its .vat.dbf file'));
  return { metadata: {}, bands: new Map(attributes ? [[0, { attributes }]] : []) };
}
