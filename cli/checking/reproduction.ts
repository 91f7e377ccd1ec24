import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileNameOf, type Report, type RequirementResult } from '../../conformance/report/report.js';
import { describeCase } from '../../conformance/report/text.js';
import { fromBase64 } from '../../conformance/runner/base64.js';
import { literal } from '../../conformance/runner/literal.js';
import { saveFile } from '../shell/job.js';
import { PEER_ADAPTERS, type Target } from './implementations.js';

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
    "const { pathToFileURL } = await import('node:url');",
    `const adapter = process.argv[2] ?? ${literal(resolve(module))};`,
    'const implementation = (await import(pathToFileURL(adapter))).default;',
  ];
}

function scriptFor(
  { id, statement, counterexample }: RequirementResult,
  { seed, runs }: Report,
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
  // A process that hung or died took its calls with it, so the requirement is run again.
  const body =
    calls.length === 0
      ? [
          "console.error('Running the requirement in this process. If it hangs, node --inspect shows where.');",
          `const { check, formatText } = await import(${own('../../conformance/index.js')});`,
          `console.log(formatText(await check(implementation, ${literal({ requirements: [id], seed, runs })})));`,
        ]
      : [
          'const { factory } = implementation;',
          '',
          ...(geotiff ? [`const geotiff = Uint8Array.from(Buffer.from('${geotiff}', 'base64'));`] : []),
          ...calls,
          ...(expected === undefined ? [] : [`console.log('expected:', ${literal(expected)});`]),
        ];
  return [...comment, '', ...loading(target), ...body, 'process.exit();', ''].join('\n');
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
