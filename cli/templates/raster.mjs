// An adapter for `geocoverage check`. It should translate calls and repair nothing, so that what fails is the library.
// Any result may be a promise. Any member may be absent: its requirements are then "not implemented".
/*: import { defineAdapter } from 'geocoverage/conformance';*/

/*: type Parts = Record<'west' | 'north' | 'cellWidth' | 'cellHeight' | 'width' | 'height', number> & { bands: ArrayLike<number>[] };*/
/** A stand-in, so that this file runs as it is. Import your library in its place. */
class Raster {
  /*: parts: Parts;*/
  constructor(parts /*: : Parts*/) {
    this.parts = parts;
  }

  valuesAt(x /*: : number*/, y /*: : number*/) {
    const { west, north, cellWidth, cellHeight, width, height, bands } = this.parts;
    const column = Math.floor((x - west) / cellWidth);
    const row = Math.floor((north - y) / cellHeight);
    if (!(column >= 0 && column < width && row >= 0 && row < height)) return undefined;
    return bands.map((values) => values[row * width + column]);
  }
}

export default {
  name: 'my-library',
  version: '0.0.0',

  // What the library can be given. Delete each line that it does not need, and more is generated.
  supports: {
    rotation: false,
    flips: false,
    origins: false,
    dimensions: [2],
    crs: ['EPSG:32633', 'EPSG:3857', 'OGC:CRS84'],
    noData: false,
    scaling: false,
    interpolation: [],
    destinations: false,
    features: [],
    forms: [],
  },

  factory: {
    // If the library only reads files, write `readGeoTiff(bytes)` in place of this, and give the same kind of object.
    createGridCoverage({ crs, extent, gridToCRS, bands }) {
      // The matrix leads to the centres of cells, and values run along rows.
      const [[cellWidth, , x], [, step, y]] = gridToCRS;
      const [width, height] = extent.high.map((last) => last + 1);
      const [west, north] = [x - cellWidth / 2, y - step / 2];
      const values = bands.map((band) => band.values);
      const raster = new Raster({ west, north, cellWidth, cellHeight: -step, width, height, bands: values });
      return {
        crs,
        envelope: { lower: [west, north + height * step], upper: [west + width * cellWidth, north], crs },
        numSampleDimensions: bands.length,
        evaluateAsDouble(position) {
          // A position may also be { coordinates, crs } or a GeoJSON Point. This name says that the library takes neither.
          if (!Array.isArray(position)) throw failure('NotImplementedError', 'Only bare coordinates are taken.');
          if (position.length !== 2) throw failure('MismatchedDimensionError', 'A position has two coordinates.');
          const found = raster.valuesAt(position[0], position[1]);
          if (!found) throw failure('PointOutsideCoverageError', `(${position}) is outside the raster.`);
          return found;
        },
      };
    },
  },
};

/** The suite knows an error by its name. */
function failure(name /*: : string*/, message /*: : string*/) {
  return Object.assign(new Error(message), { name });
}
