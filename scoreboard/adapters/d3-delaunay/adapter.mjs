import { Delaunay } from 'd3-delaunay';
import { decline } from '../declined.mjs';
import { EAST_FIRST } from '../north-up.mjs';

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'd3-delaunay',
  supports: {
    crs: EAST_FIRST,
    evaluationMethods: ['nearest-neighbour'],
    clipAreas: ['rectangle'],
    commonPointRules: [],
    forms: [],
  },
  functions: {
    triangulate(positions) {
      const { triangles } = Delaunay.from(positions);
      return Array.from({ length: triangles.length / 3 }, (_, i) => [...triangles.subarray(3 * i, 3 * i + 3)]);
    },
  },
  factory: {
    createThiessenPolygonCoverage({ points, clipArea }) {
      const delaunay = Delaunay.from(points.map(({ position }) => position));
      if (!clipArea) decline('A Voronoi diagram needs its bounds.');
      const [ring] = /** @type {import('geocoverage/api').Polygon} */ (clipArea).coordinates;
      const [xs, ys] = [0, 1].map((axis) => ring.map((vertex) => vertex[axis]));
      const voronoi = delaunay.voronoi([Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)]);
      const pair = (/** @type {number} */ i) => ({
        geometry: { type: 'Point', coordinates: points[i].position },
        value: points[i].value,
      });
      const element = (/** @type {number[][] & { index: number }} */ cell) => ({
        geometry: { type: 'Polygon', coordinates: [[...cell]] },
        controlValues: [pair(cell.index)],
      });
      return {
        evaluate(/** @type {number[]} */ [x, y], /** @type {string[]} */ fields) {
          if (fields) decline('d3-delaunay knows no fields.');
          if (x < voronoi.xmin || x > voronoi.xmax || y < voronoi.ymin || y > voronoi.ymax) return [];
          return [points[delaunay.find(x, y)].value];
        },
        get elements() {
          return Array.from(voronoi.cellPolygons(), element);
        },
      };
    },
  },
};
