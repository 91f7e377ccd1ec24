import type { Cancellable } from '../../../api/index.js';
import { abortable, onAbort } from '../../image/concurrency.js';
import { LIMITS } from './limits.js';
import { redact } from './redact.js';

/** How to reach a URL. A user and password in the URL are sent as basic authentication. */
export interface HttpOptions extends Cancellable {
  /** In place of the global `fetch`. */
  readonly fetch?: typeof fetch;
  /** Sent with every request. */
  readonly headers?: HeadersInit;
  /** How often to try again after a dropped connection, a stall, a 408, a 429 or a 5xx. Defaults to 3. */
  readonly retries?: number;
  /** How many milliseconds a request may go without receiving anything. Defaults to 30,000. */
  readonly timeout?: number;
}

/** What a server gave for a range: a part, or the whole file. */
export interface Answer {
  readonly whole: boolean;
  readonly headers: Headers;
  readonly bytes: Uint8Array;
  /** The size of the file, where the answer tells it. */
  readonly size?: number;
}

/** A URL and its headers, ready for `fetch`. */
interface Target {
  readonly url: string;
  readonly headers: Record<string, string>;
  /** The texts that no message may show. */
  readonly secrets: readonly string[];
}

/** A failure that another try would not mend. */
const final = (message: string, status?: number) => Object.assign(new Error(message), { status, final: true });

/** The longest wait that a server may ask for, in seconds. */
const LONGEST_WAIT = 120;

function targetOf(given: string, options: HttpOptions): Target {
  let headers: Headers;
  try {
    headers = new Headers(options.headers);
  } catch {
    throw new TypeError('A header has a name or a value that HTTP does not allow.');
  }
  let url = given;
  const secrets = [/[?#](.*)/s.exec(given)?.[1] ?? '', ...headers.values()];
  if (/^https?:/i.test(given)) {
    let parsed: URL;
    try {
      parsed = new URL(given);
    } catch {
      throw new TypeError('It is not a valid URL.');
    }
    secrets.push(parsed.password, ...parsed.searchParams.values());
    if (parsed.username || parsed.password) {
      const pair = `${parsed.username}:${parsed.password}`;
      const bytes = pair.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
      if (!headers.has('authorization')) headers.set('authorization', `Basic ${btoa(bytes)}`);
      url = Object.assign(parsed, { username: '', password: '' }).href;
    }
  }
  return { url, headers: Object.fromEntries(headers), secrets: secrets.filter(({ length }) => length > 3) };
}

/** The seconds that `Retry-After` asks for. A date is measured by the server's own clock where it tells that. */
function secondsAsked(headers: Headers): number | undefined {
  const text = headers.get('retry-after')?.trim() ?? '';
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  const instant = (date: string) => (/ GMT$/.test(date) ? Date.parse(date) : Number.NaN);
  const seconds = (instant(text) - (instant(headers.get('date') ?? '') || Date.now())) / 1000;
  return Number.isNaN(seconds) ? undefined : seconds;
}

function refusal({ status, statusText, headers }: Response): Error {
  const problem = `The server answered ${`${status} ${statusText}`.trim()}`;
  if (![408, 425, 429].includes(status) && status < 500) return final(`${problem}.`, status);
  const wait = secondsAsked(headers);
  return wait !== undefined && wait > LONGEST_WAIT
    ? final(`${problem}, and asks for a wait of ${Math.ceil(wait)} s, above the limit of ${LONGEST_WAIT} s.`, status)
    : Object.assign(new Error(`${problem}.`), { status, wait });
}

async function readBody(response: Response, limit: number, alive: () => void): Promise<Uint8Array> {
  const tooLarge = () =>
    final(
      response.status === 200
        ? `The server ignores range requests, and the whole file is above the limit of ${limit} bytes. Download it first.`
        : `The server sent more than ${limit} bytes for a range.`,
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

/** The bytes from `offset` in a response. A cache may send more than was asked for, and a server may send less. */
async function answerOf(response: Response, offset: number, length: number, alive: () => void): Promise<Answer> {
  const { status, headers } = response;
  const range = /(?:(\d+)-(\d+)|\*)(?:\/(\d+))?/.exec(headers.get('content-range') ?? '') ?? [];
  const [, first, last, size] = Array.from(range, (term) => (term === undefined ? undefined : Number(term)));
  if (status === 416) return { whole: offset === 0, headers, size, bytes: new Uint8Array(0) };
  if (status !== 200 && status !== 206) throw refusal(response);
  if (first === undefined || last === undefined) {
    const bytes = await readBody(response, status === 200 ? LIMITS.downloadBytes : length, alive);
    return { whole: status === 200, headers, bytes, size: status === 200 ? bytes.length : undefined };
  }
  if (first > offset || last < offset)
    throw final(`The server sent bytes from ${first} when asked for those from ${offset}.`);
  const bytes = await readBody(response, Math.min(last - first + 1, LIMITS.downloadBytes), alive);
  // Some servers repeat the end that was asked for, though the file ends before it.
  if (bytes.length !== Math.min(last + 1, size ?? Infinity) - first) throw new Error('The connection was dropped.');
  const part = first < offset || bytes.length > length ? bytes.slice(offset - first, offset - first + length) : bytes;
  return { whole: false, headers, size, bytes: part };
}

async function attempt(target: Target, offset: number, length: number, options: HttpOptions): Promise<Answer> {
  const { timeout = 30_000, signal } = options;
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stalled = () => controller.abort(new Error(`The server sent nothing for ${timeout / 1000} s.`));
  const alive = () => {
    clearTimeout(timer);
    timer = setTimeout(stalled, Math.min(timeout, 2 ** 31 - 1));
  };
  const headers = { ...target.headers, range: `bytes=${offset}-${offset + length - 1}` };
  const forget = onAbort(signal, () => controller.abort(signal?.reason));
  alive();
  try {
    const response = await abortable(
      (options.fetch ?? fetch)(target.url, { headers, signal: controller.signal }),
      controller.signal,
    );
    return await abortable(answerOf(response, offset, length, alive), controller.signal);
  } finally {
    clearTimeout(timer);
    forget();
    controller.abort();
  }
}

async function pause(seconds: number, signal: AbortSignal | undefined): Promise<void> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const waiting = new Promise((resolve) => {
    timer = setTimeout(resolve, 1000 * seconds);
  });
  await abortable(waiting, signal).finally(() => clearTimeout(timer));
}

/** Asks for a range of a URL, again if need be. An error has no `cause`, since that could show the URL's secrets. */
export async function requestRange(url: string, offset: number, length: number, options: HttpOptions): Promise<Answer> {
  const { signal, retries = 3 } = options;
  const target = targetOf(url, options);
  for (let tries = 1; ; tries++) {
    signal?.throwIfAborted();
    try {
      return await attempt(target, offset, length, options);
    } catch (error) {
      signal?.throwIfAborted();
      const failure = error as Error & { final?: boolean; status?: number; wait?: number };
      if (failure.final || tries > retries) {
        const text = `${failure.message}${failure.cause instanceof Error ? ` (${failure.cause.message})` : ''}`;
        const shown = target.secrets.reduce((rest, secret) => rest.replaceAll(secret, '…'), redact(text));
        const message = failure.final ? shown : `The request failed ${tries} time(s): ${shown}`;
        throw Object.assign(new Error(message), failure.status && { status: failure.status });
      }
      await pause(Math.max(failure.wait ?? 0, Math.min(30, 0.25 * 3 ** (tries - 1))), signal);
    }
  }
}
