import fc from 'fast-check';
import {
  type BandDescription,
  DATA_TYPES,
  type DataType,
  type GridDescription,
  type GridEnvelope,
  type GridGeometryDescription,
  type InterpolationMethod,
} from '../../api/index.js';
import { type Abilities, forFiles } from '../abilities.js';
import { asStored, envelopeOf, mapSamples, positionOf, sizesOf } from '../model/grid.js';
import { SYSTEMS } from '../model/systems.js';
import { unsupportedUnless } from '../runner/outcomes.js';
import type { Given } from '../runner/requirement.js';
import type { GridFeature } from '../supports.js';
import { awkwardSamples, between, noDataSpellings, oneOf, ordinarySample, several } from './samples.js';

/** What a requirement wants of its grids. Whatever it does not mention varies. */
export interface GridWishes {
  /** Gives bands a no-data value, and some cells that value. */
  readonly noData?: boolean;
  readonly scaled?: boolean;
  /** Keeps samples small, so that sums of them mean something. */
  readonly tame?: boolean;
  /** The fewest and most cells along an axis. */
  readonly sizes?: readonly [number, number];
  readonly types?: readonly DataType[];
  readonly crs?: readonly string[];
  readonly shapes?: readonly GridShape[];
  readonly dimensions?: readonly number[];
  readonly bands?: readonly [number, number];
  /** Only cell sizes and origins that doubles hold exactly, so that an edge is exactly an edge. */
  readonly exact?: boolean;
  readonly method?: InterpolationMethod;
  readonly features?: readonly GridFeature[];
  /** The grid goes into a file. */
  readonly file?: boolean;
  /** The grid goes to a factory method as a description, even if grid coverages come from files. */
  readonly described?: boolean;
}

/** The step of a column and of a row, as east and north, in cell sizes. */
const SHAPES = {
  'north-up': [
    [1, 0],
    [0, -1],
  ],
  'south-up': [
    [1, 0],
    [0, 1],
  ],
  mirrored: [
    [-1, 0],
    [0, -1],
  ],
  transposed: [
    [0, 1],
    [1, 0],
  ],
  rotated: [
    [0.75, 0.5],
    [0.5, -0.75],
  ],
  sheared: [
    [1, 0],
    [0.5, -1],
  ],
  nudged: [
    [1, 1 / 256],
    [1 / 256, -1],
  ],
  skewed: [
    [1, -0.25],
    [0, -1],
  ],
} as const;

export type GridShape = keyof typeof SHAPES;

export const ALIGNED: readonly GridShape[] = ['north-up', 'south-up', 'mirrored'];
export const TURNED: readonly GridShape[] = ['rotated', 'sheared', 'skewed', 'transposed', 'nudged'];

/** East and north of a grid's first corner, and sizes of a cell. The first three of each are exact. */
const PLACES: Record<string, { corners: number[][]; cells: number[] }> = {
  geographic: {
    corners: [
      [10, 43],
      [-2, 1],
      [-77.5, -20.25],
      [146.123456, -33.987654],
    ],
    cells: [1, 0.25, 0.5, 0.1, 1 / 3600],
  },
  'EPSG:32633': {
    corners: [
      [500_000, 4_650_000],
      [166_020, 9_000_000],
      [400_000, 20],
      [612_345.678, 5_432_109.876],
    ],
    cells: [1, 32, 0.5, 30, 0.1],
  },
  'EPSG:3857': {
    corners: [
      [0, 0],
      [-3, 2],
      [-20_000_000, 19_000_000],
      [1_234_567.891, -7_654_321.123],
    ],
    cells: [1, 256, 0.5, 152.8740565703525, 0.3],
  },
};

/** Where grids lie: one cell wide or many, anywhere, turned any way, and numbered from anywhere. */
export function geometries(abilities: Abilities, wishes: GridWishes = {}): fc.Arbitrary<GridGeometryDescription> {
  const [least, most] = wishes.sizes ?? [1, 20];
  const size = fc
    .tuple(between(least, Math.min(most, least + 5)), between(0, 11))
    .map(([usual, large]) => (large === 11 ? Math.max(usual, most - usual + least) : usual));
  const allowed = (shape: GridShape) =>
    shape === 'north-up' || (TURNED.includes(shape) ? abilities.rotation : abilities.flips);
  return fc
    .record({
      crs: oneOf(
        abilities.crs.filter((crs) => wishes.crs?.includes(crs) ?? true),
        `one of the systems ${wishes.crs?.join(', ') ?? Object.keys(SYSTEMS).join(', ')}`,
      ),
      dimension: oneOf(
        (wishes.dimensions ?? [2]).filter((n) => abilities.dimensions.includes(n)),
        `grids of ${wishes.dimensions?.[0] ?? 2} dimensions`,
      ),
      shape: oneOf(
        (wishes.shapes ?? ['north-up', ...ALIGNED, ...TURNED]).filter(allowed),
        `${wishes.shapes?.[0]} grids`,
      ),
      sizes: fc.tuple(size, size, between(least, least + 2)),
      lows: several(oneOf(abilities.origins ? [0, 0, -3, 5, -1000] : [0]), 3),
      corner: between(0, wishes.exact ? 2 : 3),
      cell: between(0, wishes.exact ? 2 : 4),
      stretch: oneOf([1, 1, 0.5, ...(wishes.exact ? [] : [255 / 256])]),
    })
    .map(({ crs, dimension, shape, sizes, lows, corner, cell, stretch }) => {
      const { corners, cells } = PLACES[crs] ?? PLACES.geographic;
      // Without rotation the matrix is diagonal, so under latitude first it is the columns that run north.
      const swap = crs === 'EPSG:4326';
      const steps = SHAPES[shape].map((step, axis) =>
        step.map((part) => part * cells[cell] * (axis === 1 ? stretch : 1)),
      );
      const rows = [0, 1].map((axis) => {
        const [column, row] = steps.map((step) => step[swap && abilities.rotation ? 1 - axis : axis] + 0);
        return [
          column,
          row,
          ...(dimension === 3 ? [0] : []),
          corners[corner][swap ? 1 - axis : axis] + column * (0.5 - lows[0]) + row * (0.5 - lows[1]),
        ];
      });
      const extent = {
        low: lows.slice(0, dimension),
        high: lows.slice(0, dimension).map((first, axis) => first + sizes[axis] - 1),
      };
      return dimension === 3
        ? { crs: `${crs}+5703`, extent, gridToCRS: [...rows, [0, 0, 10, 100], [0, 0, 0, 1]] }
        : { crs, extent, gridToCRS: [...rows, [0, 0, 1]] };
    });
}

const SCALINGS = [
  [0.5, 10],
  [0.01, 273],
  [2, 0],
  [1, -100],
  [-0.25, 3],
];

/** Grids with samples. */
export function grids(wishes: GridWishes = {}): Given<GridDescription> {
  return (given) => {
    const abilities =
      wishes.file || (given.viaFiles && !wishes.described) ? forFiles(given) : { ...given, viaFiles: false };
    const { method } = wishes;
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
        geometry: geometries(abilities, wishes),
        dataType: oneOf(
          DATA_TYPES.filter((type) => abilities.dataTypes.includes(type) && (wishes.types?.includes(type) ?? true)),
          `one of the types ${(wishes.types ?? DATA_TYPES).join(', ')}`,
        ),
        count: oneOf(
          [1, 1, 2, 3, 4, 5].filter((n) => n >= fewest && n <= Math.min(most, abilities.maxBands)),
          `${fewest} bands`,
        ),
        pattern: between(0, 23),
        awkward: wishes.tame ? fc.constant([]) : spots(0),
        holes: wishes.noData ? spots(1) : fc.constant([]),
        spelling: between(0, 27),
        scaling: between(0, SCALINGS.length - 1),
        tile: oneOf(abilities.viaFiles ? [undefined] : [undefined, undefined, [2, 2], [3, 2], [1, 4], [16, 16]]),
      })
      .map(({ geometry, dataType, count, pattern, awkward, holes, spelling, scaling, tile }) => {
        const cells = sizesOf(geometry).reduce((a, b) => a * b);
        const spellings = noDataSpellings(dataType);
        // Scaling the largest floats would overflow, and a reader may take a near miss of a huge no-data value for it.
        const extremes = awkwardSamples(dataType, abilities.precision === 'float32').filter(
          (sample) => Math.abs(sample) < 1e30 || !(wishes.scaled || wishes.noData),
        );
        const bands = Array.from({ length: count }, (_, band): BandDescription => {
          const values = Array.from({ length: cells }, (_, index) => ordinarySample(dataType, pattern, index, band));
          for (const [index, which, kind] of awkward)
            if (which % count === band) values[index % cells] = extremes[kind % extremes.length];
          const noData = spellings[(spelling + (abilities.viaFiles ? 0 : band)) % spellings.length];
          for (const [index, which] of holes)
            if (which % count === band) values[index % cells] = asStored(noData, dataType);
          const [scale, offset] = SCALINGS[(scaling + band) % SCALINGS.length];
          return {
            // Neither in alphabetical order nor in one case, which would hide a library that sorts or folds them.
            name: ['a', 'NIR', 'c', 'd', 'b'][band],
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
      });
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
    (size, axis) => grid.extent.low[axis] + margin + (pick[axis] % (size - margin - highMargin)),
  );
}

export function rangeFrom(grid: { extent: GridEnvelope }, pick: readonly number[]): { low: number[]; high: number[] } {
  const low = cellFrom(grid, pick);
  return { low, high: low.map((first, axis) => first + (pick[3 + axis] % (grid.extent.high[axis] - first + 1))) };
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
