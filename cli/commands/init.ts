import { readFileSync } from 'node:fs';
import type { Command } from 'commander';
import { examples } from '../shell/arguments.js';
import { saveFile } from '../shell/job.js';

const template = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

export function defineInit(program: Command): void {
  program
    .command('init')
    .description('write an adapter to start from')
    .argument('[file]', 'the file to write: JavaScript (.mjs), or Python (.py)', 'adapter.mjs')
    .option('--overwrite', 'replace what already exists')
    .addHelpText('after', examples('init', 'init adapter.py'))
    .action(async (file: string, { overwrite = false }: { overwrite?: boolean }) => {
      const python = file.endsWith('.py');
      if (!python && !/\.m?js$/.test(file))
        throw new Error(`The name of an adapter ends in .mjs, .js or .py, unlike "${file}".`);
      const text = python
        ? `${template('../../conformance/adapters/protocol.py')}\n\n${template('../templates/adapter.py')}`
        : template('../templates/adapter.mjs');
      await saveFile(file, text, overwrite);
      const next = python
        ? `--command ${JSON.stringify(`python3 ${file}`)}`
        : JSON.stringify(file).replace(/^"([\w./-]+)"$/, '$1');
      console.log(`Wrote ${file}. Put your library in place of its stand-in, then run:\n  geocoverage check ${next}`);
    });
}
