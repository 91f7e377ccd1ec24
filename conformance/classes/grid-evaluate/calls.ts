// The requirements of `grid-evaluate` on bulk calls, on the order of calls, and on whose arrays are whose.

import fc from 'fast-check';
import { cellFrom, gridWith, gridWithPositionInCell, onlyIf, picks } from '../../arbitraries/grids.js';
import { casesFor } from '../../arbitraries/samples.js';
import { expectCells } from '../../checks/grids.js';
import { cellsIn, mapSamples, namesOf, positionOf, realAt } from '../../model/grid.js';
import { interpolationTolerance, valueTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectTrue } from '../../runner/expect.js';
import { literal } from '../../runner/literal.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { Probe } from '../../runner/probe.js';
import { expectNoValueAt, expectValuesAt, recordNumbers, valuesAt } from '../../runner/readings.js';
import { EVALUATE, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

const WAYS = [...EVALUATE, 'Coverage.evaluateMany'];

/** The ways of evaluating that a coverage has. */
function waysOf(coverage: Probe): string[] {
  const ways = ['evaluateAsDouble', 'evaluate', 'evaluateMany'].filter((way) => coverage.has(way));
  if (ways.length === 0) throw new NotImplemented('evaluateAsDouble');
  return ways;
}

export const gridCallRequirements = [
  requirement({
    id: 'grid-evaluate/any-order',
    covers: EVALUATE,
    statement:
      'A value does not depend on what was evaluated before, on this coverage or on another, inside or outside.',
    given: gridWith({ tame: true }, { places: fc.array(picks(), { minLength: 2, maxLength: 10 }) }),
    async check({ grid, places }, factory) {
      const other = mapSamples(grid, (sample) => sample + 2);
      const made = [
        [grid, await factory.grid(grid)],
        [other, await factory.grid(other)],
      ] as const;
      for (const pick of [...places, places[0]]) {
        const [description, coverage] = made[pick[4] % 4 === 3 ? 1 : 0];
        if (pick[5] % 5 === 4)
          await expectNoValueAt(coverage, positionOf(grid, grid.extent.low, [-2, -2]), namesOf(grid));
        await expectCells(coverage, description, factory.epsilon, [], [cellFrom(grid, pick)]);
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/destination',
    covers: ['Coverage.evaluateAsDouble'],
    statement:
      'If an array that the caller passes is used at all, it is filled from its start, is otherwise left alone, and is the one returned.',
    given: onlyIf(({ destinations }) => destinations, 'destination arrays', gridWithPositionInCell({ tame: true })),
    effort: 0.4,
    async check({ grid, cell, position }, factory) {
      const coverage = await factory.grid(grid);
      const destination = new Float64Array(grid.bands.length + 1).fill(-777);
      const result = await coverage.call('evaluateAsDouble', position, destination);
      if (result.value !== destination && destination.every((value) => value === -777))
        throw new NotImplemented('The destination of evaluateAsDouble', true);
      expectTrue(
        result.value === destination,
        'evaluateAsDouble returned another array than the destination.',
        'the destination',
        result.value,
      );
      expectNumbers([...destination], [...realAt(grid, cell), -777], 'The destination');
    },
  }),
  requirement({
    id: 'grid-evaluate/many',
    covers: ['Coverage.evaluateMany'],
    statement: 'evaluateMany gives the values of each position in turn, with NaN for one outside.',
    given: gridWith({ dimensions: [2, 2, 2, 3] }, { places: fc.array(picks(), { maxLength: 8 }) }),
    async check({ grid, places, within }, factory) {
      const cells = places.map((pick) => cellFrom(grid, pick, -1));
      const values = await (await factory.grid(grid)).call(
        'evaluateMany',
        Float64Array.from(cells.flatMap((cell) => positionOf(grid, cell, within))),
      );
      expectNumbers(
        values.numbers(),
        cells.flatMap((cell) => realAt(grid, cell)),
        'The list of values',
        cells.flatMap((cell) => valueTolerance(grid, cell, factory.epsilon)),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/many-destination',
    covers: ['Coverage.evaluateMany'],
    statement:
      'evaluateMany reads coordinates that are a view into a larger buffer. If it uses a destination, it writes NaN there for a position outside, and nothing after the last value.',
    given: onlyIf(
      ({ destinations }) => destinations,
      'destination arrays',
      gridWith({ tame: true, dimensions: [2, 2, 3] }),
    ),
    effort: 0.3,
    async check({ grid, pick }, factory) {
      const cells = [grid.extent.low.map((first) => first - 1), cellFrom(grid, pick)];
      const coordinates = Float64Array.from([0, ...cells.flatMap((cell) => positionOf(grid, cell))]).subarray(1);
      const expected = cells.flatMap((cell) => realAt(grid, cell));
      const destination = new Float64Array(expected.length + grid.bands.length).fill(-777);
      const result = await (await factory.grid(grid)).call('evaluateMany', coordinates, destination);
      expectNumbers(result.numbers().slice(0, expected.length), expected, 'The list of values');
      if (destination.some((value) => value !== -777))
        expectNumbers([...destination], [...expected, ...grid.bands.map(() => -777)], 'The destination');
    },
  }),
  requirement({
    id: 'grid-evaluate/many-agrees',
    covers: ['Coverage.evaluateMany'],
    statement:
      'evaluateMany agrees with evaluating one position at a time, under any no-data, scale and interpolation.',
    given: (abilities) =>
      casesFor([undefined, 'bilinear', 'bicubic'] as const, (method) =>
        gridWith(
          { method, tame: true, noData: abilities.noData, scaled: abilities.scaling, sizes: [1, 6] },
          { places: fc.array(picks(), { minLength: 2, maxLength: 8 }) },
        )(abilities),
      ),
    effort: 0.5,
    async check({ grid, places, within }, factory) {
      const coverage = await factory.grid(grid);
      const positions = places.map((pick) => positionOf(grid, cellFrom(grid, pick, -1), within));
      const together = (await coverage.call('evaluateMany', Float64Array.from(positions.flat()))).numbers();
      const singly: number[] = [];
      for (const position of positions) singly.push(...(await valuesAt(coverage, position, namesOf(grid))));
      expectNumbers(together, singly, 'The list of values', Math.max(...interpolationTolerance(grid, factory.epsilon)));
    },
  }),
  requirement({
    id: 'grid-evaluate/many-in-bulk',
    covers: ['Coverage.evaluateMany'],
    statement:
      'evaluateMany gives over a thousand positions, on every side of a grid and in it, the values that it gives each alone.',
    given: (abilities) =>
      casesFor([undefined, 'bilinear'] as const, (method) =>
        gridWith({ method, tame: true, sizes: [2, 3], bands: [Math.min(2, abilities.maxBands), 2] })(abilities),
      ),
    effort: 0.2,
    async check({ grid, within, pick }, factory) {
      const { low, high } = grid.extent;
      const cells = cellsIn({ low: low.map((value) => value - 1), high: high.map((value) => value + 1) });
      const coverage = await factory.grid(pick[1] % 2 ? grid : { ...grid, tileSize: undefined });
      const alone: number[][] = [];
      for (const cell of cells) alone.push(await valuesAt(coverage, positionOf(grid, cell, within), namesOf(grid)));
      const order = Array.from({ length: 1100 + pick[0] }, (_, i) => (i + Math.floor(i / 7)) % cells.length);
      const coordinates = Float64Array.from(order.flatMap((i) => positionOf(grid, cells[i], within)));
      expectNumbers(
        (await coverage.call('evaluateMany', coordinates)).numbers(),
        order.flatMap((i) => alone[i]),
        'The list of values',
        Math.max(...interpolationTolerance(grid, factory.epsilon)),
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/many-missing',
    level: 'recommended',
    covers: ['Coverage.evaluateMany'],
    statement: "Among other positions too, a cell that a file's mask or a no-data category leaves out gives NaN.",
    given: (abilities) =>
      casesFor(
        abilities.methods.includes('readGeoTiff') ? (['categories', 'mask'] as const) : (['categories'] as const),
        (feature) =>
          gridWith(
            {
              types: ['uint8', 'int16'],
              sizes: [2, 3],
              bands: [1, 2],
              tame: true,
              file: feature === 'mask',
              features: [feature],
            },
            { feature: fc.constant(feature) },
          )(abilities),
      ),
    effort: 0.3,
    async check({ grid: varied, feature }, factory) {
      const grid = { ...mapSamples(varied, (_, i) => 99 + Math.min(i, 20)), tileSize: undefined };
      const [cells, gone] = [cellsIn(grid.extent), (i: number) => i === 1 || i === 2];
      const categories = [{ name: 'cloud', range: [100, 101], kind: 'no-data' }] as const;
      const coverage = await (feature === 'mask'
        ? factory.file(grid, { mask: cells.map((_, i) => Number(!gone(i))) })
        : factory.grid({ ...grid, bands: grid.bands.with(0, { ...grid.bands[0], categories }) }));
      expectNumbers(
        (
          await coverage.call('evaluateMany', Float64Array.from(cells.flatMap((cell) => positionOf(grid, cell))))
        ).numbers(),
        cells.flatMap((cell, i) =>
          realAt(grid, cell).map((value, band) => (gone(i) && (feature === 'mask' || band === 0) ? Number.NaN : value)),
        ),
        'The list of values',
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/every-cell',
    covers: WAYS,
    statement: 'Every cell of a grid evaluates to its values, one after another and all in one call.',
    given: (abilities) => gridWith({ tame: true, sizes: [12, 14], bands: [1, 2] })({ ...abilities, origins: false }),
    effort: 0.04,
    async check({ grid }, factory) {
      const [coverage, cells] = [await factory.grid(grid), cellsIn(grid.extent)];
      for (const cell of cells)
        expectNumbers(
          await valuesAt(coverage, positionOf(grid, cell), namesOf(grid)),
          realAt(grid, cell),
          `The value of cell (${cell})`,
        );
      if (coverage.has('evaluateMany'))
        expectNumbers(
          (
            await coverage.call('evaluateMany', Float64Array.from(cells.flatMap((cell) => positionOf(grid, cell))))
          ).numbers(),
          cells.flatMap((cell) => realAt(grid, cell)),
          'The list of values',
        );
    },
  }),
  requirement({
    id: 'grid-evaluate/results-are-kept',
    covers: WAYS,
    statement:
      "A result is the caller's: a later evaluation does not change it, and changing it does not change the coverage.",
    given: gridWith({ sizes: [3, 5], tame: true }),
    effort: 0.3,
    async check({ grid }, factory) {
      const [coverage, names, expected] = [await factory.grid(grid), namesOf(grid), realAt(grid, grid.extent.high)];
      const [first, last] = [grid.extent.high, grid.extent.high.map((value) => value - 1)].map((cell) =>
        positionOf(grid, cell),
      );
      for (const way of waysOf(coverage)) {
        const ask = (position: number[]) =>
          coverage.call(way, way === 'evaluateMany' ? Float64Array.from(position) : position);
        const result = await ask(first);
        const [kept = result] = way === 'evaluate' ? await result.items() : [];
        await ask(last);
        expectNumbers(
          way === 'evaluate' ? recordNumbers(kept, names) : kept.numbers(),
          expected,
          `The first result of ${way}, after a second evaluation,`,
        );
        // A record is read-only, so a coverage may give its own.
        if (way !== 'evaluate') Reflect.set(kept.value as number[], 0, 0);
        await expectValuesAt(coverage, first, names, expected);
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/arguments-are-kept',
    covers: WAYS,
    statement: "Evaluating leaves the caller's position as it was.",
    given: gridWithPositionInCell({ tame: true, sizes: [1, 4] }),
    effort: 0.3,
    async check({ grid, position }, factory) {
      const coverage = await factory.grid(grid);
      for (const way of waysOf(coverage)) {
        const given = way === 'evaluateMany' ? Float64Array.from(position) : [...position];
        // Within a probe, an argument reaches the implementation uncopied.
        await coverage.attempt(way, new Probe(given, literal(given), coverage.lineage));
        expectNumbers([...given], position, `The position after ${way}`);
      }
    },
  }),
];
