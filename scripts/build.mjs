// Type-checks and compiles the source into dist/, and adds the files that the compiler does not make.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const { status } = spawnSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc')], {
  stdio: 'inherit',
});
if (status !== 0) process.exit(status ?? 1);

const forBrowsers = {
  bundle: true,
  minify: true,
  target: 'es2022',
  format: 'esm',
  platform: 'browser',
  loader: { '.wasm': 'binary' },
  logLevel: 'error',
};
for (const name of ['browser-jpeg', 'browser-webp', 'browser-xz'])
  await build({ ...forBrowsers, entryPoints: [`impl/platform/${name}.ts`], outfile: `dist/impl/platform/${name}.js` });
await build({ ...forBrowsers, entryPoints: ['dist/impl/worker.js'], outfile: 'dist/impl/worker.browser.js' });
await import('./bundle-for-node.mjs');
cpSync('cli/templates', 'dist/cli/templates', { recursive: true });
for (const name of readdirSync('conformance/adapters').filter((file) => /\.(py|java|R|json)$/.test(file)))
  cpSync(`conformance/adapters/${name}`, `dist/conformance/adapters/${name}`);
chmodSync('dist/cli/main.js', 0o755);
