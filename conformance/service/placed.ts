// A reply laid over its fixture, and the ways in which the two must agree.

import { Fault } from './answer.js';
import { type Ask, type Box, boxesOf, boxOf, namesOfBands } from './ask.js';
import type { Cell, Cells } from './cells.js';
import {
  type Fixture,
  homeOf,
  isGlobal,
  NO_DATA,
  type Pair,
  placeOf,
  planeAt,
  positionAt,
  valueAt,
} from './fixtures.js';
import type { Readers } from './readers.js';
import type { Published } from './server.js';

export interface PlacedCell extends Cell {
  /** Its centre, in the fixture's cells from the north-west corner. */
  readonly place: Pair;
}

/** In cells: what rounding may do to a coordinate. */
export const ROUNDING = 0.01;
/** In cells: how far a warp may be from the exact projection. MapServer allows itself a third of a cell. */
const WARP_ERROR = 0.35;
const MISPLACES = 'puts values at the wrong place';

const AXES = [0, 1] as const;
const both = (value: (axis: 0 | 1) => number): Pair => [value(0), value(1)];
const tidy = (numbers: readonly number[]) => numbers.map((value) => Number(value.toPrecision(10))).join(', ');
const isMissing = (value: number) => Number.isNaN(value) || value === NO_DATA;
export const hasValue = ({ values }: Cell): boolean => !values.every(isMissing);
const cellWords = ([column, row]: Pair) => `column ${column}, row ${row}`;
const at = (fault: Fault, place: Pair) => Object.assign(fault, { cell: both((axis) => Math.floor(place[axis])) });

/** The cells of a fixture whose centres are within a distance of a place, along each axis. */
function cellsNear({ size }: Fixture, place: Pair, distance: Pair): Pair[] {
  const low = both((axis) => Math.max(0, Math.ceil(place[axis] - distance[axis] - 0.5)));
  const high = both((axis) => Math.min(size[axis] - 1, Math.floor(place[axis] + distance[axis] - 0.5)));
  const cells: Pair[] = [];
  for (let row = low[1]; row <= high[1]; row++)
    for (let column = low[0]; column <= high[0]; column++) cells.push([column, row]);
  return cells;
}

/** A reply whose system is unknown is taken to be in the one that was asked for. One requirement looks at that. */
function transformInto(
  fixture: Fixture,
  systems: (string | undefined)[],
  readers: Readers,
): ((at: Pair) => Pair) | undefined {
  for (const system of systems) {
    if (system === fixture.system) return undefined;
    try {
      if (!system) continue;
      const transform = readers.transform(system, fixture.system);
      const isSame = placeOf(fixture, transform(fixture.corner)).every((offset) => Math.abs(offset) < ROUNDING);
      return isSame ? undefined : transform;
    } catch {}
  }
  return undefined;
}

export class Placed {
  readonly fixture: Fixture;
  /** Their values are in the order of `bands`. */
  readonly cells: readonly PlacedCell[];
  /** Which of the fixture's bands were asked for. */
  readonly bands: readonly number[];
  /** Half the size of a cell of the reply, in the fixture's. */
  readonly half: Pair;
  /** Whether the reply is in another system than the fixture. */
  readonly warped: boolean;
  /** Where the reply must have cells, and where it may. There are two of each across the antimeridian. */
  readonly #needed: readonly Box[];
  readonly #allowed: readonly Box[];

  constructor(
    readonly reply: Cells,
    coverage: Published,
    readonly ask: Ask,
    readers: Readers,
  ) {
    const { fixture } = coverage;
    const transform = transformInto(fixture, [reply.system, ask.resultIn], readers);
    const lacking = positionAt(
      fixture,
      both((axis) => boxOf(fixture, ask)[axis][0]),
    );
    const placeAt = (position: Pair) => {
      const whole = both((axis) => (Number.isNaN(position[axis]) ? lacking[axis] : position[axis]));
      return placeOf(fixture, transform ? transform(whole) : whole);
    };
    this.fixture = fixture;
    this.warped = !!transform;
    this.bands = ask.bands ?? Array.from({ length: fixture.bands }, (_, band) => band);
    const named = this.bands.map((band) => reply.names?.indexOf(namesOfBands(coverage)[band]) ?? -1);
    const byName = named.length === reply.names?.length && !named.includes(-1);
    this.cells = reply.cells.map(({ position, values }) => ({
      position,
      place: placeAt(position),
      values: byName ? named.map((i) => values[i]) : values,
    }));

    const middle = transform && readers.transform(fixture.system, reply.system ?? ask.resultIn ?? fixture.system);
    const [x, y] =
      middle?.(
        positionAt(
          fixture,
          both((axis) => fixture.size[axis] / 2),
        ),
      ) ?? [];
    const [dx, dy] = reply.cellSize;
    const reach = (axis: 0 | 1) =>
      x === undefined || y === undefined
        ? reply.cellSize[axis] / fixture.cellSize[axis]
        : [placeAt([x + dx, y]), placeAt([x, y + dy])].reduce(
            (sum, to) => sum + Math.abs(to[axis] - placeAt([x, y])[axis]),
            0,
          );
    this.half = both((axis) => (reach(axis) || 1) / 2);

    const [inner, outer] = boxesOf(fixture, ask, readers);
    const split = ([[west, east], rows]: Box): Box[] =>
      (west > east ? [[west, fixture.size[0]] as const, [0, east] as const] : [[west, east] as const]).map((own) => [
        own,
        rows,
      ]);
    this.#needed = split(inner);
    // On a global fixture, what lies beyond one edge is the other side.
    const turns = isGlobal(fixture) ? [0, -fixture.size[0], fixture.size[0]] : [0];
    this.#allowed = split(outer).flatMap(([[west, east], rows]) =>
      turns.map((turn): Box => [[west + turn, east + turn], rows]),
    );
  }

  /** Whether a cell has the size and the centre of one of the fixture's, along an axis. */
  #isOnGrid({ place }: PlacedCell, axis: 0 | 1): boolean {
    const offset = Math.abs(place[axis] - Math.floor(place[axis]) - 0.5);
    return !this.warped && offset < ROUNDING && Math.abs(this.half[axis] - 0.5) < ROUNDING;
  }

  /** Whether a place is within what was asked for and within the data, by a margin. */
  #isWellInside(place: Pair, margin: Pair): boolean {
    const holds = (box: Box) =>
      AXES.every((axis) => {
        const [low, high] = [Math.max(0, box[axis][0]), Math.min(this.fixture.size[axis], box[axis][1])];
        const isSlice = box[axis][0] === box[axis][1];
        return isSlice
          ? Math.abs(place[axis] - low) < 0.5
          : place[axis] > low + margin[axis] && place[axis] < high - margin[axis];
      });
    return this.#needed.some(holds);
  }

  #wrongValue(cell: PlacedCell, value: number, band: number): Fault {
    const { fixture } = this;
    const own = both((axis) => Math.floor(cell.place[axis]));
    const [expected, home] = [valueAt(fixture, own, band), homeOf(fixture, value)];
    const where = `The reply's cell at (${tidy(cell.position)})${fixture.bands > 1 ? `, for band ${band + 1},` : ''}`;
    const holds = isMissing(value)
      ? 'has no value'
      : home
        ? `holds the value of ${cellWords(home.cell)}${home.band === band ? '' : ` in band ${home.band + 1}`}`
        : 'holds a value that no cell has';
    const isInside = AXES.every((axis) => own[axis] >= 0 && own[axis] < fixture.size[axis]);
    const symptom = isMissing(value)
      ? 'gives no value where there is one'
      : home
        ? home.band === band
          ? MISPLACES
          : 'gives the wrong band'
        : Number.isNaN(expected)
          ? 'gives a value where there is none'
          : 'gives a wrong value';
    const message = `${where} ${holds}. That place is ${isInside ? cellWords(own) : 'outside the coverage'}.`;
    const shown = (number: number) => (isMissing(number) ? 'no value' : number);
    return at(new Fault(symptom, message, shown(expected), shown(value)), cell.place);
  }

  /**
   * Whether a value is right for a cell. On a grid of the reply's own, it may be that of any cell which a method of
   * resampling could pick, or lie between those that it could blend.
   */
  #judgeOf(cell: PlacedCell, blends: boolean): (value: number, band: number) => boolean {
    const { fixture, half, warped, ask } = this;
    const { place } = cell;
    const own = AXES.map((axis) => this.#isOnGrid(cell, axis));
    const unlessOwn = (distance: (axis: 0 | 1) => number) => both((axis) => (own[axis] ? 0 : distance(axis)));
    // How far from the centre, in the fixture's cells, a pick may be made and a blend be centred.
    const picking = unlessOwn((axis) =>
      warped ? WARP_ERROR * Math.max(1, 2 * half[axis]) : Math.max(ask.scaling ? half[axis] - ROUNDING : 0, ROUNDING),
    );
    const blending = unlessOwn((axis) => Math.max(0.6, half[axis]) + (warped ? picking[axis] : 0));
    // How near to the edge a cell may be that has no value, because a part of it is beyond.
    const edge = unlessOwn((axis) => (warped ? 1 + half[axis] : Math.max(0.5, half[axis] - 2 * ROUNDING)));
    const margin = both((axis) => edge[axis] + (ask.subsetIn ? WARP_ERROR : ROUNDING));
    const holeReach = unlessOwn((axis) => 1 + blending[axis]);
    const nearHole = fixture.holes.some((hole) =>
      AXES.every((axis) => Math.abs(hole[axis] + 0.5 - place[axis]) < 0.5 + holeReach[axis]),
    );
    const picked = cellsNear(fixture, place, [0.5 + picking[0], 0.5 + picking[1]]);
    const within = both((axis) => Math.max(0, Math.min(fixture.size[axis] - 1, place[axis] - 0.5)));
    const spread = (nearHole ? 2 : 1) * (fixture.slope[0] * blending[0] + fixture.slope[1] * blending[1]);
    // A blend across the seam of a global fixture is of its first and last columns.
    const overSeam = isGlobal(fixture) && !own[0] && Math.min(place[0], fixture.size[0] - place[0]) < blending[0] + 0.5;
    const leeway =
      (blends ? spread : 0) + (overSeam ? fixture.slope[0] * fixture.size[0] : 0) + Math.min(1, fixture.slope[0] / 4);
    return (value, band) => {
      if (isMissing(value)) return nearHole || !this.#isWellInside(place, margin);
      if (picked.some((source) => valueAt(fixture, source, band) === value)) return true;
      return !(own[0] && own[1]) && picked.length > 0 && Math.abs(value - planeAt(fixture, within, band)) <= leeway;
    };
  }

  /** Each value is that of the fixture at its place. */
  expectValues(): this {
    const { fixture, bands, cells } = this;
    const count = cells[0]?.values.length ?? bands.length;
    if (count !== bands.length)
      throw new Fault(
        'gives the wrong number of bands',
        'The reply has the wrong number of bands.',
        bands.length,
        count,
      );
    // Were a reply of picked values allowed the latitude of a blend, a shift by a column would pass.
    const blends = cells.some(({ values }) => values.some((value) => !isMissing(value) && !homeOf(fixture, value)));
    for (const cell of cells) {
      const isRight = this.#judgeOf(cell, blends);
      const wrong = cell.values.findIndex((value, i) => !isRight(value, bands[i]));
      if (wrong >= 0) throw this.#wrongValue(cell, cell.values[wrong], bands[wrong]);
    }
    return this;
  }

  /** No cell with a value is clear of what was asked for. One that only touches it may be there. */
  expectNoMore(): this {
    const { half, ask } = this;
    // A server may widen a box to whole cells before it resamples.
    const slack = ask.scaling || ask.subsetIn || this.warped ? 1 + ROUNDING : ROUNDING;
    const touches = ({ place }: PlacedCell, box: Box) =>
      AXES.every(
        (axis) => place[axis] + half[axis] + slack >= box[axis][0] && place[axis] - half[axis] - slack <= box[axis][1],
      );
    const extra = this.cells.find((cell) => hasValue(cell) && !this.#allowed.some((box) => touches(cell, box)));
    if (!extra) return this;
    const message = `The reply has a value at (${tidy(extra.position)}), clear of what was asked for.`;
    throw at(new Fault('gives cells that were not asked for', message, 'no cell there', this.words), extra.place);
  }

  /** The fixture's cells whose centres lie in a cell of the reply that passes a test, each as "column,row". */
  covered(test: (cell: PlacedCell) => boolean = () => true): Set<string> {
    const slack = this.ask.scaling || this.warped ? 0.5 : 0;
    const distance = both((axis) => this.half[axis] * (this.ask.scaling ? 1.5 : 1) + slack + ROUNDING);
    return new Set(
      this.cells.filter(test).flatMap(({ place }) => cellsNear(this.fixture, place, distance).map(String)),
    );
  }

  /** The reply reaches over each cell whose centre is within what was asked for. */
  expectNoLess(): this {
    const { fixture } = this;
    const margin = this.warped ? 1 : this.ask.subsetIn ? WARP_ERROR : ROUNDING;
    const covered = this.covered();
    const lacking = cellsNear(fixture, [0, 0], fixture.size).find(
      (cell) =>
        this.#isWellInside([cell[0] + 0.5, cell[1] + 0.5], [margin, margin]) &&
        !covered.has(String(cell)) &&
        !Number.isNaN(valueAt(fixture, cell, 0)),
    );
    if (!lacking) return this;
    const centre = tidy(positionAt(fixture, [lacking[0] + 0.5, lacking[1] + 0.5]));
    const message = `The reply lacks ${cellWords(lacking)}, whose centre (${centre}) was asked for.`;
    throw at(new Fault('leaves cells out', message, 'a cell there', this.words), lacking);
  }

  /** The right values, over what was asked for and no further. */
  expectRight(): this {
    return this.expectValues().expectNoMore().expectNoLess();
  }

  /** Its cells are the fixture's own, neither moved nor resized. */
  expectOwnGrid(): this {
    const off = this.cells.find((cell) => !AXES.every((axis) => this.#isOnGrid(cell, axis)));
    if (!off) return this;
    const { fixture } = this;
    const nearest = positionAt(
      fixture,
      both((axis) => Math.floor(off.place[axis]) + 0.5),
    );
    const expected = `cells of size ${tidy(fixture.cellSize)}, one of them centred at (${tidy(nearest)})`;
    throw at(new Fault(MISPLACES, "The reply's cells are not the coverage's own.", expected, this.words), off.place);
  }

  /** Its size and place, for a report. */
  get words(): string {
    const { size, cellSize, cells } = this.reply;
    const ends = [cells[0], cells.at(-1)].map((cell) => `(${tidy(cell?.position ?? [])})`);
    const each = cellSize.some(Number.isNaN) ? '' : ` of size ${tidy(cellSize)}`;
    return `${size.join('×')} cells${each}, centred from ${ends.join(' to ')}`;
  }
}
