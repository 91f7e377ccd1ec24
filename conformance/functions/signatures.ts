import type {
  GridDescription,
  GridGeometryDescription,
  SequenceType,
  Statistics,
  Surface,
  WarpMethod,
} from '../../api/index.js';

/** A result, or a promise of it. */
export type Awaitable<Result> = Result | PromiseLike<Result>;

/**
 * What a library offers that has functions and no coverage object. Each function is optional, and earns credit only for
 * the requirements that judge its own work. Values are real ones, after scale and offset, and `null` or NaN is a missing one.
 */
export interface AdapterFunctions {
  /** The value of each band at a position, by the grid's `interpolation`; `null` outside. */
  valueAt?(grid: GridDescription, position: number[]): Awaitable<ArrayLike<number | null> | null | undefined>;
  /** The values on the target: an array a band, first axis fastest. */
  resample?(
    grid: GridDescription,
    target: GridGeometryDescription,
    method: WarpMethod,
  ): Awaitable<readonly ArrayLike<number | null>[]>;
  /** The Delaunay triangles, each as three indices into the positions. */
  triangulate?(positions: number[][]): Awaitable<readonly ArrayLike<number>[]>;
  /**
   * The value between scattered points: on their Delaunay triangles, of the nearest, or by natural neighbours. It is
   * `null` outside the triangles.
   */
  interpolate?(
    positions: number[][],
    values: (number | null)[],
    position: number[],
    method: 'barycentric' | 'nearest-neighbour' | 'lost-area',
  ): Awaitable<number | null | undefined>;
  /** A summary of each band, with as many of its members as the library has. */
  statistics?(grid: GridDescription): Awaitable<readonly Partial<Statistics>[]>;
  /** The same within a zone: of the cells whose centres it holds, or of each by the share of it that the zone covers. */
  zonalStatistics?(
    grid: GridDescription,
    zone: Surface,
    weighting: 'area' | 'centre',
  ): Awaitable<readonly Partial<Statistics>[]>;
  /**
   * The lines along which a grid of one band has a level, in the grid's system. Values lie at the centres of cells, and
   * whatever a line does beyond the outermost centres is passed over.
   */
  contours?(grid: GridDescription, level: number): Awaitable<readonly (readonly ArrayLike<number>[])[]>;
  /** Every cell of a grid of these sizes, counted from 0, in the order of a sequence rule whose first axis runs fastest. */
  sequence?(type: SequenceType, sizes: number[]): Awaitable<readonly ArrayLike<number>[]>;
  /** The stored samples of a GeoTIFF file: an array a band, row after row. */
  decodeGeoTiff?(bytes: Uint8Array): Awaitable<readonly ArrayLike<number>[]>;
}
