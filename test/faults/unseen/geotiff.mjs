import { changing, referenceFactory, samplesOf } from '../ordinary/plumbing.mjs';

const GEO_KEYS = 34735;
const NO_DATA = 42113;
const RASTER_TYPE = 1025;
const PIXEL_IS_AREA = 1;
const PIXEL_IS_POINT = 2;
const [ASCII, SHORT, DOUBLE] = [2, 3, 12];

/** A file of 2×2 cells of 10 m, with the samples 0 to 3. */
function tiff({ rasterType = PIXEL_IS_AREA, noData } = {}) {
  const shorts = { 256: 2, 257: 2, 258: 8, 259: 1, 262: 1, 273: 8, 277: 1, 278: 2, 279: 4 };
  const tags = [
    ...Object.entries(shorts).map(([tag, value]) => [Number(tag), SHORT, [value]]),
    [33550, DOUBLE, [10, 10, 0]],
    [33922, DOUBLE, [0, 0, 0, 0, 20, 0]],
    [GEO_KEYS, SHORT, [1, 1, 0, 3, 1024, 0, 1, 1, RASTER_TYPE, 0, 1, rasterType, 3072, 0, 1, 32633]],
    ...(noData ? [[NO_DATA, ASCII, [...new TextEncoder().encode(noData), 0]]] : []),
  ];
  const bytes = new Uint8Array(512);
  const view = new DataView(bytes.buffer);
  bytes.set([77, 77, 0, 42, 0, 0, 0, 12, 0, 1, 2, 3, 0, tags.length]);
  let free = 256;
  for (const [i, [tag, type, values]] of tags.entries()) {
    const [size, write] = { [ASCII]: [1, 'setUint8'], [SHORT]: [2, 'setUint16'], [DOUBLE]: [8, 'setFloat64'] }[type];
    const entry = 14 + 12 * i;
    view.setUint16(entry, tag);
    view.setUint16(entry + 2, type);
    view.setUint32(entry + 4, values.length);
    const start = size * values.length > 4 ? free : entry + 8;
    if (start === free) {
      view.setUint32(entry + 8, free);
      free += size * values.length;
    }
    for (const [k, value] of values.entries()) view[write](start + k * size, value);
  }
  return bytes;
}

/** Reads a copy of the file in which `edit` has changed one tag of the first directory. */
const editing = (wanted, itemSize, edit) =>
  changing('readGeoTiff', (bytes) => {
    try {
      const copy = new Uint8Array(bytes);
      const view = new DataView(copy.buffer);
      const little = copy[0] === 73;
      const big = view.getUint16(2, little) === 43;
      const word = big ? 8 : 4;
      const read = (at) => (big ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little));
      const directory = read(word);
      const entries = big ? read(directory) : view.getUint16(directory, little);
      for (let i = 0; i < entries; i++) {
        const entry = directory + (big ? 8 : 2) + i * (4 + 2 * word);
        if (view.getUint16(entry, little) !== wanted) continue;
        const count = read(entry + 4);
        const start = count * itemSize > word ? read(entry + 4 + word) : entry + 4 + word;
        return edit({ view, little, entry, start, count }) ? copy : bytes;
      }
      return bytes;
    } catch {
      return bytes;
    }
  });

export default [
  {
    name: 'a no-data value of zero in a geotiff is taken for none',
    factory: editing(NO_DATA, 1, ({ view, little, entry, start, count }) => {
      if (Number.parseFloat(new TextDecoder().decode(new Uint8Array(view.buffer, start, count))) !== 0) return false;
      view.setUint16(entry, NO_DATA + 1, little);
      return true;
    }),
    shows: async (factory) => (await factory.readGeoTiff(tiff({ noData: '0' }))).evaluate([5, 15]),
  },
  {
    name: 'a geotiff whose pixels are points is placed as if they were areas, half a cell off',
    factory: editing(GEO_KEYS, 2, ({ view, little, start, count }) => {
      for (let key = start + 8; key < start + 2 * count; key += 8) {
        if (view.getUint16(key, little) !== RASTER_TYPE || view.getUint16(key + 6, little) !== PIXEL_IS_POINT) continue;
        view.setUint16(key + 6, PIXEL_IS_AREA, little);
        return true;
      }
      return false;
    }),
    shows: async (factory) => (await factory.readGeoTiff(tiff({ rasterType: PIXEL_IS_POINT }))).envelope.lower,
  },
  {
    name: 'a window of a geotiff leaves out overlapped cells whose centres are outside the envelope',
    factory: {
      async readGeoTiffWindow(bytes, envelope) {
        const whole = await referenceFactory.readGeoTiffWindow(bytes, envelope);
        const { matrix } = whole.gridGeometry.gridToCRS;
        if (!matrix || (envelope.crs && (envelope.crs.id ?? envelope.crs) !== whole.crs.id)) return whole;
        const reach = matrix.map((row) => 0.4999 * Math.max(...row.slice(0, -1).map(Math.abs)));
        const lower = envelope.lower.map((value, axis) => value + reach[axis]);
        const upper = envelope.upper.map((value, axis) => value - reach[axis]);
        if (lower.some((value, axis) => value >= upper[axis])) return whole;
        return referenceFactory.readGeoTiffWindow(bytes, { ...envelope, lower, upper }).catch(() => whole);
      },
    },
    shows: async (factory) => samplesOf(await factory.readGeoTiffWindow(tiff(), { lower: [0, 0], upper: [12, 20] })),
  },
];
