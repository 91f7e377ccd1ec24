// The public surface as text: the declarations of each entry point, the flags of the command and the requirement ids.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { REQUIREMENTS } from '../dist/conformance/index.js';

const ENTRIES = {
  api: 'api/index',
  geocoverage: 'impl/index',
  cubes: 'impl/cubes',
  conformance: 'conformance/index',
  vitest: 'conformance/vitest',
};

function declarations(name, entry) {
  const folder = mkdtempSync(join(tmpdir(), 'geocoverage-api-'));
  const quiet = { default: { logLevel: 'none' } };
  const config = ExtractorConfig.prepare({
    packageJsonFullPath: resolve('package.json'),
    configObject: {
      projectFolder: resolve('.'),
      mainEntryPointFilePath: resolve(`dist/${entry}.d.ts`),
      newlineKind: 'lf',
      compiler: {
        overrideTsconfig: {
          compilerOptions: { strict: true, skipLibCheck: true, module: 'NodeNext', target: 'ES2022', types: [] },
          files: [`dist/${entry}.d.ts`],
        },
      },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: folder,
        reportTempFolder: folder,
        includeForgottenExports: false,
      },
      messages: { compilerMessageReporting: quiet, extractorMessageReporting: quiet, tsdocMessageReporting: quiet },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const report = readFileSync(join(folder, `${name}.api.md`), 'utf8');
  rmSync(folder, { recursive: true });
  return `${/```ts\n(.*)```/s
    .exec(report)[1]
    .replace(/^ *\/\/ .*\n/gm, '')
    .trim()}\n`;
}

function flags() {
  const help = (...command) =>
    execFileSync(process.execPath, ['dist/cli/main.js', ...command, '--help'], { encoding: 'utf8' });
  const commands = [
    ...help()
      .split('Commands:')[1]
      .split('\n\n')[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm),
  ].map(([, name]) => name);
  return commands
    .map((name) => {
      const text = help(name);
      const options = [...text.matchAll(/^ {2}(-.*?)(?: {2}|$)/gm)].map(([, option]) => `  ${option}\n`);
      return `${/^Usage: (.*)/.exec(text)[1]}\n${options.join('')}`;
    })
    .join('');
}

/** The content of each file of the report, by path. */
export function apiReport() {
  return {
    ...Object.fromEntries(
      Object.entries(ENTRIES).map(([name, entry]) => [`surface/${name}.txt`, declarations(name, entry)]),
    ),
    'surface/command.txt': flags(),
    'surface/requirement-ids.txt': REQUIREMENTS.map(({ id, level }) => `${id} ${level}\n`)
      .sort()
      .join(''),
  };
}
