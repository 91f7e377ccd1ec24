import type { XmlElement } from '@rgrove/parse-xml';
import { type AttributeRecord, type AttributeValue, type BandMeaning, FormatError } from '../../../../api/index.js';
import { parseIsoDate } from '../../../referencing/dates.js';
import { parseCNumber } from '../../io/text.js';
import { ORIGINAL } from './names.js';
import { childrenOf, escapeXml, parseGdalXml } from './xml.js';

/** GDAL's codes for the type of a column. Any other, such as a geometry, is read as its text. */
const TYPE = { integer: '0', real: '1', text: '2', boolean: '3', date: '4' };
/** GDAL's code for the column that holds the sample. */
const SAMPLE_USAGE = '5';
const ELEMENT = 'GDALRasterAttributeTable';

function cellValue(text: string, type: string | undefined, column: string): AttributeValue {
  if (!Object.values(TYPE).includes(type ?? '') || type === TYPE.text) return text;
  if (!text.trim()) return null;
  const what = `A value in the column "${column}"`;
  if (type === TYPE.integer || type === TYPE.real) return parseCNumber(text, what);
  const value = type === TYPE.date ? parseIsoDate(text.trim()) : { true: true, false: false }[text.trim()];
  if (!(value instanceof Date) && typeof value !== 'boolean')
    throw new FormatError(`${what} is "${text.slice(0, 40)}", which is not of its type.`);
  return value;
}

/** The records of a table by sample, if each of its rows belongs to one sample. */
export function readAttributes(table: XmlElement | undefined): BandMeaning['attributes'] {
  const fields = childrenOf(table, 'FieldDefn').map((field) => {
    const [name = '', type, usage] = ['Name', 'Type', 'Usage'].map((part) => childrenOf(field, part)[0]?.text);
    return { name, type, usage };
  });
  const marked = fields.findIndex(({ usage }) => usage === SAMPLE_USAGE);
  const key = marked < 0 ? fields.findIndex(({ name }) => /^value$/i.test(name)) : marked;
  if (key < 0 || table?.attributes.tableType === 'athematic') return undefined;
  return Object.fromEntries(
    childrenOf(table, 'Row').map((row) => {
      const cells = childrenOf(row, 'F');
      const values = fields.map(({ name, type }, i) => (cells[i] ? cellValue(cells[i].text, type, name) : null));
      return [values[key], Object.fromEntries(fields.map(({ name }, i) => [name, values[i]]))];
    }),
  );
}

function columnType(values: readonly AttributeValue[]): string {
  const all = (test: (value: AttributeValue) => boolean) => values.every((value) => value === null || test(value));
  if (all((value) => typeof value === 'number'))
    return all((value) => value === (Number(value) | 0)) ? TYPE.integer : TYPE.real;
  if (all((value) => typeof value === 'boolean')) return TYPE.boolean;
  return all((value) => value instanceof Date) ? TYPE.date : TYPE.text;
}

function tableOf(attributes: Readonly<Record<number, AttributeRecord>>): string {
  const rows = Object.entries(attributes).sort(([a], [b]) => Number(a) - Number(b));
  const samples = rows.map(([sample]) => Number(sample));
  const names = [...new Set(rows.flatMap(([, record]) => Object.keys(record)))];
  const columns = names.map((name) => ({ name, values: rows.map(([, record]) => record[name] ?? null) }));
  let key = columns.find(({ values }) => values.every((value, i) => value === samples[i]));
  if (!key) {
    key = { name: 'Value', values: samples };
    while (names.includes(key.name)) key.name += '_';
    columns.unshift(key);
  }
  const fields = columns.map(
    (column, i) =>
      `<FieldDefn index="${i}"><Name>${escapeXml(column.name)}</Name><Type>${columnType(column.values)}</Type><Usage>${column === key ? SAMPLE_USAGE : 0}</Usage></FieldDefn>\n`,
  );
  const cell = (value: AttributeValue) =>
    `<F>${escapeXml(value instanceof Date ? value.toISOString() : String(value ?? ''))}</F>`;
  const lines = rows.map(
    (_, i) => `<Row index="${i}">${columns.map(({ values }) => cell(values[i])).join('')}</Row>\n`,
  );
  return `<${ELEMENT} tableType="thematic">\n${fields.join('')}${lines.join('')}</${ELEMENT}>`;
}

/** A band's table as GDAL's XML: the one that it was read with, unless its attributes have changed since. */
export function attributeTableXml({ attributes, metadata }: BandMeaning): string | undefined {
  const original = metadata?.[ORIGINAL.table];
  if (original) {
    const { root, sourceOf } = parseGdalXml(original, ELEMENT, `The metadata item ${ORIGINAL.table}`);
    if (JSON.stringify(readAttributes(root)) === JSON.stringify(attributes)) return sourceOf(root);
  }
  return attributes && tableOf(attributes);
}
