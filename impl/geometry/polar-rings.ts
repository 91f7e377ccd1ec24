// A ring around a pole is no ring in longitude and latitude, or on a cylindrical map: it ends a turn from its start.
import type { Path } from '../../api/index.js';
import { pointBetween } from './planar.js';
import type { Repeat } from './repeat.js';

const driftOf = (ring: Path, { axis, turn }: Repeat) =>
  turn * Math.round((ring[ring.length - 1][axis] - ring[0][axis]) / turn);

export function goesRound(ring: Path, repeat: Repeat): boolean {
  return driftOf(ring, repeat) !== 0;
}

/** A ring with what lies beyond two longitudes pressed flat onto them. */
function pressed(ring: Path, axis: number, ends: readonly number[]): Path {
  return ring.flatMap((point, i) => {
    const from = ring[Math.max(0, i - 1)];
    const crossings = ends
      .map((end) => (end - from[axis]) / (point[axis] - from[axis]))
      .filter((share) => share > 0 && share < 1)
      .sort((a, b) => a - b)
      .map((share) => pointBetween(from, point, share));
    return [...crossings, point].map((own) => own.with(axis, Math.max(ends[0], Math.min(ends[1], own[axis]))));
  });
}

/** The rings of a polygon over one turn of longitude, if its shell goes round a pole. */
export function closedAtPole(rings: readonly Path[], repeat: Repeat, north: boolean): readonly Path[] {
  if (!goesRound(rings[0], repeat)) return rings;
  const { axis, turn, middle } = repeat;
  // Mercator has the pole infinitely far off, and ten turns are beyond any raster.
  const pole = (north ? 1 : -1) * (middle === undefined ? turn / 4 : 10 * turn);
  const ends = [-0.5, 0.5].map((side) => (middle ?? 0) + side * turn);
  return rings.flatMap((ring) => {
    const step = driftOf(ring, repeat);
    const copies = [-2, -1, 0, 1, 2].map((k) =>
      ring.map((point) => point.with(axis, point[axis] + k * (step || turn))),
    );
    if (step === 0) return copies.map((copy) => pressed(copy, axis, ends));
    const line = copies.flat();
    const corners = [line[line.length - 1], line[0]].map((point) => point.with(1 - axis, pole));
    return [pressed([...line, ...corners, line[0]], axis, ends)];
  });
}
