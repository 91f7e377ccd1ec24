import {
  type AttributeRecord,
  type AttributeValue,
  type Axis,
  type CoordinateReferenceSystem,
  type Coverage,
  type Field,
  type GridCoverage,
  UnsupportedError,
} from '../../../api/index.js';
import { sampleDimensionsOf } from '../../coverage/derived/transformed-coverage.js';
import { toGridCoverage2D } from '../../coverage/raster/adopt.js';
import { CoverageStack } from '../../coverage/stack/coverage-stack.js';
import { requireCoverage } from '../../coverage/values/require-coverage.js';
import { polygonsOf } from '../../geometry/shape.js';
import { extentEdges } from '../../grid/grid-extent.js';
import type { GridGeometry2D } from '../../grid/grid-geometry-2d.js';
import { warn } from '../../platform/warnings.js';
import { crsLabel, horizontalCRS, isNorthingFirst } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { toGeoTransform } from '../geotiff/georeferencing.js';
import { type CoverageJSON, type CoverageJSONAxis, TWIN } from './document.js';

type Domain = Pick<CoverageJSON['domain'], 'domainType' | 'axes'> & { axisNames: string[]; records: AttributeRecord[] };

/** A z or t axis from the two ends of each value. It has bounds unless they are all one. */
function levelAxis(name: string, ranges: readonly (readonly [number, number])[]): CoverageJSONAxis {
  const written = (z: number) => (name === 't' ? new Date(z).toISOString() : z);
  const values = ranges.map(([low, high]) => written((low + high) / 2));
  if (new Set(values).size < values.length)
    throw new UnsupportedError(`The values of CoverageJSON's ${name} axis must differ, and two here have one middle.`);
  return ranges.every(([low, high]) => low === high)
    ? { values }
    : { values, bounds: ranges.flat().map(written) as number[] };
}

export function verticalSystem({ name, direction, unit }: Axis) {
  if (unit === 'unknown' && direction !== 'down') return { type: 'VerticalCRS' };
  const axis = { name: { en: name }, direction: direction === 'down' ? 'down' : 'up' };
  return { type: 'VerticalCRS', cs: { csAxes: [unit === 'unknown' ? axis : { ...axis, unit: { symbol: unit } }] } };
}

export function horizontalReferencing(crs: CoordinateReferenceSystem) {
  if (crs.epoch !== undefined) warn(`CoverageJSON cannot keep the epoch ${crs.epoch} of ${crsLabel(crs)}.`);
  const [authority, code] = (crs.id ?? crs.variantOf ?? '').split(':');
  if (!code)
    throw new UnsupportedError(
      `CoverageJSON names a system by its code, and ${crsLabel(crs)} has none. Resample or transform the coverage first.`,
    );
  const system = {
    type: crs.kind === 'geographic' ? 'GeographicCRS' : 'ProjectedCRS',
    id: `http://www.opengis.net/def/crs/${authority}/${authority === 'OGC' ? '1.3' : '0'}/${code}`,
  };
  return { coordinates: isNorthingFirst(parseCRS(`${authority}:${code}`)) ? ['y', 'x'] : ['x', 'y'], system };
}

function referencing(whole: CoordinateReferenceSystem, used: readonly string[]): CoverageJSON['domain']['referencing'] {
  const vertical = whole.axes.slice(2).find(({ name }) => name !== 'time') ?? whole.axes[2];
  const twins = { type: 'IdentifierRS', targetConcept: { label: { en: 'One of the records at a place' } } };
  return [
    horizontalReferencing(horizontalCRS(whole)),
    ...(used.includes('z') ? [{ coordinates: ['z'], system: verticalSystem(vertical) }] : []),
    ...(used.includes(TWIN) ? [{ coordinates: [TWIN], system: twins }] : []),
    ...(used.includes('t') ? [{ coordinates: ['t'], system: { type: 'TemporalRS', calendar: 'Gregorian' } }] : []),
  ];
}

export function describeParameter(name: string, units: string | undefined, categoryNames: readonly string[] = []) {
  const classes = categoryNames.flatMap((label, sample) =>
    label ? [{ id: `class-${sample}`, label: { en: label }, sample }] : [],
  );
  const categories = classes.length > 0 && classes.map(({ id, label }) => ({ id, label }));
  return {
    type: 'Parameter',
    observedProperty: { label: { en: name }, ...(categories && { categories }) },
    ...(categories
      ? { categoryEncoding: Object.fromEntries(classes.map(({ id, sample }) => [id, sample])) }
      : units && { unit: { symbol: units } }),
  };
}

/** The x and y axes of a grid, and their names from the slowest to the fastest. */
export function horizontalDomain(grid: GridGeometry2D): Pick<Domain, 'axes' | 'axisNames'> {
  if (!grid.isAxisAligned)
    throw new UnsupportedError(
      'CoverageJSON has no rotated, sheared or curvilinear grids. Resample the coverage first.',
    );
  const {
    curve,
    extent,
    extent2D: { width, height },
  } = grid;
  if (curve) {
    const [x, y] = [width, height].map((length, i): CoverageJSONAxis => {
      const cells = Array.from({ length }, (_, step) => extent.low.with(i, extent.low[i] + step));
      const boxes = cells.map((cell) => curve.boundsOver(extentEdges({ low: cell, high: cell })));
      return {
        values: cells.map((cell) => curve.transform(cell)[i]),
        bounds: boxes.flatMap(({ lower, upper }) => [lower[i], upper[i]]),
      };
    });
    return { axes: { x, y }, axisNames: ['y', 'x'] };
  }
  const [x, a, b, y, d, e] = toGeoTransform(grid);
  const axis = (edge: number, step: number, num: number): CoverageJSONAxis =>
    num === 1
      ? { values: [edge + step / 2], bounds: [edge, edge + step].sort((p, q) => p - q) }
      : { start: edge + step / 2, stop: edge + step * (num - 0.5), num };
  return Math.abs(a) < Math.abs(b)
    ? { axes: { x: axis(x, b, height), y: axis(y, d, width) }, axisNames: ['x', 'y'] }
    : { axes: { x: axis(x, a, width), y: axis(y, e, height) }, axisNames: ['y', 'x'] };
}

function gridDomain(coverage: Coverage): Domain {
  if (coverage instanceof CoverageStack) {
    if (coverage.crs.axes[coverage.zDimension].unit.endsWith('calendar'))
      throw new UnsupportedError('Its dates are not Gregorian. Write the cube itself, with cubeToCoverageJSON.');
    const name = coverage.crs.axes[coverage.zDimension].name === 'time' ? 't' : 'z';
    const slices = coverage.levels.map((z) => gridDomain(coverage.coveragesAt(z)[0]));
    if (
      slices[0].axisNames.includes(name) ||
      slices.some(({ axes }) => JSON.stringify(axes) !== JSON.stringify(slices[0].axes))
    ) {
      throw new UnsupportedError('CoverageJSON needs every slice on one grid, and has only one z and one t axis.');
    }
    const axis = levelAxis(
      name,
      coverage.levelRanges.map(({ low, high }) => [low, high]),
    );
    return {
      domainType: 'Grid',
      axes: { ...slices[0].axes, [name]: axis },
      axisNames: [name, ...slices[0].axisNames],
      records: slices.flatMap(({ records }) => records),
    };
  }
  const grid = toGridCoverage2D(coverage as GridCoverage);
  return {
    domainType: 'Grid',
    ...horizontalDomain(grid.gridGeometry),
    records: Array.from(grid.list(), ({ value }) => value),
  };
}

/** One shape of a discrete coverage: a point, or the rings of a polygon. */
interface Item {
  readonly where: number[] | number[][][];
  readonly point: boolean;
  readonly period?: readonly [number, number];
  readonly value: AttributeRecord;
}

function itemsOf(coverage: Coverage, crs: CoordinateReferenceSystem): Item[] {
  const place = (point: readonly number[]) =>
    isNorthingFirst(crs) ? [point[1], point[0], ...point.slice(2)] : [...point];
  return [...coverage.list()].flatMap(({ geometry: { spatialElements = [], temporalElements = [] }, value }) => {
    if (temporalElements.length > 1) throw new UnsupportedError('CoverageJSON has one period for each value.');
    const [period] = temporalElements.map(({ begin, end }) => [+begin, +end] as const);
    return spatialElements.flatMap((shape): Item[] => {
      if (shape.type === 'Point') return [{ where: place(shape.coordinates), point: true, period, value }];
      if (shape.type !== 'Polygon' && shape.type !== 'MultiPolygon')
        throw new UnsupportedError(`CoverageJSON has no domain of the type ${shape.type}.`);
      return polygonsOf(shape).map((rings) => ({
        where: rings.map((ring) => ring.map((point) => place(point).slice(0, 2))),
        point: false,
        period,
        value,
      }));
    });
  });
}

/** The named domain types have no room for two shapes at one place. Those get a domain of no type, which numbers them. */
function compositeDomain(items: readonly Item[], coordinates: string[], t: Domain['axes']): Domain {
  const [{ point }] = items;
  const seen = new Map<string, number>();
  const twins = items.map(({ where }) => {
    const key = JSON.stringify(where);
    const twin = seen.get(key) ?? 0;
    seen.set(key, twin + 1);
    return twin;
  });
  const distinct = seen.size === items.length;
  const numbered = ({ where }: Item, i: number) =>
    point ? [...where, twins[i]] : (where as number[][][]).map((ring) => ring.map((vertex) => [...vertex, twins[i]]));
  const composite = {
    dataType: point ? 'tuple' : 'polygon',
    coordinates: distinct ? coordinates : [...coordinates, TWIN],
    values: distinct ? items.map(({ where }) => where) : items.map(numbered),
  };
  return {
    ...(distinct && { domainType: point ? 'MultiPoint' : 'MultiPolygon' }),
    axes: { composite, ...t },
    axisNames: ['composite'],
    records: items.map(({ value }) => value),
  };
}

function discreteDomain(coverage: Coverage, crs: CoordinateReferenceSystem): Domain {
  const items = itemsOf(coverage, horizontalCRS(crs));
  if (items.length === 0) throw new UnsupportedError('The coverage has no pairs to write.');
  const [first] = items;
  if (items.some(({ point }) => point !== first.point))
    throw new UnsupportedError('CoverageJSON has no domain of both points and polygons.');
  if (first.point && first.where.length > 3)
    throw new UnsupportedError(`A point in CoverageJSON has x, y and z, and these have ${first.where.length} axes.`);
  if (!first.point && crs.axes.length > 2) warn(`CoverageJSON cannot keep the ${crs.axes[2].name} of polygons.`);
  const coordinates = first.point ? [...'xyz'.slice(0, first.where.length)] : ['x', 'y'];
  const timeAxis = (some: readonly Item[]): Domain['axes'] =>
    first.period
      ? {
          t: levelAxis(
            't',
            some.map(({ period }) => period ?? [0, 0]),
          ),
        }
      : {};
  const periods = new Set(items.map(({ period }) => String(period))).size;
  if (
    first.point &&
    periods === items.length &&
    items.every(({ where, period }) => String(where) === String(first.where) && (period || items.length === 1))
  ) {
    const middle = ({ period: [begin, end] = [0, 0] }: Item) => begin + end;
    const series = items.toSorted((a, b) => middle(a) - middle(b));
    const place = Object.fromEntries(coordinates.map((name, i) => [name, { values: [first.where[i]] }]));
    return {
      domainType: items.length > 1 ? 'PointSeries' : 'Point',
      axes: { ...place, ...timeAxis(series) },
      axisNames: items.length > 1 ? ['t'] : [],
      records: series.map(({ value }) => value),
    };
  }
  if (periods > 1)
    throw new UnsupportedError(
      'Several places at several times fit none of Point, PointSeries, MultiPoint and MultiPolygon.',
    );
  return compositeDomain(items, coordinates, timeAxis([first]));
}

function jsonValue(value: AttributeValue | undefined): number | string | null {
  if (value instanceof Date) return value.toISOString();
  return typeof value === 'boolean' ? Number(value) : Number.isNaN(value) ? null : (value ?? null);
}

/**
 * Anyone's coverage as CoverageJSON: a Grid, Point, PointSeries, MultiPoint or MultiPolygon. Booleans become 0 and 1,
 * and dates text. Shapes that share a place give a domain of no named type, where a coordinate `twin` tells them apart.
 *
 * @throws `UnsupportedError` for what CoverageJSON cannot hold, such as a rotated grid, a curve, an infinite value or a
 * system without a code.
 * @example
 * ```ts
 * import { GridCoverageFactory, toCoverageJSON } from 'geocoverage';
 *
 * const envelope = { lower: [10, 40], upper: [12, 42] };
 * const { domain, ranges } = toCoverageJSON(new GridCoverageFactory().fromMatrix([[1, 2], [3, 4]], { envelope }));
 * console.log(domain.axes.x, ranges.band1.values); // → { start: 10.5, stop: 11.5, num: 2 } [ 1, 2, 3, 4 ]
 * ```
 */
export function toCoverageJSON(coverage: Coverage): CoverageJSON {
  const crs = parseCRS(requireCoverage(coverage).crs);
  const { axisNames, records, ...domain } =
    'gridGeometry' in coverage || coverage instanceof CoverageStack
      ? gridDomain(coverage)
      : discreteDomain(coverage, crs);
  const shape = axisNames.map((name) => domain.axes[name].values?.length ?? domain.axes[name].num ?? 0);
  const dimensions = sampleDimensionsOf(coverage);
  const perField = <T>(describe: (field: Field) => T) =>
    Object.fromEntries(coverage.rangeType.fields.map((field) => [field.name, describe(field)]));
  return {
    type: 'Coverage',
    domain: {
      type: 'Domain',
      ...domain,
      referencing: referencing(crs, [...Object.keys(domain.axes), ...(domain.axes.composite?.coordinates ?? [])]),
    },
    parameters: perField(({ name, units }) =>
      describeParameter(name, units, dimensions.find(({ description }) => description === name)?.categoryNames),
    ),
    ranges: perField(({ name, type }) => {
      const values = records.map(({ [name]: value }) => jsonValue(value));
      if (values.some((value) => value === Infinity || value === -Infinity))
        throw new UnsupportedError(`The field "${name}" has an infinite value, which JSON cannot hold.`);
      return {
        type: 'NdArray',
        dataType:
          type === 'string' || type === 'date'
            ? 'string'
            : values.every((value) => value === null || Number.isSafeInteger(value))
              ? 'integer'
              : 'float',
        axisNames,
        shape,
        values,
      };
    }),
  };
}
