// The ground under a target cell, where four corners do not describe it: the cell is large, or a projection bends it
// strongly, tears it or cannot show all of it. It is quartered until the pieces have straight sides.
import { type Turn, turnsIn } from './laps.js';
import type { PatchMapper, PixelMapping } from './patch-mapper.js';

type Place = readonly [number, number];
type Side = 'straight' | 'curved' | 'torn';

/** A rectangle of target pixels. Its sides are top, bottom, left and right. */
export interface Piece {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Where its corners are drawn, if that is settled: upper left, upper right, lower left, lower right. */
  readonly corners?: readonly Place[];
  /** The sides that are known to be straight. They stay so in its quarters, so no crack opens towards a neighbour. */
  readonly straight?: readonly boolean[];
}

/** Of nine probes in rows of three, the start, middle and end of each side, and the corners. */
const SIDES = [
  [0, 1, 2],
  [6, 7, 8],
  [0, 3, 6],
  [2, 5, 8],
];
const CORNERS = [0, 2, 6, 8];
/** How far a straight side may sag, as a share of its length. */
export const SAG = 0.02;
/** The most turns of longitude along a straight side. Near a pole, cells hide a sag that is large on the ground. */
export const LONGEST_SIDE = 1 / 40;
/** The size in degrees to which a tear is followed. */
const FINEST = 0.05;
const DEEPEST = 16;
const MOST_PIECES = 4096;

/** The step from one place to another, the short way round. */
function stepTo(from: Place, to: Place, turn: Turn): Place {
  const [du, dv] = [to[0] - from[0], to[1] - from[1]];
  const turns = turnsIn(du, dv, turn);
  return turn ? [du - turns * turn[0], dv - turns * turn[1]] : [du, dv];
}

function sideOf(start: Place, middle: Place, end: Place, turn: Turn): Side {
  const [[mu, mv], [u, v]] = [stepTo(start, middle, turn), stepTo(start, end, turn)];
  const square = u * u + v * v;
  if (square + mu * mu + mv * mv < 1e-12) return 'straight';
  const turns = turn ? Math.abs(u * turn[0] + v * turn[1]) / (turn[0] ** 2 + turn[1] ** 2) : 0;
  // Across a tear, the middle is at one of the ends.
  const off = Math.abs((mu * u + mv * v) / square - 0.5);
  if (!(off < 0.3) || turns > 1 / 8) return 'torn';
  return off > 0.1 || turns > LONGEST_SIDE || Math.abs(mu * v - mv * u) > SAG * square ? 'curved' : 'straight';
}

/** Traces pieces of a target grid in a source. */
export class Outliner {
  constructor(
    private readonly mapping: PixelMapping,
    private readonly mapper: PatchMapper,
  ) {}

  /** Quadrilaterals that together are a piece's ground: eight numbers each, in the order of {@link Piece.corners}. */
  trace(whole: Piece): number[] {
    const quads: number[] = [];
    for (let level = 0, open = [whole]; open.length > 0; level++) {
      const probes = this.#probe(open);
      const bent = open.flatMap((piece, k) => {
        const at = probes[k];
        const sides = SIDES.map(([a, m, b], i) =>
          piece.straight?.[i] ? 'straight' : sideOf(at[a], at[m], at[b], this.mapping.turn),
        );
        const corners = piece.corners ?? CORNERS.map((i) => at[i]);
        if (sides.every((side) => side === 'straight')) quads.push(...corners.flat());
        else if (this.#mayMeetSource(piece, at)) return [{ piece, at, sides, corners, torn: sides.includes('torn') }];
        return [];
      });
      // A point such as a pole tears a few pieces at each level, and is cheap to follow. A line tears ever more.
      const few = bent.filter(({ torn }) => torn).length <= 4;
      open = bent.flatMap(({ piece, at, sides, corners, torn }) => {
        const finer = !torn || few || this.#degreesOf(piece) > FINEST;
        if (finer && level < DEEPEST && bent.length <= MOST_PIECES) return this.#quarter(piece, at, sides, corners);
        // What still bends at the deepest level is around a point that the source's map has infinitely far off.
        quads.push(...(torn || level === DEEPEST ? this.#aroundCentre(piece, at) : corners).flat());
        return [];
      });
    }
    return quads;
  }

  #probe(pieces: readonly Piece[]): Place[][] {
    const pixels = new Float64Array(18 * pieces.length);
    for (const [k, { x, y, width, height }] of pieces.entries()) {
      for (let i = 0; i < 9; i++) {
        pixels[18 * k + 2 * i] = x + (width * (i % 3)) / 2;
        pixels[18 * k + 2 * i + 1] = y + (height * Math.floor(i / 3)) / 2;
      }
    }
    const at = this.mapper.locate(pixels);
    return pieces.map((_, k) =>
      Array.from({ length: 9 }, (_, i): Place => [at[18 * k + 2 * i], at[18 * k + 2 * i + 1]]),
    );
  }

  #degreesOf({ width, height }: Piece): number {
    const { target } = this.mapping.degrees;
    return Math.max(width * target[0], height * target[1]);
  }

  /** The most source cells that a piece spans, unless a projection stretches it eightfold. */
  #spanOf(piece: Piece): number {
    return (8 * this.#degreesOf(piece)) / Math.min(...this.mapping.degrees.source);
  }

  #mayMeetSource(piece: Piece, at: readonly Place[]): boolean {
    const { turn, source } = this.mapping;
    const { width, height } = source.extent2D;
    const steps = [...SIDES, [3, 4, 5], [1, 4, 7]]
      .flatMap(([a, m, b]) => [a, b].map((end) => Math.hypot(...stepTo(at[m], at[end], turn))))
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    // The longest steps are those across the tear.
    const reach = Math.max(this.#spanOf(piece), 4 * (steps[Math.floor(0.55 * steps.length)] ?? 0));
    return at.some((place) =>
      [width, height].every((size, i) =>
        turn?.[i] ? !Number.isNaN(place[i]) : place[i] > -reach && place[i] < size + reach,
      ),
    );
  }

  #quarter(piece: Piece, at: readonly Place[], sides: readonly Side[], corners: readonly Place[]): Piece[] {
    const drawn = [...at];
    for (const [k, i] of CORNERS.entries()) drawn[i] = corners[k];
    for (const [i, [a, m, b]] of SIDES.entries()) {
      const [du, dv] = stepTo(drawn[a], drawn[b], this.mapping.turn);
      if (sides[i] === 'straight') drawn[m] = [drawn[a][0] + du / 2, drawn[a][1] + dv / 2];
    }
    const [width, height] = [piece.width / 2, piece.height / 2];
    return [0, 1, 2, 3].map((k) => {
      const [i, j] = [k & 1, k >> 1];
      return {
        x: piece.x + i * width,
        y: piece.y + j * height,
        width,
        height,
        corners: [0, 1, 3, 4].map((offset) => drawn[3 * j + i + offset]),
        straight: [j === 0, j === 1, i === 0, i === 1].map((outer, side) => outer && sides[side] === 'straight'),
      };
    });
  }

  /** A last torn piece counts as if it were all on the side of its centre, which on average keeps its area. */
  #aroundCentre(piece: Piece, at: readonly Place[]): Place[] {
    const { turn } = this.mapping;
    const longest = turn ? Infinity : this.#spanOf(piece);
    const [across, down] = [1, 3].map(
      (stride) =>
        [stepTo(at[4 - stride], at[4], turn), stepTo(at[4], at[4 + stride], turn)]
          .filter((step) => Math.hypot(...step) <= longest)
          .sort((a, b) => Math.hypot(...a) - Math.hypot(...b))[0],
    );
    if (!across || !down) return [];
    return [-1, 1].flatMap((j) =>
      [-1, 1].map((i): Place => [at[4][0] + i * across[0] + j * down[0], at[4][1] + i * across[1] + j * down[1]]),
    );
  }
}
