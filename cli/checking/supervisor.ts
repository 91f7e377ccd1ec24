import { availableParallelism } from 'node:os';
import type { Report, RequirementResult } from '../../conformance/report/report.js';
import { Patience } from '../../conformance/runner/patience.js';
import { type CheckOptions, completeOptions, reportOf, selectRequirements } from '../../conformance/runner/run.js';
import { CommandHost, type Host, ModuleHost, settingsFor } from './hosts.js';
import type { Target } from './implementations.js';
import type { Greeting } from './module-process.js';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Runs the suite with the implementation in other processes. One that hangs or dies fails its requirement, and is started again. */
export async function checkInProcesses(target: Target, options: CheckOptions): Promise<Report> {
  const settings = completeOptions(options);
  const selected = selectRequirements(options);
  const queue = [...selected];
  const results = new Map<string, RequirementResult>();
  const hosts = new Set<Host>();
  const [patience, env] = [new Patience(settings.timeout), { ...process.env, ...settingsFor(settings.edition) }];
  let greeting!: Greeting;

  async function work(): Promise<void> {
    let host: Host | undefined;
    let hung = false;
    for (let requirement = queue.shift(); requirement; requirement = queue.shift()) {
      if (!host || host.unwell || hung) {
        if (host && hosts.delete(host)) host.stop();
        host = 'module' in target ? new ModuleHost(target.module, env) : new CommandHost(target.command, env);
        hosts.add(host);
        greeting = await host.start();
      }
      const result = await host.run(requirement, { ...settings, timeout: patience.timeoutFor(requirement) });
      // A promise that never settles may hold a lock, for which the next requirement would wait.
      hung = !!result.counterexample?.message.startsWith('It timed out');
      patience.learn(requirement, result);
      results.set(requirement.id, result);
      options.onResult?.(result);
    }
  }

  const stop = () => {
    for (const host of hosts) host.stop();
  };
  const interrupt = (signal: keyof typeof SIGNALS) => process.exit(SIGNALS[signal]);
  process.on('exit', stop);
  for (const signal of Object.keys(SIGNALS)) process.on(signal, interrupt);
  try {
    await Promise.all(
      Array.from({ length: Math.min(4, availableParallelism(), Math.ceil(selected.length / 20)) }, work),
    );
  } finally {
    queue.length = 0;
    stop();
    process.off('exit', stop);
    for (const signal of Object.keys(SIGNALS)) process.off(signal, interrupt);
  }
  return reportOf(
    greeting.implementation,
    selected.flatMap(({ id }) => results.get(id) ?? []),
    { ...options, ...settings },
    greeting.notes,
  );
}
