// The requirements of `coverage` on grids that are long, or that span the world.

import { gridWith } from '../../arbitraries/grids.js';
import { oneOf } from '../../arbitraries/samples.js';
import { cellPairs } from '../../checks/pairs.js';
import { cellsIn, distanceBetween, envelopeOf, positionOf } from '../../model/grid.js';
import { PROJECTED } from '../../model/systems.js';
import { positionTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectSame } from '../../runner/expect.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { boundsIn } from '../../runner/readings.js';
import { members, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

export const largeGridRequirements = [
  requirement({
    id: 'coverage/no-cap',
    covers: members('Coverage', 'list select find evaluateInverse'),
    statement: 'list, select, find and evaluateInverse give all that is asked for, though it be over a thousand.',
    given: gridWith({ crs: PROJECTED, sizes: [1, 1], bands: [1, 1], tame: true, modest: true }),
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
  requirement({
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
