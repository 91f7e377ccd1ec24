import type { Job, Jobs, Reply, Request } from '../messages.js';

interface Pending {
  readonly id: number;
  resolve(result: Jobs[Job]['result'] | undefined): void;
  reject(error: Error): void;
  onStep?(step: Jobs[Job]['step']): void;
}

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** A worker, in which a request supersedes the one before it of the same job. */
export class Engine {
  readonly #worker = new Worker(workerUrl);
  readonly #pending = new Map<Job, Pending>();
  #lastId = 0;

  constructor() {
    this.#worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => this.#receive(data));
    this.#worker.addEventListener('error', ({ message }) => {
      for (const { reject } of this.#pending.values()) reject(new Error(`The worker failed. ${message ?? ''}`));
      this.#pending.clear();
    });
  }

  /** The result, or `undefined` if the request was superseded or stopped. */
  ask<J extends Job>(
    job: J,
    request: Jobs[J]['request'],
    onStep?: (step: Jobs[J]['step']) => void,
  ): Promise<Jobs[J]['result'] | undefined> {
    this.#pending.get(job)?.resolve(undefined);
    return new Promise((resolve, reject) => {
      const id = ++this.#lastId;
      this.#pending.set(job, { id, resolve, reject, onStep });
      this.#worker.postMessage({ id, job, request } satisfies Request<J>);
    });
  }

  /** Ends the worker, even in the middle of a long loop, and frees its memory. */
  stop(): void {
    this.#worker.terminate();
    for (const { resolve } of this.#pending.values()) resolve(undefined);
    this.#pending.clear();
  }

  #receive(reply: Reply): void {
    for (const [job, pending] of this.#pending) {
      if (pending.id !== reply.id) continue;
      if ('step' in reply) pending.onStep?.(reply.step);
      else {
        this.#pending.delete(job);
        if ('error' in reply) pending.reject(new Error(reply.error));
        else pending.resolve(reply.result);
      }
    }
  }
}
