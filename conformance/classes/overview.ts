import type { GridDescription } from '../../api/index.js';
import { gridWith } from '../arbitraries/grids.js';
import { between, ordinarySample } from '../arbitraries/samples.js';
import { envelopeOf, positionOf, sizesOf, someCells } from '../model/grid.js';
import { positionTolerance } from '../model/tolerance.js';
import { expectError, expectNumbers, expectSame } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, extentIn, transformed } from '../runner/readings.js';
import { members, requirementsOf, type Subject } from '../runner/requirement.js';
import { expectCells } from './grid-checks.js';

const requirement = requirementsOf('overview', 'createGridCoverage', 'readGeoTiff');

/** A grid with `count` overviews, each half the last and with samples of its own; and each overview as a grid. */
export function withOverviews(
  base: GridDescription,
  count: number,
): { grid: GridDescription; levels: GridDescription[] } {
  const levels = Array.from({ length: count }, (_, level): GridDescription => {
    const sizes = sizesOf(base).map((size) => Math.ceil(size / 2 ** (level + 1)));
    const ratios = sizesOf(base).map((size, axis) => size / sizes[axis]);
    const first = positionOf(
      base,
      base.extent.low,
      ratios.map((ratio) => ratio / 2 - 0.5),
    );
    return {
      ...base,
      extent: { low: [0, 0], high: sizes.map((size) => size - 1) },
      gridToCRS: [
        ...first.map((origin, axis) => [
          base.gridToCRS[axis][0] * ratios[0],
          base.gridToCRS[axis][1] * ratios[1],
          origin,
        ]),
        [0, 0, 1],
      ],
      bands: base.bands.map((band, b) => ({
        ...band,
        values: Array.from({ length: sizes[0] * sizes[1] }, (_, i) =>
          ordinarySample(base.dataType, 4 + 4 * level, i, b),
        ),
      })),
    };
  });
  return {
    levels,
    grid: {
      ...base,
      overviews: levels.map((level) => ({ size: sizesOf(level), bands: level.bands.map(({ values }) => values) })),
    },
  };
}

const pyramid = (
  id: string,
  covers: string,
  statement: string,
  check: (coverage: Probe, levels: GridDescription[], grid: GridDescription, factory: Subject) => Promise<void>,
  fewest = 1,
) =>
  requirement({
    id: `overview/${id}`,
    covers: members('GridCoverage', covers),
    statement,
    given: gridWith(
      { sizes: [5, 11], tame: true, bands: [1, 3], features: ['overviews'] },
      { count: between(fewest, 2) },
    ),
    effort: 0.3,
    async check({ grid: base, count }, factory) {
      const { grid, levels } = withOverviews(base, count);
      await check(await factory.grid(grid), levels, grid, factory);
    },
  });

export const overviewRequirements = [
  pyramid(
    'count',
    'numOverviews',
    'numOverviews counts the overviews, and not the coverage itself.',
    async (coverage, levels) => expectSame(await coverage.get('numOverviews'), levels.length, 'numOverviews'),
    0,
  ),
  pyramid(
    'grid-geometry',
    'getOverviewGridGeometry',
    'Overviews come finest first, and the cells of each divide the same ground evenly.',
    async (coverage, levels, grid) => {
      for (const [i, level] of levels.entries()) {
        const geometry = await coverage.call('getOverviewGridGeometry', i);
        const extent = await extentIn(await geometry.at('extent'));
        expectSame(sizesOf({ extent }), sizesOf(level), `The size of overview ${i}`);
        for (const end of ['low', 'high'] as const)
          expectNumbers(
            await transformed(await geometry.at('gridToCRS'), extent[end]),
            positionOf(level, level.extent[end]),
            `The centre of the ${end}est cell of overview ${i}`,
            8 * positionTolerance(grid),
          );
      }
    },
  ),
  pyramid(
    'envelope',
    'getOverview',
    'An overview has the envelope of its coverage, also where a size is odd.',
    async (coverage, levels, grid) => {
      for (const i of levels.keys())
        expectNumbers(
          await boundsIn(await (await coverage.call('getOverview', i)).at('envelope')),
          envelopeOf(grid),
          `The envelope of overview ${i}`,
          8 * positionTolerance(grid),
        );
    },
  ),
  pyramid(
    'values',
    'getOverview',
    'An overview evaluates to its own samples, and the coverage still to its own.',
    async (coverage, levels, grid, { epsilon }) => {
      for (const [i, level] of levels.entries())
        await expectCells(await coverage.call('getOverview', i), level, epsilon, [0.25, -0.25], someCells(level, 2));
      await expectCells(coverage, grid, epsilon, [], [[...grid.extent.high]]);
    },
  ),
  pyramid(
    'nested',
    'getOverview numOverviews',
    "An overview's own overviews are the coarser ones.",
    async (coverage, levels) => {
      for (const i of levels.keys())
        expectSame(
          await (await coverage.call('getOverview', i)).get('numOverviews'),
          levels.length - i - 1,
          `numOverviews of overview ${i}`,
        );
    },
  ),
  pyramid(
    'index-out-of-range',
    'getOverview',
    'An index beyond the overviews throws.',
    async (coverage, levels) => {
      for (const index of [levels.length, -1]) await expectError(coverage, 'getOverview', [index]);
    },
    0,
  ),
];
