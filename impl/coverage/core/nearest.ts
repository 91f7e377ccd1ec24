import type { Nearness } from '../../../api/index.js';

export function requireLimit(limit: number): number {
  if (!(limit >= 0 && (Number.isInteger(limit) || limit === Infinity)))
    throw new RangeError(`The limit must be a whole number of 0 or more, not ${limit}.`);
  return limit;
}

/** The first `limit` of pairs that come nearest first, marking those as near as one that was left out. */
export function takeNearest<Pair>(ordered: Iterable<Pair & { distance: number }>, limit: number): (Pair & Nearness)[] {
  const taken: (Pair & { distance: number })[] = [];
  for (const pair of ordered) {
    if (taken.length >= limit)
      return taken.map((kept) => (kept.distance >= pair.distance * (1 - 1e-12) ? { ...kept, tied: true } : kept));
    taken.push(pair);
  }
  return taken;
}
