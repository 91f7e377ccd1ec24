// Zarr 2 and 3. zarrita decodes each chunk; the chunks are chosen, checked and joined here.
import type * as Zarrita from 'zarrita';
import { FormatError, type SampleArray, UnsupportedError } from '../../../api/index.js';
import { type Box, copyBox, indicesOf, offsetOf, stridesOf, volumeOf } from '../../cube/boxes.js';
import { mapAhead } from '../../image/concurrency.js';
import { ARRAY_TYPES } from '../../image/sample-array.js';
import { type Attributes, type Dataset, nameOf, pathIn, type StoredArray } from '../cf/dataset.js';
import { requireWithin } from '../io/limits.js';
import { codecName, loadZarrita, MissingCodec, plainNames } from './codecs.js';
import { toHalf, typeOf, type ZarrType } from './data-types.js';
import { dimensionsOf, isJson, type Json, readNodes, type ZarrNode } from './metadata.js';
import type { ByteRange, Store } from './stores.js';

const isSizes = (value: unknown, least: number): value is number[] =>
  Array.isArray(value) && value.every((size) => Number.isSafeInteger(size) && size >= least);
const configurationOf = (named: unknown): Json =>
  isJson(named) && isJson(named.configuration) ? named.configuration : {};

/** The smallest piece that can be read: in a shard, the chunk within it. */
function chunksOf({ array = {} }: ZarrNode): unknown {
  const shard = [array.codecs].flat().find((codec) => isJson(codec) && codec.name === 'sharding_indexed');
  return array.chunks ?? configurationOf(shard ?? array.chunk_grid).chunk_shape;
}

/** A fill value as a number. Version 3 may spell a float by its bits. */
function fillOf(value: unknown): number | undefined {
  if (value === 'NaT') return -(2 ** 63);
  if (typeof value !== 'string' || !/^0x([\da-f]{8}){1,2}$/i.test(value))
    return value === null || value === undefined ? undefined : Number(value);
  const view = new DataView(new ArrayBuffer(8));
  view.setBigUint64(0, BigInt(value.padEnd(18, '0')));
  return value.length === 10 ? view.getFloat32(0) : view.getFloat64(0);
}

function attributesOf(node: ZarrNode, { type, units }: ZarrType): Attributes {
  const attributes = new Map(Object.entries(node.attributes));
  const fill = attributes.get('_FillValue');
  // In version 3, xarray writes the fill value of floats as the base64 of a double.
  if (typeof fill === 'string' && /^[\w+/]{11}=$/.test(fill))
    attributes.set(
      '_FillValue',
      new DataView(Uint8Array.from(atob(fill), (character) => character.charCodeAt(0)).buffer).getFloat64(0, true),
    );
  const flag = node.array?.dtype === '|b1' || attributes.get('dtype') === 'bool';
  if (fill === undefined && node.version === 2 && type !== 'text' && !units && !flag)
    attributes.set('_FillValue', fillOf(node.array?.fill_value));
  if (units) attributes.set('units', units).set('calendar', 'proleptic_gregorian');
  return attributes;
}

/** The metadata in the terms that zarrita has: a type and a fill value that it knows, and our codecs. */
function forZarrita(
  zarrita: typeof Zarrita,
  { version, array = {} }: ZarrNode,
  { type, read, convert }: ZarrType,
): Json {
  const number = fillOf(array.fill_value) ?? (type.startsWith('float') && !convert ? Number.NaN : 0);
  const long = /(int64|[iu]8)$/.test(String(read));
  // JSON has no NaN, and rounds the greatest long integers up to one too many.
  const spelt = long
    ? String(BigInt(number) - (number === 2 ** 63 || number === 2 ** 64 ? 1n : 0n))
    : Number.isFinite(number)
      ? number
      : String(number);
  const fill_value = type === 'text' ? '' : type === 'float32' && convert ? toHalf(number) : spelt;
  const older = (given: unknown) => {
    const codec = isJson(given) ? given : { id: given };
    return { ...codec, id: codecName(zarrita, String(codec.id), codec, 2) };
  };
  const newer = (codecs: unknown): Json[] =>
    [codecs ?? []].flat().map((given) => {
      const codec = isJson(given) ? given : { name: given };
      const inner = configurationOf(codec);
      const nested = codec.name === 'sharding_indexed' && {
        codecs: newer(inner.codecs),
        index_codecs: newer(inner.index_codecs),
      };
      return { name: codecName(zarrita, String(codec.name), inner, 3), configuration: { ...inner, ...nested } };
    });
  return version === 2
    ? {
        ...array,
        dtype: read,
        fill_value,
        compressor: array.compressor ? older(array.compressor) : null,
        filters: [array.filters ?? []].flat().map(older),
      }
    : { ...array, data_type: read, fill_value, attributes: {}, codecs: newer(array.codecs) };
}

function requirePlain({ version, array = {} }: ZarrNode, path: string): void {
  if (version === 3 && !(isJson(array.chunk_key_encoding) && isJson(array.chunk_grid)))
    throw new FormatError(`The metadata of "${path}" lacks its chunk_grid or its chunk_key_encoding.`);
  const codecs = [array.codecs ?? []].flat();
  const sharded = codecs.some((codec) => isJson(codec) && codec.name === 'sharding_indexed');
  const nested = JSON.stringify(codecs).split('"sharding_indexed"').length > 2;
  if (nested || (sharded && codecs.length > 1) || [array.storage_transformers ?? []].flat().length > 0)
    throw new UnsupportedError(
      `"${path}" has a storage transformer, shards within shards or a codec around its shards, which is not supported.`,
    );
  // Our filters run on the bytes, which is the same only if nothing changes order between the two.
  if (/"numcodecs\.(astype|delta|fixedscaleoffset|quantize)".*"(big|transpose)"/.test(JSON.stringify(codecs)))
    throw new UnsupportedError(`"${path}" is transposed or big-endian after a filter, which is not supported.`);
}

/** A failure of the store, on its way through zarrita. */
class StoreFailure {
  constructor(readonly error: unknown) {}
}

async function openArray(
  store: Store,
  path: string,
  node: ZarrNode,
  type: ZarrType,
): Promise<Zarrita.Array<Zarrita.DataType>> {
  const zarrita = await loadZarrita();
  const metadata = new TextEncoder().encode(JSON.stringify(forZarrita(zarrita, node, type)));
  const read = (key: string, range?: ByteRange, signal?: AbortSignal) =>
    store.read(pathIn(path, key.slice(1)), range, signal).catch((error) => Promise.reject(new StoreFailure(error)));
  // Each array is the root of a store of its own, since zarrita would take a "#" or "%" in its name for part of a URL.
  const own: Zarrita.AsyncReadable = {
    get: async (key, options) =>
      key === '/zarr.json' || key === '/.zarray' ? metadata : read(key, undefined, options?.signal),
    getRange: (key, range, options) => read(key, range, options?.signal),
  };
  return node.version === 2
    ? zarrita.open.v2(own, { kind: 'array', attrs: false })
    : zarrita.open.v3(own, { kind: 'array' });
}

function explain(error: unknown, what: string): unknown {
  if (error instanceof StoreFailure) return error.error;
  if (error instanceof FormatError || error instanceof UnsupportedError || (error as Error)?.name === 'AbortError')
    return error;
  const { message = String(error), cause } = error as Error;
  if (cause instanceof UnsupportedError) return cause;
  if (error instanceof MissingCodec)
    return new UnsupportedError(`${what} needs the codec ${message}, which is not supported.`);
  const causes = [message, ...(cause instanceof Error ? [cause.message] : [])];
  return new FormatError(`It is cut short or damaged: ${what} cannot be read (${plainNames(causes.join(': '))}).`);
}

/** @param path - Its key in the store, which is empty if the store is the array itself. */
function toArray(store: Store, path: string, name: string, node: ZarrNode): StoredArray {
  const [shape, chunks, type] = [node.array?.shape, chunksOf(node), typeOf(node)];
  if (!isSizes(shape, 0) || shape.length > 32)
    throw new FormatError(`The shape of "${name}" is ${JSON.stringify(shape)}, which is no list of sizes.`);
  const regular = isSizes(chunks, 1) && chunks.length === shape.length;
  let opening: ReturnType<typeof openArray> | undefined;

  async function read({ start, count }: Box, signal?: AbortSignal): Promise<SampleArray | string[]> {
    if (!regular) throw new UnsupportedError(`The chunks of "${name}" are not a regular grid.`);
    requirePlain(node, name);
    requireWithin('blockBytes', 4 * volumeOf(chunks), `The size in bytes of a chunk of "${name}"`);
    const first = start.map((index, i) => Math.floor(index / chunks[i]));
    const strides = stridesOf(count);
    let result: SampleArray | string[] | undefined;
    const gather = async (step: number[]) => {
      const index = step.map((value, i) => first[i] + value);
      try {
        signal?.throwIfAborted();
        opening ??= openArray(store, path, node, type);
        const chunk = await (await opening).getChunk(index, { signal });
        if (chunk.data.length !== volumeOf(chunks))
          throw new Error(`it has ${chunk.data.length} values in place of ${volumeOf(chunks)}`);
        const data = type.convert?.(chunk.data as Iterable<unknown>) ?? (chunk.data as SampleArray);
        const low = index.map((value, i) => Math.max(start[i], value * chunks[i]));
        const sizes = index.map((value, i) => Math.min(start[i] + count[i], (value + 1) * chunks[i]) - low[i]);
        result ??=
          type.type === 'text' || type.type === 'other'
            ? new Array<string>(volumeOf(count))
            : new ARRAY_TYPES[type.type](volumeOf(count));
        copyBox(
          {
            data,
            offset: offsetOf(
              low.map((value, i) => value % chunks[i]),
              chunk.stride,
            ),
            strides: chunk.stride,
          },
          { data: result, offset: offsetOf(low, strides) - offsetOf(start, strides), strides },
          sizes,
        );
      } catch (error) {
        signal?.throwIfAborted();
        throw explain(error, `chunk ${index.join('.') || 0} of "${name}"`);
      }
    };
    const steps = indicesOf(first.map((index, i) => Math.ceil((start[i] + count[i]) / chunks[i]) - index));
    for await (const _ of mapAhead(steps, volumeOf(chunks) > 2 ** 22 ? 2 : 8, gather)) signal?.throwIfAborted();
    return result ?? [];
  }

  const names = dimensionsOf(node);
  return {
    path: name,
    dimensions: shape.map((_, i) => (typeof names[i] === 'string' ? nameOf(names[i]) : `dim_${i}`)),
    shape,
    type: type.type,
    attributes: attributesOf(node, type),
    chunks: regular ? chunks : undefined,
    read,
  };
}

/**
 * A Zarr store, or `undefined` if there is none.
 *
 * @param wanted - The paths of the arrays to look for, should the store be unable to list them.
 */
export async function openZarr(
  store: Store,
  wanted: readonly string[],
  signal?: AbortSignal,
): Promise<Dataset | undefined> {
  const nodes = await readNodes(store, wanted, signal);
  if (!nodes) return undefined;
  const arrays = [...nodes]
    .filter(([, node]) => node.array)
    .map(([path, node]) => toArray(store, path, path || 'values', node));
  if (arrays.length === 0 && !store.list && wanted.length === 0)
    throw new UnsupportedError(
      'The store has no consolidated metadata, and cannot be listed. Name the variables to read.',
    );
  const groups = [...nodes].filter(([, node]) => !node.array);
  return {
    format: `Zarr ${nodes.get('')?.version}`,
    arrays: new Map(arrays.map((array) => [array.path, array])),
    groups: new Map(groups.map(([path, { attributes }]) => [path, new Map(Object.entries(attributes))])),
    close: async () => store.close?.(),
  };
}
