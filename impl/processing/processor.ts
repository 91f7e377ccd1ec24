import type { GridCoverage, ZoneLike } from '../../api/index.js';
import type { GridCoverage2D } from '../coverage/raster/grid-coverage-2d.js';
import type { GridSource } from '../coverage/raster/grid-source.js';
import {
  arithmeticOperation,
  type CellFunction,
  type MapCellsOptions,
  mapCellsOperation,
  type Operator,
  type RescaleOptions,
  type ResultOptions,
  rescaleOperation,
} from './cells/arithmetic.js';
import { type CombineOptions, mergeBandsOperation, selectBandsOperation } from './cells/bands.js';
import { applyOperation, COMMON_PARAMETERS, type CommonOptions } from './core/common-options.js';
import { adoptInput, type Derived, type Operation, type RasterInput } from './core/operation.js';
import { type MosaicOptions, mosaicOperation } from './mosaic/mosaic.js';
import { arithmeticCall, type Constant } from './operations.js';
import { cropOperation } from './warp/crop.js';
import {
  type AffineOptions,
  affineOperation,
  type ResampleOptions,
  resampleOperation,
  type ScaleOptions,
  scaleOperation,
} from './warp/resample.js';

/**
 * A registry of operations. It starts with ours.
 *
 * @example
 * ```ts
 * import { GridCoverageFactory, Processor } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const processor = new Processor();
 * console.log(processor.get('scale').description); // → Gives the same ground more or fewer cells.
 * console.log(processor.apply('scale', [grid], { factor: 3 }).image.width); // → 6
 * ```
 */
export class Processor {
  readonly #operations = new Map<string, Operation>(
    [
      resampleOperation,
      cropOperation,
      scaleOperation,
      affineOperation,
      rescaleOperation,
      mosaicOperation,
      selectBandsOperation,
      mergeBandsOperation,
      arithmeticOperation,
      mapCellsOperation,
    ].map((operation) => [operation.name, operation]),
  );

  /** The names of its operations. */
  get names(): string[] {
    return [...this.#operations.keys()];
  }

  /**
   * One operation.
   *
   * @throws `RangeError` if it has none of that name.
   */
  get(name: string): Operation {
    const operation = this.#operations.get(name);
    if (!operation) throw new RangeError(`There is no operation "${name}". There are ${this.names.join(', ')}.`);
    return operation;
  }

  /** What an operation does and takes, as text. */
  describe(name: string): string {
    const { description, parameters } = this.get(name);
    const all = { ...parameters, ...COMMON_PARAMETERS };
    return [
      `${name}: ${description}`,
      ...Object.entries(all).map(([option, meaning]) => `  ${option}: ${meaning}`),
    ].join('\n');
  }

  /**
   * Adds an operation. Taking the name of another needs `replace`.
   *
   * @throws `RangeError` if the name is taken, and `TypeError` if the operation has no name or no `plan`.
   */
  register<Options>(operation: Operation<Options>, { replace = false }: { readonly replace?: boolean } = {}): this {
    if (typeof operation?.name !== 'string' || typeof operation.plan !== 'function')
      throw new TypeError('An operation needs a name and a plan function.');
    if (this.#operations.has(operation.name) && !replace)
      throw new RangeError(
        `There already is an operation "${operation.name}". Pass { replace: true } to take its place.`,
      );
    this.#operations.set(operation.name, operation);
    return this;
  }

  /**
   * Removes an operation.
   *
   * @throws `RangeError` if it has none of that name.
   */
  unregister(name: string): this {
    this.#operations.delete(this.get(name).name);
    return this;
  }

  /**
   * Applies an operation by name.
   *
   * @throws `RangeError` for an unknown name, or an option that is not among the operation's `parameters`, if it lists
   * them.
   */
  apply<Input extends RasterInput>(name: string, inputs: readonly Input[], options: object = {}): Derived<Input> {
    return applyOperation(this.get(name) as Operation<object>, inputs, options);
  }
}

/**
 * Operations one after another. Each step is lazy, and gives a new chain.
 *
 * @example
 * ```ts
 * import { GridCoverageFactory, process } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const doubled = process(grid).arithmetic('multiply', 2);
 * console.log(doubled.apply('rescale', { offset: 1 }).result.evaluate([11.5, 40.5])); // → [ { band1: 9 } ]
 * ```
 */
export class ProcessChain<Result extends GridCoverage2D | GridSource> {
  /** Use {@link process}. @internal */
  constructor(
    /** The coverage or source so far. */
    readonly result: Result,
    private readonly processor: Processor,
  ) {}

  /** Applies any operation of the processor to the result so far and `others`. */
  apply(name: string, options: object = {}, others: readonly ChainInput<Result>[] = []): ProcessChain<Result> {
    return new ProcessChain(
      this.processor.apply<RasterInput>(name, [this.result, ...others], options) as Result,
      this.processor,
    );
  }

  /** See {@link crop}. */
  crop(area: ZoneLike, options?: CommonOptions): ProcessChain<Result> {
    return this.apply('crop', { ...options, area });
  }

  /** See {@link resample}. */
  resample(options: ResampleOptions): ProcessChain<Result> {
    return this.apply('resample', options);
  }

  /** See {@link scale}. */
  scale(options: ScaleOptions): ProcessChain<Result> {
    return this.apply('scale', options);
  }

  /** See {@link affine}. */
  affine(options: AffineOptions): ProcessChain<Result> {
    return this.apply('affine', options);
  }

  /** See {@link rescale}. */
  rescale(options: RescaleOptions): ProcessChain<Result> {
    return this.apply('rescale', options);
  }

  /** See {@link selectBands}. */
  selectBands(bands: readonly (number | string)[], options?: CommonOptions): ProcessChain<Result> {
    return this.apply('selectBands', { ...options, bands });
  }

  /** See {@link mergeBands}. */
  mergeBands(others: readonly ChainInput<Result>[], options?: CombineOptions): ProcessChain<Result> {
    return this.apply('mergeBands', options, others);
  }

  /** See {@link mosaic}. */
  mosaic(others: readonly ChainInput<Result>[], options?: MosaicOptions): ProcessChain<Result> {
    return this.apply('mosaic', options, others);
  }

  /** See {@link arithmetic}. The result so far is the left operand. */
  arithmetic(
    operator: Operator,
    right: ChainInput<Result> | Constant,
    options?: CombineOptions & ResultOptions,
  ): ProcessChain<Result> {
    const [inputs, call] = arithmeticCall<RasterInput>(this.result, operator, right);
    return this.apply('arithmetic', { ...options, ...call }, inputs.slice(1) as ChainInput<Result>[]);
  }

  /** See {@link mapCells}. */
  mapCells(compute: CellFunction, options?: MapCellsOptions): ProcessChain<Result> {
    return this.apply('mapCells', { ...options, compute });
  }
}

/** What may join a chain: a source only if the chain already is one. */
export type ChainInput<Result> = Result extends GridSource ? RasterInput : GridCoverage;

/**
 * Starts a chain of operations on a coverage or a source.
 *
 * @example
 * ```ts
 * import { GridCoverageFactory, process } from 'geocoverage';
 *
 * const grid = new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope: { lower: [10, 40], upper: [12, 42] } });
 * const { result } = process(grid).crop({ lower: [10, 40], upper: [12, 41] }).rescale({ scale: 10 });
 * console.log([...result.image.getData().bands[0]]); // → [ 30, 40 ]
 * ```
 */
export function process<Input extends RasterInput>(
  input: Input,
  processor: Processor = new Processor(),
): ProcessChain<Derived<Input>> {
  return new ProcessChain(adoptInput(input) as Derived<Input>, processor);
}
