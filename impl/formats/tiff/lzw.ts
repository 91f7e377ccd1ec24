import { FormatError, UnsupportedError } from '../../../api/index.js';

const CLEAR = 256;
const END = 257;
const FIRST_FREE = 258;

/**
 * Expands TIFF's LZW into at most `size` bytes. Every string in the table already stands in the output, so the table
 * holds only where, and a code is one short copy.
 */
export function lzwDecode(input: Uint8Array, size: number): Uint8Array {
  if (input[0] === 0 && input[1] & 1)
    throw new UnsupportedError('The LZW compression of before TIFF 6 is not supported.');
  // Strings are under 4096 bytes and are copied four at a time, so with this much room no copy needs a bounds test.
  const output = new Uint8Array(size + 4100);
  const words = new DataView(output.buffer);
  // The string of a code runs from its start to one past the start of the next code's.
  const starts = new Int32Array(4098);
  const length = input.length;
  let next = FIRST_FREE - 1;
  let width = 9;
  let bits = 0;
  let held = 0;
  let read = 0;
  let written = 0;
  while (written < size) {
    if (held < width) {
      if (read >= length) break;
      bits = (bits << 16) | (input[read] << 8) | (read + 1 < length ? input[read + 1] : 0);
      held += read + 1 < length ? 16 : 8;
      if (read + 1 >= length) bits >>= 8;
      read += 2;
      if (held < width) break;
    }
    held -= width;
    const code = (bits >>> held) & ((1 << width) - 1);
    if (code === CLEAR) {
      next = FIRST_FREE - 1;
      width = 9;
      continue;
    }
    if (code === END) break;
    if (next < 4096) starts[++next] = written;
    if (code < CLEAR) output[written++] = code;
    else {
      if (code >= next) throw new FormatError('its LZW data has a code that is not in the table');
      let from = starts[code];
      const count = starts[code + 1] - from + 1;
      const end = written + count;
      if (written - from < 4 || code === next - 1) while (written < end) output[written++] = output[from++];
      else for (; written < end; written += 4, from += 4) words.setUint32(written, words.getUint32(from, true), true);
      written = end;
    }
    if (next >= (1 << width) - 1 && width < 12) width++;
  }
  return output.subarray(0, Math.min(size, written));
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
