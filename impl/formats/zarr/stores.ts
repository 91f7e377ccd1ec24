// Where the keys of a Zarr store are: in a folder, under a URL, or in the caller's own store.

import { platform } from '#platform';
import type { Cancellable } from '../../../api/index.js';
import type { ByteSource } from '../../platform/platform.js';
import { bytesSource, readExactly } from '../io/byte-source.js';
import { type HttpOptions, requestRange } from '../io/http-request.js';
import { LIMITS, requireWithin } from '../io/limits.js';

/** A part of a value: from an offset, or its last bytes. */
export type ByteRange =
  | {
      /** The first byte. */
      offset: number;
      /** How many bytes. */
      length: number;
    }
  | {
      /** How many bytes at the end. */
      suffixLength: number;
    };

/** A store as zarrita has it. Keys start with a slash, and `undefined` says that there is no such key. */
export interface ZarrStore {
  /** The value of a key. */
  get(key: `/${string}`, options?: Cancellable): Promise<Uint8Array | undefined> | Uint8Array | undefined;
  /** A part of it. Without this, shards are read whole. */
  getRange?(
    key: `/${string}`,
    range: ByteRange,
    options?: Cancellable,
  ): Promise<Uint8Array | undefined> | Uint8Array | undefined;
}

/** A store as it is used here. Keys have no slash in front. */
export interface Store {
  read(key: string, range?: ByteRange, signal?: AbortSignal): Promise<Uint8Array | undefined>;
  /** The names in a folder. A server cannot tell. */
  list?(folder: string): Promise<string[]>;
  close?(): Promise<void>;
}

/** A range of a value, which must have all of it. */
export function readPart(
  source: ByteSource,
  key: string,
  range?: ByteRange,
  signal?: AbortSignal,
): Promise<Uint8Array> {
  const { offset, length } = !range
    ? { offset: 0, length: source.size }
    : 'offset' in range
      ? range
      : { offset: Math.max(0, source.size - range.suffixLength), length: range.suffixLength };
  if (offset + length <= source.size) requireWithin('blockBytes', length, `The size in bytes of ${key}`);
  return readExactly(source, offset, length, key, signal);
}

/** The names directly within a folder, among these keys. */
export function namesIn(keys: Iterable<string>, folder: string): string[] {
  const prefix = folder && `${folder}/`;
  return [
    ...new Set([...keys].filter((key) => key.startsWith(prefix)).map((key) => key.slice(prefix.length).split('/')[0])),
  ];
}

export function folderStore(root: string): Store {
  const pathOf = (key: string) =>
    `${root}/${root.startsWith('file:') ? key.split('/').map(encodeURIComponent).join('/') : key}`;
  return {
    async read(key, range, signal) {
      const file = await platform
        .openFile?.(pathOf(key))
        .catch((error) => (['ENOENT', 'ENOTDIR'].includes(error.code) ? undefined : Promise.reject(error)));
      try {
        return file && (await readPart(file, key, range, signal));
      } finally {
        await file?.close();
      }
    },
    list: async (folder) => [...((await platform.siblings?.(pathOf(`${folder}/zarr.json`)))?.keys() ?? [])],
  };
}

/** A query, such as a signature, is sent with every key. */
export function httpStore(url: string, options: HttpOptions): Store {
  const [, base, query] = /^([^?#]*?)\/?(\?[^#]*)?(?:#.*)?$/s.exec(url) ?? [];
  /** The latest value that came whole, since a server that ignores ranges would send a shard again for each chunk. */
  let latest: { key: string; source: ByteSource } | undefined;

  async function read(key: string, range?: ByteRange, signal?: AbortSignal): Promise<Uint8Array> {
    if (range && latest?.key === key) return readPart(latest.source, key, range);
    const address = `${base}/${key.split('/').map(encodeURIComponent).join('/')}${query ?? ''}`;
    const ask = (offset: number, length: number) => requestRange(address, offset, length, { ...options, signal });
    const size = range && 'suffixLength' in range ? await ask(0, 1) : undefined;
    const part =
      range &&
      ('offset' in range
        ? range
        : size?.size && !size.whole
          ? { offset: Math.max(0, size.size - range.suffixLength), length: range.suffixLength }
          : undefined);
    const { offset, length } = part || { offset: 0, length: LIMITS.blockBytes };
    const answer = size?.whole ? size : await ask(offset, length);
    let { bytes } = answer;
    // A server may send less than was asked for.
    for (const end = Math.min(offset + length, answer.size ?? 0); !answer.whole && offset + bytes.length < end; ) {
      const more = await ask(offset + bytes.length, end - offset - bytes.length);
      if (more.whole || more.bytes.length === 0) break;
      bytes = new Uint8Array(await new Blob([bytes, more.bytes] as BlobPart[]).arrayBuffer());
    }
    if (!range || (part && !answer.whole)) return bytes;
    latest = { key, source: bytesSource(bytes) };
    return readPart(latest.source, key, range);
  }

  return {
    read: (key, range, signal) =>
      read(key, range, signal).catch((error) => (error.status === 404 ? undefined : Promise.reject(error))),
  };
}

export function adoptStore(store: ZarrStore): Store {
  return {
    async read(key, range, signal) {
      if (range && store.getRange) return store.getRange(`/${key}`, range, { signal });
      const bytes = await store.get(`/${key}`, { signal });
      // A copy, since what is decoded from it is changed in place.
      return bytes && readPart(bytesSource(bytes), key, range);
    },
    list:
      store instanceof Map
        ? async (folder) =>
            namesIn(
              [...store.keys()].map((key) => key.slice(1)),
              folder,
            )
        : undefined,
  };
}
