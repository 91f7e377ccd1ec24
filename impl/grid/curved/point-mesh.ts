import { type Bounds, boundsOf } from '../../geometry/envelope.js';
import { type CellMap, sameNumbers } from './curved-transform.js';
import { NearestPoint } from './nearest-point.js';
import { WITHIN_CELL } from './uneven-axes.js';

const RADIANS = Math.PI / 180;

/** Where to cut the circle: amid the widest stretch that the grid leaves free, or at 180° if it goes all round. */
function westernEnd(longitudes: Float64Array, width: number, step: number): number {
  const taken = new Uint8Array(360);
  // Near a pole, neighbours are many degrees apart, and the grid covers those between them.
  const takeBetween = (from: number, to: number) => {
    const apart = to - from - 360 * Math.round((to - from) / 360) || 0;
    for (let degree = Math.floor(from + Math.min(0, apart)); degree <= from + Math.max(0, apart); degree++)
      taken[((degree % 360) + 360) % 360] = 1;
  };
  for (let i = 0; i < longitudes.length; i++) {
    if (!(Math.abs(longitudes[i]) < 1e6)) continue;
    takeBetween(longitudes[i], longitudes[(i + 1) % width ? i + 1 : i]);
    if (i >= width) takeBetween(longitudes[i], longitudes[i - width]);
  }
  let [widest, end] = [0, 0];
  for (let degree = 0, run = 0; degree < 720; degree++) {
    run = taken[degree % 360] ? 0 : run + 1;
    if (run > widest) [widest, end] = [run, degree + 1];
  }
  return widest > Math.min(90, 2 * step) ? ((end + 180) % 360) - 180 - widest / 2 : -180;
}

/**
 * A grid with a position for each point, such as an ocean model's or a swath. A position belongs to the nearest point,
 * and the rim reaches half a step outwards. Degrees are worked on as points of a sphere, so poles and seams need no care.
 */
export class PointMesh implements CellMap {
  readonly dimension = 2;
  readonly #points: Float64Array;
  /** No position of a cell is further than this from its point. */
  readonly #reach: number;
  readonly #west: number;
  #boxes: Float64Array | undefined;
  #finder: NearestPoint | undefined;
  /** A quarter of a cell: from its point to the next column, to the next row, and the twist; three numbers each. */
  readonly #quarter = new Float64Array(9);

  /** @param xs - Easting or longitude, row by row. NaN in either array leaves a point out. */
  constructor(
    readonly width: number,
    readonly height: number,
    readonly xs: Float64Array,
    readonly ys: Float64Array,
    readonly spherical: boolean,
  ) {
    const points = new Float64Array(3 * xs.length);
    for (let i = 0; i < xs.length; i++) this.#toSpace(xs[i], ys[i], points, 3 * i);
    let longest = 0;
    for (let i = 0; i < xs.length; i++) {
      for (let k = 0, j = (i + 1) % width ? i + 1 : i; k < 2 && j < xs.length; k++, j = i + width) {
        const squared =
          (points[3 * i] - points[3 * j]) ** 2 +
          (points[3 * i + 1] - points[3 * j + 1]) ** 2 +
          (points[3 * i + 2] - points[3 * j + 2]) ** 2;
        if (squared > longest) longest = squared;
      }
    }
    this.#points = points;
    this.#reach = Math.sqrt(longest) * 1.01;
    this.#west = spherical ? westernEnd(xs, width, this.#reach / RADIANS) : Number.NaN;
  }

  #toSpace(x: number, y: number, out: Float64Array, at: number): void {
    const radius = Math.cos(y * RADIANS);
    out[at] = this.spherical ? radius * Math.cos(x * RADIANS) : x;
    out[at + 1] = this.spherical ? radius * Math.sin(x * RADIANS) : y;
    out[at + 2] = this.spherical ? Math.sin(y * RADIANS) : 0;
    if (!Number.isFinite(x + y) || (this.spherical && Math.abs(y) > 90.001)) out.fill(Number.NaN, at, at + 3);
  }

  #turned(x: number): number {
    return this.spherical ? x - 360 * Math.floor((x - this.#west) / 360) : x;
  }

  /** Where a point starts in `#points`, or -1 if there is none. */
  #at(column: number, row: number): number {
    const at = 3 * (row * this.width + column);
    return column >= 0 && row >= 0 && column < this.width && row < this.height && !Number.isNaN(this.#points[at])
      ? at
      : -1;
  }

  /** Sets `#quarter` for the side `across` and `down` of a point. A neighbour that is absent mirrors its opposite. */
  #face(column: number, row: number, across: number, down: number): Float64Array {
    const points = this.#points;
    const quarter = this.#quarter;
    const own = this.#at(column, row);
    const a = this.#at(column + across, row);
    const b = this.#at(column, row + down);
    const diagonal = a >= 0 && b >= 0 ? this.#at(column + across, row + down) : -1;
    const behindA = this.#at(column - across, row);
    const behindB = this.#at(column, row - down);
    for (let k = 0; k < 3; k++) {
      const here = points[own + k];
      quarter[k] = a >= 0 ? points[a + k] - here : behindA >= 0 ? here - points[behindA + k] : 0;
      quarter[3 + k] = b >= 0 ? points[b + k] - here : behindB >= 0 ? here - points[behindB + k] : 0;
      quarter[6 + k] = diagonal >= 0 ? points[diagonal + k] - here - quarter[k] - quarter[3 + k] : 0;
    }
    return quarter;
  }

  forward(grid: Float64Array): Float64Array {
    const result = new Float64Array(grid.length).fill(Number.NaN);
    const point = new Float64Array(3);
    for (let i = 0; i < grid.length; i += 2) {
      const column = Math.max(0, Math.min(this.width - 1, Math.round(grid[i])));
      const row = Math.max(0, Math.min(this.height - 1, Math.round(grid[i + 1])));
      const own = this.#at(column, row);
      if (own < 0) continue;
      const u = Math.abs(grid[i] - column);
      const v = Math.abs(grid[i + 1] - row);
      let x = this.xs[own / 3];
      let y = this.ys[own / 3];
      if (u + v > 0) {
        const quarter = this.#face(column, row, grid[i] < column ? -1 : 1, grid[i + 1] < row ? -1 : 1);
        for (let k = 0; k < 3; k++)
          point[k] = this.#points[own + k] + u * quarter[k] + v * quarter[3 + k] + u * v * quarter[6 + k];
        x = this.spherical ? Math.atan2(point[1], point[0]) / RADIANS : point[0];
        y = this.spherical ? Math.atan2(point[2], Math.sqrt(point[0] ** 2 + point[1] ** 2)) / RADIANS : point[1];
      }
      result[i] = this.#turned(x);
      result[i + 1] = y;
    }
    return result;
  }

  backward(positions: Float64Array): Float64Array {
    const result = new Float64Array(positions.length).fill(Number.NaN);
    const point = new Float64Array(3);
    for (let i = 0; i < positions.length; i += 2) {
      this.#toSpace(positions[i], positions[i + 1], point, 0);
      const nearest = Number.isNaN(point[0]) ? -1 : this.#nearest(point, this.#reach);
      if (nearest >= 0) this.#within(nearest, point, result, i);
    }
    return result;
  }

  #nearest(point: Float64Array, reach: number): number {
    this.#finder ??= new NearestPoint(this.#points);
    return this.#finder.find(point, reach);
  }

  /** Writes the grid coordinates of a point in the cell of its nearest, by Newton's method, unless it is beyond the rim. */
  #within(nearest: number, point: Float64Array, result: Float64Array, at: number): void {
    const column = nearest % this.width;
    const row = (nearest - column) / this.width;
    let u = 0;
    let v = 0;
    for (let round = 0; round < 4; round++) {
      const across = u < 0 ? -1 : 1;
      const down = v < 0 ? -1 : 1;
      const quarter = this.#face(column, row, across, down);
      let [aa, ab, bb, ae, be, ee] = [0, 0, 0, 0, 0, 0];
      for (let k = 0; k < 3; k++) {
        const a = across * (quarter[k] + down * v * quarter[6 + k]);
        const b = down * (quarter[3 + k] + across * u * quarter[6 + k]);
        const e = point[k] - this.#points[3 * nearest + k] - u * a - down * v * quarter[3 + k];
        aa += a * a;
        ab += a * b;
        bb += b * b;
        ae += a * e;
        be += b * e;
        ee += e * e;
      }
      const determinant = aa * bb - ab * ab;
      // A cell without area, as at a pole or in a single row, is its point and what lies within half a step.
      if (!(determinant > 1e-12 * (aa + bb) ** 2)) {
        if (round === 0 && ee > Math.max(aa, bb) / 4) return;
        break;
      }
      u = Math.max(-1, Math.min(1, u + (ae * bb - be * ab) / determinant));
      v = Math.max(-1, Math.min(1, v + (be * aa - ae * ab) / determinant));
    }
    if (Math.abs(u) > 0.5 && this.#ends(column, row, Math.sign(u), 0)) return;
    if (Math.abs(v) > 0.5 && this.#ends(column, row, 0, Math.sign(v))) return;
    result[at] = column + Math.max(-WITHIN_CELL, Math.min(WITHIN_CELL, u));
    result[at + 1] = row + Math.max(-WITHIN_CELL, Math.min(WITHIN_CELL, v));
  }

  /** Whether the grid ends beside a point. It does not where it closes on itself, around the globe or at a fold. */
  #ends(column: number, row: number, across: number, down: number): boolean {
    if (this.#at(column + across, row + down) >= 0) return false;
    const step = this.#face(column, row, across || 1, down || 1).slice(across ? 0 : 3, across ? 3 : 6);
    const own = this.#at(column, row);
    const other = this.#nearest(
      step.map((value, k) => this.#points[own + k] + value),
      Math.hypot(...step) / 2,
    );
    return (
      other < 0 || (Math.abs((other % this.width) - column) < 3 && Math.abs(Math.floor(other / this.width) - row) < 3)
    );
  }

  /** The box around each cell, as west, south, east and north. Its longitudes stay on the side of the cell's point. */
  #measureCells(): Float64Array {
    const { width, height, spherical } = this;
    const boxes = new Float64Array(4 * width * height).fill(Number.NaN);
    const edge = (row: number) =>
      this.forward(new Float64Array(2 * width + 2).map((_, i) => (i & 1 ? row : i / 2 - 0.5)));
    for (let row = 0, above = edge(-0.5); row < height; row++) {
      const below = edge(row + 0.5);
      for (let column = 0, cell = row * width; column < width; column++, cell++) {
        if (this.#at(column, row) < 0) continue;
        const x = this.#turned(this.xs[cell]);
        let [west, south, east, north] = [x, this.ys[cell], x, this.ys[cell]];
        for (let corner = 0; corner < 4; corner++) {
          const line = corner < 2 ? above : below;
          const i = 2 * (column + (corner & 1));
          const along = spherical ? line[i] - 360 * Math.round((line[i] - x) / 360) : line[i];
          if (along < west) west = along;
          if (along > east) east = along;
          if (line[i + 1] < south) south = line[i + 1];
          if (line[i + 1] > north) north = line[i + 1];
        }
        // Corners that lie all round a pole enclose it.
        const polar = spherical && east - west > 180;
        boxes[4 * cell] = polar ? x - 360 : west;
        boxes[4 * cell + 1] = polar && south < 0 ? -90 : south;
        boxes[4 * cell + 2] = polar ? x + 360 : east;
        boxes[4 * cell + 3] = polar && north > 0 ? 90 : north;
      }
      above = below;
    }
    return boxes;
  }

  boundsOver(grid: Bounds): Bounds {
    this.#boxes ??= this.#measureCells();
    const boxes = this.#boxes;
    const [left, top] = grid.lower.map((value) => Math.max(0, Math.floor(value + 0.5 + 1e-9)));
    const [right, bottom] = grid.upper.map((value, i) =>
      Math.min((i ? this.height : this.width) - 1, Math.ceil(value - 0.5 - 1e-9)),
    );
    const { lower, upper } = boundsOf([], 2);
    for (let row = top; row <= bottom; row++) {
      for (let i = 4 * (row * this.width + left); i <= 4 * (row * this.width + right); i += 4) {
        for (let axis = 0; axis < 2; axis++) {
          if (boxes[i + axis] < lower[axis]) lower[axis] = boxes[i + axis];
          if (boxes[i + 2 + axis] > upper[axis]) upper[axis] = boxes[i + 2 + axis];
        }
      }
    }
    if (this.spherical && upper[0] - lower[0] > 360) [lower[0], upper[0]] = [-180, 180];
    return { lower, upper };
  }

  gridUnder({ lower: [west, south], upper: [east, north] }: Bounds): Bounds {
    this.#boxes ??= this.#measureCells();
    const boxes = this.#boxes;
    const { lower, upper } = boundsOf([], 2);
    for (let i = 0; i < boxes.length; i += 4) {
      if (!(boxes[i + 1] <= north && boxes[i + 3] >= south)) continue;
      const shift = this.spherical ? 360 * Math.ceil((west - boxes[i + 2]) / 360) : 0;
      if (boxes[i] + shift > east || boxes[i + 2] + shift < west) continue;
      const column = (i / 4) % this.width;
      const row = (i / 4 - column) / this.width;
      lower[0] = Math.min(lower[0], column - 0.5);
      lower[1] = Math.min(lower[1], row - 0.5);
      upper[0] = Math.max(upper[0], column + 0.5);
      upper[1] = row + 0.5;
    }
    return { lower, upper };
  }

  equals(other: CellMap): boolean {
    return (
      other instanceof PointMesh &&
      other.width === this.width &&
      sameNumbers(other.xs, this.xs) &&
      sameNumbers(other.ys, this.ys)
    );
  }
}
