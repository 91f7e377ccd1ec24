// Runs the suite on each fault that was written without sight of it, and prints the share that some requirement catches.
// node scripts/unseen-faults.mjs [FOLDER] [SEED] [PART OF A NAME]
import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { ALL_REQUIREMENTS } from '../dist/conformance/classes/all.js';
import { DEFAULT_RUNS, runRequirement } from '../dist/conformance/runner/run-requirement.js';
import { referenceFactory } from '../dist/impl/index.js';

const [folder = 'test/faults/unseen', seed = '1', part = ''] = process.argv.slice(2);

/**
 * The first requirement that fails, of those that reach the faulty methods.
 *
 * @param {object} factory
 * @returns {Promise<string | undefined>}
 */
async function catcherOf(factory) {
  const reaching = ALL_REQUIREMENTS.filter(({ needs }) => needs.some((method) => method in factory));
  const adapter = { name: 'faulty', factory: { ...referenceFactory, ...factory } };
  // Fewer runs give the first of the same cases, and find most faults sooner.
  const related = ALL_REQUIREMENTS.filter(
    (own) => !reaching.includes(own) && reaching.some((other) => other.class === own.class),
  );
  for (const [runs, requirements] of [
    [4, reaching],
    [DEFAULT_RUNS, reaching],
    [DEFAULT_RUNS, related],
  ]) {
    for (const requirement of requirements) {
      const unshrunk = { ...requirement, given: (...args) => fc.noShrink(requirement.given(...args)) };
      const { status, id, level, counterexample } = await runRequirement(unshrunk, adapter, {
        seed: Number(seed),
        runs,
        timeout: 60_000,
      });
      if (status === 'failed')
        return `${id} (${level}): ${counterexample.message.slice(0, 70)} ${counterexample.error?.name ?? ''}`;
    }
  }
  return undefined;
}

const files = readdirSync(folder).filter((name) => name !== 'plumbing.mjs');
const modules = await Promise.all(files.map((name) => import(pathToFileURL(resolve(folder, name)).href)));
const faults = modules.flatMap((module) => module.default).filter(({ name }) => new RegExp(part).test(name));
let caught = 0;
for (const { name, factory } of faults) {
  const catcher = await catcherOf(factory);
  if (catcher) caught++;
  console.log(`${catcher ? 'caught' : 'MISSED'} ${name}${catcher ? `\n         ${catcher}` : ''}`);
}
console.log(`${caught} of ${faults.length} caught.`);
