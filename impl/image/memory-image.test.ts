import { expect, it } from 'vitest';
import { iterateBlocks } from './block-iterator.js';
import { ComputedImage, toPlanarImage } from './computed-image.js';
import { MemoryImage } from './memory-image.js';
import { PixelIterator } from './pixel-iterator.js';

const raster = () => ({
  x: -1,
  y: 4,
  width: 3,
  height: 1,
  dataType: 'uint8',
  bands: [Uint8Array.of(1, 2, 3), Uint8Array.of(4, 5, 6)],
});
const samples = (image) => image.getData().bands.map(String);

it('shows a raster as an image at its own coordinates, and never writes to it', () => {
  const given = raster();
  const image = MemoryImage.fromRaster(given, { writable: true });
  expect([...new PixelIterator(image)][1]).toEqual({ x: -1, y: 4, band: 1, value: 4 });
  image.setSample(0, 4, 0, 9);
  expect([samples(image), given, String(image)]).toEqual([
    ['1,9,3', '4,5,6'],
    raster(),
    'Image[3×1 at (-1, 4); 2 uint8 band(s); tiles of 3×1]',
  ]);
});

it('takes back a block of some of its bands', () => {
  const image = MemoryImage.fromRaster(raster(), { writable: true });
  for (const block of iterateBlocks(image, { size: [2, 1] }))
    if (block.firstBand === 1) image.setData({ ...block, bands: [block.bands[0].reverse()] });
  expect(samples(image)).toEqual(['1,2,3', '5,4,6']);
  expect(() => image.setData({ ...raster(), firstBand: 1 })).toThrow(/2 band\(s\) from band 1/);
  expect(() => image.setData({ ...raster(), bands: [new Uint8Array(3)] })).toThrow(/1 band\(s\), but/);
});

it('finds tiles on an offset grid, and copies across them into a larger raster', () => {
  const image = new MemoryImage({ ...raster(), minX: -1, minY: 4, tileWidth: 2, tileGridXOffset: 0 });
  expect([image.tileAt(-1, 4), image.tileIndices(), image.tileBounds(-1, 0)]).toEqual([
    [-1, 0],
    [
      [-1, 0],
      [0, 0],
    ],
    { x: -1, y: 4, width: 1, height: 1 },
  ]);
  const wider = {
    x: -2,
    y: 4,
    width: 4,
    height: 1,
    dataType: 'int16',
    bands: [0, 1].map(() => new Int16Array(4).fill(-1)),
  };
  expect(image.copyData(wider).bands.map(String)).toEqual(['-1,1,2,3', '-1,4,5,6']);
});

it('hands properties down to its sinks, and tells listeners of changes', () => {
  const image = MemoryImage.fromRaster(raster(), { writable: true });
  const sink = ComputedImage.fromFunction({ ...image, sources: [image] }, raster);
  const events = [];
  const stop = image.addListener((event) => events.push(event));
  image.setProperty('by', 'me');
  image.setSample(1, 4, 0, 0);
  expect([sink.getProperty('by'), sink.propertyNames, image.sinks[0] === sink]).toEqual(['me', ['by'], true]);
  stop();
  image.setProperty('by', undefined);
  expect([events, sink.propertyNames]).toEqual([
    [
      { type: 'property', name: 'by', oldValue: undefined, newValue: 'me' },
      { type: 'samples', region: { x: 1, y: 4, width: 1, height: 1 } },
    ],
    [],
  ]);
});

it("wraps anyone's image", () => {
  expect(
    samples(toPlanarImage({ minX: -1, minY: 4, width: 3, height: 1, dataType: 'uint8', numBands: 2, getTile: raster })),
  ).toEqual(['1,2,3', '4,5,6']);
});
