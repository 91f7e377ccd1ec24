import type { GeometryLike } from '../../api/index.js';
import { GridCoverage2D } from '../coverage/grid-coverage-2d.js';
import type { GridSource } from '../coverage/grid-source.js';
import { toPixelGeometry } from '../grid/pixel-geometry.js';
import { isFloat, requireStorable } from '../image/sample-array.js';
import { fillKernel, restrictKernel } from './cell-kernels.js';
import { adoptInput, type Derived, derive, meaningsOf, type Operation, type RasterInput } from './operation.js';
import { perBand, storageFor, storedRule } from './store.js';

/** A stored sample, or a range of them with both ends included. */
export type NoData = number | { readonly min: number; readonly max: number };

/** Options that narrow what counts as a value in an operation's input. */
export interface InputOptions {
  /** Further stored samples to take as missing: the same for all bands, or one entry per band. */
  readonly noData?: NoData | readonly (NoData | null)[];
  /** A region of interest. Input cells whose centres are outside it are missing. */
  readonly roi?: GeometryLike;
}

/** Options that every operation takes. */
export interface CommonOptions extends InputOptions {
  /** The real value to give cells that would be missing: the same for all bands, or one per band. */
  readonly background?: number | readonly number[];
}

export const restrictOperation: Operation<InputOptions> = {
  name: 'restrict',
  description: 'Hides the cells outside a region or with given samples.',
  plan([source], { noData = null, roi }) {
    const { gridGeometry, sampleDimensions, layout } = source;
    const stored = layout.dataType === 'float32' ? Math.fround : Number;
    const hidden = perBand<NoData | null>(noData, layout.numBands, 'noData').map((given): [number, number][] => {
      if (given === null || Number.isNaN(given)) return [];
      const [low, high] = typeof given === 'number' ? [given, given] : [given.min, given.max];
      if (!(low <= high)) throw new RangeError(`No-data is a number or { min, max }, unlike ${JSON.stringify(given)}.`);
      return [[stored(low), stored(high)]];
    });
    const storage = storageFor(sampleDimensions, layout);
    const parameters = {
      rules: sampleDimensions.map(storedRule),
      hidden,
      roi: roi === undefined ? undefined : toPixelGeometry(roi, gridGeometry),
      storage,
    };
    return {
      ...storage,
      gridGeometry,
      bands: meaningsOf(source),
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
      layout: { dataType, numBands, masked },
    } = source;
    const background = perBand(given, numBands, 'background').map((value, band) => {
      const sample = sampleDimensions[band].toSample(value);
      const stored = !isFloat(dataType) && Math.abs(sample - Math.round(sample)) < 1e-6 ? Math.round(sample) : sample;
      requireStorable(dataType, stored, `The background of band ${band}, as a stored sample,`);
      return stored;
    });
    const parameters = { rules: sampleDimensions.map(storedRule), background, dataType };
    // Under a mask the no-data value was not in force, and must not come into force now that the mask goes.
    const bands = meaningsOf(source).map((meaning) => (masked ? { ...meaning, noData: undefined } : meaning));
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

/** Applies an operation, with the options that all of them take. */
export function applyOperation<Options, Input extends RasterInput>(
  operation: Operation<Options>,
  inputs: readonly Input[],
  options: Options & CommonOptions,
): Derived<Input> {
  const result = derive(
    operation,
    inputs.map((input) => restricted(input, options)),
    options,
    inputs,
  );
  return (
    options.background === undefined ? result : derive(fillOperation, [result], options.background, inputs)
  ) as Derived<Input>;
}
