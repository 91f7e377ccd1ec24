import { expect, it } from 'vitest';
import { iterateBlocks, MemoryImage, PixelIterator } from '../index.js';

/** Each sample is 100 × band + 10 × row + column. */
const image = new MemoryImage({
  width: 4,
  height: 2,
  bands: [0, 100, 200].map((base) => [0, 1, 2, 3, 10, 11, 12, 13].map((sample) => base + sample)),
});

it.each([
  [undefined, [0, 2, 10, 12, 200, 202, 210, 212]],
  ['yxz', [0, 10, 2, 12, 200, 210, 202, 212]],
  ['zxy', [0, 200, 2, 202, 10, 210, 12, 212]],
  ['xzy', [0, 2, 200, 202, 10, 12, 210, 212]],
])('gives blocks in the flow %s', (flow, firsts) => {
  expect(Array.from(iterateBlocks(image, { size: [2, 1, 2], flow }), ({ bands }) => bands[0][0])).toEqual(firsts);
});

it('moves among blocks at random', () => {
  const blocks = iterateBlocks(image, { size: [2, 1, 2] });
  expect(() => blocks.block()).toThrow(/no block/);
  blocks.moveTo(2, 0, 2);
  expect([blocks.linearPosition, [...blocks.block().bands[0]]]).toEqual([5, [202, 203]]);
  expect([blocks.move(-3), blocks.block().bands[1][0], blocks.move(6)]).toEqual([true, 110, false]);
  expect(() => blocks.moveTo(1, 0)).toThrow(/No block starts/);
});

it("counts a box's bands as the image does, on request", () => {
  const box = { low: [0, 0, 1], high: [1, 1, 2] };
  const [cursor, relative] = [true, undefined].map((imageBands) => new PixelIterator(image, { box, imageBands }));
  expect([0, 1, 2].map((band) => cursor.contains(0, 0, band))).toEqual([false, true, true]);
  for (const own of [cursor, relative]) own.moveTo(1, 1, 1);
  expect([cursor.band, cursor.sample, relative.band, relative.sample]).toEqual([1, 111, 1, 211]);
});
