import type { Replacement } from '../surface.js';

/**
 * The lines of this release's surface/ that have given way to a compatible wider one: with a further optional parameter,
 * say, or a longer union or list. A line keeps its name. An entry serves every file of surface/ that has the line.
 */
export const REPLACED_LINES: readonly Replacement[] = [
  {
    within: 'CombineOptions',
    was: 'readonly method?: ResamplingMethod;',
    now: 'readonly method?: WarpMethod;',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: '',
    was: 'export interface CoverageOperations {',
    now: 'export interface CoverageOperations<Method extends string = ResamplingMethod, Zone = Surface> {',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: 'CoverageOperations.resample',
    was: 'readonly method: ResamplingMethod;',
    now: 'readonly method: Method;',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: 'CoverageOperations',
    was: 'statistics(coverage: GridCoverage): readonly Statistics[];',
    now: 'statistics(coverage: GridCoverage, options?: QuantileOptions): readonly Statistics[];',
    reason: 'The option quantiles is optional.',
  },
  {
    within: 'CoverageOperations',
    was: 'zonalStatistics(coverage: GridCoverage, zone: Surface, options: {',
    now: 'zonalStatistics(coverage: GridCoverage, zone: Zone, options: {',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: 'CoverageOperations.zonalStatistics',
    was: '}): readonly Statistics[];',
    now: '} & QuantileOptions): readonly Statistics[];',
    reason: 'The option quantiles is optional.',
  },
  {
    within: '',
    was: 'export function crop<Input extends RasterInput>(input: Input, area: GeometryLike, options?: CommonOptions): Derived<Input>;',
    now: 'export function crop<Input extends RasterInput>(input: Input, area: ZoneLike, options?: CommonOptions): Derived<Input>;',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: 'InputOptions',
    was: 'readonly roi?: GeometryLike;',
    now: 'readonly roi?: ZoneLike;',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: '',
    was: 'export function iterateBlocks(source: RenderedImage, input: BlockOptions): SizedIterable<ImageBlock>;',
    now: 'export function iterateBlocks(source: RenderedImage, options: BlockOptions): BlockIterator;',
    reason: 'The result extends SizedIterable.',
  },
  {
    within: 'MosaicOptions',
    was: 'readonly method?: ResamplingMethod;',
    now: 'readonly method?: WarpMethod;',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: 'ProcessChain',
    was: 'crop(area: GeometryLike, options?: CommonOptions): ProcessChain<Result>;',
    now: 'crop(area: ZoneLike, options?: CommonOptions): ProcessChain<Result>;',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: '',
    was: 'export interface ReferenceFactory extends CoverageFactory, CoverageOperations {',
    now: 'export interface ReferenceFactory extends CoverageFactory, CoverageOperations<WarpMethod, ZoneLike> {',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: '',
    was: 'export function statistics(coverage: GridCoverage, options?: InputOptions): readonly Statistics[];',
    now: 'export function statistics(coverage: GridCoverage, options?: StatisticsOptions): readonly Statistics[];',
    reason: 'The option quantiles is optional.',
  },
  {
    within: '',
    was: 'export function statisticsAsync(source: RasterInput, options?: InputOptions & WorkOptions): Promise<Statistics[]>;',
    now: 'export function statisticsAsync(source: RasterInput, options?: StatisticsOptions & WorkOptions): Promise<Statistics[]>;',
    reason: 'The option quantiles is optional.',
  },
  {
    within: 'TileCache',
    was: 'constructor(input?: TileCacheOptions);',
    now: 'constructor(options?: TileCacheOptions);',
    reason: 'Only the name of the parameter differs.',
  },
  {
    within: 'TileScheduler',
    was: 'constructor(input?: TileSchedulerOptions);',
    now: 'constructor(options?: TileSchedulerOptions);',
    reason: 'Only the name of the parameter differs.',
  },
  {
    within: 'WarpOptions',
    was: 'readonly method?: ResamplingMethod;',
    now: 'readonly method?: WarpMethod;',
    reason: 'The type parameters default to the earlier types.',
  },
  {
    within: '',
    was: 'export interface ZonalOptions extends InputOptions {',
    now: 'export interface ZonalOptions extends StatisticsOptions {',
    reason: 'The option quantiles is optional.',
  },
  {
    within: '',
    was: 'export function zonalStatistics(coverage: GridCoverage, zone: GeometryLike, options?: ZonalOptions): Statistics[];',
    now: 'export function zonalStatistics(coverage: GridCoverage, zone: ZoneLike, options?: ZonalOptions): Statistics[];',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: '',
    was: 'export function zonalStatisticsAsync(source: RasterInput, zone: GeometryLike, options?: ZonalOptions & WorkOptions): Promise<Statistics[]>;',
    now: 'export function zonalStatisticsAsync(source: RasterInput, zone: ZoneLike, options?: ZonalOptions & WorkOptions): Promise<Statistics[]>;',
    reason: 'It takes all that it took, and more.',
  },
  {
    within: '',
    was: 'export const CONFORMANCE_CLASSES: readonly ["coverage", "grid-geometry", "grid-evaluate", "sample-dimension", "data-block", "overview", "image", "pixel-iterator", "discrete", "discrete-grid-point", "sequence-rule", "continuous", "quadrilateral-grid", "tin", "thiessen", "hexagonal", "segmented-curve", "stack", "geotiff", "processing"];',
    now: 'export const CONFORMANCE_CLASSES: readonly ["coverage", "grid-geometry", "grid-evaluate", "sample-dimension", "data-block", "overview", "image", "pixel-iterator", "discrete", "discrete-grid-point", "sequence-rule", "continuous", "quadrilateral-grid", "tin", "thiessen", "hexagonal", "segmented-curve", "stack", "geotiff", "processing", "cube", "cf", "service"];',
    reason: 'The list is longer.',
  },
  ...['check', 'conformance'].map((name) => {
    const line = (type: string) =>
      `export function ${name}(implementation: ${type}, options?: CheckOptions): ${name === 'check' ? 'Promise<Report_2>' : 'void'};`;
    return {
      within: '',
      was: line('Implementation'),
      now: line('Adapter'),
      reason: 'An Implementation is an Adapter.',
    };
  }),
  {
    within: 'AdapterFactory',
    was: 'readonly [Method in keyof (CoverageFactory & CoverageOperations)]?: (...args: Parameters<(CoverageFactory & CoverageOperations)[Method]>) => unknown;',
    now: 'readonly [Method in keyof (CoverageFactory & CoverageOperations)]?: (...args: Parameters<Required<CoverageFactory & CoverageOperations>[Method]>) => unknown;',
    reason: 'It is the same for every earlier method, and takes the optional ones too.',
  },
  {
    within: 'Supports',
    was: 'readonly interpolation?: readonly (InterpolationMethod | ResamplingMethod)[];',
    now: 'readonly interpolation?: readonly (InterpolationMethod | WarpMethod)[];',
    reason: 'It takes all that it took, and more.',
  },
];
