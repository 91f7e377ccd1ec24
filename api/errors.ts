// Each error spells out its name, because callers recognise errors by name and minifiers rename classes.

/**
 * The coverage has no answer of the kind asked for, such as a fraction read as an integer.
 *
 * @example
 * ```ts
 * import { CannotEvaluateError, GridCoverageFactory } from 'geocoverage';
 *
 * const rain = new GridCoverageFactory().fromMatrix([[1.5]], { envelope: { lower: [10, 40], upper: [11, 41] } });
 * try {
 *   rain.evaluateAsInteger([10.5, 40.5]); // 1.5 is no integer
 * } catch (error) {
 *   console.log(error instanceof CannotEvaluateError); // → true
 * }
 * ```
 */
export class CannotEvaluateError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'CannotEvaluateError';
}

/**
 * The position is outside the coverage's envelope.
 *
 * @example
 * ```ts
 * import { lonLat, PointOutsideCoverageError, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * try {
 *   dem.evaluate(lonLat(12.5, 41.9));
 * } catch (error) {
 *   console.log(error instanceof PointOutsideCoverageError); // → true
 * }
 * ```
 * @uml CV_PointOutsideCoverage OGC 01-004
 */
export class PointOutsideCoverageError extends CannotEvaluateError {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'PointOutsideCoverageError';
}

/**
 * A range of cells is empty or reaches beyond the grid.
 *
 * @example
 * ```ts
 * import { InvalidRangeError, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif'); // 300×300 cells, numbered 0 to 299
 * try {
 *   dem.getDataBlockAsDouble({ low: [0, 0], high: [300, 300] });
 * } catch (error) {
 *   console.log(error instanceof InvalidRangeError); // → true
 * }
 * ```
 * @uml GC_InvalidRange OGC 01-004
 */
export class InvalidRangeError extends RangeError {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'InvalidRangeError';
}

/**
 * Something tried to write to a read-only coverage or image.
 *
 * @example
 * ```ts
 * import { GridNotEditableError, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * try {
 *   dem.setDataBlockAsDouble({ low: [0, 0], high: [0, 0] }, [120]); // write to dem.copy({ editable: true }) instead
 * } catch (error) {
 *   console.log(error instanceof GridNotEditableError); // → true
 * }
 * ```
 * @uml GC_GridNotEditable OGC 01-004
 */
export class GridNotEditableError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'GridNotEditableError';
}

/**
 * A grid geometry lacks the part asked for, or its parts contradict each other.
 *
 * @example
 * ```ts
 * import { GridGeometry, InvalidGridGeometryError } from 'geocoverage';
 *
 * const grid = new GridGeometry({ extent: { low: [0, 0], high: [9, 9] } });
 * try {
 *   grid.getGridToCRS('centre'); // nothing says where the cells lie
 * } catch (error) {
 *   console.log(error instanceof InvalidGridGeometryError); // → true
 * }
 * ```
 */
export class InvalidGridGeometryError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'InvalidGridGeometryError';
}

/**
 * Two things that must have the same number of dimensions do not.
 *
 * @example
 * ```ts
 * import { MismatchedDimensionError, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * try {
 *   dem.evaluate([600_015, 5_000_015, 0]); // three coordinates for two axes
 * } catch (error) {
 *   console.log(error instanceof MismatchedDimensionError); // → true
 * }
 * ```
 */
export class MismatchedDimensionError extends RangeError {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'MismatchedDimensionError';
}

/**
 * The coverage has no metadata of that name.
 *
 * @example
 * ```ts
 * import { MetadataNameNotFoundError, readGeoTiff } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * try {
 *   dem.getMetadataValue('sensor'); // dem.metadataNames lists those that it has
 * } catch (error) {
 *   console.log(error instanceof MetadataNameNotFoundError); // → true
 * }
 * ```
 */
export class MetadataNameNotFoundError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'MetadataNameNotFoundError';
}

/**
 * A text names no known coordinate reference system.
 *
 * @example
 * ```ts
 * import { parseCRS, UnknownCRSError } from 'geocoverage';
 *
 * try {
 *   parseCRS('EPSG:999999');
 * } catch (error) {
 *   console.log(error instanceof UnknownCRSError); // → true
 * }
 * ```
 */
export class UnknownCRSError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'UnknownCRSError';
}

/**
 * There is no transform between two systems, or a position has no image under one.
 *
 * @example
 * ```ts
 * import { findTransform, TransformError } from 'geocoverage';
 *
 * const toMercator = findTransform('OGC:CRS84', 'EPSG:3857');
 * try {
 *   toMercator.transform([0, 90]); // Mercator cannot show a pole
 * } catch (error) {
 *   console.log(error instanceof TransformError); // → true
 * }
 * ```
 */
export class TransformError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'TransformError';
}

/**
 * The input is valid but uses something that this implementation does not offer, or exceeds one of its limits.
 *
 * @example
 * ```ts
 * import { readGeoTiff, render, UnsupportedError } from 'geocoverage';
 *
 * const dem = await readGeoTiff('dem.tif');
 * try {
 *   render(dem, { width: 1_000_000 }); // too large a picture
 * } catch (error) {
 *   console.log(error instanceof UnsupportedError); // → true
 * }
 * ```
 */
export class UnsupportedError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'UnsupportedError';
}

/**
 * A file or text is empty, cut short, damaged, or not of the format expected.
 *
 * @example
 * ```ts
 * import { FormatError, readGeoTiff } from 'geocoverage';
 *
 * try {
 *   await readGeoTiff(new TextEncoder().encode('<html>Not found</html>'));
 * } catch (error) {
 *   console.log(error instanceof FormatError); // → true
 * }
 * ```
 */
export class FormatError extends Error {
  /** Compare this in place of `instanceof` when the error may come from another implementation. */
  override name = 'FormatError';
}
