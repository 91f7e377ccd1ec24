// Checks each library, confirms what it fails, and writes the scoreboard: node scoreboard/run.mjs [FILE]
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { confirm } from './confirm.mjs';
import { FINDINGS } from './findings.mjs';
import { explain, scoreboardPage } from './page.mjs';
import { SERVERS, serverEntry } from './servers.mjs';

const SEED = '1';
const [output = 'docs/scoreboard.md'] = process.argv.slice(2);

const entries = Object.entries(FINDINGS).map(([library, findings]) => {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['dist/cli/main.js', 'check', library, '--seed', SEED, '--timeout', '30000', '--format', 'json'],
    { encoding: 'utf8', maxBuffer: 2 ** 28 },
  );
  if (status !== 0 && status !== 1) throw new Error(`${library} could not be checked. ${stderr}`);
  const report = JSON.parse(stdout);
  const confirmed = explain(report, findings).map((finding) => ({ ...finding, printed: confirm(library, finding) }));
  console.error(`${library}: ${confirmed.length} findings confirmed`);
  return { library, report, findings: confirmed };
});
for (const server of SERVERS) entries.push(await serverEntry(server, SEED));
writeFileSync(output, scoreboardPage(entries));
