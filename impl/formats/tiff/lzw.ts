import { FormatError, UnsupportedError } from '../../../api/index.js';
import { openSimd } from '../../platform/simd.js';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;
const UNKNOWN_CODE = 'its LZW data has a code that is not in the table';

/** Where the string of each code starts, and its length. Decoding is synchronous, so one table serves every call. */
const starts = /* @__PURE__ */ Int32Array.from({ length: 4097 }, (_, code) => code);
const lengths = /* @__PURE__ */ new Int32Array(4097).fill(1);

/**
 * Expands TIFF's LZW into at most `size` bytes. Every string in the table already stands in the output, so the table
 * holds only where, and a code is one short copy. The 256 single bytes stand before the output, which spares a branch
 * that no processor can predict.
 */
export function lzwDecode(input: Uint8Array, size: number): Uint8Array {
  if (input[0] === 0 && input[1] & 1)
    throw new UnsupportedError('The LZW compression of before TIFF 6 is not supported.');
  const simd = openSimd(input.length + size);
  if (simd) {
    const at = simd.reserve(size + 4112);
    const count = simd.loops.lzw(simd.put(input), input.length, at, size);
    if (count < 0) throw new FormatError(UNKNOWN_CODE);
    return simd.bytes(at, count).slice();
  }
  // Strings are under 4096 bytes and are copied four at a time, so with this much room no copy needs a bounds test.
  const output = new Uint8Array(CLEAR + size + 4100);
  for (let byte = 0; byte < CLEAR; byte++) output[byte] = byte;
  const words = new DataView(output.buffer);
  const stream = new DataView(input.buffer, input.byteOffset, input.length);
  const length = input.length | 0;
  const limit = (CLEAR + size) | 0;
  let next = FIRST_FREE - 1;
  let width = 9;
  let read = 0;
  let used = 0;
  let written = CLEAR;
  while (written < limit) {
    let bits: number;
    if (read + 4 <= length) bits = stream.getInt32(read);
    else if ((length - read) * 8 - used < width) break;
    else bits = (input[read] << 24) | (input[read + 1] << 16) | (read + 2 < length ? input[read + 2] << 8 : 0);
    const code = ((bits << used) >> (32 - width)) & ((1 << width) - 1);
    used = (used + width) | 0;
    read = (read + (used >> 3)) | 0;
    used &= 7;
    if (code === CLEAR) {
      next = FIRST_FREE - 1;
      width = 9;
      continue;
    }
    if (code === END) break;
    if (code > next) throw new FormatError(UNKNOWN_CODE);
    const from = starts[code];
    const count = lengths[code];
    words.setInt32(written, words.getInt32(from, true), true);
    for (let i = 4; i < count; i += 4) words.setInt32((written + i) | 0, words.getInt32((from + i) | 0, true), true);
    // The newest string ends in its own first byte, which was not yet there to copy.
    if (code === next) output[(written + count - 1) | 0] = output[from];
    if (next < 4096) {
      starts[++next] = written;
      lengths[next] = count + 1;
    }
    written = (written + count) | 0;
    if (next >= (1 << width) - 1 && width < 12) width++;
  }
  return output.subarray(CLEAR, Math.min(limit, written));
}

export function lzwEncode(input: Uint8Array): Uint8Array {
  const output = new Uint8Array(Math.ceil(input.length * 1.51) + 16);
  // An open hash table from a prefix's code and the next byte to their code.
  const keys = new Int32Array(16_384);
  const codes = new Uint16Array(16_384);
  let [next, width, bits, held, written] = [FIRST_FREE, 9, 0, 0, 0];
  const emit = (code: number) => {
    bits = (bits << width) | code;
    for (held += width; held >= 8; held -= 8) output[written++] = bits >>> (held - 8);
  };
  const grow = () => {
    if (++next === 4094) {
      emit(CLEAR);
      keys.fill(0);
      [next, width] = [FIRST_FREE, 9];
    } else if (next === 1 << width) width++;
  };
  emit(CLEAR);
  let prefix = input[0];
  for (let i = 1; i < input.length; i++) {
    const key = ((prefix << 8) | input[i]) + 1;
    let slot = Math.imul(key, 0x9e3779b1) >>> 18;
    while (keys[slot] !== 0 && keys[slot] !== key) slot = (slot + 1) & 16_383;
    if (keys[slot] === key) prefix = codes[slot];
    else {
      emit(prefix);
      keys[slot] = key;
      codes[slot] = next;
      grow();
      prefix = input[i];
    }
  }
  if (input.length > 0) {
    emit(prefix);
    grow();
  }
  emit(END);
  if (held > 0) output[written++] = bits << (8 - held);
  return output.slice(0, written);
}
