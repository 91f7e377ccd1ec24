import { type GridEnvelope, type MathTransform, TransformError, UnsupportedError } from '../../../api/index.js';
import { type Bounds, boundsOf } from '../../geometry/envelope.js';
import type { CoordinateTransform } from '../../referencing/coordinate-transform.js';
import { countPositions, requireDimension } from '../../referencing/dimension.js';
import { cellsOf } from '../grid-extent.js';

/** Where the cells of a grid lie, when no matrix can say. Coordinates are interleaved, and whole at centres. */
export interface CellMap {
  readonly dimension: number;
  /** Whether each coordinate follows from one grid axis alone. */
  readonly separable?: boolean;
  /** NaN where a grid point has no position. */
  forward(grid: Float64Array): Float64Array;
  /** Grid coordinates that round to the cell of each position. NaN where none can be given. */
  backward(positions: Float64Array): Float64Array;
  /** As `backward`, but by distance between centres, where edges do not lie half-way. */
  between?(position: ArrayLike<number>): number[];
  /** The box around a range of grid coordinates. */
  boundsOver?(grid: Bounds): Bounds;
  /** The range of grid coordinates under a box. It is empty, with `lower` above `upper`, if the box meets no cell. */
  gridUnder?(box: Bounds): Bounds;
  equals?(other: CellMap): boolean;
}

/** The images of interleaved positions under anyone's transform, with NaN where it throws. */
function imagesUnder(transform: MathTransform, coordinates: Float64Array): Float64Array {
  if (transform.transformMany) return transform.transformMany(coordinates);
  const n = transform.sourceDimension;
  const result = new Float64Array(coordinates.length);
  for (let i = 0; i < result.length; i += n) {
    try {
      result.set(transform.transform(Array.from(coordinates.subarray(i, i + n))), i);
    } catch (error) {
      if ((error as Error)?.name !== 'TransformError') throw error;
      result.fill(Number.NaN, i, i + n);
    }
  }
  return result;
}

const foreignMaps = new WeakMap<MathTransform, CellMap>();
/** Every copy of a geometry asks for its envelope, which may take a visit to each cell. */
const lastBounds = new WeakMap<CellMap, { key: string; bounds: Bounds }>();

/** The box around the images of a lattice over a box. */
function imageOf({ lower, upper }: Bounds, map: (coordinates: Float64Array) => Float64Array): Bounds {
  const n = lower.length;
  const steps = n <= 2 ? 128 : n === 3 ? 16 : 4;
  const lattice = [...cellsOf({ low: lower.map(() => 0), high: lower.map(() => steps) })];
  const images = map(
    Float64Array.from(lattice.flatMap((index) => index.map((k, i) => lower[i] + ((upper[i] - lower[i]) * k) / steps))),
  );
  return boundsOf(
    lattice.map((_, i) => images.subarray(i * n, i * n + n)).filter((point) => point.every(Number.isFinite)),
    n,
  );
}

function transformOne(transform: CoordinateTransform, coordinates: ArrayLike<number>): number[] {
  requireDimension(coordinates, transform.sourceDimension, 'This transform');
  const result = Array.from(transform.transformMany(Float64Array.from(coordinates)));
  if (result.some(Number.isNaN))
    throw new TransformError(`(${Array.from(coordinates).join(', ')}) has no place on this grid.`);
  return result;
}

export function notAffine(what: string): UnsupportedError {
  return new UnsupportedError(
    `A grid with uneven or curvilinear cells cannot be given as ${what}. Resample it onto a regular grid first.`,
  );
}

/** A `gridToCRS` that is not affine: grid coordinates are scaled and shifted, and then mapped. */
export class CurvedTransform implements CoordinateTransform {
  readonly sourceDimension: number;
  readonly targetDimension: number;

  constructor(
    readonly map: CellMap,
    private readonly scale: readonly number[] = new Array(map.dimension).fill(1),
    private readonly shift: readonly number[] = new Array(map.dimension).fill(0),
  ) {
    this.sourceDimension = this.targetDimension = map.dimension;
  }

  /** Anyone's transform. Its inverse is asked for only when a position has to be found. */
  static of(transform: MathTransform): CurvedTransform {
    if (transform instanceof CurvedTransform) return transform;
    const map = foreignMaps.get(transform) ?? {
      dimension: transform.sourceDimension,
      forward: (grid) => imagesUnder(transform, grid),
      backward: (positions) => imagesUnder(transform.inverse(), positions),
    };
    foreignMaps.set(transform, map);
    return new CurvedTransform(map);
  }

  /** The transform that first takes grid coordinates g to scale·g + shift. */
  after(scale: readonly number[], shift: readonly number[]): CurvedTransform {
    return new CurvedTransform(
      this.map,
      scale.map((factor, i) => factor * this.scale[i]),
      shift.map(this.#inwards),
    );
  }

  shifted(by: number): CurvedTransform {
    return by === 0
      ? this
      : this.after(
          this.scale.map(() => 1),
          this.scale.map(() => by),
        );
  }

  readonly #inwards = (value: number, i: number) =>
    value * this.scale[i % this.scale.length] + this.shift[i % this.scale.length];
  readonly #outwards = (value: number, i: number) =>
    (value - this.shift[i % this.scale.length]) / this.scale[i % this.scale.length];

  transform(coordinates: ArrayLike<number>): number[] {
    return transformOne(this, coordinates);
  }

  transformMany(coordinates: Float64Array): Float64Array {
    countPositions(coordinates, this.sourceDimension);
    return this.map.forward(coordinates.map(this.#inwards));
  }

  inverse(): CoordinateTransform {
    const inverse: CoordinateTransform = {
      sourceDimension: this.sourceDimension,
      targetDimension: this.sourceDimension,
      transform: (coordinates) => transformOne(inverse, coordinates),
      transformMany: (coordinates) => {
        countPositions(coordinates, this.sourceDimension);
        return this.map.backward(coordinates).map(this.#outwards);
      },
      inverse: () => this,
    };
    return inverse;
  }

  /** The grid coordinates at which to interpolate, if they differ from those of the inverse. */
  between(position: ArrayLike<number>): number[] | undefined {
    return this.map.between?.(position).map(this.#outwards);
  }

  boundsOver({ lower, upper }: Bounds): Bounds {
    const own = { lower: lower.map(this.#inwards), upper: upper.map(this.#inwards) };
    const key = `${own.lower} ${own.upper}`;
    const known = lastBounds.get(this.map);
    if (known?.key === key) return known.bounds;
    const bounds = this.map.boundsOver?.(own) ?? imageOf(own, (grid) => this.map.forward(grid));
    lastBounds.set(this.map, { key, bounds });
    return bounds;
  }

  gridUnder(box: Bounds): Bounds {
    const { lower, upper } = this.map.gridUnder?.(box) ?? imageOf(box, (positions) => this.map.backward(positions));
    return { lower: lower.map(this.#outwards), upper: upper.map(this.#outwards) };
  }

  /** The median length of a cell along each grid axis, among cells spread over an extent. */
  typicalSteps({ low, high }: GridEnvelope): number[] {
    const count = low.length <= 2 ? 15 : 3;
    const cells = Array.from(cellsOf({ low: low.map(() => 0), high: low.map(() => count - 1) }), (index) =>
      index.map((k, i) => Math.round(low[i] + ((high[i] - low[i]) * (k + 0.5)) / count)),
    );
    return low.map((_, axis) => {
      const [from, to] = [-0.25, 0.25].map((by) =>
        this.transformMany(Float64Array.from(cells.flatMap((cell) => cell.with(axis, cell[axis] + by)))),
      );
      const lengths = cells.map(
        (cell, k) => 2 * Math.hypot(...cell.map((_, i) => to[k * low.length + i] - from[k * low.length + i])),
      );
      const known = lengths.filter((length) => length > 0).sort((a, b) => a - b);
      return known[known.length >> 1] ?? Number.NaN;
    });
  }

  toJSON(): never {
    throw notAffine('plain data');
  }

  equals(other: CurvedTransform): boolean {
    return (
      `${this.scale} ${this.shift}` === `${other.scale} ${other.shift}` &&
      (this.map === other.map || !!this.map.equals?.(other.map))
    );
  }
}

export function sameNumbers(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((value, i) => value === b[i] || Object.is(value, b[i]));
}
