// The requirements of `processing` on inputs that are at the edge: changed since, far away, or impossible.

import { ALIGNED } from '../../arbitraries/geometries.js';
import { gridWith, onlyIf } from '../../arbitraries/grids.js';
import { oneOf } from '../../arbitraries/samples.js';
import { boxAround } from '../../checks/pairs.js';
import { blockOf, cellsIn, envelopeOf, mapSamples, movedBy, namesOf, outlineOf, realAt } from '../../model/grid.js';
import { fromMercator } from '../../model/plane.js';
import { EASTING_FIRST } from '../../model/systems.js';
import { eachOffered, expectError, expectSame } from '../../runner/expect.js';
import { nicety, since } from '../../runner/requirement.js';
import { expectValuesOver, gridOver, law } from './laws.js';

const SMALL = { tame: true, sizes: [2, 3], bands: [1, 2], shapes: ALIGNED, crs: EASTING_FIRST, modest: true } as const;
/** A southern UTM zone is its northern twin with this added to each northing. */
const FALSE_NORTHING = 10_000_000;

export const inputRequirements = [
  since(
    2,
    law(
      'statistics-after-a-write',
      'statistics',
      'Statistics that are asked for again after a write are those of the new samples.',
      gridWith({ ...SMALL, features: ['editable'] }, { operation: oneOf(['statistics', 'zonalStatistics']) }),
      async ({ grid: given, operation }, factory) => {
        const [grid, written] = [1, 2].map((sample) => mapSamples(given, () => sample));
        const coverage = await factory.grid({ ...grid, editable: true });
        const zone = [outlineOf(grid, boxAround(grid.extent)), { weighting: factory.abilities.weightings[0] }];
        const greatest = async () =>
          (await factory.call(operation, coverage, ...(operation === 'statistics' ? [] : zone))).map((band) =>
            band.get('max'),
          );
        await greatest();
        await coverage.call('setDataBlockAsDouble', grid.extent, blockOf(written, grid.extent));
        expectSame(await greatest(), realAt(written, grid.extent.low), 'The greatest value of each band');
      },
    ),
  ),
  nicety(
    law(
      'zone-beside-the-grid',
      'zonalStatistics',
      'A zone that misses the grid has a count of 0.',
      gridWith(SMALL),
      async ({ grid, pick }, factory) => {
        const zone = outlineOf(
          grid,
          boxAround(grid.extent).map((corner) => corner.with(0, corner[0] + 5)),
        );
        const { weightings } = factory.abilities;
        const bands = await factory.call('zonalStatistics', await factory.grid(grid), zone, {
          weighting: weightings[pick[0] % weightings.length],
        });
        expectSame(
          await bands.map((band) => band.get('count')),
          grid.bands.map(() => 0),
          'The count of each band',
        );
      },
    ),
  ),
  since(
    2,
    law(
      'between-projections',
      'resample',
      'Resampling from one projected system to another gives each cell the value at its place.',
      onlyIf(
        ({ crs }) => ['EPSG:32633', 'EPSG:32733'].every((code) => crs.includes(code)),
        'EPSG:32633 and EPSG:32733',
        gridWith({ ...SMALL, shapes: ['north-up'], crs: ['EPSG:32633'] }),
      ),
      async ({ grid: given, pick }, factory) => {
        const { crs, extent } = given;
        const gridToCRS = [
          [100, 0, 500_000 - 100 * extent.low[0]],
          [0, -100, 50 + 100 * extent.low[1]],
          [0, 0, 1],
        ];
        const north = { crs, extent, gridToCRS };
        const south = { ...movedBy(north, [0, FALSE_NORTHING]), crs: 'EPSG:32733' };
        const [from, to] = pick[0] % 2 ? [south, north] : [north, south];
        const made = await factory.call('resample', await factory.grid({ ...given, ...from }), {
          grid: to,
          method: 'nearest-neighbour',
        });
        const expected = cellsIn(extent).flatMap((cell) => realAt(given, cell));
        await expectValuesOver(made, to, namesOf(given), expected);
      },
    ),
  ),
  nicety(
    law(
      'mosaic-of-nothing',
      'mosaic',
      'A mosaic of no coverage, or of coverages that differ in their number of bands, is refused.',
      gridWith({ ...SMALL, bands: [2, 2] }),
      async ({ grid, pick }, factory) => {
        const pieces = [await factory.grid(grid), await factory.grid({ ...grid, bands: grid.bands.slice(0, 1) })];
        await factory.call('mosaic', pieces.slice(0, 1));
        await expectError(factory, 'mosaic', [[[], pieces, pieces.toReversed()][pick[0] % 3]]);
      },
    ),
  ),
  ...(['crop', 'selectBands', 'resample', 'mosaic'] as const).map((operation) =>
    nicety(
      law(
        `${operation.replace('B', '-b')}-keeps-meaning`,
        operation,
        `The bands that ${operation} gives keep their names, their units and their classes.`,
        gridWith({ ...SMALL, bands: [2, 2], types: ['uint8'], features: ['units', 'categories'] }),
        async ({ grid: given }, factory) => {
          const meanings = [{ units: 'm' }, { categories: [{ name: 'water', range: [1, 1] }] }] as const;
          const grid = { ...given, bands: given.bands.map((band, i) => ({ ...band, ...meanings[i] })) };
          const [source, bounds, { crs, extent, gridToCRS }] = [await factory.grid(grid), envelopeOf(grid), grid];
          const args = {
            crop: [source, { lower: bounds.slice(0, 2), upper: bounds.slice(2) }],
            selectBands: [source, [1, 0]],
            resample: [source, { grid: { crs, extent, gridToCRS }, method: 'nearest-neighbour' }],
            mosaic: [[source, source]],
          }[operation];
          const made = await factory.call(operation, ...args);
          for (const band of [0, 1]) {
            const [own, kept] = [
              await source.call('getSampleDimension', band),
              await made.call('getSampleDimension', operation === 'selectBands' ? 1 - band : band),
            ];
            await eachOffered(made, ['description', 'units', 'categoryNames'], async (name) =>
              expectSame(await kept.get(name), await own.get(name), name),
            );
          }
        },
      ),
    ),
  ),
  nicety(
    law(
      'mosaic-of-two-cell-sizes',
      'mosaic',
      'Where pieces with cells of different sizes overlap, the first gives the value, be it the finer or the coarser.',
      gridWith({ ...SMALL, sizes: [2, 2], bands: [1, 1], shapes: ['north-up'], exact: true }),
      async ({ grid, pick }, factory) => {
        const finer = {
          ...grid,
          ...gridOver(
            grid,
            grid.extent.low.map((first) => first - 0.25),
            [4, 4],
            0.5,
          ),
          bands: [{ name: 'a', values: new Array(16).fill(2) }],
        };
        const pieces = [await factory.grid(mapSamples(grid, () => 1)), await factory.grid(finer)];
        const joined = await factory.call('mosaic', pick[0] % 2 ? pieces.toReversed() : pieces);
        await expectValuesOver(joined, finer, ['a'], new Array(16).fill(1 + (pick[0] % 2)));
      },
    ),
  ),
  nicety(
    law(
      'rescale-every-band',
      'rescale',
      'Rescaling changes every band.',
      gridWith({ ...SMALL, bands: [2, 4], types: ['float64', 'float32'] }),
      async ({ grid: given }, factory) => {
        const grid = mapSamples(given, (_, i, band) => i + band);
        const made = await factory.call('rescale', await factory.grid(grid), { scale: 2, offset: 1 });
        await expectValuesOver(
          made,
          grid,
          namesOf(grid),
          cellsIn(grid.extent).flatMap((cell) => realAt(grid, cell).map((value) => 2 * value + 1)),
        );
      },
    ),
  ),
  nicety(
    law(
      'zone-as-a-feature',
      'zonalStatistics',
      'A zone that is a Feature is in longitude and latitude, whatever the system of the grid.',
      gridWith({ ...SMALL, crs: ['EPSG:3857'], bands: [1, 1] }),
      async ({ grid: anywhere }, factory) => {
        const grid = mapSamples(
          {
            ...anywhere,
            gridToCRS: [
              [1000, 0, 2e6 - 1000 * anywhere.extent.low[0]],
              [0, -1000, 5e6 + 1000 * anywhere.extent.low[1]],
              [0, 0, 1],
            ],
          },
          () => 1,
        );
        const coordinates = outlineOf(grid, boxAround(grid.extent)).coordinates.map((ring) => ring.map(fromMercator));
        const zone = { type: 'Feature', geometry: { type: 'Polygon', coordinates }, properties: null };
        const bands = await factory.call('zonalStatistics', await factory.grid(grid), zone, { weighting: 'centre' });
        expectSame(await bands.map((band) => band.get('count')), [cellsIn(grid.extent).length], 'The count');
      },
    ),
  ),
];
