import { platform } from '#platform';
import type { Raster, Rectangle } from '../../api/index.js';
import type { Thread } from '../platform/platform.js';
import { nextTurn } from './concurrency.js';

/** One kernel call, as a worker receives it. */
export interface KernelMessage {
  readonly name: string;
  readonly module?: string;
  readonly parameters: unknown;
  readonly sources: readonly (Raster | undefined)[];
  readonly target: Rectangle;
  /** The buffers among those that are moved to the worker, which frees them afterwards. */
  readonly spent: ArrayBuffer[];
}

/** A worker says that it is ready, and then answers its calls in order. An error comes as its properties. */
export type WorkerReply = 'ready' | { readonly result: unknown } | { readonly error: object };

interface Call {
  readonly message: KernelMessage;
  /** Does the same work on the calling thread, if that may. */
  readonly here: (() => Promise<unknown>) | undefined;
  resolve(result: unknown): void;
  reject(reason: unknown): void;
}

interface Member {
  readonly thread: Thread;
  /** Those that it has been sent, oldest first. */
  readonly calls: Call[];
  ready: boolean;
}

/** How many calls a worker holds, so that it need not wait for the calling thread between two. */
const DEPTH = 4;
/** How long the calling thread works alone, in milliseconds. A job that is done by then gains nothing from a worker. */
const HEAD_START = 10;

/** Threads that run kernels. They start when first needed, and do not keep a Node process alive while idle. */
export class WorkerPool {
  readonly #members = new Set<Member>();
  readonly #waiting: Call[] = [];
  #helping = false;
  #helped = 0;

  constructor(readonly size: number) {}

  /** @param here - Lets the calling thread do the work whenever no worker has room for it. */
  run<Result>(message: KernelMessage, here?: () => Promise<Result>): Promise<Result> {
    return new Promise((resolve, reject) => {
      this.#waiting.push({ message, here, resolve, reject });
      this.#deal();
    });
  }

  async close(): Promise<void> {
    const members = [...this.#members];
    this.#members.clear();
    for (const { reject } of [...this.#waiting.splice(0), ...members.flatMap(({ calls }) => calls.splice(0))])
      reject(new Error('The scheduler was closed.'));
    await Promise.all(members.map(({ thread }) => thread.stop()));
  }

  #deal(): void {
    for (let call = this.#waiting[0]; call; call = this.#waiting[0]) {
      try {
        const member = this.#choose(call);
        if (!member) break;
        member.thread.send(call.message, call.message.spent);
        if (member.calls.push(call) === 1) member.thread.keepAlive(true);
      } catch (error) {
        call.reject(error);
      }
      this.#waiting.shift();
    }
    if (this.#waiting[0]?.here && !this.#helping) void this.#help();
  }

  /** The least busy worker that has room for a call. A caller's kernel may end its thread, and so has one to itself. */
  #choose({ message, here }: Call): Member | undefined {
    let best: Member | undefined;
    for (const member of this.#members) {
      const { calls, ready } = member;
      const room = ready ? (message.module || calls[0]?.message.module ? 1 : DEPTH) : here ? 0 : 1;
      if (calls.length < Math.min(room, best?.calls.length ?? room)) best = member;
    }
    if (best?.calls.length === 0 || this.#members.size === this.size || (here && this.#helped < HEAD_START))
      return best;
    const started = this.#start();
    return here ? best : started;
  }

  /** Takes one call in each turn of the event loop, so that replies and reads come in between. */
  async #help(): Promise<void> {
    this.#helping = true;
    await nextTurn();
    const call = this.#waiting[0];
    if (call?.here) {
      this.#waiting.shift();
      const start = performance.now();
      await call.here().then(call.resolve, call.reject);
      this.#helped += performance.now() - start;
    }
    this.#helping = false;
    this.#deal();
  }

  #start(): Member {
    const calls: Call[] = [];
    const onReply = (reply: WorkerReply) => {
      if (reply === 'ready') member.ready = true;
      else if ('result' in reply) calls.shift()?.resolve(reply.result);
      else calls.shift()?.reject(Object.assign(new Error(), reply.error));
      if (calls.length === 0 && this.#members.has(member)) member.thread.keepAlive(false);
      this.#deal();
    };
    const onEnd = (reason: string) => {
      if (!this.#members.delete(member)) return;
      // One that fails to start has to fail a call, or it would be started again for ever.
      const lost = member.ready || calls.length > 0 ? calls.splice(0) : this.#waiting.splice(0);
      for (const { reject } of lost) reject(new Error(`A worker thread ended: ${reason}`));
      this.#deal();
    };
    const member: Member = {
      thread: platform.startThread(onReply as (reply: unknown) => void, onEnd),
      calls,
      ready: false,
    };
    this.#members.add(member);
    return member;
  }
}
