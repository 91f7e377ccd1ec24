import { DATA_TYPES, type GridDescription } from '../../../api/index.js';
import { ALIGNED } from '../../arbitraries/geometries.js';
import { cellFrom, gridWith, vastGrids } from '../../arbitraries/grids.js';
import { awkwardSamples } from '../../arbitraries/samples.js';
import { uniformGrid } from '../../checks/conventions.js';
import { boxAround } from '../../checks/pairs.js';
import { cellsIn, mapSamples, outlineOf, realAt, sectionOf, sizesOf } from '../../model/grid.js';
import { summaryOf } from '../../model/interpolation.js';
import { areaOf, boxRing, edgesOf, gapToEdge, inRing, nearerPart, type XY } from '../../model/plane.js';
import { EASTING_FIRST, isGeographic } from '../../model/systems.js';
import { cellTolerance, sizeOf } from '../../model/tolerance.js';
import { expectNumbers, expectSame, expectTrue } from '../../runner/expect.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import type { Probe } from '../../runner/probe.js';
import { since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

import { law, meaningful, storedTolerance } from './laws.js';

const KEYS = ['count', 'min', 'max', 'mean', 'stdDev', 'sum'];

/** Each member that the summaries have is right. A library need not have them all. */
async function expectExactSummary(
  found: Probe,
  grid: GridDescription,
  factory: Subject,
  weights?: number[],
): Promise<void> {
  const [summaries, first] = [await found.items(), factory.abilities.edition < 2];
  expectSame(summaries.length, grid.bands.length, 'The number of summaries');
  for (const [band, summary] of summaries.entries()) {
    const values = cellsIn(grid.extent).map((cell) => realAt(grid, cell)[band]);
    const expected = summaryOf(values, weights);
    const [count, min, max, mean] = expected;
    const size = sizeOf(Math.max(Math.abs(min), Math.abs(max)));
    const rounding = storedTolerance(grid, factory);
    // A deviation from sums of squares keeps half the digits.
    const loose =
      (size < 1 ? size : Math.max(512, 4 * size)) *
        Math.sqrt(grid.dataType === 'float32' ? 2 ** -23 : factory.epsilon) +
      rounding;
    const ofCount = values.length * (8 * cellTolerance(grid) + 2 ** -23);
    // Libraries keep the weights of areas in single precision.
    const ofValue = first ? loose : rounding + (weights ? 4 * size * 2 ** -23 : 0);
    const tolerances = [first ? loose : ofCount, ofValue, ofValue, ofValue, loose, values.length * ofValue];
    const given = await Promise.all(KEYS.map((key) => summary.maybe(key)));
    if (count > 0 && given.every(({ value }) => value === undefined))
      throw summary.nonsense(`an object with some of ${KEYS.join(', ')}`);
    // Where there is no value, only the count is asked.
    for (const [i, member] of given.slice(0, count > 0 ? (first ? 5 : 6) : 1).entries())
      if (member.value !== undefined)
        expectNumbers(
          [member.value === null ? Number.NaN : member.number()],
          [expected[i] ?? count * mean],
          `The ${KEYS[i]} of band ${band}`,
          tolerances[i],
        );
  }
}

/** The same, of stored samples if the library is one that applies no scale and offset in its statistics. */
export async function expectSummary(
  found: Probe,
  grid: GridDescription,
  factory: Subject,
  weights?: number[],
): Promise<void> {
  try {
    await expectExactSummary(found, grid, factory, weights);
  } catch (error) {
    if (!factory.abilities.scaling || !(await factory.trace.aside(() => summarisesSamples(grid, factory, !!weights))))
      throw error;
    await expectExactSummary(found, mapSamples(grid, Number, { scale: 1, offset: 0 }), factory, weights);
  }
}

async function summarisesSamples(grid: GridDescription, factory: Subject, zonal: boolean): Promise<boolean> {
  const [flat, weighting] = [grid.extent.low.length === 2, factory.abilities.weightings.at(-1)];
  const control = flat
    ? uniformGrid(grid, { scale: 2, offset: 1 }, 3)
    : mapSamples(grid, () => 3, { scale: 2, offset: 1 });
  const coverage = await factory.grid(control);
  const found = await (zonal
    ? factory.call('zonalStatistics', coverage, outlineOf(control, boxAround(control.extent)), { weighting })
    : factory.call('statistics', coverage));
  const [summary] = await found.items();
  return (await Promise.all(['min', 'max', 'mean'].map((key) => summary.maybe(key)))).some(({ value }) => value === 3);
}

/** A zone that reaches beyond a pole is no place on the Earth, and a library that works on the sphere need not take it. */
async function summariesIn(
  factory: Subject,
  grid: GridDescription,
  zone: { type: string; coordinates: unknown },
  weighting: string,
): Promise<Probe> {
  const latitudes = ([zone.coordinates].flat(4) as number[]).filter((_, i) => i % 2 === 1);
  unsupportedUnless(
    factory.abilities.edition < 2 || !isGeographic(grid.crs) || latitudes.every((value) => Math.abs(value) <= 90),
    'a zone between the poles',
  );
  return factory.call('zonalStatistics', await factory.grid(grid), zone, { weighting });
}

/** Either weighting, as far as the implementation has it. */
const weightingFor = ({ abilities: { weightings } }: Subject, pick: number) =>
  weightings.length === 1 ? weightings[0] : pick % 2 ? 'area' : 'centre';

/** The share of a cell that an open convex ring covers. A cell is what is nearer to its centre than to those of its neighbours. */
const shareOf = (ring: readonly XY[], [x, y]: XY) =>
  areaOf(
    nearerPart(
      ring,
      [x, y],
      [
        [x - 1, y],
        [x + 1, y],
        [x, y - 1],
        [x, y + 1],
      ],
    ),
  );

export const statisticsRequirements = [
  law(
    'statistics',
    'statistics',
    'Each statistic that a library gives is that of the values of a band, without no-data and NaN.',
    meaningful({ wide: true }),
    async ({ grid }, factory) =>
      expectSummary(await factory.call('statistics', await factory.grid(grid)), grid, factory),
  ),
  since(
    2,
    law(
      'statistics-of-real-values',
      'statistics',
      'Statistics are of real values, after scale and offset.',
      meaningful({ scaled: true }),
      async ({ grid }, factory) =>
        expectExactSummary(await factory.call('statistics', await factory.grid(grid)), grid, factory),
      'recommended',
    ),
  ),
  since(
    2,
    law(
      'stable-deviation',
      'statistics',
      'A standard deviation keeps its digits where values are far larger than their spread.',
      gridWith({ types: ['float64', 'int32', 'uint32'], sizes: [2, 4], bands: [1, 1], tame: true }),
      async ({ grid }, factory) => {
        const [summary] = await (
          await factory.call('statistics', await factory.grid(mapSamples(grid, (sample) => sample + 2e9)))
        ).items();
        expectTrue(summary, 'There are no statistics.');
        expectNumbers(
          [(await summary.at('stdDev')).number()],
          summaryOf(Array.from(grid.bands[0].values)).slice(4),
          'The standard deviation',
          64 * 2e9 * factory.epsilon,
        );
      },
      'recommended',
    ),
  ),
  since(2, {
    ...law(
      'statistics-of-many',
      'statistics',
      'Statistics hold over more cells than sixteen bits count, or than a call takes arguments.',
      vastGrids([400, 400]),
      async ({ grid }, factory) => {
        const [summary] = await (await factory.call('statistics', await factory.grid(grid))).items();
        expectTrue(summary, 'There are no statistics.');
        const values = grid.bands[0].values as number[];
        const sum = values.reduce((a, b) => a + b);
        for (const [name, expected] of Object.entries({
          count: values.length,
          min: 1,
          max: 113,
          mean: sum / values.length,
          sum,
        })) {
          const member = await summary.maybe(name);
          // A sum in single precision, taken in halves, keeps five digits.
          if (member.value !== undefined)
            expectNumbers(
              [member.number()],
              [expected],
              name,
              name === 'count' ? 0 : expected * (grid.dataType === 'float32' ? 1e-5 : 1024 * factory.epsilon),
            );
        }
      },
    ),
    effort: 0.01,
  }),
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
        const actual = await found.maybe(name);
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
      const weighting = weightingFor(factory, pick[2]);
      await expectSummary(
        await summariesIn(factory, grid, { type: 'MultiPolygon', coordinates }, weighting),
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
      const weighting = weightingFor(factory, pick[2]);
      await expectSummary(
        await summariesIn(factory, grid, zone, weighting),
        grid,
        factory,
        cellsIn(grid.extent).map((other) => (String(other) !== String(cell) ? 1 : weighting === 'area' ? 0.75 : 0)),
      );
    },
  ),
  since(
    2,
    law(
      'zonal-slanted',
      'zonalStatistics',
      'A zone with slanted sides takes in the cells whose centres it holds, or each by the share that it covers.',
      meaningful({ crs: EASTING_FIRST, exact: true, bands: [1, 1], sizes: [2, 5] }),
      async ({ grid, pick }, factory) => {
        const [x, y] = cellFrom(grid, pick);
        // No side passes through a centre.
        const ring = [
          [x - 1.3125, y - 0.5625 - (pick[3] % 3)],
          [x + 0.6875 + (pick[4] % 3), y + 0.4375],
          [x - 0.3125 - (pick[5] % 3), y + 1.4375],
        ];
        const weighting = weightingFor(factory, pick[2]);
        unsupportedUnless(
          cellsIn(grid.extent).every((cell) => edgesOf([...ring, ring[0]]).every((edge) => gapToEdge(edge, cell) > 0)),
          'a zone',
        );
        const found = await summariesIn(factory, grid, outlineOf(grid, ring), weighting);
        await expectSummary(
          found,
          grid,
          factory,
          cellsIn(grid.extent).map((cell) =>
            weighting === 'area' ? shareOf(ring, cell) : Number(inRing([...ring, ring[0]], cell)),
          ),
        );
      },
    ),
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
        const found = await summariesIn(
          factory,
          grid,
          outlineOf(grid, boxRing(from[0], from[1], sides[0], sides[1]).slice(1)),
          weighting,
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
