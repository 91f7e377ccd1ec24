import type { CoordinateReferenceSystem, Matrix } from '../../api/index.js';
import { type CellMap, CurvedTransform } from '../grid/curved/curved-transform.js';
import type { PointMesh } from '../grid/curved/point-mesh.js';
import { type AxisCells, UnevenAxes } from '../grid/curved/uneven-axes.js';
import { GridGeometry2D } from '../grid/grid-geometry-2d.js';
import { shiftMatrix } from '../referencing/matrix.js';
import { type Axis, countTo, pickSteps, slackOf } from './axis.js';

/** Where the horizontal axes of a cube lie. */
export interface Placement {
  /** Easting or longitude first. */
  readonly crs: CoordinateReferenceSystem;
  /** What places the file's columns and rows, if their axes do not: a position for each point, or a matrix to centres. */
  readonly by?: PointMesh | Matrix;
}

/** The horizontal axes of a cube as a raster. */
export interface Plane {
  readonly geometry: GridGeometry2D;
  /** The index in the file of each column, and of each row. */
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

/** The axis with its values running this way. */
function running(axis: Axis, sign: number): Axis {
  const { values } = axis;
  return sign * (values[values.length - 1] - values[0]) < 0 ? pickSteps(axis, countTo(values.length).reverse()) : axis;
}

/** Neighbours that overlap, or that only rounding keeps apart, share an edge between their points. */
function cellsOf(axis: Axis, sign: number): AxisCells {
  const { values: centres, pole = Infinity } = axis;
  const [starts, ends] = (sign > 0 ? [axis.lower, axis.upper] : [axis.upper, axis.lower]).map((edges) =>
    edges.map((edge) => Math.max(-pole, Math.min(pole, edge))),
  );
  for (let i = 1; i < centres.length; i++) {
    if (sign * (starts[i] - ends[i - 1]) > slackOf(axis, centres[i] - centres[i - 1])) continue;
    const middle = (starts[i] + ends[i - 1]) / 2;
    const between = sign * (middle - centres[i - 1]) >= 0 && sign * (centres[i] - middle) >= 0;
    starts[i] = ends[i - 1] = between ? middle : (centres[i - 1] + centres[i]) / 2;
  }
  return { centres, starts, ends };
}

/** Where axes place the cells, columns run east and rows south, whichever way the file has them. */
export function planeOf({ crs, by }: Placement, across: Axis, along: Axis): Plane {
  const [x, y] = by ? [across, along] : [running(across, 1), running(along, -1)];
  const first = [x.indices[0], y.indices[0]];
  const curved = (map: CellMap, shift = [0, 0]) => new CurvedTransform(map).after([1, 1], shift);
  const byAxes = () =>
    x.step && y.step
      ? [
          [Math.abs(x.step), 0, x.values[0]],
          [0, -Math.abs(y.step), y.values[0]],
          [0, 0, 1],
        ]
      : curved(new UnevenAxes([cellsOf(x, 1), cellsOf(y, -1)]));
  const geometry = new GridGeometry2D({
    crs,
    extent: { low: [0, 0], high: [x.values.length - 1, y.values.length - 1] },
    gridToCRS: !by ? byAxes() : 'forward' in by ? curved(by, first) : shiftMatrix(by, first),
    anchor: 'centre',
  });
  return { geometry, columns: x.indices, rows: y.indices };
}
