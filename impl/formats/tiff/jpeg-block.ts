import { platform } from '#platform';
import { FormatError } from '../../../api/index.js';
import type { JpegLibrary } from '../../platform/platform.js';
import { release } from '../../platform/release.js';
import { openSimd } from '../../platform/simd.js';
import type { Encoding } from './encoding.js';
import { COMPRESSION, PHOTOMETRIC } from './tags.js';

let library: Promise<JpegLibrary> | undefined;

/** The segments before the first scan, and the rest as the last. The first two bytes only say that it is a JPEG. */
function segmentsOf(bytes: Uint8Array): Uint8Array[] {
  const segments: Uint8Array[] = [];
  let at = 2;
  while (at + 4 <= bytes.length && bytes[at] === 0xff && bytes[at + 1] !== 0xda) {
    const end = at + 2 + bytes[at + 2] * 256 + bytes[at + 3];
    segments.push(bytes.subarray(at, end));
    at = end;
  }
  return [...segments, bytes.subarray(at)];
}

/** Its number of components. It throws unless the JPEG has the block's size, since a decoder allocates what is claimed. */
function requireFrame(segments: readonly Uint8Array[], { blockWidth, blockHeight }: Encoding): number {
  const frame = segments.slice(0, -1).find((segment) => segment[1] >= 0xc0 && segment[1] <= 0xc2);
  if (!frame || frame.length < 10) throw new FormatError('its JPEG data has no frame that we can read');
  const [rows, columns] = [frame[5] * 256 + frame[6], frame[7] * 256 + frame[8]];
  if (columns !== blockWidth || rows > blockHeight + 16)
    throw new FormatError(`its JPEG data claims ${columns}×${rows} cells`);
  return frame[9];
}

/** One whole JPEG. The TIFF says whether the components are YCbCr, so Adobe's segment for that replaces the block's own. */
function standalone(segments: readonly Uint8Array[], { jpegTables }: Encoding, yCbCr: boolean): ArrayBuffer {
  const adobe = [0xff, 0xee, 0, 14, ...new TextEncoder().encode('Adobe'), 0, 100, 0, 0, 0, 0, Number(yCbCr)];
  // The tables may choose a restart interval, which does not outlast them.
  const tables = jpegTables ? segmentsOf(jpegTables).filter(([, kind]) => kind === 0xdb || kind === 0xc4) : [];
  const parts = [[0xff, 0xd8], adobe, ...tables, ...segments.filter(([, kind]) => kind >> 4 !== 0xe)];
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    bytes.set(part, at);
    at += part.length;
  }
  return bytes.buffer;
}

/** Keeps the first `count` of every four bytes, in place. */
export function keepChannels(pixels: Uint8Array, count: 1 | 3): Uint8Array {
  const { length } = pixels;
  const kept = pixels.subarray(0, (length / 4) * count);
  const simd = count === 3 && openSimd(length);
  if (simd) {
    const at = simd.put(pixels);
    simd.loops.dropAlpha(at, at, length);
    return simd.take(at, kept);
  }
  for (let i = 0, o = 0; i < length; i += 4) for (let k = 0; k < count; k++) pixels[o++] = pixels[i + k];
  return kept;
}

/** libjpeg gives only grey or colour, so two bands or four go to a slower decoder that leaves components as they are. */
async function decodeComponents(input: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  const parameters = {
    tileWidth: encoding.blockWidth,
    tileHeight: encoding.blockHeight,
    predictor: 1,
    bitsPerSample: 8,
    planarConfiguration: 1,
    JPEGTables: encoding.jpegTables,
  };
  const decoder = await (await import('geotiff')).getDecoder(COMPRESSION.jpeg, parameters);
  return new Uint8Array(await decoder.decode(new Uint8Array(input).buffer));
}

/** The interleaved samples of a JPEG block. YCbCr becomes red, green and blue. */
export async function decodeJpeg(input: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  if (input.findLastIndex((byte, i) => byte === 0xd9 && input[i - 1] === 0xff) < 0)
    throw new FormatError('its JPEG data has no end marker');
  const segments = segmentsOf(input);
  const count = requireFrame(segments, encoding);
  const bands = encoding.planar ? 1 : encoding.samplesPerPixel;
  if (count !== bands) throw new FormatError(`its JPEG data has ${count} components where ${bands} are needed`);
  if (count !== 1 && count !== 3) return decodeComponents(input, encoding);
  library ??= platform.loadJpeg();
  const whole = standalone(segments, encoding, encoding.photometric === PHOTOMETRIC.yCbCr);
  const { data } = await (await library)(whole);
  release([whole]);
  return keepChannels(new Uint8Array(data.buffer, data.byteOffset, data.length), count);
}
