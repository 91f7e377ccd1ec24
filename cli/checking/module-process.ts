// The process in which an implementation is checked. It is apart from the command's, so that a loop or a crash can be survived.

import type { Adapter } from '../../conformance/implementation.js';
import {
  type Counterexample,
  identityOf,
  type Report,
  type RequirementResult,
} from '../../conformance/report/report.js';
import { counterexampleOf } from '../../conformance/runner/counterexample.js';
import { misspellingsIn, requireAdapter } from '../../conformance/runner/offers.js';
import { Breakdown } from '../../conformance/runner/outcomes.js';
import { selectRequirements } from '../../conformance/runner/run.js';
import { type CaseListener, type RunOptions, runRequirement } from '../../conformance/runner/run-requirement.js';
import { loadImplementation } from './implementations.js';

/** What an adapter says of itself, and what seems amiss in it. */
export interface Greeting {
  readonly implementation: Report['implementation'];
  readonly notes: readonly string[];
}

/** What the command asks of this process. */
export interface ProcessOrder {
  readonly id: string;
  readonly options: Required<RunOptions>;
  /** From this case on, each call is reported before it is made. It is how the call that hung or crashed is found. */
  readonly watchFrom?: number;
}

/** What this process tells the command. */
export type ProcessMessage =
  | { readonly type: 'ready'; readonly greeting: Greeting }
  | { readonly type: 'error'; readonly message: string }
  | { readonly type: 'alive'; readonly index: number; readonly calling?: Counterexample }
  | { readonly type: 'result'; readonly result: RequirementResult };

const HEARTBEAT = 100;

const send = (message: ProcessMessage) => new Promise<void>((resolve) => process.send?.(message, () => resolve()));

function listenerFor(watchFrom = Infinity): CaseListener {
  let last = 0;
  return (given, index) => (step, trace) => {
    if (index >= watchFrom) {
      const steps = [...trace.steps, step];
      const failure = {
        error: new Breakdown(''),
        trace: Object.assign(Object.create(trace), { steps, last: step.name, member: step.method }),
        given,
        unexpected: true,
      };
      return send({ type: 'alive', index, calling: counterexampleOf(failure) });
    }
    if (performance.now() < last + HEARTBEAT && last > 0) return undefined;
    last = performance.now();
    return send({ type: 'alive', index });
  };
}

function serve(adapter: Adapter): void {
  process.on('message', async ({ id, options, watchFrom }: ProcessOrder) => {
    const [requirement] = selectRequirements({ requirements: [id] });
    await runRequirement(requirement, adapter, options, listenerFor(watchFrom)).then(
      (result) => send({ type: 'result', result }),
      (error) => send({ type: 'error', message: String(error) }),
    );
  });
  send({ type: 'ready', greeting: { implementation: identityOf(adapter), notes: misspellingsIn(adapter) } });
}

process.on('disconnect', () => process.exit());
// A library's stray rejection is no result of any call, and must not take the requirement that happens to be running with it.
process.on('unhandledRejection', () => {});

try {
  const adapter = await loadImplementation(process.argv[2]);
  requireAdapter(adapter);
  serve(adapter);
} catch (error) {
  send({ type: 'error', message: (error as Error).message });
}
