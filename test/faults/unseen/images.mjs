import { outcome, replacing } from '../ordinary/plumbing.mjs';

const INTEGER_ARRAYS = {
  uint8: Uint8Array,
  int8: Int8Array,
  uint16: Uint16Array,
  int16: Int16Array,
  uint32: Uint32Array,
  int32: Int32Array,
};

const image = (dataType, samples) => ({
  minX: 0,
  minY: 0,
  width: 2,
  height: 2,
  tileWidth: 2,
  tileHeight: 2,
  tileGridXOffset: 0,
  tileGridYOffset: 0,
  dataType,
  bands: [samples],
});
const cursor = (factory, ...parts) => factory.createPixelIterator(factory.createImage(image(...parts)));

function padded(raster, { x, y, width, height }) {
  const pad = (samples) => {
    const result = new samples.constructor(width * height);
    for (let row = 0; row < raster.height; row++) {
      const line = samples.subarray(row * raster.width, (row + 1) * raster.width);
      result.set(line, (raster.y - y + row) * width + raster.x - x);
    }
    return result;
  };
  const masks = raster.masks && { masks: raster.masks.map(pad) };
  return { ...raster, x, y, width, height, bands: raster.bands.map(pad), ...masks };
}

export default [
  {
    name: 'getData pads a region that reaches beyond the image with zeros instead of cutting it',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const raster = made.getData(region);
        const cut = region && (raster.width < region.width || raster.height < region.height);
        return cut ? padded(raster, region) : raster;
      },
    })),
    shows: (factory) => [
      ...factory.createImage(image('uint8', [1, 2, 3, 4])).getData({ x: 1, y: 0, width: 2, height: 2 }).bands[0],
    ],
  },
  {
    name: 'the whole-number sample of an iterator is rounded down instead of cut towards zero',
    factory: replacing('createPixelIterator', (iterator) => ({
      get sample() {
        return iterator.sampleDouble < iterator.sample ? Math.floor(iterator.sampleDouble) : iterator.sample;
      },
    })),
    shows(factory) {
      const iterator = cursor(factory, 'float32', [-1.5, 2, 3, 4]);
      iterator.next();
      return iterator.sample;
    },
  },
  {
    name: 'setSample wraps a whole number that the type cannot hold instead of refusing it',
    factory: replacing('createPixelIterator', (iterator) => ({
      setSample(value) {
        const type = Number.isInteger(value) && INTEGER_ARRAYS[iterator.dataType];
        iterator.setSample(type ? type.of(value)[0] : value);
      },
    })),
    shows(factory) {
      const iterator = cursor(factory, 'uint8', [1, 2, 3, 4]);
      iterator.next();
      return [outcome(() => iterator.setSample(300)), iterator.sample];
    },
  },
  {
    name: 'moving back from beyond the end of a scan goes one sample too far',
    factory: replacing('createPixelIterator', (iterator) => ({
      move: (count) => iterator.move(count < 0 && iterator.linearPosition === iterator.size ? count - 1 : count),
    })),
    shows(factory) {
      const iterator = cursor(factory, 'uint8', [1, 2, 3, 4]);
      iterator.move(5);
      iterator.move(-1);
      return iterator.sample;
    },
  },
];
