// What must not matter to a result: the names of fields, how a ring is written, and the order of what has none.
// A check makes its calls plainly. Here they are varied, and names are turned back in what it reads.

import fc from 'fast-check';
import type { GridDescription, Path } from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { between, oneOf } from '../arbitraries/samples.js';

/** How one case is varied. All zero is the plain case, to which a failure shrinks. */
export interface Variation {
  readonly names: number;
  /** Bits: outer rings and lines run back, holes do, rings start elsewhere, a vertex repeats, and parts and holes swap. */
  readonly rings: number;
  /** Whether lists and fields come in another order, an array is a view into a larger buffer, a polygon is a multipolygon, and defaults are left out. */
  readonly reordered: number;
}

/** Names that look like numbers, that objects have already, that need quoting, and that differ only a little. */
export const ODD_NAMES = [
  ['10', '9', '2024', '7', '100'],
  ['constructor', 'length', 'valueOf', 'hasOwnProperty', 'size'],
  ['sea level (m)', 'a.b', 'température', '水深', 'x, "y"'],
  ['Temp', 'temp', 'TEMP', 'temp 2', 'tem'],
];

export function variations({ anyNames }: Abilities): fc.Arbitrary<Variation> {
  return fc.record({
    names: oneOf(anyNames ? [0, 0, 0, 0, 0, 0, 1, 2, 3, 4] : [0]),
    rings: between(-24, 31).map((bits) => Math.max(0, bits)),
    reordered: oneOf([0, 0, 0, 1]),
  });
}

type Plain = Record<string, unknown>;
const isPlain = (value: unknown): value is Plain =>
  typeof value === 'object' && !!value && Object.getPrototypeOf(value) === Object.prototype;
const renamed = (record: Plain, nameOf: (name: string) => string): Plain =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [nameOf(name), value]));

const DEFAULTS: Plain = { xSubsampling: 1, ySubsampling: 1, flow: 'zxy', scale: 1, offset: 0 };
const withoutDefaults = <Options extends object>(options: Options) =>
  Object.fromEntries(Object.entries(options).filter(([key, value]) => value !== DEFAULTS[key])) as Options;

/** The same numbers, amid others in their buffer. */
function asView(array: Uint8Array): Uint8Array {
  const padded = new (array.constructor as Uint8ArrayConstructor)(array.length + 4).fill(77);
  padded.set(array, 2);
  return padded.subarray(2, -2);
}

export class Disguise {
  readonly #odd = new Map<string, string>();
  readonly #plain = new Map<string, string>();

  constructor(
    private readonly variation: Variation,
    private readonly abilities: Abilities,
  ) {}

  /** @param inRecord - Whether its place among the fields is that of its key. JavaScript sorts keys that are numbers. */
  #name(name: string, inRecord: boolean): string {
    const pool = ODD_NAMES[this.variation.names - 1];
    if (pool && typeof name === 'string' && !this.#odd.has(name)) {
      const count = this.#odd.size;
      const odd =
        inRecord && pool === ODD_NAMES[0] ? String(9 + count) : (pool[count] ?? `${pool[count % 5]}${count}0`);
      this.#odd.set(name, odd);
      this.#plain.set(odd, name);
    }
    return this.oddName(name);
  }

  oddName(name: string): string {
    // A name that the check holds to be unknown stays unknown.
    return this.#odd.get(name) ?? (this.#plain.has(name) ? `${name}2` : name);
  }

  plainName(name: string): string {
    return this.#plain.get(name) ?? name;
  }

  /** A library may give names of its own, and those stay as they are. It may also add to ours, to tell two apart. */
  plainRecord(record: Plain): Plain {
    const odd = [...this.#plain.keys()];
    const ours = Object.keys(record).every((name) => odd.some((own) => name.startsWith(own)));
    return ours ? renamed(record, (name) => this.plainName(name)) : record;
  }

  /** What a check expected or read, under the names that the implementation knows. */
  shown(value: unknown): unknown {
    if (this.#odd.size === 0) return value;
    if (Array.isArray(value)) return value.map((item) => this.shown(item));
    if (typeof value === 'string') return this.#odd.get(value) ?? value;
    return isPlain(value) ? renamed(value, (name) => this.#odd.get(name) ?? name) : value;
  }

  #path(path: Path, back: boolean, closed: boolean): Path {
    const { rings } = this.variation;
    const turned = closed && rings & 4 ? [...path.slice(1), path[1]] : path;
    const doubled = rings & 8 ? turned.toSpliced(1, 0, turned[rings & 16 ? 0 : 1]) : turned;
    return back ? doubled.toReversed() : doubled;
  }

  /** @param directed - Whether the way in which a line runs matters. */
  #geometry(geometry: unknown, directed = false): unknown {
    const { rings } = this.variation;
    if (!rings || !isPlain(geometry) || !Array.isArray(geometry.coordinates)) return geometry;
    const swapped = <Item>(items: readonly Item[]) => (rings & 16 ? items.toReversed() : items);
    const line = (path: Path) => this.#path(path, !directed && !!(rings & 1), false);
    const polygon = ([outer, ...holes]: Path[]) => [
      this.#path(outer, !!(rings & 1), true),
      ...swapped(holes).map((hole) => this.#path(hole, !!(rings & 2), true)),
    ];
    const { type, coordinates } = geometry;
    if (type === 'LineString') return { ...geometry, coordinates: line(coordinates) };
    if (type === 'MultiLineString') return { ...geometry, coordinates: swapped(coordinates).map(line) };
    if (type === 'Polygon') return { ...geometry, coordinates: polygon(coordinates) };
    if (type === 'MultiPolygon') return { ...geometry, coordinates: swapped(coordinates).map(polygon) };
    return { ...geometry, coordinates: type === 'Solid' || type === 'MultiPoint' ? swapped(coordinates) : coordinates };
  }

  #inParts(area: unknown): unknown {
    const applies = this.variation.reordered && this.abilities.geometryTypes.includes('MultiPolygon');
    return applies && isPlain(area) && area.type === 'Polygon'
      ? { ...area, type: 'MultiPolygon', coordinates: [area.coordinates] }
      : area;
  }

  /** The first record sets the order of the fields. Any other may list them in another. */
  #record(record: unknown, index: number): unknown {
    if (!isPlain(record)) return record;
    const named = renamed(record, (name) => this.#name(name, true));
    return this.variation.reordered && index % 2 ? Object.fromEntries(Object.entries(named).reverse()) : named;
  }

  dressGrid(grid: GridDescription): GridDescription {
    const { names, reordered } = this.variation;
    if (!(names || reordered) || !Array.isArray(grid.bands) || !isPlain(grid.bands[0])) return grid;
    const bands = reordered ? grid.bands.map(withoutDefaults) : grid.bands;
    return { ...grid, bands: bands.map((band) => ({ ...band, name: this.#name(band.name, false) })) };
  }

  #description(description: Plain): Plain {
    const dressed: Plain = { ...this.dressGrid(description as never) };
    const each = (key: string, change: (item: Plain, index: number) => unknown, unordered = true) => {
      const items = description[key];
      if (Array.isArray(items))
        dressed[key] = (unordered && this.variation.reordered ? items.toReversed() : items).map(change);
    };
    const control = (item: Plain, i: number) => ({ ...item, value: this.#record(item.value, i) });
    each('points', control);
    each('triangles', (corners) =>
      this.variation.reordered
        ? Object(corners).map((i: number) => Object(description.points).length - 1 - i)
        : corners,
    );
    each('elements', (item, i) => ({ ...control(item, i), geometry: this.#geometry(item.geometry) }));
    each('curves', ({ geometry, segments }) => ({
      geometry: this.#geometry(geometry, true),
      segments: (segments as Plain[][]).map((controls) => controls.map(control)),
    }));
    each('slices', (slice) => ({ ...slice, grid: this.dressGrid(slice.grid as GridDescription) }));
    each('values', (record, i) => this.#record(record, i), false);
    return description.clipArea ? { ...dressed, clipArea: this.#geometry(description.clipArea) } : dressed;
  }

  dress(method: string, args: readonly unknown[]): readonly unknown[] {
    const [first, second] = args;
    if (method === 'evaluate' && Array.isArray(second)) return [first, second.map((name) => this.oddName(name))];
    if (method === 'evaluateInverse' && isPlain(first)) return [renamed(first, (name) => this.oddName(name))];
    if (method === 'createPixelIterator' && isPlain(second)) {
      const options = this.variation.reordered ? withoutDefaults(second) : second;
      return [
        first,
        second.selection ? { ...options, selection: this.#geometry(this.#inParts(second.selection)) } : options,
      ];
    }
    if (method.startsWith('create') && isPlain(first)) return [this.#description(first), ...args.slice(1)];
    if (method === 'select' || method === 'zonalStatistics')
      return args.map((arg) => this.#geometry(this.#inParts(arg)));
    const input = method.startsWith('set') ? 1 : /Many$/.test(method) ? 0 : -1;
    return this.variation.reordered && ArrayBuffer.isView(args[input])
      ? args.with(input, asView(args[input] as Uint8Array))
      : args;
  }
}
