/** The stored sample at a column and row, or NaN where it is missing or beyond the image. */
export type SampleReader = (x: number, y: number) => number;

/** Cubic convolution with a = -0.5 between `b` and `c`, as GDAL does it. */
function cubicConvolution(a: number, b: number, c: number, d: number, t: number): number {
  return b + 0.5 * t * (c - a + t * (2 * a - 5 * b + 4 * c - d + t * (3 * (b - c) + d - a)));
}

/** The weighted mean of the valid cells among the four around (x, y), which are whole numbers at centres. */
export function bilinearAt(read: SampleReader, x: number, y: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  let sum = 0;
  let total = 0;
  let least = Infinity;
  let greatest = -Infinity;
  for (let corner = 0; corner < 4; corner++) {
    const weight = (corner & 1 ? x - left : 1 - (x - left)) * (corner & 2 ? y - top : 1 - (y - top));
    const sample = weight > 0 ? read(left + (corner & 1), top + (corner >> 1)) : Number.NaN;
    if (Number.isNaN(sample)) continue;
    sum += weight * sample;
    total += weight;
    least = Math.min(least, sample);
    greatest = Math.max(greatest, sample);
  }
  // Rounding must not ripple flat ground, which would show in its contours.
  return least === greatest ? least : sum / total;
}

/** Cubic convolution of the 16 cells around (x, y), or bilinear where one of them is missing or infinite. */
export function bicubicAt(read: SampleReader, x: number, y: number): number {
  const left = Math.floor(x);
  const top = Math.floor(y);
  const row = (at: number) =>
    cubicConvolution(read(left - 1, at), read(left, at), read(left + 1, at), read(left + 2, at), x - left);
  const value = cubicConvolution(row(top - 1), row(top), row(top + 1), row(top + 2), y - top);
  return Number.isFinite(value) ? value : bilinearAt(read, x, y);
}
