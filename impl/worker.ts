// The script of a worker thread. It runs kernels: ours by name, and a caller's from its module.

import { platform } from '#platform';
import { decodeKernel, encodeKernel } from './formats/tiff/block-kernels.js';
import type { Kernel } from './image/kernel.js';
import { buffersOfResult } from './image/raster.js';
import type { KernelMessage, WorkerReply } from './image/worker-pool.js';
import { release } from './platform/release.js';
import {
  alphaKernel,
  arithmeticKernel,
  fillKernel,
  mergeKernel,
  mosaicKernel,
  padKernel,
  pickKernel,
  rescaleKernel,
  restrictKernel,
} from './processing/core/cell-kernels.js';
import { warpKernel } from './processing/warp/warp-kernel.js';

const kernels = new Map<string, Kernel<never, unknown>>(
  [
    warpKernel,
    restrictKernel,
    fillKernel,
    pickKernel,
    padKernel,
    rescaleKernel,
    mergeKernel,
    mosaicKernel,
    alphaKernel,
    arithmeticKernel,
    decodeKernel,
    encodeKernel,
  ].map((kernel) => [kernel.name, kernel]),
);

async function run({ name, module, parameters, sources, target, spent }: KernelMessage): Promise<void> {
  const kernel: Kernel<never, unknown> | undefined = module
    ? (await import(/* @vite-ignore */ module))[name]
    : kernels.get(name);
  if (typeof kernel?.run !== 'function')
    throw new TypeError(`${module ?? 'The worker'} has no kernel named "${name}".`);
  const result = await kernel.run(parameters as never, sources, target);
  // A caller's kernel may keep the arrays that it takes or returns, so only those of our own are given away.
  const given = module ? [] : buffersOfResult(result);
  if (!module) release(spent, given);
  reply({ result }, given);
}

/** Cloning an error would lose the name of its class, and any other property. */
function fail(thrown: unknown): void {
  const { name, message, stack } = thrown instanceof Error ? thrown : new Error(String(thrown));
  const own = Object.entries(thrown instanceof Error ? thrown : {}).filter(([, value]) => Object(value) !== value);
  reply({ error: { ...Object.fromEntries(own), name, message, stack } }, []);
}

let last = Promise.resolve();
const reply: (message: WorkerReply, transfer: ArrayBuffer[]) => void = platform.joinStarter((message) => {
  last = last.then(() => run(message as KernelMessage)).catch(fail);
});
reply('ready', []);
