import type { CoordinateReferenceSystem, Matrix, Rectangle } from '../../../api/index.js';
import { CellLocator } from '../../grid/cell-locator.js';
import type { GridGeometry } from '../../grid/grid-geometry.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { requireRectangle } from '../../image/rectangle.js';
import { AffineTransform } from '../../referencing/affine-transform.js';
import { crsLabel, horizontalAxes, longitudeAxis } from '../../referencing/axes.js';
import { requireDimension } from '../../referencing/dimension.js';
import { findTransform } from '../../referencing/find-transform.js';
import { multiplyMatrices } from '../../referencing/matrix.js';
import { readProjParameters, withoutShift } from '../../referencing/proj-string.js';
import { createProjection } from '../../referencing/projection.js';
import { PatchMapper } from './patch-mapper.js';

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
  /** Whether no projection comes between them. */
  readonly affine: boolean;
  /** The pixels that one turn of longitude moves a position in the source. @internal */
  readonly turn: readonly [number, number] | undefined;
  readonly #project: (pixels: Float64Array) => Float64Array;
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
    this.affine = !!transform.matrix;
    if (transform.matrix) {
      const slack = 1e-10 + Math.max(...new CellLocator(this.source).slack);
      const composite = multiplyMatrices(inverse, multiplyMatrices(transform.matrix, this.target.gridToCRS.matrix));
      const direct = new AffineTransform(
        composite.map((row) => row.map((value, i) => snapped(value, i === 2 ? slack : 1e-13))),
      );
      this.#project = (pixels) => direct.transformMany(pixels);
    } else
      this.#project = (pixels) =>
        toPixels.transformMany(transform.transformMany(this.target.gridToCRS.transformMany(pixels)));
    const repeat = longitudeAxis(this.source.crs) ?? cylinderTurn(this.source.crs);
    this.turn = repeat && [
      snapped(inverse[0][repeat.axis] * repeat.turn, 1e-9),
      snapped(inverse[1][repeat.axis] * repeat.turn, 1e-9),
    ];
  }

  /** Interleaved target pixels as source pixels, at the turn of longitude nearest to the source. NaN where there is none. */
  toSourceMany(pixels: Float64Array): Float64Array {
    const result = this.#project(pixels);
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
    const corners = { x: requireRectangle(region).x, y: region.y, width: region.width + 1, height: region.height + 1 };
    return new PatchMapper(this, 1 / 64, -0.5).map(corners, -1e-6).region;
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

/** A cylindrical projection repeats east and west, as longitude does. */
function cylinderTurn(crs: CoordinateReferenceSystem): { axis: number; turn: number } | undefined {
  const parameters = readProjParameters(crs.definition ?? '');
  if (!['merc', 'eqc', 'cea', 'mill'].includes(parameters.get('proj') ?? '')) return undefined;
  const projection = createProjection(withoutShift(crs.definition ?? ''), crsLabel(crs));
  const centre = (Number(parameters.get('lon_0') ?? 0) * Math.PI) / 180;
  const [from, to] = [centre, centre + 1].map((x) => projection.forward({ x, y: 0 })?.x ?? Number.NaN);
  return { axis: horizontalAxes(crs)[0], turn: ((to - from) * 2 * Math.PI) / Number(parameters.get('to_meter') ?? 1) };
}
