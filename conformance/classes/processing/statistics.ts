import { DATA_TYPES, type GridDescription } from '../../../api/index.js';
import { ALIGNED, cellFrom, gridWith } from '../../arbitraries/grids.js';
import { awkwardSamples } from '../../arbitraries/samples.js';
import { cellsIn, mapSamples, outlineOf, realAt, sectionOf, sizesOf } from '../../model/grid.js';
import { summaryOf } from '../../model/interpolation.js';
import { boxRing } from '../../model/plane.js';
import { EASTING_FIRST } from '../../model/systems.js';
import { interpolationTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectTrue } from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import type { Subject } from '../../runner/subject.js';

import { law, meaningful } from './laws.js';

async function expectSummary(found: Probe, grid: GridDescription, factory: Subject, weights?: number[]): Promise<void> {
  const actual = await found.map((band) =>
    Promise.all(
      ['count', 'min', 'max', 'mean', 'stdDev'].map(
        async (key) => ((await band.part(key)).value as number | null) ?? Number.NaN,
      ),
    ),
  );
  const expected = grid.bands.flatMap((_, band) =>
    summaryOf(
      cellsIn(grid.extent).map((cell) => realAt(grid, cell)[band]),
      weights,
    ),
  );
  // A deviation from sums of squares keeps half the digits of values that are under 512.
  expectNumbers(
    actual.flat(),
    expected,
    'The count, min, max, mean and stdDev of each band',
    512 * Math.sqrt(factory.epsilon) + Math.max(...interpolationTolerance(grid, factory.epsilon)),
  );
}

export const statisticsRequirements = [
  law(
    'statistics',
    'statistics',
    'Statistics are over real values, and leave out no-data and NaN.',
    meaningful(),
    async ({ grid }, factory) =>
      expectSummary(await factory.call('statistics', await factory.grid(grid)), grid, factory),
  ),
  law(
    'statistics-of-a-section',
    'statistics',
    'A grid of three axes that is one cell thick along any of them is summarised like any image.',
    meaningful({ dimensions: [3], shapes: ALIGNED, sizes: [2, 3] }),
    async ({ grid: cube, pick }, factory) => {
      const grid = sectionOf(cube, pick[0] % 3);
      await expectSummary(await factory.call('statistics', await factory.grid(grid)), grid, factory);
    },
  ),
  law(
    'statistics-of-extremes',
    'statistics',
    'Zero and the ends of an integer type count as values, and their sum does not wrap round.',
    gridWith({ types: DATA_TYPES.filter((type) => type.includes('int')), sizes: [4, 4], bands: [1, 1] }),
    async ({ grid: ordinary }, factory) => {
      const samples = awkwardSamples(ordinary.dataType, false);
      const grid = mapSamples(ordinary, (_, i) => samples[i] ?? samples[1]);
      const [count, min, max, mean] = summaryOf(Array.from(grid.bands[0].values));
      const [found] = await (await factory.call('statistics', await factory.grid(grid))).items();
      expectTrue(found, 'There are no statistics.');
      for (const [name, expected] of Object.entries({ count, min, max, mean, sum: mean * count })) {
        const actual = await (name === 'sum' ? found.maybe(name) : found.part(name));
        if (actual.value !== undefined)
          expectNumbers([actual.number()], [expected], name, name === 'count' ? 0 : count ** 2 * max * factory.epsilon);
      }
    },
  ),
  law(
    'zonal-parts',
    'zonalStatistics',
    'Every part of a multipolygon belongs to the zone.',
    meaningful({ crs: EASTING_FIRST, exact: true, bands: [1, 1], sizes: [2, 4] }),
    async ({ grid, pick }, factory) => {
      const ends = [grid.extent.low, grid.extent.high];
      const coordinates = ends.map(
        ([x, y]) => outlineOf(grid, boxRing(x - 0.25, y - 0.25, 0.5, 0.5).slice(1)).coordinates,
      );
      const weighting = pick[2] % 2 ? 'area' : 'centre';
      await expectSummary(
        await factory.call(
          'zonalStatistics',
          await factory.grid(grid),
          { type: 'MultiPolygon', coordinates },
          { weighting },
        ),
        grid,
        factory,
        cellsIn(grid.extent).map((cell) =>
          ends.map(String).includes(String(cell)) ? (weighting === 'area' ? 0.25 : 1) : 0,
        ),
      );
    },
  ),
  law(
    'zonal-hole',
    'zonalStatistics',
    "The cells in a zone's hole are no part of it.",
    meaningful({ crs: EASTING_FIRST, exact: true, bands: [1, 1] }),
    async ({ grid, pick }, factory) => {
      const [cell, { low }, [width, height]] = [cellFrom(grid, pick), grid.extent, sizesOf(grid)];
      const rings = [
        boxRing(low[0] - 1, low[1] - 1, width + 1, height + 1),
        boxRing(cell[0] - 0.25, cell[1] - 0.25, 0.5, 0.5).reverse(),
      ];
      const zone = {
        type: 'Polygon',
        coordinates: rings.flatMap((ring) => outlineOf(grid, ring.slice(1)).coordinates),
      };
      const weighting = pick[2] % 2 ? 'area' : 'centre';
      await expectSummary(
        await factory.call('zonalStatistics', await factory.grid(grid), zone, { weighting }),
        grid,
        factory,
        cellsIn(grid.extent).map((other) => (String(other) !== String(cell) ? 1 : weighting === 'area' ? 0.75 : 0)),
      );
    },
  ),
  ...(['centre', 'area'] as const).map((weighting) =>
    law(
      `zonal-by-${weighting}`,
      'zonalStatistics',
      weighting === 'area'
        ? 'Weighted by area, each cell counts by the share of it in the zone, even if the zone is smaller than a cell.'
        : 'By centre, a zone takes in exactly the cells whose centres it holds.',
      meaningful({ crs: EASTING_FIRST, exact: true }),
      async ({ grid, pick }, factory) => {
        const [from, sides] = [
          cellFrom(grid, pick).map((value) => value - 0.375),
          [3, 4].map((i) => [0.25, 0.625, 1.5, 2.75][pick[i] % 4]),
        ];
        const share = (value: number, axis: number) =>
          weighting === 'area'
            ? Math.max(0, Math.min(value + 0.5, from[axis] + sides[axis]) - Math.max(value - 0.5, from[axis]))
            : Number(value > from[axis] && value < from[axis] + sides[axis]);
        const found = await factory.call(
          'zonalStatistics',
          await factory.grid(grid),
          outlineOf(grid, boxRing(from[0], from[1], sides[0], sides[1]).slice(1)),
          { weighting },
        );
        await expectSummary(
          found,
          grid,
          factory,
          cellsIn(grid.extent).map(([x, y]) => share(x, 0) * share(y, 1)),
        );
      },
    ),
  ),
];
