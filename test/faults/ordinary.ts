// Faults that were written without sight of the suite, and that the suite has since been mended to catch.
import { readdirSync } from 'node:fs';
import { referenceFactory } from './ordinary/plumbing.mjs';

const files = ['ordinary', 'unseen'].flatMap((folder) =>
  readdirSync(new URL(folder, import.meta.url))
    .filter((name) => name !== 'plumbing.mjs')
    .map((name) => [folder, name.replace('.mjs', '')]),
);
const modules = await Promise.all(files.map(([folder, name]) => import(`./${folder}/${name}.mjs`)));

export const ordinaryFaults = modules
  .flatMap((module) => module.default)
  .filter(({ fails }) => fails)
  .map(({ name, fails, factory, shows }) => ({
    name,
    home: 'ordinary',
    fails: fails.split(' '),
    // They wrap the built package, whose operations take only its own coverages.
    factory: { ...referenceFactory, ...factory },
    shows,
  }));
