import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { pathToFileURL } from 'node:url';
import type { Browser, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { REQUIREMENTS } from '../conformance/index.js';
import { encodeGeoTiff, GridCoverageFactory } from '../impl/index.js';
import { buildPlayground } from '../scripts/build-playground.mjs';
import { openChromium } from './chromium.js';
import { air, curvilinear } from './cubes.js';
import { gridB, hasChromium, scratch } from './setting.js';

describe.runIf(hasChromium())('the playground', () => {
  const folder = scratch();
  let browser: Browser;
  let page: Page;
  let faults: string[];
  let requested: string[];

  const soon = (read) => expect.poll(read, { timeout: 30_000, interval: 20 });
  const text = (selector) => () => page.textContent(selector);
  const drawn = () => soon(() => page.getAttribute('#stage', 'aria-busy')).toBe('false');
  const facts = (selector) => () =>
    page.$$eval(`${selector} dt`, (terms) =>
      Object.fromEntries(terms.map((term) => [term.textContent, term.nextElementSibling.textContent])),
    );
  const values = facts('#values');
  const pixelAt = (x, y) =>
    page.$eval(
      '#picture',
      (canvas, [x, y]) => [...canvas.getContext('2d').getImageData(x * canvas.width, y * canvas.height, 1, 1).data],
      [x, y],
    );
  async function clickAt(x, y) {
    const { width, height } = await page.locator('#picture').boundingBox();
    await page.click('#map', { position: { x: x * width, y: y * height } });
  }
  async function pick(name) {
    await page.getByRole('button', { name }).click();
    await drawn();
  }
  async function choose(name, bytes) {
    await page.setInputFiles('#file', { name, mimeType: 'image/tiff', buffer: Buffer.from(bytes) });
    await drawn();
  }
  async function reproject(crs) {
    await page.fill('#crs', crs);
    await page.press('#crs', 'Enter');
    await drawn();
  }

  beforeAll(async () => {
    await buildPlayground(folder());
    browser = await openChromium();
    page = await browser.newPage({ viewport: { width: 1000, height: 700 } });
    page.on('pageerror', (error) => faults.push(error.message));
    page.on('request', (request) => requested.push(request.url()));
  });
  afterAll(() => browser?.close());

  beforeEach(async () => {
    [faults, requested] = [[], []];
    await page.goto(pathToFileURL(folder('index.html')).href);
  });
  afterEach(() => {
    expect(faults).toEqual([]);
    expect(requested.filter((url) => !/^(file:|blob:|data:|http:\/\/127\.0\.0\.1:)/.test(url))).toEqual([]);
  });

  it('draws a terrain from a static host, in a worker, with its legend and its gap', async () => {
    const types = { html: 'text/html', css: 'text/css', js: 'text/javascript' };
    const server = createServer(({ url }, response) =>
      response.writeHead(200, { 'content-type': types[url.split('.').pop()] }).end(readFileSync(folder(url))),
    );
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    try {
      await page.goto(`http://127.0.0.1:${server.address().port}/index.html`);
      await drawn();
      expect(await page.textContent('#legend')).toMatch(/^height[\d.]+ m[\d.]+ m/);
      expect([(await pixelAt(0.5, 0.5))[3], (await pixelAt(0.75, 0.27))[3]]).toEqual([255, 0]);
      expect(page.workers().length).toBeGreaterThan(0);
      await clickAt(0.75, 0.27);
      await soon(values).toMatchObject({ height: 'missing (no data)' });
    } finally {
      server.close();
    }
  });

  it('reads values by keyboard, with the chosen interpolation, into a live region', async () => {
    await page.getByRole('button', { name: 'Tiny grid' }).press('Enter');
    await drawn();
    for (let i = 0; i < 6; i++) await page.keyboard.press('Tab');
    await page.keyboard.press('Home');
    await soon(values).toMatchObject({ 'Longitude, latitude': '14.00000°, 43.00000°' });
    const blocky = await pixelAt(0.48, 0.48);
    // The centre is the corner of the cells 6, 2, 1 and 10.
    await page.selectOption('#method', 'bilinear');
    await soon(values).toMatchObject({ rain: '4.75 mm' });
    expect(await pixelAt(0.48, 0.48)).not.toEqual(blocky);
    await page.selectOption('#method', 'nearest-neighbour');
    for (const key of ['ArrowRight', 'ArrowUp']) await page.press('#map', key);
    await soon(values).toMatchObject({ rain: '2 mm', Coordinates: expect.stringMatching(/^14\.2, 43\.(2|19)/) });
    expect(await page.locator('[aria-live] #values').count()).toBe(1);
  });

  it('switches bands, and says in words that a corner of a rotated grid is outside', async () => {
    await pick('Rotated grid');
    await page.selectOption('#band', 'wind');
    await soon(text('#legend')).toMatch(/^wind3 m\/s10.75 m\/s/);
    await clickAt(0.05, 0.05);
    await soon(values).toMatchObject({ Value: 'outside the coverage' });
  });

  it('explains categories and colours in the legend', async () => {
    await pick('Land cover');
    await clickAt(0.73, 0.65);
    await soon(values).toMatchObject({ cover: 'water (0)' });
    const swatch = page.locator('#legend p', { hasText: 'water' }).locator('.swatch');
    expect(await swatch.evaluate((span) => getComputedStyle(span).backgroundColor)).toBe('rgb(59, 127, 196)');
    expect(await pixelAt(0.73, 0.65)).toEqual([59, 127, 196, 255]);
    await page.check('#contours');
    await soon(text('#problem')).toMatch(/holds classes/);
    await pick('Colour image');
    expect(await page.textContent('#legend')).toMatch(/^Red, green and blue.*from 0 to 255/);
  });

  it('reprojects, keeps the last of several requests, and survives a bad system', async () => {
    await pick('Whole world');
    for (const label of ['Web Mercator', 'Mollweide', 'Equal Earth']) await page.selectOption('#preset', { label });
    await drawn();
    expect([await page.textContent('#caption'), (await pixelAt(0.01, 0.01))[3]]).toEqual([
      expect.stringContaining('EPSG:8857'),
      0,
    ]);
    await reproject('EPSG:99999');
    expect(await page.textContent('#problem')).toMatch(/Could not reproject.*EPSG:99999/);
    expect(await page.inputValue('#preset')).toBe('EPSG:8857');
    await reproject('+proj=laea +lat_0=52 +lon_0=10 +datum=WGS84');
    await page.press('#map', 'Home');
    const place = async () => (await values())['Longitude, latitude']?.split(', ').map(Number.parseFloat);
    await soon(place).toEqual([expect.closeTo(10, -1), expect.closeTo(52, -1)]);
    expect(await page.textContent('#problem')).toBe('');
  });

  it('draws contours where the values cross a level, and refuses an interval that is too fine', async () => {
    const slope = new GridCoverageFactory().fromMatrix([[1, 3, 5, 7]], { envelope: { lower: [0, 0], upper: [4, 3] } });
    await choose('slope.tif', await encodeGeoTiff(slope));
    const row = () => Promise.all([0.2, 0.5, 0.8].map((x) => pixelAt(x, 0.2)));
    const before = await row();
    await page.fill('#interval', '4');
    await page.press('#interval', 'Enter');
    await soon(text('#caption')).toMatch(/Contours every 4: 1 level\./);
    expect((await row()).map((pixel, i) => String(pixel) !== String(before[i]))).toEqual([false, true, false]);
    await page.fill('#interval', '0.0001');
    await page.press('#interval', 'Enter');
    await soon(text('#problem')).toMatch(/more than 200 levels/);
  });

  it('opens a dropped file, shows its text as text, and keeps it when the next is bad', async () => {
    const [name, band, units] = ['<i>dem.tif', '<b>v</b>', '<u>m</u>'];
    const bytes = await encodeGeoTiff(gridB({ name: band, units }, { metadata: { note: '<s>old</s>' } }));
    const dataTransfer = await page.evaluateHandle(
      ([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], name));
        return transfer;
      },
      [name, [...bytes]],
    );
    await page.dispatchEvent('body', 'drop', { dataTransfer });
    await drawn();
    await choose('notes.tif', 'These are no pixels.');
    expect(await page.textContent('#error')).toMatch(/notes\.tif.*not a TIFF/);
    await choose('cut.tif', bytes.subarray(0, 40));
    expect(await page.textContent('#error')).toMatch(/Could not open.*cut\.tif/);
    await clickAt(0.6, 0.5);
    await soon(values).toMatchObject({ [band]: `7 ${units}` });
    expect([await page.textContent('#name'), (await facts('#metadata')()).note]).toEqual([name, '<s>old</s>']);
    expect(await page.locator('i, b, u, s').count()).toBe(0);
  });

  it.each([
    ['its overview', true, /^1200 × 1200 cells of the 2100 × 2100 overview/],
    ['a reduced read', false, /^1200 × 1200 cells;/],
  ])('draws a large file from %s, and reads values at full resolution', async (_, cog, origin) => {
    // One of the four cells at the centre differs, so only the full grid interpolates to their mean there.
    const side = 4200;
    const samples = new Uint8Array(side * side).fill(10).fill(20, side * (side - 100));
    samples[2100 * side + 2100] = 250;
    const grid = new GridCoverageFactory().fromArrays([samples], {
      width: side,
      height: side,
      envelope: { lower: [0, 0], upper: [42, 42] },
    });
    await choose('large.tif', await encodeGeoTiff(grid, { cog }));
    expect((await facts('#facts')())['Drawn from']).toMatch(origin);
    expect(await pixelAt(0.5, 0.99)).not.toEqual(await pixelAt(0.5, 0.1));
    expect((await pixelAt(0.5, 0.99))[3]).toBe(255);
    await page.selectOption('#method', 'bilinear');
    await page.press('#map', 'Home');
    await soon(values).toMatchObject({ band1: String((250 + 3 * 10) / 4) });
  });

  it('opens a cube with a slider for each axis, and charts the series at a point', async () => {
    await choose('air.nc', air());
    await page.getByRole('slider', { name: 'time' }).fill('2');
    await page.getByRole('slider', { name: 'level' }).fill('1');
    await drawn();
    await clickAt(0.5, 0.4);
    await soon(values).toMatchObject({ temperature: '277 K' });
    await soon(text('#series')).toBe('temperature along time, from 275 K to 286 K2007-01-162007-12-16');
    expect(await page.textContent('#axes')).toBe('time 2007-03-16level 850 hPa');
    await choose(
      'ocean.nc',
      curvilinear(5, 5, (i, j) => [i + j / 4, j]),
    );
    await clickAt(0.5, 0.5);
    await soon(values).toMatchObject({ v: '2002' });
    expect(await page.isVisible('#series')).toBe(false);
  });

  it('reads NetCDF-4 in its worker, and switches variables', async () => {
    const h5wasm = await import('h5wasm');
    const { FS } = await h5wasm.ready;
    const file = new h5wasm.File('two.nc', 'w');
    for (const [name, value] of Object.entries({ a: 1, b: 2 }))
      file.create_dataset({ name, data: new Float32Array(4).fill(value), shape: [2, 2] });
    file.close();
    await choose('two.nc', FS.readFile('two.nc'));
    await page.selectOption('#variable', 'b');
    await drawn();
    await clickAt(0.3, 0.3);
    await soon(values).toMatchObject({ b: '2' });
  });

  it('has a cube among its samples', async () => {
    await pick('Cube of seasons');
    await page.selectOption('#variable', 'wind');
    await drawn();
    await clickAt(0.5, 0.2);
    await soon(text('#series')).toMatch(/^wind along t, from .* m\/s2025-01-152025-12-15$/);
    expect(await page.textContent('#axes')).toBe('t 2025-01-15z 0 m');
  });

  it('opens a folder as a Zarr store, and says so if it is none', async () => {
    mkdirSync(folder('store/v'), { recursive: true });
    writeFileSync(folder('store/v/0.0'), Uint8Array.of(7, 7, 7, 7));
    await page.setInputFiles('#folder', folder('store'));
    await soon(text('#error')).toMatch(/The folder store is no Zarr store/);
    const array = { zarr_format: 2, shape: [2, 2], chunks: [2, 2], dtype: '|u1', order: 'C' };
    writeFileSync(folder('store/.zgroup'), '{ "zarr_format": 2 }');
    writeFileSync(folder('store/v/.zarray'), JSON.stringify(array));
    await page.setInputFiles('#folder', folder('store'));
    await soon(text('#name')).toBe('store');
    await drawn();
    await clickAt(0.3, 0.3);
    await soon(values).toMatchObject({ v: '7' });
  });

  it('passes the reference, and shrinks a fault to one cell', async () => {
    const { length } = REQUIREMENTS.filter((requirement) => requirement.class === 'grid-evaluate');
    await page.selectOption('#class', 'grid-evaluate');
    await page.fill('#runs', '10');
    await page.press('#run', 'Enter');
    await soon(text('#verdict')).toBe(`Finished all ${length} requirements: ${length} passed.`);
    await page.selectOption('#implementation', 'half-cell');
    await page.press('#run', 'Enter');
    await soon(text('#verdict')).toMatch(/\d+ failed/);
    expect((await facts('#failures [open]')()).Grid).toMatch(/^1×1 /);
  });

  it('keeps the map working while the suite runs, and stops the suite', async () => {
    await page.fill('#runs', '1000000');
    await page.click('#run');
    await pick('Tiny grid');
    await clickAt(0.3, 0.4);
    await soon(values).toMatchObject({ rain: '12 mm' });
    await page.getByRole('button', { name: 'Stop' }).click();
    await soon(text('#verdict')).toMatch(/^Stopped/);
    await soon(() => page.workers().length).toBe(1);
  });

  it("fits a phone's width, in light and in dark", async () => {
    await page.setViewportSize({ width: 320, height: 640 });
    await choose(`${'long'.repeat(30)}.tif`, await encodeGeoTiff(gridB()));
    const backgrounds = new Set();
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      backgrounds.add(await page.evaluate(() => getComputedStyle(document.body).backgroundColor));
    }
    expect([backgrounds.size, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([2, 320]);
  });
});
