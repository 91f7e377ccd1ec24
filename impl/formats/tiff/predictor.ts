// Samples are handled as unsigned integers of their own width, whose sums wrap as the predictor needs.
import type { Raster, SampleArray } from '../../../api/index.js';

const viewOf = ({ buffer, byteOffset, byteLength }: SampleArray) => new DataView(buffer, byteOffset, byteLength);

/** A view of aligned, little-endian bytes as unsigned samples. */
function unsigned(bytes: Uint8Array, size: number): Uint8Array | Uint16Array | Uint32Array {
  const type = size === 1 ? Uint8Array : size === 2 ? Uint16Array : Uint32Array;
  return new type(bytes.buffer as ArrayBuffer, bytes.byteOffset, Math.floor(bytes.length / size));
}

export function swapBytes(bytes: Uint8Array, size: number): void {
  for (let i = 0; i + size <= bytes.length; i += size) {
    for (let a = i, b = i + size - 1; a < b; a++, b--) {
      const byte = bytes[a];
      bytes[a] = bytes[b];
      bytes[b] = byte;
    }
  }
}

/** Keeps each running sum in a register, since reading back the last store is what makes the plain loop slow. */
function accumulate(samples: Uint8Array | Uint16Array | Uint32Array, start: number, end: number, step: number): void {
  for (let lane = 0; lane < step; lane++) {
    for (let i = start + lane, sum = 0; i < end; i += step) {
      sum = (sum + samples[i]) | 0;
      samples[i] = sum;
    }
  }
}

/** Undoes predictor 2 in place. Rows have `length` samples of `size` bytes, and a pixel has `step` of them. */
export function undoDifferencing(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (size === 8) {
    const wide = new BigUint64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
    for (let i = 0; i < wide.length; i++) if (i % length >= step) wide[i] += wide[i - step];
    return;
  }
  const samples = unsigned(bytes, size);
  for (let start = 0; start < samples.length; start += length) accumulate(samples, start, start + length, step);
}

/** @param carry - 255 if a pixel is a difference from the one before it, and else 0. */
function separateRgbRow(
  bytes: DataView,
  from: number,
  bands: readonly DataView[],
  at: number,
  count: number,
  carry: number,
): void {
  const { 0: red, 1: green, 2: blue } = bands;
  const end = (at + count) | 0;
  let r = 0;
  let g = 0;
  let b = 0;
  let i = from;
  let o = at;
  // Four pixels are three words, which takes a quarter of the loads and stores.
  for (; o < end - 3; o = (o + 4) | 0, i = (i + 12) | 0) {
    const p = bytes.getInt32(i, true);
    const q = bytes.getInt32((i + 4) | 0, true);
    const s = bytes.getInt32((i + 8) | 0, true);
    const r0 = ((r & carry) + p) & 255;
    const g0 = ((g & carry) + (p >> 8)) & 255;
    const b0 = ((b & carry) + (p >> 16)) & 255;
    const r1 = ((r0 & carry) + (p >> 24)) & 255;
    const g1 = ((g0 & carry) + q) & 255;
    const b1 = ((b0 & carry) + (q >> 8)) & 255;
    const r2 = ((r1 & carry) + (q >> 16)) & 255;
    const g2 = ((g1 & carry) + (q >> 24)) & 255;
    const b2 = ((b1 & carry) + s) & 255;
    r = ((r2 & carry) + (s >> 8)) & 255;
    g = ((g2 & carry) + (s >> 16)) & 255;
    b = ((b2 & carry) + (s >> 24)) & 255;
    red.setInt32(o, r0 | (r1 << 8) | (r2 << 16) | (r << 24), true);
    green.setInt32(o, g0 | (g1 << 8) | (g2 << 16) | (g << 24), true);
    blue.setInt32(o, b0 | (b1 << 8) | (b2 << 16) | (b << 24), true);
  }
  for (; o < end; o++, i += 3) {
    r = ((r & carry) + bytes.getUint8(i)) & 255;
    g = ((g & carry) + bytes.getUint8(i + 1)) & 255;
    b = ((b & carry) + bytes.getUint8(i + 2)) & 255;
    red.setUint8(o, r);
    green.setUint8(o, g);
    blue.setUint8(o, b);
  }
}

/** Separates the commonest kind of colour block into `raster`, from its row `top`, and can undo predictor 2 on the way. */
export function separateRgb(
  block: SampleArray,
  blockWidth: number,
  rows: number,
  { bands, width }: Raster,
  top: number,
  differenced: boolean,
): void {
  const [bytes, views] = [viewOf(block), bands.map(viewOf)];
  for (let row = 0; row < rows; row++)
    separateRgbRow(
      bytes,
      (row * blockWidth * 3) | 0,
      views,
      ((top + row) * width) | 0,
      width | 0,
      differenced ? 255 : 0,
    );
}

export function applyDifferencing(bytes: Uint8Array, size: number, length: number, step: number): void {
  const samples = unsigned(bytes, size);
  for (let start = 0; start < samples.length; start += length)
    for (let i = start + length - 1; i >= start + step; i--) samples[i] -= samples[i - step];
}

const EVEN_BYTES = 0x00ff00ff;

/** Running sums of the bytes of little-endian words, a word at a time. Even and odd bytes are kept apart, so none carries into the next. */
function accumulateWords(words: Int32Array, start: number, sums: Int32Array): void {
  for (let i = 0, sum = 0; i < sums.length; i++) {
    const word = words[(start + i) | 0];
    const odd = (word >> 8) & EVEN_BYTES;
    const through = Math.imul((word & EVEN_BYTES) + odd + sum, 0x10001);
    sums[i] = ((through - odd) & EVEN_BYTES) | ((through & EVEN_BYTES) << 8);
    sum = (through >> 16) & 255;
  }
}

/** Four samples at a time from a row of four planes of bytes, the most significant first. */
function interleavePlanes(planes: Int32Array, words: Int32Array, start: number): void {
  const quarter = planes.length >> 2;
  for (let i = 0, o = start; i < quarter; i++, o = (o + 4) | 0) {
    const a = planes[i];
    const b = planes[(i + quarter) | 0];
    const c = planes[(i + 2 * quarter) | 0];
    const d = planes[(i + 3 * quarter) | 0];
    const highEven = ((a & EVEN_BYTES) << 8) | (b & EVEN_BYTES);
    const highOdd = (a & ~EVEN_BYTES) | ((b >> 8) & EVEN_BYTES);
    const lowEven = ((c & EVEN_BYTES) << 8) | (d & EVEN_BYTES);
    const lowOdd = (c & ~EVEN_BYTES) | ((d >> 8) & EVEN_BYTES);
    words[o] = (highEven << 16) | (lowEven & 0xffff);
    words[(o + 1) | 0] = (highOdd << 16) | (lowOdd & 0xffff);
    words[(o + 2) | 0] = (highEven & ~0xffff) | (lowEven >>> 16);
    words[(o + 3) | 0] = (highOdd & ~0xffff) | (lowOdd >>> 16);
  }
}

/** Undoes predictor 3 in place, leaving little-endian samples. A row holds all its most significant bytes first. */
export function undoFloatPredictor(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (size === 4 && step === 1 && length % 4 === 0) {
    const [words, planes] = [new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length >> 2), new Int32Array(length)];
    for (let start = 0; start < words.length; start += planes.length) {
      accumulateWords(words, start, planes);
      interleavePlanes(planes, words, start);
    }
    return;
  }
  const row = new Uint8Array(length * size);
  const words = size === 4 ? unsigned(bytes, 4) : undefined;
  for (let start = 0; start < bytes.length; start += row.length) {
    row.set(bytes.subarray(start, start + row.length));
    accumulate(row, 0, row.length, step);
    if (words)
      for (let i = 0, o = start / 4; i < length; i++, o++)
        words[o] = (row[i] << 24) | (row[length + i] << 16) | (row[2 * length + i] << 8) | row[3 * length + i];
    else
      for (let byte = 0; byte < size; byte++)
        for (let i = 0; i < length; i++) bytes[start + i * size + byte] = row[(size - 1 - byte) * length + i];
  }
}

/** The predictor for one band of four-byte samples: the planes of a row, each byte less the one before it. */
function differencePlanes(words: Int32Array, bytes: Uint8Array, start: number): void {
  const { length } = words;
  // Each plane follows on from the end of the plane above it.
  let before = (words[length - 1] >>> 8) | 0;
  for (let i = 0, o = start; i < length; i++, o++) {
    const word = words[i];
    bytes[o] = (word >> 24) - (before >> 24);
    bytes[(o + length) | 0] = (word >> 16) - (before >> 16);
    bytes[(o + 2 * length) | 0] = (word >> 8) - (before >> 8);
    bytes[(o + 3 * length) | 0] = word - before;
    before = word;
  }
}

export function applyFloatPredictor(bytes: Uint8Array, size: number, length: number, step: number): void {
  const row = new Uint8Array(length * size);
  const words = size === 4 && step === 1 && new Int32Array(row.buffer);
  for (let start = 0; start < bytes.length; start += row.length) {
    if (words) {
      row.set(bytes.subarray(start, start + row.length));
      differencePlanes(words, bytes, start);
      continue;
    }
    for (let byte = 0; byte < size; byte++)
      for (let i = 0; i < length; i++) row[(size - 1 - byte) * length + i] = bytes[start + i * size + byte];
    applyDifferencing(row, 1, row.length, step);
    bytes.set(row, start);
  }
}
