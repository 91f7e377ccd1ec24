import type { Matrix } from '../../api/index.js';
import type { Pair } from './fixtures.js';

/** What a GeoTIFF holds. */
export interface Image {
  /** An EPSG code, or else any text that `transform` takes. Absent if the file names no system. */
  readonly system?: string;
  /** From a column and row to the centre of that cell, easting first. */
  readonly gridToCRS: Matrix;
  readonly size: Pair;
  /** Real values, row by row, with NaN for missing ones. */
  readonly bands: readonly ArrayLike<number>[];
}

/** What checking a server needs, and the suite has no code of its own for. */
export interface Readers {
  /** Refuses a file of more than `mostValues` before it decodes it. */
  readGeoTiff(bytes: Uint8Array, mostValues: number): Promise<Image>;
  /** Easting first on both sides. It throws for an unknown system, and gives NaN where a position has no image. */
  transform(from: string, to: string): (position: Pair) => Pair;
}
