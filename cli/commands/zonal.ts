import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Statistics } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { describeEnvelope } from '../../impl/geometry/envelope.js';
import { selectBands } from '../../impl/processing/operations.js';
import { reduceEach } from '../../impl/processing/statistics/reducer.js';
import { summariser } from '../../impl/processing/statistics/statistics.js';
import { bandArgument, crsArgument, examples, finiteNumber, formatOption, requireBands } from '../shell/arguments.js';
import { type CubeFlags, INPUT, isCube, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { print } from '../shell/output.js';
import { toJsonText, warn } from '../shell/terminal.js';
import { csvLines, distinct } from '../tables/rows.js';
import { type Steps, stepsOf } from '../tables/steps.js';
import { readZones, withLongNumbers, type ZoneFile } from '../tables/zones.js';

interface Flags extends CubeFlags {
  weighting: 'centre' | 'area';
  quantiles?: number[];
  bands?: (number | string)[];
  crs?: string;
  format: string;
}

const FIGURES = ['count', 'min', 'max', 'sum', 'mean', 'stdDev'] as const;

function shares(text: string): number[] {
  const list = text.split(',').map(finiteNumber);
  if (list.some((share) => share < 0 || share > 1))
    throw new InvalidArgumentError('They must be from 0 to 1, such as 0.5 for the median.');
  return list;
}

const figuresOf = (bands: readonly Statistics[]) =>
  bands.flatMap((band) => [...FIGURES.map((name) => band[name]), ...(band.quantiles ?? [])]);

/** Prints each feature with its figures, once for each step. A figure that has a property's name gets a number after it. */
async function printZones(
  { members, features }: ZoneFile,
  headings: readonly string[],
  steps: Steps,
  results: readonly Statistics[][][],
  format: string,
): Promise<void> {
  const keys = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  const names = distinct([...keys, ...steps.columns, ...headings, 'id']);
  const cellsOf = (feature: number) =>
    results.map((zones, step) => [
      ...steps.columns.map((axis) => steps.at[step]?.[axis]),
      ...figuresOf(zones[feature]),
    ]);
  const added = names.slice(keys.length, -1);
  if (format === 'geojson') {
    await print(
      withLongNumbers(`${toJsonText({ ...members, type: 'FeatureCollection' }).slice(0, -1)},"features":[\n`),
    );
    for (const [i, feature] of features.entries()) {
      const texts = cellsOf(i).map((cells) => {
        const figures = Object.fromEntries(cells.map((value, k) => [added[k], value]));
        return toJsonText({ ...feature, properties: { ...feature.properties, ...figures } });
      });
      await print(`${withLongNumbers(texts.join(',\n'))}${i < features.length - 1 ? ',' : ''}\n`);
    }
    return print(']}\n');
  }
  const ids = features.some(({ id }) => id !== undefined);
  const cell = (value: unknown) =>
    value === null || value === undefined
      ? ''
      : withLongNumbers(typeof value === 'object' ? toJsonText(value) : String(value));
  const rows = features.flatMap(({ id, properties }, i) =>
    cellsOf(i).map((cells) => [
      ...(ids ? [cell(id)] : []),
      ...keys.map((key) => cell(properties && Object.hasOwn(properties, key) ? properties[key] : null)),
      ...cells,
    ]),
  );
  await print(csvLines([[...(ids ? names.slice(-1) : []), ...names.slice(0, -1)], ...rows]));
}

const zonal = (file: string, path: string, flags: Flags) =>
  runJob('Summarising', 1, async (job, open) => {
    const { weighting, quantiles, bands, crs, format } = flags;
    const whole = await open.steps(file, flags);
    const steps = stepsOf(whole, flags);
    const rasters = () => (isCube(whole) ? whole.rasters() : [whole]);
    const [first] = rasters();
    requireBands(bands, first);
    const chosen = (raster: GridSource) => (bands ? selectBands(raster, bands) : raster);
    const source = chosen(first);
    const given = await readZones(path, crs === undefined ? undefined : crsArgument(crs), job.signal);
    let outside = 0;
    const results: Statistics[][][] = [];
    for (const raster of rasters()) {
      const onProgress = (done: number) => job.onProgress((results.length + done) / steps.at.length);
      outside = 0;
      const summaries = await reduceEach(chosen(raster), { ...job, onProgress }, (header) =>
        given.zones.map((zone, i) => {
          try {
            const reducer = summariser(header, zone, { weighting, quantiles });
            if (!reducer.region) outside++;
            return reducer;
          } catch (error) {
            throw new Error(`${path}: Feature ${i + 1}: ${(error as Error).message}`);
          }
        }),
      );
      results.push(summaries);
    }
    const { sampleDimensions } = source;
    const figures = [...FIGURES, ...(quantiles ?? []).map((share) => `q${share}`)];
    const headings = sampleDimensions.flatMap(({ description }) =>
      figures.map((name) => (sampleDimensions.length > 1 ? `${description}_${name}` : name)),
    );
    await printZones(given, headings, steps, results, format);
    if (outside > 0 && outside === given.zones.length)
      warn(`No zone meets ${source.name}, which spans ${describeEnvelope(source.envelope)}.`);
  });

export function defineZonal(program: Command): void {
  withCubeOptions(program.command('zonal'))
    .description('print the statistics of a raster within each feature of a GeoJSON file')
    .argument('<file>', INPUT)
    .argument('<zones>', 'a GeoJSON file, or - for standard input')
    .addOption(
      new Option('--weighting <rule>', 'count the cells whose centres are inside, or each by its area inside')
        .choices(['centre', 'area'])
        .default('centre'),
    )
    .option('--quantiles <shares>', 'further columns, such as 0.5 for the median or 0.25,0.75', shares)
    .option('--bands <bands>', 'by name, or by number from 1 (default: all)', (text) =>
      text.split(',').map(bandArgument),
    )
    .option('--crs <crs>', 'the system of the zones (default: the one that they name, or else WGS 84)')
    .addOption(formatOption('csv', 'geojson'))
    .addHelpText(
      'after',
      examples(
        'zonal dem.tif fields.geojson > heights.csv',
        'zonal dem.tif fields.geojson --weighting area --quantiles 0.5 --format geojson',
      ),
    )
    .action(zonal);
}
