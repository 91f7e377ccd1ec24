import { existsSync, readFileSync } from 'node:fs';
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

const r = (kind: string) => `${read('../../conformance/adapters/protocol.R')}\n${read(`../templates/${kind}.R`)}`;

/** Java runs the first class of a file, and wants all imports before it. */
function java(kind: string): string {
  const source = read(`../templates/${kind}.java`) + read('../../conformance/adapters/Protocol.java');
  const IMPORT = /^import .*\n/gm;
  return [...new Set(source.match(IMPORT))].sort().join('') + source.replace(IMPORT, '');
}

/** What writes an adapter of a kind, and how its templates end, by the ending of the adapter's name. */
const LANGUAGES: Readonly<Record<string, readonly [write: (kind: string) => string, templates: string]>> = {
  '.mjs': [javaScript, 'mjs'],
  '.js': [javaScript, 'mjs'],
  '.ts': [typeScript, 'mjs'],
  '.mts': [typeScript, 'mjs'],
  '.py': [python, 'py'],
  '.java': [java, 'java'],
  '.R': [r, 'R'],
  '.r': [r, 'R'],
};

function template(file: string, kind: string): string {
  const ending = extname(file);
  if (!Object.hasOwn(LANGUAGES, ending))
    throw new Error(`The name of an adapter ends in one of ${Object.keys(LANGUAGES).join(', ')}, unlike "${file}".`);
  const [write, templates] = LANGUAGES[ending];
  const kinds = KINDS.filter((each) => existsSync(new URL(`../templates/${each}.${templates}`, import.meta.url)));
  if (!kinds.includes(kind))
    throw new Error(
      `There is no ${ending} template of the kind ${kind}. Start from ${kinds.join(' or ')}: either can serve any function or method.`,
    );
  return write(kind);
}

export function defineInit(program: Command): void {
  program
    .command('init')
    .description('write an adapter to start from')
    .argument(
      '[file]',
      'the file to write: JavaScript (.mjs), TypeScript (.ts), Python (.py), Java (.java) or R (.R)',
      'adapter.mjs',
    )
    .addOption(new Option('--kind <kind>', 'what the library is').choices(KINDS).default('raster'))
    .option('--overwrite', 'replace what already exists')
    .addHelpText(
      'after',
      examples('init', 'init adapter.ts --kind resampler', 'init adapter.py --kind reader', 'init Adapter.java'),
    )
    .action(async (file: string, { kind, overwrite = false }: { kind: string; overwrite?: boolean }) => {
      await saveFile(file, template(file, kind), overwrite);
      const name = /^[\w./-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`;
      console.log(`Wrote ${file}. Put your library in place of its stand-in, then run:\n  geocoverage check ${name}`);
    });
}
