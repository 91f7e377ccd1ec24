import {
  band,
  boundsOf,
  box,
  changing,
  disguising,
  failure,
  grid,
  methods,
  northFirst,
  outcome,
  points,
  referenceFactory,
  replacing,
  ring,
  shapeOf,
  sized,
  TYPED_EVALUATIONS,
  UTM,
  valuesOf,
  verticesOf,
} from '../ordinary/plumbing.mjs';

const day = (number) => new Date(Date.UTC(2020, 0, number));
const days = (first, last) => ({ begin: day(first), end: day(last) });
const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, v) => ({ geometry, value: { v } })),
});
const triangle = (...values) => ({
  crs: UTM,
  points: points([0, 0, values[0]], [100, 0, values[1]], [0, 100, values[2]]),
});
const controls = (...rows) => rows.map(([parameter, v]) => ({ parameter, value: { v } }));
const river = (...segments) => ({ crs: UTM, curves: [{ geometry: 'LINESTRING (0 0, 100 0)', segments }] });
const slice = (z, v, crs = UTM) => ({ z, grid: grid({ crs, bands: [band([v, v, v, v])] }) });
const centreOf = (z) => (Array.isArray(z) ? (z[0] + z[1]) / 2 : z);

function cube(low, high) {
  const square = ring(low, low, high, high);
  return [0, 1, 2].flatMap((axis) => [low, high].map((at) => [square.map((corner) => corner.toSpliced(axis, 0, at))]));
}
const solid = (faces, rest) => ({
  crs: 'EPSG:32633+5773',
  elements: [{ geometry: { type: 'Solid', coordinates: faces }, value: { v: 1 }, ...rest }],
});

function withoutCavities(faces) {
  let shells = [];
  for (const face of faces) {
    const keys = verticesOf(face).map(String);
    const touched = shells.filter((shell) => keys.some((key) => shell.keys.has(key)));
    shells = shells.filter((shell) => !touched.includes(shell));
    shells.push({
      keys: new Set([...keys, ...touched.flatMap((shell) => [...shell.keys])]),
      faces: [face, ...touched.flatMap((shell) => shell.faces)],
    });
  }
  const bounds = shells.map((shell) => boundsOf(verticesOf(shell.faces)));
  const within = (a, b) => a.lower.every((low, axis) => low > b.lower[axis] && a.upper[axis] < b.upper[axis]);
  const cavities = shells.filter((_, i) => bounds.some((other) => within(bounds[i], other)));
  return faces.filter((face) => !cavities.some((shell) => shell.faces.includes(face)));
}

function ownVertices(coverage, { crs, coordinates }) {
  const shapeNorthFirst = crs.axes ? northFirst(crs) : crs === coverage.crs.id && northFirst(coverage.crs);
  const vertices = verticesOf(coordinates);
  return shapeNorthFirst === northFirst(coverage.crs) ? vertices : vertices.map(([x, y, ...rest]) => [y, x, ...rest]);
}

/** Every way of evaluating, with the record of `recordAt` where it gives one. */
function answering(coverage, recordAt) {
  const dimension = coverage.envelope.lower.length;
  const answer = (name, position, argument) => {
    const record = recordAt(position);
    if (!record) return coverage[name](position, argument);
    const others = Array.from(coverage.list(), ({ value }) => ({ position: [1, 1], value }));
    const holder = { crs: UTM, points: [...others, { position: [0, 0], value: record }] };
    return referenceFactory.createDiscretePointCoverage(holder)[name]([0, 0], argument);
  };
  return {
    ...methods(['evaluate', ...TYPED_EVALUATIONS], (name) => (position, argument) => answer(name, position, argument)),
    evaluateMany(coordinates, destination) {
      const result = coverage.evaluateMany(coordinates, destination);
      for (let i = 0; i * dimension < coordinates.length; i++) {
        const position = [...coordinates.slice(i * dimension, (i + 1) * dimension)];
        if (recordAt(position)) result.set(answer('evaluateAsDouble', position), i * coverage.numSampleDimensions);
      }
      return result;
    },
  };
}

export default [
  {
    name: 'the nearest points come with the square of their distance',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      find: (position, limit) =>
        coverage.find(position, limit).map((pair) => ({ ...pair, distance: pair.distance ** 2 })),
    })),
    shows: (factory) => factory.createDiscretePointCoverage(triangle(1, 2, 3)).find([3, 4])[0].distance,
  },
  {
    name: 'the inverse of points compares dates by identity',
    factory: replacing('createDiscretePointCoverage', (coverage, description) => ({
      evaluateInverse(value) {
        const found = coverage.evaluateInverse(value);
        const wanted = Object.entries(value);
        if (!wanted.some(([, each]) => each instanceof Date)) return found;
        const matches = (i) => wanted.every(([name, each]) => (description.points[i].value[name] ?? null) === each);
        return sized([...coverage.domainElements].filter((_, i) => matches(i)));
      },
    })),
    shows: (factory) =>
      factory.createDiscretePointCoverage(triangle(day(1), day(2), day(3))).evaluateInverse({ v: day(2) }).size,
  },
  {
    name: 'selecting points leaves out the last instant of the period',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      select(geometry, period) {
        const found = coverage.select(geometry, period);
        if (!period) return found;
        const endsThere = (pair) => pair.geometry.temporalElements?.some(({ end }) => +end === +period.end);
        return sized([...found].filter((pair) => !endsThere(pair)));
      },
    })),
    shows(factory) {
      const timed = triangle(1, 2, 3).points.map((point, i) => ({ ...point, period: days(i + 1, i + 1) }));
      return valuesOf(factory.createDiscretePointCoverage({ crs: UTM, points: timed }).select(null, days(1, 2)));
    },
  },
  {
    name: 'a curve is selected when its vertices are within the geometry, even if it leaves it between them',
    factory: replacing('createDiscreteCurveCoverage', (coverage, { crs, elements }) => ({
      select(geometry, period) {
        const found = coverage.select(geometry, period);
        if (!geometry || !elements.length) return found;
        const pairs = [...coverage.list()];
        const vertices = pairs.map((pair) => ownVertices(coverage, shapeOf(pair)));
        const all = vertices.flatMap((path, index) =>
          path.map((position) => ({ position, value: { index }, period: elements[index].period })),
        );
        const inside = pairs.map(() => 0);
        const corners = referenceFactory.createDiscretePointCoverage({ crs, points: all });
        for (const { value } of corners.select(geometry, period)) inside[value.index]++;
        const chosen = pairs.filter((_, index) => inside[index] === vertices[index].length);
        return chosen.length > found.size ? sized(chosen) : found;
      },
    })),
    shows: (factory) =>
      factory
        .createDiscreteCurveCoverage(shapes('LINESTRING (1 5, 9 5)'))
        .select({ type: 'Polygon', coordinates: [ring(0, 0, 10, 10), ring(4, 4, 6, 6)] }).size,
  },
  {
    name: 'the period of a domain of curves is that of the first curve that has one',
    factory: replacing('createDiscreteCurveCoverage', (coverage, { elements }) => {
      const period = elements.find((element) => element.period)?.period;
      return {
        domainExtents: coverage.domainExtents.map((extent) => (extent.period ? { ...extent, period } : extent)),
      };
    }),
    shows(factory) {
      const { elements } = shapes('LINESTRING (0 0, 9 0)', 'LINESTRING (0 5, 9 5)');
      const timed = elements.map((element, i) => ({ ...element, period: days(1 + 5 * i, 3 + 5 * i) }));
      return factory.createDiscreteCurveCoverage({ crs: UTM, elements: timed }).domainExtents.map((e) => e.period);
    },
  },
  {
    name: 'where three or more surfaces meet, their values are averaged two at a time',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage) => {
      if (coverage.commonPointRule !== 'average') return {};
      return answering(coverage, (position) => {
        const pairs = outcome(() => coverage.locate(position));
        if (!Array.isArray(pairs) || pairs.length < 3) return undefined;
        const record = { ...coverage.evaluate(position)[0] };
        for (const name of Object.keys(record)) {
          if (typeof record[name] !== 'number') continue;
          const numbers = pairs.map(({ value }) => value[name]).filter(Number.isFinite);
          if (numbers.length > 2) record[name] = numbers.reduce((mean, number) => (mean + number) / 2);
        }
        return record;
      });
    }),
    shows: (factory) =>
      factory.createDiscreteSurfaceCoverage(shapes(box(0, 0, 5, 5), box(5, 0, 9, 5), box(0, 5, 9, 9))).evaluate([5, 5]),
  },
  {
    name: 'the search for the nearest surfaces ignores their holes',
    fails: 'discrete/find-from-within',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage, { crs }) => {
      const pairs = [...coverage.list()];
      const polygonsOf = ({ type, coordinates }) => (type === 'Polygon' ? [coordinates] : coordinates);
      if (!pairs.some((pair) => polygonsOf(shapeOf(pair)).some((rings) => rings.length > 1))) return {};
      const elements = pairs.map(shapeOf).map((shape, index) => ({
        geometry: { ...shape, type: 'MultiPolygon', coordinates: polygonsOf(shape).map((rings) => rings.slice(0, 1)) },
        value: { index },
      }));
      const filled = referenceFactory.createDiscreteSurfaceCoverage({ crs, elements });
      return {
        find: (position, limit) =>
          filled.find(position, limit).map((found) => {
            const { geometry, value } = pairs[found.value.index];
            return { ...found, geometry, value };
          }),
      };
    }),
    shows: (factory) =>
      factory
        .createDiscreteSurfaceCoverage(shapes({ type: 'Polygon', coordinates: [ring(0, 0, 9, 9), ring(3, 3, 7, 7)] }))
        .find([5, 5])[0].distance,
  },
  {
    name: 'a solid keeps only its outer shell, so its cavities are filled',
    factory: disguising(
      'createDiscreteSolidCoverage',
      (description, original) => {
        const elements = Array.from(original.list(), shapeOf).map((shape, i) => {
          const coordinates = withoutCavities(shape.coordinates);
          const element = description.elements[i];
          if (coordinates.length === shape.coordinates.length) return element;
          return { ...element, geometry: { ...shape, coordinates } };
        });
        return elements.some((element, i) => element !== description.elements[i]) && { ...description, elements };
      },
      [],
    ),
    shows: (factory) => factory.createDiscreteSolidCoverage(solid([...cube(0, 9), ...cube(3, 6)])).evaluate([4, 5, 5]),
  },
  {
    name: 'solids lose their periods, and so hold at all times',
    factory: disguising(
      'createDiscreteSolidCoverage',
      (description) => ({
        ...description,
        elements: description.elements.map(({ geometry, value }) => ({ geometry, value })),
      }),
      [],
    ),
    shows: (factory) =>
      factory.createDiscreteSolidCoverage(solid(cube(0, 9), { period: days(1, 2) })).select(null, days(5, 6)).size,
  },
  {
    name: 'a tin takes a contour level of zero for no level',
    factory: replacing('createTinCoverage', (coverage) => ({
      evaluateInverse(value) {
        const found = coverage.evaluateInverse(value);
        if (!Object.values(value).some(Boolean)) throw failure('CannotEvaluateError', 'There is no level to trace.');
        return found;
      },
    })),
    shows: (factory) => outcome(() => factory.createTinCoverage(triangle(-1, 2, 3)).evaluateInverse({ v: 0 }).size),
  },
  {
    name: 'a tin stores its values in single precision',
    factory: disguising(
      'createTinCoverage',
      (description) => {
        const narrow = (record) =>
          methods(Object.keys(record), (name) =>
            typeof record[name] === 'number' ? Math.fround(record[name]) : record[name],
          );
        const narrowed = description.points.map((point) => ({ ...point, value: narrow(point.value) }));
        return { ...description, points: narrowed };
      },
      [],
    ),
    shows: (factory) => factory.createTinCoverage(triangle(1234.5678, 2, 3)).evaluate([0, 0]),
  },
  {
    name: 'of two points of a tin at one position with different records, the first silently wins',
    factory: changing('createTinCoverage', (description) => {
      const first = new Map();
      const agreeing = description.points.map((point) => {
        const key = String(point.position);
        if (!first.has(key)) first.set(key, point.value);
        return { ...point, value: first.get(key) };
      });
      return { ...description, points: agreeing };
    }),
    shows(factory) {
      const doubled = [...triangle(1, 2, 3).points, ...points([0, 0, 9])];
      return outcome(() => factory.createTinCoverage({ crs: UTM, points: doubled }).evaluate([0, 0]));
    },
  },
  {
    name: 'thiessen polygons average on their borders whatever the common point rule',
    factory: disguising(
      'createThiessenPolygonCoverage',
      (description) => description.commonPointRule && { ...description, commonPointRule: 'average' },
      ['commonPointRule'],
    ),
    shows: (factory) =>
      factory.createThiessenPolygonCoverage({ ...triangle(1, 2, 3), commonPointRule: 'high' }).evaluate([50, 10]),
  },
  {
    name: 'the default clip area of thiessen polygons has a margin around the points',
    factory: disguising(
      'createThiessenPolygonCoverage',
      (description, { envelope: { lower, upper } }) => {
        if (description.clipArea) return undefined;
        const margin = lower.map((low, axis) => (upper[axis] - low) / 20);
        const clipArea = { lower: lower.map((at, k) => at - margin[k]), upper: upper.map((at, k) => at + margin[k]) };
        return { ...description, clipArea };
      },
      [],
    ),
    shows: (factory) => factory.createThiessenPolygonCoverage(triangle(1, 2, 3)).envelope.lower,
  },
  {
    name: 'a segment may repeat a parameter, and the repeated control is dropped',
    factory: changing('createSegmentedCurveCoverage', (description) => ({
      ...description,
      curves: description.curves.map((curve) => ({
        ...curve,
        segments: curve.segments.map((all) => all.filter(({ parameter }, i) => parameter !== all[i - 1]?.parameter)),
      })),
    })),
    shows(factory) {
      const description = river(controls([0, 1], [50, 2], [50, 3], [100, 4]));
      return outcome(() => factory.createSegmentedCurveCoverage(description).list().size);
    },
  },
  {
    name: 'a tolerance of zero in the search for a curve is taken for no limit',
    factory: replacing('createSegmentedCurveCoverage', (coverage) => ({
      curve: (position, tolerance) => coverage.curve(position, tolerance === 0 ? Number.MAX_VALUE : tolerance),
    })),
    shows(factory) {
      const coverage = factory.createSegmentedCurveCoverage(river(controls([0, 1], [100, 4])));
      return outcome(() => coverage.curve([20, 3], 0).controlValues.length);
    },
  },
  {
    name: 'the rules start and end are swapped at the joints of a curve',
    factory: disguising(
      'createSegmentedCurveCoverage',
      (description) => {
        const commonPointRule = { start: 'end', end: 'start' }[description.commonPointRule];
        return commonPointRule && { ...description, commonPointRule };
      },
      ['commonPointRule'],
    ),
    shows(factory) {
      const description = river(controls([0, 1], [50, 2]), controls([50, 7], [100, 9]));
      return factory.createSegmentedCurveCoverage({ ...description, commonPointRule: 'start' }).evaluate([50, 0]);
    },
  },
  {
    name: 'at the very level of a slice, a stack also lists the slice above as used',
    factory: replacing('createCoverageStack', (stack, { slices }) => {
      const centres = slices.map(({ z }) => centreOf(z)).sort((a, b) => a - b);
      return {
        coveragesAt(z) {
          const found = stack.coveragesAt(z);
          const index = centres.indexOf(+z);
          if (!stack.interpolationEnabled || found.length !== 1 || index < 0) return found;
          return index + 1 < centres.length ? [...found, stack.coveragesAt(centres[index + 1])[0]] : found;
        },
      };
    }),
    shows: (factory) => factory.createCoverageStack({ slices: [slice(0, 1), slice(10, 2)] }).coveragesAt(0).length,
  },
  {
    name: 'a stack accepts slices in different systems, and takes all to be in that of the first',
    factory: {
      createCoverageStack(description) {
        try {
          return referenceFactory.createCoverageStack(description);
        } catch (error) {
          if (error.name !== 'TransformError') throw error;
          const { crs } = description.slices[0].grid;
          const slices = description.slices.map((each) => ({ ...each, grid: { ...each.grid, crs } }));
          return referenceFactory.createCoverageStack({ ...description, slices });
        }
      },
    },
    shows: (factory) =>
      outcome(() => factory.createCoverageStack({ slices: [slice(0, 1), slice(10, 2, 'EPSG:32632')] }).zDimension),
  },
  {
    name: 'a slice over a range of levels is placed at its centre only',
    factory: disguising(
      'createCoverageStack',
      (description) => ({
        ...description,
        slices: description.slices.map((each) => ({ ...each, z: centreOf(each.z) })),
      }),
      [],
    ),
    shows(factory) {
      const stack = factory.createCoverageStack({ slices: [slice([0, 10], 1), slice([10, 40], 2)] });
      return outcome(() => stack.evaluate([0, 0, 39]));
    },
  },
];
