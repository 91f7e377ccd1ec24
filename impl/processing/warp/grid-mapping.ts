import type { Matrix, Rectangle } from '../../../api/index.js';
import { centreOf } from '../../geometry/envelope.js';
import { repeatingAxis } from '../../geometry/repeat.js';
import { CellLocator } from '../../grid/cell-locator.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { enclosing, requireRectangle } from '../../image/rectangle.js';
import { blocksOf, completeLayout } from '../../image/tile-grid.js';
import { AffineTransform } from '../../referencing/affine-transform.js';
import { requireDimension } from '../../referencing/dimension.js';
import { findTransform } from '../../referencing/find-transform.js';
import { multiplyMatrices } from '../../referencing/matrix.js';
import { FootprintMapper } from './footprints.js';
import { degreesPerUnit, returnTest } from './round-trip.js';

/** A coefficient that only rounding keeps from a simple fraction is that fraction, so that aligned grids map exactly. */
function snapped(value: number, slack: number): number {
  const near = Math.round(value * 1024) / 1024;
  return Math.abs(value - near) <= slack ? near : value;
}

/**
 * From the pixels of a target grid to those of a source grid, and back. Pixel coordinates are whole at centres.
 *
 * @example
 * ```ts
 * import { GridGeometry, GridMapping } from 'geocoverage';
 *
 * const fine = new GridGeometry({
 *   extent: { low: [0, 0], high: [99, 99] },
 *   envelope: { lower: [10, 40], upper: [11, 41], crs: 'OGC:CRS84' },
 * });
 * const mapping = new GridMapping(fine, fine.resize([10, 10]));
 * console.log(mapping.toSource([0, 0])); // → [ 4.5, 4.5 ]
 * console.log(mapping.sourceRectangle({ x: 1, y: 0, width: 2, height: 1 })); // → { x: 10, y: 0, width: 20, height: 10 }
 * ```
 */
export class GridMapping {
  /** The grid that values come from. */
  readonly source: GridGeometry2D;
  /** The grid that they go to. */
  readonly target: GridGeometry2D;
  /** Whether both are affine, and no projection comes between them. */
  readonly affine: boolean;
  /** The pixels that one turn of longitude moves a position in the source. @internal */
  readonly turn: readonly [number, number] | undefined;
  /** The width and height on the ground of a target cell, and of a source cell, in degrees. 0 where it cannot matter. @internal */
  readonly degrees: { readonly target: readonly number[]; readonly source: readonly number[] };
  readonly #project: (pixels: Float64Array, reach: number) => Float64Array;
  #inverse: GridMapping | undefined;

  /**
   * Both grids need a system.
   *
   * @throws `InvalidGridGeometryError` if a grid lacks a part, and `TransformError` if no transform joins their
   * systems.
   */
  constructor(source: GridGeometry, target: GridGeometry) {
    this.source = new GridGeometry2D(source).reduce();
    this.target = new GridGeometry2D(target).reduce();
    const transform = findTransform(this.target.crs, this.source.crs);
    const toPixels = this.source.gridToCRS.inverse();
    const inverse = toPixels.matrix as Matrix;
    const repeat = repeatingAxis(this.source.crs);
    const { curve, envelope } = this.source;
    const middle = centreOf(envelope);
    this.affine = !!transform.matrix && !curve && this.target.isAffine;
    if (transform.matrix && this.affine) {
      // Among cells not much wider than rounding, every offset would be near some fraction.
      const slack = Math.min(1e-5, 1e-10 + Math.max(...new CellLocator(this.source).slack));
      const composite = multiplyMatrices(inverse, multiplyMatrices(transform.matrix, this.target.gridToCRS.matrix));
      const direct = new AffineTransform(
        composite.map((row) => row.map((value, i) => snapped(value, i === 2 ? slack : 1e-13))),
      );
      this.#project = (pixels) => direct.transformMany(pixels);
    } else {
      const [back, returned] = [transform.inverse(), returnTest(this.target.crs)];
      this.#project = (pixels, reach) => {
        const start = this.target.gridToCRS.transformMany(pixels);
        const there = transform.transformMany(start);
        if (curve && repeat)
          for (let i = repeat.axis; i < there.length; i += 2)
            there[i] -= repeat.turn * Math.round((there[i] - middle[repeat.axis]) / repeat.turn);
        const result = this.#wrap(toPixels.transformMany(there));
        if (transform.matrix) return result;
        const doubtful = this.#within(result, reach);
        const positions = new Float64Array(2 * doubtful.length);
        for (const [k, i] of doubtful.entries()) {
          positions[2 * k] = there[i];
          positions[2 * k + 1] = there[i + 1];
        }
        const again = back.transformMany(positions);
        for (const [k, i] of doubtful.entries())
          if (!returned(start, i, again, 2 * k)) result.fill(Number.NaN, i, i + 2);
        return result;
      };
    }
    const degreesOf = ({ crs, resolution }: GridGeometry2D) => {
      const scale = this.affine && !repeat ? 0 : degreesPerUnit(crs);
      return resolution.map((size) => size * scale);
    };
    this.degrees = { target: degreesOf(this.target), source: degreesOf(this.source) };
    if (repeat && curve?.map.separable) {
      const [lower, upper] = [-0.5, 0.5].map((side) =>
        middle.with(repeat.axis, middle[repeat.axis] + side * repeat.turn),
      );
      const under = curve.gridUnder({ lower, upper });
      this.turn = [snapped(under.upper[0] - under.lower[0], 1e-4), snapped(under.upper[1] - under.lower[1], 1e-4)];
    } else if (repeat && !curve)
      this.turn = [
        snapped(inverse[0][repeat.axis] * repeat.turn, 1e-9),
        snapped(inverse[1][repeat.axis] * repeat.turn, 1e-9),
      ];
  }

  /** Interleaved target pixels as source pixels, at the turn of longitude nearest to the source. NaN where there is none. */
  toSourceMany(pixels: Float64Array): Float64Array {
    return this.locate(pixels, Infinity, true);
  }

  /**
   * As `toSourceMany`, but a position further than `reach` cells from the source may be one that a projection made up.
   *
   * @param wrapped - Without it, and without a projection, longitudes run on past the source's.
   * @internal
   */
  locate(pixels: Float64Array, reach: number, wrapped: boolean): Float64Array {
    const result = this.#project(pixels, reach);
    return this.affine && wrapped ? this.#wrap(result) : result;
  }

  /** The indices of the positions that are within `reach` cells of the source. */
  #within(positions: Float64Array, reach: number): number[] {
    const { x, y, width, height } = this.source.extent2D;
    const found: number[] = [];
    for (let i = 0; i < positions.length; i += 2) {
      const [u, v] = [positions[i] - x + 0.5, positions[i + 1] - y + 0.5];
      if (u >= -reach && v >= -reach && u <= width + reach && v <= height + reach) found.push(i);
    }
    return found;
  }

  #wrap(result: Float64Array): Float64Array {
    if (!this.turn) return result;
    const [du, dv] = this.turn;
    const { x, y, width, height } = this.source.extent2D;
    for (let i = 0; i < result.length; i += 2) {
      const u = result[i] - x + 0.5;
      const v = result[i + 1] - y + 0.5;
      if (u >= 0 && v >= 0 && u < width && v < height) continue;
      const turns = Math.floor(((u - width / 2) * du + (v - height / 2) * dv) / (du * du + dv * dv) + 0.5 + 1e-12);
      result[i] -= turns * du;
      result[i + 1] -= turns * dv;
    }
    return result;
  }

  /** Where a target pixel is in the source. NaN where the source's system cannot show it. */
  toSource(pixel: readonly number[]): number[] {
    requireDimension(pixel, 2, 'A pixel');
    return Array.from(this.toSourceMany(Float64Array.from(pixel)));
  }

  /** Where a source pixel is in the target. NaN where the target's system cannot show it. */
  toTarget(pixel: readonly number[]): number[] {
    return this.#reversed().toSource(pixel);
  }

  /** The source pixels under a rectangle of the target, or `undefined` for none. */
  sourceRectangle(region: Rectangle): Rectangle | undefined {
    const mapper = new FootprintMapper(this, 1 / 64);
    const { x: minX, y: minY, width, height } = requireRectangle(region);
    const layout = completeLayout({ minX, minY, width, height, dataType: 'uint8', numBands: 1 });
    let found: Rectangle | undefined;
    for (const part of this.affine ? [region] : blocksOf(layout)) {
      const reached = mapper.map(part, -1e-6).region;
      if (reached) found = enclosing(found, reached);
    }
    return found;
  }

  /** The target pixels over a rectangle of the source, or `undefined` for none. */
  targetRectangle(region: Rectangle): Rectangle | undefined {
    return this.#reversed().sourceRectangle(region);
  }

  #reversed(): GridMapping {
    this.#inverse ??= new GridMapping(this.target, this.source);
    return this.#inverse;
  }
}
