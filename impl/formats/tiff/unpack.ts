import { type SampleArray, UnsupportedError } from '../../../api/index.js';
import { ARRAY_TYPES, bytesPerSample, isFloat } from '../../image/sample-array.js';
import type { Encoding } from './encoding.js';
import { swapBytes, undoDifferencing, undoFloatPredictor } from './predictor.js';

/** A float of 16 or 24 bits. */
function smallFloat(pattern: number, bits: number): number {
  const [exponentBits, fractionBits] = bits === 16 ? [5, 10] : [7, 16];
  const [top, bias] = [2 ** exponentBits - 1, 2 ** (exponentBits - 1) - 1];
  const exponent = (pattern >> fractionBits) & top;
  const fraction = (pattern & (2 ** fractionBits - 1)) / 2 ** fractionBits;
  const size =
    exponent === top
      ? fraction === 0
        ? Infinity
        : Number.NaN
      : exponent === 0
        ? fraction * 2 ** (1 - bias)
        : (1 + fraction) * 2 ** (exponent - bias);
  return pattern >> (bits - 1) ? -size : size;
}

function exactDouble(value: bigint, noData: number): number {
  const double = Number(value);
  if (BigInt(double) !== value && double !== noData)
    throw new UnsupportedError(`The 64-bit sample ${value} has more digits than a double can hold.`);
  return double;
}

/** Samples of any width. Integers of an odd width, 24 bits included, are a stream of bits, high bits first, and each row starts on a byte. */
function unpackOddWidths(
  bytes: Uint8Array,
  { bits, sampleFormat, dataType }: Encoding,
  perRow: number,
  rows: number,
  noData: number,
): SampleArray {
  const samples = new ARRAY_TYPES[dataType](perRow * rows);
  const stride = Math.ceil((perRow * bits) / 8);
  for (let row = 0, o = 0; row < rows; row++) {
    for (let i = 0, bit = 0; i < perRow; i++, o++, bit += bits) {
      const at = row * stride + Math.floor(bit / 8);
      if (bits === 1) {
        samples[o] = (bytes[at] >> (7 - (bit & 7))) & 1;
        continue;
      }
      const span = ((bit & 7) + bits + 7) >> 3;
      if (bits > 32) {
        let wide = 0n;
        for (let k = 0; k < span; k++) wide = (wide << 8n) | BigInt(bytes[bits === 64 ? at + 7 - k : at + k]);
        samples[o] = exactDouble(
          (sampleFormat === 2 ? BigInt.asIntN : BigInt.asUintN)(bits, wide >> BigInt(span * 8 - (bit & 7) - bits)),
          noData,
        );
        continue;
      }
      let value = 0;
      for (let k = 0; k < span; k++) value = value * 256 + bytes[sampleFormat === 3 ? at + span - 1 - k : at + k];
      value = Math.floor(value / 2 ** (span * 8 - (bit & 7) - bits)) % 2 ** bits;
      samples[o] =
        sampleFormat === 3
          ? smallFloat(value, bits)
          : sampleFormat === 2 && value >= 2 ** (bits - 1)
            ? value - 2 ** bits
            : value;
    }
  }
  return samples;
}

/** The interleaved samples of a block's decompressed bytes, which it may overwrite. */
export function unpackSamples(given: Uint8Array, encoding: Encoding, rows: number, noData: number): SampleArray {
  const { bits, predictor, littleEndian, dataType, sampleFormat } = encoding;
  const step = encoding.planar ? 1 : encoding.samplesPerPixel;
  const perRow = encoding.blockWidth * step;
  const size = bits / 8;
  const bytes = given.byteOffset % 8 === 0 ? given : new Uint8Array(given);
  if (predictor === 3) undoFloatPredictor(bytes, size, perRow, step);
  else {
    if (!littleEndian && [2, 3, 4, 8].includes(size)) swapBytes(bytes, size);
    if (predictor === 2) undoDifferencing(bytes, size, perRow, step);
  }
  const native = size === bytesPerSample(dataType) && isFloat(dataType) === (sampleFormat === 3);
  return native
    ? new ARRAY_TYPES[dataType](bytes.buffer as ArrayBuffer, bytes.byteOffset, perRow * rows)
    : unpackOddWidths(bytes, encoding, perRow, rows, noData);
}
