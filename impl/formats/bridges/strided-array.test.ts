import { expect, it } from 'vitest';
import { gridB, valuesOf } from '../../../test/setting.js';
import { fromGeoraster, toGeoraster } from './georaster.js';
import { fromStridedArray, toStridedArray } from './strided-array.js';

const envelope = { lower: [0, 0], upper: [2, 1] };

it('takes null as missing, and refuses a text anywhere', () => {
  expect(valuesOf(fromStridedArray({ data: [null, 2], shape: [1, 2] }, { envelope }))).toEqual([Number.NaN, 2]);
  expect(() => fromStridedArray({ data: [1, ''], shape: [1, 2] }, { envelope })).toThrow(/not strings/);
});

it('gives the values of the view that it is passed, as a georaster does', () => {
  const grid = gridB({ noData: 2, scale: 10 });
  expect([grid, grid.view('packed')].map((view) => [...toStridedArray(view).data.slice(0, 3)])).toEqual([
    [10, Number.NaN, 30],
    [1, Number.NaN, 3],
  ]);
  expect([toStridedArray(grid.view('rendered')).shape, toGeoraster(grid.view('rendered')).numberOfRasters]).toEqual([
    [4, 3, 4],
    4,
  ]);
});

it('widens bands of different types', () => {
  const values = [[Uint8Array.of(200)], [Int8Array.of(-1)]];
  const { image } = fromGeoraster({ values, xmin: 0, ymax: 1, pixelWidth: 1, pixelHeight: 1, projection: 4326 });
  expect([image.dataType, image.getData().bands.map(String)]).toEqual(['int16', ['200', '-1']]);
});
