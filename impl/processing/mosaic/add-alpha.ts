import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridHeader, type GridSource, headerOf } from '../../coverage/raster/grid-source.js';
import { withUniqueNames } from '../../coverage/values/sample-dimension.js';
import { alphaKernel } from '../core/cell-kernels.js';
import { derive, meaningsOf, type Operation } from '../core/operation.js';

const hasAlpha = ({ sampleDimensions }: GridHeader) => sampleDimensions.at(-1)?.colorInterpretation === 'alpha-band';

const alphaOperation: Operation<undefined> = {
  name: 'addAlpha',
  description: 'Adds an alpha band, which hides the cells that are missing in every band.',
  plan([source]) {
    const parameters = { rules: source.sampleDimensions.map(({ rule }) => rule) };
    return {
      gridGeometry: source.gridGeometry,
      bands: withUniqueNames([
        ...meaningsOf(source).map((meaning) => ({ ...meaning, noData: undefined })),
        { name: 'alpha', colorInterpretation: 'alpha-band' },
      ]),
      dataType: source.layout.dataType,
      masked: true,
      tile: (target) => ({ kernel: alphaKernel, parameters, regions: [target] }),
    };
  },
};

/** The inputs, with an alpha band added to each picture that lacks only that to be like another. */
export function withAlphaAlike(inputs: readonly (GridCoverage2D | GridSource)[]): (GridCoverage2D | GridSource)[] {
  const model = inputs.map(headerOf).find(hasAlpha)?.layout;
  return inputs.map((input) => {
    const header = headerOf(input);
    const { numBands, dataType } = header.layout;
    const lacks = !hasAlpha(header) && numBands + 1 === model?.numBands && dataType === model.dataType;
    return lacks && (dataType === 'uint8' || dataType === 'uint16')
      ? derive(alphaOperation, [input], undefined)
      : input;
  });
}
