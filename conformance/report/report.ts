import type { GridDescription } from '../../api/index.js';
import type { RequirementInfo } from '../runner/requirement.js';

/** How a requirement ended. What did not run never counts as passed. */
export type Status = 'passed' | 'failed' | 'not-implemented' | 'unsupported';

/** The smallest case found in which a requirement fails. */
export interface Counterexample {
  /** What went wrong. */
  readonly message: string;
  /** What the requirement asks for, as text. */
  readonly expected?: string;
  /** What the implementation gave, as text. */
  readonly actual?: string;
  /** The generated case. */
  readonly given?: unknown;
  /** The grid that the implementation was given last. */
  readonly grid?: GridDescription;
  /** The description that it was given last, if that was of something other than a grid coverage. */
  readonly description?: unknown;
  /** The position that it was asked about last. */
  readonly position?: readonly number[];
  /** The calls that lead to the fault, as JavaScript in which `factory` is the implementation's, and `geotiff` the file's bytes. */
  readonly calls: readonly string[];
  /** A Node module that makes those calls and prints what they give. Only the command, which knows how to load the implementation, writes it. */
  readonly script?: string;
  /** The file that it was given last, in base64. */
  readonly geotiff?: string;
}

/** One requirement in a report. */
export interface RequirementResult extends RequirementInfo {
  /** How it ended. */
  readonly status: Status;
  /** How many cases it was checked on. */
  readonly runs: number;
  /** Why it did not run. */
  readonly reason?: string;
  /** Whether it is listed as a known failure. Failing then does not count, and anything else does. */
  readonly expectedToFail?: boolean;
  /** Why it failed. */
  readonly counterexample?: Counterexample;
}

/** The result of a run. */
export interface Report {
  /** The version of this format. */
  readonly version: 1;
  /** What was checked. */
  readonly implementation: { readonly name: string; readonly version?: string };
  /** The seed that repeats the run. */
  readonly seed: number;
  /** The base number of cases per requirement. */
  readonly runs: number;
  /** Whether a failed recommendation counts as a failure. */
  readonly strict: boolean;
  /** Each requirement that was selected. */
  readonly requirements: readonly RequirementResult[];
}

export function identityOf({ name, version }: { name: string; version?: unknown }): Report['implementation'] {
  return { name, version: version === undefined || version === null ? undefined : String(version) };
}

export function ran({ status }: RequirementResult): boolean {
  return status === 'passed' || status === 'failed';
}

export function countsAsFailure({ status, level }: RequirementResult, strict: boolean): boolean {
  return status === 'failed' && (strict || level === 'mandatory');
}

/**
 * Whether a run says anything about the implementation. A few recommendations ask only that the factory refuse something,
 * which can be put to an adapter whose objects have no member at all; so where there are mandatory requirements, one must run.
 */
export function testedAnything(results: readonly RequirementResult[], strict: boolean): boolean {
  const mandatory = results.filter(({ level }) => level === 'mandatory');
  return (
    (mandatory.length > 0 ? mandatory : results).some(ran) || results.some((result) => countsAsFailure(result, strict))
  );
}

export function markExpected(report: Report, ids: readonly string[]): Report {
  const requirements = report.requirements.map((result) =>
    ids.includes(result.id) ? { ...result, expectedToFail: true } : result,
  );
  return { ...report, requirements };
}

/** What a status comes to, given the level, the strictness and the known failures; and the words for it. */
export const OUTCOMES = {
  passed: 'passed',
  failed: 'failed',
  stale: 'stale',
  known: 'known to fail',
  convention: 'by another convention',
  'not-implemented': 'not implemented',
  unsupported: 'unsupported',
} as const;

export function outcomeOf(result: RequirementResult, strict: boolean): keyof typeof OUTCOMES {
  if (result.expectedToFail) return result.status === 'failed' ? 'known' : 'stale';
  return result.status === 'failed' && !countsAsFailure(result, strict) ? 'convention' : result.status;
}

/**
 * What makes a run fail: the failed mandatory requirements and, in a strict run, the other failed ones. A known failure is
 * left out, unless it no longer fails.
 */
export function failuresOf({ requirements, strict }: Report): RequirementResult[] {
  return requirements.filter((result) => ['failed', 'stale'].includes(outcomeOf(result, strict)));
}

/** Such as "12 passed, 1 failed". */
export function tally(results: readonly RequirementResult[], strict: boolean): string {
  return Object.entries(OUTCOMES)
    .map(([outcome, words]) => [results.filter((result) => outcomeOf(result, strict) === outcome).length, words])
    .flatMap(([count, words]) => (count ? [`${count} ${words}`] : []))
    .join(', ');
}

/** `partial` when nothing fails, but some mandatory requirement did not pass. */
export function verdictOf(
  results: readonly RequirementResult[],
  strict: boolean,
): 'passed' | 'failed' | 'partial' | 'untested' {
  if (results.some((result) => ['failed', 'stale'].includes(outcomeOf(result, strict)))) return 'failed';
  if (!testedAnything(results, strict)) return 'untested';
  return results.every(({ status, level }) => status === 'passed' || level !== 'mandatory') ? 'passed' : 'partial';
}

export function classesOf({ requirements }: Report): [string, RequirementResult[]][] {
  return [...new Set(requirements.map((result) => result.class))].map((name) => [
    name,
    requirements.filter((result) => result.class === name),
  ]);
}

/** The name, without its ending, of the files that reproduce a requirement's failure. */
export function fileNameOf(id: string): string {
  return id.replace('/', '--');
}
