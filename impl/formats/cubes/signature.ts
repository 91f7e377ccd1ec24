import type { ByteSource } from '../../platform/platform.js';
import { gribStart } from './grib.js';

export type Signature = 'classic' | 'hdf5' | 'zip' | 'json' | 'grib' | 'hdf4' | 'gzip' | 'tiff';

const STARTS: readonly (readonly [Signature, readonly string[]])[] = [
  ['tiff', ['II*\0', 'MM\0*', 'II+\0', 'MM\0+']],
  ['classic', ['CDF\x01', 'CDF\x02', 'CDF\x05']],
  ['zip', ['PK\x03\x04']],
  ['hdf4', ['\x0e\x03\x13\x01']],
  ['gzip', ['\x1f\x8b']],
];

/** What a file is, by its first bytes. */
export async function signatureOf(source: ByteSource, signal?: AbortSignal): Promise<Signature | undefined> {
  const bytes = await source.read(0, 4104, signal);
  const text = String.fromCharCode(...bytes);
  const known = STARTS.find(([, starts]) => starts.some((start) => text.startsWith(start)))?.[0];
  if (known) return known;
  // HDF5 may follow a block of the user's own.
  if ([0, 512, 1024, 2048, 4096].some((at) => text.startsWith('\x89HDF\r\n\x1a\n', at))) return 'hdf5';
  if (/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*\{/.test(text.slice(0, 256).replaceAll('\0', ''))) return 'json';
  return gribStart(bytes.subarray(0, 256)) < 0 ? undefined : 'grib';
}
