// Runs the suite strictly on the reference, once for each seed: node scripts/many-seeds.mjs [COUNT] [FIRST]

import { check } from '../dist/conformance/index.js';
import { openCube } from '../dist/impl/cubes.js';
import { referenceFactory } from '../dist/impl/index.js';

const [count = 100, first = 1] = process.argv.slice(2).map(Number);
if (!(Number.isInteger(count) && count >= 1 && Number.isInteger(first))) {
  console.error('Usage: node scripts/many-seeds.mjs [COUNT] [FIRST]');
  process.exit(2);
}

let clean = 0;
for (let seed = first; seed < first + count; seed++) {
  const report = await check(
    { name: 'reference', factory: { ...referenceFactory, openCube } },
    { seed, strict: true, timeout: 60_000 },
  );
  // The class service is for servers.
  const requirements = report.requirements.filter((requirement) => requirement.class !== 'service');
  const others = requirements.filter(({ status }) => status !== 'passed');
  for (const { id, status, reason, counterexample } of others)
    console.log(`seed ${seed}: ${id} ${status}: ${counterexample?.message ?? reason}`);
  if (others.length === 0) clean++;
  console.error(`seed ${seed}: ${requirements.length - others.length} of ${requirements.length} passed`);
}
console.log(`Every requirement passed on ${clean} of ${count} seeds.`);
process.exitCode = clean === count ? 0 : 1;
