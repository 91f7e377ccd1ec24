// The requirements of `coverage` on the forms and the systems in which a place is given.

import { gridsOnTheDiagonal, gridWith, rangeFrom } from '../../arbitraries/grids.js';
import { boxAround, cellPairs, expectPairs } from '../../checks/pairs.js';
import { cellsIn, envelopeOf, outlineOf, positionOf, realAt } from '../../model/grid.js';
import { boxRing, toMercator } from '../../model/plane.js';
import { EASTING_FIRST } from '../../model/systems.js';
import { eachOffered, expectNumbers, expectSame } from '../../runner/expect.js';
import { NotImplemented } from '../../runner/outcomes.js';
import { members, requirementsOf } from '../../runner/requirement.js';

const requirement = requirementsOf('coverage', 'createGridCoverage', 'readGeoTiff');

const TYPED = ['evaluateAsByte', 'evaluateAsInteger', 'evaluateAsFloat'];

export const gridAreaRequirements = [
  requirement({
    id: 'coverage/system-not-ignored',
    covers: members('Coverage', `find select ${TYPED.join(' ')}`),
    statement:
      'In find, select and the typed ways of evaluating, a place in another system is transformed or refused. Its system is never ignored.',
    given: gridsOnTheDiagonal,
    effort: 0.2,
    async check({ grid, cell }, factory) {
      const coverage = await factory.grid(grid);
      const position = { coordinates: positionOf(grid, cell).reverse(), crs: 'EPSG:4326' };
      const [ring] = outlineOf(grid, boxAround({ low: cell, high: cell })).coordinates;
      const area = { type: 'Polygon', coordinates: [ring.map(toMercator)], crs: 'EPSG:3857' };
      const methods = ['find', 'select', ...TYPED].filter((method) => coverage.has(method));
      if (methods.length === 0) throw new NotImplemented('find');
      for (const method of methods) {
        const { result } = await coverage.attempt(method, method === 'select' ? area : position);
        if (!result) continue;
        if (TYPED.includes(method)) expectNumbers(result.numbers(), realAt(grid, cell), `The result of ${method}`);
        else
          expectSame(
            (await cellPairs(result, grid)).map((pair) => pair.cell),
            [cell],
            `The list of cells from ${method}`,
          );
      }
    },
  }),
  requirement({
    id: 'coverage/select-forms',
    level: 'recommended',
    covers: ['Coverage.select'],
    statement: 'select takes an envelope, WKT text and a GeoJSON Feature as it takes a polygon.',
    given: gridWith({ crs: ['OGC:CRS84'], shapes: ['north-up'], sizes: [2, 4], bands: [1, 1] }),
    effort: 0.2,
    async check({ grid, pick }, factory) {
      const [coverage, range] = [await factory.grid(grid), rangeFrom(grid, pick)];
      const geometry = outlineOf(grid, boxAround(range));
      const bounds = envelopeOf(grid, { low: range.low.map((i) => i - 0.25), high: range.high.map((i) => i + 0.25) });
      await eachOffered(
        factory,
        [
          { lower: bounds.slice(0, 2), upper: bounds.slice(2) },
          `POLYGON ((${geometry.coordinates[0].map((point) => point.join(' ')).join(', ')}))`,
          { type: 'Feature', geometry, properties: {} },
        ],
        async (area) => expectPairs(await coverage.call('select', area), grid, cellsIn(range), factory.epsilon),
      );
    },
  }),
  requirement({
    id: 'coverage/select-holes',
    covers: ['Coverage.select'],
    statement: 'select leaves out what is in each hole of a polygon.',
    given: gridWith({ crs: EASTING_FIRST, sizes: [2, 4], bands: [1, 1] }),
    effort: 0.1,
    async check({ grid }, factory) {
      const ends = [grid.extent.low, grid.extent.high];
      const rings = [
        boxAround(grid.extent),
        ...ends.map(([x, y]) =>
          boxRing(x - 0.25, y - 0.25, 0.5, 0.5)
            .slice(1)
            .reverse(),
        ),
      ];
      await expectPairs(
        await (await factory.grid(grid)).call('select', {
          type: 'Polygon',
          coordinates: rings.flatMap((ring) => outlineOf(grid, ring).coordinates),
        }),
        grid,
        cellsIn(grid.extent).slice(1, -1),
        factory.epsilon,
      );
    },
  }),
];
