// Lets Stryker use the conformance suite as its only tests, one test per requirement.
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';

/** A quarter of the default. These are the first cases of a default run, so that run kills at least as many. */
const RUNS = 25;
const [PASSED, FAILED] = [0, 1];

/** What the instrumented code reads and writes. */
globalThis.__stryker__ ??= {};
const state = globalThis.__stryker__;

/** Loads the sandbox's build. Not before it is needed, since a mutant may be in a module's top level. */
async function load() {
  const from = (path) => import(pathToFileURL(`dist/${path}.js`).href);
  const { referenceFactory } = await from('impl/index');
  const { ALL_REQUIREMENTS } = await from('conformance/classes/all');
  const { runRequirement } = await from('conformance/runner/run-requirement');
  return {
    requirements: ALL_REQUIREMENTS,
    async failureOf(requirement, runs) {
      const unshrunk = { ...requirement, given: (abilities) => fc.noShrink(requirement.given(abilities)) };
      const implementation = { name: 'reference', factory: referenceFactory };
      const result = await runRequirement(unshrunk, implementation, { seed: 1, runs, timeout: 60_000 });
      return result.status === 'passed' ? undefined : (result.counterexample?.message ?? result.reason);
    },
  };
}

/** Keeps one process for all mutants, so that one which dies early costs milliseconds. */
class ConformanceRunner {
  capabilities() {
    return { reloadEnvironment: false };
  }

  async dryRun() {
    const { requirements, failureOf } = await load();
    const tests = [];
    for (const requirement of requirements) {
      const [{ id }, start] = [requirement, performance.now()];
      state.currentTestId = id;
      const failureMessage = await failureOf(requirement, RUNS);
      const status = failureMessage ? FAILED : PASSED;
      tests.push({ id, name: id, status, failureMessage, timeSpentMs: performance.now() - start });
    }
    state.currentTestId = undefined;
    return { status: 'complete', tests, mutantCoverage: state.mutantCoverage };
  }

  async mutantRun({ activeMutant, testFilter, hitLimit }) {
    Object.assign(state, { activeMutant: activeMutant.id, hitLimit, hitCount: 0 });
    const { requirements, failureOf } = await load();
    const selected = requirements.filter(({ id }) => testFilter?.includes(id) ?? true);
    for (const runs of [1, RUNS]) {
      for (const [i, requirement] of selected.entries()) {
        const failureMessage = await failureOf(requirement, runs);
        if (state.hitCount > hitLimit) return { status: 'timeout', reason: 'An endless loop.' };
        if (failureMessage) return { status: 'killed', killedBy: [requirement.id], failureMessage, nrOfTests: i + 1 };
      }
    }
    return { status: 'survived', nrOfTests: selected.length };
  }
}

const errorMessages = {
  shouldIgnore: (path) =>
    path.listKey === 'arguments' && path.parentPath.isNewExpression() && /Error$/.test(path.parent.callee.name)
      ? 'No requirement may fix the wording of an error.'
      : undefined,
};

export const strykerPlugins = [
  { kind: 'TestRunner', name: 'conformance', injectableClass: ConformanceRunner },
  { kind: 'Ignore', name: 'error-messages', value: errorMessages },
];
