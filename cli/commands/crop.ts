import { type Command, Option } from 'commander';
import type { ZoneLike } from '../../api/index.js';
import { writeGeoTiff } from '../../impl/formats/geotiff/write.js';
import { crop } from '../../impl/processing/operations.js';
import {
  crsArgument,
  examples,
  finiteNumber,
  listOf,
  type OutputFlags,
  outputName,
  withOutputOptions,
  writeOptions,
} from '../shell/arguments.js';
import { type CubeFlags, INPUT, onRegularGrid, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { readZones } from '../tables/zones.js';

interface Flags extends CubeFlags, OutputFlags {
  bounds?: number[];
  zone?: string;
  crs?: string;
}

async function areaOf({ bounds, zone, crs: given }: Flags, signal: AbortSignal): Promise<ZoneLike> {
  const crs = given === undefined ? undefined : crsArgument(given);
  if (bounds) return { lower: bounds.slice(0, 2), upper: bounds.slice(2), crs };
  if (zone === undefined) throw new Error('Say what to keep, with --bounds or --zone.');
  return { type: 'FeatureCollection', features: (await readZones(zone, crs, signal)).zones } as ZoneLike;
}

export function defineCrop(program: Command): void {
  const command = withCubeOptions(program.command('crop'))
    .description('cut out a part of a raster, and keep its cells as they are')
    .argument('<in>', INPUT)
    .argument('<out>', 'the GeoTIFF to write', outputName('GeoTIFF'))
    .option('--bounds <xmin,ymin,xmax,ymax>', 'keep the cells that this box overlaps', listOf([4], finiteNumber))
    .addOption(
      new Option('--zone <geojson>', 'keep the cells whose centres are in any feature of this file').conflicts(
        'bounds',
      ),
    )
    .option(
      '--crs <crs>',
      "the system of the bounds (default: the input's) or of the zone (default: its own, or WGS 84)",
    );
  withOutputOptions(command)
    .addHelpText(
      'after',
      examples(
        'crop dem.tif part.tif --bounds 16.3,45.1,16.35,45.2 --crs EPSG:4326',
        'crop dem.tif park.tif --zone park.geojson',
      ),
    )
    .action((input: string, output: string, flags: Flags) =>
      runJob('Cropping', flags.threads, async (job, open) => {
        const area = await areaOf(flags, job.signal);
        await writeGeoTiff(crop(onRegularGrid(await open(input, flags)), area), output, {
          ...job,
          ...writeOptions(flags),
        });
      }),
    );
}
