import {
  type BandMeaning,
  type CoordinateReferenceSystem,
  FormatError,
  type ImageLayout,
  type Raster,
  type ReadOptions,
  type Rectangle,
  UnsupportedError,
} from '../../../api/index.js';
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
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { abortable } from '../../image/concurrency.js';
import { pickBands } from '../../image/raster.js';
import { maskByAlpha } from '../../image/sample-rule.js';
import type { ByteSource } from '../../platform/platform.js';
import { eastingFirst, horizontalCRS, localCRS, VERTICAL_CRS, verticalPart } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { parseCNumber } from '../io/text.js';
import { type Directory, readDirectories } from '../tiff/directory.js';
import { readEncoding } from '../tiff/encoding.js';
import { SUBFILE, TAG } from '../tiff/tags.js';
import { TiffImage } from '../tiff/tiff-image.js';
import { effectiveNoData, readBandMeanings } from './band-meanings.js';
import { crsFromKeys, systemOrLocal } from './keys/crs-from-keys.js';
import { type GdalFacts, parseAuxXml, parseMetadataTag } from './gdal/read-xml.js';
import { KEY, readGeoKeys } from './keys/geokeys.js';
import { gridFromTransform, parseWorldFile, readHeightScaling, readTransform } from './georeferencing.js';
import {
  type GeoTiffInput,
  nameOfInput,
  type OpenOptions,
  openBytes,
  type SidecarFinder,
  type SidecarKind,
  sidecarFinder,
  sidecarText,
} from './input.js';
import { maskByNoData, maskByPixel, parseMissingPixel, readMaskedBands } from './mask-rules.js';

/** One resolution of a file. */
export interface Resolution {
  readonly image: TiffImage;
  readonly mask: TiffImage | undefined;
  /** The bands that the mask is for. All when absent. */
  readonly maskedBands?: readonly number[];
  /** The samples of a missing pixel, where there is no mask. */
  readonly missingPixel?: readonly number[];
}

export { VERTICAL_CRS };

const OPEN_OPTIONS = ['sidecars', 'name', 'fetch', 'headers', 'retries', 'timeout'];

/** The error with the file's name put before its message. An abort passes as it is. */
function aboutFile(name: string, error: unknown, signal?: AbortSignal): unknown {
  if (
    !(error instanceof Error) ||
    error === signal?.reason ||
    error.name === 'AbortError' ||
    error.message.startsWith(`${name}: `)
  )
    return error;
  const type =
    { FormatError, UnsupportedError, InvalidGridGeometryError: FormatError, RangeError: FormatError, TypeError }[
      error.name
    ] ?? Error;
  return Object.assign(
    new type(`${name}: ${error.message}`, { cause: error }),
    'code' in error && { code: error.code },
  );
}

async function readResolutions(
  file: ByteSource,
  directories: Directory[],
  find: SidecarFinder,
  noData: number | undefined,
  opened: ByteSource[],
): Promise<Resolution[]> {
  const images = [await TiffImage.open(file, directories[0], noData)];
  const masks: TiffImage[] = [];
  let maskedBands: number[] | undefined;
  const gather = async (source: ByteSource, list: Directory[], kind?: SidecarKind) => {
    if (kind === 'msk') maskedBands = await readMaskedBands(list[0]);
    for (const directory of list) {
      const type = (await directory.number(TAG.subfileType)) ?? 0;
      // Another page starts here, and what follows belongs to it.
      if (!kind && !(type & (SUBFILE.mask | SUBFILE.overview))) return;
      const mask = type & SUBFILE.mask || kind?.startsWith('msk');
      (mask ? masks : images).push(await TiffImage.open(source, directory, mask ? undefined : noData));
    }
  };
  const external = async (kind: SidecarKind) => {
    const source = await find(kind);
    if (!source) return;
    opened.push(source);
    // An interrupted gdaladdo leaves an empty file, and without overviews nothing is read wrongly.
    if (kind === 'ovr' && source.size === 0) return;
    await readDirectories(source)
      .then((list) => gather(source, list, kind))
      .catch((error) => Promise.reject(aboutFile(`its .${kind} file`, error)));
  };
  await gather(file, directories.slice(1));
  if (images.length === 1) await external('ovr');
  if (masks.length === 0) await external('msk');
  if (masks.length > 0 && masks.length < images.length) await external('msk.ovr');
  const [{ layout: full }] = images;
  return images
    .filter(
      ({ layout }, i) =>
        i === 0 ||
        (layout.numBands === full.numBands &&
          layout.dataType === full.dataType &&
          layout.width * layout.height < full.width * full.height),
    )
    .sort((a, b) => b.layout.width - a.layout.width)
    .map((image) => ({
      image,
      maskedBands,
      mask: masks.find(
        ({ layout }) =>
          layout.width === image.layout.width && layout.height === image.layout.height && layout.dataType === 'uint8',
      ),
    }));
}

/** The system of a file that names none and whose y grows with its rows, as it does when the file is not placed at all. */
const PIXEL_CRS: CoordinateReferenceSystem = {
  name: 'unknown',
  kind: 'engineering',
  axes: [
    { name: 'x', direction: 'east', unit: 'unknown' },
    { name: 'southing', direction: 'south', unit: 'unknown' },
  ],
};

/** GDAL's order holds: the `.aux.xml` file, then the TIFF's own tags, then a world file. */
async function readGrid(
  directory: Directory,
  { width, height, numBands }: ImageLayout,
  aux: GdalFacts | undefined,
  find: SidecarFinder,
): Promise<{ grid: GridGeometry2D; vertical?: string; heights?: BandMeaning }> {
  const keys = await readGeoKeys(directory);
  let transform = aux?.transform ?? (await readTransform(directory, keys));
  const world = transform ? undefined : await sidecarText(find, 'tfw');
  if (world) transform = parseWorldFile(world);
  if (!transform && (directory.count(TAG.tiePoints) > 0 || directory.count(TAG.rpc) > 0)) {
    throw new UnsupportedError(
      `It is placed only by ${directory.count(TAG.tiePoints) > 0 ? 'ground control points' : 'RPCs'}, which are not supported. Rectify it with gdalwarp first.`,
    );
  }
  let crs = aux?.srs ? systemOrLocal(() => parseCRS(aux.srs ?? '')) : crsFromKeys(keys);
  const prj = crs && crs.kind !== 'engineering' ? undefined : await sidecarText(find, 'prj');
  if (prj) crs = systemOrLocal(() => parseCRS(prj));
  const flat = crs && transform ? eastingFirst(horizontalCRS(crs)) : undefined;
  const placing = transform ?? [0, 1, 0, 0, 0, 1];
  const local = !flat && placing[5] > 0 ? PIXEL_CRS : localCRS(flat?.name ?? 'unknown');
  const grid = gridFromTransform(placing, width, height, flat?.axes.length === 2 ? flat : local);
  const heights = numBands === 1 && keys.has(KEY.vertical) ? await readHeightScaling(directory) : undefined;
  return { grid, heights, vertical: crs && verticalPart(crs)?.id };
}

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

  const noDataText = await directory.text(TAG.gdalNoData);
  const noData = noDataText.trim() ? parseCNumber(noDataText, 'Its no-data value') : undefined;
  const resolutions = await readResolutions(
    file,
    directories,
    find,
    effectiveNoData(noData, (await readEncoding(directory)).dataType),
    opened,
  );
  const [{ image }] = resolutions;
  await image.requireComplete();
  const auxText = await sidecarText(find, 'aux.xml');
  const facts = [parseMetadataTag(await directory.text(TAG.gdalMetadata)), ...(auxText ? [parseAuxXml(auxText)] : [])];
  const { grid, vertical, heights } = await readGrid(directory, image.layout, facts[1], find);
  if (heights) facts[0].bands.set(0, { ...facts[0].bands.get(0), ...heights });
  const sampleDimensions = createSampleDimensions(
    await readBandMeanings(directory, image.encoding, noData, facts),
    image.layout,
  );
  const metadata: Record<string, string> = {
    ...facts[0].metadata,
    ...facts[1]?.metadata,
    ...(vertical && { [VERTICAL_CRS]: vertical }),
  };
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
 * or longitude first. Close it when done.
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
