import type { Command } from 'commander';
import type { WarpMethod } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { writeGeoTiff } from '../../impl/formats/geotiff/write.js';
import { mosaic } from '../../impl/processing/operations.js';
import {
  examples,
  methodOption,
  type OutputFlags,
  outputName,
  RESAMPLING_METHODS,
  withOutputOptions,
  writeOptions,
} from '../shell/arguments.js';
import { type CubeFlags, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';

interface Flags extends CubeFlags, OutputFlags {
  output: string;
  blend?: boolean;
  method: WarpMethod;
}

export function defineMosaic(program: Command): void {
  const command = withCubeOptions(program.command('mosaic'))
    .description('join rasters into one; where they overlap, the first with a value gives it')
    .argument('<in...>', 'paths or URLs')
    .requiredOption('-o, --output <out>', 'the GeoTIFF to write', outputName('GeoTIFF'))
    .option('--blend', 'take the mean where they overlap')
    .addOption(methodOption(...RESAMPLING_METHODS));
  withOutputOptions(command)
    .addHelpText(
      'after',
      examples('mosaic north.tif south.tif --output whole.tif', 'mosaic tiles/*.tif --output whole.tif --blend --cog'),
    )
    .action((inputs: string[], flags: Flags) =>
      runJob('Joining', flags.threads, async (job, open) => {
        const sources: GridSource[] = [];
        for (const input of inputs) sources.push(await open(input, flags));
        const joined = mosaic(sources, { method: flags.method, mode: flags.blend ? 'blend' : 'overlay' });
        await writeGeoTiff(joined, flags.output, { ...job, ...writeOptions(flags) });
      }),
    );
}
