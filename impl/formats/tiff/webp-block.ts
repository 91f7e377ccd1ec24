import { platform } from '#platform';
import { FormatError } from '../../../api/index.js';
import type { WebpLibrary } from '../../platform/platform.js';
import type { Encoding } from './encoding.js';

let library: Promise<WebpLibrary> | undefined;

/** The columns and rows that the header claims, which is what the decoder allocates. */
function claimedSize(bytes: Uint8Array): number[] {
  const text = String.fromCharCode(...bytes.subarray(0, 16));
  if (bytes.length < 25 || !/^RIFF.{4}WEBPVP8[ LX]$/s.test(text)) throw new FormatError('it is not WebP data');
  const field = (at: number, bits: number, skip = 0) =>
    ((bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> skip) % 2 ** bits;
  if (text.endsWith('X')) return [field(24, 24) + 1, field(27, 24) + 1];
  return text.endsWith('L') ? [field(21, 14) + 1, field(21, 14, 14) + 1] : [field(26, 14), field(28, 14)];
}

/** The interleaved samples of a WebP picture: red, green and blue, and alpha if the image has four bands. */
export async function decodeWebp(input: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  const [columns, rows] = claimedSize(input);
  if (columns !== encoding.blockWidth || rows > encoding.blockHeight)
    throw new FormatError(`its WebP data claims ${columns}×${rows} cells`);
  library ??= platform.loadWebp();
  const { data } = await (await library)(new Uint8Array(input).buffer);
  if (encoding.samplesPerPixel === 4) return new Uint8Array(data);
  const samples = new Uint8Array(3 * columns * rows);
  for (let i = 0, o = 0; o < samples.length; i++) if (i % 4 !== 3) samples[o++] = data[i];
  return samples;
}
