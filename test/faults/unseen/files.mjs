import { counting, failure, outcome, referenceFactory } from '../ordinary/plumbing.mjs';

const nameOf = (error) => error.name;

/** A GeoTIFF of 4×4 bytes, whose pixels are areas (1) or points (2). */
function tiff(rasterType) {
  const bytes = new Uint8Array(280);
  const view = new DataView(bytes.buffer);
  const entries = [
    [256, 3, 1, 4],
    [257, 3, 1, 4],
    [258, 3, 1, 8],
    [259, 3, 1, 1],
    [262, 3, 1, 1],
    [273, 4, 1, 264],
    [277, 3, 1, 1],
    [278, 3, 1, 4],
    [279, 4, 1, 16],
    [33550, 12, 3, 160],
    [33922, 12, 6, 184],
    [34735, 3, 16, 232],
  ];
  bytes.set([73, 73, 42, 0, 8, 0, 0, 0, entries.length]);
  for (const [i, [tag, type, count, value]] of entries.entries()) {
    view.setUint16(10 + 12 * i, tag, true);
    view.setUint16(12 + 12 * i, type, true);
    view.setUint32(14 + 12 * i, count, true);
    view.setUint32(18 + 12 * i, value, true);
  }
  for (const [i, value] of [10, 10, 0, 0, 0, 0, 1000, 2000, 0].entries()) view.setFloat64(160 + 8 * i, value, true);
  const keys = [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, rasterType, 3072, 0, 1, 32633];
  for (const [i, value] of keys.entries()) view.setUint16(232 + 2 * i, value, true);
  bytes.set(counting(16), 264);
  return bytes;
}

/** A copy of a sound TIFF that says that its pixels are areas, or undefined if it does so already. */
function asAreas(bytes) {
  const copy = new Uint8Array(bytes);
  const view = new DataView(copy.buffer);
  const little = copy[0] === 73;
  const short = (at) => view.getUint16(at, little);
  const big = short(2) === 43;
  const word = (at) => (big ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little));
  const directory = word(big ? 8 : 4);
  const entry = counting(big ? word(directory) : short(directory))
    .map((i) => directory + (big ? 8 + 20 * i : 2 + 12 * i))
    .find((at) => short(at) === 34735);
  if (!entry || word(entry + 4) < 8) return undefined;
  const start = word(entry + (big ? 12 : 8));
  const key = counting(Math.floor(word(entry + 4) / 4))
    .map((i) => start + 8 * i)
    .find((at) => at + 8 <= copy.length && short(at) === 1025 && short(at + 6) === 2);
  if (!key) return undefined;
  view.setUint16(key + 6, 1, little);
  return copy;
}

export default [
  {
    name: 'a geotiff whose pixels are cut short is read as if zeros followed',
    factory: {
      readGeoTiff: (bytes) =>
        referenceFactory.readGeoTiff(bytes).catch((error) => {
          if (error.name !== 'FormatError') throw error;
          const padded = new Uint8Array(bytes.length * 2 + 2 ** 20);
          padded.set(bytes);
          return referenceFactory.readGeoTiff(padded).catch(() => Promise.reject(error));
        }),
    },
    shows: (factory) => factory.readGeoTiff(tiff(1).slice(0, -4)).then((raster) => raster.list().size, nameOf),
  },
  {
    name: 'a geotiff whose pixels are points is placed as if they were areas',
    factory: {
      async readGeoTiff(bytes) {
        const raster = await referenceFactory.readGeoTiff(bytes);
        const changed = outcome(() => asAreas(bytes));
        return changed instanceof Uint8Array ? referenceFactory.readGeoTiff(changed) : raster;
      },
    },
    shows: async (factory) => (await factory.readGeoTiff(tiff(2))).envelope.lower,
  },
  {
    name: 'a window that misses a geotiff is reported as a position outside, not as an invalid range',
    fails: 'geotiff/window-beyond',
    factory: {
      readGeoTiffWindow: (bytes, envelope) =>
        referenceFactory.readGeoTiffWindow(bytes, envelope).catch((error) => {
          throw error.name === 'InvalidRangeError' ? failure('PointOutsideCoverageError', error.message) : error;
        }),
    },
    shows: (factory) => factory.readGeoTiffWindow(tiff(1), { lower: [0, 0], upper: [9, 9] }).catch(nameOf),
  },
];
