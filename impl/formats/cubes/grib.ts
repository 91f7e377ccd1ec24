// GRIB is not read. Its messages are only counted, so that a user learns what the file holds.
import { UnsupportedError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import type { Dataset, StoredArray } from '../cf/dataset.js';
import { pagedSource, readExactly } from '../io/byte-source.js';

const REFUSAL = 'is in GRIB, which has to be converted to NetCDF or GeoTIFF first';
const MOST_MESSAGES = 100_000;
/** The commonest parameters of edition 2, by discipline, category and number. */
const PARAMETERS = new Map([
  ['0.0.0', 'temperature'],
  ['0.0.6', 'dew point temperature'],
  ['0.1.0', 'specific humidity'],
  ['0.1.1', 'relative humidity'],
  ['0.1.8', 'total precipitation'],
  ['0.2.2', 'u-component of wind'],
  ['0.2.3', 'v-component of wind'],
  ['0.3.0', 'pressure'],
  ['0.3.1', 'pressure at mean sea level'],
  ['0.3.4', 'geopotential'],
  ['0.3.5', 'geopotential height'],
  ['0.6.1', 'total cloud cover'],
]);

const bigEndian = (bytes: Uint8Array) => bytes.reduce((sum, byte) => sum * 256 + byte, 0);

/** Where the next message starts. Bulletins put a heading before each. */
export function gribStart(bytes: Uint8Array): number {
  return bytes.findIndex((_, i) => bigEndian(bytes.subarray(i, i + 4)) === 0x47524942 && [1, 2].includes(bytes[i + 7]));
}

export async function openGrib(file: ByteSource, signal?: AbortSignal): Promise<Dataset> {
  const source = pagedSource(file);
  const read = (offset: number, length: number) => readExactly(source, offset, length, 'a GRIB message', signal);
  const counts = new Map<string, number>();
  for (let at = 0, messages = 0; messages < MOST_MESSAGES; messages++) {
    const skipped = gribStart(await source.read(at, 256, signal));
    if (skipped < 0) break;
    const start = await read(at + skipped, 17);
    let code = `${start[11]}.${start[16]}`;
    for (let section = at + skipped + 16, n = 0; start[7] === 2 && n < 4; n++) {
      const head = await read(section, 11);
      code = `${start[6]}.${head[9]}.${head[10]}`;
      if (head[4] === 4) break;
      section += bigEndian(head.subarray(0, 4));
    }
    counts.set(code, (counts.get(code) ?? 0) + 1);
    at += skipped + Math.max(16, bigEndian(start[7] === 2 ? start.subarray(8, 16) : start.subarray(4, 7)));
  }
  const arrays = [...counts].map(
    ([code, count]): StoredArray => ({
      path: `parameter ${code}`,
      dimensions: ['message'],
      shape: [count],
      type: 'other',
      attributes: new Map([['long_name', PARAMETERS.get(code)]]),
      read: () => Promise.reject(new UnsupportedError(`It ${REFUSAL}.`)),
    }),
  );
  return {
    format: 'GRIB',
    refusal: REFUSAL,
    arrays: new Map(arrays.map((array) => [array.path, array])),
    groups: new Map(),
    close: () => file.close(),
  };
}
