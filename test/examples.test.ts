// Compiles and runs the examples of the README and the manual, in a project that has the package and a small elevation model.

import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { writeGeoTiff } from '../impl/index.js';
import { air } from './cubes.js';
import { withServer } from './servers/server.js';
import { command, hills, run, scratch } from './setting.js';

const path = scratch();
const [MAIN, TSC, VITEST] = [
  'dist/cli/main.js',
  'node_modules/typescript/bin/tsc',
  'node_modules/vitest/vitest.mjs',
].map((file) => resolve(file));

// The scoreboard runs its own snippets.
const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md') && !page.includes('scoreboard'),
);
const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code], i) => ({
    language,
    code,
    name: `${page.replace(/^docs\/|\.md$/g, '')}-${i + 1}${code.includes('/vitest') ? '.test' : ''}`,
  }));
const blocks = pages.flatMap(blocksOf);
const programs = blocks.filter(({ language }) => language === 'js' || language === 'ts');

beforeAll(async () => {
  mkdirSync(path('node_modules'));
  symlinkSync(resolve('.'), path('node_modules/geocoverage'));
  for (const name of ['geotiff', 'vitest', '@types'])
    symlinkSync(resolve('node_modules', name), path(`node_modules/${name}`));
  await writeGeoTiff(hills(300), path('dem.tif'));
  writeFileSync(path('air.nc'), air());
  command('init', path('adapter.mjs'));
  for (const { name, language, code } of programs) writeFileSync(path(`${name}.m${language}`), code);
});

it('marks every block with a language', () => {
  expect(blocks.filter(({ language }) => !['js', 'ts', 'sh', 'json', 'text'].includes(language))).toEqual([]);
});

it('compiles every example', async () => {
  const flags =
    '--allowJs --checkJs --noImplicitAny false --module nodenext --target es2023 --types node --skipLibCheck --outDir out';
  const files = programs.map(({ name, language }) => `${name}.m${language}`);
  expect(await run(process.execPath, [TSC, ...flags.split(' '), ...files], { cwd: path() })).toMatchObject({
    status: 0,
    stdout: '',
  });
});

it.each(programs)('runs $name', async ({ name, language, code }) => {
  const file = `${language === 'ts' ? 'out/' : ''}${name}.mjs`;
  const args = name.endsWith('.test')
    ? [VITEST, 'run', file, '--exclude', 'out']
    : code.includes('export default')
      ? [MAIN, 'check', file, '--requirement', 'geotiff/strips']
      : [file];
  const { status, stdout, stderr } = await run(process.execPath, args, { cwd: path() });
  expect(status, stdout + stderr).toBe(0);
  const promised = [...code.matchAll(/\/\/ → (.*)/g)].map(([, line]) => line);
  expect(stdout.split('\n').slice(0, promised.length)).toEqual(promised);
});

const commandsOf = (page) =>
  blocksOf(page).flatMap(({ language, code }) => (language === 'sh' && code.match(/(?<=^npx geocoverage ).*/gm)) || []);

it.each(pages.filter((page) => commandsOf(page).length > 0))('runs the commands of %s in turn', async (page) => {
  const cwd = path(page);
  mkdirSync(cwd, { recursive: true });
  for (const file of ['dem.tif', 'air.nc']) symlinkSync(path(file), `${cwd}/${file}`);
  for (const line of commandsOf(page)) {
    const { status, stderr } = await withServer({ only: ['geographic'] }, (url) =>
      run('sh', ['-c', `URL=${url}; "$0" "$1" ${line}`, process.execPath, MAIN], { cwd }),
    );
    expect(status, `${line}\n${stderr}`).toBe(0);
  }
});

it("prints the README's counterexample", () => {
  const { code } = blocksOf('README.md').find(({ language }) => language === 'text');
  expect(command(.../replay +geocoverage (.*)/.exec(code)[1].split(' ')).stdout).toContain(code);
});
