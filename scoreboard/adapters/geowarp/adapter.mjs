import geowarp from 'geowarp';
import { boxOf, EAST_FIRST, NORTH_UP } from '../north-up.mjs';

/** @type {Record<string, string>} */
const METHODS = { 'nearest-neighbour': 'near', bilinear: 'bilinear', average: 'mean', mode: 'mode' };

/** @type {import('geocoverage/conformance').Adapter} */
export default {
  name: 'geowarp',
  supports: {
    ...NORTH_UP,
    crs: EAST_FIRST,
    mixedSystems: false,
    scaling: false,
    features: [],
    resamplingMethods: ['nearest-neighbour', 'bilinear', 'average', 'mode'],
  },
  functions: {
    resample(grid, target, method) {
      const [from, to] = [boxOf(grid), boxOf(target)];
      // geowarp has one no-data value for all bands.
      return grid.bands.map(
        ({ values, noData }) =>
          geowarp({
            in_data: [values],
            in_layout: '[band][row,column]',
            in_bbox: from.bbox,
            in_width: from.width,
            in_height: from.height,
            in_no_data: noData,
            out_layout: '[band][row,column]',
            out_bbox: to.bbox,
            out_width: to.width,
            out_height: to.height,
            method: METHODS[method],
          }).data[0],
      );
    },
  },
};
