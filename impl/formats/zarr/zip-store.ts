// A Zarr store in a zip file, read by ranges. zarrita's own does not look at checksums, so damage would pass as data.

import { inflateSync } from 'fflate';
import { FormatError, UnsupportedError } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { OtherFormatError } from '../cf/dataset.js';
import { bytesSource, readExactly } from '../io/byte-source.js';
import { requireWithin } from '../io/limits.js';
import { CRC32, checksum } from './checksum.js';
import { namesIn, readPart, type Store } from './stores.js';

interface Entry {
  readonly encrypted: boolean;
  readonly method: number;
  readonly sum: number;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
}

const SIGNATURE = { end: 0x06054b50, locator: 0x07064b50, entry: 0x02014b50 };
/** In a field of 32 bits, this says that the value is in the zip64 record. */
const ELSEWHERE = 0xffffffff;
const DEFLATED = 8;

const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const long = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function readDirectory(source: ByteSource, signal?: AbortSignal): Promise<Uint8Array> {
  if (!Number.isFinite(source.size))
    throw new UnsupportedError(
      'A zip file is read from its end, and the server hides its size. Have it expose Content-Range.',
    );
  const tail = viewOf(await source.read(Math.max(0, source.size - 65_600), 65_600, signal));
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURE.end) end--;
  if (end < 0) throw new FormatError('It is cut short or damaged: the zip file has no directory at its end.');
  let [length, offset] = [tail.getUint32(end + 12, true), tail.getUint32(end + 16, true)];
  if (end >= 20 && tail.getUint32(end - 20, true) === SIGNATURE.locator) {
    const record = viewOf(await readExactly(source, long(tail, end - 12), 56, 'its zip64 record', signal));
    [length, offset] = [long(record, 40), long(record, 48)];
  }
  requireWithin('headerBytes', length, 'The size in bytes of its zip directory');
  return readExactly(source, offset, length, 'its zip directory', signal);
}

/** By name. Of several with one name, the last is the newest. */
function readEntries(bytes: Uint8Array): Map<string, Entry> {
  const view = viewOf(bytes);
  const entries = new Map<string, Entry>();
  for (let at = 0; at < bytes.length; ) {
    if (view.getUint32(at, true) !== SIGNATURE.entry) throw new FormatError('Its zip directory is damaged.');
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    const extras = at + 46 + nameLength;
    let wide = extras;
    while (wide < extras + extraLength && view.getUint16(wide, true) !== 1) wide += 4 + view.getUint16(wide + 2, true);
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      if (view.getUint32(at + field, true) !== ELSEWHERE) return view.getUint32(at + field, true);
      wide += 8;
      return long(view, wide - 4);
    });
    const name = new TextDecoder()
      .decode(bytes.subarray(at + 46, extras))
      .replaceAll('\\', '/')
      .replace(/^\.?\//, '');
    const [method, sum] = [view.getUint16(at + 10, true), view.getUint32(at + 16, true)];
    entries.set(name, { encrypted: !!(bytes[at + 8] & 1), method, sum, size, packedSize, offset });
    at = extras + extraLength + commentLength;
  }
  return entries;
}

function expand(packed: Uint8Array, size: number): Uint8Array | undefined {
  try {
    return inflateSync(packed, { out: new Uint8Array(size) });
  } catch {
    return undefined;
  }
}

export async function zipStore(source: ByteSource, signal?: AbortSignal): Promise<Store> {
  const entries = await readDirectory(source, signal)
    .then(readEntries)
    .catch((error) =>
      Promise.reject(error.name === 'RangeError' ? new FormatError('Its zip directory is damaged.') : error),
    );
  // Zipping a folder puts its name before every key.
  const [top] = [...entries.keys()]
    .filter((name) => /(^|\/)(zarr\.json|\.z(group|array|metadata))$/.test(name) && !name.startsWith('__MACOSX/'))
    .sort((a, b) => a.split('/').length - b.split('/').length);
  if (top === undefined) throw new OtherFormatError('It is a zip file with no Zarr store in it. Unpack it first.');
  const prefix = top.slice(0, top.lastIndexOf('/') + 1);
  const keys = [...entries.keys()]
    .filter((name) => name.startsWith(prefix) && /(zarr\.json|\.z[a-z]+)$/.test(name))
    .map((name) => name.slice(prefix.length));
  return {
    async read(key, range, signal) {
      const entry = entries.get(prefix + key);
      if (!entry) return undefined;
      const { method, size, offset, packedSize } = entry;
      if (entry.encrypted || (method !== 0 && method !== DEFLATED))
        throw new UnsupportedError(
          `${key} is ${entry.encrypted ? 'encrypted' : `zipped by method ${method}`}, which is not supported.`,
        );
      const header = viewOf(await readExactly(source, offset, 30, key, signal));
      const start = offset + 30 + header.getUint16(26, true) + header.getUint16(28, true);
      const stored: ByteSource = {
        ...source,
        size: packedSize,
        read: (at, length) => source.read(start + at, length, signal),
      };
      if (range && method === 0) return readPart(stored, key, range);
      requireWithin('blockBytes', size, `The size in bytes of ${key}`);
      const packed = await readPart(stored, key);
      // Deflate shrinks by 1,032 to 1 at best.
      const bytes = method === 0 ? packed : size <= 1040 * packed.length ? expand(packed, size) : undefined;
      if (!bytes || checksum(bytes, CRC32) !== entry.sum)
        throw new FormatError(`It is damaged: ${key} fails its checksum.`);
      return range ? readPart(bytesSource(bytes), key, range) : bytes;
    },
    list: async (folder) => namesIn(keys, folder),
    close: () => source.close(),
  };
}
