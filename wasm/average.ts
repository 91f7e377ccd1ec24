import { SampleType } from './sample-type';

/** Two target cells are summed side by side, each in the order of `shrinkBand`. */
function averageRow<T>(
  samples: usize,
  columns: usize,
  width: i32,
  across: i32,
  rows: usize,
  down: i32,
  to: usize,
): void {
  for (let x = 0; x < width; x += 2, columns += 32 * across) {
    let sum = f64x2.splat(0);
    let total = sum;
    for (let row = rows, last = rows + 32 * down; row < last; row += 32) {
      const start = samples + load<i32>(row) * sizeof<T>();
      const height = v128.load64_splat(row, 16);
      for (let column = columns, end = columns + 32 * across; column < end; column += 32) {
        const one = load<T>(start + load<i32>(column) * sizeof<T>());
        const other = load<T>(start + load<i32>(column, 8) * sizeof<T>());
        let weight = f64x2.mul(height, v128.load(column, 16));
        let pair: v128;
        if (isFloat<T>()) {
          pair = f64x2(<f64>one, <f64>other);
          const counts = v128.and(f64x2.eq(pair, pair), f64x2.ne(weight, f64x2.splat(0)));
          pair = v128.and(pair, counts);
          weight = v128.and(weight, counts);
        } else pair = f64x2.convert_low_i32x4_s(i32x4.replace_lane(i32x4.splat(<i32>one), 1, <i32>other));
        sum = f64x2.add(sum, f64x2.mul(weight, pair));
        total = f64x2.add(total, weight);
      }
    }
    v128.store(to + 8 * x, f64x2.div(sum, total));
  }
}

/**
 * Writes the weighted means of a tile as doubles. `columns` and `rows` are the `Overlaps` of `aligned-average.ts`, with
 * `across` and `down` terms for each target cell.
 */
export function average(
  type: SampleType,
  samples: usize,
  columns: usize,
  width: i32,
  across: i32,
  rows: usize,
  height: i32,
  down: i32,
  to: usize,
): void {
  for (let y = 0; y < height; y++, to += 8 * width) {
    const terms = rows + 32 * down * (y >> 1) + 8 * (y & 1);
    if (type === SampleType.Uint8) averageRow<u8>(samples, columns, width, across, terms, down, to);
    else if (type === SampleType.Int16) averageRow<i16>(samples, columns, width, across, terms, down, to);
    else if (type === SampleType.Uint16) averageRow<u16>(samples, columns, width, across, terms, down, to);
    else if (type === SampleType.Float32) averageRow<f32>(samples, columns, width, across, terms, down, to);
    else averageRow<f64>(samples, columns, width, across, terms, down, to);
  }
}
