const CLEAR = 256;
const END = 257;
/** For each code, the address of its string and its length. */
const TABLE = memory.data(8 * 4097, 8);
const SINGLES = memory.data(256 + 16);

/** As `lzwDecode`. Gives the count of bytes, or -1 for an unknown code. It may write 4112 bytes beyond `size`. */
export function lzw(input: usize, length: u32, output: usize, size: u32): i32 {
  for (let byte: usize = 0; byte < 256; byte++) {
    store<u8>(SINGLES + byte, byte);
    store<u32>(TABLE + 8 * byte, SINGLES + byte);
    store<u32>(TABLE + 8 * byte, 1, 4);
  }
  const bits: u32 = 8 * length;
  const limit = output + size;
  let next: u32 = END;
  let width: u32 = 9;
  let widest: u32 = 511;
  let read: u32 = 0;
  let written = output;
  while (written < limit && read + width <= bits) {
    const code = (bswap<u32>(load<u32>(input + (read >> 3))) << (read & 7)) >> (32 - width);
    read += width;
    if (code >> 1 === CLEAR >> 1) {
      if (code === END) break;
      next = END;
      width = 9;
      widest = 511;
      continue;
    }
    const from = load<u32>(code << 3, TABLE);
    const count = load<u32>(code << 3, TABLE + 4);
    if (code < next && count <= 8) store<u64>(written, load<u64>(from));
    else {
      if (code > next) return -1;
      for (let i: u32 = 0; i < count; i += 16) v128.store(written + i, v128.load(from + i));
      // The newest string ends in its own first byte, which was not yet there to copy.
      if (code === next) store<u8>(written + count - 1, load<u8>(from));
    }
    if (next < 4096) {
      next++;
      store<u32>(next << 3, written, TABLE);
      store<u32>(next << 3, count + 1, TABLE + 4);
      if (next === widest && width < 12) widest = (1 << ++width) - 1;
    }
    written += count;
  }
  return <i32>(min(written, limit) - output);
}
