// Runs each group of benchmarks, or those named, in a process of its own, and prints a Markdown table.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const groups =
  process.argv.length > 2
    ? process.argv.slice(2)
    : ['images', 'coverages', 'files', 'processing', 'zones', 'cubes', 'commands'];
const folder = mkdtempSync(join(tmpdir(), 'geocoverage-bench-'));
console.log('| work | ours | peer | ratio |\n|---|---|---|---|');
for (const group of groups) {
  if (spawnSync(process.execPath, ['--expose-gc', `bench/${group}.mjs`, folder], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
rmSync(folder, { recursive: true });
