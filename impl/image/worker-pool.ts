import type { Pool } from 'workerpool';
import { platform } from '#platform';
import type { Raster, Rectangle } from '../../api/index.js';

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

/** workerpool does not say how to reach its threads, and only a thread can be told to let the process end. */
interface PoolInternals {
  workers?: { worker?: { ref?(): void; unref?(): void } | null }[];
}

/** Threads that run kernels. They start when first needed, and do not keep a Node process alive while idle. */
export class WorkerPool {
  #pool: Promise<Pool> | undefined;
  #busy = 0;

  constructor(readonly size: number) {}

  async run<Result>(message: KernelMessage): Promise<Result> {
    this.#pool ??= platform.loadPoolLibrary().then((library) =>
      library.pool(platform.workerScript(), {
        maxWorkers: this.size,
        workerOpts: { type: 'module' },
        // A thread refuses some of the flags that it would inherit, such as --input-type.
        // geotiff.js, which decodes some JPEG, fails to load in a thread that has no workerData.
        workerThreadOpts: { execArgv: [], workerData: {} },
      }),
    );
    const pool = await this.#pool;
    const hold = (method: 'ref' | 'unref') => {
      for (const { worker } of (pool as unknown as PoolInternals).workers ?? []) worker?.[method]?.();
    };
    if (this.#busy++ === 0) hold('ref');
    try {
      return await pool.exec('run', [message], { transfer: message.spent });
    } finally {
      if (--this.#busy === 0) hold('unref');
    }
  }

  async close(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    await (await pool)?.terminate(true);
  }
}
