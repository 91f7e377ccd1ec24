import {
  BLOCK_WRITES,
  WHOLE,
  affine,
  band,
  boundsOf,
  evaluatingAs,
  grid,
  mapBands,
  methods,
  outcome,
  override,
  referenceFactory,
  replacing,
  samplesOf,
  sizeOf,
  failure,
} from '../ordinary/plumbing.mjs';

/** Packed reads in the layout that `change` gives, where it gives one. */
const packingAs = (change) =>
  replacing('createGridCoverage', (coverage, description) => ({
    getPackedDataBlock(range) {
      const changed = change(coverage.gridPacking, description);
      if (!changed) return coverage.getPackedDataBlock(range);
      const samples = samplesOf(coverage);
      const current = mapBands(description, (each, index) => ({
        ...each,
        values: samples.filter((_, i) => i % description.bands.length === index),
      }));
      const gridPacking = { ...coverage.gridPacking, ...changed };
      return referenceFactory.createGridCoverage({ ...current, gridPacking }).getPackedDataBlock(range);
    },
  }));

/** Rasters that evaluate with changed categories. */
const categorisingAs = (change) => ({
  createGridCoverage(description) {
    if (!description.bands.some((each) => each.categories)) return referenceFactory.createGridCoverage(description);
    const changeBand = (each) =>
      each.categories ? { ...each, categories: each.categories.map((one) => change(one, each, description)) } : each;
    return evaluatingAs((given) => mapBands(given, changeBand)).createGridCoverage(description);
  },
});

const packing = (parts) => ({
  byteInValuePacking: 'wkb-ndr',
  valueInBytePacking: 'hi-bit-first',
  bandPacking: 0,
  ...parts,
});

export default [
  {
    name: 'a block of floats refuses a sample of nan as one that does not fit exactly',
    factory: replacing('createGridCoverage', (coverage) => ({
      getDataBlockAsFloat(range, destination) {
        if (coverage.getDataBlockAsFloat(range).some(Number.isNaN))
          throw failure('CannotEvaluateError', 'NaN does not fit a float exactly.');
        return coverage.getDataBlockAsFloat(range, destination);
      },
    })),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ dataType: 'float32', bands: [band([1, NaN, 3, 4])] }));
      return outcome(() => [...raster.getDataBlockAsFloat(WHOLE)]);
    },
  },
  {
    name: 'a packed block that should be interleaved by line is read band after band',
    factory: packingAs(({ bandPacking }, { extent }) => bandPacking === 1 && { bandPacking: extent.low.length }),
    shows(factory) {
      const bands = [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })];
      const description = grid({ dataType: 'uint8', bands, gridPacking: packing({ bandPacking: 1 }) });
      return [...factory.createGridCoverage(description).getPackedDataBlock(WHOLE)];
    },
  },
  {
    name: 'a packed read puts the first small sample in the highest bits whatever the packing says',
    factory: packingAs(
      ({ valueInBytePacking }) => valueInBytePacking === 'lo-bit-first' && { valueInBytePacking: 'hi-bit-first' },
    ),
    shows(factory) {
      const gridPacking = packing({ valueInBytePacking: 'lo-bit-first' });
      const description = grid({ dataType: 'uint8', bands: [band([1, 2, 3, 4], { bits: 4 })], gridPacking });
      return [...factory.createGridCoverage(description).getPackedDataBlock(WHOLE)];
    },
  },
  {
    name: 'a write that meets a value which does not fit leaves the rows before it written',
    factory: replacing('createGridCoverage', (coverage) =>
      methods(BLOCK_WRITES, (name) => (range, values) => {
        try {
          coverage[name](range, values);
        } catch (error) {
          if (error.name !== 'RangeError') throw error;
          const size = sizeOf(range);
          const total = size.reduce((product, length) => product * length, coverage.numSampleDimensions);
          if (values.length < total) throw error;
          const width = total / size.at(-1);
          const all = Array.from(values);
          for (let row = 0; row < size.at(-1); row++) {
            const index = range.low.at(-1) + row;
            const line = { low: range.low.with(-1, index), high: range.high.with(-1, index) };
            coverage[name](line, all.slice(row * width, (row + 1) * width));
          }
          throw error;
        }
      }),
    ),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ editable: true }));
      return [outcome(() => raster.setDataBlockAsDouble(WHOLE, [5, 6, 7, 1e6])), samplesOf(raster)];
    },
  },
  {
    name: 'evaluation leaves the greatest sample of a range out of its category',
    factory: categorisingAs((category, _, { dataType }) => {
      const [least, greatest] = category.range;
      if (least === greatest || !Number.isFinite(greatest)) return category;
      const step = dataType.startsWith('float') ? Math.max(1, Math.abs(greatest)) * 2e-7 : 1;
      return { ...category, range: [least, Math.max(least, greatest - step)] };
    }),
    shows(factory) {
      const categories = [{ name: 'cloud', range: [3, 4], kind: 'no-data' }];
      return factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { categories })] })).evaluate([10, 10]);
    },
  },
  {
    name: 'a raster accepts two bands of one name and numbers the later one',
    factory: {
      createGridCoverage: (description) =>
        referenceFactory.createGridCoverage(
          mapBands(description, (each, index, bands) =>
            bands.findIndex(({ name }) => name === each.name) < index
              ? { ...each, name: `${each.name}_${index}` }
              : each,
          ),
        ),
    },
    shows(factory) {
      const bands = [band([1, 2, 3, 4]), band([5, 6, 7, 8])];
      return outcome(() => factory.createGridCoverage(grid({ bands })).numSampleDimensions);
    },
  },
  {
    name: 'metadata is looked up in a plain object, so that inherited names are found',
    factory: replacing('createGridCoverage', (coverage) => ({
      getMetadataValue: (name) =>
        name in {} && !coverage.metadataNames.includes(name) ? String({}[name]) : coverage.getMetadataValue(name),
    })),
    shows: (factory) => outcome(() => factory.createGridCoverage(grid()).getMetadataValue('constructor')),
  },
  {
    name: 'a category with a scale of its own and no offset is evaluated with the offset of the band',
    factory: categorisingAs((category, { offset }) =>
      category.scale !== undefined && category.offset === undefined && offset ? { ...category, offset } : category,
    ),
    shows(factory) {
      const meaning = { offset: 100, categories: [{ name: 'low', range: [1, 2], scale: 2 }] };
      return factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], meaning)] })).evaluate([0, 0]);
    },
  },
  {
    name: 'the envelope of a rotated raster is taken from two opposite corners',
    factory: replacing('createGridCoverage', (coverage, { gridToCRS: matrix }) => {
      if (matrix.every((row) => row.slice(0, -1).filter(Boolean).length <= 1)) return {};
      const { extent, gridToCRS } = coverage.gridGeometry;
      const corners = [extent.low.map((index) => index - 0.5), extent.high.map((index) => index + 0.5)];
      const envelope = override(coverage.envelope, boundsOf(corners.map((corner) => gridToCRS.transform(corner))));
      return { envelope, domainExtents: coverage.domainExtents.map((each) => ({ ...each, envelope })) };
    }),
    shows: (factory) => factory.createGridCoverage(grid({ gridToCRS: affine([8, -6, 0], [6, 8, 0]) })).envelope.lower,
  },
];
