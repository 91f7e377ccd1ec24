// The requirements on grids that the usual generators do not reach: long, deep, world-wide, or with an odd no-data value.

import { DATA_TYPES } from '../../../api/index.js';
import { gridWith, onlyIf, PROJECTED } from '../../arbitraries/grids.js';
import { LIMITS_OF, oneOf } from '../../arbitraries/samples.js';
import { cellPairs, expectCells } from '../../checks/grids.js';
import { bare, cellsIn, distanceBetween, envelopeOf, mapSamples, positionOf } from '../../model/grid.js';
import { encodeTiff } from '../../model/tiff-writer.js';
import { positionTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectSame, ifImplemented } from '../../runner/expect.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { boundsIn } from '../../runner/readings.js';
import { EVALUATE, members, requirementsOf } from '../../runner/requirement.js';
import { blockOf } from '../data-block/blocks.js';

const coverageRequirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');
const evaluation = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

export const largeGridRequirements = [
  coverageRequirement({
    id: 'coverage/no-cap',
    covers: members('Coverage', 'list select find evaluateInverse'),
    statement: 'list, select, find and evaluateInverse give all that is asked for, though it be over a thousand.',
    given: gridWith({ crs: PROJECTED, sizes: [1, 1], bands: [1, 1], tame: true }),
    effort: 0.01,
    async check({ grid: small }, factory) {
      const { low } = small.extent;
      const extent = { low, high: [low[0] + 39, low[1] + 27] };
      const grid = { ...small, extent, bands: [{ name: 'a', values: new Array(1120).fill(1) }] };
      const [coverage, position] = [await factory.grid(grid), positionOf(grid, low)];
      const calls = Object.entries({
        list: [],
        select: [],
        ...(!factory.abilities.viaFiles && { evaluateInverse: [{ a: 1 }] }),
        find: [position, 1100],
      }).filter(([method]) => coverage.has(method));
      if (calls.length === 0) throw new NotImplemented('list');
      for (const [method, args] of calls) {
        const result = await coverage.call(method, ...args);
        expectSame(
          (await result.items()).length,
          method === 'find' ? 1100 : 1120,
          `The number of results of ${method}`,
        );
        if (method !== 'find') continue;
        const gap = (cell: number[]) => distanceBetween(positionOf(grid, cell), position);
        const nearest = cellsIn(extent)
          .map(gap)
          .sort((a, b) => a - b);
        expectNumbers(
          (await cellPairs(result, grid)).slice(-3).map(({ cell }) => gap(cell)),
          nearest.slice(1097, 1100),
          'The last three distances',
          4 * positionTolerance(grid),
        );
      }
    },
  }),
  coverageRequirement({
    id: 'coverage/envelope-of-the-world',
    covers: ['Coverage.envelope'],
    statement: 'The envelope of a geographic grid reaches the poles and runs on past 180°, if its cells do.',
    given: gridWith(
      { crs: ['OGC:CRS84'], shapes: ['north-up'], sizes: [2, 2], bands: [1, 1] },
      { west: oneOf([-180, 0, -360]) },
    ),
    effort: 0.15,
    async check({ grid: anywhere, west }, factory) {
      const [x, y] = anywhere.extent.low;
      const grid = {
        ...anywhere,
        gridToCRS: [
          [180, 0, west + 90 - 180 * x],
          [0, -90, 45 + 90 * y],
          [0, 0, 1],
        ],
      };
      expectNumbers(
        await boundsIn(await (await factory.grid(grid)).at('envelope')),
        envelopeOf(grid),
        'The envelope',
        positionTolerance(grid),
      );
    },
  }),
];

export const unusualValueRequirements = [
  evaluation({
    id: 'grid-evaluate/many-bands',
    covers: EVALUATE,
    statement: 'Each of a dozen bands or more gives its own value, in order.',
    given: onlyIf(
      ({ maxBands }) => maxBands > 5,
      'more than 5 bands',
      gridWith({ sizes: [1, 2], bands: [1, 1], tame: true }),
    ),
    effort: 0.1,
    async check({ grid: single }, factory) {
      const bands = Array.from({ length: factory.abilities.maxBands }, (_, band) => ({
        name: `band${band + 1}`,
        values: Array.from(single.bands[0].values, (_, i) => 5 * band + i),
      }));
      const grid = { ...single, bands };
      const coverage = await factory.grid(grid);
      await expectCells(coverage, grid, factory.epsilon);
      await ifImplemented(async () =>
        expectNumbers(
          (await coverage.call('getDataBlockAsDouble', grid.extent)).numbers(),
          blockOf(grid, grid.extent),
          'The block',
        ),
      );
    },
  }),
  evaluation({
    id: 'grid-evaluate/no-data-out-of-type',
    level: 'recommended',
    covers: EVALUATE,
    statement: 'A no-data value that an integer type cannot hold is refused, or hides no cell.',
    given: onlyIf(
      ({ noData }) => noData,
      'no-data values',
      gridWith(
        { types: DATA_TYPES.filter((type) => type.includes('int')), sizes: [2, 2], bands: [1, 1] },
        { form: oneOf([0, 1, 2, 3]) },
      ),
    ),
    effort: 0.5,
    async check({ grid: ordinary, form }, factory) {
      const [least, greatest] = LIMITS_OF[ordinary.dataType];
      // What a cast would wrap, cut, zero or clamp each of them to.
      const noData = [7 - (greatest - least + 1), 7.5, Number.NaN, greatest + 1][form];
      const grid = mapSamples(ordinary, (_, i) => [7, 0, greatest, 8][i], { noData });
      const { result } = await (factory.abilities.viaFiles
        ? factory.attempt('readGeoTiff', encodeTiff(grid))
        : factory.attempt('createGridCoverage', grid));
      if (result) await expectCells(result, bare(grid), factory.epsilon);
    },
  }),
  evaluation({
    id: 'grid-evaluate/typed-arrays',
    covers: members('Coverage', 'evaluateAsByte evaluateAsInteger evaluateAsFloat'),
    statement:
      'In every type, a result holds the values, with or without a destination, and a later one does not change it.',
    given: gridWith({ types: ['uint8'], sizes: [2, 3], tame: true }),
    effort: 0.1,
    async check({ grid }, factory) {
      const [coverage, { low, high }] = [await factory.grid(grid), grid.extent];
      const kinds = Object.entries({
        evaluateAsByte: Uint8Array,
        evaluateAsInteger: Int32Array,
        evaluateAsFloat: Float32Array,
      }).filter(([method]) => coverage.has(method));
      if (kinds.length === 0) throw new NotImplemented('evaluateAsByte');
      for (const [method, Samples] of kinds) {
        const first = await coverage.call(method, positionOf(grid, high));
        const destination = factory.abilities.destinations ? [new Samples(grid.bands.length)] : [];
        await coverage.call(method, positionOf(grid, low));
        const second = await coverage.call(method, positionOf(grid, low), ...destination);
        expectNumbers(
          first.numbers(),
          blockOf(grid, { low: high, high }),
          `The first result of ${method}, after others,`,
        );
        expectNumbers(second.numbers(), blockOf(grid, { low, high: low }), `The last result of ${method}`);
      }
    },
  }),
];
