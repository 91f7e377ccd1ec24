import { platform } from '#platform';
import { type Raster, type ResamplingMethod, UnsupportedError } from '../../../api/index.js';
import type { WorkOptions } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, type GridSource, toGridSource } from '../../coverage/raster/grid-source.js';
import { requireOptions, WORK_OPTIONS } from '../../coverage/values/options.js';
import { requireMethod } from '../../coverage/values/records.js';
import { mapAhead } from '../../image/concurrency.js';
import { buffersOf } from '../../image/raster.js';
import { rectangleOf } from '../../image/rectangle.js';
import { bytesPerSample, isFloat } from '../../image/sample-array.js';
import {
  completeLayout,
  DEFAULT_TILE_SIZE,
  type TileIndex,
  tileRectangle,
  tilesMeeting,
} from '../../image/tile-grid.js';
import { INLINE_SCHEDULER } from '../../image/tile-scheduler.js';
import type { ByteSink, ByteSource } from '../../platform/platform.js';
import { adoptInput, derive, type RasterInput } from '../../processing/core/operation.js';
import { resample } from '../../processing/operations.js';
import { localCRS } from '../../referencing/axes.js';
import { MemorySink } from '../io/memory-sink.js';
import { encodeKernel } from '../tiff/block-kernels.js';
import type { Encoding } from '../tiff/encoding.js';
import { COMPRESSION, PHOTOMETRIC, SUBFILE } from '../tiff/tags.js';
import { TiffImage } from '../tiff/tiff-image.js';
import { writeDirectories } from '../tiff/write-directory.js';
import { gridFromTransform } from './georeferencing.js';
import { type MissingStrategy, missingStrategies, strategyFits, widenOperation } from './missing-cells.js';
import { resolutionSource } from './open.js';
import { bandFields, geoFields, photometricOf, structureFields, type WrittenImage } from './write-fields.js';

/** Options of {@link encodeGeoTiff} and {@link writeGeoTiff}. */
export interface EncodeOptions extends WorkOptions {
  /** `deflate` when absent. */
  readonly compress?: 'none' | 'deflate' | 'lzw';
  /** Whether compression works on differences between neighbours, which suits smooth data. Defaults to true. */
  readonly predictor?: boolean;
  /** The side of a tile: a multiple of 16. Defaults to 512, or less for a small grid. */
  readonly tileSize?: number;
  /** Adds overviews, down to one tile, in the Cloud Optimized layout. */
  readonly cog?: boolean;
  /** How a COG's overviews are made. Defaults to `average`, which takes the commonest class of a band of categories. */
  readonly overviewMethod?: Exclude<ResamplingMethod, 'sum'>;
  /** Writes BigTIFF even though the file is under 4 GiB. A larger one always is. */
  readonly bigTiff?: boolean;
}

const ENCODE_OPTIONS = ['compress', 'predictor', 'tileSize', 'cog', 'overviewMethod', 'bigTiff', ...WORK_OPTIONS];

export const OVERVIEW_METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode'] as const;

/** An image with its mask, if it has one. */
type Level = readonly WrittenImage[];

class StrategyDoesNotFit extends Error {}

function planLevels(
  header: GridHeader,
  masked: boolean,
  { compress = 'deflate', predictor = true, tileSize, cog, overviewMethod }: EncodeOptions,
): Level[] {
  const { width, height, dataType, numBands } = header.layout;
  if (!['none', 'deflate', 'lzw'].includes(compress))
    throw new RangeError(`The compression "${compress}" is not one of none, deflate, lzw.`);
  requireMethod(overviewMethod, OVERVIEW_METHODS, 'An overview');
  if (overviewMethod !== undefined && !cog) throw new RangeError('overviewMethod needs cog, which adds the overviews.');
  if (tileSize !== undefined && !(tileSize % 16 === 0 && tileSize >= 16 && tileSize <= 8192))
    throw new RangeError(`A tile size is a multiple of 16 from 16 to 8192, unlike ${tileSize}.`);
  const [blockWidth, blockHeight] = [width, height].map(
    (size) => tileSize ?? Math.min(numBands > 16 ? 128 : DEFAULT_TILE_SIZE, Math.ceil(size / 16) * 16),
  );
  const tiles = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight);
  if (tiles > 2 ** 24)
    throw new UnsupportedError(
      `${width}×${height} cells make ${tiles} tiles, above the limit of ${2 ** 24}. Check the size, or choose larger tiles.`,
    );
  const base: Encoding = {
    width,
    height,
    blockWidth,
    blockHeight,
    dataType,
    tiled: true,
    planar: false,
    littleEndian: true,
    samplesPerPixel: numBands,
    bits: 8 * bytesPerSample(dataType),
    sampleFormat: isFloat(dataType) ? 3 : dataType.startsWith('u') ? 1 : 2,
    compression: COMPRESSION[compress],
    predictor:
      compress === 'none' || !predictor || header.sampleDimensions[0].categorical ? 1 : isFloat(dataType) ? 3 : 2,
    photometric: photometricOf(header),
  };
  const levels: Level[] = [];
  for (
    let encoding = base;
    ;
    encoding = { ...encoding, width: Math.ceil(encoding.width / 2), height: Math.ceil(encoding.height / 2) }
  ) {
    const count = Math.ceil(encoding.width / blockWidth) * Math.ceil(encoding.height / blockHeight);
    const image = (own: Encoding, type: number) => ({
      encoding: own,
      subfileType: type | (levels.length > 0 ? SUBFILE.overview : 0),
      offsets: new Float64Array(count),
      sizes: new Float64Array(count),
    });
    const mask: Encoding = {
      ...encoding,
      dataType: 'uint8',
      samplesPerPixel: 1,
      bits: 1,
      sampleFormat: 1,
      compression: COMPRESSION.deflate,
      predictor: 1,
      photometric: PHOTOMETRIC.mask,
    };
    levels.push([image(encoding, 0), ...(masked ? [image(mask, SUBFILE.mask)] : [])]);
    if (!cog || count === 1) return levels;
  }
}

/** Appends the tiles of one level at `start`, and gives the offset after them. */
async function writeTiles(
  source: GridSource,
  level: Level,
  sink: ByteSink,
  start: number,
  fits: (raster: Raster) => boolean,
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
    if (!fits(raster)) throw new StrategyDoesNotFit();
    return Promise.all(
      level.map(({ encoding }, i) => {
        const part = {
          ...rectangleOf(raster),
          dataType: encoding.dataType,
          bands: i === 0 ? raster.bands : (raster.masks ?? []).slice(0, 1),
        };
        return (encoding.compression === COMPRESSION.none ? INLINE_SCHEDULER : scheduler).run(
          encodeKernel,
          encoding,
          [part],
          part,
          buffersOf(part),
        );
      }),
    );
  };
  let [end, index] = [start, 0];
  for await (const blocks of mapAhead(tilesMeeting(layout), scheduler.width, encode)) {
    signal?.throwIfAborted();
    for (const [i, bytes] of blocks.entries()) {
      level[i].offsets[index] = end;
      level[i].sizes[index] = bytes.length;
      await sink.write(end, bytes);
      end += bytes.length;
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
): Promise<void> {
  const source = strategy === 'widen' ? (derive(widenOperation, [given], undefined) as GridSource) : given;
  const header = {
    name: source.name,
    metadata: source.metadata,
    gridGeometry: source.gridGeometry,
    sampleDimensions: source.sampleDimensions,
    layout: source.layout,
  };
  const levels = planLevels(header, strategy === 'mask', options);
  const [bands, geo] = [bandFields(header), geoFields(header)];
  const directories = (big: boolean) =>
    writeDirectories(
      levels
        .flat()
        .map((image, i) => [
          ...structureFields(image, big),
          ...(image.subfileType & SUBFILE.mask ? [] : bands),
          ...(i === 0 ? geo : []),
        ]),
      big,
    );
  // Room is left for BigTIFF's directories, so that the choice can wait until the size is known.
  let end = directories(true).length;
  const total = levels.reduce((sum, [image]) => sum + image.sizes.length, 0);
  let done = 0;
  const onTile = () => {
    done++;
    options.onProgress?.(done / total);
  };
  const fits = (raster: Raster) => strategyFits(strategy, raster);
  if (levels.length === 1) end = await writeTiles(source, levels[0], sink, end, fits, options, onTile);
  else {
    // Each overview is made from the level before it but must precede it in the file, so all are spooled first.
    const spool = await createSpool();
    try {
      let spooled = await writeTiles(source, levels[0], spool, 1, fits, options, onTile);
      for (const [i, level] of levels.slice(1).entries()) {
        const shrunk = resample(writtenSource(header, levels[i], spool), {
          size: [level[0].encoding.width, level[0].encoding.height],
          method: options.overviewMethod ?? 'average',
        });
        spooled = await writeTiles(shrunk, level, spool, spooled, () => true, options, onTile).finally(() =>
          shrunk.close(),
        );
      }
      for (const level of levels.toReversed()) {
        for (const index of level[0].sizes.keys()) {
          options.signal?.throwIfAborted();
          for (const { offsets, sizes } of level) {
            await sink.write(end, await spool.read(offsets[index], sizes[index]));
            offsets[index] = end;
            end += sizes[index];
          }
        }
      }
    } finally {
      await spool.discard();
    }
  }
  await sink.write(0, directories(!!options.bigTiff || end >= 2 ** 32));
}

async function write<Sink extends ByteSink>(
  input: RasterInput,
  createSink: () => Promise<Sink>,
  options: EncodeOptions,
): Promise<Sink> {
  options.signal?.throwIfAborted();
  const source = toGridSource(adoptInput(input));
  for (const strategy of missingStrategies(source)) {
    const sink = await createSink();
    try {
      await writeAs(strategy, source, sink, createSink, options);
      options.signal?.throwIfAborted();
      await sink.commit();
      return sink;
    } catch (error) {
      await sink.discard();
      if (!(error instanceof StrategyDoesNotFit)) throw error;
    }
  }
  throw new UnsupportedError('The missing cells of this coverage cannot be written.');
}

/**
 * A coverage or a source as the bytes of a tiled GeoTIFF.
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
  requireOptions('writeGeoTiff', options, ['overwrite', ...ENCODE_OPTIONS]);
  await write(
    input,
    () => createFile(path, options.overwrite ?? false, ['.aux.xml', '.ovr', '.msk', '.msk.ovr']),
    options,
  );
}
