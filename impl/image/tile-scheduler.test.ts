import { expect, it } from 'vitest';
import { ComputedImage, TileCache, TileScheduler } from '../index.js';

/** A row of ten tiles, each of which logs its name when it is computed. */
const logging = (name, log, options = {}, work = () => {}) =>
  ComputedImage.fromFunction(
    { width: 10, height: 1, tileWidth: 1, dataType: 'uint8', numBands: 1, ...options },
    (tile) => {
      log.push(name);
      work(tile.x);
      return { ...tile, dataType: 'uint8', bands: [new Uint8Array(1)] };
    },
  );

it('computes urgent tiles first, and prefetched ones last', async () => {
  const [scheduler, log] = [new TileScheduler(), []];
  await Promise.all([
    scheduler.prefetch(logging('p', log)),
    scheduler.requestTiles(logging('l', log), undefined, { priority: 0 }),
    scheduler.requestTiles(logging('h', log), undefined, { priority: 9 }),
  ]);
  expect(log.join('')).toBe(['h', 'l', 'p'].map((name) => name.repeat(10)).join(''));
});

it.each(['requestTiles', 'prefetch'])('tells of each tile that is cancelled in %s', async (method) => {
  const [scheduler, controller, log, events] = [new TileScheduler(), new AbortController(), [], []];
  scheduler.addListener(({ type, pending }) => events.push(`${type} ${pending}`));
  const request = scheduler[method](logging('a', log), undefined, { signal: controller.signal });
  controller.abort();
  await request.catch(() => {});
  expect([log, events]).toEqual([[], Array.from({ length: 10 }, (_, i) => `cancelled ${9 - i}`)]);
});

it('withdraws the rest of a request when a tile fails', async () => {
  const log = [];
  const image = logging('a', log, {}, () => {
    throw new Error('no');
  });
  await expect(new TileScheduler().requestTiles(image)).rejects.toThrow('no');
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(log.length).toBeLessThan(10);
});

it("shows a cache's order what each tile cost", () => {
  const costs = new Map();
  const order = (...tiles) => {
    for (const { tileX, metric } of tiles) costs.set(tileX, metric);
    return tiles[0].metric - tiles[1].metric;
  };
  const wait = (x) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, x === 0 ? 30 : 0);
  logging('a', [], { cache: new TileCache({ capacity: 4, order }) }, wait).getData();
  expect(costs.get(0)).toBeGreaterThan(25);
  expect(costs.get(1)).toBeGreaterThanOrEqual(0);
});

it('lets a cache grow back to its capacity only as evicted tiles return', () => {
  const [cache, owner] = [new TileCache({ capacity: 100 }), {}];
  const tile = { x: 0, y: 0, width: 1, height: 1, dataType: 'uint8', bands: [new Uint8Array(1)] };
  const sweep = (count) => {
    for (let x = 0; x < count; x++) if (!cache.get(owner, x, 0)) cache.add(owner, x, 0, tile);
    return cache.capacity;
  };
  cache.growFrom(8);
  expect(sweep(500)).toBe(8);
  expect(sweep(20)).toBe(48);
  expect(sweep(500)).toBe(100);
});
