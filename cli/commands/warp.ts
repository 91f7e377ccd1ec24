import type { Command } from 'commander';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { writeGeoTiff } from '../../impl/formats/geotiff/write.js';
import { heightsConflict } from '../../impl/processing/core/inheritance.js';
import { resample } from '../../impl/processing/operations.js';
import { GridMapping } from '../../impl/processing/warp/grid-mapping.js';
import { antialiasOption, hintAtAntialias, type MethodFlags } from '../shell/antialias.js';
import {
  crsArgument,
  examples,
  finiteNumber,
  listOf,
  methodOption,
  type OutputFlags,
  outputName,
  positiveNumber,
  RESAMPLING_METHODS,
  wholeNumber,
  withOutputOptions,
  writeOptions,
} from '../shell/arguments.js';
import { type CubeFlags, INPUT, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { warn } from '../shell/terminal.js';

interface Flags extends CubeFlags, OutputFlags, MethodFlags {
  crs?: string;
  bounds?: number[];
  size?: number[];
  resolution?: number[];
  tolerance?: number;
}

export function defineWarp(program: Command): void {
  const command = withCubeOptions(program.command('warp'))
    .description('resample a raster onto another grid or into another system')
    .argument('<in>', INPUT)
    .argument('<out>', 'the GeoTIFF to write', outputName('GeoTIFF'))
    .option('--crs <crs>', "the system of the result (default: the input's)")
    .option('--bounds <xmin,ymin,xmax,ymax>', 'its area, in that system', listOf([4], finiteNumber))
    .option('--size <w,h>', 'its columns and rows; a 0 keeps cells square', listOf([2], wholeNumber(0)))
    .option('--resolution <size>', 'the size of a cell, or its width,height', listOf([1, 2], positiveNumber))
    .addOption(methodOption(...RESAMPLING_METHODS))
    .addOption(antialiasOption())
    .option('--tolerance <cells>', 'the error allowed in projecting; 0 is exact (default: 0.125)', finiteNumber);
  withOutputOptions(command)
    .addHelpText(
      'after',
      examples(
        'warp dem.tif web.tif --crs EPSG:3857 --method bilinear --cog',
        'warp dem.tif part.tif --crs EPSG:4326 --bounds -78,24,-77,25 --size 500,500',
        'warp ocean.nc out.tif --at time=2015-01 --crs EPSG:4326',
      ),
    )
    .action((input: string, output: string, flags: Flags) =>
      runJob('Warping', flags.threads, async (job, open) => {
        const { crs, bounds, size, resolution, method, antialias, tolerance } = flags;
        const source = await open(input, flags);
        const conflict = crs !== undefined && heightsConflict(source, crs);
        if (conflict) throw new Error(`--crs ${conflict}, so give only the horizontal system.`);
        const result = resample(source, {
          crs: crs === undefined ? undefined : crsArgument(crs),
          envelope: bounds && { lower: bounds.slice(0, 2), upper: bounds.slice(2) },
          resolution: resolution?.length === 1 ? resolution[0] : resolution,
          size,
          method,
          antialias,
          tolerance,
        });
        const { width, height } = result.layout;
        if (resolution && width * height === 1)
          warn(`The result is one cell. --resolution is in the unit of its system, the ${result.crs.axes[0].unit}.`);
        if (bounds && !transformsInto(source, result))
          warn(`The bounds are outside ${source.name}, so every cell of the result is missing.`);
        hintAtAntialias(source.gridGeometry, result.gridGeometry, flags);
        await writeGeoTiff(result, output, { ...job, ...writeOptions(flags) });
      }),
    );
}

/** Whether any of the source lies under the result, judged on a coarse copy of its grid. */
function transformsInto(source: GridSource, result: GridSource): boolean {
  const coarse = result.gridGeometry.resize([64, 64]);
  return !!new GridMapping(source.gridGeometry, coarse).sourceRectangle(coarse.extent2D);
}
