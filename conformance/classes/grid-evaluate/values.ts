// The requirements of `grid-evaluate` on what a cell's samples become.

import type { DataType, GridDescription } from '../../../api/index.js';
import { gridWith, gridWithPositionInCell } from '../../arbitraries/grids.js';
import { awkwardSamples, between, casesFor, LIMITS_OF } from '../../arbitraries/samples.js';
import { plainReading, uniformGrid } from '../../checks/conventions.js';
import { expectCells, tellingCells } from '../../checks/grids.js';
import { asStored, bare, cellsIn, mapSamples, positionOf, storedAt } from '../../model/grid.js';
import { valueTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectSame } from '../../runner/expect.js';
import { EVALUATE, members, requirementsOf } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';
import { cellValues } from './cells.js';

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
    level: 'recommended',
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
    id: 'grid-evaluate/infinite-samples',
    covers: EVALUATE,
    statement: 'An infinite sample is a value, unless it is the no-data value.',
    given: gridWith({ types: ['float32', 'float64'], sizes: [2, 2], bands: [1, 2] }),
    effort: 0.1,
    async check({ grid: finite }, factory) {
      const grid = mapSamples(finite, (sample, i) => [Infinity, -Infinity][i] ?? sample);
      await expectCells(await factory.grid(grid), grid, factory.epsilon);
    },
  }),
  requirement({
    id: 'grid-evaluate/fourth-band',
    covers: EVALUATE,
    statement: 'A second or fourth band of bytes is data like any other, unless it is declared to be alpha.',
    given: gridWith({ types: ['uint8'], sizes: [2, 2], bands: [2, 4], tame: true }),
    effort: 0.3,
    async check({ grid: plain }, factory) {
      const grid = mapSamples(plain, (sample, i, band) => (band % 2 === 1 ? [0, 128, 255, 1][i] : sample));
      await expectCells(await factory.grid(grid), grid, factory.epsilon);
    },
  }),
  requirement({
    id: 'grid-evaluate/near-no-data',
    covers: EVALUATE,
    statement: 'A sample just above or below the no-data value is a value.',
    given: gridWith({ noData: true, sizes: [2, 2], bands: [1, 1], tame: true }),
    effort: 0.8,
    async check({ grid: given, pick }, factory) {
      const [{ dataType }, float] = [given, given.dataType.startsWith('float')];
      const [least, greatest] = LIMITS_OF[dataType];
      const noData = float ? [-9999, 0][pick[0] % 2] : (given.bands[0].noData ?? 0);
      // Floats stay a hundred thousandth apart, since GDAL takes a few ulps of float32 for equal.
      const step = float ? 2 ** -16 * Math.max(1, -noData) : 1;
      const grid = mapSamples(
        given,
        (_, i) =>
          [noData - step, noData + step, 7]
            .map((sample) => asStored(sample, dataType))
            .filter((sample) => sample >= least && sample <= greatest)[i % 2],
        { noData },
      );
      await expectCells(await factory.grid(grid), grid, factory.epsilon);
    },
  }),
  requirement({
    id: 'grid-evaluate/typed-agree',
    level: 'recommended',
    covers: members('Coverage', 'evaluateAsByte evaluateAsInteger evaluateAsFloat'),
    statement: 'Under any scale, offset and no-data, a narrower type gives what evaluateAsDouble does, or throws.',
    given: (abilities) =>
      casesFor([false, true], (scaled) =>
        gridWith({ noData: abilities.noData, scaled, tame: true, sizes: [1, 2], bands: [1, 1] })(abilities),
      ),
    effort: 0.5,
    async check({ grid }, factory) {
      const coverage = await factory.grid(grid);
      const methods = ['evaluateAsByte', 'evaluateAsInteger', 'evaluateAsFloat'].filter((method) =>
        coverage.has(method),
      );
      for (const cell of cellsIn(grid.extent)) {
        const expected = (await coverage.call('evaluateAsDouble', positionOf(grid, cell))).numbers();
        for (const method of methods.length > 0 ? methods : ['evaluateAsInteger']) {
          const values = (await coverage.attempt(method, positionOf(grid, cell))).result?.numbers() ?? expected;
          // An integer cannot be NaN, so the no-data value may stand for a missing one.
          const standsIn =
            method !== 'evaluateAsFloat' && Number.isNaN(expected[0]) && values[0] === grid.bands[0].noData;
          if (!standsIn)
            expectNumbers(
              values,
              expected,
              `${method} in cell (${cell}), against evaluateAsDouble,`,
              valueTolerance(grid, cell, 2 ** -23),
            );
        }
      }
    },
  }),
  requirement({
    id: 'grid-evaluate/true-is-not-zero',
    level: 'recommended',
    covers: ['Coverage.evaluateAsBoolean'],
    statement: 'evaluateAsBoolean gives true for every value but 0.',
    given: gridWith({ sizes: [2, 2], bands: [1, 1] }),
    effort: 0.2,
    async check({ grid: varied }, factory) {
      const samples = [0, 2, varied.dataType.startsWith('u') ? 255 : -1, varied.dataType.startsWith('f') ? 0.25 : 1];
      const grid = mapSamples(varied, (_, i) => samples[i]);
      const coverage = await factory.grid(grid);
      for (const [i, cell] of cellsIn(grid.extent).entries())
        expectSame(
          (await coverage.call('evaluateAsBoolean', positionOf(grid, cell))).value,
          [i > 0],
          `${samples[i]} as a boolean`,
        );
    },
  }),
  requirement({
    id: 'grid-evaluate/no-data-categories',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'Every sample in a category of no-data is missing, in that band alone.',
    given: gridWith({ types: ['uint8', 'int16'], sizes: [2, 3], bands: [1, 2], tame: true, features: ['categories'] }),
    effort: 0.2,
    async check({ grid: varied }, factory) {
      const grid = mapSamples(varied, (_, i) => 99 + Math.min(i, 20));
      const categories = [{ name: 'cloud', range: [100, 101], kind: 'no-data' }] as const;
      await expectCells(
        await factory.grid({ ...grid, bands: grid.bands.with(0, { ...grid.bands[0], categories }) }),
        mapSamples(grid, (sample, i, band) => (band === 0 && (i === 1 || i === 2) ? Number.NaN : sample)),
        factory.epsilon,
      );
    },
  }),
];
