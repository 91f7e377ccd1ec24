import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { defineCheck } from './commands/check.js';
import { defineContour } from './commands/contour.js';
import { defineCrop } from './commands/crop.js';
import { defineFixtures } from './commands/fixtures.js';
import { defineInfo } from './commands/info.js';
import { defineInit } from './commands/init.js';
import { defineMosaic } from './commands/mosaic.js';
import { defineRender } from './commands/render.js';
import { defineSample } from './commands/sample.js';
import { defineTile } from './commands/tile.js';
import { defineValidate } from './commands/validate.js';
import { defineWarp } from './commands/warp.js';
import { defineZonal } from './commands/zonal.js';
import { examples } from './shell/arguments.js';
import { Interrupted } from './shell/job.js';
import { guardOutput } from './shell/output.js';
import { printable } from './shell/terminal.js';

const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));

const program = new Command('geocoverage')
  .description('Checks coverage libraries against ISO 19123, and reads, samples and warps GeoTIFF, NetCDF and Zarr.')
  .version(version)
  .exitOverride()
  .showHelpAfterError('(add --help for usage and examples)')
  .addHelpText(
    'after',
    `${examples('check reference', 'check ./my-adapter.mjs --format junit --output report.xml', 'sample dem.tif 12.49 41.89 --crs EPSG:4326')}

Exit status: 0 for success, 1 for a failed requirement, 2 for wrong usage, bad input or nothing tested.`,
  );

const COMMANDS: Record<string, (program: Command) => void> = {
  check: defineCheck,
  init: defineInit,
  fixtures: defineFixtures,
  info: defineInfo,
  validate: defineValidate,
  sample: defineSample,
  zonal: defineZonal,
  warp: defineWarp,
  crop: defineCrop,
  mosaic: defineMosaic,
  tile: defineTile,
  contour: defineContour,
  render: defineRender,
};
// Defining them all would slow a short command.
const named = Object.hasOwn(COMMANDS, process.argv[2]) && COMMANDS[process.argv[2]];
for (const define of named ? [named] : Object.values(COMMANDS)) define(program);

/** Runs the command that the process was given, and sets its exit status. */
export async function main(): Promise<void> {
  guardOutput();
  try {
    // `tile` keeps the one-dash long flags of the GeoTools program that it follows.
    await program.parseAsync(
      process.argv.map((word) =>
        process.argv[2] === 'tile' && /^-(htc|vtc|tw|th|scale)$/.test(word) ? `-${word}` : word,
      ),
    );
  } catch (error) {
    if (!(error instanceof CommanderError))
      console.error(`geocoverage: ${printable((error as Error)?.message ?? String(error))}`);
    process.exitCode =
      error instanceof Interrupted ? error.status : error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
