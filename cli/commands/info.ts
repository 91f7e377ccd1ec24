import type { Command } from 'commander';
import type { Statistics } from '../../api/index.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import { splitDomain } from '../../impl/formats/geotiff/gdal/names.js';
import { toGeoTransform } from '../../impl/formats/geotiff/georeferencing.js';
import { centreOf, describeEnvelope } from '../../impl/geometry/envelope.js';
import { extentEdges } from '../../impl/grid/grid-extent.js';
import { VERTICAL_CRS } from '../../impl/referencing/axes.js';
import { findTransform } from '../../impl/referencing/find-transform.js';
import { examples, formatOption } from '../shell/arguments.js';
import { runJob } from '../shell/job.js';
import { printable, toJsonText, warn } from '../shell/terminal.js';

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
    transform: toGeoTransform(source.gridGeometry),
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

function asText(source: GridSource, info: ReturnType<typeof describeFile>): string {
  const short = (value: number | null | undefined) =>
    value === null || value === undefined ? 'none' : Number(value.toPrecision(10));
  const lines = [
    ['File', source.name],
    ['Size', `${info.size.join(' × ')} cells`],
    ['CRS', info.crs && info.crs !== info.crsName ? `${info.crsName} (${info.crs})` : info.crsName],
    ['Epoch', info.epoch],
    ['Heights', info.verticalCRS],
    ['Bounds', describeEnvelope(source.envelope)],
    ['Transform', info.transform.join(', ')],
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
  return printable(
    lines
      .filter(([, value]) => value)
      .map(([label, value]) => `${String(label).padEnd(10)} ${value}`)
      .join('\n'),
  );
}

export function defineInfo(program: Command): void {
  program
    .command('info')
    .description('describe a GeoTIFF')
    .argument('<file>', 'a path or a URL')
    .option('--stats', 'read every cell and summarise each band')
    .addOption(formatOption('text', 'json'))
    .addHelpText('after', examples('info dem.tif', 'info dem.tif --stats --format json'))
    .action((file: string, flags: { stats?: boolean; format: string }) =>
      runJob('Reading', 1, async (job, open) => {
        const source = await open(file);
        const info = describeFile(source, flags.stats ? await source.statistics(job) : undefined);
        console.log(flags.format === 'json' ? toJsonText(info, 2) : asText(source, info));
      }),
    );
}
