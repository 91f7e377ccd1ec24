import {
  UTM,
  WHOLE,
  affine,
  changing,
  counting,
  extentOf,
  failure,
  grid,
  methods,
  northFirst,
  outcome,
  override,
  referenceFactory,
  replacing,
  sizeOf,
  sized,
} from '../ordinary/plumbing.mjs';

const LIMITS = {
  uint8: [0, 255],
  int8: [-128, 127],
  uint16: [0, 65535],
  int16: [-32768, 32767],
  uint32: [0, 2 ** 32 - 1],
  int32: [-(2 ** 31), 2 ** 31 - 1],
};

function diagonalOnly(geometry) {
  return override(geometry, {
    get isAxisAligned() {
      if (!geometry.isAxisAligned) return false;
      const matrix = geometry.isDefined('gridToCRS') && geometry.gridToCRS.matrix;
      const onDiagonal = (row, i) => row.slice(0, -1).every((value) => Math.abs(value) <= Math.abs(row[i]));
      return !matrix || matrix.slice(0, -1).every(onDiagonal);
    },
    subGrid: (area) => diagonalOnly(geometry.subGrid(area)),
  });
}

const image = (parts) => ({
  minX: 0,
  minY: 0,
  width: 2,
  height: 2,
  tileWidth: 2,
  tileHeight: 2,
  tileGridXOffset: 0,
  tileGridYOffset: 0,
  dataType: 'uint8',
  bands: [[1, 2, 3, 4]],
  ...parts,
});
const matrix = (type, scanDirection) => ({
  extent: WHOLE,
  values: counting(4).map((v) => ({ v })),
  sequencingRule: { type, scanDirection },
});
const placed = (extent) => ({ crs: UTM, extent, gridToCRS: grid().gridToCRS });

function started(factory, description, options) {
  const iterator = factory.createPixelIterator(factory.createImage(description), options);
  iterator.next();
  return iterator;
}

export default [
  {
    name: 'a grid geometry does not take its system from its envelope',
    factory: {
      createGridGeometry(parts) {
        const geometry = referenceFactory.createGridGeometry(parts);
        if (parts.crs || !parts.envelope?.crs) return geometry;
        const without = (whole) =>
          override(whole, {
            get crs() {
              throw failure('InvalidGridGeometryError', 'The grid geometry has no system.');
            },
            isDefined: (...names) => names.length > 0 && !names.includes('crs') && whole.isDefined(...names),
            subGrid: (area) => without(whole.subGrid(area)),
          });
        return without(geometry);
      },
    },
    shows: (factory) =>
      factory
        .createGridGeometry({ extent: WHOLE, envelope: { lower: [0, 0], upper: [2, 2], crs: UTM } })
        .isDefined('crs'),
  },
  {
    name: 'the flags that reverse axes are applied by grid axis, not by axis of the system',
    factory: changing('createGridGeometry', (parts) => {
      if (!(parts.reverse?.length >= 2)) return parts;
      const geometry = referenceFactory.createGridGeometry(parts);
      const swapped = parts.swapXY ?? (geometry.isDefined('crs') && northFirst(geometry.crs));
      const [first, second, ...rest] = parts.reverse;
      return swapped ? { ...parts, reverse: [second, first, ...rest] } : parts;
    }),
    shows(factory) {
      const envelope = { lower: [40, 10], upper: [42, 12], crs: 'EPSG:4326' };
      return factory.createGridGeometry({ extent: WHOLE, envelope, reverse: [true, false] }).gridToCRS.matrix;
    },
  },
  {
    name: 'a grid turned by a quarter does not count as aligned with the axes',
    factory: { createGridGeometry: (parts) => diagonalOnly(referenceFactory.createGridGeometry(parts)) },
    shows: (factory) =>
      factory.createGridGeometry({ extent: WHOLE, gridToCRS: affine([0, -10, 0], [10, 0, 0]), anchor: 'centre' })
        .isAxisAligned,
  },
  {
    name: 'a grid geometry for an image accepts three long axes and uses the first two',
    factory: {
      createGridGeometry2D(parts) {
        const whole = referenceFactory.createGridGeometry(parts);
        const long = whole.isDefined('extent') && sizeOf(whole.extent).flatMap((size, axis) => (size > 1 ? axis : []));
        if (!long || long.length <= 2) return referenceFactory.createGridGeometry2D(parts);
        const { low, high } = whole.extent;
        const flat = referenceFactory.createGridGeometry2D({
          extent: { low, high: high.map((index, axis) => (axis > long[1] ? low[axis] : index)) },
          ...(whole.isDefined('crs') && { crs: whole.crs }),
          ...(whole.isDefined('gridToCRS') && { gridToCRS: whole.gridToCRS, anchor: 'centre' }),
        });
        return override(whole, {
          ...methods(['gridDimensionX', 'gridDimensionY', 'axisDimensionX', 'axisDimensionY'], (name) => flat[name]),
          getGridToCRS2D: (orientation) => flat.getGridToCRS2D(orientation),
        });
      },
    },
    shows: (factory) =>
      outcome(() => factory.createGridGeometry2D({ extent: { low: [0, 0, 0], high: [1, 1, 1] } }).dimension),
  },
  {
    name: 'a rectified grid reports as many cells as it has points',
    factory: replacing('createRectifiedGrid', ({ cells, intersections }) => ({
      cells: { size: intersections.size, [Symbol.iterator]: () => cells[Symbol.iterator]() },
    })),
    shows: (factory) => factory.createRectifiedGrid(placed(extentOf(3, 4))).cells.size,
  },
  {
    name: 'the origin of a rectified grid is its first point, not the point of indices zero',
    factory: replacing('createRectifiedGrid', (rectified, { extent }) => ({
      origin: rectified.transformCoordinates(extent.low),
    })),
    shows: (factory) => factory.createRectifiedGrid(placed({ low: [2, 3], high: [4, 5] })).origin.coordinates,
  },
  {
    name: 'a curvilinear grid keeps its coordinates in single precision',
    factory: changing('createReferenceableGrid', (description) => ({
      ...description,
      coordinates: description.coordinates.map((values) =>
        Array.from(values, (value) => (typeof value === 'number' ? Math.fround(value) : value)),
      ),
    })),
    shows(factory) {
      const coordinates = [
        [10, 11, 10.2, 11.3],
        [40, 40.1, 41, 41.2],
      ];
      const swath = factory.createReferenceableGrid({ crs: 'OGC:CRS84', extent: WHOLE, coordinates });
      return swath.transformCoordinates([1, 1]).coordinates;
    },
  },
  {
    name: 'a values matrix lists its records in the order of the grid, not of the sequence',
    factory: replacing('createGridValuesMatrix', (made) => ({
      get values() {
        return sized(Array.from(made.intersections, ({ gridCoordinates }) => made.valueAt(gridCoordinates)));
      },
    })),
    shows: (factory) => [...factory.createGridValuesMatrix(matrix('boustrophedonic', ['x', 'y'])).values],
  },
  {
    name: 'a minus in a scan direction is honoured only on the fastest axis',
    factory: {
      createGridValuesMatrix(description) {
        const made = referenceFactory.createGridValuesMatrix(description);
        const { sequencingRule } = made;
        if (!sequencingRule.scanDirection.slice(1).some((name) => name.startsWith('-'))) return made;
        const scanDirection = sequencingRule.scanDirection.map((name, i) => (i > 0 ? name.replace(/^-/, '') : name));
        const changed = { ...description, sequencingRule: { ...sequencingRule, scanDirection } };
        return override(referenceFactory.createGridValuesMatrix(changed), { sequencingRule });
      },
    },
    shows: (factory) => factory.createGridValuesMatrix(matrix('linear', ['x', '-y'])).valueAt([0, 0]),
  },
  {
    name: 'a region of an image is clipped at column and row zero, though the image starts before them',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const data = made.getData(region);
        if (!region || (data.x >= 0 && data.y >= 0)) return data;
        const [x, y] = [Math.max(0, data.x), Math.max(0, data.y)];
        const [width, height] = [data.x + data.width - x, data.y + data.height - y];
        if (width <= 0 || height <= 0) throw failure('InvalidRangeError', 'The region is outside the image.');
        return made.getData({ x, y, width, height });
      },
    })),
    shows: (factory) => [
      ...factory.createImage(image({ minX: -1 })).getData({ x: -1, y: 0, width: 2, height: 2 }).bands[0],
    ],
  },
  {
    name: 'a region that is exactly one tile is given as that tile, not as a copy',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const data = made.getData(region);
        const tile = made.getTile(
          Math.floor((data.x - made.tileGridXOffset) / made.tileWidth),
          Math.floor((data.y - made.tileGridYOffset) / made.tileHeight),
        );
        return ['x', 'y', 'width', 'height'].every((key) => tile[key] === data[key]) ? tile : data;
      },
    })),
    shows(factory) {
      const made = factory.createImage(image());
      made.getData().bands[0][0] = 99;
      return [...made.getData().bands[0]];
    },
  },
  {
    name: 'an iterator visits the chosen bands in ascending order, not in the order given',
    factory: {
      createPixelIterator: (source, options) =>
        referenceFactory.createPixelIterator(
          source,
          options?.sourceBands ? { ...options, sourceBands: options.sourceBands.toSorted((a, b) => a - b) } : options,
        ),
    },
    shows: (factory) => started(factory, image({ bands: [counting(4), [5, 6, 7, 8]] }), { sourceBands: [1, 0] }).sample,
  },
  {
    name: 'the single-precision sample of an iterator is not rounded',
    factory: replacing('createPixelIterator', (iterator) => ({
      get sampleFloat() {
        return iterator.sampleDouble;
      },
    })),
    shows: (factory) => started(factory, image({ dataType: 'float64', bands: [[0.1, 2, 3, 4]] })).sampleFloat,
  },
  {
    name: 'an iterator clamps a written sample to the range of the type and does not throw',
    factory: replacing('createPixelIterator', (iterator) => ({
      setSample(value) {
        const [least, greatest] = LIMITS[iterator.dataType] ?? [-Infinity, Infinity];
        iterator.setSample(Math.min(greatest, Math.max(least, value)));
      },
    })),
    shows(factory) {
      const iterator = started(factory, image());
      return [outcome(() => iterator.setSample(300)), iterator.sample];
    },
  },
];
