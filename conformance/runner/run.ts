import { ALL_REQUIREMENTS } from '../classes/all.js';
import { EDITION } from '../edition.js';
import { type Adapter, CONFORMANCE_CLASSES } from '../implementation.js';
import { causesOf } from '../report/causes.js';
import { identityOf, markExpected, type Report, type RequirementResult } from '../report/report.js';
import { misspellingsIn, requireAdapter } from './offers.js';
import { Patience } from './patience.js';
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

function editionOf({ expectedFailures, edition = expectedFailures ? 1 : EDITION }: CheckOptions): number {
  if (!(Number.isInteger(edition) && edition >= 1 && edition <= EDITION))
    throw new RangeError(`This release has the editions 1 to ${EDITION} of the suite, and not ${edition}.`);
  return edition;
}

/** @param forServer - Whether a server is checked. Unless some are named, it gets the class `service`, and a library all others. */
export function selectRequirements(options: CheckOptions, forServer = false): Requirement[] {
  const { classes = [], requirements = [], expectedFailures = [] } = options;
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
  const asked = ALL_REQUIREMENTS.filter(({ id, class: name }) =>
    classes.length + requirements.length === 0
      ? (name === 'service') === forServer
      : classes.includes(name) || requirements.includes(id),
  );
  const misplaced = forServer && asked.find((requirement) => requirement.class !== 'service');
  if (misplaced) throw new RangeError(`A server is checked by the class service alone, and not by ${misplaced.id}.`);
  const selected = asked.filter(({ edition = 1 }) => edition <= editionOf(options));
  if (selected.length === 0)
    throw new RangeError(
      `${asked[0].id} came with edition ${asked[0].edition} of the suite, and this run is of edition ${editionOf(options)}.`,
    );
  return selected;
}

export function completeOptions(options: CheckOptions): Required<RunOptions> {
  const { seed = Math.floor(Math.random() * 1e6), runs = DEFAULT_RUNS, timeout = DEFAULT_TIMEOUT } = options;
  if (!Number.isSafeInteger(seed) || !(Number.isInteger(runs) && runs >= 1) || !(timeout > 0))
    throw new RangeError(
      `The seed must be a whole number, and runs and timeout above 0; not ${seed}, ${runs} and ${timeout}.`,
    );
  return { seed, runs, timeout, edition: editionOf(options) };
}

export function reportOf(
  implementation: Report['implementation'],
  requirements: readonly RequirementResult[],
  { seed, runs, edition, strict = false, expectedFailures = [] }: CheckOptions & Required<RunOptions>,
  notes: readonly string[] = [],
): Report {
  const newer = `This run is of edition ${edition} of the suite. Edition ${EDITION} is newer, and asks more; --update moves a file of known failures to it.`;
  const report = { version: 1 as const, edition, implementation, seed, runs, strict };
  return markExpected(
    { ...report, notes: edition < EDITION ? [...notes, newer] : notes, causes: causesOf(requirements), requirements },
    expectedFailures,
  );
}

/**
 * Runs the suite on an adapter, on this thread. An endless synchronous loop cannot be stopped here; the command can stop one.
 *
 * @throws `TypeError` if the adapter is malformed, and `RangeError` for an unknown class, requirement or edition.
 * @example
 * ```ts
 * import { check } from 'geocoverage/conformance';
 *
 * const careless = { name: 'careless', functions: { triangulate: () => [[0, 1, 2]] } };
 * const report = await check(careless, { requirements: ['tin/delaunay'], seed: 1 });
 * console.log(report.requirements[0].status); // → failed
 * ```
 */
export async function check(implementation: Adapter, options: CheckOptions = {}): Promise<Report> {
  requireAdapter(implementation);
  const settings = completeOptions(options);
  const [patience, results] = [new Patience(settings.timeout), [] as RequirementResult[]];
  for (const requirement of selectRequirements(options)) {
    const timeout = patience.timeoutFor(requirement);
    const result = await runRequirement(requirement, implementation, { ...settings, timeout });
    patience.learn(requirement, result);
    results.push(result);
    options.onResult?.(result);
  }
  return reportOf(identityOf(implementation), results, { ...options, ...settings }, misspellingsIn(implementation));
}
