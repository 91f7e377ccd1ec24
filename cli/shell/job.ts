import { availableParallelism } from 'node:os';
import type { WorkOptions } from '../../impl/coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../impl/coverage/raster/grid-source.js';
import type { CubeFile } from '../../impl/formats/cubes/open-cube.js';
import { TileCache } from '../../impl/image/tile-cache.js';
import { TileScheduler } from '../../impl/image/tile-scheduler.js';
import { platform as nodePlatform } from '../../impl/platform/node.js';
import { type CubeFlags, isCubeFile, openInput, requireRaster, selectCube } from './inputs.js';
import { progressBar } from './terminal.js';

/** The user stopped the command. */
export class Interrupted extends Error {
  constructor(readonly status: number) {
    super('Interrupted. No unfinished file was left.');
  }
}

/** Opens a file as a raster. */
interface Opener {
  (file: string, flags: CubeFlags): Promise<GridSource>;
  /** Lets a cube keep axes with several steps. */
  steps(file: string, flags: CubeFlags): Promise<GridSource>;
  /** Chooses nothing within a file of cubes. */
  whole(file: string, flags: CubeFlags): Promise<GridSource | CubeFile>;
}

/** Runs long work with threads, a progress bar and clean interruption. The files that it opens are closed at its end. */
export async function runJob(
  label: string,
  threads: number | undefined,
  work: (job: Required<WorkOptions>, open: Opener) => Promise<void>,
): Promise<void> {
  const controller = new AbortController();
  // A second signal does not wait. Exiting, unlike being killed, still removes the unfinished files.
  const stop = (status: number) =>
    controller.signal.aborted ? process.exit(status) : controller.abort(new Interrupted(status));
  const handlers = Object.entries({ SIGHUP: 129, SIGINT: 130, SIGTERM: 143 }).map(
    ([name, status]) => [name, () => stop(status)] as const,
  );
  const bar = progressBar(label);
  const count = threads ?? availableParallelism();
  // This thread is one of them.
  const scheduler = new TileScheduler({ parallelism: Math.max(0, Math.min(256, count - 1)) });
  scheduler.onePass = true;
  TileCache.shared.growFrom(8 * 2 ** 20);
  const sources: (GridSource | CubeFile)[] = [];
  const { signal } = controller;
  const whole = async (file: string, flags: CubeFlags) => {
    const input = await openInput(file, flags, signal);
    sources.push(input);
    return input;
  };
  const steps = async (file: string, flags: CubeFlags) => {
    const input = await whole(file, flags);
    return isCubeFile(input) ? selectCube(input, flags, signal) : input;
  };
  const raster = async (file: string, flags: CubeFlags) => requireRaster(await steps(file, flags));
  const open = Object.assign(raster, { steps, whole });
  for (const [name, handler] of handlers) process.on(name, handler);
  try {
    await work({ scheduler, signal, onProgress: bar.update }, open);
  } catch (error) {
    if ((error as NodeJS.ErrnoException)?.code === 'EEXIST')
      throw new Error((error as Error).message.replace('ask to overwrite it', 'add --overwrite'));
    throw error;
  } finally {
    bar.clear();
    await Promise.all([scheduler, ...sources].map((part) => part.close()));
    for (const [name, handler] of handlers) process.off(name, handler);
  }
}

/** Writes a small file whole or not at all. */
export async function saveFile(path: string, content: Uint8Array | string, overwrite: boolean): Promise<void> {
  const sink = await nodePlatform
    .createFile?.(path, overwrite)
    .catch((error) => Promise.reject(new Error(error.message.replace('ask to overwrite it', 'add --overwrite'))));
  try {
    await sink?.write(0, typeof content === 'string' ? Buffer.from(content) : content);
    await sink?.commit();
  } catch (error) {
    await sink?.discard();
    throw error;
  }
}
