import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { REQUIREMENTS } from '../../conformance/classes/all.js';
import { EDITION } from '../../conformance/edition.js';
import { formatHtml } from '../../conformance/report/html.js';
import { formatJson } from '../../conformance/report/json.js';
import { formatJUnit } from '../../conformance/report/junit.js';
import { failuresOf, markExpected, type Report, testedAnything } from '../../conformance/report/report.js';
import { describeUntested, formatText } from '../../conformance/report/text.js';
import { selectRequirements } from '../../conformance/runner/run.js';
import { DEFAULT_RUNS } from '../../conformance/runner/run-requirement.js';
import { saveFile } from '../shell/job.js';
import { printable, warn } from '../shell/terminal.js';
import { readExpectedFailures, updateExpectedFailures } from './expected-failures.js';
import { resolveTarget } from './implementations.js';
import { progressOf } from './progress.js';
import { saveReproductions, withScripts } from './reproduction.js';
import { ServerHost } from './server-host.js';
import { checkInProcesses } from './supervisor.js';

interface Flags {
  command?: string;
  url?: string;
  header?: string[];
  python?: string;
  edition?: number;
  class?: string[];
  requirement?: string[];
  seed?: number;
  runs?: number;
  timeout?: number;
  strict?: boolean;
  expect?: string;
  update?: boolean;
  reproduce?: string;
  format: keyof typeof FORMATS;
  output?: string;
}

const FORMATS = {
  text: (report: Report, replay: (id: string) => string) => printable(formatText(report, replay)),
  json: formatJson,
  junit: formatJUnit,
  html: formatHtml,
};

/** A word as a POSIX shell would read it back. */
const quoted = (word: string) => (/^[\w./:@+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** Finds what is wrong with the flags before a long run, not after it. */
function requireSensible(
  module: string | undefined,
  { command, python, url, header, expect, update, output }: Flags,
): void {
  if (url !== undefined && (module ?? command ?? python) !== undefined)
    throw new Error('--url checks a server, so it goes without a module, --command and --python.');
  if (header && url === undefined) throw new Error('--header needs --url URL, the server to send it to.');
  if (/^https?:\/\//i.test(module ?? '')) throw new Error('To check a server, write --url before its URL.');
  if (module !== undefined && command !== undefined) throw new Error('Give a module or --command, not both.');
  if (update && !expect) throw new Error('--update needs --expect FILE, the file to write.');
  for (const file of [output, update ? expect : undefined]) {
    if (file && !existsSync(dirname(file)))
      throw new Error(`Cannot write ${file}: there is no folder ${dirname(file)}.`);
    if (file && statSync(file, { throwIfNoEntry: false })?.isDirectory())
      throw new Error(`Cannot write ${file}: it is a folder.`);
  }
  if (output && [module, expect].some((input) => input && existsSync(input) && resolve(input) === resolve(output)))
    throw new Error(`The report would replace ${output}, which this run reads.`);
}

export async function runCheck(module: string | undefined, flags: Flags): Promise<void> {
  requireSensible(module, flags);
  const { command, expect, update = false, strict, timeout, reproduce, output } = flags;
  const ids = REQUIREMENTS.map(({ id }) => id);
  let known = expect === undefined ? undefined : readExpectedFailures(expect, update);
  const server = flags.url === undefined ? undefined : new ServerHost(flags.url, flags.header);
  // Servers came with the second edition.
  const edition = flags.edition ?? (known && !update ? Math.max(known.edition ?? 1, server ? 2 : 1) : EDITION);
  const selection = { classes: flags.class, requirements: flags.requirement, edition };
  const unknown = Object.keys(known?.failures ?? {}).find((id) => !ids.includes(id));
  if (unknown !== undefined && !update)
    throw new Error(`${expect}: It lists "${unknown}", which is no requirement. Correct it, or add --update.`);

  const selected = selectRequirements(selection, !!server).map(({ id }) => id);
  const kept = Object.keys(known?.failures ?? {}).find((id) => ids.includes(id) && !selected.includes(id));
  const changed = (['seed', 'runs'] as const).find(
    (key) => known?.[key] !== undefined && (flags[key] ?? known[key]) !== known[key],
  );
  if (update && kept && changed)
    throw new Error(
      `${expect}: It lists ${kept} under another --${changed}. To change that, update all requirements at once.`,
    );

  if (known && update && (known.edition ?? 1) !== edition && (flags.class || flags.requirement))
    warn(
      `${expect} moves to edition ${edition}, and only some requirements were run. Update all of them to list what else it finds.`,
    );

  const target = resolveTarget(module ?? 'reference', flags);
  const progress = progressOf(selected.length);
  const options = {
    ...selection,
    seed: flags.seed ?? known?.seed,
    runs: flags.runs ?? known?.runs,
    timeout,
    strict,
    onResult: progress.add,
  };
  let report = await (server?.check(options) ?? checkInProcesses(target, options)).finally(progress.end);
  const tested = testedAnything(report.requirements, report.strict);
  if (known && expect && update && tested) {
    known = updateExpectedFailures(known, report, ids);
    await saveFile(expect, `${JSON.stringify(known, undefined, 2)}\n`, true);
    console.error(`${expect} now lists ${Object.keys(known.failures).length} known failure(s).`);
  }
  report = markExpected(report, Object.keys(known?.failures ?? {}));
  if (!server) report = withScripts(report, target);

  const replay = (id: string) =>
    [
      server
        ? `geocoverage check --url ${quoted(server.url)}`
        : `geocoverage check ${command === undefined ? quoted(module ?? 'reference') : `--command ${quoted(command)}`}`,
      `--requirement ${id} --seed ${report.seed}`,
      ...(report.runs === DEFAULT_RUNS ? [] : [`--runs ${report.runs}`]),
      ...(timeout === undefined ? [] : [`--timeout ${timeout}`]),
      ...(edition === EDITION ? [] : [`--edition ${edition}`]),
      ...(flags.python === undefined ? [] : [`--python ${quoted(flags.python)}`]),
      ...(strict ? ['--strict'] : []),
    ].join(' ');
  const text = FORMATS[flags.format](report, replay);
  if (output) {
    await saveFile(output, text, true);
    console.error(`${formatText(report).trim().split('\n').pop()}. The report is in ${output}.`);
  } else process.stdout.write(text);
  if (reproduce) console.error(`Wrote ${await saveReproductions(report, reproduce)} script(s) to ${reproduce}.`);
  if (!tested) throw new Error(describeUntested(report.implementation.name, report.requirements));
  process.exitCode = failuresOf(report).length > 0 ? 1 : 0;
}
