import type { Command } from 'commander';
import type { GridCoverage2D } from '../../impl/coverage/raster/grid-coverage-2d.js';
import { toGeoJSON } from '../../impl/formats/geojson/geojson.js';
import { contours } from '../../impl/processing/contours/contours.js';
import { bandArgument, crsArgument, examples, finiteNumber, positiveNumber, requireBands } from '../shell/arguments.js';
import { type CubeFlags, INPUT, requireOneVariable, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { print } from '../shell/output.js';
import { warn } from '../shell/terminal.js';

interface Flags extends CubeFlags {
  interval: number;
  base?: number;
  band?: number | string;
  crs?: string;
}

export function defineContour(program: Command): void {
  withCubeOptions(program.command('contour'))
    .description('print the contour lines of a raster as GeoJSON')
    .argument('<file>', INPUT)
    .requiredOption('--interval <n>', 'the step between levels', positiveNumber)
    .option('--base <n>', 'a level that the others step from (default: 0)', finiteNumber)
    .option('--band <band>', 'by name, or by number from 1 (default: 1)', bandArgument)
    .option(
      '--crs <crs>',
      'the system of the lines, or "source" for the file\'s (default: WGS 84 longitude and latitude)',
    )
    .addHelpText(
      'after',
      examples(
        'contour dem.tif --interval 100 > contours.geojson',
        'contour dem.tif --interval 20 --base 5 --crs source',
      ),
    )
    .action(async (file: string, flags: Flags) => {
      const { interval, base, band = 0, crs: given } = flags;
      let coverage!: GridCoverage2D;
      await runJob('Reading', 1, async (job, open) => {
        const source = await open(file, flags);
        if (flags.band === undefined) requireOneVariable(source, {});
        requireBands([band], source);
        coverage = await source.read({ ...job, bands: [band], envelope: source.envelope });
      });
      const placed = !!coverage.crs.definition;
      if (!placed && !given) warn(`${file} has no known place on Earth, so the lines are in its own coordinates.`);
      const crs = given === 'source' || (!given && !placed) ? coverage.crs : crsArgument(given ?? 'OGC:CRS84');
      const { features } = toGeoJSON(contours(coverage, { interval, base }), given || !placed ? { crs } : {});
      const code = crs.id !== 'OGC:CRS84' && (crs.variantOf ?? crs.id);
      if (given && crs.definition && !crs.id && !code)
        warn(`GeoJSON names a system by its code, and "${crs.name}" has none. Readers will take the lines for WGS 84.`);
      const named = code
        ? `"crs":${JSON.stringify({ type: 'name', properties: { name: `urn:ogc:def:crs:${code.replace(':', '::')}` } })},`
        : '';
      await print(`{"type":"FeatureCollection",${named}"features":[\n`);
      for (const [i, feature] of features.entries())
        await print(`${JSON.stringify(feature)}${i < features.length - 1 ? ',' : ''}\n`);
      await print(']}\n');
    });
}
