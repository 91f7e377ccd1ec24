import { existsSync, mkdirSync, readFileSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { examples } from '../shell/arguments.js';
import { saveFile } from '../shell/job.js';

async function writeFixtures(folder: string, { overwrite = false }: { overwrite?: boolean }): Promise<void> {
  const [{ FIXTURES, fileOf }, { configurationsFor }, { READERS }] = await Promise.all([
    import('../../conformance/service/fixtures.js'),
    import('../../conformance/service/configurations.js'),
    import('../checking/readers.js'),
  ]);
  if (statSync(folder, { throwIfNoEntry: false })?.isDirectory() === false)
    throw new Error(`${folder} is a file. Give a folder to write into.`);
  const pathOf = (name: string) => resolve(folder, name);
  const configurations = configurationsFor(pathOf, READERS);
  const files = [
    ...FIXTURES.map((fixture) => [pathOf(`${fixture.name}.tif`), Buffer.from(fileOf(fixture))] as const),
    ...Object.entries(configurations).map(([name, text]) => [pathOf(name), Buffer.from(text)] as const),
  ];
  const [changed] =
    files.find(([path, bytes]) => existsSync(path) && !overwrite && !bytes.equals(readFileSync(path))) ?? [];
  if (changed) throw new Error(`${changed} exists, and differs. Nothing was written; add --overwrite to replace it.`);
  mkdirSync(folder, { recursive: true });
  for (const [path, bytes] of files) await saveFile(path, bytes, true);
  console.log(
    `Wrote ${FIXTURES.length} GeoTIFFs to ${folder}, with ${Object.keys(configurations).join(', ')}.
Publish each under its file name without ".tif", then run:
  geocoverage check --url URL`,
  );
}

export function defineFixtures(program: Command): void {
  program
    .command('fixtures')
    .description('write the GeoTIFFs that a server publishes in order to be checked')
    .argument('<folder>', 'where to write them, with a configuration for MapServer and for pygeoapi')
    .option('--overwrite', 'replace files that differ')
    .addHelpText('after', examples('fixtures fixtures'))
    .action(writeFixtures);
}
