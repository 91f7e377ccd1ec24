import type { SizedIterable } from '../../api/index.js';

/** A collection that makes each item from its index. */
export function indexed<T>(size: number, at: (index: number) => T): SizedIterable<T> {
  return {
    size,
    *[Symbol.iterator]() {
      for (let i = 0; i < size; i++) yield at(i);
    },
  };
}

export function listed<T>(items: readonly T[]): SizedIterable<T> {
  return indexed(items.length, (i) => items[i]);
}

/** A collection that runs `generate` for each iteration. Its size is worked out when first asked, by default by iterating. */
export function generated<T>(generate: () => Iterable<T>, count?: () => number): SizedIterable<T> {
  let size: number | undefined;
  return {
    get size() {
      size ??= count ? count() : countItems(generate());
      return size;
    },
    [Symbol.iterator]: () => generate()[Symbol.iterator](),
  };
}

function countItems(items: Iterable<unknown>): number {
  let count = 0;
  for (const _ of items) count++;
  return count;
}

export function mapped<T, R>(items: SizedIterable<T>, change: (item: T) => R): SizedIterable<R> {
  return generated(
    function* () {
      for (const item of items) yield change(item);
    },
    () => items.size,
  );
}

export function filtered<T>(items: Iterable<T>, keep: (item: T) => boolean): SizedIterable<T> {
  return generated(function* () {
    for (const item of items) if (keep(item)) yield item;
  });
}
