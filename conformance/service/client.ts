// HTTP with good manners: only GET, to one origin, two at a time, and with a limit on everything.

import { Breakdown, Unsupported } from '../runner/outcomes.js';
import type { Address } from './address.js';

export interface Request {
  readonly url: string;
  readonly accept?: string;
}

export interface Reply {
  /** Where it came from, after any redirects. */
  readonly url: string;
  readonly status: number;
  readonly type: string;
  readonly body: Uint8Array;
}

export const AT_ONCE = 2;
const MOST_BYTES = 8 * 2 ** 20;
/** A larger reply is not kept for the next time that it is wanted. */
const MOST_KEPT_BYTES = 2 ** 18;
const [MOST_REDIRECTS, MOST_TRIES] = [5, 8];
/** In milliseconds: the longest wait that a server may ask for, and the most in a whole run. */
const [LONGEST_WAIT, ALL_WAITS] = [60_000, 600_000];
/** After this many replies that never came, the server gets only a multiple of its slowest one that did. */
const ENOUGH_SILENCES = 4;

export const textIn = (body: Uint8Array): string => new TextDecoder().decode(body);

/** In milliseconds, if the server asks for a wait. */
function waitAskedFor(status: number, retryAfter: string | null, tries: number): number | undefined {
  if (status !== 429 && status !== 503) return undefined;
  const asked = /^\d+(\.\d+)?$/.test(retryAfter ?? '')
    ? 1000 * Number(retryAfter)
    : Date.parse(retryAfter ?? '') - Date.now();
  if (!Number.isNaN(asked)) return Math.max(asked, 0);
  return status === 429 ? 250 * 2 ** tries : undefined;
}

async function bodyOf({ body }: Response): Promise<Uint8Array> {
  const [reader, chunks] = [body?.getReader(), [] as Uint8Array<ArrayBuffer>[]];
  let length = 0;
  for (let part = await reader?.read(); part?.value; part = await reader?.read()) {
    length += part.value.length;
    if (length > MOST_BYTES) throw new Breakdown(`It sent too much: the reply is over ${MOST_BYTES / 2 ** 20} MiB.`);
    chunks.push(part.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

export class Client {
  /** Why the run cannot go on, once it cannot. */
  fatal: Breakdown | undefined;
  /** A request that the server has answered. If that fails too, the server is down. */
  signOfLife: Request | undefined;
  sent = 0;
  readonly #kept = new Map<string, Promise<Reply>>();
  readonly #waiting: (() => void)[] = [];
  #free = AT_ONCE;
  #pausedUntil = 0;
  #waited = 0;
  #silences = 0;
  #slowest = 0;

  /** @param limits - The milliseconds that one reply may take, and the number of requests in all. */
  constructor(
    readonly address: Address,
    private readonly limits: { readonly timeout: number; readonly requests: number },
  ) {}

  #giveUp(cause: string): never {
    this.fatal ??= new Breakdown(`The server at ${this.address.show()} ${cause}`);
    throw this.fatal;
  }

  /** One request, and its whole reply. */
  async #exchange({ url, accept = '*/*' }: Request): Promise<Reply & { readonly headers: Headers }> {
    while (Date.now() <= this.#pausedUntil && !this.fatal)
      await new Promise((resolve) => setTimeout(resolve, this.#pausedUntil - Date.now() + 20));
    if (this.fatal) throw this.fatal;
    if (this.sent >= this.limits.requests) this.#giveUp(`has had ${this.sent} requests, the most that a run sends.`);
    this.sent++;
    const headers = new Headers(this.address.headers as [string, string][]);
    headers.set('Accept', accept);
    if (!headers.has('User-Agent')) headers.set('User-Agent', 'geocoverage');
    const shortened = this.#silences < ENOUGH_SILENCES ? Infinity : Math.max(1000, 5 * this.#slowest);
    const [timeout, controller, start] = [Math.min(this.limits.timeout, shortened), new AbortController(), Date.now()];
    const timer = setTimeout(() => controller.abort(), timeout);
    try {
      const response = await fetch(url, { headers, redirect: 'manual', signal: controller.signal });
      const [body, type] = [await bodyOf(response), response.headers.get('content-type') ?? ''];
      this.#slowest = Math.max(this.#slowest, Date.now() - start);
      return { url, status: response.status, type, body, headers: response.headers };
    } catch (error) {
      if (error instanceof Breakdown) throw error;
      if (controller.signal.aborted) {
        this.#silences++;
        throw new Breakdown(`It timed out: no whole reply came within ${timeout} ms.`);
      }
      const { message, code } = Object(Object(error).cause ?? error);
      throw new Breakdown(`The connection failed: ${this.address.hide(String(message || code)).trim()}.`);
    } finally {
      clearTimeout(timer);
      controller.abort();
    }
  }

  #pause(wait: number, tries: number): void {
    const until = Date.now() + wait;
    this.#waited += Math.max(0, until - Math.max(this.#pausedUntil, Date.now()));
    if (wait > LONGEST_WAIT) this.#giveUp(`asks for a wait of ${Math.ceil(wait / 1000)} s. Try again after that.`);
    if (tries >= MOST_TRIES || this.#waited > ALL_WAITS) this.#giveUp('goes on asking for a wait. Try again later.');
    this.#pausedUntil = Math.max(this.#pausedUntil, until);
  }

  /** The reply at the end of any waits and redirects. */
  async #settle({ url, accept }: Request): Promise<Reply> {
    for (let [tries, redirects, retried] = [0, 0, false]; ; ) {
      const reply = await this.#exchange({ url, accept }).catch((error: Error) => {
        // A server may close an idle connection just as it is used again.
        if (retried || !error.message.startsWith('The connection failed')) throw error;
        retried = true;
      });
      if (!reply) continue;
      const wait = waitAskedFor(reply.status, reply.headers.get('retry-after'), tries);
      const location = [301, 302, 303, 307, 308].includes(reply.status) && reply.headers.get('location');
      if (wait !== undefined) this.#pause(wait, ++tries);
      else if (!location) return reply;
      else if (++redirects > MOST_REDIRECTS)
        throw new Breakdown(`It redirects in circles: over ${MOST_REDIRECTS} times.`);
      else {
        const next = this.address.follow(location, url);
        const origin = URL.canParse(location, url) ? new URL(location, url).origin : 'no valid URL';
        if (!next) throw new Unsupported(`It redirects to another origin, ${origin}, which the check declined.`);
        url = next;
      }
    }
  }

  /** Tells a server that is down from one that fails on this request. */
  async #requireAlive(trouble: string): Promise<void> {
    if (!this.signOfLife) this.#giveUp(`does not answer. ${trouble}`);
    const reply = await this.#settle(this.signOfLife).catch(() => undefined);
    if (reply?.status !== 200) this.#giveUp(`stopped answering. ${trouble}`);
  }

  async #send(request: Request): Promise<Reply> {
    if (this.#free > 0) this.#free--;
    else await new Promise<void>((resolve) => this.#waiting.push(resolve));
    try {
      const reply = await this.#settle(request).catch(async (error) => {
        if (error instanceof Breakdown && !this.fatal)
          await this.#requireAlive(`${error.message} The request was ${this.address.show(request.url)}`);
        throw error;
      });
      if (reply.status === 401)
        this.#giveUp('answers 401: it wants credentials. Give them with --header "NAME: VALUE".');
      if ([502, 503, 504].includes(reply.status)) await this.#requireAlive(`Its status is ${reply.status}.`);
      return reply;
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#free++;
    }
  }

  /**
   * The reply to a request, which is sent only once in a run.
   *
   * @throws `Breakdown` if no whole reply comes, and `Unsupported` for a redirect to another origin.
   */
  get(request: Request): Promise<Reply> {
    const key = `${request.accept} ${request.url}`;
    const reply =
      this.#kept.get(key) ??
      this.#send(request).then((whole) => {
        if (whole.body.length > MOST_KEPT_BYTES) this.#kept.delete(key);
        return whole;
      });
    this.#kept.set(key, reply);
    return reply;
  }

  /** A reply in a line: its status, and the start of what it says. */
  describe({ status, type, body }: Reply): string {
    const text = this.address.hide(textIn(body.subarray(0, 40_000)));
    const words = /[\0\uFFFD]/.test(text.slice(0, 100))
      ? `${body.length} bytes of ${type || 'no type'}`
      : this.address.hide(
          text
            .slice(0, 20_000)
            .replace(/<[^<>]*>/g, ' ')
            .replace(/\s+/g, ' ')
            .trim(),
        );
    return `status ${status}${words && `: ${words.slice(0, 240)}`}`;
  }
}
