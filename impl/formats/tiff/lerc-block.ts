import { FormatError, type SampleArray } from '../../../api/index.js';
import { ARRAY_TYPES } from '../../image/sample-array.js';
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

/** What the header of a LERC 2 blob says. */
function readHeader(blob: Uint8Array) {
  if (blob.length < 62 || String.fromCharCode(...blob.subarray(0, 6)) !== 'Lerc2 ')
    throw new FormatError('it is not LERC 2 data');
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const version = view.getInt32(6, true);
  const start = version >= 3 ? 14 : 10;
  const terms = Array.from({ length: version >= 4 ? 7 : 6 }, (_, i) => view.getUint32(start + 4 * i, true));
  const [rows, columns, depth, valid, step, size] = version >= 4 ? terms : terms.toSpliced(2, 0, 1);
  if (size < 62 || size > blob.length || step === 0) throw new FormatError('its LERC data is cut short');
  const hasMask = view.getUint32(start + 4 * terms.length + 24, true) > 0;
  return { rows, columns, depth, size, hasMask, needsMask: !hasMask && valid > 0 && valid < rows * columns };
}

/** The interleaved samples of LERC 2 data. That is one blob, or a blob a band where their NaNs differ. */
export async function decodeLerc(
  data: Uint8Array,
  { blockWidth, blockHeight, sampleFormat, samplesPerPixel, planar, dataType }: Encoding,
): Promise<Uint8Array> {
  const lerc = (await import('lerc')).default;
  const step = planar ? 1 : samplesPerPixel;
  const first = readHeader(data);
  const count = first.rows * first.columns;
  // An alpha band of only 0 and 255 is kept as the mask.
  const alpha = dataType === 'uint8' && first.depth === step - 1;
  const bands = alpha ? first.depth : step;
  let samples: SampleArray | undefined;
  let withMask: Uint8Array = new Uint8Array(0);
  for (let band = 0, at = 0; band < bands; ) {
    const { rows, columns, depth, size, hasMask, needsMask } = readHeader(data.subarray(at));
    if (
      rows !== first.rows ||
      rows > blockHeight ||
      columns !== blockWidth ||
      (depth !== bands && depth !== 1) ||
      band + depth > bands
    )
      throw new FormatError(`its LERC data claims ${columns}×${rows} cells of ${depth} band(s)`);
    const blob = data.subarray(at, at + size);
    // A blob may leave its mask to the one before it, and the library then needs both.
    const input = new Uint8Array((needsMask ? withMask.length : 0) + size);
    if (needsMask) input.set(withMask);
    input.set(blob, input.length - size);
    // The library's own interleaving loses a masked block of constant bands, so they are asked for one after another.
    const decode = () => lerc.decode(input.buffer);
    const { pixels, mask } = dataType === 'uint32' ? withUint32Alias(decode) : decode();
    const planes = pixels[pixels.length - 1];
    if (planes.constructor !== ARRAY_TYPES[dataType])
      throw new FormatError(`its LERC data is not of the type ${dataType}`);
    samples ??= new ARRAY_TYPES[dataType](count * step);
    for (let plane = 0; plane < depth; plane++, band++)
      for (let i = 0; i < count; i++)
        // NaN is kept as the mask too, with zeros beneath it.
        samples[i * step + band] = sampleFormat === 3 && mask && !mask[i] ? Number.NaN : planes[plane * count + i];
    if (alpha) for (let i = 0; i < count; i++) samples[i * step + bands] = !mask || mask[i] ? 255 : 0;
    if (hasMask) withMask = blob;
    at += size;
  }
  return new Uint8Array((samples as SampleArray).buffer);
}
