// `check --url`: the implementation is a server, so the suite runs in this process.

import type { Report, RequirementResult } from '../../conformance/report/report.js';
import { fileNameOf } from '../../conformance/report/report.js';
import type { CheckOptions } from '../../conformance/runner/run.js';
import { Address } from '../../conformance/service/address.js';
import { checkServer } from '../../conformance/service/run.js';
import { setWarningHandler } from '../../impl/platform/warnings.js';
import { READERS } from './readers.js';

/** A Node module that sends a failure's requests again, and saves the replies. */
function withScript(result: RequirementResult): RequirementResult {
  const { id, statement, counterexample } = result;
  if (!counterexample) return result;
  const { message, expected, actual, calls, requests = [] } = counterexample;
  const comment = [id, statement, message, expected && `Expected: ${expected}`, actual && `It gave: ${actual}`]
    .flatMap((text) => (text ? text.split(/[\n\r\u2028\u2029]+/) : []))
    .map((line) => `// ${line}`);
  const saving = requests.flatMap((_, i) => {
    const file = JSON.stringify(`${fileNameOf(id)}.reply${i + 1}`);
    return [`await writeFile(${file}, Buffer.from(await r${i + 1}.arrayBuffer()));`, `console.log('Saved', ${file});`];
  });
  const script = [...comment, '', "import { writeFile } from 'node:fs/promises';", '', ...calls, ...saving, ''];
  return { ...result, counterexample: { ...counterexample, script: script.join('\n') } };
}

export class ServerHost {
  readonly #address: Address;

  /** @param headers - Each as "NAME: VALUE". */
  constructor(url: string, headers: readonly string[] = []) {
    this.#address = new Address(url, headers);
  }

  /** The URL without its secrets. */
  get url(): string {
    return this.#address.show();
  }

  async check(options: CheckOptions): Promise<Report> {
    // What a reader leaves out of a reply is judged by the requirements, and would only bury the report.
    setWarningHandler(() => {});
    try {
      const report = await checkServer(this.#address, READERS, options);
      return { ...report, requirements: report.requirements.map(withScript) };
    } finally {
      setWarningHandler(undefined);
    }
  }
}
