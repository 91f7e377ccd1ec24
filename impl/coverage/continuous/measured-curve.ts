import type { Path } from '../../../api/index.js';
import { distanceToSegment, nearestOnSegment, pointBetween } from '../../geometry/planar.js';

/** A line whose points are found by their distance along it. */
export class MeasuredCurve {
  readonly length: number;
  readonly #distances: number[] = [0];

  constructor(readonly path: Path) {
    for (let i = 1; i < path.length; i++)
      this.#distances.push(
        this.#distances[i - 1] + Math.hypot(...path[i].map((value, axis) => value - path[i - 1][axis])),
      );
    this.length = this.#distances[path.length - 1];
  }

  positionAt(parameter: number): number[] {
    const next = this.#distances.findIndex((distance) => distance > parameter);
    if (next < 0) return [...this.path[this.path.length - 1]];
    const [from, to] = [this.#distances[next - 1], this.#distances[next]];
    return pointBetween(this.path[next - 1], this.path[next], (parameter - from) / (to - from));
  }

  /** The distances along it of its points that are nearest to a position: several where it crosses or closes on itself. */
  parametersAt(position: readonly number[], slack: number): number[] {
    const feet = this.path.slice(1).map((b, i) => ({
      parameter:
        this.#distances[i] +
        nearestOnSegment(this.path[i], b, position, position.length) * (this.#distances[i + 1] - this.#distances[i]),
      distance: distanceToSegment(this.path[i], b, position, position.length),
    }));
    const least = feet.reduce((best, { distance }) => Math.min(best, distance), Infinity);
    return feet
      .filter(({ distance }) => distance <= least + slack)
      .map(({ parameter }) => parameter)
      .filter((parameter, i, all) => i === 0 || parameter - all[i - 1] > 4 * slack);
  }
}
