import { expect, it } from 'vitest';
import { gridB, valuesOf } from '../../../test/setting.js';
import { arithmetic, rescale } from '../operations.js';

it('moves categories with a rescale, unless rounding or clamping would falsify them', () => {
  const grid = gridB({ categories: [{ name: 'low', range: [1, 3] }] });
  const ranges = (options) =>
    rescale(grid, options)
      .getSampleDimension(0)
      .categories.map(({ range }) => range);
  expect([ranges({ scale: -0.5 }), ranges({ scale: 2, offset: 1, dataType: 'uint8' })]).toEqual([
    [[-1.5, -0.5]],
    [[3, 7]],
  ]);
  expect([
    ranges({ scale: 0.5, offset: 0.5, dataType: 'uint8' }),
    ranges({ scale: 100, dataType: 'uint8' }),
    ranges({ clamp: [0, 2] }),
  ]).toEqual([[], [], []]);
});

it.each([
  ['add', 14],
  ['subtract', 10],
  ['multiply', 24],
  ['divide', 6],
  ['power', 144],
  ['min', 2],
  ['max', 12],
])('gives 12 %s 2 as %d, with a constant on either side, and keeps a missing cell missing', (operator, expected) => {
  const grid = gridB({ noData: 1 });
  const [left, right] = [arithmetic(grid, operator, 2), arithmetic(12, operator, grid)].map(valuesOf);
  expect([left[11], right[1], left[0], right[0]]).toEqual([expected, expected, Number.NaN, Number.NaN]);
});
