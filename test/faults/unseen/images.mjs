import { counting, outcome, referenceFactory, replacing } from './plumbing.mjs';

const image = (parts) => ({
  minX: 0,
  minY: 0,
  width: 5,
  height: 4,
  tileWidth: 2,
  tileHeight: 2,
  tileGridXOffset: 0,
  tileGridYOffset: 0,
  dataType: 'float32',
  bands: [counting(20)],
  ...parts,
});

export default [
  {
    name: 'the data of a region that is exactly one tile is the tile itself, not a copy',
    factory: replacing('createImage', (made) => ({
      getData(region) {
        const copy = made.getData(region);
        const tileX = (copy.x - made.tileGridXOffset) / made.tileWidth;
        const tileY = (copy.y - made.tileGridYOffset) / made.tileHeight;
        if (!Number.isInteger(tileX) || !Number.isInteger(tileY)) return copy;
        const tile = made.getTile(tileX, tileY);
        return ['x', 'y', 'width', 'height'].every((key) => tile[key] === copy[key]) ? tile : copy;
      },
    })),
    shows(factory) {
      const made = factory.createImage(image({ tileWidth: 5, tileHeight: 4 }));
      made.getData().bands[0].fill(9);
      return made.getData().bands[0][0];
    },
  },
  {
    name: 'tiles with negative indices are refused, even where they are in the image',
    factory: replacing('createImage', (made) => ({
      getTile: (tileX, tileY) => made.getTile(tileX < 0 || tileY < 0 ? 2 ** 31 : tileX, tileY),
    })),
    shows: (factory) => outcome(() => [...factory.createImage(image({ minX: -2 })).getTile(-1, 0).bands[0]]),
  },
  {
    name: 'an iterator rounds a negative sample down instead of cutting it to a whole number',
    factory: replacing('createPixelIterator', (iterator) => ({
      get sample() {
        const { sample, sampleDouble } = iterator;
        return sampleDouble < sample ? Math.floor(sampleDouble) : sample;
      },
    })),
    shows(factory) {
      const iterator = factory.createPixelIterator(factory.createImage(image({ bands: [Array(20).fill(-1.5)] })));
      iterator.next();
      return iterator.sample;
    },
  },
  {
    name: 'an iterator reports the band of the image, not its index among the selected bands',
    factory: replacing('createPixelIterator', (iterator, _, options) => ({
      get band() {
        return options?.sourceBands?.[iterator.band] ?? iterator.band;
      },
    })),
    shows(factory) {
      const made = factory.createImage(image({ bands: [counting(20), counting(20)] }));
      const iterator = factory.createPixelIterator(made, { sourceBands: [1] });
      iterator.next();
      return iterator.band;
    },
  },
  {
    name: 'the size of a subsampled scan leaves out the last, partial step of columns and rows',
    factory: replacing('createPixelIterator', (iterator, made, options = {}) => {
      const { xSubsampling = 1, ySubsampling = 1 } = options;
      if (options.selection || xSubsampling * ySubsampling === 1 || !iterator.size) return {};
      const sizeAt = (x, y) =>
        referenceFactory.createPixelIterator(made, { ...options, xSubsampling: x, ySubsampling: y }).size;
      const bands = sizeAt(made.width, made.height);
      const columns = sizeAt(1, made.height) / bands;
      const rows = sizeAt(made.width, 1) / bands;
      return { size: bands * Math.floor(columns / xSubsampling) * Math.floor(rows / ySubsampling) };
    }),
    shows: (factory) => factory.createPixelIterator(factory.createImage(image()), { xSubsampling: 2 }).size,
  },
];
