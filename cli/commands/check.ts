import type { Command } from 'commander';
import { examples, formatOption, wholeNumber } from '../shell/arguments.js';

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function defineCheck(program: Command): void {
  program
    .command('check')
    .description('run the conformance suite on an implementation or a server')
    .argument('[module]', "an adapter's path, or reference (the default), geotiff, geoblaze, gdal or rasterio")
    .option('--command <program>', 'check a program in any language, over the JSON-lines protocol')
    .option('--url <url>', 'check a server: a WCS 2.0 endpoint, or the landing page of an OGC API')
    .option('--header <line>', 'send this header, as "NAME: VALUE", to the server; may be repeated', collect)
    .option('--python <program>', 'the Python that runs gdal, rasterio or an adapter in .py')
    .option('--class <id>', 'only this class; may be repeated', collect)
    .option('--requirement <id>', 'only this requirement; may be repeated', collect)
    .option('--seed <n>', 'repeats a run (default: that of --expect, or else random)', wholeNumber(-(2 ** 31)))
    .option('--runs <n>', 'the base number of cases per requirement (default: 100)', wholeNumber(1))
    .option(
      '--timeout <ms>',
      'how long a call may go unanswered (default: 5000, and 10000 for a server)',
      wholeNumber(1, 2 ** 30),
    )
    .option('--edition <n>', 'the edition of the suite (default: that of --expect, or else the newest)', wholeNumber(1))
    .option('--strict', 'also fail on another convention than ours')
    .option('--expect <file>', 'the known failures; fails on a new one and on a stale one')
    .option('--update', 'write the failures of this run to the file of --expect')
    .option('--reproduce <folder>', 'write a script for each failure there, and its GeoTIFF')
    .addOption(formatOption('text', 'json', 'junit', 'html'))
    .option('--output <file>', 'write the report there')
    .addHelpText(
      'after',
      examples(
        'check ./adapter.mjs',
        'check ./adapter.mjs --expect known-failures.json --update',
        'check adapter.py --python .venv/bin/python --format html --output report.html',
        'check geoblaze --class grid-evaluate --seed 1 --reproduce failures',
        'check --url http://localhost:8080/wcs',
      ),
    )
    // The suite brings fast-check with it, which the other commands do without.
    .action(async (module, flags) => (await import('../checking/run.js')).runCheck(module, flags));
}
