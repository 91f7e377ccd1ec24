import {
  type AttributeRecord,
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
import { crsLabel, horizontalCRS, isNorthingFirst } from '../../referencing/axes.js';
import { parseCRS } from '../../referencing/parse-crs.js';
import { toGeoTransform } from '../geotiff/georeferencing.js';
import type { CoverageJSON, CoverageJSONAxis } from './document.js';

type Domain = Pick<CoverageJSON['domain'], 'domainType' | 'axes'> & { axisNames: string[]; records: AttributeRecord[] };

function referencing(crs: CoordinateReferenceSystem, used: readonly string[]): CoverageJSON['domain']['referencing'] {
  const [authority, code] = (crs.id ?? crs.variantOf ?? '').split(':');
  if (!code)
    throw new UnsupportedError(
      `CoverageJSON names a system by its code, and ${crsLabel(crs)} has none. Resample or transform the coverage first.`,
    );
  const system = {
    type: crs.kind === 'geographic' ? 'GeographicCRS' : 'ProjectedCRS',
    id: `http://www.opengis.net/def/crs/${authority}/${authority === 'OGC' ? '1.3' : '0'}/${code}`,
  };
  return [
    { coordinates: isNorthingFirst(parseCRS(`${authority}:${code}`)) ? ['y', 'x'] : ['x', 'y'], system },
    ...(used.includes('z') ? [{ coordinates: ['z'], system: { type: 'VerticalCRS' } }] : []),
    ...(used.includes('t') ? [{ coordinates: ['t'], system: { type: 'TemporalRS', calendar: 'Gregorian' } }] : []),
  ];
}

function gridDomain(coverage: Coverage): Domain {
  if (coverage instanceof CoverageStack) {
    const name = coverage.crs.axes[coverage.zDimension].name === 'time' ? 't' : 'z';
    const slices = coverage.levels.map((z) => gridDomain(coverage.coveragesAt(z)[0]));
    if (
      slices[0].axisNames.includes(name) ||
      slices.some(({ axes }) => JSON.stringify(axes) !== JSON.stringify(slices[0].axes))
    ) {
      throw new UnsupportedError('CoverageJSON needs every slice on one grid, and has only one z and one t axis.');
    }
    const axis = { values: coverage.levels.map((z) => (name === 't' ? new Date(z).toISOString() : z)) };
    return {
      domainType: 'Grid',
      axes: { ...slices[0].axes, [name]: axis },
      axisNames: [name, ...slices[0].axisNames],
      records: slices.flatMap(({ records }) => records),
    };
  }
  const grid = toGridCoverage2D(coverage as GridCoverage);
  if (!grid.gridGeometry.isAxisAligned)
    throw new UnsupportedError('CoverageJSON has no rotated or sheared grids. Resample the coverage first.');
  const [x, a, b, y, d, e] = toGeoTransform(grid.gridGeometry);
  const { width, height } = grid.image;
  const axis = (edge: number, step: number, num: number): CoverageJSONAxis =>
    num === 1
      ? { values: [edge + step / 2], bounds: [edge, edge + step] }
      : { start: edge + step / 2, stop: edge + step * (num - 0.5), num };
  const turned = Math.abs(a) < Math.abs(b);
  const axes = turned
    ? { x: axis(x, b, height), y: axis(y, d, width) }
    : { x: axis(x, a, width), y: axis(y, e, height) };
  return {
    domainType: 'Grid',
    axes,
    axisNames: turned ? ['x', 'y'] : ['y', 'x'],
    records: Array.from(grid.list(), ({ value }) => value),
  };
}

function discreteDomain(coverage: Coverage, crs: CoordinateReferenceSystem): Domain {
  const place = (point: readonly number[]) => [
    ...(isNorthingFirst(crs) ? [point[1], point[0]] : point.slice(0, 2)),
    ...point.slice(2, 3),
  ];
  const items = [...coverage.list()].flatMap(({ geometry: { spatialElements = [], temporalElements = [] }, value }) => {
    const [period] = temporalElements;
    if (period && +period.begin !== +period.end)
      throw new UnsupportedError('CoverageJSON has instants, and this coverage has longer periods.');
    return spatialElements.flatMap((shape) => {
      if (shape.type !== 'Point' && shape.type !== 'Polygon' && shape.type !== 'MultiPolygon')
        throw new UnsupportedError(`CoverageJSON has no domain of the type ${shape.type}.`);
      const places =
        shape.type === 'Point'
          ? [place(shape.coordinates)]
          : polygonsOf(shape).map((rings) => rings.map((ring) => ring.map((point) => place(point).slice(0, 2))));
      return places.map((where) => ({
        where,
        point: shape.type === 'Point',
        time: period?.begin.toISOString(),
        value,
      }));
    });
  });
  if (items.length === 0) throw new UnsupportedError('The coverage has no pairs to write.');
  const [first] = items;
  const records = items.map(({ value }) => value);
  const times = [...new Set(items.map(({ time }) => time))];
  const coordinates = first.point ? [...'xyz'.slice(0, first.where.length)] : ['x', 'y'];
  const t: Domain['axes'] = times[0] === undefined ? {} : { t: { values: times } };
  if (
    first.point &&
    times.length === items.length &&
    items.every(({ where, time }) => String(where) === String(first.where) && (time || items.length === 1))
  ) {
    const axes = { ...Object.fromEntries(coordinates.map((name, i) => [name, { values: [first.where[i]] }])), ...t };
    const order = items.map((_, i) => i).sort((a, b) => String(times[a]).localeCompare(String(times[b])));
    times.sort();
    return {
      domainType: items.length > 1 ? 'PointSeries' : 'Point',
      axes,
      axisNames: items.length > 1 ? ['t'] : [],
      records: order.map((i) => records[i]),
    };
  }
  if (times.length > 1)
    throw new UnsupportedError(
      'Several places at several times fit none of Point, PointSeries, MultiPoint and MultiPolygon.',
    );
  const composite = {
    dataType: first.point ? 'tuple' : 'polygon',
    coordinates,
    values: items.map(({ where }) => where),
  };
  return {
    domainType: first.point ? 'MultiPoint' : 'MultiPolygon',
    axes: { composite, ...t },
    axisNames: ['composite'],
    records,
  };
}

/**
 * Anyone's coverage as CoverageJSON: a Grid, Point, PointSeries, MultiPoint or MultiPolygon. Booleans become 0 and 1,
 * and dates text.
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
  const crs = horizontalCRS(parseCRS(requireCoverage(coverage).crs));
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
    parameters: perField(({ name, units }) => {
      const classes = (dimensions.find(({ description }) => description === name)?.categoryNames ?? []).flatMap(
        (label, sample) => (label ? [{ id: `class-${sample}`, label: { en: label }, sample }] : []),
      );
      const categories = classes.length > 0 && classes.map(({ id, label }) => ({ id, label }));
      return {
        type: 'Parameter',
        observedProperty: { label: { en: name }, ...(categories && { categories }) },
        ...(categories
          ? { categoryEncoding: Object.fromEntries(classes.map(({ id, sample }) => [id, sample])) }
          : units && { unit: { symbol: units } }),
      };
    }),
    ranges: perField(({ name, type }) => {
      const values = records.map(({ [name]: value }) =>
        value instanceof Date ? value.toISOString() : typeof value === 'boolean' ? Number(value) : value,
      );
      if (values.some((value) => value === Infinity || value === -Infinity))
        throw new UnsupportedError(`The field "${name}" has an infinite value, which JSON cannot hold.`);
      return {
        type: 'NdArray',
        dataType:
          type === 'string' || type === 'date'
            ? 'string'
            : values.every((value) => value === null || Number.isInteger(value))
              ? 'integer'
              : 'float',
        axisNames,
        shape,
        values,
      };
    }),
  };
}
