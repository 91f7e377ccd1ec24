import { type Command, InvalidArgumentError, Option } from 'commander';
import type { Statistics } from '../../api/index.js';
import { describeEnvelope } from '../../impl/geometry/envelope.js';
import { selectBands } from '../../impl/processing/operations.js';
import { reduceEach } from '../../impl/processing/statistics/reducer.js';
import { summariser } from '../../impl/processing/statistics/statistics.js';
import { bandArgument, crsArgument, examples, finiteNumber, formatOption, requireBands } from '../shell/arguments.js';
import { runJob } from '../shell/job.js';
import { print } from '../shell/output.js';
import { toJsonText, warn } from '../shell/terminal.js';
import { csvLines, distinct } from '../tables/rows.js';
import { readZones, withLongNumbers, type ZoneFile } from '../tables/zones.js';

interface Flags {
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

/** Prints each feature with its figures. One that has a property's name gets a number after it. */
async function printZones(
  { members, features }: ZoneFile,
  headings: readonly string[],
  results: readonly Statistics[][],
  format: string,
): Promise<void> {
  const keys = [...new Set(features.flatMap(({ properties }) => Object.keys(properties ?? {})))];
  const names = distinct([...keys, ...headings, 'id']);
  const added = names.slice(keys.length, -1);
  if (format === 'geojson') {
    await print(
      withLongNumbers(`${toJsonText({ ...members, type: 'FeatureCollection' }).slice(0, -1)},"features":[\n`),
    );
    for (const [i, feature] of features.entries()) {
      const figures = Object.fromEntries(figuresOf(results[i]).map((value, k) => [added[k], value]));
      const text = toJsonText({ ...feature, properties: { ...feature.properties, ...figures } });
      await print(`${withLongNumbers(text)}${i < features.length - 1 ? ',' : ''}\n`);
    }
    return print(']}\n');
  }
  const ids = features.some(({ id }) => id !== undefined);
  const cell = (value: unknown) =>
    value === null || value === undefined
      ? ''
      : withLongNumbers(typeof value === 'object' ? toJsonText(value) : String(value));
  const rows = features.map(({ id, properties }, i) => [
    ...(ids ? [cell(id)] : []),
    ...keys.map((key) => cell(properties && Object.hasOwn(properties, key) ? properties[key] : null)),
    ...figuresOf(results[i]),
  ]);
  await print(csvLines([[...(ids ? names.slice(-1) : []), ...names.slice(0, -1)], ...rows]));
}

const zonal = (file: string, path: string, { weighting, quantiles, bands, crs, format }: Flags) =>
  runJob('Summarising', 1, async (job, open) => {
    const whole = await open(file);
    requireBands(bands, whole);
    const source = bands ? selectBands(whole, bands) : whole;
    const given = await readZones(path, crs === undefined ? undefined : crsArgument(crs), job.signal);
    let outside = 0;
    const results = await reduceEach(source, job, (header) =>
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
    const { sampleDimensions } = source;
    const figures = [...FIGURES, ...(quantiles ?? []).map((share) => `q${share}`)];
    const headings = sampleDimensions.flatMap(({ description }) =>
      figures.map((name) => (sampleDimensions.length > 1 ? `${description}_${name}` : name)),
    );
    await printZones(given, headings, results, format);
    if (outside > 0 && outside === results.length)
      warn(`No zone meets ${source.name}, which spans ${describeEnvelope(source.envelope)}.`);
  });

export function defineZonal(program: Command): void {
  program
    .command('zonal')
    .description('print the statistics of a GeoTIFF within each feature of a GeoJSON file')
    .argument('<file>', 'a path or a URL')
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
