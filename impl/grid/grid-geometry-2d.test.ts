import { expect, it } from 'vitest';
import { GridGeometry } from './grid-geometry.js';
import { GridGeometry2D } from './grid-geometry-2d.js';

const slice = new GridGeometry2D({
  extent: { low: [0, 0, 7], high: [3, 2, 7] },
  envelope: { lower: [10, 40, 0], upper: [14, 43, 9], crs: 'OGC:CRS84h' },
});

it.each([
  ['upper-left', 10, 43],
  ['upper', 10.5, 43],
  ['upper-right', 11, 43],
  ['left', 10, 42.5],
  ['centre', 10.5, 42.5],
  ['right', 11, 42.5],
  ['lower-left', 10, 42],
  ['lower', 10.5, 42],
  ['lower-right', 11, 42],
])('maps the %s of a pixel both ways', (orientation, x, y) => {
  expect(slice.getGridToCRS2D(orientation).transform([0, 0])).toEqual([x, y]);
  expect(slice.inverseTransform([x + 1, y - 2], orientation)).toEqual([1, 2]);
});

it('has the two-dimensional part of a slice, with the code of its system', () => {
  expect([slice.crs2D.id, slice.envelope2D.upper, slice.extent2D, slice.reduce().resolution]).toEqual([
    'OGC:CRS84',
    [14, 43],
    { x: 0, y: 0, width: 4, height: 3 },
    [1, 1],
  ]);
});

it('finds the two long axes of a section, and refuses a third', () => {
  const section = new GridGeometry2D({ extent: { low: [0, 0, 0], high: [3, 0, 2] } });
  expect([section.gridDimensionX, section.gridDimensionY]).toEqual([0, 2]);
  expect(() => new GridGeometry2D({ extent: { low: [0, 0, 0], high: [1, 1, 1] } })).toThrow(/only two axes/);
});

it('swaps and reverses axes on request', () => {
  const geometry = new GridGeometry({
    extent: { low: [0, 0], high: [1, 3] },
    envelope: { lower: [0, 0], upper: [8, 2] },
    swapXY: true,
    reverse: [true, false],
  });
  expect(geometry.getGridToCRS('corner').matrix).toEqual([
    [0, -2, 8],
    [1, 0, 0],
    [0, 0, 1],
  ]);
});

it('is aligned with the axes after a quarter turn made with a sine and a cosine', () => {
  const turned = (angle) =>
    new GridGeometry({
      gridToCRS: [
        [Math.cos(angle), -Math.sin(angle), 0],
        [Math.sin(angle), Math.cos(angle), 0],
        [0, 0, 1],
      ],
      anchor: 'centre',
    }).isAxisAligned;
  expect([Math.PI / 2, Math.PI, 1e-9].map(turned)).toEqual([true, true, false]);
});
