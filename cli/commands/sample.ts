import { type Command, Option } from 'commander';
import type { InterpolationMethod } from '../../api/index.js';
import { describeEnvelope } from '../../impl/geometry/envelope.js';
import { abortable } from '../../impl/image/concurrency.js';
import { TileCache } from '../../impl/image/tile-cache.js';
import { crsLabel } from '../../impl/referencing/axes.js';
import { findTransform } from '../../impl/referencing/find-transform.js';
import { crsArgument, examples, finiteNumber, formatOption, listOf, methodOption } from '../shell/arguments.js';
import { type CubeFlags, INPUT, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { print } from '../shell/output.js';
import { toJsonText, warn } from '../shell/terminal.js';
import { type PointsTable, positionsOf, readPointsTable, type TableHints } from '../tables/points-table.js';
import { csvLines, distinct, textColumns } from '../tables/rows.js';
import { sampledSteps, type Values } from '../tables/sampled-rows.js';
import { type Steps, stepsOf } from '../tables/steps.js';
import { bytesOf, readingError } from '../tables/text-pieces.js';

interface Flags extends CubeFlags, TableHints {
  points?: string;
  crs?: string;
  method: InterpolationMethod;
  format: string;
}

/** The positions to sample, in batches. */
async function* batchesOf(x: number, y: number, flags: Flags, signal: AbortSignal): AsyncGenerator<PointsTable> {
  if (!flags.points) {
    yield { header: ['x', 'y'], columns: [0, 1], signs: [1, 1], geographic: false, rows: [{ cells: ['', ''], x, y }] };
    return;
  }
  try {
    yield* readPointsTable(bytesOf(flags.points, signal), flags);
  } catch (error) {
    signal.throwIfAborted();
    throw readingError(flags.points, error);
  }
}

/** Gives the text of each further batch of rows, and then the text that ends them. */
function formatter(format: string, bands: readonly string[], steps: Steps) {
  const lines = format === 'csv' ? csvLines : textColumns();
  let started = false;
  return {
    batch({ header, columns, signs, rows }: PointsTable, values: readonly Values[][]): string {
      const names = distinct([...header, ...steps.columns, ...bands]);
      const first = !started;
      started ||= format !== 'json' || rows.length > 0;
      if (format === 'json') {
        const others = [...header.keys()].filter((i) => !columns.includes(i));
        const items = rows.flatMap(({ x, y, cells }, row) =>
          steps.at.map((at, step) => ({
            x,
            y,
            at,
            values: values[row][step],
            ...(others.length > 0 && { columns: Object.fromEntries(others.map((i) => [names[i], cells[i]])) }),
          })),
        );
        return rows.length > 0 ? (first ? '[' : ',') + toJsonText(items, 2).slice(1, -2) : '';
      }
      const table: unknown[][] = [];
      for (const [row, { x, y, cells }] of rows.entries()) {
        for (const [step, found] of values[row].entries()) {
          const line: unknown[] = cells.slice();
          line[columns[1]] = signs[1] * y;
          line[columns[0]] = signs[0] * x;
          for (const axis of steps.columns) line.push(steps.at[step]?.[axis]);
          for (let band = 0; band < bands.length; band++)
            line.push(found?.[band] ?? (format === 'csv' ? '' : found ? 'missing' : 'outside'));
          table.push(line);
        }
      }
      if (!first) return lines(table);
      // Aligned columns need their headings in the same batch.
      return format === 'csv' ? lines([names]) + lines(table) : lines([names, ...table]);
    },
    end: () => (format !== 'json' ? '' : started ? '\n]\n' : '[]\n'),
  };
}

async function sample(file: string, x: number | undefined, y: number | undefined, flags: Flags): Promise<void> {
  if (flags.points ? x !== undefined : y === undefined)
    throw new Error('Give either a position, as X Y, or --points with a file of them.');
  // Positions are sampled tile by tile, so a tile is seldom needed again.
  TileCache.shared.capacity = 8 * 2 ** 20;
  await runJob('Sampling', 1, async ({ scheduler, signal }, open) => {
    const source = await open.steps(file, flags);
    const { crs: own, envelope } = source.gridGeometry;
    const crs = flags.crs ? crsArgument(flags.crs) : own;
    const steps = stepsOf(source, flags);
    const output = formatter(
      flags.format,
      source.sampleDimensions.map(({ description }) => description),
      steps,
    );
    let [count, outside, degrees] = [0, 0, !flags.crs && crs.kind === 'projected'];
    const place = (table: PointsTable) => {
      const { rows, geographic } = table;
      degrees &&= rows.every((row) => Math.abs(row.x) <= 360 && Math.abs(row.y) <= 90);
      if (degrees && geographic && rows.length > 0) {
        throw new Error(
          `${flags.points} has longitudes and latitudes, but ${source.name} is in ${crsLabel(crs)}. Say which system the points are in, as with --crs EPSG:4326.`,
        );
      }
      return findTransform(crs, own).transformMany(positionsOf(table));
    };
    const batches = batchesOf(x as number, y as number, flags, signal);
    const options = { scheduler, signal, method: flags.method };
    for await (const [table, values] of sampledSteps(batches, place, source, options, flags.points === '-')) {
      await abortable(print(output.batch(table, values)), signal);
      count += values.length;
      outside += values.filter(([found]) => found === null).length;
    }
    await print(output.end());
    if (outside > 0 && outside === count) {
      const hint = degrees ? 'For longitude and latitude, add --crs EPSG:4326.' : 'X is the easting or longitude.';
      warn(
        `${count > 1 ? 'Every position' : 'The position'} is outside ${source.name}, which spans ${describeEnvelope(envelope)}. ${hint}`,
      );
    } else if (outside > 0 && flags.format === 'csv')
      warn(
        `${outside} of the ${count} positions are outside ${source.name}. Their fields are empty, like those of missing values.`,
      );
  });
}

export function defineSample(program: Command): void {
  withCubeOptions(program.command('sample'))
    .description('print the values at positions, with a row for each step of a cube')
    .argument('<file>', INPUT)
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
        'sample air.nc 12.5 41.9 --at level=850 --at time=2007',
      ),
    )
    .action(sample);
}
