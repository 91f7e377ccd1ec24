import type { BandMeaning, ZoneLike } from '../../../api/index.js';
import { GridCoverage2D } from '../../coverage/raster/grid-coverage-2d.js';
import type { GridHeader, GridSource } from '../../coverage/raster/grid-source.js';
import { alphaDecides } from '../../coverage/raster/views.js';
import { requireOptions } from '../../coverage/values/options.js';
import { shapesNear, toPixelZone } from '../../grid/pixel-geometry.js';
import { isFloat, requireStorable } from '../../image/sample-array.js';
import { fillKernel, restrictKernel } from './cell-kernels.js';
import {
  adoptInput,
  type Derived,
  derive,
  meaningsOf,
  type Operation,
  type RasterInput,
  type TilingOptions,
} from './operation.js';
import { perBand, storageFor, storedRule } from './store.js';

/** A stored sample, or a range of them with both ends included. A range may leave one end out. */
export type NoData = number | { readonly min?: number; readonly max?: number };

/** Options that narrow what counts as a value in an operation's input. */
export interface InputOptions {
  /** Further stored samples to take as missing: the same for all bands, or one entry per band. */
  readonly noData?: NoData | readonly (NoData | null)[];
  /** A region of interest. Input cells whose centres are outside it are missing. */
  readonly roi?: ZoneLike;
}

/** Options that every operation takes. */
export interface CommonOptions extends InputOptions, TilingOptions {
  /** The real value to give cells that would be missing: the same for all bands, or one per band. */
  readonly background?: number | readonly number[];
  /**
   * In place of a background, the stored sample that marks missing cells and becomes the result's no-data value: the
   * same for all bands, or one per band. A valid cell with that sample gets the next one.
   */
  readonly resultNoData?: number | readonly number[];
}

/** What each of the {@link CommonOptions} means. */
export const COMMON_PARAMETERS: Readonly<Record<keyof CommonOptions, string>> = {
  noData: 'Further samples to take as missing',
  roi: 'The region of interest',
  background: 'The value of missing cells',
  resultNoData: 'The no-data value of the result',
  tileSize: 'The columns and rows of a tile',
  cache: 'Where tiles are kept',
};

export const restrictOperation: Operation<InputOptions> = {
  name: 'restrict',
  description: 'Hides the cells outside a region or with given samples.',
  plan([source], { noData = null, roi }) {
    const { gridGeometry, sampleDimensions, layout } = source;
    const stored = layout.dataType === 'float32' ? Math.fround : Number;
    const hidden = perBand<NoData | null>(noData, layout.numBands, 'noData').map((given): [number, number][] => {
      if (given === null || Number.isNaN(given)) return [];
      const [low, high] = typeof given === 'number' ? [given, given] : [given.min ?? -Infinity, given.max ?? Infinity];
      if (!(low <= high) || (low === -Infinity && high === Infinity))
        throw new RangeError(`No-data is a number or { min, max }, unlike ${JSON.stringify(given)}.`);
      return [[stored(low), stored(high)]];
    });
    const storage = storageFor(sampleDimensions, layout);
    const zone = roi === undefined ? undefined : toPixelZone(roi, gridGeometry);
    const parameters = { rules: sampleDimensions.map(storedRule), hidden, storage };
    return {
      ...storage,
      gridGeometry,
      bands: meaningsOf(source),
      tile: (target) => ({
        kernel: restrictKernel,
        parameters: { ...parameters, roi: zone && shapesNear(zone, target) },
        regions: [target],
      }),
    };
  },
};

/** Under a mask no sample was missing for its value, and none must become so when the mask goes. */
function unmaskedMeanings(source: GridHeader): BandMeaning[] {
  return meaningsOf(source).map((meaning) =>
    source.layout.masked
      ? { ...meaning, noData: undefined, categories: meaning.categories?.filter(({ kind }) => kind !== 'no-data') }
      : meaning,
  );
}

const markOperation: Operation<number | readonly number[]> = {
  name: 'mark',
  description: 'Gives missing cells a new no-data value.',
  plan([source], given) {
    const {
      gridGeometry,
      sampleDimensions,
      layout: { dataType, numBands },
    } = source;
    const noData = perBand(given, numBands, 'resultNoData').map((sample, band) => {
      requireStorable(dataType, sample, `The no-data value of band ${band}`);
      return dataType === 'float32' ? Math.fround(sample) : sample;
    });
    const parameters = {
      rules: sampleDimensions.map(storedRule),
      hidden: noData.map(() => []),
      roi: undefined,
      storage: { dataType, masked: false, noData },
    };
    const bands = unmaskedMeanings(source).map((meaning, band) => ({
      ...meaning,
      noData: noData[band],
      bits: undefined,
    }));
    return {
      gridGeometry,
      bands,
      dataType,
      tile: (target) => ({ kernel: restrictKernel, parameters, regions: [target] }),
    };
  },
};

const fillOperation: Operation<number | readonly number[]> = {
  name: 'fill',
  description: 'Gives missing cells a value.',
  plan([source], given) {
    const {
      gridGeometry,
      sampleDimensions,
      layout: { dataType, numBands },
    } = source;
    const background = perBand(given, numBands, 'background').map((value, band) => {
      const sample = sampleDimensions[band].toSample(value);
      const stored = !isFloat(dataType) && Math.abs(sample - Math.round(sample)) < 1e-6 ? Math.round(sample) : sample;
      requireStorable(dataType, stored, `The background of band ${band}, as a stored sample,`);
      return stored;
    });
    const alpha = alphaDecides(sampleDimensions, { dataType, numBands });
    const parameters = { rules: sampleDimensions.map(storedRule), background, dataType, alpha };
    const bands = unmaskedMeanings(source);
    return { gridGeometry, bands, dataType, tile: (target) => ({ kernel: fillKernel, parameters, regions: [target] }) };
  },
};

/** An input with the options applied that narrow it. */
export function restricted(given: RasterInput, { noData, roi }: InputOptions): GridCoverage2D | GridSource {
  const input = adoptInput(given);
  if (noData === undefined && roi === undefined) return input;
  const free =
    input instanceof GridCoverage2D &&
    !input.image.masked &&
    input.sampleDimensions.every(({ noDataValues }) => noDataValues.length === 0);
  // One value for bands that have none only needs declaring, which spares a pass over the samples.
  if (free && roi === undefined && typeof noData === 'number')
    return input.with({ bands: input.sampleDimensions.map(({ meaning }) => ({ ...meaning, noData })) });
  return derive(restrictOperation, [input], { noData, roi });
}

/** The result with the further axes of the inputs, such as a time, if all of them lie alike on those. */
function withAxesOf(
  inputs: readonly (GridCoverage2D | GridSource)[],
  result: GridCoverage2D | GridSource,
): GridCoverage2D | GridSource {
  if (!(result instanceof GridCoverage2D) || inputs.some(({ gridGeometry }) => gridGeometry.dimension === 2))
    return result;
  const [first, ...others] = inputs.map(({ gridGeometry }) => gridGeometry.extend(result.gridGeometry));
  return others.every((other) => other.equals(first)) ? result.with({ gridGeometry: first }) : result;
}

/** Applies an operation, with the options that all of them take. */
export function applyOperation<Options, Input extends RasterInput>(
  operation: Operation<Options>,
  inputs: readonly Input[],
  options: Options & CommonOptions,
): Derived<Input> {
  if (!Array.isArray(inputs)) throw new TypeError(`${operation.name} takes its coverages as one list, as in [a, b].`);
  if (operation.parameters)
    requireOptions(operation.name, options, Object.keys({ ...operation.parameters, ...COMMON_PARAMETERS }));
  const { background, resultNoData } = options;
  if (background !== undefined && resultNoData !== undefined)
    throw new RangeError('Give a background or a resultNoData, not both: a background leaves no cell missing.');
  const adopted = inputs.map(adoptInput);
  let result = derive(
    operation,
    adopted.map((input) => restricted(input, options)),
    options,
    inputs,
    options,
  );
  if (background !== undefined) result = derive(fillOperation, [result], background, inputs, options);
  if (resultNoData !== undefined) result = derive(markOperation, [result], resultNoData, inputs, options);
  return withAxesOf(adopted, result) as Derived<Input>;
}
