// The cells of a reply, placed by its own georeferencing.

import { positionOf } from '../model/grid.js';
import type { Pair } from './fixtures.js';
import type { Image } from './readers.js';
import { codeOf } from './systems.js';

export interface Cell {
  /** Its centre. A coordinate is NaN if a slice took that axis away. */
  readonly position: Pair;
  /** One for each band. NaN is missing. */
  readonly values: readonly number[];
}

export interface Cells {
  readonly format: 'GeoTIFF' | 'CoverageJSON';
  /** Absent if the reply names none. */
  readonly system: string | undefined;
  /** How many there are from west to east, and from north to south. */
  readonly size: Pair;
  /** NaN where the reply does not say. */
  readonly cellSize: Pair;
  /** The names of the bands, where they have names in place of an order. */
  readonly names?: readonly string[];
  readonly cells: readonly Cell[];
}

/** No right reply has nearly so many. */
export const MOST_VALUES = 500_000;

export function cellsOfImage(image: Image): Cells {
  const { system, size, bands } = image;
  const [[a, b], [d, e]] = image.gridToCRS;
  const transposed = Math.abs(b * d) > Math.abs(a * e);
  return {
    format: 'GeoTIFF',
    system,
    size: transposed ? [size[1], size[0]] : size,
    cellSize: [Math.abs(a) + Math.abs(b), Math.abs(d) + Math.abs(e)],
    cells: Array.from({ length: size[0] * size[1] }, (_, i) => {
      const [x, y] = positionOf(image, [i % size[0], Math.floor(i / size[0])]);
      return { position: [x, y], values: bands.map((values) => values[i]) };
    }),
  };
}

function coordinatesOf(axis: unknown, name: string): number[] {
  if (axis === undefined) return [Number.NaN];
  const { values, start, stop, num } = Object(axis);
  const count = Array.isArray(values) ? values.length : num;
  if (!(Number.isInteger(count) && count >= 0 && count <= MOST_VALUES))
    throw new Error(`Its ${name} axis has no plausible number of coordinates.`);
  if (!values && count === 1 && start !== stop)
    throw new Error(`Its ${name} axis has one coordinate, yet starts at ${start} and stops at ${stop}.`);
  const all = values ?? Array.from({ length: count }, (_, i) => start + (i && ((stop - start) * i) / (count - 1)));
  if (!all.every(Number.isFinite)) throw new Error(`The coordinates of its ${name} axis are not all numbers.`);
  return all;
}

/** The smallest step, since an axis jumps where it crosses the antimeridian. */
function stepOf(coordinates: readonly number[], axis: unknown): number {
  const { bounds } = Object(axis);
  if (coordinates.length === 1) return Math.abs(bounds?.[1] - bounds?.[0]);
  return coordinates.reduce(
    (least, at, i) => (i ? Math.min(least, Math.abs(at - coordinates[i - 1])) : least),
    Infinity,
  );
}

/**
 * A CoverageJSON grid. Unlike a coverage, a reply may be a row or a cell whose size it does not give, so this reader is
 * the suite's own. x is the easting or longitude, under whichever system.
 *
 * @throws `Error` that says how the document is malformed.
 */
export function cellsOfCoverageJson(text: string): Cells {
  const json = Object(JSON.parse(text));
  const alone = json.coverages?.length === 1 ? json.coverages[0] : json;
  const { domain, ranges } = Object(alone);
  const axes: Record<string, unknown> = Object(domain?.axes);
  if (!axes.x && !axes.y) throw new Error('It has no domain with an x or a y axis.');
  const [xs, ys] = ['x', 'y'].map((name) => coordinatesOf(axes[name], name));
  if (xs.length * ys.length > MOST_VALUES) throw new Error(`It has ${xs.length}×${ys.length} cells, far too many.`);
  const entries = Object.entries<{ values?: unknown; axisNames?: string[]; shape?: number[] }>(Object(ranges));
  if (entries.length === 0) throw new Error('It has no ranges.');
  const readers = entries.map(([name, range]) => {
    const { values, axisNames = ys.length === 1 || xs.length === 1 ? ['y', 'x'] : [], shape } = range ?? {};
    const sizes = axisNames.map((axis) => ({ x: xs.length, y: ys.length })[axis] ?? 1);
    if (!Array.isArray(values) || !values.every((value) => value === null || typeof value === 'number'))
      throw new Error(`The range "${name}" has no list of numbers.`);
    const fits = !range.axisNames || !shape || String(shape) === String(sizes);
    if (!fits || values.length !== xs.length * ys.length || values.length !== sizes.reduce((a, b) => a * b, 1))
      throw new Error(
        `The range "${name}" has ${values.length} values and the shape [${shape ?? ''}] along [${axisNames}], for ${xs.length} by ${ys.length} cells.`,
      );
    const xFirst = axisNames.indexOf('x') < axisNames.indexOf('y');
    return (i: number, j: number): number => values[xFirst ? i * ys.length + j : j * xs.length + i] ?? Number.NaN;
  });
  const referencing: { coordinates?: string[]; system?: { id?: unknown; wkt?: unknown } }[] =
    domain.referencing ?? json.referencing ?? [];
  const { id, wkt } =
    referencing.find(({ coordinates }) => coordinates?.some((name) => /^[xy]$/.test(name)))?.system ?? {};
  return {
    format: 'CoverageJSON',
    system: typeof id === 'string' ? codeOf(id) : typeof wkt === 'string' ? wkt : undefined,
    size: [xs.length, ys.length],
    cellSize: [stepOf(xs, axes.x), stepOf(ys, axes.y)],
    names: entries.map(([name]) => name),
    cells: ys.flatMap((y, j) =>
      xs.map((x, i): Cell => ({ position: [x, y], values: readers.map((read) => read(i, j)) })),
    ),
  };
}
