// The URL and the headers that the user gave: where requests may go, and what of them no report may show.

export type Parameter = readonly [name: string, value: string];

const HIDDEN = 'REDACTED';
/** What the protocols define, and MapServer's choice of a map. Their values are no secrets. */
const PUBLIC =
  /^(service|request|(accept)?versions?|coverageid|f|format|mediatype|subset(ting)?(-?crs)?|bbox(-crs)?|(output)?crs|range-?subset|properties|scale-?(size|factor|axes)|width|height|limit|offset|map)$/i;
const SECRET = /token|key|secret|pass|pwd|auth|sig|session|credential|jwt|ticket|code/i;
/** What a user may have copied with the URL of one request, and each of ours sets anew. */
const OF_ONE_REQUEST = /^(service|request|(accept)?versions?|coverageid|f|format)$/i;
/** A shorter text is too likely to turn up by chance. */
const SHORTEST_SECRET = 4;

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The pairs of a query as they are written, since a signature may depend on their spelling. */
const pairsOf = ({ search }: URL) => search.slice(1).split('&').filter(Boolean);
const nameOf = (pair: string) => decoded(pair.split('=')[0]).toLowerCase();
const textOf = (pair: string) => pair.slice(pair.indexOf('=') + 1);
const isSecret = (pair: string) =>
  !PUBLIC.test(nameOf(pair)) && (SECRET.test(nameOf(pair)) || textOf(pair).length >= 8);

/** The URL without the parameters that match, and with more. Brackets, commas and colons stay legible. */
export function withParameters(url: string, more: readonly Parameter[], without?: RegExp): string {
  const encoded = (text: string) => encodeURIComponent(text).replace(/%(2C|2F|3A)/g, decodeURIComponent);
  const result = new URL(url);
  const kept = pairsOf(result).filter((pair) => !without?.test(nameOf(pair)));
  result.search = [...kept, ...more.map((parameter) => parameter.map(encoded).join('='))].join('&');
  return result.href;
}

function headerOf(line: string, index: number): Parameter {
  const [, name, value] = /^\s*([\w!#$%&'*+.^`|~-]+)\s*:([\t -~\xa0-\xff]*)$/.exec(line) ?? [];
  if (!name) throw new Error(`Header ${index + 1} is not of the form "NAME: VALUE", in one line of Latin-1 text.`);
  return [name, value.trim()];
}

export class Address {
  /** The URL as it was given, without a user and password. */
  readonly url: string;
  readonly headers: readonly Parameter[];
  /** Each other origin that a link or a redirect led to. */
  readonly declined = new Set<string>();
  readonly #origin: string;
  readonly #carried: readonly string[];
  readonly #secrets: readonly string[];

  /** @throws `Error` if the URL or a header is malformed. The message quotes neither. */
  constructor(text: string, headerLines: readonly string[]) {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    if (!url || !/^https?:$/.test(url.protocol))
      throw new Error('The URL of a server starts with http:// or https://, as in http://localhost:8080/wcs.');
    const login = `${decoded(url.username)}:${decoded(url.password)}`;
    const basic = login === ':' ? [] : [btoa(String.fromCharCode(...new TextEncoder().encode(login)))];
    const given = headerLines.map(headerOf);
    const authorized = given.some(([name]) => /^authorization$/i.test(name));
    this.headers = [...given, ...(authorized ? [] : basic).map((code) => ['Authorization', `Basic ${code}`] as const)];
    this.#secrets = [
      ...[url.password || url.username, ...pairsOf(url).filter(isSecret).map(textOf)].map(decoded),
      ...pairsOf(url).filter(isSecret).map(textOf),
      ...basic,
      // A server may quote a token without its scheme, or one cookie of several.
      ...given.flatMap(([, value]) => [value, ...value.split(/[\s;,="]+/).filter((word, i) => i > 0 && word)]),
    ]
      .filter(({ length }) => length >= SHORTEST_SECRET)
      .flatMap((secret) => [secret, encodeURIComponent(secret), JSON.stringify(secret).slice(1, -1)])
      .sort((a, b) => b.length - a.length);
    [url.username, url.password, url.hash] = ['', '', ''];
    [this.url, this.#origin] = [url.href, url.origin];
    this.#carried = pairsOf(url).filter((pair) => !OF_ONE_REQUEST.test(nameOf(pair)));
  }

  /** The given URL with more steps to its path, and without what belonged to one request. */
  below(path = ''): string {
    const url = new URL(withParameters(this.url, [], OF_ONE_REQUEST));
    if (path) url.pathname = `${url.pathname.replace(/\/$/, '')}/${path}`;
    return url.href;
  }

  /** Where a link or a redirect leads, with the user's own parameters. Nothing if that is another origin. */
  follow(href: unknown, from: string): string | undefined {
    if (typeof href !== 'string' || !href.trim() || !URL.canParse(href, from)) return undefined;
    const url = new URL(href, from);
    if (url.origin !== this.#origin || !/^https?:$/.test(url.protocol)) {
      this.declined.add(url.origin === 'null' ? url.protocol : url.origin);
      return undefined;
    }
    const own = pairsOf(url);
    url.search = [...own, ...this.#carried.filter((pair) => !own.map(nameOf).includes(nameOf(pair)))].join('&');
    [url.username, url.password, url.hash] = ['', '', ''];
    return url.href;
  }

  /** A text of the server's, which may quote what it was sent. */
  hide(text: string): string {
    return this.#secrets.reduce((rest, secret) => rest.replaceAll(secret, HIDDEN), text);
  }

  /** A URL without the values that may be tokens, whether the user's or the server's own. */
  show(href: string = this.url): string {
    const url = new URL(href);
    const hidden = (pair: string) => (pair.includes('=') ? `${pair.split('=')[0]}=${HIDDEN}` : HIDDEN);
    url.search = pairsOf(url)
      .map((pair) => (isSecret(pair) ? hidden(pair) : pair))
      .join('&');
    return this.hide(url.href);
  }
}
