// NetCDF-4, which is HDF5 with dimension scales for its dimensions.
import type * as Hdf5 from 'h5wasm';
import { type SampleArray, UnsupportedError } from '../../../api/index.js';
import { type Box, copyBox, stridesOf, volumeOf } from '../../cube/boxes.js';
import { breathe } from '../../image/concurrency.js';
import { ARRAY_TYPES } from '../../image/sample-array.js';
import type { ByteSource } from '../../platform/platform.js';
import {
  type Attributes,
  type Dataset,
  decodeName,
  joinCharacters,
  nameOf,
  numbersOf,
  pathIn,
  type StoredArray,
  textOf,
  wordsOf,
} from '../cf/dataset.js';
import { requireWithin } from '../io/limits.js';
import { type Hdf5File, openHdf5File } from './hdf5-file.js';
import { CLASSIC_TYPES, type ClassicType } from './types.js';

const CLASS = { integer: 0, float: 1, string: 3, enumeration: 8 };
/** Deflate, shuffle, Fletcher-32, szip, n-bit and scale-offset. The rest are plugins. */
const BUILT_IN_FILTERS = 6;
const PLUGINS = new Map([
  [307, 'bzip2'],
  [32_000, 'lzf'],
  [32_001, 'blosc'],
  [32_004, 'lz4'],
  [32_015, 'zstd'],
]);
const DEEPEST_GROUP = 32;
const MOST_CHUNKS = 1024;

function typeOf({ type, size, signed }: Hdf5.Metadata): ClassicType | undefined {
  if (type === CLASS.float) return CLASSIC_TYPES.find((known) => known.dataType === `float${8 * size}` && !known.long);
  if (type !== CLASS.integer && type !== CLASS.enumeration) return undefined;
  const long = signed ? BigInt64Array : BigUint64Array;
  return CLASSIC_TYPES.find(
    (known) =>
      !known.text && (size === 8 ? known.long === long : known.dataType === `${signed ? '' : 'u'}int${8 * size}`),
  );
}

/** NetCDF marks its UTF-8 as ASCII, so the library gives a character a byte. */
function repaired(text: string): string {
  if (!/[\xc2-\xf4]/.test(text)) return text;
  const characters = new TextDecoder('latin1').decode(new Uint8Array(256).map((_, i) => i));
  const codes = Array.from(text, (character) => characters.indexOf(character));
  return codes.includes(-1) ? text : decodeName(Uint8Array.from(codes));
}

function attributesOf(holder: Hdf5.Group | Hdf5.Dataset): Attributes {
  const attributes = new Map<string, unknown>();
  for (const [name, attribute] of Object.entries(holder.attrs)) {
    const { metadata } = attribute;
    const type = typeOf(metadata);
    if (!type && metadata.type !== CLASS.string) continue;
    const { value } = attribute;
    const items = (typeof value === 'object' ? Array.from((value ?? []) as ArrayLike<unknown>) : [value]) as string[];
    if (type) attributes.set(name, type.long ? items.map(Number) : new ARRAY_TYPES[type.dataType](items.map(Number)));
    else attributes.set(name, items.length > 1 ? items.map(repaired) : repaired(items[0] ?? ''));
  }
  return attributes;
}

interface Entry {
  readonly path: string;
  readonly stored: Hdf5.Dataset;
  readonly shape: readonly number[];
  readonly attributes: Attributes;
}

/** For each dimension of an array, the path of its scale; or a name of its own, in plain HDF5. */
function scalesOf({ path, stored, shape, attributes }: Entry, byId: ReadonlyMap<number, string>): string[] {
  const ids = numbersOf(attributes, '_Netcdf4Coordinates');
  const isScale = textOf(attributes, 'CLASS') === 'DIMENSION_SCALE';
  const names = wordsOf(attributes, 'DimensionNames');
  return shape.map(
    (_, i) =>
      (isScale && shape.length === 1 ? path : (byId.get(ids[i]) ?? stored.get_attached_scales(i)[0]?.slice(1))) ??
      `${path}/${names[i] ?? `dim_${i}`}`,
  );
}

function requireReadable({ path, stored }: Entry): void {
  if (stored.metadata.virtual_sources?.length)
    throw new UnsupportedError(`"${path}" is virtual: its values are in other files.`);
}

function readAtOnce({ call }: Hdf5File, entry: Entry, { start, count }: Box): SampleArray | string[] {
  const { path, stored } = entry;
  requireReadable(entry);
  let value: Hdf5.OutputData | null;
  try {
    value = call(`"${path}"`, () =>
      count.length > 0 ? stored.slice(start.map((first, i) => [first, first + count[i]])) : stored.value,
    );
  } catch (error) {
    const plugin = call(`"${path}"`, () => stored.filters).find(({ id }) => id > BUILT_IN_FILTERS);
    if (!plugin) throw error;
    throw new UnsupportedError(
      `"${path}" needs the codec ${PLUGINS.get(plugin.id) ?? (plugin.name || plugin.id)}, which is not supported. Convert the file with nccopy -F none -d 4.`,
    );
  }
  const type = typeOf(stored.metadata);
  const items = typeof value === 'object' ? value : [value];
  if (!type) return items as string[];
  return type.long || Array.isArray(items)
    ? new ARRAY_TYPES[type.dataType](Float64Array.from(items as number[], Number))
    : (items as SampleArray);
}

/** Reads in pieces along the first dimension, since HDF5 takes some 7 kB for each chunk that one read touches. */
function readBox(file: Hdf5File, entry: Entry, { start, count }: Box): SampleArray | string[] {
  const { metadata } = entry.stored;
  const [chunks, type] = [metadata.chunks, typeOf(metadata)];
  if (!chunks || !type) return readAtOnce(file, entry, { start, count });
  const across = volumeOf(count.map((length, i) => (i ? Math.ceil(length / chunks[i]) : 1)));
  const piece = chunks[0] * Math.ceil(MOST_CHUNKS / across);
  if (count[0] <= piece) return readAtOnce(file, entry, { start, count });
  const result = new ARRAY_TYPES[type.dataType](volumeOf(count));
  for (let done = 0; done < count[0]; done += piece) {
    const box = { start: start.with(0, start[0] + done), count: count.with(0, Math.min(piece, count[0] - done)) };
    result.set(readAtOnce(file, entry, box) as SampleArray, done * volumeOf(count.slice(1)));
  }
  return result;
}

/** @param shape - That of its dimensions. Along an unlimited one, records that it never got are missing. */
function toArray(file: Hdf5File, entry: Entry, dimensions: string[], shape: number[]): StoredArray {
  const { metadata } = entry.stored;
  const type = typeOf(metadata);
  const array: StoredArray = {
    path: entry.path.replace('_nc4_non_coord_', ''),
    dimensions,
    shape,
    type: type?.dataType ?? (metadata.type === CLASS.string ? 'text' : 'other'),
    attributes: entry.attributes,
    chunks: metadata.chunks ?? undefined,
    defaultFill: type?.fill,
    async read({ start, count }, signal) {
      await breathe();
      signal?.throwIfAborted();
      requireWithin(
        'blockBytes',
        volumeOf(metadata.chunks ?? []) * metadata.size,
        `The size in bytes of a chunk of "${entry.path}"`,
      );
      const present = count.map((length, i) => Math.max(0, Math.min(length, entry.shape[i] - start[i])));
      if (volumeOf(present) === volumeOf(count)) return readBox(file, entry, { start, count });
      const fill = numbersOf(entry.attributes, '_FillValue')[0] ?? type?.fill;
      if (type && fill === undefined)
        throw new UnsupportedError(`"${entry.path}" lacks some records, and has no fill value to stand for them.`);
      const data = type
        ? new ARRAY_TYPES[type.dataType](volumeOf(count)).fill(fill)
        : new Array<string>(volumeOf(count)).fill('');
      if (volumeOf(present) > 0)
        copyBox(
          { data: readBox(file, entry, { start, count: present }), offset: 0, strides: stridesOf(present) },
          { data, offset: 0, strides: stridesOf(count) },
          present,
        );
      return data;
    },
  };
  return metadata.type === CLASS.string && metadata.size === 1 && !metadata.vlen ? joinCharacters(array) : array;
}

function readContents(file: Hdf5File): Pick<Dataset, 'arrays' | 'groups'> {
  const groups = new Map<string, Attributes>();
  const entries: Entry[] = [];
  const visit = (group: Hdf5.Group, prefix: string) => {
    groups.set(prefix, attributesOf(group));
    requireWithin('directories', groups.size, 'Its number of groups');
    for (const name of group.keys()) {
      const [stored, path] = [group.get(name), pathIn(prefix, name)];
      if (stored instanceof file.library.Group && path.split('/').length < DEEPEST_GROUP) visit(stored, path);
      else if (stored instanceof file.library.Dataset && stored.shape)
        entries.push({ path, stored, shape: stored.shape, attributes: attributesOf(stored) });
    }
  };
  visit(file.root, '');
  const byId = new Map(
    entries
      .filter(({ attributes }) => textOf(attributes, 'CLASS') === 'DIMENSION_SCALE')
      .flatMap(({ path, attributes }) => numbersOf(attributes, '_Netcdf4Dimid').map((id) => [id, path] as const)),
  );
  const variables = entries
    .filter(({ attributes }) => !textOf(attributes, 'NAME').startsWith('This is a netCDF dimension but not'))
    .map((entry) => ({ entry, scales: scalesOf(entry, byId) }));
  const sizes = new Map<string, number>();
  for (const { entry, scales } of variables)
    for (const [i, scale] of scales.entries()) sizes.set(scale, Math.max(sizes.get(scale) ?? 0, entry.shape[i]));
  const arrays = variables.map(({ entry, scales }) =>
    toArray(
      file,
      entry,
      scales.map(nameOf),
      scales.map((scale) => sizes.get(scale) ?? 0),
    ),
  );
  return { groups, arrays: new Map(arrays.map((array) => [array.path, array])) };
}

export async function openNetcdf4(source: ByteSource, signal?: AbortSignal): Promise<Dataset> {
  const file = await openHdf5File(source, signal);
  try {
    return {
      format: 'NetCDF-4',
      ...file.call('its list of variables', () => readContents(file)),
      async close() {
        file.close();
        await source.close();
      },
    };
  } catch (error) {
    file.close();
    throw error;
  }
}
