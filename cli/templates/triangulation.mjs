// An adapter for `geocoverage check`. It should translate calls and repair nothing, so that what fails is the library.
/*: import { defineAdapter } from 'geocoverage/conformance';*/

/*: type Point = number[];*/
/** A stand-in, so that this file runs as it is. Import your library in its place. It grows each triangle from an edge of the last. */
function delaunay(points /*: : Point[]*/) {
  const minus = (p /*: : Point*/, q /*: : Point*/) => [p[0] - q[0], p[1] - q[1]];
  const gaps = points.map((point, i) => (i === 0 ? Infinity : Math.hypot(...minus(point, points[0]))));
  const nearest = gaps.indexOf(Math.min(...gaps));
  const [edges, done, triangles] = [
    [
      [0, nearest],
      [nearest, 0],
    ],
    new Set(),
    [] /*: as number[][]*/,
  ];
  for (const [a, b] of edges) {
    // Of the points to the left of the edge, the one that sees it under the widest angle.
    // Points on one circle become a fan around the first of them.
    const [best] = points
      .map((point, c) => {
        const [[ux, uy], [vx, vy], [wx, wy]] = [
          minus(points[a], point),
          minus(points[b], point),
          minus(points[b], points[a]),
        ];
        const turn = Math.atan2(wy * vx - wx * vy, -wx * vx - wy * vy);
        return {
          c,
          area: ux * vy - uy * vx,
          along: ux * vx + uy * vy,
          rank: c < Math.min(a, b) ? c - points.length - Math.PI : Math.sign(b - a) * turn,
        };
      })
      .filter(({ area }) => area > 0)
      .sort((p, q) => p.along / p.area - q.along / q.area || p.rank - q.rank);
    if (!best || done.has(`${a} ${b}`)) continue;
    triangles.push([a, b, best.c]);
    done.add(`${a} ${b}`).add(`${b} ${best.c}`).add(`${best.c} ${a}`);
    edges.push([best.c, b], [a, best.c]);
  }
  return triangles;
}

export default {
  name: 'my-library',
  version: '0.0.0',
  functions: {
    // Gives three indices into the positions for each triangle. If the library also gives values between the points, add
    // interpolate(positions, values, position, method).
    triangulate: (positions) => delaunay(positions),
  },
};
