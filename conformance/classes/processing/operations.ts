import { ALIGNED, TURNED } from '../../arbitraries/geometries.js';
import type { GridCase } from '../../arbitraries/grids.js';
import { cellFrom, gridsOnTheDiagonal, gridWith, rangeFrom } from '../../arbitraries/grids.js';
import { expectCells, expectOver } from '../../checks/grids.js';
import {
  asStored,
  cellsIn,
  envelopeOf,
  mapSamples,
  namesOf,
  positionOf,
  realAt,
  sectionOf,
  sizesOf,
  storedAt,
} from '../../model/grid.js';
import { positionTolerance } from '../../model/tolerance.js';
import { allClose, expectError, expectNumbers } from '../../runner/expect.js';
import type { Probe } from '../../runner/probe.js';
import { boundsIn } from '../../runner/readings.js';
import { nicety, since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

import {
  envelopeFor,
  expectValuesOver,
  gridOver,
  law,
  meaningful,
  ownValues,
  storedTolerance,
  valuesOver,
  withExactEdges,
} from './laws.js';

async function expectCropped({ grid, pick }: GridCase, factory: Subject): Promise<void> {
  const [extent, bounds] = [rangeFrom(grid, pick), envelopeOf(grid, rangeFrom(grid, pick))];
  const cropped = await factory.call('crop', await factory.grid(grid), envelopeFor(bounds));
  expectNumbers(await boundsIn(await cropped.at('envelope')), bounds, 'The envelope', 2 * positionTolerance(grid));
  await expectValuesOver(cropped, { ...grid, extent }, namesOf(grid), await ownValues(factory, grid, extent));
}

async function expectOverlap({ grid, pick }: GridCase, factory: Subject, beyond: boolean): Promise<void> {
  const [{ low }, { high }] = [rangeFrom(grid, pick), grid.extent];
  const window = envelopeOf(grid, {
    low: low.map((value) => value + 0.25),
    high: high.map((value) => value + (beyond ? 2 : -0.25)),
  });
  const cropped = await factory.call('crop', await factory.grid(grid), envelopeFor(window));
  expectNumbers(
    await boundsIn(await cropped.at('envelope')),
    envelopeOf(grid, { low, high }),
    'The envelope',
    2 * positionTolerance(grid),
  );
}

/** Two pieces that overlap, and a third beyond a gap. */
async function expectLine({ grid, pick }: GridCase, factory: Subject, gap: number | undefined): Promise<void> {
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
  await expectValuesOver(
    await factory.call('mosaic', pieces),
    line,
    ['a'],
    [0, 1, 2, 3, 4, 5].map((at) => 1 + starts.findIndex((start) => at === start || at === start + 1) || gap),
  );
}

export const operationRequirements = [
  law(
    'crop',
    'crop',
    'Cropping to the edges of some cells gives exactly those cells, with that envelope and the same values.',
    withExactEdges({ shapes: ALIGNED }),
    expectCropped,
  ),
  since(
    2,
    law(
      'crop-after-rounding',
      'crop',
      'A window that only rounding keeps from the edges of some cells gives exactly those cells.',
      meaningful({ shapes: ALIGNED, bands: [1, 1] }),
      expectCropped,
      'recommended',
    ),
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
      await expectValuesOver(
        result,
        grid,
        namesOf(grid),
        (await ownValues(factory, grid)).map((value) => 2 * value),
      );
    },
    'recommended',
  ),
  law(
    'crop-overlap',
    'crop',
    'Cropping keeps every cell that a window overlaps, whole.',
    meaningful({ shapes: ALIGNED, bands: [1, 1] }),
    (given, factory) => expectOverlap(given, factory, factory.abilities.edition < 2),
  ),
  since(
    2,
    law(
      'crop-beyond',
      'crop',
      'A window that reaches beyond the grid is cut to it.',
      meaningful({ shapes: ALIGNED, bands: [1, 1] }),
      (given, factory) => expectOverlap(given, factory, true),
      'recommended',
    ),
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
    withExactEdges({ shapes: ALIGNED, bands: [1, 1], sizes: [3, 5] }),
    async ({ grid, pick }, factory) => {
      const outer = { low: grid.extent.low.map((first) => first + 1), high: grid.extent.high };
      const extent = rangeFrom({ extent: outer }, pick);
      const once = await factory.call('crop', await factory.grid(grid), envelopeFor(envelopeOf(grid, outer)));
      const twice = await factory.call('crop', once, envelopeFor(envelopeOf(grid, extent)));
      await expectValuesOver(twice, { ...grid, extent }, namesOf(grid), await ownValues(factory, grid, extent));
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
    meaningful({ wide: true }),
    async ({ grid, pick }, factory) => {
      const [scale, offset] = [
        factory.abilities.edition > 1 && pick[0] > 15 ? pick[0] % 2 : [3, -0.5, 100][pick[0] % 3],
        pick[1] - 7,
      ];
      const values = await valuesOver(
        await factory.call('rescale', await factory.grid(grid), { scale, offset }),
        grid,
        namesOf(grid),
      );
      const tolerance =
        100 * storedTolerance(grid, factory) +
        4 * Math.abs(offset) * (grid.dataType === 'float32' ? 2 ** -23 : factory.epsilon);
      const real = cellsIn(grid.extent)
        .flatMap((cell) => realAt(grid, cell))
        .map((value) => value * scale + offset);
      if (allClose(values, real, tolerance)) return;
      // A library that evaluates to stored samples is held to those, and may keep its no-data value as it is.
      const own = await ownValues(factory, grid);
      const expected = own.map((value, i) =>
        Number.isNaN(real[i]) && !Number.isNaN(value) ? values[i] : value * scale + offset,
      );
      expectOver(grid, values, expected, tolerance);
    },
  ),
  law(
    'mosaic',
    'mosaic',
    'The mosaic of overlapping pieces of a grid is that grid, and a missing cell in one piece does not hide a value in another.',
    withExactEdges({ shapes: ['north-up'], bands: [1, 2] }),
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
      await expectValuesOver(
        joined,
        grid,
        namesOf(grid),
        await ownValues(factory, grid),
        storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'mosaic-of-cells',
    'mosaic',
    'A mosaic takes any number of pieces: that of all the single cells of a grid is the grid.',
    (abilities) =>
      gridWith({ shapes: ['north-up'], tame: true, sizes: [2, 3], bands: [1, 1], exact: abilities.edition > 1 })(
        abilities,
      ),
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
      await expectValuesOver(await factory.call('mosaic', pieces), grid, ['a'], Array.from(grid.bands[0].values));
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
    'Where pieces overlap, the first gives the value.',
    gridWith({ shapes: ['north-up'], tame: true, sizes: [2, 2], bands: [1, 1] }),
    (given, factory) => expectLine(given, factory, undefined),
  ),
  since(
    2,
    law(
      'mosaic-gap',
      'mosaic',
      'Between its pieces, a mosaic has no value.',
      gridWith({ shapes: ['north-up'], tame: true, sizes: [2, 2], bands: [1, 1] }),
      (given, factory) => expectLine(given, factory, Number.NaN),
      'recommended',
    ),
  ),
  law(
    'select-bands',
    'selectBands',
    'Selected bands come in the order asked for, each with its own scale, offset and no-data.',
    meaningful({ bands: [2, 5] }),
    async ({ grid, pick }, factory) => {
      const bands = [grid.bands.length - 1, pick[0] % (grid.bands.length - 1)];
      const chosen = { ...grid, bands: bands.map((band) => grid.bands[band]) };
      const expected = await ownValues(factory, chosen);
      await expectValuesOver(
        await factory.call('selectBands', await factory.grid(grid), bands),
        grid,
        namesOf(chosen),
        expected,
      );
    },
  ),
  since(
    2,
    law(
      'mosaic-of-layers',
      'mosaic',
      'Among any number of pieces on one place, a cell comes from the first that has a value there.',
      gridWith({ shapes: ['north-up'], noData: true, tame: true, sizes: [2, 2], bands: [1, 2], exact: true }),
      async ({ grid, pick }, factory) => {
        // The piece k has no value in the cells after its k-th, in the first band; and in the others, before it.
        const order = [0, 1, 2, 3].sort((a, b) => pick[a] - pick[b]);
        const layers = order.map((k) =>
          mapSamples(grid, (_, i, band) =>
            (band ? i < k : i > k) ? asStored(grid.bands[band].noData ?? 0, grid.dataType) : k,
          ),
        );
        const pieces: Probe[] = [];
        for (const layer of layers) pieces.push(await factory.grid(layer));
        const expected = cellsIn(grid.extent).flatMap((cell) =>
          grid.bands.map((_, band) =>
            layers.map((layer) => realAt(layer, cell)[band]).find((value) => !Number.isNaN(value)),
          ),
        );
        await expectValuesOver(await factory.call('mosaic', pieces), grid, namesOf(grid), expected);
      },
    ),
  ),
  nicety(
    law(
      'mosaic-of-unlike-pieces',
      'mosaic',
      'Pieces with their own types, scales and no-data values each keep their real values.',
      meaningful({ shapes: ['north-up'], sizes: [2, 2], bands: [1, 1], exact: true, scaled: true }),
      async ({ grid }, factory) => {
        const other = {
          ...grid,
          ...gridOver(grid, grid.extent.low.with(0, grid.extent.low[0] + 2), [2, 2]),
          dataType: factory.abilities.dataTypes.at(-1) ?? grid.dataType,
        };
        const beside = {
          ...other,
          bands: [
            {
              name: 'a',
              values: [7, 100, 0, 5],
              scale: 4,
              offset: 0.5,
              ...(factory.abilities.noData && { noData: 7 }),
            },
          ],
        };
        const joined = await factory.call('mosaic', [await factory.grid(grid), await factory.grid(beside)]);
        for (const piece of [grid, beside])
          await expectValuesOver(
            joined,
            piece,
            ['a'],
            await ownValues(factory, piece),
            4 * storedTolerance({ ...grid, dataType: 'float32' }, factory),
          );
      },
    ),
  ),
  nicety(
    law(
      'bands-as-asked',
      'selectBands',
      'A band may be selected twice, and an empty list or a band that the coverage lacks is refused.',
      meaningful({ bands: [2, 3], sizes: [1, 1] }),
      async ({ grid }, factory) => {
        const [coverage, own] = [await factory.grid(grid), await ownValues(factory, grid)];
        expectNumbers(
          (
            await (
              await factory.call('selectBands', coverage, [1, 0, 1])
            ).call('evaluateAsDouble', positionOf(grid, grid.extent.low))
          ).numbers(),
          [own[1], own[0], own[1]],
          'The list of values',
        );
        for (const bands of [[], [-1], [grid.bands.length], [0.5]])
          await expectError(factory, 'selectBands', [coverage, bands]);
      },
    ),
  ),
  nicety(
    law(
      'crop-turned',
      'crop',
      'Cropping a turned grid keeps every cell whose centre the window holds, with its value.',
      meaningful({ shapes: TURNED, bands: [1, 1], sizes: [3, 5] }),
      async ({ grid, pick }, factory) => {
        const extent = rangeFrom(grid, pick);
        const cropped = await factory.call('crop', await factory.grid(grid), envelopeFor(envelopeOf(grid, extent)));
        await expectValuesOver(cropped, { ...grid, extent }, ['a'], await ownValues(factory, grid, extent));
      },
    ),
  ),
];
