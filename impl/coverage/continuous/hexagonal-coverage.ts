import {
  type AttributeRecord,
  type DomainObject,
  type GridCoordinates,
  type GridValuesMatrix,
  type HexagonalGridCoverage,
  type InterpolationMethod,
  InvalidGridGeometryError,
  type Path,
  type Position,
  type SizedIterable,
  type ValueHexagon,
} from '../../../api/index.js';
import { boundsOf, cornersOf, freezeEnvelope, roundingSlack } from '../../geometry/envelope.js';
import { ringArea } from '../../geometry/planar.js';
import { wrapInto } from '../../geometry/position.js';
import { mapped } from '../../grid/collection.js';
import { notAffine } from '../../grid/curved/curved-transform.js';
import { cellsOf, extentContains } from '../../grid/grid-extent.js';
import { GridView } from '../discrete/grid-view.js';
import type { AbstractGridCoverage } from '../raster/abstract-grid-coverage.js';
import { applyRule, blendRecords, requireMethod } from '../values/records.js';
import { invertSurface } from './contour-tracer.js';
import { lostAreas } from './lost-area.js';
import { TESSELLATION_METHODS } from './thiessen-coverage.js';

/** The six steps from a grid point to its neighbours, in order around it. */
function neighbourSteps(raster: AbstractGridCoverage): number[][] {
  if (raster.gridGeometry.curve) throw notAffine('hexagons');
  const [u, v] = raster.grid.offsetVectors;
  const [a, b] = raster.gridGeometry.resolution;
  const cosine = raster.dimension === 2 ? (u[0] * v[0] + u[1] * v[1]) / (a * b) : Number.NaN;
  if (!(Math.abs(a / b - 1) < 1e-3 && Math.abs(Math.abs(cosine) - 0.5) < 1e-3)) {
    throw new InvalidGridGeometryError(
      `A hexagonal grid needs two steps of equal length, 60° or 120° apart. These are ${a} and ${b} long, and ${((Math.acos(cosine) * 180) / Math.PI).toFixed(1)}° apart.`,
    );
  }
  return cosine > 0
    ? [
        [1, 0],
        [0, 1],
        [-1, 1],
        [-1, 0],
        [0, -1],
        [1, -1],
      ]
    : [
        [1, 0],
        [1, 1],
        [0, 1],
        [-1, 0],
        [-1, -1],
        [0, -1],
      ];
}

function hexagon(raster: AbstractGridCoverage, steps: number[][], cell: GridCoordinates): Path {
  const ring = [...steps, steps[0]].map((step, i) =>
    raster.gridGeometry.gridToCRS.transform(
      cell.map((value, axis) => value + (step[axis] + steps[(i + 1) % 6][axis]) / 3),
    ),
  );
  return ringArea(ring) < 0 ? ring.reverse() : ring;
}

export class HexagonalView extends GridView implements HexagonalGridCoverage {
  readonly interpolationMethod: 'nearest-neighbour' | 'lost-area';
  readonly #steps: number[][];

  constructor(raster: AbstractGridCoverage, method: InterpolationMethod | undefined) {
    const steps = neighbourSteps(raster);
    const { low, high } = raster.gridGeometry.extent;
    super(
      raster,
      freezeEnvelope(
        boundsOf(
          cornersOf({ lower: low, upper: high }).flatMap((cell) => hexagon(raster, steps, cell)),
          2,
        ),
        raster.crs,
      ),
    );
    this.#steps = steps;
    this.interpolationMethod = requireMethod(method, TESSELLATION_METHODS, 'A hexagonal grid');
  }

  get source(): GridValuesMatrix {
    return this.matrix;
  }

  get elements(): SizedIterable<ValueHexagon> {
    return mapped(cellsOf(this.raster.gridGeometry.extent), (cell) => this.#element(cell));
  }

  #element(cell: GridCoordinates): ValueHexagon {
    return {
      geometry: {
        spatialElements: [{ type: 'Polygon', coordinates: [hexagon(this.raster, this.#steps, cell)], crs: this.crs }],
      },
      controlValues: [this.raster.point(cell)],
      interpolate: (position) => this.#interpolate(cell, wrapInto(this.coordinatesOf(position), this.envelope)),
    };
  }

  #offset(cell: GridCoordinates, position: readonly number[]): number[] {
    return this.raster.gridGeometry.gridToCRS.transform(cell).map((value, i) => value - position[i]);
  }

  /** The nearest lattice point is a corner of the parallelogram that holds the position. */
  #holding(position: readonly number[]): number[][] {
    const low = this.raster.grid.locator.toGrid(position).map((value) => Math.floor(value) + 0);
    const corners = [...cellsOf({ low, high: low.map((value) => value + 1) })].map((cell) => ({
      cell,
      distance: Math.hypot(...this.#offset(cell, position)),
    }));
    const least = Math.min(...corners.map(({ distance }) => distance)) + roundingSlack(this.envelope);
    return corners
      .filter(({ cell, distance }) => distance <= least && extentContains(this.raster.gridGeometry.extent, cell))
      .map(({ cell }) => cell);
  }

  /** Weights come from the endless lattice. A point beyond the grid counts as a missing value. */
  #interpolate(cell: GridCoordinates, position: readonly number[]): AttributeRecord {
    if (this.interpolationMethod === 'nearest-neighbour') return this.raster.point(cell).value;
    const { extent, resolution } = this.raster.gridGeometry;
    const cellOf = (key: string) => key.split(',').map(Number);
    const around = (key: string) => this.#steps.map((step) => String(cellOf(key).map((value, i) => value + step[i])));
    const areas = [
      ...lostAreas(String(cell), (key) => this.#offset(cellOf(key), position), around, 4 * resolution[0]),
    ].filter(([key]) => extentContains(extent, cellOf(key)));
    return blendRecords(
      areas.map(([key]) => this.raster.point(cellOf(key)).value),
      areas.map(([, area]) => area),
      this.rangeType,
      0,
      this.classes,
    );
  }

  locate(position: Position): ValueHexagon[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#holding(coordinates).map((cell) => this.#element(cell)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const position = this.inEnvelope(given);
    return (
      position &&
      applyRule(
        this.#holding(position).map((cell) => this.#interpolate(cell, position)),
        this.commonPointRule,
        this.rangeType,
      )
    );
  }

  /** Under nearest neighbour, the hexagons with the value. Under lost area, contours between the grid points. */
  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    if (this.interpolationMethod === 'nearest-neighbour')
      return mapped(
        this.raster.evaluateInverse(value),
        ({ gridCoordinates }) => this.#element(gridCoordinates).geometry,
      );
    const split = ([a, b, c, d]: number[]) =>
      this.#steps[1][0] === 0
        ? [
            [a, b, d],
            [b, c, d],
          ]
        : [
            [a, b, c],
            [a, c, d],
          ];
    return invertSurface(this, value, (field) =>
      this.mesh(field, split, (position) => Number(this.recordsAt([...position])?.[0]?.[field] ?? Number.NaN)),
    );
  }
}
