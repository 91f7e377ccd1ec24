import { type ImageLayout, type Raster, type Rectangle, type SampleArray, UnsupportedError } from '../../api/index.js';
import { describeRectangle, intersection, rectangleOf, sameRectangle } from './rectangle.js';
import { ARRAY_TYPES, bytesPerSample, dataTypeOf } from './sample-array.js';

/** The bands of a raster, without their samples. */
export type RasterFormat = Pick<ImageLayout, 'dataType' | 'numBands' | 'masked'>;

/** The most memory that one raster may take. */
const MAX_RASTER_BYTES = 2 ** 32;

export function requireAllocatable(
  { width, height }: Pick<Rectangle, 'width' | 'height'>,
  { dataType, numBands }: RasterFormat,
): void {
  const bytes = width * height * numBands * bytesPerSample(dataType);
  if (bytes > MAX_RASTER_BYTES) {
    throw new UnsupportedError(
      `${width}×${height} cells of ${numBands} ${dataType} band(s) take ${(bytes / 2 ** 30).toFixed(1)} GiB, above the limit of 4 GiB at once. Read a smaller envelope or a coarser resolution, or stream it.`,
    );
  }
}

/** A raster of zeros. If it is masked, every sample starts as missing. */
export function createRaster(region: Rectangle, format: RasterFormat): Raster {
  requireAllocatable(region, format);
  const { dataType, numBands, masked } = format;
  const cells = region.width * region.height;
  const bands = Array.from({ length: numBands }, () => new ARRAY_TYPES[dataType](cells));
  return { ...rectangleOf(region), dataType, bands, ...(masked && { masks: bands.map(() => new Uint8Array(cells)) }) };
}

export function formatOf(raster: Raster): RasterFormat {
  return { dataType: raster.dataType, numBands: raster.bands.length, masked: !!raster.masks };
}

function copyRows(from: SampleArray, source: Rectangle, to: SampleArray, target: Rectangle, shared: Rectangle): void {
  let i = (shared.y - source.y) * source.width + shared.x - source.x;
  let o = (shared.y - target.y) * target.width + shared.x - target.x;
  const whole = source.width === shared.width && target.width === shared.width;
  const length = whole ? shared.width * shared.height : shared.width;
  for (let row = 0; row < (whole ? 1 : shared.height); row++, i += source.width, o += target.width)
    to.set(from.subarray(i, i + length), o);
}

/** Copies the pixels that both rasters cover, and that lie in `limit`. */
export function copyRaster(source: Raster, target: Raster, limit: Rectangle = source): void {
  const inSource = intersection(source, limit);
  const shared = inSource && intersection(inSource, target);
  if (!shared) return;
  for (const [band, samples] of target.bands.entries()) {
    copyRows(source.bands[band], source, samples, target, shared);
    if (target.masks)
      copyRows(
        source.masks?.[band] ?? new Uint8Array(source.width * source.height).fill(1),
        source,
        target.masks[band],
        target,
        shared,
      );
  }
}

/** A copy of one part of a raster. */
export function cutRaster(source: Raster, region: Rectangle = source): Raster {
  const copy = createRaster(region, formatOf(source));
  copyRaster(source, copy);
  return copy;
}

/** The raster with only these bands, sharing their samples. */
export function pickBands(raster: Raster, bands: readonly number[]): Raster {
  const { masks } = raster;
  return {
    ...raster,
    bands: bands.map((band) => raster.bands[band]),
    ...(masks && { masks: bands.map((band) => masks[band]) }),
  };
}

/** Each buffer behind a raster, once. */
export function buffersOf({ bands, masks = [] }: Raster): ArrayBuffer[] {
  return [...new Set([...bands, ...masks].map((samples) => samples.buffer as ArrayBuffer))];
}

/** The buffers behind what one of our kernels gives: a raster, or bytes. */
export function buffersOfResult(result: unknown): ArrayBuffer[] {
  return result instanceof Uint8Array ? [result.buffer as ArrayBuffer] : buffersOf(result as Raster);
}

/** Throws unless a raster has the bounds and bands that were asked of `who`. */
export function requireRaster(raster: Raster, region: Rectangle, format: RasterFormat, who: string): Raster {
  const cells = raster?.width * raster?.height;
  const covered = Array.isArray(raster?.bands) && intersection(raster, region);
  if (
    !covered ||
    !sameRectangle(covered, region) ||
    raster.bands.length !== format.numBands ||
    raster.bands.some((samples) => samples.length !== cells || dataTypeOf(samples) !== format.dataType)
  ) {
    throw new TypeError(
      `${who} must give ${format.numBands} ${format.dataType} array(s) covering ${describeRectangle(region)}.`,
    );
  }
  return raster;
}
