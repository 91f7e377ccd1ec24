import type * as api from '../../api/index.js';
import {
  type CellAnchor,
  type CoordinateReferenceSystem,
  type Envelope,
  type EnvelopeLike,
  type GridEnvelope,
  type GridGeometryOptions,
  type GridGeometryPart,
  InvalidGridGeometryError,
  InvalidRangeError,
  type MathTransform,
  type Matrix,
  MismatchedDimensionError,
} from '../../api/index.js';
import {
  type Bounds,
  boundsOf,
  cornersOf,
  describeEnvelope,
  freezeEnvelope,
  readEnvelope,
} from '../geometry/envelope.js';
import { regionsIn } from '../geometry/region.js';
import { areaOver, transformEnvelope } from '../geometry/transform-envelope.js';
import { warnOfOptions } from '../platform/warnings.js';
import { AffineTransform } from '../referencing/affine-transform.js';
import { crsLabel, horizontalAxes, localCRS } from '../referencing/axes.js';
import type { CoordinateTransform } from '../referencing/coordinate-transform.js';
import { requireDimension } from '../referencing/dimension.js';
import {
  applyMatrix,
  applyMatrixToEdge,
  identityMatrix,
  invertMatrix,
  multiplyMatrices,
  shiftMatrix,
} from '../referencing/matrix.js';
import { parseCRS } from '../referencing/parse-crs.js';
import { sameCRS } from '../referencing/same-crs.js';
import { CurvedTransform } from './curved/curved-transform.js';
import { describeExtent, extentEdges, extentSizes, readExtent, readRange } from './grid-extent.js';

/** How far into a cell, as a share of it, a box must reach to count as overlapping it. */
const OVERLAP_SLACK = 1e-6;

function anchorShift(anchor: CellAnchor | undefined): number {
  if (anchor !== 'centre' && anchor !== 'corner')
    throw new InvalidGridGeometryError(
      `Say which point of a cell the transform gives: the anchor is "centre" or "corner", not ${JSON.stringify(anchor)}.`,
    );
  return anchor === 'corner' ? 0.5 : 0;
}

function fitMatrix(
  extent: GridEnvelope,
  { lower, upper }: Bounds,
  crs: CoordinateReferenceSystem | undefined,
  options: GridGeometryOptions,
): Matrix {
  const swap =
    options.swapXY ?? (!!crs && ['north', 'south'].includes(crs.axes[0].direction) && horizontalAxes(crs)[0] === 1);
  const matrix = identityMatrix(lower.length);
  const sizes = extentSizes(extent);
  for (const [axis, row] of matrix.slice(0, -1).entries()) {
    const along = swap && axis < 2 ? 1 - axis : axis;
    const { name, direction } = crs?.axes[axis] ?? {};
    const reverse =
      options.reverse?.[axis] ??
      (along === 0 ? direction === 'west' : along === 1 && (name === 'northing' || (direction ?? 'north') === 'north'));
    const step = ((reverse ? -1 : 1) * (upper[axis] - lower[axis])) / sizes[along];
    if (!Number.isFinite(step) || step === 0)
      throw new InvalidGridGeometryError(
        `The envelope runs from ${lower[axis]} to ${upper[axis]} on axis ${axis}, which leaves no room for cells.`,
      );
    row.fill(0);
    row[along] = step;
    row[lower.length] = (reverse ? upper : lower)[axis] + step * (0.5 - extent.low[along]);
  }
  return matrix;
}

/** The cells that a box overlaps. A box without area gets the cell that it is in. */
function cellsUnder(bounds: Bounds, toGrid: Matrix | CurvedTransform): GridEnvelope {
  const { lower, upper } =
    toGrid instanceof CurvedTransform
      ? toGrid.gridUnder(bounds)
      : boundsOf(
          cornersOf(bounds).map((corner) => applyMatrix(toGrid, corner)),
          bounds.lower.length,
        );
  const low = lower.map((value) => Math.floor(value + 0.5 + OVERLAP_SLACK));
  return { low, high: upper.map((value, i) => Math.max(low[i], Math.ceil(value - 0.5 - OVERLAP_SLACK))) };
}

/**
 * Which cells a grid has and where they lie, in any number of dimensions. It is immutable.
 *
 * @example
 * ```ts
 * import { GridGeometry } from 'geocoverage';
 *
 * const grid = new GridGeometry({
 *   extent: { low: [0, 0], high: [359, 179] },
 *   envelope: { lower: [-180, -90], upper: [180, 90], crs: 'OGC:CRS84' },
 * });
 * console.log(grid.resolution, grid.gridToCRS.transform([0, 0])); // → [ 1, 1 ] [ -179.5, 89.5 ]
 * console.log(grid.subGrid({ lower: [10, 40], upper: [12, 43] }).extent); // → { low: [ 190, 47 ], high: [ 191, 49 ] }
 * ```
 */
export class GridGeometry implements api.GeneralGridGeometry {
  readonly #crs: CoordinateReferenceSystem | undefined;
  readonly #extent: GridEnvelope | undefined;
  readonly #gridToCRS: AffineTransform | CurvedTransform | undefined;
  readonly #envelope: Envelope | undefined;
  /** How many axes it has. */
  readonly dimension: number;

  /**
   * A geometry of these parts, or a copy of another.
   *
   * @throws `InvalidGridGeometryError` if there is no part, parts contradict each other, or a transform lacks its
   * `anchor` or an inverse.
   * @throws `MismatchedDimensionError` if parts differ in their number of axes.
   */
  constructor(parts: GridGeometryOptions | GridGeometry) {
    const options: GridGeometryOptions = parts instanceof GridGeometry ? parts.toJSON() : parts;
    warnOfOptions('A grid geometry', options, [
      'crs',
      'extent',
      'envelope',
      'gridToCRS',
      'anchor',
      'swapXY',
      'reverse',
    ]);
    const system = options.crs ?? options.envelope?.crs;
    const crs = system === undefined ? undefined : parseCRS(system);
    let extent = options.extent && readExtent(options.extent);
    let envelope =
      options.envelope && readEnvelope(options.envelope, crs ?? localCRS('unknown', options.envelope.lower?.length));
    if (envelope && crs && !sameCRS(envelope.crs, crs)) envelope = transformEnvelope(envelope, crs);
    let matrix: Matrix | undefined;
    let curve: CurvedTransform | undefined;
    const transform = options.gridToCRS as MathTransform | undefined;
    if (transform) {
      const given = Array.isArray(transform) ? transform : transform.matrix;
      if (!given && typeof transform.transform !== 'function')
        throw new InvalidGridGeometryError('gridToCRS must be a matrix or a transform.');
      if (given) matrix = shiftMatrix(new AffineTransform(given).matrix, anchorShift(options.anchor));
      else curve = CurvedTransform.of(transform).shifted(anchorShift(options.anchor));
    }
    const dimensions = Object.entries({
      extent: extent?.low.length,
      envelope: envelope?.lower.length,
      CRS: crs?.axes.length,
      'transform input': matrix ? matrix[0].length - 1 : transform?.sourceDimension,
      'transform output': matrix ? matrix.length - 1 : transform?.targetDimension,
    }).filter((entry): entry is [string, number] => entry[1] !== undefined);
    if (dimensions.length === 0)
      throw new InvalidGridGeometryError('A grid geometry needs at least one of crs, extent, envelope and gridToCRS.');
    this.dimension = dimensions[0][1];
    if (dimensions.some(([, n]) => n !== this.dimension)) {
      throw new MismatchedDimensionError(
        `The parts of the grid geometry differ in dimension: ${dimensions.map(([name, n]) => `the ${name} has ${n}`).join(', ')}.`,
      );
    }
    const inverse = matrix && invertMatrix(matrix);
    if (matrix && !inverse)
      throw new InvalidGridGeometryError(
        `The transform ${JSON.stringify(matrix)} gives cells no area, so it has no inverse.`,
      );
    const toGrid = inverse ?? curve;
    if (envelope && toGrid) {
      const under = readExtent(cellsUnder(envelope, toGrid));
      if (extent && describeExtent(extent) !== describeExtent(under))
        throw new InvalidGridGeometryError(
          `The envelope covers the cells ${describeExtent(under)}, but the extent is ${describeExtent(extent)}. Leave one of them out.`,
        );
      extent = under;
    } else if (envelope && extent) matrix = fitMatrix(extent, envelope, crs, options);
    if (extent && matrix && inverse) {
      const corners = cornersOf(extentEdges(extent)).map((corner) => applyMatrixToEdge(matrix, corner));
      if (!corners.flat().every(Number.isFinite))
        throw new InvalidGridGeometryError(
          `The transform ${JSON.stringify(matrix)} takes the cells ${describeExtent(extent)} beyond the largest number.`,
        );
      envelope = freezeEnvelope(boundsOf(corners, this.dimension), crs ?? localCRS('unknown', this.dimension));
    }
    if (extent && curve) {
      const bounds = curve.boundsOver(extentEdges(extent));
      if (![...bounds.lower, ...bounds.upper].every(Number.isFinite))
        throw new InvalidGridGeometryError(`The transform gives the cells ${describeExtent(extent)} no position.`);
      envelope = freezeEnvelope(bounds, crs ?? localCRS('unknown', this.dimension));
    }
    this.#crs = crs;
    this.#extent = extent;
    this.#envelope = envelope;
    this.#gridToCRS = matrix ? new AffineTransform(matrix) : curve;
  }

  get #matrix(): Matrix | undefined {
    return this.#gridToCRS instanceof AffineTransform ? this.#gridToCRS.matrix : undefined;
  }

  #need<T>(part: T | undefined, name: GridGeometryPart): T {
    if (part === undefined)
      throw new InvalidGridGeometryError(`This grid geometry has no ${name}. Ask isDefined('${name}') first.`);
    return part;
  }

  /** Whether it has all of these parts. With no argument, whether it has every part. */
  isDefined(...parts: GridGeometryPart[]): boolean {
    const all = { crs: this.#crs, envelope: this.#envelope, extent: this.#extent, gridToCRS: this.#gridToCRS };
    const unknown = parts.find((part) => !Object.hasOwn(all, part));
    if (unknown !== undefined) throw new RangeError(`"${unknown}" is not one of ${Object.keys(all).join(', ')}.`);
    return (parts.length > 0 ? parts.map((part) => all[part]) : Object.values(all)).every((part) => part !== undefined);
  }

  /** The system. */
  get crs(): CoordinateReferenceSystem {
    return this.#need(this.#crs, 'crs');
  }

  /** The box around the outer edges of the cells. */
  get envelope(): Envelope {
    return this.#need(this.#envelope, 'envelope');
  }

  get extent(): GridEnvelope {
    return this.#need(this.#extent, 'extent');
  }

  /** From grid coordinates to the centres of cells. It has its `matrix` only if the grid {@link isAffine}. */
  get gridToCRS(): CoordinateTransform & { readonly matrix: Matrix } {
    return this.#need(this.#gridToCRS, 'gridToCRS') as AffineTransform;
  }

  /** False if `gridToCRS` has no matrix, as on uneven axes or a curvilinear grid. */
  get isAffine(): boolean {
    return !this.curve;
  }

  /** Its transform, if that is not affine. @internal */
  get curve(): CurvedTransform | undefined {
    return this.#gridToCRS instanceof CurvedTransform ? this.#gridToCRS : undefined;
  }

  /** The length of a cell along each grid axis, in the system's units. Where cells differ, it is the median. */
  get resolution(): number[] {
    if (this.curve) return this.curve.typicalSteps(this.extent);
    const rows = this.gridToCRS.matrix.slice(0, -1);
    return rows.map((_, axis) => Math.hypot(...rows.map((row) => row[axis])));
  }

  /** Whether each grid axis runs along one axis of the system, as it does after a flip or a quarter turn. Rounding is ignored. */
  get isAxisAligned(): boolean {
    return this.isAxisAlignedWithin(1e-14);
  }

  /**
   * As `isAxisAligned`, but ignoring a rotation or shear up to `tolerance`: a share of the step beside it, such as 1e-6.
   *
   * @throws `RangeError` unless the tolerance is from 0 to below 1.
   */
  isAxisAlignedWithin(tolerance: number): boolean {
    if (!(typeof tolerance === 'number' && tolerance >= 0 && tolerance < 1))
      throw new RangeError(`The tolerance must be from 0 to below 1, not ${tolerance}.`);
    if (this.curve) return !!this.curve.map.separable;
    return this.gridToCRS.matrix.slice(0, -1).every((row) => {
      const steps = row.slice(0, -1).map(Math.abs);
      return steps.filter((step) => step > tolerance * Math.max(...steps)).length === 1;
    });
  }

  /** The transform from grid coordinates to the centres of cells, or to their corners. */
  getGridToCRS(anchor: CellAnchor): CoordinateTransform & { readonly matrix: Matrix } {
    if (this.curve) return this.curve.shifted(-anchorShift(anchor)) as CoordinateTransform as AffineTransform;
    return new AffineTransform(shiftMatrix(this.gridToCRS.matrix, -anchorShift(anchor)));
  }

  /**
   * The part of the grid in a range of cells, or under an envelope. Its cells keep their coordinates.
   *
   * @throws `InvalidRangeError` if the range reaches beyond the grid, or the envelope misses it.
   */
  subGrid(area: GridEnvelope | EnvelopeLike): this {
    const extent = 'low' in area ? readRange(area, this.extent) : this.#cellsUnderEnvelope(area);
    return new (this.constructor as new (options: GridGeometryOptions) => this)({ ...this.toJSON(), extent });
  }

  #cellsUnderEnvelope(area: EnvelopeLike): GridEnvelope {
    const { envelope, extent } = this;
    const inverse = this.curve ?? (this.gridToCRS.inverse().matrix as Matrix);
    const box = areaOver(area, envelope);
    const ends = regionsIn(box, envelope).flatMap(({ bounds }) => {
      // Cut to just beyond the grid, so that an infinite box stays finite and one that only touches it stays outside.
      const cut = (values: readonly number[], own: readonly number[]) =>
        own.map((fallback, i) => {
          const margin = envelope.upper[i] - envelope.lower[i];
          return Math.max(envelope.lower[i] - margin, Math.min(envelope.upper[i] + margin, values[i] ?? fallback));
        });
      const under = cellsUnder(
        { lower: cut(bounds.lower, envelope.lower), upper: cut(bounds.upper, envelope.upper) },
        inverse,
      );
      const low = under.low.map((value, i) => Math.max(value, extent.low[i]));
      const high = under.high.map((value, i) => Math.min(value, extent.high[i]));
      return low.every((value, i) => value <= high[i]) ? [low, high] : [];
    });
    if (ends.length === 0)
      throw new InvalidRangeError(
        `The area, ${describeEnvelope(box)}, is outside the grid, which spans ${describeEnvelope(envelope)}.`,
      );
    const { lower, upper } = boundsOf(ends, this.dimension);
    return { low: lower, high: upper };
  }

  /**
   * A grid over the same ground with this many cells along each axis, and the same lowest coordinates.
   *
   * @throws `InvalidRangeError` unless each size is a whole number of 1 or more.
   */
  resize(sizes: readonly number[]): this {
    requireDimension(sizes, this.dimension, "A grid's size");
    const { low } = this.extent;
    const extent = readExtent({ low, high: low.map((first, i) => first + sizes[i] - 1) });
    const scaling = identityMatrix(this.dimension);
    for (const [i, size] of extentSizes(this.extent).entries()) {
      scaling[i][i] = size / sizes[i];
      scaling[i][this.dimension] = (low[i] - 0.5) * (1 - size / sizes[i]);
    }
    return new (this.constructor as new (options: GridGeometryOptions) => this)({
      ...this.toJSON(),
      extent,
      gridToCRS:
        this.curve?.after(
          low.map((_, i) => scaling[i][i]),
          low.map((_, i) => scaling[i][this.dimension]),
        ) ?? multiplyMatrices(this.gridToCRS.matrix, scaling),
    });
  }

  /** Whether another has the same parts. Transforms may differ by rounding: a billionth of a cell. */
  equals(other: GridGeometry): boolean {
    if (!(other instanceof GridGeometry) || other.dimension !== this.dimension) return false;
    const both = <T>(a: T | undefined, b: T | undefined, same: (a: T, b: T) => boolean) =>
      a === undefined || b === undefined ? a === b : same(a, b);
    const sameRow = (a: readonly number[], b: readonly number[]) => {
      const slack = 1e-9 * Math.max(...a.slice(0, -1).map(Math.abs));
      const reach = Math.max(1, ...(this.#extent ? [...this.#extent.low, ...this.#extent.high].map(Math.abs) : []));
      return a.every(
        (value, i) =>
          Math.abs(value - b[i]) <= (i < a.length - 1 ? slack / reach : slack) + 4 * Number.EPSILON * Math.abs(value),
      );
    };
    return (
      both(this.#crs, other.#crs, sameCRS) &&
      both(this.#extent, other.#extent, (a, b) => describeExtent(a) === describeExtent(b)) &&
      both(this.curve, other.curve, (a, b) => a.equals(b)) &&
      both(this.#matrix, other.#matrix, (a, b) => a.every((row, i) => sameRow(row, b[i]))) &&
      (!!this.#gridToCRS ||
        both(this.#envelope, other.#envelope, (a, b) => `${a.lower} ${a.upper}` === `${b.lower} ${b.upper}`))
    );
  }

  /** The parts from which the constructor makes it again. They are plain data if it is affine. */
  toJSON(): GridGeometryOptions {
    const place = this.#gridToCRS
      ? { gridToCRS: this.#matrix ?? this.#gridToCRS, anchor: 'centre' as const }
      : this.#envelope && { envelope: { lower: this.#envelope.lower, upper: this.#envelope.upper } };
    return { ...(this.#crs && { crs: this.#crs }), ...(this.#extent && { extent: this.#extent }), ...place };
  }

  /** Its parts, in one line. */
  toString(): string {
    const parts = [
      this.#extent && `cells ${describeExtent(this.#extent)}`,
      this.#envelope && describeEnvelope(this.#envelope),
      this.#crs && crsLabel(this.#crs),
    ];
    return `GridGeometry[${parts.filter(Boolean).join('; ') || JSON.stringify(this.#matrix ?? 'not affine')}]`;
  }
}
