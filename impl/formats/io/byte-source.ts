import { FormatError } from '../../../api/index.js';
import { abortable } from '../../image/concurrency.js';
import type { ByteSource } from '../../platform/platform.js';

export function bytesSource(bytes: Uint8Array): ByteSource {
  // A copy, since decoders work in place and a Node Buffer's own slice would share its memory.
  return {
    size: bytes.length,
    read: async (offset, length) => new Uint8Array(bytes.subarray(offset, offset + length)),
    readNow: (offset, into) => fill(into, bytes.subarray(offset, offset + into.length)),
    close: async () => {},
  };
}

function fill(into: Uint8Array, bytes: Uint8Array): number {
  into.set(bytes);
  return bytes.length;
}

export function blobSource(blob: Blob): ByteSource {
  const { FileReaderSync: Reader } = globalThis as {
    FileReaderSync?: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };
  };
  return {
    readNow:
      Reader &&
      ((offset, into) =>
        fill(into, new Uint8Array(new Reader().readAsArrayBuffer(blob.slice(offset, offset + into.length))))),
    size: blob.size,
    read: async (offset, length) => new Uint8Array(await blob.slice(offset, offset + length).arrayBuffer()),
    close: async () => {},
  };
}

/** Exactly these bytes, or an error that says what was cut off. */
export async function readExactly(
  source: ByteSource,
  offset: number,
  length: number,
  what: string,
  signal?: AbortSignal,
  mayBlock = false,
): Promise<Uint8Array> {
  const bytes = offset + length <= source.size ? await source.read(offset, length, signal, mayBlock) : undefined;
  if (bytes?.length !== length)
    throw new FormatError(
      `It is cut short or damaged: ${what} should end at byte ${offset + length}, but the file has ${source.size}.`,
    );
  return bytes;
}

const PAGE = 16_384;

/** A source that keeps the pages behind small reads, so that a header takes a request or two. */
export function pagedSource(source: ByteSource): ByteSource {
  const pages = new Map<number, Promise<Uint8Array>>();
  const page = (index: number, signal?: AbortSignal) => {
    let bytes = pages.get(index);
    if (!bytes) {
      if (pages.size >= 1024) pages.clear();
      // Shared by all readers, so it takes no reader's signal, and a failure is not kept.
      bytes = source.read(index * PAGE, PAGE);
      bytes.catch(() => pages.delete(index));
      pages.set(index, bytes);
    }
    return abortable(bytes, signal);
  };
  return {
    size: source.size,
    close: () => source.close(),
    async read(offset, length, signal) {
      if (length > 2 * PAGE) return source.read(offset, length, signal);
      const bytes = new Uint8Array(Math.max(0, Math.min(length, source.size - offset)));
      for (let done = 0; done < bytes.length; ) {
        const start = (offset + done) % PAGE;
        const part = (await page(Math.floor((offset + done) / PAGE), signal)).subarray(
          start,
          start + bytes.length - done,
        );
        if (part.length === 0) return bytes.slice(0, done);
        bytes.set(part, done);
        done += part.length;
      }
      return bytes;
    },
  };
}
