// Samples are handled as unsigned integers of their own width, whose sums wrap as the predictor needs.
import { openSimd } from '../../platform/simd.js';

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

type Pass = 'accumulate' | 'difference' | 'joinPlanes' | 'separatePlanes';

/** Runs one or two loops of WebAssembly over rows of `length` bytes, in place, and says whether it could. */
function runPasses(passes: readonly Pass[], bytes: Uint8Array, length: number, size: number, step: number): boolean {
  const simd = [1, 2, 4].includes(size) && size * step <= 16 && openSimd(2 * bytes.length);
  if (!simd) return false;
  let [from, to] = [simd.put(bytes), simd.reserve(bytes.length)];
  for (const pass of passes) {
    simd.loops[pass](from, to, length, bytes.length / length, size, size * step);
    [from, to] = [to, from];
  }
  simd.take(from, bytes);
  return true;
}

/** Undoes predictor 2 in place. Rows have `length` samples of `size` bytes, and a pixel has `step` of them. */
export function undoDifferencing(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (runPasses(['accumulate'], bytes, length * size, size, step)) return;
  if (size === 8) {
    const wide = new BigUint64Array(bytes.buffer, bytes.byteOffset, bytes.length / 8);
    for (let i = 0; i < wide.length; i++) if (i % length >= step) wide[i] += wide[i - step];
    return;
  }
  const samples = unsigned(bytes, size);
  for (let start = 0; start < samples.length; start += length) accumulate(samples, start, start + length, step);
}

export function applyDifferencing(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (runPasses(['difference'], bytes, length * size, size, step)) return;
  const samples = unsigned(bytes, size);
  for (let start = 0; start < samples.length; start += length)
    for (let i = start + length - 1; i >= start + step; i--) samples[i] -= samples[i - step];
}

/** Undoes predictor 3 in place, leaving little-endian samples. A row holds all its most significant bytes first. */
export function undoFloatPredictor(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (size === 4 && runPasses(['accumulate', 'joinPlanes'], bytes, length * size, 1, step)) return;
  const row = new Uint8Array(length * size);
  for (let start = 0; start < bytes.length; start += row.length) {
    row.set(bytes.subarray(start, start + row.length));
    accumulate(row, 0, row.length, step);
    for (let byte = 0; byte < size; byte++)
      for (let i = 0; i < length; i++) bytes[start + i * size + byte] = row[(size - 1 - byte) * length + i];
  }
}

export function applyFloatPredictor(bytes: Uint8Array, size: number, length: number, step: number): void {
  if (size === 4 && runPasses(['separatePlanes', 'difference'], bytes, length * size, 1, step)) return;
  const row = new Uint8Array(length * size);
  for (let start = 0; start < bytes.length; start += row.length) {
    for (let byte = 0; byte < size; byte++)
      for (let i = 0; i < length; i++) row[(size - 1 - byte) * length + i] = bytes[start + i * size + byte];
    applyDifferencing(row, 1, row.length, step);
    bytes.set(row, start);
  }
}
