import {
  type CoverageFactory,
  type CoverageOperations,
  DATA_TYPES,
  type DataType,
  INTERPOLATION_METHODS,
  type InterpolationMethod,
  type ResamplingMethod,
} from '../api/index.js';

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
] as const;

/** A group of requirements that an implementation can claim. */
export type ConformanceClass = (typeof CONFORMANCE_CLASSES)[number];

/** What an implementation can be given. Each entry narrows what is generated; an absent one narrows nothing. */
export interface Supports {
  /** The types of sample. */
  readonly dataTypes?: readonly DataType[];
  /** Whether grids may be rotated, sheared or transposed. */
  readonly rotation?: boolean;
  /** Whether rows may run north, or columns west. */
  readonly flips?: boolean;
  /** How many axes a grid may have: a list, or the most. */
  readonly dimensions?: readonly number[] | number;
  /** Whether grid coordinates may start elsewhere than at 0. */
  readonly origins?: boolean;
  /** Which of `EPSG:32633`, `EPSG:3857`, `OGC:CRS84` and `EPSG:4326` it takes. */
  readonly crs?: readonly string[];
  /** The most bands. */
  readonly maxBands?: number;
  /** Whether it knows no-data values. */
  readonly noData?: boolean;
  /** Whether it knows scale and offset. */
  readonly scaling?: boolean;
  /** The methods of interpolation and resampling. */
  readonly interpolation?: readonly (InterpolationMethod | ResamplingMethod)[];
  /** `float32` if it computes values in single precision. Tolerances then widen to match. */
  readonly precision?: 'float32' | 'float64';
  /** Whether a pixel iterator takes a `box` and a `selection`. */
  readonly selections?: boolean;
  /** Whether it can fill an array that the caller passes. */
  readonly destinations?: boolean;
  /** The optional parts of a grid description, and of a file, that it knows. */
  readonly features?: readonly GridFeature[];
}

/** Every {@link GridFeature}. */
export const GRID_FEATURES = [
  'units',
  'categories',
  'palette',
  'bits',
  'metadata',
  'editable',
  'overviews',
  'mask',
  'alpha',
] as const;

/** An optional part of a grid description or of a file. */
export type GridFeature = (typeof GRID_FEATURES)[number];

/** A factory as the suite takes it: any method may be absent, and may give a promise or an object with only some members. */
export type AdapterFactory = {
  readonly [Method in keyof (CoverageFactory & CoverageOperations)]?: (
    ...args: Parameters<(CoverageFactory & CoverageOperations)[Method]>
  ) => unknown;
};

/** What a vendor's module exports by default. */
export interface Implementation {
  /** The library's name. */
  readonly name: string;
  /** Its version. */
  readonly version?: string;
  /** At least one method. With `readGeoTiff` alone, the suite encodes its grids as files. */
  readonly factory: AdapterFactory;
  /** Narrows what is generated. */
  readonly supports?: Supports;
  /** The classes that it claims. In these, an absent mandatory member is a failure. */
  readonly classes?: readonly ConformanceClass[];
}

export type FactoryMethod = keyof AdapterFactory;

const FACTORY_METHODS: readonly FactoryMethod[] = [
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
];

/** What generators go by. */
export interface Abilities extends Required<Omit<Supports, 'dimensions'>> {
  readonly dimensions: readonly number[];
  readonly methods: readonly FactoryMethod[];
  /** Whether grids reach it as GeoTIFF files. */
  readonly viaFiles: boolean;
}

const EVERYTHING = {
  dataTypes: DATA_TYPES,
  rotation: true,
  flips: true,
  dimensions: [2, 3],
  origins: true,
  crs: ['EPSG:32633', 'OGC:CRS84', 'EPSG:4326', 'EPSG:3857'],
  maxBands: 13,
  noData: true,
  scaling: true,
  interpolation: [...INTERPOLATION_METHODS, 'average', 'mode'],
  precision: 'float64',
  selections: true,
  destinations: true,
  features: GRID_FEATURES,
} as const;

function requireKnown(what: string, given: unknown, known: readonly unknown[]): void {
  const unknown = Array.isArray(given) ? given.filter((item) => !known.includes(item)) : [given];
  if (unknown.length > 0)
    throw new TypeError(`${what} must be a list from ${known.join(', ')}; ${JSON.stringify(unknown[0])} is not.`);
}

/** Checks a vendor's module, and works out what it can be given. */
export function abilitiesOf(implementation: Implementation): Abilities {
  const { name, factory, supports = {}, classes = [] } = implementation ?? {};
  if (typeof name !== 'string' || !name || !factory)
    throw new TypeError('An implementation is { name, factory }, as the default export of its module.');
  const methods = FACTORY_METHODS.filter((method) => typeof factory[method] === 'function');
  if (methods.length === 0)
    throw new TypeError(`The factory of ${name} has none of the methods ${FACTORY_METHODS.join(', ')}.`);
  requireKnown('classes', classes, CONFORMANCE_CLASSES);
  requireKnown('The keys of supports', Object.keys(supports), Object.keys(EVERYTHING));
  const given = Object.fromEntries(Object.entries(supports).filter(([, value]) => value !== undefined)) as Supports;
  for (const key of ['dataTypes', 'interpolation', 'features'] as const)
    requireKnown(`supports.${key}`, given[key] ?? [], EVERYTHING[key]);
  for (const key of ['rotation', 'flips', 'origins', 'noData', 'scaling', 'selections', 'destinations'] as const) {
    if (typeof (given[key] ?? true) !== 'boolean') throw new TypeError(`supports.${key} must be true or false.`);
  }
  if (!['float32', 'float64'].includes(given.precision ?? 'float64') || !((given.maxBands ?? 1) >= 1))
    throw new TypeError('supports.precision is "float32" or "float64", and supports.maxBands 1 or more.');
  const all = { ...EVERYTHING, ...given };
  const dimensions = EVERYTHING.dimensions.filter((n) =>
    typeof all.dimensions === 'number' ? n <= all.dimensions : (all.dimensions as readonly number[]).includes(n),
  );
  const viaFiles = !methods.includes('createGridCoverage') && methods.includes('readGeoTiff');
  return {
    ...all,
    crs: EVERYTHING.crs.filter((crs) => (all.crs as readonly string[]).includes(crs)),
    maxBands: Math.min(EVERYTHING.maxBands, all.maxBands),
    dimensions,
    methods,
    viaFiles,
  };
}

/** What is left of these abilities when a grid has to fit in a GeoTIFF file. */
export function forFiles(abilities: Abilities): Abilities {
  const { crs, dimensions, features } = abilities;
  return {
    ...abilities,
    viaFiles: true,
    origins: false,
    crs: crs.filter((code) => code !== 'EPSG:4326'),
    dimensions: dimensions.filter((n) => n === 2),
    features: features.filter((feature) => !['categories', 'editable'].includes(feature)),
  };
}
