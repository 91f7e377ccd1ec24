// Puts requirements to a server, through the same runner as any implementation.

import type { Abilities } from '../abilities.js';
import type { Counterexample, Report, RequirementResult } from '../report/report.js';
import { type Offer, offersOf } from '../runner/offers.js';
import { Breakdown, isDeclined } from '../runner/outcomes.js';
import { gistOf } from '../runner/refusal.js';
import type { Requirement } from '../runner/requirement.js';
import { type CheckOptions, completeOptions, reportOf, selectRequirements } from '../runner/run.js';
import { type RunOptions, runRequirement } from '../runner/run-requirement.js';
import { Subject } from '../runner/subject.js';
import type { Address } from './address.js';
import { Fault } from './answer.js';
import { type Ask, boxOf, traitsOf } from './ask.js';
import { AT_ONCE, Client, type Request } from './client.js';
import { connect, declinedBy } from './connect.js';
import { FIXTURES, gridOf, positionAt } from './fixtures.js';
import type { Readers } from './readers.js';
import type { Server } from './server.js';
import { Speller } from './speller.js';
import { type Allowance, Visit } from './visit.js';

const DEFAULT_TIMEOUT = 10_000;
/** The client keeps its own time, and may be told to wait for long, so the runner's clock is put out of the way. */
const NO_TIMEOUT = 2 ** 30;
const SHRINKING_CASES = 20;
/** A report draws this many columns and rows of a fixture. */
const DRAWN = [11, 9];

const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

/** What a report shows of a failed case: its requests, and the fixture around the wrong cell. */
function evidenceOf({ server, requests, asked }: Visit, given: Ask, error: unknown): Partial<Counterexample> {
  const ask = asked ?? given;
  const coverage = server.published.find(({ fixture }) => fixture.name === ask.fixture) ?? server.published[0];
  const { fixture } = coverage;
  const { symptom, cell } =
    error instanceof Fault ? error : { symptom: error instanceof Breakdown && 'gives no whole reply', cell: undefined };
  const low = fixture.size.map((count, axis) => Math.max(0, Math.min(count - DRAWN[axis], (cell?.[axis] || 0) - 4)));
  const high = low.map((first, axis) => Math.min(first + DRAWN[axis], fixture.size[axis]) - 1);
  const [[west, east], [north, south]] = boxOf(fixture, ask);
  const [lower, upper] = [positionAt(fixture, [west, south]), positionAt(fixture, [east, north])];
  const shown = requests.map(({ url, accept }): Request => ({ url: server.client.address.show(url), accept }));
  return {
    member: 'The server',
    ...(symptom && { symptom }),
    traits: traitsOf(ask, coverage, server.published[0]),
    grid: asked && gridOf(fixture, { low, high }),
    position: cell && positionAt(fixture, [cell[0] + 0.5, cell[1] + 0.5]),
    query: (ask.columns || ask.rows) && west <= east ? { lower, upper } : undefined,
    requests: shown.map(
      ({ url, accept }) => `curl ${quoted(url)}${accept ? ` -H ${quoted(`Accept: ${accept}`)}` : ''} -o reply`,
    ),
    calls: shown.flatMap(({ url, accept = '*/*' }, i) => [
      `const r${i + 1} = await fetch(${JSON.stringify(url)}, ${JSON.stringify({ headers: { accept }, redirect: 'manual' })});`,
      `console.log(r${i + 1}.status, r${i + 1}.headers.get('content-type'));`,
    ]),
  };
}

/** Every text in a result without the user's secrets, since any of it may have come from the server. */
function hidden<Value>(value: Value, address: Address): Value {
  if (typeof value === 'string') return address.hide(value) as Value;
  if (Array.isArray(value)) return value.map((item) => hidden(item, address)) as Value;
  if (typeof value !== 'object' || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, hidden(item, address)])) as Value;
}

async function runOn(
  speller: Speller,
  requirement: Requirement,
  options: Required<RunOptions>,
): Promise<RequirementResult> {
  const { server } = speller;
  // A case that is declined is drawn again, but only a few times.
  const allowance: Allowance = { spent: new Set(), most: Math.ceil(1.25 * options.runs * (requirement.effort ?? 1)) };
  const evidence = new Map<unknown, Partial<Counterexample>>();
  const recording: Requirement = {
    ...requirement,
    check: (given, subject) =>
      requirement.check(given, subject).catch((error) => {
        if (isDeclined(error)) throw error;
        if (evidence.size === 0) allowance.most = allowance.spent.size + SHRINKING_CASES;
        evidence.set(given, evidenceOf(subject.value as Visit, given as Ask, error));
        throw error;
      }),
  };
  const adapter = { name: 'server' };
  const abilities: Abilities = { ...offersOf(adapter, options.edition)[0].abilities, server };
  const offer: Offer = {
    abilities,
    gate: undefined,
    takes: () => true,
    subjectFor: (trace) => new Subject(new Visit(speller, allowance), { trace }, abilities),
  };
  const { counterexample, reason, refusals, ...result } = await runRequirement(
    recording,
    adapter,
    { ...options, timeout: NO_TIMEOUT },
    undefined,
    [offer],
  );
  if (server.client.fatal) throw server.client.fatal;
  const found = counterexample && { ...counterexample, ...evidence.get(counterexample.given) };
  const different = refusals?.filter(
    (words, i) => refusals.findIndex((other) => gistOf(other) === gistOf(words)) === i,
  );
  return { ...result, ...hidden({ reason, refusals: different, counterexample: found }, server.client.address) };
}

function notesOn({ client, published }: Server): string[] {
  const absent = FIXTURES.filter((fixture) => !published.some((coverage) => coverage.fixture === fixture));
  const unread = published.filter(({ formats }) => formats.length === 0).map(({ fixture }) => fixture);
  const names = (fixtures: typeof absent) => fixtures.map(({ name }) => name).join(', ');
  const { address } = client;
  return [
    absent.length > 0 && `These fixtures are absent from the server, and were not checked: ${names(absent)}.`,
    unread.length > 0 && `These fixtures come neither as GeoTIFF nor as CoverageJSON: ${names(unread)}.`,
    (address.headers.length > 0 || address.show() !== address.url) &&
      'No header or token is shown in this report. Add yours to a command before you run it.',
    ...declinedBy(client),
  ].flatMap((note) => (note ? address.hide(note) : []));
}

/**
 * Runs the class `service` on a server.
 *
 * @throws `Error` if the server is down, is no coverage server, or gives no data that the check may fetch.
 */
export async function checkServer(address: Address, readers: Readers, options: CheckOptions): Promise<Report> {
  const settings = completeOptions({ ...options, timeout: options.timeout ?? DEFAULT_TIMEOUT });
  const selected = selectRequirements(options, true);
  const client = new Client(address, { timeout: settings.timeout, requests: 1500 + 15 * settings.runs });
  const server = await connect(client);
  const speller = new Speller(server, readers);
  const [queue, results] = [[...selected], new Map<Requirement, RequirementResult>()];
  async function work(): Promise<void> {
    for (let requirement = queue.shift(); requirement; requirement = queue.shift()) {
      const result = await runOn(speller, requirement, settings);
      if (requirement.id === 'service/whole' && result.status === 'unsupported') {
        client.fatal ??= new Breakdown(`The server at ${address.show()} gives no data. ${result.reason}`);
        throw client.fatal;
      }
      results.set(requirement, result);
      options.onResult?.(result);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  const title = address
    .hide(server.title ?? '')
    .replace(/\s+/g, ' ')
    .trim()
    .slice(0, 80);
  return reportOf(
    { name: title || new URL(address.url).host, version: `(${server.protocol})` },
    selected.flatMap((requirement) => results.get(requirement) ?? []),
    { ...options, ...settings },
    notesOn(server),
  );
}
