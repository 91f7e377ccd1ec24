// Tells the format of an input from its content, and opens it.
import { platform } from '#platform';
import { FormatError, UnsupportedError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { type Dataset, OtherFormatError } from '../cf/dataset.js';
import { type GeoTiffInput, isRemote, openBytes } from '../geotiff/input.js';
import type { HttpOptions } from '../io/http-request.js';
import { requireWithin } from '../io/limits.js';
import { decodeText } from '../io/text.js';
import { openClassic } from '../netcdf/classic.js';
import { openNetcdf4 } from '../netcdf/netcdf4.js';
import { adoptStore, folderStore, httpStore, type ZarrStore } from '../zarr/stores.js';
import { openZarr } from '../zarr/zarr.js';
import { zipStore } from '../zarr/zip-store.js';
import { openCoverageJSON } from './coverage-json.js';
import { openGrib } from './grib.js';
import { signatureOf } from './signature.js';

/** A path, a URL, a Blob, bytes, or a store such as zarrita's. */
export type CubeInput = string | URL | Blob | ArrayBufferLike | ArrayBufferView | ZarrStore;

export const isStore = (input: CubeInput): input is ZarrStore => typeof (input as ZarrStore)?.get === 'function';

const NONE = 'It is no NetCDF file, Zarr store or CoverageJSON grid.';
const METADATA_FILE = /(^|[/\\])(zarr\.json|\.zmetadata|\.zgroup)(?=$|\?)/;
const OTHERS = { gzip: 'It is compressed with gzip. Unpack it first.', tiff: 'It is a TIFF, which openGeoTiff reads.' };

async function readJson(source: ByteSource, signal?: AbortSignal): Promise<Dataset> {
  const size = Number.isFinite(source.size) ? source.size : 2 ** 28;
  requireWithin('jsonBytes', size, 'The size in bytes of its JSON');
  const text = decodeText(await source.read(0, size, signal));
  await source.close();
  try {
    return openCoverageJSON(JSON.parse(text));
  } catch (error) {
    if (error instanceof SyntaxError && !/"(Coverage|domain|ranges|parameters)"/.test(text))
      throw new OtherFormatError(NONE);
    throw error instanceof SyntaxError || error instanceof TypeError
      ? new FormatError(`It is cut short or damaged: ${error.message}`)
      : error;
  }
}

async function openFile(
  source: ByteSource,
  wanted: readonly string[],
  signal?: AbortSignal,
): Promise<Dataset | undefined> {
  const signature = await signatureOf(source, signal);
  if (signature === 'classic') return openClassic(source, signal);
  if (signature === 'hdf5') return openNetcdf4(source, signal);
  if (signature === 'zip') return openZarr(await zipStore(source, signal), wanted, signal);
  if (signature === 'json') return readJson(source, signal);
  if (signature === 'grib') return openGrib(source, signal);
  if (signature === 'hdf4')
    throw new UnsupportedError('It is HDF4, which is not supported. Convert it to NetCDF or GeoTIFF with GDAL.');
  throw new OtherFormatError(signature ? OTHERS[signature] : source.size === 0 ? 'It is empty.' : NONE);
}

/** Whether a failure leaves open that the input is of the other kind. A server may refuse the folder of a store. */
export function leavesOpen(error: unknown): boolean {
  const { code, status = 500 } = error as { code?: string; status?: number };
  return error instanceof OtherFormatError || code === 'EISDIR' || status < 500;
}

/** @param wanted - The paths of the arrays to look for in a store that cannot list them. */
export async function openDataset(input: CubeInput, wanted: readonly string[], options: HttpOptions): Promise<Dataset> {
  const { signal } = options;
  const asFile = async () => {
    const source = await openBytes(input as GeoTiffInput, options);
    let dataset: Dataset | undefined;
    try {
      dataset = await openFile(source, wanted, signal);
      return dataset;
    } finally {
      if (!dataset) await source.close();
    }
  };
  const attempts = [asFile];
  if (isStore(input)) attempts[0] = () => openZarr(adoptStore(input), wanted, signal);
  else if ((typeof input === 'string' || input instanceof URL) && !/^(blob|data):/i.test(String(input))) {
    const root = String(input).replace(METADATA_FILE, (_, slash) => slash || './');
    const asStore = () =>
      openZarr(isRemote(input) || !platform.openFile ? httpStore(root, options) : folderStore(root), wanted, signal);
    // The name only decides which is tried first.
    attempts.splice(/(\.zarr|\/)(\?|$)/i.test(root) ? 0 : 1, 0, asStore);
  }
  let failure: (Error & { code?: string }) | undefined;
  for (const attempt of attempts) {
    try {
      const dataset = await attempt();
      if (dataset) return dataset;
    } catch (error) {
      if (!leavesOpen(error) || (error as Error).message === OTHERS.tiff) throw error;
      failure ??= error as Error;
    }
  }
  throw failure?.code === 'EISDIR'
    ? new OtherFormatError('It is a folder, and no Zarr store.')
    : (failure ?? new OtherFormatError(NONE));
}
