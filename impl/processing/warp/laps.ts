import type { Bounds } from '../../geometry/envelope.js';

/** The cells that one turn of longitude moves a position in a source, if it repeats. */
export type Turn = readonly [number, number] | undefined;

/** The turns by which a step of (du, dv) is longer than the short way round. */
export function turnsIn(du: number, dv: number, turn: Turn): number {
  return turn ? Math.round((du * turn[0] + dv * turn[1]) / (turn[0] * turn[0] + turn[1] * turn[1])) : 0;
}

/** One turn at which a box meets a source: what to add to its coordinates, and the source's cells that serve it there. */
export interface Lap extends Bounds {
  readonly shift: readonly number[];
}

/** Each turn at which a box may meet a source of this size. Ground that a source holds twice serves once. */
export function lapsOf({ lower, upper }: Bounds, size: readonly number[], turn: Turn): Lap[] {
  if (!turn) return [{ shift: [0, 0], lower: [0, 0], upper: size }];
  const along = (sign: number, low: readonly number[], high: readonly number[]) =>
    turn.reduce((sum, step, i) => sum + step * (sign * step > 0 ? high : low)[i], 0) / (turn[0] ** 2 + turn[1] ** 2);
  const first = Math.ceil(along(-1, lower, upper) - along(1, [0, 0], size));
  const last = Math.floor(along(1, lower, upper) - along(-1, [0, 0], size));
  return Array.from({ length: Math.max(0, Math.min(1024, last - first + 1)) || 0 }, (_, k) => {
    const shift = turn.map((step) => -(first + k) * step);
    const cells = turn.map((step, i) => (turn[1 - i] === 0 ? Math.ceil(Math.abs(step) - 1e-6) : Infinity));
    return {
      shift,
      lower: size.map((end, i) => (shift[i] < 0 ? Math.max(0, end - cells[i]) : 0)),
      upper: size.map((end, i) => (shift[i] > 0 ? Math.min(end, cells[i]) : end)),
    };
  });
}
