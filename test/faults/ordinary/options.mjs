import {
  affine,
  band,
  box,
  EVALUATIONS,
  extentOf,
  failure,
  grid,
  methods,
  outcome,
  points,
  referenceFactory,
  replacing,
  samplesOf,
  UTM,
  valuesOf,
} from './plumbing.mjs';

const GEO_KEYS = 34735;
const NO_DATA = 42113;
const RASTER_TYPE = 1025;
const PIXEL_IS_AREA = 1;
const [ASCII, SHORT, DOUBLE] = [2, 3, 12];

/** A file of 2×2 cells of 10 m, with the samples 0 to 3. */
function tiff({ rasterType = PIXEL_IS_AREA, noData } = {}) {
  const shorts = { 256: 2, 257: 2, 258: 8, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 4 };
  const tags = [
    ...Object.entries(shorts).map(([tag, value]) => [Number(tag), SHORT, [value]]),
    [33550, DOUBLE, [10, 10, 0]],
    [33922, DOUBLE, [0, 0, 0, 0, 20, 0]],
    [GEO_KEYS, SHORT, [1, 1, 0, 3, 1024, 0, 1, 1, RASTER_TYPE, 0, 1, rasterType, 3072, 0, 1, 32633]],
    ...(noData ? [[NO_DATA, ASCII, [...new TextEncoder().encode(noData), 0]]] : []),
  ];
  const bytes = new Uint8Array(512);
  const view = new DataView(bytes.buffer);
  bytes.set([77, 77, 0, 42, 0, 0, 0, 12, 0, 1, 2, 3, 0, tags.length]);
  let free = 256;
  for (const [i, [tag, type, values]] of tags.entries()) {
    const [size, write] = { [ASCII]: [1, 'setUint8'], [SHORT]: [2, 'setUint16'], [DOUBLE]: [8, 'setFloat64'] }[type];
    const entry = 14 + 12 * i;
    view.setUint16(entry, tag);
    view.setUint16(entry + 2, type);
    view.setUint32(entry + 4, values.length);
    const start = size * values.length > 4 ? free : entry + 8;
    if (start === free) {
      view.setUint32(entry + 8, free);
      free += size * values.length;
    }
    for (const [k, value] of values.entries()) view[write](start + k * size, value);
  }
  return bytes;
}

const TIN = 'createTinCoverage';

const CORNERS = points([0, 0, 10], [100, 0, 20], [0, 100, 50]);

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
    name: 'a window of a geotiff leaves out overlapped cells whose centres are outside the envelope',
    fails: 'geotiff/window-beyond',
    factory: {
      async readGeoTiffWindow(bytes, envelope) {
        const whole = await referenceFactory.readGeoTiffWindow(bytes, envelope);
        const { matrix } = whole.gridGeometry.gridToCRS;
        if (!matrix || (envelope.crs && (envelope.crs.id ?? envelope.crs) !== whole.crs.id)) return whole;
        const reach = matrix.map((row) => 0.4999 * Math.max(...row.slice(0, -1).map(Math.abs)));
        const lower = envelope.lower.map((value, axis) => value + reach[axis]);
        const upper = envelope.upper.map((value, axis) => value - reach[axis]);
        if (lower.some((value, axis) => value >= upper[axis])) return whole;
        return referenceFactory.readGeoTiffWindow(bytes, { ...envelope, lower, upper }).catch(() => whole);
      },
    },
    shows: async (factory) => samplesOf(await factory.readGeoTiffWindow(tiff(), { lower: [0, 0], upper: [12, 20] })),
  },
  {
    name: 'a tin throws for a position inside its envelope but off its triangles',
    fails: 'tin/edge-arguments',
    factory: replacing(TIN, (coverage) =>
      methods(EVALUATIONS, (name) => (position, ...rest) => {
        const result = coverage[name](position, ...rest);
        if (coverage.locate(position).length > 0) return result;
        throw failure('PointOutsideCoverageError', 'The position is on no triangle.');
      }),
    ),
    shows: (factory) => outcome(() => factory[TIN]({ crs: UTM, points: CORNERS }).evaluate([90, 90])),
  },
  {
    name: 'resampling by sum is the average times the ratio of cell areas, so partly filled cells get too much',
    fails: 'processing/sum',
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
    name: 'zonal statistics ignore the quantiles option',
    fails: 'processing/quantiles',
    factory: {
      zonalStatistics: (coverage, zone, options) =>
        referenceFactory.zonalStatistics(coverage, zone, options && { ...options, quantiles: undefined }),
    },
    shows(factory) {
      const options = { weighting: 'centre', quantiles: [0.5] };
      return factory.zonalStatistics(raster(factory, [1, 2, 3, 4]), box(-5, -5, 15, 15), options);
    },
  },
];
