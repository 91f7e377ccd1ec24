import fc from 'fast-check';
import { ALL_REQUIREMENTS, infoOf } from '../classes/all.js';
import { EDITION } from '../edition.js';
import type { Adapter } from '../implementation.js';
import type { RequirementResult, Status } from '../report/report.js';
import { counterexampleOf } from './counterexample.js';
import { type Variation, variations } from './disguise.js';
import { BRIDGES, type Offer, offersOf } from './offers.js';
import { NotImplemented, Unsupported } from './outcomes.js';
import type { Requirement } from './requirement.js';
import { type Failure, isBreakdown, runCase } from './run-case.js';
import type { Trace } from './trace.js';

/** How to run a requirement. */
export interface RunOptions {
  /** The same seed generates the same cases. A random one when absent. */
  readonly seed?: number;
  /** The base number of cases per requirement. Defaults to 100. */
  readonly runs?: number;
  /** For how many milliseconds the implementation may give no answer. Defaults to 5,000. */
  readonly timeout?: number;
  /** The edition of the suite. Defaults to the newest; with `expectedFailures` it defaults to 1, as in a file of them. */
  readonly edition?: number;
}

/** Told each case, and its number, just before the implementation sees it. It may give what to do before each call. */
export type CaseListener = (given: unknown, index: number) => Trace['onStep'] | undefined;

export const DEFAULT_RUNS = 100;
export const DEFAULT_TIMEOUT = 5000;
const MAX_SHRINK_STEPS = 600;
/** A member that is absent from this many cases in a row is absent from all kinds of them. */
const ENOUGH_ABSENCES = 24;
/** A pass on fewer cases than this, where more were declined, says so. */
const FEW = 10;
/** One case in this many is large, and each requirement that is not slow has at least one. */
const RARITY = 50;
/** A requirement of this little effort has large cases of its own. */
const SLOW = 0.02;

/** The methods of a factory that a run has time to test in full, and the share of the cases that a requirement always keeps. */
const [AFFORDED, KEPT] = [17, 0.2];

/** A wider factory meets more requirements, which overlap, so each gets fewer cases and a run takes about as long. */
function withinBudget(share: number, { edition, methods }: Offer['abilities']): number {
  if (edition < 2 || share <= KEPT || methods.length <= AFFORDED) return share;
  return KEPT + (share - KEPT) * (AFFORDED / methods.length) ** 2;
}

/** How the cases of a requirement ended. */
interface Tally {
  passed: number;
  /** Why each case was declined by the implementation. */
  readonly refusals: NotImplemented[];
  /** Why the last case was kept from it. */
  unsupported?: Unsupported;
  failure?: Failure;
  /** How many were started, those of shrinking too. */
  started: number;
}

/** Adds to the tally the cases of one offer. A case that is declined, or that `supports` rules out, is drawn again. */
async function runCases(
  requirement: Requirement,
  offer: Offer,
  { seed, runs, timeout }: Required<RunOptions>,
  tally: Tally,
  large: boolean,
  onCase?: CaseListener,
): Promise<void> {
  const { effort = 1, over } = requirement;
  // Since the laws go over its ground too, a requirement of much effort needs less of it than in the first edition.
  const share = offer.abilities.edition < 2 || over ? effort : Math.min(effort, 0.3 + 0.55 * effort);
  const wanted = Math.ceil((runs * withinBudget(share, offer.abilities)) / (large ? RARITY : 1));
  const first = offer.abilities.edition < 2;
  let [drawn, passed, absences, shrinks] = [0, 0, 0, 0];
  const isOver = () => {
    // Shrinking a hang or a crash would repeat it many times over.
    if (tally.failure) return isBreakdown(tally.failure.error) || ++shrinks > MAX_SHRINK_STEPS;
    if (first) return passed === 0 && tally.refusals.length > 0;
    return (
      passed >= wanted || (passed === 0 && (absences >= ENOUGH_ABSENCES || drawn >= Math.max(wanted, large ? 4 : 60)))
    );
  };
  const cases = requirement.given({ ...offer.abilities, large }, offer.takes);
  const varied: fc.Arbitrary<[Variation | undefined, unknown]> = first
    ? cases.map((given) => [undefined, given])
    : fc.tuple(variations(offer.abilities), cases);
  const property = fc.asyncProperty(varied, async ([variation, given]) => {
    if (isOver()) return tally.failure ? true : Promise.reject(new fc.PreconditionFailure(true));
    drawn++;
    const { declined, failure } = await runCase(
      requirement,
      { given, variation },
      offer,
      timeout,
      onCase?.(given, tally.started++),
    );
    // An exception must not shrink to a mere difference of convention.
    const milder = tally.failure?.unexpected && !failure?.unexpected && requirement.level !== 'mandatory';
    if (failure && !milder) {
      tally.failure = failure;
      return false;
    }
    if (tally.failure) return true;
    if (declined instanceof Unsupported) tally.unsupported = declined;
    else if (declined) tally.refusals.push(declined);
    else [passed, tally.passed] = [passed + 1, tally.passed + 1];
    if (declined instanceof NotImplemented && declined.words === undefined) absences++;
    return true;
  });
  // Each requirement has a stream of its own, so that it replays alone.
  const own = [...requirement.id].reduce(
    (hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) | 0,
    seed,
  );
  await fc.check(property, { seed: large ? ~own : own, numRuns: first ? wanted : 4 * wanted + 60 });
}

export async function runRequirement(
  requirement: Requirement,
  adapter: Adapter,
  { edition = EDITION, ...options }: Required<Omit<RunOptions, 'edition'>> & RunOptions,
  onCase?: CaseListener,
  offers: readonly Offer[] = offersOf(adapter, edition),
): Promise<RequirementResult> {
  const tally: Tally = { passed: 0, refusals: [], started: 0 };
  for (const offer of offers.filter(({ takes }) => takes(requirement))) {
    try {
      const [settings, before] = [{ ...options, edition }, tally.passed];
      if (!tally.failure) await runCases(requirement, offer, settings, tally, false, onCase);
      if (
        !tally.failure &&
        edition > 1 &&
        tally.passed > before &&
        !requirement.over &&
        (requirement.effort ?? 1) > SLOW
      )
        await runCases(requirement, offer, settings, tally, true, onCase);
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      tally.unsupported = error;
    }
  }

  const { passed, refusals, unsupported, failure } = tally;
  const spoken = refusals.filter(({ words }) => words !== undefined);
  const result = (status: Status, runs: number, more?: Partial<RequirementResult>): RequirementResult => ({
    ...infoOf(requirement),
    status,
    runs,
    ...((spoken.length > 0 || (runs > 0 && refusals.length > 0)) && {
      declined: refusals.length,
      refusals: [...new Set([...spoken, ...refusals].map(({ words, message }) => words ?? message))].slice(0, 5),
    }),
    ...more,
  });
  if (failure) return result('failed', passed + 1, { counterexample: counterexampleOf(failure) });
  if (passed > 0) {
    const few = refusals.length > passed && (passed < FEW || refusals.length > FEW * passed);
    return result(
      'passed',
      passed,
      few ? { reason: `It passed on only ${passed} of ${passed + refusals.length} cases.` } : {},
    );
  }
  if (refusals.length === 0 && unsupported) return result('unsupported', 0, { reason: unsupported.message });

  // A class may be claimed for one kind of coverage in it, so only having nothing for it breaks the claim.
  const partly = () =>
    ALL_REQUIREMENTS.some((other) => other.class === requirement.class && offers.some(({ takes }) => takes(other)));
  const bridge = Object.entries(BRIDGES).find(([, { judges }]) => !adapter.factory && judges(requirement));
  const lacking = bridge ? `functions.${bridge[0]}` : `factory.${requirement.needs[0]}`;
  const { message, optional } = spoken[0] ?? refusals[0] ?? new NotImplemented(lacking, partly());
  if (!adapter.classes?.includes(requirement.class) || requirement.level !== 'mandatory' || optional)
    return result('not-implemented', 0, { reason: message });
  const counterexample = { message: `${message} The implementation claims the class ${requirement.class}.`, calls: [] };
  return result('failed', 0, { counterexample });
}
