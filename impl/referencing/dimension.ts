import { MismatchedDimensionError } from '../../api/index.js';

/** Throws unless there are exactly `dimension` coordinates. */
export function requireDimension(coordinates: ArrayLike<number>, dimension: number, what: string): void {
  if (coordinates?.length !== dimension) {
    throw new MismatchedDimensionError(
      `${what} needs ${dimension} coordinates, but (${Array.from(coordinates ?? []).join(', ')}) has ${coordinates?.length ?? 0}.`,
    );
  }
}

/** How many interleaved positions an array holds. */
export function countPositions(coordinates: ArrayLike<number>, dimension: number): number {
  if (coordinates.length % dimension !== 0) {
    throw new MismatchedDimensionError(
      `${coordinates.length} coordinates are no whole number of positions with ${dimension} each.`,
    );
  }
  return coordinates.length / dimension;
}
