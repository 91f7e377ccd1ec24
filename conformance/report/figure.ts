// What there is to draw in a counterexample.

import type { GridDescription, GridGeometryDescription } from '../../api/index.js';
import { cellsIn, gridCoordinatesOf, hasCell, positionOf, storedAt } from '../model/grid.js';
import { show } from '../runner/literal.js';
import type { Counterexample } from './report.js';

export type Point = readonly number[];

/** A cell or a polygon, a line, or a point. */
export interface Shape {
  readonly kind: 'area' | 'line' | 'point';
  readonly points: readonly Point[];
  readonly label: string;
  /** `asked` for the cell that holds the position; `given` for another whose samples are what came back. */
  readonly role?: 'asked' | 'given';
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
const PIXELS = [
  [1, 0, 0],
  [0, -1, 0],
  [0, 0, 1],
];

function cellShapes(
  grid: GridGeometryDescription & Partial<GridDescription>,
  { position, actual }: Counterexample,
): Shape[] {
  const { low, high } = grid.extent;
  const asked = position?.length === low.length ? gridCoordinatesOf(grid, position).map(Math.round) : undefined;
  const middle = low.map((first, axis) => Math.min(high[axis], Math.max(first, asked?.[axis] || first)));
  const reach = (axis: number) => (axis < 2 ? REACH : 0);
  const window = {
    low: middle.map((value, axis) => Math.max(low[axis], value - reach(axis))),
    high: middle.map((value, axis) => Math.min(high[axis], value + reach(axis))),
  };
  return cellsIn(window).map((cell): Shape => {
    const samples = grid.bands && storedAt(grid as GridDescription, cell);
    const own = asked && hasCell(grid, asked) && String(cell) === String(asked);
    return {
      kind: 'area',
      points: CORNERS.map((corner) =>
        positionOf(
          grid,
          cell.map((value, axis) => value + (corner[axis] ?? 0)),
        ),
      ),
      label: samples ? samples.map((sample) => String(Number(sample.toPrecision(7)))).join(', ') : cell.join(', '),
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

/** The cells or shapes that the implementation was given, and the position that it was asked about. */
export function figureOf(counterexample: Counterexample): Figure {
  const { grid, position } = counterexample;
  const description = Object(counterexample.description) as Description;
  const shapes = grid ? cellShapes(grid, counterexample) : shapesOf(description, counterexample);
  const latitudeFirst = (grid?.crs ?? description.crs ?? description.slices?.[0]?.grid.crs) === 'EPSG:4326';
  const flat = ([a, b]: Point) => (latitudeFirst ? [b, a] : [a, b]);
  const drawable = (point: Point) => flat(point).every(Number.isFinite);
  return {
    shapes: shapes
      .filter(({ points }) => points.every(drawable))
      .map((shape) => ({ ...shape, points: shape.points.map(flat) })),
    position: position && drawable(position) ? flat(position) : undefined,
  };
}
