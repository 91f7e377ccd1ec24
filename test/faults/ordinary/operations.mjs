import { band, box, counting, grid, referenceFactory, ring, UTM, WHOLE } from './plumbing.mjs';

const UTM_KEYS = [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 32633];
const GEO_KEYS = 34735;

/** A little-endian GeoTIFF of 2 × 2 bytes. */
function geoTiff(keys = UTM_KEYS) {
  const shorts = [
    [256, 2],
    [257, 2],
    [258, 8],
    [259, 1],
    [262, 1],
    [273, 8],
    [277, 1],
    [278, 2],
    [279, 4],
  ];
  const tags = [
    ...shorts.map(([tag, value]) => [tag, 3, [value]]),
    [33550, 12, [10, 10, 0]],
    [33922, 12, [0, 0, 0, 0, 20, 0]],
    [GEO_KEYS, 3, keys],
  ];
  const bytes = new Uint8Array(400);
  const view = new DataView(bytes.buffer);
  bytes.set([73, 73, 42, 0, 12, 0, 0, 0, 1, 2, 3, 4, tags.length]);
  let free = 200;
  tags.forEach(([tag, type, values], index) => {
    const entry = 14 + index * 12;
    const at = values.length === 1 ? entry + 8 : free;
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    if (values.length > 1) {
      view.setUint32(entry + 8, free, true);
      free += values.length * (type === 3 ? 2 : 8);
    }
    for (const [i, value] of values.entries())
      if (type === 3) view.setUint16(at + i * 2, value, true);
      else view.setFloat64(at + i * 8, value, true);
  });
  return bytes;
}

/** A copy of a classic TIFF that says that its pixels are areas. */
function asPixelIsArea(original) {
  const bytes = Uint8Array.from(original);
  const view = new DataView(bytes.buffer);
  const little = bytes[0] === 73;
  const short = (at) => view.getUint16(at, little);
  try {
    if (short(2) !== 42) return original;
    const directory = view.getUint32(4, little);
    const entry = counting(short(directory))
      .map((i) => directory + 2 + i * 12)
      .find((at) => short(at) === GEO_KEYS);
    if (entry === undefined) return original;
    const keys = view.getUint32(entry + 8, little);
    const key = counting(short(keys + 6))
      .map((i) => keys + 8 + i * 8)
      .find((at) => short(at) === 1025);
    if (key !== undefined) view.setUint16(key + 6, 1, little);
    return bytes;
  } catch {
    return original;
  }
}

const samples = (coverage) => [...coverage.getDataBlockAsDouble(coverage.gridGeometry.extent)];

export default [
  {
    name: 'a GeoTIFF whose pixels are points is read as if they were areas',
    fails: 'geotiff/pixel-is-point',
    factory: {
      readGeoTiff: (bytes) => referenceFactory.readGeoTiff(asPixelIsArea(bytes)),
      readGeoTiffWindow: (bytes, envelope) => referenceFactory.readGeoTiffWindow(asPixelIsArea(bytes), envelope),
    },
    shows: async (factory) => [...(await factory.readGeoTiff(geoTiff(UTM_KEYS.with(11, 2)))).envelope.lower],
  },
  {
    name: 'a window of a GeoTIFF ignores the system of its envelope',
    fails: 'geotiff/argument-forms',
    factory: {
      readGeoTiffWindow: (bytes, { lower, upper }) => referenceFactory.readGeoTiffWindow(bytes, { lower, upper }),
    },
    shows: (factory) =>
      factory
        .readGeoTiffWindow(geoTiff(), { lower: [10, -1], upper: [11, 1], crs: 'OGC:CRS84' })
        .then(samples, (error) => error.name),
  },
  {
    name: 'antialiasing is passed on for bilinear and forgotten for bicubic',
    fails: 'processing/antialias',
    factory: {
      resample: (coverage, options) =>
        referenceFactory.resample(coverage, options.method === 'bicubic' ? { ...options, antialias: false } : options),
    },
    shows: async (factory) => {
      const source = factory.createGridCoverage(
        grid({
          extent: { low: [0, 0], high: [7, 7] },
          dataType: 'float64',
          bands: [band(counting(64).map((i) => (i * i) % 11))],
        }),
      );
      const target = {
        crs: UTM,
        extent: WHOLE,
        gridToCRS: [
          [40, 0, 15],
          [0, 40, 15],
          [0, 0, 1],
        ],
      };
      return samples(factory.resample(source, { grid: target, method: 'bicubic', antialias: true }));
    },
  },
  {
    name: 'crop takes in the next cell when the envelope ends exactly on its edge',
    fails: 'processing/crop',
    factory: {
      crop(coverage, envelope) {
        const right = referenceFactory.crop(coverage, envelope);
        const { matrix } = coverage.gridGeometry.gridToCRS;
        if (!matrix || (envelope.crs && (envelope.crs.id ?? envelope.crs) !== coverage.crs.id)) return right;
        const hair = (axis) => matrix[axis].slice(0, -1).reduce((a, b) => a + b) * 1e-4;
        return referenceFactory.crop(coverage, {
          ...envelope,
          lower: envelope.lower.map((x, axis) => x + Math.min(hair(axis), 0)),
          upper: envelope.upper.map((x, axis) => x + Math.max(hair(axis), 0)),
        });
      },
    },
    shows: async (factory) =>
      samples(factory.crop(factory.createGridCoverage(grid()), { lower: [-5, -5], upper: [5, 5] })),
  },
  {
    name: 'rescale adds its offset to that of the band without scaling the latter',
    fails: 'processing/rescale',
    factory: {
      rescale(coverage, options) {
        const [own, ...others] = counting(coverage.numSampleDimensions).map(
          (index) => coverage.getSampleDimension(index).offset,
        );
        const error = others.every((offset) => offset === own) ? own * (1 - options.scale) : 0;
        return referenceFactory.rescale(coverage, error ? { ...options, offset: options.offset + error } : options);
      },
    },
    shows: async (factory) =>
      factory
        .rescale(factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { offset: 100 })] })), {
          scale: 2,
          offset: 1,
        })
        .evaluate([0, 0]),
  },
  {
    name: 'a mosaic paints its first coverage last but the others in their order, so the third covers the second',
    fails: 'processing/mosaic-of-layers',
    factory: {
      mosaic: (coverages) => referenceFactory.mosaic([...coverages.slice(0, 1), ...coverages.slice(1).reverse()]),
    },
    shows: async (factory) => {
      const layers = [
        [0, 1, 1, 1],
        [2, 2, 2, 2],
        [3, 3, 3, 3],
      ].map((values) => factory.createGridCoverage(grid({ bands: [band(values, { noData: 0 })] })));
      return factory.mosaic(layers).evaluate([0, 0]);
    },
  },
  {
    name: 'selecting as many bands as there are returns the coverage in its old order',
    fails: 'processing/select-bands',
    factory: {
      selectBands: (coverage, bands) =>
        referenceFactory.selectBands(
          coverage,
          bands.length === coverage.numSampleDimensions ? bands.toSorted((a, b) => a - b) : bands,
        ),
    },
    shows: async (factory) =>
      samples(
        factory.selectBands(
          factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })] })),
          [1, 0],
        ),
      ),
  },
  {
    name: 'the standard deviation comes from the sum of squares and loses its digits far from zero',
    fails: 'processing/stable-deviation',
    factory: {
      statistics: (coverage, options) =>
        referenceFactory.statistics(coverage, options).map((summary) => {
          const { stdDev, mean } = summary;
          if (!Number.isFinite(stdDev)) return summary;
          const meanSquare = stdDev ** 2 + mean ** 2;
          return { ...summary, stdDev: Math.sqrt(Math.max(meanSquare - mean ** 2, 0)) };
        }),
    },
    shows: async (factory) =>
      factory
        .statistics(
          factory.createGridCoverage(grid({ dataType: 'float64', bands: [band([1, 2, 3, 4].map((v) => v + 1e9))] })),
        )[0]
        .stdDev.toFixed(3),
  },
  {
    name: 'a zone of several polygons loses their holes',
    fails: 'processing/zonal-hole',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory.zonalStatistics(
          coverage,
          zone.type === 'MultiPolygon'
            ? { ...zone, coordinates: zone.coordinates.map((rings) => rings.slice(0, 1)) }
            : zone,
          options,
        ),
    },
    shows: async (factory) => {
      const zone = {
        type: 'MultiPolygon',
        coordinates: [[ring(-5, -5, 15, 4), ring(-2, -2, 2, 2)], box(-5, 6, 15, 15).coordinates],
      };
      return factory.zonalStatistics(factory.createGridCoverage(grid()), zone, { weighting: 'centre' })[0].count;
    },
  },
  {
    name: 'quantiles come back in rising order, not in the order asked for',
    fails: 'processing/quantiles',
    factory: {
      statistics: (coverage, options) =>
        referenceFactory.statistics(
          coverage,
          options?.quantiles ? { ...options, quantiles: options.quantiles.toSorted((a, b) => a - b) } : options,
        ),
    },
    shows: async (factory) =>
      factory.statistics(factory.createGridCoverage(grid()), { quantiles: [0.5, 0.25, 0.75] })[0].quantiles,
  },
];
