import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

/** The least of a few runs, in milliseconds. The first also warms the compiler. */
export async function fastest(work, runs = 5) {
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    globalThis.gc?.();
    const start = performance.now();
    await work();
    least = Math.min(least, performance.now() - start);
  }
  return least;
}

/**
 * Prints one row of the table. Work that has no peer has no ratio.
 *
 * @param {string} work
 * @param {number} ours
 * @param {number} [peer]
 * @param {'ms' | 'MB'} [unit]
 */
export function report(work, ours, peer, unit = 'ms') {
  const [figure, against] = [ours, peer].map((amount) => `${Number(amount?.toPrecision(3))} ${unit}`);
  console.log(`| ${work} | ${figure} | ${peer === undefined ? '|' : `${against} | ${(ours / peer).toFixed(2)}`} |`);
}

export function run(program, ...args) {
  const { status, stdout, stderr } = spawnSync(program, args.map(String), { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${stderr}`);
  return stdout;
}

const prefix = process.env.GDAL_PREFIX;
if (prefix) Object.assign(process.env, { PROJ_DATA: `${prefix}/share/proj`, GDAL_DATA: `${prefix}/share/gdal` });

/** A program of the GDAL in GDAL_PREFIX, or else of the system's. @type {(name: string) => string} */
export const gdalProgram = (name) => `${prefix ?? '/usr'}/bin/${name}`;

export const gdal = (...args) =>
  JSON.parse(run(gdalProgram('python3'), fileURLToPath(new URL('gdal_peer.py', import.meta.url)), ...args));

/** Runs a script in a process of its own, and gives its time in milliseconds and its peak memory in megabytes. */
export function alone(script, ...args) {
  const start = performance.now();
  const peak = `process.on('exit', () => console.log(/VmHWM:\\s*(\\d+)/.exec(process.getBuiltinModule('fs').readFileSync('/proc/self/status', 'utf8'))[1]));`;
  const output = run(process.execPath, '--input-type=module', '-e', `${peak}\n${script}`, ...args);
  return { time: performance.now() - start, megabytes: Number(output.trim().split('\n').pop()) / 1024 };
}
