// A library that can only read blocks of samples gets every other operation from `fromBlocks`.
import { GridCoverageFactory, GridGeometry } from 'geocoverage';

export default {
  name: 'block-reader',
  supports: { dimensions: [2], features: ['units', 'categories', 'palette', 'bits', 'metadata'] },
  factory: {
    createGridCoverage(grid) {
      const { low, high } = grid.extent;
      const stride = high[0] - low[0] + 1;
      const readBlock = ({ x, y, width, height }) =>
        grid.bands.map(({ values }) =>
          Array.from(
            { length: width * height },
            (_, i) => values[(y - low[1] + Math.floor(i / width)) * stride + x - low[0] + (i % width)],
          ),
        );
      const { bands, dataType, interpolation, commonPointRule, metadata } = grid;
      const gridGeometry = new GridGeometry({ ...grid, anchor: 'centre' });
      return new GridCoverageFactory().fromBlocks(readBlock, {
        gridGeometry,
        bands,
        dataType,
        interpolation,
        commonPointRule,
        metadata,
      });
    },
  },
};
