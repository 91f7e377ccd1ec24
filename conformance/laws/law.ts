// A law puts the cases of a class's requirements again, in a way that must not change what they give.
// So each requirement gains from each law, a later one too.

import fc from 'fast-check';
import type { Abilities } from '../abilities.js';
import { between, casesFor } from '../arbitraries/samples.js';
import { Unsupported, unsupportedUnless } from '../runner/outcomes.js';
import type { Habit, Probe } from '../runner/probe.js';
import type { Requirement, RequirementLevel } from '../runner/requirement.js';
import { isBreakdown } from '../runner/run-case.js';
import type { Subject } from '../runner/subject.js';

/** One case of a requirement, for a law to put. */
export interface Trial {
  readonly requirement: Requirement;
  readonly factory: Subject;
  /** Gives whole numbers from 0 up to a bound, the same ones whenever the case is put. */
  draw(bound: number): number;
  /** Runs the requirement's check, whose calls a habit may make. */
  run(habit?: Habit): Promise<void>;
}

export interface Law {
  readonly name: string;
  readonly level: RequirementLevel;
  readonly statement: string;
  /** How many cases it takes of each requirement, at the default number of runs. */
  readonly cases: number;
  /** Whether all that it asks is that the factory refuse something. */
  readonly onlyRefuses?: boolean;
  /** What the generators are told. It may throw `Unsupported`. */
  abilitiesFor?(abilities: Abilities): Abilities;
  check(trial: Trial): Promise<void>;
}

/** A small class gets at least this many cases of a law. */
const FEWEST_CASES = 50;

/** A fault that shows without the law's doing is left to the requirement that it breaks. */
export const notTheLaws = (): Unsupported => new Unsupported('It needs the other requirements of its class to hold.');

/** Runs a check with a habit. If it then fails, it must pass without. */
export async function expectNoChange({ factory, run }: Trial, habit: Habit): Promise<void> {
  try {
    await run(habit);
  } catch (error) {
    if (isBreakdown(error)) throw error;
    const holds = await factory.trace.aside(() =>
      run().then(
        () => true,
        () => false,
      ),
    );
    throw holds ? error : notTheLaws();
  }
}

/** A call that a check made, and that gave a result. */
export interface MadeCall {
  readonly target: Probe;
  readonly method: string;
  readonly args: readonly unknown[];
  readonly result: Probe;
}

/** Runs a check plainly, for the objects that it makes and the places at which it asks them. */
export async function callsOf({ factory, run }: Trial): Promise<MadeCall[]> {
  const calls: MadeCall[] = [];
  await run(async (target, method, args) => {
    const result = await target.send(method, args);
    calls.push({ target, method, args, result });
    return result;
  }).catch((error) => Promise.reject(isBreakdown(error) || error instanceof Unsupported ? error : notTheLaws()));
  factory.trace.habit = undefined;
  // A reader may meet the damage at any later call.
  unsupportedUnless(!factory.trace.steps.some(({ file }) => file?.layout.cutShort), 'a whole file');
  return calls;
}

/** Repeats the requirements of a factory method that has few, so that it gets its share of the cases. */
function evenedOut(requirements: readonly Requirement[]): Requirement[] {
  const counts = requirements.map(
    ({ needs }) => requirements.filter((other) => `${other.needs}` === `${needs}`).length,
  );
  const most = Math.max(...counts);
  return requirements.flatMap((own, i) => new Array(Math.round(Math.sqrt(most / counts[i]))).fill(own));
}

/** A law as a requirement of the class of some others. */
export function lawOver(all: readonly Requirement[], law: Law): Requirement {
  // A requirement that only wants something refused has no result that could change, and one with little effort is slow.
  const over = all.filter(
    ({ covers, effort = 1 }) => effort >= 0.1 && !covers.some((name) => name.startsWith('CoverageFactory.')),
  );
  const requirement: Requirement<{ id: string; seed: number; given: unknown }> = {
    id: `${over[0].class}/${law.name}`,
    class: over[0].class,
    level: law.level,
    statement: law.statement,
    edition: 2,
    covers: law.onlyRefuses ? over[0].needs.slice(0, 1).map((method) => `CoverageFactory.${method}`) : [],
    needs: [...new Set(over.flatMap(({ needs }) => needs))],
    effort: Math.max(FEWEST_CASES * Math.min(1, law.cases / 2), law.cases * over.length) / 100,
    mayThrow: law.level === 'recommended',
    over,
    given: (abilities, takes = () => true) => {
      const told = law.abilitiesFor?.(abilities) ?? abilities;
      return casesFor(evenedOut(over.filter(takes)), ({ id, given }) =>
        fc.record({ id: fc.constant(id), given: given(told), seed: between(1, 9999) }),
      );
    },
    check({ id, seed, given }, factory) {
      const own = over.find((other) => other.id === id) as Requirement;
      let state = seed;
      return law.check({
        requirement: own,
        factory,
        draw(bound) {
          state = (Math.imul(state, 1_103_515_245) + 12_345) >>> 0;
          return Math.floor((state / 2 ** 32) * bound);
        },
        run(habit) {
          factory.trace.habit = habit;
          return own.check(given, factory);
        },
      });
    },
  };
  return requirement as Requirement;
}
