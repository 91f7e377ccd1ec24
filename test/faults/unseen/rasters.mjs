import {
  affine, band, BLOCK_WRITES, counting, disguising, evaluatingAs, extentOf, grid, mapBands, methods, moving,
  northFirst, outcome, override, referenceFactory, replacing, samplesOf, sizeOf, WHOLE,
} from './plumbing.mjs';

const raster = (replace) => replacing('createGridCoverage', replace);

export default [
  {
    name: 'evaluating many positions leaves the old content of the destination for those outside',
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
            result.set(before.slice(i * width, (i + 1) * width), i * width);
        }
        return result;
      },
    })),
    shows: (factory) => [
      ...factory.createGridCoverage(grid()).evaluateMany(Float64Array.of(0, 0, 99, 0), Float64Array.of(7, 7)),
    ],
  },
  {
    name: 'a raster remembers the record at the last position evaluated, even after a write',
    factory: raster((coverage) => {
      let last;
      return {
        evaluate(position, fields) {
          const records = coverage.evaluate(position, fields);
          const key = JSON.stringify([position, fields]);
          if (last?.key !== key) last = { key, records };
          return last.records.map((record) => ({ ...record }));
        },
      };
    }),
    shows(factory) {
      const coverage = factory.createGridCoverage(grid({ editable: true }));
      coverage.evaluate([0, 0]);
      coverage.setDataBlockAsShort(WHOLE, [5, 6, 7, 8]);
      return coverage.evaluate([0, 0]);
    },
  },
  {
    name: 'a block write that is refused for one value has already written the rows before it',
    factory: raster((coverage) =>
      methods(BLOCK_WRITES, (name) => (range, values) => {
        try {
          coverage[name](range, values);
        } catch (error) {
          if (error.name !== 'RangeError') throw error;
          const size = sizeOf(range);
          const rows = size.pop();
          const length = size.reduce((product, n) => product * n, coverage.numSampleDimensions);
          const all = Array.from(values);
          for (let row = 0; all.length >= rows * length && row < rows; row++) {
            const index = range.low.at(-1) + row;
            const part = { low: range.low.with(-1, index), high: range.high.with(-1, index) };
            if (outcome(() => coverage[name](part, all.slice(row * length, (row + 1) * length)))) break;
          }
          throw error;
        }
      }),
    ),
    shows(factory) {
      const coverage = factory.createGridCoverage(grid({ editable: true }));
      return [outcome(() => coverage.setDataBlockAsDouble(WHOLE, [5, 6, 7, 70000])), samplesOf(coverage)];
    },
  },
  {
    name: 'packed blocks that should interleave by line are laid out band after band',
    factory: disguising(
      'createGridCoverage',
      (description) =>
        description.gridPacking?.bandPacking === 1 && {
          ...description,
          gridPacking: { ...description.gridPacking, bandPacking: description.extent.low.length },
        },
      ['gridPacking'],
    ),
    shows(factory) {
      const coverage = factory.createGridCoverage(
        grid({
          dataType: 'uint8',
          bands: [band([1, 2, 3, 4]), band([5, 6, 7, 8], { name: 'w' })],
          gridPacking: { byteInValuePacking: 'wkb-ndr', valueInBytePacking: 'hi-bit-first', bandPacking: 1 },
        }),
      );
      return [...coverage.getPackedDataBlock(WHOLE)];
    },
  },
  {
    name: 'the grid of an overview has cells that are a whole multiple of the full cells, and so misses the envelope',
    factory: raster((coverage) => ({
      getOverviewGridGeometry(index) {
        const geometry = coverage.getOverviewGridGeometry(index);
        const { extent } = geometry;
        const full = sizeOf(coverage.gridGeometry.extent);
        const stretch = sizeOf(extent).map((n, axis) => Math.round(full[axis] / n) / (full[axis] / n));
        if (stretch.every((factor) => factor === 1)) return geometry;
        const gridToCRS = geometry.gridToCRS.matrix.map((row) => [
          ...stretch.map((factor, axis) => row[axis] * factor),
          stretch.reduce((sum, factor, axis) => sum + row[axis] * (1 - factor) * (extent.low[axis] - 0.5), row.at(-1)),
        ]);
        return referenceFactory.createGridGeometry({ crs: coverage.crs, extent, gridToCRS, anchor: 'centre' });
      },
    })),
    shows: (factory) =>
      factory
        .createGridCoverage(
          grid({
            extent: extentOf(5, 4),
            bands: [band(counting(20))],
            overviews: [{ size: [3, 2], bands: [counting(6)] }],
          }),
        )
        .getOverviewGridGeometry(0)
        .gridToCRS.transform([2, 1]),
  },
  {
    name: 'evaluation compares the no-data value of a float32 band in double precision',
    factory: evaluatingAs((description) =>
      mapBands(description, (each) =>
        description.dataType === 'float32' && Number.isFinite(each.noData) && Math.fround(each.noData) !== each.noData
          ? { ...each, noData: undefined }
          : each,
      ),
    ),
    shows: (factory) =>
      factory
        .createGridCoverage(
          grid({ dataType: 'float32', bands: [band(Float32Array.of(-999.9, 2, 3, 4), { noData: -999.9 })] }),
        )
        .evaluate([0, 0]),
  },
  {
    name: 'a category with a scale of its own still takes the offset of its band',
    factory: evaluatingAs((description) =>
      mapBands(description, (each) => {
        if (!each.categories || !each.offset) return each;
        const inherit = (category) => (category.scale === undefined ? category : { offset: each.offset, ...category });
        return { ...each, categories: each.categories.map(inherit) };
      }),
    ),
    shows(factory) {
      const categories = [{ name: 'depth', range: [1, 9], scale: 2 }];
      const bands = [band([1, 2, 3, 4], { offset: 100, categories })];
      return factory.createGridCoverage(grid({ bands })).evaluate([10, 0]);
    },
  },
  {
    name: 'a longitude east of a raster is wrapped into it, but one west of it is not',
    factory: raster((coverage) => {
      if (coverage.crs.kind !== 'geographic') return {};
      const [longitude, latitude] = northFirst(coverage.crs) ? [1, 0] : [0, 1];
      const { lower, upper } = coverage.envelope;
      return moving(coverage, (position) =>
        position[longitude] < lower[longitude] - 1e-6 ? position.with(latitude, upper[latitude] + 1) : position,
      );
    }),
    shows(factory) {
      const description = grid({ crs: 'OGC:CRS84', gridToCRS: affine([180, 0, 90], [0, -90, 45]) });
      return outcome(() => factory.createGridCoverage(description).evaluate([-90, 45]));
    },
  },
  {
    name: 'a block read as booleans gives false for negative samples',
    factory: raster((coverage) => ({
      getDataBlockAsBoolean(range, destination) {
        const result = coverage.getDataBlockAsBoolean(range, destination);
        for (const [i, sample] of coverage.getDataBlockAsDouble(range).entries()) if (sample < 0) result[i] = false;
        return result;
      },
    })),
    shows: (factory) => factory.createGridCoverage(grid({ bands: [band([-1, 0, 3, 4])] })).getDataBlockAsBoolean(WHOLE),
  },
  {
    name: 'a rendering whose width follows from its height uses the aspect ratio upside down',
    factory: raster((coverage) => ({
      getRenderableImage(...axes) {
        const image = coverage.getRenderableImage(...axes);
        return override(image, {
          createScaledRendering(width, height) {
            const picture = image.createScaledRendering(width, height);
            if (width !== 0 || height === 0) return picture;
            return image.createScaledRendering(Math.max(1, Math.round((height * height) / picture.width)), height);
          },
        });
      },
    })),
    shows: (factory) =>
      factory
        .createGridCoverage(grid({ extent: extentOf(4, 2), bands: [band(counting(8))] }))
        .getRenderableImage()
        .createScaledRendering(0, 10).width,
  },
];
