// Records what a release writes, for the tests to run against every later build:
//   node test/releases/record.mjs PATH_OF_A_BUILT_RELEASE
// The folder of its version holds the inputs, and gets the results in generated/.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { runProgram } from './run-program.mjs';

if (process.argv.length !== 3) throw new Error('Give the path of a release that has been installed and built.');
const release = resolve(process.argv[2]);
const { version } = JSON.parse(readFileSync(join(release, 'package.json'), 'utf8'));
const inputs = join('test/releases', version);
const out = join(inputs, 'generated');
const adapter = `./${inputs}/faulty-adapter.mjs`;

/**
 * @param {number} expected - The exit status.
 * @param {string[]} args
 */
function command(expected, ...args) {
  const { status, stderr } = spawnSync(process.execPath, [join(release, 'dist/cli/main.js'), ...args]);
  if (status !== expected) throw new Error(`"${args.join(' ')}" ended with status ${status}: ${stderr}`);
}

const program = runProgram(join(inputs, 'program.mts'), release);
if (program.status !== 0) throw new Error(`The program does not work with ${version}:\n${program.output}`);

rmSync(out, { recursive: true, force: true });
mkdirSync(join(out, 'coverages'), { recursive: true });
cpSync(join(release, 'surface'), join(out, 'surface'), { recursive: true });

const { coverages } = await import(pathToFileURL(join(inputs, 'coverages.mjs')).href);
const library = await import(pathToFileURL(join(release, 'dist/impl/index.js')).href);
for (const [name, coverage] of Object.entries(coverages(library))) {
  writeFileSync(join(out, `coverages/${name}.json`), `${JSON.stringify(coverage)}\n`);
  // The transferable form holds byte arrays, which the test puts back.
  const transferable = JSON.stringify(coverage.toTransferable().data, (_, value) =>
    value instanceof Uint8Array ? { $bytes: [...value] } : value,
  );
  writeFileSync(join(out, `coverages/${name}.transferable.json`), `${transferable}\n`);
}

command(0, 'init', join(out, 'adapter.mjs'));
command(0, 'init', join(out, 'adapter.py'));
command(0, 'check', adapter, '--seed', '1', '--expect', join(out, 'known-failures.json'), '--update');
command(0, 'check', 'geoblaze', '--seed', '1', '--expect', join(out, 'known-failures-geoblaze.json'), '--update');
// For geoblaze these give every status, failures of both levels, and a case with an infinity.
const selection = [
  'coverage/envelope',
  'coverage/asked-twice',
  'coverage/evaluate-fields',
  'grid-evaluate/cell-value',
  'grid-evaluate/infinite-samples',
  'grid-evaluate/half-open-cells',
].flatMap((id) => ['--requirement', id]);
command(1, 'check', 'geoblaze', ...selection, '--seed', '1', '--format', 'json', '--output', join(out, 'report.json'));
