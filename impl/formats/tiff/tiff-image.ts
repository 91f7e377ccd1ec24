import { FormatError, type ImageLayout, type Raster, type Rectangle } from '../../../api/index.js';
import type { ReadContext } from '../../coverage/raster/grid-source.js';
import { mapAhead } from '../../image/concurrency.js';
import { copyRaster, createRaster, pickBands } from '../../image/raster.js';
import { intersection, sameRectangle } from '../../image/rectangle.js';
import { bytesPerSample } from '../../image/sample-array.js';
import { TileCache } from '../../image/tile-cache.js';
import { completeLayout, type TileIndex, tileRectangle, tilesMeeting } from '../../image/tile-grid.js';
import type { ByteSource } from '../../platform/platform.js';
import { readExactly } from '../io/byte-source.js';
import { requireWithin } from '../io/limits.js';
import { decodeKernel } from './block-kernels.js';
import type { Directory } from './directory.js';
import { type Encoding, readEncoding, requireDecodable, rowBytes } from './encoding.js';
import { COMPRESSION, PHOTOMETRIC, TAG } from './tags.js';

/** Where blocks are in the file: for `count` of them from `first`, their offsets and their sizes. */
export type BlockTable = (first: number, count: number) => Promise<[readonly number[], readonly number[]]>;

/** About how many bytes of thin strips to read and keep together. */
const STRIP_GROUP_BYTES = 2 ** 20;

/** A tile on its way, and those who will copy from it. */
interface Decoding {
  readonly readers: ((tile: Raster) => void)[];
  readonly done: Promise<void>;
}

/** How many entries of the table of tiles are read at once, and how many such pages are kept. */
const [PAGE, MOST_PAGES] = [256, 64];

/** A table of `total` blocks that is read a page at a time, since each read takes as long as decoding a small tile. */
function paged(table: BlockTable, total: number): BlockTable {
  const pages = new Map<number, ReturnType<BlockTable>>();
  return async (first, count) => {
    if (count > 1) return table(first, count);
    const start = first - (first % PAGE);
    if (!pages.has(start) && pages.size >= MOST_PAGES) pages.clear();
    const page = pages.get(start) ?? table(start, Math.min(PAGE, total - start));
    pages.set(start, page);
    try {
      const [offsets, sizes] = await page;
      return [[offsets[first - start]], [sizes[first - start]]];
    } catch {
      // This entry may be whole though its page is not.
      pages.delete(start);
      return table(first, 1);
    }
  };
}

/** The samples of one image in a TIFF. It decodes only the blocks that a region needs, and caches them. */
export class TiffImage {
  /** Its tiles are the file's, or groups of strips. */
  readonly layout: Required<ImageLayout>;
  /** The tiles being decoded, by plane. Each map is also that plane's owner in the cache. */
  readonly #planes: Map<string, Decoding>[];

  constructor(
    private readonly file: ByteSource,
    readonly encoding: Encoding,
    private readonly table: BlockTable,
    private readonly noData?: number,
  ) {
    const { width, height, blockWidth, blockHeight, tiled, dataType, samplesPerPixel, planar } = encoding;
    const group = tiled
      ? 1
      : Math.max(1, Math.floor(Math.min(STRIP_GROUP_BYTES / rowBytes(encoding), height / 64) / blockHeight));
    this.layout = completeLayout({
      width,
      height,
      tileWidth: blockWidth,
      tileHeight: blockHeight * group,
      dataType,
      numBands: samplesPerPixel,
    });
    this.#planes = Array.from({ length: planar ? samplesPerPixel : 1 }, () => new Map());
  }

  static async open(file: ByteSource, directory: Directory, noData?: number): Promise<TiffImage> {
    const encoding = await readEncoding(directory);
    const { width, height, blockWidth, blockHeight, planar, samplesPerPixel, tiled, compression, photometric } =
      encoding;
    const [offsets, sizes] =
      directory.count(TAG.tileOffsets) > 0
        ? [TAG.tileOffsets, TAG.tileByteCounts]
        : [TAG.stripOffsets, TAG.stripByteCounts];
    const needed = Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * (planar ? samplesPerPixel : 1);
    if (Math.min(directory.count(offsets), directory.count(sizes)) < needed) {
      throw new FormatError(
        `It is damaged: ${width}×${height} cells need ${needed} ${tiled ? 'tiles' : 'strips'}, but it lists ${Math.min(directory.count(offsets), directory.count(sizes))}.`,
      );
    }
    const table: BlockTable = (first, count) =>
      Promise.all([directory.numbers(offsets, first, count), directory.numbers(sizes, first, count)]);
    const row = rowBytes(encoding);
    if (
      tiled ||
      compression !== COMPRESSION.none ||
      photometric === PHOTOMETRIC.yCbCr ||
      blockHeight * row <= 4 * STRIP_GROUP_BYTES
    )
      return new TiffImage(file, encoding, paged(table, needed), noData);
    // A huge uncompressed strip can be entered at any row, so it is read as strips of one.
    const rows: BlockTable = async (first, count) => {
      const stripOf = (index: number) =>
        Math.floor(index / height) * Math.ceil(height / blockHeight) + Math.floor((index % height) / blockHeight);
      const [starts, lengths] = await table(stripOf(first), stripOf(first + count - 1) - stripOf(first) + 1);
      const places = Array.from({ length: count }, (_, i) => [
        stripOf(first + i) - stripOf(first),
        (((first + i) % height) % blockHeight) * row,
      ]);
      return [
        places.map(([strip, within]) => starts[strip] + within),
        places.map(([strip, within]) => lengths[strip] && Math.max(1, Math.min(row, lengths[strip] - within))),
      ];
    };
    return new TiffImage(file, { ...encoding, blockHeight: 1 }, rows, noData);
  }

  /** Where its last block ends. It throws if the file ends first, which is how an interrupted download looks. */
  async requireComplete(): Promise<number> {
    const { width, height, blockWidth, blockHeight } = this.encoding;
    const [[offset], [size]] = await this.table(
      Math.ceil(width / blockWidth) * Math.ceil(height / blockHeight) * this.#planes.length - 1,
      1,
    );
    if (size > 0 && offset + size > this.file.size)
      throw new FormatError(
        `It is cut short: its samples should end at byte ${offset + size}, but the file has ${this.file.size}.`,
      );
    return offset + size;
  }

  async #decode(plane: number, [x, y]: TileIndex, { scheduler, signal }: ReadContext): Promise<Raster> {
    const { encoding, layout } = this;
    const { width, height, blockWidth, blockHeight, samplesPerPixel, planar, dataType } = encoding;
    requireDecodable(encoding);
    requireWithin(
      'blockBytes',
      blockWidth * blockHeight * (planar ? 1 : samplesPerPixel) * bytesPerSample(dataType),
      'The decompressed size in bytes of a tile or strip',
    );
    const target = tileRectangle(layout, x, y);
    const [offsets, sizes] = await this.table(
      (plane * Math.ceil(height / blockHeight) + target.y / blockHeight) * Math.ceil(width / blockWidth) + x,
      Math.ceil(target.height / blockHeight),
    );
    const total = sizes.reduce((sum, size) => sum + size, 0);
    if (
      ![...offsets, ...sizes].every((value) => Number.isInteger(value) && value >= 0) ||
      sizes.some((size, i) => size > 0 !== offsets[i] > 0)
    ) {
      throw new FormatError(
        `It is damaged: the tile or strip at column ${target.x}, row ${target.y} has the offset ${offsets[0]} and the size ${sizes[0]}.`,
      );
    }
    requireWithin('blockBytes', total, 'The size in bytes of a tile or strip');
    const read = (offset: number, size: number) =>
      size > 0
        ? readExactly(
            this.file,
            offset,
            size,
            `the samples at column ${target.x}, row ${target.y}`,
            signal,
            scheduler.onePass,
          )
        : new Uint8Array(0);
    const adjacent = offsets.every((offset, i) => i === 0 || offset === offsets[i - 1] + sizes[i - 1]);
    const together = adjacent ? await read(offsets[0], total) : undefined;
    const blocks = await Promise.all(
      offsets.map(
        (offset, i) =>
          together?.subarray(offset - offsets[0], offset - offsets[0] + sizes[i]) ?? read(offset, sizes[i]),
      ),
    );
    const spent = [...new Set(blocks.map(({ buffer }) => buffer as ArrayBuffer))];
    if (encoding.compression !== COMPRESSION.none)
      return scheduler.run(decodeKernel, { encoding, blocks, noData: this.noData }, [], target, spent);
    // Plain strips in a row are one plain block, which needs neither a thread nor a copy.
    const whole =
      together &&
      !encoding.tiled &&
      encoding.photometric !== PHOTOMETRIC.yCbCr &&
      total === rowBytes(encoding) * target.height;
    return scheduler.runHere(
      decodeKernel,
      {
        encoding: whole ? { ...encoding, blockHeight: target.height } : encoding,
        blocks: whole ? [together] : blocks,
        noData: this.noData,
      },
      [],
      target,
      spent,
    );
  }

  /** Lends a tile to `reader`, which must not keep it. */
  async #withTile(
    plane: number,
    tile: TileIndex,
    context: ReadContext,
    keep: boolean,
    reader: (tile: Raster) => void,
  ): Promise<void> {
    const pending = this.#planes[plane];
    const cached = TileCache.shared.get(pending, tile[0], tile[1]);
    if (cached) return reader(cached);
    const key = `${tile[0]},${tile[1]}`;
    const shared = pending.get(key);
    if (shared) {
      shared.readers.push(reader);
      // Another reader's attempt may fail for a reason of its own, such as its signal.
      return shared.done.catch(() => this.#withTile(plane, tile, context, keep, reader));
    }
    const readers = [reader];
    const deliver = (raster: Raster) => {
      pending.delete(key);
      for (const each of readers) each(raster);
      if (!keep) return context.scheduler.discard(raster);
      TileCache.shared.add(pending, tile[0], tile[1], raster);
      TileCache.shared.whenDropped(pending, tile[0], tile[1], () => context.scheduler.discard(raster));
    };
    const done = this.#decode(plane, tile, context).then(deliver, (error) => {
      pending.delete(key);
      throw error;
    });
    pending.set(key, { readers, done });
    return done;
  }

  /** A new raster of a region, with these bands. */
  async read(
    region: Rectangle,
    context: ReadContext,
    bands: readonly number[] = Array.from({ length: this.layout.numBands }, (_, i) => i),
  ): Promise<Raster> {
    requireDecodable(this.encoding);
    const raster = createRaster(region, { dataType: this.layout.dataType, numBands: bands.length });
    const { planar } = this.encoding;
    const jobs = function* (layout: ImageLayout) {
      for (const tile of tilesMeeting(layout, region))
        for (const slot of planar ? bands.keys() : [0]) yield { tile, slot };
    };
    const whole = (tile: TileIndex) => {
      const bounds = tileRectangle(this.layout, ...tile);
      return sameRectangle(intersection(bounds, region) as Rectangle, bounds);
    };
    // A tile that a large read uses up whole would only push others out of the cache. So would those of a single pass
    // whose reads follow the tiles' edges.
    const once =
      region.width * region.height >= 2 ** 22 ||
      (context.scheduler.onePass && [...tilesMeeting(this.layout, region)].every(whole));
    const copy = ({ tile, slot }: { tile: TileIndex; slot: number }) =>
      this.#withTile(planar ? bands[slot] : 0, tile, context, !once || !whole(tile), (decoded) =>
        copyRaster(planar ? decoded : pickBands(decoded, bands), planar ? pickBands(raster, [slot]) : raster),
      );
    for await (const _ of mapAhead(jobs(this.layout), context.scheduler.width + 6, copy))
      context.signal?.throwIfAborted();
    return raster;
  }

  forget(): void {
    for (const plane of this.#planes) TileCache.shared.removeTiles(plane);
  }
}
