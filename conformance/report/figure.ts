// What there is to draw in a counterexample.

import type { GridDescription, GridGeometryDescription } from '../../api/index.js';
import { cellsIn, distanceBetween, gridCoordinatesOf, hasCell, PIXELS, positionOf, storedAt } from '../model/grid.js';
import { boxRing } from '../model/plane.js';
import { isNorthFirst } from '../model/systems.js';
import { show } from '../runner/literal.js';
import type { Counterexample } from './report.js';

export type Point = readonly number[];

/** A cell or a polygon, a line, or a point. */
export interface Shape {
  readonly kind: 'area' | 'line' | 'point';
  readonly points: readonly Point[];
  readonly label: string;
  /**
   * `asked` for the cell that holds the position, and `given` for another whose samples are what came back. `query` for
   * what was asked about, and `target` for a cell of the grid to resample onto.
   */
  readonly role?: 'asked' | 'given' | 'query' | 'target';
}

export interface Figure {
  /** Easting first, with the second axis up. */
  readonly shapes: readonly Shape[];
  readonly position: Point | undefined;
}

/** A larger grid is drawn this many cells to each side of the position. */
const REACH = 6;
const CORNERS = [
  [-0.5, -0.5],
  [0.5, -0.5],
  [0.5, 0.5],
  [-0.5, 0.5],
];

/** The corners of a hexagon, in steps of a grid whose steps are 60° apart. */
const HEXAGON = [
  [1, 1],
  [-1, 2],
  [-2, 1],
  [-1, -1],
  [1, -2],
  [2, -1],
].map((corner) => corner.map((thirds) => thirds / 3));

function cellShapes(
  grid: GridGeometryDescription & Partial<GridDescription>,
  { position, actual, deciding }: Pick<Counterexample, 'position' | 'actual' | 'deciding'>,
): Shape[] {
  const { low, high } = grid.extent;
  const asked = position?.length === low.length ? gridCoordinatesOf(grid, position).map(Math.round) : undefined;
  const middle = low.map((first, axis) => Math.min(high[axis], Math.max(first, asked?.[axis] || first)));
  const reach = (axis: number) => (axis < 2 ? REACH : 0);
  const window = {
    low: middle.map((value, axis) => Math.max(low[axis], value - reach(axis))),
    high: middle.map((value, axis) => Math.min(high[axis], value + reach(axis))),
  };
  if (low.length < 2 || ![...window.low, ...window.high].every(Number.isInteger)) return [];
  const [cells, [[a, b], [c, d]]] = [cellsIn(window), grid.gridToCRS];
  const hexagonal = deciding?.some(({ callee }) => callee.includes('Hexagonal'));
  const corners = hexagonal ? HEXAGON.map(([i, j]) => [i * Math.sign(a * b + c * d), j]) : CORNERS;
  const gapTo = (cell: number[]) => distanceBetween(positionOf(grid, cell), position ?? []);
  const holder = hexagonal && asked ? cells.toSorted((one, other) => gapTo(one) - gapTo(other))[0] : asked;
  return cells.map((cell): Shape => {
    const samples = grid.bands && storedAt(grid as GridDescription, cell);
    const own = holder && hasCell(grid, holder) && String(cell) === String(holder);
    return {
      kind: 'area',
      points: corners.map((corner) =>
        positionOf(
          grid,
          cell.map((value, axis) => value + (corner[axis] ?? 0)),
        ),
      ),
      label: samples
        ? samples.map((sample) => String(Number(Number(sample).toPrecision(7)))).join(', ')
        : cell.join(', '),
      role: own ? 'asked' : samples && show(samples) === actual ? 'given' : undefined,
    };
  });
}

const isPoint = (value: unknown): value is Point => Array.isArray(value) && typeof value[0] === 'number';

/** Each list of points in nested coordinates. */
function pathsIn(coordinates: unknown): Point[][] {
  if (isPoint(coordinates)) return [[coordinates]];
  if (!Array.isArray(coordinates)) return [];
  return isPoint(coordinates[0]) ? [coordinates] : coordinates.flatMap(pathsIn);
}

/** Every member that some description of a coverage, a grid or an image has. */
interface Description extends Partial<Omit<GridDescription, 'bands'>> {
  readonly bands?: readonly ArrayLike<number>[];
  readonly minX?: number;
  readonly minY?: number;
  readonly width?: number;
  readonly height?: number;
  readonly coordinates?: readonly ArrayLike<number>[];
  readonly triangles?: readonly (readonly number[])[];
  readonly slices?: readonly { readonly grid: GridDescription }[];
  readonly points?: readonly Element[];
  readonly elements?: readonly Element[];
  readonly curves?: readonly Element[];
}

interface Element {
  readonly position?: Point;
  readonly geometry?: { readonly type?: string; readonly coordinates?: unknown };
  readonly value?: object;
}

function elementShapes({ position, geometry, value = {} }: Element): Shape[] {
  return pathsIn(position ?? geometry?.coordinates).map((points, i) => ({
    kind: points.length === 1 ? 'point' : geometry?.type?.includes('Line') ? 'line' : 'area',
    points,
    label:
      i > 0
        ? ''
        : Object.values(value)
            .map((item) => (item instanceof Date ? item.toISOString().slice(0, 10) : String(item)))
            .join(', '),
  }));
}

function shapesOf(description: Description, counterexample: Counterexample): Shape[] {
  const {
    crs = '',
    extent,
    gridToCRS,
    coordinates,
    bands,
    slices,
    points,
    elements,
    curves,
    triangles = [],
  } = description;
  const { minX = 0, minY = 0, width = 0, height = 0 } = description;
  if (slices?.length)
    return cellShapes(slices[0].grid, { ...counterexample, position: counterexample.position?.slice(0, 2) });
  if (extent && coordinates)
    return cellsIn(extent).map((cell, i) => ({
      kind: 'point',
      points: [coordinates.map((axis) => axis[i])],
      label: String(cell),
    }));
  if (extent && gridToCRS) return cellShapes({ crs, extent, gridToCRS }, counterexample);
  if (extent && extent.low.length >= 2)
    return cellShapes(
      { crs, extent: { low: extent.low.slice(0, 2), high: extent.high.slice(0, 2) }, gridToCRS: PIXELS },
      counterexample,
    );
  if (bands && width > 0) {
    const pixels = { low: [minX, minY], high: [minX + width - 1, minY + height - 1] };
    return cellShapes(
      { crs, extent: pixels, gridToCRS: PIXELS, bands: bands.map((values) => ({ name: '', values })) },
      counterexample,
    );
  }
  return [
    ...triangles.map(
      (corners): Shape => ({ kind: 'area', points: corners.map((i) => points?.[i]?.position ?? []), label: '' }),
    ),
    ...(points ?? elements ?? curves ?? []).flatMap(elementShapes),
  ];
}

/** A geometry or an envelope in the coverage's own system, or a range or a rectangle of its cells. */
function queryShapes(query: unknown, cells: { gridToCRS: GridDescription['gridToCRS'] }, crs: unknown): Shape[] {
  const { coordinates, lower, upper, low, high, x, y, width, height, crs: own = crs } = Object(query);
  const box = ([west, south]: Point, [east, north]: Point) => boxRing(west, south, east - west, north - south);
  const around = (first: Point, last: Point) =>
    box([first[0] - 0.5, first[1] - 0.5], [last[0] + 0.5, last[1] + 0.5]).map((corner) =>
      positionOf(cells, [...corner, ...first.slice(2, cells.gridToCRS.length - 1)]),
    );
  const paths = [
    ...pathsIn(coordinates).map((path) =>
      cells.gridToCRS === PIXELS ? path.map(([x, y]) => [x - 0.5, 0.5 - y]) : path,
    ),
    ...(isPoint(lower) && isPoint(upper) ? [box(lower, upper)] : []),
    ...(isPoint(low) && isPoint(high) ? [around(low, high)] : []),
    ...(width ? [around([x, y], [x + width - 1, y + height - 1])] : []),
  ];
  return own === crs ? paths.map((points) => ({ kind: 'line', points, label: '', role: 'query' })) : [];
}

/** The cells or shapes that the implementation was given, and what it was asked about. */
export function figureOf(counterexample: Counterexample): Figure {
  const { grid, position, target, query } = counterexample;
  const description = Object(counterexample.description) as Description & { clipArea?: unknown };
  const { crs, gridToCRS = crs ? [] : PIXELS } = grid ?? description.slices?.[0]?.grid ?? description;
  const onTarget = target?.crs === crs ? target : undefined;
  const shapes = [
    ...(grid
      ? cellShapes(grid, counterexample).map((shape) => (target ? { ...shape, role: undefined } : shape))
      : shapesOf(description, counterexample)),
    ...(onTarget
      ? cellShapes({ ...onTarget, bands: undefined }, { position }).map(
          (shape): Shape => ({ ...shape, label: '', role: shape.role ?? 'target' }),
        )
      : []),
    ...queryShapes(query ?? description.clipArea, { gridToCRS }, crs),
  ];
  const flat = ([a, b]: Point) => (isNorthFirst(String(crs)) ? [b, a] : [a, b]);
  const drawable = (point: Point) => flat(point).every(Number.isFinite);
  return {
    shapes: shapes
      .filter(({ points }) => points.every(drawable))
      .map((shape) => ({ ...shape, points: shape.points.map(flat) })),
    position: position && drawable(position) && target === onTarget ? flat(position) : undefined,
  };
}
