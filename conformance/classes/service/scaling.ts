// A coarser or finer grid over the same ground. Any method of resampling will do.

import fc from 'fast-check';
import { ruling } from '../../runner/requirement.js';
import { Fault } from '../../service/answer.js';
import type { Ask } from '../../service/ask.js';
import type { Placed } from '../../service/placed.js';
import { isWcs, type Server } from '../../service/server.js';
import { aligned, type Choice, inTurn, pick, requirement, sources, trims } from './cases.js';

/** In these, a blend of two columns is the value of neither. */
export const SMOOTH: Choice = {
  only: ['a small fixture without holes', ({ holes, slope }) => holes.length === 0 && slope[0] > 1],
};

function expectSize({ reply: { size } }: Placed, fits: boolean, expected: string): void {
  if (!fits)
    throw new Fault('scales to the wrong size', 'The reply has the wrong number of cells.', expected, size.join('×'));
}

function toSize(server: Server, choice: Choice): fc.Arbitrary<Ask & { scaling: { x: number; y: number } }> {
  return fc.tuple(sources(server, choice), pick(), pick()).map(([{ whole, fixture }, x, y]) => ({
    ...whole,
    scaling: { by: 'size', x: x(2, 2 * fixture.size[0]), y: y(2, 2 * fixture.size[1]) },
  }));
}

export const toSizeOnOneAxis = (server: Server): fc.Arbitrary<Ask & { scaling: { x?: number; y?: number } }> =>
  fc.tuple(sources(server, SMOOTH), inTurn([0, 1]), pick()).map(([{ whole, fixture }, axis, count]) => ({
    ...whole,
    scaling: { by: 'size', [axis ? 'y' : 'x']: count(3, 2 * fixture.size[axis]) },
  }));

export function byFactor(server: Server): fc.Arbitrary<Ask & { factors: readonly number[] }> {
  const factors = inTurn([
    [2, 2],
    [0.5, 0.5],
    [2, 1],
    [0.5, 2],
  ]);
  return fc.tuple(sources(server, SMOOTH), factors).map(([{ whole }, [x, y]]) => ({
    ...whole,
    factors: [x, y],
    scaling: x === y ? { by: 'factor', factor: x } : { by: 'axes', x, y },
  }));
}

function expectScaled(placed: Placed, { x, y }: { x: number; y: number }): void {
  expectSize(placed, String(placed.reply.size) === String([x, y]), `${x}×${y}`);
  placed.expectRight();
}

export const scalingRequirements = [
  requirement({
    id: 'service/scale-size',
    statement:
      'Scaled to a size, a coverage has that many cells over the same ground, each with a value from its place.',
    claims: ['scale-size'],
    cases: 20,
    given: (server) => toSize(server, SMOOTH),
    check: async (ask, visit) => expectScaled(await visit.cells(ask), ask.scaling),
  }),
  requirement({
    id: 'service/scale-one-axis',
    statement: 'Scaled to a size on one axis, a coverage keeps its size on the other, or else its proportions.',
    claims: ['scale-size'],
    cases: 10,
    given: toSizeOnOneAxis,
    async check(ask, visit) {
      const placed = await visit.cellsIfOffered(ask);
      const [{ size }, own] = [placed.reply, placed.fixture.size];
      const [axis, other, count] = ask.scaling.x ? [0, 1, ask.scaling.x] : [1, 0, ask.scaling.y as number];
      const proportionate = Math.abs(size[other] - (own[other] * count) / own[axis]) <= 1;
      expectSize(
        placed,
        size[axis] === count && (size[other] === own[other] || proportionate),
        own.with(axis, count).join('×'),
      );
      placed.expectRight();
    },
  }),
  requirement({
    id: 'service/scale-factor',
    statement:
      'A scale factor divides the number of cells, over the same ground. A WCS may multiply instead, since servers read that extension both ways.',
    claims: ['scale-factor'],
    given: byFactor,
    async check(ask, visit) {
      const placed = await visit.cellsIfOffered(ask);
      const sizeBy = (power: number) => placed.fixture.size.map((count, axis) => count * ask.factors[axis] ** power);
      const fits = (isWcs(visit.server) ? [-1, 1] : [-1]).some((power) =>
        sizeBy(power).every((count, axis) => Math.abs(placed.reply.size[axis] - count) <= 1),
      );
      expectSize(placed, fits, sizeBy(-1).join('×'));
      placed.expectRight();
    },
  }),
  requirement({
    id: 'service/scale-trimmed',
    statement: 'With a trim, the size is that of the trimmed part.',
    claims: ['scale-size', 'subset'],
    cases: 10,
    given: (server) =>
      fc
        .tuple(trims(sources(server, SMOOTH), aligned(3)), pick(), pick())
        .map(([ask, x, y]) => ({ ...ask, scaling: { by: 'size' as const, x: x(2, 12), y: y(2, 12) } })),
    check: async (ask, visit) => expectScaled(await visit.cells(ask), ask.scaling),
  }),
  ruling(
    requirement({
      id: 'service/scale-no-data',
      statement: 'Scaling does not blend the no-data value into the cells around a missing one.',
      claims: ['scale-size'],
      cases: 6,
      given: (server) => toSize(server, { only: ['the fixture no_data', ({ holes }) => holes.length > 0] }),
      check: async (ask, visit) => (await visit.cells(ask)).expectValues(),
    }),
  ),
];
