import { platform } from '#platform';
import { FormatError } from '../../../api/index.js';

const STREAM_HEADER = 12;
const FILTER = { delta: 0x03, lzma2: 0x21 };

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/**
 * Rewrites the header of an XZ stream's first block, and gives the distance of its delta filter, or 0. libtiff puts that
 * filter before LZMA2 and the library lacks it, so it is struck out here and undone afterwards. The dictionary, often
 * 8 MB or more, is cut to what a block of `size` bytes can use.
 */
function simplifyHeader(stream: Uint8Array, size: number): number {
  const length = 4 * stream[STREAM_HEADER];
  if (String.fromCharCode(...stream.subarray(1, 5)) !== '7zXZ' || !(STREAM_HEADER + length + 4 <= stream.length))
    throw new FormatError('it is not XZ data');
  const header = stream.subarray(STREAM_HEADER, STREAM_HEADER + length);
  const view = new DataView(stream.buffer);
  if (crc32(header) !== view.getUint32(STREAM_HEADER + length, true))
    throw new FormatError('its XZ header fails its checksum');
  let at = 2;
  for (const sizeFlag of [0x40, 0x80]) if (header[1] & sizeFlag) while (header[at++] & 0x80);
  const distance = header[at] === FILTER.delta ? header[at + 2] + 1 : 0;
  if (distance) {
    header[1]--;
    header.copyWithin(at, at + 3).fill(0, -3);
  }
  // The code 2n stands for a dictionary of 2^(n + 12) bytes.
  if (header[at] === FILTER.lzma2)
    header[at + 2] = Math.min(header[at + 2], 2 * Math.max(0, Math.ceil(Math.log2(size)) - 12));
  view.setUint32(STREAM_HEADER + length, crc32(header), true);
  return distance;
}

/** The bytes of an LZMA block, which is an XZ stream. */
export async function decodeLzma(input: Uint8Array, size: number): Promise<Uint8Array> {
  const stream = new Uint8Array(input);
  const distance = simplifyHeader(stream, size);
  const { XzReadableStream } = await platform.loadXz();
  const reader = new XzReadableStream(new Blob([stream]).stream()).getReader();
  const bytes = new Uint8Array(size);
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    if (length + next.value.length > size) {
      await reader.cancel().catch(() => {});
      throw new FormatError(`it holds more than ${size} bytes`);
    }
    bytes.set(next.value, length);
    length += next.value.length;
  }
  if (distance) for (let i = distance; i < length; i++) bytes[i] += bytes[i - distance];
  return bytes.subarray(0, length);
}
