import {
  type AttributeRecord,
  CannotEvaluateError,
  type ContinuousQuadrilateralGridCoverage,
  type DomainObject,
  type GridCoordinates,
  type GridCoverage,
  type GridValueCell,
  type GridValuesMatrix,
  type InterpolationMethod,
  type Position,
  type SizedIterable,
} from '../../../api/index.js';
import { wrapInto } from '../../geometry/position.js';
import { mapped } from '../../grid/collection.js';
import { cellsOf, extentSizes } from '../../grid/grid-extent.js';
import { GridView, toOwnGrid } from '../discrete/grid-view.js';
import type { AbstractGridCoverage } from '../raster/abstract-grid-coverage.js';
import { snapToCentre } from '../raster/evaluate-many.js';
import { applyRule, blendRecords, requireMethod } from '../values/records.js';
import { invertSurface } from './contour-tracer.js';
import { blendOrFallBack, lagrangeWeights, stencil } from './polynomial.js';

const METHODS = ['nearest-neighbour', 'bilinear', 'biquadratic', 'bicubic'] as const;

class QuadrilateralView extends GridView implements ContinuousQuadrilateralGridCoverage {
  readonly interpolationMethod: (typeof METHODS)[number];

  constructor(raster: AbstractGridCoverage, method: InterpolationMethod | undefined) {
    super(raster);
    this.interpolationMethod = requireMethod(method, METHODS, 'A quadrilateral grid');
    const sizes = extentSizes(raster.gridGeometry.extent);
    if (sizes.some((size) => size < 2))
      throw new RangeError(
        `A continuous grid needs at least two points along each axis, and this one is ${sizes.join('×')}.`,
      );
  }

  get source(): GridValuesMatrix {
    return this.matrix;
  }

  get elements(): SizedIterable<GridValueCell> {
    return mapped(cellsOf(this.raster.grid.cellExtent), (corner) => this.#element(corner));
  }

  #element(corner: GridCoordinates): GridValueCell {
    const geometry = this.raster.grid.cellAt(corner);
    return {
      geometry,
      controlValues: geometry.corners.map(({ gridCoordinates }) => this.raster.point(gridCoordinates)),
      interpolate: (position) =>
        this.#interpolate(corner, this.#toGrid(wrapInto(this.coordinatesOf(position), this.envelope))),
    };
  }

  #toGrid(coordinates: readonly number[]): number[] {
    const { locator } = this.raster.grid;
    return locator.toGrid(coordinates).map((value, i) => snapToCentre(value, locator.slack[i]));
  }

  /** The lowest corners of the cells that hold these grid coordinates. */
  #holding(grid: readonly number[]): number[][] {
    const { low, high } = this.raster.grid.cellExtent;
    return [
      ...cellsOf({
        low: grid.map((value, i) => Math.max(low[i], Math.ceil(value) - 1) + 0),
        high: grid.map((value, i) => Math.min(high[i], Math.floor(value))),
      }),
    ];
  }

  #interpolate(corner: GridCoordinates, grid: readonly number[]): AttributeRecord {
    const { low, high } = this.raster.gridGeometry.extent;
    const own = this.raster.grid.locator
      .round(grid)
      .map((value, i) => Math.max(corner[i], Math.min(corner[i] + 1, value)));
    const controls = (degree: number) => {
      const nodes = corner.map((interval, i) => stencil(interval, degree, low[i], high[i]));
      const along = nodes.map((list, i) => lagrangeWeights(list, grid[i]));
      const cells = [
        ...cellsOf({ low: nodes.map((list) => list[0]), high: nodes.map((list) => list[list.length - 1]) }),
      ];
      return {
        cells,
        records: cells.map((cell) => this.raster.point(cell).value),
        weights: cells.map((cell) => cell.reduce((product, value, i) => product * along[i][value - nodes[i][0]], 1)),
      };
    };
    const degree = METHODS.indexOf(this.interpolationMethod);
    if (degree === 0) return this.raster.point(own).value;
    const near = controls(1);
    const linear = blendRecords(
      near.records,
      near.weights,
      this.rangeType,
      near.cells.findIndex((cell) => String(cell) === String(own)),
      this.classes,
    );
    if (degree === 1) return linear;
    const { records, weights } = controls(degree);
    return blendOrFallBack(records, weights, this.rangeType, linear, this.classes);
  }

  locate(position: Position): GridValueCell[] {
    const coordinates = this.inEnvelope(this.coordinatesOf(position));
    return coordinates ? this.#holding(this.#toGrid(coordinates)).map((corner) => this.#element(corner)) : [];
  }

  protected recordsAt(given: number[]): readonly AttributeRecord[] | undefined {
    const coordinates = this.inEnvelope(given);
    if (!coordinates) return undefined;
    const grid = this.#toGrid(coordinates);
    return applyRule(
      this.#holding(grid).map((corner) => this.#interpolate(corner, grid)),
      this.commonPointRule,
      this.rangeType,
    );
  }

  /** Contours, whose vertices are on grid lines. Under nearest neighbour, the grid points with the value. */
  override evaluateInverse(value: AttributeRecord): SizedIterable<DomainObject> {
    if (
      this.interpolationMethod === 'nearest-neighbour' ||
      Object.keys(value ?? {}).some((name) => this.classes.has(name))
    )
      return this.raster.evaluateInverse(value);
    if (this.dimension !== 2)
      throw new CannotEvaluateError(`Contours need a grid of two dimensions, and this one has ${this.dimension}.`);
    const curved = (field: string) => (position: readonly number[]) =>
      Number(this.recordsAt([...position])?.[0]?.[field] ?? Number.NaN);
    return invertSurface(this, value, (field) =>
      this.mesh(field, (corners) => [corners], this.interpolationMethod === 'bilinear' ? undefined : curved(field)),
    );
  }
}

/**
 * Anyone's grid coverage as ISO's continuous one, without copying. Its cells lie between the centres of the pixels.
 * Biquadratic and bicubic are the polynomials through 3×3 and 4×4 grid points.
 *
 * @param method - Bilinear when absent.
 * @throws `RangeError` if an axis has fewer than two points, or the method is not one for quadrilateral grids.
 * @example
 * ```ts
 * import { GridCoverageFactory, toContinuousGrid } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * console.log(toContinuousGrid(grid).evaluate([11, 41])); // → [ { band1: 2.5 } ]
 * ```
 */
export function toContinuousGrid(
  coverage: GridCoverage,
  method: InterpolationMethod = 'bilinear',
): ContinuousQuadrilateralGridCoverage {
  return new QuadrilateralView(toOwnGrid(coverage), method);
}
