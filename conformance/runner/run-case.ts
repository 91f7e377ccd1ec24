import { Disguise, type Variation } from './disguise.js';
import type { Offer } from './offers.js';
import { Breakdown, isDeclined, Mismatch, type NotImplemented, type Thrown, type Unsupported } from './outcomes.js';
import { isRefusal } from './refusal.js';
import type { Requirement } from './requirement.js';
import { Trace } from './trace.js';

export interface Failure {
  readonly error: unknown;
  readonly trace: Trace;
  readonly given: unknown;
  /** The exception of the library's that decided it, if one did. */
  readonly thrown?: Thrown;
  /** Whether it ended in a hang, a crash, or an exception that is no refusal. */
  readonly unexpected: boolean;
}

export interface CaseOutcome {
  readonly declined?: NotImplemented | Unsupported;
  readonly failure?: Failure;
}

export const isBreakdown = (error: unknown): boolean => (error as Error)?.name === 'Breakdown';

/**
 * Runs one case. It passed if it was neither declined nor failed.
 *
 * @param timeout - For how many milliseconds the implementation may give no answer.
 * @param beforeCall - Awaited before each call.
 */
export async function runCase(
  requirement: Requirement,
  { given, variation }: { given: unknown; variation?: Variation },
  offer: Offer,
  timeout: number,
  beforeCall?: Trace['onStep'],
): Promise<CaseOutcome> {
  const { gate, abilities } = offer;
  const trace: Trace = new Trace(abilities.edition, (step) => {
    gate?.(step);
    return beforeCall?.(step, trace);
  });
  trace.timeout = timeout;
  if (variation && Object.values(variation).some(Boolean)) trace.disguise = new Disguise(variation, abilities);
  async function check(): Promise<CaseOutcome> {
    try {
      await requirement.check(given, offer.subjectFor(trace));
      return {};
    } catch (error) {
      if (isDeclined(error)) return { declined: error };
      const mismatch = error instanceof Mismatch ? error : undefined;
      const thrown = mismatch?.thrown ?? (Number.isNaN(mismatch?.difference?.actual) ? trace.swallowed : undefined);
      const unexpected = isBreakdown(error) || (!!thrown && !requirement.mayThrow && !(await isRefusal(thrown)));
      return { failure: { error, trace, given, thrown, unexpected } };
    }
  }
  let timer: ReturnType<typeof setInterval> | undefined;
  const late = new Promise<CaseOutcome>((resolve) => {
    let [answers, silence] = [0, 0];
    timer = setInterval(() => {
      [answers, silence] = [trace.answers, trace.answers === answers ? silence + 1 : 0];
      if (silence < 4) return;
      trace.abandoned = true;
      const member = trace.steps.at(-1)?.threw ? trace.steps.at(-1)?.method : 'a member';
      const error = new Breakdown(`It timed out: ${member} gave no answer within ${timeout} ms.`);
      resolve({ failure: { error, trace, given, unexpected: true } });
    }, timeout / 4);
  });
  try {
    return await Promise.race([check(), late]);
  } finally {
    clearInterval(timer);
  }
}
