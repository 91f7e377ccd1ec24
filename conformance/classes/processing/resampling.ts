import {
  DATA_TYPES,
  type GridDescription,
  type GridGeometryDescription,
  type ResamplingMethod,
} from '../../../api/index.js';
import type { Abilities } from '../../abilities.js';
import { cellFrom, fitting, type GridCase, type GridWishes, gridWith, onlyIf } from '../../arbitraries/grids.js';
import { casesFor, oneOf } from '../../arbitraries/samples.js';
import { expectOver } from '../../checks/grids.js';
import {
  asStored,
  cellAt,
  cellsIn,
  envelopeOf,
  gridCoordinatesOf,
  hasCell,
  mapSamples,
  namesOf,
  positionOf,
  realAt,
  sizesOf,
} from '../../model/grid.js';
import { interpolatedAt, summaryOf, withSurface } from '../../model/interpolation.js';
import { toMercator } from '../../model/plane.js';
import { WGS_84 } from '../../model/systems.js';
import { positionTolerance } from '../../model/tolerance.js';
import { expectNumbers, expectTrue, isClose } from '../../runner/expect.js';
import { boundsIn } from '../../runner/readings.js';
import type { Given } from '../../runner/requirement.js';
import { nicety, since } from '../../runner/requirement.js';
import type { Subject } from '../../runner/subject.js';

import {
  expectValuesOver,
  gridOver,
  law,
  meaning,
  overlap,
  ownValues,
  rescaled,
  storedTolerance,
  valuesOver,
} from './laws.js';

interface Warp extends GridCase {
  readonly method: ResamplingMethod;
  readonly target: GridGeometryDescription;
}

/** A grid and another over it, whose centres are never on an edge or a centre line of the first. */
const anyWarps =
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
          methods.filter((method) => abilities.resamplingMethods.includes(method)),
          `${methods[0]} resampling`,
        ),
        ratio: oneOf([0.5, 0.75, 0.25]),
        shear: oneOf(abilities.rotation ? [0, 0.125] : [0]),
      },
    )(abilities).map(({ ratio, shear, ...given }) => ({
      ...given,
      target: gridOver(
        given.grid,
        // On a large grid it lies towards the far end.
        sizesOf(given.grid).map(
          (size, axis) =>
            given.grid.extent.low[axis] + (size > 16 ? size - 5 - 2 * margin : 0) + (margin ? margin + 0.4 : -0.2),
        ),
        [4, 4],
        ratio,
        shear,
      ),
    }));

/** The same, where a grid is no smaller than its method's kernel. */
const warps: typeof anyWarps = (methods, wishes, margin) => (abilities) =>
  abilities.edition < 2
    ? anyWarps(methods, wishes, margin)(abilities)
    : casesFor(methods, (method) =>
        anyWarps(
          [method],
          (own) => (wishes(own).sizes ? fitting(method, wishes(own), own) : wishes(own)),
          margin,
        )(abilities),
      );

const INTERPOLATING = ['nearest-neighbour', 'bilinear', 'bicubic'] as const;
const ALL_METHODS = [...INTERPOLATING, 'average', 'mode'] as const;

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

/** For each cell of a target, the values of the grid's cell that holds its centre; or `beyond`, where none does. */
const nearestValues = (grid: GridDescription, target: GridGeometryDescription, beyond?: number) =>
  cellsIn(target.extent)
    .map((cell) => gridCoordinatesOf(grid, positionOf(target, cell)).map(Math.round))
    .flatMap((cell) => realAt(grid, cell).map((value) => (hasCell(grid, cell) ? value : beyond)));

async function expectWarped(
  factory: Subject,
  { grid, target, method }: Omit<Warp, 'pick' | 'within'>,
  expected: readonly (number | undefined)[],
  tolerance = storedTolerance(grid, factory),
): Promise<void> {
  const values = await warped(factory, grid, target, method);
  expectOver(
    target,
    values,
    expected.map((value, i) => value ?? values[i]),
    tolerance,
  );
}

const bilinearValues = ({ grid, target }: Warp) =>
  cellsIn(target.extent).flatMap((cell) =>
    interpolatedAt(grid, gridCoordinatesOf(grid, positionOf(target, cell)), 'bilinear'),
  );

export const resamplingRequirements = [
  law(
    'identity',
    'resample',
    'Resampling a coverage onto its own grid changes no value, by any method, and loses no scale, offset or no-data.',
    warps(ALL_METHODS, meaning),
    async ({ grid, method }, factory) =>
      expectWarped(factory, { grid, target: grid, method }, await ownValues(factory, grid)),
  ),
  law(
    'nearest',
    'resample',
    'By nearest neighbour, each new cell has the value of the old cell that holds its centre.',
    warps(['nearest-neighbour'], () => ({ sizes: [1, 4] })),
    (warp, factory) => expectWarped(factory, warp, nearestValues(warp.grid, warp.target), 0),
  ),
  since(
    2,
    law(
      'beyond-the-source',
      'resample',
      'A new cell whose centre is in no old cell has no value.',
      warps(['nearest-neighbour'], () => ({ sizes: [1, 2], types: DATA_TYPES })),
      (warp, factory) => expectWarped(factory, warp, nearestValues(warp.grid, warp.target, Number.NaN), 0),
      'recommended',
    ),
  ),
  since(
    2,
    law(
      'nearest-of-any-type',
      'resample',
      'By nearest neighbour, a sample of any type and size is kept exactly.',
      warps(['nearest-neighbour'], () => ({ sizes: [2, 4], types: DATA_TYPES, tame: false })),
      (warp, factory) =>
        expectWarped(
          factory,
          warp,
          nearestValues(warp.grid, warp.target),
          factory.abilities.precision === 'float32' ? undefined : 0,
        ),
    ),
  ),
  since(
    2,
    law(
      'whole-numbers',
      'resample',
      'Bilinear resampling of whole numbers gives the exact value or the nearest whole one, over the whole range of their type.',
      warps(
        ['bilinear'],
        () => ({ bands: [1, 1], types: DATA_TYPES.filter((type) => type.includes('int')), wide: true }),
        1,
      ),
      (warp, factory) => expectWarped(factory, warp, bilinearValues(warp), 0.5 + storedTolerance(warp.grid, factory)),
      'recommended',
    ),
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
      await expectWarped(factory, { grid, target, method }, expected);
    },
  ),
  law(
    'parabola',
    'resample',
    'Under bicubic resampling, a quadratic surface stays the same surface.',
    warps(['bicubic'], () => ({}), 2),
    async ({ grid: base, target, method, pick }, factory) => {
      const surface = (x: number, y: number) => (1 + (pick[0] % 3)) * x * x - (1 + (pick[1] % 2)) * y * y + x * y;
      const grid = withSurface(base, surface);
      const expected = cellsIn(target.extent)
        .map((cell) => gridCoordinatesOf(grid, positionOf(target, cell)))
        .map(([x, y]) => surface(x - grid.extent.low[0], y - grid.extent.low[1]));
      await expectWarped(factory, { grid, target, method }, expected);
    },
    'recommended',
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
        Number.isNaN(realAt(varied, cellAt(varied, i))[band]) ? sample : 50,
      );
      const values = await warped(factory, grid, target, method);
      // What a cell beyond the source gets has a requirement of its own.
      const nearest = nearestValues(
        mapSamples(grid, () => 50, { noData: undefined }),
        target,
      );
      const allowed = (value: number, i: number) =>
        nearest[i] !== 50 ||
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
      const target = gridOver(
        grid,
        grid.extent.low.map((first) => first + (side - 1) / 2),
        [2, 2],
        side,
      );
      await expectWarped(
        factory,
        { grid, target, method },
        [0, 10, 30, 40].map((value) => value + (method === 'average' ? 2 : 0)),
      );
    },
  ),
  law(
    'bilinear',
    'resample',
    'Onto a finer grid, bilinear resampling weights the four nearest centres by area.',
    warps(['bilinear'], () => ({ bands: [1, 1], wide: true }), 1),
    (warp, factory) => expectWarped(factory, warp, bilinearValues(warp)),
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
      await expectValuesOver(result, target, namesOf(grid), nearestValues(grid, target));
    },
  ),
  law(
    'other-system',
    'resample',
    'Resampling from longitude and latitude into Web Mercator keeps each value at its place.',
    onlyIf(
      ({ crs }) => crs.includes('EPSG:3857'),
      'EPSG:3857',
      gridWith({ crs: WGS_84, tame: true, sizes: [2, 4], bands: [1, 1], exact: true, modest: true }),
    ),
    async ({ grid, pick }, factory) => {
      const cell = cellFrom(grid, pick);
      const centre = positionOf(grid, cell, [0.25, -0.25]);
      const [x, y] = toMercator(grid.crs === 'EPSG:4326' ? centre.toReversed() : centre);
      // Four cells of 100 m, well within one of the source, whose cells are 13 km or more.
      const target = {
        crs: 'EPSG:3857',
        extent: { low: [0, 0], high: [1, 1] },
        gridToCRS: [
          [100, 0, x],
          [0, -100, y],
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
  nicety(
    law(
      'bilinear-reweights',
      'resample',
      "Bilinear resampling is missing where a centre's own cell is, and otherwise reweights the neighbours that have values.",
      warps(['bilinear'], () => ({ noData: true, sizes: [2, 3] })),
      (warp, factory) => expectWarped(factory, warp, bilinearValues(warp)),
    ),
  ),
  nicety(
    law(
      'average-by-area',
      'resample',
      'By "average", each valid old cell counts by the share of it that the new cell covers.',
      warps(['average'], ({ noData }) => ({ noData, sizes: [6, 6], bands: [1, 1], exact: true })),
      async ({ grid, method, pick }, factory) => {
        const { target, weights } = rescaled(
          grid,
          [0, 1].map((axis) => [1.5, 0.75, 1, 2][pick[axis] % 4]),
          overlap,
        );
        const values = cellsIn(grid.extent).map((cell) => realAt(grid, cell)[0]);
        const expected = weights.map((own) => summaryOf(values, own)[3]);
        await expectWarped(factory, { grid, target, method }, expected);
      },
    ),
  ),
  nicety(
    law(
      'classes-are-kept',
      'resample',
      'A band of classes is resampled by nearest neighbour, whatever the interpolation.',
      warps(['bilinear', 'bicubic'], () => ({ types: ['uint8'], bands: [1, 1], features: ['categories'] })),
      ({ grid: plain, target, method }, factory) => {
        const grid = mapSamples(plain, Number, {
          categories: [
            { name: 'water', range: [0, 49] },
            { name: 'land', range: [50, 255] },
          ],
        });
        return expectWarped(factory, { grid, target, method }, nearestValues(grid, target), 0);
      },
    ),
  ),
];
