// The script of a worker thread. It runs kernels: ours by name, and a caller's from its module.

import workerpool from 'workerpool';
import { decodeKernel, encodeKernel } from './formats/tiff/block-kernels.js';
import type { Kernel } from './image/kernel.js';
import { buffersOfResult } from './image/raster.js';
import type { KernelMessage } from './image/worker-pool.js';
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

async function run({ name, module, parameters, sources, target, spent }: KernelMessage): Promise<unknown> {
  const kernel: Kernel<never, unknown> | undefined = module
    ? (await import(/* @vite-ignore */ module))[name]
    : kernels.get(name);
  if (typeof kernel?.run !== 'function')
    throw new TypeError(`${module ?? 'The worker'} has no kernel named "${name}".`);
  const result = await kernel.run(parameters as never, sources, target);
  // A caller's kernel may keep the arrays that it takes or returns, so only those of our own are given away.
  if (module) return result;
  const given = buffersOfResult(result);
  release(spent, given);
  return new workerpool.Transfer(result as object, given);
}

workerpool.worker({ run });
