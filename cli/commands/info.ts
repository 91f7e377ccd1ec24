import type { Command } from 'commander';
import type { Statistics } from '../../api/index.js';
import type { WorkOptions } from '../../impl/coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import type { CubeFile } from '../../impl/formats/cubes/open-cube.js';
import { splitDomain } from '../../impl/formats/geotiff/gdal/names.js';
import { toGeoTransform } from '../../impl/formats/geotiff/georeferencing.js';
import { centreOf, describeEnvelope } from '../../impl/geometry/envelope.js';
import { extentEdges } from '../../impl/grid/grid-extent.js';
import { VERTICAL_CRS } from '../../impl/referencing/axes.js';
import { findTransform } from '../../impl/referencing/find-transform.js';
import { examples, formatOption } from '../shell/arguments.js';
import { type CubeFlags, givenCubeFlag, INPUT, isCubeFile, selectCube, withCubeOptions } from '../shell/inputs.js';
import { runJob } from '../shell/job.js';
import { printable, toJsonText, warn } from '../shell/terminal.js';
import { axisFacts, cubeLines } from '../tables/cube-summary.js';

function centreLonLat({ gridGeometry, crs }: GridSource): number[] | null {
  try {
    return findTransform(crs, 'OGC:CRS84').transform(
      gridGeometry.gridToCRS.transform(centreOf(extentEdges(gridGeometry.extent))),
    );
  } catch (error) {
    if (crs.name !== 'unknown') warn(`Its centre has no longitude and latitude. ${(error as Error).message}`);
    return null;
  }
}

/** Metadata without the items that only the writer needs. */
const shownItems = (metadata: Readonly<Record<string, string>> = {}) =>
  Object.fromEntries(
    Object.entries(metadata).filter(([key]) => key !== VERTICAL_CRS && splitDomain(key)[0] !== 'ORIGINAL'),
  );

function describeFile(source: GridSource, summaries: Statistics[] | undefined) {
  const { layout, crs } = source;
  return {
    size: [layout.width, layout.height],
    transform: source.gridGeometry.isAffine ? toGeoTransform(source.gridGeometry) : null,
    crs: crs.variantOf ?? crs.id ?? crs.definition ?? null,
    crsName: crs.name,
    epoch: crs.epoch ?? null,
    verticalCRS: source.metadata[VERTICAL_CRS] ?? null,
    metadata: shownItems(source.metadata),
    centerLonLat: centreLonLat(source),
    masked: !!layout.masked,
    overviews: source.overviews.map((overview) => [overview.layout.width, overview.layout.height]),
    bands: source.sampleDimensions.map(
      (
        {
          description,
          dataType,
          meaning: { noData, metadata },
          categoryNames,
          scale,
          offset,
          units,
          colorInterpretation,
        },
        band,
      ) => {
        const { count, min, max, mean, stdDev } = summaries?.[band] ?? {};
        const statistics = summaries ? { count, min, max, mean, stdDev } : null;
        return {
          name: description,
          dataType,
          noData: Number.isNaN(noData) ? 'NaN' : (noData ?? null),
          scale,
          offset,
          units,
          colorInterpretation,
          categories: Object.fromEntries([...(categoryNames ?? []).entries()].filter(([, name]) => name)),
          metadata: shownItems(metadata),
          statistics,
        };
      },
    ),
  };
}

type Line = readonly unknown[];

function rasterLines(source: GridSource, info: ReturnType<typeof describeFile>): Line[] {
  const short = (value: number | null | undefined) =>
    value === null || value === undefined ? 'none' : Number(value.toPrecision(10));
  return [
    ['Size', `${info.size.join(' × ')} cells`],
    ['CRS', info.crs && info.crs !== info.crsName ? `${info.crsName} (${info.crs})` : info.crsName],
    ['Epoch', info.epoch],
    ['Heights', info.verticalCRS],
    ['Bounds', describeEnvelope(source.envelope)],
    ['Transform', info.transform?.join(', ') ?? 'none: its cells are uneven or curvilinear'],
    [
      'Centre',
      info.centerLonLat && `longitude ${info.centerLonLat[0].toFixed(6)}, latitude ${info.centerLonLat[1].toFixed(6)}`,
    ],
    ['Mask', info.masked && 'decides which cells are missing'],
    ['Overviews', info.overviews.map((size) => size.join(' × ')).join(', ')],
    ...info.bands.flatMap(({ name, dataType, noData, scale, offset, units, statistics: s }, i) => [
      [
        `Band ${i + 1}`,
        [
          `"${name}"`,
          dataType,
          noData !== null && `no-data ${noData}`,
          (scale !== 1 || offset !== 0) && `scale ${scale}, offset ${offset}`,
          units && `in ${units}`,
        ]
          .filter(Boolean)
          .join(', '),
      ],
      [
        '',
        s &&
          `${s.count} values, min ${short(s.min)}, max ${short(s.max)}, mean ${short(s.mean)}, standard deviation ${short(s.stdDev)}`,
      ],
    ]),
  ];
}

function asText(name: string, lines: readonly Line[]): string {
  return printable(
    [['File', name], ...lines]
      .filter(([, value]) => value)
      .map(([label, value]) => `${String(label).padEnd(10)} ${value}`)
      .join('\n'),
  );
}

interface Flags extends CubeFlags {
  stats?: boolean;
  format: string;
}

/** The variables of a file; and of those chosen, the axes and the raster that each step is. A file without grids has only the first. */
async function describeCubes(file: CubeFile, flags: Flags, job: Required<WorkOptions>): Promise<[object, Line[]]> {
  const { contents } = file;
  const cube = await selectCube(file, flags, job.signal, false).catch((error) => {
    if (givenCubeFlag(flags) || flags.stats || !['RangeError', 'UnsupportedError'].includes(error.name)) throw error;
    warn(error.message);
  });
  if (!cube) return [contents, cubeLines(contents, [], {})];
  const [raster] = cube.rasters();
  const info = describeFile(raster, flags.stats ? await cube.statistics(job) : undefined);
  const axes = cube.axes.map(axisFacts);
  return [
    { ...contents, axes, at: cube.at, ...info, metadata: shownItems(cube.metadata) },
    [...cubeLines(contents, axes, cube.at), ...rasterLines(raster, info)],
  ];
}

async function describeRaster(source: GridSource, flags: Flags, job: WorkOptions): Promise<[object, Line[]]> {
  const info = describeFile(source, flags.stats ? await source.statistics(job) : undefined);
  return [info, rasterLines(source, info)];
}

export function defineInfo(program: Command): void {
  withCubeOptions(program.command('info'))
    .description('describe a raster, or list the variables and axes of a cube')
    .argument('<file>', INPUT)
    .option('--stats', 'read every cell and summarise each band')
    .addOption(formatOption('text', 'json'))
    .addHelpText('after', examples('info dem.tif', 'info dem.tif --stats --format json', 'info ocean.nc'))
    .action((file: string, flags: Flags) =>
      runJob('Reading', 1, async (job, open) => {
        const input = await open.whole(file, flags);
        const [info, lines] = await (isCubeFile(input)
          ? describeCubes(input, flags, job)
          : describeRaster(input, flags, job));
        console.log(flags.format === 'json' ? toJsonText(info, 2) : asText(input.name, lines));
      }),
    );
}
