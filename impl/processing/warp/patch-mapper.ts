import type { Rectangle } from '../../../api/index.js';
import { type Bounds, boundsOf, cornersOf } from '../../geometry/envelope.js';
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

/**
 * Approximates a mapping by bilinear patches, halving each until it is within the tolerance. The patches are fixed
 * to the ground, so a pixel gets the same coordinates whatever tile, window or thread asks for it.
 */
export class PatchMapper {
  readonly #phase: number[];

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

  /** The coefficients of a square's patch, or `undefined` if no patch fits it. */
  #fit(x: number, y: number, size: number): number[] | undefined {
    const pixels = new Float64Array(32);
    for (let k = 0; k < 16; k++) {
      pixels[2 * k] = x + size * PROBES[k & 3];
      pixels[2 * k + 1] = y + size * PROBES[k >> 2];
    }
    const at = this.locate(pixels);
    const [u, v] = [0, 1].map((a) => [
      at[a],
      (at[6 + a] - at[a]) / size,
      (at[24 + a] - at[a]) / size,
      (at[30 + a] - at[24 + a] - at[6 + a] + at[a]) / (size * size),
    ]);
    // Between the probes the error can be somewhat larger than at them.
    const allowed = this.mapping.affine ? 1e-6 : this.tolerance * 0.7;
    for (let k = 0; k < 16; k++) {
      const [i, j] = [size * PROBES[k & 3], size * PROBES[k >> 2]];
      if (
        !(
          Math.hypot(
            u[0] + u[2] * j + (u[1] + u[3] * j) * i - at[2 * k],
            v[0] + v[2] * j + (v[1] + v[3] * j) * i - at[2 * k + 1],
          ) <= allowed
        )
      )
        return undefined;
    }
    return [...u, ...v];
  }

  /** The map of a rectangle, and the box of where it leads. */
  map(target: Rectangle): { map: PixelMap; reached: Bounds } {
    const [patches, origins, exact, pixels]: number[][] = [[], [], [], []];
    const reached: number[][] = [];
    const visit = (x: number, y: number, size: number): void => {
      const part = intersection({ x, y, width: size, height: size }, target);
      if (!part) return;
      const approximate = this.tolerance > 0 || this.mapping.affine;
      const patch = approximate && size <= this.#largest && this.#fit(x, y, size);
      if (patch) {
        patches.push(part.x, part.y, part.width, part.height, ...patch);
        origins.push(x, y);
        const corners = cornersOf({
          lower: [part.x - x, part.y - y],
          upper: [part.x - x + part.width - 1, part.y - y + part.height - 1],
        });
        reached.push(
          ...corners.map(([i, j]) =>
            [0, 4].map((k) => patch[k] + patch[k + 2] * j + (patch[k + 1] + patch[k + 3] * j) * i),
          ),
        );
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
    const { lower, upper } = boundsOf(reached, 2);
    for (let i = 0; i < points.length; i++) {
      if (points[i] < lower[i & 1]) lower[i & 1] = points[i];
      if (points[i] > upper[i & 1]) upper[i & 1] = points[i];
    }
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
