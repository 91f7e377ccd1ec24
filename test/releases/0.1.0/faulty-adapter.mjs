// A library with one fault: its envelope runs between the centres of the outer cells, not between their edges.
export default {
  name: 'half-a-cell',
  version: '1.0.0',
  supports: {
    rotation: false,
    flips: false,
    origins: false,
    dimensions: [2],
    crs: ['EPSG:32633'],
    noData: false,
    scaling: false,
    interpolation: [],
    destinations: false,
    features: [],
  },
  factory: {
    /** @param {import('geocoverage').GridDescription} grid */
    createGridCoverage({ crs, extent, gridToCRS, bands }) {
      const [[stepX, , x], [, stepY, y]] = gridToCRS;
      const [lastColumn, lastRow] = extent.high;
      return {
        crs,
        envelope: { lower: [x, y + lastRow * stepY], upper: [x + lastColumn * stepX, y], crs },
        numSampleDimensions: bands.length,
      };
    },
  },
};
