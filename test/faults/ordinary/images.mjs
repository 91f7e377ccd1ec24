import { counting, FOUR_TILES, outcome, referenceFactory, replacing } from './plumbing.mjs';

const image = (parts) => ({
  ...FOUR_TILES,
  dataType: 'float32',
  bands: [counting(16)],
  ...parts,
});
const iterate = (factory, parts, options) => factory.createPixelIterator(factory.createImage(image(parts)), options);
const withOptions = (change) => ({
  createPixelIterator: (source, options) =>
    referenceFactory.createPixelIterator(source, options && change(options, source)),
});

function scan(iterator) {
  const samples = [];
  while (iterator.next()) samples.push(iterator.sampleDouble);
  return samples;
}

export default [
  {
    name: 'getData hands out the tile itself when the region is exactly one tile',
    fails: 'image/region-is-a-copy',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const copy = made.getData(region);
        const tile = made.getTile(
          Math.floor((copy.x - made.tileGridXOffset) / made.tileWidth),
          Math.floor((copy.y - made.tileGridYOffset) / made.tileHeight),
        );
        return ['x', 'y', 'width', 'height'].every((key) => tile[key] === copy[key]) ? tile : copy;
      },
    })),
    shows: async (factory) => {
      const made = factory.createImage(image());
      made.getData({ x: 0, y: 0, width: 2, height: 2 }).bands[0][0] = 99;
      return made.getData().bands[0][0];
    },
  },
  {
    name: 'a region that starts before the image is moved into it and keeps its size',
    fails: 'image/region-beyond',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const right = made.getData(region);
        return region ? made.getData({ ...region, x: right.x, y: right.y }) : right;
      },
    })),
    shows: async (factory) => factory.createImage(image()).getData({ x: -1, y: 0, width: 3, height: 2 }).width,
  },
  {
    name: 'the whole-number sample is floored, not cut',
    fails: 'pixel-iterator/typed-reads',
    factory: replacing('createPixelIterator', (iterator) => ({
      get sample() {
        const { sample, sampleDouble } = iterator;
        return sampleDouble < sample && sampleDouble > sample - 1 ? sample - 1 : sample;
      },
    })),
    shows: async (factory) => {
      const iterator = iterate(factory, { bands: [counting(16).map((i) => i - 1.5)] });
      iterator.next();
      return iterator.sample;
    },
  },
  {
    name: 'an iterator visits the chosen bands in the order of the image',
    fails: 'pixel-iterator/band-selection',
    factory: withOptions((options) =>
      options.sourceBands ? { ...options, sourceBands: options.sourceBands.toSorted((a, b) => a - b) } : options,
    ),
    shows: async (factory) =>
      scan(iterate(factory, { bands: [counting(16), counting(16).reverse()] }, { sourceBands: [1, 0] })),
  },
  {
    name: 'the size of a subsampled scan drops the last, partial step',
    fails: 'pixel-iterator/jumps',
    factory: replacing(
      'createPixelIterator',
      (iterator, source, { xSubsampling = 1, ySubsampling = 1, subArea, box, selection } = {}) => {
        if (box || selection || iterator.size === 0) return {};
        const overlap = (start, length, from = start, span = length) =>
          Math.min(start + length, from + span) - Math.max(start, from);
        const columns = overlap(source.minX, source.width, subArea?.x, subArea?.width) / xSubsampling;
        const rows = overlap(source.minY, source.height, subArea?.y, subArea?.height) / ySubsampling;
        return {
          size:
            Math.round(iterator.size / (Math.ceil(columns) * Math.ceil(rows))) * Math.floor(columns) * Math.floor(rows),
        };
      },
    ),
    shows: async (factory) => iterate(factory, {}, { xSubsampling: 3 }).size,
  },
  {
    name: 'an iterator that has run off the end cannot move back',
    fails: 'pixel-iterator/jumps-beyond',
    factory: replacing('createPixelIterator', (iterator) => ({
      move: (count) => (iterator.linearPosition >= iterator.size ? false : iterator.move(count)),
    })),
    shows: async (factory) => {
      const iterator = iterate(factory);
      scan(iterator);
      return [iterator.move(-1), iterator.linearPosition];
    },
  },
  {
    name: 'setSample checks the range of an integer type and lets a fraction be cut',
    fails: 'pixel-iterator/write-what-fits',
    factory: replacing('createPixelIterator', (iterator) => ({
      setSample: (value) => iterator.setSample(iterator.dataType.startsWith('float') ? value : Math.trunc(value)),
    })),
    shows: async (factory) => {
      const iterator = iterate(factory, { dataType: 'uint8' });
      iterator.next();
      return [outcome(() => iterator.setSample(7.5)), iterator.sampleDouble];
    },
  },
];
