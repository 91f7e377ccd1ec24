import { platform } from '#platform';
import { UnsupportedError } from '../../../api/index.js';
import type { GridSource } from '../../coverage/raster/grid-source.js';
import type { ByteSource } from '../../platform/platform.js';
import { openGeoTiffSource } from '../geotiff/open.js';
import { readDirectories } from '../tiff/directory.js';
import { SUBFILE, TAG } from '../tiff/tags.js';

/** What we use of an image from geotiff.js 2 or 3: the file that it is in, and where its samples are. */
export interface GeoTiffImageLike {
  /** Its columns. */
  getWidth(): number;
  /** Its rows. */
  getHeight(): number;
}

interface Internals {
  source?: {
    fileSize?: number | null;
    arrayBuffer?: ArrayBuffer;
    file?: Blob;
    path?: string | URL;
    fetch(
      slices: { offset: number; length: number }[],
      signal?: AbortSignal,
    ): Promise<(ArrayBuffer | { data: ArrayBuffer })[]>;
  };
  fileDirectory?: { loadValue?(name: string): Promise<unknown> } & Record<string, unknown>;
}

async function sizeOnDisk(path: string | URL | undefined): Promise<number> {
  const file = path === undefined ? undefined : await platform.openFile?.(path);
  await file?.close();
  return file?.size ?? Infinity;
}

/**
 * A source for an image that geotiff.js has opened. It reads through that library's connection, but decodes and places
 * the samples itself, so masks, PixelIsPoint and rotation come out right. The image may be the first or an overview.
 *
 * @throws `FormatError` if the file is damaged or cut short.
 * @throws `UnsupportedError` if the image is a mask or a further page.
 * @example
 * ```ts
 * import { fromGeoTiffImage } from 'geocoverage';
 * import { fromFile } from 'geotiff';
 *
 * const tiff = await fromFile('dem.tif');
 * const source = await fromGeoTiffImage(await tiff.getImage());
 * console.log((await source.statistics())[0].count); // → 90000
 * await tiff.close();
 * ```
 */
export async function fromGeoTiffImage(image: GeoTiffImageLike): Promise<GridSource> {
  const { source, fileDirectory } = (image ?? {}) as Internals;
  if (typeof source?.fetch !== 'function')
    throw new TypeError('This needs an image from geotiff.js, as tiff.getImage() gives.');
  // geotiff.js pads a read beyond the end with zeros, so only the size shows that a file is cut short.
  const size =
    source.arrayBuffer?.byteLength ?? source.file?.size ?? source.fileSize ?? (await sizeOnDisk(source.path));
  const bytes: ByteSource = {
    size,
    close: async () => {},
    async read(offset, length, signal) {
      const [slice] = await source.fetch([{ offset, length }], signal);
      return new Uint8Array('data' in slice ? slice.data : slice).slice(
        0,
        Math.max(0, Math.min(length, size - offset)),
      );
    },
  };
  const whole = await openGeoTiffSource(
    async () => bytes,
    'the geotiff.js image',
    async () => undefined,
  );
  const type = Number((await fileDirectory?.loadValue?.('NewSubfileType')) ?? fileDirectory?.NewSubfileType ?? 0);
  const [first] = await readDirectories(bytes);
  const name = first.count(TAG.tileOffsets) > 0 ? 'TileOffsets' : 'StripOffsets';
  const offsets = ((await fileDirectory?.loadValue?.(name)) ?? fileDirectory?.[name]) as ArrayLike<number> | undefined;
  // Version 3.0.5 misreads the byte order of long arrays, so only a little-endian file can be told from its other pages.
  const isFirst =
    !first.littleEndian ||
    Number(offsets?.[0]) === (await first.number(name === 'TileOffsets' ? TAG.tileOffsets : TAG.stripOffsets));
  const level = (type === SUBFILE.overview ? whole.overviews : isFirst ? [whole] : []).find(
    ({ layout }) => layout.width === image.getWidth() && layout.height === image.getHeight(),
  );
  if (!level)
    throw new UnsupportedError(
      'Only the first image of a file and its overviews can be read, not a mask or another page.',
    );
  return level;
}
