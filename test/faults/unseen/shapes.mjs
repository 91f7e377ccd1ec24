import {
  boundsOf,
  box,
  changing,
  disguising,
  distanceToEdge,
  edgesOf,
  findingBy,
  northFirst,
  outcome,
  plain,
  points,
  referenceFactory,
  replacing,
  ring,
  shapeOf,
  sized,
  UTM,
  valuesOf,
  verticesOf,
} from '../ordinary/plumbing.mjs';

const POINTS = 'createDiscretePointCoverage';
const CURVES = 'createDiscreteCurveCoverage';
const SURFACES = 'createDiscreteSurfaceCoverage';
const SOLIDS = 'createDiscreteSolidCoverage';

const single = (geometry, crs = UTM) => ({ crs, elements: [{ geometry, value: { v: 1 } }] });
const [A, B, C, TOP] = [
  [0, 0, 0],
  [90, 0, 0],
  [0, 90, 0],
  [0, 0, 90],
];
const FACES = [[[A, C, B, A]], [[A, B, TOP, A]], [[B, C, TOP, B]], [[C, A, TOP, C]]];
const solid = (coordinates) => single({ type: 'Solid', coordinates }, 'EPSG:32633+5773');
const partsOf = ({ type, coordinates }) => (type.startsWith('Multi') ? coordinates : [coordinates]);
const minus = (a, b) => a.map((value, axis) => value - b[axis]);

function distanceToPlane(position, [outline]) {
  const normal = [0, 1, 2].map((axis) => {
    const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
    return edgesOf(outline).reduce((sum, [p, q]) => sum + (p[u] - q[u]) * (p[v] + q[v]), 0);
  });
  const height = minus(position, outline[0]).reduce((sum, value, axis) => sum + value * normal[axis], 0);
  return Math.abs(height) / Math.hypot(...normal);
}

function patched(geometry) {
  if (geometry.type !== 'Solid') return geometry;
  const edges = geometry.coordinates.flat().flatMap(edgesOf);
  const key = (edge) => edge.map(String).sort().join(' ');
  const keys = edges.map(key);
  const open = edges.filter((_, i) => keys.indexOf(keys[i]) === keys.lastIndexOf(keys[i]));
  const apex = open[0]?.[0];
  const patches = open.filter((edge) => !edge.map(String).includes(String(apex))).map(([p, q]) => [[apex, q, p, apex]]);
  return { ...geometry, coordinates: [...geometry.coordinates, ...patches] };
}

export default [
  {
    name: 'the fields of a point coverage are taken from its first record only',
    factory: disguising(
      POINTS,
      (description) => {
        const names = Object.keys(description.points[0].value);
        const known = (value) => Object.fromEntries(Object.entries(value).filter(([name]) => names.includes(name)));
        return { ...description, points: description.points.map((point) => ({ ...point, value: known(point.value) })) };
      },
      [],
    ),
    shows: (factory) =>
      factory[POINTS]({
        crs: UTM,
        points: [...points([0, 0, 1]), { position: [5, 5], value: { v: 2, w: 3 } }],
      }).evaluate([5, 5]),
  },
  {
    name: 'selecting points by a period leaves out its last instant',
    factory: replacing(POINTS, (coverage) => ({
      select: (geometry, period) =>
        coverage.select(geometry, period?.end > period?.begin ? { ...period, end: new Date(period.end - 1) } : period),
    })),
    shows(factory) {
      const [begin, end] = [new Date('2020-01-01'), new Date('2020-02-01')];
      const observed = [{ position: [0, 0], value: { v: 1 }, period: { begin: end, end } }];
      return factory[POINTS]({ crs: UTM, points: observed }).select(null, { begin, end }).size;
    },
  },
  {
    name: 'locate takes a point a thousandth of a unit away as being at the position, even in degrees',
    factory: replacing(POINTS, (coverage) => ({
      locate(position) {
        const found = coverage.locate(position);
        if (found.length > 0 || !plain(coverage, position)) return found;
        const [nearest] = coverage.find(position);
        return nearest.distance <= 1e-3 ? coverage.locate(shapeOf(nearest)) : found;
      },
    })),
    shows: (factory) =>
      valuesOf(factory[POINTS]({ crs: 'OGC:CRS84', points: points([10, 40, 1], [11, 41, 2]) }).locate([10.0005, 40])),
  },
  {
    name: 'find on points never marks a tie that the limit cut through',
    factory: replacing(POINTS, (coverage) => ({
      find: (position, limit) =>
        coverage.find(position, limit).map(({ geometry, value, distance }) => ({ geometry, value, distance })),
    })),
    shows: (factory) =>
      factory[POINTS]({ crs: UTM, points: points([0, 0, 1], [10, 0, 2]) }).find([5, 0])[0].tied === true,
  },
  {
    name: 'the envelope of a curve coverage is taken from the ends of its lines only',
    factory: replacing(CURVES, (coverage) => {
      const lines = [...coverage.list()].flatMap((pair) => partsOf(shapeOf(pair)));
      if (lines.every((line) => line.length === 2)) return {};
      return { envelope: { ...coverage.envelope, ...boundsOf(lines.flatMap((line) => [line[0], line.at(-1)])) } };
    }),
    shows: (factory) => factory[CURVES](single('LINESTRING (0 0, 5 20, 10 1)')).envelope.upper,
  },
  {
    name: 'a curve counts as within a geometry when its vertices are, though it leaves it between them',
    factory: replacing(CURVES, (coverage, { crs }) => ({
      select(geometry, period) {
        const found = coverage.select(geometry, period);
        if (!geometry) return found;
        const inside = [...coverage.select(null, period)].filter((pair) => {
          const vertices = verticesOf(shapeOf(pair).coordinates).map((position) => ({ position, value: { v: 0 } }));
          return referenceFactory[POINTS]({ crs, points: vertices }).select(geometry).size === vertices.length;
        });
        return inside.length > found.size ? sized(inside) : found;
      },
    })),
    shows: (factory) =>
      factory[CURVES](single('LINESTRING (1 5, 9 5)')).select({
        type: 'Polygon',
        coordinates: [ring(0, 0, 10, 10), ring(4, 4, 6, 6)],
      }).size,
  },
  {
    name: 'surfaces given as wkt are read latitude first in a system that has latitude first',
    factory: disguising(
      SURFACES,
      (description, coverage) => {
        if (!northFirst(coverage.crs)) return undefined;
        const shapes = Array.from(coverage.list(), shapeOf);
        const elements = description.elements.map((element, i) => {
          const { type, coordinates } = shapes[i];
          return typeof element.geometry === 'string' ? { ...element, geometry: { type, coordinates } } : element;
        });
        return { ...description, elements };
      },
      [],
    ),
    shows: (factory) => factory[SURFACES](single('POLYGON ((10 40, 12 40, 12 41, 10 40))', 'EPSG:4326')).envelope.lower,
  },
  {
    name: 'selecting surfaces by a polygon uses only the bounding box of that polygon',
    factory: replacing(SURFACES, (coverage) => ({
      select(geometry, period) {
        const found = coverage.select(geometry, period);
        if (!geometry?.type?.endsWith('Polygon') || verticesOf(geometry.coordinates).length === 0) return found;
        const { lower, upper } = boundsOf(verticesOf(geometry.coordinates));
        return coverage.select({ ...geometry, ...box(lower[0], lower[1], upper[0], upper[1]) }, period);
      },
    })),
    shows: (factory) =>
      factory[SURFACES](single(box(7, 7, 9, 9))).select({
        type: 'Polygon',
        coordinates: [
          [
            [0, 0],
            [10, 0],
            [0, 10],
            [0, 0],
          ],
        ],
      }).size,
  },
  {
    name: 'the boundary of a hole does not belong to its surface',
    factory: replacing(SURFACES, (coverage, description) => {
      const locate = (position) => {
        const at = plain(coverage, position);
        const onHole = ([, ...holes]) => holes.flatMap(edgesOf).some((edge) => distanceToEdge(at, edge) < 1e-12);
        return coverage.locate(position).filter((pair) => !at || !partsOf(shapeOf(pair)).some(onHole));
      };
      return {
        locate,
        evaluate(position, fields) {
          const records = coverage.evaluate(position, fields);
          const kept = locate(position);
          if (kept.length === coverage.locate(position).length) return records;
          const elements = kept.map((pair) => ({ geometry: shapeOf(pair), value: pair.value }));
          return kept.length ? referenceFactory[SURFACES]({ ...description, elements }).evaluate(position, fields) : [];
        },
      };
    }),
    shows: (factory) =>
      factory[SURFACES](single({ type: 'Polygon', coordinates: [ring(0, 0, 9, 9), ring(4, 4, 6, 6)] })).evaluate([
        4, 5,
      ]),
  },
  {
    name: 'a solid that holds the position is at the distance of its nearest face instead of zero',
    factory: replacing(SOLIDS, (coverage) =>
      findingBy(
        coverage,
        (pair, at) => pair.distance || Math.min(...shapeOf(pair).coordinates.map((face) => distanceToPlane(at, face))),
      ),
    ),
    shows: (factory) => factory[SOLIDS](solid(FACES)).find([10, 10, 10])[0].distance,
  },
  {
    name: 'a solid whose faces leave a gap is accepted as if it were closed',
    factory: changing(SOLIDS, (description) => {
      if (outcome(() => referenceFactory[SOLIDS](description)) !== 'RangeError') return description;
      const elements = description.elements.map((element) => ({ ...element, geometry: patched(element.geometry) }));
      return { ...description, elements };
    }),
    shows: (factory) => outcome(() => factory[SOLIDS](solid(FACES.slice(1))).list().size),
  },
];
