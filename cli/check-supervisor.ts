import { type ChildProcess, fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import type { GridCase } from '../conformance/arbitraries/grids.js';
import { infoOf } from '../conformance/classes/all.js';
import type { Report, RequirementResult } from '../conformance/report/report.js';
import { type CheckOptions, completeOptions, selectRequirements } from '../conformance/runner/run.js';
import type { ProcessMessage } from './check-process.js';

const LOAD_TIMEOUT = 30_000;

/** The next message that is not a case, or why none came. Each case starts the clock again. */
function nextAnswer(
  child: ChildProcess,
  limit: number,
): Promise<{ message?: ProcessMessage; trouble?: string; hung?: boolean; given?: unknown }> {
  return new Promise((resolve) => {
    let given: unknown;
    const finish = (outcome: Awaited<ReturnType<typeof nextAnswer>>) => {
      clearTimeout(timer);
      child.off('message', onMessage).off('exit', onExit);
      resolve({ ...outcome, given });
    };
    const timer = setTimeout(
      () =>
        finish({
          hung: true,
          trouble: `It timed out: it did not return within ${limit} ms, and its process was stopped.`,
        }),
      limit,
    );
    const onExit = (code: number | null, signal: string | null) =>
      finish({ trouble: `It crashed: its process ended with ${signal ?? `status ${code}`}.` });
    const onMessage = (message: ProcessMessage) => {
      if (message?.type !== 'case') return finish({ message });
      given = message.given;
      timer.refresh();
    };
    child.on('message', onMessage).on('exit', onExit);
  });
}

/** Runs the suite in child processes. One that hangs or dies fails its requirement, and is started again. */
export async function checkInProcesses(target: string, options: CheckOptions): Promise<Report> {
  const settings = completeOptions(options);
  const selected = selectRequirements(options);
  const queue = [...selected];
  const results = new Map<string, RequirementResult>();
  const children = new Set<ChildProcess>();
  let implementation: Report['implementation'] = { name: target };
  let patience = settings.timeout;

  async function start(): Promise<ChildProcess> {
    // What the implementation prints goes to standard error, where it cannot spoil the report.
    const child = fork(new URL('./check-process.js', import.meta.url), [target], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
    });
    children.add(child.on('error', () => {}));
    const { message, trouble } = await nextAnswer(child, LOAD_TIMEOUT);
    if (message?.type !== 'ready')
      throw new Error(message?.type === 'error' ? message.message : `${target} could not be loaded. ${trouble}`);
    implementation = message.implementation;
    return child;
  }

  async function work(): Promise<void> {
    let child: ChildProcess | undefined;
    for (let requirement = queue.shift(); requirement; requirement = queue.shift()) {
      if (!child?.connected) child = await start();
      child.send({ id: requirement.id, options: settings });
      // The process times out a promise by itself, so it gets a little longer than that.
      const { message, trouble = '', hung, given } = await nextAnswer(child, patience + 1000);
      if (message?.type === 'error') throw new Error(message.message);
      const counterexample = {
        message: trouble,
        given,
        grid: (given as Partial<GridCase> | undefined)?.grid?.bands && (given as GridCase).grid,
        calls: [],
      };
      const result: RequirementResult =
        message?.type === 'result'
          ? message.result
          : { ...infoOf(requirement), status: 'failed', runs: 1, counterexample };
      if (hung) patience = Math.min(patience, Math.max(500, settings.timeout / 10));
      if (trouble) {
        child.kill('SIGKILL');
        child = undefined;
      }
      results.set(requirement.id, result);
      options.onResult?.(result);
    }
  }

  const stop = () => {
    for (const child of children) child.kill('SIGKILL');
  };
  const interrupt = () => {
    stop();
    process.exit(130);
  };
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    await Promise.all(
      Array.from({ length: Math.min(4, availableParallelism(), Math.ceil(selected.length / 20)) }, work),
    );
  } finally {
    queue.length = 0;
    stop();
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt);
  }
  return {
    version: 1,
    implementation,
    seed: settings.seed,
    runs: settings.runs,
    strict: options.strict ?? false,
    requirements: selected.flatMap(({ id }) => results.get(id) ?? []),
  };
}
