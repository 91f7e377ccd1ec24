// Enforces which part, and which folder of impl, may import which. The linter forbids cycles.
import { readdirSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';

const PARTS = {
  api: ['api'],
  impl: ['api', 'impl'],
  conformance: ['api', 'conformance'],
  cli: ['api', 'impl', 'conformance', 'cli'],
};
/** A folder imports only those before it. Files directly in impl come last. */
const LAYERS = ['platform', 'referencing', 'geometry', 'image', 'grid', 'coverage', 'processing', 'formats'];
const layerOf = (path) => (LAYERS.includes(path.split('/')[1]) ? LAYERS.indexOf(path.split('/')[1]) : LAYERS.length);

function problemWith(file, specifier) {
  const part = file.split('/')[0];
  if (!specifier.startsWith('.')) {
    if (part === 'api' || specifier.startsWith('geocoverage'))
      return 'api has no dependencies, and no part imports the package by name';
    if (specifier.startsWith('node:') && part !== 'cli' && file !== 'impl/platform/node.ts')
      return 'only the command and the Node platform use Node modules';
    return specifier === 'fast-check' && part !== 'conformance' ? 'only the suite uses fast-check' : undefined;
  }
  const target = posix.join(posix.dirname(file), specifier);
  if (!PARTS[part].includes(target.split('/')[0])) return `${part} imports only ${PARTS[part].join(', ')}`;
  return part === 'impl' && target.startsWith('impl/') && layerOf(target) > layerOf(file)
    ? 'a folder of impl imports only those before it'
    : undefined;
}

for (const part of Object.keys(PARTS)) {
  for (const name of readdirSync(part, { recursive: true }).filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))) {
    const file = `${part}/${name.replaceAll('\\', '/')}`;
    for (const [, specifier] of readFileSync(file, 'utf8').matchAll(/(?:from |import\(|^import )'([^']+)'/gm)) {
      const problem = problemWith(file, specifier);
      if (!problem) continue;
      console.error(`${file} imports ${specifier}, but ${problem}.`);
      process.exitCode = 1;
    }
  }
}
