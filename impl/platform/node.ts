import { readSync, rmSync } from 'node:fs';
import { link, lstat, open, readdir, readFile, realpath, rename, rm } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { inflateSync } from 'node:zlib';
import { deflate } from './node-deflate.js';
import type { Platform } from './platform.js';

const toPath = (path: string | URL) => (path instanceof URL || path.startsWith('file:') ? fileURLToPath(path) : path);
const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EACCES: 'permission is denied',
  ENOTDIR: 'a part of its path is no folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be too large',
  EROFS: 'the disk is read-only',
};

function explain(action: string): (cause: NodeJS.ErrnoException) => never {
  return (cause) => {
    throw Object.assign(new Error(`${action}: ${REASONS[cause.code ?? ''] ?? cause.message}.`, { cause }), {
      code: cause.code,
    });
  };
}

const unfinished = new Set<string>();

function removeUnfinished(): void {
  for (const path of unfinished) rmSync(path, { force: true });
}

/** Has a file removed if the process exits first. Gives the function that removes it now. */
function removeOnExit(path: string): () => Promise<void> {
  if (unfinished.add(path).size === 1) process.on('exit', removeUnfinished);
  return async () => {
    await rm(path, { force: true }).catch(() => {});
    if (unfinished.delete(path) && unfinished.size === 0) process.off('exit', removeUnfinished);
  };
}

const packaged = (file: string) => readFile(createRequire(import.meta.url).resolve(file));
/** Loaded when needed, since a short command would notice. */
const threads = (): typeof import('node:worker_threads') => createRequire(import.meta.url)('node:worker_threads');

export const platform: Platform = {
  startThread(onMessage, onEnd) {
    const { Worker } = threads();
    // A thread refuses some of the flags that it would inherit, such as --input-type.
    // geotiff.js, which decodes some JPEG, fails to load in a thread that has no workerData.
    const worker = new Worker(new URL('../bundle/worker.cjs', import.meta.url), { execArgv: [], workerData: {} });
    worker.on('message', onMessage);
    worker.on('error', (error) => onEnd(error?.message ?? String(error)));
    worker.on('exit', (status) => onEnd(`it exited with the status ${status}.`));
    return {
      send: (message, transfer) => worker.postMessage(message, transfer),
      keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      stop: () => worker.terminate(),
    };
  },
  joinStarter(onMessage) {
    const { parentPort } = threads();
    parentPort?.on('message', onMessage);
    return (message, transfer) => parentPort?.postMessage(message, transfer);
  },
  loadJpeg: async () =>
    (await import('./jpeg.js')).startJpeg(await packaged('@jsquash/jpeg/codec/dec/mozjpeg_dec.wasm')),
  loadWebp: async () => (await import('./webp.js')).startWebp(await packaged('@jsquash/webp/codec/dec/webp_dec.wasm')),
  loadXz: async () => (await import('xz-decompress')).default,
  // One chunk of the full size spares zlib joining many small ones.
  inflate: (bytes, limit) => inflateSync(bytes, { maxOutputLength: limit + 1, chunkSize: Math.max(64, limit + 1) }),
  deflate,

  async openFile(path) {
    const handle = await open(toPath(path), 'r').catch(explain('Cannot open it'));
    const stats = await handle.stat();
    if (!stats.isFile()) {
      await handle.close();
      if (!stats.isDirectory()) throw new Error('It is not a regular file.');
      throw Object.assign(new Error('It is a folder, not a file.'), { code: 'EISDIR' });
    }
    return {
      size: stats.size,
      async read(offset, length, _signal, mayBlock) {
        const bytes = new Uint8Array(Buffer.allocUnsafeSlow(Math.max(0, Math.min(length, stats.size - offset))).buffer);
        for (let done = 0; done < bytes.length; ) {
          const bytesRead = mayBlock
            ? readSync(handle.fd, bytes, done, bytes.length - done, offset + done)
            : (await handle.read(bytes, done, bytes.length - done, offset + done)).bytesRead;
          if (bytesRead === 0) return bytes.slice(0, done);
          done += bytesRead;
        }
        return bytes;
      },
      readNow: (offset, into) => readSync(handle.fd, into, 0, into.length, offset),
      close: () => handle.close(),
    };
  },

  async siblings(path) {
    const folder = dirname(toPath(path));
    return new Map((await readdir(folder).catch(() => [])).map((name) => [name, join(folder, name)]));
  },

  async createFile(given, overwrite, stale = []) {
    const path = await realpath(toPath(given)).catch(() => toPath(given));
    const taken = () =>
      Object.assign(new Error(`${toPath(given)} already exists. Choose another name, or ask to overwrite it.`), {
        code: 'EEXIST',
      });
    const existing = await lstat(path).catch(() => undefined);
    if (existing && !existing.isFile()) throw new Error(`Cannot write ${path}: it is not a regular file.`);
    if (existing && !overwrite) throw taken();
    const temporary = join(
      dirname(path),
      `.${basename(path).slice(0, 60)}.${Math.random().toString(16).slice(2, 10)}.part`,
    );
    const failed = explain(`Cannot write ${toPath(given)}`);
    const remove = removeOnExit(temporary);
    const handle = await open(temporary, 'wx+', existing?.mode).catch((error) => remove().then(() => failed(error)));
    return {
      async write(offset, bytes) {
        for (let done = 0; done < bytes.length; )
          done += (await handle.write(bytes, done, bytes.length - done, offset + done).catch(failed)).bytesWritten;
      },
      read: async (offset, length) => (await handle.read(new Uint8Array(length), 0, length, offset)).buffer,
      async commit() {
        await handle.close().catch(failed);
        if (existing) await rename(temporary, path).catch(failed);
        // A link fails if the name was taken meanwhile, where a rename would replace that file.
        else
          await link(temporary, path).catch((error) =>
            error.code === 'EEXIST' ? Promise.reject(taken()) : rename(temporary, path).catch(failed),
          );
        await remove();
        for (const ending of stale)
          await rm(toPath(given) + ending, { force: true }).catch(
            (error) => error.code === 'ENAMETOOLONG' || failed(error),
          );
      },
      async discard() {
        await handle.close().catch(() => {});
        await remove();
      },
    };
  },
};
