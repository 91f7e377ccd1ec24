// The sizes at which real code changes its ways: two digits, a byte, a tile, and sixteen bits.

import type fc from 'fast-check';
import type { Abilities } from '../abilities.js';
import { oneOf } from './samples.js';

/** An empty list keeps the usual sizes, and 0 stands for as few cells as a requirement allows. */
const NOW_AND_THEN = [...new Array<number[]>(18).fill([]), [11, 0], [0, 11]];
const PAST_A_BYTE = [
  [17, 17],
  [259, 0],
  [0, 259],
];
const PAST_SIXTEEN_BITS = [
  [259, 259],
  [65_539, 0],
  [0, 65_539],
];

/**
 * The least size along each of two axes. A large case shrinks to a smaller tier, and from there to the usual sizes.
 *
 * @param spotChecked - Whether the requirement looks at only a few cells, and so can afford the largest.
 */
export function largeSizes({ large, maxSize, viaFiles }: Abilities, spotChecked = false): fc.Arbitrary<number[]> {
  const tiers = [
    ...PAST_A_BYTE,
    ...PAST_A_BYTE,
    ...PAST_A_BYTE,
    ...(spotChecked && !viaFiles ? PAST_SIXTEEN_BITS : []),
  ];
  const all = large ? [[], ...tiers.flatMap((tier) => [tier, tier])] : NOW_AND_THEN;
  return oneOf(all.filter((tier) => tier.every((size) => size <= maxSize)));
}

const LANDMARKS = [0, 9, 10, 127, 128, 255, 256, 257, 32_768, 65_535, 65_536];

/** One of `count` indices, for a number from 0 to 19. Among many, it is a landmark or near the last. */
export function indexFrom(pick: number, count: number, size = count): number {
  if (size <= 20) return pick % count;
  const marks = LANDMARKS.filter((mark) => mark < count);
  return pick % 2 ? Math.max(0, count - 1 - ((pick >> 1) % 3)) : (marks.at(-((pick >> 1) % marks.length)) as number);
}
