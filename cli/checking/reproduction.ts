import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { describeCase } from '../../conformance/report/failure.js';
import { fileNameOf, type Report, type RequirementResult } from '../../conformance/report/report.js';
import { fromBase64 } from '../../conformance/runner/base64.js';
import { literal } from '../../conformance/runner/literal.js';
import { saveFile } from '../shell/job.js';
import { settingsFor } from './hosts.js';
import { isTypeScript, PEER_ADAPTERS, type Target } from './implementations.js';

const own = (path: string) => literal(new URL(path, import.meta.url).href);

/** Lines that define `implementation`. Those for a module or a peer library need nothing of ours. */
function loading(target: Target): string[] {
  if ('command' in target) {
    return [
      `const { CommandProcess } = await import(${own('../command-process.js')});`,
      `const program = new CommandProcess(${literal(target.command)});`,
      "process.on('exit', () => program.stop()).on('SIGINT', () => process.exit(130));",
      'const implementation = await program.connect();',
    ];
  }
  const { module } = target;
  if (module === 'reference')
    return [
      `const implementation = { name: 'reference', factory: (await import(${own('../../impl/index.js')})).referenceFactory };`,
    ];
  if (Object.hasOwn(PEER_ADAPTERS, module)) {
    return [
      "const { createRequire } = await import('node:module');",
      `const library = createRequire(\`\${process.cwd()}/\`)(${literal(module)});`,
      `const implementation = (${PEER_ADAPTERS[module]})(library);`,
    ];
  }
  return [
    ...(isTypeScript(module) ? [`(await import('node:module')).register(${own('./typescript-hooks.js')});`] : []),
    "const { pathToFileURL } = await import('node:url');",
    `const adapter = process.argv[2] ?? ${literal(resolve(module))};`,
    'const implementation = (await import(pathToFileURL(adapter))).default;',
  ];
}

/** A line that makes a call, and one that prints what it gave, unless that is a coverage or the like, or is printed last. */
function printing(line: string, _: number, lines: readonly string[]): string[] {
  const [, name, callee] = /^const (r\d+) = await (?:\(async \(\) => )?(.*?\.\w+)\(/.exec(line) ?? [];
  const makes = /^(factory\.(?!(zonalS|s)tatistics)|standIns\.)/.test(callee);
  return name && !makes && lines.at(-1) !== `console.log(${name});`
    ? [line, `console.log(${literal(`${name} from ${callee.split('.').pop()}:`)}, ${name});`]
    : [line];
}

function scriptFor(
  { id, statement, counterexample }: RequirementResult,
  { seed, runs, edition = 1 }: Report,
  target: Target,
): string {
  const { message, expected, actual, calls = [], geotiff } = counterexample ?? {};
  const comment = [
    id,
    statement,
    message,
    actual !== undefined && `It gave: ${actual}`,
    ...(counterexample && calls.length === 0 ? describeCase(counterexample) : []),
  ]
    .flatMap((text) => (text ? text.split(/[\n\r\u2028\u2029]+/) : []))
    .map((line) => `// ${line}`);
  // Where a crash did not come again, its calls are unknown, so the whole requirement is run.
  const body =
    calls.length === 0
      ? [
          "console.error('Running the requirement in this process. If it hangs, node --inspect shows where.');",
          `const { check, formatText } = await import(${own('../../conformance/index.js')});`,
          `console.log(formatText(await check(implementation, ${literal({ requirements: [id], seed, runs, edition })})));`,
        ]
      : [
          'const { factory, functions } = implementation;',
          ...(calls.some((call) => call.includes('standIns.'))
            ? [`const standIns = (await import(${own('../../conformance/model/stand-ins.js')})).STAND_INS;`]
            : []),
          '',
          ...(geotiff ? [`const geotiff = Uint8Array.from(Buffer.from('${geotiff}', 'base64'));`] : []),
          ...calls.flatMap(printing),
          ...(expected === undefined ? [] : [`console.log('expected:', ${literal(expected)});`]),
        ];
  const settings = Object.entries(settingsFor(edition)).map(
    ([name, value]) => `process.env.${name} = ${literal(value)};`,
  );
  return [...comment, '', ...settings, ...loading(target), ...body, 'process.exit();', ''].join('\n');
}

/** The report, with a Node script in each counterexample. */
export function withScripts(report: Report, target: Target): Report {
  const requirements = report.requirements.map((result) =>
    result.counterexample
      ? { ...result, counterexample: { ...result.counterexample, script: scriptFor(result, report, target) } }
      : result,
  );
  return { ...report, requirements };
}

/** Writes the script of each counterexample, and its GeoTIFF if it has one. Gives how many there are. */
export async function saveReproductions({ requirements }: Report, folder: string): Promise<number> {
  const failed = requirements.filter(({ counterexample }) => counterexample);
  if (failed.length > 0) await mkdir(folder, { recursive: true });
  for (const { id, counterexample: { script = '', geotiff } = {} } of failed) {
    await saveFile(join(folder, `${fileNameOf(id)}.mjs`), script, true);
    if (geotiff) await saveFile(join(folder, `${fileNameOf(id)}.tif`), fromBase64(geotiff), true);
  }
  return failed.length;
}
