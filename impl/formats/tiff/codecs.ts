import { platform } from '#platform';
import type { Encoding } from './encoding.js';
import { decodeJpeg } from './jpeg-block.js';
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
