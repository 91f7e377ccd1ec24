import { platform } from '#platform';
import { type Raster, UnsupportedError } from '../../../api/index.js';
import type { WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, type GridSource, toGridSource } from '../../coverage/raster/grid-source.js';
import { requireOptions, WORK_OPTIONS } from '../../coverage/values/options.js';
import { mapAhead } from '../../image/concurrency.js';
import { buffersOf } from '../../image/raster.js';
import { rectangleOf } from '../../image/rectangle.js';
import { completeLayout, type TileIndex, tileRectangle, tilesMeeting } from '../../image/tile-grid.js';
import { INLINE_SCHEDULER } from '../../image/tile-scheduler.js';
import type { ByteSink, ByteSource } from '../../platform/platform.js';
import { release } from '../../platform/release.js';
import { warn } from '../../platform/warnings.js';
import { adoptInput, derive, type RasterInput } from '../../processing/core/operation.js';
import { withOneScale } from '../../processing/core/real-values.js';
import { resample } from '../../processing/operations.js';
import { localCRS } from '../../referencing/axes.js';
import { MemorySink } from '../io/memory-sink.js';
import { withoutSecrets } from '../io/redact.js';
import { encodeKernel } from '../tiff/block-kernels.js';
import { COMPRESSION, SUBFILE } from '../tiff/tags.js';
import { TiffImage } from '../tiff/tiff-image.js';
import { writeDirectories } from '../tiff/write-directory.js';
import { cogPreamble, framed, LEADER } from './cog-layout.js';
import { StoredStatistics } from './gdal/stored-statistics.js';
import { writeAuxXml } from './gdal/write-xml.js';
import { gridFromTransform } from './georeferencing.js';
import { type MissingStrategy, missingStrategies, strategyFits, widenOperation } from './missing-cells.js';
import { resolutionSource } from './open.js';
import { describeCoverage, type Remainder } from './write-description.js';
import { bandFields, structureFields, type WrittenImage } from './write-fields.js';
import { type EncodeOptions, type Level, planLevels } from './write-plan.js';

export { type EncodeOptions, OVERVIEW_METHODS } from './write-plan.js';

const ENCODE_OPTIONS = ['compress', 'predictor', 'tileSize', 'cog', 'overviewMethod', 'bigTiff', ...WORK_OPTIONS];

class StrategyDoesNotFit extends Error {}

/** Writes a tile of an image at `at`, notes where it is, and gives the offset after it. */
type Put = (image: WrittenImage, index: number, tile: Uint8Array, at: number) => Promise<number>;

const putInto =
  (sink: ByteSink, withFrame = false): Put =>
  async ({ offsets, sizes }, index, tile, at) => {
    const bytes = withFrame ? framed(tile) : tile;
    offsets[index] = withFrame ? at + LEADER : at;
    sizes[index] = tile.length;
    const end = at + bytes.length;
    await sink.write(at, bytes);
    if (withFrame) release([bytes.buffer]);
    return end;
  };

/** Appends the tiles of one level at `start`, and gives the offset after them. */
async function writeTiles(
  source: GridSource,
  level: Level,
  put: Put,
  start: number,
  inspect: (raster: Raster) => void,
  options: WorkOptions,
  onTile: () => void,
): Promise<number> {
  const { scheduler = INLINE_SCHEDULER, signal } = options;
  const layout = completeLayout({
    ...source.layout,
    tileWidth: level[0].encoding.blockWidth,
    tileHeight: level[0].encoding.blockHeight,
    tileGridXOffset: undefined,
    tileGridYOffset: undefined,
  });
  const encode = async (tile: TileIndex) => {
    const raster = await source.readRaster(tileRectangle(layout, ...tile), options);
    inspect(raster);
    return Promise.all(
      level.map(({ encoding }, i) => {
        const part = {
          ...rectangleOf(raster),
          dataType: encoding.dataType,
          bands: i === 0 ? raster.bands : (raster.masks ?? []).slice(0, 1),
        };
        const where = encoding.compression === COMPRESSION.none ? 'runHere' : 'run';
        return scheduler[where](encodeKernel, encoding, [part], part, buffersOf(part));
      }),
    );
  };
  let [end, index] = [start, 0];
  for await (const blocks of mapAhead(tilesMeeting(layout), scheduler.width, encode)) {
    signal?.throwIfAborted();
    for (const [i, bytes] of blocks.entries()) {
      end = await put(level[i], index, bytes, end);
      scheduler.discard(bytes);
    }
    index++;
    onTile();
  }
  return end;
}

/** A level that has been written, as a source to shrink for the next. */
function writtenSource(header: GridHeader, level: Level, spool: ByteSink): GridSource {
  const file: ByteSource = {
    size: Infinity,
    read: (offset, length) => spool.read(offset, length),
    close: async () => {},
  };
  const [image, mask] = level.map(
    ({ encoding, offsets, sizes }) =>
      new TiffImage(file, encoding, async (first) => [[offsets[first]], [sizes[first]]]),
  );
  const gridGeometry = gridFromTransform(
    [0, 1, 0, 0, 0, -1],
    image.layout.width,
    image.layout.height,
    localCRS('pixels'),
  );
  return resolutionSource(
    { image, mask },
    { ...header, gridGeometry },
    {
      close: async () => {
        for (const part of [image, mask]) part?.forget();
      },
    },
  );
}

async function writeAs(
  strategy: MissingStrategy,
  given: GridSource,
  sink: ByteSink,
  createSpool: () => Promise<ByteSink>,
  options: EncodeOptions,
): Promise<Remainder> {
  const source = strategy === 'widen' ? (derive(widenOperation, [given], undefined) as GridSource) : given;
  const header = {
    name: source.name,
    metadata: source.metadata,
    gridGeometry: source.gridGeometry,
    sampleDimensions: source.sampleDimensions,
    layout: source.layout,
  };
  const levels = planLevels(header, strategy === 'mask', options);
  const bands = bandFields(header);
  const description = describeCoverage(header, levels[0][0].encoding);
  const statistics = new StoredStatistics(header);
  const directories = (big: boolean, measured: boolean) =>
    writeDirectories(
      levels
        .flat()
        .map((image, i) => [
          ...structureFields(image, big),
          ...(image.subfileType & SUBFILE.mask ? [] : bands),
          ...(i === 0 ? description.fields(statistics.bandMetadata(measured)) : []),
        ]),
      big,
      options.cog ? cogPreamble(strategy === 'mask') : '',
    );
  // Room is left for BigTIFF's directories, so that the choice can wait until the size is known.
  let end = directories(true, false).length;
  const total = levels.reduce((sum, [image]) => sum + image.sizes.length, 0);
  let done = 0;
  const onTile = () => {
    done++;
    options.onProgress?.(done / total);
  };
  const inspect = (raster: Raster) => {
    if (!strategyFits(strategy, raster)) throw new StrategyDoesNotFit();
    statistics.add(raster);
  };
  const put = putInto(sink, options.cog);
  if (levels.length === 1) end = await writeTiles(source, levels[0], put, end, inspect, options, onTile);
  else {
    // Each overview is made from the level before it but must precede it in the file, so all are spooled first.
    const spool = await createSpool();
    try {
      let spooled = await writeTiles(source, levels[0], putInto(spool), 1, inspect, options, onTile);
      for (const [i, level] of levels.slice(1).entries()) {
        const shrunk = resample(writtenSource(header, levels[i], spool), {
          size: [level[0].encoding.width, level[0].encoding.height],
          method: options.overviewMethod ?? 'average',
        });
        spooled = await writeTiles(shrunk, level, putInto(spool), spooled, () => {}, options, onTile).finally(() =>
          shrunk.close(),
        );
      }
      for (const level of levels.toReversed()) {
        for (const index of level[0].sizes.keys()) {
          options.signal?.throwIfAborted();
          for (const image of level) {
            const tile = await spool.read(image.offsets[index], image.sizes[index]);
            end = await put(image, index, tile, end);
            release([tile.buffer]);
          }
        }
      }
    } finally {
      await spool.discard();
    }
  }
  await sink.write(0, directories(!!options.bigTiff || end >= 2 ** 32, true));
  return description;
}

/** @param createAux - Makes the `.aux.xml` file. Without it, what would go there is lost, with a warning. */
async function write<Sink extends ByteSink>(
  input: RasterInput,
  createSink: () => Promise<Sink>,
  options: EncodeOptions,
  createAux?: () => Promise<ByteSink>,
): Promise<Sink> {
  options.signal?.throwIfAborted();
  const adopted = adoptInput(input);
  const source = toGridSource(withOneScale(adopted));
  const further = adopted.crs.axes.filter(({ name }) => !source.crs.axes.some((axis) => axis.name === name));
  for (const strategy of missingStrategies(source)) {
    const sink = await createSink();
    let sidecar: ByteSink | undefined;
    try {
      const { aux, lost } = await writeAs(strategy, source, sink, createSink, options);
      for (const what of [...lost, ...further.map(({ name }) => `its ${name} axis`)])
        warn(`A GeoTIFF of ${source.name} cannot keep ${what}.`);
      for (const { what } of createAux ? [] : aux)
        if (what)
          warn(`The bytes of ${source.name} lack ${what}. That needs an .aux.xml file, which writeGeoTiff adds.`);
      sidecar = aux.length > 0 ? await createAux?.() : undefined;
      await sidecar?.write(0, new TextEncoder().encode(writeAuxXml(aux)));
      options.signal?.throwIfAborted();
      await sink.commit();
      await sidecar?.commit();
      return sink;
    } catch (error) {
      await Promise.all([sink.discard(), sidecar?.discard()]);
      if (!(error instanceof StrategyDoesNotFit)) throw error;
    }
  }
  throw new UnsupportedError('The missing cells of this coverage cannot be written.');
}

/**
 * A coverage or a source as the bytes of a tiled GeoTIFF. A warning names what those cannot keep.
 *
 * @throws `RangeError` for an option that is unknown or out of range, and `UnsupportedError` above 4 GiB.
 * @example
 * ```ts
 * import { encodeGeoTiff, openGeoTiff, readGeoTiff } from 'geocoverage';
 *
 * const bytes = await encodeGeoTiff(await readGeoTiff('dem.tif'), { cog: true, tileSize: 128 });
 * console.log((await openGeoTiff(bytes)).overviews.map(({ layout }) => layout.width)); // → [ 150, 75 ]
 * ```
 */
export async function encodeGeoTiff(input: RasterInput, options: EncodeOptions = {}): Promise<Uint8Array<ArrayBuffer>> {
  requireOptions('encodeGeoTiff', options, ENCODE_OPTIONS);
  return (await write(input, async () => new MemorySink(), options)).read();
}

/**
 * Writes a coverage or a source to a tiled GeoTIFF, a few tiles at a time. The file appears only once it is whole, so
 * a failure or an abort leaves nothing behind and harms no existing file. In a browser, use {@link encodeGeoTiff}.
 * What GDAL keeps in an `.aux.xml` file, such as category names, is written to one. A warning names what cannot be kept.
 *
 * @param options - An existing file is an error unless `overwrite` is set.
 * @throws `RangeError` for an option that is unknown or out of range.
 * @throws `Error` with Node's `code` if the file cannot be written: `EEXIST`, `ENOSPC`, `EACCES` and so on.
 * @example
 * ```ts
 * import { openGeoTiff, readGeoTiff, resample, writeGeoTiff } from 'geocoverage';
 *
 * const source = await openGeoTiff('dem.tif');
 * await writeGeoTiff(resample(source, { size: [100, 100], method: 'average' }), 'small.tif', { overwrite: true });
 * await source.close();
 * console.log((await readGeoTiff('small.tif')).gridGeometry.resolution); // → [ 90, 90 ]
 * ```
 */
export async function writeGeoTiff(
  input: RasterInput,
  path: string | URL,
  options: EncodeOptions & { readonly overwrite?: boolean } = {},
): Promise<void> {
  const { createFile } = platform;
  if (!createFile) throw new UnsupportedError('A browser has no paths to write to. Use encodeGeoTiff.');
  if (typeof path !== 'string' && !(path instanceof URL))
    throw new TypeError('writeGeoTiff takes the coverage first, then the path.');
  if (/^(?!file:)[a-z][\w+]+:\/\//i.test(String(path)))
    throw new UnsupportedError(
      `Cannot write ${withoutSecrets(String(path))}: give a path, or upload what encodeGeoTiff gives.`,
    );
  requireOptions('writeGeoTiff', options, ['overwrite', ...ENCODE_OPTIONS]);
  await write(
    input,
    () => createFile(path, options.overwrite ?? false, ['.aux.xml', '.ovr', '.msk', '.msk.ovr']),
    options,
    () => createFile(path instanceof URL ? new URL(`${path.pathname}.aux.xml`, path) : `${path}.aux.xml`, true),
  );
}
