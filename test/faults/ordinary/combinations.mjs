import {
  affine,
  band,
  box,
  counting,
  disguising,
  EVALUATIONS,
  extentOf,
  FOUR_TILES,
  failure,
  grid,
  lazily,
  mapBands,
  methods,
  outcome,
  override,
  points,
  referenceFactory,
  replacing,
  ring,
  samplesOf,
  UTM,
  valuesOf,
  WHOLE,
} from './plumbing.mjs';

const THIESSEN = 'createThiessenPolygonCoverage';

const triangle = () => points([0, 0, 10], [100, 0, 20], [0, 100, 50]);
const SURFACES = 'createDiscreteSurfaceCoverage';
const SOLIDS = 'createDiscreteSolidCoverage';

const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, i) => ({ geometry, value: { v: i + 1 } })),
});
const solid = (coordinates) => ({ ...shapes({ type: 'Solid', coordinates }), crs: 'EPSG:32633+5773' });

function cube(low, high) {
  const square = ring(low, low, high, high);
  return [0, 1, 2].flatMap((axis) => [low, high].map((level) => [square.map((at) => at.toSpliced(axis, 0, level))]));
}

const TAG = { pixelScale: 33550, tiePoint: 33922, transformation: 34264, noData: 42113 };
const TYPE = { ascii: 2, short: 3, double: 12 };
const WIDTHS = { 2: 1, 3: 2, 4: 4, 12: 8 };

const placed = (column = 0, row = 0) => [
  [TAG.pixelScale, TYPE.double, [10, 10, 0]],
  [TAG.tiePoint, TYPE.double, [column, row, 0, 500000, 5000000, 0]],
];

/** A file of 2×2 floats in UTM. */
function tiff(extraTags, samples = [1, 2, 3, 4]) {
  const shorts = { 256: 2, 257: 2, 258: 32, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 16, 339: 3 };
  const tags = [
    ...Object.entries(shorts).map(([tag, value]) => [Number(tag), TYPE.short, [value]]),
    [34735, TYPE.short, [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32633]],
    ...extraTags,
  ].sort(([a], [b]) => a - b);
  const bytes = new Uint8Array(1024);
  const view = new DataView(bytes.buffer);
  bytes.set([0x49, 0x49, 42, 0, 24]);
  for (const [i, sample] of samples.entries()) view.setFloat32(8 + 4 * i, sample, true);
  view.setUint16(24, tags.length, true);
  let free = 256;
  for (const [i, [tag, type, values]] of tags.entries()) {
    const entry = 26 + 12 * i;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    let at = entry + 8;
    if (values.length * WIDTHS[type] > 4) {
      view.setUint32(at, free, true);
      at = free;
      free += 128;
    }
    const write = { 2: 'setUint8', 3: 'setUint16', 12: 'setFloat64' }[type];
    for (const [j, value] of values.entries()) view[write](at + j * WIDTHS[type], value, true);
  }
  return bytes;
}

const POINTS = 'createDiscreteGridPointCoverage';
const QUADRILATERAL = 'createContinuousQuadrilateralGridCoverage';
const aroundRing = (items) => (items.length === 4 ? [items[0], items[1], items[3], items[2]] : items);
const withRingCorners = (cell) =>
  override(cell, { geometry: override(cell.geometry, { corners: aroundRing(cell.geometry.corners) }) });
const MATRIX = 'createGridValuesMatrix';
const records = (length) => counting(length).map((v) => ({ v }));

const picture = (parts) => ({
  ...FOUR_TILES,
  dataType: 'int32',
  bands: [counting(16)],
  ...parts,
});

const withOptions = (change) => ({
  createPixelIterator: (image, options) =>
    referenceFactory.createPixelIterator(image, options && change(options, image)),
});

function scan(factory, parts, options) {
  const iterator = factory.createPixelIterator(factory.createImage(picture(parts)), options);
  const samples = [];
  while (iterator.next()) samples.push(iterator.sampleDouble);
  return samples;
}

const { createGridCoverage, resample, statistics, zonalStatistics } = referenceFactory;

const row = (values, meaning, x = 0) =>
  grid({
    extent: extentOf(values.length, 1),
    gridToCRS: affine([10, 0, x], [0, 10, 0]),
    bands: [band(values, meaning)],
  });
const target = (width, step, x) => ({
  crs: UTM,
  extent: extentOf(width, 1),
  gridToCRS: affine([step, 0, x], [0, 10, 0]),
});
const meaningsOf = (raster) => counting(raster.numSampleDimensions).map((i) => raster.getSampleDimension(i));

/** A raster like this one, with each band changed. */
function rebuilt(raster, change, dataType = raster.getSampleDimension(0).dataType) {
  const samples = samplesOf(raster);
  const bands = meaningsOf(raster).map(({ meaning, description }, i, all) => {
    const values = samples.filter((_, place) => place % all.length === i);
    return change({ ...meaning, name: description, values }, i);
  });
  const { extent, gridToCRS } = raster.gridGeometry;
  const copy = createGridCoverage({ crs: raster.crs, extent, gridToCRS: gridToCRS.matrix, dataType, bands });
  return override(copy, { sources: raster.sources });
}

const CREATE = 'createGridCoverage';

export default [
  {
    name: 'thiessen points outside the clip area are dropped, though their polygons reach into it',
    fails: 'thiessen/points-beyond-the-clip',
    factory: disguising(
      THIESSEN,
      (description, original) => {
        const inside = description.points.filter(({ position }) => original.locate(position).length > 0);
        return inside.length > 0 && inside.length < description.points.length && { ...description, points: inside };
      },
      ['list', 'select', 'find', 'domainElements', 'rangeElements', 'envelope', 'domainExtents'],
    ),
    shows: (factory) =>
      factory[THIESSEN]({ crs: UTM, points: triangle(), clipArea: box(-10, -10, 80, 110) }).evaluate([70, 0]),
  },
  {
    name: 'the inverse of surfaces drops a missing value from the question, so it matches everything',
    fails: 'discrete/inverse-of-any-type',
    factory: replacing(SURFACES, (coverage) => ({
      evaluateInverse(value) {
        const exact = coverage.evaluateInverse(value);
        const given = Object.entries(value).filter(([, wanted]) => wanted !== null);
        if (given.length === Object.keys(value).length) return exact;
        return given.length ? coverage.evaluateInverse(Object.fromEntries(given)) : coverage.domainElements;
      },
    })),
    shows(factory) {
      const elements = [1, null].map((v, i) => ({ geometry: box(10 * i, 0, 10 * i + 5, 5), value: { v } }));
      return factory[SURFACES]({ crs: UTM, elements }).evaluateInverse({ v: null }).size;
    },
  },
  {
    name: 'a solid is selected by an envelope on the horizontal axes only, whatever its heights',
    fails: 'discrete/members-agree',
    factory: replacing(SOLIDS, (coverage) => ({
      select(geometry, period) {
        if (geometry?.lower?.length !== 3) return coverage.select(geometry, period);
        const lower = geometry.lower.with(2, coverage.envelope.lower[2]);
        const upper = geometry.upper.with(2, coverage.envelope.upper[2]);
        return coverage.select({ ...geometry, lower, upper }, period);
      },
    })),
    shows: (factory) => factory[SOLIDS](solid(cube(0, 10))).select({ lower: [-1, -1, 20], upper: [11, 11, 30] }).size,
  },
  {
    name: 'a window that reaches beyond the file is refused instead of being cut to it',
    fails: 'geotiff/window-beyond',
    factory: {
      async readGeoTiffWindow(bytes, envelope) {
        const window = await referenceFactory.readGeoTiffWindow(bytes, envelope);
        const { lower, upper } = window.envelope;
        const isOwn = !envelope.crs || (envelope.crs.id ?? envelope.crs) === window.crs.id;
        const isBeyond = (_, i) => envelope.lower[i] < lower[i] - 1e-6 || envelope.upper[i] > upper[i] + 1e-6;
        if (isOwn && lower.some(isBeyond)) throw failure('InvalidRangeError', 'The window reaches beyond the file.');
        return window;
      },
    },
    shows: (factory) =>
      factory
        .readGeoTiffWindow(tiff(placed()), { lower: [499900, 4999900], upper: [500005, 4999995] })
        .then(samplesOf, (error) => error.name),
  },
  {
    name: 'the value assignment of a grid point coverage gives stored samples, without scale and offset',
    fails: 'discrete-grid-point/real-values-everywhere',
    factory: replacing(POINTS, (_, description) => {
      const stored = mapBands(description, ({ scale, offset, ...rest }) => rest);
      return { valueAssignment: referenceFactory[POINTS](stored).valueAssignment };
    }),
    shows: (factory) =>
      factory[POINTS](grid({ bands: [band([1, 2, 3, 4], { scale: 0.5 })] })).valueAssignment.valueAt([1, 1]),
  },
  {
    name: 'the corners of a quadrilateral cell go round it, not first axis fastest',
    fails: 'quadrilateral-grid/members-agree',
    factory: replacing(QUADRILATERAL, (coverage) => ({
      elements: lazily(coverage.elements, withRingCorners),
      locate: (position) => coverage.locate(position).map(withRingCorners),
    })),
    shows(factory) {
      const [cell] = factory[QUADRILATERAL](grid()).locate([5, 5]);
      return cell.geometry.corners.map((corner) => corner.gridCoordinates);
    },
  },
  {
    name: 'contours of a quadrilateral grid are traced through its no-data value as if it were a height',
    fails: 'quadrilateral-grid/real-values-everywhere',
    factory: replacing(QUADRILATERAL, (_, description) => {
      const raw = referenceFactory[QUADRILATERAL](mapBands(description, ({ noData, ...rest }) => rest));
      return { evaluateInverse: (value) => raw.evaluateInverse(value) };
    }),
    shows(factory) {
      const bands = [band([5, 6, 7, -9999], { noData: -9999 })];
      return factory[QUADRILATERAL](grid({ bands, interpolation: 'bilinear' })).evaluateInverse({ v: 1 }).size;
    },
  },
  {
    name: 'a values matrix lists its grid points in the order of its sequence, not first axis fastest',
    fails: 'sequence-rule/grid-points',
    factory: replacing(MATRIX, (matrix) => ({
      intersections: {
        size: matrix.intersections.size,
        *[Symbol.iterator]() {
          const byIndices = new Map(Array.from(matrix.intersections, (one) => [String(one.gridCoordinates), one]));
          for (let i = 0; i < byIndices.size; i++) yield byIndices.get(String(matrix.coordinatesAt(i)));
        },
      },
    })),
    shows(factory) {
      const sequencingRule = { type: 'linear', scanDirection: ['y', 'x'] };
      const { intersections } = factory[MATRIX]({ extent: WHOLE, values: records(4), sequencingRule });
      return Array.from(intersections, (one) => one.gridCoordinates);
    },
  },
  {
    name: 'the step between rows defaults to the step between columns, not to one',
    fails: 'pixel-iterator/subsampling',
    factory: withOptions((options) =>
      options.xSubsampling ? { ...options, ySubsampling: options.ySubsampling ?? options.xSubsampling } : options,
    ),
    shows: (factory) => scan(factory, {}, { xSubsampling: 2 }),
  },
  {
    name: 'resampling skips the transform when both systems are projected and in the same unit',
    fails: 'processing/between-projections',
    factory: {
      resample(raster, options) {
        const result = resample(raster, options);
        const [from, to] = [raster.crs, result.crs];
        const areAlike = from.kind === 'projected' && to.kind === 'projected' && from.axes[0].unit === to.axes[0].unit;
        if (!areAlike || from.id === to.id) return result;
        const relabelled = rebuilt(override(raster, { crs: to }), (one) => one);
        return override(resample(relabelled, options), { sources: [raster] });
      },
    },
    shows(factory) {
      const options = { grid: { ...target(2, 10, 0), crs: 'EPSG:32634' }, method: 'nearest-neighbour' };
      return valuesOf(factory.resample(factory.createGridCoverage(row([1, 2])), options).list());
    },
  },
  {
    name: 'statistics are remembered for a raster, even after a write to it',
    fails: 'processing/statistics-after-a-write',
    factory: (() => {
      const known = new WeakMap();
      return {
        statistics(raster, options) {
          if (options) return statistics(raster, options);
          if (!known.has(raster)) known.set(raster, statistics(raster));
          return structuredClone(known.get(raster));
        },
      };
    })(),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ editable: true }));
      factory.statistics(raster);
      raster.setDataBlockAsShort(WHOLE, [5, 6, 7, 8]);
      return factory.statistics(raster);
    },
  },
  {
    name: 'a zone that misses the raster is refused instead of having no values',
    fails: 'processing/zone-beside-the-grid',
    factory: {
      zonalStatistics(raster, zone, options) {
        const result = zonalStatistics(raster, zone, options);
        if (result.some(({ count }) => count > 0)) return result;
        const filled = rebuilt(raster, ({ name, values }) => ({ name, values: values.map(() => 1) }));
        if (zonalStatistics(filled, zone, { weighting: 'area' })[0].count > 0) return result;
        throw failure('InvalidRangeError', 'The zone misses the raster.');
      },
    },
    shows(factory) {
      const raster = factory.createGridCoverage(grid());
      return outcome(() => factory.zonalStatistics(raster, box(50, 50, 60, 60), { weighting: 'centre' }));
    },
  },
  {
    name: 'a geojson point is evaluated as longitude and latitude even when it names another system',
    fails: 'grid-evaluate/argument-forms',
    factory: replacing(CREATE, (coverage) =>
      methods(EVALUATIONS, (name) => (position, ...rest) => {
        const bare = position?.type === 'Point' ? { type: 'Point', coordinates: position.coordinates } : position;
        return coverage[name](bare, ...rest);
      }),
    ),
    shows: (factory) =>
      outcome(() => factory.createGridCoverage(grid()).evaluate({ type: 'Point', coordinates: [10, 0], crs: UTM })),
  },
];
