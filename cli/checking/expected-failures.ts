import { readFileSync } from 'node:fs';
import { EDITION } from '../../conformance/edition.js';
import { countsAsFailure, type Report } from '../../conformance/report/report.js';
import { decodeText } from '../../impl/formats/io/text.js';

/** The file of `--expect`. */
export interface ExpectedFailures {
  readonly version: 1;
  /** The edition of the suite that wrote it. Absent from files of the first. */
  readonly edition?: number;
  /** Those of the run that wrote it. A fault that few cases show would come and go under other ones. */
  readonly seed?: number;
  readonly runs?: number;
  /** A note for each requirement id. */
  readonly failures: Readonly<Record<string, string>>;
}

/** @param update - Whether the file is about to be written, and so need not exist yet. */
export function readExpectedFailures(path: string, update: boolean): ExpectedFailures {
  const wrong = (cause: string) => new Error(`${path}: ${cause}`);
  let text = '';
  try {
    text = decodeText(readFileSync(path));
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (code !== 'ENOENT') throw wrong(`It cannot be read: ${message}`);
    if (!update) throw wrong('There is no such file. Add --update to create it.');
  }
  if (!text.trim()) return { version: 1, edition: EDITION, failures: {} };
  let file: ExpectedFailures;
  try {
    file = Object(JSON.parse(text));
  } catch (error) {
    throw wrong(`It is not JSON: ${(error as Error).message}`);
  }
  const { version, edition = 1, seed = 0, runs = 1, failures } = file;
  if (typeof version === 'number' && version !== 1)
    throw wrong(`It is in version ${version} of the format, and this release reads version 1.`);
  if (version !== 1 || typeof failures !== 'object' || !failures || Array.isArray(failures))
    throw wrong('It must be of the form { "version": 1, "failures": { "class/name": "a note" } }.');
  if (!Number.isSafeInteger(seed) || !(Number.isInteger(runs) && runs >= 1))
    throw wrong(`Its seed and runs must be whole numbers, unlike ${JSON.stringify(seed)} and ${JSON.stringify(runs)}.`);
  if (!(Number.isInteger(edition) && edition >= 1 && edition <= EDITION))
    throw wrong(
      `It is of edition ${JSON.stringify(edition)} of the suite, and this release has the editions 1 to ${EDITION}.`,
    );
  return file;
}

/** The file after a run. Its notes stay, and so do its entries for those of the `known` requirements that were not selected. */
export function updateExpectedFailures(
  file: ExpectedFailures,
  report: Report,
  known: readonly string[],
): ExpectedFailures {
  const failures = known.flatMap((id) => {
    const result = report.requirements.find((other) => other.id === id);
    if (Object.hasOwn(file.failures, id)) return !result || result.status === 'failed' ? [[id, file.failures[id]]] : [];
    return result && countsAsFailure(result, report.strict) ? [[id, result.statement]] : [];
  });
  const { failures: _, ...others } = file;
  return {
    ...others,
    edition: report.edition,
    seed: report.seed,
    runs: report.runs,
    failures: Object.fromEntries(failures),
  };
}
