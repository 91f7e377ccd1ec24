import {
  BLOCK_WRITES,
  band,
  counting,
  grid,
  methods,
  outcome,
  override,
  referenceFactory,
  replacing,
  sizeOf,
  WHOLE,
} from './plumbing.mjs';

const raster = (replace) => replacing('createGridCoverage', replace);
const pyramid = (parts) =>
  grid({
    extent: { low: [0, 0], high: [3, 2] },
    bands: [band(counting(12))],
    overviews: [
      { size: [2, 2], bands: [[10, 20, 30, 40]] },
      { size: [1, 1], bands: [[25]] },
    ],
    ...parts,
  });

export default [
  {
    name: 'a write checks each row as it goes, so the rows before a bad value stay written',
    fails: 'data-block/every-write-is-checked',
    factory: raster((coverage, { bands }) =>
      methods(BLOCK_WRITES, (name) => (range, values) => {
        try {
          coverage[name](range, values);
        } catch (error) {
          if (error.name !== 'RangeError' || range.low.length !== 2) throw error;
          const [width, height] = sizeOf(range);
          const stride = width * bands.length;
          for (let row = 0; row < height && values.length >= stride * height; row++) {
            const line = { low: range.low.with(1, range.low[1] + row), high: range.high.with(1, range.low[1] + row) };
            coverage[name](line, Array.from(values).slice(row * stride, (row + 1) * stride));
          }
          throw error;
        }
      }),
    ),
    shows: async (factory) => {
      const coverage = factory.createGridCoverage(grid({ editable: true }));
      outcome(() => coverage.setDataBlockAsDouble(WHOLE, [9, 9, 9, 1e6]));
      return [...coverage.getDataBlockAsDouble(WHOLE)];
    },
  },
  {
    name: 'a packed write reads from the start of the buffer and ignores the offset of the view',
    fails: 'data-block/set-packed',
    factory: raster((coverage) => ({
      setPackedDataBlock: (range, bytes) =>
        coverage.setPackedDataBlock(range, new Uint8Array(bytes.buffer, 0, bytes.length)),
    })),
    shows: async (factory) => {
      const coverage = factory.createGridCoverage(grid({ editable: true, dataType: 'uint8' }));
      coverage.setPackedDataBlock(WHOLE, Uint8Array.from(counting(8)).subarray(4));
      return [...coverage.getDataBlockAsDouble(WHOLE)];
    },
  },
  {
    name: 'a block of floats rounds 32-bit integers without complaint',
    fails: 'data-block/narrow-reads',
    factory: raster((coverage, { dataType }) => ({
      getDataBlockAsFloat(range, destination) {
        try {
          return coverage.getDataBlockAsFloat(range, destination);
        } catch (error) {
          if (error.name !== 'CannotEvaluateError' || dataType === 'float64') throw error;
          const samples = coverage.getDataBlockAsDouble(range);
          const result = destination ?? new Float32Array(samples.length);
          result.set(samples);
          return result;
        }
      },
    })),
    shows: async (factory) =>
      outcome(() => [
        ...factory
          .createGridCoverage(grid({ dataType: 'int32', bands: [band([16777217, 2, 3, 4])] }))
          .getDataBlockAsFloat(WHOLE),
      ]),
  },
  {
    name: 'bands that should interleave by line are packed one after the other',
    fails: 'data-block/packed-bits',
    factory: {
      createGridCoverage(description) {
        const coverage = referenceFactory.createGridCoverage(description);
        const { gridPacking, extent } = description;
        if (gridPacking?.bandPacking !== 1) return coverage;
        const planar = referenceFactory.createGridCoverage({
          ...description,
          gridPacking: { ...gridPacking, bandPacking: extent.low.length },
        });
        return override(planar, { gridPacking: coverage.gridPacking });
      },
    },
    shows: async (factory) => {
      const gridPacking = { byteInValuePacking: 'wkb-ndr', valueInBytePacking: 'hi-bit-first', bandPacking: 1 };
      const bands = [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })];
      return [...factory.createGridCoverage(grid({ dataType: 'uint8', gridPacking, bands })).getPackedDataBlock(WHOLE)];
    },
  },
  {
    name: 'a packed write does not clear the cache of the last record evaluated',
    fails: 'data-block/every-write-is-seen',
    factory: raster((coverage) => {
      let last;
      return {
        evaluate(position, fields) {
          const records = coverage.evaluate(position, fields);
          const key = JSON.stringify([position, fields]);
          if (last?.key !== key) last = { key, records };
          return last.records.map((record) => ({ ...record }));
        },
        ...methods(BLOCK_WRITES, (name) => (range, values) => {
          last = undefined;
          coverage[name](range, values);
        }),
      };
    }),
    shows: async (factory) => {
      const coverage = factory.createGridCoverage(grid({ editable: true, dataType: 'uint8' }));
      coverage.evaluate([0, 0]);
      coverage.setPackedDataBlock(WHOLE, Uint8Array.of(9, 9, 9, 9));
      return coverage.evaluate([0, 0]);
    },
  },
  {
    name: 'overviews forget the no-data value',
    fails: 'overview/meaning',
    factory: raster((coverage, description) => ({
      getOverview(index) {
        const overview = coverage.getOverview(index);
        if (description.bands.every(({ noData }) => noData === undefined)) return overview;
        const bands = description.bands.map((each) => ({ ...each, noData: undefined }));
        return referenceFactory.createGridCoverage({ ...description, bands }).getOverview(index);
      },
    })),
    shows: async (factory) =>
      factory
        .createGridCoverage(pyramid({ bands: [band(counting(12), { noData: 10 })] }))
        .getOverview(0)
        .evaluate([0, 0]),
  },
  {
    name: 'an overview is laid out with the shrinking factor of its columns along its rows too',
    fails: 'overview/grid-geometry',
    factory: raster((coverage, { extent, crs }) => {
      if (extent.low.length !== 2) return {};
      const getOverviewGridGeometry = (index) => {
        const geometry = coverage.getOverviewGridGeometry(index);
        const [across, down] = sizeOf(geometry.extent).map((size, axis) => sizeOf(extent)[axis] / size);
        if (across === down) return geometry;
        const stretch = across / down;
        const edge = geometry.extent.low[1] - 0.5;
        const gridToCRS = geometry.gridToCRS.matrix.map(([a, b, c]) => [a, b * stretch, c + b * edge * (1 - stretch)]);
        return referenceFactory.createGridGeometry({ crs, extent: geometry.extent, gridToCRS, anchor: 'centre' });
      };
      return { getOverviewGridGeometry };
    }),
    shows: async (factory) =>
      factory.createGridCoverage(pyramid()).getOverviewGridGeometry(0).gridToCRS.transform([1, 1]),
  },
];
