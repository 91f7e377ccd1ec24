// Compiles and runs the `@example` of every export, and compares what it prints with its `// →` comments.

import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { beforeAll, expect, it } from 'vitest';
import { writeGeoTiff } from '../impl/index.js';
import { air } from './cubes.js';
import { hills, run, scratch } from './setting.js';

const path = scratch();

const examples = ['api', 'impl', 'conformance']
  .flatMap((part) => readdirSync(part, { recursive: true }).map((name) => `${part}/${name}`))
  .filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))
  .flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/@example.*\n((?: *\*(?!\/).*\n)*?) *\* ```\n/g)].map(([, block], i) => ({
      name: `${file.replace(/\.ts$/, '').replaceAll('/', '.')}-${i + 1}`,
      code: block.replace(/^ *\* ?/gm, '').replace(/^.*?```ts\n/s, ''),
    })),
  );
// One that registers tests can run only under vitest, as the manual's does.
const programs = examples.filter(({ code }) => !code.includes('/vitest'));

/** One process runs them all, each in a folder of its own, since loading the package takes longer than most of them. */
const RUNNER = `
import { copyFileSync, mkdirSync, writeFileSync } from 'node:fs';
import { format } from 'node:util';
const [home, printed] = [process.cwd(), {}];
for (const name of process.argv.slice(2)) {
  mkdirSync(home + '/' + name);
  process.chdir(home + '/' + name);
  for (const file of ['dem.tif', 'air.nc']) copyFileSync('../' + file, file);
  const lines = (printed[name] = []);
  console.log = (...values) => lines.push(...format(...values).split('\\n'));
  await import('./out/' + name + '.mjs').catch((error) => lines.unshift('It threw ' + error.stack));
}
writeFileSync(home + '/printed.json', JSON.stringify(printed));
process.exit();`;

let compiled: unknown;
let printed: Record<string, string[]>;

beforeAll(async () => {
  mkdirSync(path('node_modules'));
  symlinkSync(resolve('.'), path('node_modules/geocoverage'));
  for (const name of ['geotiff', 'vitest', '@types'])
    symlinkSync(resolve('node_modules', name), path(`node_modules/${name}`));
  await writeGeoTiff(hills(300), path('dem.tif'));
  writeFileSync(path('air.nc'), air());
  for (const { name, code } of examples) writeFileSync(path(`${name}.mts`), code);
  writeFileSync(path('runner.mjs'), RUNNER);
  const flags = '--strict --module nodenext --target es2023 --types node --skipLibCheck --outDir out'.split(' ');
  const files = examples.map(({ name }) => `${name}.mts`);
  compiled = await run(process.execPath, [resolve('node_modules/typescript/bin/tsc'), ...flags, ...files], {
    cwd: path(),
  });
  await run(process.execPath, ['runner.mjs', ...programs.map(({ name }) => name)], { cwd: path() });
  printed = JSON.parse(readFileSync(path('printed.json'), 'utf8'));
});

it('compiles every example', () => {
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
});

it.each(programs)('prints what $name promises', ({ name, code }) => {
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(promised).not.toEqual([]);
  expect(printed[name]).toEqual(promised);
});

it('has an example for every function and class, and for every interface of api that has a method', () => {
  const { exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.values(exports).flatMap(({ types }) => types ?? []);
  const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, types: [], skipLibCheck: true });
  const checker = program.getTypeChecker();
  const needsOne = (symbol) =>
    symbol.flags & (ts.SymbolFlags.Function | ts.SymbolFlags.Class) ||
    (symbol.flags & ts.SymbolFlags.Variable && checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0) ||
    (symbol.flags & ts.SymbolFlags.Interface &&
      symbol.declarations[0].getSourceFile().fileName.includes('dist/api/') &&
      checker
        .getDeclaredTypeOfSymbol(symbol)
        .getProperties()
        .some(({ flags }) => flags & ts.SymbolFlags.Method));
  const lacking = entries
    .flatMap((entry) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .filter((symbol) => needsOne(symbol) && !symbol.getJsDocTags().some(({ name }) => name === 'example'))
    .map(({ name, declarations }) => `${name} in ${declarations[0].getSourceFile().fileName.split('dist/')[1]}`);
  expect([...new Set(lacking)].join('\n')).toBe('');
});
