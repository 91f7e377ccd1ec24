import type { DataType, Raster } from '../../../api/index.js';
import type { GridHeader } from '../../coverage/raster/grid-source.js';
import { alphaDecides } from '../../coverage/raster/views.js';
import { isFloat, TYPE_RANGES } from '../../image/sample-array.js';
import { mergeKernel } from '../../processing/core/cell-kernels.js';
import type { Operation } from '../../processing/core/operation.js';
import { storedRule } from '../../processing/core/store.js';

/**
 * How a file says that a cell is missing. A GeoTIFF has one no-data value and one mask for all bands, so bands that
 * disagree get a wider type with room for a no-data value of its own.
 */
export type MissingStrategy = 'no-data' | 'alpha' | 'mask' | 'widen';

/** The strategies that may fit, best first. Whether `alpha` or `mask` does shows only in the samples. */
export function missingStrategies({ layout, sampleDimensions }: GridHeader): MissingStrategy[] {
  if (layout.masked)
    return [
      ...(alphaDecides(sampleDimensions, { ...layout, masked: false }) ? (['alpha'] as const) : []),
      'mask',
      'widen',
    ];
  const [{ rule: first }] = sampleDimensions;
  return [
    sampleDimensions.every(({ rule }) => Object.is(rule.noData, first.noData) && rule.missingRanges.length === 0)
      ? 'no-data'
      : 'widen',
  ];
}

/** Whether a strategy says exactly which samples of this raster are missing. */
export function strategyFits(strategy: MissingStrategy, { bands, masks }: Raster): boolean {
  if (!masks) return true;
  const decides = strategy === 'alpha' ? bands[bands.length - 1] : masks[0];
  return (strategy === 'alpha' ? masks.slice(0, -1) : masks).every((mask) => {
    if (mask !== decides)
      for (let i = 0; i < mask.length; i++) if ((mask[i] === 0) !== (decides[i] === 0)) return false;
    return true;
  });
}

const WIDER: Record<DataType, DataType> = {
  uint8: 'uint16',
  int8: 'int16',
  uint16: 'int32',
  int16: 'int32',
  uint32: 'float64',
  int32: 'float64',
  float32: 'float32',
  float64: 'float64',
};

export const widenOperation: Operation<undefined> = {
  name: 'widen',
  description: 'Stores every band under one no-data value that no valid sample has.',
  plan([{ gridGeometry, sampleDimensions, layout }]) {
    const dataType = WIDER[layout.dataType];
    const noData = isFloat(dataType) ? Number.NaN : TYPE_RANGES[dataType][dataType === 'uint16' ? 1 : 0];
    const storage = { dataType, masked: false, noData: sampleDimensions.map(() => noData) };
    const parameters = {
      bands: sampleDimensions.map((dimension, band) => ({ source: 0, band, rule: storedRule(dimension) })),
      storage,
    };
    const bands = sampleDimensions.map(({ meaning, categories }) => ({
      ...meaning,
      noData,
      bits: undefined,
      categories: categories.filter(({ kind }) => kind !== 'no-data'),
    }));
    return {
      gridGeometry,
      bands,
      dataType,
      tile: (target) => ({ kernel: mergeKernel, parameters, regions: [target] }),
    };
  },
};
