// What the commands read: a GeoTIFF, or a cube that flags narrow. The cube readers load only when a file needs them.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { SliceOptions } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import type { CubeSource } from '../../impl/cube/cube-source.js';
import type { CubeFile } from '../../impl/formats/cubes/open-cube.js';
import { openGeoTiff } from '../../impl/formats/geotiff/open.js';
import { resample } from '../../impl/processing/operations.js';
import { wholeNumber } from './arguments.js';
import { warn } from './terminal.js';

/** The flags of every command that reads a file. */
export interface CubeFlags {
  variable?: string[];
  group?: string;
  at?: [string, string][];
  index?: [string, number[]][];
  atMethod?: SliceOptions['method'];
  sourceCrs?: string;
}

export const INPUT = 'a GeoTIFF, NetCDF, Zarr or CoverageJSON file, by path or URL';

function assignment(text: string): [string, string] {
  const [, axis, value] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!axis) throw new InvalidArgumentError('It must be an axis and a value, such as time=2007-03.');
  return [axis.trim(), value.trim()];
}

function indexAssignment(text: string): [string, number[]] {
  const [axis, value] = assignment(text);
  return [axis, value.split('..').map(wholeNumber(0))];
}

export function withCubeOptions(command: Command): Command {
  const more =
    <T>(parse: (text: string) => T[]) =>
    (text: string, earlier: T[] = []) => [...earlier, ...parse(text)];
  const options = [
    new Option('--variable <name>', 'a variable; may be repeated (default: all, if they share their axes)').argParser(
      more((text) => text.split(',')),
    ),
    new Option('--at <axis=value>', 'a coordinate, or a range as 2007..2009; may be repeated').argParser(
      more((text) => [assignment(text)]),
    ),
    new Option('--index <axis=i>', 'a step from 0, or a range as 0..11; may be repeated').argParser(
      more((text) => [indexAssignment(text)]),
    ),
    new Option('--at-method <method>', 'for a coordinate between steps (default: cell)').choices([
      'cell',
      'nearest',
      'linear',
    ]),
    new Option('--group <path>', 'the group that holds the variables'),
    new Option('--source-crs <crs>', 'the system of its horizontal axes, in place of any that it names'),
  ];
  for (const option of options) command.addOption(option.helpGroup('Options for a cube:'));
  return command;
}

/** The first of the flags that only a cube takes, if any is given. */
export function givenCubeFlag({ variable, at, index, atMethod, group, sourceCrs }: CubeFlags): string | undefined {
  const flags = {
    '--variable': variable,
    '--at': at,
    '--index': index,
    '--at-method': atMethod,
    '--group': group,
    '--source-crs': sourceCrs,
  };
  return Object.entries(flags).find(([, value]) => value !== undefined)?.[0];
}

export const isCube = (source: GridSource): source is CubeSource => 'further' in source;
export const isCubeFile = (input: GridSource | CubeFile): input is CubeFile => 'contents' in input;

/** A file as what its content shows it to be. */
export async function openInput(file: string, flags: CubeFlags, signal: AbortSignal): Promise<GridSource | CubeFile> {
  let source: GridSource;
  try {
    source = await openGeoTiff(file, { signal });
  } catch (error) {
    const { name, code, status = 500 } = error as NodeJS.ErrnoException & { status?: number };
    if (name !== 'FormatError' && name !== 'UnsupportedError' && code !== 'EISDIR' && status >= 500) throw error;
    const { CubeFile, isNoCube } = await import('../../impl/formats/cubes/open-cube.js');
    return CubeFile.open(file, { variables: flags.variable, group: flags.group, signal }).catch((other) =>
      Promise.reject(isNoCube(other) ? error : other),
    );
  }
  const flag = givenCubeFlag(flags);
  if (!flag) return source;
  await source.close();
  throw new Error(`${flag} is for a cube, and ${source.name} is a GeoTIFF.`);
}

/** The part of a file that the flags choose. Indices count in the whole file, so they are taken first. */
export async function selectCube(
  file: CubeFile,
  flags: CubeFlags & { crs?: string },
  signal: AbortSignal,
  strict = true,
): Promise<CubeSource> {
  let cube = await file.cube({ variables: flags.variable, group: flags.group, crs: flags.sourceCrs, signal }, strict);
  if (flags.crs && flags.crs !== 'source' && !cube.gridGeometry.crs.definition)
    throw new Error(`${cube.name} names no system that --crs could be related to. Give it one with --source-crs.`);
  for (const [axis, ends] of flags.index ?? [])
    cube =
      ends.length > 1 ? cube.trimByIndex({ [axis]: ends as [number, number] }) : cube.sliceByIndex({ [axis]: ends[0] });
  for (const [axis, value] of flags.at ?? []) {
    const label = cube.further.find(({ name }) => name === axis)?.labels?.includes(value);
    const ends = label ? [value] : value.split('..');
    cube =
      ends.length > 1
        ? cube.trim({ [axis]: ends as [string, string] })
        : cube.slice({ [axis]: value }, { method: flags.atMethod });
  }
  return cube;
}

export function requireRaster(source: GridSource): GridSource {
  if (!isCube(source) || source.steps === 1) return source;
  throw new Error(`${source.name}: ${source.freeAxes}. Choose one step, with --at AXIS=VALUE or --index AXIS=I.`);
}

/** Refuses to guess which of a cube's variables a command that shows one should take. */
export function requireOneVariable(source: GridSource, flags: CubeFlags): void {
  if (isCube(source) && source.variables.length > 1 && flags.variable?.length !== 3)
    throw new Error(
      `${source.name} has the variables ${source.variables.map(({ name }) => name).join(', ')}. Choose one with --variable.`,
    );
}

/** The source on a grid that a GeoTIFF can hold. */
export function onRegularGrid(source: GridSource): GridSource {
  if (source.gridGeometry.isAffine) return source;
  const regular = resample(source, {});
  warn(
    `${source.name} has no regular grid, so it is resampled to ${regular.layout.width}×${regular.layout.height} cells by nearest neighbour. To choose the grid, use warp.`,
  );
  return regular;
}
