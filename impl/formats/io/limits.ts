import { UnsupportedError } from '../../../api/index.js';

/** What a file may make us allocate at once. Each is far above what real files need. */
export const LIMITS = {
  /** Image directories in one TIFF. */
  directories: 4096,
  /** Tags in one directory. */
  tags: 4096,
  /** Bytes in one tag, other than the tile offsets and sizes, which are read in pages. */
  tagBytes: 2 ** 26,
  /** Bytes in one tile or strip, compressed or not. */
  blockBytes: 2 ** 30,
  /** Bytes in a sidecar text file. */
  sidecarBytes: 2 ** 26,
  /** Bytes in the header of a classic NetCDF file, the metadata of a Zarr store or the directory of a zip file. */
  headerBytes: 2 ** 26,
  /** Bytes of CoverageJSON. */
  jsonBytes: 2 ** 28,
  /** Steps of one axis of a cube, or points of a curvilinear grid. */
  coordinates: 2 ** 26,
  /** Bytes of a file that has to be fetched whole. */
  downloadBytes: 2 ** 30,
} as const;

export function requireWithin(limit: keyof typeof LIMITS, amount: number, what: string): void {
  if (!(amount <= LIMITS[limit]))
    throw new UnsupportedError(`${what} is ${amount}, above the limit of ${LIMITS[limit]}. The file may be damaged.`);
}
