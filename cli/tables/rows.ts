import Papa from 'papaparse';
import { withUniqueNames } from '../../impl/coverage/values/sample-dimension.js';
import { printable } from '../shell/terminal.js';

type Rows = readonly (readonly unknown[])[];

/** Headings that differ from each other, so that no column is lost as a key. */
export const distinct = (names: readonly string[]) =>
  withUniqueNames(names.map((name, i) => ({ name: name || `column${i + 1}` }))).map(({ name }) => name as string);

/** Lines of CSV. A spreadsheet would run a text that starts like a formula, so that gets a quote. A plain number is safe. */
export function csvLines(rows: Rows): string {
  const escapeFormulae = /^(?![+-]?\d*[.,]?\d+(e[+-]?\d+)?$)[=+\-@\t\r]/i;
  // Numbers need neither quotes nor escapes, and are most of what is written.
  if (rows.every((cells) => cells.length > 1 && cells.every((cell) => cell === '' || Number.isFinite(cell))))
    return rows.map((cells) => `${cells.join()}\n`).join('');
  return `${Papa.unparse(rows as unknown[][], { newline: '\n', escapeFormulae })}\n`;
}

/** Gives each further batch of rows as lines of aligned columns. A column widens when a batch needs it to. */
export function textColumns(): (rows: Rows) => string {
  const widths: number[] = [];
  return (rows) => {
    const texts = rows.map((cells) => cells.map((cell) => printable(String(cell)).replace(/\s+/g, ' ')));
    for (const cells of texts)
      for (const [i, cell] of cells.entries()) widths[i] = Math.max(widths[i] ?? 0, cell.length);
    const line = (cells: string[]) => cells.map((cell, i) => cell.padEnd(widths[i])).join('  ');
    return texts.map((cells) => `${line(cells).trimEnd()}\n`).join('');
  };
}
