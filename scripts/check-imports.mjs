// Enforces the layout: which part and which folder may import which, and how many files a folder holds.
// The linter forbids cycles between files.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const PARTS = {
  api: ['api'],
  impl: ['api', 'impl'],
  conformance: ['api', 'conformance'],
  cli: ['api', 'impl', 'conformance', 'cli'],
};
/** The folders within each of these. One imports only those before it, and `.` is the files that lie beside them. */
const ORDERS = {
  impl: 'platform referencing geometry image grid coverage processing cube formats .',
  'impl/coverage': 'values drawing core raster discrete continuous derived stack',
  'impl/processing': 'core warp mosaic cells statistics contours .',
  'impl/formats': 'io tiff geotiff coverage-json geojson bridges cf netcdf zarr cubes',
  cli: 'shell tables checking commands .',
};
const MOST_FILES = 20;

/**
 * The folder within `parent` that holds a path, and its place in their order.
 *
 * @param {string} parent
 * @param {string} path
 */
function placeIn(parent, path) {
  const steps = path.slice(parent.length + 1).split('/');
  const folder = steps.length > 1 ? steps[0] : '.';
  return { folder, place: ORDERS[parent].split(' ').indexOf(folder) };
}

/** @param {string} path */
const parentsOf = (path) => Object.keys(ORDERS).filter((parent) => path.startsWith(`${parent}/`));
/** @param {string} path */
const classOf = (path) => /^conformance\/classes\/(?!all\.)([\w-]+)/.exec(path)?.[1];

/**
 * @param {string} file
 * @param {string} specifier
 * @returns {string | undefined}
 */
function problemWith(file, specifier) {
  const part = file.split('/')[0];
  if (!specifier.startsWith('.')) {
    if (part === 'api' || specifier.startsWith('geocoverage'))
      return 'api has no dependencies, and no part imports the package by name';
    if (specifier.startsWith('node:') && part !== 'cli' && !file.startsWith('impl/platform/node'))
      return 'only the command and the Node platform use Node modules';
    return specifier === 'fast-check' && part !== 'conformance' ? 'only the suite uses fast-check' : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (!PARTS[part].includes(target.split('/')[0])) return `${part} imports only ${PARTS[part].join(', ')}`;
  if (classOf(target) && classOf(target) !== classOf(file) && file !== 'conformance/classes/all.ts')
    return 'what classes share lies outside them';
  const parent = parentsOf(file).find(
    (folder) => target.startsWith(`${folder}/`) && placeIn(folder, target).place > placeIn(folder, file).place,
  );
  return parent && `a folder of ${parent} imports only those before it: ${ORDERS[parent]}`;
}

/** @param {string} problem */
function report(problem) {
  console.error(problem);
  process.exitCode = 1;
}

const files = Object.keys(PARTS).flatMap((part) =>
  readdirSync(part, { recursive: true })
    .filter((name) => /(?<!\.test|\.test-d)\.ts$/.test(name))
    .map((name) => `${part}/${name.replaceAll('\\', '/')}`)
    .filter((file) => !file.startsWith('cli/templates/')),
);
for (const file of files) {
  for (const parent of parentsOf(file).filter((folder) => placeIn(folder, file).place < 0))
    report(`${file} has no place in the order of ${parent}: ${ORDERS[parent]}.`);
  // Examples in comments import the package by name.
  const source = readFileSync(file, 'utf8').replace(/^\s*\/\*\*.*?\*\//gms, '');
  for (const [, specifier] of source.matchAll(/(?:from |import\(|^import )'([^']+)'/gm)) {
    const problem = problemWith(file, specifier);
    if (problem) report(`${file} imports ${specifier}, but ${problem}.`);
  }
}
for (const folder of new Set(files.map(posix.dirname))) {
  const count = files.filter((file) => posix.dirname(file) === folder).length;
  if (count > MOST_FILES) report(`${folder} has ${count} source files. Split it: the most is ${MOST_FILES}.`);
}
