import type { SampleArray } from '../../../api/index.js';
import { type Box, copyBox, offsetOf, stridesOf, volumeOf } from '../../cube/boxes.js';
import { abortable } from '../../image/concurrency.js';
import { ARRAY_TYPES, bytesPerSample } from '../../image/sample-array.js';
import type { StoredArray } from './dataset.js';

const CAPACITY = 2 ** 26;
const MOST_BOXES = 256;

interface Kept extends Box {
  readonly array: StoredArray;
  readonly bytes: number;
  readonly data: Promise<SampleArray | string[]>;
}

/**
 * Keeps what a file's latest reads decoded. A read that comes back to a chunk is widened to the chunks that it touches,
 * which have to be decoded anyway, so the next tile or time step in them costs a copy. A first read is not, since
 * copying out whole chunks would slow the commonest job, a single slice or series, by a quarter.
 */
export class ChunkCache {
  /** Least recently used first. */
  readonly #kept = new Set<Kept>();
  #bytes = 0;
  /** The chunks of the latest reads. */
  #touched: (Box & { array: StoredArray })[] = [];

  /** The array, read through this cache. */
  keeping(array: StoredArray): StoredArray {
    const { chunks, type, shape } = array;
    if (!chunks || type === 'text' || type === 'other') return array;
    const read = async ({ start, count }: Box, signal?: AbortSignal) => {
      const first = start.map((index, i) => index - (index % chunks[i]));
      const sizes = first.map(
        (index, i) => Math.min(shape[i], Math.ceil((start[i] + count[i]) / chunks[i]) * chunks[i]) - index,
      );
      const bytes = volumeOf(sizes) * bytesPerSample(type);
      const holds = (box: Kept) =>
        box.array === array &&
        start.every((index, i) => index >= box.start[i] && index + count[i] <= box.start[i] + box.count[i]);
      let kept = [...this.#kept].find(holds);
      // Whole chunks are seldom asked for twice, and too many would only push out the others.
      const fits = bytes <= CAPACITY && volumeOf(sizes) > volumeOf(count);
      if (!kept && !(fits && this.#returnsTo(array, first, sizes))) return array.read({ start, count }, signal);
      // Readers share it, so it takes no reader's signal.
      kept ??= { array, start: first, count: sizes, bytes, data: array.read({ start: first, count: sizes }) };
      const used = this.#use(kept);
      const data = await abortable(used.data, signal);
      const strides = stridesOf(used.count);
      const result = new ARRAY_TYPES[type](volumeOf(count));
      const offset = offsetOf(start, strides) - offsetOf(used.start, strides);
      copyBox({ data, offset, strides }, { data: result, offset: 0, strides: stridesOf(count) }, count);
      return result;
    };
    return { ...array, read };
  }

  #returnsTo(array: StoredArray, start: readonly number[], count: readonly number[]): boolean {
    const meets = (box: Box) =>
      start.every((index, i) => index < box.start[i] + box.count[i] && box.start[i] < index + count[i]);
    if (this.#touched.some((box) => box.array === array && meets(box))) return true;
    this.#touched = [...this.#touched.slice(1 - MOST_BOXES), { array, start, count }];
    return false;
  }

  #use(kept: Kept): Kept {
    if (!this.#forget(kept)) kept.data.catch(() => this.#forget(kept));
    this.#kept.add(kept);
    this.#bytes += kept.bytes;
    for (const old of this.#kept) if (this.#bytes > CAPACITY || this.#kept.size > MOST_BOXES) this.#forget(old);
    return kept;
  }

  #forget(kept: Kept): boolean {
    const known = this.#kept.delete(kept);
    if (known) this.#bytes -= kept.bytes;
    return known;
  }

  clear(): void {
    for (const kept of this.#kept) this.#forget(kept);
  }
}
