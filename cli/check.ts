import type { Command } from 'commander';
import { examples, formatOption, wholeNumber } from './arguments.js';
import { saveFile } from './job.js';
import { printable, progressBar } from './terminal.js';

interface Flags {
  class?: string[];
  requirement?: string[];
  seed?: number;
  runs?: number;
  timeout?: number;
  strict?: boolean;
  format: string;
  output?: string;
}

const collect = (value: string, earlier: string[] = []) => [...earlier, value];

/** A word as a POSIX shell would read it back. */
const quoted = (word: string) => (/^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

async function runCheck(
  target: string,
  { class: classes, requirement: requirements, seed, runs, timeout, strict, format, output }: Flags,
): Promise<void> {
  // The suite brings fast-check with it, which the other commands do without.
  const [{ checkInProcesses }, suite] = await Promise.all([
    import('./check-supervisor.js'),
    import('../conformance/index.js'),
  ]);
  const bar = progressBar('Checking');
  const total = suite.REQUIREMENTS.filter(
    ({ id, class: name }) => (!classes && !requirements) || classes?.includes(name) || requirements?.includes(id),
  ).length;
  let done = 0;
  const report = await checkInProcesses(target, {
    classes,
    requirements,
    seed,
    runs,
    timeout,
    strict,
    onResult: () => bar.update(++done / total),
  }).finally(bar.clear);
  const replay = (id: string) =>
    `geocoverage check ${quoted(target)} --requirement ${id} --seed ${report.seed}${runs ? ` --runs ${runs}` : ''}${strict ? ' --strict' : ''}`;
  const text =
    format === 'json'
      ? suite.formatJson(report)
      : format === 'junit'
        ? suite.formatJUnit(report)
        : printable(suite.formatText(report, replay));
  if (output) {
    await saveFile(output, text, true);
    console.error(`${suite.formatText(report).trim().split('\n').pop()}. The report is in ${output}.`);
  } else process.stdout.write(text);
  if (!report.requirements.some(({ status }) => status === 'passed' || status === 'failed')) {
    throw new Error(
      `Nothing was tested: ${report.implementation.name} implements none of the selected requirements. ${report.requirements[0].reason}`,
    );
  }
  process.exitCode = suite.failuresOf(report).length > 0 ? 1 : 0;
}

export function defineCheck(program: Command): void {
  program
    .command('check')
    .description('run the conformance suite on an implementation')
    .argument('[module]', "an adapter module's path, or reference, geotiff or geoblaze", 'reference')
    .option('--class <id>', 'only this class; may be repeated', collect)
    .option('--requirement <id>', 'only this requirement; may be repeated', collect)
    .option('--seed <n>', 'repeats a run (default: random)', wholeNumber(-(2 ** 31)))
    .option('--runs <n>', 'the base number of cases per requirement (default: 100)', wholeNumber(1))
    .option('--timeout <ms>', 'how long one case may take (default: 5000)', wholeNumber(1, 2 ** 30))
    .option('--strict', 'also fail on another convention than ours')
    .addOption(formatOption('text', 'json', 'junit'))
    .option('--output <file>', 'write the report there')
    .addHelpText(
      'after',
      examples(
        'check ./my-adapter.mjs',
        'check geoblaze --class grid-evaluate --seed 1',
        'check reference --strict --format junit --output report.xml',
      ),
    )
    .action(runCheck);
}
