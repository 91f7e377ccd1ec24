import { availableParallelism } from 'node:os';
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { CoordinateReferenceSystem } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { listBands } from '../../impl/coverage/values/sample-dimension.js';
import { type EncodeOptions, OVERVIEW_METHODS } from '../../impl/formats/geotiff/write.js';
import { eastingFirst, horizontalCRS } from '../../impl/referencing/axes.js';
import { parseDecimal } from '../../impl/referencing/numbers.js';
import { parseCRS } from '../../impl/referencing/parse-crs.js';

export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  geocoverage ${line}`).join('\n')}`;
}

export function finiteNumber(text: string): number {
  const value = parseDecimal(text);
  if (value === undefined) throw new InvalidArgumentError('It must be a number, such as -12.5.');
  return value;
}

export function positiveNumber(text: string): number {
  if (finiteNumber(text) <= 0) throw new InvalidArgumentError('It must be above 0.');
  return Number(text);
}

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    if (!/^[+-]?\d+$/.test(text) || Number(text) < least || Number(text) > most) {
      throw new InvalidArgumentError(
        `It must be a whole number ${most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`}.`,
      );
    }
    return Number(text);
  };
}

export function listOf<T>(counts: readonly number[], parse: (text: string) => T): (text: string) => T[] {
  return (text) => {
    const parts = text.split(',');
    if (!counts.includes(parts.length))
      throw new InvalidArgumentError(`It must be ${counts.join(' or ')} values with commas between them.`);
    return parts.map((part) => parse(part.trim()));
  };
}

/** A band by its name, or by its number from 1 as GDAL counts. */
export function bandArgument(text: string): number | string {
  return /^\d+$/.test(text) ? wholeNumber(1)(text) - 1 : text;
}

export function requireBands(
  bands: readonly (number | string)[] | undefined,
  { name, layout, sampleDimensions }: GridSource,
): void {
  const names = sampleDimensions.map(({ description }) => description);
  const unknown = bands?.find((band) => typeof band === 'string' && !names.includes(band));
  if (unknown !== undefined)
    throw new Error(`${name} has no band "${unknown}". Its bands are ${listBands(sampleDimensions, 1)}.`);
  const wrong = bands?.find((band) => typeof band === 'number' && band >= layout.numBands);
  if (wrong !== undefined)
    throw new Error(`${name} has no band ${Number(wrong) + 1}. Its bands are 1 to ${layout.numBands}.`);
}

export function formatOption(...formats: string[]): Option {
  return new Option('--format <format>', 'the form of the output').choices(formats).default(formats[0]);
}

/** The command line is always easting first. */
export function crsArgument(text: string): CoordinateReferenceSystem {
  return eastingFirst(horizontalCRS(parseCRS(text)));
}

const GDAL_METHODS = new Map([
  ['near', 'nearest-neighbour'],
  ['nearest', 'nearest-neighbour'],
  ['cubic', 'bicubic'],
]);

const methodAmong = (methods: readonly string[]) => (text: string) => {
  const method = GDAL_METHODS.get(text) ?? text;
  if (!methods.includes(method))
    throw new InvalidArgumentError(`It must be one of ${methods.join(', ')}, near, cubic.`);
  return method;
};

export function methodOption(...methods: string[]): Option {
  return new Option('--method <method>', `${methods.join(', ')}; also near and cubic`)
    .default('nearest-neighbour')
    .argParser(methodAmong(methods));
}

export const RESAMPLING_METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode', 'sum'];

/** The flags of every command that writes GeoTIFF. */
export interface OutputFlags {
  threads?: number;
  compress: 'none' | 'deflate' | 'lzw';
  cog?: boolean;
  overviewMethod?: EncodeOptions['overviewMethod'];
  overwrite?: boolean;
}

/** The options of `writeGeoTiff` that the flags stand for. */
export function writeOptions(flags: OutputFlags & { method?: string }): EncodeOptions & { overwrite?: boolean } {
  const { compress, cog, overwrite, overviewMethod = cog && flags.method === 'mode' ? 'mode' : undefined } = flags;
  if (overviewMethod && !cog) throw new Error('--overview-method needs --cog, which adds the overviews.');
  return { compress, cog, overviewMethod, overwrite };
}

export function withOutputOptions(command: Command): Command {
  return command
    .option(
      '--threads <n>',
      `how many threads compute (default: ${availableParallelism()}, one per core)`,
      wholeNumber(1, 256),
    )
    .addOption(
      new Option('--compress <codec>', 'the compression').choices(['none', 'deflate', 'lzw']).default('deflate'),
    )
    .option('--cog', 'add overviews, in the Cloud Optimized layout')
    .option(
      '--overview-method <method>',
      `${OVERVIEW_METHODS.join(', ')} (default: mode after --method mode, else average)`,
      methodAmong(OVERVIEW_METHODS),
    )
    .option('--overwrite', 'replace what already exists');
}

/** The name of a file to write. An ending that promises another format is refused. */
export const outputName =
  (format: 'GeoTIFF' | 'PNG') =>
  (path: string): string => {
    const [ending] =
      /\.(tiff?|png|jpe?g|jp2|webp|gif|bmp|pdf|svg|nc|asc|img|vrt|gpkg|(geo)?json|csv)$/i.exec(path) ?? [];
    if (ending && !(format === 'PNG' ? /png/i : /tif/i).test(ending))
      throw new InvalidArgumentError(`This command writes a ${format}, so the name should not end in ${ending}.`);
    return path;
  };
