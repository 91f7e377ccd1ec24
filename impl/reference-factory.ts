import type {
  CoverageFactory,
  CoverageOperations,
  Curve,
  DiscreteCurveCoverage,
  DiscreteGridPointCoverage,
  DiscretePointCoverage,
  DiscreteSolidCoverage,
  DiscreteSurfaceCoverage,
  GridDescription,
  HexagonalGridCoverage,
  PointsDescription,
  SegmentedCurveCoverage,
  SegmentedCurvesDescription,
  ShapesDescription,
  Solid,
  Surface,
  ThiessenDescription,
  ThiessenPolygonCoverage,
  TinCoverage,
  TinDescription,
  WarpMethod,
  ZoneLike,
} from '../api/index.js';
import { HexagonalView } from './coverage/continuous/hexagonal-coverage.js';
import { toContinuousGrid } from './coverage/continuous/quadrilateral-coverage.js';
import { CurveCoverage } from './coverage/continuous/segmented-curve-coverage.js';
import { VoronoiCoverage } from './coverage/continuous/thiessen-coverage.js';
import { TriangulatedCoverage } from './coverage/continuous/tin-coverage.js';
import { pointSet, shapeSet } from './coverage/core/pair-set.js';
import { ShapeCoverage } from './coverage/discrete/discrete-coverage.js';
import { toDiscreteGrid } from './coverage/discrete/grid-view.js';
import type { AbstractGridCoverage } from './coverage/raster/abstract-grid-coverage.js';
import { describedCoverage, describedGeometry } from './coverage/raster/described-grid.js';
import { CoverageStack } from './coverage/stack/coverage-stack.js';
import { GridGeometry } from './grid/grid-geometry.js';
import { GridGeometry2D } from './grid/grid-geometry-2d.js';
import { AffineGrid } from './grid/rectified-grid.js';
import { CurvilinearGrid } from './grid/referenceable-grid.js';
import { createValuesMatrix } from './grid/values-matrix.js';
import { MemoryImage } from './image/memory-image.js';
import { PixelIterator } from './image/pixel-iterator.js';
import { crop, mosaic, resample, rescale, selectBands } from './processing/operations.js';
import { statistics, zonalStatistics } from './processing/statistics/statistics.js';

/** The members of {@link referenceFactory}, with the optional ones that ours always have. */
export interface ReferenceFactory extends CoverageFactory, CoverageOperations<WarpMethod, ZoneLike> {
  /** A {@link GridCoverage2D}, unless more than two axes are longer than one cell. */
  createGridCoverage(grid: GridDescription): AbstractGridCoverage;
  createDiscreteGridPointCoverage(grid: GridDescription): Locatable<DiscreteGridPointCoverage>;
  createHexagonalGridCoverage(grid: GridDescription): Locatable<HexagonalGridCoverage>;
  createDiscretePointCoverage(points: PointsDescription): Locatable<DiscretePointCoverage>;
  createDiscreteCurveCoverage(curves: ShapesDescription<Curve>): Locatable<DiscreteCurveCoverage>;
  createDiscreteSurfaceCoverage(surfaces: ShapesDescription<Surface>): Locatable<DiscreteSurfaceCoverage>;
  createDiscreteSolidCoverage(solids: ShapesDescription<Solid>): Locatable<DiscreteSolidCoverage>;
  createTinCoverage(points: TinDescription): Locatable<TinCoverage>;
  createThiessenPolygonCoverage(points: ThiessenDescription): Locatable<ThiessenPolygonCoverage>;
  createSegmentedCurveCoverage(curves: SegmentedCurvesDescription): Locatable<SegmentedCurveCoverage>;
}

/** A coverage whose optional `locate` and `elements` are there. */
export type Locatable<C extends { locate?: unknown; elements?: unknown }> = C &
  Required<Pick<C, 'locate' | 'elements'>>;

/**
 * Builds every kind of coverage from plain data. It is what `geocoverage check reference` tests.
 *
 * @example
 * ```ts
 * import { referenceFactory } from 'geocoverage';
 *
 * const stations = referenceFactory.createDiscretePointCoverage({
 *   crs: 'OGC:CRS84',
 *   points: [
 *     { position: [12.5, 41.9], value: { rain: 3 } },
 *     { position: [9.2, 45.5], value: { rain: 8 } },
 *   ],
 * });
 * console.log(stations.find([10, 45])[0].value); // → { rain: 8 }
 * ```
 */
export const referenceFactory: ReferenceFactory = {
  createGridCoverage: (grid) => describedCoverage(grid),
  createDiscreteGridPointCoverage: (grid) => toDiscreteGrid(plainGrid(grid)),
  createContinuousQuadrilateralGridCoverage: (grid) =>
    toContinuousGrid(plainGrid(grid), grid.interpolation ?? 'nearest-neighbour'),
  createHexagonalGridCoverage: (grid) => new HexagonalView(plainGrid(grid), grid.interpolation),
  createDiscretePointCoverage: (points) => new ShapeCoverage(pointSet(points).set, points),
  createDiscreteCurveCoverage: (curves) =>
    new ShapeCoverage(shapeSet(curves, ['LineString', 'MultiLineString']), curves),
  createDiscreteSurfaceCoverage: (surfaces) =>
    new ShapeCoverage(shapeSet(surfaces, ['Polygon', 'MultiPolygon']), surfaces),
  createDiscreteSolidCoverage: (solids) => new ShapeCoverage(shapeSet(solids, ['Solid']), solids),
  createTinCoverage: (points) => new TriangulatedCoverage(points),
  createThiessenPolygonCoverage: (points) => new VoronoiCoverage(points),
  createSegmentedCurveCoverage: (curves) => new CurveCoverage(curves),
  createCoverageStack: ({ slices, interpolationEnabled }) =>
    new CoverageStack(
      slices?.map(({ z, grid }) => ({ z, coverage: describedCoverage(grid) })),
      { interpolationEnabled },
    ),
  createGridGeometry: (parts) => new GridGeometry(parts),
  createGridGeometry2D: (parts) => new GridGeometry2D(parts),
  createRectifiedGrid: (grid) => new AffineGrid(describedGeometry(grid)),
  createReferenceableGrid: (grid) => new CurvilinearGrid(grid),
  createGridValuesMatrix: (matrix) => createValuesMatrix(matrix),
  createImage: (image) => new MemoryImage({ ...image, writable: true }),
  createPixelIterator: (image, options) => new PixelIterator(image, options),
  // Loaded when first used, so that a bundle which only builds coverages leaves the TIFF decoders out of its main chunk.
  readGeoTiff: async (bytes) => (await import('./formats/geotiff/open.js')).readGeoTiff(bytes),
  readGeoTiffWindow: async (bytes, envelope) =>
    (await import('./formats/geotiff/open.js')).readGeoTiff(bytes, { envelope }),
  resample,
  crop,
  rescale,
  mosaic,
  selectBands,
  statistics,
  zonalStatistics,
};

/** The raster under a description that names a method which only an ISO view of it has. */
function plainGrid(grid: GridDescription): AbstractGridCoverage {
  return describedCoverage({ ...grid, interpolation: undefined });
}
