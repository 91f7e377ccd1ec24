import type { QuantileOptions, Statistics } from './coverage/coverage-source.js';
import type { CoverageStack } from './coverage/coverage-stack.js';
import type { DiscreteCurveCoverage } from './coverage/discrete-curve-coverage.js';
import type { DiscretePointCoverage } from './coverage/discrete-point-coverage.js';
import type { DiscreteSolidCoverage } from './coverage/discrete-solid-coverage.js';
import type { DiscreteSurfaceCoverage } from './coverage/discrete-surface-coverage.js';
import type { SegmentedCurveCoverage } from './coverage/segmented-curve-coverage.js';
import type { ThiessenPolygonCoverage } from './coverage/thiessen-polygon-coverage.js';
import type { TinCoverage } from './coverage/tin-coverage.js';
import type { Cube } from './cube/cube.js';
import type {
  ImageDescription,
  PointsDescription,
  ReferenceableGridDescription,
  SegmentedCurvesDescription,
  ShapesDescription,
  StackDescription,
  ThiessenDescription,
  TinDescription,
  ValuesMatrixDescription,
} from './descriptions.js';
import type { EnvelopeLike } from './geometry/envelope.js';
import type { Curve, Solid, Surface } from './geometry/geometry.js';
import type { ContinuousQuadrilateralGridCoverage } from './grid/continuous-quadrilateral-grid-coverage.js';
import type { DiscreteGridPointCoverage } from './grid/discrete-grid-point-coverage.js';
import type { GeneralGridGeometry, GeneralGridGeometry2D, GridGeometryOptions } from './grid/general-grid-geometry.js';
import type { GridCoverage } from './grid/grid-coverage.js';
import type { GridValuesMatrix } from './grid/grid-values-matrix.js';
import type { HexagonalGridCoverage } from './grid/hexagonal-grid-coverage.js';
import type { RectifiedGrid, ReferenceableGrid } from './grid/referenceable-grid.js';
import type { GridDescription, GridGeometryDescription } from './grid-description.js';
import type { PixelIterator, PixelIteratorOptions } from './image/pixel-iterator.js';
import type { RenderedImage } from './image/rendered-image.js';

/**
 * Builds coverages from plain data. The conformance suite drives an implementation through it. A description whose
 * `crs` names no known system throws `UnknownCRSError`.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const tin = referenceFactory.createTinCoverage({
 *   crs: 'EPSG:32633',
 *   points: [
 *     { position: [0, 0], value: { rain: 10 } },
 *     { position: [100, 0], value: { rain: 20 } },
 *     { position: [0, 100], value: { rain: 50 } },
 *   ],
 * });
 * console.log(tin.evaluate([25, 25])); // → [ { rain: 22.5 } ]
 * ```
 */
export interface CoverageFactory {
  /**
   * A raster: one value per band in each cell of a regular grid.
   *
   * @throws `RangeError` if a band has other than one value per cell, or one that `dataType` cannot hold.
   * @throws `InvalidGridGeometryError` if `gridToCRS` is not affine, or gives the cells no area.
   */
  createGridCoverage(grid: GridDescription): GridCoverage;
  /** Values at the points of a grid. */
  createDiscreteGridPointCoverage(grid: GridDescription): DiscreteGridPointCoverage;
  /**
   * A surface between the points of a grid.
   *
   * @throws `RangeError` if an axis has fewer than two points.
   */
  createContinuousQuadrilateralGridCoverage(grid: GridDescription): ContinuousQuadrilateralGridCoverage;
  /**
   * Hexagons around the points of a grid whose two steps are equally long and 60° or 120° apart.
   *
   * @throws `InvalidGridGeometryError` if the steps are otherwise.
   */
  createHexagonalGridCoverage(grid: GridDescription): HexagonalGridCoverage;
  /**
   * Values at scattered points.
   *
   * @throws `RangeError` if there is no point, or a coordinate is not finite.
   * @throws `TypeError` if a field has different types in different records.
   */
  createDiscretePointCoverage(points: PointsDescription): DiscretePointCoverage;
  /** Values on curves, such as the class of each road. */
  createDiscreteCurveCoverage(curves: ShapesDescription<Curve>): DiscreteCurveCoverage;
  /** Values on surfaces, such as soil polygons. */
  createDiscreteSurfaceCoverage(surfaces: ShapesDescription<Surface>): DiscreteSurfaceCoverage;
  /**
   * Values in volumes, such as rock bodies.
   *
   * @throws `RangeError` if the faces of a solid do not close it.
   */
  createDiscreteSolidCoverage(solids: ShapesDescription<Solid>): DiscreteSolidCoverage;
  /**
   * A surface of flat triangles between scattered points: Delaunay's, unless triangles are given.
   *
   * @throws `RangeError` if the points make no triangle, or two at one position have different records.
   */
  createTinCoverage(points: TinDescription): TinCoverage;
  /**
   * An area divided among scattered points, each taking the positions that are nearest to it.
   *
   * @throws `RangeError` if two points at one position have different records.
   */
  createThiessenPolygonCoverage(points: ThiessenDescription): ThiessenPolygonCoverage;
  /**
   * Values that vary along curves.
   *
   * @throws `RangeError` if a curve has no segment, or its parameters do not increase.
   */
  createSegmentedCurveCoverage(curves: SegmentedCurvesDescription): SegmentedCurveCoverage;
  /**
   * Grids piled along one more axis.
   *
   * @throws `RangeError` if there is no slice, or slices overlap or differ in their fields.
   * @throws `TransformError` if the slices are in different systems.
   */
  createCoverageStack(stack: StackDescription): CoverageStack;
  /** A regular grid without values. */
  createRectifiedGrid(grid: GridGeometryDescription): RectifiedGrid;
  /**
   * A curvilinear grid without values.
   *
   * @throws `RangeError` unless each coordinate array has one finite number per grid point.
   */
  createReferenceableGrid(grid: ReferenceableGridDescription): ReferenceableGrid;
  /**
   * Records laid onto a grid by a sequence rule.
   *
   * @throws `RangeError` unless there is one record per grid point, and the rule names each axis once.
   */
  createGridValuesMatrix(matrix: ValuesMatrixDescription): GridValuesMatrix;
  /** A tiled image, writable where the implementation has such images. */
  createImage(image: ImageDescription): RenderedImage;
  /** A cursor over an image from `createImage`. */
  createPixelIterator(image: RenderedImage, options?: PixelIteratorOptions): PixelIterator;
}

/** How a cell of a new grid gets its value. `average` and `mode` are for shrinking. */
export type ResamplingMethod = 'nearest-neighbour' | 'bilinear' | 'bicubic' | 'average' | 'mode';

/** A {@link ResamplingMethod}, or `sum`, which shares each value among the new cells by their overlap and so keeps totals. */
export type WarpMethod = ResamplingMethod | 'sum';

/**
 * What a factory may also offer for the conformance classes `grid-geometry`, `geotiff`, `processing`, `cube` and `cf`.
 *
 * @typeParam Method - The methods that `resample` takes: {@link WarpMethod} if it has `sum` too.
 * @typeParam Zone - The zones that `zonalStatistics` takes: {@link ZoneLike} if it takes collections too.
 * @example
 * ```ts
 * import { type CoverageOperations, referenceFactory } from 'geocoverage';
 *
 * const operations: CoverageOperations = referenceFactory;
 * const raster = referenceFactory.createGridCoverage({
 *   crs: 'EPSG:32633',
 *   extent: { low: [0, 0], high: [1, 1] },
 *   gridToCRS: [[10, 0, 0], [0, 10, 0], [0, 0, 1]], // points 10 m apart, the first at (0, 0)
 *   dataType: 'int16',
 *   bands: [{ name: 'height', values: [10, 20, 30, 40] }],
 * });
 * const doubled = operations.rescale(raster, { scale: 2, offset: 0 });
 * console.log(operations.statistics(doubled)[0].mean); // → 50
 * ```
 */
export interface CoverageOperations<Method extends string = ResamplingMethod, Zone = Surface> {
  /**
   * A grid geometry of these parts.
   *
   * @throws `InvalidGridGeometryError` if the parts contradict each other, or `gridToCRS` comes without its
   * `anchor`.
   * @throws `MismatchedDimensionError` if the parts differ in dimension.
   */
  createGridGeometry(parts: GridGeometryOptions): GeneralGridGeometry;
  /**
   * A grid geometry of these parts, for an image.
   *
   * @throws `InvalidGridGeometryError` if more than two axes are longer than one cell, or as for
   * `createGridGeometry`.
   */
  createGridGeometry2D(parts: GridGeometryOptions): GeneralGridGeometry2D;
  /**
   * The coverage in a GeoTIFF file.
   *
   * @throws `FormatError` if the bytes are no TIFF, or are damaged.
   * @throws `UnsupportedError` if the file uses something that the implementation does not read.
   */
  readGeoTiff(bytes: Uint8Array): Promise<GridCoverage>;
  /**
   * The cells of a GeoTIFF file that an envelope overlaps, without loading the rest.
   *
   * @throws `InvalidRangeError` if the envelope misses the file's cells.
   * @throws `FormatError` if the bytes are no TIFF, or are damaged.
   */
  readGeoTiffWindow(bytes: Uint8Array, envelope: EnvelopeLike): Promise<GridCoverage>;
  /**
   * These variables of a NetCDF file, as a cube. The reference's is `openCube` of `geocoverage/cubes`.
   *
   * @throws `FormatError` if the bytes are no NetCDF file, or are damaged.
   */
  openCube?(bytes: Uint8Array, options: { readonly variables: readonly string[] }): Promise<Cube>;
  /**
   * The coverage on another grid. Cells without a source are missing.
   *
   * @throws `TransformError` if there is no transform between the two systems.
   */
  resample(
    coverage: GridCoverage,
    options: {
      /** The grid of the result. */
      readonly grid: GridGeometryDescription;
      /** How a cell gets its value. */
      readonly method: Method;
      /** Whether bilinear and bicubic widen by the factor of shrinking, so that every source cell counts. */
      readonly antialias?: boolean;
    },
  ): GridCoverage;
  /**
   * The cells that an envelope overlaps.
   *
   * @throws `InvalidRangeError` if it overlaps none.
   */
  crop(coverage: GridCoverage, envelope: EnvelopeLike): GridCoverage;
  /** Each real value × `scale` + `offset`. */
  rescale(coverage: GridCoverage, options: { readonly scale: number; readonly offset: number }): GridCoverage;
  /**
   * The coverages joined. Where several have a value, the first gives it.
   *
   * @throws `RangeError` if there is none, or they differ in their number of bands or in units.
   */
  mosaic(coverages: readonly GridCoverage[]): GridCoverage;
  /**
   * A coverage of only these bands, counted from 0, in this order.
   *
   * @throws `RangeError` if the list is empty or names a band that the coverage lacks.
   */
  selectBands(coverage: GridCoverage, bands: readonly number[]): GridCoverage;
  /** A summary of each band. */
  statistics(coverage: GridCoverage, options?: QuantileOptions): readonly Statistics[];
  /** A summary of each band within a zone, each cell weighted by the share of it that the zone covers. */
  zonalStatistics(
    coverage: GridCoverage,
    zone: Zone,
    options: { readonly weighting: 'area' | 'centre' } & QuantileOptions,
  ): readonly Statistics[];
}
