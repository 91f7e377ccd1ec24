import { expect, it } from 'vitest';
import { gridB, rgba, valuesOf } from '../../../test/setting.js';
import { MemoryImage } from '../../image/memory-image.js';
import { TileCache } from '../../image/tile-cache.js';
import { rescale } from '../../processing/operations.js';
import { GridCoverage2D } from './grid-coverage-2d.js';

it('writes to a coverage whose alpha decides what is missing', () => {
  const picture = rgba({ editable: true });
  picture.setDataBlockAsByte({ low: [1, 0], high: [1, 0] }, [7, 8, 9, 255]);
  const iterator = picture.iterator();
  iterator.moveTo(0, 0, 3);
  iterator.setSample(0);
  expect([picture.dataEditable, valuesOf(picture), rgba().dataEditable]).toEqual([true, [Number.NaN, 7], false]);
});

it('gives each view the overviews, coloured as the whole is', () => {
  const grid = gridB({ scale: 2 }).with({
    overviews: [new MemoryImage({ width: 2, height: 1, bands: [Int16Array.of(1, 6)] })],
  });
  const stored = (type) => [...grid.view(type).getOverview(0).image.getData().bands[0]];
  const reds = grid.view('rendered').image.getData().bands[0];
  expect([stored('packed'), stored('geophysics'), stored('rendered')]).toEqual([
    [1, 6],
    [2, 12],
    [reds[0], reds[5]],
  ]);
});

it('is disposed of with its views, unless something is computed from one', () => {
  for (const coverage of [gridB(), rgba()]) {
    const view = coverage.view('geophysics');
    const user = rescale(view, { scale: 2 });
    expect([coverage.dispose(), user.dispose(), coverage.dispose()]).toEqual([false, true, true]);
    for (const image of [view.image, coverage.parts.image]) expect(() => image.getData()).toThrow(/disposed/);
  }
});

it('makes a view again once it was disposed of', () => {
  const grid = gridB();
  expect([grid.view('geophysics').dispose(), valuesOf(grid)[5]]).toEqual([true, 6]);
});

it('prefetches the tiles under an envelope, and unloads those of its views too', async () => {
  const cache = new TileCache();
  const lazy = rescale(gridB(), { dataType: 'uint8', tileSize: [2, 3], cache });
  await lazy.prefetch({ lower: [50, 0], upper: [51, 1] });
  await lazy.prefetch({ lower: [12, 40], upper: [13, 41] });
  expect(cache.tilesOf(lazy.image).map(({ x }) => x)).toEqual([2]);
  expect(valuesOf(lazy)[11]).toBe(12);
  lazy.unload();
  expect([cache.usage.tiles, TileCache.shared.tilesOf(lazy.view('geophysics').image)]).toEqual([0, []]);
});

it('looks up attributes and layers, and keeps them in a copy, an operation and JSON', () => {
  const layerAttributes = { sensor: 'TM', taken: new Date(0) };
  const grid = gridB({ layer: 'May', layerAttributes, attributes: { 6: { soil: 'loam' } } }, { editable: true });
  const copy = grid.copy();
  grid.setDataBlockAsShort({ low: [1, 1], high: [1, 1] }, [0]);
  expect([
    copy.attributesAt([11.5, 41.5]),
    grid.attributesAt([11.5, 41.5]),
    copy.layerIndex('May'),
    copy.layerIndex('June'),
  ]).toEqual([{ soil: 'loam' }, null, 0, -1]);
  for (const derived of [rescale(grid, { clamp: [0, 5] }), GridCoverage2D.fromJSON(JSON.stringify(grid))])
    expect(derived.getSampleDimension(0).meaning.layerAttributes).toEqual(layerAttributes);
});
