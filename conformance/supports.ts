import {
  COMMON_POINT_RULES,
  type CommonPointRule,
  DATA_TYPES,
  type DataType,
  FLOWS,
  type Flow,
  type Geometry,
  INTERPOLATION_METHODS,
  type InterpolationMethod,
  SEQUENCE_TYPES,
  type SequenceType,
  type WarpMethod,
} from '../api/index.js';
import { FIRST_SYSTEMS, SYSTEMS } from './model/systems.js';
import { show } from './runner/literal.js';
import { suggestion } from './runner/spelling.js';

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
  /** The codes of the systems that it takes. Those that the suite does not use are passed over. */
  readonly crs?: readonly string[];
  /** The most bands. */
  readonly maxBands?: number;
  /** The fewest cells along each of a grid's first two axes. */
  readonly minSize?: number;
  /** The most cells along an axis of a grid. */
  readonly maxSize?: number;
  /** Whether it knows no-data values. */
  readonly noData?: boolean;
  /** Whether it knows scale and offset. */
  readonly scaling?: boolean;
  /** The methods of interpolation and resampling, where none of the three keys below says otherwise. */
  readonly interpolation?: readonly (InterpolationMethod | WarpMethod)[];
  /** The methods by which it evaluates at a position. */
  readonly evaluationMethods?: readonly InterpolationMethod[];
  /** The methods of `resample`. */
  readonly resamplingMethods?: readonly WarpMethod[];
  /** The methods between the slices of a stack. */
  readonly stackMethods?: readonly ('nearest-neighbour' | 'linear')[];
  /** `float32` if it computes values in single precision. Tolerances then widen to match. */
  readonly precision?: 'float32' | 'float64';
  /** Whether a pixel iterator takes a `box` and a `selection`. */
  readonly selections?: boolean;
  /** The orders in which a pixel iterator can run. */
  readonly flows?: readonly Flow[];
  /** Whether it can fill an array that the caller passes. */
  readonly destinations?: boolean;
  /** The optional parts of a grid description, and of a file, that it knows. */
  readonly features?: readonly GridFeature[];
  /** The ways of storing a GeoTIFF that it reads, beyond plain little-endian strips. */
  readonly fileForms?: readonly (
    | 'tiles'
    | 'planar'
    | 'big-endian'
    | 'bigtiff'
    | 'lzw'
    | 'deflate'
    | 'packbits'
    | 'predictor'
    | 'sparse'
  )[];
  /** The common point rules that it applies. */
  readonly commonPointRules?: readonly CommonPointRule[];
  /** The geometries that it takes, as objects of a coverage and as arguments. */
  readonly geometryTypes?: readonly Geometry['type'][];
  /** Whether a polygon may have holes. */
  readonly holes?: boolean;
  /** The shapes of a Thiessen coverage's clip area. With an empty list, none is given. */
  readonly clipAreas?: readonly ('rectangle' | 'convex' | 'concave' | 'holes' | 'parts')[];
  /** The forms of a place that it takes, beyond bare coordinates and GeoJSON geometries in the coverage's own system. */
  readonly forms?: readonly (
    | 'position-objects'
    | 'other-systems'
    | 'wkt'
    | 'features'
    | 'envelopes'
    | 'dates'
    | 'wrapped'
    | 'typed-arrays'
  )[];
  /** Whether the slices of a stack, or the pieces of a mosaic, may lie on different grids. */
  readonly mixedGrids?: boolean;
  /** Whether the slices of a stack, or the source and the target of `resample`, may be in different systems. */
  readonly mixedSystems?: boolean;
  /** Whether a slice of a stack may span a range of levels. */
  readonly thickSlices?: boolean;
  /** Whether a TIN takes its triangles from the caller. */
  readonly triangles?: boolean;
  /** Whether objects may have periods. */
  readonly periods?: boolean;
  /** What the fields of a record may hold. `null` is a missing value. */
  readonly fieldTypes?: readonly ('number' | 'string' | 'boolean' | 'date' | 'null')[];
  /** Whether a band or a field may have any name. Otherwise names are a few plain letters. */
  readonly anyNames?: boolean;
  /** The sequence rules. */
  readonly sequenceTypes?: readonly SequenceType[];
  /** How zonal statistics can weight a cell. */
  readonly weightings?: readonly ('area' | 'centre')[];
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

/** `Supports` with every key settled. */
export interface Limits extends Required<Omit<Supports, 'dimensions' | 'interpolation'>> {
  readonly dimensions: readonly number[];
}

const RESAMPLING_METHODS = ['nearest-neighbour', 'bilinear', 'bicubic', 'average', 'mode', 'sum'] as const;

/** What each key is when absent. A list is also all that the key may hold. */
const EVERYTHING: Required<Supports> & Limits = {
  dataTypes: DATA_TYPES,
  rotation: true,
  flips: true,
  dimensions: [2, 3],
  origins: true,
  crs: Object.keys(SYSTEMS),
  maxBands: 13,
  minSize: 1,
  maxSize: Infinity,
  noData: true,
  scaling: true,
  interpolation: [...new Set([...INTERPOLATION_METHODS, ...RESAMPLING_METHODS])],
  evaluationMethods: INTERPOLATION_METHODS,
  resamplingMethods: RESAMPLING_METHODS,
  stackMethods: ['nearest-neighbour', 'linear'],
  precision: 'float64',
  selections: true,
  flows: FLOWS,
  destinations: true,
  features: GRID_FEATURES,
  fileForms: ['tiles', 'planar', 'big-endian', 'bigtiff', 'lzw', 'deflate', 'packbits', 'predictor', 'sparse'],
  commonPointRules: COMMON_POINT_RULES,
  geometryTypes: ['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon', 'Solid'],
  holes: true,
  clipAreas: ['rectangle', 'convex', 'concave', 'holes', 'parts'],
  forms: ['position-objects', 'other-systems', 'wkt', 'features', 'envelopes', 'dates', 'wrapped', 'typed-arrays'],
  mixedGrids: true,
  mixedSystems: true,
  thickSlices: true,
  triangles: true,
  periods: true,
  fieldTypes: ['number', 'string', 'boolean', 'date', 'null'],
  anyNames: true,
  sequenceTypes: SEQUENCE_TYPES,
  weightings: ['area', 'centre'],
};

export const SUPPORTS_KEYS = Object.keys(EVERYTHING) as (keyof Supports)[];

/** @throws `TypeError` unless `given` is a list of known items. */
export function requireKnown(what: string, given: unknown, known: readonly unknown[]): void {
  const [unknown, ...more] = Array.isArray(given) ? given.filter((item) => !known.includes(item)) : [given];
  if (Array.isArray(given) && unknown === undefined && more.length === 0) return;
  throw new TypeError(
    `${what} must be a list from ${known.join(', ')}; ${show(unknown)} is not.${suggestion(unknown, known)}`,
  );
}

function requireValue(key: keyof Supports, value: unknown): void {
  const usual = EVERYTHING[key];
  const demand = (right: boolean, wanted: string) => {
    if (!right) throw new TypeError(`supports.${key} must be ${wanted}, not ${show(value)}.`);
  };
  if (key === 'dimensions') demand(typeof value === 'number' || Array.isArray(value), 'a number or a list of numbers');
  else if (key === 'crs') demand(Array.isArray(value) || typeof value === 'string', 'a list of codes');
  else if (key === 'precision') demand(value === 'float32' || value === 'float64', '"float32" or "float64"');
  else if (Array.isArray(usual)) requireKnown(`supports.${key}`, value, usual);
  else if (typeof usual === 'boolean') demand(typeof value === 'boolean', 'true or false');
  else demand(Number(value) >= 1, '1 or more');
}

/** @throws `TypeError` for an unknown key, or a value that its key cannot have. */
export function limitsOf(supports: Supports, edition: number): Limits {
  if (typeof supports !== 'object' || Array.isArray(supports))
    throw new TypeError(`supports is an object such as { rotation: false }, not ${show(supports)}.`);
  const entries = Object.entries(supports ?? {}) as [keyof Supports, unknown][];
  for (const [key, value] of entries) {
    if (!SUPPORTS_KEYS.includes(key))
      throw new TypeError(
        `supports has no key "${key}".${suggestion(key, SUPPORTS_KEYS)} Its keys are ${SUPPORTS_KEYS.join(', ')}.`,
      );
    if (value !== undefined && value !== null) requireValue(key, value);
  }
  const given = Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== null)) as Supports;
  const { interpolation, dimensions, crs, maxBands, ...others } = { ...EVERYTHING, ...given };
  const listed = <Method>(methods: readonly Method[]) =>
    methods.filter((method) => (interpolation as readonly unknown[]).includes(method));
  return {
    ...others,
    evaluationMethods: given.evaluationMethods ?? listed(EVERYTHING.evaluationMethods),
    resamplingMethods: given.resamplingMethods ?? listed(EVERYTHING.resamplingMethods),
    stackMethods: given.stackMethods ?? listed(EVERYTHING.stackMethods),
    crs: (edition < 2 ? FIRST_SYSTEMS : EVERYTHING.crs).filter((code) => crs.includes(code)),
    maxBands: Math.min(EVERYTHING.maxBands, maxBands),
    dimensions: [2, 3].filter((n) => (typeof dimensions === 'number' ? n <= dimensions : dimensions.includes(n))),
  };
}
