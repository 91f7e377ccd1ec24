import {
  type BandMeaning,
  type Category,
  type CoordinateReferenceSystem,
  type Coverage,
  FormatError,
  type Geometry,
  type Surface,
  UnknownCRSError,
  UnsupportedError,
} from '../../../api/index.js';
import { type PairSet, pointSet, shapeSet } from '../../coverage/core/pair-set.js';
import { ShapeCoverage } from '../../coverage/discrete/discrete-coverage.js';
import { GridCoverageFactory } from '../../coverage/raster/grid-coverage-factory.js';
import { CoverageStack } from '../../coverage/stack/coverage-stack.js';
import { cellsOf } from '../../grid/grid-extent.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { compoundCRS, eastingFirst, horizontalCRS, isNorthingFirst, localCRS } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import type { CoverageJSON, CoverageJSONAxis } from './document.js';

type Indices = Readonly<Record<string, number>>;

const lengthOf = (axis: CoverageJSONAxis) => axis.values?.length ?? axis.num ?? 0;
const coordinateOf = ({ values, start = Number.NaN, stop = Number.NaN, num = 1 }: CoverageJSONAxis, i: number) =>
  values?.[i] ?? (num === 1 ? start : start + ((stop - start) * i) / (num - 1));

function toDate(value: unknown): Date {
  // Without a zone, JavaScript would take the reader's own.
  const date = new Date(typeof value === 'string' && /T[\d:.]+$/.test(value) ? `${value}Z` : (value as string));
  if (typeof value !== 'string' || Number.isNaN(date.getTime()))
    throw new FormatError(`The time ${JSON.stringify(value)} is no ISO 8601 date.`);
  return date;
}

/** The system, easting first, and the names of its two axes in that order. */
function horizontalOf({ domain }: CoverageJSON): { crs: CoordinateReferenceSystem; names: string[] } {
  const { system, coordinates = ['x', 'y'] } =
    domain.referencing?.find((entry) => entry.coordinates.includes('x')) ?? {};
  const text = system?.id ?? system?.wkt;
  if (!system) throw new FormatError('Its domain does not say which system x and y are in.');
  const crs = text ? horizontalCRS(parseCRS(text)) : localCRS('unknown');
  const names = coordinates.slice(0, 2);
  // Many servers list x before y under EPSG:4326, and x is longitude all the same.
  return { crs: eastingFirst(crs), names: isNorthingFirst(crs) || names[0] === 'y' ? ['x', 'y'] : names };
}

/** For each field, its value at these indices of the domain's axes. */
function readers({ ranges, domain: { axes } }: CoverageJSON): [string, (at: Indices) => number | string | null][] {
  return Object.entries(ranges).map(([name, { type, values, axisNames = [], shape = [] }]) => {
    if (type !== 'NdArray')
      throw new UnsupportedError(
        `The range of "${name}" is ${type ? `a ${type}` : 'a link'}. Only an embedded NdArray is supported.`,
      );
    const long = Object.keys(axes).filter((axis) => lengthOf(axes[axis]) > 1);
    const names = axisNames.length === 0 && long.length === 1 ? long : axisNames;
    const sizes = names.map((axis) => (axes[axis] ? lengthOf(axes[axis]) : Number.NaN));
    if (
      long.some((axis) => !names.includes(axis)) ||
      shape.some((size, i) => size !== sizes[i]) ||
      values.length !== sizes.reduce((a, b) => a * b, 1)
    ) {
      throw new FormatError(
        `The range of "${name}" has ${values.length} values along [${axisNames}], which does not fit the domain's axes.`,
      );
    }
    return [name, (at) => values[names.reduce((index, axis, i) => index * sizes[i] + (at[axis] ?? 0), 0)]];
  });
}

function meaningOfParameter({ parameters }: CoverageJSON, name: string): BandMeaning {
  const { unit, observedProperty, categoryEncoding = {} } = parameters?.[name] ?? {};
  const english = (label?: Readonly<Record<string, string>>) => label?.en ?? Object.values(label ?? {})[0];
  const categories = Object.entries(categoryEncoding).flatMap(([id, samples]) =>
    [samples].flat().map(
      (sample): Category => ({
        name: english(observedProperty?.categories?.find((category) => category.id === id)?.label) ?? id,
        range: [sample, sample],
      }),
    ),
  );
  return {
    name,
    categories,
    units: (typeof unit?.symbol === 'object' ? unit.symbol.value : unit?.symbol) ?? english(unit?.label),
  };
}

/** The first coordinate of an axis, and its step. */
function regular(axis: CoverageJSONAxis | undefined, name: string): [number, number] {
  const count = axis ? lengthOf(axis) : 0;
  if (!axis || !(count >= 1)) throw new FormatError(`Its domain has no ${name} axis.`);
  const at = (i: number) => coordinateOf(axis, i) as number;
  const step = count > 1 ? (at(count - 1) - at(0)) / (count - 1) : Number(axis.bounds?.[1]) - Number(axis.bounds?.[0]);
  if (!step)
    throw new FormatError(
      `The size of a cell along ${name} is unknown: the axis needs two different coordinates, or bounds.`,
    );
  if (axis.values?.some((_, i) => !(Math.abs(at(i) - at(0) - i * step) <= 0.01 * Math.abs(step))))
    throw new UnsupportedError(`The ${name} axis is not evenly spaced.`);
  return [at(0), step];
}

function readGrid(document: CoverageJSON): Coverage {
  const { axes } = document.domain;
  const {
    crs,
    names: [x, y],
  } = horizontalOf(document);
  const [[x0, dx], [y0, dy]] = [regular(axes[x], x), regular(axes[y], y)];
  const [width, height] = [lengthOf(axes[x]), lengthOf(axes[y])];
  const fields = readers(document);
  const gridGeometry = new GridGeometry2D({
    crs,
    extent: { low: [0, 0], high: [width - 1, height - 1] },
    gridToCRS: [
      [dx, 0, x0],
      [0, dy, y0],
      [0, 0, 1],
    ],
    anchor: 'centre',
  });
  const build = (further: string[], at: Indices): Coverage => {
    const [name, ...rest] = further;
    if (name)
      return new CoverageStack(
        Array.from({ length: lengthOf(axes[name]) }, (_, i) => ({
          z: name === 't' ? toDate(coordinateOf(axes[name], i)) : (coordinateOf(axes[name], i) as number),
          coverage: build(rest, { ...at, [name]: i }),
        })),
      );
    const bands = fields.map(([, read]) =>
      Array.from(
        { length: width * height },
        (_, i) => read({ ...at, [x]: i % width, [y]: Math.floor(i / width) }) as number,
      ),
    );
    return new GridCoverageFactory().fromArrays(bands, {
      gridGeometry,
      bands: fields.map(([field]) => meaningOfParameter(document, field)),
    });
  };
  return build(
    ['t', 'z'].filter((name) => axes[name]),
    {},
  );
}

function readDiscrete(document: CoverageJSON): Coverage {
  const { axes } = document.domain;
  const { crs: flat, names } = horizontalOf(document);
  const fields = readers(document);
  const axisNames = Object.keys(axes);
  const parts = axes.composite?.coordinates ?? [];
  const polygons = axes.composite?.dataType === 'polygon';
  const elements = Array.from(
    cellsOf({ low: axisNames.map(() => 0), high: axisNames.map((name) => lengthOf(axes[name]) - 1) }),
    (indices) => {
      const at = Object.fromEntries(axisNames.map((name, i) => [name, indices[i]]));
      const composite = axes.composite?.values?.[at.composite] as number[] & number[][][];
      const part = (name: string) =>
        axes[name] ? coordinateOf(axes[name], at[name]) : composite?.[parts.indexOf(name)];
      const position = [...names, 'z'].map(part).filter((value, i) => i < 2 || value !== undefined) as number[];
      const time = part('t') === undefined ? undefined : toDate(part('t'));
      const rings = polygons
        ? composite.map((ring: unknown) =>
            (ring as number[][]).map((point) => names.map((name) => point[parts.indexOf(name)])),
          )
        : [];
      return {
        position,
        geometry: { type: 'Polygon', coordinates: rings } as Surface,
        period: time && { begin: time, end: time },
        value: Object.fromEntries(fields.map(([name, read]) => [name, read(at)])),
      };
    },
  );
  const crs =
    !polygons && elements[0]?.position.length === 3
      ? compoundCRS([flat, { name: 'z', kind: 'engineering', axes: [{ name: 'z', direction: 'up', unit: 'unknown' }] }])
      : flat;
  const pairs = polygons
    ? shapeSet<Geometry>({ crs, elements }, ['Polygon'])
    : (pointSet({ crs, points: elements }).set as PairSet<Geometry>);
  pairs.table.describe((name) => meaningOfParameter(document, name).units);
  return new ShapeCoverage(pairs, { commonPointRule: 'all' });
}

/**
 * A coverage from CoverageJSON, as an object or as text. A Grid gives a {@link GridCoverage2D}, or a {@link CoverageStack}
 * if it has z or t. Point, PointSeries, MultiPoint and MultiPolygon give discrete coverages, with times as periods.
 *
 * @throws `FormatError` if it is not valid CoverageJSON, and `UnknownCRSError` if its system is unknown.
 * @throws `UnsupportedError` for what is valid but not read, such as a linked range or an uneven axis.
 * @example
 * ```ts
 * import { fromCoverageJSON } from 'geocoverage';
 *
 * const system = { type: 'GeographicCRS', id: 'http://www.opengis.net/def/crs/OGC/1.3/CRS84' };
 * const coverage = fromCoverageJSON({
 *   type: 'Coverage',
 *   domain: {
 *     domainType: 'Grid',
 *     axes: { x: { values: [10, 11] }, y: { values: [40, 41] } },
 *     referencing: [{ coordinates: ['x', 'y'], system }],
 *   },
 *   ranges: { rain: { type: 'NdArray', dataType: 'float', axisNames: ['y', 'x'], shape: [2, 2], values: [1, 2, 3, 4] } },
 * });
 * console.log(coverage.evaluate([10, 41])); // → [ { rain: 3 } ]
 * ```
 */
export function fromCoverageJSON(input: CoverageJSON | string): Coverage {
  try {
    const document: CoverageJSON = typeof input === 'string' ? JSON.parse(input.replace(/^\uFEFF/, '')) : input;
    if (document?.type !== 'Coverage')
      throw new FormatError(`Its type is ${JSON.stringify(document?.type)}, not "Coverage".`);
    if (!document.domain?.axes || Object.keys(document.ranges ?? {}).length === 0)
      throw new FormatError('It needs an embedded domain and at least one range.');
    const type = document.domain.domainType ?? (document as { domainType?: string }).domainType;
    if (type === 'Grid') return readGrid(document);
    if (
      [
        'Point',
        'PointSeries',
        'MultiPoint',
        'MultiPointSeries',
        'VerticalProfile',
        'Trajectory',
        'Polygon',
        'PolygonSeries',
        'MultiPolygon',
        'MultiPolygonSeries',
      ].includes(type ?? '')
    )
      return readDiscrete(document);
    throw new UnsupportedError(`The domain type ${JSON.stringify(type)} is not supported.`);
  } catch (cause) {
    const type =
      cause instanceof UnsupportedError
        ? UnsupportedError
        : cause instanceof UnknownCRSError
          ? UnknownCRSError
          : FormatError;
    throw new type(`CoverageJSON: ${(cause as Error).message}`, { cause });
  }
}
