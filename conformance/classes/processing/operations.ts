import { ALIGNED, cellFrom, gridsOnTheDiagonal, gridWith, rangeFrom } from '../../arbitraries/grids.js';
import { expectCells } from '../../checks/grids.js';
import {
  asStored,
  cellsIn,
  envelopeOf,
  mapSamples,
  namesOf,
  realAt,
  sectionOf,
  sizesOf,
  storedAt,
} from '../../model/grid.js';
import { positionTolerance } from '../../model/tolerance.js';
import { expectError, expectNumbers } from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import { boundsIn } from '../../runner/readings.js';

import { envelopeFor, gridOver, law, meaningful, ownValues, storedTolerance, valuesOver } from './laws.js';

export const operationRequirements = [
  law(
    'crop',
    'crop',
    'Cropping to the edges of some cells gives exactly those cells, with that envelope and the same values.',
    meaningful({ shapes: ALIGNED }),
    async ({ grid, pick }, factory) => {
      const [extent, bounds] = [rangeFrom(grid, pick), envelopeOf(grid, rangeFrom(grid, pick))];
      const cropped = await factory.call('crop', await factory.grid(grid), envelopeFor(bounds));
      expectNumbers(await boundsIn(await cropped.at('envelope')), bounds, 'The envelope', 2 * positionTolerance(grid));
      expectNumbers(
        await valuesOver(cropped, { ...grid, extent }, namesOf(grid)),
        await ownValues(factory, grid, extent),
        'The list of values',
      );
    },
  ),
  law(
    'third-axis',
    'rescale',
    'An operation on a grid of three axes that is one cell thick along any of them keeps all three.',
    gridWith({ dimensions: [3], shapes: ALIGNED, sizes: [2, 3], tame: true, types: ['float64', 'float32'] }),
    async ({ grid: cube, pick }, factory) => {
      const grid = sectionOf(cube, pick[0] % 3);
      const result = await factory.call('rescale', await factory.grid(grid), { scale: 2, offset: 0 });
      expectNumbers(
        await boundsIn(await result.at('envelope')),
        envelopeOf(grid),
        'The envelope',
        positionTolerance(grid),
      );
      expectNumbers(
        await valuesOver(result, grid, namesOf(grid)),
        (await ownValues(factory, grid)).map((value) => 2 * value),
        'The list of values',
      );
    },
    'recommended',
  ),
  law(
    'crop-overlap',
    'crop',
    'Cropping keeps every cell that a window overlaps, whole, and nothing beyond the grid.',
    meaningful({ shapes: ALIGNED, bands: [1, 1] }),
    async ({ grid, pick }, factory) => {
      const [{ low }, { high }] = [rangeFrom(grid, pick), grid.extent];
      const window = envelopeOf(grid, { low: low.map((value) => value + 0.25), high: high.map((value) => value + 2) });
      const cropped = await factory.call('crop', await factory.grid(grid), envelopeFor(window));
      expectNumbers(
        await boundsIn(await cropped.at('envelope')),
        envelopeOf(grid, { low, high }),
        'The envelope',
        2 * positionTolerance(grid),
      );
    },
  ),
  law(
    'crop-outside',
    'crop',
    'Cropping to a window that only touches the grid throws InvalidRangeError.',
    meaningful({ shapes: ALIGNED, bands: [1, 1] }),
    async ({ grid, pick }, factory) => {
      const [{ low, high }, axis] = [grid.extent, pick[0] % 2];
      const beside = pick[1] % 2 ? low[axis] - 1 : high[axis] + 1;
      const window = envelopeOf(grid, { low: low.with(axis, beside), high: high.with(axis, beside) });
      await expectError(factory, 'crop', [await factory.grid(grid), envelopeFor(window)], 'InvalidRangeError');
    },
    'recommended',
  ),
  law(
    'chained',
    'crop',
    'A crop of a crop has the values of the first grid.',
    meaningful({ shapes: ALIGNED, bands: [1, 1], sizes: [3, 5] }),
    async ({ grid, pick }, factory) => {
      const outer = { low: grid.extent.low.map((first) => first + 1), high: grid.extent.high };
      const extent = rangeFrom({ extent: outer }, pick);
      const once = await factory.call('crop', await factory.grid(grid), envelopeFor(envelopeOf(grid, outer)));
      const twice = await factory.call('crop', once, envelopeFor(envelopeOf(grid, extent)));
      expectNumbers(
        await valuesOver(twice, { ...grid, extent }, namesOf(grid)),
        await ownValues(factory, grid, extent),
        'The list of values',
      );
    },
  ),
  law(
    'input-is-kept',
    'rescale',
    'An operation leaves its input as it was.',
    gridWith({ tame: true, sizes: [1, 2], bands: [1, 2] }),
    async ({ grid }, factory) => {
      const coverage = await factory.grid(grid);
      await valuesOver(await factory.call('rescale', coverage, { scale: 2, offset: 1 }), grid, namesOf(grid));
      await expectCells(coverage, grid, factory.epsilon);
    },
  ),
  law(
    'sources',
    'crop',
    'The result of an operation has its input as its source.',
    meaningful({ shapes: ['north-up'] }),
    async ({ grid, pick }, factory) => {
      const sources = await (
        await factory.call('crop', await factory.grid(grid), envelopeFor(envelopeOf(grid, rangeFrom(grid, pick))))
      ).at('sources');
      expectNumbers(
        (await sources.map(async (source) => boundsIn(await source.at('envelope')))).flat(),
        envelopeOf(grid),
        'The envelope of the source',
        positionTolerance(grid),
      );
    },
  ),
  law(
    'rescale',
    'rescale',
    'Rescaling gives each value × scale + offset, without wrapping round, and leaves a missing one missing.',
    meaningful(),
    async ({ grid, pick }, factory) => {
      const [scale, offset] = [[3, -0.5, 100][pick[0] % 3], pick[1] - 7];
      const values = await valuesOver(
        await factory.call('rescale', await factory.grid(grid), { scale, offset }),
        grid,
        namesOf(grid),
      );
      expectNumbers(
        values,
        cellsIn(grid.extent)
          .flatMap((cell) => realAt(grid, cell))
          .map((value) => value * scale + offset),
        'The list of values',
        100 * storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'mosaic',
    'mosaic',
    'The mosaic of overlapping pieces of a grid is that grid, and a missing cell in one piece does not hide a value in another.',
    meaningful({ shapes: ['north-up'], bands: [1, 2] }),
    async ({ grid, pick }, factory) => {
      const [{ low, high }, axis] = [grid.extent, pick[0] % 2];
      const seam = cellFrom(grid, pick.slice(1))[axis];
      const pieces: Probe[] = [];
      for (const [i, extent] of [
        { low, high: high.with(axis, seam) },
        { low: low.with(axis, seam), high },
      ].entries()) {
        const sample = (cell: number[], b: number, noData?: number) =>
          i === pick[3] % 2 && cell[axis] === seam && noData !== undefined
            ? asStored(noData, grid.dataType)
            : storedAt(grid, cell)[b];
        pieces.push(
          await factory.grid({
            ...grid,
            ...gridOver(grid, extent.low, sizesOf({ extent })),
            bands: grid.bands.map((band, b) => ({
              ...band,
              values: cellsIn(extent).map((cell) => sample(cell, b, band.noData)),
            })),
          }),
        );
      }
      const joined = await factory.call('mosaic', pick[4] % 2 ? pieces.reverse() : pieces);
      expectNumbers(
        await boundsIn(await joined.at('envelope')),
        envelopeOf(grid),
        'The envelope',
        4 * positionTolerance(grid),
      );
      expectNumbers(
        await valuesOver(joined, grid, namesOf(grid)),
        await ownValues(factory, grid),
        'The list of values',
        storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'mosaic-of-cells',
    'mosaic',
    'A mosaic takes any number of pieces: that of all the single cells of a grid is the grid.',
    gridWith({ shapes: ['north-up'], tame: true, sizes: [2, 3], bands: [1, 1] }),
    async ({ grid }, factory) => {
      const pieces: Probe[] = [];
      for (const cell of cellsIn(grid.extent))
        pieces.push(
          await factory.grid({
            ...grid,
            ...gridOver(grid, cell, [1, 1]),
            bands: [{ name: 'a', values: storedAt(grid, cell) }],
          }),
        );
      expectNumbers(
        await valuesOver(await factory.call('mosaic', pieces), grid, ['a']),
        Array.from(grid.bands[0].values),
        'The list of values',
      );
    },
  ),
  law(
    'crop-system',
    'crop',
    'An envelope in another system is transformed or refused. Its system is never ignored.',
    gridsOnTheDiagonal,
    async ({ grid, cell }, factory) => {
      const bounds = envelopeOf(grid, { low: cell, high: cell });
      const { lower, upper } = envelopeFor(bounds);
      const envelope = { lower: lower.toReversed(), upper: upper.toReversed(), crs: 'EPSG:4326' };
      const { result } = await factory.attempt('crop', await factory.grid(grid), envelope);
      if (result)
        expectNumbers(await boundsIn(await result.at('envelope')), bounds, 'The envelope', positionTolerance(grid));
    },
  ),
  law(
    'mosaic-order',
    'mosaic',
    'Where pieces overlap, the first gives the value, and between them there is none.',
    gridWith({ shapes: ['north-up'], tame: true, sizes: [2, 2], bands: [1, 1] }),
    async ({ grid, pick }, factory) => {
      const [{ low }, axis] = [grid.extent, pick[0] % 2];
      const starts = pick[1] % 2 ? [0, 1, 4] : [1, 0, 4];
      const pieces: Probe[] = [];
      for (const [i, start] of starts.entries())
        pieces.push(
          await factory.grid({
            ...mapSamples(grid, () => 1 + i),
            ...gridOver(grid, low.with(axis, low[axis] + start), [2, 2]),
          }),
        );
      const line = gridOver(grid, low, [1, 1].with(axis, 6));
      expectNumbers(
        await valuesOver(await factory.call('mosaic', pieces), line, ['a']),
        [0, 1, 2, 3, 4, 5].map((at) => 1 + starts.findIndex((start) => at === start || at === start + 1) || Number.NaN),
        'The list of values along a line',
      );
    },
  ),
  law(
    'select-bands',
    'selectBands',
    'Selected bands come in the order asked for, each with its own scale, offset and no-data.',
    meaningful({ bands: [2, 5] }),
    async ({ grid, pick }, factory) => {
      const bands = [grid.bands.length - 1, pick[0] % (grid.bands.length - 1)];
      const values = await valuesOver(await factory.call('selectBands', await factory.grid(grid), bands), grid, [
        'first',
        'second',
      ]);
      expectNumbers(
        values,
        await ownValues(factory, { ...grid, bands: bands.map((band) => grid.bands[band]) }),
        'The list of values',
      );
    },
  ),
];
