import { expect, it } from 'vitest';
import { lonLat } from '../../../api/index.js';
import { gridB, valuesOf } from '../../../test/setting.js';
import { GridGeometry } from '../../grid/grid-geometry.js';
import { GridCoverage2D } from './grid-coverage-2d.js';
import { GridCoverageFactory } from './grid-coverage-factory.js';

const at = (coverage, ...position) => coverage.evaluateAsDouble(position)[0];

it('has none of the faults that raster libraries ship', () => {
  expect([at(gridB(), 10.5, 42.5), at(gridB(), 11.5, 42.5), at(gridB(), 10.5, 41.5)]).toEqual([1, 2, 5]);
  expect(() => at(gridB(), 9.7, 41.5)).toThrow(/outside/);
  const placed = (gridToCRS) => gridB({}, { gridToCRS: [...gridToCRS, [0, 0, 1]], anchor: 'corner' });
  expect([
    at(
      placed([
        [0, 1, 10],
        [1, 0, 40],
      ]),
      10.5,
      43.5,
    ),
    at(
      placed([
        [1, 0, 10],
        [0, 1, 40],
      ]),
      10.5,
      40.5,
    ),
  ]).toEqual([4, 1]);
  expect(
    [180.5, -179.5].map((longitude) =>
      at(
        placed([
          [1, 0, 178],
          [0, -1, 43],
        ]),
        longitude,
        42.5,
      ),
    ),
  ).toEqual([3, 3]);
  expect([undefined, 7, 6].map((noData) => at(gridB({ noData }, { interpolation: 'bilinear' }), 11.75, 41.5))).toEqual([
    6.25,
    6,
    Number.NaN,
  ]);
  expect(gridB({ noData: 6 }, { dataType: 'float32' }).view('geophysics').statistics()[0]).toMatchObject({
    count: 11,
    sum: 72,
  });
});

it('fits a latitude-first envelope, and suggests lonLat for a swapped position', () => {
  const grid = gridB({}, { envelope: { lower: [40, 10], upper: [43, 14], crs: 'EPSG:4326' } });
  expect([grid.evaluate(lonLat(12.5, 41.9)), grid.gridGeometry.axisDimensionX]).toEqual([[{ v: 7 }], 1]);
  expect(() => grid.evaluate([12.5, 41.9])).toThrow('did you mean lonLat(12.5, 41.9)?');
});

it('builds a geometry from any two parts, and says which part is absent', () => {
  const { extent, envelope, gridToCRS } = gridB().gridGeometry;
  expect(
    new GridGeometry({ envelope, gridToCRS, anchor: 'centre' }).equals(new GridGeometry({ envelope, extent })),
  ).toBe(true);
  expect(() => new GridGeometry({ extent }).gridToCRS).toThrow(/has no gridToCRS/);
  expect(gridB().gridGeometry.getGridToCRS2D('lower-right').transform([0, 0])).toEqual([11, 42]);
});

it('lists and finds on 10⁸ cells while computing only the tile that it needs', () => {
  let computed = 0;
  const huge = new GridCoverageFactory().fromFunction(() => ++computed, {
    width: 1e4,
    height: 1e4,
    tileSize: [4, 4],
    envelope: { lower: [0, 0], upper: [1e4, 1e4], crs: 'EPSG:3857' },
  });
  expect([huge.list().size, huge.find([5001.6, 5001.9])[0].geometry.gridCoordinates, computed]).toEqual([
    1e8,
    [5001, 4998],
    16,
  ]);
});

it('has packed, geophysics and rendered views, and a debug string', () => {
  const grid = gridB({ scale: 0.5, offset: 10, units: '°C', noData: 12 });
  expect([
    at(grid.view('packed'), 10.5, 42.5),
    grid.view('geophysics').image.getData().bands[0][0],
    grid.debugString([11.5, 42.5]),
  ]).toEqual([1, 10.5, '(1, 0)=[2 (11 °C)]']);
  expect(String(grid.view('rendered').image.getData().bands[3])).toBe(`${'255,'.repeat(11)}0`);
});

it('survives JSON and transfer, and refuses another version', () => {
  const grid = gridB({ noData: -Infinity, scale: 2 }, { dataType: 'float32', metadata: { a: 'b' } });
  const { data, transfer } = grid.toTransferable();
  for (const copy of [JSON.stringify(grid), structuredClone(data, { transfer })].map(GridCoverage2D.fromJSON)) {
    expect([
      valuesOf(copy),
      copy.sampleDimensions[0].noDataValues,
      copy.metadata,
      copy.gridGeometry.equals(grid.gridGeometry),
    ]).toEqual([valuesOf(grid), [-Infinity], { a: 'b' }, true]);
  }
  expect(() => GridCoverage2D.fromJSON({ ...grid.toJSON(), version: 2 })).toThrow(/version 2/);
});
