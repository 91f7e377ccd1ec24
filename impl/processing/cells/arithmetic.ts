import type { BandMeaning, DataType } from '../../../api/index.js';
import { realMeaning } from '../../coverage/raster/views.js';
import { GridSampleDimension } from '../../coverage/values/sample-dimension.js';
import { sameUnit, unitsOf } from '../../coverage/values/units.js';
import type { Kernel } from '../../image/kernel.js';
import { holdsExactly, isFloat } from '../../image/sample-array.js';
import { realValues } from '../../image/sample-rule.js';
import { warn } from '../../platform/warnings.js';
import { arithmeticKernel, OPERATORS, type Operand, rescaleKernel } from '../core/cell-kernels.js';
import type { CommonOptions } from '../core/common-options.js';
import { type Operation, onlySource } from '../core/operation.js';
import { withOneScale } from '../core/real-values.js';
import { createStored, perBand, resultStorage, storeSamples } from '../core/store.js';
import { type CombineOptions, onFirstGrid } from './bands.js';

/** Options of an operation that computes new values. */
export interface ResultOptions {
  /** How to store the result. An integer type rounds and clamps. By default `float32` if every input is plain `float32`, else `float64`. */
  readonly dataType?: DataType;
  /** The unit of the result. */
  readonly units?: string;
}

/** Options of {@link rescale}. */
export interface RescaleOptions extends CommonOptions, ResultOptions {
  /** The factor: for all bands, or one for each. Defaults to 1. */
  readonly scale?: number | readonly number[];
  /** Added after it: for all bands, or one for each. Defaults to 0. */
  readonly offset?: number | readonly number[];
  /** The least and greatest result. */
  readonly clamp?: readonly [number, number];
}

export const rescaleOperation: Operation<RescaleOptions> = {
  name: 'rescale',
  description: 'Gives each real value × scale + offset.',
  parameters: {
    scale: 'The factor',
    offset: 'Added after it',
    clamp: 'The least and greatest result',
    dataType: 'How to store it',
    units: 'Its unit',
  },
  prepare: (inputs) => inputs.map(withOneScale),
  plan(sources, { scale = 1, offset = 0, clamp, dataType, units }) {
    const { gridGeometry, sampleDimensions } = onlySource(sources, 'rescale');
    const [scales, offsets] = [
      perBand(scale, sampleDimensions.length, 'scale'),
      perBand(offset, sampleDimensions.length, 'offset'),
    ];
    if (![...scales, ...offsets].every(Number.isFinite))
      throw new RangeError(`The scale and offset must be finite numbers, not ${scale} and ${offset}.`);
    if (clamp && !(clamp[0] <= clamp[1])) throw new RangeError(`A clamp is [least, greatest], unlike [${clamp}].`);
    const rules = sampleDimensions.map(({ rule }, band) => ({
      ...rule,
      scale: rule.scale * scales[band],
      offset: rule.offset * scales[band] + offsets[band],
    }));
    const storage = resultStorage(sources, rules.length, dataType);
    const bands = sampleDimensions.map(({ meaning, dataType: type }, band): BandMeaning => {
      const { scale: factor, offset: shift } = rules[band];
      const moved =
        clamp || factor === 0
          ? undefined
          : realMeaning(new GridSampleDimension({ ...meaning, scale: factor, offset: shift }, type));
      // Rounding, or clamping to an integer type, would move samples out of their categories and limits.
      const ends = [
        moved?.minimum ?? [],
        moved?.maximum ?? [],
        ...(moved?.categories ?? []).map(({ range }) => range),
      ].flat();
      const intact =
        isFloat(storage.dataType) ||
        ([factor, shift].every(Number.isInteger) && ends.every((end) => holdsExactly(storage.dataType, end)));
      const kept =
        moved && intact
          ? moved
          : {
              name: meaning.name,
              layer: meaning.layer,
              layerAttributes: meaning.layerAttributes,
              metadata: meaning.metadata,
              colorInterpretation: meaning.palette ? undefined : meaning.colorInterpretation,
            };
      const parts = ({ categories, palette, attributes }: BandMeaning) => [
        ...(categories?.some(({ kind }) => kind !== 'no-data') ? ['categories'] : []),
        ...(palette?.length ? ['palette'] : []),
        ...(attributes ? ['attribute table'] : []),
      ];
      const lost = parts(meaning).filter((part) => !parts(kept).includes(part));
      if (lost.length > 0) warn(`rescale cannot keep the ${lost.join(' and ')} of band "${meaning.name}".`);
      return { ...kept, units: units ?? (scales[band] === 1 && offsets[band] === 0 ? meaning.units : undefined) };
    });
    const parameters = { rules, clamp, storage };
    return {
      ...storage,
      gridGeometry,
      bands,
      tile: (target) => ({ kernel: rescaleKernel, parameters, regions: [target] }),
    };
  },
};

/** What {@link arithmetic} can do. Dividing by zero gives a missing value. */
export type Operator = 'add' | 'subtract' | 'multiply' | 'divide' | 'power' | 'min' | 'max';

/** Options of the `arithmetic` operation. It takes two coverages, or one and a constant. */
export interface ArithmeticOptions extends CombineOptions, ResultOptions {
  /** What to do. */
  readonly operator: Operator;
  /** The other operand: for all bands, or one for each. */
  readonly constant?: number | readonly number[];
  /** Whether the constant is the left operand. */
  readonly constantFirst?: boolean;
}

export const arithmeticOperation: Operation<ArithmeticOptions> = {
  name: 'arithmetic',
  description: 'Combines two coverages, or one and a constant, cell by cell.',
  parameters: {
    operator: Object.keys(OPERATORS).join(', '),
    constant: 'The other operand',
    constantFirst: 'Whether it is the left one',
    dataType: 'How to store the result',
    units: 'Its unit',
    method: 'How to resample a coverage that is on another grid',
  },
  prepare: onFirstGrid,
  plan(sources, { operator, constant, constantFirst, dataType, units }) {
    if (!Object.hasOwn(OPERATORS, operator))
      throw new RangeError(`The operator "${operator}" is not one of ${Object.keys(OPERATORS).join(', ')}.`);
    if (sources.length + (constant === undefined ? 0 : 1) !== 2)
      throw new RangeError('Arithmetic takes two coverages, or one and a constant.');
    const counts = sources.map(({ layout }) => layout.numBands);
    const count = Math.max(...counts);
    if (counts.some((n) => n !== 1 && n !== count))
      throw new RangeError(
        `The coverages have ${counts.join(' and ')} bands. They need as many, or one of them a single band.`,
      );
    const operands: Operand[] = sources.map(({ sampleDimensions }, source) =>
      Array.from({ length: count }, (_, i) => ({
        source,
        band: i % counts[source],
        rule: sampleDimensions[i % counts[source]].rule,
      })),
    );
    if (constant !== undefined) {
      if (![constant].flat().every((value) => typeof value === 'number'))
        throw new TypeError(`A constant is a number or one per band, unlike ${JSON.stringify(constant)}.`);
      operands[constantFirst ? 'unshift' : 'push'](perBand(constant, count, 'the constant'));
    }
    const implied = sources.map(unitsOf);
    const additive = ['add', 'subtract', 'min', 'max'].includes(operator);
    const bands = sources[counts.indexOf(count)].sampleDimensions.map(
      ({ meaning: { name, layer, layerAttributes } }, i): BandMeaning => {
        const [first, other] = implied.flatMap((own) => own[i % own.length] ?? []);
        if (additive && other && !units && !sameUnit(first, other))
          throw new RangeError(
            `Cannot ${operator} "${first}" and "${other}". Rescale one first, or give the units of the result.`,
          );
        const [stated] = sources.flatMap(({ sampleDimensions: own }) => own[i % own.length].units ?? []);
        return { name, layer, layerAttributes, units: units ?? (additive ? stated : undefined) };
      },
    );
    const parameters = {
      operator,
      left: operands[0],
      right: operands[1],
      storage: resultStorage(sources, count, dataType),
    };
    return {
      ...parameters.storage,
      gridGeometry: sources[0].gridGeometry,
      bands,
      tile: (target) => ({ kernel: arithmeticKernel, parameters, regions: sources.map(() => target) }),
    };
  },
};

/** From the real values of every input band at a cell to a number, or one per result band. NaN or `null` is missing. The array is reused. */
export type CellFunction = (values: Float64Array, column: number, row: number) => number | null | ArrayLike<number>;

/** Options of {@link mapCells}. */
export interface MapCellsOptions extends CombineOptions, ResultOptions {
  /** The names of the result's bands. One, called `value`, when absent. */
  readonly bands?: readonly string[];
  /** Calls the function also where an input is missing, with NaN for it. By default such a cell is missing. */
  readonly withMissing?: boolean;
}

export const mapCellsOperation: Operation<MapCellsOptions & { readonly compute: CellFunction }> = {
  name: 'mapCells',
  description: "Gives each cell the result of a caller's function. It runs on the calling thread.",
  parameters: {
    compute: 'The function',
    bands: 'The names of its results',
    withMissing: 'Whether it sees missing values',
    dataType: 'How to store the result',
    units: 'Its unit',
    method: 'How to resample a coverage that is on another grid',
  },
  prepare: onFirstGrid,
  plan(sources, { compute, bands = ['value'], withMissing, dataType, units }) {
    if (typeof compute !== 'function')
      throw new TypeError('mapCells needs a function from the values of a cell to its new value.');
    const storage = resultStorage(sources, bands.length, dataType);
    const kernel: Kernel<unknown> = {
      name: 'mapCells',
      run(_, rasters, target) {
        const inputs = sources.flatMap(({ sampleDimensions }, i) =>
          sampleDimensions.map(({ rule }, band) => realValues(rasters[i], band, rule, target)),
        );
        const outputs = bands.map(() => new Float64Array(inputs[0].length).fill(Number.NaN));
        const values = new Float64Array(inputs.length);
        for (let i = 0; i < inputs[0].length; i++) {
          let complete = true;
          for (let band = 0; band < values.length; band++) {
            values[band] = inputs[band][i];
            complete &&= !Number.isNaN(values[band]);
          }
          const result =
            complete || withMissing
              ? compute(values, target.x + (i % target.width), target.y + Math.floor(i / target.width))
              : null;
          if (result === null) continue;
          if ((typeof result === 'number' ? 1 : result?.length) !== bands.length)
            throw new TypeError(`The function must give ${bands.length} number(s), or null, but gave ${result}.`);
          for (let band = 0; band < outputs.length; band++)
            outputs[band][i] = typeof result === 'number' ? result : (result[band] ?? Number.NaN);
        }
        const raster = createStored(target, storage);
        for (const [band, output] of outputs.entries()) storeSamples(output, output.length, raster, band, 0, storage);
        return raster;
      },
    };
    return {
      ...storage,
      gridGeometry: sources[0].gridGeometry,
      bands: bands.map((name) => ({ name, units })),
      tile: (target) => ({ kernel, parameters: undefined, regions: sources.map(() => target) }),
    };
  },
};
