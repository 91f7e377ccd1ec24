// Bundles the playground from the package's entry points, so the package must be built first.
import { spawnSync } from 'node:child_process';
import { copyFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { CONFORMANCE_CLASSES } from 'geocoverage/conformance';

const SOURCE = fileURLToPath(new URL('../playground', import.meta.url));

/** Classic scripts, since a browser loads no module from a file: URL. */
const CLASSIC = { bundle: true, minify: true, format: 'iife', platform: 'browser', target: 'es2022', charset: 'utf8' };

/** Writes index.html, its style and its one script into a folder. */
export async function buildPlayground(folder) {
  const worker = await build({
    ...CLASSIC,
    entryPoints: [join(SOURCE, 'worker/main.ts')],
    write: false,
    // The library needs import.meta only to start threads of its own, and the playground asks for none.
    logOverride: { 'empty-import-meta': 'silent' },
  });
  await build({
    ...CLASSIC,
    entryPoints: [join(SOURCE, 'page/main.ts')],
    outfile: join(folder, 'playground.js'),
    define: {
      WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text),
      SUITE_CLASSES: JSON.stringify(CONFORMANCE_CLASSES.filter((name) => name !== 'service')),
    },
  });
  for (const name of ['index.html', 'style.css']) await copyFile(join(SOURCE, name), join(folder, name));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const { status } = spawnSync(process.execPath, [tsc, '-p', SOURCE], { stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
  await buildPlayground(fileURLToPath(new URL('../site/playground', import.meta.url)));
}
