import type { Command } from 'commander';
import type { GridCoverage2D, WorkOptions } from '../../impl/coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { derive } from '../../impl/processing/core/operation.js';
import { cellsOperation } from '../../impl/processing/warp/crop.js';
import { examples, formatOption } from '../shell/arguments.js';
import { type CubeFlags, INPUT, isCube, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { print } from '../shell/output.js';
import { warn } from '../shell/terminal.js';

/** The most samples that are held in memory to be checked. */
const MOST_SAMPLES = 2 ** 25;

/** The source in memory, or the middle of a large one. Either way every tile is decoded, so that damage is found. */
async function load(source: GridSource, job: WorkOptions): Promise<GridCoverage2D> {
  const { minX, minY, width, height, numBands } = source.layout;
  if (width * height * numBands <= MOST_SAMPLES) return source.read(job);
  for (const level of [source, ...source.overviews]) await level.statistics(job);
  const side = Math.floor(Math.sqrt(MOST_SAMPLES / numBands));
  const sizes = [width, height].map((size) => Math.min(size, side));
  const low = [minX + ((width - sizes[0]) >> 1), minY + ((height - sizes[1]) >> 1)];
  warn(
    `${source.name} is large. All of it was read, and the checks are of the ${sizes.join('×')} cells in its middle.`,
  );
  const middle = derive(cellsOperation, [source], { low, high: low.map((first, i) => first + sizes[i] - 1) });
  return (middle as GridSource).read(job);
}

export function defineValidate(program: Command): void {
  withCubeOptions(program.command('validate'))
    .description('read all of a raster, and check that its grid, bands, values and overviews agree')
    .argument('<file>', INPUT)
    .addOption(formatOption('text', 'json', 'junit', 'html'))
    .addHelpText('after', examples('validate dem.tif', 'validate dem.tif --format json'))
    .action(async (file: string, flags: CubeFlags & { format: 'text' | 'json' | 'junit' | 'html' }) => {
      let coverage!: GridCoverage2D;
      await runJob('Reading', 1, async (job, open) => {
        const source = await open.steps(file, flags);
        const [first] = isCube(source) ? source.rasters() : [source];
        if (isCube(source) && source.steps > 1) {
          await source.statistics(job);
          warn(`All ${source.steps} steps of ${source.name} were read, and the checks are of the first.`);
        }
        coverage = await load(first, job);
      });
      const suite = await import('../../conformance/index.js');
      const report = await suite.validate(coverage);
      const formats = {
        text: suite.formatText,
        json: suite.formatJson,
        junit: suite.formatJUnit,
        html: suite.formatHtml,
      };
      process.exitCode = suite.failuresOf(report).length > 0 ? 1 : 0;
      await print(formats[flags.format](report));
    });
}
