// The types that hold an adapter to the interfaces, as loosely as the suite reads it.

import type {
  CoordinateReferenceSystem,
  CoverageFactory,
  CoverageOperations,
  DomainObject,
  Geometry,
  GridCoverage,
  GridDescription,
  ImageDescription,
  MathTransform,
  Matrix,
  RenderedImage,
  WarpMethod,
} from '../api/index.js';
import type { Awaitable } from './functions/signatures.js';
import type { Adapter, AdapterFactory } from './implementation.js';

type Same<A, B> = [A, B] extends [B, A] ? true : false;

/** What the suite accepts in place of a type: any member may be absent or a promise, and any collection will do. */
export type Loose<Type> = Type extends string | number | boolean | null | undefined | Date
  ? Type
  : Type extends ArrayBufferView | readonly number[]
    ? ArrayLike<number | null>
    : Type extends (...args: infer Args) => infer Result
      ? {
          method(...args: Args): Awaitable<Loose<Awaited<Result>> | (Result extends object ? null | undefined : never)>;
        }['method']
      : Type extends Iterable<infer Item>
        ?
            | Iterable<Loose<Item>>
            | AsyncIterable<Loose<Item>>
            | (Type extends { next(): boolean } ? Members<Type> : never)
        :
            | Members<Type>
            | (Same<Type, CoordinateReferenceSystem> extends true ? string : never)
            | (Same<Type, MathTransform> extends true ? Matrix : never)
            | (Type extends DomainObject ? Geometry : never);

type Members<Type> = object & { readonly [Name in keyof Type]?: Awaitable<Loose<Type[Name]>> };

/** A word, and each that it becomes without one letter. Two words are one slip apart if these meet. */
type Slips<Word, Before extends string = ''> = Word extends `${infer Letter}${infer Rest}`
  ? `${Before}${Rest}` | Slips<Rest, `${Before}${Letter}`>
  : Before;

/** The members of an object that are not the interface's, but nearly. Any other is the vendor's own. */
type Misspelled<Own, Known, Name = Exclude<keyof Own, keyof Known>> = Name extends string
  ? Name extends `${'evaluate' | 'getDataBlock' | 'setDataBlock'}${string}`
    ? Name
    : [Slips<Lowercase<Name>> & Slips<Lowercase<Exclude<keyof Known, keyof Own> & string>>] extends [never]
      ? never
      : Name
  : never;

type Methods = Required<CoverageFactory & CoverageOperations<WarpMethod>>;
type ResultOf<Method> = Method extends (...args: never) => infer Result ? Awaited<Result> : never;
type WithOwn<Args, Grid, Image> = {
  [Index in keyof Args]: Args[Index] extends GridCoverage
    ? Grid
    : Args[Index] extends readonly GridCoverage[]
      ? Grid[]
      : Args[Index] extends RenderedImage
        ? Image
        : Args[Index];
};

/** A factory whose operations take the coverages and the images that it makes itself. */
export type TypedFactory<Grid, Image> = {
  createGridCoverage?(grid: GridDescription): Awaitable<Grid>;
  readGeoTiff?(bytes: Uint8Array): Awaitable<Grid>;
  createImage?(image: ImageDescription): Awaitable<Image>;
} & {
  readonly [Name in keyof Methods]?: (
    ...args: WithOwn<Parameters<Methods[Name]>, NoInfer<Grid>, NoInfer<Image>>
  ) => Awaitable<Loose<ResultOf<Methods[Name]>>>;
};

/** A factory as it is, unless a method of it, or a member of what one gives, is misspelled. */
export type WellSpelled<Factory> = {
  [Name in keyof Factory]: Name extends keyof Methods
    ? [Misspelled<ResultOf<Factory[Name]>, ResultOf<Methods[Name]>>] extends [never]
      ? unknown
      : { misspelledMember: Misspelled<ResultOf<Factory[Name]>, ResultOf<Methods[Name]>> }
    : { noFactoryMethod: Name };
};

/**
 * Gives an adapter as it is, and has the compiler check it. A misspelled member or a result of the wrong type does not
 * compile. Operations get the type that `createGridCoverage` or `readGeoTiff` gives, so write those first; without either,
 * they get the suite's own coverage, which has its `description`.
 *
 * @example
 * ```ts
 * import { check, defineAdapter } from 'geocoverage/conformance';
 *
 * const adapter = defineAdapter({
 *   name: 'counter',
 *   supports: { noData: false },
 *   factory: {
 *     createGridCoverage: ({ bands }) => ({ numSampleDimensions: bands.length, samples: bands.map(({ values }) => values) }),
 *     statistics: (coverage) => coverage.samples.map(({ length }) => ({ count: length })),
 *   },
 * });
 * const report = await check(adapter, { requirements: ['processing/statistics'], seed: 1 });
 * console.log(report.requirements[0].status); // → passed
 * ```
 */
export function defineAdapter<
  Factory extends WellSpelled<Factory>,
  Grid = { readonly description: GridDescription },
  Image = { readonly description: ImageDescription },
>(adapter: Omit<Adapter, 'factory'> & { readonly factory?: TypedFactory<Grid, Image> & Factory }): Adapter {
  return adapter as Omit<Adapter, 'factory'> & { readonly factory?: AdapterFactory };
}
