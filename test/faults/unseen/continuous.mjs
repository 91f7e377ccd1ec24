import {
  band, changing, delegating, disguising, grid, outcome, override, points, referenceFactory, replacing, ring, UTM,
} from './plumbing.mjs';

const gauges = (parts) => ({ crs: UTM, points: points([0, 0, -10], [100, 0, 20], [0, 100, 50]), ...parts });
const segment = (...controls) => controls.map(([parameter, v]) => ({ parameter, value: { v } }));
const river = (segments, parts) => ({
  crs: UTM,
  curves: [{ geometry: 'LINESTRING (0 0, 100 0)', segments }],
  ...parts,
});
const stack = (...levels) => ({ slices: levels.map((z, i) => ({ z, grid: grid({ bands: [band([i, i, i, i])] }) })) });

export default [
  {
    name: 'barycentric coordinates come from unsigned areas, so they do not sum to one outside the triangle',
    factory: replacing('createTinCoverage', (coverage) => {
      const unsigned = (triangle) => override(triangle, { point: (at) => triangle.point(at).map(Math.abs) });
      return {
        locate: (position) => coverage.locate(position).map(unsigned),
        elements: {
          size: coverage.elements.size,
          *[Symbol.iterator]() {
            for (const triangle of coverage.elements) yield unsigned(triangle);
          },
        },
      };
    }),
    shows: (factory) => factory.createTinCoverage(gauges()).locate([10, 10])[0].point([90, 90]),
  },
  {
    name: 'a tin keeps the positions of its points in single precision',
    factory: changing('createTinCoverage', (description) => ({
      ...description,
      points: description.points.map((point) => ({ ...point, position: point.position.map(Math.fround) })),
    })),
    shows: (factory) =>
      factory
        .createTinCoverage({ crs: UTM, points: points([5e5, 5e6 + 0.2, 0], [5e5 + 9, 5e6, 0], [5e5, 5e6 + 9.2, 90]) })
        .evaluate([5e5 + 1, 5e6 + 3]),
  },
  {
    name: 'a tin takes a contour level of zero for no level at all',
    factory: replacing('createTinCoverage', (coverage) => ({
      evaluateInverse(value) {
        const right = coverage.evaluateInverse(value);
        const given = Object.entries(value).filter(([, level]) => level !== 0);
        return given.length < Object.keys(value).length ? coverage.evaluateInverse(Object.fromEntries(given)) : right;
      },
    })),
    shows: (factory) => outcome(() => factory.createTinCoverage(gauges()).evaluateInverse({ v: 0 }).size),
  },
  {
    name: 'thiessen polygons fill the holes of the clip area',
    factory: disguising(
      'createThiessenPolygonCoverage',
      (description, { clipArea }) => {
        const single = clipArea.type === 'Polygon';
        const polygons = single ? [clipArea.coordinates] : clipArea.coordinates;
        if (polygons.every((rings) => rings.length === 1)) return undefined;
        const shells = polygons.map((rings) => rings.slice(0, 1));
        return { ...description, clipArea: { ...clipArea, coordinates: single ? shells[0] : shells } };
      },
      ['clipArea'],
    ),
    shows(factory) {
      const clipArea = { type: 'Polygon', coordinates: [ring(0, 0, 100, 100), ring(10, 10, 30, 30).reverse()] };
      return factory.createThiessenPolygonCoverage(gauges({ clipArea })).evaluate([20, 20]);
    },
  },
  {
    name: 'of two thiessen points at one position with different records, the first silently wins',
    factory: changing('createThiessenPolygonCoverage', (description) => {
      const first = new Map(description.points.toReversed().map((point) => [String(point.position), point.value]));
      const agreed = description.points.map((point) => ({ ...point, value: first.get(String(point.position)) }));
      return { ...description, points: agreed };
    }),
    shows(factory) {
      const description = gauges({ points: points([0, 0, 1], [100, 0, 2], [0, 100, 3], [0, 0, 4]) });
      return outcome(() => factory.createThiessenPolygonCoverage(description).evaluate([1, 1]));
    },
  },
  {
    name: 'the rules start and end are exchanged at the joint of two segments',
    factory: disguising(
      'createSegmentedCurveCoverage',
      (description) => {
        const commonPointRule = { start: 'end', end: 'start' }[description.commonPointRule];
        return commonPointRule && { ...description, commonPointRule };
      },
      ['commonPointRule'],
    ),
    shows: (factory) =>
      factory
        .createSegmentedCurveCoverage(
          river([segment([0, 1], [50, 2]), segment([50, 7], [100, 8])], { commonPointRule: 'start' }),
        )
        .evaluate([50, 0]),
  },
  {
    name: 'the tolerance for the nearest curve is compared with the squared distance',
    factory: replacing('createSegmentedCurveCoverage', (coverage) => ({
      curve: (position, tolerance) => coverage.curve(position, tolerance > 0 ? Math.sqrt(tolerance) : tolerance),
    })),
    shows(factory) {
      const coverage = factory.createSegmentedCurveCoverage(river([segment([0, 2], [100, 6])]));
      return outcome(() => coverage.curve([25, 3], 5).controlValues.length);
    },
  },
  {
    name: 'values are interpolated across a gap between two segments of a curve',
    factory: replacing('createSegmentedCurveCoverage', (coverage, description) => {
      const curves = description.curves
        .map((curve) => ({
          ...curve,
          segments: curve.segments
            .slice(1)
            .map((next, i) => [curve.segments[i].at(-1), next[0]])
            .filter(([end, start]) => end.parameter < start.parameter),
        }))
        .filter((curve) => curve.segments.length);
      if (!curves.length) return {};
      const gaps = referenceFactory.createSegmentedCurveCoverage({ ...description, curves, interpolation: 'linear' });
      return delegating(coverage, gaps, (at) => !coverage.evaluate(at).length && gaps.evaluate(at).length > 0);
    }),
    shows: (factory) =>
      factory
        .createSegmentedCurveCoverage(river([segment([0, 1], [40, 2]), segment([60, 8], [100, 9])]))
        .evaluate([50, 0]),
  },
  {
    name: 'a stack turns a date into seconds, not milliseconds, to look up its slices',
    factory: replacing('createCoverageStack', (coverage) => ({
      coveragesAt: (z) => coverage.coveragesAt(z instanceof Date ? z.getTime() / 1000 : z),
    })),
    shows: (factory) =>
      factory.createCoverageStack(stack(Date.UTC(2020, 0), Date.UTC(2021, 0))).coveragesAt(new Date('2020-06-01'))
        .length,
  },
  {
    name: 'a stack snaps to the slice below a position even when the one above is nearer',
    factory: replacing('createCoverageStack', (coverage, { slices }) => {
      const centres = slices.map(({ z }) => (Array.isArray(z) ? (z[0] + z[1]) / 2 : z)).sort((a, b) => a - b);
      return {
        snap(position) {
          const right = coverage.snap(position);
          const coordinates = position.coordinates ?? position;
          const below = centres.findLast((centre) => centre <= coordinates.at(-1));
          if (below === undefined || below === right.at(-1)) return right;
          const lowered = coordinates.with(-1, below);
          return coverage.snap(Array.isArray(position) ? lowered : { ...position, coordinates: lowered });
        },
      };
    }),
    shows: (factory) => factory.createCoverageStack(stack(0, 1000)).snap([1, 1, 900]),
  },
];
