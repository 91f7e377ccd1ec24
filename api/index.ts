/**
 * The interfaces of ISO 19123 and OGC 01-004, to implement and to accept. They have no runtime dependency.
 *
 * @module geocoverage/api
 */

export * from './coverage/common-point-rule.js';
export * from './coverage/continuous-coverage.js';
export * from './coverage/coverage.js';
export * from './coverage/coverage-source.js';
export * from './coverage/coverage-stack.js';
export * from './coverage/discrete-coverage.js';
export * from './coverage/discrete-curve-coverage.js';
export * from './coverage/discrete-point-coverage.js';
export * from './coverage/discrete-solid-coverage.js';
export * from './coverage/discrete-surface-coverage.js';
export * from './coverage/domain-object.js';
export * from './coverage/geometry-value-pair.js';
export * from './coverage/interpolation-method.js';
export * from './coverage/record.js';
export * from './coverage/sample-dimension.js';
export * from './coverage/sample-dimension-codes.js';
export * from './coverage/segmented-curve-coverage.js';
export * from './coverage/thiessen-polygon-coverage.js';
export * from './coverage/tin-coverage.js';
export type * from './cube/cube.js';
export type * from './cube/cube-axis.js';
export * from './descriptions.js';
export * from './errors.js';
export * from './factory.js';
export * from './geometry/envelope.js';
export * from './geometry/extent.js';
export * from './geometry/geometry.js';
export * from './geometry/period.js';
export * from './geometry/position.js';
export * from './grid/continuous-quadrilateral-grid-coverage.js';
export * from './grid/discrete-grid-point-coverage.js';
export type * from './grid/general-grid-geometry.js';
export * from './grid/grid.js';
export * from './grid/grid-coverage.js';
export * from './grid/grid-envelope.js';
export * from './grid/grid-geometry.js';
export * from './grid/grid-packing.js';
export * from './grid/grid-values-matrix.js';
export * from './grid/hexagonal-grid-coverage.js';
export * from './grid/referenceable-grid.js';
export * from './grid/sequence-rule.js';
export * from './grid-description.js';
export * from './image/pixel-iterator.js';
export * from './image/raster.js';
export * from './image/renderable-image.js';
export * from './image/rendered-image.js';
export * from './referencing/crs.js';
export * from './referencing/math-transform.js';
export * from './sized-iterable.js';
