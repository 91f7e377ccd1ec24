import { InvalidGridGeometryError, type WarpMethod } from '../../../api/index.js';
import type { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import { type GridSource, headerOf } from '../../coverage/raster/grid-source.js';
import { bandIndex, createSampleDimensions, withUniqueNames } from '../../coverage/values/sample-dimension.js';
import { unitsOf } from '../../coverage/values/units.js';
import { isFloat, widestType } from '../../image/sample-array.js';
import { VERTICAL_CRS } from '../../referencing/axes.js';
import { mergeKernel, pickKernel } from '../core/cell-kernels.js';
import type { CommonOptions } from '../core/common-options.js';
import { type Operation, onlySource } from '../core/operation.js';
import { storageFor, storedRule } from '../core/store.js';
import { GridMapping } from '../warp/grid-mapping.js';
import { alignedTo } from '../warp/resample.js';

export const selectBandsOperation: Operation<CommonOptions & { readonly bands: readonly (number | string)[] }> = {
  name: 'selectBands',
  description: 'Keeps some bands, in a given order.',
  parameters: { bands: 'Indices from 0, or names' },
  plan(sources, options) {
    const source = onlySource(sources, 'selectBands');
    if (!options.bands?.length) throw new RangeError('Choose at least one band.');
    const parameters = { bands: options.bands.map((band) => bandIndex(source.sampleDimensions, band)) };
    const {
      gridGeometry,
      layout: { dataType, masked },
    } = source;
    const bands = withUniqueNames(parameters.bands.map((band) => source.sampleDimensions[band].meaning));
    return {
      gridGeometry,
      bands,
      dataType,
      masked,
      tile: (target) => ({ kernel: pickKernel, parameters, regions: [target] }),
    };
  },
};

/** Options of an operation on several coverages. The result is on the first one's grid. */
export interface CombineOptions extends CommonOptions {
  /** How a coverage on another grid is brought onto that one. Without it, differing grids are an error. */
  readonly method?: WarpMethod;
}

/** The inputs on the first one's grid. One that only numbers its cells differently, or covers other cells of it, needs no method. */
export function onFirstGrid(
  inputs: readonly (GridCoverage2D | GridSource)[],
  { method }: CombineOptions,
): (GridCoverage2D | GridSource)[] {
  const grid = headerOf(inputs[0]).gridGeometry;
  return inputs.map((input, i) => {
    const own = headerOf(input).gridGeometry;
    const mapping = new GridMapping(own, grid);
    const [origin, right, below] = [
      [0, 0],
      [1, 0],
      [0, 1],
    ].map((pixel) => mapping.toSource(pixel));
    const aligned =
      mapping.affine &&
      [...origin, ...right, ...below].every(Number.isInteger) &&
      [right, below].every((next) => Math.hypot(next[0] - origin[0], next[1] - origin[1]) === 1);
    if (!aligned && !method)
      throw new InvalidGridGeometryError(
        `Coverage ${i} is on another grid than the first: ${own}, against ${grid}. Give a method to resample it by.`,
      );
    return alignedTo(input, grid, method);
  });
}

export const mergeBandsOperation: Operation<CombineOptions> = {
  name: 'mergeBands',
  description: 'Joins the bands of several coverages, in a type that holds them all.',
  parameters: { method: 'How to resample a coverage that is on another grid' },
  prepare: onFirstGrid,
  plan(sources) {
    const dataType = widestType(sources.map(({ layout }) => layout.dataType));
    const all = sources.flatMap(({ sampleDimensions }, source) =>
      sampleDimensions.map((dimension, band) => ({ source, band, dimension })),
    );
    // The result has one vertical system, so where they differ each band states the unit that its own gave it.
    const sameHeights = new Set(sources.map(({ metadata }) => metadata[VERTICAL_CRS])).size === 1;
    // The no-data value is restated as it was compared, since a wider type would compare it more finely.
    const bands = withUniqueNames(
      all.map(({ source, band, dimension: { meaning, rule } }) => ({
        ...meaning,
        units: sameHeights ? meaning.units : unitsOf(sources[source])[band],
        noData: Number.isNaN(rule.noData) ? undefined : rule.noData,
        bits: dataType === 'uint8' ? meaning.bits : undefined,
      })),
    );
    const masked = sources.some(({ layout }) => layout.masked);
    const dimensions = createSampleDimensions(bands, { dataType, numBands: bands.length });
    const storage = {
      ...storageFor(dimensions, { dataType }),
      masked: masked || (!isFloat(dataType) && dimensions.some(({ rule }) => rule.missingRanges.length > 0)),
    };
    const parameters = {
      bands: all.map(({ source, band, dimension }) => ({ source, band, rule: storedRule(dimension) })),
      storage,
    };
    return {
      ...storage,
      gridGeometry: sources[0].gridGeometry,
      bands,
      tile: (target) => ({ kernel: mergeKernel, parameters, regions: sources.map(() => target) }),
    };
  },
};
