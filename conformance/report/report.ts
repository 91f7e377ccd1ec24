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
  /** The position that it was asked about last. */
  readonly position?: readonly number[];
  /** The calls that lead to the fault, as JavaScript in which `factory` is the implementation's. */
  readonly calls: readonly string[];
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

/** The failures that count: the mandatory ones and, in a strict run, the rest. */
export function failuresOf({ requirements, strict }: Report): RequirementResult[] {
  return requirements.filter(({ status, level }) => status === 'failed' && (strict || level === 'mandatory'));
}
