import type { ByteSource } from '../../platform/platform.js';
import { bytesSource } from './byte-source.js';
import { type Answer, type HttpOptions, requestRange } from './http-request.js';

export type { HttpOptions };

const FIRST_READ = 16_384;

/** Throws if two answers are from different files. Mirrors may differ in dates, so an ETag decides where there is one. */
function requireSameFile(first: Answer, later: Answer): void {
  const pair = (name: string) => [first, later].map(({ headers }) => headers.get(name)?.replace(/^W\//, ''));
  const [before, now] = [pair('etag'), pair('last-modified')].find((both) => both.every(Boolean)) ?? [];
  if (before !== now || (first.size !== undefined && later.size !== undefined && first.size !== later.size))
    throw new Error('The file changed on the server while it was being read. Open it again.');
}

/** A URL, read by range requests. A server that ignores them is downloaded from once. */
export async function httpSource(url: string, options: HttpOptions): Promise<ByteSource> {
  const { retries = 0, timeout = 1 } = options;
  if (typeof retries !== 'number' || !(retries >= 0) || typeof timeout !== 'number' || !(timeout > 0))
    throw new TypeError('retries is a number from 0, and timeout a number of milliseconds above 0.');
  const first = await requestRange(url, 0, FIRST_READ, options);
  if (first.whole) return bytesSource(first.bytes);
  // Across origins, a browser may hide Content-Range, and with it the size.
  const size = first.size ?? (first.bytes.length < FIRST_READ ? first.bytes.length : Infinity);
  const closing = new AbortController();
  let whole: ByteSource | undefined;
  return {
    size,
    close: async () => closing.abort(new Error('The source was closed.')),
    async read(offset, length, signal = closing.signal) {
      const wanted = Math.min(length, size - offset);
      if (wanted <= 0 || offset + wanted <= first.bytes.length)
        return first.bytes.slice(offset, offset + Math.max(0, wanted));
      const parts: Uint8Array<ArrayBuffer>[] = [];
      for (let done = 0; done < wanted && !whole; ) {
        const answer = await requestRange(url, offset + done, wanted - done, { ...options, signal });
        requireSameFile(first, answer);
        if (answer.whole) whole = bytesSource(answer.bytes);
        if (answer.bytes.length === 0) break;
        done += answer.bytes.length;
        parts.push(answer.bytes as Uint8Array<ArrayBuffer>);
      }
      if (whole) return whole.read(offset, length);
      return parts.length === 1 ? parts[0] : new Uint8Array(await new Blob(parts).arrayBuffer());
    },
  };
}
