import {
  affine,
  band,
  box,
  counting,
  disguising,
  extentOf,
  grid,
  northFirst,
  outcome,
  override,
  referenceFactory,
  replacing,
  samplesOf,
  shapeOf,
  sized,
  UTM,
} from './plumbing.mjs';

const shapes = (...geometries) => ({
  crs: UTM,
  elements: geometries.map((geometry, v) => ({ geometry, value: { v } })),
});
const matrix = (parts) => ({ extent: extentOf(3, 2), values: counting(6).map((v) => ({ v })), ...parts });

const resampled = new WeakMap();
const columnStep = (matrix) => Math.hypot(matrix[0][0], matrix[1][0]);
const target = (extent, gridToCRS) => ({ crs: UTM, extent, gridToCRS });
const ONE_CELL = target(extentOf(1, 1), affine([20, 0, 5], [0, 20, 5]));

const raster = (replace) => replacing('createGridCoverage', replace);

export default [
  {
    name: 'surfaces given as text are read latitude first in a system that has latitude first',
    fails: 'discrete/either-axis-order',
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
    name: 'the inverse of a grid point coverage gives the points that have any of the values, not all',
    fails: 'discrete-grid-point/members-agree',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      evaluateInverse(value) {
        const exact = coverage.evaluateInverse(value);
        if (Object.keys(value).length < 2) return exact;
        const found = Object.entries(value).flatMap(([name, one]) => [...coverage.evaluateInverse({ [name]: one })]);
        const keys = new Set(found.map((point) => String(point.gridCoordinates)));
        return sized([...coverage.domainElements].filter((point) => keys.has(String(point.gridCoordinates))));
      },
    })),
    shows: (factory) =>
      factory
        .createDiscreteGridPointCoverage(grid({ bands: [band([1, 1, 2, 2]), band([5, 6, 5, 6], { name: 'w' })] }))
        .evaluateInverse({ v: 1, w: 5 }).size,
  },
  {
    name: 'the coordinates of a place in a sequence ignore where the sequence starts, unless it is a spiral',
    fails: 'sequence-rule/description',
    factory: {
      createGridValuesMatrix(description) {
        const made = referenceFactory.createGridValuesMatrix(description);
        const { startSequence, ...rest } = description;
        if (!startSequence || made.sequencingRule.type === 'spiral') return made;
        const unshifted = referenceFactory.createGridValuesMatrix(rest);
        return override(made, { coordinatesAt: (index) => unshifted.coordinatesAt(index) });
      },
    },
    shows: (factory) => factory.createGridValuesMatrix(matrix({ startSequence: [1, 1] })).coordinatesAt(1),
  },
  {
    name: 'antialiasing is applied only when the columns shrink, not when only the rows do',
    fails: 'processing/antialias',
    factory: {
      resample(coverage, options) {
        const { matrix } = coverage.gridGeometry.gridToCRS;
        const right = referenceFactory.resample(coverage, options);
        if (!options.antialias || !matrix || right.crs.id !== coverage.crs.id) return right;
        if (columnStep(right.gridGeometry.gridToCRS.matrix) > columnStep(matrix)) return right;
        return referenceFactory.resample(coverage, { ...options, antialias: false });
      },
    },
    shows(factory) {
      const values = counting(16).map((i) => i * i);
      const source = grid({ extent: extentOf(2, 8), dataType: 'float64', bands: [band(values)] });
      const coarse = target(extentOf(2, 2), affine([10, 0, 0], [0, 40, 15]));
      const options = { grid: coarse, method: 'bilinear', antialias: true };
      return samplesOf(factory.resample(factory.createGridCoverage(source), options));
    },
  },
  {
    name: 'the last resampling of a coverage is reused for the same grid, even with another method',
    fails: 'processing/any-sequence',
    factory: {
      resample(coverage, options) {
        const result = referenceFactory.resample(coverage, options);
        if (coverage.dataEditable) return result;
        const key = JSON.stringify({ ...options, method: undefined });
        if (resampled.get(coverage)?.key !== key) resampled.set(coverage, { key, result });
        return resampled.get(coverage).result;
      },
    },
    shows(factory) {
      const source = factory.createGridCoverage(grid({ bands: [band([10, 20, 30, 40])] }));
      return ['nearest-neighbour', 'average'].map((method) =>
        samplesOf(factory.resample(source, { grid: ONE_CELL, method })),
      );
    },
  },
  {
    name: 'a zone given as a feature is taken to be in the system of the coverage, not in longitude and latitude',
    fails: 'processing/zone-as-a-feature',
    factory: {
      zonalStatistics(coverage, zone, options) {
        const bare = zone?.type === 'Feature' && zone.geometry?.coordinates && !zone.crs ? zone.geometry : zone;
        return referenceFactory.zonalStatistics(coverage, bare, options);
      },
    },
    shows(factory) {
      const source = factory.createGridCoverage(grid({ gridToCRS: affine([10, 0, 500000], [0, 10, 0]) }));
      const zone = { type: 'Feature', geometry: box(14.99, -0.01, 15.01, 0.01), properties: null };
      return outcome(() => factory.zonalStatistics(source, zone, { weighting: 'centre' })[0].count);
    },
  },
  {
    name: 'a rendering whose width follows from its height uses the aspect ratio upside down',
    fails: 'coverage/rendering',
    factory: raster((coverage) => ({
      getRenderableImage(...axes) {
        const image = coverage.getRenderableImage(...axes);
        return override(image, {
          createScaledRendering(width, height) {
            const picture = image.createScaledRendering(width, height);
            if (width !== 0 || height === 0) return picture;
            return image.createScaledRendering(Math.max(1, Math.round((height * height) / picture.width)), height);
          },
        });
      },
    })),
    shows: (factory) =>
      factory
        .createGridCoverage(grid({ extent: extentOf(4, 2), bands: [band(counting(8))] }))
        .getRenderableImage()
        .createScaledRendering(0, 10).width,
  },
];
