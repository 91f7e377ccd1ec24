import { execFile, execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll } from 'vitest';
import { GridCoverageFactory } from '../impl/index.js';
import { setWarningHandler } from '../impl/platform/warnings.js';
import { CACHE } from '../scoreboard/install.mjs';

/** True if something that tests need is here. Otherwise it says what is skipped; in CI nothing may be. */
function available(what, present) {
  if (!present && process.env.CI) throw new Error(`${what} is missing, and CI skips nothing.`);
  if (!present) console.warn(`Skipping the tests that need ${what}.`);
  return present;
}

export const SHARED = resolve('../shared');
export const hasShared = () => available('the corpus', existsSync(join(SHARED, 'corpus')));
export const hasGdal = () =>
  available('GDAL', spawnSync('/usr/bin/python3', ['-c', 'import osgeo.gdal, numpy']).status === 0);
export const hasRasterio = () =>
  available('rasterio', spawnSync('/usr/bin/python3', ['-c', 'import rasterio']).status === 0);
export const hasPython = () => available('Python', spawnSync('python3', ['--version']).status === 0);
export const hasJava = () =>
  available('Java 17 or later', spawnSync('javac', ['--release', '17', '--version']).status === 0);
export const hasSis = () =>
  available('Apache SIS, which `npm run scoreboard -- sis` installs', existsSync(join(CACHE, 'sis/lib/.pins')));
export const hasR = () => available('R with jsonlite', spawnSync('Rscript', ['-e', 'library(jsonlite)']).status === 0);
export const hasMapServer = () => available('MapServer', spawnSync('mapserv', ['-v']).status === 0);
export const CHROMIUM = ['/usr/bin/chromium', '/usr/bin/chromium-browser'].find(existsSync);
export const hasChromium = () => available('Chromium', !!CHROMIUM);

/** A conda environment with GDAL 3.12 or later, where Debian's is from 2023. `.ci/run` makes one. */
const GDAL_PREFIX = process.env.GDAL_PREFIX ?? '';
export const hasCurrentGdal = () =>
  available('a current GDAL in $GDAL_PREFIX', !!GDAL_PREFIX && existsSync(join(GDAL_PREFIX, 'bin/gdalinfo')));

const output = (program, args, env = {}) =>
  execFileSync(program, args.map(String), {
    maxBuffer: 2 ** 28,
    stdio: 'pipe',
    env: { ...process.env, ...env },
  }).toString();

/** Runs a program of the current GDAL's environment, and gives what it printed. */
export const currentGdal = (program, ...args) =>
  output(join(GDAL_PREFIX, 'bin', program), args, {
    PROJ_DATA: join(GDAL_PREFIX, 'share/proj'),
    GDAL_DATA: join(GDAL_PREFIX, 'share/gdal'),
    PROJ_NETWORK: 'OFF',
  });

const PRELUDE =
  'import json, sys, numpy as np\nfrom osgeo import gdal, osr\ngdal.UseExceptions()\nargs = sys.argv[1:]\n';

/** Runs Python with Debian's GDAL loaded, and gives what it printed as JSON. */
export const python = (code, ...args) =>
  JSON.parse(output('/usr/bin/python3', ['-c', PRELUDE + code, ...args]) || 'null');

/** As `python`, with the current GDAL. */
export const currentPython = (code, ...args) =>
  JSON.parse(currentGdal('python', '-c', PRELUDE + code, ...args) || 'null');

/** What some work gives, and what the library warned of meanwhile. */
export async function warningsOf(work) {
  const warnings = [];
  setWarningHandler((message) => warnings.push(message));
  try {
    return { result: await work(), warnings };
  } finally {
    setWarningHandler(undefined);
  }
}

/** Gives paths in a folder that is removed after the tests of a file. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  return (name = '') => join(folder, name);
}

/** Runs a program that may take long, without blocking the test's worker. */
export const run = (program, args, options = {}) =>
  new Promise((done) => {
    execFile(program, args, { maxBuffer: 2 ** 28, ...options }, (error, stdout, stderr) =>
      done({ status: error?.code ?? (error ? 1 : 0), stdout, stderr }),
    );
  });

export const command = (...args) =>
  spawnSync(process.execPath, ['dist/cli/main.js', ...args.map(String)], { encoding: 'utf8', maxBuffer: 2 ** 28 });

/** As `command`, for a run of a minute or so. Vitest fails if a worker is deaf for that long. */
export const longCommand = (...args) => run(process.execPath, ['dist/cli/main.js', ...args.map(String)]);

/** A 4×3 int16 grid of 1 to 12, from longitude 10 to 14 and latitude 40 to 43. */
export const gridB = (band = {}, options = {}) =>
  new GridCoverageFactory().fromMatrix(
    [
      [1, 2, 3, 4],
      [5, 6, 7, 8],
      [9, 10, 11, 12],
    ],
    {
      dataType: 'int16',
      bands: [{ name: 'v', ...band }],
      ...(options.gridToCRS ? {} : { envelope: { lower: [10, 40], upper: [14, 43] } }),
      ...options,
    },
  );

/** Rolling ground in UTM zone 33N, with 30 m cells. */
export const hills = (size, options = {}) =>
  new GridCoverageFactory()
    .fromFunction((_, [x, y]) => Math.round(100 + 60 * Math.sin(x / 17) * Math.cos(y / 23) + ((x * 7 + y * 13) % 11)), {
      width: size,
      height: size,
      dataType: 'float32',
      envelope: { lower: [600_000, 5_000_000], upper: [600_000 + 30 * size, 5_000_000 + 30 * size], crs: 'EPSG:32633' },
      ...options,
    })
    .copy();

export const valuesOf = (coverage) => Array.from(coverage.view('geophysics').image.getData().bands[0]);

/** Two pixels of red, green, blue and alpha, from longitude 0 to 2: (1, 3, 5) is opaque, and (2, 4, 6) transparent. */
export const rgba = (options = {}) =>
  new GridCoverageFactory().fromArrays(
    [
      [1, 2],
      [3, 4],
      [5, 6],
      [255, 0],
    ],
    {
      width: 2,
      height: 1,
      dataType: 'uint8',
      envelope: { lower: [0, 0], upper: [2, 1] },
      bands: ['red', 'green', 'blue', 'alpha'].map((name) => ({ name, colorInterpretation: `${name}-band` })),
      ...options,
    },
  );
