import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type Command, Option } from 'commander';
import Papa from 'papaparse';
import type { InterpolationMethod } from '../../api/index.js';
import { withUniqueNames } from '../../impl/coverage/values/sample-dimension.js';
import { describeEnvelope } from '../../impl/geometry/envelope.js';
import { crsLabel } from '../../impl/referencing/axes.js';
import { findTransform } from '../../impl/referencing/find-transform.js';
import { crsArgument, examples, finiteNumber, formatOption, listOf, methodOption } from '../shell/arguments.js';
import { runJob } from '../shell/job.js';
import { printable, toJsonText, warn } from '../shell/terminal.js';
import { type PointsTable, parsePointsTable, type TableHints } from '../tables/points-table.js';

interface Flags extends TableHints {
  points?: string;
  crs?: string;
  method: InterpolationMethod;
  format: string;
}
type Values = (number | null)[] | null;

async function readTable(path: string, hints: TableHints): Promise<PointsTable> {
  try {
    return parsePointsTable(await (path === '-' ? buffer(process.stdin) : readFile(path)), hints);
  } catch (error) {
    const reason = { ENOENT: 'There is no such file.', EISDIR: 'It is a folder, not a file.' }[
      (error as NodeJS.ErrnoException).code ?? ''
    ];
    throw new Error(`${path}: ${reason ?? (error as Error).message}`);
  }
}

/** Headings that differ from each other, so that no column is lost as a key. */
const distinct = (names: readonly string[]) =>
  withUniqueNames(names.map((name, i) => ({ name: name || `column${i + 1}` }))).map(({ name }) => name as string);

function formatRows(
  format: string,
  { header, columns, signs, rows }: PointsTable,
  bands: readonly string[],
  values: readonly Values[],
): string {
  const names = distinct([...header, ...bands]);
  if (format === 'json') {
    const others = [...header.keys()].filter((i) => !columns.includes(i));
    return toJsonText(
      rows.map(({ x, y, cells }, row) => ({
        x,
        y,
        values: values[row],
        ...(others.length > 0 && { columns: Object.fromEntries(others.map((i) => [names[i], cells[i]])) }),
      })),
      2,
    );
  }
  const table = rows.map(({ x, y, cells }, row) => [
    ...cells.map((cell, i) => [signs[0] * x, signs[1] * y][columns.indexOf(i)] ?? cell),
    ...bands.map((_, band) => values[row]?.[band] ?? (format === 'csv' ? '' : values[row] ? 'missing' : 'outside')),
  ]);
  // A spreadsheet would run a text that starts like a formula. A plain number is safe.
  if (format === 'csv')
    return Papa.unparse([names, ...table], {
      newline: '\n',
      escapeFormulae: /^(?![+-]?\d*[.,]?\d+(e[+-]?\d+)?$)[=+\-@\t\r]/i,
    });
  const texts = [names, ...table].map((cells) => cells.map((cell) => printable(String(cell)).replace(/\s+/g, ' ')));
  const widths = names.map((_, i) => texts.reduce((most, cells) => Math.max(most, cells[i].length), 0));
  return texts
    .map((cells) =>
      cells
        .map((cell, i) => cell.padEnd(widths[i]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

async function sample(file: string, x: number | undefined, y: number | undefined, flags: Flags): Promise<void> {
  if (flags.points ? x !== undefined : y === undefined)
    throw new Error('Give either a position, as X Y, or --points with a file of them.');
  const table: PointsTable = flags.points
    ? await readTable(flags.points, flags)
    : {
        header: ['x', 'y'],
        columns: [0, 1],
        signs: [1, 1],
        geographic: false,
        rows: [{ cells: ['', ''], x: x as number, y: y as number }],
      };
  await runJob('Sampling', 1, async (job, open) => {
    const source = await open(file);
    const crs = flags.crs ? crsArgument(flags.crs) : source.crs;
    const degrees = table.rows.length > 0 && table.rows.every((row) => Math.abs(row.x) <= 360 && Math.abs(row.y) <= 90);
    if (!flags.crs && table.geographic && degrees && crs.kind === 'projected') {
      throw new Error(
        `${flags.points} has longitudes and latitudes, but ${source.name} is in ${crsLabel(crs)}. Say which system the points are in, as with --crs EPSG:4326.`,
      );
    }
    const positions = findTransform(crs, source.crs).transformMany(
      Float64Array.from(table.rows.flatMap((row) => [row.x, row.y])),
    );
    const values = await source.sample(
      table.rows.map((_, i) => [positions[2 * i], positions[2 * i + 1]]),
      { ...job, method: flags.method },
    );
    console.log(
      formatRows(
        flags.format,
        table,
        source.sampleDimensions.map(({ description }) => description),
        values,
      ),
    );
    const outside = values.filter((found) => found === null).length;
    if (outside > 0 && outside === values.length) {
      const hint =
        !flags.crs && degrees && crs.kind === 'projected'
          ? 'For longitude and latitude, add --crs EPSG:4326.'
          : 'X is the easting or longitude.';
      warn(
        `${values.length > 1 ? 'Every position' : 'The position'} is outside ${source.name}, which spans ${describeEnvelope(source.envelope)}. ${hint}`,
      );
    } else if (outside > 0 && flags.format === 'csv')
      warn(
        `${outside} of the ${values.length} positions are outside ${source.name}. Their fields are empty, like those of missing values.`,
      );
  });
}

export function defineSample(program: Command): void {
  program
    .command('sample')
    .description('print the values of a GeoTIFF at positions')
    .argument('<file>', 'a path or a URL')
    .argument('[x]', 'the easting or longitude', finiteNumber)
    .argument('[y]', 'the northing or latitude', finiteNumber)
    .option('--points <csv>', 'a table of positions, or - for standard input')
    .option('--columns <x,y>', 'its two columns, by name or by number from 1', listOf([2], String))
    .addOption(new Option('--decimal <mark>', 'its decimal mark, where that is unclear').choices(['point', 'comma']))
    .option('--crs <crs>', "the system of the positions (default: the file's)")
    .addOption(methodOption('nearest-neighbour', 'bilinear', 'bicubic'))
    .addOption(formatOption('text', 'csv', 'json'))
    .addHelpText(
      'after',
      examples(
        'sample dem.tif -77.5 24.5 --crs EPSG:4326',
        'sample dem.tif --points stations.csv --method bilinear --format csv',
      ),
    )
    .action(sample);
}
