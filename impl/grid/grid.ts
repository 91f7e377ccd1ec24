import {
  type CoordinateReferenceSystem,
  type FootPrint,
  type Grid,
  type GridCell,
  type GridCoordinates,
  type GridEnvelope,
  type GridPoint,
  MismatchedDimensionError,
  type Point,
  type Polygon,
  type SizedIterable,
} from '../../api/index.js';
import { ringArea } from '../geometry/planar.js';
import { defaultAxisName, longitudeAxis } from '../referencing/axes.js';
import { mapped } from './collection.js';
import { cellsOf, extentContains } from './grid-extent.js';

/** How a grid's points are placed. */
export interface Placement {
  readonly crs: CoordinateReferenceSystem;
  /** Whether longitudes may jump by a turn from one point to the next. */
  readonly wraps?: boolean;
  /** The position at grid coordinates, which may have fractions. */
  positionAt(coordinates: readonly number[]): number[];
}

/** The outline of the first two axes of a box of grid coordinates. */
function outline(placement: Placement, corner: readonly number[]): Polygon {
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map((steps) => placement.positionAt(corner.map((value, i) => value + (steps[i] ?? 0))));
  // The ring stays in one piece across the antimeridian, around the position of its middle.
  const longitude = longitudeAxis(placement.crs);
  if (longitude && placement.wraps) {
    const { axis, turn } = longitude;
    const middle = placement.positionAt(corner.map((value, i) => (i < 2 ? value + 0.5 : value)))[axis];
    for (const point of ring) point[axis] -= turn * Math.round((point[axis] - middle) / turn);
  }
  return { type: 'Polygon', coordinates: [ringArea(ring) < 0 ? ring.reverse() : ring], crs: placement.crs };
}

class LazyGridPoint implements GridPoint {
  readonly #grid: PlainGrid;

  constructor(
    grid: PlainGrid,
    readonly gridCoordinates: GridCoordinates,
  ) {
    this.#grid = grid;
  }

  get framework(): Grid {
    return this.#grid;
  }

  get groundPoint(): Point | undefined {
    const { placement } = this.#grid;
    return placement && { type: 'Point', coordinates: placement.positionAt(this.gridCoordinates), crs: placement.crs };
  }

  get spatialElements(): Point[] {
    const point = this.groundPoint;
    return point ? [point] : [];
  }

  get footPrints(): FootPrint[] {
    const { placement } = this.#grid;
    return placement
      ? [
          {
            geometry: outline(
              placement,
              this.gridCoordinates.map((value, i) => (i < 2 ? value - 0.5 : value)),
            ),
            center: this,
          },
        ]
      : [];
  }

  get cells(): GridCell[] {
    const around = cellsOf({ low: this.gridCoordinates.map((value) => value - 1), high: this.gridCoordinates });
    return [...around]
      .filter((corner) => extentContains(this.#grid.cellExtent, corner))
      .map((corner) => this.#grid.cellAt(corner));
  }

  toJSON(): object {
    return { gridCoordinates: this.gridCoordinates, spatialElements: this.spatialElements };
  }
}

/** A grid whose points and cells are made on demand. */
export class PlainGrid implements Grid {
  readonly dimension: number;
  readonly axisNames: readonly string[];

  constructor(
    readonly extent: GridEnvelope,
    readonly placement?: Placement,
    axisNames?: readonly string[],
  ) {
    this.dimension = extent.low.length;
    this.axisNames = axisNames ?? extent.low.map((_, i) => defaultAxisName(i));
    if (this.axisNames.length !== this.dimension || new Set(this.axisNames).size !== this.dimension) {
      throw new MismatchedDimensionError(
        `A grid of ${this.dimension} axes needs as many different names, not ${JSON.stringify(axisNames)}.`,
      );
    }
  }

  /** The lowest corners of its cells. */
  get cellExtent(): GridEnvelope {
    return { low: this.extent.low, high: this.extent.high.map((value) => value - 1) };
  }

  get intersections(): SizedIterable<GridPoint> {
    return mapped(cellsOf(this.extent), (cell) => this.pointAt(cell));
  }

  get cells(): SizedIterable<GridCell> {
    return mapped(cellsOf(this.cellExtent), (corner) => this.cellAt(corner));
  }

  pointAt(coordinates: GridCoordinates): GridPoint {
    return new LazyGridPoint(this, coordinates);
  }

  cellAt(corner: GridCoordinates): GridCell {
    const corners = Array.from(cellsOf({ low: corner, high: corner.map((value) => value + 1) }), (cell) =>
      this.pointAt(cell),
    );
    return { corners, framework: this, spatialElements: this.placement ? [outline(this.placement, corner)] : [] };
  }
}
