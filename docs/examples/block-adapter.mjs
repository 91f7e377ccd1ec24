// A library that can only read blocks of samples gets every other operation from `fromBlocks`.
import { GridCoverageFactory, GridGeometry } from 'geocoverage';

export default {
  name: 'block-reader',
  supports: { dimensions: [2], features: ['units', 'categories', 'palette', 'bits', 'metadata'] },
  factory: {
    createGridCoverage({ crs, extent, gridToCRS, bands, dataType, ...options }) {
      const gridGeometry = new GridGeometry({ crs, extent, gridToCRS, anchor: 'centre' });
      const [left, top] = extent.low;
      const [columns, rows] = extent.high.map((last, axis) => last - extent.low[axis] + 1);
      if (bands.some(({ values }) => values.length !== columns * rows)) throw new RangeError('A band is too short.');
      const readBlock = ({ x, y, width, height }) =>
        bands.map(({ values }) =>
          Array.from(
            { length: width * height },
            (_, i) => values[(y - top + Math.floor(i / width)) * columns + x - left + (i % width)],
          ),
        );
      return new GridCoverageFactory().fromBlocks(readBlock, { ...options, gridGeometry, bands, dataType });
    },
  },
};
