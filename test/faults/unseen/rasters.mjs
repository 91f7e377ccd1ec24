import {
  affine,
  BLOCK_WRITES,
  band,
  distance,
  evaluatingAs,
  grid,
  mapBands,
  methods,
  outcome,
  override,
  plain,
  replacing,
  samplesOf,
  sizeOf,
  WHOLE,
} from '../ordinary/plumbing.mjs';

const raster = (replace) => replacing('createGridCoverage', replace);
const pictures = (replace) =>
  raster((coverage) => ({
    getRenderableImage(...axes) {
      const image = coverage.getRenderableImage(...axes);
      return override(image, replace(image));
    },
  }));
const isClass = ({ kind, scale, offset }) => (kind ? kind === 'class' : scale === undefined && offset === undefined);
const opaque = ({ width, height, data }) => ({
  width,
  height,
  data: data.map((value, i) => (i % 4 === 3 && value === 0 ? 255 : value)),
});

function cellAt(range, index) {
  let rest = index;
  return sizeOf(range).map((size, axis) => {
    const step = rest % size;
    rest = Math.floor(rest / size);
    return range.low[axis] + step;
  });
}

export default [
  {
    name: 'a refused block write has already written the cells before the bad value',
    factory: raster((coverage, { bands }) =>
      methods(BLOCK_WRITES, (name) => (range, values) => {
        try {
          coverage[name](range, values);
        } catch (error) {
          if (error.name !== 'RangeError') throw error;
          const cells = sizeOf(range).reduce((a, b) => a * b);
          if (values.length < cells * bands.length) throw error;
          const all = Array.from(values);
          for (let i = 0; i < cells; i++) {
            const cell = cellAt(range, i);
            coverage[name]({ low: cell, high: cell }, all.slice(i * bands.length, (i + 1) * bands.length));
          }
          throw error;
        }
      }),
    ),
    shows(factory) {
      const coverage = factory.createGridCoverage(grid({ editable: true }));
      return [outcome(() => coverage.setDataBlockAsDouble(WHOLE, [7, 8, 1e6, 9])), samplesOf(coverage)];
    },
  },
  {
    name: 'selecting a raster by an envelope also gives the cells that only partly overlap it',
    factory: raster((coverage, { gridToCRS }) => ({
      select(area, period) {
        const found = coverage.select(area, period);
        if (!area?.lower || area.crs || area.lower.length !== gridToCRS.length - 1) return found;
        if (area.lower.some((value, axis) => value > area.upper[axis])) return found;
        const reach = gridToCRS.map((row) => 0.499999 * Math.max(...row.slice(0, -1).map(Math.abs)));
        const lower = area.lower.map((value, axis) => value - reach[axis]);
        return coverage.select({ lower, upper: area.upper.map((value, axis) => value + reach[axis]) }, period);
      },
    })),
    shows: (factory) => factory.createGridCoverage(grid()).select({ lower: [-5, -5], upper: [7, 7] }).size,
  },
  {
    name: 'find on a raster reports distances in cells instead of the units of the axes',
    factory: raster((coverage) => ({
      find(position, limit) {
        const found = coverage.find(position, limit);
        const at = plain(coverage, position);
        if (!at) return found;
        const cell = coverage.gridGeometry.gridToCRS.inverse().transform(at);
        return found.map((pair) => ({ ...pair, distance: distance(cell, pair.geometry.gridCoordinates) }));
      },
    })),
    shows: (factory) => factory.createGridCoverage(grid()).find([3, 4])[0].distance,
  },
  {
    name: 'a picture with a width or height of zero gets it from the inverse of the aspect ratio',
    factory: pictures((image) => ({
      createScaledRendering(width, height) {
        const right = image.createScaledRendering(width, height);
        if ((width === 0) === (height === 0)) return right;
        const other = Math.max(1, Math.round((width || height) ** 2 / (width ? right.height : right.width)));
        return image.createScaledRendering(width || other, height || other);
      },
    })),
    shows: (factory) =>
      factory
        .createGridCoverage(grid({ extent: { low: [0, 0], high: [3, 0] } }))
        .getRenderableImage()
        .createScaledRendering(8, 0).height,
  },
  {
    name: 'missing values are drawn opaque instead of transparent',
    factory: pictures((image) => ({
      createDefaultRendering: () => opaque(image.createDefaultRendering()),
      createScaledRendering: (width, height) => opaque(image.createScaledRendering(width, height)),
    })),
    shows(factory) {
      const coverage = factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { noData: 2 })] }));
      return [...coverage.getRenderableImage().createDefaultRendering().data];
    },
  },
  {
    name: 'a raster interpolates between class codes as if they were measurements',
    factory: evaluatingAs((description) =>
      mapBands(description, (each) =>
        each.categories ? { ...each, categories: each.categories.filter((category) => !isClass(category)) } : each,
      ),
    ),
    shows(factory) {
      const categories = ['water', 'grass', 'wood', 'town'].map((name, i) => ({ name, range: [i + 1, i + 1] }));
      const bands = [band([1, 2, 3, 4], { categories })];
      return factory.createGridCoverage(grid({ bands, interpolation: 'bilinear' })).evaluate([2, 3]);
    },
  },
  {
    name: 'evaluateInverse on a raster compares with the stored samples instead of the real values',
    factory: raster((coverage, { bands }) => ({
      evaluateInverse(record) {
        const real = Object.entries(record).map(([name, value]) => {
          const { scale = 1, offset = 0 } = bands.find((each) => each.name === name) ?? {};
          return [name, typeof value === 'number' ? value * scale + offset : value];
        });
        return coverage.evaluateInverse(Object.fromEntries(real));
      },
    })),
    shows: (factory) =>
      factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { scale: 10 })] })).evaluateInverse({ v: 20 }).size,
  },
  {
    name: 'an alpha of zero makes a value missing even in a band that has a no-data value',
    factory: evaluatingAs((description) => {
      const alpha = description.bands.find((each) => each.colorInterpretation === 'alpha-band');
      return mapBands(description, (each) => {
        if (!alpha || each === alpha || each.noData === undefined) return each;
        return { ...each, values: Array.from(each.values, (value, i) => (alpha.values[i] ? value : each.noData)) };
      });
    }),
    shows(factory) {
      const alpha = { name: 'a', values: [0, 255, 255, 255], colorInterpretation: 'alpha-band' };
      const bands = [band([1, 2, 3, 4], { noData: 2 }), alpha];
      return factory.createGridCoverage(grid({ dataType: 'uint8', bands })).evaluate([0, 0]);
    },
  },
  {
    name: 'the no-data values of a band leave out those of its no-data categories',
    factory: raster((coverage, { bands }) => ({
      getSampleDimension(index) {
        const dimension = coverage.getSampleDimension(index);
        const { noData, categories = [] } = bands[index];
        const ranges = categories.filter(({ kind }) => kind === 'no-data').map(({ range }) => range);
        if (ranges.length === 0) return dimension;
        const kept = (value) => value === noData || !ranges.some(([low, high]) => value >= low && value <= high);
        return override(dimension, { noDataValues: dimension.noDataValues.filter(kept) });
      },
    })),
    shows(factory) {
      const bands = [band([1, 2, 3, 4], { categories: [{ name: 'cloud', range: [3, 3], kind: 'no-data' }] })];
      return factory.createGridCoverage(grid({ bands })).getSampleDimension(0).noDataValues;
    },
  },
  {
    name: 'the envelope of a rotated raster is taken from only two opposite corners',
    factory: raster((coverage, { extent, gridToCRS }) => {
      if (gridToCRS.every((row) => row.slice(0, -1).filter(Boolean).length <= 1)) return {};
      const transform = coverage.gridGeometry.gridToCRS;
      const first = transform.transform(extent.low.map((index) => index - 0.5));
      const last = transform.transform(extent.high.map((index) => index + 0.5));
      const [lower, upper] = [Math.min, Math.max].map((pick) => first.map((value, axis) => pick(value, last[axis])));
      return { envelope: { ...coverage.envelope, lower, upper } };
    }),
    shows: (factory) => factory.createGridCoverage(grid({ gridToCRS: affine([8, -6, 0], [6, 8, 0]) })).envelope.lower,
  },
  {
    name: 'evaluateMany leaves the old contents of a given destination at positions outside the raster',
    factory: raster((coverage) => ({
      evaluateMany(coordinates, destination) {
        const before = destination?.slice();
        const result = coverage.evaluateMany(coordinates, destination);
        const dimension = coverage.envelope.lower.length;
        const width = coverage.numSampleDimensions;
        for (let i = 0; before && i * dimension < coordinates.length; i++) {
          if (!Number.isNaN(result[i * width])) continue;
          const position = [...coordinates.slice(i * dimension, (i + 1) * dimension)];
          if (outcome(() => coverage.evaluate(position)) === 'PointOutsideCoverageError')
            result.set(before.subarray(i * width, (i + 1) * width), i * width);
        }
        return result;
      },
    })),
    shows: (factory) => [
      ...factory.createGridCoverage(grid()).evaluateMany(Float64Array.of(0, 0, 99, 99), new Float64Array(2)),
    ],
  },
];
