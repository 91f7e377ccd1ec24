// What every format gives the CF layer: arrays with named dimensions and attributes.
import { type DataType, FormatError, type SampleArray } from '../../../api/index.js';
import { type Box, volumeOf } from '../../cube/boxes.js';

/** A value is a text, numbers (in a typed array where the format has types), or whatever JSON holds. */
export type Attributes = ReadonlyMap<string, unknown>;

export interface StoredArray {
  /** Its groups and its name, with slashes between them. */
  readonly path: string;
  readonly dimensions: readonly string[];
  readonly shape: readonly number[];
  /** Integers of 64 bits are read as `float64`. */
  readonly type: DataType | 'text' | 'other';
  readonly attributes: Attributes;
  readonly chunks?: readonly number[];
  /** What the format stores where nothing was written, if that counts as missing without a `_FillValue`. */
  readonly defaultFill?: number;
  /** A new array, last dimension fastest. */
  read(box: Box, signal?: AbortSignal): Promise<SampleArray | string[]>;
}

export interface Dataset {
  readonly format: string;
  /** By path. */
  readonly arrays: ReadonlyMap<string, StoredArray>;
  /** The attributes of each group, by path. The root's is empty. */
  readonly groups: ReadonlyMap<string, Attributes>;
  /** Why none of its arrays can be read, if so. */
  readonly refusal?: string;
  close(): Promise<void>;
}

/** The input is of no format that holds cubes. Any other FormatError says that it is of one, and damaged. */
export class OtherFormatError extends FormatError {}

export const nameOf = (path: string): string => path.slice(path.lastIndexOf('/') + 1);
export const groupOf = (path: string): string => path.slice(0, Math.max(0, path.lastIndexOf('/')));
export const pathIn = (group: string, name: string): string => (group ? `${group}/${name}` : name);
export const wholeOf = ({ shape }: StoredArray): Box => ({ start: shape.map(() => 0), count: shape });
export const isNumeric = ({ type }: StoredArray): boolean => type !== 'text' && type !== 'other';

/** A group and those that hold it, nearest first. */
export function lineageOf(group: string): string[] {
  return group ? [group, ...lineageOf(groupOf(group))] : [''];
}

/** Where an array that a group refers to may be: at a path, or by its bare name in the nearest group that has it. */
export function placesOf(reference: string, group: string): string[] {
  if (!reference.includes('/')) return lineageOf(group).map((holder) => pathIn(holder, reference));
  const steps = reference.split('/').filter((step) => step && step !== '.');
  return [
    steps.reduce(
      (path, step) => (step === '..' ? groupOf(path) : pathIn(path, step)),
      reference.startsWith('/') ? '' : group,
    ),
  ];
}

export function findArray({ arrays }: Dataset, reference: string, from: StoredArray): StoredArray | undefined {
  return placesOf(reference, groupOf(from.path))
    .map((path) => arrays.get(path))
    .find(Boolean);
}

/** An attribute as text, or '' if it is none. */
export function textOf(attributes: Attributes, name: string): string {
  const value = attributes.get(name);
  if (value === undefined) return '';
  const texts = Array.isArray(value) ? value : [value];
  return texts.every((text) => typeof text === 'string') ? texts.join(' ').replace(/\0/g, '').trim() : '';
}

export const wordsOf = (attributes: Attributes, name: string): string[] =>
  textOf(attributes, name)
    .split(/[\s,]+/)
    .filter(Boolean);

/** An attribute as numbers, also if they were written as text. None if it is anything else. */
export function numbersOf(attributes: Attributes, name: string): number[] {
  const value = attributes.get(name);
  if (value === undefined) return [];
  const items: unknown[] = ArrayBuffer.isView(value)
    ? Array.from(value as SampleArray)
    : typeof value === 'string'
      ? wordsOf(attributes, name)
      : [value].flat(2);
  const numbers = items.map((item) =>
    typeof item === 'string' && /^([+-]?((\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?f?|Infinity)|nan)$/i.test(item)
      ? Number.parseFloat(item)
      : typeof item === 'bigint'
        ? Number(item)
        : item,
  );
  return numbers.every((item) => typeof item === 'number') ? numbers : [];
}

/** The attributes by which one array names others that serve it. */
export const REFERENCES = ['coordinates', 'bounds', 'climatology', 'grid_mapping', 'formula_terms', 'cell_measures'];

/** Old files are in Latin-1. */
export function decodeName(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('latin1').decode(bytes);
  }
}

/** An array of characters as one of texts, which run along its last dimension. */
export function joinCharacters(array: StoredArray): StoredArray {
  const length = array.shape.at(-1);
  const along = <T>(list: readonly T[], more: T) => (length === undefined ? list : [...list, more]);
  return {
    path: array.path,
    attributes: array.attributes,
    type: 'text',
    dimensions: array.dimensions.slice(0, -1),
    shape: array.shape.slice(0, -1),
    async read({ start, count }, signal) {
      const size = length ?? 1;
      const read = await array.read({ start: along(start, 0), count: along(count, size) }, signal);
      const bytes = Uint8Array.from(read as ArrayLike<string | number>, (item) =>
        typeof item === 'string' ? item.charCodeAt(0) : item,
      );
      return Array.from({ length: volumeOf(count) }, (_, i) =>
        decodeName(bytes.subarray(i * size, (i + 1) * size)).replace(/\0.*/s, ''),
      );
    },
  };
}
