// One case's dealings with a server: what it asks, and the record from which its report is made.

import { NotImplemented, Unsupported } from '../runner/outcomes.js';
import { type Answer, answerTo } from './answer.js';
import { type Ask, queryFor } from './ask.js';
import type { Request } from './client.js';
import { placeOf } from './fixtures.js';
import { Placed } from './placed.js';
import type { Readers } from './readers.js';
import { isWcs, type Published, type Query, type Server, type Span } from './server.js';
import type { Speller } from './speller.js';
import { codeOf } from './systems.js';

/** The different cases that a requirement has sent, each by its first request, and how many it may send. */
export interface Allowance {
  readonly spent: Set<string>;
  most: number;
  /** Why the client last declined a case. */
  declined?: Unsupported;
}

export class Visit {
  /** The requests that decide the case. */
  readonly requests: Request[] = [];
  /** What it asked last. */
  asked: Ask | undefined;

  readonly server: Server;
  readonly readers: Readers;

  constructor(
    private readonly speller: Speller,
    private readonly allowance: Allowance,
  ) {
    [this.server, this.readers] = [speller.server, speller.readers];
  }

  coverageOf({ fixture }: Pick<Ask, 'fixture'>): Published {
    return this.server.published.find((coverage) => coverage.fixture.name === fixture) as Published;
  }

  /** A WCS may refuse a bound beyond its envelope, which it may have rounded, or drawn through the outer centres. */
  #withinEnvelope(ask: Ask): Ask {
    const { fixture, description } = this.coverageOf(ask);
    const { system = '', bounds = [] } = description.envelopes?.[0] ?? {};
    if (!isWcs(this.server) || codeOf(system) !== fixture.system) return ask;
    const [low, high] = [placeOf(fixture, [bounds[0], bounds[3]]), placeOf(fixture, [bounds[2], bounds[1]])];
    const within = (span: Span | undefined, axis: number) =>
      span?.map((end) => {
        if (end === '*' || end < 0 || end > fixture.size[axis]) return end;
        const nearest = Math.min(high[axis], Math.max(low[axis], end));
        return Math.abs(nearest - end) > 1e-9 && Math.abs(nearest - end) < 0.51 ? nearest : end;
      });
    return { ...ask, columns: within(ask.columns, 0), rows: within(ask.rows, 1) };
  }

  /** @param spoil - Makes a bad request of a good one. */
  async answer(given: Ask, spoil = (query: Query) => query): Promise<Answer> {
    const { server, readers, allowance } = this;
    const [coverage, ask] = [this.coverageOf(given), this.#withinEnvelope(given)];
    const spelling = await this.speller.spell(coverage, ask);
    const request = server.requestFor(coverage, spoil(queryFor(coverage, ask, spelling, readers)), spelling);
    const key = `${request.accept} ${request.url}`;
    if (this.requests.length === 0 && !allowance.spent.has(key) && allowance.spent.size >= allowance.most)
      throw allowance.declined ?? new Unsupported('It has sent all the requests that it may.');
    if (this.requests.length === 0) allowance.spent.add(key);
    this.requests.push(request);
    this.asked = ask;
    return answerTo(server.client, request, readers).catch((error) => {
      if (error instanceof Unsupported) allowance.declined = error;
      throw error;
    });
  }

  /** The cells of the last answer, laid over the fixture. */
  async place(answer: Answer): Promise<Placed> {
    const ask = this.asked as Ask;
    return new Placed(await answer.read(), this.coverageOf(ask), ask, this.readers);
  }

  /** The cells of a request that the server must answer. */
  async cells(ask: Ask): Promise<Placed> {
    return this.place(await this.answer(ask));
  }

  /** The cells of a request that the server may refuse, which declines the case. */
  async cellsIfOffered(ask: Ask): Promise<Placed> {
    const answer = await this.answer(ask);
    if (answer.kind === 'refusal') throw new NotImplemented('The server', true, answer.words);
    return this.place(answer);
  }
}
