import { SampleType } from './sample-type';

const LANES = memory.data<i16>([0, 1, 2, 3, 4, 5, 6, 7], 16);
const SPILL = memory.data(32, 16);

/** The count, least, greatest, sum and spread of a row. All sums are exact, so their order does not matter. */
function summariseRow<T>(row: usize, width: i32, skipped: i32, to: usize): void {
  // Vectors have signed lanes.
  const bias = sizeof<T>() === 2 && !isSigned<T>() ? 32768 : 0;
  let first = 0;
  while (first < width && <i32>load<T>(row + first * sizeof<T>()) === skipped) first++;
  store<f64>(to, 0);
  if (first === width) return;
  const pivot = <i32>load<T>(row + first * sizeof<T>());
  const pivots = i16x8.splat(<i16>(pivot - bias));
  const skips = i16x8.splat(<i16>skipped);
  const maySkip = i16x8.splat(<i32>(<T>skipped) === skipped ? -1 : 0);
  let least = pivots;
  let most = pivots;
  let absent = i16x8.splat(0);
  let sums = absent;
  let squares = absent;
  // What is missing or beyond the row counts as the pivot, whose deviation is zero.
  for (let i = 0; i < width; i += 8) {
    const stored = sizeof<T>() === 1 ? v128.load8x8_u(row + i) : v128.load(row + 2 * i);
    let unused = v128.and(i16x8.eq(stored, skips), maySkip);
    if (i + 8 > width) unused = v128.or(unused, i16x8.ge_s(v128.load(LANES), i16x8.splat(<i16>(width - i))));
    const samples = v128.bitselect(pivots, bias ? v128.xor(stored, i16x8.splat(<i16>bias)) : stored, unused);
    absent = i16x8.sub(absent, unused);
    least = i16x8.min_s(least, samples);
    most = i16x8.max_s(most, samples);
    sums = i32x4.add(sums, i32x4.extadd_pairwise_i16x8_s(samples));
    const pairs = i32x4.dot_i16x8_s(samples, samples);
    squares = i64x2.add(squares, i64x2.add(i64x2.extend_low_i32x4_u(pairs), i64x2.extend_high_i32x4_u(pairs)));
  }
  v128.store(SPILL, least);
  v128.store(SPILL, most, 16);
  let low = pivot - bias;
  let high = low;
  for (let lane = 0; lane < 8; lane++) {
    low = min(low, <i32>load<i16>(SPILL + 2 * lane));
    high = max(high, <i32>load<i16>(SPILL + 2 * lane, 16));
  }
  const taken = <i64>((width + 7) & ~7);
  const centre = <i64>(pivot - bias);
  const total = sumOf(sums);
  const count = <f64>(taken - sumOf(i32x4.extadd_pairwise_i16x8_u(absent)));
  const sum = <f64>(total - taken * centre);
  const square = i64x2.extract_lane(squares, 0) + i64x2.extract_lane(squares, 1);
  store<f64>(to, count);
  store<f64>(to, low + bias, 8);
  store<f64>(to, high + bias, 16);
  store<f64>(to, sum + pivot * count, 24);
  store<f64>(to, max(0, <f64>(square - 2 * centre * total + taken * centre * centre) - (sum * sum) / count), 32);
}

function sumOf(lanes: v128): i64 {
  const pairs = i64x2.add(i64x2.extend_low_i32x4_s(lanes), i64x2.extend_high_i32x4_s(lanes));
  return i64x2.extract_lane(pairs, 0) + i64x2.extract_lane(pairs, 1);
}

/** As `summariseRun`, for each row of at most 2¹⁵ samples of 8 or 16 bits. It writes five doubles a row. */
export function summarise(type: SampleType, samples: usize, width: i32, rows: i32, skipped: i32, to: usize): void {
  for (let y = 0; y < rows; y++, to += 40) {
    if (type === SampleType.Uint8) summariseRow<u8>(samples + y * width, width, skipped, to);
    else if (type === SampleType.Int16) summariseRow<i16>(samples + 2 * y * width, width, skipped, to);
    else summariseRow<u16>(samples + 2 * y * width, width, skipped, to);
  }
}
