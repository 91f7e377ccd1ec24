import { type Raster, type ReadOptions, type Rectangle, UnsupportedError } from '../../../api/index.js';
import type { GridCoverage2D, WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import {
  type GridHeader,
  GridSource,
  type GridSourceOptions,
  type ReadContext,
} from '../../coverage/raster/grid-source.js';
import { alphaDecides } from '../../coverage/raster/views.js';
import { READ_OPTIONS, requireOptions } from '../../coverage/values/options.js';
import { createSampleDimensions } from '../../coverage/values/sample-dimension.js';
import { abortable } from '../../image/concurrency.js';
import { pickBands } from '../../image/raster.js';
import { maskByAlpha } from '../../image/sample-rule.js';
import type { ByteSource } from '../../platform/platform.js';
import { VERTICAL_CRS } from '../../referencing/axes.js';
import { parseCNumber } from '../io/text.js';
import { readDirectories } from '../tiff/directory.js';
import { readEncoding } from '../tiff/encoding.js';
import { TAG } from '../tiff/tags.js';
import { effectiveNoData, readBandMeanings } from './band-meanings.js';
import { readMetadataTags } from './gdal/metadata-tags.js';
import { isTiedToGrid, ORIGINAL } from './gdal/names.js';
import { parseAuxXml, parseMetadataTag } from './gdal/read-xml.js';
import { gridSignature } from './georeferencing.js';
import {
  aboutFile,
  type GeoTiffInput,
  nameOfInput,
  type OpenOptions,
  openBytes,
  type SidecarFinder,
  sidecarFinder,
  sidecarText,
} from './input.js';
import { maskByNoData, maskByPixel, parseMissingPixel } from './mask-rules.js';
import { Omissions } from './omissions.js';
import { readOtherSidecars } from './other-sidecars.js';
import { readPlacement } from './placement.js';
import { type Resolution, readResolutions } from './resolutions.js';

export { VERTICAL_CRS };

const OPEN_OPTIONS = ['sidecars', 'name', 'fetch', 'headers', 'retries', 'timeout'];

export function resolutionSource(
  { image, mask, maskedBands, missingPixel }: Resolution,
  header: Omit<GridHeader, 'layout'>,
  more: Pick<GridSourceOptions, 'overviews' | 'close'>,
): GridSource {
  const bySamples = missingPixel
    ? (raster: Raster) => maskByPixel(raster, missingPixel)
    : alphaDecides(header.sampleDimensions, image.layout) && maskByAlpha;
  async function read(region: Rectangle, context: ReadContext, bands?: readonly number[]): Promise<Raster> {
    if (!mask && bySamples) {
      const raster = bySamples(await image.read(region, context));
      return bands ? pickBands(raster, bands) : raster;
    }
    const [raster, stored] = await Promise.all([image.read(region, context, bands), mask?.read(region, context)]);
    if (!stored) return raster;
    const masks = raster.bands.map((samples, i) => {
      const band = bands?.[i] ?? i;
      return maskedBands?.includes(band) === false
        ? maskByNoData(samples, header.sampleDimensions[band])
        : ((stored.bands[band] ?? stored.bands[0]) as Uint8Array);
    });
    return { ...raster, masks };
  }
  return new GridSource({
    ...header,
    ...more,
    layout: { ...image.layout, masked: !!(mask || bySamples) },
    readRaster: (region, context, bands) =>
      read(region, context, bands).catch((error) => Promise.reject(aboutFile(header.name, error, context.signal))),
  });
}

/** @param opened - Gets every file that is opened, so that the caller can close them after a failure. */
export async function openGeoTiffSource(
  openFile: () => Promise<ByteSource>,
  name: string,
  find: SidecarFinder,
  opened: ByteSource[] = [],
): Promise<GridSource> {
  const file = await openFile();
  opened.push(file);
  const directories = await readDirectories(file);
  const [directory] = directories;

  const omissions = new Omissions(name);
  const encoding = await readEncoding(directory);
  const noDataText = await directory.text(TAG.gdalNoData);
  const noData = noDataText.trim() ? parseCNumber(noDataText, 'Its no-data value') : undefined;
  const own = parseMetadataTag(await directory.text(TAG.gdalMetadata), omissions);
  const aux = parseAuxXml((await sidecarText(find, 'aux.xml', omissions)) ?? '', omissions);
  // Decoding knows one no-data value, so the sidecar's counts there only if every band has it.
  const declared = new Set(
    Array.from({ length: encoding.samplesPerPixel }, (_, band) => aux?.bands.get(band)?.noData ?? noData),
  );
  const decoded = effectiveNoData(declared.size === 1 ? [...declared][0] : noData, encoding.dataType);
  const resolutions = await readResolutions(file, directories, find, decoded, opened, omissions);
  const [{ image }] = resolutions;
  const { grid, heights, metadata: ofSystem } = await readPlacement(directory, image.layout, aux, find, omissions);
  if (heights) own.bands.set(0, { ...own.bands.get(0), ...heights });
  const others = await readOtherSidecars(find, omissions);
  const sampleDimensions = createSampleDimensions(
    await readBandMeanings(directory, encoding, noData, [others, own, ...(aux ? [aux] : [])]),
    image.layout,
  );
  const metadata = {
    ...(await readMetadataTags(directory, omissions)),
    ...own.metadata,
    ...aux?.metadata,
    ...ofSystem,
  };
  if (Object.keys(metadata).some(isTiedToGrid)) metadata[ORIGINAL.grid] = gridSignature(grid);
  const missingPixel = parseMissingPixel(metadata.NODATA_VALUES, image.layout);
  // It lives on as the mask. As metadata it would be wrong after any change to the samples.
  if (missingPixel) delete metadata.NODATA_VALUES;
  const overviews: GridSource[] = [];
  for (const level of resolutions.slice(1).reverse()) {
    const gridGeometry = grid.resize([level.image.layout.width, level.image.layout.height]);
    overviews.unshift(
      resolutionSource(
        { ...level, missingPixel },
        { name, metadata, sampleDimensions, gridGeometry },
        { overviews: [...overviews] },
      ),
    );
  }
  const close = async () => {
    for (const level of resolutions) for (const part of [level.image, level.mask]) part?.forget();
    await Promise.all([...overviews, ...opened].map((part) => part.close()));
  };
  return resolutionSource(
    { ...resolutions[0], missingPixel },
    { name, metadata, sampleDimensions, gridGeometry: grid },
    { overviews, close },
  );
}

/**
 * Reads the header of a GeoTIFF, and gives a source that reads its samples as they are asked for. Its system is easting
 * or longitude first. Close it when done. A part that cannot be read, and that decides neither the values nor their
 * place, is passed over with a warning.
 *
 * @throws `FormatError` if the file is damaged or no TIFF, and `UnsupportedError` for a form that is not read. Each
 * gives the file's name and the cause.
 * @throws `Error` if it cannot be reached. For a path its `code` is Node's, such as `ENOENT`.
 * @example
 * ```ts
 * import { openGeoTiff } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif');
 * console.log(source.crs.id, await source.sample([[600_015, 5_008_985]])); // → EPSG:32633 [ [ 100 ] ]
 * await source.close();
 * ```
 */
export async function openGeoTiff(input: GeoTiffInput, options: OpenOptions = {}): Promise<GridSource> {
  requireOptions('openGeoTiff', options, [...OPEN_OPTIONS, 'signal']);
  options.signal?.throwIfAborted();
  const name = options.name ?? nameOfInput(input);
  const opened: ByteSource[] = [];
  const opening = openGeoTiffSource(() => openBytes(input, options), name, sidecarFinder(input, options), opened);
  try {
    return await abortable(opening, options.signal);
  } catch (error) {
    const release = () => Promise.allSettled(opened.map((source) => source.close()));
    await release();
    opening.then(release, release);
    throw aboutFile(name, error, options.signal);
  }
}

/**
 * Loads a GeoTIFF, or a part of it, into memory.
 *
 * @throws What {@link openGeoTiff} throws, and `UnsupportedError` if the samples would not fit in memory.
 * @example
 * ```ts
 * import { readGeoTiff } from 'geocoverage';
 *
 * const part = await readGeoTiff('dem.tif', { envelope: { lower: [600_000, 5_000_000], upper: [600_300, 5_000_150] } });
 * console.log(part.image.width, part.image.height); // → 10 5
 * ```
 */
export async function readGeoTiff(
  input: GeoTiffInput,
  options: OpenOptions & ReadOptions & WorkOptions = {},
): Promise<GridCoverage2D> {
  requireOptions('readGeoTiff', options, [...READ_OPTIONS, ...OPEN_OPTIONS]);
  const { envelope, resolution, bands, scheduler, onProgress, ...opening } = options;
  const source = await openGeoTiff(input, opening);
  try {
    return await source.read({ envelope, resolution, bands, scheduler, onProgress, signal: options.signal });
  } catch (error) {
    throw error instanceof UnsupportedError ? aboutFile(source.name, error) : error;
  } finally {
    await source.close();
  }
}
