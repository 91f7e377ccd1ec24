// A case: what is asked of a fixture, counted in its own cells, and the query that asks it.

import { bandNamesOf, type Fixture, type Pair, placeOf, positionAt } from './fixtures.js';
import type { Readers } from './readers.js';
import type { Format, Published, Query, Scaling, Span, Spelling } from './server.js';

export interface Ask {
  /** The name of the fixture. */
  readonly fixture: string;
  readonly format: Format;
  /** Counted from the west edge, so that the first cell is from 0 to 1. */
  readonly columns?: Span;
  /** Counted from the north edge. */
  readonly rows?: Span;
  /** Whether the rows are named first. */
  readonly rowsFirst?: boolean;
  /** Whether to ask with `bbox`. */
  readonly byBox?: boolean;
  /** Another system in which to give the box that has the same south-west and north-east corners. */
  readonly subsetIn?: string;
  /** From 0. */
  readonly bands?: readonly number[];
  /** Whether the bands are named by their first and last. */
  readonly byInterval?: boolean;
  readonly scaling?: Scaling;
  readonly resultIn?: string;
}

/** From west to east and from north to south, in cells. */
export type Box = readonly [columns: Pair, rows: Pair];

export function boxOf({ size }: Fixture, { columns, rows }: Ask): Box {
  const along = (count: number, [low, high = low]: Span = ['*']): Pair => [
    low === '*' ? 0 : low,
    high === '*' ? count : high,
  ];
  return [along(size[0], columns), along(size[1], rows)];
}

/** West, south, east and north of what is asked, in the system in which it is asked. */
function boundsAsked(fixture: Fixture, ask: Ask, { transform }: Readers): number[] {
  const [[west, east], [north, south]] = boxOf(fixture, ask);
  const corners = [positionAt(fixture, [west, south]), positionAt(fixture, [east, north])];
  if (!ask.subsetIn) return corners.flat();
  return corners.flatMap(transform(fixture.system, ask.subsetIn)).map((value) => Number(value.toPrecision(10)));
}

/** The largest box within what is asked, and the smallest around it. They differ for a box of another system. */
export function boxesOf(fixture: Fixture, ask: Ask, readers: Readers): [inner: Box, outer: Box] {
  if (!ask.subsetIn) return [boxOf(fixture, ask), boxOf(fixture, ask)];
  const [west, south, east, north] = boundsAsked(fixture, ask, readers);
  const back = readers.transform(ask.subsetIn, fixture.system);
  const corners = [west, east].flatMap((x) => [south, north].map((y) => placeOf(fixture, back([x, y]))));
  const [us, vs] = [0, 1].map((axis) => corners.map((corner) => corner[axis]).sort((a, b) => a - b));
  const between = (low: number, high: number): Box => [
    [us[low], us[high]],
    [vs[low], vs[high]],
  ];
  return [between(1, 2), between(0, 3)];
}

export const namesOfBands = ({ fixture, description: { bands } }: Published): readonly string[] =>
  bands?.length === fixture.bands ? bands : bandNamesOf(fixture);

export function queryFor(coverage: Published, ask: Ask, { axes }: Spelling, readers: Readers): Query {
  const { format, columns, rows, subsetIn, scaling, resultIn } = ask;
  const bounds = boundsAsked(coverage.fixture, ask, readers);
  const subsets = [columns, rows?.toReversed()].flatMap((span, axis) =>
    span ? [[axes[axis], span.map((end, i) => (end === '*' ? end : bounds[2 * i + axis]))] as const] : [],
  );
  const names = ask.bands?.map((band) => namesOfBands(coverage)[band]);
  return {
    ...{ id: coverage.id, format, subsetIn, scaling, resultIn },
    subsets: ask.byBox ? [] : ask.rowsFirst ? subsets.reverse() : subsets,
    box: ask.byBox ? bounds : undefined,
    bands: names && ask.byInterval ? [`${names[0]}:${names.at(-1)}`] : names,
  };
}

/** What is special about a case. A failure whose case has all that a simpler one's has is put down to the same cause. */
export function traitsOf(ask: Ask, coverage: Published, plainest: Published): string[] {
  const { columns, rows } = ask;
  const spans = [columns, rows].filter((span) => span !== undefined);
  const box = boxOf(coverage.fixture, ask);
  const traits = {
    [`the fixture ${ask.fixture}`]: coverage !== plainest,
    [ask.format]: ask.format !== coverage.formats[0],
    'a subset': spans.length > 0,
    'one axis': spans.length === 1,
    'a slice': spans.some(({ length }) => length === 1),
    'a width of one cell': box.some(([low, high]) => high > low && high - low < 1.5),
    'unaligned bounds': spans.some((span) => span.length > 1 && span.some((end) => end !== '*' && end % 1 !== 0)),
    'an open end': spans.flat().includes('*'),
    'bounds beyond the data': box.some(([low, high], axis) => low < 0 || high > coverage.fixture.size[axis]),
    'the antimeridian': box[0][0] > box[0][1],
    bbox: ask.byBox,
    'a subset in another system': ask.subsetIn,
    'a choice of bands': ask.bands,
    'a change of scale': ask.scaling,
    'a result in another system': ask.resultIn,
  };
  return Object.keys(traits).filter((trait) => traits[trait]);
}
