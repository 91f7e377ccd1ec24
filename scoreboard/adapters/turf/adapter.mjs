import * as turf from '@turf/turf';
import { decline } from '../declined.mjs';
import { EAST_FIRST } from '../north-up.mjs';

/** @typedef {{ geometry: unknown, value: object }} Pair */

const pointsOf = (/** @type {number[][]} */ positions, /** @type {unknown[]} */ values) =>
  turf.featureCollection(positions.map((position, i) => turf.point(position, { z: values[i] })));

/** @param {readonly Pair[]} pairs */
function discrete(pairs) {
  const locate = (/** @type {number[]} */ position) =>
    pairs.filter(({ geometry }) => turf.booleanIntersects(turf.point(position), geometry));
  return {
    locate,
    evaluate: (/** @type {number[]} */ position, /** @type {string[]} */ fields) =>
      fields ? decline('Turf does not choose fields.') : locate(position).map(({ value }) => value),
    select: (/** @type {object} */ area) => pairs.filter(({ geometry }) => !area || turf.booleanWithin(geometry, area)),
    get envelope() {
      const [west, south, east, north] = turf.bbox(turf.geometryCollection(pairs.map(({ geometry }) => geometry)));
      return { lower: [west, south], upper: [east, north] };
    },
  };
}

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'Turf',
  supports: {
    crs: EAST_FIRST,
    evaluationMethods: ['barycentric'],
    commonPointRules: ['all'],
    geometryTypes: ['Point', 'LineString', 'Polygon'],
    periods: false,
    forms: [],
  },
  functions: {
    triangulate: (positions) =>
      turf
        .tin(pointsOf(positions, [...positions.keys()]), 'z')
        .features.map((/** @type {any} */ { properties: { a, b, c } }) => [a, b, c]),
    interpolate(positions, values, position) {
      const { features } = turf.tin(pointsOf(positions, values), 'z');
      const triangle = features.find((/** @type {object} */ each) => turf.booleanPointInPolygon(position, each));
      return triangle ? turf.planepoint(position, triangle) : null;
    },
  },
  factory: {
    createDiscretePointCoverage: ({ points }) =>
      discrete(points.map(({ position, value }) => ({ geometry: turf.point(position).geometry, value }))),
    createDiscreteCurveCoverage: ({ elements }) => discrete(elements),
    createDiscreteSurfaceCoverage: ({ elements }) => discrete(elements),
  },
};
