import { expect, it } from 'vitest';
import { gridB, valuesOf } from '../../test/setting.js';
import { openGeoTiff } from '../formats/geotiff/open.js';
import { encodeGeoTiff } from '../formats/geotiff/write.js';
import { Processor, process } from './processor.js';
import { histogramAsync } from './statistics/histogram.js';
import { statisticsAsync, zonalStatisticsAsync } from './statistics/statistics.js';
import { GridMapping } from './warp/grid-mapping.js';

it('removes an operation from one processor only', () => {
  const processor = new Processor().unregister('crop');
  expect(() => process(gridB(), processor).crop(gridB().envelope)).toThrow(/no operation "crop"/);
  expect(() => processor.unregister('crop')).toThrow(/no operation "crop"/);
  expect(new Processor().names).toContain('crop');
});

it('names an option that an operation does not take', () => {
  expect(() => new Processor().apply('scale', [gridB()], { factor: 2, interpolation: 'bilinear' })).toThrow(
    /no option "interpolation". It takes factor, method/,
  );
});

it('runs every step of a chain with every option of its own', () => {
  const method = 'nearest-neighbour';
  const { result } = process(gridB())
    .scale({ factor: 2, method, tolerance: 0, border: 'copy' })
    .affine({
      matrix: [
        [0.5, 0, 0],
        [0, 0.5, 0],
        [0, 0, 1],
      ],
    })
    .mergeBands([gridB({ scale: 10 })], { method })
    .mapCells(([a, b]) => [a + b, 0], {
      bands: ['sum', 'nil'],
      withMissing: true,
      dataType: 'int16',
      units: 'm',
      method,
    })
    .selectBands(['sum'])
    .arithmetic('subtract', gridB(), { dataType: 'float32', units: 'm', method })
    .mosaic([gridB()], { mode: 'blend', weights: [1, 1], method, grid: gridB().gridGeometry })
    .rescale({ scale: 2, offset: 1, clamp: [0, 40], dataType: 'uint8', units: 'ft' });
  expect(valuesOf(result).slice(0, 4)).toEqual([12, 23, 34, 40]);
});

it('maps points and rectangles between two grids, both ways', () => {
  const { gridGeometry } = gridB();
  const mapping = new GridMapping(gridGeometry, gridGeometry.resize([8, 6]));
  expect([
    mapping.toTarget([1, 0]),
    mapping.toSource([2.5, 0.5]),
    [...mapping.toSourceMany(Float64Array.of(0, 0, 7, 5))],
  ]).toEqual([
    [2.5, 0.5],
    [1, 0],
    [-0.25, -0.25, 3.25, 2.25],
  ]);
  const [cell, cells] = [
    { x: 1, y: 1, width: 1, height: 1 },
    { x: 2, y: 2, width: 2, height: 2 },
  ];
  expect([
    mapping.targetRectangle(cell),
    mapping.sourceRectangle(cells),
    mapping.sourceRectangle({ ...cells, x: 99 }),
  ]).toEqual([cells, cell, undefined]);
});

it('summarises a source', async () => {
  const source = await openGeoTiff(await encodeGeoTiff(gridB({ noData: 6 })));
  expect((await statisticsAsync(source, { noData: { min: 11 } }))[0]).toMatchObject({ count: 9, sum: 49 });
  expect((await histogramAsync(source, { bins: 2, range: [2, 10] }))[0]).toEqual({
    edges: [2, 6, 10],
    counts: [4, 4],
    below: 1,
    above: 2,
  });
  expect(
    (await zonalStatisticsAsync(source, { lower: [10.5, 42], upper: [12, 43] }, { weighting: 'area' }))[0],
  ).toMatchObject({ count: 1.5, sum: 2.5 });
  expect(String(source)).toMatch(/cells \(0, 0\) to \(3, 2\).*bands v$/);
});
