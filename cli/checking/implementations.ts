import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import nodeModule, { createRequire } from 'node:module';
import { extname, join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { geoblazeAdapter } from '../../conformance/adapters/geoblaze.js';
import { geotiffAdapter } from '../../conformance/adapters/geotiff.js';
import { type Adapter, CONFORMANCE_CLASSES, type Implementation } from '../../conformance/implementation.js';
import type { CommandLine } from './command-process.js';

/** What to check: a JavaScript module, which may be a built-in one, or a program. */
export type Target = { readonly module: string } | { readonly command: CommandLine };

/** The built-in adapters of JavaScript libraries, by package. Each stands alone, since reproducing scripts quote its source. */
export const PEER_ADAPTERS: Readonly<Record<string, (library: never, version: string) => Implementation>> = {
  geoblaze: geoblazeAdapter,
  geotiff: geotiffAdapter,
};

/** What each built-in adapter in Python imports. */
const PYTHON_MODULES: Readonly<Record<string, string>> = { gdal: 'osgeo.gdal, numpy', rasterio: 'rasterio' };

/** What runs an adapter whose name has this ending. */
const INTERPRETERS: Readonly<Record<string, readonly string[]>> = {
  '.py': ['python3', '-B'],
  '.java': ['java'],
  '.r': ['Rscript'],
};

export const isTypeScript = (path: string): boolean => /\.m?ts$/.test(path);

function builtInPython(name: string, chosen: string | undefined): Target {
  const pythons = chosen ? [chosen] : ['python3', 'python', '/usr/bin/python3'];
  const python = pythons.find((program) => spawnSync(program, ['-c', `import ${PYTHON_MODULES[name]}`]).status === 0);
  if (!python)
    throw new Error(
      `${chosen ? `${chosen} cannot` : `None of ${pythons.join(', ')} can`} import ${PYTHON_MODULES[name]}. Choose a Python that has it with --python; on Debian, install python3-${name}.`,
    );
  return {
    command: [python, '-B', fileURLToPath(new URL(`../../conformance/adapters/${name}_adapter.py`, import.meta.url))],
  };
}

export function resolveTarget(name: string, { command, python }: { command?: string; python?: string }): Target {
  if (python !== undefined && !Object.hasOwn(PYTHON_MODULES, name) && !name.endsWith('.py'))
    throw new Error('--python is for gdal, rasterio, or an adapter whose name ends in .py.');
  if (command !== undefined) {
    if (!command.trim()) throw new Error('--command needs a program to run.');
    return { command };
  }
  if (Object.hasOwn(PYTHON_MODULES, name)) return builtInPython(name, python);
  const [program, ...flags] = (existsSync(name) && INTERPRETERS[extname(name).toLowerCase()]) || [];
  return program ? { command: [python ?? program, ...flags, resolve(name)] } : { module: name };
}

/** A peer library and its version: the one in the user's project, or else the one beside us. */
function peer(name: string): [library: never, version: string] {
  for (const from of [join(process.cwd(), 'package.json'), import.meta.url]) {
    const require = createRequire(from);
    const manifest = require.resolve
      .paths(name)
      ?.map((folder) => join(folder, name, 'package.json'))
      .find(existsSync);
    if (manifest) return [require(name) as never, JSON.parse(readFileSync(manifest, 'utf8')).version];
  }
  throw new Error(`${name} is not installed. Run: npm install --save-dev ${name}`);
}

function loadProblem(error: NodeJS.ErrnoException | undefined): string {
  const message = error?.message ?? String(error);
  if (error?.code === 'ERR_UNKNOWN_FILE_EXTENSION')
    return `${message}. Check a program in another language with --command, as in --command "ruby adapter.rb".`;
  return error?.name === 'SyntaxError' ? `${message}. Run it with node to see the line.` : message;
}

/** A built-in implementation by name, or the default export of a module. */
export async function loadImplementation(target: string): Promise<Adapter> {
  if (Object.hasOwn(PEER_ADAPTERS, target)) return PEER_ADAPTERS[target](...peer(target));
  if (target === 'reference') {
    const { version } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
    return {
      name: 'geocoverage',
      version,
      factory: {
        ...(await import('../../impl/reference-factory.js')).referenceFactory,
        openCube: (await import('../../impl/cubes.js')).openCube,
      },
      classes: CONFORMANCE_CLASSES,
    };
  }
  if (!existsSync(target))
    throw new Error(
      `There is no file "${target}". Give a module's path, or one of reference, geotiff, geoblaze, gdal, rasterio.`,
    );
  if (isTypeScript(target)) nodeModule.register('./typescript-hooks.js', import.meta.url);
  const module = await import(pathToFileURL(resolve(target)).href).catch((error) =>
    Promise.reject(new Error(`${target} could not be loaded: ${loadProblem(error)}`)),
  );
  if (module.default === undefined)
    throw new Error(`${target} has no default export. Write export default { name, factory }, or { name, functions }.`);
  return module.default;
}
