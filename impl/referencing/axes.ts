import { type Axis, type CoordinateReferenceSystem, UnknownCRSError } from '../../api/index.js';

const X_NAMES = ['longitude', 'easting', 'westing'];
const Y_NAMES = ['latitude', 'northing', 'southing'];

export const EASTING_NORTHING = (unit: string): Axis[] => [
  { name: 'easting', direction: 'east', unit },
  { name: 'northing', direction: 'north', unit },
];

export const LONGITUDE_LATITUDE = (unit: string): Axis[] => [
  { name: 'longitude', direction: 'east', unit },
  { name: 'latitude', direction: 'north', unit },
];

/** The indices of the east-west and the north-south axis. The first two, where the axes do not say. */
export function horizontalAxes({ axes }: Pick<CoordinateReferenceSystem, 'axes'>): [number, number] {
  const x = axes.findIndex((axis) => X_NAMES.includes(axis.name));
  const y = axes.findIndex((axis) => Y_NAMES.includes(axis.name));
  return x < 0 || y < 0 ? [0, 1] : [x, y];
}

/** Whether a northing or latitude comes just before an easting or longitude: the pairs that GIS software swaps. */
export function isNorthingFirst({ axes }: Pick<CoordinateReferenceSystem, 'axes'>): boolean {
  return ['latitude', 'northing'].includes(axes[0]?.name) && ['longitude', 'easting'].includes(axes[1]?.name);
}

/**
 * The same system with easting or longitude first, as files and the command line have it.
 *
 * @example
 * ```ts
 * import { eastingFirst, parseCRS } from 'geocoverage';
 *
 * console.log(eastingFirst(parseCRS('EPSG:4326')).axes.map(({ name }) => name)); // → [ 'longitude', 'latitude' ]
 * ```
 */
export function eastingFirst(crs: CoordinateReferenceSystem): CoordinateReferenceSystem {
  if (!isNorthingFirst(crs)) return crs;
  if (crs.components)
    return atEpoch(
      { ...compoundCRS(crs.components.map(eastingFirst)), name: crs.name, ...(crs.id && { variantOf: crs.id }) },
      crs.epoch,
    );
  const { id, axes, ...rest } = crs;
  return {
    ...rest,
    ...(id === 'EPSG:4326' && { id: 'OGC:CRS84' }),
    ...(id && { variantOf: id }),
    axes: [axes[1], axes[0], ...axes.slice(2)],
  };
}

/**
 * The metadata item in which a flat coverage keeps what its heights are measured from: a text that names a vertical
 * system, or a system of three axes where they are ellipsoidal.
 */
export const VERTICAL_CRS = 'VERTICAL_CRS';

/** The vertical part of a compound system. */
export function verticalPart({ components }: CoordinateReferenceSystem): CoordinateReferenceSystem | undefined {
  return components?.find(({ kind }) => kind === 'vertical');
}

/** The system with the decimal year at which its coordinates hold. The horizontal part of a compound has it too. */
export function atEpoch(crs: CoordinateReferenceSystem, epoch: number | undefined): CoordinateReferenceSystem {
  if (epoch === undefined) return crs;
  const components = crs.components?.map((part) => (part.axes.length >= 2 ? { ...part, epoch } : part));
  return { ...crs, epoch, ...(components && { components }) };
}

/** The systems joined, with their axes in order. */
export function compoundCRS(parts: readonly CoordinateReferenceSystem[]): CoordinateReferenceSystem {
  const components = parts.flatMap((part) => part.components ?? [part]);
  return {
    name: components.map((part) => part.name).join(' + '),
    kind: 'compound',
    axes: components.flatMap((part) => part.axes),
    components,
  };
}

/** A system with no known place on Earth. Its coordinates can be used, but not transformed. */
export function localCRS(name: string, dimension = 2): CoordinateReferenceSystem {
  const axes = Array.from(
    { length: dimension },
    (_, i): Axis => ({
      name: defaultAxisName(i),
      direction: (['east', 'north', 'up'] as const)[i] ?? 'other',
      unit: 'unknown',
    }),
  );
  return { name, kind: 'engineering', axes };
}

export function defaultAxisName(index: number): string {
  return 'xyzt'[index] ?? `axis${index}`;
}

/**
 * The part of a system that holds its two horizontal axes, without any height or time.
 *
 * @example
 * ```ts
 * import { horizontalCRS, parseCRS } from 'geocoverage';
 *
 * console.log(horizontalCRS(parseCRS('EPSG:26916+5703')).id); // → EPSG:26916
 * ```
 */
export function horizontalCRS(crs: CoordinateReferenceSystem): CoordinateReferenceSystem {
  const part = crs.components?.find((component) => component.axes.length >= 2) ?? crs;
  if (part.axes.length <= 2 || part.kind === 'geocentric') return part;
  return selectAxes(part, [0, 1]);
}

/** The codes of WGS 84 once its height is left out. */
const WITHOUT_HEIGHT = new Map<string | undefined, Pick<CoordinateReferenceSystem, 'id' | 'variantOf'>>([
  ['OGC:CRS84h', { id: 'OGC:CRS84', variantOf: 'EPSG:4326' }],
  ['EPSG:4979', { id: 'EPSG:4326' }],
]);

/** A system of two axes, followed by those that `crs` has after its first two, such as a height or a time. */
export function withFurtherAxes(
  plane: CoordinateReferenceSystem,
  crs: CoordinateReferenceSystem,
): CoordinateReferenceSystem {
  return compoundCRS([plane, ...[...crs.axes.keys()].slice(2).map((axis) => selectAxes(crs, [axis]))]);
}

/** The system that has only these axes. */
export function selectAxes(crs: CoordinateReferenceSystem, indices: readonly number[]): CoordinateReferenceSystem {
  const axes = indices.map((i) => crs.axes[i]);
  const same = (other: readonly Axis[]) =>
    other.length === axes.length && other.every((axis, i) => axis.name === axes[i].name);
  const whole = [crs, ...(crs.components ?? [])].find((part) => same(part.axes));
  if (whole) return whole;
  const { id: _id, variantOf: _variantOf, ...rest } = crs;
  const horizontal = crs.definition && crs.kind !== 'geocentric' && same(crs.axes.slice(0, 2));
  return horizontal
    ? { ...rest, ...WITHOUT_HEIGHT.get(crs.id), axes }
    : { name: `part of ${crs.name}`, kind: 'engineering', axes };
}

/** The longitude axis, and how many of its units make a full turn. */
export function longitudeAxis({
  axes,
}: Pick<CoordinateReferenceSystem, 'axes'>): { axis: number; turn: number } | undefined {
  const axis = axes.findIndex(({ name }) => name === 'longitude');
  return axis < 0 ? undefined : { axis, turn: unitsPerTurn(axes[axis].unit) };
}

export function unitsPerTurn(unit: string): number {
  const turn = new Map([
    ['degree', 360],
    ['grad', 400],
    ['gon', 400],
    ['radian', 2 * Math.PI],
    ['arc-minute', 21_600],
    ['arc-second', 1_296_000],
  ]).get(unit);
  if (!turn) throw new UnknownCRSError(`The angular unit "${unit}" is unknown.`);
  return turn;
}

/** The shortest text that tells a reader which system this is. */
export function crsLabel(crs: CoordinateReferenceSystem): string {
  return crs.id ?? crs.variantOf ?? `"${crs.name}"`;
}
