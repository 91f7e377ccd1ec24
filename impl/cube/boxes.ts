// Boxes within arrays of any number of dimensions. The last dimension runs fastest, as in NetCDF and Zarr.

/** The first index, and the number of indices, along each dimension. */
export interface Box {
  readonly start: readonly number[];
  readonly count: readonly number[];
}

/** How the elements of a box lie in a flat array. */
export interface Strided<T> {
  readonly data: T;
  readonly offset: number;
  readonly strides: readonly number[];
}

type Elements = { [index: number]: unknown };

export const volumeOf = (sizes: readonly number[]): number => sizes.reduce((a, b) => a * b, 1);

export const stridesOf = (sizes: readonly number[]): number[] => sizes.map((_, i) => volumeOf(sizes.slice(i + 1)));

export const offsetOf = (index: readonly number[], strides: readonly number[]): number =>
  index.reduce((sum, value, i) => sum + value * strides[i], 0);

/** Every index of an array of these sizes, in order. */
export function* indicesOf(sizes: readonly number[]): Generator<number[]> {
  const strides = stridesOf(sizes);
  for (let i = 0, end = volumeOf(sizes); i < end; i++) yield sizes.map((size, k) => Math.floor(i / strides[k]) % size);
}

/** Boxes of at most `limit` elements, each a run of the array's own order, that together fill it. */
export function* boxesOf(sizes: readonly number[], limit: number): Generator<Box> {
  const most = stridesOf(sizes).map((stride, i) => Math.max(1, Math.min(sizes[i], Math.floor(limit / stride))));
  for (const index of indicesOf(sizes.map((size, i) => Math.ceil(size / most[i])))) {
    const start = index.map((value, i) => value * most[i]);
    yield { start, count: start.map((first, i) => Math.min(most[i], sizes[i] - first)) };
  }
}

/** Copies a box between two arrays, each with its own order of dimensions. */
export function copyBox(from: Strided<Elements>, to: Strided<Elements>, count: readonly number[]): void {
  const long = [...count.keys()].filter((i) => count[i] !== 1);
  const [source, target] = [from.data, to.data];
  const typed = ArrayBuffer.isView(source) && ArrayBuffer.isView(target);
  const copy = (depth: number, i: number, o: number): void => {
    const dimension = long[depth];
    const [length, read, write] = [count[dimension] ?? 1, from.strides[dimension], to.strides[dimension]];
    if (depth < long.length - 1) for (let k = 0; k < length; k++) copy(depth + 1, i + k * read, o + k * write);
    else if (typed && read === 1 && write === 1 && length > 16)
      (target as Float64Array).set((source as Float64Array).subarray(i, i + length), o);
    else for (let k = 0; k < length; k++, i += read, o += write) target[o] = source[i];
  };
  copy(0, from.offset, to.offset);
}
