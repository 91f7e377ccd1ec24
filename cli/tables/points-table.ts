import Papa from 'papaparse';
import { LONGEST_ROW, textPieces } from './text-pieces.js';

/** Some rows of a table that someone saved: their positions, with everything else that they hold. */
export interface PointsTable {
  readonly header: readonly string[];
  /** The indices of the x and the y column. */
  readonly columns: readonly [number, number];
  /** For each, -1 if its heading counts degrees west or south. The rows' x and y always count east and north. */
  readonly signs: readonly number[];
  /** Whether their names say longitude and latitude. */
  readonly geographic: boolean;
  readonly rows: readonly { readonly cells: readonly string[]; readonly x: number; readonly y: number }[];
}

/** The x and y of each row, interleaved. */
export function positionsOf({ rows }: PointsTable): Float64Array {
  const positions = new Float64Array(2 * rows.length);
  for (let i = 0; i < rows.length; i++) {
    positions[2 * i] = rows[i].x;
    positions[2 * i + 1] = rows[i].y;
  }
  return positions;
}

/** What the user may say when the table does not. */
export interface TableHints {
  readonly columns?: readonly string[];
  readonly decimal?: 'point' | 'comma';
}

const X_NAME = /^(x|lon|long|lng|longitude|longitud|laenge|lange|langengrad|east|easting|ost|rechtswert)$/;
const Y_NAME = /^(y|lat|latitude|latitud|breite|breitengrad|north|northing|nord|hochwert)$/;
const FILLER = /^(coord|coords|coordinate|point|pos|position|decimal|dd|deg|degree|degrees|m|ft|utm|wgs|84|gps)$/;
const SEPARATORS = ['\t', ';', ',', '|', ' '];

/** Whether a heading such as "Lon (°W)" or "latitude_south" counts degrees the other way. "Lon (E/W)" does not. */
function countsBackwards(heading: string, axis: number): boolean {
  const words =
    heading
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/\p{L}+/gu) ?? [];
  const has = (pattern: RegExp) => words.some((word) => pattern.test(word));
  const [forwards, backwards] = axis === 0 ? [/^(e|east)$/, /^(w|west)$/] : [/^(n|north)$/, /^(s|south)$/];
  return (has(/^(lon|lng|lat|la?enge|länge|breite|deg)/) || heading.includes('°')) && has(backwards) && !has(forwards);
}

/** The word in a heading that matters: "lon" in "Lon (°E)", "decimalLongitude" or "POINT_X". */
function keyword(heading: string): string {
  const words =
    heading
      .normalize('NFKD')
      .replace(/\p{M}|\(.*|\[.*/gu, '')
      .replace(/([a-z])([A-Z])/g, '$1 $2')
      .toLowerCase()
      .match(/[a-z]+|\d+/g) ?? [];
  return words
    .filter((word) => !FILLER.test(word))
    .join(' ')
    .replace(/^([xy])coord$/, '$1');
}

/** A number as programs write it, which needs no tidying. */
const PLAIN = /^-?\d+(?:\.\d+)?$/;
const tidy = (cell = '') => (PLAIN.test(cell) ? cell : cell.replace(/[\s\u200b'’°]/g, '').replace('\u2212', '-'));
const looksNumeric = (cell: string) => PLAIN.test(cell) || /^[+-]?[\d.,]*\d[\d.,]*(e[+-]?\d+)?$/i.test(tidy(cell));

interface Line {
  readonly cells: string[];
  readonly number: number;
}

/**
 * The rows of a text that are not blank, and the number of the line after them.
 *
 * @param more - Whether text follows. A last row whose quote is still open is then given back as `rest`.
 */
function split(
  text: string,
  separator: string,
  first = 1,
  more = false,
): { lines: Line[]; next: number; rest: string } {
  const lines: Line[] = [];
  const source =
    separator === ' '
      ? text.replace(/"[^"]*"|^ +| +$|( {2,})/gm, (match, gap) => (gap ? ' ' : match.startsWith('"') ? match : ''))
      : text;
  // Without quotes, a row is a line. The parser takes several times as long to find that.
  if (!/["\uFEFF]/.test(source)) {
    const rows = source.split('\n');
    for (let i = 0; i < rows.length; i++) {
      const cells = rows[i].split(separator);
      if (cells.some((cell) => cell.trim())) lines.push({ cells, number: first + i });
    }
    return { lines, next: first + rows.length - 1, rest: '' };
  }
  let [next, start] = [first, 0];
  Papa.parse<string[]>(source, {
    delimiter: separator,
    newline: '\n',
    step({ data: cells, errors, meta }) {
      if (more && errors.some(({ code }) => code === 'MissingQuotes')) return;
      if (cells.some((cell) => cell.trim())) lines.push({ cells, number: next });
      for (; start < meta.cursor; start++) if (source[start] === '\n') next++;
    },
  });
  return { lines, next, rest: source.slice(start) };
}

/** The columns that a line names, if it is the header. */
function namedColumns({ cells }: Line, hints: TableHints): [number, number] | undefined {
  const tests =
    hints.columns?.map((name) => (cell: string) => cell.trim().toLowerCase() === name.toLowerCase()) ??
    [X_NAME, Y_NAME].map((pattern) => (cell: string) => pattern.test(keyword(cell)));
  const [xs, ys] = tests.map((test) => cells.flatMap((cell, i) => (test(cell) ? [i] : [])));
  if (xs.length === 0 || ys.length === 0) return undefined;
  if (xs.length > 1 || ys.length > 1) {
    throw new Error(
      `Several columns could be the position: ${[...xs, ...ys].map((i) => `"${cells[i].trim()}"`).join(', ')}. Choose two with --columns X,Y.`,
    );
  }
  return [xs[0], ys[0]];
}

interface Layout {
  readonly header: string[];
  readonly columns: [number, number];
  readonly separator: string;
  /** The number of the last line before the data. */
  readonly above: number;
}

function findLayout(text: string, separators: readonly string[], hints: TableHints): Layout {
  const tables = separators.map((separator) => ({ separator, lines: split(text, separator).lines }));
  const numbered = hints.columns?.every((name) => /^[1-9]\d*$/.test(name))
    ? (hints.columns.map((name) => Number(name) - 1) as [number, number])
    : undefined;
  const headed = numbered
    ? []
    : tables.flatMap(({ separator, lines }) => {
        // A title may mention x and y too, so the header is the last such line before the numbers.
        const top = lines.slice(0, 50);
        const firstData = top.findIndex((line) => line.cells.filter(looksNumeric).length >= 2);
        const at = top
          .slice(0, firstData < 0 ? undefined : firstData + 1)
          .findLastIndex((line) => namedColumns(line, hints));
        const index = at < 0 ? top.findIndex((line) => namedColumns(line, hints)) : at;
        const columns = index < 0 ? undefined : namedColumns(lines[index], hints);
        return columns
          ? [
              {
                separator,
                columns,
                header: lines[index].cells.map((cell) => cell.trim()),
                above: lines[index].number,
                first: lines[index + 1]?.cells,
              },
            ]
          : [];
      });
  const best = headed.find(({ columns, first }) => !first || columns.every((i) => looksNumeric(first[i]))) ?? headed[0];
  if (best) return best;
  for (const { separator, lines } of hints.columns && !numbered ? [] : tables) {
    const columns = numbered ?? [0, 1];
    const start = lines.findIndex(({ cells }) => columns.every((i) => looksNumeric(cells[i])));
    const width = lines[start]?.cells.findLastIndex((cell) => cell.trim() !== '') + 1;
    const above = lines[start - 1]?.cells;
    // Two bare columns are x and y. Under headings that we do not know, or among more columns, that would be a guess.
    if (start < 0 || (!numbered && (width !== 2 || (above?.length === 2 && above[1].trim())))) continue;
    const header =
      above?.length >= width
        ? above.map((cell) => cell.trim())
        : Array.from({ length: width }, (_, i) => ['x', 'y'][columns.indexOf(i)] ?? `column${i + 1}`);
    return { separator, columns, header, above: lines[start].number - 1 };
  }
  const first = text.trim().split('\n')[0].slice(0, 80);
  throw new Error(
    hints.columns
      ? `No header has the columns ${hints.columns.join(' and ')}. The file starts: ${first}`
      : `It is not clear which columns are the position. Head them x and y, lon and lat, or easting and northing; or give --columns X,Y by name or number. The file starts: ${first}`,
  );
}

const [COMMA_GROUPS, POINT_GROUPS] = [',', '.'].map((mark) => new RegExp(`^[+-]?[1-9]\\d{0,2}([${mark}]\\d{3})+$`));

/** Gives, for each further batch of a table's numbers, whether their commas are decimal. */
function decimalJudge(separator: string): (cells: readonly string[]) => boolean {
  let [saysComma, saysPoint, unsure]: (string | undefined)[] = [];
  let earlier: { cell: string; comma: boolean } | undefined;
  return (cells) => {
    saysComma ??= cells.find((cell) => (/,[^.,]*$/.test(cell) ? !COMMA_GROUPS.test(cell) : /\..*\./.test(cell)));
    saysPoint ??= cells.find((cell) => (/\.[^.,]*$/.test(cell) ? !POINT_GROUPS.test(cell) : /,.*,/.test(cell)));
    if (saysComma && saysPoint)
      throw new Error(`"${saysComma}" has a decimal comma and "${saysPoint}" a decimal point. Use one throughout.`);
    unsure ??= cells.find((cell) => cell.includes(','));
    const comma = !saysPoint && !!(saysComma ?? unsure);
    const undecided = !saysComma && !saysPoint && separator !== ';' ? unsure : undefined;
    // Rows that are already printed cannot be read again the other way.
    const doubtful = earlier?.comma === !comma ? earlier.cell : undecided;
    if (doubtful)
      throw new Error(
        `The ${doubtful.includes(',') ? 'comma' : 'point'} in "${doubtful}" may be decimal or may mark thousands. Give --decimal comma or --decimal point.`,
      );
    const marked = cells.find((cell) => /[.,]/.test(cell));
    if (marked) earlier ??= { cell: marked, comma };
    return comma;
  };
}

function tableOf(data: readonly Line[], { header, columns, separator }: Layout, comma: boolean): PointsTable {
  const [point, group] = comma ? [',', '.'] : ['.', ','];
  const shape = new RegExp(
    `^[+-]?((\\d+|\\d{1,3}([${group}]\\d{3})+)([${point}]\\d*)?|[${point}]\\d+)(e[+-]?\\d+)?$`,
    'i',
  );
  const signs = columns.map((i, axis) => (countsBackwards(header[i] ?? '', axis) ? -1 : 1));
  const numberIn = ({ cells, number }: Line, axis: number) => {
    const i = columns[axis];
    const value =
      !comma && PLAIN.test(cells[i])
        ? Number(cells[i])
        : shape.test(tidy(cells[i]))
          ? Number(tidy(cells[i]).replaceAll(group, '').replace(point, '.'))
          : Number.NaN;
    if (!Number.isFinite(value))
      throw new Error(
        `Line ${number} has ${cells[i]?.trim() ? `"${cells[i].trim().slice(0, 40)}"` : 'nothing'} under "${header[i]}", where a number is needed.`,
      );
    if (signs[axis] < 0 && value < 0)
      throw new Error(
        `Line ${number} has ${value} under "${header[i]}", which could be either hemisphere. Take the minus signs out of the column, or the hemisphere out of its heading.`,
      );
    return signs[axis] * value;
  };
  const rows = data.map((line) => {
    const { cells, number } = line;
    if (cells.length > header.length && cells.slice(header.length).some((cell) => cell.trim())) {
      throw new Error(
        `Line ${number} has ${cells.length} fields, but the header has ${header.length}.${separator === ',' ? ' Decimal commas need quotes, or another separator.' : ''}`,
      );
    }
    if (
      cells.some(
        (cell) =>
          cell.includes('\n') &&
          cell
            .split('\n')
            .slice(1)
            .some((part) => part.split(separator).filter(looksNumeric).length >= 2),
      )
    )
      throw new Error(`Line ${number} opens a quote that runs on over the next rows.`);
    return { cells: header.map((_, i) => cells[i] ?? ''), x: numberIn(line, 0), y: numberIn(line, 1) };
  });
  return { header, columns, signs, rows, geographic: /^l/.test(keyword(header[columns[0]])) };
}

/** The layout of a table, from the text that it starts with. */
function layoutOf(text: string, hints: TableHints): Layout {
  // Excel's "sep=" line is blanked, so that the other lines keep their numbers.
  const declaration = /^"?sep=(.)"?[ \t,;]*$/im;
  const top = text.split('\n', 2000).join('\n');
  const [, declared] = declaration.exec(top) ?? [];
  const rest = top.replace(declaration, '');
  if (!rest.trim()) throw new Error('It is empty.');
  return findLayout(rest, declared ? [declared] : SEPARATORS, hints);
}

/** A table in batches of rows, so that its length does not matter. There is at least one, which may be empty. */
export async function* readPointsTable(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  hints: TableHints = {},
): AsyncGenerator<PointsTable> {
  let layout: Layout | undefined;
  let judge: ReturnType<typeof decimalJudge> | undefined;
  let [pending, number] = ['', 1];
  for await (const { text, last } of textPieces(chunks)) {
    pending = (pending + text).replace(/^\uFEFF+/, '');
    if (!layout && !last && pending.split('\n', 3).length < 3) continue;
    layout ??= layoutOf(pending, hints);
    const { header, columns, separator, above } = layout;
    const { lines, next, rest } = split(pending, separator, number, !last);
    [pending, number] = [rest, next];
    if (rest.length > LONGEST_ROW / 16) throw new Error(`Line ${next} opens a quote that runs on over the next rows.`);
    const data = lines.filter(
      ({ cells, number: own }) =>
        own > above &&
        !(cells[0].trimStart().startsWith('#') && !columns.every((i) => looksNumeric(cells[i]))) &&
        cells.some((cell, i) => cell.trim() !== header[i]),
    );
    judge ??= decimalJudge(separator);
    const numbers: string[] = [];
    for (const { cells } of hints.decimal ? [] : data)
      for (const i of columns) if (looksNumeric(cells[i])) numbers.push(tidy(cells[i]));
    yield tableOf(data, layout, hints.decimal ? hints.decimal === 'comma' : judge(numbers));
  }
}
