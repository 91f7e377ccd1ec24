import type { ByteSource } from '../../platform/platform.js';
import { type Directory, readDirectories } from '../tiff/directory.js';
import { requireDecodable } from '../tiff/encoding.js';
import { SUBFILE, TAG } from '../tiff/tags.js';
import { TiffImage } from '../tiff/tiff-image.js';
import { aboutFile, type SidecarFinder, type SidecarKind } from './input.js';
import { readMaskedBands } from './mask-rules.js';
import type { Omissions } from './omissions.js';

/** One resolution of a file. */
export interface Resolution {
  readonly image: TiffImage;
  readonly mask: TiffImage | undefined;
  /** The bands that the mask is for. All when absent. */
  readonly maskedBands?: readonly number[];
  /** The samples of a missing pixel, where there is no mask. */
  readonly missingPixel?: readonly number[];
}

/**
 * The full image and its overviews, finest first, each with its mask. An overview that cannot be read is passed over.
 * A mask that cannot is an error, since missing cells would pass for values.
 *
 * @param opened - Gets every sidecar that is opened.
 */
export async function readResolutions(
  file: ByteSource,
  directories: Directory[],
  find: SidecarFinder,
  noData: number | undefined,
  opened: ByteSource[],
  omissions: Omissions,
): Promise<Resolution[]> {
  const full = await TiffImage.open(file, directories[0], noData);
  // Samples that reach the file's end leave nothing there to be cut off, which spares a COG some requests.
  const whole = (await full.requireComplete()) + 8 >= file.size;
  const images = [full];
  const masks: TiffImage[] = [];
  let maskedBands: number[] | undefined;
  const overview = async (source: ByteSource, directory: Directory, mask: boolean) => {
    const image = await TiffImage.open(source, directory, mask ? undefined : noData);
    if (image.encoding.compression !== full.encoding.compression) requireDecodable(image.encoding);
    if (source !== file || !whole) await image.requireComplete();
    return image;
  };
  const gather = async (source: ByteSource, list: Directory[], kind?: SidecarKind) => {
    if (kind === 'msk') maskedBands = await readMaskedBands(list[0], omissions);
    for (const directory of list) {
      const type = (await directory.number(TAG.subfileType)) ?? 0;
      // Another page starts here, and what follows belongs to it.
      if (!kind && !(type & (SUBFILE.mask | SUBFILE.overview))) return;
      const mask = !!(type & SUBFILE.mask || kind?.startsWith('msk'));
      const image =
        mask && !(type & SUBFILE.overview) && !kind?.endsWith('ovr')
          ? await TiffImage.open(source, directory)
          : await overview(source, directory, mask).catch(omissions.of('An overview'));
      if (image) (mask ? masks : images).push(image);
    }
  };
  const external = async (kind: SidecarKind) => {
    const source = await find(kind);
    if (!source) return;
    opened.push(source);
    // An interrupted gdaladdo leaves an empty file, and without overviews nothing is read wrongly.
    if (kind === 'ovr' && source.size === 0) return;
    await gather(source, await readDirectories(source), kind);
  };
  await gather(file, directories.slice(1));
  if (images.length === 1) await external('ovr').catch(omissions.of('Its .ovr file'));
  if (masks.length === 0) await external('msk').catch((error) => Promise.reject(aboutFile('its .msk file', error)));
  if (masks.length > 0 && masks.length < images.length)
    await external('msk.ovr').catch(omissions.of('Its .msk.ovr file'));
  const { numBands, dataType, width, height } = full.layout;
  return images
    .filter(
      ({ layout }, i) =>
        i === 0 ||
        (layout.numBands === numBands && layout.dataType === dataType && layout.width * layout.height < width * height),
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
