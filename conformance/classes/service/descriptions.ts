// What a server says about a coverage is true of its data.

import { isClose } from '../../runner/expect.js';
import { Breakdown, Unsupported, unsupportedUnless } from '../../runner/outcomes.js';
import { ruling } from '../../runner/requirement.js';
import { Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import { boundsOf, type Fixture, type Pair, positionAt, WGS_84 } from '../../service/fixtures.js';
import { ROUNDING } from '../../service/placed.js';
import { type DescribedEnvelope, type Description, isWcs, type Server } from '../../service/server.js';
import { codeOf, putsNorthFirst } from '../../service/systems.js';
import type { Visit } from '../../service/visit.js';
import { type Choice, requirement, wholes } from './cases.js';

const wrong = (what: string, expected: unknown, actual: unknown) =>
  new Fault(`describes ${what} wrongly`, `The description has ${what} wrong.`, expected, actual);

/** One part of a fixture's description. A server need not give every part. */
function described<Key extends keyof Description>(visit: Visit, ask: Ask, key: Key) {
  const { fixture, description } = visit.coverageOf(ask);
  const { requests, trouble, [key]: part } = description;
  visit.requests.push(...requests);
  if (part === undefined && (trouble instanceof Breakdown || trouble instanceof Unsupported)) throw trouble;
  if (part === undefined && trouble)
    throw new Fault('gives no description', 'The description cannot be read.', 'a description', trouble.message);
  unsupportedUnless(part !== undefined, `a description that gives the ${key}`);
  return { fixture, part: part as NonNullable<Description[Key]> };
}

const agree = (actual: readonly number[], expected: readonly number[], { cellSize }: Fixture, cells = ROUNDING) =>
  expected.every((value, i) => isClose(actual[i], value, cells * cellSize[i % 2]));

const ownEnvelopes = (envelopes: readonly DescribedEnvelope[], { system }: Fixture) =>
  envelopes.filter((envelope) => codeOf(envelope.system) === system);

/** A box in degrees is for finding a projected coverage, and may be rounded outwards. */
function expectAround(bounds: readonly number[], fixture: Fixture, { readers }: Visit): void {
  const [west, south, east, north] = boundsOf(fixture);
  const corners: Pair[] = [
    [west, south],
    [east, north],
  ];
  const expected = corners.flatMap(readers.transform(fixture.system, WGS_84));
  const outwards = expected.map((value, i) => (bounds[i] - value) * (i < 2 ? -1 : 1));
  const inwards = (i: number) => 0.001 + 0.2 * (expected[2 + (i % 2)] - expected[i % 2]);
  if (!outwards.every((distance, i) => distance <= 1 && distance >= -inwards(i)))
    throw wrong('the envelope', expected, bounds);
}

function axisOrder(id: string, statement: string, only: NonNullable<Choice['only']>) {
  return requirement({
    id,
    statement,
    given(server: Server) {
      unsupportedUnless(isWcs(server), 'a WCS');
      return wholes(server, { only });
    },
    async check(ask, visit) {
      const { fixture, part } = described(visit, ask, 'envelopes');
      const order = (northFirst: boolean) => (northFirst ? 'north, east' : 'east, north');
      for (const { system, northFirst } of ownEnvelopes(part, fixture))
        if (northFirst !== putsNorthFirst(system))
          throw wrong('the order of axes', order(!northFirst), order(northFirst));
    },
  });
}

export const descriptionRequirements = [
  requirement({
    id: 'service/description-system',
    statement: 'The description of a coverage names the system of its data.',
    given: wholes,
    async check(ask, visit) {
      const { fixture, part } = described(visit, ask, 'system');
      if (codeOf(part) !== fixture.system) throw wrong('the system', fixture.system, part);
    },
  }),
  requirement({
    id: 'service/description-envelope',
    statement: 'The described envelope is that of the data: through the outer edges of its cells, or their centres.',
    given: wholes,
    async check(ask, visit) {
      const { fixture, part } = described(visit, ask, 'envelopes');
      const own = ownEnvelopes(part, fixture);
      const degrees = part.filter((envelope) => !own.includes(envelope) && codeOf(envelope.system) === WGS_84);
      unsupportedUnless(own.length + degrees.length > 0, "an envelope in the coverage's system, or in WGS 84");
      for (const { bounds } of degrees) expectAround(bounds, fixture, visit);
      for (const { bounds } of own)
        if (![0, 0.5].some((inset) => agree(bounds, boundsOf(fixture, inset), fixture)))
          throw wrong('the envelope', boundsOf(fixture), bounds);
    },
  }),
  ruling(
    requirement({
      id: 'service/description-edges',
      statement: 'The described envelope reaches beyond the outer centres, since the cells are areas.',
      given: wholes,
      async check(ask, visit) {
        const { fixture, part } = described(visit, ask, 'envelopes');
        unsupportedUnless(ownEnvelopes(part, fixture).length > 0, "an envelope in the coverage's system");
        for (const { bounds } of ownEnvelopes(part, fixture))
          if (agree(bounds, boundsOf(fixture, 0.5), fixture)) throw wrong('the edges', boundsOf(fixture), bounds);
      },
    }),
  ),
  requirement({
    id: 'service/description-grid',
    statement:
      'The described grid has the number and size of cells that the data has, and its points are their centres.',
    given: wholes,
    async check(ask, visit) {
      const { fixture, part } = described(visit, ask, 'grids');
      const { size, cellSize } = fixture;
      const lowest = positionAt(fixture, [0.5, size[1] - 0.5]);
      const fits = part.some(
        (grid) =>
          String(grid.size ?? size) === String(size) &&
          agree(grid.cellSize ?? cellSize, cellSize, fixture, ROUNDING / 10) &&
          agree(grid.lowest ?? lowest, lowest, fixture),
      );
      const words = (grid: (typeof part)[0]) => ({
        size: grid.size,
        cellSize: grid.cellSize,
        southWestCentre: grid.lowest,
      });
      if (!fits) throw wrong('the grid', words({ size, cellSize, lowest: part[0].lowest && lowest }), words(part[0]));
    },
  }),
  requirement({
    id: 'service/description-bands',
    statement: 'The description has one field for each band, and their names differ.',
    given: wholes,
    async check(ask, visit) {
      const { fixture, part } = described(visit, ask, 'bands');
      if (part.length !== fixture.bands || new Set(part).size < part.length)
        throw wrong('the bands', `${fixture.bands} different name(s)`, part);
    },
  }),
  axisOrder('service/description-latitude-first', 'A WCS writes an envelope in EPSG:4326 with latitude first.', [
    'a geographic fixture',
    ({ system }) => system === WGS_84,
  ]),
  ruling(
    axisOrder(
      'service/description-projected-order',
      "A WCS writes a projected envelope in the system's own order of axes, even where northing is first.",
      ['a projected fixture', ({ system }) => system !== WGS_84],
    ),
  ),
];
