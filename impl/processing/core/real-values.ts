import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../../coverage/raster/grid-source.js';
import { realMeaning } from '../../coverage/raster/views.js';
import { mergeKernel } from './cell-kernels.js';
import { derive, type Operation } from './operation.js';
import { resultStorage } from './store.js';

const realOperation: Operation<undefined> = {
  name: 'realValues',
  description: 'Stores real values as they are.',
  plan([source]) {
    const { gridGeometry, sampleDimensions } = source;
    const storage = resultStorage([source], sampleDimensions.length, undefined);
    const parameters = { bands: sampleDimensions.map(({ rule }, band) => ({ source: 0, band, rule })), storage };
    return {
      ...storage,
      gridGeometry,
      bands: sampleDimensions.map(realMeaning),
      tile: (target) => ({ kernel: mergeKernel, parameters, regions: [target] }),
    };
  },
};

/** An input in which each band has one scale: itself, or its real values if a category has a scale of its own. */
export function withOneScale(input: GridCoverage2D | GridSource): GridCoverage2D | GridSource {
  return input.sampleDimensions.some(({ rule }) => rule.pieces) ? derive(realOperation, [input], undefined) : input;
}
