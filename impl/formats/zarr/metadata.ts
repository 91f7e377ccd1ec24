// Finds the arrays and groups of a Zarr store, of version 2 or 3.
import { FormatError } from '../../../api/index.js';
import { mapAhead } from '../../image/concurrency.js';
import { groupOf, lineageOf, pathIn, placesOf, REFERENCES, wordsOf } from '../cf/dataset.js';
import { requireWithin } from '../io/limits.js';
import type { Store } from './stores.js';

export type Json = Record<string, unknown>;

export interface ZarrNode {
  readonly version: 2 | 3;
  /** Absent in a group. */
  readonly array?: Json;
  readonly attributes: Json;
}

export const isJson = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const jsonOr = (value: unknown): Json => (isJson(value) ? value : {});

/** Python writes NaN and Infinity bare, which JSON does not allow. They become texts, as Zarr spells them elsewhere. */
function parseJson(bytes: Uint8Array, key: string): Json | undefined {
  requireWithin('headerBytes', bytes.length, `The size in bytes of ${key}`);
  const text = new TextDecoder().decode(bytes);
  // Some servers answer every address with a page.
  if (text.trimStart().startsWith('<')) return undefined;
  try {
    let quoted = false;
    const strict = /NaN|Infinity/.test(text)
      ? text.replace(/\\.|"|NaN|-?Infinity/gs, (token) => {
          if (token === '"') quoted = !quoted;
          return quoted || token === '"' ? token : `"${token}"`;
        })
      : text;
    return jsonOr(JSON.parse(strict));
  } catch (error) {
    throw new FormatError(`It is cut short or damaged: ${key} is no JSON (${(error as Error).message.slice(0, 80)}).`);
  }
}

/** A bucket that may not be listed answers 403 for a key that it lacks. For a chunk, that stays an error. */
async function readJson(store: Store, key: string, signal?: AbortSignal): Promise<Json | undefined> {
  const bytes = await store
    .read(key, undefined, signal)
    .catch((error) => (error.status === 403 ? undefined : Promise.reject(error)));
  return bytes && parseJson(bytes, key);
}

const nodeOfVersion3 = (json: Json): ZarrNode => ({
  version: 3,
  array: json.node_type === 'array' ? json : undefined,
  attributes: jsonOr(json.attributes),
});

type Lookup = (key: string) => Promise<Json | undefined>;

async function readNode(lookup: Lookup, path: string, version: 2 | 3): Promise<ZarrNode | undefined> {
  if (version === 3) {
    const json = await lookup(pathIn(path, 'zarr.json'));
    return json && nodeOfVersion3(json);
  }
  const array = await lookup(pathIn(path, '.zarray'));
  if (!array && !(await lookup(pathIn(path, '.zgroup')))) return undefined;
  return { version, array, attributes: (await lookup(pathIn(path, '.zattrs'))) ?? {} };
}

export function dimensionsOf({ array = {}, attributes }: ZarrNode): unknown[] {
  const nczarr = jsonOr(attributes._nczarr_array ?? array._NCZARR_ARRAY ?? array._nczarr_array);
  const names = array.dimension_names ?? attributes._ARRAY_DIMENSIONS ?? nczarr.dimension_references ?? nczarr.dimrefs;
  return Array.isArray(names) ? names : [];
}

/** The paths at which the arrays that serve an array may be. */
function neighboursOf(node: ZarrNode, path: string): string[] {
  const attributes = new Map(Object.entries(node.attributes));
  const names = [
    ...dimensionsOf(node).map(String),
    ...REFERENCES.flatMap((key) => wordsOf(attributes, key)),
    'spatial_ref',
  ];
  return [...lineageOf(groupOf(path)), ...names.flatMap((name) => placesOf(name.replace(/:$/, ''), groupOf(path)))];
}

/** A key that would lead out of the store, or that a file system would read otherwise, names nothing. */
const isPlain = (path: string) => path.split(/[/\\]/).every((step) => step && step !== '.' && step !== '..');

/**
 * Every node by its path, or `undefined` if there is no store. If the store can neither be listed nor has its metadata
 * in one place, there are only those that `wanted` leads to.
 */
export async function readNodes(
  store: Store,
  wanted: readonly string[],
  signal?: AbortSignal,
): Promise<Map<string, ZarrNode> | undefined> {
  let lookup: Lookup = (key) => readJson(store, key, signal);
  const top = await lookup('zarr.json');
  const version = top ? 3 : 2;
  const joined = top ? jsonOr(top.consolidated_metadata).metadata : (await lookup('.zmetadata'))?.metadata;
  const keys = isJson(joined)
    ? new Map(Object.entries(joined).map(([key, json]) => [top ? `${key}/zarr.json` : key, jsonOr(json)]))
    : undefined;
  if (keys && keys.size > 0) lookup = async (key) => keys.get(key);
  const root = top ? nodeOfVersion3(top) : ((await readNode(lookup, '', 2)) ?? (keys && { version, attributes: {} }));
  if (!root) return undefined;
  const nodes = new Map<string, ZarrNode>([['', root]]);
  const seen = new Set(['']);
  const within = async (path: string) => (await store.list?.(path))?.map((name) => pathIn(path, name)).sort() ?? [];
  let next = root.array ? [] : keys?.size ? [...keys.keys()].map(groupOf) : store.list ? await within('') : wanted;
  while (next.length > 0) {
    const paths = next.filter((path) => isPlain(path) && seen.size < seen.add(path).size);
    const found: string[] = [];
    for await (const [path, node] of mapAhead(
      paths,
      8,
      async (path) => [path, await readNode(lookup, path, version)] as const,
    )) {
      if (!node) continue;
      nodes.set(path, node);
      if (keys?.size) continue;
      if (!store.list) found.push(...neighboursOf(node, path));
      else if (!node.array && path.split('/').length < 32) found.push(...(await within(path)));
    }
    next = found;
  }
  return nodes;
}
