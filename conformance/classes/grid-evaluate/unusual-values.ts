// The requirements of `grid-evaluate` on many bands, odd no-data values and arrays of narrower types.

import { COLOR_INTERPRETATIONS, DATA_TYPES } from '../../../api/index.js';
import { gridWith, onlyIf } from '../../arbitraries/grids.js';
import { LIMITS_OF, oneOf } from '../../arbitraries/samples.js';
import { expectCells } from '../../checks/grids.js';
import { bare, blockOf, cellsIn, mapSamples, positionOf } from '../../model/grid.js';
import { expectNumbers, ifImplemented } from '../../runner/expect.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { EVALUATE, members, nicety, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('grid-evaluate', 'createGridCoverage', 'readGeoTiff');

export const unusualValueRequirements = [
  requirement({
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
        values: Array.from(single.bands[0].values, (_, i) => 5 * band + (i % 61)),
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
  requirement({
    id: 'grid-evaluate/no-data-out-of-type',
    level: 'recommended',
    covers: [...EVALUATE, 'CoverageFactory.createGridCoverage'],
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
        ? factory.attempt('readGeoTiff', factory.encode(grid))
        : factory.attempt('createGridCoverage', grid));
      if (result) await expectCells(result, bare(grid), factory.epsilon);
    },
  }),
  requirement({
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
  nicety(
    requirement({
      id: 'grid-evaluate/alpha-band',
      needs: ['createGridCoverage'],
      covers: EVALUATE,
      statement:
        'Where a band is declared to be alpha, as the second or the fourth, its zeros make the others missing, unless they have a no-data value.',
      given: gridWith({ types: ['uint8', 'uint16'], sizes: [2, 2], bands: [2, 4], tame: true, features: ['alpha'] }),
      effort: 0.2,
      async check({ grid: given, pick }, factory) {
        const last = given.bands.length > 3 ? 3 : 1;
        const plain = mapSamples({ ...given, bands: given.bands.slice(0, last + 1) }, (sample, i, band) =>
          band === last ? [255, 0, 1, 0][i] : sample,
        );
        const overruled = factory.abilities.noData && pick[0] % 3 === 2;
        const bands = plain.bands.map(
          (band, b) =>
            ({
              ...band,
              ...(overruled && b < last && { noData: 200 }),
              colorInterpretation: b === last ? 'alpha-band' : COLOR_INTERPRETATIONS[last === 1 ? 1 : 3 + b],
            }) as const,
        );
        await expectCells(
          await factory.grid({ ...plain, bands }),
          mapSamples(plain, (sample, i, band) => (band < last && i % 2 && !overruled ? Number.NaN : sample)),
          factory.epsilon,
        );
      },
    }),
  ),
  nicety(
    requirement({
      id: 'grid-evaluate/category-scales',
      needs: ['createGridCoverage'],
      covers: EVALUATE,
      statement:
        "A category with a scale or an offset of its own takes the place of its band's two, at both ends of its range.",
      given: gridWith(
        { types: ['uint8', 'int16'], sizes: [2, 2], bands: [1, 1], scaled: true, features: ['categories'] },
        { own: oneOf([{ scale: 3 }, { offset: 7 }, { scale: 0.5, offset: 0 }]) },
      ),
      effort: 0.2,
      async check({ grid: given, own }, factory) {
        const grid = mapSamples(given, (_, i) => [9, 10, 20, 21][i], {
          categories: [{ name: 'shallow', range: [10, 20], ...own }],
        });
        const [coverage, within] = [
          await factory.grid(grid),
          mapSamples(grid, Number, { scale: 1, offset: 0, ...own }),
        ];
        for (const [i, cell] of cellsIn(grid.extent).entries())
          await expectCells(coverage, i === 1 || i === 2 ? within : grid, factory.epsilon, [], [cell]);
      },
    }),
  ),
];
