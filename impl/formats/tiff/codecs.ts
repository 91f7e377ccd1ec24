import { platform } from '#platform';
import { FormatError } from '../../../api/index.js';
import type { Encoding } from './encoding.js';
import { lzwDecode } from './lzw.js';
import { COMPRESSION } from './tags.js';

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

async function decodeLerc(
  input: Uint8Array,
  { lercWrapper, blockWidth, blockHeight, sampleFormat, samplesPerPixel }: Encoding,
  size: number,
): Promise<Uint8Array> {
  const room = 2 * size + 4096;
  const blob = new Uint8Array(
    lercWrapper === 1 ? platform.inflate(input, room) : lercWrapper === 2 ? await unzstd(input, room) : input,
  );
  const header = new DataView(blob.buffer);
  if (blob.length < 32 || String.fromCharCode(...blob.subarray(0, 6)) !== 'Lerc2 ')
    throw new FormatError('it is not LERC 2 data');
  const version = header.getInt32(6, true);
  const [rows, columns, depth] = [0, 4, 8].map((at) => header.getUint32((version >= 3 ? 14 : 10) + at, true));
  if (rows > blockHeight || columns !== blockWidth || (version >= 4 && depth > samplesPerPixel))
    throw new FormatError(`its LERC data claims ${columns}×${rows} cells`);
  const {
    pixels: [samples],
    mask,
  } = (await import('lerc')).default.decode(blob.buffer, { returnPixelInterleavedDims: true });
  // LERC keeps NaN as a mask, with zeros beneath it.
  const step = mask ? samples.length / mask.length : 0;
  if (mask && sampleFormat === 3)
    for (let i = 0; i < mask.length; i++) if (!mask[i]) samples.fill(Number.NaN, i * step, (i + 1) * step);
  return new Uint8Array(samples.buffer);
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
      return decodeLerc(input, encoding, size);
    case COMPRESSION.jpeg:
      return decodeJpeg(input, encoding);
    default:
      return input;
  }
}
