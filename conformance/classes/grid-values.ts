// The requirements of `grid-evaluate` on what a cell's samples become.

import type { DataType, GridDescription } from '../../api/index.js';
import { gridWith, gridWithPositionInCell, onlyIf } from '../arbitraries/grids.js';
import { awkwardSamples, between } from '../arbitraries/samples.js';
import { bare, cellsIn, mapSamples, namesOf, positionOf, realAt, storedAt } from '../model/grid.js';
import { valueTolerance } from '../model/tolerance.js';
import { expectNumbers, expectSame, expectTrue } from '../runner/expect.js';
import { NotImplemented } from '../runner/outcomes.js';
import { expectValuesAt } from '../runner/readings.js';
import { EVALUATE, members, requirementsOf, type Subject } from '../runner/requirement.js';
import { expectCells, plainReading, tellingCells, uniformGrid } from './grid-checks.js';
import { cellValues } from './grid-evaluate.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

const awkward = ({ dataType }: GridDescription, { abilities }: Subject) =>
  awkwardSamples(dataType, abilities.precision === 'float32');

const typed = (method: string, types: readonly DataType[]) =>
  requirement({
    id: `grid-evaluate/as-${method.slice(10).toLowerCase()}`,
    covers: [`Coverage.${method}`],
    statement: `${method} gives the exact values of a type that widens to it.`,
    given: gridWith({ types, sizes: [1, 4] }),
    effort: 0.6,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      for (const cell of tellingCells(grid))
        expectNumbers(
          (await coverage.call(method, positionOf(grid, cell))).numbers(),
          storedAt(grid, cell),
          `${method} in cell (${cell})`,
          valueTolerance(grid, cell, factory.epsilon),
        );
    },
  });

export const gridValueRequirements = [
  requirement({
    id: 'grid-evaluate/extreme-values',
    covers: EVALUATE,
    statement: 'Zero, the ends of each type and values that a narrower type would change all come back exactly.',
    given: gridWith({ sizes: [4, 5] }),
    effort: 0.7,
    async check({ grid: ordinary }, factory) {
      const samples = awkward(ordinary, factory);
      const grid = mapSamples(ordinary, (_, i, band) => samples[(i + band) % samples.length]);
      await expectCells(
        await factory.grid(grid),
        grid,
        factory.epsilon,
        [],
        cellsIn(grid.extent).slice(-samples.length),
      );
    },
  }),
  cellValues(
    'no-data-is-missing',
    'A no-data cell is missing, and its other bands and neighbours are not.',
    { noData: true },
    'recommended',
  ),
  requirement({
    id: 'grid-evaluate/no-data-spellings',
    covers: EVALUATE,
    statement:
      'No-data is treated alike however it is spelled: as 0, NaN, an infinity, or a decimal that float32 only approximates.',
    given: gridWith({ noData: true, sizes: [1, 6] }),
    effort: 3,
    async check({ grid }, factory) {
      const meant = Number.isNaN(await plainReading(grid, factory, { noData: 7 }, 7)) ? grid : bare(grid);
      await expectCells(await factory.grid(grid), meant, factory.epsilon, [], tellingCells(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/missing-is-null',
    level: 'recommended',
    covers: ['Coverage.evaluate'],
    statement: 'In a record, a NaN sample is null, whether or not it is declared as no-data.',
    given: gridWith({ types: ['float32', 'float64'] }),
    effort: 0.2,
    async check({ grid }, factory) {
      const records = await (await factory.grid(uniformGrid(grid, {}, Number.NaN))).call(
        'evaluate',
        positionOf(grid, grid.extent.low),
      );
      expectSame(await records.map((record) => Object.values(record.record())), [[null]], 'The values of the records');
    },
  }),
  cellValues('real-values', 'evaluate applies scale and offset.', { scaled: true }, 'recommended'),
  requirement({
    id: 'grid-evaluate/scale-consistent',
    covers: EVALUATE,
    statement:
      'Values are either all stored samples, or all sample × scale + offset with the scale and offset of their own band.',
    given: gridWith({ scaled: true, sizes: [1, 6] }),
    effort: 1.5,
    async check({ grid }, factory) {
      const meant = (await plainReading(grid, factory, { scale: 2, offset: 1 }, 3)) === 3 ? bare(grid) : grid;
      await expectCells(await factory.grid(grid), meant, factory.epsilon, [], tellingCells(grid));
    },
  }),
  requirement({
    id: 'grid-evaluate/no-data-before-scale',
    covers: EVALUATE,
    statement:
      'No-data is a stored sample: an implementation that takes it for missing does so also under a scale and offset.',
    given: gridWith({ scaled: true, noData: true, tame: true, sizes: [1, 4] }),
    async check({ grid }, factory) {
      const hides = Number.isNaN(await plainReading(grid, factory, { noData: 7 }, 7));
      const scales = (await plainReading(grid, factory, { scale: 2, offset: 1 }, 3)) !== 3;
      const meant = {
        ...grid,
        bands: grid.bands.map(({ name, values, noData, scale, offset }) => ({
          name,
          values,
          ...(hides && { noData }),
          ...(scales && { scale, offset }),
        })),
      };
      await expectCells(await factory.grid(grid), meant, factory.epsilon, [], tellingCells(grid));
    },
  }),
  typed('evaluateAsByte', ['uint8']),
  typed('evaluateAsInteger', ['uint8', 'int8', 'uint16', 'int16', 'int32']),
  typed('evaluateAsFloat', ['uint8', 'int8', 'uint16', 'int16', 'float32']),
  requirement({
    id: 'grid-evaluate/as-boolean',
    covers: ['Coverage.evaluateAsBoolean'],
    statement: 'evaluateAsBoolean gives false for 0 and true for 1.',
    given: gridWithPositionInCell({ types: ['uint8'], tame: true }),
    effort: 0.3,
    async check({ grid: ordinary, cell, position }, factory) {
      const grid = mapSamples(ordinary, (sample) => sample % 2);
      expectSame(
        await (await (await factory.grid(grid)).call('evaluateAsBoolean', position)).map(({ value }) => value),
        storedAt(grid, cell).map(Boolean),
        'The list of booleans',
      );
    },
  }),
  requirement({
    id: 'grid-evaluate/no-silent-narrowing',
    covers: members('Coverage', 'evaluateAsByte evaluateAsInteger evaluateAsFloat'),
    statement: 'Evaluating as a narrower type gives the exact value or throws. It never wraps, cuts or rounds.',
    given: gridWith({ sizes: [1, 3] }, { kind: between(0, 11) }),
    effort: 1.5,
    async check({ grid: ordinary, kind }, factory) {
      const samples = awkward(ordinary, factory);
      const grid = uniformGrid(ordinary, {}, samples[kind % samples.length]);
      const [coverage, cell] = [await factory.grid(grid), grid.extent.high];
      const methods = ['evaluateAsByte', 'evaluateAsInteger', 'evaluateAsFloat'].filter((method) =>
        coverage.has(method),
      );
      for (const method of methods.length > 0 ? methods : ['evaluateAsInteger']) {
        const { result } = await coverage.attempt(method, positionOf(grid, cell));
        if (result)
          expectNumbers(result.numbers(), storedAt(grid, cell), method, valueTolerance(grid, cell, factory.epsilon));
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
        throw new NotImplemented('The destination of evaluateAsDouble');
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
    id: 'grid-evaluate/results-are-kept',
    covers: EVALUATE,
    statement:
      "A result is the caller's: a later evaluation does not change it, and changing it does not change the coverage.",
    given: gridWith({ sizes: [3, 5], tame: true }),
    effort: 0.3,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      const [first, last] = [grid.extent.high, grid.extent.high.map((value) => value - 1)].map((cell) =>
        positionOf(grid, cell),
      );
      const kept = await coverage.call('evaluateAsDouble', first);
      await coverage.call('evaluateAsDouble', last);
      expectNumbers(kept.numbers(), realAt(grid, grid.extent.high), 'The first result, after a second evaluation,');
      Reflect.set(kept.value as number[], 0, 0);
      await expectValuesAt(coverage, first, namesOf(grid), realAt(grid, grid.extent.high));
    },
  }),
];
