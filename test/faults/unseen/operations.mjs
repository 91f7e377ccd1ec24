import {
  affine,
  band,
  box,
  extentOf,
  failure,
  grid,
  outcome,
  referenceFactory,
  ring,
  samplesOf,
  sizeOf,
  UTM,
  valuesOf,
} from '../ordinary/plumbing.mjs';

const ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
  float32: Float32Array,
  float64: Float64Array,
};

function dataTypeOf({ sampleDimensionType }) {
  const [, kind, bits] = sampleDimensionType.match(/(\w+)-(\d+)/);
  return { unsigned: 'uint', signed: 'int', real: 'float' }[kind] + Math.max(8, bits);
}

const placeOf = ({ crs, gridGeometry }) => ({
  crs: crs.id ?? crs,
  extent: gridGeometry.extent,
  gridToCRS: gridGeometry.gridToCRS.matrix,
});
const cellArea = ([[a, b], [c, d]]) => Math.abs(a * d - b * c);

/** The bands of a raster as descriptions, with NaN for a missing sample. */
function bandsOf(raster) {
  const samples = samplesOf(raster);
  const records = valuesOf(raster.list());
  const width = raster.numSampleDimensions;
  return Array.from({ length: width }, (_, index) => {
    const { description: name, scale, offset, units, noDataValues } = raster.getSampleDimension(index);
    const values = records.map((record, cell) => (record[name] === null ? Number.NaN : samples[cell * width + index]));
    return { name, scale, offset, units: units ?? undefined, noData: noDataValues[0], values };
  });
}

const realsOf = (raster) =>
  bandsOf(raster).map(({ values, scale, offset }) => values.map((sample) => sample * scale + offset));

/** A raster like this one with other bands, of the same type if that holds them. */
function withBands(raster, changed) {
  const type = dataTypeOf(raster.getSampleDimension(0));
  const narrow = (sample) => (type === 'float32' ? Math.fround(sample) : sample);
  const bands = changed.map((each) => ({
    ...each,
    values: each.values.map((sample) => narrow(Number.isNaN(sample) ? (each.noData ?? sample) : sample)),
  }));
  const fits = ({ values }) =>
    type.startsWith('float') || ARRAYS[type].from(values).every((sample, i) => sample === values[i]);
  const dataType = bands.every(fits) ? type : 'float64';
  const made = referenceFactory.createGridCoverage({ ...placeOf(raster), dataType, bands });
  return Object.defineProperty(made, 'sources', { value: raster.sources });
}

/** The raster with the samples that `change(sample, cell, index, band)` gives. */
function withSamples(raster, change) {
  const before = bandsOf(raster);
  const after = before.map((each, index) => ({
    ...each,
    values: each.values.map((sample, cell) => change(sample, cell, index, each)),
  }));
  const same = after.every(({ values }, i) => values.every((sample, k) => Object.is(sample, before[i].values[k])));
  return same ? raster : withBands(raster, after);
}

const plainRaster = (raster, bands) =>
  referenceFactory.createGridCoverage({
    ...placeOf(raster),
    dataType: 'float64',
    bands: bands.map((values, index) => ({ name: `band ${index}`, values })),
  });
const onesLike = (raster) => plainRaster(raster, [new Float64Array(raster.list().size).fill(1)]);

function withoutHoles(zone) {
  if (typeof zone === 'string') return /POLYGON/i.test(zone) ? zone.replace(/(?<=\))\s*,\s*\([^()]*\)/g, '') : zone;
  switch (zone?.type) {
    case 'Polygon':
      return { ...zone, coordinates: zone.coordinates.slice(0, 1) };
    case 'MultiPolygon':
      return { ...zone, coordinates: zone.coordinates.map((rings) => rings.slice(0, 1)) };
    case 'Feature':
      return { ...zone, geometry: withoutHoles(zone.geometry) };
    case 'FeatureCollection':
      return { ...zone, features: zone.features.map(withoutHoles) };
    case 'GeometryCollection':
      return { ...zone, geometries: zone.geometries.map(withoutHoles) };
    default:
      return zone;
  }
}

const raster = (factory, parts) => factory.createGridCoverage(grid(parts));
const twoBands = (factory) => raster(factory, { bands: [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })] });
const oneCell = (size, centre) => ({
  crs: UTM,
  extent: extentOf(1, 1),
  gridToCRS: affine([size, 0, centre], [0, size, centre]),
});

export default [
  {
    name: 'resampling by mode takes the nearest cell',
    factory: {
      resample: (coverage, options) =>
        referenceFactory.resample(
          coverage,
          options.method === 'mode' ? { ...options, method: 'nearest-neighbour' } : options,
        ),
    },
    shows(factory) {
      const source = raster(factory, { extent: extentOf(3, 3), bands: [band([1, 1, 1, 1, 9, 1, 1, 1, 1])] });
      return samplesOf(factory.resample(source, { grid: oneCell(30, 10), method: 'mode' }));
    },
  },
  {
    name: 'resampled cells beyond the source hold zero instead of being missing',
    factory: {
      resample(coverage, options) {
        const result = referenceFactory.resample(coverage, options);
        if (!coverage.gridGeometry.gridToCRS.matrix) return result;
        const [reached] = realsOf(referenceFactory.resample(onesLike(coverage), options));
        return withSamples(result, (sample, cell) => (Number.isNaN(reached[cell]) ? 0 : sample));
      },
    },
    shows(factory) {
      const { crs, gridToCRS } = grid();
      const target = { crs, gridToCRS, extent: extentOf(3, 2) };
      return valuesOf(factory.resample(raster(factory), { grid: target, method: 'nearest-neighbour' }).list());
    },
  },
  {
    name: 'resampling by sum multiplies the mean by the ratio of cell areas, so partly filled cells gain',
    factory: {
      resample(coverage, options) {
        const result = referenceFactory.resample(coverage, options);
        const { matrix } = coverage.gridGeometry.gridToCRS;
        if (options.method !== 'sum' || !matrix) return result;
        const valid = realsOf(coverage).map((values) => values.map((value) => (Number.isNaN(value) ? 0 : 1)));
        const counts = realsOf(referenceFactory.resample(plainRaster(coverage, valid), options));
        const [reached] = realsOf(referenceFactory.resample(onesLike(coverage), options));
        const ratio = cellArea(result.gridGeometry.gridToCRS.matrix) / cellArea(matrix);
        const sameSystem = result.crs.id === coverage.crs.id;
        return withSamples(result, (sample, cell, index, { scale, offset }) => {
          const gain = (sameSystem ? ratio : reached[cell]) / counts[index][cell];
          if (!Number.isFinite(gain) || Math.abs(gain - 1) < 1e-9) return sample;
          return ((sample * scale + offset) * gain - offset) / scale;
        });
      },
    },
    shows: (factory) => samplesOf(factory.resample(raster(factory), { grid: oneCell(30, 10), method: 'sum' })),
  },
  {
    name: 'cropping also keeps the cells that the envelope only touches',
    factory: {
      crop(coverage, envelope) {
        const exact = outcome(() => referenceFactory.crop(coverage, envelope));
        const sizes = typeof exact === 'string' ? [1, 1] : sizeOf(exact.gridGeometry.extent);
        const wider = outcome(() => {
          const { lower, upper } = envelope;
          const margin = lower.map((low, axis) => (Math.abs(upper[axis] - low) * 1e-4) / Math.max(...sizes));
          return referenceFactory.crop(coverage, {
            ...envelope,
            lower: lower.map((at, axis) => at - margin[axis]),
            upper: upper.map((at, axis) => at + margin[axis]),
          });
        });
        const usable =
          typeof wider !== 'string' &&
          sizeOf(wider.gridGeometry.extent).every((size, axis) => size >= sizes[axis] && size <= sizes[axis] + 2);
        return usable ? wider : referenceFactory.crop(coverage, envelope);
      },
    },
    shows: (factory) => samplesOf(factory.crop(raster(factory), { lower: [-5, -5], upper: [5, 15] })),
  },
  {
    name: 'rescaling changes only the first band',
    fails: 'processing/rescale-every-band',
    factory: {
      rescale(coverage, options) {
        const result = referenceFactory.rescale(coverage, options);
        if (coverage.numSampleDimensions === 1) return result;
        return withBands(result, [bandsOf(result)[0], ...bandsOf(coverage).slice(1)]);
      },
    },
    shows: (factory) => factory.rescale(twoBands(factory), { scale: 2, offset: 1 }).evaluate([0, 0]),
  },
  {
    name: 'in a mosaic the finest coverage wins, not the first',
    fails: 'processing/mosaic-of-two-cell-sizes',
    factory: {
      mosaic(coverages) {
        const result = referenceFactory.mosaic(coverages);
        const areaOf = (coverage) => cellArea(coverage.gridGeometry.gridToCRS.matrix);
        if (coverages.some((each) => each.crs.id !== coverages[0].crs.id || !each.gridGeometry.gridToCRS.matrix))
          return result;
        const sorted = coverages.toSorted((a, b) => Math.fround(areaOf(a)) - Math.fround(areaOf(b)));
        return sorted.every((each, i) => each === coverages[i]) ? result : referenceFactory.mosaic(sorted);
      },
    },
    shows(factory) {
      const coarse = raster(factory, { ...oneCell(20, 5), bands: [band([9])] });
      return factory.mosaic([coarse, raster(factory)]).evaluate([0, 0]);
    },
  },
  {
    name: 'in a mosaic a value of zero lets a later coverage show through',
    fails: 'processing/mosaic-of-layers',
    factory: {
      mosaic(coverages) {
        const result = referenceFactory.mosaic(coverages);
        if (coverages.length < 2 || !realsOf(result).some((values) => values.includes(0))) return result;
        const pierced = coverages.map((each) =>
          plainRaster(
            each,
            realsOf(each).map((values) => values.map((value) => value || Number.NaN)),
          ),
        );
        const beneath = realsOf(referenceFactory.mosaic(pierced));
        return withSamples(result, (sample, cell, index, { scale, offset }) =>
          sample * scale + offset === 0 && beneath[index][cell] ? (beneath[index][cell] - offset) / scale : sample,
        );
      },
    },
    shows: (factory) => samplesOf(factory.mosaic([raster(factory, { bands: [band([0, 7, 7, 7])] }), raster(factory)])),
  },
  {
    name: 'a negative band number is counted from the last band',
    factory: {
      selectBands: (coverage, bands) =>
        referenceFactory.selectBands(
          coverage,
          bands.map((index) => (index < 0 ? index + coverage.numSampleDimensions : index)),
        ),
    },
    shows: (factory) => outcome(() => samplesOf(factory.selectBands(twoBands(factory), [-1]))),
  },
  {
    name: 'a quantile is the nearest of the sorted values, not interpolated between two',
    factory: {
      statistics(coverage, options) {
        const summaries = referenceFactory.statistics(coverage, options);
        if (!options?.quantiles) return summaries;
        const reals = realsOf(coverage);
        return summaries.map((summary, index) => {
          const sorted = Float64Array.from(reals[index].filter((value) => !Number.isNaN(value))).sort();
          const quantiles = options.quantiles.map((share, i) => {
            const place = share * (sorted.length - 1);
            return sorted.length && !Number.isInteger(place) ? sorted[Math.round(place)] : summary.quantiles[i];
          });
          return { ...summary, quantiles };
        });
      },
    },
    shows: (factory) => factory.statistics(raster(factory), { quantiles: [0.5] }),
  },
  {
    name: 'zonal statistics count the cells in the holes of a zone',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory.zonalStatistics(coverage, withoutHoles(zone), options),
    },
    shows(factory) {
      const zone = { type: 'Polygon', coordinates: [ring(-5, -5, 15, 15), ring(-2, -2, 2, 2)] };
      return factory.zonalStatistics(raster(factory), zone, { weighting: 'centre' });
    },
  },
  {
    name: 'a zone that misses the raster throws instead of giving empty statistics',
    factory: {
      zonalStatistics(coverage, zone, options) {
        const summaries = referenceFactory.zonalStatistics(coverage, zone, options);
        if (summaries.some(({ count }) => count > 0)) return summaries;
        const [covered] = referenceFactory.zonalStatistics(onesLike(coverage), zone, { weighting: 'area' });
        if (covered.count === 0) throw failure('InvalidRangeError', 'The zone overlaps no cell.');
        return summaries;
      },
    },
    shows: (factory) =>
      outcome(() => factory.zonalStatistics(raster(factory), box(100, 100, 120, 120), { weighting: 'area' })),
  },
];
