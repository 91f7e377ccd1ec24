import {
  box,
  evaluationsOf,
  grid,
  outcome,
  points,
  referenceFactory,
  replacing,
  ring,
  sized,
  UTM,
  valuesOf,
} from './plumbing.mjs';

const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, i) => ({ geometry, value: { v: i + 1 } })),
});
const year = (from, to) => ({ begin: new Date(Date.UTC(from, 0)), end: new Date(Date.UTC(to, 0)) });
const shapeOf = (pair) => pair.geometry.spatialElements[0];

function cuboid(low, high) {
  const faces = [0, 1, 2].flatMap((axis) =>
    [low, high].map((level) => [ring(low, low, high, high).map((point) => point.toSpliced(axis, 0, level))]),
  );
  return { type: 'Solid', coordinates: faces };
}

/** Evaluating and locating as if each shape were what `change` makes of it. */
const reshaping = (method, change) =>
  replacing(method, (coverage, description) => {
    const pairs = [...coverage.list()];
    const elements = description.elements.map((element, i) => ({ ...element, geometry: change(shapeOf(pairs[i])) }));
    const other = referenceFactory[method]({ ...description, elements });
    return { ...evaluationsOf(other), locate: (position) => other.locate(position) };
  });

export default [
  {
    name: 'select takes points whose period merely overlaps the one asked for',
    fails: 'discrete/select-period',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      select(geometry, period) {
        const right = coverage.select(geometry, period);
        if (!period) return right;
        const overlaps = ({ begin, end }) => begin <= period.end && end >= period.begin;
        return sized(
          [...coverage.select(geometry)].filter(
            ({ geometry: { temporalElements } }) => !temporalElements?.length || temporalElements.some(overlaps),
          ),
        );
      },
    })),
    shows: async (factory) =>
      factory
        .createDiscretePointCoverage({
          crs: UTM,
          points: [{ position: [0, 0], value: { v: 1 }, period: year(2000, 2010) }],
        })
        .select(null, year(2005, 2020)).size,
  },
  {
    name: 'a limit of zero is taken for the default of one',
    fails: 'discrete/edge-arguments',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      find: (position, limit) => coverage.find(position, limit === 0 ? 1 : limit),
    })),
    shows: async (factory) =>
      factory.createDiscretePointCoverage({ crs: UTM, points: points([0, 0, 1], [5, 5, 2]) }).find([1, 1], 0).length,
  },
  {
    name: 'coinciding points are averaged two at a time, so the last weighs most',
    fails: 'discrete/common-point-details',
    factory: replacing('createDiscretePointCoverage', (coverage, description) => {
      if (coverage.commonPointRule !== 'average') return {};
      const running = (position, name) =>
        valuesOf(coverage.locate(position))
          .map((value) => value[name])
          .filter((value) => typeof value === 'number')
          .reduce((a, b) => (a + b) / 2);
      const blended = description.points.map((point) => {
        if (coverage.locate(point.position).length < 3) return point;
        const entries = Object.entries(point.value).map(([name, value]) => [
          name,
          Number.isFinite(value) ? running(point.position, name) : value,
        ]);
        return { ...point, value: Object.fromEntries(entries) };
      });
      return evaluationsOf(referenceFactory.createDiscretePointCoverage({ ...description, points: blended }));
    }),
    shows: async (factory) =>
      factory
        .createDiscretePointCoverage({ crs: UTM, points: points([0, 0, 0], [0, 0, 0], [0, 0, 12], [5, 5, 2]) })
        .evaluate([0, 0]),
  },
  {
    name: 'evaluateInverse compares dates by identity',
    fails: 'discrete/field-types',
    factory: replacing('createDiscretePointCoverage', (coverage, description) => ({
      evaluateInverse(value) {
        const right = coverage.evaluateInverse(value);
        const stranger = ([name, wanted]) =>
          wanted instanceof Date && !description.points.some((point) => point.value[name] === wanted);
        return Object.entries(value).some(stranger) ? sized([]) : right;
      },
    })),
    shows: async (factory) =>
      factory
        .createDiscretePointCoverage({ crs: UTM, points: points([0, 0, new Date(1e9)]) })
        .evaluateInverse({ v: new Date(1e9) }).size,
  },
  {
    name: 'the parts of a multi-line are joined end to start',
    fails: 'discrete/curve-locate',
    factory: reshaping('createDiscreteCurveCoverage', (shape) =>
      shape.type === 'MultiLineString'
        ? { ...shape, type: 'LineString', coordinates: shape.coordinates.flat() }
        : shape,
    ),
    shows: async (factory) =>
      factory.createDiscreteCurveCoverage(shapes('MULTILINESTRING ((0 0, 2 2), (6 6, 8 8))')).evaluate([4, 4]),
  },
  {
    name: 'a curve is selected when its vertices are within the geometry',
    fails: 'discrete/curve-select',
    factory: replacing('createDiscreteCurveCoverage', (coverage, { crs }) => ({
      select(geometry, period) {
        const right = coverage.select(geometry, period);
        if (!geometry) return right;
        const within = (pair) => {
          const { type, coordinates } = shapeOf(pair);
          const vertices = (type === 'LineString' ? coordinates : coordinates.flat()).map((position) => ({
            position,
            value: { v: 0 },
          }));
          return (
            referenceFactory.createDiscretePointCoverage({ crs, points: vertices }).select(geometry).size ===
            vertices.length
          );
        };
        return sized([...coverage.select(null, period)].filter(within));
      },
    })),
    shows: async (factory) =>
      factory
        .createDiscreteCurveCoverage(shapes('LINESTRING (1 5, 9 5)'))
        .select({ type: 'Polygon', coordinates: [ring(0, 0, 10, 10), ring(4, 4, 6, 6)] }).size,
  },
  {
    name: 'only the first hole of a polygon is cut out',
    fails: 'discrete/surface-locate',
    factory: reshaping('createDiscreteSurfaceCoverage', (shape) => ({
      ...shape,
      coordinates:
        shape.type === 'Polygon' ? shape.coordinates.slice(0, 2) : shape.coordinates.map((rings) => rings.slice(0, 2)),
    })),
    shows: async (factory) =>
      factory
        .createDiscreteSurfaceCoverage(
          shapes({ type: 'Polygon', coordinates: [ring(0, 0, 10, 10), ring(1, 1, 3, 3), ring(6, 6, 8, 8)] }),
        )
        .evaluate([7, 7]),
  },
  {
    name: 'texts that differ where surfaces meet give the first of them',
    fails: 'discrete/common-point-details',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage) => ({
      evaluate(position, fields) {
        const records = coverage.evaluate(position, fields);
        if (coverage.commonPointRule !== 'average') return records;
        const [first] = valuesOf(coverage.locate(position));
        const fill = ([name, value]) => [name, value === null && typeof first[name] === 'string' ? first[name] : value];
        return records.map((record) => Object.fromEntries(Object.entries(record).map(fill)));
      },
    })),
    shows: async (factory) => {
      const elements = [
        { geometry: box(0, 0, 5, 5), value: { soil: 'clay' } },
        { geometry: box(5, 0, 10, 5), value: { soil: 'sand' } },
      ];
      return factory.createDiscreteSurfaceCoverage({ crs: UTM, elements }).evaluate([5, 2]);
    },
  },
  {
    name: 'the distance to a solid is left squared',
    fails: 'discrete/solid-find',
    factory: replacing('createDiscreteSolidCoverage', (coverage) => ({
      find: (position, limit) =>
        coverage
          .find(position, limit)
          .map((pair) => ({ ...pair, geometry: pair.geometry, value: pair.value, distance: pair.distance ** 2 })),
    })),
    shows: async (factory) =>
      factory.createDiscreteSolidCoverage({ ...shapes(cuboid(0, 10)), crs: 'EPSG:4978' }).find([13, 5, 5])[0].distance,
  },
  {
    name: 'point checks the flat index, so a column past the end runs into the next row',
    fails: 'discrete-grid-point/point',
    factory: replacing('createDiscreteGridPointCoverage', (coverage, { extent: { low, high } }) => ({
      point(coordinates) {
        if (low.length !== 2 || coordinates.length !== 2 || !coordinates.every(Number.isInteger))
          return coverage.point(coordinates);
        const width = high[0] - low[0] + 1;
        const rows = Math.floor((coordinates[0] - low[0]) / width);
        return coverage.point([coordinates[0] - rows * width, coordinates[1] + rows]);
      },
    })),
    shows: async (factory) => outcome(() => factory.createDiscreteGridPointCoverage(grid()).point([2, 0]).value),
  },
];
