import Delaunator from 'delaunator';
import { MismatchedDimensionError, type Point } from '../../../api/index.js';
import { crsLabel } from '../../referencing/axes.js';
import type { PairSet } from '../core/pair-set.js';
import { recordMatcher } from '../values/records.js';

/** The Delaunay triangles of planar points, and who neighbours whom. */
export class Triangulation {
  /** Three points for each triangle. There are none when all points are in line. */
  readonly triangles: Uint32Array;
  /** 1 for each point that is in it: of several at one position, only one is. */
  readonly used: Uint8Array;
  readonly #line: Uint32Array;
  #neighbours: { starts: Uint32Array; points: Uint32Array } | undefined;

  /** Throws if two points share a position but not a record. */
  constructor(set: PairSet<Point>, coordinates: Float64Array, what: string) {
    if (set.envelope.lower.length !== 2)
      throw new MismatchedDimensionError(
        `${what} needs a system of two axes, but ${crsLabel(set.envelope.crs)} has ${set.envelope.lower.length}. Put heights in the records.`,
      );
    const { triangles, hull } = new Delaunator(coordinates);
    this.triangles = triangles;
    this.#line = triangles.length > 0 ? new Uint32Array(0) : hull;
    this.used = new Uint8Array(set.size);
    for (let i = 0; i < triangles.length; i++) this.used[triangles[i]] = 1;
    for (const point of this.#line) this.used[point] = 1;
    for (let i = this.used.indexOf(0); i >= 0; i = this.used.indexOf(0, i + 1)) {
      const [twin] = set.index.neighbors(
        coordinates[2 * i],
        coordinates[2 * i + 1],
        1,
        Infinity,
        (other) => this.used[other] === 1,
      );
      if (!recordMatcher(set.table.at(twin), set.table.type)(set.table.at(i))) {
        throw new RangeError(
          `Points ${Math.min(i, twin)} and ${Math.max(i, twin)} are both at (${set.geometryAt(i).coordinates.join(', ')}) but have different values. ${what} can have only one there.`,
        );
      }
    }
  }

  /** The points that share an edge with one. */
  neighboursOf(point: number): number[] {
    if (!this.#neighbours) {
      const eachEdge = (visit: (a: number, b: number) => void) => {
        for (let i = 0; i < this.triangles.length; i++)
          visit(this.triangles[i], this.triangles[i % 3 === 2 ? i - 2 : i + 1]);
        for (let i = 1; i < this.#line.length; i++) visit(this.#line[i - 1], this.#line[i]);
      };
      const starts = new Uint32Array(this.used.length + 1);
      eachEdge((a, b) => {
        starts[a]++;
        starts[b]++;
      });
      for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
      const points = new Uint32Array(starts[starts.length - 1]);
      eachEdge((a, b) => {
        points[--starts[a]] = b;
        points[--starts[b]] = a;
      });
      this.#neighbours = { starts, points };
    }
    const { starts, points } = this.#neighbours;
    return [...new Set(points.subarray(starts[point], starts[point + 1]))];
  }
}

/** The triangles whose corners are not all on one side of a level. */
export function* trianglesAt(
  triangles: Uint32Array,
  valueAt: (point: number) => number,
  level: number,
): Generator<number[]> {
  for (let i = 0; i < triangles.length; i += 3) {
    const a = valueAt(triangles[i]);
    const b = valueAt(triangles[i + 1]);
    const c = valueAt(triangles[i + 2]);
    if (Math.min(a, b, c) <= level && Math.max(a, b, c) >= level)
      yield [triangles[i], triangles[i + 1], triangles[i + 2]];
  }
}
