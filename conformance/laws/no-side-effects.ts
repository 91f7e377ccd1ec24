import { expectSame } from '../runner/expect.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import { copied, Probe } from '../runner/probe.js';
import type { Step } from '../runner/trace.js';
import { callsOf, type Law } from './law.js';

/** An array that follows a position or a range is there to be filled. */
const isDestination = ({ method }: Step, index: number) =>
  index > 0 && /^(evaluate(As|Many)|get|transformMany)/.test(method);

export const noSideEffects: Law = {
  name: 'no-side-effects',
  level: 'mandatory',
  statement: 'No call changes its arguments, nor anything within them.',
  cases: 2,
  abilitiesFor(abilities) {
    unsupportedUnless(!abilities.remote, 'a library in this process, as destination arrays do');
    return abilities;
  },
  async check(trial) {
    const { trace } = trial.factory;
    // A typed array is not copied, so what it held is noted here.
    const held = new Map<unknown, number[]>();
    await callsOf({
      ...trial,
      run: (habit) =>
        trial.run((target, method, args) => {
          for (const arg of args) if (ArrayBuffer.isView(arg)) held.set(arg, [...(arg as Uint8Array)]);
          return habit ? habit(target, method, args) : target.send(method, args);
        }),
    });
    for (const [last, step] of trace.steps.entries()) {
      for (const [i, arg] of step.args.entries()) {
        const isObject = [arg].flat().some((item) => item instanceof Probe);
        if (step.ours || isObject || isDestination(step, i) || typeof arg !== 'object') continue;
        try {
          expectSame(
            step.given?.[i],
            held.get(arg) ?? copied(arg),
            `Argument ${i + 1} of ${step.method}, after the call,`,
          );
        } catch (error) {
          Object.assign(trace, { steps: trace.steps.slice(0, last + 1), member: step.method });
          throw error;
        }
      }
    }
  },
};
