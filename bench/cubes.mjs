import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { openCube } from 'geocoverage/cubes';
import { alone, report, run } from './measure.mjs';

const folder = process.argv[2];
if (!process.env.GDAL_PREFIX) throw new Error('Set GDAL_PREFIX to a conda environment with xarray, netcdf4 and zarr.');
const script = fileURLToPath(new URL('cubes_peer.py', import.meta.url));
/** @param {...string} args */
const xarray = (...args) => run(join(process.env.GDAL_PREFIX ?? '', 'bin/python'), script, ...args);

/** @type {Record<string, (cube: import('geocoverage/cubes').DataCube) => Promise<number | null | undefined>>} */
const TASKS = {
  slice: async (cube) => (await cube.sliceByIndex({ time: 55 }).read()).evaluateAsDouble([0.1, 89.9])[0],
  series: async (cube) => (await cube.series([12.3, 42.1]))[0].values?.[0],
};

/**
 * Opens the file anew, so that nothing is cached.
 *
 * @param {string} task
 * @param {string} file
 */
async function once(task, file) {
  globalThis.gc?.();
  const [start, used] = [performance.now(), process.cpuUsage()];
  const cube = await openCube(file);
  const first = await TASKS[task](cube);
  await cube.close();
  const { user, system } = process.cpuUsage(used);
  return { wall: performance.now() - start, processor: (user + system) / 1000, first };
}

xarray('make', folder);
for (const [format, file] of [
  ['NetCDF-4', `${folder}/cube.nc`],
  ['Zarr', `${folder}/cube.zarr`],
]) {
  for (const task of Object.keys(TASKS)) {
    const theirs = JSON.parse(xarray(task, file));
    const ours = [];
    for (const _ of theirs) ours.push(await once(task, file));
    if (ours[0].first !== theirs[0].first) throw new Error(`We read ${ours[0].first}, and xarray ${theirs[0].first}.`);
    const [wall, processor] = ['wall', 'processor'].map((key) =>
      [ours, theirs].map((runs) => Math.min(...runs.map((figures) => figures[key]))),
    );
    report(`Opening ${format} and reading a ${task}, against xarray`, wall[0], wall[1]);
    report('The same in processor time', processor[0], processor[1]);
  }
}

for (const [format, name] of [
  ['classic NetCDF', 'classic'],
  ['NetCDF-4', 'hdf5'],
]) {
  const { megabytes } = alone(
    `import { openCube } from 'geocoverage/cubes';
    const [[value]] = await (await openCube(process.argv[1])).sliceByIndex({ time: 1099 }).sample([[12.3, 42.1]]);
    if (!(value > 200)) throw new Error('It read ' + value);`,
    `${folder}/${name}.nc`,
  );
  report(`Peak memory for one value of 4.6 GB of ${format}`, megabytes, undefined, 'MB');
}
