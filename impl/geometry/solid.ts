import type { Path } from '../../api/index.js';
import { boundsOf, roundingSlack } from './envelope.js';
import { distanceToPaths, insideRings, pointBetween, ringArea } from './planar.js';

type Face = readonly Path[];
type XYZ = readonly number[];

const dot = (a: XYZ, b: XYZ) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const minus = (a: XYZ, b: XYZ) => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];

/** The unit normal of a face, which is NaN when the face has no area. */
function normalOf([ring]: Face): number[] {
  const normal = [
    [1, 2],
    [2, 0],
    [0, 1],
  ].map(([u, v]) => ringArea(ring.map((point) => [point[u], point[v]])));
  return normal.map((value) => value / Math.hypot(...normal));
}

/** The face seen along its normal's main axis, and a point in its plane seen likewise. */
function flatten(face: Face, normal: XYZ, point: XYZ): [Path[], number[]] {
  const sizes = normal.map(Math.abs);
  const drop = (position: XYZ) => position.slice(0, 3).toSpliced(sizes.indexOf(Math.max(...sizes)), 1);
  return [face.map((ring) => ring.map(drop)), drop(point)];
}

export function distanceToFace(face: Face, point: XYZ): number {
  const normal = normalOf(face);
  const height = dot(minus(point, face[0][0]), normal);
  const over =
    !Number.isNaN(height) &&
    insideRings(
      ...flatten(
        face,
        normal,
        normal.map((value, i) => point[i] - height * value),
      ),
    );
  return over ? Math.abs(height) : distanceToPaths(face, point, 3);
}

/** The multiples of `direction` at which a line from `origin` passes through a face. */
export function faceCrossings(faces: readonly Face[], origin: XYZ, direction: XYZ): number[] {
  return faces.flatMap((face) => {
    const normal = normalOf(face);
    const t = dot(minus(face[0][0], origin), normal) / dot(direction, normal);
    return Number.isFinite(t) &&
      insideRings(
        ...flatten(
          face,
          normal,
          direction.map((value, i) => origin[i] + t * value),
        ),
      )
      ? [t]
      : [];
  });
}

/** Rays in no special direction. One may graze an edge, so three vote. */
const RAYS = [
  [0.5377, 0.3188, 0.7806],
  [-0.4336, 0.8622, 0.2618],
  [0.7254, -0.2063, -0.6567],
];

/** Whether a point is inside the faces, however they are oriented. On a face it may go either way. */
export function insideSolid(faces: readonly Face[], point: XYZ): boolean {
  return RAYS.filter((ray) => faceCrossings(faces, point, ray).filter((t) => t > 0).length % 2 === 1).length >= 2;
}

/** Throws unless the faces are three-dimensional and enclose a space: their edges must pair up. */
export function requireClosedSolid(faces: readonly Face[]): void {
  const rings = faces.flat();
  if (rings.some((ring) => ring.some((point) => point.length < 3)))
    throw new RangeError('Every position of a Solid needs three coordinates.');
  const slack = 1e6 * roundingSlack(boundsOf(rings.flat(), 3));
  const unpaired = new Map<string, Path>();
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const key = [String(ring[i - 1]), String(ring[i])].sort().join(' to ');
      if (!unpaired.delete(key) && String(ring[i - 1]) !== String(ring[i])) unpaired.set(key, [ring[i - 1], ring[i]]);
    }
  }
  // An edge may also be matched by several shorter ones.
  const edges = [...unpaired.values()];
  for (const [key, edge] of unpaired) {
    if (
      distanceToPaths(
        edges.filter((other) => other !== edge),
        pointBetween(edge[0], edge[1], 0.5),
        3,
      ) > slack
    ) {
      throw new RangeError(`The Solid is not closed: only one face has the edge from ${key}.`);
    }
  }
}
