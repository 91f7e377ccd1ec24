import {
  affine, band, box, counting, extentOf, grid, northFirst, outcome, referenceFactory, samplesOf, UTM,
} from './plumbing.mjs';

const resampled = new WeakMap();
const bandsOf = (coverage) => counting(coverage.numSampleDimensions).map((i) => coverage.getSampleDimension(i));
const columnStep = (matrix) => Math.hypot(matrix[0][0], matrix[1][0]);
const westOf = ({ crs, envelope }) => envelope.lower[Number(northFirst(crs))];
const target = (extent, gridToCRS) => ({ crs: UTM, extent, gridToCRS });
const ONE_CELL = target(extentOf(1, 1), affine([20, 0, 5], [0, 20, 5]));

/** The real values of a raster, said to be in the units of another. */
function relabelled(coverage, model) {
  const records = Array.from(coverage.list(), (pair) => pair.value);
  return referenceFactory.createGridCoverage({
    crs: coverage.crs.id ?? coverage.crs,
    extent: coverage.gridGeometry.extent,
    gridToCRS: coverage.gridGeometry.gridToCRS.matrix,
    dataType: 'float64',
    bands: bandsOf(coverage).map(({ description: name }, i) => ({
      name,
      units: model.getSampleDimension(i).units ?? undefined,
      values: records.map((record) => record[name] ?? NaN),
    })),
  });
}

export default [
  {
    name: 'antialiasing is applied only when the columns shrink, not when only the rows do',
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
    name: 'resampling by mode takes the nearest cell when the samples are floating point',
    factory: {
      resample(coverage, options) {
        const real = options.method === 'mode' && coverage.getSampleDimension(0).sampleDimensionType.startsWith('real');
        return referenceFactory.resample(coverage, real ? { ...options, method: 'nearest-neighbour' } : options);
      },
    },
    shows(factory) {
      const source = factory.createGridCoverage(grid({ dataType: 'float32', bands: [band([7, 7, 7, 1])] }));
      return samplesOf(factory.resample(source, { grid: ONE_CELL, method: 'mode' }));
    },
  },
  {
    name: 'the last resampling of a coverage is reused for the same grid, even with another method',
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
    name: 'a crop that ends exactly on an edge of cells takes the cells beyond that edge too',
    factory: {
      crop(coverage, envelope) {
        const right = referenceFactory.crop(coverage, envelope);
        const { matrix } = coverage.gridGeometry.gridToCRS;
        if (!matrix || (envelope.crs && (envelope.crs.id ?? envelope.crs) !== coverage.crs.id)) return right;
        const upper = envelope.upper.map((x, axis) =>
          x === right.envelope.upper[axis] && x < coverage.envelope.upper[axis]
            ? x + Math.hypot(...matrix[axis].slice(0, -1)) / 100
            : x,
        );
        return referenceFactory.crop(coverage, { ...envelope, upper });
      },
    },
    shows: (factory) => samplesOf(factory.crop(factory.createGridCoverage(grid()), { lower: [-5, -5], upper: [5, 5] })),
  },
  {
    name: 'rescaling a single band does not scale the offset that the band already has',
    factory: {
      rescale(coverage, options) {
        const right = referenceFactory.rescale(coverage, options);
        const { offset } = coverage.getSampleDimension(0);
        if (coverage.numSampleDimensions > 1 || !offset) return right;
        const { scale = 1, offset: added = 0 } = options;
        return referenceFactory.rescale(coverage, { ...options, offset: added + offset * (1 - scale) });
      },
    },
    shows(factory) {
      const source = factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { offset: 100 })] }));
      return factory.rescale(source, { scale: 2, offset: 1 }).evaluate([0, 0]);
    },
  },
  {
    name: 'a mosaic sorts its coverages from west to east, so the westernmost wins where they overlap',
    factory: {
      mosaic(coverages) {
        const right = referenceFactory.mosaic(coverages);
        const layout = ({ crs, gridGeometry, rangeType }) =>
          JSON.stringify([crs.id, gridGeometry.gridToCRS.matrix?.map((row) => row.slice(0, -1)), rangeType]);
        if (new Set(coverages.map(layout)).size > 1) return right;
        const sorted = referenceFactory.mosaic(coverages.toSorted((a, b) => westOf(a) - westOf(b)));
        return String(samplesOf(sorted)) === String(samplesOf(right)) ? right : sorted;
      },
    },
    shows(factory) {
      const east = grid({ gridToCRS: affine([10, 0, 10], [0, 10, 0]), bands: [band([5, 6, 7, 8])] });
      return factory.mosaic([east, grid()].map((each) => factory.createGridCoverage(each))).evaluate([10, 0]);
    },
  },
  {
    name: 'a mosaic joins coverages in different units, and gives them all the units of the first',
    factory: {
      mosaic(coverages) {
        const [first] = coverages;
        const units = (coverage) => JSON.stringify(bandsOf(coverage).map((each) => each.units));
        const differs = (other) =>
          other.numSampleDimensions === first.numSampleDimensions && units(other) !== units(first);
        if (outcome(() => referenceFactory.mosaic(coverages)) !== 'RangeError')
          return referenceFactory.mosaic(coverages);
        return referenceFactory.mosaic(coverages.map((each) => (differs(each) ? relabelled(each, first) : each)));
      },
    },
    shows(factory) {
      const inUnits = (units) => factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { units })] }));
      return outcome(() => factory.mosaic(['m', 'ft'].map(inUnits)).evaluate([0, 0]));
    },
  },
  {
    name: 'selected bands come in the order of the source, not in the order asked for',
    factory: {
      selectBands: (coverage, bands) => referenceFactory.selectBands(coverage, bands.toSorted((a, b) => a - b)),
    },
    shows(factory) {
      const bands = [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })];
      const source = factory.createGridCoverage(grid({ bands }));
      return [...factory.selectBands(source, [1, 0]).evaluateAsDouble([0, 0])];
    },
  },
  {
    name: 'the standard deviation comes from the mean of the squares, and loses its digits when the mean is large',
    factory: {
      statistics: (coverage, options) =>
        referenceFactory.statistics(coverage, options).map((summary) => {
          if (!Number.isFinite(summary.stdDev)) return summary;
          const meanSquare = summary.stdDev ** 2 + summary.mean ** 2;
          return { ...summary, stdDev: Math.sqrt(Math.max(0, meanSquare - summary.mean ** 2)) };
        }),
    },
    shows(factory) {
      const bands = [band([1, 2, 3, 4].map((value) => 1e9 + value))];
      return factory.statistics(factory.createGridCoverage(grid({ dataType: 'float64', bands })))[0].stdDev;
    },
  },
  {
    name: 'a quantile is the value of the nearest rank, not linear between two values',
    factory: {
      statistics: (coverage, options) =>
        referenceFactory.statistics(coverage, options).map((summary, i) => {
          const last = summary.count - 1;
          if (!summary.quantiles || last < 1) return summary;
          const quantiles = options.quantiles.map((share) => Math.round(share * last) / last);
          return { ...summary, quantiles: referenceFactory.statistics(coverage, { quantiles })[i].quantiles };
        }),
    },
    shows: (factory) => factory.statistics(factory.createGridCoverage(grid()), { quantiles: [0.5] })[0].quantiles,
  },
  {
    name: 'the least and greatest value of a zone weighted by area come only from cells whose centres it holds',
    factory: {
      zonalStatistics(coverage, zone, options) {
        const summaries = referenceFactory.zonalStatistics(coverage, zone, options);
        if (options?.weighting !== 'area') return summaries;
        const centres = referenceFactory.zonalStatistics(coverage, zone, { weighting: 'centre' });
        return summaries.map((summary, i) =>
          centres[i].count ? { ...summary, min: centres[i].min, max: centres[i].max } : summary,
        );
      },
    },
    shows: (factory) =>
      factory.zonalStatistics(factory.createGridCoverage(grid()), box(-5, -5, 8, 8), { weighting: 'area' })[0].max,
  },
  {
    name: 'a zone given as a feature is taken to be in the system of the coverage, not in longitude and latitude',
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
];
