// Each shortcut gives, to the bit, what the general code gives.
import { deflateSync, inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { CrossedSquares } from '../coverage/discrete/crossed-squares.js';
import { GridCoverage2D } from '../coverage/raster/grid-coverage-2d.js';
import { openGeoTiff } from '../formats/geotiff/open.js';
import { encodeGeoTiff } from '../formats/geotiff/write.js';
import { GridGeometry2D, rectangleExtent } from '../grid/grid-geometry-2d.js';
import { MemoryImage } from '../image/memory-image.js';
import { ARRAY_TYPES } from '../image/sample-array.js';
import { realValues } from '../image/sample-rule.js';
import { TileScheduler } from '../image/tile-scheduler.js';
import { deflate } from '../platform/node-deflate.js';
import { mosaic, resample } from './operations.js';
import { GridMapping } from './warp/grid-mapping.js';
import { PatchMapper } from './warp/patch-mapper.js';

const random = (seed) => () => {
  seed = (Math.imul(seed, 1_664_525) + 1_013_904_223) >>> 0;
  return seed / 2 ** 32;
};
const grid = (x, y, width, height, step = [10, -10], crs = 'EPSG:32633') =>
  new GridGeometry2D({
    crs,
    extent: { low: [0, 0], high: [width - 1, height - 1] },
    gridToCRS: [
      [step[0], 0, 500_000 + 10 * x],
      [0, step[1], 5_000_000 - 10 * y],
      [0, 0, 1],
    ],
    anchor: 'corner',
  });

function coverage({ dataType, noData, seed }, gridGeometry, meaning = {}) {
  const { width, height } = gridGeometry.extent2D;
  const next = random(seed);
  const odd = [noData ?? 0, Number.NaN, -0, Infinity, 65_535, -32_768];
  const samples = ARRAY_TYPES[dataType].from({ length: width * height }, () =>
    next() < 0.1 ? odd[Math.floor(next() * odd.length)] : next() * 200,
  );
  const image = MemoryImage.fromRaster({ x: 0, y: 0, width, height, dataType, bands: [samples] });
  return new GridCoverage2D({ name: 'test', gridGeometry, image, bands: [{ noData, ...meaning }] });
}

const kinds = fc.record({
  dataType: fc.constantFrom('uint8', 'int16', 'uint16', 'float32', 'float64'),
  noData: fc.constantFrom(undefined, 0, 100),
  seed: fc.nat(),
});
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 40, endOnFailure: true });
const kernelAt = ({ image }, tile) => image.planner(tile).kernel.name;

it('copies a shifted grid as it warps it', () =>
  check(kinds, (kind) => {
    const source = coverage(kind, grid(0, 0, 30, 20));
    const [copied, warped] = [8, 64].map((tileSize) => resample(source, { grid: grid(3, -2, 40, 24), tileSize }));
    expect(kernelAt(copied, { x: 8, y: 8, width: 8, height: 8 })).toBe('copy');
    expect(kernelAt(warped, warped.image.bounds)).toBe('warp');
    expect(copied.image.getData()).toEqual(warped.image.getData());
  }));

it('copies the parts of a mosaic that lie apart as it joins those that overlap', () =>
  check(kinds, fc.constantFrom('overlay', 'blend'), (kind, mode) => {
    const parts = [grid(0, 0, 9, 7), grid(9, 2, 5, 9), grid(1, 12.5, 4, 4)].map((own) => coverage(kind, own));
    const [copied, joined] = [parts, [...parts, parts[0]]].map((inputs) => mosaic(inputs, { mode }));
    expect([copied, joined].map((result) => kernelAt(result, result.image.bounds))).toEqual(['copy', 'mosaic']);
    expect(copied.image.getData()).toEqual(joined.image.getData());
  }));

it('fits the patches of a large grid in groups as it fits them one by one', () => {
  const target = grid(116_000, -60_000, 1500, 1500, [300, -300], 'EPSG:3857');
  for (const corners of [false, true]) {
    for (const part of [
      { x: 400, y: 300, width: 300, height: 400 },
      { x: 0, y: 1400, width: 200, height: 100 },
    ]) {
      const [grouped, single] = [target, target.subGrid(rectangleExtent(part))].map((own) =>
        new PatchMapper(new GridMapping(grid(0, 0, 40_000, 40_000), own), 0.02, corners).map(part),
      );
      expect(grouped.map.patches.length).toBeGreaterThan(0);
      expect(grouped).toEqual(single);
    }
  }
});

it('finds every square that a level crosses, as a search of all does', () =>
  check(kinds, fc.constantFrom(1, -0.5), fc.constantFrom(2, 17, 18, 40), (kind, scale, width) => {
    const { image, sampleDimensions } = coverage(kind, grid(0, 0, width, 260), { scale });
    const { rule } = sampleDimensions[0];
    const values = realValues(image.getData(), 0, rule, image.bounds);
    const squares = new CrossedSquares(image, 0, rule);
    const cornersOf = (i) => [i, i + 1, i + width, i + width + 1].map((node) => values[node]);
    const whole = (i) => i % width < width - 1 && cornersOf(i).every(Number.isFinite);
    for (const level of [3 * scale, 198 * scale]) {
      const crossed = (i) => Math.min(...cornersOf(i)) <= level && Math.max(...cornersOf(i)) >= level;
      expect([...squares.at(level)].flat().filter(whole)).toEqual([...values.keys()].filter(whole).filter(crossed));
    }
  }));

it('deflates noise without a search for repeats, and repeats with one', () => {
  const next = random(1);
  const noise = Uint8Array.from({ length: 2 ** 18 }, () => next() * 64);
  const repeats = noise.map((_, i) => noise[i % 2048]);
  expect(deflate(repeats)).toEqual(deflateSync(repeats));
  expect(Buffer.compare(deflate(noise), deflateSync(noise))).not.toBe(0);
  expect(deflate(noise).length).toBeLessThan(1.02 * deflateSync(noise).length);
  expect(Buffer.compare(inflateSync(deflate(noise)), noise)).toBe(0);
});

it.each(['none', 'deflate'])('writes the same file when spent rasters are freed, with %s', async (compress) => {
  const parts = [grid(0, 0, 128, 96), grid(128, 20, 70, 90)].map((own) =>
    coverage({ dataType: 'int16', seed: 1 }, own),
  );
  const files = await Promise.all(parts.map((part) => encodeGeoTiff(part, { compress, tileSize: 32 })));
  const results = [];
  for (const [parallelism, onePass] of [
    [0, false],
    [0, true],
    [2, true],
  ]) {
    const scheduler = Object.assign(new TileScheduler({ parallelism }), { onePass });
    const joined = mosaic(await Promise.all(files.map((file) => openGeoTiff(file))));
    for (const source of [joined, resample(joined, { crs: 'EPSG:3857', method: 'bilinear' })])
      results.push(Buffer.from(await encodeGeoTiff(source, { compress, tileSize: 64, cog: true, scheduler })));
    await Promise.all([scheduler.close(), joined.close()]);
  }
  for (const [i, result] of results.entries()) expect(result.equals(results[i % 2])).toBe(true);
});
