import { referenceFactory, samplesOf } from './plumbing.mjs';

const BITS_PER_SAMPLE = 258;
const SAMPLE_FORMAT = 339;
const GEO_KEYS = 34735;
const RASTER_TYPE = 1025;

/** A 2×2 file of one byte per cell, with cells of 10 m in UTM zone 33. */
function tiff({ rasterType = 1, sampleFormat = 1 } = {}) {
  const shorts = [
    [256, 2], [257, 2], [BITS_PER_SAMPLE, 8], [259, 1], [262, 1], [273, 8], [277, 1], [278, 2], [279, 4],
    [SAMPLE_FORMAT, sampleFormat],
  ];
  const tags = [
    ...shorts.map(([tag, value]) => [tag, 3, [value]]),
    [33550, 12, [10, 10, 0]],
    [33922, 12, [0, 0, 0, 500000, 20, 0]],
    [GEO_KEYS, 3, [1, 1, 0, 3, 1024, 0, 1, 1, RASTER_TYPE, 0, 1, rasterType, 3072, 0, 1, 32633]],
  ];
  const bytes = new Uint8Array(320);
  const view = new DataView(bytes.buffer);
  bytes.set([73, 73, 42, 0, 12, 0, 0, 0, 1, 2, 3, 250, tags.length]);
  let free = 18 + 12 * tags.length;
  for (const [i, [tag, type, values]] of tags.entries()) {
    const entry = 14 + 12 * i;
    const [width, write] = type === 3 ? [2, 'setUint16'] : [8, 'setFloat64'];
    view.setUint16(entry, tag, true);
    view.setUint16(entry + 2, type, true);
    view.setUint32(entry + 4, values.length, true);
    const start = values.length > 1 ? free : entry + 8;
    if (values.length > 1) {
      view.setUint32(entry + 8, free, true);
      free += width * values.length;
    }
    for (const [j, value] of values.entries()) view[write](start + width * j, value, true);
  }
  return bytes;
}

/** A copy of a file, after `edit` has changed the 16-bit tags of each of its directories. */
function patched(bytes, edit) {
  try {
    const copy = Uint8Array.from(bytes);
    const view = new DataView(copy.buffer);
    const little = copy[0] === 73;
    const short = (at) => view.getUint16(at, little);
    const big = short(2) === 43;
    const long = (at) => (big ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little));
    const [word, head] = big ? [8, 8] : [4, 2];
    const seen = new Set([0]);
    for (let directory = long(word); !seen.has(directory); ) {
      seen.add(directory);
      const tags = new Map();
      let entry = directory + head;
      for (let left = big ? long(directory) : short(directory); left > 0; left--, entry += 4 + 2 * word) {
        const count = long(entry + 4);
        if (short(entry + 2) !== 3 || count > copy.length) continue;
        const start = 2 * count > word ? long(entry + 4 + word) : entry + 4 + word;
        tags.set(short(entry), {
          values: Array.from({ length: count }, (_, i) => short(start + 2 * i)),
          set: (i, value) => view.setUint16(start + 2 * i, value, little),
        });
      }
      edit(tags);
      directory = long(entry);
    }
    return copy;
  } catch {
    return bytes;
  }
}

const reading = (edit) => ({ readGeoTiff: (bytes) => referenceFactory.readGeoTiff(patched(bytes, edit)) });

export default [
  {
    name: 'a file whose pixels are points is placed as if they were areas, half a cell off',
    factory: reading((tags) => {
      const keys = tags.get(GEO_KEYS);
      const at = keys?.values.findIndex((key, i) => i % 4 === 0 && key === RASTER_TYPE);
      if (at > 0) keys.set(at + 3, 1);
    }),
    shows: async (factory) => (await factory.readGeoTiff(tiff({ rasterType: 2 }))).envelope.lower,
  },
  {
    name: 'signed bytes in a file are read as unsigned',
    factory: reading((tags) => {
      const format = tags.get(SAMPLE_FORMAT);
      if (tags.get(BITS_PER_SAMPLE)?.values[0] !== 8 || format?.values[0] !== 2) return;
      for (const i of format.values.keys()) format.set(i, 1);
    }),
    shows: async (factory) => samplesOf(await factory.readGeoTiff(tiff({ sampleFormat: 2 }))),
  },
  {
    name: 'the envelope of a window is taken to be in the system of the file, whatever system it names',
    factory: {
      readGeoTiffWindow: (bytes, { lower, upper }) => referenceFactory.readGeoTiffWindow(bytes, { lower, upper }),
    },
    shows: (factory) =>
      factory
        .readGeoTiffWindow(tiff(), { lower: [14.9, -0.1], upper: [15.00005, 0.1], crs: 'OGC:CRS84' })
        .then(samplesOf, (error) => error.name),
  },
];
