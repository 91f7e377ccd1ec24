import { Buffer } from 'node:buffer';
import {
  affine,
  band,
  box,
  changing,
  counting,
  extentOf,
  failure,
  grid,
  outcome,
  referenceFactory,
  samplesOf,
  valuesOf,
} from '../ordinary/plumbing.mjs';

/** A little-endian GeoTIFF of 2×2 bytes. An entry is a tag, a TIFF type and its values. */
function tiff({ rasterType = 1, metadata } = {}) {
  const entries = [
    [256, 3, [2]],
    [257, 3, [2]],
    [258, 3, [8]],
    [259, 3, [1]],
    [262, 3, [1]],
    [273, 3, [8]],
    [277, 3, [1]],
    [278, 3, [2]],
    [279, 3, [4]],
    [33550, 12, [10, 10, 0]],
    [33922, 12, [0, 0, 0, 0, 20, 0]],
    [34735, 3, [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, rasterType, 3072, 0, 1, 32633]],
    ...(metadata ? [[42112, 2, [...new TextEncoder().encode(metadata), 0]]] : []),
  ];
  const bytes = new Uint8Array(1024);
  const view = new DataView(bytes.buffer);
  bytes.set([73, 73, 42, 0, 12, 0, 0, 0, 1, 2, 3, 4, entries.length, 0]);
  let free = 256;
  for (const [i, [tag, type, values]] of entries.entries()) {
    const [width, write] = { 2: [1, 'setUint8'], 3: [2, 'setUint16'], 12: [8, 'setFloat64'] }[type];
    const entry = 14 + 12 * i;
    const inline = width * values.length <= 4;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    if (!inline) view.setUint32(entry + 8, free, true);
    for (const [j, value] of values.entries()) view[write]((inline ? entry + 8 : free) + j * width, value, true);
    if (!inline) free += width * values.length;
  }
  return bytes;
}

const dimensionsOf = (coverage) => counting(coverage.numSampleDimensions).map((i) => coverage.getSampleDimension(i));
const isOutside = (coverage, position) => outcome(() => coverage.evaluate(position)) === 'PointOutsideCoverageError';

/** The envelope grown on every side by a share of its size. */
function grown(envelope, share) {
  const { lower, upper } = envelope;
  const margins = lower.map((value, axis) => Math.abs(upper[axis] - value) * share);
  const margin = (axis) => (Number.isFinite(margins[axis]) ? margins[axis] : 0);
  return {
    ...envelope,
    lower: lower.map((value, axis) => value - margin(axis)),
    upper: upper.map((value, axis) => value + margin(axis)),
  };
}

/** The resampled coverage, with its cells beyond the source filled from the source's nearest cell. */
function extended(result, source, target) {
  const cells = [...result.list()];
  const records = cells.map(({ geometry, value }) => {
    const position = { coordinates: geometry.spatialElements[0].coordinates, crs: result.crs };
    const empty = Object.values(value).every((each) => each === null);
    return empty && isOutside(source, position) ? outcome(() => source.find(position)[0].value) : undefined;
  });
  if (records.every((record) => typeof record !== 'object')) return result;
  const samples = samplesOf(result);
  const dimensions = dimensionsOf(result);
  const { dataType } = dimensions[0];
  const floating = dataType.startsWith('float');
  const bands = dimensions.map(({ meaning, description: name, scale, offset, noDataValues, maximumValue }, index) => {
    const stored = cells.map(({ value }, i) => {
      if (typeof records[i] !== 'object') return value[name] === null ? null : samples[i * dimensions.length + index];
      if (records[i][name] === null) return null;
      const sample = (records[i][name] - offset) / scale;
      if (!floating) return Math.round(sample);
      return dataType === 'float32' ? Math.fround(sample) : sample;
    });
    if (!stored.includes(null)) return { ...meaning, name, values: stored };
    const noData = noDataValues[0] ?? (floating ? NaN : maximumValue);
    return { ...meaning, name, noData, values: stored.map((sample) => sample ?? noData) };
  });
  const { crs, extent, gridToCRS } = target;
  return referenceFactory.createGridCoverage({ crs, extent, gridToCRS, dataType, bands });
}

const raster = (factory, values, meaning) => factory.createGridCoverage(grid({ bands: [band(values, meaning)] }));

export default [
  {
    name: 'the scale of a band in a geotiff is not applied',
    factory: changing('readGeoTiff', (bytes) => {
      const copy = Buffer.from(bytes);
      for (const match of copy.toString('latin1').matchAll(/(role="scale"[^<>]*>)([^<]+)/g))
        copy.write('1'.padStart(match[2].length, '0'), match.index + match[1].length, 'latin1');
      return new Uint8Array(copy);
    }),
    async shows(factory) {
      const metadata = '<GDALMetadata><Item name="SCALE" sample="0" role="scale">0.5</Item></GDALMetadata>';
      return valuesOf((await factory.readGeoTiff(tiff({ metadata }))).list());
    },
  },
  {
    name: 'a geotiff whose pixels are points is placed as if they were areas',
    factory: changing('readGeoTiff', (bytes) => {
      const copy = Buffer.from(bytes);
      const [point, area] =
        copy[0] === 73 ? ['0104000001000200', '0104000001000100'] : ['0401000000010002', '0401000000010001'];
      const at = copy.indexOf(point, 0, 'hex');
      if (at < 0) return bytes;
      copy.write(area, at, 'hex');
      return new Uint8Array(copy);
    }),
    shows: async (factory) => (await factory.readGeoTiff(tiff({ rasterType: 2 }))).envelope.lower,
  },
  {
    name: 'a window that reaches beyond a geotiff is refused, not clipped',
    factory: {
      async readGeoTiffWindow(bytes, envelope) {
        const part = await referenceFactory.readGeoTiffWindow(bytes, envelope);
        const { lower, upper, crs } = grown(envelope, -1e-6);
        if ([lower, upper].some((coordinates) => isOutside(part, crs ? { coordinates, crs } : coordinates)))
          throw failure('InvalidRangeError', 'The window reaches beyond the file.');
        return part;
      },
    },
    shows: (factory) =>
      factory.readGeoTiffWindow(tiff(), { lower: [12, 2], upper: [35, 18] }).then(samplesOf, (error) => error.name),
  },
  {
    name: 'resampling fills the cells beyond the source from its edge',
    factory: {
      resample: (coverage, options) => extended(referenceFactory.resample(coverage, options), coverage, options.grid),
    },
    shows(factory) {
      const { crs, gridToCRS } = grid();
      const options = { grid: { crs, gridToCRS, extent: extentOf(3, 2) }, method: 'nearest-neighbour' };
      return valuesOf(factory.resample(raster(factory, [1, 2, 3, 4]), options).list());
    },
  },
  {
    name: 'resampling ignores the option to antialias',
    factory: {
      resample: (coverage, options) =>
        referenceFactory.resample(coverage, options.antialias ? { ...options, antialias: false } : options),
    },
    shows(factory) {
      const bands = [band(counting(64).map((i) => (i % 8) ** 2))];
      const source = factory.createGridCoverage(grid({ extent: extentOf(8, 8), dataType: 'float64', bands }));
      const target = { crs: grid().crs, extent: extentOf(2, 2), gridToCRS: affine([40, 0, 15], [0, 40, 15]) };
      return samplesOf(factory.resample(source, { grid: target, method: 'bilinear', antialias: true }));
    },
  },
  {
    name: 'cropping keeps the cells that the envelope only touches',
    factory: { crop: (coverage, envelope) => referenceFactory.crop(coverage, grown(envelope, 1e-5)) },
    shows: (factory) => samplesOf(factory.crop(raster(factory, [1, 2, 3, 4]), { lower: [5, 5], upper: [15, 15] })),
  },
  {
    name: 'rescaling adds the offset before it multiplies',
    factory: {
      rescale: (coverage, options) =>
        referenceFactory.rescale(
          coverage,
          options.offset ? { ...options, offset: options.offset * (options.scale ?? 1) } : options,
        ),
    },
    shows: (factory) => factory.rescale(raster(factory, [1, 2, 3, 4]), { scale: 2, offset: 10 }).evaluate([0, 0]),
  },
  {
    name: 'a mosaic joins coverages in different units and keeps the first unit',
    factory: {
      mosaic(coverages) {
        try {
          return referenceFactory.mosaic(coverages);
        } catch (error) {
          if (!error.message.includes('different units')) throw error;
          const units = dimensionsOf(coverages[0]).map((dimension) => dimension.units ?? undefined);
          const relabel = (coverage) => {
            const dimensions = dimensionsOf(coverage);
            const samples = samplesOf(coverage);
            const bands = dimensions.map(({ meaning, description: name }, index) => ({
              ...meaning,
              name,
              units: units[index],
              values: samples.filter((_, i) => i % dimensions.length === index),
            }));
            const { extent, gridToCRS } = coverage.gridGeometry;
            const place = { crs: coverage.crs, extent, gridToCRS: gridToCRS.matrix };
            return referenceFactory.createGridCoverage({ ...place, dataType: dimensions[0].dataType, bands });
          };
          return referenceFactory.mosaic([coverages[0], ...coverages.slice(1).map(relabel)]);
        }
      },
    },
    shows: (factory) =>
      outcome(() => samplesOf(factory.mosaic(['m', 'ft'].map((units) => raster(factory, [1, 2, 3, 4], { units }))))),
  },
  {
    name: 'a negative band number is counted from the end, not refused',
    factory: {
      selectBands: (coverage, bands) =>
        referenceFactory.selectBands(
          coverage,
          bands.map((index) => (index < 0 ? index + coverage.numSampleDimensions : index)),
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
        const records = valuesOf(coverage.list());
        return summaries.map((summary, index) => {
          const { description } = coverage.getSampleDimension(index);
          const values = records.map((record) => record[description]).filter((value) => typeof value === 'number');
          values.sort();
          if (values.every((value, i) => i === 0 || values[i - 1] <= value)) return summary;
          const quantiles = options.quantiles.map((share) => {
            const place = share * (values.length - 1);
            const [below, above] = [values[Math.floor(place)], values[Math.ceil(place)]];
            return below + (above - below) * (place % 1);
          });
          return { ...summary, quantiles };
        });
      },
    },
    shows: (factory) => factory.statistics(raster(factory, [5, 10, 20, 100]), { quantiles: [0.5] }),
  },
  {
    name: 'the count of a zone weighted by area is rounded to whole cells',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory
          .zonalStatistics(coverage, zone, options)
          .map((summary) => ({ ...summary, count: Math.round(summary.count) })),
    },
    shows: (factory) =>
      factory.zonalStatistics(raster(factory, [1, 2, 3, 4]), box(0, 0, 12, 12), { weighting: 'area' }),
  },
  {
    name: 'zonal statistics ignore the quantiles asked for',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory
          .zonalStatistics(coverage, zone, options)
          .map((summary) => Object.fromEntries(Object.entries(summary).filter(([key]) => key !== 'quantiles'))),
    },
    shows(factory) {
      const options = { weighting: 'centre', quantiles: [0.5] };
      return factory.zonalStatistics(raster(factory, [1, 2, 3, 4]), box(-1, -1, 12, 12), options);
    },
  },
];
