import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { deflateSync } from 'node:zlib';
import { build } from 'esbuild';
import * as h5wasm from 'h5wasm';
import { expect, it } from 'vitest';
import * as zarrita from 'zarrita';
import { openChromium } from './chromium.js';
import { curvilinear } from './cubes.js';
import { hasChromium } from './setting.js';

const bundle = async (contents) =>
  (
    await build({
      stdin: { contents, resolveDir: '.' },
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'browser',
      minify: true,
    })
  ).outputFiles[0].text;

it('leaves the TIFF decoders and fast-check out of a program that only evaluates a grid', async () => {
  const code = await bundle(
    "import { GridCoverageFactory } from 'geocoverage'; console.log(new GridCoverageFactory().fromMatrix([[1]], {}).evaluate([0, 0]));",
  );
  expect([/fast-check|StripOffsets/.test(code), code.includes('PointOutsideCoverageError')]).toEqual([false, true]);
});

it.runIf(hasChromium())(
  'writes, reads and warps on worker threads in a browser, and runs the suite there',
  async () => {
    const script = await bundle(`import * as g from 'geocoverage'; import { check } from 'geocoverage/conformance';
    globalThis.run = async () => {
      const scheduler = new g.TileScheduler({ parallelism: 2 });
      const grid = new g.GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
      const source = await g.openGeoTiff(new Blob([await g.encodeGeoTiff(grid, { scheduler })]));
      const warped = await g.resample(source, { crs: 'EPSG:3857' }).read({ scheduler });
      const report = await check({ name: 'page', factory: g.referenceFactory }, { classes: ['tin'], seed: 1 });
      const corner = async (name, options) => (await g.readGeoTiff('/' + name + '.tif', options)).image.getData().bands[1].at(-1);
      const decoded = await Promise.all(['webp-alpha', 'lzma'].flatMap((name) => [corner(name), corner(name, { scheduler })]));
      return [decoded, warped.evaluate(g.lonLat(11.6, 40.4))[0].band1, [...new Set(report.requirements.map(({ status }) => status))]];
    };`);
    const files = { '/app/main.js': script, '/worker.browser.js': readFileSync('dist/impl/worker.browser.js') };
    for (const name of ['webp-alpha', 'lzma']) files[`/${name}.tif`] = readFileSync(`test/gdal/generated/${name}.tif`);
    const server = createServer(({ url }, response) =>
      response
        .writeHead(200, { 'content-type': files[url] ? 'text/javascript' : 'text/html' })
        .end(files[url] ?? '<script type="module" src="/app/main.js"></script>'),
    );
    await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
    const browser = await openChromium();
    try {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}/`);
      expect([await page.evaluate('run()'), page.workers().length > 0]).toEqual([
        [[43, 43, 43, 43], 4, ['passed']],
        true,
      ]);
    } finally {
      await browser.close();
      server.close();
    }
  },
);

it.runIf(hasChromium())('reads classic NetCDF, NetCDF-4 and Zarr in a page, by URL and as a Blob', async () => {
  const [data, shape] = [Float32Array.of(1, 2, 3, 6), [2, 2]];
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('page.nc', 'w');
  file.create_dataset({ name: 'v', data, shape, chunks: [1, 2], compression: 4 });
  file.close();
  const files = new Map([
    ['/classic.nc', curvilinear(2, 2, (i, j) => [i, j])],
    ['/hdf5.nc', FS.readFile('page.nc')],
  ]);
  const configurations = {
    blosc: { cname: 'lz4', clevel: 5, shuffle: 1, typesize: 4, blocksize: 0 },
    zstd: { level: 3 },
    zlib: {},
  };
  for (const [name, configuration] of Object.entries(configurations)) {
    const codecs = [
      { name: 'bytes', configuration: { endian: 'little' } },
      { name, configuration },
    ];
    const array = await zarrita.create(zarrita.root(files).resolve(name), {
      shape,
      chunkShape: shape,
      dtype: 'float32',
      codecs,
    });
    if (name === 'zlib') files.set('/zlib/c/0/0', deflateSync(data));
    else await zarrita.set(array, null, { data, shape, stride: [2, 1] });
  }
  const script = await bundle(`import { openCube } from 'geocoverage/cubes';
    const corner = async (input) => (await (await openCube(input)).sample([[1, 1]]))[0][0];
    const blobs = ['classic.nc', 'hdf5.nc'].map(async (name) => (await fetch(name)).blob());
    globalThis.run = async () =>
      Promise.all(['classic.nc', '/hdf5.nc', ...(await Promise.all(blobs)), 'blosc', 'zstd/', 'zlib'].map(corner));`);
  files.set('/main.js', script).set('/', '<script type="module" src="main.js"></script>');
  const server = createServer(({ url }, response) =>
    response
      .writeHead(files.has(url) ? 200 : 404, { 'content-type': url === '/' ? 'text/html' : 'text/javascript' })
      .end(files.get(url)),
  );
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  const browser = await openChromium();
  try {
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${server.address().port}/`);
    expect(await page.evaluate('run()')).toEqual([1001, 6, 1001, 6, 6, 6, 6]);
  } finally {
    await browser.close();
    server.close();
  }
});
