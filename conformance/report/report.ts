import type { GridDescription, GridGeometryDescription } from '../../api/index.js';
import { EDITION } from '../edition.js';
import type { RequirementInfo } from '../runner/requirement.js';

/** How a requirement ended. What did not run never counts as passed. */
export type Status = 'passed' | 'failed' | 'not-implemented' | 'unsupported';

/** A call to the implementation. */
export interface ShownCall {
  /** What later calls name its result. */
  readonly name: string;
  /** Such as `factory.resample` or `r1.evaluate`. */
  readonly callee: string;
  /** An earlier result is `{ $result: name }`, and a GeoTIFF is `{ $file: { grid, layout } }`. */
  readonly args: readonly unknown[];
}

/** Failures that seem to need one mend. */
export interface Cause {
  /** What goes wrong, in a sentence. */
  readonly summary: string;
  /** The ids of the requirements, the simplest failure first. */
  readonly requirements: readonly string[];
}

/** The smallest case found in which a requirement fails. */
export interface Counterexample {
  /** What went wrong. */
  readonly message: string;
  /** What the requirement asks for, as text. */
  readonly expected?: string;
  /** What the implementation gave, as text. */
  readonly actual?: string;
  /** The first value in which the two differ, in words. */
  readonly difference?: string;
  /** What the implementation threw in place of a result. */
  readonly error?: { readonly name: string; readonly message: string };
  /** Set for a hang, a crash, or an exception that is no refusal. That is a failure at any level. */
  readonly unexpected?: boolean;
  /** The member that gave the wrong result. */
  readonly member?: string;
  /** How the result is wrong, in a few words. */
  readonly symptom?: string;
  /** What is special about the case, mostly as keys of `supports`: `rotation`, `geometryTypes:Polygon`. */
  readonly traits?: readonly string[];
  /** The call that gave the wrong result, last, after those that made or changed its object. */
  readonly deciding?: readonly ShownCall[];
  /** The polygon, envelope or range that it was asked about. */
  readonly query?: unknown;
  /** The grid onto which it was to resample. */
  readonly target?: GridGeometryDescription;
  /** The generated case. */
  readonly given?: unknown;
  /** The grid that the implementation was given last. */
  readonly grid?: GridDescription;
  /** The description that it was given last, if that was of something other than a grid coverage. */
  readonly description?: unknown;
  /** The position that it was asked about, or the centre of the first cell that is wrong. */
  readonly position?: readonly number[];
  /** For a server, a `curl` command for each request that shows the fault. */
  readonly requests?: readonly string[];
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
  /** Why it did not run, or that it passed on only a few cases. */
  readonly reason?: string;
  /** How many cases the implementation declined. */
  readonly declined?: number;
  /** What it said in declining them. */
  readonly refusals?: readonly string[];
  /** Whether it is listed as a known failure. Failing then does not count, and in the newest edition anything else does. */
  readonly expectedToFail?: boolean;
  /** Why it failed. */
  readonly counterexample?: Counterexample;
}

/** The result of a run. */
export interface Report {
  /** The version of this format. */
  readonly version: 1;
  /** The edition of the suite. Absent from reports of the first. */
  readonly edition?: number;
  /** What was checked. */
  readonly implementation: { readonly name: string; readonly version?: string };
  /** The seed that repeats the run. */
  readonly seed: number;
  /** The base number of cases per requirement. */
  readonly runs: number;
  /** Whether a failed recommendation counts as a failure. */
  readonly strict: boolean;
  /** What is worth knowing about the run, and fails nothing. */
  readonly notes?: readonly string[];
  /** Every failed requirement, grouped by cause. */
  readonly causes?: readonly Cause[];
  /** Each requirement that was selected. */
  readonly requirements: readonly RequirementResult[];
}

export function identityOf({ name, version }: { name: string; version?: unknown }): Report['implementation'] {
  return { name, version: version === undefined || version === null ? undefined : String(version) };
}

export function ran({ status }: RequirementResult): boolean {
  return status === 'passed' || status === 'failed';
}

export function countsAsFailure({ status, level, counterexample }: RequirementResult, strict: boolean): boolean {
  return status === 'failed' && (strict || level === 'mandatory' || !!counterexample?.unexpected);
}

/**
 * Whether a run says anything about the implementation. A few recommendations ask only that the factory refuse something,
 * which can be put to an adapter whose objects have no member at all; so where there are others, one of those must run.
 */
export function testedAnything(results: readonly RequirementResult[], strict: boolean): boolean {
  const telling = results.filter(
    ({ level, covers }) => level === 'mandatory' || !covers.some((member) => member.startsWith('CoverageFactory.')),
  );
  return (
    (telling.length > 0 ? telling : results).some(ran) || results.some((result) => countsAsFailure(result, strict))
  );
}

/** Whether a listed failure is held to failing. An older edition's list may name a false alarm that we have since mended. */
export function isExpectedToFail(result: RequirementResult, ids: readonly string[], edition: number): boolean {
  return ids.includes(result.id) && (result.status === 'failed' || edition === EDITION);
}

export function markExpected(report: Report, ids: readonly string[]): Report {
  const isExpected = (result: RequirementResult) => isExpectedToFail(result, ids, report.edition ?? 1);
  const mended = report.requirements.filter((result) => ids.includes(result.id) && !isExpected(result));
  const note = `Listed as known failures, and no longer failing: ${mended.map(({ id }) => id).join(', ')}.`;
  return {
    ...report,
    notes: [...(report.notes ?? []), ...(mended.length > 0 ? [note] : [])],
    requirements: report.requirements.map((result) =>
      isExpected(result) ? { ...result, expectedToFail: true } : result,
    ),
  };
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
 *
 * @example
 * ```ts
 * import { check, failuresOf } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(failuresOf(report).map(({ id }) => id)); // → [ 'tin/delaunay' ]
 * ```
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
