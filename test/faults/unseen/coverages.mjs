import {
  EVALUATIONS,
  TYPED_EVALUATIONS,
  UTM,
  affine,
  band,
  boundsOf,
  box,
  changing,
  delegating,
  distance,
  edgesOf,
  evaluatingWith,
  extentOf,
  grid,
  lazily,
  mapBands,
  methods,
  outcome,
  override,
  plain,
  points,
  referenceFactory,
  replacing,
  ring,
  shapeOf,
  sized,
  valuesOf,
  verticesOf,
} from '../ordinary/plumbing.mjs';

const QUADRILATERAL = 'createContinuousQuadrilateralGridCoverage';
const HEXAGONS = affine([10, 5, 0], [0, 5 * Math.sqrt(3), 0]);
const SPACE = 'EPSG:32633+5773';
const EXAMPLES = { number: 0, string: '', boolean: false, date: new Date(0) };

/** Every way of evaluating, with the record that `answer` gives for a position, where it gives one. */
function answering(coverage, answer) {
  const dimension = coverage.envelope.lower.length;
  const example = Object.fromEntries(coverage.rangeType.fields.map(({ name, type }) => [name, EXAMPLES[type]]));
  const standIn = (position, single) => {
    const record = outcome(() => answer(position));
    if (typeof record !== 'object') return undefined;
    const round = ([name, value]) => [name, single && typeof value === 'number' ? Math.fround(value) : value];
    return referenceFactory.createDiscretePointCoverage({
      crs: UTM,
      points: [
        { position: [0, 0], value: Object.fromEntries(Object.entries(record).map(round)) },
        { position: [1, 1], value: example },
      ],
    });
  };
  return {
    ...methods(EVALUATIONS, (name) => (position, ...rest) => {
      const other = standIn(position, name === 'evaluateAsFloat');
      return other ? other[name]([0, 0], ...rest) : coverage[name](position, ...rest);
    }),
    evaluateMany(coordinates, destination) {
      const result = coverage.evaluateMany(coordinates, destination);
      for (let i = 0; i * dimension < coordinates.length; i++) {
        const other = standIn([...coordinates.slice(i * dimension, (i + 1) * dimension)]);
        if (other) result.set(other.evaluateMany(Float64Array.of(0, 0)), i * coverage.numSampleDimensions);
      }
      return result;
    },
  };
}

/** A position of any form as numbers of the coverage, worked out from its distances to known points. */
function coordinatesIn(coverage, crs, position) {
  const { lower, upper } = coverage.envelope;
  const centre = lower.map((value, axis) => (value + upper[axis]) / 2);
  const step = Math.min(...lower.map((value, axis) => upper[axis] - value)) / 8;
  const marks = [centre, ...centre.map((value, axis) => centre.with(axis, value + step))];
  const found = referenceFactory
    .createDiscretePointCoverage({ crs, points: marks.map((mark, v) => ({ position: mark, value: { v } })) })
    .find(position, marks.length);
  const squared = (index) => found.find(({ value }) => value.v === index).distance ** 2;
  const worked = centre.map((value, axis) => value + (squared(0) - squared(axis + 1) + step ** 2) / (2 * step));
  const given = plain(coverage, position);
  return given && distance(given, worked) < step ? given : worked;
}

const numbered = (elements) => elements.map((element, index) => ({ ...element, value: { index } }));
const indicesOf = (pairs) => new Set(valuesOf(pairs).map(({ index }) => index));
const shapesOf = (coverage) => Array.from(coverage.list(), shapeOf);

function facesOf(geometry) {
  if (typeof geometry !== 'string') return geometry.coordinates;
  const nested = geometry
    .slice(geometry.indexOf('('))
    .replace(/[^(),]*\d[^(),]*/g, (numbers) => `[${numbers.trim().split(/\s+/).map(Number)}]`);
  return JSON.parse(nested.replaceAll('(', '[').replaceAll(')', ']'));
}

/** The faces, and triangles over whatever opening they leave. */
function capped(faces) {
  const open = new Map();
  for (const edge of faces.flat().flatMap(edgesOf)) {
    const key = edge.map(String).sort().join(' ');
    if (!open.delete(key)) open.set(key, edge);
  }
  const edges = [...open.values()];
  const apex = edges[0]?.[0];
  const far = edges.filter((edge) => edge.every((end) => distance(end, apex) > 0));
  return [...faces, ...far.map(([start, end]) => [[end, start, apex, end]])];
}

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
const controls = (...rows) => rows.map(([parameter, v]) => ({ parameter, value: { v } }));
const river = (...segments) => ({ crs: UTM, curves: [{ geometry: 'LINESTRING (0 0, 100 0)', segments }] });
const stack = (...levels) => ({ slices: levels.map((z) => ({ z, grid: grid() })) });
const centresOf = ({ slices }) =>
  slices.map(({ z }) => (Array.isArray(z) ? (Number(z[0]) + Number(z[1])) / 2 : Number(z))).sort((a, b) => a - b);
const GAUGES = points([0, 0, 0], [10, 0, 2], [0, 10, 2], [10, 10, 4]);

export default [
  {
    name: 'the nearest grid points are ranked by their distance in indices, not on the ground',
    factory: replacing('createDiscreteGridPointCoverage', (coverage, { crs, extent, gridToCRS }) => ({
      find(position, limit = 1) {
        const found = coverage.find(position, limit);
        const steps = extent.low.map((_, axis) => gridToCRS.slice(0, -1).map((row) => row[axis]));
        const dot = (a, b) => a.reduce((sum, value, axis) => sum + value * b[axis], 0);
        const unit = dot(steps[0], steps[0]);
        const square = steps.every((a) => steps.every((b) => Math.abs(dot(a, b) - (a === b ? unit : 0)) < unit * 1e-9));
        if (square || found.length === 0) return found;
        const at = coordinatesIn(coverage, crs, position);
        const geometry = referenceFactory.createGridGeometry({ crs, extent, gridToCRS, anchor: 'centre' });
        const indices = geometry.gridToCRS.inverse().transform(at);
        const inIndices = referenceFactory.createDiscreteGridPointCoverage({
          crs: extent.low.length === 2 ? UTM : crs,
          extent,
          gridToCRS: gridToCRS.map((row, i) => row.map((_, j) => Number(i === j))),
          dataType: 'uint8',
          bands: [band(new Uint8Array(coverage.list().size))],
        });
        return inIndices.find(indices, limit).map(({ geometry: { gridCoordinates }, tied }) => {
          const pair = coverage.point(gridCoordinates);
          const away = distance(at, shapeOf(pair).coordinates);
          return { geometry: pair.geometry, value: pair.value, distance: away, ...(tied && { tied }) };
        });
      },
    })),
    shows(factory) {
      const description = grid({ gridToCRS: affine([10, 9, 0], [0, 2, 0]) });
      return valuesOf(factory.createDiscreteGridPointCoverage(description).find([8, 0.8]));
    },
  },
  {
    name: 'a grid point asked for by fractional indices is given by rounding them',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      point: (coordinates) => coverage.point(coordinates.map((index) => Math.round(index) + 0)),
    })),
    shows: (factory) => outcome(() => factory.createDiscreteGridPointCoverage(grid()).point([0.6, 0]).value),
  },
  {
    name: 'the value assignment of grid points holds samples without scale and offset',
    factory: replacing('createDiscreteGridPointCoverage', (_, description) => {
      if (description.bands.every(({ scale = 1, offset = 0 }) => scale === 1 && offset === 0)) return {};
      const stored = mapBands(description, (each) => ({ ...each, scale: 1, offset: 0 }));
      return { valueAssignment: referenceFactory.createDiscreteGridPointCoverage(stored).valueAssignment };
    }),
    shows(factory) {
      const description = grid({ bands: [band([1, 2, 3, 4], { scale: 0.5 })] });
      return factory.createDiscreteGridPointCoverage(description).valueAssignment.valueAt([1, 0]);
    },
  },
  {
    name: 'a biquadratic quadrilateral grid is evaluated bilinearly',
    factory: evaluatingWith(
      QUADRILATERAL,
      (description) => description.interpolation === 'biquadratic' && { ...description, interpolation: 'bilinear' },
    ),
    shows(factory) {
      const bands = [band([0, 1, 4, 0, 1, 4, 0, 1, 4])];
      return factory[QUADRILATERAL](grid({ extent: extentOf(3, 3), bands, interpolation: 'biquadratic' })).evaluate([
        5, 5,
      ]);
    },
  },
  {
    name: 'one missing corner makes the whole cell of a quadrilateral grid missing',
    factory: replacing(QUADRILATERAL, (coverage, { bands }) => {
      if (coverage.interpolationMethod === 'nearest-neighbour') return {};
      const measured = bands.filter(({ categories = [] }) => categories.every(({ kind }) => kind && kind !== 'class'));
      return answering(coverage, (position) => {
        const cells = coverage.locate(position);
        const [record] = coverage.evaluate(position);
        const spoils = (name) => (cell) => cell.controlValues.some(({ value }) => value[name] === null);
        const spoilt = measured.filter(({ name }) => record?.[name] !== null && cells.every(spoils(name)));
        if (cells.length === 0 || spoilt.length === 0) return undefined;
        return { ...record, ...Object.fromEntries(spoilt.map(({ name }) => [name, null])) };
      });
    }),
    shows(factory) {
      const description = grid({ bands: [band([1, 2, 3, -1], { noData: -1 })], interpolation: 'bilinear' });
      return factory[QUADRILATERAL](description).evaluate([2, 2]);
    },
  },
  {
    name: 'the contours of a quadrilateral grid are traced without the offset of the band',
    factory: replacing(QUADRILATERAL, (coverage, { bands }) => ({
      evaluateInverse(value) {
        const shift = ([name, level]) => {
          const offset = bands.find((each) => each.name === name)?.offset ?? 0;
          return [name, typeof level === 'number' ? level + offset : level];
        };
        return coverage.evaluateInverse(Object.fromEntries(Object.entries(value).map(shift)));
      },
    })),
    shows(factory) {
      const description = grid({ bands: [band([1, 2, 3, 4], { offset: 100 })], interpolation: 'bilinear' });
      return factory[QUADRILATERAL](description).evaluateInverse({ v: 102.5 }).size;
    },
  },
  {
    name: 'hexagons average on a shared edge whatever the common point rule',
    factory: evaluatingWith(
      'createHexagonalGridCoverage',
      (description) => description.commonPointRule && { ...description, commonPointRule: 'average' },
    ),
    shows: (factory) =>
      factory.createHexagonalGridCoverage(grid({ gridToCRS: HEXAGONS, commonPointRule: 'high' })).evaluate([5, 0]),
  },
  {
    name: 'a hexagonal grid checks only the angle of its steps and takes both to be as long as the first',
    factory: changing('createHexagonalGridCoverage', (description) => {
      if (description.gridToCRS.length !== 3) return description;
      const [[a, b, x], [c, d, y], last] = description.gridToCRS;
      const ratio = Math.hypot(a, c) / Math.hypot(b, d);
      if (!Number.isFinite(ratio) || Math.abs(ratio - 1) < 1e-5) return description;
      return { ...description, gridToCRS: [[a, b * ratio, x], [c, d * ratio, y], last] };
    }),
    shows(factory) {
      const gridToCRS = affine([20, 5, 0], [0, 5 * Math.sqrt(3), 0]);
      return outcome(() => factory.createHexagonalGridCoverage(grid({ gridToCRS })).list().size);
    },
  },
  {
    name: 'selecting points by period leaves out those that end at its last instant',
    factory: replacing('createDiscretePointCoverage', (coverage) => ({
      select(geometry, period) {
        const selected = coverage.select(geometry, period);
        if (!period) return selected;
        const last = ({ end }) => Number(end) === Number(period.end);
        return sized([...selected].filter((pair) => !pair.geometry.temporalElements?.some(last)));
      },
    })),
    shows(factory) {
      const period = { begin: new Date(1000), end: new Date(2000) };
      const timed = GAUGES.map((point) => ({ ...point, period }));
      return factory.createDiscretePointCoverage({ crs: UTM, points: timed }).select(null, period).size;
    },
  },
  {
    name: 'boolean fields of points are left out of the sample dimensions like texts',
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
    name: 'the average of coincident points counts a missing value as zero',
    factory: replacing('createDiscretePointCoverage', (coverage) => {
      if (coverage.commonPointRule !== 'average') return {};
      return answering(coverage, (position) => {
        const records = valuesOf(coverage.locate(position));
        if (records.length < 2) return undefined;
        const [record] = coverage.evaluate(position);
        const partial = Object.keys(record).filter(
          (name) => typeof record[name] === 'number' && records.some((each) => each[name] === null),
        );
        const mean = (name) => records.reduce((sum, each) => sum + each[name], 0) / records.length;
        return partial.length > 0 ? { ...record, ...methods(partial, mean) } : undefined;
      });
    }),
    shows: (factory) =>
      factory
        .createDiscretePointCoverage({ crs: UTM, points: points([0, 0, 8], [0, 0, null], [5, 5, 1]) })
        .evaluate([0, 0]),
  },
  {
    name: 'the parts of a multiple line are joined end to start into one line',
    factory: changing('createDiscreteCurveCoverage', (description) => {
      const parsed = shapesOf(referenceFactory.createDiscreteCurveCoverage(description));
      const join = (element, i) =>
        parsed[i].type === 'MultiLineString'
          ? { ...element, geometry: { ...parsed[i], coordinates: [parsed[i].coordinates.flat()] } }
          : element;
      return { ...description, elements: description.elements.map(join) };
    }),
    shows: (factory) =>
      factory.createDiscreteCurveCoverage(shapes('MULTILINESTRING ((0 0, 10 0), (20 0, 30 5))')).evaluate([15, 0]),
  },
  {
    name: 'a curve is selected when its vertices are in the area, even if it leaves it between them',
    factory: replacing('createDiscreteCurveCoverage', (coverage, { crs }) => ({
      select(geometry, period) {
        const selected = coverage.select(geometry, period);
        if (!geometry) return selected;
        const pairs = [...coverage.select(null, period)];
        const vertices = pairs.map((pair) => verticesOf(shapeOf(pair).coordinates));
        if (pairs.length === 0) return selected;
        const corners = vertices.flatMap((path, index) => path.map((position) => ({ position, value: { index } })));
        const other = referenceFactory.createDiscretePointCoverage({ crs, points: corners });
        const inside = valuesOf(other.select(geometry));
        const counts = pairs.map(() => 0);
        for (const { index } of inside) counts[index]++;
        const kept = pairs.filter((_, i) => counts[i] === vertices[i].length);
        return kept.length > selected.size ? sized(kept) : selected;
      },
    })),
    shows: (factory) =>
      factory
        .createDiscreteCurveCoverage(shapes('LINESTRING (1 8, 9 8)'))
        .select('POLYGON ((0 0, 10 0, 10 10, 5 2, 0 10, 0 0))').size,
  },
  {
    name: 'a surface is selected only if its whole bounding box is in the area',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage, { crs }) => ({
      select(geometry, period) {
        const selected = coverage.select(geometry, period);
        if (!geometry || selected.size === 0 || coverage.envelope.lower.length !== 2) return selected;
        const pairs = [...selected];
        const boxes = pairs.map((pair) => {
          const { lower, upper } = boundsOf(verticesOf(shapeOf(pair).coordinates));
          return { geometry: { ...box(...lower, ...upper), crs: shapeOf(pair).crs } };
        });
        const other = referenceFactory.createDiscreteSurfaceCoverage({ crs, elements: numbered(boxes) });
        const inside = indicesOf(other.select(geometry));
        return sized(pairs.filter((_, i) => inside.has(i)));
      },
    })),
    shows: (factory) =>
      factory
        .createDiscreteSurfaceCoverage(shapes('POLYGON ((1 1, 8 1, 1 8, 1 1))'))
        .select('POLYGON ((0 0, 11 0, 0 11, 0 0))').size,
  },
  {
    name: 'the system that a surface carries is ignored when the coverage is built',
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
    name: 'the average of differing texts where surfaces meet is the first of them',
    factory: replacing('createDiscreteSurfaceCoverage', (coverage) => ({
      evaluate(position, fields) {
        const records = coverage.evaluate(position, fields);
        if (coverage.commonPointRule !== 'average') return records;
        const located = valuesOf(coverage.locate(position));
        const text = (name) => located.map((each) => each[name]).find((value) => typeof value === 'string');
        return records.map((record) => methods(Object.keys(record), (name) => record[name] ?? text(name) ?? null));
      },
    })),
    shows(factory) {
      const elements = [
        { geometry: box(0, 0, 5, 5), value: { soil: 'clay' } },
        { geometry: box(5, 0, 9, 5), value: { soil: 'sand' } },
      ];
      return factory.createDiscreteSurfaceCoverage({ crs: UTM, elements }).evaluate([5, 2]);
    },
  },
  {
    name: 'a solid whose faces do not close it is accepted',
    factory: {
      createDiscreteSolidCoverage(description) {
        try {
          return referenceFactory.createDiscreteSolidCoverage(description);
        } catch (error) {
          if (!error.message.includes('not closed')) throw error;
          const elements = description.elements.map((element) => ({
            ...element,
            geometry: { type: 'Solid', coordinates: capped(facesOf(element.geometry)), crs: element.geometry.crs },
          }));
          return referenceFactory.createDiscreteSolidCoverage({ ...description, elements });
        }
      },
    },
    shows: (factory) => outcome(() => factory.createDiscreteSolidCoverage(solid(cube(0, 9).slice(1))).list().size),
  },
  {
    name: 'locating finds a solid from within one of its cavities',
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
    name: 'a tin keeps the first of two different records at one position and does not complain',
    factory: changing('createTinCoverage', (description) => {
      const first = new Map(description.points.toReversed().map(({ position, value }) => [String(position), value]));
      const agreeing = description.points.map((point) => ({ ...point, value: first.get(String(point.position)) }));
      return { ...description, points: agreeing };
    }),
    shows: (factory) =>
      outcome(() => factory.createTinCoverage({ crs: UTM, points: [...GAUGES, ...points([0, 0, 9])] }).list().size),
  },
  {
    name: 'each contour of a tin is traced from both of its ends and given twice',
    factory: replacing('createTinCoverage', (coverage) => ({
      evaluateInverse(value) {
        const twice = (contour) => {
          const [line] = contour.spatialElements;
          if (line.type !== 'LineString' || distance(line.coordinates[0], line.coordinates.at(-1)) === 0)
            return [contour];
          return [contour, { ...contour, spatialElements: [{ ...line, coordinates: line.coordinates.toReversed() }] }];
        };
        return sized([...coverage.evaluateInverse(value)].flatMap(twice));
      },
    })),
    shows: (factory) => factory.createTinCoverage({ crs: UTM, points: GAUGES }).evaluateInverse({ v: 1 }).size,
  },
  {
    name: 'locating a corner of a tin stops after two triangles',
    factory: replacing('createTinCoverage', (coverage) => ({
      locate: (position) => coverage.locate(position).slice(0, 2),
    })),
    shows: (factory) =>
      factory.createTinCoverage({ crs: UTM, points: [...GAUGES, ...points([5, 5, 1])] }).locate([5, 5]).length,
  },
  {
    name: 'thiessen polygons are cut to the bounds of the clip area, not to the area itself',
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
    name: 'on a border between thiessen polygons the first one found gives the value',
    factory: replacing('createThiessenPolygonCoverage', (coverage) => {
      if (coverage.interpolationMethod === 'lost-area') return {};
      return answering(coverage, (position) => {
        const polygons = coverage.locate(position);
        return polygons.length > 1 ? polygons[0].controlValues[0].value : undefined;
      });
    }),
    shows: (factory) => factory.createThiessenPolygonCoverage({ crs: UTM, points: GAUGES }).evaluate([5, 1]),
  },
  {
    name: 'the control values of a curve hold only one of the two at a joint, even where they differ',
    factory: replacing('createSegmentedCurveCoverage', (coverage) => {
      const placeOf = (pair) => String(shapeOf(pair).coordinates);
      const thin = (curve) =>
        override(curve, {
          controlValues: curve.controlValues.filter((pair, i, all) => i === 0 || placeOf(pair) !== placeOf(all[i - 1])),
        });
      return {
        elements: lazily(coverage.elements, thin),
        locate: (position) => coverage.locate(position).map(thin),
        curve: (position, tolerance) => thin(coverage.curve(position, tolerance)),
      };
    }),
    shows(factory) {
      const description = river(controls([0, 1], [50, 2]), controls([50, 7], [100, 8]));
      return valuesOf(factory.createSegmentedCurveCoverage(description).curve([10, 0], 1).controlValues);
    },
  },
  {
    name: 'values are interpolated across a gap between the segments of a curve',
    factory: replacing('createSegmentedCurveCoverage', (coverage, description) => {
      const gapsOf = ({ segments }) =>
        edgesOf(segments)
          .map(([before, after]) => [before.at(-1), after[0]])
          .filter(([start, end]) => start.parameter < end.parameter);
      const curves = description.curves
        .map((curve) => ({ ...curve, segments: gapsOf(curve) }))
        .filter(({ segments }) => segments.length > 0);
      if (curves.length === 0) return {};
      const gaps = referenceFactory.createSegmentedCurveCoverage({ ...description, curves, interpolation: 'linear' });
      const inGap = (position) => coverage.evaluate(position).length === 0 && gaps.evaluate(position).length > 0;
      return delegating(coverage, gaps, inGap);
    }),
    shows: (factory) =>
      factory
        .createSegmentedCurveCoverage(river(controls([0, 1], [40, 2]), controls([60, 4], [100, 8])))
        .evaluate([50, 0]),
  },
  {
    name: 'the first curve within the tolerance is given, not the nearest',
    factory: replacing('createSegmentedCurveCoverage', (coverage, description) => ({
      curve(position, tolerance) {
        const nearest = coverage.curve(position, tolerance);
        if (tolerance === undefined) return nearest;
        const index = description.curves.findIndex((curve) => {
          const alone = referenceFactory.createSegmentedCurveCoverage({ ...description, curves: [curve] });
          return typeof outcome(() => alone.curve(position, tolerance)) === 'object';
        });
        return [...coverage.elements][index] ?? nearest;
      },
    })),
    shows(factory) {
      const curves = [0, 4].map((y) => ({
        geometry: `LINESTRING (0 ${y}, 100 ${y})`,
        segments: [controls([0, y], [100, y])],
      }));
      return valuesOf(factory.createSegmentedCurveCoverage({ crs: UTM, curves }).curve([50, 3], 5).controlValues);
    },
  },
  {
    name: 'exactly at the level of a slice, a stack lists the next slice as used too',
    factory: replacing('createCoverageStack', (coverage, description) => ({
      coveragesAt(z) {
        const used = coverage.coveragesAt(z);
        const centres = centresOf(description);
        const index = centres.indexOf(Number(z));
        if (!coverage.interpolationEnabled || index < 0 || index === centres.length - 1) return used;
        return [...used, ...coverage.coveragesAt(centres[index + 1])];
      },
    })),
    shows: (factory) => factory.createCoverageStack(stack(0, 10, 20)).coveragesAt(10).length,
  },
  {
    name: 'a stack takes a date as seconds since 1970 when asked for its slices',
    factory: replacing('createCoverageStack', (coverage) => ({
      coveragesAt: (z) => coverage.coveragesAt(z instanceof Date ? z.getTime() / 1000 : z),
    })),
    shows: (factory) =>
      factory.createCoverageStack(stack(Date.UTC(2020, 0), Date.UTC(2020, 2))).coveragesAt(new Date(Date.UTC(2020, 1)))
        .length,
  },
  {
    name: 'a stack snaps down to the slice below, not to the nearest',
    factory: replacing('createCoverageStack', (coverage, description) => ({
      snap(position) {
        const snapped = coverage.snap(position);
        const given = Array.from(position.coordinates ?? position);
        const below = centresOf(description).findLast((centre) => centre <= given.at(-1));
        if (below === undefined || given.length !== snapped.length) return snapped;
        const coordinates = given.with(-1, below);
        return coverage.snap(position.coordinates ? { ...position, coordinates } : coordinates);
      },
    })),
    shows: (factory) => factory.createCoverageStack(stack(0, 10, 20)).snap([1, 1, 9]),
  },
];
