// Bundles the command and the worker, since loading hundreds of modules takes longer than most jobs do.
import { readFileSync, rmSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { dirname, join, relative, resolve, sep } from 'node:path';
import { build } from 'esbuild';

/** The packages that most commands need. The others stay in node_modules, with the WebAssembly that they look for. */
const BUNDLED =
  /^(commander|proj4|papaparse|tinyqueue|workerpool|flatbush|robust-predicates|betterknown|@rgrove\/parse-xml|fast-png|fflate|delaunator)(\/|$)/;

/** @type {(entry: string, outdir: string) => Promise<unknown>} */
function bundle(entry, outdir) {
  /** The way from the bundle to the compiled module of a source file. @type {(source: string) => string} */
  const compiled = (source) =>
    relative(outdir, join('dist', relative('.', source)))
      .replaceAll(sep, '/')
      .replace(/\.ts$/, '.js');
  /** @type {import('esbuild').Plugin} */
  const inPlace = {
    name: 'in-place',
    setup(bundler) {
      bundler.onResolve({ filter: /^#platform$/ }, () => ({ path: resolve('impl/platform/node.ts') }));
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
          `new URL('${compiled(path)}', import.meta.url).href`,
        ),
        loader: 'ts',
        resolveDir: dirname(path),
      }));
    },
  };
  rmSync(outdir, { recursive: true, force: true });
  return build({
    entryPoints: [`./${entry}`],
    outdir,
    bundle: true,
    splitting: true,
    target: 'es2022',
    format: 'esm',
    platform: 'node',
    banner: {
      js: `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);`,
    },
    plugins: [inPlace],
    logLevel: 'error',
  });
}

await Promise.all([bundle('cli/program.ts', 'dist/cli/bundle'), bundle('impl/worker.ts', 'dist/impl/bundle')]);
