import type { Rectangle } from '../../../api/index.js';
import type { Bounds } from '../../geometry/envelope.js';
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { intersection } from '../../image/rectangle.js';

/**
 * Where the pixels of a target rectangle are in the source, as plain data. Source coordinates count cells from the
 * source's outer corner, so a cell's index is their floor.
 */
export interface PixelMap {
  /** Twelve numbers a patch: the x, y, width and height that it serves; then c, ci, cj and cij, for u and for v. */
  readonly patches: Float64Array;
  /** For each patch, the pixel from which i and j count. There u = c + cj·j + (ci + cij·j)·i, and likewise v. */
  readonly origins: Float64Array;
  /** Rectangles that are mapped pixel by pixel, as x, y, width and height. */
  readonly exact: Float64Array;
  /** The u and v of their pixels, in order. */
  readonly points: Float64Array;
}

/** What patches are made from. */
export interface PixelMapping {
  readonly source: GridGeometry2D;
  readonly target: GridGeometry2D;
  readonly affine: boolean;
  readonly turn: readonly [number, number] | undefined;
  readonly degrees: { readonly target: readonly number[]; readonly source: readonly number[] };
  locate(pixels: Float64Array, reach: number, wrapped: boolean): Float64Array;
}

/** The side of the largest patch, and so the most pixels in a run. */
export const BLOCK = 128;
const SMALLEST_BLOCK = 8;
/** The most degrees that a patch spans. Probes that are further apart can line up by chance, a turn of longitude apart. */
const WIDEST_PATCH = 45;
/** Thirds, because an S-shaped error is nil at the middle. */
const PROBES = [0, 1 / 3, 2 / 3, 1];
/** The side of a group in blocks, and how many groups are kept: two rows of a grid that is 250,000 cells wide. */
const [GROUP, MOST_GROUPS] = [4, 1024];

/** The c, ci, cj and cij of u and of v, or `undefined` where no patch fits. */
type Patch = readonly number[] | undefined;

/** The u (axis 0) or the v that a patch gives. */
const along = (patch: readonly number[], axis: number, i: number, j: number) =>
  patch[4 * axis] + patch[4 * axis + 2] * j + (patch[4 * axis + 1] + patch[4 * axis + 3] * j) * i;

/**
 * Approximates a mapping by bilinear patches, halving each until it is within the tolerance. The patches are fixed
 * to the ground, so a pixel gets the same coordinates whatever tile, window or thread asks for it.
 */
export class PatchMapper {
  readonly #phase: number[];
  readonly #groups = new Map<string, Patch[]>();
  readonly #square = new Float64Array(32);
  readonly #largest: number;

  /** @param corners - Whether it maps the upper left corners of pixels, in place of their centres. Without a projection, those are not wrapped. */
  constructor(
    private readonly mapping: PixelMapping,
    private readonly tolerance: number,
    private readonly corners = false,
  ) {
    // Uneven cells can hide between the probes of a patch, so such a grid is mapped pixel by pixel.
    if (mapping.source.curve || mapping.target.curve) {
      [this.tolerance, this.#largest, this.#phase] = [0, 0, [0, 0]];
      return;
    }
    this.#largest = mapping.affine && corners ? BLOCK : WIDEST_PATCH / Math.max(...mapping.degrees.target);
    // The odd fraction keeps the floor away from the whole and half cells at which origins usually lie.
    this.#phase = mapping.target.gridToCRS
      .inverse()
      .transform([0, 0])
      .map((value) => Math.floor(value + 0.2371) % BLOCK);
  }

  /** The exact source coordinates of interleaved pixels, which it uses up. */
  locate(pixels: Float64Array, reach = Infinity): Float64Array {
    const { x, y } = this.mapping.source.extent2D;
    if (this.corners) for (let i = 0; i < pixels.length; i++) pixels[i] -= 0.5;
    const result = this.mapping.locate(pixels, reach, !this.corners);
    for (let i = 0; i < result.length; i += 2) {
      result[i] += 0.5 - x;
      result[i + 1] += 0.5 - y;
    }
    return result;
  }

  /** Where the probes of some squares are in the source, row by row. Neighbours share those on their common side. */
  #probe(x: number, y: number, size: number, columns: number, rows: number): Float64Array {
    const pitch = 3 * columns + 1;
    const pixels = new Float64Array(2 * pitch * (3 * rows + 1));
    for (let k = 0; k < pixels.length / 2; k++) {
      const i = k % pitch;
      const j = (k - i) / pitch;
      pixels[2 * k] = x + size * Math.floor(i / 3) + size * PROBES[i % 3];
      pixels[2 * k + 1] = y + size * Math.floor(j / 3) + size * PROBES[j % 3];
    }
    return this.locate(pixels);
  }

  /** The patch of a whole block. Projecting is slow, so blocks are fitted in groups, which neighbouring tiles share. */
  #fitBlock(x: number, y: number): Patch {
    const { x: minX, y: minY, width, height } = this.mapping.target.extent2D;
    if (this.mapping.affine || width < GROUP * BLOCK || height < GROUP * BLOCK || x < minX || y < minY)
      return this.#fit(this.#probe(x, y, BLOCK, 1, 1), 0, 4, BLOCK);
    const column = Math.floor((x - minX) / BLOCK) % GROUP;
    const row = Math.floor((y - minY) / BLOCK) % GROUP;
    const key = `${x - column * BLOCK} ${y - row * BLOCK}`;
    let group = this.#groups.get(key);
    if (!group) {
      const at = this.#probe(x - column * BLOCK, y - row * BLOCK, BLOCK, GROUP, GROUP);
      const pitch = 3 * GROUP + 1;
      group = Array.from({ length: GROUP ** 2 }, (_, k) =>
        this.#fit(at, 3 * (Math.floor(k / GROUP) * pitch + (k % GROUP)), pitch, BLOCK),
      );
      if (this.#groups.size >= MOST_GROUPS) this.#groups.clear();
      this.#groups.set(key, group);
    }
    return group[row * GROUP + column];
  }

  /** The patch of a square, whose probes start at the index `first` among probes that have `pitch` to a row. */
  #fit(probes: Float64Array, first: number, pitch: number, size: number): Patch {
    const at = this.#square;
    for (let k = 0; k < 32; k++) at[k] = probes[2 * (first + (k >> 3) * pitch) + (k & 7)];
    const patch: number[] = [];
    for (let a = 0; a < 2; a++) {
      // Between aligned grids, rounding must not leave a twist, or the average would not see that they are.
      const flat = this.corners && this.mapping.affine && at[30 + a] - at[24 + a] === at[6 + a] - at[a];
      const twist = flat ? 0 : at[30 + a] - at[24 + a] - at[6 + a] + at[a];
      patch.push(at[a], (at[6 + a] - at[a]) / size, (at[24 + a] - at[a]) / size, twist / (size * size));
    }
    // Between the probes the error can be somewhat larger than at them.
    const allowed = this.mapping.affine ? 1e-6 : this.tolerance * 0.7;
    for (let k = 0; k < 16; k++) {
      const i = size * PROBES[k & 3];
      const j = size * PROBES[k >> 2];
      const error = Math.hypot(along(patch, 0, i, j) - at[2 * k], along(patch, 1, i, j) - at[2 * k + 1]);
      if (!(error <= allowed)) return undefined;
    }
    return patch;
  }

  /** The map of a rectangle, and the box of where it leads. */
  map(target: Rectangle): { map: PixelMap; reached: Bounds } {
    const [patches, origins, exact, pixels]: number[][] = [[], [], [], []];
    const [lower, upper] = [
      [Infinity, Infinity],
      [-Infinity, -Infinity],
    ];
    const reach = (axis: number, value: number) => {
      if (value < lower[axis]) lower[axis] = value;
      if (value > upper[axis]) upper[axis] = value;
    };
    const visit = (x: number, y: number, size: number): void => {
      const part = intersection({ x, y, width: size, height: size }, target);
      if (!part) return;
      const approximate = this.tolerance > 0 || this.mapping.affine;
      const patch =
        approximate &&
        size <= this.#largest &&
        (size === BLOCK ? this.#fitBlock(x, y) : this.#fit(this.#probe(x, y, size, 1, 1), 0, 4, size));
      if (patch) {
        patches.push(part.x, part.y, part.width, part.height, ...patch);
        origins.push(x, y);
        for (let k = 0; k < 8; k++) {
          const i = part.x - x + (k & 2 ? part.width - 1 : 0);
          const j = part.y - y + (k & 4 ? part.height - 1 : 0);
          reach(k & 1, along(patch, k & 1, i, j));
        }
      } else if (approximate && size > SMALLEST_BLOCK) {
        for (const [i, j] of [
          [0, 0],
          [1, 0],
          [0, 1],
          [1, 1],
        ])
          visit(x + (i * size) / 2, y + (j * size) / 2, size / 2);
      } else {
        exact.push(part.x, part.y, part.width, part.height);
        for (let row = 0; row < part.height; row++)
          for (let column = 0; column < part.width; column++) pixels.push(part.x + column, part.y + row);
      }
    };
    const [left, top] = [target.x, target.y].map(
      (first, i) => Math.floor((first - this.#phase[i]) / BLOCK) * BLOCK + this.#phase[i],
    );
    for (let y = top; y < target.y + target.height; y += BLOCK)
      for (let x = left; x < target.x + target.width; x += BLOCK) visit(x, y, BLOCK);

    const points = this.locate(Float64Array.from(pixels), this.corners ? Infinity : 1);
    for (let i = 0; i < points.length; i++) reach(i & 1, points[i]);
    return {
      map: {
        patches: Float64Array.from(patches),
        origins: Float64Array.from(origins),
        exact: Float64Array.from(exact),
        points,
      },
      reached: { lower, upper },
    };
  }
}

/** The cells of a source within `reach` of a box of source coordinates. */
export function cellsAround({ lower, upper }: Bounds, reach: number, source: Rectangle): Rectangle | undefined {
  const [x, y] = lower.map((value) => Math.max(0, Math.floor(value - reach)));
  const [width, height] = [Math.floor(upper[0] + reach) - x + 1, Math.floor(upper[1] + reach) - y + 1];
  return intersection({ x: source.x + x, y: source.y + y, width, height }, source);
}
