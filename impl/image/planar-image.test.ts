import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect, it } from 'vitest';
import { gridB, scratch } from '../../test/setting.js';
import { rescale } from '../processing/operations.js';
import { iterateBlocks } from './block-iterator.js';
import { ComputedImage } from './computed-image.js';
import { MemoryImage } from './memory-image.js';
import { TileCache } from './tile-cache.js';
import { TileScheduler } from './tile-scheduler.js';

const path = scratch();
const row = (writable = false) =>
  new MemoryImage({ width: 3, height: 1, tileWidth: 2, bands: [Uint8Array.of(1, 2, 3)], writable });
const blank = (tile) => ({ ...tile, dataType: 'uint8', bands: [new Uint8Array(tile.width * tile.height)] });
const LAYOUT = { width: 40, height: 10, tileWidth: 10, dataType: 'uint8', numBands: 1 };

it.each([
  ['zero', '0,0,1,2,3,0,0'],
  ['copy', '1,1,1,2,3,3,3'],
  ['reflect', '2,1,1,2,3,3,2'],
  ['wrap', '2,3,1,2,3,1,2'],
  [{ constant: 9 }, '9,9,1,2,3,9,9'],
])('extends a border by %o', (border, expected) => {
  expect(String(row().getExtendedData({ x: -2, y: 0, width: 7, height: 1 }, border).bands[0])).toBe(expected);
});

it('passes a write on to what is derived, but not to a snapshot, and keeps a source in use', () => {
  const source = gridB({}, { editable: true });
  const doubled = rescale(source, { scale: 2 });
  const before = doubled.image.snapshot();
  expect(doubled.evaluateAsDouble([10.5, 42.5])[0]).toBe(2);
  source.image.setSample(0, 0, 0, 50);
  expect([doubled.evaluateAsDouble([10.5, 42.5])[0], before.getData().bands[0][0], source.statistics()[0].max]).toEqual(
    [100, 2, 50],
  );
  expect([source.dispose(), doubled.dispose(), source.dispose()]).toEqual([false, true, true]);
  expect(() => source.evaluate([10.5, 42.5])).toThrow(/disposed/);
});

it("evicts the least recently used tile, or by the caller's order, and drops a disposed image's", () => {
  for (const [order, kept] of [
    [undefined, [0, 20, 30]],
    [(a, b) => b.tileX - a.tileX, [0, 10, 20]],
  ]) {
    const cache = new TileCache({ capacity: 300, threshold: 1, order });
    const image = ComputedImage.fromFunction({ ...LAYOUT, cache }, blank);
    for (const x of [0, 1, 2, 0, 3]) image.getTile(x, 0);
    expect([cache.tilesOf(image).map(({ x }) => x), cache.usage.hits]).toEqual([kept, 1]);
    image.dispose();
    expect(cache.usage.bytes).toBe(0);
  }
});

it('computes each tile once, most urgent first, and drops a cancelled one', async () => {
  const [computed, scheduler, controller] = [[], new TileScheduler(), new AbortController()];
  const image = ComputedImage.fromFunction(
    { ...LAYOUT, cache: new TileCache({ capacity: 0 }) },
    (tile) => computed.push(tile.x) && blank(tile),
  );
  const requests = [
    [0, {}],
    [0, {}],
    [1, { signal: controller.signal }],
    [2, { priority: 5 }],
  ].map(([x, options]) => scheduler.requestTile(image, x, 0, options));
  controller.abort();
  expect((await Promise.allSettled(requests)).map(({ status }) => status)).toEqual([
    'fulfilled',
    'fulfilled',
    'rejected',
    'fulfilled',
  ]);
  expect(computed).toEqual([20, 0]);
});

it('rejects the requests of a worker that fails or dies, and goes on', async () => {
  writeFileSync(
    path('kernel.mjs'),
    `export const k = { run(_, __, t) { if (t.x === 0) process.exit(3); if (t.x === 10) throw new Error('boom'); return { ...t, dataType: 'uint8', bands: [new Uint8Array(100).fill(7)] }; } };`,
  );
  const kernel = { name: 'k', module: pathToFileURL(path('kernel.mjs')).href };
  const [image, scheduler] = [
    new ComputedImage({ ...LAYOUT, plan: () => ({ kernel, regions: [] }) }),
    new TileScheduler({ parallelism: 1 }),
  ];
  await expect(scheduler.requestTile(image, 0, 0)).rejects.toThrow();
  await expect(scheduler.requestTile(image, 1, 0)).rejects.toThrow('boom');
  expect((await scheduler.requestTile(image, 2, 0)).bands[0][0]).toBe(7);
  await scheduler.close();
});

it('lets the process end while its pool is idle, and frees the tiles of an unreachable image', () => {
  const script = `import * as g from 'geocoverage';
    const grid = new g.GridCoverageFactory().fromMatrix([[1, 2]], { envelope: { lower: [0, 0], upper: [2, 1] } });
    const scheduler = new g.TileScheduler({ parallelism: 2 });
    for (const scale of [2, 3]) console.log(String((await g.rescale(grid, { scale }).compute({ scheduler })).image.getData().bands[0]));
    g.TileCache.shared.flush();
    (() => g.rescale(grid, { scale: 4 }).evaluate([0.5, 0.5]))();
    for (let i = 0; i < 5; i++) { await new Promise((done) => setTimeout(done, 20)); gc(); }
    console.log(g.TileCache.shared.usage.tiles);`;
  const { status, stdout, stderr } = spawnSync(process.execPath, ['--expose-gc', '--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 60_000,
  });
  expect([status, stdout, stderr]).toEqual([0, '2,4\n3,6\n0\n', '']);
});

it('iterates over a polygon, a line or a box, with jumps, changes and attributes', () => {
  const grid = gridB({ attributes: { 6: { soil: 'loam' } } });
  const values = (options) => Array.from(grid.iterator(options), ({ value }) => value);
  expect(values({ selection: 'POLYGON ((11 40, 13 40, 13 42, 11 42))', flow: 'yxz' })).toEqual([6, 10, 7, 11]);
  expect(values({ selection: 'LINESTRING (10.2 42.5, 12.5 42.5, 12.5 41.2)' })).toEqual([1, 2, 3, 7]);
  expect(values({ box: { low: [3, 1, 0], high: [3, 2, 0] } })).toEqual([8, 12]);
  const iterator = grid.iterator();
  iterator.moveTo(0, 1);
  const mark = iterator.clone();
  iterator.next();
  expect([iterator.attribute('soil'), iterator.changed, mark.distanceTo(iterator)]).toEqual([
    'loam',
    { x: true, y: false, z: false },
    1,
  ]);
  expect(Array.from(iterateBlocks(grid.image, { size: [3, 2] }), ({ bands }) => String(bands[0]))).toEqual([
    '1,2,3,5,6,7',
    '4,8',
    '9,10,11',
    '12',
  ]);
});
