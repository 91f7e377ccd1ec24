// What is special about a call, in the words of `supports`. It keeps a case from a library that has declined its kind,
// tells causes apart, and lets a report say how to decline it.

import type {
  AttributeRecord,
  GridDescription,
  PixelIteratorOptions,
  SequenceRule,
  StackDescription,
} from '../../api/index.js';
import type { Abilities } from '../abilities.js';
import { sizesOf } from '../model/grid.js';
import { cross, type XY } from '../model/plane.js';
import { ODD_NAMES } from './disguise.js';
import { Unsupported } from './outcomes.js';
import type { FileContent, Step } from './trace.js';

/** A key of `supports` that must be true, or `key:item` for an item that its list must have. Any other word is only a mark. */
export type Trait = string;

const isOdd = (name: string) => /[^a-z\d]|^\d/i.test(name) || ODD_NAMES.flat().includes(name);
const when = (condition: unknown, ...traits: Trait[]): Trait[] => (condition ? traits : []);

/** Every member that some argument has. */
interface Argument extends Partial<GridDescription>, Partial<StackDescription>, PixelIteratorOptions {
  readonly type?: string;
  readonly coordinates?: unknown;
  readonly geometry?: unknown;
  readonly value?: AttributeRecord;
  readonly period?: unknown;
  readonly points?: readonly Argument[];
  readonly elements?: readonly Argument[];
  readonly curves?: readonly Argument[];
  readonly clipArea?: Argument;
  readonly triangles?: unknown;
  readonly sequencingRule?: SequenceRule;
  readonly grid?: Argument;
  readonly method?: string;
  readonly weighting?: string;
  readonly lower?: unknown;
  readonly begin?: unknown;
}

function gridTraits({ extent, gridToCRS: m, dataType, bands = [], editable, overviews, metadata }: Argument): Trait[] {
  const turned = Array.isArray(m) && (m[0][1] !== 0 || m[1][0] !== 0);
  const some = (test: (band: (typeof bands)[number]) => unknown) => bands.some(test);
  return [
    ...when(turned, 'rotation'),
    ...when(Array.isArray(m) && !turned && (m[0][0] < 0 || m[1][1] > 0), 'flips'),
    ...when(extent?.low.some(Boolean), 'origins'),
    ...when(extent?.low.length === 3, 'dimensions:3'),
    ...when(bands.length > 1, 'several bands'),
    ...when(extent && Math.max(...sizesOf({ extent })) > 255, 'a large grid'),
    ...when(dataType && dataType !== 'uint8', `dataTypes:${dataType}`),
    ...when(
      some(({ noData }) => noData !== undefined),
      'noData',
    ),
    ...when(
      some(({ scale = 1, offset = 0 }) => scale !== 1 || offset !== 0),
      'scaling',
    ),
    ...when(
      some(({ name = '' }) => isOdd(name)),
      'anyNames',
    ),
    ...(['units', 'categories', 'palette', 'bits'] as const).flatMap((key) =>
      when(
        some((band) => band[key]),
        `features:${key}`,
      ),
    ),
    ...when(
      some(({ colorInterpretation }) => colorInterpretation === 'alpha-band'),
      'features:alpha',
    ),
    ...Object.entries({ editable, overviews, metadata }).flatMap(([key, value]) => when(value, `features:${key}`)),
  ];
}

function fileTraits({ grid, layout }: FileContent): Trait[] {
  const { tile, planar, bigEndian, bigTiff, predictor, sparse, codec, mask } = layout;
  const forms = {
    tiles: tile,
    planar,
    'big-endian': bigEndian,
    bigtiff: bigTiff,
    predictor,
    sparse,
    [codec ?? '']: codec,
  };
  return [
    ...gridTraits(grid),
    ...Object.entries(forms).flatMap(([form, present]) => when(present, `fileForms:${form}`)),
    ...when(mask, 'features:mask'),
    ...(['pixelIsPoint', 'tiePoint', 'cutShort', 'centralMeridian'] as const).flatMap((key) => when(layout[key], key)),
  ];
}

function geometryTraits(geometry: unknown): Trait[] {
  if (typeof geometry === 'string') return ['forms:wkt'];
  const { type, coordinates, geometry: inner } = Object(geometry) as Argument;
  if (type === 'Feature') return ['forms:features', ...geometryTraits(inner)];
  if (!Array.isArray(coordinates) || !type) return when(/Collection$/.test(type ?? ''), 'forms:features');
  const polygons = type === 'Polygon' ? [coordinates] : type === 'MultiPolygon' ? coordinates : [];
  return [
    `geometryTypes:${type}`,
    ...when(
      polygons.some((rings) => rings.length > 1),
      'holes',
    ),
  ];
}

function clipShapeOf({ type, coordinates }: Argument): string {
  if (type !== 'Polygon') return type === 'MultiPolygon' ? 'parts' : 'rectangle';
  const [outer, ...holes] = coordinates as XY[][];
  const ring = outer.slice(1).filter((point, i) => String(point) !== String(outer[i]));
  const turns = ring.map((a, i) => cross(a, ring[(i + 1) % ring.length], ring[(i + 2) % ring.length]));
  if (holes.length > 0) return 'holes';
  if (turns.some((turn) => turn > 0) && turns.some((turn) => turn < 0)) return 'concave';
  const upright = [0, 1].every((axis) => new Set(ring.map((point) => point[axis])).size === 2);
  return upright && ring.length === 4 ? 'rectangle' : 'convex';
}

function elementTraits({ geometry, value = {}, period }: Argument): Trait[] {
  const typeOf = (field: unknown) => (field === null ? 'null' : field instanceof Date ? 'date' : typeof field);
  return [
    ...(geometry ? geometryTraits(geometry) : []),
    ...Object.values(value).flatMap((field) => when(typeof field !== 'number', `fieldTypes:${typeOf(field)}`)),
    ...when(
      Object.keys(value).some((name) => isOdd(name)),
      'anyNames',
    ),
    ...when(period, 'periods'),
  ];
}

function stackTraits({ slices = [] }: Argument): Trait[] {
  const differ = (key: (grid: GridDescription) => unknown) =>
    new Set(slices.map(({ grid }) => String(key(grid)))).size > 1;
  return [
    ...slices.flatMap(({ z, grid }) => [...when(Array.isArray(z), 'thickSlices'), ...descriptionTraits(grid)]),
    ...when(
      differ(({ extent, gridToCRS }) => [extent.low, extent.high, gridToCRS]),
      'mixedGrids',
    ),
    ...when(
      differ(({ crs }) => crs),
      'mixedSystems',
    ),
  ];
}

function descriptionTraits(description: Argument): Trait[] {
  const { extent, points, elements, curves, clipArea, triangles, interpolation, commonPointRule } = description;
  return [
    ...(extent ? gridTraits(description) : []),
    ...(points ?? elements ?? curves ?? []).flatMap(elementTraits),
    ...stackTraits(description),
    ...(clipArea ? [`clipAreas:${clipShapeOf(clipArea)}`, ...geometryTraits(clipArea).filter(isForm)] : []),
    ...when(triangles, 'triangles'),
    ...when(interpolation && interpolation !== 'nearest-neighbour', `evaluationMethods:${interpolation}`),
    ...when(commonPointRule, `commonPointRules:${commonPointRule}`),
    ...when(description.sequencingRule, `sequenceTypes:${description.sequencingRule?.type}`),
  ];
}

const isForm = (trait: Trait) => trait.startsWith('forms:');

/** Of an argument that is no description: a position, an area, a period or options. */
function argumentTraits(value: unknown, { method, crs }: Step): Trait[] {
  if (value instanceof Date) return ['forms:dates'];
  const takesArea = method === 'select' || method === 'zonalStatistics';
  if (typeof value === 'string') return when(takesArea && value.includes('('), 'forms:wkt');
  if (typeof value !== 'object' || !value || Array.isArray(value) || 'isProbe' in value) return [];
  if (method === 'evaluateInverse') return elementTraits({ value: value as AttributeRecord });
  const { type, coordinates, lower, begin, grid, flow, box, selection, weighting, ...rest } = value as Argument;
  const system = rest.crs ?? ((type === 'Point' && !takesArea) || type === 'Feature' ? 'OGC:CRS84' : crs);
  return [
    ...(takesArea
      ? [...geometryTraits(value), ...when(lower, 'forms:envelopes')]
      : when(coordinates, 'forms:position-objects')),
    ...when(crs && system !== crs, 'forms:other-systems'),
    ...when(begin, 'periods'),
    ...(grid
      ? [...gridTraits(grid), ...when(grid.crs !== crs, 'mixedSystems'), `resamplingMethods:${rest.method}`]
      : []),
    ...when(flow && flow !== 'zxy', `flows:${flow}`),
    ...when(box ?? selection, 'selections'),
    ...(selection ? geometryTraits(selection) : []),
    ...when(weighting, `weightings:${weighting}`),
  ];
}

export function traitsOf(step: Step): Trait[] {
  const { method, args, file, target } = step;
  if (target === 'functions') return [];
  const described = method.startsWith('create') && method !== 'createPixelIterator';
  const pieces = method === 'mosaic' ? (args[0] as { lineage: { made?: unknown } }[]) : [];
  const steps = pieces.map(({ lineage }) => (lineage.made as GridDescription).gridToCRS.map((row) => row.slice(0, -1)));
  return [
    ...(file ? fileTraits(file) : []),
    ...(described ? descriptionTraits(Object(args[0])) : []),
    ...args.slice(described || file ? 1 : 0).flatMap((arg) => argumentTraits(arg, step)),
    ...when(step.form, `forms:${step.form?.needs}`),
    ...when(new Set(steps.map(String)).size > 1, 'mixedGrids'),
  ];
}

/** The keys that are kept to by looking at each call. Generators see to the others, which malformed input may seem to break. */
const WATCHED = [
  'fileForms',
  'commonPointRules',
  'geometryTypes',
  'holes',
  'clipAreas',
  'forms',
  'mixedGrids',
  'mixedSystems',
  'thickSlices',
  'triangles',
  'periods',
  'fieldTypes',
  'sequenceTypes',
  'weightings',
  'flows',
] as const;

/** The traits by which a failing case may be one that a library never offered. */
export const OPEN_KEYS: readonly string[] = [
  ...WATCHED,
  ...'rotation flips origins dimensions noData scaling anyNames features selections'.split(' '),
  ...'evaluationMethods resamplingMethods'.split(' '),
];

/** Gives a function that throws `Unsupported` for a call that `supports` rules out; or nothing, if it rules out none. */
export function gateFor(abilities: Abilities, everything: Abilities): ((step: Step) => void) | undefined {
  const barred = WATCHED.flatMap((key) => {
    const [all, own] = [everything[key], abilities[key]] as (boolean | readonly string[])[];
    if (typeof all === 'boolean') return own ? [] : [key];
    return all.filter((item) => !(own as string[]).includes(item)).map((item) => `${key}:${item}`);
  });
  const { minSize, maxSize } = abilities;
  if (barred.length === 0 && minSize === 1 && maxSize === Infinity) return undefined;
  return (step) => {
    const [key, item] =
      traitsOf(step)
        .find((trait) => barred.includes(trait))
        ?.split(':') ?? [];
    if (key) throw new Unsupported(`It needs ${item ? `"${item}" in ` : ''}supports.${key}.`);
    const first = Object(step.args[0]) as Argument;
    const grids = [step.file?.grid, first, first.slices?.[0]?.grid, Object(step.args[1]).grid] as (
      | Argument
      | undefined
    )[];
    for (const { extent } of grids.flatMap((grid) => (grid?.gridToCRS && grid.extent ? [grid] : []))) {
      const sizes = sizesOf({ extent } as GridDescription);
      if (sizes.some((size, axis) => size > maxSize || (axis < 2 && size < minSize)))
        throw new Unsupported(`It needs a grid of ${sizes.join('×')} cells.`);
    }
  };
}
