import type { Geometry } from '../../api/index.js';
import { distanceToPaths, insideRings } from './planar.js';
import { pathsOf, polygonsOf } from './shape.js';
import { distanceToFace, insideSolid } from './solid.js';

/** The distance from a point to a geometry: 0 inside a surface or a solid. A surface reaches through every height. */
export function distanceTo(geometry: Geometry, point: readonly number[]): number {
  if (geometry.type === 'Solid') {
    const faces = geometry.coordinates;
    return insideSolid(faces, point)
      ? 0
      : faces.reduce((least, face) => Math.min(least, distanceToFace(face, point)), Infinity);
  }
  const polygons = polygonsOf(geometry);
  if (polygons.some((rings) => insideRings(rings, point))) return 0;
  return distanceToPaths(pathsOf(geometry), point, polygons.length > 0 ? 2 : point.length);
}
