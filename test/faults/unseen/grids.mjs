import {
  affine,
  BLOCK_WRITES,
  band,
  changing,
  counting,
  disguising,
  extentOf,
  FOUR_TILES,
  failure,
  grid,
  mapBands,
  methods,
  outcome,
  override,
  referenceFactory,
  replacing,
  sized,
  sizeOf,
  UTM,
  WHOLE,
} from '../ordinary/plumbing.mjs';

/** Rasters, and their overviews, with the members that `replace` gives. */
function rasters(replace) {
  const members = (raster, description) => ({
    getOverview(index) {
      const overview = raster.getOverview(index);
      return override(overview, members(overview, description));
    },
    ...replace(raster, description),
  });
  return replacing('createGridCoverage', members);
}

function geometries(method, replace) {
  const members = (geometry) =>
    Object.assign(replace(geometry), {
      subGrid(area) {
        const part = geometry.subGrid(area);
        return override(part, members(part));
      },
    });
  return replacing(method, members);
}

const product = (numbers) => numbers.reduce((total, number) => total * number, 1);
const cellAt = (extent, index) =>
  sizeOf(extent).map((size, axis, sizes) => {
    return extent.low[axis] + (Math.floor(index / product(sizes.slice(0, axis))) % size);
  });
const indicesOf = (objects) => Array.from(objects, (object) => object.gridCoordinates);
const squares = (interpolation) =>
  grid({ extent: extentOf(4, 4), bands: [band(counting(16).map((i) => (i % 4) ** 2))], interpolation });
const hexagons = (x, y) => grid({ gridToCRS: affine([10, x, 0], [0, y, 0]) });
const records = (length) => counting(length).map((v) => ({ v }));
const image = (factory) =>
  factory.createImage({
    ...FOUR_TILES,
    dataType: 'uint8',
    bands: [counting(16), counting(16).map((i) => i + 100)],
  });
const iterating = (change) => ({
  createPixelIterator: (source, options) => referenceFactory.createPixelIterator(source, options && change(options)),
});

export default [
  {
    name: 'an rgb palette loses its fourth component, the opacity',
    factory: changing('createGridCoverage', (description) =>
      mapBands(description, (each) =>
        each.palette && (each.paletteInterpretation ?? 'rgb') === 'rgb'
          ? { ...each, palette: each.palette.map((colour) => colour.slice(0, 3)) }
          : each,
      ),
    ),
    shows(factory) {
      const bands = [
        band([0, 1, 1, 0], {
          palette: [
            [255, 0, 0, 128],
            [0, 0, 255, 255],
          ],
        }),
      ];
      return factory.createGridCoverage(grid({ dataType: 'uint8', bands })).getSampleDimension(0).palette;
    },
  },
  {
    name: 'a block of booleans is false for negative samples',
    factory: rasters((raster) => ({
      getDataBlockAsBoolean(range, destination) {
        const result = raster.getDataBlockAsBoolean(range, destination);
        for (const [i, sample] of raster.getDataBlockAsDouble(range).entries()) if (sample < 0) result[i] = false;
        return result;
      },
    })),
    shows: (factory) => factory.createGridCoverage(grid({ bands: [band([-1, 0, 1, 2])] })).getDataBlockAsBoolean(WHOLE),
  },
  {
    name: 'the inverse of a raster compares the value with stored samples, without scale and offset',
    factory: rasters((raster, { bands }) => ({
      evaluateInverse(value) {
        const wanted = { ...value };
        for (const { name, scale = 1, offset = 0 } of bands)
          if (typeof wanted[name] === 'number') wanted[name] = wanted[name] * scale + offset;
        return raster.evaluateInverse(wanted);
      },
    })),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ bands: [band([1, 2, 3, 4], { scale: 2 })] }));
      return indicesOf(raster.evaluateInverse({ v: 4 }));
    },
  },
  {
    name: 'metadata is looked up without regard to case',
    factory: rasters((raster) => ({
      getMetadataValue: (name) =>
        raster.getMetadataValue(
          raster.metadataNames.findLast((known) => known.toLowerCase() === String(name).toLowerCase()) ?? name,
        ),
    })),
    shows: (factory) =>
      outcome(() => factory.createGridCoverage(grid({ metadata: { sensor: 'a' } })).getMetadataValue('SENSOR')),
  },
  {
    name: 'a write that meets a value that does not fit leaves the cells before it written',
    factory: rasters((raster) =>
      methods(BLOCK_WRITES, (name) => (range, values) => {
        try {
          raster[name](range, values);
        } catch (error) {
          if (error.name !== 'RangeError') throw error;
          const width = raster.numSampleDimensions;
          const cells = product(sizeOf(range));
          if (values.length < cells * width) throw error;
          const all = Array.from(values);
          for (let i = 0; i < cells; i++) {
            const cell = cellAt(range, i);
            raster[name]({ low: cell, high: cell }, all.slice(i * width, (i + 1) * width));
          }
          throw error;
        }
      }),
    ),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ editable: true }));
      const result = outcome(() => raster.setDataBlockAsDouble(WHOLE, [7, 8, 1e6, 9]));
      return [result, ...raster.getDataBlockAsDouble(WHOLE)];
    },
  },
  {
    name: 'a block of shorts wraps large uint16 samples to negative numbers',
    factory: rasters((raster, { dataType }) => ({
      getDataBlockAsShort(range, destination) {
        try {
          return raster.getDataBlockAsShort(range, destination);
        } catch (error) {
          if (dataType !== 'uint16' || error.name !== 'CannotEvaluateError') throw error;
          const samples = raster.getDataBlockAsDouble(range);
          const result = destination ?? new Int16Array(samples.length);
          result.set(samples);
          return result;
        }
      },
    })),
    shows(factory) {
      const raster = factory.createGridCoverage(grid({ dataType: 'uint16', bands: [band([1, 2, 3, 40000])] }));
      return outcome(() => [...raster.getDataBlockAsShort(WHOLE)]);
    },
  },
  {
    name: 'an overview counts itself as the first of its own overviews',
    factory: replacing('createGridCoverage', (raster) => {
      const overviewAt = (index) => {
        const overview = raster.getOverview(index);
        return override(overview, {
          numOverviews: overview.numOverviews + 1,
          getOverview: (next) => (next < 0 ? overview.getOverview(next) : overviewAt(index + next)),
          getOverviewGridGeometry: (next) => raster.getOverviewGridGeometry(next < 0 ? next : index + next),
        });
      };
      return { getOverview: overviewAt };
    }),
    shows: (factory) =>
      factory.createGridCoverage(grid({ overviews: [{ size: [1, 1], bands: [[2]] }] })).getOverview(0).numOverviews,
  },
  {
    name: 'evaluating many positions of a raster leaves what the destination held for those outside',
    factory: rasters((raster) => ({
      evaluateMany(coordinates, destination) {
        const before = destination?.slice();
        const result = raster.evaluateMany(coordinates, destination);
        const dimension = raster.envelope.lower.length;
        const width = raster.numSampleDimensions;
        for (let i = 0; before && i * dimension < coordinates.length; i++) {
          if (!Number.isNaN(result[i * width])) continue;
          const position = [...coordinates.slice(i * dimension, (i + 1) * dimension)];
          if (outcome(() => raster.evaluate(position)) === 'PointOutsideCoverageError')
            result.set(before.subarray(i * width, (i + 1) * width), i * width);
        }
        return result;
      },
    })),
    shows: (factory) => [
      ...factory.createGridCoverage(grid()).evaluateMany(Float64Array.of(0, 0, 99, 99), Float64Array.of(7, 7)),
    ],
  },
  {
    name: 'a grid point beyond the end of a row is taken from the next row',
    factory: replacing('createDiscreteGridPointCoverage', (coverage, { extent }) => ({
      point(coordinates) {
        const sizes = sizeOf(extent);
        if (coordinates.length !== sizes.length || !coordinates.every(Number.isInteger))
          return coverage.point(coordinates);
        const index = coordinates.reduce((sum, at, k) => sum + (at - extent.low[k]) * product(sizes.slice(0, k)), 0);
        return coverage.point(index >= 0 && index < product(sizes) ? cellAt(extent, index) : coordinates);
      },
    })),
    shows: (factory) => outcome(() => factory.createDiscreteGridPointCoverage(grid()).point([2, 0]).value),
  },
  {
    name: 'the inverse of grid points gives those that have any of the values, not all of them',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      evaluateInverse(value) {
        const found = coverage.evaluateInverse(value);
        const wanted = Object.entries(value);
        if (wanted.length < 2) return found;
        const matches = wanted.flatMap(([name, each]) => indicesOf(coverage.evaluateInverse({ [name]: each })));
        const keys = new Set(matches.map(String));
        return sized([...coverage.domainElements].filter((point) => keys.has(String(point.gridCoordinates))));
      },
    })),
    shows(factory) {
      const bands = [band([1, 1, 2, 2]), band([5, 6, 5, 6], { name: 'w' })];
      return indicesOf(factory.createDiscreteGridPointCoverage(grid({ bands })).evaluateInverse({ v: 1, w: 5 }));
    },
  },
  {
    name: 'a value cell interpolates bilinearly whatever the method of its coverage',
    factory: replacing('createContinuousQuadrilateralGridCoverage', (coverage, description) => {
      if (coverage.interpolationMethod === 'bilinear') return {};
      const other = referenceFactory.createContinuousQuadrilateralGridCoverage({
        ...description,
        interpolation: 'bilinear',
      });
      const joined = (cell, twin) => override(cell, { interpolate: (position) => twin.interpolate(position) });
      return {
        locate(position) {
          const twins = other.locate(position);
          return coverage.locate(position).map((cell, i) => joined(cell, twins[i]));
        },
        elements: {
          size: coverage.elements.size,
          *[Symbol.iterator]() {
            const twins = other.elements[Symbol.iterator]();
            for (const cell of coverage.elements) yield joined(cell, twins.next().value);
          },
        },
      };
    }),
    shows: (factory) =>
      factory.createContinuousQuadrilateralGridCoverage(squares('bicubic')).locate([15, 15])[0].interpolate([15, 15]),
  },
  {
    name: 'a biquadratic surface is computed bilinearly',
    factory: disguising(
      'createContinuousQuadrilateralGridCoverage',
      (description) => description.interpolation === 'biquadratic' && { ...description, interpolation: 'bilinear' },
      ['interpolationMethod'],
    ),
    shows: (factory) => factory.createContinuousQuadrilateralGridCoverage(squares('biquadratic')).evaluate([14, 14]),
  },
  {
    name: 'a position on a grid line is located in only one cell',
    factory: replacing('createContinuousQuadrilateralGridCoverage', (coverage) => ({
      locate: (position) => coverage.locate(position).slice(-1),
    })),
    shows: (factory) => factory.createContinuousQuadrilateralGridCoverage(squares('bilinear')).locate([10, 15]).length,
  },
  {
    name: 'a hexagonal grid whose steps are 120 degrees apart is refused',
    factory: replacing('createHexagonalGridCoverage', (_, { gridToCRS: [[a, b], [c, d]] }) => {
      if (a * b + c * d < 0) throw failure('InvalidGridGeometryError', 'The steps must be 60° apart.');
      return {};
    }),
    shows: (factory) =>
      outcome(() => factory.createHexagonalGridCoverage(hexagons(-5, 5 * Math.sqrt(3))).evaluate([9, 1])),
  },
  {
    name: 'a hexagonal grid with unequal steps is accepted, and the first length is used for both',
    factory: changing('createHexagonalGridCoverage', (description) => {
      if (description.gridToCRS.length !== 3) return description;
      const [[a, b, x], [c, d, y], last] = description.gridToCRS;
      const ratio = Math.hypot(a, c) / Math.hypot(b, d);
      if (!Number.isFinite(ratio) || Math.abs(ratio - 1) < 1e-6) return description;
      return { ...description, gridToCRS: [[a, b * ratio, x], [c, d * ratio, y], last] };
    }),
    shows: (factory) => outcome(() => factory.createHexagonalGridCoverage(hexagons(10, 10 * Math.sqrt(3))).list().size),
  },
  {
    name: 'the offset vectors of a rectified grid are the rows of its matrix, not the columns',
    factory: replacing('createRectifiedGrid', ({ offsetVectors }) => ({
      offsetVectors: offsetVectors[0].map((_, axis) => offsetVectors.map((vector) => vector[axis])),
    })),
    shows: (factory) =>
      factory.createRectifiedGrid({ crs: UTM, extent: WHOLE, gridToCRS: affine([8, -6, 0], [6, 8, 0]) }).offsetVectors,
  },
  {
    name: 'a curvilinear grid clamps indices beyond its extent',
    fails: 'discrete-grid-point/curvilinear-ends',
    factory: replacing('createReferenceableGrid', (made, { extent: { low, high } }) => ({
      transformCoordinates: (coordinates) =>
        made.transformCoordinates(coordinates.map((at, axis) => Math.min(high[axis], Math.max(low[axis], at)))),
    })),
    shows(factory) {
      const coordinates = [
        [0, 10, 1, 12],
        [0, 1, 10, 11],
      ];
      const made = factory.createReferenceableGrid({ crs: UTM, extent: WHOLE, coordinates });
      return outcome(() => made.transformCoordinates([2, 0]).coordinates);
    },
  },
  {
    name: 'a minus sign is honoured only on the fastest axis of a scan',
    factory: disguising(
      'createGridValuesMatrix',
      (description) => {
        const rule = description.sequencingRule;
        if (!rule) return undefined;
        const scanDirection = rule.scanDirection.map((name, i) => (i ? name.replace(/^-/, '') : name));
        return { ...description, sequencingRule: { ...rule, scanDirection } };
      },
      ['sequencingRule'],
    ),
    shows(factory) {
      const sequencingRule = { type: 'linear', scanDirection: ['x', '-y'] };
      return factory.createGridValuesMatrix({ extent: WHOLE, values: records(4), sequencingRule }).valueAt([0, 0]);
    },
  },
  {
    name: 'a place beyond the end of a sequence wraps round to its start',
    factory: replacing('createGridValuesMatrix', (matrix) => ({
      coordinatesAt: (index) => matrix.coordinatesAt(index > 0 ? index % matrix.values.size : index),
    })),
    shows: (factory) =>
      outcome(() => factory.createGridValuesMatrix({ extent: WHOLE, values: records(4) }).coordinatesAt(4)),
  },
  {
    name: 'a region wholly outside an image gives an empty raster',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        try {
          return made.getData(region);
        } catch (error) {
          if (error.name !== 'InvalidRangeError' || !(region.width > 0 && region.height > 0)) throw error;
          const { dataType, bands } = made.getData({ x: made.minX, y: made.minY, width: 1, height: 1 });
          return { ...region, width: 0, height: 0, dataType, bands: bands.map((samples) => samples.slice(0, 0)) };
        }
      },
    })),
    shows: (factory) => outcome(() => image(factory).getData({ x: 9, y: 0, width: 2, height: 2 }).width),
  },
  {
    name: 'the step between rows defaults to the step between columns',
    factory: iterating((options) =>
      options.xSubsampling ? { ...options, ySubsampling: options.ySubsampling ?? options.xSubsampling } : options,
    ),
    shows: (factory) => factory.createPixelIterator(image(factory), { xSubsampling: 2 }).size,
  },
  {
    name: 'moving back beyond the start of a scan stops on the first sample and reports success',
    factory: replacing('createPixelIterator', (iterator) => ({
      move: (count) =>
        iterator.move(Number.isInteger(count) && count < 0 ? Math.max(count, 0 - iterator.linearPosition) : count),
    })),
    shows(factory) {
      const iterator = factory.createPixelIterator(image(factory));
      return [iterator.move(3), iterator.move(-5), iterator.linearPosition];
    },
  },
  {
    name: 'an iterator visits the chosen bands in the order of the image',
    factory: iterating((options) =>
      options.sourceBands ? { ...options, sourceBands: options.sourceBands.toSorted((a, b) => a - b) } : options,
    ),
    shows(factory) {
      const iterator = factory.createPixelIterator(image(factory), { sourceBands: [1, 0] });
      return [iterator.next(), iterator.sampleDouble];
    },
  },
  {
    name: 'a grid is not aligned with the axes after a quarter turn',
    factory: geometries('createGridGeometry', (geometry) => ({
      get isAxisAligned() {
        if (!geometry.isAxisAligned) return false;
        const rows = (geometry.gridToCRS.matrix ?? []).slice(0, -1).map((row) => row.slice(0, -1).map(Math.abs));
        return rows.every((row, axis) => row[axis] === Math.max(...row));
      },
    })),
    shows: (factory) =>
      factory.createGridGeometry({ extent: WHOLE, gridToCRS: affine([0, -10, 0], [10, 0, 0]), anchor: 'centre' })
        .isAxisAligned,
  },
  {
    name: 'a grid geometry ignores which axes are to be reversed',
    factory: {
      createGridGeometry(parts) {
        const made = referenceFactory.createGridGeometry(parts);
        return parts.reverse ? referenceFactory.createGridGeometry({ ...parts, reverse: undefined }) : made;
      },
    },
    shows(factory) {
      const envelope = { lower: [0, 0], upper: [20, 20], crs: UTM };
      const geometry = factory.createGridGeometry({ extent: WHOLE, envelope, reverse: [false, false] });
      return geometry.gridToCRS.transform([0, 0]);
    },
  },
  {
    name: 'the axes of the system that an image spans are taken to be those of its grid',
    factory: geometries('createGridGeometry2D', (geometry) => ({
      axisDimensionX: geometry.gridDimensionX,
      axisDimensionY: geometry.gridDimensionY,
    })),
    shows(factory) {
      const envelope = { lower: [40, 10], upper: [42, 12], crs: 'EPSG:4326' };
      return factory.createGridGeometry2D({ extent: WHOLE, envelope }).axisDimensionX;
    },
  },
  {
    name: 'the nearest grid points are never marked as tied',
    factory: replacing('createDiscreteGridPointCoverage', (coverage) => ({
      find: (position, limit) =>
        coverage.find(position, limit).map((pair) => (pair.tied ? { ...pair, tied: false } : pair)),
    })),
    shows: (factory) => factory.createDiscreteGridPointCoverage(grid()).find([5, 0])[0].tied,
  },
  {
    name: 'a hexagonal grid asked for the lost-area method gives the value of the hexagon',
    factory: disguising(
      'createHexagonalGridCoverage',
      (description) =>
        description.interpolation === 'lost-area' && { ...description, interpolation: 'nearest-neighbour' },
      ['interpolationMethod'],
    ),
    shows: (factory) =>
      factory
        .createHexagonalGridCoverage({ ...hexagons(5, 5 * Math.sqrt(3)), interpolation: 'lost-area' })
        .evaluate([7, 3]),
  },
  {
    name: 'the size of a subsampled scan leaves out a last column or row that has no whole step after it',
    factory: replacing('createPixelIterator', (iterator, source, options = {}) => {
      if (options.selection || !iterator.size) return {};
      const steps = [options.xSubsampling ?? 1, options.ySubsampling ?? 1];
      if (steps.every((step) => step === 1)) return {};
      const spans = [new Set(), new Set()];
      const full = referenceFactory.createPixelIterator(source, { ...options, xSubsampling: 1, ySubsampling: 1 });
      while (full.next()) {
        spans[0].add(full.x);
        spans[1].add(full.y);
      }
      const count = (round) => product(spans.map(({ size }, axis) => round(size / steps[axis])));
      return { size: Math.round((iterator.size * count(Math.floor)) / count(Math.ceil)) };
    }),
    shows: (factory) => factory.createPixelIterator(image(factory), { xSubsampling: 3 }).size,
  },
  {
    name: 'a transform that comes without its anchor is taken to give the centres of cells',
    factory: changing('createGridGeometry', (parts) =>
      parts.gridToCRS && !parts.anchor ? { ...parts, anchor: 'centre' } : parts,
    ),
    shows: (factory) =>
      outcome(() => factory.createGridGeometry({ extent: WHOLE, gridToCRS: grid().gridToCRS }).dimension),
  },
];
