/**
 * The reference implementation. It also exports all of `geocoverage/api`; where a class here shares its name with an
 * interface there, the name is the class.
 *
 * @module geocoverage
 */

export * from '../api/index.js';
export {
  type Formula,
  type FunctionCoverageOptions,
  functionCoverage,
} from './coverage/continuous/function-coverage.js';
export { toContinuousGrid } from './coverage/continuous/quadrilateral-coverage.js';
export { AbstractCoverage, type CoverageOptions } from './coverage/core/abstract-coverage.js';
export { SpatioTemporalCoverage } from './coverage/derived/spatio-temporal.js';
export { transformCoverage } from './coverage/derived/transformed-coverage.js';
export { toDiscreteSurfaces } from './coverage/discrete/discrete-coverage.js';
export { toDiscreteGrid } from './coverage/discrete/grid-view.js';
export { DEFAULT_RAMP, type RenderStyle } from './coverage/drawing/painter.js';
export { type RenderOptions, render } from './coverage/drawing/render.js';
export { AbstractGridCoverage, type GridCoverageOptions } from './coverage/raster/abstract-grid-coverage.js';
export { toGridCoverage2D } from './coverage/raster/adopt.js';
export { GridCoverage2D, type WorkOptions } from './coverage/raster/grid-coverage-2d.js';
export {
  GridCoverageFactory,
  type GridDataOptions,
  type GridFactoryOptions,
  type GridSize,
} from './coverage/raster/grid-coverage-factory.js';
export {
  type GridHeader,
  GridSource,
  type GridSourceOptions,
  type ReadContext,
} from './coverage/raster/grid-source.js';
export type { GridCoverage2DOptions, ViewType } from './coverage/raster/raster-parts.js';
export { CoverageStack, type StackEvent, type StackOptions, type StackSlice } from './coverage/stack/coverage-stack.js';
export type { StackLevel } from './coverage/stack/levels.js';
export { type SourceSlice, StackSource } from './coverage/stack/stack-source.js';
export { GridSampleDimension } from './coverage/values/sample-dimension.js';
export { fromGeoraster, type Georaster, type ParsedGeoraster, toGeoraster } from './formats/bridges/georaster.js';
export { fromGeoTiffImage, type GeoTiffImageLike } from './formats/bridges/geotiff-js.js';
export { fromStridedArray, type StridedArray, toStridedArray } from './formats/bridges/strided-array.js';
export type { CoverageJSON, CoverageJSONAxis } from './formats/coverage-json/document.js';
export { fromCoverageJSON } from './formats/coverage-json/read.js';
export { toCoverageJSON } from './formats/coverage-json/write.js';
export { fromGeoJSON, type GeoJSONOptions, toGeoJSON } from './formats/geojson/geojson.js';
export { toGeoTransform } from './formats/geotiff/georeferencing.js';
export type { GeoTiffInput, OpenOptions, SidecarKind } from './formats/geotiff/input.js';
export { openGeoTiff, readGeoTiff } from './formats/geotiff/open.js';
export { type EncodeOptions, encodeGeoTiff, writeGeoTiff } from './formats/geotiff/write.js';
export type { HttpOptions } from './formats/io/http-source.js';
export { transformEnvelope } from './geometry/transform-envelope.js';
export { GridGeometry } from './grid/grid-geometry.js';
export { GridGeometry2D } from './grid/grid-geometry-2d.js';
export { type BlockIterator, type BlockOptions, type ImageBlock, iterateBlocks } from './image/block-iterator.js';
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
export { setWarningHandler } from './platform/warnings.js';
export type {
  CellFunction,
  MapCellsOptions,
  Operator,
  RescaleOptions,
  ResultOptions,
} from './processing/cells/arithmetic.js';
export type { CombineOptions } from './processing/cells/bands.js';
export { type ContourOptions, contours } from './processing/contours/contours.js';
export type { CommonOptions, InputOptions, NoData } from './processing/core/common-options.js';
export type { Derived, Operation, OperationPlan, RasterInput, TilingOptions } from './processing/core/operation.js';
export type { TargetGridOptions } from './processing/core/target-grid.js';
export type { MosaicOptions } from './processing/mosaic/mosaic.js';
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
export { type Histogram, type HistogramOptions, histogram, histogramAsync } from './processing/statistics/histogram.js';
export {
  type StatisticsOptions,
  statistics,
  statisticsAsync,
  type ZonalOptions,
  zonalStatistics,
  zonalStatisticsAsync,
} from './processing/statistics/statistics.js';
export { GridMapping } from './processing/warp/grid-mapping.js';
export type { AffineOptions, ResampleOptions, ScaleOptions, WarpOptions } from './processing/warp/resample.js';
export { type Locatable, type ReferenceFactory, referenceFactory } from './reference-factory.js';
export { eastingFirst, horizontalCRS } from './referencing/axes.js';
export type { CoordinateTransform } from './referencing/coordinate-transform.js';
export { registerDatumGrid } from './referencing/datum-grids.js';
export { findTransform } from './referencing/find-transform.js';
export { parseCRS } from './referencing/parse-crs.js';
export { sameCRS } from './referencing/same-crs.js';
