import { ALL_REQUIREMENTS } from '../classes/all.js';
import { abilitiesOf, CONFORMANCE_CLASSES, type Implementation } from '../implementation.js';
import { identityOf, markExpected, type Report, type RequirementResult } from '../report/report.js';
import type { Requirement } from './requirement.js';
import { DEFAULT_RUNS, DEFAULT_TIMEOUT, type RunOptions, runRequirement } from './run-requirement.js';

/** What to run, and how. */
export interface CheckOptions extends RunOptions {
  /** Only these classes. With `requirements`, both are run. */
  readonly classes?: readonly string[];
  /** Only these requirements, by id. */
  readonly requirements?: readonly string[];
  /** Counts a failed recommendation as a failure. */
  readonly strict?: boolean;
  /** The ids of requirements that are known to fail. Their failing does not count, and their passing does. */
  readonly expectedFailures?: readonly string[];
  /** Told each result as it comes. */
  readonly onResult?: (result: RequirementResult) => void;
}

export function selectRequirements({
  classes = [],
  requirements = [],
  expectedFailures = [],
}: CheckOptions): Requirement[] {
  for (const [name, list] of Object.entries({ classes, requirements, expectedFailures }))
    if (!Array.isArray(list)) throw new TypeError(`The option ${name} is a list of ids.`);
  const wrongClass = classes.find((name) => !(CONFORMANCE_CLASSES as readonly string[]).includes(name));
  if (wrongClass !== undefined)
    throw new RangeError(`There is no class "${wrongClass}". The classes are ${CONFORMANCE_CLASSES.join(', ')}.`);
  const wrongId = [...requirements, ...expectedFailures].find(
    (id) => !ALL_REQUIREMENTS.some((known) => known.id === id),
  );
  if (wrongId !== undefined) {
    const near = ALL_REQUIREMENTS.filter((known) => known.class === wrongId.split('/')[0]).map(({ id }) => id);
    throw new RangeError(
      `There is no requirement "${wrongId}". ${near.length > 0 ? `Its class has ${near.join(', ')}.` : 'An id is class/name, as in grid-evaluate/cell-value.'}`,
    );
  }
  return ALL_REQUIREMENTS.filter(
    ({ id, class: name }) =>
      classes.length + requirements.length === 0 || classes.includes(name) || requirements.includes(id),
  );
}

export function completeOptions({
  seed = Math.floor(Math.random() * 1e6),
  runs = DEFAULT_RUNS,
  timeout = DEFAULT_TIMEOUT,
}: RunOptions): Required<RunOptions> {
  if (!Number.isSafeInteger(seed) || !(Number.isInteger(runs) && runs >= 1) || !(timeout > 0))
    throw new RangeError(
      `The seed must be a whole number, and runs and timeout above 0; not ${seed}, ${runs} and ${timeout}.`,
    );
  return { seed, runs, timeout };
}

export function reportOf(
  implementation: Report['implementation'],
  requirements: readonly RequirementResult[],
  { seed, runs, strict = false, expectedFailures = [] }: CheckOptions & Required<RunOptions>,
): Report {
  return markExpected({ version: 1, implementation, seed, runs, strict, requirements }, expectedFailures);
}

/** Runs the suite on an implementation, on this thread. An endless synchronous loop cannot be stopped here; the command can stop one. */
export async function check(implementation: Implementation, options: CheckOptions = {}): Promise<Report> {
  abilitiesOf(implementation);
  const settings = completeOptions(options);
  const requirements: RequirementResult[] = [];
  for (const requirement of selectRequirements(options)) {
    requirements.push(await runRequirement(requirement, implementation, settings));
    options.onResult?.(requirements[requirements.length - 1]);
  }
  return reportOf(identityOf(implementation), requirements, { ...options, ...settings });
}
