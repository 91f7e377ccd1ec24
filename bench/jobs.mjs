// Whole commands against those of GDAL, which is the one in GDAL_PREFIX or else the system's.
// node bench/jobs.mjs [--only PART-OF-A-KEY,…] [--size 6144] [--pairs 5] [--files FOLDER] [--memory]
// --files keeps the inputs for the next run. --memory runs only our side, at this size and at ten times the cells.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { gdal, gdalProgram, run } from './measure.mjs';

const { values: flags } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    size: { type: 'string', default: '6144' },
    pairs: { type: 'string', default: '5' },
    files: { type: 'string' },
    memory: { type: 'boolean', default: false },
    peak: { type: 'boolean', default: false },
  },
});
const size = Number(flags.size);
const folder = flags.files ? resolve(flags.files, flags.size) : mkdtempSync(join(tmpdir(), 'geocoverage-bench-'));
mkdirSync(folder, { recursive: true });
if (!flags.files) process.on('exit', () => rmSync(folder, { recursive: true }));

/** @type {(name: string) => string} */
const path = (name) => join(folder, name);
/** @type {(name: string, ...how: (string | number)[]) => void} */
const raster = (name, ...how) => gdal('make', path(name), ...how);
const TILES = Array.from({ length: 16 }, (_, i) => `tile${i}.tif`);

/** How each input is made, when a command first names it. @type {Record<string, (name: string) => void>} */
const INPUTS = {
  'plain.tif': (name) => raster(name, size, 'float32'),
  'deflate.tif': (name) => raster(name, size, 'float32', 'COMPRESS=DEFLATE', 'PREDICTOR=3'),
  'jpeg.tif': (name) => raster(name, size, 'rgb', 'COMPRESS=JPEG', 'PHOTOMETRIC=YCBCR'),
  'lzw.tif': (name) => raster(name, size, 'int16', 'COMPRESS=LZW', 'PREDICTOR=2'),
  'smooth.tif': (name) => raster(name, size / 2, 'smooth'),
  'tiny.tif': (name) => raster(name, 16, 'int16'),
  'points.txt': (name) => {
    const spread = (/** @type {number} */ turns) => 10 + 122_860 * (turns % 1);
    const line = (/** @type {number} */ i) =>
      `${(500_000 + spread(i * 0.754877666)).toFixed(2)} ${(5_100_000 - spread(i * 0.569840291)).toFixed(2)}\n`;
    writeFileSync(path(name), Array.from({ length: 200_000 }, (_, i) => line(i)).join(''));
  },
  ...Object.fromEntries(
    TILES.map((tile, i) => [
      tile,
      () => {
        const window = [i % 4, i >> 2, 1, 1].map((count) => (count * size) / 4);
        const options = ['-q', '-co', 'TILED=YES', '-srcwin', ...window];
        run(gdalProgram('gdal_translate'), ...options, input('plain.tif'), path(tile));
      },
    ]),
  ),
};

/** @type {(name: string) => string} */
function input(name) {
  if (!existsSync(path(name))) INPUTS[name](name);
  return path(name);
}

/** @type {(file: string, more: string, threads?: number) => string} */
const warp = (file, more, threads = 2) =>
  `geocoverage warp ${file} out.tif --crs EPSG:3857 --method bilinear ${more} --threads ${threads}`;
const THREADS = '-multi -wo NUM_THREADS=2 --config GDAL_NUM_THREADS 2';
/** @type {(file: string, more: string) => string} */
const gdalwarp = (file, more) =>
  `gdalwarp -q ${THREADS} -t_srs EPSG:3857 -r bilinear -wo XSCALE=1 -wo YSCALE=1 ${more} ${file} out.tif`;
const WARPS = [
  ['plain', 'float32, uncompressed', '--compress none', '-co TILED=YES'],
  [
    'deflate',
    'deflate to a deflate COG',
    '--cog',
    '-of COG -co COMPRESS=DEFLATE -co PREDICTOR=YES -co RESAMPLING=AVERAGE',
  ],
  ['jpeg', 'an RGB JPEG to uncompressed', '--compress none', '-co TILED=YES'],
];

/** A key, a title, our command and its peer. The keys that start with `gdal/` make the mean. */
const JOBS = [
  ...WARPS.map(([key, title, ours, theirs]) => [
    `gdal/warp-${key}`,
    `Warp of ${title}`,
    warp(`${key}.tif`, ours),
    gdalwarp(`${key}.tif`, theirs),
  ]),
  [
    'gdal/average',
    'Average of int16 LZW to an eighth',
    `geocoverage warp lzw.tif out.tif --size ${size / 8},${size / 8} --method average --compress none --threads 2`,
    `gdalwarp -q ${THREADS} -ts ${size / 8} ${size / 8} -r average -co TILED=YES lzw.tif out.tif`,
  ],
  [
    'gdal/mosaic',
    'Mosaic of 16 aligned float32 tiles',
    `geocoverage mosaic ${TILES.join(' ')} --output out.tif --compress none --threads 2`,
    `gdalwarp -q ${THREADS} -co TILED=YES ${TILES.join(' ')} out.tif`,
  ],
  [
    'gdal/stats',
    '`info --stats` of int16 LZW',
    'geocoverage info lzw.tif --stats',
    'gdalinfo -stats --config GDAL_PAM_ENABLED NO lzw.tif',
  ],
  [
    'gdal/sample',
    '`sample` of 200,000 points in int16 LZW',
    'geocoverage sample lzw.tif --points points.txt --format csv',
    'gdallocationinfo -valonly -geoloc lzw.tif <points.txt',
  ],
  [
    'gdal/contour',
    `\`contour\` of ${size / 2}² at 20 levels, as GeoJSON`,
    'geocoverage contour smooth.tif --interval 10 --crs source',
    'gdal_contour -q -a level -i 10 -f GeoJSON smooth.tif out.json',
  ],
  ['start/gdal', '`info` of a tiny file', 'geocoverage info tiny.tif', 'gdalinfo tiny.tif'],
  ['start/node', 'The same, against a Node that does nothing', 'geocoverage info tiny.tif', 'node -e 0'],
  ...WARPS.map(([key, title, ours]) => [
    `threads/${key}`,
    `Warp of ${title}: two threads against one`,
    warp(`${key}.tif`, ours),
    warp(`${key}.tif`, ours, 1),
  ]),
];

// With this set, Node parses every certificate before it starts, which takes longer than a small job does.
delete process.env.NODE_EXTRA_CA_CERTS;

/** A command's seconds by the clock and on the processors, and its peak megabytes. @type {(command: string) => number[]} */
function time(command) {
  const [name, ...words] = command.split(' ');
  const redirected = words.at(-1)?.startsWith('<') ? words.pop()?.slice(1) : undefined;
  for (const word of words) if (word in INPUTS) input(word);
  for (const old of ['out.tif', 'out.json']) rmSync(path(old), { force: true });
  const [program, ...first] = {
    geocoverage: [process.execPath, resolve('dist/cli/main.js')],
    node: [process.execPath],
  }[name] ?? [gdalProgram(name)];
  const files = [openSync(redirected ? input(redirected) : '/dev/null', 'r'), openSync(path('out.txt'), 'w')];
  const timed = [fileURLToPath(new URL('timed.py', import.meta.url)), path('out.figures'), program, ...first, ...words];
  const { status } = spawnSync(gdalProgram('python3'), timed, { cwd: folder, stdio: [...files, 'inherit'] });
  for (const file of files) closeSync(file);
  if (status !== 0) throw new Error(`This failed: ${command}`);
  return JSON.parse(readFileSync(path('out.figures'), 'utf8'));
}

/** @type {(values: number[]) => number} */
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
/** @type {(...cells: string[]) => void} */
const row = (...cells) => console.log(`| ${cells.join(' | ')} |`);
const chosen = JOBS.filter(([key]) => flags.only.split(',').some((part) => key.includes(part)));

function printTimes() {
  row('job', 'ours', 'peer', 'ratio', 'ratio of processor time');
  row('---', '---', '---', '---', '---');
  /** @type {number[][]} */
  const ratios = [];
  for (const [i, [key, title, ours, peer]] of chosen.entries()) {
    const pairs = Array.from({ length: Number(flags.pairs) }, () => [time(ours), time(peer)]);
    const own = [0, 1].map((kind) => median(pairs.map(([a, b]) => a[kind] / b[kind])));
    const seconds = [0, 1].map((side) => `${median(pairs.map((pair) => pair[side][0])).toPrecision(2)} s`);
    row(title, ...seconds, ...own.map((ratio) => ratio.toFixed(2)));
    if (!key.startsWith('gdal/')) continue;
    ratios.push(own);
    if (ratios.length > 1 && !chosen[i + 1]?.[0].startsWith('gdal/')) {
      const means = [0, 1].map((kind) => ratios.reduce((all, ratio) => all * ratio[kind], 1) ** (1 / ratios.length));
      row('**Geometric mean of those**', '', '', ...means.map((mean) => `**${mean.toFixed(2)}**`));
    }
  }
}

function printMemory() {
  row('job', 'peak memory', 'at ten times the cells');
  row('---', '---', '---');
  const larger = [
    '--size',
    32 * Math.round((size * Math.sqrt(10)) / 32),
    ...(flags.files ? ['--files', flags.files] : []),
  ];
  for (const [key, title, ours] of chosen.filter(([own]) => own.startsWith('gdal/'))) {
    const peak = run(process.execPath, process.argv[1], '--peak', '--only', key, ...larger);
    row(title, ...[time(ours)[2], Number(peak)].map((megabytes) => `${Math.round(megabytes)} MB`));
  }
}

// A run has one size, so --memory starts another with --peak for each figure at the larger one.
if (flags.peak) console.log(time(chosen[0][2])[2]);
else if (flags.memory) printMemory();
else printTimes();
