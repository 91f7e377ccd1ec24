import { band, evaluatingAs, grid, mapBands, moving, outcome, override, replacing, sized } from './plumbing.mjs';

const raster = (replace) => replacing('createGridCoverage', replace);
const sampleDimensions = (replace) =>
  raster((coverage, { bands }) => ({
    getSampleDimension(index) {
      const dimension = coverage.getSampleDimension(index);
      return override(dimension, replace(dimension, bands[index]));
    },
  }));

export default [
  {
    name: 'halves round away from zero, so an edge at a negative index goes to the lower cell',
    fails: 'grid-evaluate/half-open-cells',
    factory: raster((coverage, { interpolation = 'nearest-neighbour', extent }) => {
      if (interpolation !== 'nearest-neighbour' || extent.low.every((low) => low >= 0)) return {};
      const { gridToCRS } = coverage.gridGeometry;
      return moving(coverage, (position) => {
        if (!position.every(Number.isFinite)) return position;
        const cell = gridToCRS.inverse().transform(position);
        const rounded = cell.map((i, axis) => (i % 1 === -0.5 && i > extent.low[axis] ? i - 0.5 : i));
        return rounded.some((i, axis) => i !== cell[axis]) ? gridToCRS.transform(rounded) : position;
      });
    }),
    shows: async (factory) =>
      factory
        .createGridCoverage(
          grid({
            extent: { low: [-1, 0], high: [0, 1] },
            gridToCRS: [
              [8, 0, 0],
              [0, 8, 0],
              [0, 0, 1],
            ],
          }),
        )
        .evaluate([-4, 0]),
  },
  {
    name: 'evaluateMany skips a position outside and leaves what the destination held',
    fails: 'grid-evaluate/many-destination',
    factory: raster((coverage) => ({
      evaluateMany(coordinates, destination) {
        const before = destination?.slice();
        const result = coverage.evaluateMany(coordinates, destination);
        const dimension = coverage.envelope.lower.length;
        const width = coverage.numSampleDimensions;
        for (let i = 0; before && i * dimension < coordinates.length; i++) {
          const position = [...coordinates.slice(i * dimension, (i + 1) * dimension)];
          if (outcome(() => coverage.evaluate(position)) === 'PointOutsideCoverageError') {
            result.set(before.subarray(i * width, (i + 1) * width), i * width);
          }
        }
        return result;
      },
    })),
    shows: async (factory) => [
      ...factory.createGridCoverage(grid()).evaluateMany(Float64Array.of(0, 0, 90, 90), new Float64Array(2)),
    ],
  },
  {
    name: 'evaluateAsBoolean asks whether a value is above zero',
    fails: 'grid-evaluate/true-is-not-zero',
    factory: raster((coverage) => ({
      evaluateAsBoolean(position, destination) {
        const result = coverage.evaluateAsBoolean(position, destination);
        for (const [i, value] of coverage.evaluateAsDouble(position).entries()) result[i] = value > 0;
        return result;
      },
    })),
    shows: async (factory) =>
      factory.createGridCoverage(grid({ bands: [band([-1, 2, 3, 4])] })).evaluateAsBoolean([0, 0]),
  },
  {
    name: 'the longitude that wraps is always the first coordinate, so it never wraps where latitude is first',
    fails: 'coverage/argument-forms',
    factory: raster((coverage) => {
      if (coverage.crs.axes[1]?.name !== 'longitude') return {};
      const { lower, upper } = coverage.envelope;
      const beyond = ([, longitude]) => longitude < lower[1] - 1e-9 || longitude > upper[1] + 1e-9;
      return moving(coverage, (position) => (beyond(position) ? position.with(0, upper[0] + 1) : position));
    }),
    shows: async (factory) => outcome(() => factory.createGridCoverage(grid({ crs: 'EPSG:4326' })).evaluate([0, 370])),
  },
  {
    name: 'a float32 sample is compared with the no-data value in double precision',
    fails: 'coverage/pairs-agree',
    factory: evaluatingAs((description) =>
      mapBands(description, (each) =>
        description.dataType === 'float32' && Math.fround(each.noData) !== each.noData
          ? { ...each, noData: undefined }
          : each,
      ),
    ),
    shows: async (factory) =>
      factory
        .createGridCoverage(grid({ dataType: 'float32', bands: [band([-999.9, 2, 3, 4], { noData: -999.9 })] }))
        .evaluate([0, 0]),
  },
  {
    name: 'only a fourth band is looked at for alpha',
    fails: 'grid-evaluate/alpha-band',
    factory: evaluatingAs((description) =>
      mapBands(description, (each, index) =>
        each.colorInterpretation === 'alpha-band' && index !== 3 ? { ...each, colorInterpretation: 'undefined' } : each,
      ),
    ),
    shows: async (factory) => {
      const bands = [
        band([1, 2, 3, 4], { colorInterpretation: 'gray-index' }),
        band([0, 255, 255, 255], { name: 'a', colorInterpretation: 'alpha-band' }),
      ];
      return factory.createGridCoverage(grid({ dataType: 'uint8', bands })).evaluate([0, 0]);
    },
  },
  {
    name: 'a category with an offset and no scale borrows the scale of its band',
    fails: 'grid-evaluate/category-scales',
    factory: evaluatingAs((description) =>
      mapBands(description, (each) => ({
        ...each,
        categories: each.categories?.map((category) =>
          category.offset === undefined ? category : { ...category, scale: category.scale ?? each.scale },
        ),
      })),
    ),
    shows: async (factory) => {
      const bands = [band([1, 2, 3, 4], { scale: 10, categories: [{ name: 'depth', range: [1, 4], offset: 100 }] })];
      return factory.createGridCoverage(grid({ bands })).evaluate([0, 0]);
    },
  },
  {
    name: 'evaluateInverse of a raster matches only the first field that it is given',
    fails: 'coverage/evaluate-inverse',
    factory: raster((coverage) => ({
      evaluateInverse(value) {
        const right = coverage.evaluateInverse(value);
        const entries = Object.entries(value);
        return entries.length < 2
          ? right
          : sized([...coverage.evaluateInverse(Object.fromEntries(entries.slice(0, 1)))]);
      },
    })),
    shows: async (factory) =>
      factory
        .createGridCoverage(grid({ bands: [band([1, 1, 2, 2]), band([5, 6, 5, 6], { name: 'w' })] }))
        .evaluateInverse({ v: 1, w: 5 }).size,
  },
  {
    name: 'the least and greatest valid samples are given with scale and offset applied',
    fails: 'sample-dimension/given-range',
    factory: sampleDimensions(({ scale, offset }, { minimum, maximum }) => ({
      ...(minimum !== undefined && { minimumValue: minimum * scale + offset }),
      ...(maximum !== undefined && { maximumValue: maximum * scale + offset }),
    })),
    shows: async (factory) =>
      factory
        .createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { minimum: 1, maximum: 4, scale: 0.5 })] }))
        .getSampleDimension(0).maximumValue,
  },
  {
    name: 'a class that spans several samples names only the first of them',
    fails: 'sample-dimension/category-names',
    factory: sampleDimensions(({ categoryNames }, { categories = [] }) => ({
      categoryNames: categoryNames.map((name, sample) =>
        categories.some(({ range }) => sample > range[0] && sample <= range[1]) ? '' : name,
      ),
    })),
    shows: async (factory) => {
      const categories = [
        { name: 'sea', range: [0, 1] },
        { name: 'land', range: [2, 4] },
      ];
      return [
        ...factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { categories })] })).getSampleDimension(0)
          .categoryNames,
      ];
    },
  },
  {
    name: 'an item of metadata whose text is empty counts as not found',
    fails: 'coverage/metadata',
    factory: raster((coverage) => ({
      getMetadataValue(name) {
        const text = coverage.getMetadataValue(name);
        if (!text)
          throw Object.assign(new Error(`No metadata is named ${name}.`), { name: 'MetadataNameNotFoundError' });
        return text;
      },
    })),
    shows: async (factory) =>
      outcome(() => factory.createGridCoverage(grid({ metadata: { note: '' } })).getMetadataValue('note')),
  },
];
