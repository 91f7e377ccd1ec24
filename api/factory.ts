import type { Statistics } from './coverage/coverage-source.js';
import type { CoverageStack } from './coverage/coverage-stack.js';
import type { DiscreteCurveCoverage } from './coverage/discrete-curve-coverage.js';
import type { DiscretePointCoverage } from './coverage/discrete-point-coverage.js';
import type { DiscreteSolidCoverage } from './coverage/discrete-solid-coverage.js';
import type { DiscreteSurfaceCoverage } from './coverage/discrete-surface-coverage.js';
import type { SegmentedCurveCoverage } from './coverage/segmented-curve-coverage.js';
import type { ThiessenPolygonCoverage } from './coverage/thiessen-polygon-coverage.js';
import type { TinCoverage } from './coverage/tin-coverage.js';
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

/** Builds coverages from plain data. The conformance suite drives an implementation through it. */
export interface CoverageFactory {
  /** A raster. */
  createGridCoverage(grid: GridDescription): GridCoverage;
  /** Values at the points of a grid. */
  createDiscreteGridPointCoverage(grid: GridDescription): DiscreteGridPointCoverage;
  /** A surface between the points of a grid. */
  createContinuousQuadrilateralGridCoverage(grid: GridDescription): ContinuousQuadrilateralGridCoverage;
  /** Hexagons around the points of a grid whose two steps are equally long and 60° or 120° apart. */
  createHexagonalGridCoverage(grid: GridDescription): HexagonalGridCoverage;
  /** Values at scattered points. */
  createDiscretePointCoverage(points: PointsDescription): DiscretePointCoverage;
  /** Values on curves. */
  createDiscreteCurveCoverage(curves: ShapesDescription<Curve>): DiscreteCurveCoverage;
  /** Values on surfaces. */
  createDiscreteSurfaceCoverage(surfaces: ShapesDescription<Surface>): DiscreteSurfaceCoverage;
  /** Values in solids. */
  createDiscreteSolidCoverage(solids: ShapesDescription<Solid>): DiscreteSolidCoverage;
  /** A TIN: Delaunay, unless triangles are given. */
  createTinCoverage(points: TinDescription): TinCoverage;
  /** Thiessen polygons. */
  createThiessenPolygonCoverage(points: ThiessenDescription): ThiessenPolygonCoverage;
  /** Values that vary along curves. */
  createSegmentedCurveCoverage(curves: SegmentedCurvesDescription): SegmentedCurveCoverage;
  /** Grids piled along one more axis. */
  createCoverageStack(stack: StackDescription): CoverageStack;
  /** A regular grid without values. */
  createRectifiedGrid(grid: GridGeometryDescription): RectifiedGrid;
  /** A curvilinear grid without values. */
  createReferenceableGrid(grid: ReferenceableGridDescription): ReferenceableGrid;
  /** Records laid onto a grid by a sequence rule. */
  createGridValuesMatrix(matrix: ValuesMatrixDescription): GridValuesMatrix;
  /** A tiled image, writable where the implementation has such images. */
  createImage(image: ImageDescription): RenderedImage;
  /** A cursor over an image from `createImage`. */
  createPixelIterator(image: RenderedImage, options?: PixelIteratorOptions): PixelIterator;
}

/** How a cell of a new grid gets its value. `average` and `mode` are for shrinking. */
export type ResamplingMethod = 'nearest-neighbour' | 'bilinear' | 'bicubic' | 'average' | 'mode';

/** What a factory may also offer for the conformance classes `grid-geometry`, `geotiff` and `processing`. */
export interface CoverageOperations {
  /** A grid geometry of these parts. */
  createGridGeometry(parts: GridGeometryOptions): GeneralGridGeometry;
  /** The same, for an image. */
  createGridGeometry2D(parts: GridGeometryOptions): GeneralGridGeometry2D;
  /** The coverage in a GeoTIFF file. */
  readGeoTiff(bytes: Uint8Array): Promise<GridCoverage>;
  /** The cells of a GeoTIFF file that an envelope overlaps, without loading the rest. */
  readGeoTiffWindow(bytes: Uint8Array, envelope: EnvelopeLike): Promise<GridCoverage>;
  /** The coverage on another grid. Cells without a source are missing. */
  resample(
    coverage: GridCoverage,
    options: { readonly grid: GridGeometryDescription; readonly method: ResamplingMethod },
  ): GridCoverage;
  /** The cells that an envelope overlaps. */
  crop(coverage: GridCoverage, envelope: EnvelopeLike): GridCoverage;
  /** Each real value × `scale` + `offset`. */
  rescale(coverage: GridCoverage, options: { readonly scale: number; readonly offset: number }): GridCoverage;
  /** The coverages joined. Where several have a value, the first gives it. */
  mosaic(coverages: readonly GridCoverage[]): GridCoverage;
  /** Only these bands, in this order. */
  selectBands(coverage: GridCoverage, bands: readonly number[]): GridCoverage;
  /** A summary of each band. */
  statistics(coverage: GridCoverage): readonly Statistics[];
  /** A summary of each band within a zone, each cell weighted by the share of it that the zone covers. */
  zonalStatistics(
    coverage: GridCoverage,
    zone: Surface,
    options: { readonly weighting: 'area' | 'centre' },
  ): readonly Statistics[];
}
