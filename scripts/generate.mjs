// Writes the committed files that follow from the code. With --check it writes nothing, and fails if one is out of date.

import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { scoreboardPage } from '../scoreboard/page.mjs';
import { readSummaries } from '../scoreboard/summary.mjs';
import { adapterPage } from './adapter-page.mjs';
import { apiReport } from './api-report.mjs';
import { compiledWasm } from './compile-wasm.mjs';
import { pictures } from './pictures.mjs';
import { placeArgumentsSource } from './place-arguments.mjs';
import { gapsInTraceability, requirementsPage, traceabilityPage } from './traceability.mjs';

const problems = gapsInTraceability();
const files = {
  ...apiReport(),
  ...pictures(),
  ...(await compiledWasm()),
  ...placeArgumentsSource(),
  'docs/adapters.md': await adapterPage(),
  'docs/requirements.md': requirementsPage(),
  'docs/scoreboard.md': scoreboardPage(readSummaries()),
  'docs/traceability.md': traceabilityPage(),
};

for (const [path, text] of Object.entries(files)) {
  const before = existsSync(path) ? readFileSync(path, 'utf8') : '';
  if (before === text) continue;
  const kept = new Set(text.split('\n'));
  const gone = path.startsWith('surface/') ? before.split('\n').filter((line) => !kept.has(line)) : [];
  const warning = gone.length > 0 ? ` These lines go, which may break programs that use them:\n${gone.join('\n')}` : '';
  if (process.argv.includes('--check')) problems.push(`${path} is out of date; run "npm run generate".${warning}`);
  else {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text);
    console.log(`Wrote ${path}.${warning}`);
  }
}

for (const problem of problems) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
