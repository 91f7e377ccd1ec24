// The libraries of the scoreboard: how each is installed, checked, and called directly.
import { existsSync, mkdirSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { CACHE, folderOf, fromConda, fromDebian, fromMaven, fromNpm, fromPypi, output, ROOT } from './install.mjs';

/**
 * A library that is ready to be checked.
 *
 * @typedef {object} Installed
 * @property {string[]} target - What `geocoverage check` is given.
 * @property {string} language - That of its findings.
 * @property {(code: string, cwd: string) => Promise<string>} run - What a finding's code prints, in an empty folder.
 * @property {Record<string, string>} [env]
 * @property {string} [version] - Where the report does not tell it.
 * @property {() => Promise<void>} [stop]
 *
 * @typedef {(name: string) => Promise<Installed>} Installer
 */

const PROTOCOLS = join(ROOT, 'conformance/adapters');
const quoted = (/** @type {string} */ word) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * Runs code as a file of this name.
 *
 * @param {string} file
 * @param {string[]} command
 * @param {Record<string, string>} [env]
 * @returns {Installed['run']}
 */
const script =
  (file, [program, ...args], env) =>
  (code, cwd) => {
    writeFileSync(join(cwd, file), code);
    return output(program, [...args, file], { cwd, env, timeout: 120_000 });
  };

/**
 * @param {string} project - The folder whose packages the code may import.
 * @returns {Pick<Installed, 'language' | 'run'>}
 */
const inNode = (project) => ({
  language: 'js',
  run(code, cwd) {
    symlinkSync(join(project, 'node_modules'), join(cwd, 'node_modules'));
    return script('finding.mjs', [process.execPath])(code, cwd);
  },
});

/**
 * @param {string} adapter
 * @param {string} python
 * @param {Record<string, string>} [env]
 * @returns {Installed}
 */
const inPython = (adapter, python, env) => ({
  target: [adapter, '--python', python],
  env: { ...env, OPENBLAS_NUM_THREADS: '1' },
  language: 'python',
  run: script('finding.py', [python], env),
});

/** @param {string} name */
function pythonAdapterOf(name) {
  const own = join(folderOf(name), 'adapter.py');
  return existsSync(own) ? own : name;
}

/** @type {Installer} */
const builtIn = async (name) => ({ target: [name], ...inNode(ROOT) });

/** @type {Installer} */
const npm = async (name) => ({
  version: await fromNpm(name),
  target: [join(folderOf(name), 'adapter.mjs')],
  ...inNode(folderOf(name)),
});

/** @type {Installer} */
const pypi = async (name) => inPython(pythonAdapterOf(name), await fromPypi(name));

/** @type {Installer} */
async function gdal(name) {
  const prefix = process.env.GDAL_PREFIX ?? (await fromConda('gdal', ['gdal=3.12.2', 'libgdal-netcdf', 'netcdf4']));
  const env = { PROJ_DATA: join(prefix, 'share/proj'), GDAL_DATA: join(prefix, 'share/gdal'), PROJ_NETWORK: 'OFF' };
  return inPython(pythonAdapterOf(name), join(prefix, 'bin/python'), env);
}

/** @type {Installer} */
async function maven(name) {
  const [jars, classes] = [await fromMaven(name), join(CACHE, name, 'classes')];
  const sources = readdirSync(folderOf(name)).filter((file) => file.endsWith('.java'));
  mkdirSync(classes, { recursive: true });
  // A run is too short for the optimising compiler to pay.
  const quick = ['-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC'];
  const flags = [...quick.map((flag) => `-J${flag}`), '-proc:none', '-encoding', 'UTF-8', '-cp', jars, '-d', classes];
  await output('javac', [...flags, join(PROTOCOLS, 'Protocol.java'), ...sources], { cwd: folderOf(name) });
  const derbyLog = `-Dderby.stream.error.file=${join(dirname(classes), 'derby.log')}`;
  const java = ['java', ...quick, derbyLog, '-Djava.awt.headless=true', '-cp', classes + delimiter + jars];
  return {
    target: ['--command', [...java, 'Adapter'].map(quoted).join(' ')],
    language: 'java',
    run: script('Finding.java', java),
  };
}

/** @type {Installer} */
async function terra(name) {
  await fromDebian(['r-cran-terra', 'r-cran-jsonlite']);
  return { target: [join(folderOf(name), 'adapter.R')], language: 'r', run: script('finding.R', ['Rscript']) };
}

/** @type {Installer} */
async function postgis(name) {
  await fromDebian(['postgresql-15', 'postgresql-15-postgis-3']);
  await fromNpm(name);
  const { env, version, stop } = await (await import('./adapters/postgis/serve.mjs')).start();
  const run = script('finding.sql', ['sh', '-c', 'psql -XqAt < "$0" 2>&1'], env);
  return { target: [join(folderOf(name), 'adapter.mjs')], env, version, stop, language: 'sql', run };
}

/**
 * @param {string[]} packages - What the server and its findings need of Debian.
 * @returns {Installer}
 */
const server = (packages) => async (name) => {
  await fromDebian(packages);
  const { url, version, stop } = await (await import(`./adapters/${name}/serve.mjs`)).start();
  return {
    target: ['--url', url],
    version,
    stop,
    language: 'sh',
    run: script('finding.sh', ['sh', '-e'], { URL: url }),
  };
};

/**
 * Each library, in the order of the page. `runs` lowers the number of cases where calls are slow, and
 * `timeout` sets the milliseconds that a call may take.
 *
 * @type {Record<string, { install: Installer, runs?: number, timeout?: number }>}
 */
export const LIBRARIES = {
  reference: { install: builtIn },
  // SIS searches the EPSG database, for many seconds, when it first meets a system without a code.
  sis: { install: maven, runs: 50, timeout: 120_000 },
  gdal: { install: gdal, runs: 50 },
  'gdal-netcdf': { install: gdal, runs: 50 },
  rasterio: { install: pypi, runs: 50 },
  terra: { install: terra, runs: 20, timeout: 60_000 },
  postgis: { install: postgis, runs: 20, timeout: 5000 },
  geotiff: { install: builtIn },
  geoblaze: { install: builtIn, runs: 50 },
  openlayers: { install: npm, runs: 20 },
  geowarp: { install: npm },
  covutils: { install: npm },
  xarray: { install: pypi, runs: 50 },
  scipy: { install: pypi },
  numpy: { install: pypi },
  exactextract: { install: pypi },
  matplotlib: { install: pypi, runs: 50 },
  turf: { install: npm },
  'd3-delaunay': { install: npm },
  'honeycomb-grid': { install: npm },
  everpolate: { install: npm },
  morton: { install: npm },
  hilbertcurve: { install: pypi },
  mapserver: { install: server(['cgi-mapserver', 'curl', 'gdal-bin']) },
  pygeoapi: { install: server(['curl', 'gdal-bin']) },
};
