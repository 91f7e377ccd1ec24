// The package as others get it: packed, installed outside the checkout, bundled and type-checked.

import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { deflateSync, gzipSync } from 'node:zlib';
import { build } from 'esbuild';
import { beforeAll, expect, it } from 'vitest';
import { writeGeoTiff } from '../impl/index.js';
import { air } from './cubes.js';
import { hills, run, scratch } from './setting.js';

const path = scratch();
const tool = (name) => resolve('node_modules/.bin', name);
/** What `npm test` tells its children would tie a nested npm to this checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([key]) => !/^(npm_(package|lifecycle|config_(local_)?prefix)|VITEST|NODE_ENV)/.test(key),
  ),
);

async function succeed(folder, program, ...args) {
  const { status, stdout, stderr } = await run(program, args, { cwd: folder, env });
  expect(status, `${program} ${args.join(' ')}\n${stdout}\n${stderr}`).toBe(0);
  return stdout + stderr;
}

async function install(project, from) {
  mkdirSync(path(project));
  writeFileSync(path(`${project}/package.json`), '{ "private": true, "type": "module" }');
  await succeed(path(project), 'npm', 'install', '--prefer-offline', '--no-audit', '--no-fund', from);
}

const inApp = (...args) => succeed(path('app'), ...args);
const write = (name, text) => writeFileSync(path(`app/${name}`), text);
const packed = () => path(readdirSync(path()).find((name) => name.endsWith('.tgz')));

// Packing builds, so it works on a copy while other tests use this build.
beforeAll(async () => {
  const { stdout } = await run('git', ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  const ignored = ['node_modules', 'dist', 'site', 'reports', '.git'];
  const files = stdout
    ? stdout.split('\0').filter(existsSync)
    : readdirSync('.').filter((name) => !ignored.includes(name));
  for (const file of files) cpSync(file, path(`source/${file}`), { recursive: true });
  const git = (...args) =>
    succeed(path('source'), 'git', '-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args);
  await git('init', '-q');
  await git('add', '-A');
  await git('commit', '-qm', 'The source');
  await succeed(path('source'), 'ln', '-s', resolve('node_modules'));
  await succeed(path('source'), 'npm', 'pack', '--pack-destination', path());
  await install('app', packed());
});

async function expectWorking(project) {
  const geocoverage = (...args) => succeed(path(project), 'node_modules/.bin/geocoverage', ...args);
  await geocoverage('init');
  expect(await geocoverage('check', './adapter.mjs', '--runs', '10')).toMatch(/PASSED: \d\d passed/);
  await writeGeoTiff(hills(700), path(`${project}/dem.tif`));
  for (const threads of ['1', '2'])
    await geocoverage('warp', 'dem.tif', `${threads}.tif`, '--crs', 'EPSG:3857', '--threads', threads);
  expect(readFileSync(path(`${project}/2.tif`)).equals(readFileSync(path(`${project}/1.tif`)))).toBe(true);
}

it('checks an adapter and warps on threads, installed from npm pack', () => expectWorking('app'));

it('reads NetCDF-4, Zarr and classic NetCDF with no further step', async () => {
  const h5wasm = await import('h5wasm');
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File('plain.nc', 'w');
  file.create_dataset({ name: 'v', data: Float32Array.of(1, 2, 3, 6), shape: [2, 2], chunks: [1, 2], compression: 4 });
  file.close();
  write('plain.nc', FS.readFile('plain.nc'));
  mkdirSync(path('app/plain.zarr'));
  const array = {
    zarr_format: 2,
    shape: [2, 2],
    chunks: [2, 2],
    dtype: '|u1',
    order: 'C',
    fill_value: null,
    compressor: { id: 'zlib' },
  };
  write('plain.zarr/.zarray', JSON.stringify(array));
  write('plain.zarr/0.0', deflateSync(Uint8Array.of(1, 2, 3, 6)));
  write('air.nc', air());
  for (const [name, mean] of Object.entries({ 'plain.nc': 3, 'plain.zarr': 3, 'air.nc': 286 }))
    expect(await inApp('node_modules/.bin/geocoverage', 'info', name, '--stats')).toContain(`mean ${mean},`);
});

it('checks and warps likewise, installed from a git URL', async () => {
  await install('from-git', `git+file://${path('source')}`);
  await expectWorking('from-git');
});

it('passes publint and attw', async () => {
  await succeed('.', tool('publint'), '--strict', packed());
  await succeed('.', tool('attw'), '--profile', 'esm-only', packed());
});

it('has every file that its manual links to', () => {
  const root = path('app/node_modules/geocoverage');
  const pages = ['README.md', ...readdirSync(`${root}/docs`).map((name) => `docs/${name}`)].filter((name) =>
    name.endsWith('.md'),
  );
  const targets = pages.flatMap((page) =>
    [...readFileSync(`${root}/${page}`, 'utf8').matchAll(/\]\(([^)#:]+)[)#]/g)].map(([, link]) =>
      resolve(root, page, '..', link),
    ),
  );
  expect(targets.length).toBeGreaterThan(100);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});

it.each(['nodenext', 'preserve'])(
  'type-checks under module %s, with skipLibCheck off and no types of Node',
  async (module) => {
    write(
      `${module}.ts`,
      `import { openGeoTiff, referenceFactory } from 'geocoverage';
    import type { Coverage, CoverageFactory, CoverageSource } from 'geocoverage/api';
    import { type DataCube, openCube } from 'geocoverage/cubes';
    export const cube: Promise<DataCube> = openCube('air.nc');
    import { check, type Report } from 'geocoverage/conformance';
    const factory: CoverageFactory = referenceFactory;
    export const tin: Coverage = factory.createTinCoverage({ crs: 'EPSG:3857', points: [] });
    export const source: Promise<CoverageSource> = openGeoTiff('dem.tif');
    export const report: Promise<Report> = check({ name: 'mine', factory });`,
    );
    await inApp(
      tool('tsc'),
      ...`--noEmit --strict --skipLibCheck false --target es2022 --module ${module} ${module}.ts`.split(' '),
    );
  },
);

it('loads with require', async () => {
  const code = `for (const name of ['', '/api', '/conformance']) console.log(Object.keys(require('geocoverage' + name)).length > 5)`;
  expect(await inApp(process.execPath, '--input-type=commonjs', '-e', code)).toMatch(/^true\ntrue\ntrue\n/);
});

it('builds in an empty Vite app, with no module of Node', async () => {
  write('index.html', '<script type="module" src="main.js"></script>');
  write(
    'main.js',
    `import * as all from 'geocoverage';
    import * as suite from 'geocoverage/conformance';
    import * as cubes from 'geocoverage/cubes';
    Object.assign(globalThis, { all, suite, cubes });`,
  );
  expect(await inApp(tool('vite'), 'build')).not.toMatch(/externalized|unresolved|failed/i);
  const assets = readdirSync(path('app/dist/assets'));
  expect(assets.join()).toMatch(/worker/);
  for (const name of assets)
    expect(
      /vite-browser-external|["']node:\w+["']/.exec(readFileSync(path(`app/dist/assets/${name}`), 'utf8'))?.[0],
      name,
    ).toBeUndefined();
});

async function bundle(contents) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: path('app') },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
  });
  return {
    gzipped: gzipSync(outputFiles[0].contents).length,
    inputs: Object.keys(Object.values(metafile.outputs)[0].inputs).join('\n'),
  };
}

it('has an api of under 3 kB, with no dependency', async () => {
  const { gzipped, inputs } = await bundle("export * from 'geocoverage/api';");
  expect(gzipped).toBeLessThan(3000);
  expect(inputs).not.toMatch(/node_modules\/(?!geocoverage\/dist\/api)/);
});

it('bundles a grid without geotiff.js or fast-check', async () => {
  const { inputs } = await bundle(`import { GridCoverageFactory } from 'geocoverage';
    console.log(new GridCoverageFactory().fromMatrix([[1]], { envelope: { lower: [0, 0], upper: [1, 1] } }).evaluate([0.5, 0.5]));`);
  expect(inputs).toMatch(/grid-coverage-2d/);
  expect(inputs).not.toMatch(/geotiff|fast-check/);
});

it('bundles nothing of cubes with the whole of the main entry point', async () => {
  const CUBES = /impl\/cube|formats\/(cf|netcdf|zarr|cubes)\/|h5wasm|zarrita|point-mesh/;
  expect((await bundle("export * from 'geocoverage';")).inputs).not.toMatch(CUBES);
  expect((await bundle("export * from 'geocoverage/cubes';")).inputs).toMatch(CUBES);
});
