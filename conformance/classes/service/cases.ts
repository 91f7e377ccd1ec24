// How the requirements of a server are defined, and the cases that they share.

import fc from 'fast-check';
import { unsupportedUnless } from '../../runner/outcomes.js';
import { type Requirement, requirementsOf, since } from '../../runner/requirement.js';
import type { Ask } from '../../service/ask.js';
import type { Fixture, Pair } from '../../service/fixtures.js';
import type { Claim, Format, Published, Server } from '../../service/server.js';
import type { Visit } from '../../service/visit.js';

interface Definition<Case extends Ask> {
  readonly id: string;
  readonly statement: string;
  /** What the server must claim. */
  readonly claims?: readonly Claim[];
  /** How many cases, in a default run. By default, one for each fixture. */
  readonly cases?: number;
  given(server: Server): fc.Arbitrary<Case>;
  check(given: Case, visit: Visit): Promise<unknown>;
}

const CLAIM_WORDS: Record<Claim, string> = {
  subset: 'subsetting',
  bbox: 'the parameter bbox',
  'subset-crs': 'subsets in other systems',
  bands: 'a choice of bands',
  'scale-size': 'scaling',
  'scale-factor': 'scaling by a factor',
  crs: 'results in other systems',
  'defined-parameters': 'OGC API - Common and its OpenAPI class',
};

export function requirement<Case extends Ask>(definition: Definition<Case>): Requirement {
  const { id, statement, claims = [], cases = 12, given, check } = definition;
  const defined = requirementsOf('service')({
    id,
    statement,
    covers: [],
    // A hair less, so that rounding up cannot add a case.
    effort: cases / 100 - 1e-9,
    given({ server }) {
      unsupportedUnless(server, 'a server: run geocoverage check --url URL');
      for (const claim of claims)
        unsupportedUnless(server?.claims.has(claim), `a server that claims ${CLAIM_WORDS[claim]}`);
      return given(server as Server);
    },
    check: async (one, subject) => void (await check(one, subject.value as Visit)),
  });
  return since(2, defined);
}

/** Each item in turn, since a run has too few cases to leave any to chance. An item shrinks to the first. */
class InTurn<Item> extends fc.Arbitrary<Item> {
  #drawn = 0;

  constructor(private readonly items: readonly Item[]) {
    super();
  }

  generate(): fc.Value<Item> {
    return new fc.Value(this.items[this.#drawn++ % this.items.length], undefined);
  }

  canShrinkWithoutContext(value: unknown): value is Item {
    return this.items.includes(value as Item);
  }

  shrink(value: Item): fc.Stream<fc.Value<Item>> {
    return value === this.items[0] ? fc.Stream.nil() : fc.Stream.of(new fc.Value(this.items[0], undefined));
  }
}

export const inTurn = <Item>(items: readonly Item[]): fc.Arbitrary<Item> => new InTurn(items);

/** A fixture in a format. */
export interface Source {
  readonly coverage: Published;
  readonly fixture: Fixture;
  /** The request for all of it. */
  readonly whole: Ask;
}

export interface Choice {
  /** Which fixtures will do, and words for them. */
  readonly only?: readonly [words: string, test: (fixture: Fixture, coverage: Published) => unknown];
  /** By default, the one that the suite prefers of those on offer. */
  readonly formats?: readonly Format[];
}

export function sources({ published }: Server, { only, formats }: Choice = {}): fc.Arbitrary<Source> {
  const fitting = published.filter((coverage) => only?.[1](coverage.fixture, coverage) ?? true);
  unsupportedUnless(fitting.length > 0, only?.[0] ?? 'a fixture');
  const all = (formats ?? [undefined]).flatMap((wanted) =>
    fitting.flatMap((coverage): Source[] => {
      const [{ fixture }, format] = [coverage, wanted ?? coverage.formats[0]];
      return coverage.formats.includes(format) ? [{ coverage, fixture, whole: { fixture: fixture.name, format } }] : [];
    }),
  );
  unsupportedUnless(all.length > 0, `a server that offers ${(formats ?? ['GeoTIFF', 'CoverageJSON']).join(' or ')}`);
  return inTurn(all);
}

export const wholes = (server: Server, choice?: Choice): fc.Arbitrary<Ask> =>
  sources(server, choice).map(({ whole }) => whole);

/** A whole number from `low` to `high`, once those are known. It shrinks to `low`. */
export const pick = (): fc.Arbitrary<(low: number, high: number) => number> =>
  fc.nat(99).map((share) => (low, high) => low + Math.floor((share / 100) * (high - low + 1)));

/** Two ends along an axis of so many cells. */
export type Ends = fc.Arbitrary<(count: number) => Pair>;

/** On the edges of cells, at least so many apart. */
export const aligned = (least = 2): Ends =>
  fc.tuple(pick(), pick()).map(([width, start]) => (count) => {
    const cells = width(least, count);
    return [start(0, count - cells), start(0, count - cells) + cells];
  });

/** A part of a cell that is neither an edge nor the centre. */
export const fraction = (): fc.Arbitrary<number> => fc.noBias(fc.constantFrom(0.25, 0.75, 0.125, 0.875, 0.375, 0.625));

/** Within cells, with at least two whole ones between. */
export const unaligned = (): Ends =>
  fc.tuple(aligned(4), fraction(), fraction()).map(([ends, low, high]) => (count) => {
    const [first, last] = ends(count);
    return [first + low, last - high];
  });

/** A trim on both axes, named in either order. */
export function trims(from: fc.Arbitrary<Source>, columns: Ends, rows: Ends = columns): fc.Arbitrary<Ask & Trim> {
  return fc.tuple(from, columns, rows, fc.boolean()).map(([{ whole, fixture }, across, down, rowsFirst]) => ({
    ...whole,
    columns: across(fixture.size[0]),
    rows: down(fixture.size[1]),
    rowsFirst,
  }));
}

export interface Trim {
  readonly columns: Pair;
  readonly rows: Pair;
}

/** The trim, or the whole of its fixture. */
export const perhaps = (trim: fc.Arbitrary<Ask>, server: Server): fc.Arbitrary<Ask> =>
  fc
    .tuple(trim, fc.boolean())
    .map(([ask, trimmed]) =>
      trimmed && server.claims.has('subset') ? ask : { fixture: ask.fixture, format: ask.format },
    );

/** The fixtures of which bands can be chosen. */
export const SEVERAL_BANDS: Choice = {
  only: [
    'the fixture bands, and a description that names its bands',
    ({ bands }, { description }) => bands > 1 && description.bands?.length === bands,
  ],
};
