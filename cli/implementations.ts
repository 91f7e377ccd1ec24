import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { geoblazeAdapter } from '../conformance/adapters/geoblaze.js';
import { geotiffAdapter } from '../conformance/adapters/geotiff.js';
import { CONFORMANCE_CLASSES, type Implementation } from '../conformance/implementation.js';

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

/** A built-in implementation by name, or the default export of a module. */
export async function loadImplementation(target: string): Promise<Implementation> {
  if (target === 'geoblaze') return geoblazeAdapter(...peer('geoblaze'));
  if (target === 'geotiff') return geotiffAdapter(...peer('geotiff'));
  if (target === 'reference') {
    const { version } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
    return {
      name: 'geocoverage',
      version,
      factory: (await import('../impl/reference-factory.js')).referenceFactory,
      classes: CONFORMANCE_CLASSES,
    };
  }
  if (!existsSync(target))
    throw new Error(`There is no file "${target}". Give a module's path, or one of reference, geotiff, geoblaze.`);
  const module = await import(pathToFileURL(resolve(target)).href).catch((error) =>
    Promise.reject(new Error(`${target} could not be loaded: ${error?.message ?? error}`)),
  );
  return module.default;
}
