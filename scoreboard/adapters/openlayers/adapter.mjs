import { containsCoordinate } from 'ol/extent.js';
import GeoTIFF from 'ol/source/GeoTIFF.js';
import TileState from 'ol/TileState.js';
import { decline } from '../declined.mjs';

// geotiff.js reads a Blob with the browser's FileReader, which Node lacks.
globalThis.FileReader ??= /** @type {any} */ (
  class {
    /** @type {ArrayBuffer | undefined} */
    result;
    onload() {}
    abort() {}
    async readAsArrayBuffer(/** @type {Blob} */ blob) {
      this.result = await blob.arrayBuffer();
      this.onload();
    }
  }
);

/**
 * The steps of a tile layer's `getData`, without the map.
 *
 * @param {any} source
 * @param {number[]} position
 */
async function valuesAt(source, position) {
  const grid = source.getTileGrid();
  if (!containsCoordinate(grid.getExtent(), position)) return null;
  const place = grid.getTileCoordForCoordAndZ(position, grid.getMaxZoom());
  const tile = source.getTile(...place, 1, source.getProjection());
  if (!tile) return null;
  tile.load();
  while (tile.getState() === TileState.LOADING)
    await new Promise((resolve) => tile.addEventListener('change', resolve));
  if (tile.getError()) throw tile.getError();
  const [[west, south, east, north], [width, height]] = [grid.getTileCoordExtent(place), tile.getSize()];
  const column = Math.floor((width * (position[0] - west)) / (east - west));
  const row = Math.floor((height * (north - position[1])) / (north - south));
  const first = (row * width + column) * source.bandCount;
  const pixel = [...tile.getData().slice(first, first + source.bandCount)];
  // Where cells can be missing, the source adds a band of alpha.
  return source.hasAlpha && pixel.pop() === 0 ? pixel.fill(Number.NaN) : pixel;
}

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'OpenLayers',
  supports: { rotation: false, flips: false, scaling: false, features: ['mask'], forms: [], precision: 'float32' },
  factory: {
    async readGeoTiff(bytes) {
      /** @type {any} */
      const source = new GeoTIFF({ sources: [{ blob: new Blob([bytes.slice()]) }], normalize: false });
      await new Promise((resolve) => source.once('change', resolve));
      if (source.getError()) throw source.getError();
      const [west, south, east, north] = source.getTileGrid().getExtent();
      return {
        envelope: { lower: [west, south], upper: [east, north] },
        numSampleDimensions: source.bandCount - Number(source.hasAlpha),
        evaluateAsDouble: (/** @type {number[]} */ position) =>
          position.length === 2 ? valuesAt(source, position) : decline('A map has two axes.'),
      };
    },
  },
};
