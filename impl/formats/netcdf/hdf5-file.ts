// Gives h5wasm a file to read. It is synchronous, so bytes must be at hand the moment that it asks.
import type * as Hdf5 from 'h5wasm';
import { FormatError, UnsupportedError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { bytesSource, readExactly } from '../io/byte-source.js';
import { LIMITS } from '../io/limits.js';

/** What we use of a file in Emscripten's memory. */
interface Node {
  usedBytes: number;
  stream_ops: object;
}

export interface Hdf5File {
  readonly library: typeof Hdf5;
  readonly root: Hdf5.File;
  /** Runs a call of the library, and gives its failure a plain message. */
  call<T>(what: string, work: () => T): T;
  close(): void;
}

const INPUT_ERROR = 29;
const PIECE = 2 ** 24;
let opened = 0;

async function atHand(source: ByteSource, signal?: AbortSignal): Promise<ByteSource> {
  if (source.readNow) return source;
  const tooLarge = new UnsupportedError(
    `NetCDF-4 has to be loaded whole from a URL, or from a Blob outside a worker, and this is above the limit of ${LIMITS.downloadBytes} bytes. Open it from a path, or in a worker.`,
  );
  // A browser may hide the size of a file from another origin.
  const known = Number.isFinite(source.size);
  if (known && source.size > LIMITS.downloadBytes) throw tooLarge;
  if (!known) {
    const bytes = await source.read(0, LIMITS.downloadBytes, signal);
    if (bytes.length === LIMITS.downloadBytes) throw tooLarge;
    return bytesSource(bytes);
  }
  const bytes = new Uint8Array(source.size);
  for (let at = 0; at < bytes.length; at += PIECE)
    bytes.set(await readExactly(source, at, Math.min(PIECE, bytes.length - at), 'its data', signal), at);
  return bytesSource(bytes);
}

/** The innermost cause in the library's trace. */
function causeOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error);
  return [...text.matchAll(/#\d+: .*?\(\): (.*)/g)].at(-1)?.[1] ?? text.split('\n')[0];
}

export async function openHdf5File(given: ByteSource, signal?: AbortSignal): Promise<Hdf5File> {
  const [source, library] = await Promise.all([atHand(given, signal), import('h5wasm')]);
  const module = await library.ready;
  // Otherwise a failed read prints its trace and gives zeros.
  module.activate_throwing_error_handler();
  const { FS } = module;
  const path = `/geocoverage-${opened++}.nc`;
  let failure: unknown;
  FS.writeFile(path, new Uint8Array(0));
  const node = FS.lookupPath(path, {}).node as unknown as Node;
  node.usedBytes = source.size;
  node.stream_ops = {
    ...node.stream_ops,
    read(_stream: unknown, heap: Int8Array, offset: number, length: number, position: number): number {
      try {
        const wanted = Math.max(0, Math.min(length, source.size - position));
        const count = source.readNow?.(position, new Uint8Array(heap.buffer, heap.byteOffset + offset, wanted));
        // HDF5 takes an early end of the file for zeros.
        if (!count && wanted > 0) throw new FormatError('It was cut short while it was being read.');
        return count ?? 0;
      } catch (error) {
        failure = error;
        throw new (FS as unknown as { ErrnoError: new (code: number) => Error }).ErrnoError(INPUT_ERROR);
      }
    },
  };
  function call<T>(what: string, work: () => T): T {
    failure = undefined;
    try {
      return work();
    } catch (error) {
      if (error instanceof FormatError || error instanceof UnsupportedError) throw error;
      throw failure ?? new FormatError(`It is cut short or damaged: ${what} cannot be read (${causeOf(error)}).`);
    }
  }
  try {
    const root = call('its header', () => new library.File(path, 'r'));
    return {
      library,
      root,
      call,
      close() {
        try {
          root.close();
        } catch {
          // After a failed read the library may refuse. Nothing was written, so nothing is lost.
        }
        FS.unlink(path);
      },
    };
  } catch (error) {
    FS.unlink(path);
    throw error;
  }
}
