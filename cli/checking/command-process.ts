import { type ChildProcess, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { connect } from '../../conformance/adapters/protocol.js';
import type { Adapter } from '../../conformance/implementation.js';
import { Breakdown } from '../../conformance/runner/outcomes.js';
import { printable } from '../shell/terminal.js';

/** A line for the shell, or a program and its arguments. */
export type CommandLine = string | readonly string[];

const POSIX = process.platform !== 'win32';

/** A vendor's program, spoken to in JSON lines over its standard input and output. */
export class CommandProcess {
  readonly #child: ChildProcess;
  readonly #pending = new Map<unknown, { op: unknown; resolve(result: unknown): void; reject(error: Error): void }>();
  #nextId = 1;
  #trouble: Breakdown | undefined;

  constructor(command: CommandLine, env: NodeJS.ProcessEnv = process.env) {
    const [program, ...args] = typeof command === 'string' ? [command] : command;
    // In a process group of its own, it can be stopped together with the shell and whatever it has started.
    const child = spawn(program, args, {
      shell: typeof command === 'string',
      detached: POSIX,
      env,
      stdio: ['pipe', 'pipe', 2],
    });
    this.#child = child;
    child.stdin?.on('error', () => {});
    child.on('error', (error) => this.#breakDown(`It could not be started: ${error.message}.`));
    child.on('close', (code, signal) =>
      this.#breakDown(`It crashed: its process ended with ${signal ?? `status ${code}`}.`),
    );
    if (child.stdout) createInterface({ input: child.stdout }).on('line', (line) => this.#receive(line));
  }

  /** Whether it has ended, broken the protocol, or still owes the answer to a call. */
  get unwell(): boolean {
    return !!this.#trouble || [...this.#pending.values()].some(({ op }) => op !== 'release');
  }

  connect(): Promise<Adapter> {
    return connect((request) => this.#send(request));
  }

  /** Lets it forget every object but its factory and its functions. */
  release(): void {
    this.#send({ op: 'release' }).catch(() => {});
  }

  stop(): void {
    const { pid } = this.#child;
    this.#breakDown('Its process was stopped.');
    try {
      if (pid !== undefined) process.kill(POSIX ? -pid : pid, 'SIGKILL');
    } catch {
      // It has ended by itself.
    }
  }

  #send(request: Record<string, unknown>): Promise<unknown> {
    return new Promise((resolve, reject) => {
      if (this.#trouble) throw this.#trouble;
      const id = this.#nextId++;
      this.#pending.set(id, { op: request.op, resolve, reject });
      this.#child.stdin?.write(`${JSON.stringify({ id, ...request })}\n`);
    });
  }

  #receive(line: string): void {
    // Libraries print banners and warnings. Only a line that has an id is meant as a reply.
    if (!/^\s*\{.*"id"\s*:/s.test(line)) {
      if (line.trim()) console.error(printable(line));
      return;
    }
    const broken = (why: string) => this.#breakDown(`It broke the protocol: ${why}: ${line.slice(0, 200)}`);
    let reply: { id: unknown; result?: unknown; error?: { name?: unknown; message?: unknown } };
    try {
      reply = JSON.parse(line);
    } catch {
      const hint = /NaN|Infinity/.test(line) ? ' (write NaN as {"$number":"NaN"})' : '';
      return void broken(`a reply is not JSON${hint}`);
    }
    const waiting = this.#pending.get(reply.id);
    if (!waiting) return void broken('a reply has the id of no open request');
    this.#pending.delete(reply.id);
    const { error, result = null } = reply;
    if (error)
      waiting.reject(Object.assign(new Error(String(error.message ?? error)), { name: String(error.name ?? 'Error') }));
    else waiting.resolve(result);
  }

  #breakDown(message: string): void {
    this.#trouble ??= new Breakdown(message);
    for (const { reject } of this.#pending.values()) reject(this.#trouble);
    this.#pending.clear();
  }
}
