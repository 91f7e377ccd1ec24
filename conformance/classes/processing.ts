import {
  DATA_TYPES,
  type GridDescription,
  type GridGeometryDescription,
  type ResamplingMethod,
} from '../../api/index.js';
import {
  ALIGNED,
  cellFrom,
  EASTING_FIRST,
  GEOGRAPHIC,
  type GridCase,
  type GridWishes,
  gridWith,
  onlyIf,
  rangeFrom,
} from '../arbitraries/grids.js';
import { awkwardSamples, oneOf } from '../arbitraries/samples.js';
import type { Abilities, FactoryMethod } from '../implementation.js';
import {
  asStored,
  cellsIn,
  envelopeOf,
  gridCoordinatesOf,
  mapSamples,
  namesOf,
  outlineOf,
  positionOf,
  realAt,
  sizesOf,
  storedAt,
} from '../model/grid.js';
import { interpolatedAt, summaryOf, withSurface } from '../model/interpolation.js';
import { boxRing } from '../model/plane.js';
import { interpolationTolerance, positionTolerance } from '../model/tolerance.js';
import { expectError, expectNumbers, expectTrue, isClose } from '../runner/expect.js';
import type { Probe } from '../runner/probe.js';
import { boundsIn, valuesAt } from '../runner/readings.js';
import type { RequirementLevel } from '../runner/requirement.js';
import { type Given, requirementsOf, type Subject } from '../runner/requirement.js';
import { expectCells } from './grid-checks.js';

const requirement = requirementsOf('processing');

/** A requirement on one operation. */
const law = <Case>(
  id: string,
  operation: FactoryMethod,
  statement: string,
  given: Given<Case>,
  check: (given: Case, factory: Subject) => Promise<void>,
  level: RequirementLevel = 'mandatory',
) =>
  requirement({
    id: `processing/${id}`,
    level,
    needs: [operation],
    covers: [`CoverageOperations.${operation}`],
    statement,
    given,
    check,
    // A summary is cheap, and its faults need a particular type and no-data value.
    effort: operation === 'statistics' || operation === 'zonalStatistics' ? 1.2 : 0.4,
  });

/** A grid whose cells are `ratio` of the source's, turned a little if `shear`, with its first centre at source coordinates `from`. */
function gridOver(
  source: GridGeometryDescription,
  from: readonly number[],
  sizes: readonly number[],
  ratio = 1,
  shear = 0,
): GridGeometryDescription {
  const rows = positionOf(source, from).map((origin, axis) => [
    source.gridToCRS[axis][0] * ratio + source.gridToCRS[axis][1] * shear,
    source.gridToCRS[axis][1] * ratio - source.gridToCRS[axis][0] * shear,
    origin,
  ]);
  return {
    crs: source.crs,
    extent: { low: [0, 0], high: sizes.map((size) => size - 1) },
    gridToCRS: [...rows, [0, 0, 1]],
  };
}

/** The values at the centres of a grid's cells, with NaN where there are none. */
async function valuesOver(coverage: Probe, grid: GridGeometryDescription, names: readonly string[]): Promise<number[]> {
  const values: number[] = [];
  for (const cell of cellsIn(grid.extent)) values.push(...(await valuesAt(coverage, positionOf(grid, cell), names)));
  return values;
}

interface Warp extends GridCase {
  readonly method: ResamplingMethod;
  readonly target: GridGeometryDescription;
}

/** A grid and another over it, whose centres are never on an edge or a centre line of the first. */
const warps =
  (methods: readonly ResamplingMethod[], wishes: (abilities: Abilities) => GridWishes, margin = 0): Given<Warp> =>
  (abilities) =>
    gridWith(
      {
        types: ['float64', 'float32'],
        tame: true,
        bands: [1, 2],
        sizes: [4 + 2 * margin, 6 + 2 * margin],
        ...wishes(abilities),
      },
      {
        method: oneOf(
          methods.filter((method) => abilities.interpolation.includes(method)),
          `${methods[0]} resampling`,
        ),
        ratio: oneOf([0.5, 0.75, 0.25]),
        shear: oneOf(abilities.rotation ? [0, 0.125] : [0]),
      },
    )(abilities).map(({ ratio, shear, ...given }) => ({
      ...given,
      target: gridOver(
        given.grid,
        given.grid.extent.low.map((first) => first + (margin ? margin + 0.4 : -0.2)),
        [4, 4],
        ratio,
        shear,
      ),
    }));

const INTERPOLATING = ['nearest-neighbour', 'bilinear', 'bicubic'] as const;
const ALL_METHODS = [...INTERPOLATING, 'average', 'mode'] as const;
/** A result is stored, so float32 rounds it once more. */
const storedTolerance = (grid: GridDescription, { epsilon }: Subject) =>
  Math.max(...interpolationTolerance(grid, grid.dataType === 'float32' ? 2 ** -23 : epsilon));
const meaning = ({ noData, scaling }: Abilities): GridWishes => ({
  noData,
  scaled: scaling,
  tame: true,
  sizes: [1, 4],
  types: DATA_TYPES,
});
const meaningful =
  (wishes: GridWishes = {}): Given<GridCase> =>
  (abilities) =>
    gridWith({ ...meaning(abilities), ...wishes })(abilities);
const envelopeFor = (bounds: number[]) => ({ lower: bounds.slice(0, 2), upper: bounds.slice(2) });

/** The values of a grid resampled onto a target, at the centres of `over`. */
async function warped(
  factory: Subject,
  grid: GridDescription,
  { crs, extent, gridToCRS }: GridGeometryDescription,
  method: ResamplingMethod,
  over = { crs, extent, gridToCRS },
): Promise<number[]> {
  return valuesOver(
    await factory.call('resample', await factory.grid(grid), { grid: { crs, extent, gridToCRS }, method }),
    over,
    namesOf(grid),
  );
}

/** For each cell of a target, the values of the grid's cell that holds its centre. */
const nearestValues = (grid: GridDescription, target: GridGeometryDescription) =>
  cellsIn(target.extent).flatMap((cell) =>
    realAt(grid, gridCoordinatesOf(grid, positionOf(target, cell)).map(Math.round)),
  );

/** The grid as the implementation itself evaluates it, so that a law holds under any convention for scale and no-data. */
const ownValues = async (factory: Subject, grid: GridDescription, extent = grid.extent) =>
  valuesOver(await factory.grid(grid), { ...grid, extent }, namesOf(grid));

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

export const processingRequirements = [
  law(
    'identity',
    'resample',
    'Resampling a coverage onto its own grid changes no value, by any method, and loses no scale, offset or no-data.',
    warps(ALL_METHODS, meaning),
    async ({ grid, method }, factory) =>
      expectNumbers(
        await warped(factory, grid, grid, method),
        await ownValues(factory, grid),
        'The list of values',
        storedTolerance(grid, factory),
      ),
  ),
  law(
    'nearest',
    'resample',
    'By nearest neighbour, each new cell has the value of the old cell that holds its centre, and none where there is none.',
    warps(['nearest-neighbour'], () => ({ sizes: [1, 4] })),
    async ({ grid, target, method }, factory) =>
      expectNumbers(await warped(factory, grid, target, method), nearestValues(grid, target), 'The list of values'),
  ),
  law(
    'plane',
    'resample',
    'Under bilinear and bicubic resampling, a plane stays the same plane.',
    warps(['bilinear', 'bicubic'], () => ({}), 2),
    async ({ grid: base, target, method, pick }, factory) => {
      const plane = (x: number, y: number) => pick[0] + (pick[1] + 1) * x - (pick[2] + 2) * y;
      const grid = withSurface(base, plane);
      const expected = cellsIn(target.extent)
        .map((cell) => gridCoordinatesOf(grid, positionOf(target, cell)))
        .map(([x, y]) => plane(x - grid.extent.low[0], y - grid.extent.low[1]));
      expectNumbers(
        await warped(factory, grid, target, method),
        expected,
        'The list of values',
        storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'stitched-is-whole',
    'resample',
    'Each quarter of a grid, resampled as a window of its own, has the values of the whole.',
    warps(INTERPOLATING, () => ({})),
    async ({ grid, target, method, pick }, factory) => {
      const cuts = [0, 1].map((axis) => ({ at: 1 + (pick[axis] % 3), far: pick[2 + axis] % 2 }));
      const quarter = gridOver(
        target,
        cuts.map(({ at, far }) => far * at),
        cuts.map(({ at, far }) => (far ? 4 - at : at)),
      );
      expectNumbers(
        await warped(factory, grid, quarter, method),
        await warped(factory, grid, target, method, quarter),
        'The quarter, against the whole,',
        storedTolerance(grid, factory),
      );
    },
    'recommended',
  ),
  law(
    'bands-are-independent',
    'resample',
    'A band resamples to the same values alone, untiled, as it does among other bands with missing cells of their own.',
    warps(INTERPOLATING, ({ noData }) => ({ bands: [2, 4], noData, sizes: [3, 4] })),
    async ({ grid, target, method, pick }, factory) => {
      const band = pick[0] % grid.bands.length;
      const among = (await warped(factory, grid, target, method)).filter((_, i) => i % grid.bands.length === band);
      expectNumbers(
        among,
        await warped(factory, { ...grid, tileSize: undefined, bands: [grid.bands[band]] }, target, method),
        `Band ${band} among the others, against alone,`,
        storedTolerance(grid, factory),
      );
    },
    'recommended',
  ),
  law(
    'no-data-never-leaks',
    'resample',
    'Where all valid cells have one value, every resampled cell has that value or is missing.',
    warps(ALL_METHODS, () => ({ noData: true, types: DATA_TYPES, sizes: [3, 4] })),
    async ({ grid: varied, target, method }, factory) => {
      const grid = mapSamples(varied, (sample, i, band) =>
        Number.isNaN(realAt(varied, cellsIn(varied.extent)[i])[band]) ? sample : 50,
      );
      const values = await warped(factory, grid, target, method);
      const allowed = (value: number, i: number) =>
        Number.isNaN(value) ||
        isClose(value, 50, storedTolerance(grid, factory)) ||
        value === asStored(grid.bands[i % grid.bands.length].noData ?? 50, grid.dataType);
      expectTrue(values.every(allowed), 'A no-data value was blended in.', '50 or missing', values);
    },
  ),
  law(
    'shrink',
    'resample',
    'Shrinking a grid by 2 or 3 gives the mean of each block of cells by "average", and the commonest of them by "mode".',
    warps(['average', 'mode'], () => ({ sizes: [6, 7] })),
    async ({ grid: base, method, pick }, factory) => {
      // All but one cell of each block agree, and the odd one is in another place in each.
      const side = 2 + (pick[1] % 2);
      const grid = withSurface(base, (x, y) => {
        const [i, j] = [Math.floor(x / side), Math.floor(y / side)];
        return (
          10 * i + 30 * j + ((x % side) + side * (y % side) === (pick[0] + i + 2 * j) % side ** 2 ? 2 * side ** 2 : 0)
        );
      });
      const values = await warped(
        factory,
        grid,
        gridOver(
          grid,
          grid.extent.low.map((first) => first + (side - 1) / 2),
          [2, 2],
          side,
        ),
        method,
      );
      expectNumbers(
        values,
        [0, 10, 30, 40].map((value) => value + (method === 'average' ? 2 : 0)),
        'The list of values',
        storedTolerance(grid, factory),
      );
    },
  ),
  law(
    'bilinear',
    'resample',
    'Onto a finer grid, bilinear resampling weights the four nearest centres by area.',
    warps(['bilinear'], () => ({ bands: [1, 1] }), 1),
    async ({ grid, target, method }, factory) =>
      expectNumbers(
        await warped(factory, grid, target, method),
        cellsIn(target.extent).flatMap((cell) =>
          interpolatedAt(grid, gridCoordinatesOf(grid, positionOf(target, cell)), 'bilinear'),
        ),
        'The list of values',
        storedTolerance(grid, factory),
      ),
  ),
  law(
    'target-grid',
    'resample',
    'The result lies on the grid that was asked for, wherever that is numbered from.',
    onlyIf(
      ({ origins }) => origins,
      'grids that are not numbered from 0',
      warps(['nearest-neighbour'], () => ({ sizes: [3, 4], bands: [1, 1] })),
    ),
    async ({ grid, target: whole, method, pick }, factory) => {
      const target = { ...whole, extent: { low: [1 + (pick[0] % 2), -1], high: [3, 1] } };
      const result = await factory.call('resample', await factory.grid(grid), { grid: target, method });
      expectNumbers(
        await boundsIn(await result.at('envelope')),
        envelopeOf(target),
        'The envelope',
        2 * positionTolerance(target),
      );
      expectNumbers(await valuesOver(result, target, namesOf(grid)), nearestValues(grid, target), 'The list of values');
    },
  ),
  law(
    'other-system',
    'resample',
    'Resampling from longitude and latitude into Web Mercator keeps each value at its place.',
    onlyIf(
      ({ crs }) => crs.includes('EPSG:3857'),
      'EPSG:3857',
      gridWith({ crs: GEOGRAPHIC, tame: true, sizes: [2, 4], bands: [1, 1], exact: true }),
    ),
    async ({ grid, pick }, factory) => {
      const cell = cellFrom(grid, pick);
      const centre = positionOf(grid, cell, [0.25, -0.25]);
      const [longitude, latitude] = (grid.crs === 'EPSG:4326' ? centre.toReversed() : centre).map(
        (degrees) => (degrees * Math.PI) / 180,
      );
      // Four cells of 100 m, well within one of the source, whose cells are 13 km or more.
      const target = {
        crs: 'EPSG:3857',
        extent: { low: [0, 0], high: [1, 1] },
        gridToCRS: [
          [100, 0, 6_378_137 * longitude],
          [0, -100, 6_378_137 * Math.asinh(Math.tan(latitude))],
          [0, 0, 1],
        ],
      };
      expectNumbers(
        await warped(factory, grid, target, 'nearest-neighbour'),
        new Array(4).fill(realAt(grid, cell)[0]),
        'The list of values',
      );
    },
  ),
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
  law(
    'statistics',
    'statistics',
    'Statistics are over real values, and leave out no-data and NaN.',
    meaningful(),
    async ({ grid }, factory) =>
      expectSummary(await factory.call('statistics', await factory.grid(grid)), grid, factory),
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
