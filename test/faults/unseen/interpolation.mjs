import {
  disguising,
  distance,
  EVALUATIONS,
  evaluatingWith,
  failure,
  lazily,
  methods,
  moving,
  outcome,
  override,
  plain,
  points,
  replacing,
  shapeOf,
  UTM,
} from '../ordinary/plumbing.mjs';

const TIN = 'createTinCoverage';
const THIESSEN = 'createThiessenPolygonCoverage';
const SEGMENTED = 'createSegmentedCurveCoverage';

const CORNERS = points([0, 0, 10], [100, 0, 20], [0, 100, 50]);
const controls = (...rows) => rows.map(([parameter, v]) => ({ parameter, value: { v } }));
const river = (...segments) => ({ crs: UTM, curves: [{ geometry: 'LINESTRING (0 0, 100 0)', segments }] });
const JOINED = river(controls([0, 1], [50, 2]), controls([50, 5], [100, 6]));

const valueCurves = (replace) =>
  replacing(SEGMENTED, (coverage) => {
    const changed = new Map();
    const change = (curve) => {
      if (!changed.has(curve)) changed.set(curve, override(curve, replace(curve)));
      return changed.get(curve);
    };
    return {
      elements: lazily(coverage.elements, change),
      curve: (position, tolerance) => change(coverage.curve(position, tolerance)),
      locate: (position) => coverage.locate(position).map(change),
    };
  });

function evenlySpaced(segment) {
  const start = segment[0].parameter;
  const last = segment.length - 1;
  const step = (segment[last].parameter - start) / last;
  return segment.map((control, i) => (i === last ? control : { ...control, parameter: start + i * step }));
}

function inverseDistances(coverage, description) {
  const { fields } = coverage.rangeType;
  const columns = fields.filter(({ type }) => type !== 'string').map(({ name }) => name);
  const weighted = (at, name, right) => {
    if (!at || !Number.isFinite(right) || fields.find((field) => field.name === name).type !== 'number') return right;
    const valid = description.points.filter(({ value }) => Number.isFinite(value[name]));
    const weights = valid.map(({ position }) => distance(position, at) ** -2);
    const total = weights.reduce((a, b) => a + b);
    return total === Infinity ? right : valid.reduce((sum, { value }, i) => sum + value[name] * weights[i], 0) / total;
  };
  const fill = (result, at, start) => {
    for (const [i, name] of columns.entries()) result[start + i] = weighted(at, name, result[start + i]);
    return result;
  };
  return {
    evaluate: (position, wanted) =>
      coverage.evaluate(position, wanted).map((record) => {
        const at = plain(coverage, position);
        return Object.fromEntries(Object.entries(record).map(([name, value]) => [name, weighted(at, name, value)]));
      }),
    evaluateAsDouble: (position, destination) =>
      fill(coverage.evaluateAsDouble(position, destination), plain(coverage, position), 0),
    evaluateMany(coordinates, destination) {
      const result = coverage.evaluateMany(coordinates, destination);
      for (let i = 0; 2 * i < coordinates.length; i++)
        fill(result, [coordinates[2 * i], coordinates[2 * i + 1]], i * columns.length);
      return result;
    },
  };
}

export default [
  {
    name: 'a tin is triangulated anew although its triangles are given',
    factory: disguising(TIN, (description) => description.triangles && { ...description, triangles: undefined }, []),
    shows(factory) {
      const kite = points([0, 0, 0], [50, -10, 9], [100, 0, 0], [50, 10, 9]);
      return factory[TIN]({
        crs: UTM,
        points: kite,
        triangles: [
          [0, 1, 2],
          [0, 2, 3],
        ],
      }).evaluate([50, 1]);
    },
  },
  {
    name: 'a missing number at the corner of a triangle is blended in as zero',
    factory: evaluatingWith(TIN, (description) => {
      const isNumeric = (name) => description.points.some(({ value }) => typeof value[name] === 'number');
      if (!description.points.some(({ value }) => Object.values(value).includes(null))) return undefined;
      const filled = (value) =>
        Object.fromEntries(Object.entries(value).map(([name, each]) => [name, each ?? (isNumeric(name) ? 0 : each)]));
      return { ...description, points: description.points.map((point) => ({ ...point, value: filled(point.value) })) };
    }),
    shows: (factory) =>
      factory[TIN]({ crs: UTM, points: points([0, 0, 10], [100, 0, 20], [0, 100, null]) }).evaluate([20, 20]),
  },
  {
    name: 'a tin throws for a position inside its envelope but off its triangles',
    factory: replacing(TIN, (coverage) =>
      methods(EVALUATIONS, (name) => (position, ...rest) => {
        const result = coverage[name](position, ...rest);
        if (coverage.locate(position).length > 0) return result;
        throw failure('PointOutsideCoverageError', 'The position is on no triangle.');
      }),
    ),
    shows: (factory) => outcome(() => factory[TIN]({ crs: UTM, points: CORNERS }).evaluate([90, 90])),
  },
  {
    name: 'on the border of thiessen polygons the first one gives the value, whatever the common point rule',
    factory: replacing(THIESSEN, (coverage) => {
      if (coverage.interpolationMethod === 'lost-area') return {};
      return moving(coverage, (position) => {
        const found = position.every(Number.isFinite) ? coverage.locate(position) : [];
        if (found.length < 2) return position;
        const site = shapeOf(found[0].controlValues[0]).coordinates;
        const nearer = position.map((value, axis) => value + (site[axis] - value) * 1e-4);
        return coverage.locate(nearer).length === 1 ? nearer : position;
      });
    }),
    shows: (factory) => factory[THIESSEN]({ crs: UTM, points: CORNERS }).evaluate([50, 10]),
  },
  {
    name: 'lost-area interpolation between thiessen points weighs by inverse squared distance',
    factory: replacing(THIESSEN, (coverage, description) =>
      description.interpolation === 'lost-area' ? inverseDistances(coverage, description) : {},
    ),
    shows: (factory) => factory[THIESSEN]({ crs: UTM, points: CORNERS, interpolation: 'lost-area' }).evaluate([25, 25]),
  },
  {
    name: 'the controls of a segment are interpolated as if they were evenly spaced',
    factory: evaluatingWith(SEGMENTED, (description) => ({
      ...description,
      curves: description.curves.map((curve) => ({ ...curve, segments: curve.segments.map(evenlySpaced) })),
    })),
    shows: (factory) => factory[SEGMENTED](river(controls([0, 0], [20, 10], [100, 20]))).evaluate([20, 0]),
  },
  {
    name: 'at a joint a value curve gives only the segment that ends there',
    factory: valueCurves((curve) => ({
      segment: (position, tolerance) => curve.segment(position, tolerance).slice(0, 1),
    })),
    shows: (factory) => factory[SEGMENTED](JOINED).curve([50, 0], 1).segment([50, 0], 1).length,
  },
  {
    name: 'the control values of a value curve are those of its first segment only',
    factory: valueCurves((curve) => ({
      get controlValues() {
        const [first] = curve.segment(shapeOf(curve.controlValues[0]), Number.MAX_VALUE);
        return first?.controlPoints ?? curve.controlValues;
      },
    })),
    shows: (factory) => factory[SEGMENTED](JOINED).curve([10, 0], 1).controlValues.length,
  },
];
