import type { Cancellable } from '../../../api/index.js';
import { abortable, onAbort } from '../../image/concurrency.js';
import type { ByteSource } from '../../platform/platform.js';
import { bytesSource } from './byte-source.js';
import { LIMITS } from './limits.js';

/** How to reach a URL. */
export interface HttpOptions extends Cancellable {
  /** In place of the global `fetch`. */
  readonly fetch?: typeof fetch;
  /** Sent with every request. */
  readonly headers?: HeadersInit;
  /** How often to try again after a dropped connection, a 429 or a 5xx. Defaults to 3. */
  readonly retries?: number;
  /** How many milliseconds a request may go without receiving anything. Defaults to 30,000. */
  readonly timeout?: number;
}

const FIRST_READ = 16_384;

interface Answer {
  readonly status: number;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
}

/** A failure that another try would not mend. */
const final = (message: string, status?: number) => Object.assign(new Error(message), { status, final: true });

async function readBody(response: Response, limit: number, alive: () => void): Promise<Uint8Array> {
  const tooLarge = () =>
    final(
      response.status === 200
        ? `The server ignores range requests, and the whole file is above the limit of ${limit} bytes. Download it first.`
        : 'The server sent more bytes than were asked for.',
    );
  const reader = response.body?.getReader?.();
  if (!reader) return new Uint8Array(await response.arrayBuffer());
  const chunks: Uint8Array[] = [];
  let length = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    alive();
    chunks.push(next.value);
    length += next.value.length;
    if (Math.max(length, Number(response.headers.get('content-length'))) > limit) throw tooLarge();
  }
  const bytes = new Uint8Array(length);
  chunks.reduce((at, chunk) => {
    bytes.set(chunk, at);
    return at + chunk.length;
  }, 0);
  return bytes;
}

async function attempt(
  url: string,
  offset: number,
  length: number,
  options: HttpOptions,
  signal: AbortSignal | undefined,
): Promise<Answer> {
  const { timeout = 30_000 } = options;
  const controller = new AbortController();
  const abort = () => controller.abort(signal?.reason);
  let timer: ReturnType<typeof setTimeout> | undefined;
  const alive = () => {
    clearTimeout(timer);
    timer = setTimeout(() => controller.abort(final(`The server sent nothing for ${timeout / 1000} s.`)), timeout);
  };
  const headers = {
    ...Object.fromEntries(new Headers(options.headers)),
    range: `bytes=${offset}-${offset + length - 1}`,
  };
  const forget = onAbort(signal, abort);
  alive();
  try {
    const response = await abortable(
      (options.fetch ?? fetch)(url, { headers, signal: controller.signal }),
      controller.signal,
    );
    const { status } = response;
    if (status === 416 && offset === 0) return { status: 200, headers: response.headers, bytes: new Uint8Array(0) };
    const problem = `The server answered ${`${status} ${response.statusText}`.trim()}.`;
    if (status !== 200 && status !== 206)
      throw status === 429 || status >= 500 ? new Error(problem) : final(problem, status);
    const bytes = await abortable(
      readBody(response, status === 200 ? LIMITS.downloadBytes : length, alive),
      controller.signal,
    );
    const [, first, last] = /(\d+)-(\d+)/.exec(response.headers.get('content-range') ?? '') ?? [];
    if (status === 206 && first !== undefined && Number(first) !== offset)
      throw final(`The server sent bytes from ${first} when asked for those from ${offset}.`);
    if (status === 206 && last !== undefined && bytes.length !== Number(last) - offset + 1)
      throw new Error('The connection was dropped.');
    return { status, headers: response.headers, bytes };
  } finally {
    clearTimeout(timer);
    forget();
    controller.abort();
  }
}

async function request(
  url: string,
  offset: number,
  length: number,
  options: HttpOptions,
  signal: AbortSignal | undefined,
): Promise<Answer> {
  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    try {
      return await attempt(url, offset, length, options, signal);
    } catch (error) {
      signal?.throwIfAborted();
      const { message, cause } = error as Error;
      if ((error as { final?: boolean }).final) throw error;
      if (tries > (options.retries ?? 3))
        throw new Error(
          `The request failed ${tries} time(s): ${message}${cause instanceof Error ? ` (${cause.message})` : ''}`,
          { cause: error },
        );
      await abortable(new Promise((resolve) => setTimeout(resolve, 100 * 2 ** (tries - 1))), signal);
    }
  }
}

/** A URL, read by range requests. A server that ignores them is downloaded from once. */
export async function httpSource(url: string, options: HttpOptions): Promise<ByteSource> {
  const first = await request(url, 0, FIRST_READ, options, options.signal);
  if (first.status === 200) return bytesSource(first.bytes);
  // Across origins, a browser may hide Content-Range, and with it the size.
  const size = Number(
    /\/(\d+)$/.exec(first.headers.get('content-range') ?? '')?.[1] ??
      (first.bytes.length < FIRST_READ ? first.bytes.length : Infinity),
  );
  const closing = new AbortController();
  let whole: ByteSource | undefined;
  return {
    size,
    close: async () => closing.abort(new Error('The source was closed.')),
    async read(offset, length, signal) {
      const wanted = Math.min(length, size - offset);
      if (wanted <= 0 || offset + wanted <= first.bytes.length)
        return first.bytes.slice(offset, offset + Math.max(0, wanted));
      if (whole) return whole.read(offset, length);
      const { status, headers, bytes } = await request(url, offset, wanted, options, signal ?? closing.signal);
      const [before, now] = [first.headers.get('etag'), headers.get('etag')];
      if (before && now && before !== now)
        throw new Error('The file changed on the server while it was being read. Open it again.');
      if (status === 200) whole = bytesSource(bytes);
      return whole ? whole.read(offset, length) : bytes;
    },
  };
}
