import type { Rectangle } from '../../../api/index.js';
import type { Bounds } from '../../geometry/envelope.js';
import { enclosing, intersection } from '../../image/rectangle.js';
import { lapsOf, type Turn, turnsIn } from './laps.js';
import { LONGEST_SIDE, Outliner, type Piece, SAG } from './outline.js';
import { cellsAround, PatchMapper, type PixelMap, type PixelMapping } from './patch-mapper.js';
import { expandMap } from './pixel-map.js';

/** The ground under each cell of a target rectangle, in source coordinates, as plain data. */
export interface Footprints {
  /** The corners, over a rectangle one larger each way. Absent when every cell is outlined. */
  readonly corners: PixelMap | undefined;
  /** For the index of each cell that its corners do not describe, the quadrilaterals that do. */
  readonly outlines: ReadonlyMap<number, readonly number[]>;
  /** Whether neighbouring corners may be given at different turns of longitude. */
  readonly wrapped: boolean;
}

/** The most degrees across a piece whose sides are judged by their middles alone. */
const LARGEST_PIECE = 6;

/** Moves a quadrilateral's corners to the turn of longitude of its first. */
export function unwrapQuad(quad: Float64Array, turn: Turn): void {
  for (let i = 2; turn && i < 8; i += 2) {
    const turns = turnsIn(quad[i] - quad[0], quad[i + 1] - quad[1], turn);
    quad[i] -= turns * turn[0];
    quad[i + 1] -= turns * turn[1];
  }
}

/** Copies a cell's corners from interleaved positions that have `pitch` to a row. `i` is the index of the first. */
export function loadQuad(quad: Float64Array, positions: Float64Array, i: number, pitch: number): void {
  for (let k = 0; k < 4; k++) {
    quad[k] = positions[2 * i + k];
    quad[4 + k] = positions[2 * (i + pitch) + k];
  }
}

export function boundsOfQuad(q: Float64Array): Bounds {
  return {
    lower: [Math.min(q[0], q[2], q[4], q[6]), Math.min(q[1], q[3], q[5], q[7])],
    upper: [Math.max(q[0], q[2], q[4], q[6]), Math.max(q[1], q[3], q[5], q[7])],
  };
}

/** Whether the side from corner `i` to the next is in line with the sides before and after it, and so is straight. */
function inLine(at: Float64Array, i: number, stride: number, turn: Turn): boolean {
  const [tu, tv] = turn ?? [0, 0];
  let [u, v, bend] = [0, 0, 0];
  for (const k of [0, -1, 1]) {
    const from = 2 * (i + k * stride);
    let [du, dv] = [at[from + 2 * stride] - at[from], at[from + 2 * stride + 1] - at[from + 1]];
    const turns = turnsIn(du, dv, turn);
    du -= turns * tu;
    dv -= turns * tv;
    if (k === 0) [u, v] = [du, dv];
    else bend = Math.max(bend, (du - u) ** 2 + (dv - v) ** 2);
  }
  // A side sags by an eighth of the change from one step to the next.
  return bend <= (8 * SAG) ** 2 * (u * u + v * v) && Math.abs(u * tu + v * tv) <= LONGEST_SIDE * (tu * tu + tv * tv);
}

/** Finds the ground under target cells. What it finds for a cell does not depend on the rectangle that is asked for. */
export class FootprintMapper {
  readonly #mapper: PatchMapper;
  readonly #outliner: Outliner;
  /** Into how many columns and rows every cell is cut first. */
  readonly #cuts: number[];

  constructor(
    private readonly mapping: PixelMapping,
    tolerance: number,
  ) {
    this.#mapper = new PatchMapper(mapping, tolerance, true);
    this.#outliner = new Outliner(mapping, this.#mapper);
    this.#cuts = mapping.degrees.target.map((size) =>
      mapping.affine ? 1 : Math.max(1, Math.min(128, Math.ceil(size / LARGEST_PIECE))),
    );
  }

  /** The footprints of a rectangle's cells, and the part of the source within `reach` cells of them. */
  map(target: Rectangle, reach: number): { footprints: Footprints; region: Rectangle | undefined } {
    const { affine, turn, source } = this.mapping;
    const bounds = source.extent2D;
    let region: Rectangle | undefined;
    const take = (box: Bounds) => {
      for (const { shift, lower, upper } of lapsOf(box, [bounds.width, bounds.height], turn)) {
        const move = (ends: readonly number[]) => ends.map((end, i) => end + shift[i]);
        const cells = cellsAround({ lower: move(box.lower), upper: move(box.upper) }, reach, bounds);
        const serving = {
          x: bounds.x + lower[0],
          y: bounds.y + lower[1],
          width: upper[0] - lower[0],
          height: upper[1] - lower[1],
        };
        const part = cells && intersection(cells, serving);
        if (part) region = enclosing(region, part);
      }
    };
    const outlines = new Map<number, number[]>();
    const frame = { ...target, width: target.width + 1, height: target.height + 1 };
    const whole = this.#cuts.every((count) => count === 1) ? this.#mapper.map(frame) : undefined;
    if (!whole) this.#outlineAll(target, outlines);
    else if (affine || whole.map.exact.length === 0) take(whole.reached);
    else this.#outlineBent(target, whole.map, outlines, take);
    const quad = new Float64Array(8);
    for (const quads of outlines.values()) {
      for (let k = 0; k < quads.length; k += 8) {
        quad.set(quads.slice(k, k + 8));
        unwrapQuad(quad, turn);
        take(boundsOfQuad(quad));
      }
    }
    return { footprints: { corners: whole?.map, outlines, wrapped: !affine }, region };
  }

  #outlineAll({ x, y, width, height }: Rectangle, outlines: Map<number, number[]>): void {
    const [across, down] = this.#cuts;
    for (let i = 0; i < width * height; i++) {
      const pieces = Array.from({ length: across * down }, (_, k) => ({
        x: x + (i % width) + (k % across) / across,
        y: y + Math.floor(i / width) + Math.floor(k / across) / down,
        width: 1 / across,
        height: 1 / down,
      }));
      outlines.set(
        i,
        pieces.flatMap((piece) => this.#outliner.trace(piece)),
      );
    }
  }

  /** Outlines the cells that have a side which is neither in a patch nor in line, and gives `take` the ground of the others. */
  #outlineBent(target: Rectangle, map: PixelMap, outlines: Map<number, number[]>, take: (box: Bounds) => void): void {
    const { turn } = this.mapping;
    const { width: columns, height: rows } = this.mapping.source.extent2D;
    const frame = { x: target.x - 1, y: target.y - 1, width: target.width + 3, height: target.height + 3 };
    const { x, y, width: pitch, height } = frame;
    const at = expandMap(map, frame);
    for (const margin of [
      { x, y, width: pitch, height: 1 },
      { x, y: y + height - 1, width: pitch, height: 1 },
      { x, y, width: 1, height },
      { x: x + pitch - 1, y, width: 1, height },
    ])
      expandMap(this.#mapper.map(margin).map, frame, at);
    // Bit 0 for the side from a corner to the right, and bit 1 for the side down from it.
    const bent = new Uint8Array(pitch * height);
    for (let e = 0; e < map.exact.length; e += 4) {
      const [left, top, across, down] = map.exact.subarray(e, e + 4);
      for (let row = top - y; row < top - y + down; row++) {
        for (let column = left - x, i = row * pitch + column; column < left - x + across; column++, i++) {
          if (column < pitch - 2 && !inLine(at, i, 1, turn)) bent[i] |= 1;
          if (row < height - 2 && !inLine(at, i, pitch, turn)) bent[i] |= 2;
        }
      }
    }
    const quad = new Float64Array(8);
    const within = { lower: [Infinity, Infinity], upper: [-Infinity, -Infinity] };
    for (let cell = 0; cell < target.width * target.height; cell++) {
      const [column, row] = [cell % target.width, Math.floor(cell / target.width)];
      const i = (row + 1) * pitch + column + 1;
      loadQuad(quad, at, i, pitch);
      if (quad.every(Number.isNaN)) continue;
      if (bent[i] || bent[i + pitch] & 1 || bent[i + 1] & 2) {
        const piece: Piece = {
          x: target.x + column,
          y: target.y + row,
          width: 1,
          height: 1,
          corners: [0, 2, 4, 6].map((k) => [quad[k], quad[k + 1]]),
          straight: [bent[i] & 1, bent[i + pitch] & 1, bent[i] & 2, bent[i + 1] & 2].map((bit) => !bit),
        };
        const quads = this.#outliner.trace(piece);
        // A cell that proves straight after all is treated as its neighbours are.
        if (quads.length !== 8 || quads.some((value, k) => value !== quad[k])) {
          outlines.set(cell, quads);
          continue;
        }
      }
      unwrapQuad(quad, turn);
      const box = boundsOfQuad(quad);
      const { lower, upper } = box;
      if (lower[0] >= 0 && lower[1] >= 0 && upper[0] <= columns && upper[1] <= rows) {
        for (let k = 0; k < 2; k++) {
          within.lower[k] = Math.min(within.lower[k], lower[k]);
          within.upper[k] = Math.max(within.upper[k], upper[k]);
        }
      } else if (turn || (upper[0] >= 0 && upper[1] >= 0 && lower[0] <= columns && lower[1] <= rows)) take(box);
    }
    if (within.lower[0] <= within.upper[0]) take(within);
  }
}
