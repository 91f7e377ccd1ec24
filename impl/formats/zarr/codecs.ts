// zarrita's codecs, with checks where it would decode damage in silence, and with the platform's faster inflate.
import type * as Zarrita from 'zarrita';
import { platform } from '#platform';
import { volumeOf } from '../../cube/boxes.js';
import { CRC32C, checksum } from './checksum.js';

type Entry = Awaited<ReturnType<NonNullable<ReturnType<typeof Zarrita.registry.get>>>>;
type Codec = ReturnType<Entry['fromConfig']>;
type Decode = (bytes: Uint8Array, theirs: Codec, limit: number) => Uint8Array | Promise<Uint8Array>;

const word = (bytes: Uint8Array, at: number) =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(at, true);

const CHECKED = new Map<string, Decode>([
  [
    'crc32c',
    (bytes) => {
      const data = bytes.subarray(0, -4);
      if (bytes.length < 4 || checksum(data, CRC32C) !== word(bytes, data.length))
        throw new Error('it fails its checksum');
      return data;
    },
  ],
  [
    'blosc',
    (bytes, theirs, limit) => {
      // Blosc trusts the sizes in its header, and would read on beyond the end.
      if (bytes.length < 16 || word(bytes, 12) > bytes.length || word(bytes, 4) > limit)
        throw new Error('its size is not the one in its header');
      return theirs.decode(bytes);
    },
  ],
  ['zlib', (bytes, theirs, limit) => (limit < Infinity ? platform.inflate(bytes, limit) : theirs.decode(bytes))],
]);

const OURS = 'geocoverage.';

/** The name under which a codec is to be looked up. Version 2 gets `numcodecs.` put before it by zarrita. */
export function codecName(name: string, version: 2 | 3): string {
  const bare = name.replace(/^numcodecs\./, '');
  return CHECKED.has(bare) ? `${version === 3 ? 'numcodecs.' : ''}${OURS}${bare}` : name;
}

/** A message of zarrita's, with codecs under their own names. */
export const plainNames = (message: string): string =>
  message.replaceAll(`numcodecs.${OURS}`, '').replaceAll('numcodecs.', '');

/** Loads zarrita. Our codecs go under names of their own, so other users of it see no change. */
export async function loadZarrita(): Promise<typeof Zarrita> {
  const zarrita = await import('zarrita');
  for (const [name, decode] of CHECKED) {
    zarrita.registry.set(`numcodecs.${OURS}${name}`, async () => {
      const entry = (await zarrita.registry.get(name)?.()) as Entry;
      return {
        fromConfig(config, meta) {
          const theirs = entry.fromConfig(config ?? {}, meta);
          const bits = Number(/^(?:u?int|float)(\d+)$/.exec(meta.dataType)?.[1] ?? Infinity);
          // A checksum or a filter may add a little to the samples.
          const limit = (volumeOf(meta.shape) * bits) / 8 + 64;
          return {
            kind: 'bytes_to_bytes',
            encode: (bytes: Uint8Array) => theirs.encode(bytes),
            decode: (bytes: Uint8Array) => decode(bytes, theirs, limit),
            computeEncodedSize: theirs.computeEncodedSize?.bind(theirs),
          };
        },
      };
    });
  }
  return zarrita;
}
