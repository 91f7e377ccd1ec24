import type { SampleArray } from '../../../api/index.js';
import type { Encoding } from './encoding.js';
import { PHOTOMETRIC } from './tags.js';

/** The bytes of `rows` rows of YCbCr that are stored in subsampled units. */
export function subsampledBytes({ blockWidth, subsampling = [2, 2] }: Encoding, rows: number): number {
  const [across, down] = subsampling;
  return Math.ceil(blockWidth / across) * Math.ceil(rows / down) * (across * down + 2);
}

/** One Y, Cb and Cr per pixel, from units of several Y that share a Cb and a Cr. */
export function expandSubsampled(
  bytes: Uint8Array,
  { blockWidth, subsampling = [2, 2] }: Encoding,
  rows: number,
): Uint8Array {
  const [across, down] = subsampling;
  const pixels = new Uint8Array(blockWidth * rows * 3);
  for (let y = 0, o = 0; y < rows; y++) {
    for (let x = 0; x < blockWidth; x++, o += 3) {
      const unit =
        (Math.floor(y / down) * Math.ceil(blockWidth / across) + Math.floor(x / across)) * (across * down + 2);
      pixels[o] = bytes[unit + (y % down) * across + (x % across)];
      pixels[o + 1] = bytes[unit + across * down];
      pixels[o + 2] = bytes[unit + across * down + 1];
    }
  }
  return pixels;
}

export function yCbCrToRgb(samples: SampleArray): void {
  const pixels = new Uint8ClampedArray(samples.buffer, samples.byteOffset, samples.length);
  for (let i = 0; i < pixels.length; i += 3) {
    const luma = pixels[i];
    const blue = pixels[i + 1] - 128;
    const red = pixels[i + 2] - 128;
    pixels[i] = luma + 1.402 * red;
    pixels[i + 1] = luma - 0.344136 * blue - 0.714136 * red;
    pixels[i + 2] = luma + 1.772 * blue;
  }
}

/** Whether GDAL shows the image's CMYK as red, green, blue and alpha. */
export function convertsCmyk({ photometric, bits, samplesPerPixel, planar }: Encoding): boolean {
  return photometric === PHOTOMETRIC.cmyk && bits === 8 && samplesPerPixel === 4 && !planar;
}

export function cmykToRgba(pixels: SampleArray): void {
  for (let i = 0; i < pixels.length; i += 4) {
    for (let c = 0; c < 3; c++) pixels[i + c] = ((255 - pixels[i + 3]) * (255 - pixels[i + c])) / 255;
    pixels[i + 3] = 255;
  }
}
