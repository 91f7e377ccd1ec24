import { FormatError, type SampleArray } from '../../../api/index.js';
import type { Encoding } from './encoding.js';

/** lerc 3 calls `getUInt32`, which `DataView` spells otherwise, on large unsigned samples. Decoding is synchronous, so nobody else sees the alias. */
function withUint32Alias<T>(decode: () => T): T {
  const views = DataView.prototype as DataView & { getUInt32?: unknown };
  if (views.getUInt32) return decode();
  views.getUInt32 = views.getUint32;
  try {
    return decode();
  } finally {
    delete views.getUInt32;
  }
}

/** The interleaved samples of a LERC 2 blob, which must have a buffer of its own. */
export async function decodeLerc(
  blob: Uint8Array<ArrayBuffer>,
  { blockWidth, blockHeight, sampleFormat, samplesPerPixel, planar, dataType }: Encoding,
): Promise<Uint8Array> {
  const header = new DataView(blob.buffer);
  if (blob.length < 32 || String.fromCharCode(...blob.subarray(0, 6)) !== 'Lerc2 ')
    throw new FormatError('it is not LERC 2 data');
  const version = header.getInt32(6, true);
  const [rows, columns, stated] = [0, 4, 8].map((at) => header.getUint32((version >= 3 ? 14 : 10) + at, true));
  const [depth, step] = [version >= 4 ? stated : 1, planar ? 1 : samplesPerPixel];
  // An alpha band of only 0 and 255 is kept as the mask.
  const alpha = dataType === 'uint8' && depth === step - 1;
  if (rows > blockHeight || columns !== blockWidth || (depth !== step && !alpha))
    throw new FormatError(`its LERC data claims ${columns}×${rows} cells of ${depth} band(s)`);
  const lerc = (await import('lerc')).default;
  // The library's own interleaving loses a masked block of constant bands, so they are asked for one after another.
  const decode = () => lerc.decode(blob.buffer);
  const {
    pixels: [planes],
    mask,
  } = dataType === 'uint32' ? withUint32Alias(decode) : decode();
  const count = rows * columns;
  const samples = new (planes.constructor as new (length: number) => SampleArray)(count * step);
  for (let band = 0; band < depth; band++)
    for (let i = 0; i < count; i++) samples[i * step + band] = planes[band * count + i];
  if (alpha) for (let i = 0; i < count; i++) samples[i * step + depth] = !mask || mask[i] ? 255 : 0;
  // NaN is kept as the mask too, with zeros beneath it.
  if (mask && sampleFormat === 3)
    for (let i = 0; i < count; i++) if (!mask[i]) samples.fill(Number.NaN, i * step, (i + 1) * step);
  return new Uint8Array(samples.buffer);
}
