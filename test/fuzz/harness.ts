// Gives a parser damaged copies of good inputs. For a long run: FUZZ_SEED=2 FUZZ_SCALE=20 npx vitest run test/fuzz
import { Worker } from 'node:worker_threads';
import { setWarningHandler } from '../../impl/platform/warnings.js';
import { pick, type Random, seededRandom } from './mutations.js';

export interface FuzzTarget<Sample, Input = Sample> {
  readonly samples: readonly Sample[];
  readonly mutate: (sample: Sample, random: Random) => Input;
  readonly parse: (input: Input) => unknown;
  /** The names of the errors that it may refuse with. */
  readonly errors: readonly string[];
  readonly runs: number;
  /** The most that one input may take, in seconds of processor time and in megabytes. */
  readonly caps?: { readonly seconds: number; readonly megabytes: number };
}

/** What JavaScript says when code trips, which names no cause even inside an error of ours. */
const TRIPPED =
  /Cannot (read|destructure|convert|use 'in')|is not (a function|iterable)|call stack|Invalid (typed )?array length|outside the bounds|allocation failed/;
/** A decoder's own words follow the place of the block that it refused. */
const OF_A_BLOCK = /(tile|strip) at column \d+, row \d+ is damaged/;

/** A loop that never yields would hang the tests, so another thread ends the process, and says at which run. */
const WATCHDOG = `
const { workerData: run } = require('node:worker_threads');
for (let last; Atomics.wait(run, 0, (last = Atomics.load(run, 0)), 60000) !== 'timed-out' || last !== Atomics.load(run, 0); );
require('node:fs').writeSync(2, 'Fuzzing hangs at run ' + run[0] + '.\\n');
process.kill(process.pid, 'SIGKILL');`;

/**
 * The faults that a parser shows: each input must give a result or a named error, within the caps. It is a fault too if
 * every input is refused, or none is, since the run then shows nothing. `FUZZ_RUN` repeats one run alone.
 */
export async function fuzz<Sample, Input>(target: FuzzTarget<Sample, Input>): Promise<string[]> {
  const { samples, mutate, parse, errors, caps = { seconds: 3, megabytes: 300 } } = target;
  const { FUZZ_SEED = '1', FUZZ_SCALE = '1', FUZZ_RUN } = process.env;
  const runs = FUZZ_RUN ? [Number(FUZZ_RUN)] : [...new Array(Math.ceil(target.runs * Number(FUZZ_SCALE))).keys()];
  const current = new Int32Array(new SharedArrayBuffer(4));
  const watchdog = new Worker(WATCHDOG, { eval: true, workerData: current });
  const faults = new Map<string, string>();
  const outcomes = new Set<boolean>();
  setWarningHandler(() => {});
  try {
    for (const run of runs) {
      const random = seededRandom(Number(FUZZ_SEED), run);
      const input = mutate(pick(samples, random), random);
      const report = (fault: string) =>
        faults.set(fault.replace(/\d+/g, ''), `FUZZ_SEED=${FUZZ_SEED} FUZZ_RUN=${run}: ${fault}`);
      Atomics.store(current, 0, run);
      const before = process.resourceUsage();
      try {
        await parse(input);
        outcomes.add(true);
      } catch (error) {
        const { name, message, stack } = Object(error);
        outcomes.add(false);
        if (!errors.includes(name) || (TRIPPED.test(message) && !OF_A_BLOCK.test(message)))
          report(`${name}: ${message?.slice(0, 200)} ${/\n\s+(at .*)/.exec(Object(error).cause?.stack ?? stack)?.[1]}`);
      }
      const after = process.resourceUsage();
      const seconds = (after.userCPUTime - before.userCPUTime) / 1e6;
      const megabytes = (after.maxRSS - before.maxRSS) / 1024;
      if (seconds > caps.seconds) report(`It took ${seconds.toFixed(1)} s.`);
      if (megabytes > caps.megabytes) report(`It took ${megabytes.toFixed()} MB more than any before it.`);
      // Lets the test runner's messages through.
      if (run % 200 === 0) await new Promise((resolve) => setImmediate(resolve));
    }
  } finally {
    setWarningHandler(undefined);
    await watchdog.terminate();
  }
  return [...faults.values(), ...(outcomes.size < 2 && !FUZZ_RUN ? ['Every input had the same outcome.'] : [])];
}
