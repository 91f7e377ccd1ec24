import fc from 'fast-check';
import { ALL_REQUIREMENTS, infoOf } from '../classes/all.js';
import { abilitiesOf, type Implementation } from '../implementation.js';
import type { Counterexample, RequirementResult, Status } from '../report/report.js';
import { toBase64 } from './base64.js';
import { literal, show } from './literal.js';
import { Breakdown, Mismatch, NotImplemented, Unsupported } from './outcomes.js';
import { Probe, Trace } from './probe.js';
import { type Requirement, Subject } from './requirement.js';

/** How to run a requirement. */
export interface RunOptions {
  /** The same seed generates the same cases. A random one when absent. */
  readonly seed?: number;
  /** The base number of cases per requirement. Defaults to 100. */
  readonly runs?: number;
  /** How many milliseconds one case may take. Defaults to 5,000. */
  readonly timeout?: number;
}

export const DEFAULT_RUNS = 100;
export const DEFAULT_TIMEOUT = 5000;
const MAX_SHRINK_STEPS = 600;

interface Failure {
  readonly error: unknown;
  readonly trace: Trace;
  readonly given: unknown;
}

/** Implementations that have hung once. They get a tenth of the time, or a run of hangs would take many minutes. */
const hung = new WeakSet<Implementation>();

export function shortTimeout(timeout: number): number {
  return Math.max(Math.min(500, timeout), timeout / 10);
}

/** An absent member, or a call that was refused with the API's own error for what an implementation does not offer. */
function asNotImplemented(error: unknown): NotImplemented | undefined {
  if (error instanceof NotImplemented) return error;
  const thrown = Object((error as { thrown?: { error: unknown } })?.thrown?.error) as Partial<Error>;
  return thrown.name === 'UnsupportedError' ? new NotImplemented(`What it was asked (${thrown.message})`) : undefined;
}

function counterexampleOf({ error, trace, given }: Failure): Counterexample {
  const compared = error instanceof Mismatch && (error.expected !== undefined || error.actual !== undefined);
  const text = (value: unknown) => (typeof value === 'string' ? value : show(value));
  const argument = (value: unknown) =>
    value instanceof Uint8Array &&
    trace.file &&
    value.length === trace.file.length &&
    value.every((byte, i) => byte === trace.file?.[i])
      ? 'geotiff'
      : literal(value);
  const asked = trace.steps.findLast(({ method }) => /^(evaluate(As.*|Many)?|find|locate)$/.test(method))?.args[0];
  return {
    message:
      error instanceof Mismatch || (error as Error)?.name === 'Breakdown'
        ? (error as Error).message
        : `The result could not be checked: ${text(error)}`,
    ...(compared && { expected: text(error.expected), actual: text(error.actual) }),
    given,
    grid: trace.grid,
    description: trace.grid
      ? undefined
      : trace.steps.findLast(({ method, args }) => /^create/.test(method) && !(args[0] instanceof Probe))?.args[0],
    position: Array.isArray(asked) || asked instanceof Float64Array ? Array.from(asked) : undefined,
    calls: [
      ...trace.steps.map(({ name, target, method, args, threw }) => {
        const call = `${target}.${method}(${args.map(argument).join(', ')})`;
        return `const ${name} = await ${threw ? `(async () => ${call})().catch((error) => error)` : call};`;
      }),
      `console.log(${trace.last});`,
    ],
    geotiff: trace.file && toBase64(trace.file),
  };
}

/** @param onCase - Told each case just before the implementation sees it. */
export async function runRequirement(
  requirement: Requirement,
  implementation: Implementation,
  options: Required<RunOptions>,
  onCase?: (given: unknown) => void,
): Promise<RequirementResult> {
  const abilities = abilitiesOf(implementation);
  const result = (status: Status, runs: number, more?: Partial<RequirementResult>): RequirementResult => ({
    ...infoOf(requirement),
    status,
    runs,
    ...more,
  });
  const absent = ({ message, optional }: NotImplemented) =>
    implementation.classes?.includes(requirement.class) && requirement.level === 'mandatory' && !optional
      ? result('failed', 0, {
          counterexample: {
            message: `${message} The implementation claims the class ${requirement.class}.`,
            calls: [],
          },
        })
      : result('not-implemented', 0, { reason: message });
  if (!requirement.needs.some((method) => abilities.methods.includes(method))) {
    // A class may be claimed for one kind of coverage in it, so only having none of its factory methods breaks the claim.
    const partly = ALL_REQUIREMENTS.some(
      (other) => other.class === requirement.class && other.needs.some((method) => abilities.methods.includes(method)),
    );
    return absent(new NotImplemented(`factory.${requirement.needs[0]}`, partly));
  }
  let cases: fc.Arbitrary<unknown>;
  try {
    cases = requirement.given(abilities);
  } catch (error) {
    if (error instanceof Unsupported) return result('unsupported', 0, { reason: error.message });
    throw error;
  }

  const state: { passed: number; steps: number; failure?: Failure; missing?: NotImplemented; stopped?: boolean } = {
    passed: 0,
    steps: 0,
  };
  const property = fc.asyncProperty(cases, async (given) => {
    if (state.stopped || (state.failure && ++state.steps > MAX_SHRINK_STEPS)) return true;
    onCase?.(given);
    const trace = new Trace();
    const limit = hung.has(implementation) ? shortTimeout(options.timeout) : options.timeout;
    let timer: ReturnType<typeof setTimeout> | undefined;
    const late = new Promise<never>((_, reject) => {
      timer = setTimeout(() => {
        hung.add(implementation);
        trace.abandoned = true;
        reject(
          new Breakdown(`It timed out: ${trace.steps.at(-1)?.method ?? 'a member'} gave no answer within ${limit} ms.`),
        );
      }, limit);
    });
    try {
      await Promise.race([requirement.check(given, new Subject(implementation.factory, trace, abilities)), late]);
      if (!state.failure) state.passed++;
      return true;
    } catch (error) {
      const missing = asNotImplemented(error);
      if (missing) {
        state.missing = missing;
        state.stopped = !state.failure && state.passed === 0;
        return true;
      }
      // Shrinking a hang or a crash would repeat it many times over.
      state.stopped = (error as Error)?.name === 'Breakdown';
      state.failure = { error, trace, given };
      return false;
    } finally {
      clearTimeout(timer);
    }
  });
  // Each requirement has a stream of its own, so that it replays alone.
  const seed = [...requirement.id].reduce(
    (hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) | 0,
    options.seed,
  );
  await fc.check(property, { seed, numRuns: Math.ceil(options.runs * (requirement.effort ?? 1)) });
  if (state.failure) return result('failed', state.passed + 1, { counterexample: counterexampleOf(state.failure) });
  return state.missing ? absent(state.missing) : result('passed', state.passed);
}
