// The two ways in which an implementation is kept in a process apart from the command's.

import { type ChildProcess, fork } from 'node:child_process';
import { infoOf } from '../../conformance/classes/all.js';
import type { Adapter } from '../../conformance/implementation.js';
import { type Counterexample, identityOf, type RequirementResult } from '../../conformance/report/report.js';
import { misspellingsIn, requireAdapter } from '../../conformance/runner/offers.js';
import type { Requirement } from '../../conformance/runner/requirement.js';
import { type RunOptions, runRequirement } from '../../conformance/runner/run-requirement.js';
import { type CommandLine, CommandProcess } from './command-process.js';
import type { Greeting, ProcessMessage, ProcessOrder } from './module-process.js';

/** A process that holds an implementation. */
export interface Host {
  /** Waits until the implementation is loaded. */
  start(): Promise<Greeting>;
  run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult>;
  /** Whether it has hung or died, and must be replaced. */
  readonly unwell: boolean;
  stop(): void;
}

const LOAD_TIMEOUT = 30_000;

/** What a run adds to an implementation's environment: a time zone that is west of UTC by no whole hour, and has summer time. */
export const settingsFor = (edition: number): Record<string, string> => (edition < 2 ? {} : { TZ: 'America/St_Johns' });

interface Answer {
  readonly message?: ProcessMessage;
  /** Why no message came. */
  readonly trouble?: string;
  /** The last sign of life. */
  readonly alive?: { readonly index: number; readonly calling?: Counterexample };
}

/** A JavaScript module. The suite runs in its process, so this side only watches the clock. */
export class ModuleHost implements Host {
  #child!: ChildProcess;
  #troubled = false;

  constructor(
    private readonly target: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  get unwell(): boolean {
    return this.#troubled || !this.#child.connected;
  }

  /** The next message that is more than a sign of life. Each of those starts the clock again. */
  #answer(limit: number): Promise<Answer> {
    return new Promise((resolve) => {
      let alive: Answer['alive'];
      const finish = (answer: Answer) => {
        clearTimeout(timer);
        this.#child.off('message', onMessage).off('close', onClose);
        this.#troubled ||= !!answer.trouble;
        resolve({ ...answer, alive });
      };
      const timer = setTimeout(
        () => finish({ trouble: `It timed out: it did not return, and its process was stopped after ${limit} ms.` }),
        limit,
      );
      const onClose = (code: number | null, signal: string | null) =>
        finish({ trouble: `It crashed: its process ended with ${signal ?? `status ${code}`}.` });
      const onMessage = (message: ProcessMessage) => {
        if (message?.type !== 'alive') return finish({ message });
        alive = message;
        timer.refresh();
      };
      this.#child.on('message', onMessage).on('close', onClose);
    });
  }

  async start(): Promise<Greeting> {
    // What the implementation prints goes to standard error, where it cannot spoil the report.
    this.#child = fork(new URL('./module-process.js', import.meta.url), [this.target], {
      stdio: ['ignore', 2, 2, 'ipc'],
      serialization: 'advanced',
      // Cases make much short-lived garbage, which a larger nursery collects a tenth faster.
      execArgv: [...process.execArgv, '--min-semi-space-size=32', '--max-semi-space-size=64'],
      env: this.env,
    }).on('error', () => {});
    const { message, trouble } = await this.#answer(LOAD_TIMEOUT);
    if (message?.type === 'ready') return message.greeting;
    throw new Error(message?.type === 'error' ? message.message : `${this.target} could not be loaded. ${trouble}`);
  }

  #ask(order: ProcessOrder, limit: number): Promise<Answer> {
    this.#child.send(order);
    return this.#answer(limit);
  }

  async run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult> {
    const order = { id: requirement.id, options };
    // The process times out a promise by itself, so it gets longer than that.
    const { message, trouble = '', alive } = await this.#ask(order, 1.25 * options.timeout + 1000);
    if (message?.type === 'error') throw new Error(message.message);
    if (message?.type === 'result') return message.result;

    // The process took its case with it, so a new one runs up to it again, and tells each call before it makes it.
    this.stop();
    await this.start();
    const again = await this.#ask({ ...order, watchFrom: alive?.index ?? 0 }, Math.min(options.timeout, 1000) + 500);
    const { index = alive?.index ?? 0, calling } = (again.trouble && again.alive) || {};
    const unexpected = options.edition > 1 || undefined;
    const counterexample = { calls: [], ...calling, message: trouble, symptom: trouble.split(':')[0], unexpected };
    return { ...infoOf(requirement), status: 'failed', runs: index + 1, counterexample };
  }

  stop(): void {
    this.#child?.kill('SIGKILL');
  }
}

/** A program in any language. The suite runs on this side, and calls it over the protocol. */
export class CommandHost implements Host {
  readonly #process: CommandProcess;
  #implementation!: Adapter;

  constructor(
    private readonly command: CommandLine,
    env: NodeJS.ProcessEnv,
  ) {
    this.#process = new CommandProcess(command, env);
  }

  get unwell(): boolean {
    return this.#process.unwell;
  }

  async start(): Promise<Greeting> {
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const why = `It did not answer hello within ${LOAD_TIMEOUT / 1000} s. Does it flush its output after each line?`;
      timer = setTimeout(() => reject(new Error(why)), LOAD_TIMEOUT).unref();
    });
    try {
      this.#implementation = await Promise.race([this.#process.connect(), late]);
      requireAdapter(this.#implementation);
      return { implementation: identityOf(this.#implementation), notes: misspellingsIn(this.#implementation) };
    } catch (error) {
      throw new Error(
        `The command "${[this.command].flat().join(' ')}" gave no implementation. ${(error as Error).message}`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  run(requirement: Requirement, options: Required<RunOptions>): Promise<RequirementResult> {
    return runRequirement(requirement, this.#implementation, options, () => void this.#process.release());
  }

  stop(): void {
    this.#process.stop();
  }
}
