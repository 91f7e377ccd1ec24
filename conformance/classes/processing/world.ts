// The requirements of `processing` on what goes wrong only across the whole Earth.

import fc from 'fast-check';
import type { GridDescription, GridGeometryDescription } from '../../../api/index.js';
import { onlyIf } from '../../arbitraries/grids.js';
import { between, oneOf } from '../../arbitraries/samples.js';
import { cellAt, envelopeOf, positionOf } from '../../model/grid.js';
import { unsupportedUnless } from '../../runner/outcomes.js';
import { type Given, since } from '../../runner/requirement.js';
import { envelopeFor, expectValuesOver, law, valuesOver } from './laws.js';

const northUp = (
  crs: string,
  west: number,
  north: number,
  cell: number,
  width: number,
  height: number,
): GridGeometryDescription => ({
  crs,
  extent: { low: [0, 0], high: [width - 1, height - 1] },
  gridToCRS: [
    [cell, 0, west + cell / 2],
    [0, -cell, north - cell / 2],
    [0, 0, 1],
  ],
});

interface World {
  /** Two rows round the Earth, whose samples count its columns from 1. */
  readonly grid: GridDescription;
  /** A window that starts this many columns before the first, and so lies across the seam. */
  readonly before: number;
  readonly factor: number;
}

const worlds: Given<World> = onlyIf(
  ({ crs, dimensions }) => crs.includes('OGC:CRS84') && dimensions.includes(2),
  'OGC:CRS84',
  ({ dataTypes }) =>
    fc
      .record({
        dataType: oneOf(
          dataTypes.filter((type) => type.startsWith('float')),
          'a float type',
        ),
        cell: oneOf([10, 30, 1, 45, 2.5]),
        west: oneOf([0, -180, -360]),
        before: between(1, 3),
        factor: between(1, 2),
      })
      .map(({ dataType, cell, west, before, factor }) => {
        const width = 360 / cell;
        const values = Array.from({ length: 2 * width }, (_, i) => 1 + (i % width));
        return {
          grid: { ...northUp('OGC:CRS84', west, cell, cell, width, 2), dataType, bands: [{ name: 'a', values }] },
          before,
          factor,
        };
      }),
);

/** Four cells across the seam, each `factor` of the world's wide; and the mean of each one's columns. */
function windowOn({ grid, before }: World, factor: number): { target: GridGeometryDescription; means: number[] } {
  const [[cell], width] = [grid.gridToCRS[0], grid.extent.high[0] + 1];
  const [west, north] = positionOf(grid, [-before * factor - 0.5, -0.5]);
  const columnValue = (column: number) => 1 + ((column + 2 * width) % width);
  const firsts = [0, 1, 2, 3].map((i) => (i - before) * factor);
  return {
    target: northUp(grid.crs, west, north, cell * factor, 4, 1),
    means: firsts.map((first) => (columnValue(first) + columnValue(first + factor - 1)) / 2),
  };
}

export const worldRequirements = [
  law(
    'across-the-seam',
    'resample',
    'A grid round the whole Earth resamples across its seam, however coarse its cells.',
    worlds,
    async (world, factory) => {
      const factor = factory.abilities.resamplingMethods.includes('average') ? world.factor : 1;
      const [{ target, means }, method] = [
        windowOn(world, factor),
        factor > 1 ? 'average' : factory.abilities.resamplingMethods[0],
      ];
      unsupportedUnless(method, 'a method of resampling');
      await expectValuesOver(
        await factory.call('resample', await factory.grid(world.grid), { grid: target, method }),
        target,
        ['a'],
        means,
        1e-3,
      );
    },
    'recommended',
  ),
  law(
    'crop-across-the-seam',
    'crop',
    'A window across the seam of a grid round the whole Earth has the columns of both ends.',
    worlds,
    async (world, factory) => {
      const { target, means } = windowOn(world, 1);
      const bounds = envelopeOf(target);
      // A western longitude above the eastern one says the same.
      if (world.factor > 1 && bounds[0] >= -360) bounds[0] += 360;
      await expectValuesOver(
        await factory.call('crop', await factory.grid(world.grid), envelopeFor(bounds)),
        target,
        ['a'],
        means,
      );
    },
    'recommended',
  ),
  {
    ...law(
      'nothing-from-afar',
      'resample',
      'A grid resampled into another system puts no value on the far side of the Earth, where its projection breaks down.',
      onlyIf(
        ({ crs }) => crs.includes('OGC:CRS84') && crs.includes('EPSG:32633'),
        'OGC:CRS84 and EPSG:32633',
        ({ dataTypes, resamplingMethods }) =>
          fc.record({
            dataType: oneOf(dataTypes, 'a data type'),
            method: oneOf(
              resamplingMethods.filter((method) => method !== 'sum').toReversed(),
              'a method of resampling',
            ),
            north: oneOf([1, 1, -44, 46, -88]),
          }),
      ),
      async ({ dataType, method, north }, factory) => {
        // 100 km square, near 15°E 45°N; and a strip of the Earth from 180°W to 60°W.
        const grid = {
          ...northUp('EPSG:32633', 450_000, 5_030_000, 10_000, 10, 10),
          dataType,
          bands: [{ name: 'a', values: new Array(100).fill(50) }],
        };
        const target = northUp('OGC:CRS84', -180, north, 1, 120, 2);
        const result = await factory.call('resample', await factory.grid(grid), { grid: target, method });
        const stray = (await valuesOver(result, target, ['a'])).findIndex((value) => Math.abs(value - 50) < 1);
        if (stray >= 0)
          await expectValuesOver(
            result,
            { ...target, extent: { low: cellAt(target, stray), high: cellAt(target, stray) } },
            ['a'],
            [Number.NaN],
          );
      },
    ),
    effort: 0.12,
  },
].map((requirement) => since(2, { ...requirement, mayThrow: true }));
