import {
  band,
  boundsOf,
  box,
  changing,
  extentOf,
  failure,
  grid,
  lazily,
  methods,
  outcome,
  override,
  points,
  referenceFactory,
  replacing,
  ring,
  shapeOf,
  TYPED_EVALUATIONS,
  UTM,
  verticesOf,
  WHOLE,
} from './plumbing.mjs';

const SPACE = 'EPSG:32633+5773';

const numbered = (elements) => elements.map((element, index) => ({ ...element, value: { index } }));
const shapesOf = (coverage) => Array.from(coverage.list(), shapeOf);

/** The faces of the shells that lie in no other shell's box. */
function outerFaces(faces) {
  let shells = [];
  for (const face of faces) {
    const corners = new Set(verticesOf(face).map(String));
    const joined = shells.filter((shell) => verticesOf(shell).some((vertex) => corners.has(String(vertex))));
    shells = [...shells.filter((shell) => !joined.includes(shell)), [...joined.flat(), face]];
  }
  const boxes = shells.map((shell) => boundsOf(verticesOf(shell)));
  const within = (a, b) => a.lower.every((value, axis) => value > b.lower[axis] && a.upper[axis] < b.upper[axis]);
  return shells.filter((_, i) => !boxes.some((other) => within(boxes[i], other))).flat();
}

function cube(low, high) {
  const square = ring(low, low, high, high);
  return [0, 1, 2].flatMap((axis) => [low, high].map((at) => [square.map((corner) => corner.toSpliced(axis, 0, at))]));
}

const solid = (coordinates) => ({
  crs: SPACE,
  elements: [{ geometry: { type: 'Solid', coordinates }, value: { v: 1 } }],
});
const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, v) => ({ geometry, value: { v } })),
});
const GAUGES = points([0, 0, 0], [10, 0, 2], [0, 10, 2], [10, 10, 4]);
const placed = (extent) => ({ crs: UTM, extent, gridToCRS: grid().gridToCRS });

export default [
  {
    name: 'boolean fields of points are left out of the sample dimensions like texts',
    fails: 'discrete/numbers-of-any-field',
    factory: replacing('createDiscretePointCoverage', (coverage, description) => {
      if (!coverage.rangeType.fields.some(({ type }) => type === 'boolean')) return {};
      const spell = ([name, value]) => [name, typeof value === 'boolean' ? String(value) : value];
      const other = referenceFactory.createDiscretePointCoverage({
        ...description,
        points: description.points.map((point) => ({
          ...point,
          value: Object.fromEntries(Object.entries(point.value).map(spell)),
        })),
      });
      return {
        numSampleDimensions: other.numSampleDimensions,
        ...methods([...TYPED_EVALUATIONS, 'evaluateMany', 'getSampleDimension'], (name) => other[name].bind(other)),
      };
    }),
    shows: (factory) =>
      factory.createDiscretePointCoverage({ crs: UTM, points: points([0, 0, true], [1, 1, false]) })
        .numSampleDimensions,
  },
  {
    name: 'the system that a surface carries is ignored when the coverage is built',
    fails: 'discrete/either-axis-order',
    factory: changing('createDiscreteSurfaceCoverage', (description) => ({
      ...description,
      elements: description.elements.map((element) => {
        const { type, coordinates, crs } = element.geometry;
        return crs ? { ...element, geometry: { type, coordinates } } : element;
      }),
    })),
    shows: (factory) =>
      factory.createDiscreteSurfaceCoverage(shapes({ ...box(15, 45, 16, 46), crs: 'OGC:CRS84' })).envelope.lower,
  },
  {
    name: 'locating finds a solid from within one of its cavities',
    fails: 'discrete/cavities',
    factory: replacing('createDiscreteSolidCoverage', (coverage, { crs }) => {
      const parsed = shapesOf(coverage);
      const filled = parsed.map((shape) => ({ geometry: { ...shape, coordinates: outerFaces(shape.coordinates) } }));
      if (filled.every(({ geometry }, i) => geometry.coordinates.length === parsed[i].coordinates.length)) return {};
      const other = referenceFactory.createDiscreteSolidCoverage({ crs, elements: numbered(filled) });
      const pairs = [...coverage.list()];
      return { locate: (position) => other.locate(position).map(({ value }) => pairs[value.index]) };
    }),
    shows: (factory) =>
      factory.createDiscreteSolidCoverage(solid([...cube(0, 9), ...cube(3, 6)])).locate([4, 4, 5]).length,
  },
  {
    name: 'thiessen polygons are cut to the bounds of the clip area, not to the area itself',
    fails: 'thiessen/clip-area',
    factory: replacing('createThiessenPolygonCoverage', (coverage, description) => {
      if (!description.clipArea) return {};
      const { lower, upper } = coverage.envelope;
      const corners = verticesOf(coverage.clipArea.coordinates);
      const atCorner = (vertex) => vertex.every((value, axis) => value === lower[axis] || value === upper[axis]);
      if (corners.length === 5 && corners.every(atCorner)) return {};
      const other = referenceFactory.createThiessenPolygonCoverage({ ...description, clipArea: { lower, upper } });
      const keyOf = (polygon) => String(shapeOf(polygon.controlValues[0]).coordinates);
      const outlines = new Map(Array.from(other.elements, (polygon) => [keyOf(polygon), polygon.geometry]));
      const widen = (polygon) => override(polygon, { geometry: outlines.get(keyOf(polygon)) ?? polygon.geometry });
      return { elements: lazily(coverage.elements, widen), locate: (position) => coverage.locate(position).map(widen) };
    }),
    shows(factory) {
      const clipArea = 'POLYGON ((-5 -5, 30 -5, -5 30, -5 -5))';
      const [polygon] = factory.createThiessenPolygonCoverage({ crs: UTM, points: GAUGES, clipArea }).locate([9, 9]);
      return boundsOf(verticesOf(shapeOf(polygon).coordinates));
    },
  },
  {
    name: 'a rectified grid reports as many cells as it has points',
    fails: 'discrete-grid-point/rectified-details',
    factory: replacing('createRectifiedGrid', ({ cells, intersections }) => ({
      cells: { size: intersections.size, [Symbol.iterator]: () => cells[Symbol.iterator]() },
    })),
    shows: (factory) => factory.createRectifiedGrid(placed(extentOf(3, 4))).cells.size,
  },
  {
    name: 'a block of floats refuses a sample of nan as one that does not fit exactly',
    fails: 'data-block/what-fits-is-read',
    factory: replacing('createGridCoverage', (coverage) => ({
      getDataBlockAsFloat(range, destination) {
        if (coverage.getDataBlockAsFloat(range).some(Number.isNaN))
          throw failure('CannotEvaluateError', 'NaN does not fit a float exactly.');
        return coverage.getDataBlockAsFloat(range, destination);
      },
    })),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ dataType: 'float32', bands: [band([1, NaN, 3, 4])] }));
      return outcome(() => [...raster.getDataBlockAsFloat(WHOLE)]);
    },
  },
];
