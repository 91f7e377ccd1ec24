import {
  type AttributeRecord,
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
import type { StackLevel } from '../../coverage/stack/levels.js';
import { cellsOf } from '../../grid/grid-extent.js';
import { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { warn } from '../../platform/warnings.js';
import { compoundCRS, eastingFirst, horizontalCRS, isNorthingFirst, localCRS } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { type CoverageJSON, TWIN } from './document.js';
import {
  connectionOf,
  type DomainAxis,
  evenCells,
  readAxes,
  requireGregorian,
  shown,
  toDate,
  toNumber,
  verticalAxis,
} from './domain-axes.js';
import { fieldReaders, type Indices, meaningOfParameter } from './ranges.js';

type Axes = ReadonlyMap<string, DomainAxis>;

const DISCRETE_TYPES = /^((Multi)?(Point|Polygon)(Series)?|VerticalProfile|Trajectory|Section)$/;

/** The system, easting first, and the names of its two axes in that order. */
export function horizontalOf({ domain }: CoverageJSON): { crs: CoordinateReferenceSystem; names: string[] } {
  const { system, coordinates = [] } = connectionOf(domain, 'x') ?? {};
  if (!system) throw new FormatError('Its domain does not say which system x and y are in.');
  const text = system.id ?? system.wkt;
  if (text && typeof text !== 'string') throw new FormatError('The id or wkt of its system is no text.');
  const crs = text ? horizontalCRS(parseCRS(text)) : localCRS('unknown');
  const names = coordinates.slice(0, 2);
  // Many servers list x before y under EPSG:4326, and x is longitude all the same.
  return { crs: eastingFirst(crs), names: isNorthingFirst(crs) || names[0] === 'y' ? ['x', 'y'] : names };
}

/** Throws for an axis that tells values apart, but has no place in the coverage. */
function requireOnly(axes: Axes, used: readonly string[]): void {
  for (const { name, length } of axes.values())
    if (length > 1 && !used.includes(name))
      throw new UnsupportedError(`The axis ${shown(name)} is not supported: only ${used.join(', ')} are.`);
}

/** Slices that each hold within their own bounds, and nowhere between. */
class BoundedStack extends CoverageStack {
  protected override recordsAt(coordinates: number[]): readonly AttributeRecord[] | undefined {
    const [z, records] = [coordinates[this.zDimension], super.recordsAt(coordinates)];
    return records && (this.levelRanges.some(({ low, high }) => z >= low && z <= high) ? records : []);
  }
}

function levelsOf(axis: DomainAxis): StackLevel[] {
  const read: (value: unknown, name: string) => number | Date = axis.name === 't' ? toDate : toNumber;
  const values = Array.from({ length: axis.length }, (_, i) => read(axis.at(i), axis.name));
  if (!axis.given.bounds) return values;
  const pairs = values.map((_, i) => axis.boundsAt(i, read) as [number, number]);
  if (pairs.toSorted(([a], [b]) => a - b).some(([low], i, sorted) => i > 0 && low < sorted[i - 1][1]))
    throw new UnsupportedError(`The bounds of the ${axis.name} axis overlap.`);
  return pairs;
}

function readGrid(document: CoverageJSON, axes: Axes): Coverage {
  const { crs, names } = horizontalOf(document);
  const [x, y] = [0, 1].map((i) => {
    const axis = axes.get(names[i]);
    if (!axis) throw new FormatError(`Its domain has no ${names[i] ?? 'y'} axis.`);
    return axis;
  });
  requireOnly(axes, [...names, 'z', 't']);
  const fields = fieldReaders(document, axes);
  const text = fields.find(([name]) => document.ranges[name].dataType === 'string');
  if (text) throw new UnsupportedError(`The range of "${text[0]}" holds text, and a grid holds numbers.`);
  const [[x0, dx], [y0, dy]] = [evenCells(x), evenCells(y)];
  const [width, height] = [x.length, y.length];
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
  const vertical = axes.has('z') ? verticalAxis(document.domain) : undefined;
  const build = ([axis, ...rest]: DomainAxis[], at: Indices): Coverage => {
    if (axis) {
      const slices = levelsOf(axis).map((z, i) => ({ z, coverage: build(rest, { ...at, [axis.name]: i }) }));
      const options = { axis: axis.name === 'z' ? vertical : undefined };
      return axis.given.bounds
        ? new BoundedStack(slices, { ...options, interpolationEnabled: false })
        : new CoverageStack(slices, options);
    }
    const bands = fields.map(([, read]) =>
      Array.from(
        { length: width * height },
        (_, i) => read({ ...at, [x.name]: i % width, [y.name]: Math.floor(i / width) }) as number,
      ),
    );
    return new GridCoverageFactory().fromArrays(bands, {
      gridGeometry,
      bands: fields.map(([field]) => meaningOfParameter(document, field)),
    });
  };
  return build(
    ['t', 'z'].flatMap((name) => axes.get(name) ?? []),
    {},
  );
}

function listOf(value: unknown, what: string): unknown[] {
  if (!Array.isArray(value)) throw new FormatError(`The composite axis has ${shown(value)} for ${what}.`);
  return value;
}

function readDiscrete(document: CoverageJSON, axes: Axes): Coverage {
  const { crs: flat, names } = horizontalOf(document);
  requireOnly(axes, [...names, 'z', 't', 'composite']);
  const fields = fieldReaders(document, axes);
  const composite = axes.get('composite');
  const parts = listOf(composite?.given.coordinates ?? [], 'its coordinates');
  const polygons = composite?.given.dataType === 'polygon';
  const strange = parts.find((part) => ![...names, 'z', 't', TWIN].includes(part as string));
  if (strange !== undefined) throw new UnsupportedError(`The coordinate ${shown(strange)} is not supported.`);
  const all = [...axes.values()];
  const wide = all.find(
    (axis) => axis.name !== 't' && axis.given.bounds?.some((bound, i) => bound !== axis.at(Math.floor(i / 2))),
  );
  if (wide) throw new UnsupportedError(`The bounds of the ${wide.name} axis are supported only in a Grid.`);
  const has = (name: string) => axes.has(name) || parts.includes(name);
  if (polygons && has('z')) warn('CoverageJSON: the z of its polygons is passed over.');
  const placing = has('z') && !polygons ? [...names, 'z'] : names;
  const elements = Array.from(
    cellsOf({ low: all.map(() => 0), high: all.map(({ length }) => length - 1) }),
    (indices) => {
      const at = Object.fromEntries(all.map(({ name }, i) => [name, indices[i]]));
      const tuple = composite ? listOf(composite.at(at.composite), 'a tuple or polygon') : [];
      const part = (name: string, from = tuple) => axes.get(name)?.at(at[name]) ?? from[parts.indexOf(name)];
      const positionIn = (from: unknown) =>
        placing.map((name) => toNumber(part(name, listOf(from, 'a position')), name));
      const time = has('t') ? toDate(part('t')) : undefined;
      const [begin, end] = axes.get('t')?.boundsAt(at.t, toDate) ?? [time, time];
      const rings = polygons ? tuple.map((ring) => listOf(ring, 'a ring').map(positionIn)) : [];
      return {
        position: polygons ? [] : positionIn(tuple),
        geometry: { type: 'Polygon', coordinates: rings } as Surface,
        period: begin && end && { begin, end },
        value: Object.fromEntries(fields.map(([name, read]) => [name, read(at)])),
      };
    },
  );
  const crs = placing.includes('z')
    ? compoundCRS([flat, { name: 'z', kind: 'engineering', axes: [verticalAxis(document.domain)] }])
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
 * Where an axis has `bounds`, each value holds within its own.
 *
 * @throws `FormatError` if it is not valid CoverageJSON, and `UnknownCRSError` if its system is unknown.
 * @throws `UnsupportedError` for what is valid but not read, such as a linked range, an uneven axis or a calendar
 * that is not Gregorian.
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
    if (document?.type !== 'Coverage') throw new FormatError(`Its type is ${shown(document?.type)}, not "Coverage".`);
    if (!document.domain?.axes || Object.keys(document.ranges ?? {}).length === 0)
      throw new FormatError('It needs an embedded domain and at least one range.');
    const axes = readAxes(document.domain);
    requireGregorian(document.domain);
    const gridded = ['x', 'y'].some((name) => Number(axes.get(name)?.length) > 1);
    const type =
      document.domain.domainType ?? (document as { domainType?: string }).domainType ?? (gridded ? 'Grid' : 'Point');
    if (type === 'Grid') return readGrid(document, axes);
    if (DISCRETE_TYPES.test(type)) return readDiscrete(document, axes);
    throw new UnsupportedError(`The domain type ${shown(type)} is not supported.`);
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
