import { readFileSync } from 'node:fs';
import { extname } from 'node:path';
import { type Command, Option } from 'commander';
import { examples } from '../shell/arguments.js';
import { saveFile } from '../shell/job.js';

const KINDS = ['raster', 'reader', 'resampler', 'triangulation'];

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

/** A template in JavaScript keeps what TypeScript adds to it in comments that start with a colon. */
const TYPES = /( *)\/\*: (.*?)\*\/(\n?)/g;

const javaScript = (kind: string) =>
  read(`../templates/${kind}.mjs`)
    .replace(/^ *\/\*: .*\*\/\n/gm, '')
    .replace(TYPES, '$3');

const typeScript = (kind: string) =>
  read(`../templates/${kind}.mjs`)
    .replace(TYPES, (_, space, types, end) => `${types.startsWith(':') ? '' : space}${types}${end}`)
    .replace(/^export default (\{.*?^\});/ms, 'export default defineAdapter($1);');

/** The server of the protocol goes into the file, so that it stands alone. */
const python = (kind: string) =>
  `${read('../../conformance/adapters/protocol.py')}\n\n${read(`../templates/${kind}.py`).replace('from protocol import serve\n\n', '')}`;

/** What writes an adapter of a kind, by the ending of its name. */
const LANGUAGES: Readonly<Record<string, (kind: string) => string>> = {
  '.mjs': javaScript,
  '.js': javaScript,
  '.ts': typeScript,
  '.mts': typeScript,
  '.py': python,
};

export function defineInit(program: Command): void {
  program
    .command('init')
    .description('write an adapter to start from')
    .argument('[file]', 'the file to write: JavaScript (.mjs), TypeScript (.ts) or Python (.py)', 'adapter.mjs')
    .addOption(new Option('--kind <kind>', 'what the library is').choices(KINDS).default('raster'))
    .option('--overwrite', 'replace what already exists')
    .addHelpText('after', examples('init', 'init adapter.ts --kind resampler', 'init adapter.py --kind reader'))
    .action(async (file: string, { kind, overwrite = false }: { kind: string; overwrite?: boolean }) => {
      const write = LANGUAGES[extname(file)];
      if (!write)
        throw new Error(
          `The name of an adapter ends in one of ${Object.keys(LANGUAGES).join(', ')}, unlike "${file}".`,
        );
      await saveFile(file, write(kind), overwrite);
      const name = /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
      console.log(`Wrote ${file}. Put your library in place of its stand-in, then run:\n  geocoverage check ${name}`);
    });
}
