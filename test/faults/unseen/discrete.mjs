import {
  box, delegating, disguising, northFirst, outcome, ownCoordinates, points, referenceFactory, replacing, shapeOf,
  sized, UTM, valuesOf, verticesOf,
} from './plumbing.mjs';

/** A `find` that ranks by another measure of distance. */
const findingBy = (coverage, measure) => ({
  find(position, limit = 1) {
    const right = coverage.find(position, limit);
    const at = ownCoordinates(coverage, position);
    if (!at || !right.length) return right;
    const ranked = coverage
      .find(position, coverage.list().size)
      .map((pair) => {
        const shape = shapeOf(pair);
        const swapped = northFirst(coverage.crs) && (shape.crs.id ?? shape.crs) !== coverage.crs.id;
        const vertices = verticesOf(shape.coordinates).map(([a, b, ...z]) => (swapped ? [b, a, ...z] : [a, b, ...z]));
        return { ...pair, distance: measure(vertices, at) };
      })
      .sort((a, b) => a.distance - b.distance);
    return ranked.slice(0, limit).map((pair) => {
      const tied = pair.distance === ranked[limit]?.distance;
      return tied || pair.tied ? { ...pair, tied } : pair;
    });
  },
});

const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, v) => ({ geometry, value: { v } })),
});

export default [
  {
    name: 'selecting points by period leaves out the last instant of the period',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      select: (geometry, period) =>
        coverage.select(geometry, period?.end > period?.begin ? { ...period, end: new Date(period.end - 1) } : period),
    })),
    shows(factory) {
      const period = { begin: new Date('2020-01-01'), end: new Date('2020-01-31') };
      const description = { crs: UTM, points: [{ position: [0, 0], value: { v: 1 }, period }] };
      return factory.createDiscretePointCoverage(description).select(null, period).size;
    },
  },
  {
    name: 'the rules low and high compare the numbers of coincident points as texts',
    factory: replacing('createDiscretePointCoverage', (coverage, { commonPointRule }) => {
      if (commonPointRule !== 'low' && commonPointRule !== 'high') return {};
      const choose = (position, name) =>
        coverage
          .locate(position)
          .map((pair) => pair.value[name])
          .filter(Number.isFinite)
          .sort()
          .at(commonPointRule === 'low' ? 0 : -1);
      return {
        evaluate: (position, fields) =>
          coverage
            .evaluate(position, fields)
            .map((record) =>
              Object.fromEntries(
                Object.entries(record).map(([name, value]) => [
                  name,
                  Number.isFinite(value) ? choose(position, name) : value,
                ]),
              ),
            ),
      };
    }),
    shows: (factory) =>
      factory
        .createDiscretePointCoverage({ crs: UTM, points: points([0, 0, 9], [0, 0, 10]), commonPointRule: 'high' })
        .evaluate([0, 0]),
  },
  {
    name: 'finding points with a limit of zero gives one point',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      find: (position, limit) => coverage.find(position, limit === 0 ? 1 : limit),
    })),
    shows: (factory) =>
      factory.createDiscretePointCoverage({ crs: UTM, points: points([0, 0, 1], [5, 5, 2]) }).find([1, 1], 0).length,
  },
  {
    name: 'the distance to a curve is measured to its nearest vertex',
    factory: replacing('createDiscreteCurveCoverage', (coverage) =>
      findingBy(coverage, (vertices, at) =>
        vertices.reduce((least, vertex) => Math.min(least, Math.hypot(...at.map((x, i) => x - vertex[i]))), Infinity),
      ),
    ),
    shows: (factory) =>
      factory
        .createDiscreteCurveCoverage(shapes('LINESTRING (0 0, 100 0)', 'LINESTRING (50 20, 50 40)'))
        .find([50, 5])
        .map(({ value, distance }) => [value, distance]),
  },
  {
    name: 'evaluation joins the parts of a multiple line, so that the gaps between them have its value',
    factory: replacing('createDiscreteCurveCoverage', (coverage, description) => {
      const lines = Array.from(coverage.list(), shapeOf);
      if (!lines.some((line) => line.type === 'MultiLineString')) return {};
      const elements = lines.map((line, i) => ({
        ...description.elements[i],
        geometry: { type: 'LineString', crs: line.crs, coordinates: verticesOf(line.coordinates) },
      }));
      const joined = referenceFactory.createDiscreteCurveCoverage({ ...description, elements });
      return delegating(coverage, joined, () => true);
    }),
    shows: (factory) =>
      factory
        .createDiscreteCurveCoverage(shapes('MULTILINESTRING ((0 0, 10 0), (20 0, 30 0, 30 9))'))
        .evaluate([15, 0]),
  },
  {
    name: 'surfaces given as text are read latitude first in a system that has latitude first',
    factory: disguising(
      'createDiscreteSurfaceCoverage',
      (description, coverage) => {
        if (!northFirst(coverage.crs)) return undefined;
        const parse = (text) => shapeOf([...referenceFactory.createDiscreteSurfaceCoverage(shapes(text)).list()][0]);
        const elements = description.elements.map((element) =>
          typeof element.geometry === 'string' && !/^\s*SRID/i.test(element.geometry)
            ? { ...element, geometry: { ...parse(element.geometry), crs: description.crs } }
            : element,
        );
        return { ...description, elements };
      },
      [],
    ),
    shows: (factory) =>
      factory.createDiscreteSurfaceCoverage({ ...shapes('POLYGON ((10 40, 12 40, 12 41, 10 40))'), crs: 'EPSG:4326' })
        .envelope.lower,
  },
  {
    name: 'a surface is selected when its vertices are within the geometry, even if its edges or inside are not',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage, { crs }) => ({
      select(geometry, period) {
        const right = coverage.select(geometry, period);
        if (!geometry) return right;
        const within = (pair) => {
          const shape = shapeOf(pair);
          const swapped = northFirst(coverage.crs) && (shape.crs.id ?? shape.crs) !== coverage.crs.id;
          const corners = verticesOf(shape.coordinates).map(([a, b, ...z]) => ({
            position: swapped ? [b, a, ...z] : [a, b, ...z],
            value: { v: 0 },
          }));
          const vertices = referenceFactory.createDiscretePointCoverage({ crs, points: corners });
          return vertices.select(geometry).size === corners.length;
        };
        const found = [...coverage.select(null, period)].filter(within);
        return found.length > right.size ? sized(found) : right;
      },
    })),
    shows: (factory) =>
      valuesOf(
        factory
          .createDiscreteSurfaceCoverage(shapes(box(1, 6, 9, 8)))
          .select('POLYGON ((0 0, 10 0, 10 10, 7 10, 5 2, 3 10, 0 10, 0 0))'),
      ),
  },
  {
    name: 'the distance to a solid is measured to its bounding box',
    factory: replacing('createDiscreteSolidCoverage', (coverage) =>
      findingBy(coverage, (vertices, at) => {
        const gaps = at.map((x, axis) => {
          const along = vertices.map((vertex) => vertex[axis]);
          return Math.max(0, Math.min(...along) - x, x - Math.max(...along));
        });
        return Math.hypot(...gaps);
      }),
    ),
    shows(factory) {
      const [a, b, c, top] = [[0, 0, 0], [90, 0, 0], [0, 90, 0], [0, 0, 90]];
      const coordinates = [[[a, c, b, a]], [[a, b, top, a]], [[b, c, top, b]], [[c, a, top, c]]];
      const description = { ...shapes({ type: 'Solid', coordinates }), crs: 'EPSG:32633+5773' };
      return outcome(() => factory.createDiscreteSolidCoverage(description).find([80, 80, 80])[0].distance);
    },
  },
];
