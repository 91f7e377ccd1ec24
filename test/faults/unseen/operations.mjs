import {
  affine,
  band,
  box,
  counting,
  extentOf,
  grid,
  outcome,
  referenceFactory,
  samplesOf,
  UTM,
  valuesOf,
} from '../ordinary/plumbing.mjs';

const raster = (factory, values, meaning) => factory.createGridCoverage(grid({ bands: [band(values, meaning)] }));
const cellArea = ([[a, b], [c, d]]) => Math.abs(a * d - b * c);

function realBands(coverage, factor = 1) {
  const records = valuesOf(coverage.list());
  return coverage.rangeType.fields.map(({ name, units }) => ({
    name,
    units,
    values: records.map((record) => (record[name] ?? NaN) * factor),
  }));
}

function rebuilt({ crs, gridGeometry }, bands) {
  const { extent, gridToCRS } = gridGeometry;
  return referenceFactory.createGridCoverage({ crs, extent, gridToCRS: gridToCRS.matrix, dataType: 'float64', bands });
}

export default [
  {
    name: 'resample ignores the antialias option',
    factory: {
      resample: (coverage, options) =>
        referenceFactory.resample(coverage, options.antialias === true ? { ...options, antialias: false } : options),
    },
    shows(factory) {
      const bands = [band(counting(16).map((i) => i * i))];
      const source = factory.createGridCoverage(grid({ extent: extentOf(4, 4), dataType: 'float64', bands }));
      const target = { crs: UTM, extent: extentOf(1, 1), gridToCRS: affine([40, 0, 15], [0, 40, 15]) };
      return samplesOf(factory.resample(source, { grid: target, method: 'bilinear', antialias: true }));
    },
  },
  {
    name: 'resampling by sum is the average times the ratio of cell areas, so partly filled cells get too much',
    factory: {
      resample(coverage, options) {
        const result = referenceFactory.resample(coverage, options);
        const { matrix } = coverage.gridGeometry.gridToCRS;
        if (options.method !== 'sum' || matrix?.length !== 3 || result.crs.id !== coverage.crs.id) return result;
        const real = rebuilt(coverage, realBands(coverage));
        const average = referenceFactory.resample(real, { ...options, method: 'average' });
        return rebuilt(result, realBands(average, cellArea(options.grid.gridToCRS) / cellArea(matrix)));
      },
    },
    shows(factory) {
      const target = { crs: UTM, extent: extentOf(1, 1), gridToCRS: affine([20, 0, 5], [0, 20, 5]) };
      return samplesOf(factory.resample(raster(factory, [1, 2, 3, 4], { noData: 4 }), { grid: target, method: 'sum' }));
    },
  },
  {
    name: 'crop also keeps the cells that an envelope only touches along an edge',
    factory: {
      crop(coverage, envelope) {
        const result = referenceFactory.crop(coverage, envelope);
        const { matrix } = coverage.gridGeometry.gridToCRS;
        if (!matrix || (envelope.crs && (envelope.crs.id ?? envelope.crs) !== coverage.crs.id)) return result;
        const reach = matrix.map((row) => 1e-4 * Math.max(...row.slice(0, -1).map(Math.abs)));
        return referenceFactory.crop(coverage, {
          ...envelope,
          lower: envelope.lower.map((value, axis) => value - reach[axis]),
          upper: envelope.upper.map((value, axis) => value + reach[axis]),
        });
      },
    },
    shows: (factory) => samplesOf(factory.crop(raster(factory, [1, 2, 3, 4]), { lower: [-5, -5], upper: [5, 5] })),
  },
  {
    name: 'rescale takes a scale of zero for an absent one and uses one',
    factory: {
      rescale: (coverage, options) =>
        referenceFactory.rescale(coverage, options.scale === 0 ? { ...options, scale: 1 } : options),
    },
    shows: (factory) => factory.rescale(raster(factory, [1, 2, 3, 4]), { scale: 0, offset: 3 }).evaluate([0, 0]),
  },
  {
    name: 'mosaic joins coverages in different units under the units of the first',
    factory: {
      mosaic(coverages) {
        try {
          return referenceFactory.mosaic(coverages);
        } catch (error) {
          if (error.name !== 'RangeError' || coverages.length < 2) throw error;
          const { fields } = coverages[0].rangeType;
          const relabelled = (coverage) =>
            rebuilt(
              coverage,
              realBands(coverage).map((each, i) => ({ ...each, units: fields[i]?.units })),
            );
          return referenceFactory.mosaic(coverages.map(relabelled));
        }
      },
    },
    shows: (factory) =>
      outcome(() => samplesOf(factory.mosaic(['m', 'ft'].map((units) => raster(factory, [1, 2, 3, 4], { units }))))),
  },
  {
    name: 'selectBands counts a negative index from the end instead of refusing it',
    factory: {
      selectBands: (coverage, bands) =>
        referenceFactory.selectBands(
          coverage,
          bands.map((i) => (i < 0 ? i + coverage.numSampleDimensions : i)),
        ),
    },
    shows: (factory) => outcome(() => samplesOf(factory.selectBands(raster(factory, [1, 2, 3, 4]), [-1]))),
  },
  {
    name: 'quantiles are taken from values sorted as text',
    factory: {
      statistics(coverage, options) {
        const summaries = referenceFactory.statistics(coverage, options);
        if (!options?.quantiles) return summaries;
        const bands = realBands(coverage);
        return summaries.map((summary, i) => {
          const sorted = bands[i].values.filter((value) => !Number.isNaN(value)).sort();
          if (sorted.every((value, k) => k === 0 || sorted[k - 1] <= value)) return summary;
          const quantiles = options.quantiles.map((share) => {
            const place = share * (sorted.length - 1);
            const below = sorted[Math.floor(place)];
            return below + (place % 1) * (sorted[Math.ceil(place)] - below);
          });
          return { ...summary, quantiles };
        });
      },
    },
    shows: (factory) => factory.statistics(raster(factory, [2, 9, 10, 100]), { quantiles: [0.5] })[0].quantiles,
  },
  {
    name: 'zonal statistics ignore the quantiles option',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory.zonalStatistics(coverage, zone, options && { ...options, quantiles: undefined }),
    },
    shows(factory) {
      const options = { weighting: 'centre', quantiles: [0.5] };
      return factory.zonalStatistics(raster(factory, [1, 2, 3, 4]), box(-5, -5, 15, 15), options);
    },
  },
  {
    name: 'the least and greatest of a zone weighted by area come only from the cells whose centres it holds',
    factory: {
      zonalStatistics(coverage, zone, options) {
        const summaries = referenceFactory.zonalStatistics(coverage, zone, options);
        if (options?.weighting !== 'area') return summaries;
        const byCentre = referenceFactory.zonalStatistics(coverage, zone, { weighting: 'centre' });
        return summaries.map((summary, i) => {
          const { count, min, max } = byCentre[i];
          return count > 0 ? { ...summary, min, max } : summary;
        });
      },
    },
    shows: (factory) =>
      factory.zonalStatistics(raster(factory, [1, 2, 3, 4]), box(-5, -5, 7, 7), { weighting: 'area' })[0].max,
  },
];
