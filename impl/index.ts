/**
 * The reference implementation. It also exports all of `geocoverage/api`; where a class here shares its name with an
 * interface there, the name is the class.
 *
 * @module geocoverage
 */

export * from '../api/index.js';
export { AbstractCoverage, type CoverageOptions } from './coverage/abstract-coverage.js';
export { AbstractGridCoverage, type GridCoverageOptions } from './coverage/abstract-grid-coverage.js';
export { toGridCoverage2D } from './coverage/adopt.js';
export { type ContourOptions, contours } from './coverage/contours.js';
export { CoverageStack, type StackEvent, type StackOptions, type StackSlice } from './coverage/coverage-stack.js';
export { toDiscreteSurfaces } from './coverage/discrete-coverage.js';
export { type Formula, type FunctionCoverageOptions, functionCoverage } from './coverage/function-coverage.js';
export { fromGeoJSON, type GeoJSONOptions, type GeometryCollection, toGeoJSON } from './coverage/geojson.js';
export {
  GridCoverage2D,
  type GridCoverage2DOptions,
  type ViewType,
  type WorkOptions,
} from './coverage/grid-coverage-2d.js';
export {
  GridCoverageFactory,
  type GridDataOptions,
  type GridFactoryOptions,
  type GridSize,
} from './coverage/grid-coverage-factory.js';
export { type GridHeader, GridSource, type GridSourceOptions, type ReadContext } from './coverage/grid-source.js';
export { toDiscreteGrid } from './coverage/grid-view.js';
export type { StackLevel } from './coverage/levels.js';
export { DEFAULT_RAMP, type RenderStyle } from './coverage/painter.js';
export { toContinuousGrid } from './coverage/quadrilateral-coverage.js';
export { type RenderOptions, render } from './coverage/render.js';
export { GridSampleDimension } from './coverage/sample-dimension.js';
export { SpatioTemporalCoverage } from './coverage/spatio-temporal.js';
export { type SourceSlice, StackSource } from './coverage/stack-source.js';
export { transformCoverage } from './coverage/transformed-coverage.js';
export type { CoverageJSON, CoverageJSONAxis } from './formats/coverage-json/document.js';
export { fromCoverageJSON } from './formats/coverage-json/read.js';
export { toCoverageJSON } from './formats/coverage-json/write.js';
export { fromGeoraster, type Georaster, type ParsedGeoraster, toGeoraster } from './formats/georaster.js';
export { toGeoTransform } from './formats/geotiff/georeferencing.js';
export type { GeoTiffInput, OpenOptions, SidecarKind } from './formats/geotiff/input.js';
export { openGeoTiff, readGeoTiff } from './formats/geotiff/open.js';
export { type EncodeOptions, encodeGeoTiff, writeGeoTiff } from './formats/geotiff/write.js';
export { fromGeoTiffImage, type GeoTiffImageLike } from './formats/geotiff-js.js';
export type { HttpOptions } from './formats/http-source.js';
export { fromStridedArray, type StridedArray, toStridedArray } from './formats/strided-array.js';
export { transformEnvelope } from './geometry/transform-envelope.js';
export { GridGeometry } from './grid/grid-geometry.js';
export { GridGeometry2D } from './grid/grid-geometry-2d.js';
export { type BlockOptions, type ImageBlock, iterateBlocks } from './image/block-iterator.js';
export type { Border } from './image/border.js';
export { ComputedImage, type ComputedImageOptions, toPlanarImage } from './image/computed-image.js';
export type { Kernel, Planner, TilePlan } from './image/kernel.js';
export { MemoryImage, type MemoryImageOptions } from './image/memory-image.js';
export { PixelIterator, type PixelSample, type ScanOptions } from './image/pixel-iterator.js';
export { type ImageEvent, PlanarImage } from './image/planar-image.js';
export { type CachedTile, TileCache, type TileCacheOptions } from './image/tile-cache.js';
export type { ImageLayoutOptions, TileIndex } from './image/tile-grid.js';
export {
  type TileEvent,
  type TileRequestOptions,
  TileScheduler,
  type TileSchedulerOptions,
} from './image/tile-scheduler.js';
export type {
  CellFunction,
  MapCellsOptions,
  Operator,
  RescaleOptions,
  ResultOptions,
} from './processing/arithmetic.js';
export type { CombineOptions } from './processing/bands.js';
export type { CommonOptions, InputOptions, NoData } from './processing/common-options.js';
export { GridMapping } from './processing/grid-mapping.js';
export type { MosaicOptions } from './processing/mosaic.js';
export type { Derived, Operation, OperationPlan, RasterInput, TilingOptions } from './processing/operation.js';
export {
  affine,
  arithmetic,
  type Constant,
  crop,
  mapCells,
  mergeBands,
  mosaic,
  resample,
  rescale,
  scale,
  selectBands,
} from './processing/operations.js';
export { type ChainInput, type ProcessChain, Processor, process } from './processing/processor.js';
export type { AffineOptions, ResampleOptions, ScaleOptions, WarpOptions } from './processing/resample.js';
export {
  type Histogram,
  type HistogramOptions,
  histogram,
  histogramAsync,
  statistics,
  statisticsAsync,
  type ZonalOptions,
  zonalStatistics,
  zonalStatisticsAsync,
} from './processing/statistics.js';
export type { TargetGridOptions } from './processing/target-grid.js';
export { type Locatable, type ReferenceFactory, referenceFactory } from './reference-factory.js';
export { eastingFirst, horizontalCRS } from './referencing/axes.js';
export { registerDatumGrid } from './referencing/datum-grids.js';
export { type CoordinateTransform, findTransform } from './referencing/find-transform.js';
export { parseCRS } from './referencing/parse-crs.js';
export { sameCRS } from './referencing/same-crs.js';
