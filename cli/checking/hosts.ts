// The two ways in which an implementation is kept in a process apart from the command's.

import { type ChildProcess, fork } from 'node:child_process';
import type { GridCase } from '../../conformance/arbitraries/grids.js';
import { infoOf } from '../../conformance/classes/all.js';
import { abilitiesOf, type Implementation } from '../../conformance/implementation.js';
import { identityOf, type Report, type RequirementResult } from '../../conformance/report/report.js';
import type { Requirement } from '../../conformance/runner/requirement.js';
import { type RunOptions, runRequirement } from '../../conformance/runner/run-requirement.js';
import { type CommandLine, CommandProcess } from './command-process.js';
import type { ProcessMessage } from './module-process.js';

/** A process that holds an implementation. */
export interface Host {
  /** Waits until the implementation is loaded, and gives its name. */
  start(): Promise<Report['implementation']>;
  run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult>;
  /** Whether it has hung or died, and must be replaced. */
  readonly unwell: boolean;
  stop(): void;
}

const LOAD_TIMEOUT = 30_000;

/** A JavaScript module. The suite runs in its process, so this side only watches the clock. */
export class ModuleHost implements Host {
  readonly #child: ChildProcess;
  #troubled = false;

  constructor(private readonly target: string) {
    // What the implementation prints goes to standard error, where it cannot spoil the report.
    this.#child = fork(new URL('./module-process.js', import.meta.url), [target], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
    }).on('error', () => {});
  }

  get unwell(): boolean {
    return this.#troubled || !this.#child.connected;
  }

  /** The next message that is not a case, or why none came. Each case starts the clock again. */
  #answer(limit: number): Promise<{ message?: ProcessMessage; trouble?: string; given?: unknown }> {
    return new Promise((resolve) => {
      let given: unknown;
      const finish = (outcome: { message?: ProcessMessage; trouble?: string }) => {
        clearTimeout(timer);
        this.#child.off('message', onMessage).off('exit', onExit);
        this.#troubled ||= !!outcome.trouble;
        resolve({ ...outcome, given });
      };
      const timer = setTimeout(
        () => finish({ trouble: `It timed out: it did not return, and its process was stopped after ${limit} ms.` }),
        limit,
      );
      const onExit = (code: number | null, signal: string | null) =>
        finish({ trouble: `It crashed: its process ended with ${signal ?? `status ${code}`}.` });
      const onMessage = (message: ProcessMessage) => {
        if (message?.type !== 'case') return finish({ message });
        given = message.given;
        timer.refresh();
      };
      this.#child.on('message', onMessage).on('exit', onExit);
    });
  }

  async start(): Promise<Report['implementation']> {
    const { message, trouble } = await this.#answer(LOAD_TIMEOUT);
    if (message?.type === 'ready') return message.implementation;
    throw new Error(message?.type === 'error' ? message.message : `${this.target} could not be loaded. ${trouble}`);
  }

  async run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult> {
    this.#child.send({ id: requirement.id, options });
    // The process times out a promise by itself, so it gets a little longer than that.
    const { message, trouble = '', given } = await this.#answer(options.timeout + 1000);
    if (message?.type === 'error') throw new Error(message.message);
    if (message?.type === 'result') return message.result;
    const grid = (given as Partial<GridCase> | undefined)?.grid;
    const counterexample = { message: trouble, given, grid: grid?.bands && grid, calls: [] };
    return { ...infoOf(requirement), status: 'failed', runs: 1, counterexample };
  }

  stop(): void {
    this.#child.kill('SIGKILL');
  }
}

/** A program in any language. The suite runs on this side, and calls it over the protocol. */
export class CommandHost implements Host {
  readonly #process: CommandProcess;
  #implementation!: Implementation;

  constructor(private readonly command: CommandLine) {
    this.#process = new CommandProcess(command);
  }

  get unwell(): boolean {
    return this.#process.unwell;
  }

  async start(): Promise<Report['implementation']> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const why = `It did not answer hello within ${LOAD_TIMEOUT / 1000} s. Does it flush its output after each line?`;
      timer = setTimeout(() => reject(new Error(why)), LOAD_TIMEOUT).unref();
    });
    try {
      this.#implementation = await Promise.race([this.#process.connect(), late]);
      abilitiesOf(this.#implementation);
      return identityOf(this.#implementation);
    } catch (error) {
      throw new Error(
        `The command "${[this.command].flat().join(' ')}" gave no implementation. ${(error as Error).message}`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult> {
    return runRequirement(requirement, this.#implementation, options, () => this.#process.release());
  }

  stop(): void {
    this.#process.stop();
  }
}
