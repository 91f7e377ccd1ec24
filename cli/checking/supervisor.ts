import { availableParallelism } from 'node:os';
import type { Report, RequirementResult } from '../../conformance/report/report.js';
import { type CheckOptions, completeOptions, reportOf, selectRequirements } from '../../conformance/runner/run.js';
import { shortTimeout } from '../../conformance/runner/run-requirement.js';
import { CommandHost, type Host, ModuleHost } from './hosts.js';
import type { Target } from './implementations.js';

const SIGNALS = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** Runs the suite with the implementation in other processes. One that hangs or dies fails its requirement, and is started again. */
export async function checkInProcesses(target: Target, options: CheckOptions): Promise<Report> {
  const settings = completeOptions(options);
  const selected = selectRequirements(options);
  const queue = [...selected];
  const results = new Map<string, RequirementResult>();
  const hosts = new Set<Host>();
  let implementation!: Report['implementation'];
  let { timeout } = settings;

  async function work(): Promise<void> {
    let host: Host | undefined;
    for (let requirement = queue.shift(); requirement; requirement = queue.shift()) {
      if (!host || host.unwell) {
        if (host && hosts.delete(host)) host.stop();
        host = 'module' in target ? new ModuleHost(target.module) : new CommandHost(target.command);
        hosts.add(host);
        implementation = await host.start();
      }
      const result = await host.run(requirement, { ...settings, timeout });
      if (result.counterexample?.message.startsWith('It timed out')) timeout = shortTimeout(settings.timeout);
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
    implementation,
    selected.flatMap(({ id }) => results.get(id) ?? []),
    { ...options, ...settings },
  );
}
