import { platform } from '#platform';
import { FormatError } from '../../../api/index.js';
import type { Encoding } from './encoding.js';
import { decodeLerc } from './lerc-block.js';
import { decodeLzma } from './lzma-block.js';
import { lzwDecode } from './lzw.js';
import { COMPRESSION } from './tags.js';
import { decodeWebp } from './webp-block.js';

function unpackBits(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  for (let read = 0; read < input.length - 1 && written < size; ) {
    const header = input[read++];
    if (header < 128) {
      const run = input.subarray(read, read + Math.min(header + 1, size - written));
      output.set(run, written);
      written += run.length;
      read += header + 1;
    } else if (header > 128) {
      output.fill(input[read++], written, written + 257 - header);
      written += 257 - header;
    }
  }
  return output.subarray(0, written);
}

let zstd: Promise<{ decode(bytes: Uint8Array, size: number): Uint8Array }> | undefined;

async function unzstd(input: Uint8Array, size: number): Promise<Uint8Array> {
  zstd ??= import('zstddec').then(async ({ ZSTDDecoder }) => {
    const decoder = new ZSTDDecoder();
    await decoder.init();
    return decoder;
  });
  return (await zstd).decode(input, size);
}

async function unwrapLerc(input: Uint8Array, encoding: Encoding, size: number): Promise<Uint8Array> {
  const [{ lercWrapper }, room] = [encoding, 2 * size + 4096];
  const blob =
    lercWrapper === 1 ? platform.inflate(input, room) : lercWrapper === 2 ? await unzstd(input, room) : input;
  return decodeLerc(blob, encoding);
}

/** Throws unless the JPEG is whole and has the block's size, since the decoder allocates what its header claims. */
function requireJpegFrame(input: Uint8Array, { blockWidth, blockHeight }: Encoding): void {
  if (!input.some((byte, i) => byte === 0xd9 && input[i - 1] === 0xff))
    throw new FormatError('its JPEG data has no end marker');
  for (let at = 2; at + 9 < input.length && input[at] === 0xff; at += 2 + input[at + 2] * 256 + input[at + 3]) {
    if (input[at + 1] < 0xc0 || input[at + 1] > 0xc2) continue;
    const [rows, columns] = [input[at + 5] * 256 + input[at + 6], input[at + 7] * 256 + input[at + 8]];
    if (columns === blockWidth && rows <= blockHeight + 16) return;
    throw new FormatError(`its JPEG data claims ${columns}×${rows} cells`);
  }
  throw new FormatError('its JPEG data has no frame that we can read');
}

async function decodeJpeg(input: Uint8Array, encoding: Encoding): Promise<Uint8Array> {
  requireJpegFrame(input, encoding);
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

/** The bytes of a block, of which a whole one has `size`. A damaged block throws or comes back short. */
export function decompress(input: Uint8Array, encoding: Encoding, size: number): Uint8Array | Promise<Uint8Array> {
  switch (encoding.compression) {
    case COMPRESSION.lzw:
      return lzwDecode(input, size);
    case COMPRESSION.deflate:
    case COMPRESSION.oldDeflate:
      return platform.inflate(input, size);
    case COMPRESSION.packBits:
      return unpackBits(input, size);
    case COMPRESSION.zstd:
      return unzstd(input, size);
    case COMPRESSION.lerc:
      return unwrapLerc(input, encoding, size);
    case COMPRESSION.lzma:
      return decodeLzma(input, size);
    case COMPRESSION.webp:
      return decodeWebp(input, encoding);
    case COMPRESSION.jpeg:
      return decodeJpeg(input, encoding);
    default:
      return input;
  }
}
