import type { CoverageFactory, CoverageOperations } from '../api/index.js';
import type { AdapterFunctions } from './functions/signatures.js';
import type { Supports } from './supports.js';

/** Every conformance class. */
export const CONFORMANCE_CLASSES = [
  'coverage',
  'grid-geometry',
  'grid-evaluate',
  'sample-dimension',
  'data-block',
  'overview',
  'image',
  'pixel-iterator',
  'discrete',
  'discrete-grid-point',
  'sequence-rule',
  'continuous',
  'quadrilateral-grid',
  'tin',
  'thiessen',
  'hexagonal',
  'segmented-curve',
  'stack',
  'geotiff',
  'processing',
  'cube',
  'cf',
  'service',
] as const;

/** A group of requirements that an implementation can claim. */
export type ConformanceClass = (typeof CONFORMANCE_CLASSES)[number];

/** A factory as the suite takes it: any method may be absent, and may give a promise or an object with only some members. */
export type AdapterFactory = {
  readonly [Method in keyof (CoverageFactory & CoverageOperations)]?: (
    ...args: Parameters<Required<CoverageFactory & CoverageOperations>[Method]>
  ) => unknown;
};

/** An {@link Adapter} that has a factory. */
export interface Implementation {
  /** The library's name. */
  readonly name: string;
  /** Its version. */
  readonly version?: string;
  /** At least one method. With `readGeoTiff` alone, the suite encodes its grids as files. */
  readonly factory: AdapterFactory;
  /** Plain functions, beside the factory. */
  readonly functions?: AdapterFunctions;
  /** Narrows what is generated. */
  readonly supports?: Supports;
  /** The classes that it claims. In these, an absent mandatory member is a failure. */
  readonly classes?: readonly ConformanceClass[];
}

/** What a vendor's module exports by default. It has a `factory`, `functions`, or both. */
export interface Adapter extends Omit<Implementation, 'factory'> {
  /** Methods that give coverages and other objects. */
  readonly factory?: AdapterFactory;
}

export type FactoryMethod = keyof AdapterFactory;

export const FACTORY_METHODS: readonly FactoryMethod[] = [
  'createGridCoverage',
  'createDiscreteGridPointCoverage',
  'createContinuousQuadrilateralGridCoverage',
  'createHexagonalGridCoverage',
  'createDiscretePointCoverage',
  'createDiscreteCurveCoverage',
  'createDiscreteSurfaceCoverage',
  'createDiscreteSolidCoverage',
  'createTinCoverage',
  'createThiessenPolygonCoverage',
  'createSegmentedCurveCoverage',
  'createCoverageStack',
  'createRectifiedGrid',
  'createReferenceableGrid',
  'createGridValuesMatrix',
  'createImage',
  'createPixelIterator',
  'createGridGeometry',
  'createGridGeometry2D',
  'readGeoTiff',
  'readGeoTiffWindow',
  'resample',
  'crop',
  'rescale',
  'mosaic',
  'selectBands',
  'statistics',
  'zonalStatistics',
  'openCube',
];

/** The key that marks an adapter in another process. */
export const REMOTE = Symbol('remote');
