// zarrita's codecs, with checks where it would decode damage in silence, with the platform's faster inflate, and with
// some of numcodecs that it lacks.
import type * as Zarrita from 'zarrita';
import { platform } from '#platform';
import { volumeOf } from '../../cube/boxes.js';
import { decodeLzma } from '../tiff/lzma-block.js';
import { CRC32, CRC32C, checksum, fletcher32 } from './checksum.js';
import { FILTERS } from './filters.js';
import type { Json } from './metadata.js';

type Entry = Awaited<ReturnType<NonNullable<ReturnType<typeof Zarrita.registry.get>>>>;

interface Context {
  readonly configuration: Json;
  /** The most bytes that a chunk can expand to. Infinite for texts. */
  readonly limit: number;
  /** zarrita's codec of the same name. */
  theirs(bytes: Uint8Array): Uint8Array | Promise<Uint8Array>;
}
type Decode = (bytes: Uint8Array, context: Context) => Uint8Array | Promise<Uint8Array>;

const LONGEST_TEXTS = 2 ** 24;
const XZ_FORMAT = 1;

const word = (bytes: Uint8Array, at: number) =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(at, true);

const checked =
  (sum: (data: Uint8Array) => number, usual: 'start' | 'end'): Decode =>
  (bytes, { configuration }) => {
    const first = (configuration.location ?? usual) === 'start';
    const data = first ? bytes.subarray(4) : bytes.subarray(0, -4);
    if (bytes.length < 4 || sum(data) !== word(bytes, first ? 0 : data.length))
      throw new Error('it fails its checksum');
    return data;
  };

const CHECKSUMS = new Map<string, Decode>([
  ['crc32', checked((data) => checksum(data, CRC32), 'start')],
  ['crc32c', checked((data) => checksum(data, CRC32C), 'end')],
  ['fletcher32', checked(fletcher32, 'end')],
]);

const DECODERS = new Map<string, Decode>([
  ...CHECKSUMS,
  ...[...FILTERS].map(([name, filter]): [string, Decode] => [
    name,
    (bytes, { configuration }) => filter(bytes, configuration),
  ]),
  [
    'blosc',
    (bytes, { theirs, limit }) => {
      // Blosc trusts the sizes in its header, and would read on beyond the end.
      if (bytes.length < 16 || word(bytes, 12) > bytes.length || word(bytes, 4) > limit)
        throw new Error('its size is not the one in its header');
      return theirs(bytes);
    },
  ],
  ['lzma', (bytes, { limit }) => decodeLzma(bytes, limit < Infinity ? limit : LONGEST_TEXTS)],
  ['zlib', (bytes, { theirs, limit }) => (limit < Infinity ? platform.inflate(bytes, limit) : theirs(bytes))],
]);

const OURS = 'geocoverage.';

/** A codec that neither zarrita nor we have. Its message is the codec's name. */
export class MissingCodec extends Error {}

/**
 * The name under which a codec is to be looked up. Version 2 gets `numcodecs.` put before it by zarrita. A missing one is
 * refused here, since zarrita would leave a rejection unhandled if another were still loading.
 */
export function codecName(
  { registry }: typeof Zarrita,
  name: string,
  { format = XZ_FORMAT }: Json,
  version: 2 | 3,
): string {
  const bare = name.replace(/^numcodecs\./, '');
  if (bare === 'lzma' && format !== XZ_FORMAT) throw new MissingCodec('lzma without an XZ container');
  if (DECODERS.has(bare)) return `${version === 3 ? 'numcodecs.' : ''}${OURS}${bare}`;
  if (name !== 'sharding_indexed' && !registry.has(version === 2 ? `numcodecs.${name}` : name))
    throw new MissingCodec(bare);
  return name;
}

/** A message of zarrita's, with codecs under their own names. */
export const plainNames = (message: string): string =>
  message.replaceAll(`numcodecs.${OURS}`, '').replaceAll('numcodecs.', '');

/** Loads zarrita. Our codecs go under names of their own, so other users of it see no change. */
export async function loadZarrita(): Promise<typeof Zarrita> {
  const zarrita = await import('zarrita');
  for (const [name, decode] of DECODERS) {
    zarrita.registry.set(`numcodecs.${OURS}${name}`, async () => {
      const entry = (await zarrita.registry.get(name)?.()) as Entry | undefined;
      return {
        fromConfig(config, meta) {
          const codec = entry?.fromConfig(config ?? {}, meta);
          const own = Number(/^(?:u?int|float)(\d+)$/.exec(meta.dataType)?.[1] ?? Infinity);
          // A filter may store samples in a wider type.
          const bits = /"(astype|encode_dtype)"/.test(JSON.stringify(meta.codecs)) ? Math.max(own, 64) : own;
          const context: Context = {
            // In version 3, a filter may leave out the type of the array.
            configuration: { dtype: meta.dataType, decode_dtype: meta.dataType, ...(config as Json) },
            // A checksum or a filter may add a little to the samples.
            limit: (volumeOf(meta.shape) * bits) / 8 + 64,
            theirs: (bytes) => codec?.decode(bytes),
          };
          return {
            kind: 'bytes_to_bytes',
            encode: () => Promise.reject(new Error('Zarr is only read.')),
            decode: (bytes: Uint8Array) => decode(bytes, context),
            computeEncodedSize: CHECKSUMS.has(name) ? (size: number) => size + 4 : undefined,
          };
        },
      };
    });
  }
  return zarrita;
}
