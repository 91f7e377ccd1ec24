// Bundles the command and the worker, since loading hundreds of modules takes longer than most jobs do.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

/** The packages that most commands need. The others stay in node_modules, with the WebAssembly that they look for. */
const BUNDLED =
  /^(commander|proj4|papaparse|tinyqueue|flatbush|robust-predicates|betterknown|@rgrove\/parse-xml|fast-png|fflate|@jsquash|delaunator)(\/|$)/;

/**
 * The text of a script in ASCII, which needs `require`, and the URL `bundleUrl` of a file in the folder `base`.
 *
 * @type {(entry: string, base: string) => Promise<string>}
 */
async function bundle(entry, base) {
  /** The way from the bundle to the compiled module of a source file. @type {(source: string) => string} */
  const compiled = (source) =>
    `./${relative(base, join('dist', relative('.', source)))}`.replaceAll(sep, '/').replace(/\.ts$/, '.js');
  /** @type {import('esbuild').Plugin} */
  const inPlace = {
    name: 'in-place',
    setup(bundler) {
      bundler.onResolve({ filter: /^#platform$/ }, () => ({ path: resolve('impl/platform/node.ts') }));
      // commander loads child processes, and so the whole network stack, for a feature that we do not use.
      bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
        /[\\/]commander[\\/]/.test(importer) ? { path, namespace: 'on-demand' } : undefined,
      );
      bundler.onLoad({ filter: /./, namespace: 'on-demand' }, ({ path }) => ({
        contents: `module.exports = new Proxy({}, { get: (_, name) => require('${path}')[name] });`,
      }));
      bundler.onResolve({ filter: /^[^.#]/ }, ({ path, importer }) =>
        isBuiltin(path) || BUNDLED.test(path) || importer.includes('node_modules') ? undefined : { external: true },
      );
      bundler.onResolve({ filter: /^\..*\/(checking|conformance)\// }, ({ path, resolveDir }) => ({
        path: compiled(join(resolveDir, path)),
        external: true,
      }));
      // A module that finds files beside itself goes on looking where it was compiled to.
      bundler.onLoad({ filter: /\.ts$/ }, ({ path }) => ({
        contents: readFileSync(path, 'utf8').replaceAll(
          'import.meta.url',
          `new URL('${compiled(path)}', bundleUrl).href`,
        ),
        loader: 'ts',
        resolveDir: dirname(path),
      }));
    },
  };
  const { outputFiles, metafile } = await build({
    entryPoints: [`./${entry}`],
    bundle: true,
    write: false,
    metafile: true,
    target: 'es2022',
    format: 'iife',
    globalName: 'bundled',
    platform: 'node',
    minifyWhitespace: true,
    lineLimit: 200,
    define: { 'import.meta.url': 'bundleUrl' },
    plugins: [inPlace],
    logLevel: 'error',
  });
  for (const { path, kind } of Object.values(metafile.outputs)[0].imports)
    if (kind !== 'dynamic-import' && !isBuiltin(path))
      throw new Error(`The bundle of ${entry} leaves ${path} out, so only import() may load that.`);
  const escaped = (/** @type {string} */ unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `'use strict';${outputFiles[0].text.replace(/[\x80-\uffff]/g, escaped)}`;
}

/** Makes a file the only one of its folder. @type {(folder: string, name: string, text: string) => void} */
function save(folder, name, text) {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, name), text);
}

const located = `'use strict';const bundleUrl = require('node:url').pathToFileURL(__filename).href;`;
save('dist/impl/bundle', 'worker.cjs', located + (await bundle('impl/worker.ts', 'dist/impl/bundle')));

// cli/main.ts runs this one, and lends it import(), which a script from a cache does not have.
const body = (await bundle('cli/program.ts', 'dist/cli')).replace(/\bimport\((?=\s*")/g, 'importModule(');
save('dist/cli/bundle', 'program.js', `(function (require, importModule, bundleUrl) {${body}\nreturn bundled;})`);
execFileSync(process.execPath, ['scripts/warm-bundle.mjs'], { stdio: ['ignore', 'ignore', 'inherit'] });
