import type { Command } from 'commander';
import { render } from '../../impl/coverage/drawing/render.js';
import { resample, scale } from '../../impl/processing/operations.js';
import {
  bandArgument,
  examples,
  finiteNumber,
  listOf,
  outputName,
  requireBands,
  wholeNumber,
} from '../shell/arguments.js';
import { type CubeFlags, INPUT, requireOneVariable, withCubeOptions } from '../shell/inputs.js';
import { runJob, saveFile } from '../shell/job.js';

interface Flags extends CubeFlags {
  size?: number[];
  bands?: (number | string)[];
  range?: [number, number];
  ramp?: string;
  overwrite?: boolean;
}

/** The longer side of a picture that is given no size. */
const LARGEST = 4096;

export function defineRender(program: Command): void {
  withCubeOptions(program.command('render'))
    .description('draw a raster as a PNG, north up, with missing cells transparent')
    .argument('<file>', INPUT)
    .argument('<out>', 'the PNG to write', outputName('PNG'))
    .option(
      '--size <w,h>',
      `in pixels; a 0 follows from the other (default: a pixel per cell, up to ${LARGEST})`,
      listOf([2], wholeNumber(0)),
    )
    .option(
      '--bands <bands>',
      'one, or three for red, green and blue; by name, or by number from 1',
      listOf([1, 3], bandArgument),
    )
    .option('--range <min,max>', 'the values at the ends of the ramp', listOf([2], finiteNumber))
    .option('--ramp <colours>', 'colours from least to greatest, as #000000,#ffffff')
    .option('--overwrite', 'replace an existing file')
    .addHelpText(
      'after',
      examples('render dem.tif dem.png', "render scene.tif red.png --bands 1 --size 800,0 --ramp '#000000,#ff0000'"),
    )
    .action((file: string, output: string, flags: Flags) =>
      runJob('Drawing', 1, async (job, open) => {
        const { size = [0, 0], bands, range, ramp, overwrite = false } = flags;
        const given = await open(file, flags);
        if (!bands) requireOneVariable(given, flags);
        const source = given.gridGeometry.isAffine ? given : resample(given, {});
        requireBands(bands, source);
        const { width, height } = source.layout;
        const zoom = Math.min(1, Math.max(size[0] / width, size[1] / height) || LARGEST / Math.max(width, height));
        const level = source.atResolution(source.gridGeometry.resolution.map((cell) => cell / zoom));
        const factor = (zoom * width) / level.layout.width;
        const reduced = factor < 0.5 || (factor < 1 && !size.some(Boolean)) ? scale(level, { factor }) : level;
        const picture = render(await reduced.read({ ...job, envelope: reduced.envelope }), {
          width: size[0],
          height: size[1],
          bands,
          range,
          ramp: ramp?.split(','),
        });
        const { encode } = await import('fast-png');
        await saveFile(output, encode({ ...picture, channels: 4 }), overwrite);
      }),
    );
}
