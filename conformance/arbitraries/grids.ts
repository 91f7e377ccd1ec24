import fc from 'fast-check';
import {
  type BandDescription,
  DATA_TYPES,
  type DataType,
  type GridDescription,
  type GridEnvelope,
  type InterpolationMethod,
} from '../../api/index.js';
import { type Abilities, forFiles } from '../abilities.js';
import { asStored, envelopeOf, mapSamples, positionOf, sizesOf } from '../model/grid.js';
import { PROJECTED } from '../model/systems.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Given } from '../runner/requirement.js';
import type { GridFeature } from '../supports.js';
import { type GeometryWishes, geometries } from './geometries.js';
import {
  awkwardSamples,
  between,
  flavoured,
  flavoursFor,
  noDataSpellings,
  oneOf,
  ordinarySample,
  several,
  tabulated,
} from './samples.js';
import { indexFrom } from './sizes.js';

/** What a requirement wants of its grids. Whatever it does not mention varies. */
export interface GridWishes extends GeometryWishes {
  /** Gives bands a no-data value, and some cells that value. */
  readonly noData?: boolean;
  readonly scaled?: boolean;
  /** Keeps samples small, so that sums of them mean something. */
  readonly tame?: boolean;
  /** Lets tame samples fill their type's range all the same, for a check whose tolerance grows with them. */
  readonly wide?: boolean;
  readonly types?: readonly DataType[];
  readonly bands?: readonly [number, number];
  readonly method?: InterpolationMethod;
  readonly features?: readonly GridFeature[];
  /** The grid goes into a file. */
  readonly file?: boolean;
  /** The grid goes to a factory method as a description, even if grid coverages come from files. */
  readonly described?: boolean;
}

const SCALINGS = [
  [0.5, 10],
  [0.01, 273],
  [2, 0],
  [1, -100],
  [-0.25, 3],
  [1, 0],
  [2 ** -30, 0],
];

/** How many cells a side a method needs. A library may refuse a smaller grid. */
export const KERNELS: Readonly<Record<string, number>> = { bilinear: 2, biquadratic: 3, bicubic: 4 };

/** The same wishes, on grids that are no smaller than a method's kernel. */
export function fitting(method: string | undefined, wishes: GridWishes, { edition }: Abilities): GridWishes {
  const [kernel, [least, most]] = [KERNELS[method ?? ''] ?? 0, wishes.sizes ?? [1, 20]];
  return edition < 2 || least >= kernel ? wishes : { ...wishes, sizes: [kernel, Math.max(most, kernel + 1)] };
}

/** Grids with samples. */
export function grids(wishes: GridWishes = {}): Given<GridDescription> {
  return (given) => {
    const abilities =
      wishes.file || (given.viaFiles && !wishes.described) ? forFiles(given) : { ...given, viaFiles: false };
    const [{ method }, first] = [wishes, abilities.edition < 2];
    unsupportedUnless(!wishes.noData || abilities.noData, 'no-data values');
    unsupportedUnless(!wishes.scaled || abilities.scaling, 'scale and offset');
    unsupportedUnless(
      !method || (abilities.evaluationMethods.includes(method) && !abilities.viaFiles),
      `${method} interpolation`,
    );
    for (const feature of wishes.features ?? [])
      unsupportedUnless(abilities.features.includes(feature), `the feature "${feature}"`);
    const [fewest, most] = wishes.bands ?? [1, 5];
    const spots = (minLength: number) =>
      fc.array(fc.tuple(between(0, 400), between(0, 4), between(0, 11)), { minLength, maxLength: 4 });
    return fc
      .record({
        geometry: geometries(abilities, fitting(method, wishes, abilities)),
        dataType: oneOf(
          DATA_TYPES.filter((type) => abilities.dataTypes.includes(type) && (wishes.types?.includes(type) ?? true)),
          `one of the types ${(wishes.types ?? DATA_TYPES).join(', ')}`,
        ),
        count: oneOf(
          [1, 1, 2, 3, 4, 5, ...(abilities.large && most >= 5 ? [11, 11] : [])].filter(
            (n) => n >= fewest && Math.min(n, 5) <= most && n <= abilities.maxBands,
          ),
          `${fewest} bands`,
        ),
        pattern: between(0, 23),
        awkward: wishes.tame ? fc.constant([]) : spots(0),
        holes: wishes.noData ? spots(1) : fc.constant([]),
        spelling: between(0, 27),
        scaling: between(0, first ? 4 : SCALINGS.length - 1),
        tile: oneOf(abilities.viaFiles ? [undefined] : [undefined, undefined, [2, 2], [3, 2], [1, 4], [16, 16]]),
        ...(!first && { flavour: oneOf(flavoursFor(abilities, wishes.wide || !wishes.tame)), echo: between(0, 3) }),
      })
      .map(
        ({
          geometry,
          dataType,
          count: wanted,
          pattern,
          awkward,
          holes,
          spelling,
          scaling,
          tile: small,
          flavour,
          echo,
        }) => {
          const cells = sizesOf(geometry).reduce((a, b) => a * b);
          const count = cells > 10_000 ? Math.min(wanted, Math.max(2, fewest)) : wanted;
          const tile = small && cells > 10_000 ? small.map((side) => 128 * side) : small;
          const [spellings, restyle] = [noDataSpellings(dataType), flavoured(flavour, dataType, abilities)];
          const noDataOf = (band: number) => spellings[(spelling + (abilities.viaFiles ? 0 : band)) % spellings.length];
          // Scaling the largest floats would overflow, and a reader may take a near miss of a huge no-data value for it.
          const extremes = awkwardSamples(dataType, abilities.precision === 'float32').filter(
            (sample) => Math.abs(sample) < 1e30 || !(wishes.scaled || wishes.noData),
          );
          const bands = Array.from({ length: count }, (_, band): BandDescription => {
            const values = tabulated(cells, (index) => restyle(ordinarySample(dataType, pattern, index, band)));
            for (const [index, which, kind] of awkward)
              if (which % count === band) values[index % cells] = extremes[kind % extremes.length];
            const noData = noDataOf(band);
            // What is no-data in the next band is a value in this one.
            if (echo === 2 && wishes.noData && !wishes.tame && Math.abs(noDataOf(band + 1)) < 1e30)
              values[cells - 1] = asStored(noDataOf(band + 1), dataType);
            for (const [index, which] of holes)
              if (which % count === band) values[index % cells] = asStored(noData, dataType);
            // Now and then, the real value of the last cell is the very number that stands for no-data.
            const [scale, offset] =
              echo === 3 && wishes.noData && Math.abs(noData) <= 9999 && Math.abs(values[cells - 1]) < 128
                ? [2, noData - 2 * values[cells - 1]]
                : SCALINGS[(scaling + band) % (first ? 5 : SCALINGS.length)];
            return {
              // Neither in alphabetical order nor in one case, which would hide a library that sorts or folds them.
              name: ['a', 'NIR', 'c', 'd', 'b'][band] ?? `b${band + 1}`,
              values,
              ...(wishes.noData && { noData }),
              ...(wishes.scaled && { scale, offset }),
            };
          });
          return {
            ...geometry,
            dataType,
            bands,
            ...(tile && { tileSize: geometry.extent.low.map((_, axis) => tile[axis] ?? 1) }),
            ...(method && { interpolation: method }),
          };
        },
      );
  };
}

/** Where in a cell a position lies, from its centre. It keeps clear of the edges, which a tie-break decides. */
export const fractions = () => several(oneOf([0, 0.25, -0.25, 0.4375, -0.4375, 0.499, -0.499]), 3);

/** Numbers from which `cellFrom` and `rangeFrom` choose within any grid. */
export const picks = () => several(between(0, 19), 6);

/** A grid, numbers to pick from it with, a place within a cell, and whatever else `more` generates. */
export function gridWith<More extends Record<string, unknown> = Record<never, never>>(
  wishes: GridWishes = {},
  more?: { [K in keyof More]: fc.Arbitrary<More[K]> },
): Given<GridCase & More> {
  return (abilities) =>
    fc.record({ grid: grids(wishes)(abilities), pick: picks(), within: fractions(), ...more }) as fc.Arbitrary<
      GridCase & More
    >;
}

export interface GridCase {
  readonly grid: GridDescription;
  readonly pick: number[];
  readonly within: number[];
}

/** A cell that is at least `margin` cells from the low edge and `highMargin` from the high one. */
export function cellFrom(
  grid: { extent: GridEnvelope },
  pick: readonly number[],
  margin = 0,
  highMargin = margin,
): number[] {
  return sizesOf(grid).map(
    (size, axis) => grid.extent.low[axis] + margin + indexFrom(pick[axis], size - margin - highMargin, size),
  );
}

export function rangeFrom(grid: { extent: GridEnvelope }, pick: readonly number[]): { low: number[]; high: number[] } {
  const low = cellFrom(grid, pick);
  return { low, high: low.map((first, axis) => first + indexFrom(pick[3 + axis], grid.extent.high[axis] - first + 1)) };
}

/** A grid, one of its cells, and a position in that cell. */
export function gridWithPositionInCell(
  wishes: GridWishes = {},
): Given<{ grid: GridDescription; cell: number[]; position: number[] }> {
  return (abilities) =>
    gridWith(wishes)(abilities).map(({ grid, pick, within }) => ({
      grid,
      cell: cellFrom(grid, pick),
      position: positionOf(grid, cellFrom(grid, pick), within),
    }));
}

/** A grid, and a position beyond one side of its envelope: by a sliver, by under a cell, or far. */
export function gridWithPositionOutside(wishes: GridWishes = {}): Given<{ grid: GridDescription; position: number[] }> {
  return (abilities) =>
    gridWith(wishes, { side: between(0, 11), gap: oneOf([0.3, 0.01, 0.9, 1.5, 7]) })(abilities).map(
      ({ grid, pick, side, gap }) => {
        const bounds = envelopeOf(grid);
        const n = bounds.length / 2;
        const step = Math.max(...grid.gridToCRS[side % n].slice(0, -1).map(Math.abs)) * gap;
        return {
          grid,
          position: positionOf(grid, cellFrom(grid, pick)).with(
            side % n,
            bounds[side % (2 * n)] + (side % (2 * n) < n ? -step : step),
          ),
        };
      },
    );
}

/** The same cases, for an implementation that passes a test. */
export function onlyIf<Case>(test: (abilities: Abilities) => unknown, what: string, given: Given<Case>): Given<Case> {
  return (abilities) => {
    unsupportedUnless(test(abilities), what);
    return given(abilities);
  };
}

/** A grid in longitude and latitude that has both from 20 to 24, so that swapped coordinates are still in it; and a cell for which that matters. */
export const gridsOnTheDiagonal: Given<{ grid: GridDescription; cell: number[] }> = (abilities) =>
  gridWith({ crs: ['OGC:CRS84'], shapes: ['north-up'], sizes: [4, 4], tame: true, bands: [1, 1] })({
    ...abilities,
    origins: false,
  }).map(({ grid, pick }) => ({
    grid: {
      ...mapSamples(grid, (_, i) => i + 1),
      gridToCRS: [
        [1, 0, 20.5],
        [0, -1, 23.5],
        [0, 0, 1],
      ],
    },
    cell: [pick[0] % 2, pick[1] % 2],
  }));

/** A grid of one band and one of these sizes, whose samples count from 1 to 113 over and over. */
export function vastGrids(...sizes: number[][]): Given<GridCase> {
  const small = gridWith(
    { crs: PROJECTED, tame: true, sizes: [1, 1], bands: [1, 1], modest: true },
    { sides: oneOf(sizes) },
  );
  return (abilities) =>
    small(abilities).map(({ grid, sides, ...others }) => ({ ...others, grid: enlarged(grid, sides) }));
}

export function enlarged(small: GridDescription, sizes: readonly number[]): GridDescription {
  const { low } = small.extent;
  const values = tabulated(sizes[0] * sizes[1], (i) => ordinarySample(small.dataType, 0, i, 0));
  return {
    ...small,
    extent: { low, high: low.map((first, axis) => first + sizes[axis] - 1) },
    tileSize: small.tileSize && [128, 64],
    bands: [{ name: 'a', values }],
  };
}
