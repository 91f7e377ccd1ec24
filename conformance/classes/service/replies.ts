// The whole coverage, in each format.

import fc from 'fast-check';
import { ruling } from '../../runner/requirement.js';
import { Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import { NO_DATA } from '../../service/fixtures.js';
import { hasValue, type Placed, ROUNDING } from '../../service/placed.js';
import { formatOf, type Server } from '../../service/server.js';
import type { Visit } from '../../service/visit.js';
import { aligned, type Choice, perhaps, requirement, sources, trims, unaligned, wholes } from './cases.js';
import { expectSystem } from './systems.js';

const BOTH = ['GeoTIFF', 'CoverageJSON'] as const;
const HOLES: Choice['only'] = ['the fixture no_data', ({ holes }) => holes.length > 0];

const expectExact = async (ask: Ask, visit: Visit) => (await visit.cells(ask)).expectRight().expectOwnGrid();

const withHoles = (server: Server) =>
  perhaps(trims(sources(server, { only: HOLES, formats: BOTH }), aligned(5)), server);

function expectMarked({ cells }: Placed): void {
  const bare = cells.find(({ values }) => values.includes(NO_DATA));
  const message = `The reply has ${NO_DATA} at (${bare?.position.join(', ')}), and does not say that it stands for no value.`;
  if (bare) throw new Fault('does not mark missing values', message, 'no value', NO_DATA);
}

/** Each value of one reply is in the other, at the same place. */
function expectWithin(one: Placed, other: Placed): void {
  const keyOf = (place: readonly number[]) => String(place.map((at, axis) => Math.floor(at / one.half[axis] + 0.37)));
  const others = new Map(other.cells.map((cell) => [keyOf(cell.place), cell]));
  // A GeoTIFF of integers rounds what was blended.
  const tolerance = one.ask.scaling ? 1 : 0;
  for (const { place, position, values } of one.cells.filter(hasValue)) {
    const twin = others.get(keyOf(place));
    const isThere = twin?.place.every((at, axis) => Math.abs(at - place[axis]) < ROUNDING);
    if (isThere && values.every((value, i) => Math.abs(value - Number(twin?.values[i])) <= tolerance)) continue;
    const message = `The ${one.reply.format} has a cell at (${position.join(', ')}) that the ${other.reply.format} does not have alike.`;
    throw new Fault('answers differently in two formats', message, values, isThere ? twin?.values : other.words);
  }
}

export const replyRequirements = [
  requirement({
    id: 'service/whole',
    statement: 'The whole coverage comes back exactly: every value of every band, each at its place.',
    given: wholes,
    check: expectExact,
  }),
  requirement({
    id: 'service/coverage-json',
    statement: 'As CoverageJSON, the whole coverage comes back exactly, with the centres of its cells as coordinates.',
    given: (server) => wholes(server, { formats: ['CoverageJSON'] }),
    check: expectExact,
  }),
  requirement({
    id: 'service/multipart',
    statement: 'Asked for a multipart reply, a WCS gives one, and the GeoTIFF in it is the coverage.',
    cases: 6,
    given: (server) => perhaps(trims(sources(server, { formats: ['multipart'] }), aligned()), server),
    async check(ask, visit) {
      const answer = await visit.answer(ask);
      (await visit.place(answer)).expectRight().expectOwnGrid();
      if (!/^multipart\//i.test(answer.types[0]))
        throw new Fault('gives another format', 'The reply is not multipart.', 'multipart/related', answer.types[0]);
    },
  }),
  requirement({
    id: 'service/media-type',
    statement: 'A reply is in the format that was asked for, and its Content-Type says so.',
    cases: 24,
    given: (server) => wholes(server, { formats: BOTH }),
    async check(ask, visit) {
      const answer = await visit.answer(ask);
      const [format, [, type]] = [answer.format ?? (await answer.read()).format, answer.types];
      const labelled = /^application\/json/i.test(type) ? 'CoverageJSON' : formatOf(type);
      if (format !== ask.format || labelled !== format)
        throw new Fault('gives another format', 'The reply is of another type.', ask.format, `${format}, as "${type}"`);
    },
  }),
  requirement({
    id: 'service/reply-system',
    statement: "A reply names its system, which is the coverage's own unless another was asked for.",
    cases: 24,
    given: (server) => wholes(server, { formats: BOTH }),
    async check(ask, visit) {
      expectSystem(await (await visit.answer(ask)).read(), visit.coverageOf(ask).fixture.system, ask, visit);
    },
  }),
  requirement({
    id: 'service/formats-agree',
    statement: 'One request gives the same values at the same places as GeoTIFF and as CoverageJSON.',
    cases: 18,
    given(server) {
      const only = [
        'a server that offers both GeoTIFF and CoverageJSON',
        (_, { formats }) => BOTH.every((one) => formats.includes(one)),
      ] satisfies Choice['only'];
      const { claims, published } = server;
      const parts = trims(sources(server, { only }), fc.oneof(aligned(), unaligned()));
      return fc.tuple(claims.has('subset') ? parts : perhaps(parts, server), fc.nat(3)).map(([ask, kind]): Ask => {
        const { fixture, description } =
          published.find((coverage) => coverage.fixture.name === ask.fixture) ?? published[0];
        if (claims.has('bands') && fixture.bands > 1 && description.bands) return { ...ask, bands: [1, 3] };
        return claims.has('scale-size') && kind === 3 ? { ...ask, scaling: { by: 'size', x: 5, y: 3 } } : ask;
      });
    },
    async check(ask, visit) {
      const [tiff, json] = [await visit.cells(ask), await visit.cells({ ...ask, format: 'CoverageJSON' })];
      expectWithin(tiff, json);
      expectWithin(json, tiff);
    },
  }),
  requirement({
    id: 'service/no-data',
    statement:
      'A cell without a value comes back as missing, by the reply itself or by a nil value of the description, and no other cell does.',
    cases: 6,
    given: withHoles,
    async check(ask, visit) {
      const placed = (await visit.cells(ask)).expectValues();
      const declared = visit.coverageOf(ask).description.nilValues?.includes(NO_DATA);
      if (!declared || placed.reply.format === 'CoverageJSON') expectMarked(placed);
    },
  }),
  ruling(
    requirement({
      id: 'service/no-data-marked',
      statement: 'A GeoTIFF marks its missing cells itself, so that it is right without the description.',
      cases: 4,
      given: (server) => perhaps(trims(sources(server, { only: HOLES, formats: ['GeoTIFF'] }), aligned(5)), server),
      check: async (ask, visit) => expectMarked(await visit.cells(ask)),
    }),
  ),
];
