// The predictors, and the ways between interleaved samples and bands. Lengths and pitches count bytes.

const LANES = memory.data<u8>([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15], 16);
const CARRIED = memory.data(16, 16);

function accumulateAs<T>(from: usize, to: usize, length: usize, rows: i32, pixel: i32): void {
  for (let lane = 0; lane < 16; lane++) store<u8>(CARRIED + lane, 16 - pixel + (lane % pixel));
  const carried = v128.load(CARRIED);
  // A swizzle gives zero for an index below zero, so these shift by one, two, four and eight pixels.
  const one = i8x16.sub(v128.load(LANES), i8x16.splat(<i8>pixel));
  const two = i8x16.sub(one, i8x16.splat(<i8>pixel));
  const four = i8x16.sub(two, i8x16.splat(<i8>(2 * pixel)));
  const eight = i8x16.sub(four, i8x16.splat(<i8>(4 * pixel)));
  for (let row = 0; row < rows; row++, from += length, to += length) {
    let last = i8x16.splat(0);
    for (let i: usize = 0; i < length; i += 16) {
      let sums = v128.load(from + i);
      sums = v128.add<T>(sums, v128.swizzle(sums, one));
      sums = v128.add<T>(sums, v128.swizzle(sums, two));
      if (sizeof<T>() < 4) sums = v128.add<T>(sums, v128.swizzle(sums, four));
      if (sizeof<T>() < 2) sums = v128.add<T>(sums, v128.swizzle(sums, eight));
      last = v128.add<T>(sums, v128.swizzle(last, carried));
      v128.store(to + i, last);
    }
  }
}

/** Running sums along rows, of samples of 1, 2 or 4 bytes in pixels of at most 16. */
export function accumulate(from: usize, to: usize, length: usize, rows: i32, size: i32, pixel: i32): void {
  if (size === 1) accumulateAs<u8>(from, to, length, rows, pixel);
  else if (size === 2) accumulateAs<u16>(from, to, length, rows, pixel);
  else accumulateAs<u32>(from, to, length, rows, pixel);
}

/** The inverse of `accumulate`. */
export function difference(from: usize, to: usize, length: usize, rows: i32, size: i32, pixel: i32): void {
  for (let row = 0; row < rows; row++, from += length, to += length) {
    v128.store(to, v128.load(from));
    for (let i: usize = pixel; i < length; i += 16) {
      const own = v128.load(from + i);
      const before = v128.load(from + i - pixel);
      v128.store(
        to + i,
        size === 1 ? i8x16.sub(own, before) : size === 2 ? i16x8.sub(own, before) : i32x4.sub(own, before),
      );
    }
  }
}

/** For each of up to four vectors that are written, the lanes that it takes from each of four that are read. */
const PICKS = memory.data(4 * 4 * 16, 16);

function choosePicks(bands: i32, size: i32, joining: bool): void {
  memory.fill(PICKS, 255, 4 * 4 * 16);
  for (let mixed = 0; mixed < 16 * bands; mixed++) {
    const band = (mixed / size) % bands;
    const lane = (mixed / size / bands) * size + (mixed % size);
    if (joining) store<u8>(PICKS + 64 * (mixed >> 4) + 16 * band + (mixed & 15), lane);
    else store<u8>(PICKS + 64 * band + 16 * (mixed >> 4) + lane, mixed & 15);
  }
}

/** Writes `count` vectors, each picked from four that are `gap` apart. */
function pick(picks: usize, from: usize, gap: i32, fromStep: usize, to: usize, toStep: usize, count: i32): void {
  const a = v128.load(picks);
  const b = v128.load(picks, 16);
  const c = v128.load(picks, 32);
  const d = v128.load(picks, 48);
  for (let i = 0; i < count; i++, from += fromStep, to += toStep) {
    const low = v128.or(v128.swizzle(v128.load(from), a), v128.swizzle(v128.load(from + gap), b));
    const high = v128.or(v128.swizzle(v128.load(from + 2 * gap), c), v128.swizzle(v128.load(from + 3 * gap), d));
    v128.store(to, v128.or(low, high));
  }
}

/** Moves one row between its mixed form and bands that are `gap` apart, of `length` each. */
function regroupRow(mixed: usize, apart: usize, gap: i32, length: i32, bands: i32, size: i32, joining: bool): void {
  for (let k = 0; k < bands; k++) {
    if (joining) pick(PICKS + 64 * k, apart, gap, 16, mixed + 16 * k, 16 * bands, length >> 4);
    else pick(PICKS + 64 * k, mixed, 16, 16 * bands, apart + k * gap, 16, length >> 4);
    for (let i = length & ~15; i < length; i++) {
      const within = i & (size - 1);
      const place = mixed + (i - within) * bands + k * size + within;
      if (joining) store<u8>(place, load<u8>(apart + k * gap + i));
      else store<u8>(apart + k * gap + i, load<u8>(place));
    }
  }
}

/** From interleaved rows that are `pitch` apart to at most four bands, one after the other, whose rows have `length`. */
export function separate(from: usize, pitch: i32, to: usize, length: i32, rows: i32, bands: i32, size: i32): void {
  choosePicks(bands, size, false);
  for (let y = 0; y < rows; y++)
    regroupRow(from + y * pitch, to + y * length, length * rows, length, bands, size, false);
}

/** The inverse of `separate`. It reads the room of four bands. */
export function join(from: usize, length: i32, to: usize, pitch: i32, rows: i32, bands: i32, size: i32): void {
  choosePicks(bands, size, true);
  for (let y = 0; y < rows; y++)
    regroupRow(to + y * pitch, from + y * length, length * rows, length, bands, size, true);
}

/** From rows of four-byte samples to rows of four planes of bytes, the most significant first. */
export function separatePlanes(from: usize, to: usize, length: i32, rows: i32): void {
  choosePicks(4, 1, false);
  const plane = length / 4;
  for (let y = 0; y < rows; y++) regroupRow(from + y * length, to + y * length + 3 * plane, -plane, plane, 4, 1, false);
}

/** The inverse of `separatePlanes`. */
export function joinPlanes(from: usize, to: usize, length: i32, rows: i32): void {
  choosePicks(4, 1, true);
  const plane = length / 4;
  for (let y = 0; y < rows; y++) regroupRow(to + y * length, from + y * length + 3 * plane, -plane, plane, 4, 1, true);
}

/** Keeps the first three of every four bytes. */
export function dropAlpha(from: usize, to: usize, length: usize): void {
  for (const end = from + length; from < end; from += 16, to += 12) {
    const four = v128.load(from);
    v128.store(to, i8x16.shuffle(four, four, 0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0));
  }
}
