// Type-checks and compiles the source into dist/, and adds the files that the compiler does not make.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { status } = spawnSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(status ?? 1);

await build({
  entryPoints: ['dist/impl/worker.js'],
  outfile: 'dist/impl/worker.browser.js',
  bundle: true,
  minify: true,
  format: 'esm',
  platform: 'browser',
  logLevel: 'error',
});
cpSync('conformance/adapters/python', 'dist/conformance/adapters/python', {
  recursive: true,
  filter: (path) => !path.includes('__pycache__'),
});
chmodSync('dist/cli/main.js', 0o755);
