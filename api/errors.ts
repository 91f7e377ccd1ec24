// Each error spells out its name, because callers recognise errors by name and minifiers rename classes.

/** The coverage has no answer of the kind asked for, such as a fraction read as an integer. */
export class CannotEvaluateError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'CannotEvaluateError';
}

/**
 * The position is outside the coverage's envelope.
 *
 * @uml CV_PointOutsideCoverage OGC 01-004
 */
export class PointOutsideCoverageError extends CannotEvaluateError {
  /** What identifies it, whichever library threw it. */
  override name = 'PointOutsideCoverageError';
}

/**
 * A range of cells is empty or reaches beyond the grid.
 *
 * @uml GC_InvalidRange OGC 01-004
 */
export class InvalidRangeError extends RangeError {
  /** What identifies it, whichever library threw it. */
  override name = 'InvalidRangeError';
}

/**
 * Something tried to write to a read-only coverage or image.
 *
 * @uml GC_GridNotEditable OGC 01-004
 */
export class GridNotEditableError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'GridNotEditableError';
}

/** A grid geometry lacks the part asked for, or its parts contradict each other. */
export class InvalidGridGeometryError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'InvalidGridGeometryError';
}

/** Two things that must have the same number of dimensions do not. */
export class MismatchedDimensionError extends RangeError {
  /** What identifies it, whichever library threw it. */
  override name = 'MismatchedDimensionError';
}

/** The coverage has no metadata of that name. */
export class MetadataNameNotFoundError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'MetadataNameNotFoundError';
}

/** A text names no known coordinate reference system. */
export class UnknownCRSError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'UnknownCRSError';
}

/** There is no transform between two systems, or a position has no image under one. */
export class TransformError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'TransformError';
}

/** The input is valid but uses something that this implementation does not offer, or exceeds one of its limits. */
export class UnsupportedError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'UnsupportedError';
}

/** A file or text is empty, cut short, damaged, or not of the format expected. */
export class FormatError extends Error {
  /** What identifies it, whichever library threw it. */
  override name = 'FormatError';
}
