// The arithmetic of `warp-loops.ts` and `store.ts`, operation for operation, on two pixels at a time.
import { SampleType } from './sample-type';

const BLOCK = 128;
const EDGE_SLACK = 1e-9;
/** For each pixel of the current run: the index of its first neighbour, its place between them, and its value. */
const PLACES = memory.data(4 * BLOCK, 16);
const ACROSS = memory.data(8 * BLOCK, 16);
const DOWN = memory.data(8 * BLOCK, 16);
const VALUES = memory.data(8 * BLOCK, 16);
/** For each pair of pixels, the four cubic weights across and the four down. */
const WEIGHTS = memory.data(64 * BLOCK, 16);

enum Method {
  Nearest,
  Bilinear,
  Bicubic,
}

/** Whole numbers of less than 2³¹ in size, as the first two integer lanes. The sum has them in its low bits. */
function integers(whole: v128): v128 {
  const bits = f64x2.add(whole, f64x2.splat(6755399441055744));
  return i32x4.shuffle(bits, bits, 0, 2, 0, 2);
}

/** Where an odd count leaves a lane over, that repeats the last pixel. */
function locate(
  method: Method,
  u: f64,
  du: f64,
  v: f64,
  dv: f64,
  first: f64,
  count: i32,
  stride: f64,
  base: f64,
): void {
  const shift = f64x2.splat(method === Method.Nearest ? EDGE_SLACK : -0.5);
  const offset = f64x2.splat(method === Method.Bicubic ? base - stride - 1 : base);
  const us = f64x2.splat(u);
  const dus = f64x2.splat(du);
  const vs = f64x2.splat(v);
  const dvs = f64x2.splat(dv);
  const strides = f64x2.splat(stride);
  const two = f64x2.splat(2);
  let n = f64x2(first, first + 1);
  for (let k = 0; k < 8 * count; k += 16, n = f64x2.add(n, two)) {
    const x = f64x2.add(f64x2.add(us, f64x2.mul(dus, n)), shift);
    const y = f64x2.add(f64x2.add(vs, f64x2.mul(dvs, n)), shift);
    const column = f64x2.floor(x);
    const row = f64x2.floor(y);
    v128.store64_lane(k >> 1, integers(f64x2.add(f64x2.add(f64x2.mul(row, strides), column), offset)), 0, PLACES);
    v128.store(k, f64x2.sub(x, column), ACROSS);
    v128.store(k, f64x2.sub(y, row), DOWN);
    if (method !== Method.Bicubic) continue;
    inline.always(weigh(f64x2.sub(x, column), WEIGHTS + 8 * k));
    inline.always(weigh(f64x2.sub(y, row), WEIGHTS + 8 * k + 64));
  }
  if (count & 1) store<i32>(4 * count, load<i32>(4 * count - 4, PLACES), PLACES);
}

/** The sample at each of two addresses, and the one after each, as 32-bit lanes in the order a, b, a + 1, b + 1. */
function neighbours<T>(a: usize, b: usize): v128 {
  if (sizeof<T>() === 4) return i32x4.shuffle(v128.load64_zero(a), v128.load64_zero(b), 0, 4, 1, 5);
  const one = v128.load32_zero(a);
  const other = v128.load32_zero(b);
  const shorts =
    sizeof<T>() === 2
      ? i16x8.shuffle(one, other, 0, 8, 1, 9, 2, 10, 3, 11)
      : i16x8.extend_low_i8x16_u(i8x16.shuffle(one, other, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23));
  return isSigned<T>() ? i32x4.extend_low_i16x8_s(shorts) : i32x4.extend_low_i16x8_u(shorts);
}

function widen<T>(lanes: v128): v128 {
  return isFloat<T>() ? f64x2.promote_low_f32x4(lanes) : f64x2.convert_low_i32x4_s(lanes);
}

/** The samples at two addresses. */
function own<T>(a: usize, b: usize): v128 {
  return sizeof<T>() === 8 ? f64x2(load<f64>(a), load<f64>(b)) : widen<T>(neighbours<T>(a, b));
}

/** The samples after those. */
function after<T>(a: usize, b: usize): v128 {
  if (sizeof<T>() === 8) return own<T>(a + 8, b + 8);
  const lanes = neighbours<T>(a, b);
  return widen<T>(i32x4.shuffle(lanes, lanes, 2, 3, 2, 3));
}

function between(from: v128, to: v128, part: v128): v128 {
  return f64x2.add(from, f64x2.mul(f64x2.sub(to, from), part));
}

/** `constant + factor * s`. */
function line(constant: f64, factor: v128, s: v128): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(factor, s));
}

function weigh(s: v128, to: usize): void {
  const square = f64x2.mul(s, s);
  v128.store(to, f64x2.mul(s, line(-0.5, line(1, f64x2.splat(-0.5), s), s)));
  v128.store(to, line(1, square, line(-2.5, f64x2.splat(1.5), s)), 16);
  v128.store(to, f64x2.mul(s, line(0.5, line(2, f64x2.splat(-1.5), s), s)), 32);
  v128.store(to, f64x2.mul(square, line(-0.5, f64x2.splat(0.5), s)), 48);
}

/** Cubic convolution of four values. */
function convolve(p: v128, q: v128, r: v128, t: v128, weights: usize): v128 {
  const half = f64x2.add(f64x2.mul(p, v128.load(weights)), f64x2.mul(q, v128.load(weights, 16)));
  return f64x2.add(f64x2.add(half, f64x2.mul(r, v128.load(weights, 32))), f64x2.mul(t, v128.load(weights, 48)));
}

function convolveRow<T>(a: usize, b: usize, weights: usize): v128 {
  const on = 2 * sizeof<T>();
  return inline.always(
    convolve(own<T>(a, b), after<T>(a, b), own<T>(a + on, b + on), after<T>(a + on, b + on), weights),
  );
}

/** Nearest neighbour for samples that need no conversion. Gives false for a NaN or the no-data value. */
function gather<T>(samples: usize, count: i32, noData: f64): bool {
  for (let k = 0; k < count; k++) {
    const sample = load<T>(samples + load<i32>(4 * k, PLACES) * sizeof<T>());
    if (isFloat<T>() && !(sample >= <T>-Infinity)) return false;
    store<T>(k * sizeof<T>(), sample, VALUES);
  }
  return avoids<T>(count, noData);
}

function avoids<T>(count: i32, noData: f64): bool {
  if (!F64.isNaN(noData))
    for (let k = 0; k < count; k++) if (<f64>load<T>(k * sizeof<T>(), VALUES) === noData) return false;
  return true;
}

/** Interpolates one band at the pixels located last. Gives whether every result is finite. */
function interpolate<T>(method: Method, samples: usize, stride: i32, count: i32): bool {
  const row = stride * sizeof<T>();
  let total = f64x2.splat(0);
  for (let k = 0; k < 8 * count; k += 16) {
    const a = samples + load<i32>(k >> 1, PLACES) * sizeof<T>();
    const b = samples + load<i32>(k >> 1, PLACES + 4) * sizeof<T>();
    const x = v128.load(k, ACROSS);
    let value: v128;
    if (method === Method.Bilinear) {
      const upper = between(own<T>(a, b), after<T>(a, b), x);
      value = between(upper, between(own<T>(a + row, b + row), after<T>(a + row, b + row), x), v128.load(k, DOWN));
    } else if (method === Method.Nearest) value = own<T>(a, b);
    else {
      const across = WEIGHTS + 8 * k;
      value = inline.always(
        convolve(
          convolveRow<T>(a, b, across),
          convolveRow<T>(a + row, b + row, across),
          convolveRow<T>(a + 2 * row, b + 2 * row, across),
          convolveRow<T>(a + 3 * row, b + 3 * row, across),
          across + 64,
        ),
      );
    }
    v128.store(k, value, VALUES);
    if (isFloat<T>()) total = f64x2.add(total, value);
  }
  return F64.isFinite(f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
}

/** Rounds the values to a type, in place. Gives false if one lands on the no-data value. */
function narrow<T>(count: i32, noData: f64): bool {
  for (let k = 0; k < count; k += 4) {
    let low = v128.load(8 * k, VALUES);
    let high = v128.load(8 * k, VALUES + 16);
    if (!isFloat<T>()) {
      low = f64x2.floor(f64x2.add(low, f64x2.splat(0.5)));
      high = f64x2.floor(f64x2.add(high, f64x2.splat(0.5)));
      // Narrowing clamps.
      const whole = i64x2.shuffle(integers(low), integers(high), 0, 2);
      const shorts =
        sizeof<T>() === 2 && !isSigned<T>() ? i16x8.narrow_i32x4_u(whole, whole) : i16x8.narrow_i32x4_s(whole, whole);
      if (sizeof<T>() === 2) v128.store64_lane(2 * k, shorts, 0, VALUES);
      else v128.store32_lane(k, i8x16.narrow_i16x8_u(shorts, shorts), 0, VALUES);
    } else if (sizeof<T>() === 4)
      v128.store(4 * k, i64x2.shuffle(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2), VALUES);
  }
  return avoids<T>(count, noData);
}

function interpolateAs(type: SampleType, method: Method, samples: usize, stride: i32, count: i32): bool {
  if (type === SampleType.Uint8) return interpolate<u8>(method, samples, stride, count);
  if (type === SampleType.Int16) return interpolate<i16>(method, samples, stride, count);
  if (type === SampleType.Uint16) return interpolate<u16>(method, samples, stride, count);
  if (type === SampleType.Float32) return interpolate<f32>(method, samples, stride, count);
  return interpolate<f64>(method, samples, stride, count);
}

function resampleAs<T>(
  method: Method,
  from: SampleType,
  to: SampleType,
  samples: usize,
  stride: i32,
  count: i32,
  noData: f64,
): bool {
  if (method === Method.Nearest && from === to) return gather<T>(samples, count, noData);
  return interpolateAs(from, method, samples, stride, count) && narrow<T>(count, noData);
}

/** Leaves one band's results for the pixels located last among the values. Gives false if one of them needs care. */
function resample(method: Method, band: usize, to: SampleType, stride: i32, count: i32): bool {
  const samples = <usize>load<f64>(band);
  const from = <i32>load<f64>(band, 8);
  const noData = load<f64>(band, 24);
  if (to === SampleType.Uint8) return resampleAs<u8>(method, from, to, samples, stride, count, noData);
  if (to === SampleType.Int16) return resampleAs<i16>(method, from, to, samples, stride, count, noData);
  if (to === SampleType.Uint16) return resampleAs<u16>(method, from, to, samples, stride, count, noData);
  if (to === SampleType.Float32) return resampleAs<f32>(method, from, to, samples, stride, count, noData);
  return resampleAs<f64>(method, from, to, samples, stride, count, noData);
}

/** Runs are short, and `memory.copy` is a call out of WebAssembly. */
function copy(from: usize, to: usize, length: i32): void {
  let i = 0;
  for (; i + 16 <= length; i += 16) v128.store(to + i, v128.load(from + i));
  for (; i < length; i++) store<u8>(to + i, load<u8>(from + i));
}

const ONES = memory.data(BLOCK, 16);

/**
 * Writes those runs of a `PixelMap`'s patches whose neighbourhoods are in the source, and which need no care for missing
 * values. It notes in `done` a 1 for each of them and a 0 for each other run, and gives the count of the others.
 *
 * @param bands - Four doubles each: the address and the type of its samples, the address of its results, and its no-data value.
 */
export function warp(
  method: Method,
  patches: usize,
  origins: usize,
  patchCount: i32,
  bands: usize,
  bandCount: i32,
  stride: i32,
  base: f64,
  sourceWidth: f64,
  sourceHeight: f64,
  margin: f64,
  type: SampleType,
  left: f64,
  top: f64,
  width: i32,
  mask: usize,
  done: usize,
): i32 {
  const size = type === SampleType.Uint8 ? 1 : type === SampleType.Float32 ? 4 : type === SampleType.Float64 ? 8 : 2;
  memory.fill(ONES, 1, BLOCK);
  let undone = 0;
  for (let p = 0; p < patchCount; p++, patches += 96, origins += 16) {
    const count = <i32>load<f64>(patches, 16);
    const first = load<f64>(patches) - load<f64>(origins);
    const last = first + count - 1;
    for (let y = load<f64>(patches, 8), end = y + load<f64>(patches, 24); y < end; y++) {
      const j = y - load<f64>(origins, 8);
      const at = <i32>((y - top) * width + load<f64>(patches) - left);
      const u = load<f64>(patches, 32) + load<f64>(patches, 48) * j;
      const du = load<f64>(patches, 40) + load<f64>(patches, 56) * j;
      const v = load<f64>(patches, 64) + load<f64>(patches, 80) * j;
      const dv = load<f64>(patches, 72) + load<f64>(patches, 88) * j;
      let plain =
        min(min(u + du * first, u + du * last), min(v + dv * first, v + dv * last)) >= margin &&
        max(u + du * first, u + du * last) < sourceWidth - margin &&
        max(v + dv * first, v + dv * last) < sourceHeight - margin;
      if (plain) locate(method, u, du, v, dv, first, count, stride, base);
      for (let band = bands; plain && band < bands + 32 * bandCount; band += 32) {
        plain = resample(method, band, type, stride, count);
        if (plain) copy(VALUES, <usize>load<f64>(band, 16) + at * size, count * size);
      }
      if (plain && mask) copy(ONES, mask + at, count);
      store<bool>(done++, plain);
      if (!plain) undone++;
    }
  }
  return undone;
}
