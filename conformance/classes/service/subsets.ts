// Trims and slices. Of a cell that a bound cuts, or only touches, a server may give all or nothing, unless its centre is inside.

import fc from 'fast-check';
import { ruling } from '../../runner/requirement.js';
import { Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import { isGlobal, type Pair, valueAt, WGS_84 } from '../../service/fixtures.js';
import { hasValue } from '../../service/placed.js';
import { isWcs, type Server } from '../../service/server.js';
import type { Visit } from '../../service/visit.js';
import {
  aligned,
  type Choice,
  type Ends,
  fraction,
  inTurn,
  pick,
  requirement,
  sources,
  trims,
  unaligned,
} from './cases.js';

const claims = ['subset'] as const;
/** Beyond a global fixture, no coordinate is valid. */
const REGIONAL: Choice['only'] = ['a fixture that is not global', (fixture) => !isGlobal(fixture)];

const expectRight = async (ask: Ask, visit: Visit) => (await visit.cells(ask)).expectRight();
const expectExact = async (ask: Ask, visit: Visit) => (await expectRight(ask, visit)).expectOwnGrid();

/** Trims in which the columns, the rows or both are special, and the rest aligned. */
function special(server: Server, ends: Ends, choice?: Choice): fc.Arbitrary<Ask> {
  const [from, which] = [sources(server, choice), inTurn(['both', 'columns', 'rows', 'columns', 'rows'])];
  return fc.tuple(from, which, ends, ends, aligned()).map(([{ whole, fixture }, axis, across, down, plain]) => ({
    ...whole,
    columns: (axis === 'rows' ? plain : across)(fixture.size[0]),
    rows: (axis === 'columns' ? plain : down)(fixture.size[1]),
  }));
}

const oneCell = (): Ends => pick().map((start) => (count) => [start(0, count - 1), start(0, count - 1) + 1]);

/** The same ends, counted from the other side if so chosen. */
const eitherSide = (ends: Ends): Ends =>
  fc.tuple(ends, fc.boolean()).map(([own, mirrored]) => (count): Pair => {
    const [low, high] = own(count);
    return mirrored ? [count - high, count - low] : [low, high];
  });

const overhanging = (): Ends =>
  eitherSide(
    fc.tuple(pick(), pick(), fc.nat(3)).map(([out, into, kind]) => (count) => [
      -out(1, 4),
      kind === 3 ? count + 2 : into(2, count),
    ]),
  );

/** On one axis alone: with both, a bound that is no number crashes pygeoapi 0.23, which would end the run. */
export const openEnded = (server: Server): fc.Arbitrary<Ask> =>
  fc.tuple(sources(server), inTurn([0, 1, 2, 3]), aligned()).map(([{ whole, fixture }, open, ends]) => ({
    ...whole,
    [open < 2 ? 'columns' : 'rows']: ends(fixture.size[open >> 1]).map((end, i) => (i === open % 2 ? '*' : end)),
  }));

/** From the east of the global fixture to its west. In WCS the east bound goes on beyond 180°, or else starts again. */
export function acrossAntimeridian(server: Server): fc.Arbitrary<Ask> {
  const from = sources(server, { only: ['the fixture global', isGlobal] });
  const other = server.claims.has('bbox') || isWcs(server) ? inTurn([false, true]) : fc.constant(false);
  return fc.tuple(from, other, pick(), pick(), aligned()).map(([{ whole, fixture }, otherwise, west, east, rows]) => {
    const [width, height] = fixture.size;
    const beyond = otherwise && isWcs(server) ? width : 0;
    const columns = [width - west(2, 9), beyond + east(2, 9)];
    return { ...whole, columns, rows: rows(height), ...(otherwise && !isWcs(server) && { byBox: true }) };
  });
}

/** A slice through the centres of a row or a column, alone or with a trim on the other axis. */
function slices(server: Server): fc.Arbitrary<Ask> {
  const from = sources(server, { formats: ['GeoTIFF', 'CoverageJSON'] });
  return fc
    .tuple(from, fc.boolean(), pick(), fc.option(aligned(), { freq: 2 }))
    .map(([{ whole, fixture }, down, at, trim]) => {
      const [along, across] = down ? [0, 1] : [1, 0];
      const [slice, other] = [[at(0, fixture.size[along] - 1) + 0.5], trim?.(fixture.size[across])];
      return { ...whole, columns: down ? slice : other, rows: down ? other : slice };
    });
}

export function boxes(server: Server): fc.Arbitrary<Ask> {
  const fits = (system: string) =>
    system === WGS_84 || (server.claims.has('subset-crs') && system.startsWith('EPSG:32'));
  const from = sources(server, { only: ['a geographic fixture', ({ system }) => fits(system)] });
  return trims(from, fc.oneof(aligned(), unaligned())).map((ask) => ({ ...ask, byBox: true }));
}

export const subsetRequirements = [
  requirement({
    id: 'service/trim-aligned',
    statement: 'A trim along the edges of cells gives those cells, unmoved, and at most the ones that touch them.',
    claims,
    cases: 36,
    given: (server) => trims(sources(server), aligned()),
    check: expectExact,
  }),
  requirement({
    id: 'service/trim-unaligned',
    statement:
      'A trim that cuts through cells gives the right value at each place, for every centre within it and for no cell clear of it.',
    claims,
    cases: 48,
    given: (server) => trims(sources(server), unaligned()),
    check: expectRight,
  }),
  ruling(
    requirement({
      id: 'service/trim-keeps-grid',
      statement:
        "A trim that cuts through cells gives the coverage's own cells, and does not resample them to its bounds.",
      claims,
      cases: 6,
      given: (server) => trims(sources(server), unaligned()),
      check: async (ask, visit) => (await visit.cells(ask)).expectOwnGrid(),
    }),
  ),
  requirement({
    id: 'service/trim-one-cell',
    statement: 'A trim that is one cell wide, high or both gives those cells, at their place.',
    claims,
    cases: 24,
    given: (server) => special(server, oneCell()),
    check: expectExact,
  }),
  requirement({
    id: 'service/trim-within-cell',
    statement: 'A trim narrower than a cell, around its centre, gives the value of that cell.',
    claims,
    given: (server) =>
      special(
        server,
        fc.tuple(oneCell(), fc.constantFrom(0.25, 0.125, 0.375)).map(([ends, inset]) => (count) => [
          ends(count)[0] + inset,
          ends(count)[1] - inset,
        ]),
      ),
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectRight(),
  }),
  requirement({
    id: 'service/trim-one-axis',
    statement: 'A trim on one axis cuts that axis, and leaves the other whole.',
    claims,
    given: (server) =>
      fc.tuple(sources(server), inTurn([0, 1]), aligned()).map(([{ whole, fixture }, axis, ends]) => ({
        ...whole,
        [axis ? 'rows' : 'columns']: ends(fixture.size[axis]),
      })),
    check: expectExact,
  }),
  requirement({
    id: 'service/trim-open-ended',
    statement: 'A bound of * stands for the end of the coverage.',
    claims,
    given: openEnded,
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectRight(),
  }),
  requirement({
    id: 'service/trim-overhanging',
    statement:
      'A trim that reaches beyond the coverage is refused, or gives the cells within it at their place, with no value beyond.',
    claims,
    cases: 22,
    given: (server) => special(server, overhanging(), { only: REGIONAL, formats: ['GeoTIFF', 'CoverageJSON'] }),
    async check(ask, visit) {
      const answer = await visit.answer(ask);
      if (answer.kind !== 'refusal') (await visit.place(answer)).expectRight();
    },
  }),
  requirement({
    id: 'service/trim-outside',
    statement: 'A trim that misses the coverage is refused, or gives no value.',
    claims,
    given: (server) =>
      special(
        server,
        eitherSide(
          fc.tuple(pick(), pick()).map(([gap, width]) => () => [-gap(2, 5) - width(2, 4), -gap(2, 5)]),
        ),
        {
          only: REGIONAL,
        },
      ),
    async check(ask, visit) {
      const answer = await visit.answer(ask);
      if (answer.kind === 'refusal' || answer.kind === 'empty') return;
      const placed = await visit.place(answer);
      if (placed.cells.some(hasValue))
        throw new Fault('gives cells that were not asked for', 'The reply has values.', 'none', placed.words);
    },
  }),
  requirement({
    id: 'service/trim-adjacent',
    statement: 'Two trims that share a bound leave no cell out between them, wherever in a cell the bound lies.',
    claims,
    cases: 18,
    given: (server) =>
      fc
        .tuple(
          trims(sources(server), aligned(5)),
          fc.boolean(),
          pick(),
          fc.tuple(inTurn([1, 0.5, 1, 0, 1]), fraction()),
        )
        .map(([ask, down, cell, [kind, part]]) => {
          const [axis, [low, high]] = down ? (['rows', ask.rows] as const) : (['columns', ask.columns] as const);
          return { ...ask, axis, cut: cell(low + 2, high - 3) + (kind === 1 ? part : kind) };
        }),
    async check({ axis, cut, ...ask }, visit) {
      const [low, high] = ask[axis];
      const halves = [
        await visit.cells({ ...ask, [axis]: [low, cut] }),
        await visit.cells({ ...ask, [axis]: [cut, high] }),
      ];
      const covered = halves.map((half) => half.covered(hasValue));
      const [first, last] = axis === 'rows' ? ask.columns : ask.rows;
      const across = Math.floor((first + last) / 2);
      for (const along of [-1, 0, 1].map((step) => Math.floor(cut) + step)) {
        const cell: Pair = axis === 'rows' ? [across, along] : [along, across];
        if (Number.isNaN(valueAt(halves[0].fixture, cell, 0)) || covered.some((cells) => cells.has(String(cell))))
          continue;
        const message = `Neither reply has column ${cell[0]}, row ${cell[1]}.`;
        const actual = halves.map(({ words }) => words).join('; and ');
        throw Object.assign(new Fault('leaves cells out', message, 'a cell there', actual), { cell });
      }
    },
  }),
  requirement({
    id: 'service/antimeridian',
    statement:
      'A trim across the antimeridian is refused, or gives the cells on that side of the world, at their place.',
    claims,
    cases: 8,
    given: acrossAntimeridian,
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectRight(),
  }),
  requirement({
    id: 'service/bbox',
    statement: "A bbox trims both axes, with longitude first, or in the coverage's own system if bbox-crs names it.",
    claims: ['bbox'],
    given: boxes,
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectRight(),
  }),
  requirement({
    id: 'service/slice',
    statement: 'A slice is refused, since not every format has one dimension, or gives the row or column that it cuts.',
    claims,
    cases: 16,
    given: slices,
    check: async (ask, visit) => (await visit.cellsIfOffered(ask)).expectRight(),
  }),
];
