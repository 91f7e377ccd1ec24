// The requirements of `processing` on the options and the inputs that not every library knows. An error for one is no fault.

import type { GridDescription } from '../../../api/index.js';
import { ALIGNED } from '../../arbitraries/geometries.js';
import { gridWith, onlyIf } from '../../arbitraries/grids.js';
import { boxAround } from '../../checks/pairs.js';
import { asStored, cellsIn, mapSamples, outlineOf, realAt, sizesOf } from '../../model/grid.js';
import { WEIGHTS } from '../../model/interpolation.js';
import { boxRing } from '../../model/plane.js';
import { isNorthFirst } from '../../model/systems.js';
import { expectNumbers, expectSame, expectTrue } from '../../runner/expect.js';
import { since } from '../../runner/requirement.js';
import { expectValuesOver, gridOver, law, meaningful, overlap, rescaled, storedTolerance } from './laws.js';
import { expectSummary } from './statistics.js';

const floats = (method: 'sum' | 'bilinear', side: number) =>
  onlyIf(
    ({ resamplingMethods }) => resamplingMethods.includes(method),
    `${method} resampling`,
    gridWith({
      types: ['float64', 'float32'],
      tame: true,
      sizes: [side, side],
      bands: [1, 1],
      shapes: ALIGNED,
      exact: true,
      modest: true,
    }),
  );

const weighted = (weights: readonly number[], { bands: [{ values }] }: GridDescription) =>
  weights.reduce((sum, weight, i) => sum + weight * values[i], 0);

export const optionRequirements = [
  law(
    'sum',
    'resample',
    'By "sum", each old cell is shared among the new ones by area, so that the total stays.',
    floats('sum', 6),
    async ({ grid: full, pick }, factory) => {
      // One cell is missing, and adds nothing.
      const hole = factory.abilities.noData ? pick[2] % 36 : -1;
      const grid = mapSamples(full, (sample, i) => (i === hole ? -9999 : sample), hole < 0 ? {} : { noData: -9999 });
      const { target, weights } = rescaled(
        grid,
        [0, 1].map((axis) => [2, 3, 1.5, 1][pick[axis] % 4]),
        overlap,
      );
      const expected = weights.map((own) =>
        own.some((weight, i) => weight > 0 && i !== hole)
          ? weighted(
              own.map((weight, i) => (i === hole ? 0 : weight)),
              grid,
            )
          : Number.NaN,
      );
      const result = await factory.call('resample', await factory.grid(grid), { grid: target, method: 'sum' });
      await expectValuesOver(result, target, ['a'], expected, 9 * storedTolerance(grid, factory));
    },
  ),
  law(
    'antialias',
    'resample',
    'With antialias, shrinking widens the bilinear or the bicubic kernel by the factor of the shrinking.',
    floats('bilinear', 12),
    async ({ grid, pick }, factory) => {
      const method = pick[1] % 2 && factory.abilities.resamplingMethods.includes('bicubic') ? 'bicubic' : 'bilinear';
      const { target, weights } = rescaled(
        grid,
        [0, 2].map((i) => [2, 3, 1][pick[i] % 3]),
        (old, own, ratio) => WEIGHTS[method](Math.abs(old - own * ratio - (ratio - 1) / 2) / ratio),
      );
      const expected = weights.map((own) => weighted(own, grid) / own.reduce((a, b) => a + b));
      const result = await factory.call('resample', await factory.grid(grid), {
        grid: target,
        method,
        antialias: true,
      });
      await expectValuesOver(result, target, ['a'], expected, storedTolerance(grid, factory));
    },
  ),
  law(
    'quantiles',
    'statistics',
    'The quantile q lies at q × (n − 1) among the n sorted values, and is linear between two of them.',
    meaningful({ bands: [1, 1] }),
    async ({ grid, pick }, factory) => {
      const quantiles = [0.5, (pick[0] % 9) / 8, 0];
      const sorted = cellsIn(grid.extent)
        .map((cell) => realAt(grid, cell)[0])
        .filter((value) => !Number.isNaN(value))
        .sort((a, b) => a - b);
      const [summary] = await (
        await (pick[1] % 2 && factory.has('zonalStatistics') && !isNorthFirst(grid.crs)
          ? factory.call('zonalStatistics', await factory.grid(grid), outlineOf(grid, boxAround(grid.extent)), {
              weighting: 'centre',
              quantiles,
            })
          : factory.call('statistics', await factory.grid(grid), { quantiles }))
      ).items();
      expectTrue(summary, 'There are no statistics.');
      if ((await summary.maybe('quantiles')).value === undefined) {
        const [whole] = await (await factory.call('statistics', await factory.grid(grid), { quantiles })).items();
        expectSame(undefined, await whole.get('quantiles'), "The list of a zone's quantiles");
      }
      const expected = quantiles
        .map((share) => share * (sorted.length - 1))
        .map((at) => sorted[Math.floor(at)] + (at % 1) * (sorted[Math.ceil(at)] - sorted[Math.floor(at)]));
      expectNumbers(
        (await summary.at('quantiles')).numbers(),
        expected,
        'The list of quantiles',
        storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'zonal-union',
    'zonalStatistics',
    'A collection is the union of its members, so that what two of them cover counts once.',
    meaningful({ crs: ['OGC:CRS84'], exact: true, modest: true, bands: [1, 1], sizes: [3, 4] }),
    async ({ grid, pick }, factory) => {
      const [[x, y], weighting] = [grid.extent.low, factory.abilities.weightings.at(pick[2] % 2 ? 0 : -1)];
      const geometries = [0, 1].map((step) => outlineOf(grid, boxRing(x + step - 0.5, y - 0.5, 2, 2).slice(1)));
      const zone =
        pick[3] % 2
          ? { type: 'GeometryCollection', geometries }
          : {
              type: 'FeatureCollection',
              features: geometries.map((geometry) => ({ type: 'Feature', geometry, properties: null })),
            };
      const found = await factory.call('zonalStatistics', await factory.grid(grid), zone, { weighting });
      await expectSummary(
        found,
        grid,
        factory,
        cellsIn(grid.extent).map(([i, j]) => Number(i - x < 3 && j - y < 2)),
      );
    },
  ),
  law(
    'zonal-bow-tie',
    'zonalStatistics',
    'A ring that crosses itself covers both of its loops.',
    meaningful({ crs: ['EPSG:32633', 'EPSG:3857'], exact: true, modest: true, bands: [1, 1], sizes: [4, 4] }),
    async ({ grid }, factory) => {
      const [[x, y], [side]] = [grid.extent.low.map((first) => first - 0.5), sizesOf(grid)];
      const zone = outlineOf(grid, [
        [x, y],
        [x + side, y + side],
        [x + side, y],
        [x, y + side],
      ]);
      // The loops lie to the left and the right of the crossing, and its two lines halve the cells on the diagonals.
      const shares = cellsIn(grid.extent).map(
        ([i, j]) => (1 + Math.sign(Math.abs(i - x - side / 2) - Math.abs(j - y - side / 2))) / 2,
      );
      await expectSummary(
        await factory.call('zonalStatistics', await factory.grid(grid), zone, { weighting: 'area' }),
        grid,
        factory,
        shares,
      );
    },
  ),
  law(
    'mosaic-units',
    'mosaic',
    'Pieces in different units are converted or refused, and one unit that is spelled two ways is one unit.',
    gridWith({
      shapes: ['north-up'],
      types: ['float64', 'float32'],
      sizes: [2, 2],
      bands: [1, 1],
      exact: true,
      features: ['units'],
    }),
    async ({ grid, pick }, factory) => {
      const [units, factor] = (
        [
          ['metre', 1],
          ['ft', 0.3048],
          ['meters', 1],
          ['km', 1000],
        ] as const
      )[pick[0] % 4];
      const beside = {
        ...mapSamples(grid, () => 100, { units }),
        ...gridOver(grid, grid.extent.low.with(0, grid.extent.low[0] + 2), [2, 2]),
      };
      const pieces = [await factory.grid(mapSamples(grid, () => 100, { units: 'm' })), await factory.grid(beside)];
      const joined =
        factor === 1 ? await factory.call('mosaic', pieces) : (await factory.attempt('mosaic', pieces)).result;
      if (joined) await expectValuesOver(joined, beside, ['a'], new Array(4).fill(100 * factor), 1e-5 * factor);
    },
  ),
  law(
    'statistics-of-nothing',
    'statistics',
    'A band with no value has a count and a sum of 0, and no value for the rest.',
    meaningful({ noData: true, bands: [1, 1] }),
    async ({ grid }, factory) => {
      const [summary] = await (
        await factory.call(
          'statistics',
          await factory.grid(mapSamples(grid, () => asStored(grid.bands[0].noData ?? 0, grid.dataType))),
        )
      ).items();
      expectTrue(summary, 'There are no statistics.');
      for (const [name, expected] of Object.entries({
        count: 0,
        sum: 0,
        min: null,
        max: null,
        mean: null,
        stdDev: null,
      })) {
        const { value = expected } = await summary.maybe(name);
        expectSame(Number.isNaN(value) ? null : value, expected, name);
      }
    },
  ),
].map((requirement) => since(2, { ...requirement, level: 'recommended', mayThrow: true, effort: 0.2 }));
