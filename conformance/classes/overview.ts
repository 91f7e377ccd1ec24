import type { GridDescription } from '../../api/index.js';
import { gridWith } from '../arbitraries/grids.js';
import { withOverviews } from '../arbitraries/overviews.js';
import { between } from '../arbitraries/samples.js';
import { expectCells } from '../checks/grids.js';
import { asStored, cellsIn, envelopeOf, mapSamples, namesOf, positionOf, sizesOf, someCells } from '../model/grid.js';
import { interpolationTolerance, positionTolerance } from '../model/tolerance.js';
import { expectError, expectNumbers, expectSame } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, extentIn, transformed, valuesAt } from '../runner/readings.js';
import { members, requirementsOf } from '../runner/requirement.js';
import type { Subject } from '../runner/subject.js';

const requirement = requirementsOf('overview', 'createGridCoverage', 'readGeoTiff');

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
      if (levels.length > 1) {
        const inner = await (await coverage.call('getOverview', 0)).call('getOverview', 0);
        expectSame(
          sizesOf({ extent: await extentIn(await inner.at('gridGeometry', 'extent')) }),
          sizesOf(levels[1]),
          "The size of the first overview's own first overview",
        );
      }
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
  requirement({
    id: 'overview/meaning',
    covers: ['GridCoverage.getOverview'],
    statement: 'A sample means the same in an overview as in its coverage: scale, offset and no-data carry over.',
    given: (abilities) =>
      gridWith({
        sizes: [4, 4],
        tame: true,
        bands: [1, 2],
        features: ['overviews'],
        noData: abilities.noData,
        scaled: abilities.scaling,
      })(abilities),
    effort: 0.2,
    async check({ grid: base }, factory) {
      const [coarse] = withOverviews(base, 1).levels;
      // Each sample of the overview is that of the first of its four cells, and the first of all is no-data.
      const fine = mapSamples(base, (sample, i, band) =>
        i === 0 ? asStored(base.bands[band].noData ?? sample, base.dataType) : sample,
      );
      const bands = fine.bands.map(({ values }) => [0, 2, 8, 10].map((i) => values[i]));
      const coverage = await factory.grid({ ...fine, overviews: [{ size: [2, 2], bands }] });
      const overview = await coverage.call('getOverview', 0);
      for (const cell of cellsIn(coarse.extent)) {
        const position = positionOf(coarse, cell, [-0.25, -0.25]);
        expectNumbers(
          await valuesAt(overview, position, namesOf(base)),
          await valuesAt(coverage, position, namesOf(base)),
          'The value in the overview, against that in its coverage,',
          interpolationTolerance(fine, factory.epsilon),
        );
      }
    },
  }),
];
